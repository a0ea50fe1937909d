#include "widgets/editor/figure_preview.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>

#include "widgets/controls.hpp"
#include "widgets/figures/sheet_painter.hpp"

namespace symplab {

FigurePreview::FigurePreview() {
    nameControl(*this, "Preview");
    setAlignment(Qt::AlignCenter);
    setMinimumSize(420, 300);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMouseTracking(true);
}

void FigurePreview::present(std::shared_ptr<const Sheet> sheet, bool stale) {
    stale_ = stale;
    if (sheet != sheet_) {
        sheet_ = std::move(sheet);
        hovered_ = grip_ ? hovered_ : Spot{};
        renderSheet();
    }
    update();
}

QTransform FigurePreview::onto() const {
    const QSizeF shown = sheet_->size.scaled(size(), Qt::KeepAspectRatio);
    const double scale = shown.width() / sheet_->size.width();
    return {scale, 0, 0, scale, (width() - shown.width()) / 2, (height() - shown.height()) / 2};
}

void FigurePreview::renderSheet() {
    if (!sheet_) {
        return;
    }
    QImage image = sheetImage(*sheet_, devicePixelRatio() * onto().m11() * 72 / sheet_->pointsPerUnit());
    QPainter painter(&image);
    painter.setCompositionMode(QPainter::CompositionMode_DestinationOver);
    painter.fillRect(image.rect(), QBrush(Qt::lightGray, Qt::DiagCrossPattern));
    painter.fillRect(image.rect(), Qt::white);
    painter.end();
    image.setDevicePixelRatio(devicePixelRatio());
    setPixmap(QPixmap::fromImage(image));
}

void FigurePreview::paintEvent(QPaintEvent* event) {
    QLabel::paintEvent(event);
    QPainter painter(this);
    if (stale_) {
        painter.fillRect(rect(), withOpacity(palette().window().color(), 0.6));
    } else if (!hovered_.key.empty()) {
        const QColor colour = palette().highlight().color();
        painter.setPen(colour);
        painter.setBrush(withOpacity(colour, 0.08));
        painter.drawRect(onto().mapRect(hovered_.box.translated(dragged_)).adjusted(-2, -1, 2, 1));
    }
}

void FigurePreview::resizeEvent(QResizeEvent* /*event*/) {
    renderSheet();
}

void FigurePreview::mousePressEvent(QMouseEvent* event) {
    if (sheet_ && event->button() == Qt::LeftButton) {
        grip_ = onto().inverted().map(event->position());
        hovered_ = sheet_->spotAt(*grip_);
    }
}

void FigurePreview::mouseMoveEvent(QMouseEvent* event) {
    if (!sheet_) {
        return;
    }
    const QPointF point = onto().inverted().map(event->position());
    hovered_ = grip_ ? hovered_ : sheet_->spotAt(point);
    dragged_ = grip_ && !hovered_.frame.isEmpty() ? point - *grip_ : QPointF();
    setCursor(hovered_.key.empty()       ? Qt::ArrowCursor
              : hovered_.frame.isEmpty() ? Qt::PointingHandCursor
                                         : Qt::SizeAllCursor);
    update();
}

void FigurePreview::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (!std::exchange(grip_, {}) || hovered_.key.empty()) {
        return;
    }
    const Spot spot = hovered_;
    const QPointF moved = std::exchange(dragged_, {}), centre = spot.box.center() + moved;
    if (moved.manhattanLength() * onto().m11() > 3) {
        onDrop(spot, {std::clamp((centre.x() - spot.frame.left()) / spot.frame.width(), 0.0, 1.0),
                      std::clamp((spot.frame.bottom() - centre.y()) / spot.frame.height(), 0.0, 1.0)});
    }
    onClick(spot);
}

void FigurePreview::leaveEvent(QEvent* /*event*/) {
    hovered_ = grip_ ? hovered_ : Spot{};
    update();
}

} // namespace symplab
