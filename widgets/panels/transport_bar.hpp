// Play, step and restart; the timeline and the clock; the pace, and how trails are drawn.
#pragma once

#include "widgets/controls.hpp"
#include "widgets/session/playback.hpp"

class QSlider;

namespace symplab {

/// Its actions() carry the shortcuts, and belong in a menu too.
class TransportBar : public QWidget {
public:
    TransportBar(Document& document, Playback& playback);

    /// Leaves only the buttons, the timeline and the clock.
    void setCompact(bool on);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fitToFont();
    QAction* addCommand(const QString& name, const QString& icon, const QKeySequence& keys,
                        const QString& tip, const std::function<void(bool)>& act);
    void setSpeed(int notch);
    void setTrail();
    void showView();
    void showClock();

    Document& document_;
    Playback& playback_;
    QAction* play_ = nullptr;
    QAction* slowMotion_ = nullptr;
    QAction* stepMarkers_ = nullptr;
    QLabel* clock_;
    QSlider* speed_;
    QLabel* speedText_;
    QComboBox* trail_;
    std::vector<QWidget*> extras_; ///< what a compact bar hides
    QString unit_;                 ///< of the clock
    Throttle clockThrottle_;
};

} // namespace symplab
