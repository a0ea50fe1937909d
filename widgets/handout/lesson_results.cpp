#include "widgets/handout/lesson_results.hpp"

#include <fmt/format.h>

#include <QLocale>
#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "core/studies/study.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QString groupedDigits(std::int64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(count));
}

/// "t = 3.5 years".
QString timeInWords(const Experiment& experiment, double t) {
    const auto [factor, unit] = readableTimeUnit(experiment.system->facts().timeUnit, t);
    return "$t$ = " + qText(withScripts(readableNumber(factor * t, 5) + (unit.empty() ? "" : " " + unit)));
}

/// Those that the scenario gives, by the names that the window has for them.
QStringList settingsInWords(const Experiment& experiment) {
    QStringList words;
    Settings left = experiment.scenario.parameters;
    for (const Parameter& parameter : experiment.parameters) {
        const auto given = left.extract(parameter.key);
        if (!given || parameter.kind == Parameter::Kind::BodyTable) {
            continue;
        }
        const auto choice = static_cast<std::size_t>(std::ranges::find(parameter.choices, given.mapped()) -
                                                     parameter.choices.begin());
        const std::string value = parameter.kind == Parameter::Kind::Flag
                                      ? (experiment.arguments.flag(parameter.key) ? "on" : "off")
                                  : choice < parameter.titles.size() ? parameter.titles[choice]
                                                                     : given.mapped();
        words.append(qText(fmt::format("{}: {} {}", parameter.label, value, parameter.unit)).simplified());
    }
    QStringList start;
    for (const auto& [column, value] : left) {
        start.append(qText(withFormulas(columnSymbol(column)) + " = " + value));
    }
    if (!start.isEmpty()) {
        words.append("Start: " + start.join(", "));
    }
    return words;
}

QString endInWords(const Experiment& experiment, const RunReport& report) {
    if (report.status == Status::Ok) {
        return {};
    }
    const char* cause = report.status == Status::Collision      ? "Collides"
                        : report.status == Status::NotConverged ? "Does not converge"
                        : report.status == Status::NonFinite    ? "Overflows"
                                                                : "Stalls";
    return cause + QString(" at ") + timeInWords(experiment, report.t);
}

} // namespace

LessonResults::LessonResults(const std::shared_ptr<const Experiment>& experiment, const StopFlag& stop,
                             const Progress& progress)
    : experiment_(experiment), view_(readViewSettings(experiment->scenario)) {
    const Snapshot start = startOf(experiment, view_);
    if (view_.figure.panels.empty()) {
        chooseViews(view_.figure, usualViews(start, view_));
    }
    checkViews(start, view_);
    data_ = gatherFigureData(experiment, needsOf(*experiment, view_), stop, progress);
}

Sheet LessonResults::sheet(double width, double height) const {
    ViewSettings view = view_;
    Settings& keys = view.figure.figure;
    const bool dark = readFigureStyle(keys).background == FigureStyle::Background::Dark;
    const bool sized = keys.contains("size") || keys.contains("preset");
    keys["background"] = "light";
    keys.try_emplace("font", "serif");
    if (!sized) {
        const std::size_t panels = view.figure.panels.size();
        const double lowest = panels > 2 ? 0.55 : 0.36, highest = panels > 2    ? 0.8
                                                                  : panels == 2 ? 0.45
                                                                                : 0.62;
        // Where the notes need a second page in any case, nothing is gained by a low figure.
        height = height < lowest * width ? highest * width : std::min(height, highest * width);
        keys["size"] = fmt::format("{}x{}in", width, height);
    }
    Figure figure = composeFigure(data_, view);
    figure.settings.style.mayGrow = figure.settings.style.mayGrow || !sized;
    if (dark) {
        figure.remarks.emplace_back("the figure's dark background is left out, since a handout is printed");
    }
    return sheetOf(std::move(figure));
}

QString LessonResults::caption() const {
    const Experiment& experiment = *experiment_;
    QStringList sentences = settingsInWords(experiment);
    sentences.prepend(qText(experiment.problem->title) +
                      (data_.studyAlone ? "" : ", up to " + timeInWords(experiment, data_.snapshot->t)));
    if (data_.study) {
        sentences.append("Study: " + qText(findStudy(studyKind(experiment.scenario)).title));
    }
    return sentences.join(". ") + ".";
}

std::vector<QStringList> LessonResults::table() const {
    if (data_.studyAlone) {
        return {};
    }
    std::vector<QStringList> rows{{"Run", "Steps", "Evaluations", "Largest energy error", ""}};
    const Snapshot& snapshot = *data_.snapshot;
    for (std::size_t run = 0; run < snapshot.runs.size(); ++run) {
        if (const RunReport& report = snapshot.runs[run].report; snapshot.shows(run, view_.hidden)) {
            const ErrorFigure energy = report.errors.empty() ? ErrorFigure{} : report.errors.front();
            rows[0][3] = energy.relative ? "Largest relative energy error" : "Largest energy error";
            rows.push_back({qText(withFormulas(experiment_->runs[run].label)), groupedDigits(report.steps),
                            groupedDigits(report.evaluations),
                            qText(withScripts(readableNumber(energy.max, 2))),
                            endInWords(*experiment_, report)});
        }
    }
    return rows;
}

} // namespace symplab
