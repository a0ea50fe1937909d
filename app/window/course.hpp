// The window's place among the lessons: the galleries, the lecturer's folders, and the way from one to the
// next.
#pragma once

#include "widgets/lessons/gallery.hpp"
#include "widgets/lessons/orbit_gallery.hpp"

class QLabel;
class QMenu;

namespace symplab {

class MainWindow;

class Course {
public:
    /// A gallery takes the place of `workspace` while it is shown.
    Course(MainWindow& window, QWidget& workspace);

    Gallery& gallery() { return *gallery_; }
    /// Shows the lessons, or else the experiment.
    void showGallery(bool on);
    OrbitGallery& orbitGallery() { return *orbitGallery_; }
    void showOrbits();
    /// The buttons for the end of the menu bar.
    QWidget& buttons() { return *buttons_; }
    void fillMenu(QMenu& menu);

    /// The built-in lessons, then the lecturer's.
    static std::vector<Lesson> all();
    /// Asks nothing: unsaved edits are set aside in a file. A broken lesson is reported, and changes nothing.
    void open(const Lesson& lesson);
    /// Opens the lesson so many places on, where there is one.
    void turn(int places);
    /// Says that the open scenario is the lesson with this id.
    void markOpen(const std::string& id);
    /// "4 / 20", or nothing where no lesson is open.
    QString place() const;

    /// Opens the dialog for a handout.
    void exportHandout();

    void addFolder(const QString& folder);
    /// Brings the buttons and keys up to date.
    void refresh();

private:
    QAction* addCommand(const QString& text, const QString& icon, const QKeySequence& keys,
                        const QString& tip, const std::function<void()>& act);
    void forgetFolders();
    void showPage(QWidget& page);
    bool choosing() const { return page_ != &workspace_; }
    void play(const GalleryOrbit& orbit);
    bool mayEscape();
    void escape();

    MainWindow& window_;
    QWidget& workspace_;
    QWidget* page_; ///< the workspace or a gallery
    Gallery* gallery_;
    QWidget* buttons_;
    QLabel* place_;
    QAction* lessons_;
    QAction* next_;
    QAction* previous_;
    QAction* present_;
    QAction* addFolder_;
    QAction* escape_;
    QAction* orbits_;
    OrbitGallery* orbitGallery_;
    std::filesystem::path current_;
    bool wasPlaying_ = false;
};

} // namespace symplab
