#include "widgets/lessons/formula_object.hpp"

#include <QFontInfo>
#include <QFontMetrics>
#include <QPainter>
#include <QTextCursor>
#include <QTextDocument>
#include <cmath>

#include "widgets/formulas/faces.hpp"
#include "widgets/formulas/typesetter.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr int formulaObjectType = QTextFormat::UserObject + 1;
constexpr int formulaBoxProperty = QTextFormat::UserProperty + 1;
constexpr int formulaSourceProperty = QTextFormat::UserProperty + 2;

MathBox boxIn(const QTextFormat& format) {
    return format.property(formulaBoxProperty).value<MathBox>();
}

/// Qt stands an object on the baseline, which will do where it reaches no lower than the text. Any other is
/// centred on the letter x.
struct ObjectPlace {
    double height;
    double baseline; ///< above the object's lower edge
};

ObjectPlace placeOf(const MathBox& box, const QTextCharFormat& format) {
    if (format.verticalAlignment() == QTextCharFormat::AlignNormal) {
        return {std::ceil(box.above), 0};
    }
    const QFontMetrics metrics(format.font());
    const double middle = metrics.xHeight() / 2.0;
    const double half = std::max(box.above - middle, box.below + middle) + 0.05 * metrics.height();
    return {2 * half, half - middle};
}

} // namespace

void FormulaObject::serve(QTextDocument& document) {
    if (document.documentLayout()->handlerForObject(formulaObjectType) == nullptr) {
        document.documentLayout()->registerHandler(formulaObjectType, new FormulaObject(&document));
    }
}

void FormulaObject::insert(QTextCursor& cursor, const TextPart& formula, const QFont& font) {
    const bool display = formula.kind == TextPart::Kind::Display;
    // Beside a sans face the serif letters look small, so they are set larger, by up to a fifth.
    const auto xHeight = [](const QFont& of) { return extentOf("x", of).ink.height(); };
    const double em =
        std::round(QFontInfo(font).pixelSize() *
                   std::clamp(xHeight(font) / xHeight(Theme{.face = Face::Serif}.font()), 1.0, 1.2));
    const std::vector<FormulaLine> pieces = typesetLines(formula.formula, {Face::Serif, em, display}, 9 * em);
    const QString dollars = display ? "$$" : "$";
    QTextCharFormat format = cursor.charFormat();
    format.setObjectType(formulaObjectType);
    cursor.removeSelectedText();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        MathBox box = pieces[i].box;
        box.width += i + 1 < pieces.size() ? pieces[i + 1].gap : 0;
        const bool shallow = box.below <= QFontMetrics(font).descent() + 0.15 * em;
        format.setVerticalAlignment(shallow ? QTextCharFormat::AlignNormal : QTextCharFormat::AlignMiddle);
        format.setProperty(formulaBoxProperty, QVariant::fromValue(box));
        format.setProperty(formulaSourceProperty,
                           i == 0 ? dollars + qText(formula.text) + dollars : QString());
        cursor.insertText(QString(QChar::ObjectReplacementCharacter), format);
    }
}

QString FormulaObject::typedText(const QTextCursor& selection) {
    QString text;
    QTextCursor cursor = selection;
    for (int position = selection.selectionStart(); position < selection.selectionEnd(); ++position) {
        const QChar c = cursor.document()->characterAt(position);
        if (c == QChar::ObjectReplacementCharacter) {
            cursor.setPosition(position + 1);
            text += cursor.charFormat().stringProperty(formulaSourceProperty);
        } else {
            text += c == QChar::ParagraphSeparator || c == QChar::LineSeparator ? QChar('\n') : c;
        }
    }
    return text;
}

QSizeF FormulaObject::intrinsicSize(QTextDocument* /*document*/, int /*position*/,
                                    const QTextFormat& format) {
    const MathBox box = boxIn(format);
    return {box.width, placeOf(box, format.toCharFormat()).height};
}

void FormulaObject::drawObject(QPainter* painter, const QRectF& area, QTextDocument* /*document*/,
                               int /*position*/, const QTextFormat& format) {
    const MathBox box = boxIn(format);
    painter->save();
    painter->translate(area.left(), area.bottom() - placeOf(box, format.toCharFormat()).baseline);
    box.paint(*painter);
    painter->restore();
}

} // namespace symplab
