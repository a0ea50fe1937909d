// The window's assembly: it owns the document and the playback, and puts the panels and views around them.
#pragma once

#include <QMainWindow>
#include <QScrollArea>

#include "app/window/course.hpp"
#include "app/window/presentation.hpp"
#include "app/window/recovery.hpp"
#include "app/window/scenario_files.hpp"
#include "app/window/stage.hpp"

class QTabWidget;

namespace symplab {

class NotesPanel;
class TransportBar;

/// Names the application, and sets its style and the theme that was last chosen.
void setUpApplication();
void setDarkTheme(bool dark);

class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    Playback& playback() { return playback_; }
    ScenarioFiles& files() { return files_; }
    MessageBar& messages() { return *messages_; }
    Stage& stage() { return *stage_; }
    Course& course() { return course_; }
    Presentation& presentation() { return presentation_; }

    /// Takes the keyboard from whatever field has it, so that Space plays.
    void focusViews();

    /// Opens the figure dialog on these views. `format` is a file ending.
    void exportFigure(const std::vector<std::string>& keys, const QString& format);
    void exportData();
    /// Puts what is in sight on the clipboard, as a figure.
    void copyViews();

    // The parts that menus show, hide and take actions from.
    QWidget& sidePanel() { return *side_; }
    QWidget& tables();
    NotesPanel& notes() { return *notes_; }
    TransportBar& transport() { return *transport_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QScrollArea* makeSidePanel();
    QTabWidget* makeTables();
    QSplitter* makeWorkspace();
    void restoreLayout();

    QSplitter* rows_ = nullptr; ///< the views above the clock and the tables
    QList<int> rowsWithTables_;
    Document document_;
    Playback playback_;
    MessageBar* messages_;
    ScenarioFiles files_;
    Recovery recovery_;
    Stage* stage_;
    QTabWidget* tables_;
    QScrollArea* side_;
    NotesPanel* notes_;
    TransportBar* transport_;
    Presentation presentation_;
    QSplitter* workspace_;
    Course course_;
};

/// Fills the window's menu bar.
void addMenus(MainWindow& window);

} // namespace symplab
