// The real window at 1600 x 900: first frame, frames a second, the delay of an edit and of another lesson,
// CPU use while paused; and the size of a vector figure of 1e8 steps. Arguments name the problems to play,
// such as sphere-flow:64 for n = 64, or are "lessons" for that part alone.
#include <fmt/format.h>

#include <QApplication>
#include <QEventLoop>
#include <QSettings>
#include <QTemporaryDir>
#include <ctime>

#include "app/window/main_window.hpp"
#include "widgets/charts/chart_painter.hpp"
#include "widgets/export/figure_file.hpp"

using namespace symplab;

namespace {

/// Counts the paints of the orbit view.
class PaintCounter : public QObject {
public:
    int count = 0;
    std::function<void()> onPaint = [] {};

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Paint) {
            ++count;
            onPaint();
        }
        return false;
    }
};

/// Milliseconds until the condition holds.
double waitUntil(const std::function<bool()>& condition) {
    QElapsedTimer timer;
    timer.start();
    while (!condition()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

void idle(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

class Bench {
public:
    Bench() {
        window.setWindowState(Qt::WindowNoState);
        window.resize(1600, 900);
        window.stage().orbit().view().installEventFilter(&paints_);
        window.show();
    }

    /// Milliseconds until the last edit has been painted.
    double shown() {
        bool painted = false;
        paints_.onPaint = [&] {
            const auto& snapshot = window.playback().snapshot();
            painted = !window.document().busy() && snapshot &&
                      snapshot->experiment == window.document().experiment() && !snapshot->seeking;
        };
        const double delay = waitUntil([&] { return painted; });
        paints_.onPaint = [] {};
        return delay;
    }

    double seek(double t) {
        window.playback().seek(t);
        return waitUntil([&] { return std::abs(window.playback().snapshot()->t) >= std::abs(t); });
    }

    double framesPerSecond() {
        idle(300);
        const int before = paints_.count;
        idle(3000);
        return (paints_.count - before) / 3.0;
    }

    MainWindow window;

private:
    PaintCounter paints_;
};

void measureEdits(Bench& bench) {
    std::vector<double> delays;
    for (int i = 0; i < 21; ++i) {
        bench.window.document().edit(
            "", [&](Scenario& scenario) { scenario.parameters["e"] = numberText(0.3 + 0.02 * i); });
        delays.push_back(bench.shown());
        idle(30);
    }
    std::ranges::sort(delays);
    fmt::print("edit to picture, while playing     {:.0f} ms median, {:.0f} ms worst\n", delays[10],
               delays.back());
    bench.window.playback().setPlaying(false);
    idle(1500);
    const std::clock_t before = std::clock();
    idle(2000);
    fmt::print("CPU use while paused               {:.2f} %\n",
               50.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);
}

/// From the request to the end of a whole paint of the new lesson. A study goes on filling in after that.
void measureLessons(Bench& bench, const char* mode) {
    MainWindow& window = bench.window;
    std::vector<std::pair<double, std::string>> delays;
    for (const Lesson& lesson : Course::all()) {
        QElapsedTimer timer;
        timer.start();
        window.course().open(lesson);
        waitUntil([&] {
            return !window.document().busy() &&
                   window.playback().snapshot()->experiment == window.document().experiment();
        });
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        window.repaint();
        delays.emplace_back(static_cast<double>(timer.nsecsElapsed()) / 1e6, lesson.id);
        idle(400);
    }
    std::ranges::sort(delays);
    fmt::print("switching lessons, {:<16}{:.0f} ms median, {:.0f} ms worst ({})\n", mode,
               delays[delays.size() / 2].first, delays.back().first, delays.back().second);
}

void measureLongRun(Bench& bench) {
    bench.window.files().adopt({.problem = "pendulum",
                                .tEnd = "2e6",
                                .runs = {{"verlet", "", "0.01"}, {"rk4", "", "0.2"}, {"irkgl16", "", "0.5"}}},
                               {});
    bench.shown();
    bench.seek(100);
    fmt::print("the pendulum, after 1e4 steps      {:.1f} frames a second\n", bench.framesPerSecond());
    fmt::print("time to reach 1e8 steps            {:.1f} s\n", bench.seek(1e6) / 1000);
    fmt::print("the pendulum, after 1e8 steps      {:.1f} frames a second\n", bench.framesPerSecond());
    Playback& playback = bench.window.playback();
    const Sheet sheet = sheetOf(bench.window.stage().figure({"orbit", "phase", "energy"}));
    fmt::print("a sheet of three views of that     {} kB as SVG, {} kB as PDF\n",
               figureBytes(sheet, FigureFormat::Svg).size() / 1000,
               figureBytes(sheet, FigureFormat::Pdf).size() / 1000);
    const Chart chart = makeChart(*playback.snapshot(), "energy", {}, 1000, true);
    double drawn = 0;
    for (const ChartLine& line : chartDrawing(chart, {0, 0, 1000, 500}, {}).lines) {
        drawn = std::max(drawn, std::ranges::max(line.points, {}, &Vec3::y).y);
    }
    double measured = 0;
    for (const RunSnapshot& run : playback.snapshot()->runs) {
        measured = std::max(measured, run.report.errors[0].max);
    }
    fmt::print("its highest spike                  {:.4g} drawn, {:.4g} measured\n",
               chart.value.valueAt(drawn), measured);
}

} // namespace

int main(int count, char** words) {
    QElapsedTimer start;
    start.start();
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.path().toLocal8Bit());
    qputenv("XDG_DATA_HOME", home.path().toLocal8Bit());
    const QApplication application(count, words);
    setUpApplication();
    Bench bench;
    bench.window.files().adopt({}, {});
    bench.shown();
    fmt::print("first frame, from main()           {} ms, drawn by {}\n", start.elapsed(),
               bench.window.stage().orbit().view().usesVtk() ? "VTK" : "QPainter");

    if (count == 1 || std::string_view(words[1]) == "lessons") {
        measureLessons(bench, "in the window");
        bench.window.presentation().setActive(true);
        idle(500);
        measureLessons(bench, "presenting");
        bench.window.presentation().setActive(false);
        if (count > 1) {
            return 0;
        }
    }
    for (const std::string& problem : count > 1 ? std::vector<std::string>(words + 1, words + count)
                                                : std::vector<std::string>{"kepler"}) {
        const std::size_t colon = problem.find(':');
        const Settings size =
            colon < problem.size() ? Settings{{"n", problem.substr(colon + 1)}} : Settings{};
        bench.window.files().adopt({.problem = problem.substr(0, colon), .parameters = size}, {});
        bench.shown();
        bench.seek(bench.window.document().experiment()->tEnd / 4);
        fmt::print("frames a second, {:<18}{:.1f}\n", problem, bench.framesPerSecond());
    }
    if (count == 1) {
        measureEdits(bench);
        measureLongRun(bench);
    }
}
