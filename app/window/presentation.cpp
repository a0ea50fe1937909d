// Enters and leaves presentation mode, and keeps its type in proportion to the screen.
#include "app/window/presentation.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QMenuBar>
#include <QToolButton>
#include <algorithm>

#include "app/window/main_window.hpp"
#include "core/course/lessons.hpp"
#include "widgets/lessons/slider_bar.hpp"
#include "widgets/panels/notes_panel.hpp"
#include "widgets/panels/transport_bar.hpp"
#include "widgets/text.hpp"

namespace symplab {

Presentation::Presentation(MainWindow& window)
    : window_(window),
      bar_(new QWidget),
      question_(plainLabel()),
      place_(plainLabel({}, QPalette::PlaceholderText)) {
    nameControl(*question_, "Question");
    nameControl(*place_, "Lesson number");
    question_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QBoxLayout* top = rowLayout();
    top->setContentsMargins(10, 2, 4, 0);
    top->addWidget(question_, 1);
    top->addWidget(place_);
    top->addWidget(flatButton("Leave the presentation", "close", "Back to the window with its panels (Esc).",
                              [this] { setActive(false); }));
    QBoxLayout* column = columnLayout(bar_, 0, 0);
    column->addLayout(top);
    column->addWidget(new SliderBar(window.document()));
    bar_->hide();

    window.installEventFilter(this);
    connect(&window.document(), &Document::accepted, this, [this](bool fresh) {
        if (fresh && active_) {
            showQuestion();
        }
    });
}

void Presentation::setActive(bool on) {
    if (on == std::exchange(active_, on)) {
        return;
    }
    auto* columns = window_.findChild<QSplitter*>("reading");

    if (on) {
        window_.notes().finishEditing();
        state_ = window_.windowState();
        columns_ = columns->saveState();
        notesDeclined_ = window_.notes().isHidden() && !window_.document().scenario().notes.empty();

        hidden_ = {window_.menuBar(), &window_.sidePanel(), &window_.tables(), &window_.notes()};
        std::erase_if(hidden_, [](const QWidget* part) { return part->isHidden(); });
        std::ranges::for_each(hidden_, &QWidget::hide);
        window_.messages().hide();
        window_.setWindowState(state_ | Qt::WindowFullScreen);
        showQuestion();
    }

    window_.transport().setCompact(on);
    scaleType();
    bar_->setVisible(on);
    window_.stage().setPresenting(on);
    if (!on) {
        // The splitters and the window get their sizes back only once the layouts know of the smaller type.
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        std::ranges::for_each(hidden_, &QWidget::show);
        window_.notes().setHidden(notesDeclined_ || window_.document().scenario().notes.empty());
        columns->restoreState(columns_);

        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        window_.setWindowState(state_);
    }

    window_.course().refresh();
    window_.focusViews();
}

bool Presentation::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize && active_) {
        scaleType();
    }
    return false;
}

void Presentation::scaleType() {
    // About 38 lines of the views' text fill the screen's height, whatever its resolution.
    const double em = std::min(window_.height(), window_.width() * 3 / 4) / 38.0;
    const int usual = QFontInfo(QApplication::font()).pixelSize();
    const int size = active_ ? std::max(usual + 2, qRound(em / viewTextScale(window_))) : 0;
    if (size == std::exchange(typeSize_, size)) {
        return;
    }
    QFont font;
    if (size > 0) {
        font.setPixelSize(size);
    }
    for (QWidget* part : std::initializer_list<QWidget*>{&window_.stage(), bar_, &window_.transport(),
                                                         &window_.messages(), &window_.course().gallery()}) {
        part->setFont(font);
    }
    QFont large = font;
    if (size > 0) {
        large.setPixelSize(qRound(std::max<double>(em, size)));
    }
    question_->setFont(large);
    if (size > 0) {
        large.setPixelSize(qRound(0.85 * large.pixelSize()));
    }
    window_.notes().setFont(large);
}

void Presentation::showQuestion() {
    question_->setText(qText(leadingLine(window_.document().scenario().notes)).left(300));
    place_->setText(window_.course().place());
}

} // namespace symplab
