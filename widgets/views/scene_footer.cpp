#include "widgets/views/scene_footer.hpp"

#include "core/depiction/label_text.hpp"
#include "core/depiction/scale.hpp"
#include "core/model/descriptors.hpp"

namespace symplab {

Annotation footerOf(const Scene& scene, const QRectF& area, double scale, const Theme& theme) {
    Annotation footer;
    const double em = theme.em;
    double top = area.top();
    if (scene.scaleBar) {
        const double size = roundedDown(area.width() / 3 / scale);
        const QPointF left(area.left(), top + 0.7 * em), right = left + QPointF(size * scale, 0);
        const QPointF tick(0, 0.25 * em);
        for (const QLineF& line :
             {QLineF(left, right), {left - tick, left + tick}, {right - tick, right + tick}}) {
            footer.rules.push_back({line, theme.foreground(), 0.8 * theme.lineWidth()});
        }
        footer.texts
            .emplace_back(withScripts(readableNumber(size, 2) + " " + *scene.scaleBar), TextStyle{smallScale},
                          theme)
            .put(right + QPointF(0.5 * em, 0), Qt::AlignLeft);
        top += 1.45 * em;
    }
    const Qt::Alignment align = scene.scaleBar ? Qt::AlignLeft : Qt::AlignHCenter;
    for (const std::string& caption : scene.captions) {
        PlacedText text(withScripts(withoutFormulas(caption)), {captionScale, false, theme.muted(), align},
                        theme, area.width());
        text.put({scene.scaleBar ? area.left() : area.center().x(), top}, align | Qt::AlignTop);
        top = text.box.bottom() + 0.05 * em;
        footer.texts.push_back(std::move(text));
    }
    return footer;
}

} // namespace symplab
