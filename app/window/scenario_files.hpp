// The document's file: opening, saving, the recent files, and the question before edits are discarded.
#pragma once

#include <QWidget>

#include "widgets/panels/message_bar.hpp"
#include "widgets/session/document.hpp"

namespace symplab {

class ScenarioFiles {
public:
    ScenarioFiles(QWidget& window, Document& document, MessageBar& messages);

    /// Shows a scenario that came from `path`, or from no file. Throws InputError.
    void adopt(const Scenario& scenario, const QString& path);
    void startAfresh();
    /// Opens a scenario, a figure that carries one, or a table of bodies. A failure changes nothing.
    void open(const QString& path);
    /// Shows what the files hold together, and runs it once the user agrees.
    void openBodies(const QStringList& paths);
    /// By its ending.
    static bool holdsBodies(const QString& path);
    void askAndOpen();
    void askForTable();

    /// These return whether the scenario was saved.
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);

    /// Asks about unsaved edits. False where the user wants to go on with them.
    bool mayDiscard();
    /// Keeps unsaved edits in a file without a question. False where there are none. Throws FileError.
    bool setEditsAside();
    /// The paths of those files, the newest first.
    static QStringList editsAside();
    static QStringList recent();

    /// Called before the document is saved or replaced, to bring in what is still being typed.
    std::function<void()> finishTyping = [] {};
    /// Called whenever another scenario has taken the document's place.
    std::function<void()> onAdopt = [] {};

private:
    /// What a file would hold. Where a value is refused that is a draft, and `refusal` says why. Throws
    /// InputError where even a draft would not open again.
    Scenario scenarioToSave(QString& refusal);
    void setPath(const QString& path);
    static void remember(const QString& path);

    QWidget& window_;
    Document& document_;
    MessageBar& messages_;
    QString path_;
};

/// The last accepted version of a document that has one, with its present title, notes and view. It opens
/// again, also while a value is refused.
Scenario acceptedScenario(const Document& document);

} // namespace symplab
