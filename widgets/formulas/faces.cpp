#include "widgets/formulas/faces.hpp"

#include <QDir>
#include <QFontDatabase>
#include <QFontMetricsF>
#include <QHash>
#include <mutex>

#include "core/course/lessons.hpp"

namespace symplab {
namespace {

void loadFonts() {
    // The system may have another version of a font. Ours wins only where the system's are listed first.
    QFontDatabase::families();
    const QDir folder(programDataFolder() / "fonts");
    bool loaded = false;
    for (const QString& name : folder.entryList({"*.ttf"}, QDir::Files)) {
        loaded = QFontDatabase::addApplicationFont(folder.filePath(name)) >= 0 || loaded;
    }
    if (!loaded) {
        qWarning("Symplab's fonts are missing from share/symplab/fonts, so others of this system are used.");
    }
}

} // namespace

QFont fontOfFace(Face face) {
    QFont font;
    if (face == Face::Desktop) {
        return font;
    }
    static std::once_flag once;
    std::call_once(once, loadFonts);
    // Each supplies the signs that the other lacks.
    const QString sans = QStringLiteral("DejaVu Sans"), serif = QStringLiteral("STIXGeneral");
    font.setFamilies(face == Face::Sans ? QStringList{sans, serif} : QStringList{serif, sans});
    font.setStyleHint(face == Face::Sans ? QFont::SansSerif : QFont::Serif);
    font.setStyleName({});
    font.setItalic(false);
    // Any letter spacing turns ligatures off, which would hide a word such as "first" from a search.
    font.setLetterSpacing(QFont::PercentageSpacing, 100);
    return font;
}

LetterExtent extentOf(const QString& text, const QFont& font) {
    constexpr int size = 1024;
    constexpr qsizetype mostKept = 20000, longestKept = 200;
    static std::mutex mutex;
    static QHash<QString, LetterExtent> known;
    const QString key =
        font.families().join(',') + (font.bold() ? 'B' : 'b') + (font.italic() ? 'I' : 'i') + text;
    const std::scoped_lock lock(mutex);
    if (const auto found = known.constFind(key); found != known.constEnd()) {
        return *found;
    }
    QFont large = font;
    large.setPixelSize(size);
    const QFontMetricsF metrics(large);
    // Qt's sums of widths overflow on a very long text.
    constexpr qsizetype stretch = 2000;
    LetterExtent extent;
    for (qsizetype at = 0; at < text.size(); at += stretch) {
        const QString part = text.mid(at, stretch);
        const QRectF ink = metrics.tightBoundingRect(part);
        if (!part.trimmed().isEmpty()) {
            extent.ink |= QRectF(ink.topLeft() / size, ink.size() / size).translated(extent.advance, 0);
        }
        extent.advance += metrics.horizontalAdvance(part) / size;
    }
    if (known.size() >= mostKept) {
        known.clear();
    }
    if (text.size() <= longestKept) {
        known.insert(key, extent);
    }
    return extent;
}

} // namespace symplab
