// Builds the data dialog's form, and the job for each kind of file.
#include "widgets/export/data_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QSettings>
#include <QSpinBox>
#include <set>

#include "core/depiction/lettering/marked_text.hpp"
#include "core/depiction/quantities.hpp"
#include "core/model/bodies.hpp"
#include "core/studies/study.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/export/number_box.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostListedColumns = 20000;
constexpr std::string_view chartPrefix = "chart-";
constexpr int columnNameRole = Qt::UserRole;
constexpr int usualColumnRole = Qt::UserRole + 1;

/// The experiment that also observes those of the columns which it does not have yet.
std::shared_ptr<const Experiment> observing(std::shared_ptr<const Experiment> experiment,
                                            const std::vector<std::string>& columns) {
    const std::vector<std::string> known = dataColumns(*experiment, true);
    const std::set<std::string> present(known.begin(), known.end());
    Scenario scenario = experiment->scenario;
    std::ranges::copy_if(columns, std::back_inserter(scenario.observe),
                         [&](const std::string& name) { return name != "label" && !present.contains(name); });
    return scenario.observe == experiment->scenario.observe ? std::move(experiment)
                                                            : prepare(std::move(scenario));
}

/// Runs the experiment to its end for the content "states", "paths" or "encounters".
std::string writeWholeRuns(const Experiment& experiment, const std::string& content,
                           const DataOptions& options, const std::filesystem::path& path,
                           const StopFlag& stop, const Progress& progress) {
    OutputFile file(path);
    const std::vector<RunReport> reports =
        content == "paths"    ? writeTrajectories(experiment, options, file, stop, progress)
        : content == "states" ? runExperiment(experiment, options, &file, stop, progress)
                              : runExperiment(experiment, {.samples = 1}, nullptr, stop, progress);
    if (stop) {
        return {};
    }
    std::string message = "Wrote " + path.string() + ".";
    std::vector<std::vector<Encounter>> encounters(experiment.runs.size());
    auto report = reports.begin();
    for (std::size_t run = 0; run < experiment.runs.size(); ++run) {
        if (!experiment.runs[run].refusal) {
            message += report->status == Status::Ok
                           ? ""
                           : "\n" + withPlainFormulas(experiment.runs[run].label) + ": " + report->message;
            encounters[run] = report++->encounters;
        }
    }
    if (content == "encounters") {
        writeEncounters(encounters, options.dialect, file);
    }
    file.commit();
    return message;
}

} // namespace

DataDialog::DataDialog(QWidget* parent, std::shared_ptr<const Snapshot> snapshot,
                       std::shared_ptr<const StudyResults> study, const TimeRange& range)
    : ExportDialog(parent, "Export data"),
      snapshot_(std::move(snapshot)),
      study_(std::move(study)),
      range_(range),
      content_(narrowCombo("Content", 30)),
      rows_(narrowCombo("Rows", 18)),
      count_(new NumberBox<QSpinBox>),
      search_(new QLineEdit),
      all_(new QCheckBox("All that are listed")),
      columns_(new QListWidget),
      semicolons_(new QCheckBox("Semicolons and decimal commas")),
      hint_(plainLabel({}, QPalette::PlaceholderText)) {
    const Experiment& experiment = *snapshot_->experiment;
    if (study_) {
        content_->addItem(
            "Study: " + qText(findStudy(study_->study->settings().text("kind")).title) + " (CSV)", "study");
    }
    content_->addItem("States and errors (CSV)", "states");
    content_->addItem("Trajectories for ParaView (VTP)", "paths");
    if (experiment.system->bodies() != nullptr) {
        content_->addItem("Encounters (CSV)", "encounters");
    }
    for (const ChartName& chart : chartsOf(*snapshot_)) {
        if (!chart.recorded) {
            continue;
        }
        content_->addItem("Chart: " + qText(chart.title) + " (CSV)", qText(chartPrefix) + qText(chart.key));
    }
    rows_->addItems({"Every step", "Every k-th step, k =", "N + 1 even samples, N ="});
    nameControl(*count_, "Count");
    count_->setRange(1, 2000000000);
    nameControl(*search_, "Search the columns");
    search_->setPlaceholderText("Search");
    search_->setClearButtonEnabled(true);
    nameControl(*all_, "All columns");
    columns_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    nameControl(*columns_, "Columns");
    nameControl(*semicolons_, "Semicolons",
                "As spreadsheets in German, French and many other languages expect.");
    listColumns();
    recall();
    semicolons_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    hint_->setWordWrap(true);

    QBoxLayout* rows = rowLayout();
    rows->addWidget(rows_, 1);
    rows->addWidget(count_);
    auto* form = new QFormLayout;
    form->addRow("Content", content_);
    form->addRow("", hint_);
    form->addRow("Rows", rows);
    connect(all_, &QCheckBox::clicked, this, [this](bool on) {
        for (int row = 0; row < columns_->count(); ++row) {
            if (!columns_->isRowHidden(row)) {
                columns_->item(row)->setCheckState(on ? Qt::Checked : Qt::Unchecked);
            }
        }
    });
    connect(search_, &QLineEdit::textChanged, this, &DataDialog::filterColumns);
    QBoxLayout* finder = rowLayout();
    finder->addWidget(search_, 1);
    finder->addWidget(all_);
    form->addRow("Columns", finder);
    form->addRow("", columns_);
    form->addRow("", semicolons_);
    body().addLayout(form);
    connect(content_, &QComboBox::currentIndexChanged, this, &DataDialog::showChoices);
    connect(rows_, &QComboBox::currentIndexChanged, this, &DataDialog::showChoices);
    showChoices();
    resize(600, 560);
}

void DataDialog::listColumns() {
    const Experiment& experiment = *snapshot_->experiment;
    if (experiment.system->facts().columns.size() > mostListedColumns) {
        return;
    }
    std::set<std::string> listed;
    const auto add = [&](const std::string& name, const std::string& words, bool usual) {
        if (listed.insert(name).second) {
            auto* item = new QListWidgetItem(qText(words.empty() ? name : name + ": " + words), columns_);
            item->setData(columnNameRole, qText(name));
            item->setData(usualColumnRole, usual);
            item->setCheckState(usual ? Qt::Checked : Qt::Unchecked);
        }
    };
    for (const std::string& column : dataColumns(experiment, false)) {
        add(column, {}, true);
    }
    add("label", "The run's label in legends", false);
    add("method", "The run's method", false);
    add("order", "The run's order", false);
    add("step", "The run's step", false);
    for (const Quantity& quantity : quantitiesOf(experiment, false)) {
        add(quantity.key, quantity.words, false);
    }
}

void DataDialog::filterColumns() {
    const std::string search = search_->text().toStdString();
    for (int row = 0; row < columns_->count(); ++row) {
        columns_->setRowHidden(row,
                               !Quantity{.words = columns_->item(row)->text().toStdString()}.matches(search));
    }
    all_->setChecked(false);
}

// An open study, and a scenario's own samples, come before what is remembered. Columns are kept for each
// problem, as the names of those that differ from the usual choice.
void DataDialog::recall() {
    const Experiment& experiment = *snapshot_->experiment;
    QSettings settings;
    settings.beginGroup("data");
    content_->setCurrentIndex(study_ ? 0 : std::max(0, content_->findData(settings.value("content"))));
    const bool sampled = experiment.samples > 0;
    rows_->setCurrentIndex(sampled ? Samples
                                   : std::clamp<int>(settings.value("rows").toInt(), EveryStep, Samples));
    count_->setValue(sampled ? static_cast<int>(std::min<std::int64_t>(experiment.samples, count_->maximum()))
                             : settings.value("count", 1000).toInt());
    semicolons_->setChecked(settings.value("semicolons").toBool());
    const QStringList names = settings.value("columns/" + qText(experiment.problem->name)).toStringList();
    const std::set<QString> changes(names.begin(), names.end());
    for (int row = 0; row < columns_->count(); ++row) {
        QListWidgetItem& item = *columns_->item(row);
        const bool usual = item.data(usualColumnRole).toBool();
        const bool changed = changes.contains((usual ? "-" : "+") + item.data(columnNameRole).toString());
        item.setCheckState(usual != changed ? Qt::Checked : Qt::Unchecked);
    }
}

void DataDialog::remember() const {
    QSettings settings;
    settings.beginGroup("data");
    settings.setValue("content", content_->currentData());
    settings.setValue("rows", rows_->currentIndex());
    settings.setValue("count", count_->value());
    settings.setValue("semicolons", semicolons_->isChecked());
    QStringList changes;
    for (int row = 0; row < columns_->count(); ++row) {
        const QListWidgetItem& item = *columns_->item(row);
        if (const bool usual = item.data(usualColumnRole).toBool();
            usual != (item.checkState() == Qt::Checked)) {
            changes.append((usual ? "-" : "+") + item.data(columnNameRole).toString());
        }
    }
    settings.setValue("columns/" + qText(snapshot_->experiment->problem->name), changes);
}

void DataDialog::done(int result) {
    remember();
    ExportDialog::done(result);
}

std::string DataDialog::content() const {
    return content_->currentData().toString().toStdString();
}

void DataDialog::showChoices() {
    rows_->setEnabled(content() == "states" || content() == "paths");
    count_->setEnabled(rows_->isEnabled() && rows_->currentIndex() != EveryStep);
    columns_->setEnabled(content() == "states" && columns_->count() > 0);
    search_->setEnabled(columns_->isEnabled());
    all_->setEnabled(columns_->isEnabled());
    semicolons_->setEnabled(content() != "paths");
    hint_->setText(content() == "study"
                       ? QString("The rows of the %1 members, of %2, that were done when this dialog opened.")
                             .arg(study_->members.size())
                             .arg(study_->study->size())
                   : content().starts_with(chartPrefix)
                       ? "The points of the chart as it was when this dialog opened."
                       : "Every run, from t = 0 to " + qText(readableNumber(snapshot_->experiment->tEnd, 6)) +
                             ".");
}

DataOptions DataDialog::chosenOptions() const {
    DataOptions options{.samples = rows_->currentIndex() == Samples ? count_->value() : 0,
                        .every = rows_->currentIndex() == EveryKth ? count_->value() : 1,
                        .dialect = semicolons_->isChecked() ? CsvDialect::Semicolon : CsvDialect::Comma,
                        .labels = columns_->isEnabled()};
    for (int row = 0; columns_->isEnabled() && row < columns_->count(); ++row) {
        if (columns_->item(row)->checkState() == Qt::Checked) {
            options.columns.push_back(columns_->item(row)->data(columnNameRole).toString().toStdString());
        }
    }
    if (columns_->isEnabled() && options.columns.empty()) {
        throw InputError("columns", "choose at least one column");
    }
    return options;
}

QString DataDialog::suggestedName() const {
    return qText(snapshot_->experiment->scenario.problem + "-" + content() +
                 (content() == "paths" ? ".vtp" : ".csv"));
}

ExportDialog::Job DataDialog::jobFor(const std::filesystem::path& path) {
    remember();
    if (content() == "study") {
        return [study = study_, dialect = chosenOptions().dialect, path](const StopFlag&, const Progress&) {
            writeStudyData(*study, dialect, path);
            return "Wrote " + path.string() + ".";
        };
    }
    return [snapshot = snapshot_, range = range_, content = content(), options = chosenOptions(), path](
               const StopFlag& stop, const Progress& progress) {
        if (!content.starts_with(chartPrefix)) {
            return writeWholeRuns(*observing(snapshot->experiment, options.columns), content, options, path,
                                  stop, progress);
        }
        writeChartData(*snapshot, content.substr(chartPrefix.size()), {range}, options.dialect, path);
        return "Wrote " + path.string() + ".";
    };
}

} // namespace symplab
