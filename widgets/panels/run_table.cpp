// Fills the table of runs from the snapshot, a few times a second.
#include "widgets/panels/run_table.hpp"

#include <QEvent>
#include <QHeaderView>

#include "core/course/advice.hpp"
#include "core/depiction/lettering/marked_text.hpp"
#include "core/depiction/scale.hpp"
#include "core/model/bodies.hpp"
#include "core/run/check.hpp"
#include "core/scenario/run_style.hpp"
#include "widgets/text.hpp"
#include "widgets/theme.hpp"

namespace symplab {
namespace {

QString countText(std::int64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(count)).replace(',', QChar(0x202f));
}

QString secondsText(double seconds) {
    return seconds < 1 ? QString::number(1000 * seconds, 'f', seconds < 0.01 ? 2 : 1) + " ms"
                       : QString::number(seconds, 'f', 2) + " s";
}

/// The brief ones leave the explanation to the run's card.
QStringList remarksOn(const RunReport& report, const Experiment& experiment, std::size_t run, bool brief) {
    const auto words = [&](const std::string& message) {
        return qText(adviceOn(message, experiment, run).text);
    };
    if (const std::optional<InputError>& refusal = experiment.runs[run].refusal) {
        return {brief ? "refused" : words(refusal->what())};
    }
    QStringList remarks;
    if (report.status != Status::Ok) {
        remarks.append(brief ? qText(statusName(report.status)) : words(report.message));
    }
    const auto* bodies = experiment.system->bodies();
    for (std::size_t i = 0; bodies != nullptr && i < std::min<std::size_t>(report.escapes.size(), 5); ++i) {
        const Escape& escape = report.escapes[i];
        remarks.append(qText(bodies->bodyName(escape.body) + " escapes" +
                             (brief ? "" : " at t = " + readableNumber(escape.t, 4))));
    }
    QStringList doubts;
    for (const std::string& warning : report.warnings) {
        doubts.append(words(warning));
    }
    if (report.check && !report.check->passed()) {
        doubts.append(qText(verdictText(*report.check)));
    }
    if (!brief) {
        return remarks + doubts;
    }
    return remarks.isEmpty() ? QStringList(doubts.isEmpty() ? 0 : 1, "see its warning") : remarks.mid(0, 1);
}

} // namespace

RunTable::RunTable(Playback& playback)
    : QTableWidget(0, State + 1), playback_(playback), throttle_(250, [this] { refresh(); }) {
    styleTable(*this, "Table of runs");
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setHorizontalHeaderLabels(
        {"Run", "Steps", "Evaluations", "CPU time", "Energy error", "Largest so far", "    Status"});
    for (int column = Steps; column < State; ++column) {
        horizontalHeaderItem(column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    }
    connect(&playback, &Playback::frame, this, [this] { throttle_.request(); });
    connect(&playback, &Playback::loaded, this, [this] {
        throttle_.runNow();
        setColumnWidth(Run, sizeHintForColumn(Run) + 8);
        for (int column = Steps; column < State; ++column) {
            setColumnWidth(column,
                           std::max({horizontalHeader()->sectionSizeHint(column), sizeHintForColumn(column),
                                     fontMetrics().horizontalAdvance("888 888")}) +
                               12);
        }
    });
}

QSize RunTable::minimumSizeHint() const {
    return {0, horizontalHeader()->sizeHint().height() + 3 * verticalHeader()->defaultSectionSize() + 2};
}

void RunTable::changeEvent(QEvent* event) {
    QTableWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        throttle_.request();
    }
}

void RunTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    throttle_.request();
}

void RunTable::setCell(std::size_t run, Column column, const QString& text, const QColor& colour) {
    const int row = static_cast<int>(run);
    if (item(row, column) == nullptr) {
        setItem(row, column, new QTableWidgetItem);
        item(row, column)
            ->setTextAlignment((column == Run || column == State ? Qt::AlignLeft : Qt::AlignRight) |
                               Qt::AlignVCenter);
    }
    item(row, column)->setText(text);
    item(row, column)->setForeground(colour);
}

void RunTable::refresh() {
    const auto& snapshot = playback_.snapshot();
    if (!snapshot) {
        return;
    }
    const Theme theme = themeOf(*this);
    const Experiment& experiment = *snapshot->experiment;
    setRowCount(static_cast<int>(snapshot->runs.size()));
    for (std::size_t i = 0; i < snapshot->runs.size(); ++i) {
        const RunReport& report = snapshot->runs[i].report;
        const RunPlan& plan = experiment.runs[i];
        const auto setFigure = [&](Column column, const QString& text) {
            setCell(i, column, plan.refusal ? "" : text, theme.foreground());
        };
        const ErrorFigure energy = report.errors.empty() ? ErrorFigure{} : report.errors.front();
        setCell(
            i, Run,
            qText(plan.label.empty() ? experiment.scenario.runs[i].method : withPlainFormulas(plan.label)),
            theme.foreground());
        item(static_cast<int>(i), Run)
            ->setData(Qt::DecorationRole, theme.colour(runInk(experiment.scenario.runs, i)));
        setFigure(Steps, countText(report.steps));
        setFigure(Evaluations, countText(report.evaluations));
        setFigure(Seconds, secondsText(report.seconds));
        setFigure(Error, qText(readableNumber(energy.last, 2)));
        setFigure(LargestError, qText(readableNumber(energy.max, 2)));

        const QStringList remarks = remarksOn(report, experiment, i, false);
        const bool fits = fontMetrics().horizontalAdvance("      " + remarks.join("; ")) < columnWidth(State);
        const QStringList said = fits ? remarks : remarksOn(report, experiment, i, true);
        const QString fine = snapshot->t == experiment.tEnd           ? "finished"
                             : snapshot->playing || snapshot->seeking ? "running"
                                                                      : "paused";
        const bool failed = plan.refusal || report.status != Status::Ok;
        setCell(i, State, "    " + (remarks.isEmpty() ? fine : said.join("; ")),
                failed              ? theme.error()
                : remarks.isEmpty() ? theme.muted()
                                    : theme.warning());
        item(static_cast<int>(i), State)->setToolTip(plainTip(remarks.join('\n')));
    }
    // The columns only grow while the runs go on, so that the figures hold still.
    for (int column = Steps; column < State; ++column) {
        if (const int needed = sizeHintForColumn(column); needed > columnWidth(column)) {
            setColumnWidth(column, needed + 12);
        }
    }
}

} // namespace symplab
