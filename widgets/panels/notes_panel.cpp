// Shows notes as Markdown that loads nothing, and edits them.
#include "widgets/panels/notes_panel.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTextBrowser>
#include <QToolButton>

#include "widgets/controls.hpp"
#include "widgets/lessons/formula_object.hpp"
#include "widgets/lessons/notes_text.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// Copies formulas as they were typed.
class NotesBrowser : public QTextBrowser {
protected:
    QMimeData* createMimeDataFromSelection() const override {
        auto* copied = new QMimeData;
        copied->setText(FormulaObject::typedText(textCursor()));
        return copied;
    }
};

} // namespace

NotesPanel::NotesPanel(Document& document)
    : document_(document),
      heading_(headingLabel("Notes")),
      edit_(flatButton("Edit notes", "", "Edits the title and the notes.",
                       [this] { edit_->isChecked() ? showMode() : finishEditing(); })),
      text_(new NotesBrowser),
      title_(new QLineEdit),
      source_(new QPlainTextEdit) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setMinimumWidth(16 * fontMetrics().height());
    heading_->setWordWrap(true);
    heading_->setMinimumWidth(1);
    edit_->setCheckable(true);
    nameControl(*text_, "Notes");
    text_->setFrameShape(QFrame::NoFrame);
    text_->setOpenLinks(false);
    text_->setPlaceholderText("This scenario has no notes yet.");
    nameControl(*title_, "Title");
    title_->setPlaceholderText("Title");
    nameControl(*source_, "Notes as Markdown");
    source_->setPlaceholderText("Notes, in Markdown. Formulas go between dollar signs: $h^2 \\nabla U$");
    source_->setTabChangesFocus(true);

    QBoxLayout* top = rowLayout();
    top->addWidget(heading_, 1);
    top->addWidget(edit_);
    QBoxLayout* column = columnLayout(this, 6);
    column->addLayout(top);
    column->addWidget(text_);
    column->addWidget(title_);
    column->addWidget(source_);
    connect(&document, &Document::checked, this, &NotesPanel::refresh);
    showMode();
}

void NotesPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        setMinimumWidth(16 * fontMetrics().height());
        setNotes(*text_->document(), shown_.second);
    }
}

void NotesPanel::showMode() {
    const bool editing = edit_->isChecked();
    edit_->setText(editing ? "Done" : "Edit");
    text_->setVisible(!editing);
    title_->setVisible(editing);
    source_->setVisible(editing);
}

void NotesPanel::finishEditing() {
    if (!title_->isHidden()) {
        document_.edit("edit the notes", [this](Scenario& scenario) {
            scenario.title = title_->text().toStdString();
            scenario.notes = source_->toPlainText().toStdString();
        });
    }
    edit_->setChecked(false);
    showMode();
}

void NotesPanel::refresh() {
    const std::pair now{document_.scenario().title, document_.scenario().notes};
    if (now != shown_) {
        shown_ = now;
        heading_->setText(now.first.empty() ? "Notes" : qText(now.first).simplified().left(80));
        title_->setText(qText(now.first));
        source_->setPlainText(qText(now.second));
        setNotes(*text_->document(), now.second);
        text_->setAccessibleDescription(qText(withPlainFormulas(now.second, Markup::Markdown)));
        text_->moveCursor(QTextCursor::Start);
    }
}

} // namespace symplab
