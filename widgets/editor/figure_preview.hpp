// Shows a sheet, tells what was clicked on it, and lets its notes be dragged.
#pragma once

#include <QLabel>
#include <functional>

#include "widgets/figures/sheet.hpp"

namespace symplab {

class FigurePreview : public QLabel {
public:
    FigurePreview();

    /// A sheet that is `stale` is veiled.
    void present(std::shared_ptr<const Sheet> sheet, bool stale);
    /// Where a point of the sheet is.
    QPointF placeOf(const QPointF& point) const { return onto().map(point); }
    const std::shared_ptr<const Sheet>& sheet() const { return sheet_; }

    std::function<void(const Spot&)> onClick;
    /// `at` is the note's new centre in its frame's unit square.
    std::function<void(const Spot&, const QPointF& at)> onDrop;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    QTransform onto() const;
    void renderSheet();

    std::shared_ptr<const Sheet> sheet_;
    bool stale_ = false;
    Spot hovered_;
    std::optional<QPointF> grip_; ///< where on the sheet the button went down
    QPointF dragged_;
};

} // namespace symplab
