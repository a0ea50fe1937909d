// Opens lessons, and remembers the lecturer's folders.
#include "app/window/course.hpp"

#include <QBoxLayout>
#include <QDir>
#include <QFileDialog>
#include <QMenu>
#include <QSettings>
#include <QToolButton>
#include <algorithm>

#include "app/window/main_window.hpp"
#include "core/scenario/scenario_file.hpp"
#include "widgets/handout/handout_dialog.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr const char* foldersKey = "lessonFolders";

} // namespace

Course::Course(MainWindow& window, QWidget& workspace)
    : window_(window),
      workspace_(workspace),
      page_(&workspace),
      gallery_(new Gallery),
      buttons_(new QWidget),
      place_(plainLabel()),
      lessons_(addCommand("&Lessons", "lessons", QKeySequence("Ctrl+L"), "Shows the course",
                          [this] { showGallery(gallery_->isHidden()); })),
      next_(addCommand("&Next lesson", "next", Qt::Key_PageDown, "Next lesson", [this] { turn(1); })),
      previous_(addCommand("Pre&vious lesson", "previous", Qt::Key_PageUp, "Previous lesson",
                           [this] { turn(-1); })),
      present_(addCommand("&Present", "present", Qt::Key_F5, "Full screen, in large type",
                          [this] {
                              // From the gallery, it presents the card that is selected.
                              const bool chosen = choosing();
                              if (page_ == gallery_) {
                                  gallery_->chooseSelected();
                              } else if (chosen) {
                                  orbitGallery_->chooseSelected();
                              }
                              window_.presentation().setActive(chosen || !window_.presentation().active());
                          })),
      addFolder_(addCommand("Add a &folder of lessons…", "", {}, "Adds a folder's scenarios to the course",
                            [this] {
                                const QString folder =
                                    QFileDialog::getExistingDirectory(&window_, "Add a folder of lessons");
                                if (!folder.isEmpty()) {
                                    addFolder(folder);
                                }
                            })),
      escape_(addCommand("Back to the experiment", "", Qt::Key_Escape, "Closes the gallery",
                         [this] { escape(); })),
      orbits_(addCommand("Three-body &orbits", "", QKeySequence("Ctrl+G"), "Shows the gallery of orbits",
                         [this] { page_ == orbitGallery_ ? showGallery(false) : showOrbits(); })),
      orbitGallery_(new OrbitGallery(escape_)) {
    orbitGallery_->hide();
    orbitGallery_->onChosen = [this](const GalleryOrbit& orbit) { play(orbit); };
    QObject::connect(&window.playback(), &Playback::replayChanged, gallery_,
                     [this] { escape_->setEnabled(mayEscape()); });
    gallery_->hide();
    gallery_->onChosen = [this](const Lesson& lesson) { open(lesson); };
    gallery_->addCommand(addFolder_);
    gallery_->addCommand(escape_);
    window.files().onAdopt = [this] {
        current_.clear();
        showGallery(false);
    };

    // An edit, such as opening a table of bodies, must not go unseen behind the gallery.
    QObject::connect(&window.document().undoStack(), &QUndoStack::indexChanged, gallery_,
                     [this] { showGallery(false); });

    QBoxLayout* row = rowLayout(buttons_, 0, 2);
    for (QAction* action : {previous_, next_, lessons_, present_}) {
        auto* button = new QToolButton;
        nameControl(*button, action->iconText());
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::TabFocus);
        if (action == lessons_ || action == present_) {
            button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        }
        row->addWidget(button);
    }
    nameControl(*place_, "Place in the course");
    place_->setAlignment(Qt::AlignCenter);
    place_->setMinimumWidth(place_->fontMetrics().horizontalAdvance("88 / 88"));
    row->insertWidget(1, place_);
    for (int i = 0; i < 3; ++i) {
        // The menu bar measures its corner once.
        QSizePolicy policy = row->itemAt(i)->widget()->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        row->itemAt(i)->widget()->setSizePolicy(policy);
    }
}

QAction* Course::addCommand(const QString& text, const QString& icon, const QKeySequence& keys,
                            const QString& tip, const std::function<void()>& act) {
    QAction* action = window_.addAction(themedIcon(icon), text, keys, &window_, act);
    action->setObjectName(action->iconText());
    action->setToolTip(keys.isEmpty() ? tip : tip + " (" + keys.toString() + ")");
    return action;
}

void Course::refresh() {
    const bool presenting = window_.presentation().active();
    // At other times these keys scroll tables, and Esc belongs to the views.
    for (QAction* action : {next_, previous_}) {
        action->setEnabled(!choosing() && (presenting || !current_.empty()));
    }
    escape_->setEnabled(mayEscape());
    place_->setText(place());
    for (int i = 0; i < 3; ++i) {
        buttons_->layout()->itemAt(i)->widget()->setVisible(next_->isEnabled());
    }
}

std::vector<Lesson> Course::all() {
    std::vector<std::filesystem::path> folders;
    for (const QString& folder : QSettings().value(foldersKey).toStringList()) {
        folders.push_back(pathOf(folder));
    }
    return lessons(folders);
}

bool Course::mayEscape() {
    return choosing() || window_.playback().replay() != nullptr || window_.presentation().active();
}

void Course::escape() {
    if (choosing()) {
        showGallery(false);
    } else if (window_.playback().replay() != nullptr) {
        window_.playback().endReplay();
    } else {
        window_.presentation().setActive(false);
    }
}

void Course::showPage(QWidget& page) {
    if (&page != page_) {
        const bool wasChoosing = choosing();
        // One goes before the other comes, or the window would grow to hold both.
        std::exchange(page_, &page)->hide();
        page.show();
        choosing() ? page.setFocus() : window_.focusViews();
        // The runs wait behind a gallery, which leaves the processor to its pictures.
        wasPlaying_ = wasChoosing ? wasPlaying_ : window_.playback().playing();
        window_.playback().setPlaying(!choosing() && wasPlaying_);
    }
    refresh();
}

void Course::showGallery(bool on) {
    showPage(on ? *gallery_ : workspace_);
    if (on) {
        gallery_->present(all(), current_);
    }
}

void Course::showOrbits() {
    showPage(*orbitGallery_);
    const auto& experiment = window_.document().experiment();
    orbitGallery_->present(experiment ? experiment->scenario : Scenario());
}

void Course::play(const GalleryOrbit& orbit) {
    current_.clear();
    showGallery(false);
    // Also where it is the orbit that was open already.
    window_.playback().restart();
    window_.playback().setPlaying(true);
    window_.document().edit("open an orbit", [&](Scenario& scenario) { scenario = orbit.scenario(); });
}

void Course::fillMenu(QMenu& menu) {
    menu.addActions({lessons_, next_, previous_});
    menu.addSeparator();
    menu.addAction(orbits_);
    menu.addSeparator();
    menu.addAction(present_);
    menu.addSeparator();
    menu.addAction(addFolder_);
    QAction* forget = menu.addAction("Forget the added folders", &window_, [this] { forgetFolders(); });
    forget->setObjectName(forget->text());
    QObject::connect(&menu, &QMenu::aboutToShow, forget,
                     [forget] { forget->setEnabled(QSettings().contains(foldersKey)); });
}

void Course::open(const Lesson& lesson) {
    try {
        const Scenario scenario = loadScenario(lesson.file);

        const bool refused = window_.document().error().has_value();
        const bool aside = window_.files().setEditsAside();
        // Saving a built-in lesson asks for a file of the user's.
        window_.files().adopt(scenario, lesson.builtIn ? QString() : qText(lesson.file.string()));
        if (aside && !window_.presentation().active()) {
            window_.messages().say(QString("Your edits%1 are kept under File > Edits set aside.")
                                       .arg(refused ? ", but for what was refused," : ""),
                                   Notice::Tone::Plain);
        }
    } catch (const std::runtime_error& error) {
        window_.messages().say(qText(lesson.file.filename().string() + " was not opened: " + error.what()),
                               Notice::Tone::Error);
    }
    // Also after a failure, so that the next turn gets past a broken file.
    current_ = lesson.file;
    refresh();
}

void Course::turn(int places) {
    const std::vector<Lesson> list = all();
    const auto here = std::ranges::find(list, current_, &Lesson::file);
    const std::ptrdiff_t next = here == list.end() ? 0 : here - list.begin() + places;
    if (next >= 0 && next < std::ssize(list)) {
        open(list[static_cast<std::size_t>(next)]);
    }
}

void Course::markOpen(const std::string& id) {
    const std::vector<Lesson> list = all();
    const auto lesson = std::ranges::find(list, id, &Lesson::id);
    current_ = lesson == list.end() ? std::filesystem::path() : lesson->file;
    refresh();
}

QString Course::place() const {
    const std::vector<Lesson> list = all();
    const auto here = std::ranges::find(list, current_, &Lesson::file);
    return here == list.end() ? QString() : QString("%1 / %2").arg(here - list.begin() + 1).arg(list.size());
}

void Course::exportHandout() {
    const std::vector<Lesson> list = all();
    const Document& document = window_.document();
    std::optional<HandoutLesson> shown;
    bool refused = document.error().has_value();
    if (const auto& experiment = document.experiment(); experiment && !choosing()) {
        const std::vector<HandoutLesson> course = numbered(list);
        const auto here = std::ranges::find(list, current_, &Lesson::file);
        shown = here == list.end() ? HandoutLesson{} : course[static_cast<std::size_t>(here - list.begin())];
        try {
            shown->scenario = keptScenario(*experiment, document.view());
            refused = refused || shown->scenario->runs.size() < experiment->runs.size();
        } catch (const InputError& error) {
            window_.messages().say(qText(error.what()), Notice::Tone::Error);
            shown.reset();
        }
    }
    (new HandoutDialog(&window_, list, shown, refused ? "What is refused is left out." : ""))->show();
}

void Course::addFolder(const QString& folder) {
    const QDir directory(folder);
    if (directory.entryList({"*.toml"}, QDir::Files).isEmpty()) {
        window_.messages().say(folder + " was not added: it holds no scenario, a file ending in .toml.",
                               Notice::Tone::Error);
        return;
    }
    QStringList folders = QSettings().value(foldersKey).toStringList();
    folders.append(directory.absolutePath());
    folders.removeDuplicates();
    QSettings().setValue(foldersKey, folders);
    showGallery(true);
    const std::vector<Lesson> list = all();
    const auto first = std::ranges::find(list, pathOf(directory.absolutePath()),
                                         [](const Lesson& lesson) { return lesson.file.parent_path(); });
    if (first != list.end()) {
        gallery_->present(list, first->file);
    }
}

void Course::forgetFolders() {
    QSettings().remove(foldersKey);
    if (page_ == gallery_) {
        showGallery(true);
    }
    refresh();
}

} // namespace symplab
