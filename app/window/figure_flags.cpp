#include "app/window/figure_flags.hpp"

#include <algorithm>

#include "app/remarks.hpp"
#include "core/depiction/figures/figure_data.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

bool hasKey(const std::vector<Parameter>& parameters, const std::string& key) {
    return std::ranges::count(parameters, key, &Parameter::key) > 0;
}

std::vector<std::string> namedViews(const std::vector<std::string>& lists) {
    std::vector<std::string> views;
    for (const std::string& list : lists) {
        for (const QString& view : qText(list).split(',')) {
            views.push_back(view.trimmed().toStdString());
        }
    }
    return views;
}

/// `layout` is a key of both tables, and a figure's starts with a digit.
bool isOfView(const std::string& key, const std::string& value) {
    return hasKey(viewParameters(), key) && !(key == "layout" && qText(value).left(1).toInt() > 0);
}

/// Sets a key of one panel, of all panels, or of the figure.
void showKey(const std::string& name, const std::string& value, FigureTables& tables) {
    bool numbered = false;
    const std::size_t number = qText(name).section('.', 0, 0).toUInt(&numbered);
    const std::string key = numbered ? name.substr(name.find('.') + 1) : name;
    if (numbered && (number < 1 || number > tables.panels.size())) {
        throw InputError("show", "there is no panel " + std::to_string(number) + ": the last is " +
                                     std::to_string(tables.panels.size()));
    }
    if (hasKey(panelParameters(), key)) {
        for (std::size_t i = 0; i < tables.panels.size(); ++i) {
            if (!numbered || i + 1 == number) {
                tables.panels[i][key] = value;
            }
        }
        return;
    }
    if (!numbered && hasKey(figureParameters(), key)) {
        tables.figure[key] = value;
        return;
    }
    std::vector<std::string> known;
    for (const auto* parameters : {&panelParameters(), &viewParameters(), &figureParameters()}) {
        if (!numbered || known.empty()) {
            std::ranges::transform(*parameters, std::back_inserter(known), &Parameter::key);
        }
    }
    throw InputError(key, unknownName(numbered ? "panel key" : "key", key, known));
}

void choosePanels(const FigureFlags& flags, const Settings& shown,
                  const std::shared_ptr<const Experiment>& experiment, ViewSettings& view) {
    const bool rearranged = std::ranges::any_of(shown, [](const auto& setting) {
        return isOfView(setting.first, setting.second) &&
               QStringList{"layout", "chart", "second_chart", "shape_sphere"}.contains(qText(setting.first));
    });
    if (!flags.views.empty()) {
        chooseViews(view.figure, namedViews(flags.views));
    } else if (view.figure.panels.empty() || rearranged) {
        ViewSettings window = view;
        window.figure = {};
        const Snapshot start = startOf(experiment, window);
        chooseViews(view.figure, usualViews(start, view));
        for (const std::string& key : {view.chart, view.secondChart}) {
            tellIgnored(!key.empty() && key != "none" &&
                            std::ranges::count(chartsOf(start), key, &ChartName::key) == 0,
                        "the chart " + abridged(key), "these runs have none of that name");
        }
    }
}

} // namespace

ViewSettings FigureFlags::viewOf(const std::shared_ptr<const Experiment>& experiment) const {
    Settings settings;
    assignSettings("--show", shown, settings);
    Scenario changed = experiment->scenario;
    for (const auto& [key, value] : settings) {
        if (isOfView(key, value)) {
            changed.view[key] = value;
        }
    }
    ViewSettings view = readViewSettings(changed);
    view.range.logarithmic = view.range.logarithmic || logTime;
    choosePanels(*this, settings, experiment, view);
    FigureTables& tables = view.figure;
    if (preset) {
        choosePreset(tables.figure, *preset);
    }
    const bool charts = std::ranges::any_of(tables.panels, [&](const Settings& panel) {
        return panel.contains("view") && isChartView(*experiment, panel.at("view"));
    });
    // Keys for all panels come first. The limits and the scale of y are then for the charts, where there are
    // any.
    for (auto setting = settings.rbegin(); setting != settings.rend(); ++setting) {
        const auto& [key, value] = *setting;
        if (!isOfView(key, value) || (key.starts_with("y_") && !charts)) {
            showKey(key, value, tables);
        } else if (key.starts_with("y_")) {
            view.chart = views.empty() ? view.chart : "";
            for (Settings& panel : tables.panels) {
                panel.erase(panel.contains("view") && isChartView(*experiment, panel.at("view")) ? key : "");
            }
        } else if (key == "time") {
            tables.figure.erase(key);
        }
    }
    if (noLegend) {
        showKey("legend", "none", tables);
    }
    for (const auto& [key, value] : keys) {
        if (value) {
            tables.figure[key] = *value;
        }
    }
    return view;
}

std::shared_ptr<FigureFlags> FigureFlags::declare(Command& command) {
    auto flags = std::make_shared<FigureFlags>();
    auto& keys = flags->keys;
    flags->scenario = ScenarioFlags::declare(command);
    command.option("-o,--output", "FILE", flags->output,
                   "A figure (.pdf, .svg, .png), a matplotlib script (.py), a film (.mp4, .gif) or a chart's "
                   "data (.csv)");
    command.repeated("--view", "NAME", flags->views,
                     "orbit, phase, shape, encounter, study, a chart such as energy, or an observable; "
                     "several, or a list with commas, make a sheet");
    command.option("--layout", "RxC", keys["layout"], "The rows and columns of a sheet, such as 2x2");
    command.option("--preset", "NAME", flags->preset, "page (default), column, or slide (default for films)");
    command.option("--size", "WxHUNIT", keys["size"], "In cm, mm, in or px, such as 8.6x6cm");
    command.option("--dpi", "N", keys["dpi"], "Pixels per inch");
    command.option("--font", "NAME", keys["font"], "sans (default) or serif");
    command.option("--font-size", "POINTS", keys["font_size"],
                   "The size of the text, which lines and markers follow");
    command.option("--background", "NAME", keys["background"], "light (default), dark or transparent");
    command.option("--title", "TEXT", keys["title"],
                   "A title above the figure; a formula stands between dollar signs");
    command.flag("--no-legend", flags->noLegend, "Leaves out the legend");
    command.flag("--log-time", flags->logTime, "Gives charts a logarithmic time axis");
    command.assignments(
        "--show", flags->shown,
        "Sets keys of [view], of [figure] or of its panels, such as step_markers=true, grid=false, or "
        "2.y_label=Error for the second panel");
    command.assignments("--study", flags->studySettings,
                        "Sets keys of the scenario's [study], such as cost=evaluations");
    command.option("--time", "T", keys["time"], "The moment shown, or a film's last (default: the end)");
    command.option("--from", "T", keys["from"], "A film's first moment (default 0)");
    command.option("--seconds", "S", keys["seconds"],
                   "A film's length (default 10); with a .png name, writes numbered frames");
    command.option("--fps", "N", keys["fps"], "A film's frames per second (default 30)");
    command.flag("--semicolons", flags->semicolons, "Writes a .csv with semicolons and decimal commas");
    return flags;
}

} // namespace symplab
