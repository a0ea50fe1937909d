// The light and the dark theme.
#include "widgets/theme.hpp"

#include <QWidget>
#include <algorithm>

#include "widgets/formulas/faces.hpp"

namespace symplab {
namespace {

constexpr std::array<QRgb, 8> lightRuns{0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7,
                                        0xe69f00, 0x56b4e9, 0x333333, 0x8a7a00};
constexpr std::array<QRgb, 8> darkRuns{0xff8a3d, 0x56b4e9, 0x2fd6a3, 0xe79ac6,
                                       0xf0e442, 0x8c9bff, 0xe8e8e8, 0xb5a642};
/// In line widths. Five patterns and eight colours make forty different pairs.
constexpr std::array<Dashes, 5> dashPatterns{
    {{0, 0, 0, 0}, {4, 1.8F, 4, 1.8F}, {6, 1.5F, 1.2F, 1.5F}, {1.2F, 1.4F, 1.2F, 1.4F}, {9, 2.5F, 9, 2.5F}}};

// Both rise or fall evenly in lightness: viridis, and ColorBrewer's red to blue.
constexpr std::array<QRgb, 9> sequentialStops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                              0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
constexpr std::array<QRgb, 9> divergingStops{0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7,
                                             0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b};

} // namespace

QColor Theme::background() const {
    return {dark ? 0x15181eU : 0xffffffU};
}

QColor Theme::foreground() const {
    return {dark ? 0xe6e9efU : 0x1c2027U};
}

QColor Theme::muted() const {
    return {dark ? 0x9ba4b4U : 0x5c6573U};
}

QColor Theme::grid() const {
    return {dark ? 0x272c36U : 0xe9ecf0U};
}

QColor Theme::error() const {
    return {dark ? 0xff8585U : 0xb3261eU};
}

QColor Theme::warning() const {
    return {dark ? 0xf2c14eU : 0x8a5a00U};
}

QColor Theme::colour(const Ink& ink) const {
    const auto& runs = dark ? darkRuns : lightRuns;
    switch (ink.role) {
        case Ink::Role::Run:
        case Ink::Role::Category:
            return withOpacity(ink.rgb.value_or(runs[ink.index % runs.size()]), ink.opacity);
        case Ink::Role::Exact:
            return withOpacity(dark ? 0x434b59U : 0xd0d4daU, ink.opacity);
        case Ink::Role::Guide:
            return withOpacity(dark ? 0x566073U : 0xb0b8c4U, ink.opacity);
        case Ink::Role::Sun:
            return withOpacity(dark ? 0xffd45cU : 0xf5b820U, ink.opacity);
        case Ink::Role::Surface:
            return withOpacity(dark ? 0x4a5568U : 0xe4e9f0U, ink.opacity);
        case Ink::Role::Black:
            return withOpacity(Qt::black, ink.opacity);
        case Ink::Role::Foreground:
            break;
    }
    return withOpacity(foreground(), ink.opacity);
}

QRgb Theme::colour(const ColourBar& bar, double value) {
    const double fraction =
        bar.high == bar.low && value == bar.low ? 0.5 : (value - bar.low) / (bar.high - bar.low);
    if (std::isnan(fraction)) {
        return 0;
    }
    const auto& stops = bar.diverging ? divergingStops : sequentialStops;
    const double place = std::clamp(fraction, 0.0, 1.0) * 8;
    const std::size_t stop = std::min<std::size_t>(static_cast<std::size_t>(place), 7);
    const double past = place - static_cast<double>(stop);
    const auto mix = [&](int (*part)(QRgb)) {
        return qRound(part(stops[stop]) * (1 - past) + part(stops[stop + 1]) * past);
    };
    return qRgb(mix(qRed), mix(qGreen), mix(qBlue));
}

Dashes Theme::dashes(std::size_t index) const {
    Dashes pattern = dashPatterns[index % dashPatterns.size()];
    for (float& part : pattern) {
        part *= static_cast<float>(lineWidth());
    }
    return pattern;
}

QFont Theme::font(double scale, bool bold) const {
    QFont font = fontOfFace(face);
    font.setPixelSize(std::max(1, qRound(em * scale)));
    font.setBold(bold);
    // Unhinted text has the same extent on a screen, in a PDF and in an SVG.
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QPalette Theme::palette() const {
    const QColor window(dark ? 0x20242cU : 0xf1f3f6U);
    QPalette palette(QColor(dark ? 0x303642U : 0xf7f8faU), window);
    palette.setColor(QPalette::Base, background());
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, background());
    palette.setColor(QPalette::Mid, QColor(dark ? 0x3b4251U : 0xd3d8dfU));
    palette.setColor(QPalette::Highlight, QColor(dark ? 0x3d7dc4U : 0x2f72b8U));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, QColor(dark ? 0x7db8f5U : 0x1c5fa8U));
    palette.setColor(QPalette::PlaceholderText, muted());
    palette.setColor(QPalette::BrightText, error());
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, foreground());
        palette.setColor(QPalette::Disabled, role, QColor(dark ? 0x8c95a6U : 0x8b93a0U));
    }
    return palette;
}

double viewTextScale(const QWidget& widget) {
    return std::clamp(widget.window()->height() / 700.0, 1.0, 1.5);
}

Theme themeOf(const QWidget& widget) {
    return {widget.palette().base().color().lightness() < 128,
            qRound(viewTextScale(widget) * widget.fontInfo().pixelSize())};
}

QPen linePen(const QColor& colour, double width, const Dashes& dashes) {
    QPen pen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (dashes[0] > 0) {
        pen.setDashPattern({dashes[0] / width, dashes[1] / width, dashes[2] / width, dashes[3] / width});
    }
    return pen;
}

QColor withOpacity(QColor colour, double opacity) {
    colour.setAlphaF(colour.alphaF() * static_cast<float>(std::clamp(opacity, 0.0, 1.0)));
    return colour;
}

} // namespace symplab
