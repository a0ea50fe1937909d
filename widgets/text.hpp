// Text between the core and Qt.
#pragma once

#include <QStringList>
#include <filesystem>
#include <string_view>

namespace symplab {

inline QString qText(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// A clause of the core's, as a sentence of its own. A name at its start, such as q1 or tol, keeps its case.
inline QString sentence(std::string_view clause) {
    QString text = qText(clause);
    const QString first = text.section(' ', 0, 0);
    if (QStringList{"a",  "all",    "an",   "bodies", "body", "by",    "each",  "every", "follow", "initial",
                    "it", "masses", "only", "some",   "the",  "there", "these", "this",  "two",    "with"}
            .contains(first)) {
        text[0] = text[0].toUpper();
    }
    return text.isEmpty() ? text : text + ".";
}

inline std::filesystem::path pathOf(const QString& name) {
    return name.toStdString();
}

/// Tooltips are always taken for rich text, so plain text is escaped. Long lines wrap.
inline QString plainTip(const QString& text) {
    const char* opening = text.size() < 80 ? "<p style='white-space:pre'>" : "<p>";
    return text.isEmpty() ? text : opening + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

/// For menus, tabs and buttons, where an ampersand marks a shortcut.
inline QString withoutMnemonics(QString text) {
    return text.replace('&', "&&");
}

} // namespace symplab
