// Builds the playback controls.
#include "widgets/panels/transport_bar.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QSlider>
#include <QToolButton>
#include <algorithm>
#include <span>

#include "core/depiction/scale.hpp"
#include "widgets/overflow_row.hpp"
#include "widgets/panels/timeline.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

// A notch doubles the problem's own pace. The last is as fast as the runs go.
constexpr int slowestNotch = -7;
constexpr int fullSpeedNotch = 9;

QCheckBox* checkBoxFor(QAction* action) {
    auto* box = new QCheckBox(action->text());
    nameControl(*box, action->text());
    box->setToolTip(action->toolTip());
    QObject::connect(box, &QCheckBox::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::toggled, box, &QCheckBox::setChecked);
    return box;
}

} // namespace

TransportBar::TransportBar(Document& document, Playback& playback)
    : document_(document),
      playback_(playback),
      clock_(headingLabel("")),
      speed_(new QSlider(Qt::Horizontal)),
      speedText_(plainLabel()),
      trail_(narrowCombo("Trail", 6)),
      clockThrottle_(80, [this] { showClock(); }) {
    auto* row = new OverflowRow("Playback");
    rowLayout(this, 3)->addWidget(row);
    QAction* restart =
        addCommand("Restart", "restart", Qt::Key_R, "Back to t = 0", [this](bool) { playback_.restart(); });
    play_ = addCommand("Play", "play", Qt::Key_Space, "Play or pause",
                       [this](bool) { playback_.setPlaying(!playback_.playing()); });
    QAction* step = addCommand("Step", "step", Qt::Key_S, "Move to the end of the next step",
                               [this](bool) { playback_.stepOnce(); });
    for (QAction* action : {restart, play_, step}) {
        auto* button = new QToolButton;
        nameControl(*button, action->text());
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        row->add(button);
    }
    addCommand("Faster", "", Qt::Key_BracketRight, "",
               [this](bool) { speed_->triggerAction(QSlider::SliderSingleStepAdd); });
    addCommand("Slower", "", Qt::Key_BracketLeft, "",
               [this](bool) { speed_->triggerAction(QSlider::SliderSingleStepSub); });
    addCommand("Next encounter", "", Qt::Key_N, "Replay the next encounter",
               [this](bool) { playback_.showNeighbouringEncounter(true); });
    addCommand("Previous encounter", "", Qt::Key_P, "Replay the previous encounter",
               [this](bool) { playback_.showNeighbouringEncounter(false); });
    slowMotion_ = addCommand(
        "Slow motion", "", Qt::Key_M, "Slow down through close encounters",
        [this](bool on) { document_.changeView([on](ViewSettings& view) { view.slowMotion = on; }); });
    stepMarkers_ =
        addCommand("Mark steps", "", Qt::Key_D, "Put a dot at the end of each step", [this](bool on) {
            document_.changeView([on](ViewSettings& view) { view.options.stepMarkers = on; });
        });
    slowMotion_->setCheckable(true);
    stepMarkers_->setCheckable(true);

    nameControl(*clock_, "Clock");

    nameControl(*speed_, "Speed");
    speed_->setRange(slowestNotch, fullSpeedNotch);
    speed_->setPageStep(1);

    trail_->setToolTip("How much of the past is drawn");

    row->add(new Timeline(playback), 1);
    row->add(clock_);
    row->add(speed_);
    row->add(speedText_);
    extras_ = {speed_, speedText_, checkBoxFor(slowMotion_), checkBoxFor(stepMarkers_), trail_};
    for (QWidget* part : std::span(extras_).subspan(2)) {
        row->addOptional(part, part == trail_ ? 1 : 0);
    }
    fitToFont();
    connect(speed_, &QSlider::valueChanged, this, &TransportBar::setSpeed);
    connect(trail_, &QComboBox::activated, this, &TransportBar::setTrail);
    connect(&document, &Document::viewChanged, this, &TransportBar::showView);
    connect(&playback, &Playback::frame, this, [this] { clockThrottle_.request(); });
}

void TransportBar::setCompact(bool on) {
    for (QWidget* part : extras_) {
        part->setHidden(on);
    }
}

void TransportBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitToFont();
    }
}

void TransportBar::fitToFont() {
    for (QToolButton* button : findChildren<QToolButton*>()) {
        button->setIconSize(QSize(3, 3) * fontMetrics().height() / 2);
    }
    QFont bold = font();
    bold.setBold(true);
    clock_->setFixedWidth(QFontMetrics(bold).horizontalAdvance("t = 88888888.8 " + unit_));
    speed_->setFixedWidth(5 * fontMetrics().height());
    speedText_->setFixedWidth(fontMetrics().horizontalAdvance("Speed ×1/8.88") + 2);
}

QAction* TransportBar::addCommand(const QString& name, const QString& icon, const QKeySequence& keys,
                                  const QString& tip, const std::function<void(bool)>& act) {
    QAction* action = addAction(themedIcon(icon), name);
    action->setObjectName(name);
    action->setShortcut(keys);
    action->setToolTip(tip + " (" + keys.toString() + ")");
    connect(action, &QAction::triggered, this, act);
    return action;
}

void TransportBar::setSpeed(int notch) {
    if (const auto& experiment = document_.experiment()) {
        document_.changeView([&](ViewSettings& view) {
            view.fullSpeed = notch == fullSpeedNotch;
            view.pace = notch == 0 || view.fullSpeed
                            ? 0
                            : std::ldexp(experiment->system->facts().defaults.pace, notch);
        });
    }
}

void TransportBar::setTrail() {
    document_.changeView([this](ViewSettings& view) { view.trail = trail_->currentData().toDouble(); });
}

void TransportBar::showView() {
    const auto& experiment = document_.experiment();
    if (!experiment) {
        return;
    }
    const ViewSettings& view = document_.view();
    const SystemFacts& facts = experiment->system->facts();
    const double pace = view.pace > 0 ? view.pace : facts.defaults.pace;
    const double factor = pace / facts.defaults.pace;
    const QSignalBlocker quiet(speed_);
    speed_->setValue(view.fullSpeed
                         ? fullSpeedNotch
                         : qRound(std::clamp(std::log2(factor), 1.0 * slowestNotch, fullSpeedNotch - 1.0)));
    speedText_->setText(view.fullSpeed ? "Speed: max"
                        : factor < 1   ? "Speed ×1/" + QString::number(1 / factor, 'g', 3)
                                       : "Speed ×" + QString::number(factor, 'g', 3));
    speed_->setToolTip(
        view.fullSpeed ? "As fast as the slowest run goes"
                       : plainTip(qText("The clock gains " +
                                        withUnit(readableNumber(pace, 3), facts.timeUnit) + " a second")));
    slowMotion_->setChecked(view.slowMotion);
    stepMarkers_->setChecked(view.options.stepMarkers);

    const auto keyOf = [](double span) { return qText(numberText(span)); };
    std::vector<std::pair<QString, QString>> trails{{"Short trail", keyOf(facts.defaults.trail / 6)},
                                                    {"Normal trail", keyOf(0)},
                                                    {"Long trail", keyOf(6 * facts.defaults.trail)},
                                                    {"Whole trail", keyOf(std::abs(experiment->tEnd))}};
    if (std::ranges::count(trails, keyOf(view.trail), &std::pair<QString, QString>::second) == 0) {
        trails.emplace_back("Trail " + qText(readableNumber(view.trail, 3)), keyOf(view.trail));
    }
    fillCombo(*trail_, trails, keyOf(view.trail));
}

void TransportBar::showClock() {
    const auto& snapshot = playback_.snapshot();
    if (!snapshot) {
        return;
    }
    // Enough decimals to see the clock move, and more once it stands still.
    const SystemFacts& facts = snapshot->experiment->system->facts();
    const auto [factor, unit] = readableTimeUnit(facts.timeUnit, snapshot->experiment->tEnd);
    const double pace = factor * (document_.view().pace > 0 ? document_.view().pace : facts.defaults.pace),
                 t = factor * snapshot->t;
    const int decimals =
        std::clamp(qCeil(-std::log10(pace)) + (snapshot->replay                                    ? 6
                                               : snapshot->playing && !document_.view().slowMotion ? 1
                                                                                                   : 3),
                   0, 7);
    const QString fixed = QString::number(t, 'f', decimals);
    if (qText(unit) != std::exchange(unit_, qText(unit))) {
        fitToFont();
    }
    clock_->setText("t = " + (fixed.size() <= 10 ? fixed : qText(readableNumber(t, 4))) + " " + qText(unit));
    if (const QString name = snapshot->playing ? "Pause" : "Play"; play_->text() != name) {
        play_->setText(name);
        play_->setIcon(themedIcon(name.toLower()));
    }
}

} // namespace symplab
