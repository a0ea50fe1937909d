// A paint device that draws nothing, and notes where the ink of each piece of text would lie.
#pragma once

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <cmath>
#include <vector>

namespace symplab::testing {

class DrawnText : public QPaintDevice {
public:
    struct Piece {
        QString text;
        QPainterPath ink;
        double size; ///< of its font, in the device's units
    };

    std::vector<Piece> pieces;

    QPaintEngine* paintEngine() const override { return &engine_; }

protected:
    int metric(PaintDeviceMetric metric) const override {
        return metric == PdmWidth || metric == PdmHeight ? 100000
               : metric == PdmDevicePixelRatioScaled     ? static_cast<int>(devicePixelRatioFScale())
               : metric == PdmDevicePixelRatio           ? 1
               : metric <= PdmDepth                      ? 32
               : metric <= PdmPhysicalDpiY               ? 96
                                                         : QPaintDevice::metric(metric);
    }

private:
    class Engine : public QPaintEngine {
    public:
        Engine() : QPaintEngine(AllFeatures) {}

        bool begin(QPaintDevice* /*device*/) override { return true; }
        bool end() override { return true; }
        Type type() const override { return User; }
        void updateState(const QPaintEngineState& /*state*/) override {}
        void drawPixmap(const QRectF& /*to*/, const QPixmap& /*image*/, const QRectF& /*from*/) override {}
        void drawPath(const QPainterPath& /*path*/) override {}
        void drawEllipse(const QRectF& /*box*/) override {}
        void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
        void drawTextItem(const QPointF& at, const QTextItem& item) override {
            QPainterPath ink;
            ink.addText(at, item.font(), item.text());
            const QTransform& onto = painter()->transform();
            static_cast<DrawnText*>(paintDevice())
                ->pieces.push_back({item.text(), onto.map(ink),
                                    item.font().pixelSize() * std::hypot(onto.m11(), onto.m12())});
        }
    };

    mutable Engine engine_;
};

} // namespace symplab::testing
