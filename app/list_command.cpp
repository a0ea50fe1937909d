// symplab list: the catalog and the lessons, for people and for scripts.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "app/scenario_flags.hpp"
#include "app/terminal.hpp"
#include "core/catalog/catalog.hpp"
#include "core/course/examples.hpp"
#include "core/course/lessons.hpp"
#include "core/depiction/scale.hpp"
#include "core/output/summary.hpp"
#include "core/problems/gravity/three_body_data.hpp"
#include "core/scenario/experiment.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/ready_maps.hpp"

namespace symplab {
namespace {

using Json = nlohmann::ordered_json;

/// One list in both of its forms.
struct Listing {
    Json entries = Json::array();
    std::string text{};

    Json describe(const std::vector<Parameter>& parameters) {
        Json list = Json::array();
        std::vector<std::vector<std::string>> rows;
        for (const Parameter& p : parameters) {
            list.push_back({{"name", p.key},
                            {"default", p.standard},
                            {"allowed", p.allowedText()},
                            {"choices", p.choices},
                            {"help", p.help}});
            rows.push_back(
                {"    " + p.key + (p.standard.empty() ? "" : " = " + p.standard), p.allowedText()});
        }
        text += alignedTable(rows) + "\n";
        return list;
    }
};

Listing listProblems() {
    Listing listing;
    for (const ProblemInfo& problem : problems()) {
        listing.text += fmt::format("{}: {}\n    {}\n", problem.name, problem.title, problem.formula);
        listing.entries.push_back({{"name", problem.name},
                                   {"title", problem.title},
                                   {"formula", problem.formula},
                                   {"summary", problem.summary},
                                   {"source", problem.source},
                                   {"parameters", listing.describe(problem.parameters)}});
    }
    return listing;
}

Listing listMethods() {
    Listing listing;
    for (const MethodInfo& method : methods()) {
        const MethodProperties& is = method.properties;
        listing.text += fmt::format("{}: {}, {}symplectic{}{}{}\n    order {}\n", method.name, method.title,
                                    is.symplectic ? "" : "not ", is.symmetric ? ", symmetric" : "",
                                    is.energyConserving ? ", energy-conserving" : "",
                                    is.isospectral ? ", isospectral" : "", fmt::join(method.orders, ", "));
        listing.entries.push_back({{"name", method.name},
                                   {"title", method.title},
                                   {"family", method.family},
                                   {"purpose", method.purpose},
                                   {"summary", method.summary},
                                   {"source", method.source},
                                   {"orders", method.orders},
                                   {"default_order", method.defaultOrder},
                                   {"symplectic", is.symplectic},
                                   {"symmetric", is.symmetric},
                                   {"energy_conserving", is.energyConserving},
                                   {"isospectral", is.isospectral},
                                   {"implicit", is.implicit},
                                   {"options", listing.describe(runOptions(method))}});
    }
    return listing;
}

Listing listLessons() {
    Listing listing;
    std::vector<std::vector<std::string>> rows;
    for (const Lesson& lesson : lessons()) {
        try {
            const Scenario scenario = loadScenario(lesson.file);
            rows.push_back({lesson.id, scenario.title});
            listing.entries.push_back({{"name", lesson.id},
                                       {"title", scenario.title},
                                       {"problem", scenario.problem},
                                       {"file", lesson.file.string()}});
        } catch (const std::runtime_error& error) {
            fmt::print(stderr, "symplab: {}\n", error.what());
        }
    }
    listing.text = alignedTable(rows);
    return listing;
}

template <class Entry>
Listing listTitles(const std::vector<Entry>& entries) {
    Listing listing;
    std::vector<std::vector<std::string>> rows;
    for (const Entry& entry : entries) {
        rows.push_back({entry.name, entry.title});
        listing.entries.push_back({{"name", entry.name}, {"title", entry.title}});
    }
    listing.text = alignedTable(rows);
    return listing;
}

Listing listOrbits() {
    Listing listing;
    std::vector<std::vector<std::string>> rows{{"orbit", "family", "period", "source"}};
    for (const ThreeBodyOrbit& orbit : catalogueOrbits()) {
        rows.push_back({orbit.name, orbit.family, numberText(orbit.period), orbit.source.authors});
        listing.entries.push_back(
            {{"name", orbit.name},
             {"family", orbit.family},
             {"period", orbit.period},
             {"masses", {orbit.bodies[0].mass, orbit.bodies[1].mass, orbit.bodies[2].mass}},
             {"closest_approach", orbit.closest},
             {"return_error", orbit.returnError},
             {"source", orbit.source.text()}});
    }
    listing.text = alignedTable(rows);
    return listing;
}

Listing listObservables(const ScenarioFlags& flags) {
    const auto experiment = prepare(flags.scenario(ScenarioFlags::Runs::Single));
    Listing listing;
    std::vector<std::vector<std::string>> rows;
    for (const std::string& name : experiment->observables.names()) {
        const Observables::Shared observable = experiment->observables.named("", name);
        rows.push_back({name, withUnit(observable->label(), observable->unit)});
        listing.entries.push_back(
            {{"name", name},
             {"label", observable->label()},
             {"unit", observable->unit},
             {"scale", observable->scale == Observable::Scale::Linear ? "linear" : "log"}});
    }
    listing.text = experiment->problem->title + "\n\n" + alignedTable(rows);
    return listing;
}

} // namespace

Action listCommand(Command& command) {
    auto what = std::make_shared<std::string>();
    auto json = std::make_shared<bool>(false);
    command.positional("WHAT", *what,
                       "problems, methods, lessons, examples, orbits, maps, or the observables of a problem");
    command.flag("--json", *json, "Print an array of objects, each with a name");
    return [what, json, scenario = ScenarioFlags::declareProblem(command)] {
        const std::vector<std::string> known{"problems", "methods", "lessons",    "examples",
                                             "orbits",   "maps",    "observables"};
        if (std::ranges::count(known, *what) == 0) {
            throw InputError(
                "",
                what->empty()
                    ? "say what to list: problems, methods, lessons, examples, orbits, maps or observables"
                    : unknownName("list", *what, known));
        }
        if (*what != "observables" && !scenario->empty()) {
            throw InputError("", "only the list of observables takes a scenario or a problem");
        }
        const Listing listing = *what == "problems"   ? listProblems()
                                : *what == "methods"  ? listMethods()
                                : *what == "lessons"  ? listLessons()
                                : *what == "examples" ? listTitles(examples())
                                : *what == "maps"     ? listTitles(readyMaps())
                                : *what == "orbits"   ? listOrbits()
                                                      : listObservables(*scenario);
        printResult(*json ? listing.entries.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"
                          : listing.text);
        return ExitStatus::Done;
    };
}

} // namespace symplab
