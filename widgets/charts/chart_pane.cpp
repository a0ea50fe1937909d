// Keeps a chart up to date, at a rate that leaves most of the time to the moving views.
#include "widgets/charts/chart_pane.hpp"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>
#include <algorithm>

#include "core/depiction/lettering/marked_text.hpp"
#include "widgets/charts/axis_form.hpp"
#include "widgets/charts/chart_view.hpp"
#include "widgets/charts/quantity_list.hpp"
#include "widgets/charts/underlined_tabs.hpp"
#include "widgets/text.hpp"

namespace symplab {

ChartPane::ChartPane(Document& document, Playback& playback, Place place)
    : ViewFrame(place == Place::First ? "Chart" : "Second chart"),
      document_(document),
      playback_(playback),
      place_(place),
      tabs_(new UnderlinedTabs),
      logTime_(flatButton("Log time", "", "A logarithmic time axis, on which a power law is a straight line.",
                          [this] {
                              document_.changeView([](ViewSettings& view) {
                                  view.range.logarithmic = !view.range.logarithmic;
                              });
                          })),
      axes_(flatButton(place == Place::First ? "Chart: axes" : "Second chart: axes", "options",
                       "Sets the scales and the limits of the axes.", [this] { editAxes(); })),
      view_(new ChartView),
      throttle_(50, [this] { redraw(); }) {
    const bool first = place == Place::First;
    const QString name = first ? "Chart" : "Second chart";
    nameControl(*view_, name);
    nameControl(*tabs_, name + ": quantity",
                "Drag across the chart or scroll to zoom, Shift-drag to pan, double-click to reset.");

    logTime_->setCheckable(true);
    QToolButton* more =
        flatButton(name + ": more", "", "Lists all that can be charted, and takes a formula of your own.",
                   [this] { pickQuantity(); });
    more->setText("More…");
    more->setAutoRaise(true);
    header().add(tabs_, 1);
    header().addOptional(more, 7);
    header().addOptional(logTime_, 2);
    header().addOptional(axes_, 3);
    logTime_->setVisible(first);
    split_ = flatButton(first ? "Add a second chart" : "Close the second chart", first ? "split" : "close",
                        first ? "Shows or hides a second chart beside this one." : "Closes this chart.",
                        [this] { toggleSecond(); });
    header().addOptional(split_, first ? 0 : 4);
    setBody(view_);
    offerMenu(*view_);
    offerMenu(*view_->viewport());

    view_->onRange = [this](double from, double to) { zoom(from, to); };
    view_->onEncounter = [this](const Encounter& encounter) { playback_.showEncounter(encounter); };
    view_->onStale = [this] { throttle_.runNow(); };
    connect(tabs_, &QTabBar::currentChanged, this,
            [this](int tab) { choose(charts_[static_cast<std::size_t>(tab)].key); });
    connect(&playback, &Playback::frame, this, [this] {
        // A chart that was asked for arrives some frames later.
        if (playback_.snapshot() && chartsOf(*playback_.snapshot()) != charts_) {
            showTabs();
            throttle_.setInterval(0);
        }
        throttle_.request();
    });
    connect(&playback, &Playback::loaded, this, [this] {
        showTabs();
        throttle_.setInterval(0);
    });
    connect(&document, &Document::viewChanged, this, [this] {
        showTabs();
        if (drawn_ != std::pair{key(), settings()}) {
            throttle_.runNow();
        }
    });
}

void ChartPane::setPresenting(bool on) {
    ViewFrame::setPresenting(on);
    split_->setHidden(on);
    axes_->setHidden(on);
}

std::string ChartPane::key() const {
    const auto [first, second] = shownCharts(charts_, document_.view());
    return place_ == Place::First ? first : second;
}

void ChartPane::showTabs() {
    const QSignalBlocker quiet(tabs_);
    if (auto charts = playback_.snapshot() ? chartsOf(*playback_.snapshot()) : charts_; charts != charts_) {
        charts_ = std::move(charts);
        while (tabs_->count() > 0) {
            tabs_->removeTab(0);
        }
        for (const ChartName& chart : charts_) {
            tabs_->addTab(withoutMnemonics(qText(chart.title)));
        }
    }
    const auto current =
        static_cast<int>(std::ranges::find(charts_, key(), &ChartName::key) - charts_.begin());
    tabs_->setCurrentIndex(current);
    tabs_->updateGeometry();
    logTime_->setChecked(document_.view().range.logarithmic);
    const ValueAxis axis = settings().axis;
    setZoomed(document_.view().range.zoomed() || axis.from || axis.to);
}

void ChartPane::redraw() {
    const auto& snapshot = playback_.snapshot();
    if (!snapshot || isHidden()) {
        return;
    }
    std::vector<QString> names;
    for (const RunPlan& run : snapshot->experiment->runs) {
        names.push_back(qText(withPlainFormulas(run.label)));
    }
    drawn_ = {key(), settings()};
    const auto pixels = static_cast<std::size_t>(view_->width() / 2);
    view_->setData(makeChart(*snapshot, drawn_.first, drawn_.second, pixels), std::move(names), snapshot->t);
    throttle_.setInterval(std::clamp(8 * view_->costMilliseconds(), 50, 1000));
}

void ChartPane::zoom(double from, double to) {
    const double tEnd = document_.experiment() ? document_.experiment()->tEnd : 0;
    const double sign = tEnd < 0 ? -1 : 1;
    const double span = sign * (to - from);
    // A range that runs past an end slides back inside.
    const bool whole = span <= 0 || span >= std::abs(tEnd);
    const double start = whole ? 0 : std::clamp(sign * from, 0.0, std::abs(tEnd) - span);
    document_.changeView([&](ViewSettings& view) {
        view.range.from = sign * start;
        view.range.to = whole ? 0 : sign * (start + span);
    });
}

void ChartPane::resetZoom() {
    setAxis({settings().axis.scale});
    zoom(0, 0);
}

ChartSettings ChartPane::settings() const {
    const ViewSettings& view = document_.view();
    const bool first = place_ == Place::First;
    // Limits that were typed for a chart that these runs lack do not suit the one that stands in for it.
    const std::string& asked = first ? view.chart : view.secondChart;
    return {view.range, asked.empty() || asked == key() ? (first ? view.axis : view.secondAxis) : ValueAxis{},
            view.hidden};
}

void ChartPane::choose(std::string key) {
    document_.changeView([&](ViewSettings& view) {
        (place_ == Place::First ? view.chart : view.secondChart) = std::move(key);
        // GCC 12 corrupts b in `(c ? a : b) = {}`, so the axis is named first.
        ValueAxis& axis = place_ == Place::First ? view.axis : view.secondAxis;
        axis = {};
    });
}

void ChartPane::setAxis(const ValueAxis& axis) {
    document_.changeView([&, shown = key()](ViewSettings& view) {
        if (axis != ValueAxis{}) {
            (place_ == Place::First ? view.chart : view.secondChart) = shown;
        }
        (place_ == Place::First ? view.axis : view.secondAxis) = axis;
    });
}

void ChartPane::pickQuantity() {
    if (!document_.experiment()) {
        return;
    }
    std::vector<Quantity> list = quantitiesOf(*document_.experiment(), true);
    // Tabs that there is no room for head the list.
    for (int tab = tabs_->count(); tab-- > 0;) {
        const ChartName& chart = charts_[static_cast<std::size_t>(tab)];
        if (tabs_->boxOf(tab).isEmpty() && std::ranges::count(list, chart.key, &Quantity::key) == 0) {
            list.insert(list.begin(), {chart.key, chart.title});
        }
    }
    (new QuantityList(document_, *this, std::move(list), true, [this](const std::string& key) {
        choose(key);
    }))->show();
}

void ChartPane::editAxes() {
    if (document_.experiment()) {
        (new AxisForm(document_, *this, view_->data(), settings().axis, [this](const ValueAxis& axis) {
            setAxis(axis);
        }))->show();
    }
}

void ChartPane::fillMenu(QMenu& menu) {
    menu.addAction("Choose a quantity…", this, [this] { pickQuantity(); });
    const bool logarithmic = view_->data().value.logarithmic;
    addSwitch(menu, "Logarithmic values", logarithmic,
              [this, logarithmic] { setAxis({logarithmic ? "linear" : "log"}); });
    addSwitch(menu, "Logarithmic time", logTime_->isChecked(), [this] { logTime_->click(); });
    menu.addAction("Limits…", this, [this] { editAxes(); });
}

void ChartPane::toggleSecond() {
    document_.changeView([this](ViewSettings& view) {
        const auto shown = shownCharts(charts_, view);
        const auto other =
            std::ranges::find_if(charts_, [&](const ChartName& chart) { return chart.key != shown.first; });
        view.secondChart = !shown.second.empty() ? "none" : other != charts_.end() ? other->key : shown.first;
        view.layout = view.layout == "chart" || view.layout == "second_chart" ? "all" : view.layout;
    });
}

} // namespace symplab
