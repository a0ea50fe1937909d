// A scenario's notes beside the views, and the editor of them and of its title.
#pragma once

#include <QWidget>

#include "widgets/session/document.hpp"

class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QTextBrowser;

class QToolButton;

namespace symplab {

class NotesPanel : public QWidget {
public:
    explicit NotesPanel(Document& document);

    /// Puts what is being typed into the document, and goes back to showing it.
    void finishEditing();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showMode();
    void refresh();

    Document& document_;
    QLabel* heading_;
    QToolButton* edit_;
    QTextBrowser* text_;
    QLineEdit* title_;
    QPlainTextEdit* source_;
    std::pair<std::string, std::string> shown_;
};

} // namespace symplab
