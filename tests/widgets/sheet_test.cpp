// The layout of figures, judged by the ink that a painter is given.
#include <QPainter>
#include <QTest>
#include <set>

#include "core/course/lessons.hpp"
#include "core/studies/study.hpp"
#include "tests/support/experiments.hpp"
#include "tests/widgets/drawn_text.hpp"
#include "widgets/figures/sheet_painter.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

const StopFlag never{false};

/// It shows the usual views where the scenario names none.
Figure figureOf(const Scenario& scenario) {
    const auto experiment = prepare(scenario);
    experiment->requireAllRuns();
    ViewSettings view = readViewSettings(experiment->scenario);
    const Snapshot start = startOf(experiment, view);
    if (view.figure.panels.empty()) {
        chooseViews(view.figure, usualViews(start, view));
    }
    checkViews(start, view);
    return composeFigure(gatherFigureData(experiment, needsOf(*experiment, view), never, [](double) {}),
                         view);
}

std::vector<DrawnText::Piece> piecesOf(const Sheet& sheet) {
    DrawnText device;
    QPainter painter(&device);
    paintSheet(painter, sheet);
    painter.end();
    return device.pieces;
}

/// Names text that is cut, or lies over other text; empty where there is none.
QString faultIn(const Sheet& sheet) {
    const std::vector<DrawnText::Piece> pieces = piecesOf(sheet);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const QRectF box = pieces[i].ink.boundingRect();
        if ((!box.isEmpty() && !QRectF({}, sheet.size).contains(box)) || pieces[i].text.contains(u'…')) {
            return "cut: " + pieces[i].text;
        }
        for (std::size_t k = 0; k < i; ++k) {
            // Neighbours within a formula may touch, as the letters of a word do.
            if (k + 2 < i && box.intersects(pieces[k].ink.boundingRect()) &&
                pieces[i].ink.intersects(pieces[k].ink)) {
                return pieces[i].text + " lies over " + pieces[k].text;
            }
        }
    }
    return pieces.empty() ? "no text" : "";
}

QString lettersOf(const Sheet& sheet) {
    QString all;
    for (const DrawnText::Piece& piece : piecesOf(sheet)) {
        all += piece.text;
    }
    return all.remove(' ');
}

Sheet keplerSheet(Settings figure, std::vector<Settings> panels,
                  std::vector<RunSpec> runs = {{"rk4", "", "0.07"}}) {
    Scenario scenario{.tEnd = "23", .runs = std::move(runs)};
    scenario.figure = std::move(figure);
    scenario.panels = std::move(panels);
    return sheetOf(figureOf(scenario));
}

QStringList legendTexts(const Legend& legend) {
    QStringList texts;
    for (const Legend::Entry& entry : legend.entries) {
        texts.append(entry.text.lines.join(' '));
    }
    return texts;
}

} // namespace

class SheetTest : public QObject {
    Q_OBJECT

private slots:
    void noTextIsCutOrCoveredInAnyLesson_data() {
        QTest::addColumn<QString>("id");
        for (const Lesson& lesson : lessons()) {
            QTest::newRow(lesson.id.c_str()) << QString::fromStdString(lesson.id);
        }
    }
    void noTextIsCutOrCoveredInAnyLesson() {
        QFETCH(QString, id);
        const auto experiment = prepare(lessonScenario(id.toStdString()));
        ViewSettings view = readViewSettings(experiment->scenario);
        if (view.figure.panels.empty()) {
            chooseViews(view.figure, usualViews(startOf(experiment, view), view));
        }
        const FigureData data =
            gatherFigureData(experiment, needsOf(*experiment, view), never, [](double) {});
        for (const char* preset : {"page", "column", "slide"}) {
            for (const char* font : {"sans", "serif"}) {
                choosePreset(view.figure.figure, preset);
                view.figure.figure["font"] = font;
                const Sheet sheet = sheetOf(composeFigure(data, view));
                QCOMPARE(preset + faultIn(sheet), preset);
                QVERIFY2(sheet.style.fontPoints >= 6, preset);
            }
        }
    }

    void framesAndLabelsLineUp() {
        const Sheet sheet = keplerSheet(
            {{"layout", "2x2"}},
            {{{"view", "orbit"}},
             {{"view", "phase"}, {"title", "A title that needs two lines, or even three of them"}},
             {{"view", "energy"}, {"y_label", "A long label for a short axis, in many words"}},
             {{"view", "step_size"}}});
        const auto frame = [&](std::size_t i) { return sheet.plots[i].frame; };
        QCOMPARE(frame(0).left(), frame(2).left());
        QCOMPARE(frame(1).left(), frame(3).left());
        QCOMPARE(frame(0).top(), frame(1).top());
        QCOMPARE(frame(2).top(), frame(3).top());
        for (std::size_t i = 1; i < 4; ++i) {
            QCOMPARE(frame(i).size(), frame(0).size());
        }
        QCOMPARE(sheet.plots[0].axes.value().y.label.box.right(),
                 sheet.plots[2].axes.value().y.label.box.right());
        QCOMPARE(sheet.panels[0].letter.box.top(), sheet.panels[1].letter.box.top());
        QCOMPARE(faultIn(sheet), "");
        // The long label has more lines, all its words, and the size of the others.
        QVERIFY(lettersOf(sheet).contains("Alonglabelforashortaxis,inmanywords"));
        std::set<double> sizes;
        for (const DrawnText::Piece& piece : piecesOf(sheet)) {
            if (piece.text.contains("long label") || piece.text.contains("Step") || piece.text == "t") {
                sizes.insert(std::round(10 * piece.size));
            }
        }
        QCOMPARE(*sizes.rbegin(), 10.0 * sheet.theme.em);
        QVERIFY(sizes.size() <= 2); // the legend has a t as well
    }

    void textThatHasNoRoomGivesWayTogetherAndSaysSo() {
        const std::vector<Settings> panels(6, {{"view", "energy"}});
        const Sheet grown = keplerSheet({{"preset", "column"}, {"layout", "6x1"}}, panels);
        QVERIFY(grown.style.height > 7 / 2.54);
        VERIFY_CONTAINS(grown.remarks.at(0), "cm high");
        const Sheet kept = keplerSheet({{"size", "8.6x7cm"}}, panels);
        QCOMPARE(kept.style.height, 7 / 2.54);
        VERIFY_CONTAINS(kept.remarks.at(0), "all text is set at");
        QCOMPARE(faultIn(grown) + faultIn(kept), "");
    }

    void limitsAndScalesMoveTheData() {
        // The oscillator's circle of radius 1 passes through (0.6, 0.8), and not through (0.6, 0.6).
        for (const char* scale : {"linear", "log"}) {
            Scenario scenario{.problem = "oscillator", .tEnd = "7", .runs = {{"irkgl16", "", "0.3"}}};
            scenario.panels = {{{"view", "phase"},
                                {"x_from", "0.9"},
                                {"x_to", "0.3"},
                                {"x_scale", scale},
                                {"y_from", "0.5"},
                                {"y_to", "1.1"},
                                {"grid", "false"}}};
            const Sheet sheet = sheetOf(figureOf(scenario));
            const QImage image = sheetImage(sheet, 2 * 72 / sheet.pointsPerUnit());
            const QRectF frame = sheet.plots[0].frame;
            const double across =
                scale == std::string("log") ? std::log(0.6 / 0.9) / std::log(0.3 / 0.9) : 0.5;
            const auto at = [&](double p) {
                return image.pixelColor((2 * QPointF(frame.left() + across * frame.width(),
                                                     frame.bottom() - (p - 0.5) / 0.6 * frame.height()))
                                            .toPoint());
            };
            QCOMPARE(at(0.8).name(), "#d55e00");
            QVERIFY(at(0.6).hsvSaturation() < 20); // a level curve may pass
        }
    }

    void limitsOnOneAxisKeepTheOtherOnTheData() {
        // The bodies start within 3 of the origin, and one of them has left by y = 20 at the end.
        Scenario scenario{.problem = "three-body", .parameters = {{"preset", "pythagorean"}}, .tEnd = "70"};
        scenario.panels = {{{"view", "orbit"}, {"x_from", "-6"}, {"x_to", "6"}}};
        const Sheet sheet = sheetOf(figureOf(scenario));
        const Scale y = sheet.plots[0].axes.value_or(Axes{}).y.scale;
        QVERIFY(y.start < -1 && y.end > 1 && y.end < 10);
    }

    void referenceSlopeHasItsSlope() {
        const Sheet sheet = keplerSheet({}, {{{"view", "energy"},
                                              {"x_scale", "log"},
                                              {"x_from", "0.1"},
                                              {"x_to", "10"},
                                              {"y_from", "1e-9"},
                                              {"y_to", "1e-3"},
                                              {"slope", "1.5"},
                                              {"note", "$\\Delta H$"}}});
        const PlacedPlot& plot = sheet.plots[0];
        const QLineF line = plot.overlay.at(0).line;
        VERIFY_AT_MOST(
            std::abs(-line.dy() / plot.frame.height() * 6 / (line.dx() / plot.frame.width() * 2) - 1.5),
            1e-9);
        const QString letters = lettersOf(sheet);
        QVERIFY(letters.contains("Slope1.5") && letters.contains("ΔH") && !letters.contains('$'));
        QCOMPARE(faultIn(sheet), "");
    }

    void insetLiesInItsHostAndIsMarkedThere() {
        const Sheet sheet = keplerSheet(
            {}, {{{"view", "energy"}, {"legend", "lower-right"}, {"y_from", "1e-9"}, {"y_to", "1"}},
                 {{"view", "energy"},
                  {"inset", "lower-right"},
                  {"x_from", "5.75"},
                  {"x_to", "11.5"},
                  {"y_from", "1e-6"},
                  {"y_to", "1e-3"}}});
        const QRectF host = sheet.plots.at(0).frame;
        QVERIFY(host.contains(sheet.plots.at(1).bounds()));
        QVERIFY(!sheet.plots[1].bounds().intersects(sheet.panels[0].legend.box));
        VERIFY_CONTAINS(sheet.remarks.at(0), "the legend has moved");
        // From a quarter to a half of the time, and the middle third of the decades.
        const QLineF top = sheet.plots[0].overlay.at(0).line;
        VERIFY_AT_MOST(std::abs(top.x1() - host.left() - host.width() / 4) +
                           std::abs(top.x2() - host.center().x()) +
                           std::abs(top.y1() - host.top() - host.height() / 3),
                       1e-6);
        QCOMPARE(faultIn(sheet), "");
    }

    void sharedAxisHasItsNumbersOnce() {
        const Sheet sheet =
            keplerSheet({{"share_x", "true"}}, {{{"view", "energy"}, {"x_to", "9"}}, {{"view", "position"}}});
        const Ruler &upper = sheet.plots[0].axes.value().x, &lower = sheet.plots[1].axes.value().x;
        QVERIFY(upper.bounds().isEmpty() && !lower.label.empty());
        QVERIFY(upper.scale.end == 9 && lower.scale.end == 9);
    }

    void legendExplainsAllThatIsDrawn() {
        const QStringList kepler = legendTexts(
            keplerSheet({{"legend_texts", "Attracting mass => Sun"}}, {{{"view", "orbit"}}}).legend);
        QVERIFY2(kepler.contains("Exact orbit") && kepler.contains("Sun"), qPrintable(kepler.join('|')));
        Scenario scenario{.problem = "three-body", .parameters = {{"preset", "pythagorean"}}, .tEnd = "5"};
        scenario.panels = {{{"view", "energy"}}};
        QVERIFY(legendTexts(sheetOf(figureOf(scenario)).legend).contains("Close encounter"));
    }

    void pathsAreWholeOrTheLegendSaysWhereTheyStart() {
        const auto legendWith = [](const char* end, Settings view, Settings panel = {}) {
            Scenario scenario{.tEnd = end, .runs = {{"verlet", "", "0.01"}}};
            scenario.view = std::move(view);
            panel["view"] = "orbit";
            scenario.panels = {std::move(panel)};
            return legendTexts(sheetOf(figureOf(scenario)).legend).join('|').remove('$');
        };
        QVERIFY(!legendWith("70", {}).contains("Paths"));
        VERIFY_CONTAINS(legendWith("70", {{"trail", "7"}}).toStdString(), "Paths from t = 63");
        // Four turns of 2 pi before, rounded up.
        VERIFY_CONTAINS(legendWith("700", {}).toStdString(), "Paths from t = 675");
        VERIFY_CONTAINS(legendWith("pi", {}).toStdString(), "At t = 3.1416");
        // Half a turn on, the body is at the far left.
        QVERIFY(!legendWith("pi", {}, {{"x_from", "0"}, {"x_to", "1"}}).contains("At t"));
    }

    void sixteenRunsDifferInGrey() {
        std::vector<RunSpec> runs;
        for (int i = 1; i <= 16; ++i) {
            runs.push_back({"verlet", "", numberText(0.003 * i)});
        }
        const Sheet sheet = keplerSheet({}, {{{"view", "position"}}}, runs);
        // Each sample as a mask of black and white.
        std::vector<QImage> masks;
        for (std::size_t i = 0; i < 16; ++i) {
            LegendKey key = sheet.legend.entries.at(i).key;
            QVERIFY(std::ranges::count(sheet.plots[0].symbols, key.symbol, &PlacedSymbol::symbol) >= 2);
            key.ink.rgb = 0;
            QImage mask(46, 20, QImage::Format_RGB32);
            mask.fill(Qt::white);
            QPainter painter(&mask);
            paintSample(painter, mask.rect(), key, sheet.theme);
            painter.end();
            for (const QImage& other : masks) {
                int differing = 0;
                for (int pixel = 0; pixel < 46 * 20; ++pixel) {
                    differing +=
                        mask.pixel(pixel % 46, pixel / 46) != other.pixel(pixel % 46, pixel / 46) ? 1 : 0;
                }
                QVERIFY2(differing >= 20, qPrintable(QString::number(i)));
            }
            masks.push_back(mask);
        }
        QCOMPARE(faultIn(sheet), "");
    }
};

QTEST_MAIN(SheetTest)
#include "sheet_test.moc"
