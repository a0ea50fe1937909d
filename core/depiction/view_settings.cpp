// Reads and writes a scenario's [view] table from one list of its fields.
#include "core/depiction/view_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>

#include "core/scenario/experiment.hpp"
#include "core/scenario/run_style.hpp"

namespace symplab {
namespace {

template <class View, class Visit>
void visitFields(View& view, const Visit& visit) {
    visit("layout", view.layout);
    visit("chart", view.chart);
    visit("second_chart", view.secondChart);
    visit("log_time", view.range.logarithmic);
    visit("chart_from", view.range.from);
    visit("chart_to", view.range.to);
    for (const auto& [prefix, axis] :
         {std::pair("y_", &view.axis), std::pair("second_y_", &view.secondAxis)}) {
        visit(prefix + std::string("scale"), axis->scale);
        visit(prefix + std::string("from"), axis->from);
        visit(prefix + std::string("to"), axis->to);
    }
    visit("time", view.time);
    visit("pace", view.pace);
    visit("full_speed", view.fullSpeed);
    visit("slow_motion", view.slowMotion);
    visit("trail", view.trail);
    visit("sliders", view.sliders);
    visit("shape_sphere", view.shapeSphere);
    visit("encounter", view.encounter);
    visit("encounter_run", view.encounterRun);
    visit("step_markers", view.options.stepMarkers);
    visit("follow", view.options.follow);
    visit("rotate", view.options.rotate);
    visit("colour", view.options.colour);
    visit("ellipse", view.options.ellipse);
    visit("phase_horizontal", view.options.phaseX);
    visit("phase_vertical", view.options.phaseY);
    const auto visitCamera = [&](const std::string& name, auto& camera) {
        visit(name + "_x", camera.centre.x);
        visit(name + "_y", camera.centre.y);
        visit(name + "_z", camera.centre.z);
        visit(name + "_width", camera.width);
        visit(name + "_height", camera.height);
        visit(name + "_turn", camera.turn);
        visit(name + "_tilt", camera.tilt);
        visit(name + "_roll", camera.roll);
    };
    visitCamera("orbit", view.orbit);
    visitCamera("phase", view.phase);
    visitCamera("study", view.study);
    visitCamera("shape", view.shape);
}

/// A field's text in the table; empty where it is left out.
std::string fieldText(const std::string& value) {
    return value;
}
std::string fieldText(bool value) {
    return value ? "true" : "";
}
std::string fieldText(double value) {
    return value != 0 ? numberText(value) : "";
}
std::string fieldText(const std::optional<double>& value) {
    return value ? numberText(*value) : "";
}

} // namespace

void checkValueAxis(const ValueAxis& axis, const std::string& prefix) {
    if (axis.from && axis.from == axis.to) {
        throw InputError(prefix + "to", fmt::format("{0}from and {0}to must differ", prefix));
    }
    if (axis.scale == "log" && std::min(axis.from.value_or(1), axis.to.value_or(1)) <= 0) {
        throw InputError(prefix + "from",
                         fmt::format("{0}from and {0}to must be above 0 on a logarithmic axis", prefix));
    }
}

ViewSettings readViewSettings(const Settings& table) {
    const Arguments given(viewParameters(), table);
    ViewSettings view;
    visitFields(view, [&]<class Field>(const std::string& key, Field& field) {
        if (!given.has(key)) {
            return;
        }
        if constexpr (std::is_same_v<Field, std::string>) {
            field = given.text(key);
        } else if constexpr (std::is_same_v<Field, bool>) {
            field = given.flag(key);
        } else {
            field = given.number(key);
        }
    });
    checkValueAxis(view.axis, "y_");
    checkValueAxis(view.secondAxis, "second_y_");
    return view;
}

ChartSettings ViewSettings::settingsOf(const std::string& key) const {
    return {range,
            key == chart         ? axis
            : key == secondChart ? secondAxis
            : chart.empty()      ? axis
                                 : ValueAxis{},
            hidden};
}

ViewSettings readViewSettings(const Scenario& scenario) {
    ViewSettings view = readViewSettings(scenario.view);
    view.figure = {scenario.figure, scenario.panels};
    for (std::size_t i = 0; i < scenario.runs.size(); ++i) {
        view.hidden.insert(view.hidden.end(), scenario.runs[i].hidden ? 1 : 0, runInk(scenario.runs, i));
    }
    if (scenario.study.contains("kind") ? !scenario.view.contains("layout") : view.layout == "study") {
        view.layout = view.layout == "study" ? "all" : "study";
    }
    return view;
}

Settings viewTable(const ViewSettings& view) {
    Settings table;
    visitFields(view, [&](const std::string& key, const auto& field) {
        if (std::string text = fieldText(field); !text.empty()) {
            table[key] = std::move(text);
        }
    });
    if (view.layout == "all") {
        table.erase("layout");
    }
    return table;
}

Scenario keptScenario(const Experiment& experiment, const ViewSettings& view) {
    const Arguments readable(studyParameters(), experiment.scenario.study);
    Scenario scenario = completed(experiment);
    for (std::size_t i = 0; i < scenario.runs.size(); ++i) {
        scenario.runs[i].hidden = std::ranges::count(view.hidden, runInk(scenario.runs, i)) > 0;
    }
    for (std::size_t i = experiment.runs.size(); i-- > 0;) {
        if (experiment.runs[i].refusal) {
            removeRun(scenario.runs, i);
        }
    }
    scenario.view = viewTable(view);
    scenario.figure = view.figure.figure;
    scenario.panels = view.figure.panels;
    if (!studyKind(scenario).empty()) {
        scenario.view["layout"] = view.layout;
    }
    return scenario;
}

std::string studyKind(const Scenario& scenario) {
    const auto kind = scenario.study.find("kind");
    return kind != scenario.study.end() ? kind->second : "";
}

bool showsView(const std::string& layout, const std::string& view, const std::string& studyKind) {
    if (sideBySide(layout)) {
        return layout == view + "_chart" || view.ends_with("chart");
    }
    if (layout != "all") {
        return layout == view;
    }
    return studyKind.empty() || view == "study" || view == "chart" ||
           view == (studyKind == "area" ? "phase" : "orbit");
}

void holdFrameStill(ViewSettings& view, const System& system) {
    view.options.follow =
        system.appearance().follow.empty() && system.appearance().rotate.empty() ? "" : "none";
    view.options.rotate.clear();
}

} // namespace symplab
