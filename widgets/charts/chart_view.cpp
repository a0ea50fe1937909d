// Feeds Qt Charts, and handles the pointer on a chart.
#include "widgets/charts/chart_view.hpp"

#include <QElapsedTimer>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QMouseEvent>
#include <QValueAxis>
#include <algorithm>

#include "widgets/text.hpp"
#include "widgets/views/axes_painter.hpp"

namespace symplab {

ChartView::ChartView() : across_(new QValueAxis), up_(new QValueAxis) {
    setFrameShape(QFrame::NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setViewportUpdateMode(QGraphicsView::FullViewportUpdate);
    setInteractive(false);
    setAcceptDrops(false);
    setMinimumSize(160, 110);
    viewport()->setMouseTracking(true);
    chart()->legend()->hide();
    chart()->setBackgroundVisible(false);
    chart()->setMargins({});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->addAxis(across_, Qt::AlignBottom);
    chart()->addAxis(up_, Qt::AlignLeft);
    for (QValueAxis* axis : {across_, up_}) {
        axis->setRange(0, 1);
        axis->hide();
    }
}

void ChartView::setData(Chart data, std::vector<QString> names, double clock) {
    QElapsedTimer timer;
    timer.start();
    data_ = std::move(data);
    names_ = std::move(names);
    clock_ = clock;
    const Theme theme = themeOf(*this);
    frame_ = chartFrame(data_, rect(), theme);
    if (chart()->plotArea() != frame_) {
        chart()->setPlotArea(frame_);
    }

    ChartDrawing drawing = chartDrawing(data_, frame_, theme);
    bands_ = std::move(drawing.bands);
    const std::vector<ChartLine>& lines = drawing.lines;
    while (lines_.size() < lines.size()) {
        auto* series = lines_.emplace_back(new QLineSeries);
        chart()->addSeries(series);
        series->attachAxis(across_);
        series->attachAxis(up_);
    }
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        // The parts join outside the plot, where Qt Charts cuts them off.
        QList<QPointF> points;
        for (const Polyline& part : clipped(i < lines.size() ? lines[i].points : Polyline(), 0.05)) {
            points += polygonOf(part);
        }
        if (i < lines.size() && lines_[i]->pen() != lines[i].pen) {
            lines_[i]->clear();
            lines_[i]->setPen(lines[i].pen);
        }
        if (lines_[i]->points() != points) {
            lines_[i]->replace(points);
        }
    }
    viewport()->update();
    feedCost_ = static_cast<int>(timer.elapsed());
}

void ChartView::paintEvent(QPaintEvent* event) {
    QElapsedTimer timer;
    timer.start();
    QChartView::paintEvent(event);
    paintCost_ = static_cast<int>(timer.elapsed());
}

void ChartView::drawBackground(QPainter* painter, const QRectF& area) {
    const Theme theme = themeOf(*this);
    painter->fillRect(area.adjusted(-1, -1, 1, 1), theme.background());
    if (!data_.series.empty()) {
        paintGrid(*painter, liveAxes(frame_, data_.time, data_.value, theme), theme);
        paintBands(*painter, bands_, frame_);
    }
}

void ChartView::drawForeground(QPainter* painter, const QRectF& /*area*/) {
    if (data_.series.empty()) {
        return;
    }
    const Theme theme = themeOf(*this);
    const double now = data_.fractionAt(clock_);
    const auto later = [&](const ChartSeries& series) {
        return !series.points.empty() && std::abs(series.points.back().t) > std::abs(clock_);
    };
    if (now < 1 && std::ranges::any_of(data_.series, later)) {
        QRectF future = frame_;
        future.setLeft(frame_.left() + std::max(0.0, now) * frame_.width());
        painter->fillRect(future, withOpacity(theme.background(), 0.55));
        painter->setPen(QPen(theme.muted(), theme.hairline()));
        painter->drawLine(future.topLeft(), future.bottomLeft());
    }
    paintChartFront(*painter, data_, rect(), theme);
    if (selectionStart_ && pointer_) {
        const QRectF band(QPointF(*selectionStart_, frame_.top()), QPointF(pointer_->x(), frame_.bottom()));
        painter->fillRect(band.normalized() & frame_, withOpacity(palette().highlight().color(), 0.2));
    } else if (pointer_ && frame_.contains(*pointer_)) {
        paintReadOut(*painter, theme);
    }
}

std::vector<std::pair<const ChartSeries*, Reading>> ChartView::valuesAt(double x) const {
    std::vector<std::pair<const ChartSeries*, Reading>> values;
    for (const ChartSeries& series : data_.series) {
        if (const auto reading = readingAt(data_, series, fractionOf(x), 4 / frame_.width())) {
            values.emplace_back(&series, *reading);
        }
    }
    return values;
}

QStringList ChartView::readOut(const QPointF& point) const {
    const double t = data_.timeAt(fractionOf(point.x()));
    const double perPixel = std::abs(data_.timeAt(fractionOf(point.x() + 1)) - t);
    const int digits = std::clamp(static_cast<int>(std::log10(std::abs(t) / perPixel + 1)) + 2, 3, 15);
    const auto timeText = [&](double time) {
        return ("t = " +
                qText(readableNumber(std::abs(data_.timeFactor) * time, digits) + " " + data_.timeUnit))
            .trimmed();
    };
    QStringList lines{timeText(t)};
    for (const auto& [series, reading] : valuesAt(point.x())) {
        QString line = names_[series->run] + (series->channel.empty() ? "" : ", " + qText(series->channel));
        // A value belongs to a step, which may lie some way from the pointer.
        if (reading.least == reading.greatest && timeText(reading.least.t) != lines.front()) {
            line += " (" + timeText(reading.least.t) + ")";
        }
        const QString least = qText(readableNumber(reading.least.value, 3));
        const QString greatest = qText(readableNumber(reading.greatest.value, 3));
        lines.append(line + ":  " + least + (least == greatest ? "" : " to " + greatest));
    }
    return lines;
}

void ChartView::paintReadOut(QPainter& painter, const Theme& theme) const {
    const double x = pointer_->x();
    painter.setPen(QPen(theme.muted(), theme.hairline()));
    painter.drawLine(QLineF(x, frame_.top(), x, frame_.bottom()));

    const double row = 1.2 * theme.em;
    const QStringList lines = readOut(*pointer_).mid(0, std::max(2, static_cast<int>(height() / row) - 1));
    painter.setFont(theme.font(0.88));
    double widest = 0;
    for (const QString& line : lines) {
        widest = std::max(widest, textBox(painter.font(), {}, {}, line).width());
    }
    QRectF box(x + 0.7 * theme.em, frame_.top() + 2, widest + 2.2 * theme.em,
               row * (static_cast<double>(lines.size()) + 0.5));
    if (box.right() > width()) {
        box.moveLeft(std::max(1.0, x - 0.7 * theme.em - box.width()));
    }
    painter.setBrush(withOpacity(theme.background(), 0.94));
    painter.drawRoundedRect(box, 4, 4);
    const auto values = valuesAt(x);
    for (int i = 0; i < lines.size(); ++i) {
        const QPointF start(box.left() + 0.9 * theme.em, box.top() + (i + 0.75) * row);
        painter.setPen(theme.foreground());
        paintText(painter, start + QPointF(0.7 * theme.em, 0), Qt::AlignLeft, lines[i]);
        if (i > 0) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme.colour(values[static_cast<std::size_t>(i - 1)].first->ink));
            painter.drawEllipse(start, 0.3 * theme.em, 0.3 * theme.em);
        }
    }
}

const ChartMark* ChartView::markAt(const QPointF& point) const {
    const double em = themeOf(*this).em;
    const ChartMark* nearest = nullptr;
    double least = 0.5 * em;
    for (const ChartMark& mark : data_.marks) {
        const double distance =
            std::abs(data_.fractionAt(mark.encounter.t) - fractionOf(point.x())) * frame_.width();
        if (distance <= least && std::abs(point.y() - frame_.top()) < 0.7 * em) {
            least = distance;
            nearest = &mark;
        }
    }
    return nearest;
}

void ChartView::askForRange(double fromFraction, double toFraction) {
    const double from = data_.timeAt(fromFraction);
    const double to = data_.timeAt(toFraction);
    if (std::abs(to - from) > 1e-11 * std::abs(to)) {
        onRange(from, to);
    }
}

void ChartView::resizeEvent(QResizeEvent* event) {
    QChartView::resizeEvent(event);
    onStale();
}

void ChartView::changeEvent(QEvent* event) {
    QChartView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        onStale();
    }
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    viewport()->update();
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (const ChartMark* mark = markAt(*pointer_); mark != nullptr && event->button() == Qt::LeftButton) {
        onEncounter(Encounter(mark->encounter));
    } else if (event->button() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        selectionStart_ = pointer_->x();
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF here = event->position();
    if (event->buttons() != Qt::NoButton && !selectionStart_ && pointer_) {
        const double shift = (pointer_->x() - here.x()) / frame_.width();
        askForRange(shift, 1 + shift);
    }
    pointer_ = here;
    viewport()->setCursor(markAt(here) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
    viewport()->update();
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<double> start = std::exchange(selectionStart_, std::nullopt);
    const double end = event->position().x();
    if (start && std::abs(end - *start) > 5) {
        askForRange(std::clamp(fractionOf(std::min(*start, end)), 0.0, 1.0),
                    std::clamp(fractionOf(std::max(*start, end)), 0.0, 1.0));
    }
    viewport()->update();
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    onRange(0, 0);
}

void ChartView::wheelEvent(QWheelEvent* event) {
    const double kept = std::pow(0.75, event->angleDelta().y() / 120.0);
    const double fixed = std::clamp(fractionOf(event->position().x()), 0.0, 1.0);
    askForRange(fixed * (1 - kept), fixed + (1 - fixed) * kept);
}

} // namespace symplab
