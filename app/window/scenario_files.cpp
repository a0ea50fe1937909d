// Opens and saves scenarios, and reports failures in the message bar.
#include "app/window/scenario_files.hpp"

#include <QApplication>
#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

#include "core/course/openings.hpp"
#include "core/scenario/draft.hpp"
#include "core/scenario/run_style.hpp"
#include "core/scenario/scenario_file.hpp"
#include "widgets/bodies/import_dialog.hpp"
#include "widgets/export/export_dialog.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QDir asideFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/set-aside";
}

/// The scenario as edited, refused values and all, with its view.
Scenario draftOf(const Document& document) {
    Scenario scenario = document.scenario();
    for (std::size_t i = 0; i < scenario.runs.size(); ++i) {
        scenario.runs[i].hidden = std::ranges::count(document.view().hidden, runInk(scenario.runs, i)) > 0;
    }
    scenario.view = viewTable(document.view());
    scenario.figure = document.view().figure.figure;
    scenario.panels = document.view().figure.panels;
    if (!studyKind(scenario).empty()) {
        scenario.view["layout"] = document.view().layout;
    }
    return scenario;
}

} // namespace

Scenario acceptedScenario(const Document& document) {
    Scenario scenario = keptScenario(*document.experiment(), document.view());
    scenario.title = document.scenario().title;
    scenario.notes = document.scenario().notes;
    return scenario;
}

ScenarioFiles::ScenarioFiles(QWidget& window, Document& document, MessageBar& messages)
    : window_(window), document_(document), messages_(messages) {}

QStringList ScenarioFiles::recent() {
    return QSettings().value("recent").toStringList();
}

void ScenarioFiles::remember(const QString& path) {
    QStringList files = recent();
    files.prepend(QFileInfo(path).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue("recent", files.mid(0, 10));
}

void ScenarioFiles::setPath(const QString& path) {
    path_ = path;
    window_.setWindowTitle(path.isEmpty()
                               ? "Symplab[*]"
                               : QFileInfo(path).fileName().replace("[*]", "[*][*]") + "[*] – Symplab");
    if (!path.isEmpty()) {
        remember(path);
    }
}

void ScenarioFiles::adopt(const Scenario& scenario, const QString& path) {
    document_.open(scenario);
    setPath(path);
    messages_.hide();
    onAdopt();
}

void ScenarioFiles::startAfresh() {
    if (mayDiscard()) {
        adopt(openingOf(), {});
    }
}

void ScenarioFiles::open(const QString& path) {
    try {
        if (holdsBodies(path)) {
            openBodies({path});
            return;
        }
        const bool figure = figureFormatOf(pathOf(path)).has_value();
        const Scenario scenario = figure ? scenarioInFigure(pathOf(path)) : loadDraft(pathOf(path));
        if (mayDiscard()) {
            // Saving must never write a scenario over the figure.
            adopt(scenario, figure ? QString() : path);
            remember(path);
        }
    } catch (const std::runtime_error& error) {
        messages_.say(QFileInfo(path).fileName() + " was not opened: " + qText(error.what()),
                      Notice::Tone::Error);
    }
}

bool ScenarioFiles::holdsBodies(const QString& path) {
    return QStringList{"csv", "tsv", "txt", "dat", "in"}.contains(QFileInfo(path).suffix().toLower());
}

void ScenarioFiles::openBodies(const QStringList& paths) {
    auto* dialog = new ImportDialog(&window_, [this](const Scenario& scenario) {
        document_.replace("open a table of bodies", scenario);
        messages_.hide();
    });
    try {
        for (const QString& path : paths) {
            dialog->addFile(path);
        }
        dialog->show();
    } catch (const std::runtime_error& error) {
        delete dialog;
        messages_.say("The bodies were not opened: " + qText(error.what()), Notice::Tone::Error);
    }
}

void ScenarioFiles::askAndOpen() {
    const QString path = askForFile(
        &window_, "Open",
        QString("Scenarios and figures (*.toml *.pdf *.png *.svg);;%1;;All files (*)").arg(bodyFileFilter));
    if (!path.isEmpty()) {
        open(path);
    }
}

void ScenarioFiles::askForTable() {
    const QString path = askForFile(&window_, "Open a table of bodies", bodyFileFilter);
    if (!path.isEmpty()) {
        open(path);
    }
}

bool ScenarioFiles::save() {
    return path_.isEmpty() ? saveAs() : saveTo(path_);
}

bool ScenarioFiles::saveAs() {
    const QString name = path_.isEmpty() ? qText(document_.scenario().problem) + ".toml" : path_;
    const QString path = askForFile(&window_, "Save the scenario", "Scenarios (*.toml)", name);
    return !path.isEmpty() && saveTo(path);
}

Scenario ScenarioFiles::scenarioToSave(QString& refusal) {
    // Leaving a field applies what was typed in it.
    if (QWidget* focus = window_.focusWidget(); focus != nullptr && focus->hasFocus()) {
        focus->clearFocus();
    }
    finishTyping();
    try {
        const auto experiment = document_.busy() || document_.error()
                                    ? prepare(document_.scenario(), Audience::Window)
                                    : document_.experiment();
        experiment->requireAllRuns();
        Scenario kept = keptScenario(*experiment, document_.view());
        const Arguments figure(figureParameters(), kept.figure);
        for (const Settings& panel : kept.panels) {
            const Arguments keys(panelParameters(), panel);
        }
        return kept;
    } catch (const InputError& error) {
        refusal = qText(error.what());
        Scenario draft = draftOf(document_);
        parseDraft(scenarioText(draft));
        return draft;
    }
}

bool ScenarioFiles::saveTo(const QString& path) {
    QString refusal;
    try {
        saveScenario(scenarioToSave(refusal), pathOf(path));
    } catch (const std::runtime_error& error) {
        messages_.say("The scenario was not saved: " + qText(error.what()), Notice::Tone::Error);
        return false;
    }
    document_.undoStack().setClean();
    setPath(path);
    if (refusal.isEmpty()) {
        messages_.say("Saved " + path, Notice::Tone::Plain);
    } else {
        messages_.say("Saved " + path + " with a value to mend later: " + refusal +
                          ". The window opens it as it is, and commands refuse it until then.",
                      Notice::Tone::Warning);
    }
    return true;
}

bool ScenarioFiles::setEditsAside() {
    finishTyping();
    if (document_.undoStack().isClean() || !document_.experiment()) {
        return false;
    }
    Scenario scenario = withoutRefusals(document_.scenario(), document_.experiment()->scenario);
    scenario.title = document_.scenario().title;
    scenario.notes = document_.scenario().notes;
    scenario = keptScenario(*prepare(scenario, Audience::Window), document_.view());
    const QString subject = qText(scenario.title.empty() ? scenario.problem : scenario.title);
    const QString name = subject.left(40).replace(QRegularExpression(R"([^\p{L}\p{N}-]+)"), " ").trimmed() +
                         QDateTime::currentDateTime().toString(", yyyy-MM-dd hh.mm.ss");
    const QDir folder = asideFolder();
    folder.mkpath(".");
    QString file = name + ".toml";
    for (int copy = 2; folder.exists(file); ++copy) {
        file = name + QString(" (%1).toml").arg(copy);
    }
    saveScenario(scenario, pathOf(folder.filePath(file)));
    return true;
}

QStringList ScenarioFiles::editsAside() {
    QStringList paths;
    for (const QFileInfo& file : asideFolder().entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        paths.append(file.filePath());
    }
    return paths;
}

bool ScenarioFiles::mayDiscard() {
    finishTyping();
    if (document_.undoStack().isClean()) {
        return true;
    }
    const auto answer = QMessageBox::question(
        &window_, "Unsaved edits", "Save your edits to this scenario first?",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace symplab
