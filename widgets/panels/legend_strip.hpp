// A title and a legend, above the views or a study.
#pragma once

#include <QWidget>
#include <functional>

#include "widgets/views/legend.hpp"

namespace symplab {

class LegendStrip : public QWidget {
public:
    LegendStrip();

    /// Either may be empty.
    void present(const QString& title, std::vector<LegendKey> entries);

    /// Where an entry is in the widget.
    QRectF boxOf(std::size_t entry) const;

    /// Where this is set, entries can be clicked.
    std::function<void(const LegendKey&)> onClick;

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    const LegendKey* entryAt(const QPointF& point) const;
    double titleHeight() const;
    void fitHeight();

    QString title_;
    std::vector<LegendKey> entries_;
};

} // namespace symplab
