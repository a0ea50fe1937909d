// Typeset formulas inside a QTextDocument.
#pragma once

#include <QAbstractTextDocumentLayout>

#include "core/depiction/lettering/marked_text.hpp"

class QTextCursor;

namespace symplab {

/// Measures and draws them for a document's layout.
class FormulaObject : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)

public:
    /// Lets the document show formulas.
    static void serve(QTextDocument& document);
    /// Takes the place of the selection. A long formula is several objects, between which a line may break.
    static void insert(QTextCursor& cursor, const TextPart& formula, const QFont& font);
    /// The selection, with its formulas as they were typed.
    static QString typedText(const QTextCursor& selection);

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
    void drawObject(QPainter* painter, const QRectF& area, QTextDocument* document, int position,
                    const QTextFormat& format) override;

private:
    using QObject::QObject;
};

} // namespace symplab
