// Reads a scenario from TOML, and gives each error its line.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "core/catalog/catalog.hpp"
#include "core/scenario/body_files.hpp"
#include "core/scenario/draft.hpp"
#include "core/scenario/experiment.hpp"
#include "core/scenario/files.hpp"
#include "core/scenario/run_style.hpp"
#include "core/scenario/scenario_file.hpp"

namespace symplab {
namespace {

[[noreturn]] void refuseAt(const toml::node& node, const std::string& field, std::string_view message) {
    throw InputError(field, fmt::format("line {}: {}", node.source().begin.line, message));
}

/// A value as the text that a user would type for it.
std::string textOf(const std::string& key, const toml::node& node) {
    if (const auto* text = node.as_string()) {
        return text->get();
    }
    if (const auto* whole = node.as_integer()) {
        return std::to_string(whole->get());
    }
    if (const auto* real = node.as_floating_point()) {
        return numberText(real->get());
    }
    if (const auto* flag = node.as_boolean()) {
        return flag->get() ? "true" : "false";
    }
    refuseAt(node, key, fmt::format("{} must be a number, a quoted text, true or false", abridged(key)));
}

const toml::table& tableOf(std::string_view key, const toml::node& node) {
    if (!node.is_table()) {
        refuseAt(node, std::string(key), fmt::format("{0} must be a table, begun by a line [{0}]", key));
    }
    return *node.as_table();
}

/// The tables of [[key]]. A single [key] counts as one.
std::vector<const toml::table*> tablesOf(const std::string& key, const toml::node& node) {
    if (node.is_table()) {
        return {node.as_table()};
    }
    if (!node.is_array_of_tables()) {
        refuseAt(node, key, fmt::format("each {0} must be a table, begun by a line [[{0}]]", key));
    }
    std::vector<const toml::table*> tables;
    for (const toml::node& element : *node.as_array()) {
        tables.push_back(element.as_table());
    }
    return tables;
}

void requireKnownKeys(const toml::table& table, const std::vector<std::string>& known) {
    for (const auto& [key, node] : table) {
        if (std::ranges::find(known, key.str()) == known.end()) {
            refuseAt(node, std::string(key.str()), unknownName("key", key.str(), known));
        }
    }
}

Settings settingsOf(const toml::table& table, std::string_view except = {}) {
    Settings settings;
    for (const auto& [key, node] : table) {
        if (key.str() == "bodies" && node.is_array()) {
            for (const toml::node& file : *node.as_array()) {
                settings["bodies"].append(textOf("bodies", file)).push_back('\n');
            }
        } else if (key.str() != except || !(node.is_table() || node.is_array())) {
            settings[std::string(key.str())] = textOf(std::string(key.str()), node);
        }
    }
    return settings;
}

std::string take(Settings& settings, const std::string& key) {
    auto entry = settings.extract(key);
    return entry ? std::move(entry.mapped()) : std::string();
}

/// Calls `check`, and gives its error the line of its field in the first table that has it.
template <class Check>
auto located(std::initializer_list<const toml::table*> tables, const Check& check) {
    try {
        return check();
    } catch (const InputError& error) {
        for (const toml::table* table : tables) {
            if (const toml::node* node = table != nullptr ? table->get(error.field()) : nullptr) {
                refuseAt(*node, error.field(), error.what());
            }
        }
        throw;
    }
}

Body readBody(const toml::table& table) {
    requireKnownKeys(table, {"name", "mass", "x", "y", "z", "vx", "vy", "vz", "radius"});
    Settings values = settingsOf(table);
    const auto number = [&](const std::string& key) {
        if (!values.contains(key) && !key.ends_with('z') && key != "radius") {
            refuseAt(table, key, fmt::format("this body has no {}", key));
        }
        const Parameter parameter{
            .key = key, .allowed = key == "mass" || key == "radius" ? notNegative : Parameter::Range{}};
        return values.contains(key) ? located({&table}, [&] { return readNumber(parameter, values[key]); })
                                    : 0.0;
    };
    return {values["name"],
            number("mass"),
            {number("x"), number("y"), number("z")},
            {number("vx"), number("vy"), number("vz")},
            number("radius")};
}

void readProblem(const toml::table& table, Scenario& scenario) {
    scenario.parameters = settingsOf(table, "body");
    if (!table.contains("name")) {
        for (const auto& [key, node] : table) {
            if (node.is_string() &&
                std::ranges::count(problems(), node.as_string()->get(), &ProblemInfo::name) > 0) {
                refuseAt(node, "name", unknownName("key", key.str(), {"name"}));
            }
        }
        refuseAt(table, "name", "[problem] needs a name, such as name = \"kepler\"");
    }
    scenario.problem = take(scenario.parameters, "name");
    try {
        findProblem(scenario.problem);
    } catch (const InputError& error) {
        refuseAt(*table.get("name"), "problem", error.what());
    }
    if (const toml::node* bodies = table.get("body");
        bodies != nullptr && !scenario.parameters.contains("body")) {
        for (const toml::table* body : tablesOf("problem.body", *bodies)) {
            scenario.bodies.push_back(readBody(*body));
        }
    }
}

/// Unknown names are errors here. A value that is refused is left for the run to report, so that the file
/// opens.
RunSpec readRun(const toml::table& table) {
    RunSpec run{.options = settingsOf(table)};
    run.method = take(run.options, "method");
    run.order = take(run.options, "order");
    run.step = take(run.options, "step");
    run.colour = take(run.options, "colour");
    run.dash = take(run.options, "dash");
    run.label = take(run.options, "label");
    run.width = take(run.options, "width");
    if (const std::string hidden = take(run.options, "hidden"); !hidden.empty()) {
        run.hidden = located({&table}, [&] {
            return Arguments({{.key = "hidden", .kind = Parameter::Kind::Flag}}, {{"hidden", hidden}})
                .flag("hidden");
        });
    }
    located({&table}, [&] { checkRunStyle(run); });
    const MethodInfo* method =
        located({&table}, [&] { return &findMethod(run.method.empty() ? "gauss" : run.method); });
    std::vector<std::string> known{"method", "order", "step", "colour", "dash", "hidden", "label", "width"};
    for (const Parameter& option : runOptions(*method)) {
        known.push_back(option.key);
    }
    requireKnownKeys(table, known);
    return run;
}

/// In a draft the keys must be known, but may have any value.
Settings checkedSettings(const toml::table& table, Settings settings,
                         const std::vector<Parameter>& parameters, bool draft) {
    Settings checked = settings;
    std::erase_if(checked, [&](const auto& given) {
        return draft && std::ranges::count(parameters, given.first, &Parameter::key) > 0;
    });
    located({&table}, [&] { return Arguments(parameters, checked); });
    return settings;
}

Settings readSettings(const toml::table& root, const std::string& key,
                      const std::vector<Parameter>& parameters, bool draft) {
    if (!root.contains(key)) {
        return {};
    }
    const toml::table& table = tableOf(key, *root.get(key));
    return checkedSettings(table, settingsOf(table), parameters, draft);
}

void readFigure(const toml::table& table, Scenario& scenario, bool draft) {
    scenario.figure = checkedSettings(table, settingsOf(table, "panel"), figureParameters(), draft);
    if (const toml::node* panels = table.get("panel")) {
        for (const toml::table* panel : tablesOf("figure.panel", *panels)) {
            scenario.panels.push_back(checkedSettings(*panel, settingsOf(*panel), panelParameters(), draft));
            if (!panel->contains("view")) {
                refuseAt(*panel, "view", "a panel needs a view, such as view = \"energy\"");
            }
        }
    }
}

void checkFormat(const toml::table& root) {
    const toml::node* node = root.get("format");
    if (node == nullptr) {
        return;
    }
    const Parameter parameter{.key = "format", .kind = Parameter::Kind::Integer, .allowed = {1, HUGE_VAL}};
    const std::string text = textOf("format", *node);
    if (located({&root}, [&] { return readNumber(parameter, text); }) > scenarioFormat) {
        refuseAt(
            *node, "format",
            fmt::format("this scenario has format {}, from a newer Symplab; this version reads format {}",
                        text, scenarioFormat));
    }
}

/// toml++ follows a dotted key by recursion, without a limit of its own.
void requireShallowKeys(std::string_view text) {
    std::size_t line = 1, dots = 0;
    for (const char c : text) {
        line += c == '\n' ? 1 : 0;
        dots = c == '\n' || c == '=' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
        if (dots > 5000) {
            throw InputError("", fmt::format("line {}: a key is nested too deeply", line));
        }
    }
}

toml::table parseToml(std::string_view text) {
    requireShallowKeys(text);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw InputError(
            "", fmt::format("line {}, column {}: this is not valid TOML. {}", error.source().begin.line,
                            error.source().begin.column, error.description()));
    }
}

Scenario readScenario(std::string_view text, const std::filesystem::path& folder, bool draft) {
    const toml::table root = parseToml(text);
    checkFormat(root);
    requireKnownKeys(root, {"format", "title", "notes", "t_end", "samples", "monitor", "observe", "problem",
                            "run", "view", "study", "figure"});
    if (!root.contains("problem")) {
        throw InputError("problem",
                         "a scenario needs a table [problem] with a name, such as name = \"kepler\"");
    }
    const auto top = [&](const std::string& key) {
        return root.contains(key) ? textOf(key, *root.get(key)) : "";
    };
    Scenario scenario{.title = top("title"),
                      .notes = top("notes"),
                      .tEnd = top("t_end"),
                      .samples = top("samples"),
                      .monitor = top("monitor")};
    if (const toml::node* observe = root.get("observe"); observe != nullptr && observe->is_array()) {
        for (const toml::node& entry : *observe->as_array()) {
            scenario.observe.push_back(textOf("observe", entry));
        }
    } else if (observe != nullptr) {
        scenario.observe = {textOf("observe", *observe)};
    }
    const toml::table& problem = tableOf("problem", *root.get("problem"));
    readProblem(problem, scenario);
    if (const toml::node* runs = root.get("run")) {
        for (const toml::table* run : tablesOf("run", *runs)) {
            scenario.runs.push_back(readRun(*run));
        }
        tidyStyles(scenario.runs);
    }
    scenario.view = readSettings(root, "view", viewParameters(), false);
    scenario.study = readSettings(root, "study", studyParameters(), draft);
    if (const toml::node* figure = root.get("figure")) {
        readFigure(tableOf("figure", *figure), scenario, draft);
    }
    respell(scenario);
    located({&problem, &root}, [&] {
        absorbBodyTable(scenario, folder);
        return draft ? nullptr : prepare(scenario);
    });
    return scenario;
}

Scenario readScenarioFile(const std::filesystem::path& path, bool draft) {
    const std::string text = readTextFile(path);
    try {
        return readScenario(text, path.parent_path(), draft);
    } catch (const InputError& error) {
        throw InputError(error.field(), fmt::format("{}: {}", path.string(), error.what()));
    }
}

} // namespace

Scenario parseScenario(std::string_view text, const std::filesystem::path& folder) {
    return readScenario(text, folder, false);
}

Scenario loadScenario(const std::filesystem::path& path) {
    return readScenarioFile(path, false);
}

Scenario parseDraft(std::string_view text, const std::filesystem::path& folder) {
    return readScenario(text, folder, true);
}

Scenario loadDraft(const std::filesystem::path& path) {
    return readScenarioFile(path, true);
}

} // namespace symplab
