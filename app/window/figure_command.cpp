// `symplab figure`: makes a figure, a film or a chart's data from a scenario, without a display.
#include <algorithm>
#include <cstdio>

#include "app/remarks.hpp"
#include "app/window/figure_flags.hpp"
#include "app/window/offscreen.hpp"
#include "core/platform/paths.hpp"
#include "core/run/check.hpp"
#include "core/studies/study.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/export/film.hpp"
#include "widgets/script/figure_script.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

void showProgress(double done) {
    if (standardErrorIsTerminal()) {
        std::fprintf(stderr, done < 1 ? "\r%3.0f%%" : "\r    \r", 100 * done);
    }
}

ExitStatus statusOf(const Snapshot& snapshot) {
    ExitStatus status = ExitStatus::Done;
    for (std::size_t i = 0; i < snapshot.runs.size(); ++i) {
        RunReport report = snapshot.runs[i].report;
        if (report.check) {
            addVerdict(report, Verdict(*report.check));
        }
        tellOutcome(*snapshot.experiment, i, report);
        status = report.status != Status::Ok ? ExitStatus::EndedEarly : status;
    }
    return status;
}

void tellFailedMembers(const StudyResults& study) {
    if (const auto first = std::ranges::find_if(study.members, &Member::failed);
        first != study.members.end()) {
        std::fprintf(stderr, "symplab: %td of %zu members failed; member %zu: %s\n",
                     std::ranges::count_if(study.members, &Member::failed), study.study->size(),
                     first->index + 1, first->message.c_str());
    }
}

void tellRemarks(const std::vector<std::string>& remarks) {
    for (const std::string& remark : remarks) {
        tell("note: " + remark);
    }
}

/// Refuses what is wrong with the request before a long run, and warns of what it ignores.
void checkRequest(const FigureFlags& flags, const std::shared_ptr<const Experiment>& experiment,
                  const ViewSettings& view, const FigureSettings& settings, bool table) {
    const double tEnd = experiment->tEnd, time = settings.time.value_or(0);
    if (time * tEnd < 0 || std::abs(time) > std::abs(tEnd)) {
        if (flags.gives("time")) {
            throw InputError("time", "time must be between 0 and the end time " + numberText(tEnd));
        }
        tellIgnored(true, "the figure's time", "it lies outside the run, whose nearer end is drawn");
    }
    checkViews(startOf(experiment, view), view);
    const std::string& first = settings.panels.front().view;
    if (table && (settings.panels.size() != 1 || (first != "study" && !isChartView(*experiment, first)))) {
        throw InputError("view",
                         "a .csv file holds one chart or the study, such as --view energy; `symplab run "
                         "--csv` writes states");
    }
    const bool replay = std::ranges::count(settings.panels, "encounter", &PanelSettings::view) > 0 &&
                        !isChartView(*experiment, "encounter");
    tellIgnored(replay && flags.gives("from"), "--from", "a film of an encounter covers its pass");
    tellIgnored(replay && flags.gives("time") && view.encounter > 0, "--time", "the encounter sets the time");
    tellIgnored(!replay && view.encounter > 0, "the key encounter", "the view encounter is not drawn");
    tellIgnored(flags.semicolons && !table, "--semicolons", "no CSV is written");
    tellBeforehand(*experiment);
}

void writeTable(const FigureData& data, const ViewSettings& view, const PanelSettings& panel,
                CsvDialect dialect, const std::filesystem::path& path) {
    if (data.study) {
        writeStudyData(*data.study, dialect, path);
        return;
    }
    ChartSettings settings = view.settingsOf(panel.view);
    settings.range =
        timeAxisOf(panel.x.range, view.range, *data.snapshot->experiment, data.snapshot->t).range;
    writeChartData(data.within(settings.range), panel.view, settings, dialect, path);
}

void writeStill(const Sheet& sheet, const std::filesystem::path& path) {
    if (const std::optional<FigureFormat> format = figureFormatOf(path)) {
        writeBytes(figureBytes(sheet, *format), path);
    } else {
        std::fprintf(stderr, "%s\n", writeScript(sheet, path).c_str());
    }
    tellRemarks(sheet.remarks);
}

ExitStatus makeFigure(const FigureFlags& flags) {
    const std::filesystem::path path = pathOf(flags.output.value_or(""));
    const QString ending = qText(path.extension().string()).toLower();
    if (!figureFormatOf(path) && !QStringList{".py", ".mp4", ".gif", ".csv"}.contains(ending)) {
        throw InputError("output",
                         "-o must name a file that ends in .pdf, .svg, .png, .py, .mp4, .gif or .csv");
    }
    const auto application = offscreenApplication();
    Scenario scenario = flags.scenario->scenario(ScenarioFlags::Runs::Comparison);
    assignSettings("--study", flags.studySettings, scenario.study);
    const auto experiment = prepare(std::move(scenario));
    experiment->requireAllRuns();
    const ViewSettings view = flags.viewOf(experiment);
    const auto format = view.figure.figure.find("format");
    const bool film = ending == ".mp4" || ending == ".gif" || flags.gives("seconds") || flags.gives("fps") ||
                      flags.gives("from") ||
                      (ending == ".png" && format != view.figure.figure.end() && format->second == "frames");
    const FigureSettings settings = readFigureSettings(view.figure, film);
    checkRequest(flags, experiment, view, settings, ending == ".csv");

    const StopFlag& stop = catchInterrupts();
    const FigureData data = (film ? gatherSources : gatherFigureData)(
        experiment, needsOf(*experiment, view, film), stop, showProgress, nullptr);
    if (stop) {
        return ExitStatus::Interrupted;
    }
    if (data.study) {
        tellFailedMembers(*data.study);
    }
    if (film) {
        const FilmReport report = writeFilm(data, view, path, stop, showProgress);
        tellRemarks(report.remarks);
        std::fprintf(stderr, "%s\n",
                     report.message.empty() ? "Interrupted. No file was changed." : report.message.c_str());
        return report.message.empty() ? ExitStatus::Interrupted : statusOf(report.last);
    }
    if (ending == ".csv") {
        writeTable(data, view, settings.panels.front(),
                   flags.semicolons ? CsvDialect::Semicolon : CsvDialect::Comma, path);
    } else {
        writeStill(sheetOf(composeFigure(data, view)), path);
    }
    if (data.studyAlone) {
        return std::ranges::all_of(data.study->members, &Member::failed) ? ExitStatus::EndedEarly
                                                                         : ExitStatus::Done;
    }
    return statusOf(*data.snapshot);
}

} // namespace

ScenarioFlags::Reader readerOfFigures() {
    return scenarioInFigure;
}

Action figureCommand(Command& command) {
    return [flags = FigureFlags::declare(command)] { return makeFigure(*flags); };
}

} // namespace symplab
