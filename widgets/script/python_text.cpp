#include "widgets/script/python_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/depiction/matplotlib_text.hpp"

namespace symplab {

std::string pythonString(const std::string& text) {
    const auto control = [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; };
    // A raw literal leaves a formula readable.
    if (text.find('\\') != std::string::npos && text.find('"') == std::string::npos &&
        !text.ends_with('\\') && std::ranges::none_of(text, control)) {
        return "r\"" + text + '"';
    }
    std::string literal = "\"";
    for (const char c : text) {
        literal += c == '\n'               ? "\\n"
                   : control(c)            ? fmt::format("\\x{:02x}", static_cast<int>(c))
                   : c == '"' || c == '\\' ? std::string{'\\', c}
                                           : std::string(1, c);
    }
    return literal + '"';
}

std::string PythonWords::text(const PlacedText& placed) {
    std::string lines;
    for (const QString& line : placed.lines) {
        lines.append(&line == placed.lines.data() ? "" : "\n").append(matplotlibText(line.toStdString()));
    }
    // matplotlib drops a label that starts with an underscore.
    return pythonString((lines.starts_with('_') ? " " : "") + lines);
}

std::string PythonWords::colour(const QColor& colour) {
    return '"' + colour.name().toStdString() +
           (colour.alpha() < 255 ? fmt::format("{:02x}", colour.alpha()) : "") + '"';
}

std::string PythonWords::points(double units) const {
    return fmt::format("{:.3g}", units * sheet_.pointsPerUnit());
}

std::string PythonWords::place(const QPointF& point) const {
    return fmt::format("{:.4f}, {:.4f}", point.x() / sheet_.size.width(),
                       1 - point.y() / sheet_.size.height());
}

std::string PythonWords::rectangle(const QRectF& box) const {
    return fmt::format("[{}, {:.4f}, {:.4f}]", place(box.bottomLeft()), box.width() / sheet_.size.width(),
                       box.height() / sheet_.size.height());
}

std::string PythonWords::line(const QPen& pen) const {
    std::string dashes;
    for (const double part : pen.style() == Qt::SolidLine ? QList<qreal>() : pen.dashPattern()) {
        dashes += (dashes.empty() ? ", dashes=[" : ", ") + points(part * pen.widthF());
    }
    return fmt::format("color={}, lw={}{}", colour(pen.color()), points(pen.widthF()),
                       dashes.empty() ? "" : dashes + "]");
}

std::string PythonWords::marker(const char* shape, const QColor& ink, double size) const {
    return fmt::format(R"(color={}, ls="", marker="{}", ms={}, mew={})", colour(ink), shape, points(size),
                       *shape == 'x' ? points(sheet_.theme.lineWidth()) : "0");
}

std::string PythonWords::symbol(std::size_t symbol, const Ink& ink) const {
    const Theme& theme = sheet_.theme;
    return fmt::format(R"(marker="{}", ms={}, mew={}, mfc={})", "os^Dv*<>"[(symbol - 1) % 8],
                       points(0.52 * theme.em), points(1.2 * theme.hairline()),
                       colour(symbol > 8 ? theme.background() : theme.colour(ink)));
}

std::string PythonWords::textStatement(const PlacedText& placed) const {
    if (placed.empty()) {
        return {};
    }
    const TextStyle& style = placed.style;
    const bool left = style.align == Qt::AlignLeft;
    // matplotlib's baseline is that of the last line.
    const QPointF at(left ? placed.box.left() : placed.box.center().x(),
                     placed.box.bottom() - placed.descent());
    std::string more = left ? "" : R"(, ha="center")";
    more += style.scale != 1 ? ", size=" + points(style.scale * sheet_.theme.em) : "";
    more += style.bold ? R"(, weight="bold")" : "";
    more += style.colour != sheet_.theme.foreground() ? ", color=" + colour(style.colour) : "";
    more += placed.backing.isValid() ? ", bbox=veil" : "";
    return fmt::format("fig.text({}, {}{})\n", place(at), text(placed), more);
}

std::string PythonWords::handle(const Legend::Entry& entry) const {
    using Sample = LegendKey::Sample;
    const Theme& theme = sheet_.theme;
    const LegendKey& key = entry.key;
    const QColor ink = theme.colour(key.ink);
    const std::string style =
        key.sample == Sample::Line
            ? line(linePen(ink, key.size * key.ink.width * theme.lineWidth(), theme.dashes(key.ink.dashes))) +
                  (key.symbol > 0 ? ", " + symbol(key.symbol, key.ink) : "")
        : key.sample == Sample::Dot      ? marker("o", ink, 2 * key.size * theme.bodyRadius())
        : key.sample == Sample::Patch    ? marker("s", ink, 0.9 * theme.em)
        : key.sample == Sample::Cross    ? marker("x", ink, 0.7 * theme.em)
        : key.sample == Sample::Triangle ? marker("v", ink, 0.6 * theme.em)
                                         : R"(ls="")";
    return fmt::format("    Line2D([], [], {}, label={}),\n", style, text(entry.text));
}

std::string PythonWords::legendStatement(const Legend& legend) const {
    std::string handles;
    double longest = 0, mean = 0;
    for (const Legend::Entry& entry : legend.entries) {
        handles += handle(entry);
        longest = std::max(longest, entry.sample.width());
        mean += entry.sample.width() / static_cast<double>(legend.entries.size());
    }
    // matplotlib gives all samples one length. Their mean keeps a full row as wide as it is.
    const double growth = (longest - mean) * static_cast<double>(legend.columns) + sheet_.theme.em;
    const double room = std::min(legend.box.left(), sheet_.size.width() - legend.box.right());
    const double length = (growth / 2 < room ? longest : 0.9 * mean) / (smallScale * sheet_.theme.em);
    return handles.empty() ? ""
                           : fmt::format(
                                 "fig.legend(handles=[\n{}], ncol={}, frameon={}, handlelength={:.2g}, "
                                 "loc=\"center\", bbox_to_anchor=({}))\n",
                                 handles, legend.columns, legend.backed ? "True" : "False", length,
                                 place(legend.box.center()));
}

} // namespace symplab
