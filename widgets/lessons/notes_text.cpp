// Takes the formulas out, has Qt read the Markdown, and sets them where they stood.
#include "widgets/lessons/notes_text.hpp"

#include <QFontInfo>
#include <QFontMetrics>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextDocumentFragment>

#include "widgets/lessons/formula_object.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// A character for private use. A formula's number between two of them stands for it while Qt reads the rest.
constexpr QChar formulaMark(0xe000);

void setFormula(QTextCursor& cursor, const TextPart& formula) {
    // The format's own font knows nothing of a heading's size.
    QFont font = cursor.document()->defaultFont();
    const int level = cursor.blockFormat().headingLevel();
    font.setPixelSize(qRound(QFontInfo(font).pixelSize() * (level == 1 || level == 2 ? 1.2 : 1)));
    FormulaObject::insert(cursor, formula, font);
    if (formula.kind == TextPart::Kind::Display) {
        QTextBlockFormat centred;
        centred.setAlignment(Qt::AlignHCenter);
        cursor.mergeBlockFormat(centred);
    }
}

void removeImages(QTextDocument& document) {
    for (int position = document.characterCount() - 2; position >= 0; --position) {
        if (document.characterAt(position) == QChar::ObjectReplacementCharacter) {
            QTextCursor cursor(&document);
            cursor.setPosition(position);
            cursor.setPosition(position + 1, QTextCursor::KeepAnchor);
            cursor.insertText("[image]", QTextCharFormat());
        }
    }
}

/// Qt's own headings are too large for a narrow column, and its margins do not grow with the type.
void setSpacing(QTextDocument& document, int line) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        QTextCursor cursor(block);
        if (!format.hasProperty(QTextFormat::BlockCodeLanguage)) {
            format.setTopMargin((format.headingLevel() > 0 ? 0.8 : 0.3) * line);
            format.setBottomMargin(0.3 * line);
            cursor.setBlockFormat(format);
        }
        if (format.headingLevel() > 0) {
            QTextCharFormat size;
            size.setProperty(QTextFormat::FontSizeAdjustment, format.headingLevel() <= 2 ? 1 : 0);
            cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(size);
        }
    }
}

} // namespace

void setNotes(QTextDocument& document, std::string_view markdown) {
    const std::vector<TextPart> parts = splitAtFormulas(markdown, Markup::Markdown);
    QString marked;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const QString mark = formulaMark + QString::number(i) + formulaMark;
        marked += parts[i].kind == TextPart::Kind::Text      ? qText(parts[i].text).remove(formulaMark)
                  : parts[i].kind == TextPart::Kind::Display ? "\n\n" + mark + "\n\n"
                                                             : mark;
    }
    // Qt loads an image when it lays it out, so images go while the text is in a document that has no layout.
    QTextDocument parsed;
    parsed.setDefaultFont(document.defaultFont());
    parsed.setMarkdown(marked, QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                   QTextDocument::MarkdownNoHTML);
    removeImages(parsed);
    const QRegularExpression marks(formulaMark + QString("([0-9]+)") + formulaMark);
    for (QTextCursor cursor = parsed.find(marks); !cursor.isNull(); cursor = parsed.find(marks, cursor)) {
        // Markdown's entities can spell a mark too.
        if (const auto i = cursor.selectedText().remove(formulaMark).toULongLong();
            i < parts.size() && parts[i].kind != TextPart::Kind::Text) {
            setFormula(cursor, parts[i]);
        }
    }
    const int line = QFontMetrics(document.defaultFont()).height();
    setSpacing(parsed, line);
    document.clear();
    FormulaObject::serve(document);
    document.setIndentWidth(1.5 * line);
    QTextCursor(&document).insertFragment(QTextDocumentFragment(&parsed));
    QTextCursor(&document).setBlockFormat(parsed.begin().blockFormat());
}

} // namespace symplab
