// Reads back the figures and films that `symplab figure` writes without a display, and compares the
// renderers.
#include <QDir>
#include <QPainter>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

#include "tests/support/experiments.hpp"
#include "tests/support/program.hpp"
#include "tests/widgets/pixels.hpp"
#include "widgets/views/picture_painter.hpp"
#include "widgets/views/vector_renderer.hpp"
#include "widgets/views/vtk_renderer.hpp"

using namespace symplab;
using namespace symplab::testing;

class FigureTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    QByteArray output_;

    int run(const QString& program, const QString& arguments, const QString& path = {}) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("DISPLAY");
        environment.insert("PATH", path.isEmpty() ? environment.value("PATH") : path);
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, QProcess::splitCommand(arguments));
        const bool finished = process.waitForFinished(300000) && process.exitStatus() == QProcess::NormalExit;
        output_ = process.readAll();
        return finished ? process.exitCode() : -1;
    }
    int figure(const QString& arguments, const QString& path = {}) {
        return run(programPath, "figure " + arguments, path);
    }

    /// The first Python that has matplotlib: a conda environment's, or else the system's.
    int python(const QString& script) {
        const bool own = run("python3", "-c \"import matplotlib\"") == 0;
        return run(own ? "python3" : "/usr/bin/python3", script);
    }

    QImage raster(const QString& name) {
        if (name.endsWith(".pdf")) {
            run("pdftoppm", "-r 150 -png -singlefile " + name + " raster");
            return QImage(folder_.filePath("raster.png"));
        }
        return QImage(folder_.filePath(name)); // Qt reads SVG too
    }

    QStringList textsOfSvg(const QString& name) {
        QXmlStreamReader xml(contentsOf(folder_.filePath(name)));
        QStringList texts;
        while (!xml.atEnd()) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
                texts.append(xml.readElementText());
            }
        }
        return xml.hasError() ? QStringList() : texts;
    }

private slots:
    void svgHasEveryStepOfASlowCurveAtItsHeight() {
        const QString flags = "--problem oscillator --method verlet --step 0.37 --t-end 5.92 ";
        QCOMPARE(run(programPath, "run " + flags + "--csv slow.csv"), 0);
        QCOMPARE(figure(flags + "--view energy -o slow.svg"), 0);
        const QByteArrayList rows = contentsOf(folder_.filePath("slow.csv")).trimmed().split('\n');
        const qsizetype column = rows[0].trimmed().split(',').indexOf("energy_error");
        const auto decades = [&](qsizetype step) {
            return std::log10(rows[step + 1].split(',')[column].toDouble());
        };
        QStringList points;
        for (QXmlStreamReader xml(contentsOf(folder_.filePath("slow.svg"))); !xml.atEnd();) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"polyline") {
                const QStringList line =
                    xml.attributes().value("points").toString().split(' ', Qt::SkipEmptyParts);
                points = line.size() > points.size() ? line : points;
            }
        }
        QCOMPARE(points.size(), 16);
        const auto height = [&](qsizetype step) { return points[step - 1].section(',', 1).toDouble(); };
        const double decadesPerUnit = (decades(4) - decades(1)) / (height(4) - height(1));
        for (qsizetype step = 2; step <= 16; ++step) {
            VERIFY_AT_MOST(std::abs(decades(1) + (height(step) - height(1)) * decadesPerUnit - decades(step)),
                           1e-3);
        }
    }

    void tenMillionStepsMakeASmallPdf() {
        QCOMPARE(
            figure("--problem oscillator --method verlet --step 0.07 --t-end 7e5 --view energy -o band.pdf"),
            0);
        VERIFY_AT_MOST(static_cast<double>(contentsOf(folder_.filePath("band.pdf")).size()), 60e3);
    }

    void everyRunIsInEveryFormat() {
        for (const QString view : {"orbit", "phase", "energy"}) {
            for (const QString name : {"a.png", "a.svg", "a.pdf"}) {
                QCOMPARE(
                    figure("--t-end 60 --no-legend --dpi 150 --font-size 14 --view " + view + " -o " + name),
                    0);
                const QImage image = raster(name);
                for (std::size_t index = 0; index < 3; ++index) {
                    QVERIFY2(pixelsOf(image, runColour(index)) > 100,
                             qPrintable(view + name + QString::number(index)));
                }
            }
            const QByteArray svg = contentsOf(folder_.filePath("a.svg"));
            QVERIFY(svg.contains("<polyline") && !svg.contains("<image"));
            QVERIFY(!contentsOf(folder_.filePath("a.pdf")).contains("/Subtype /Image"));
        }
    }

    void sheetHasRealTextAndTheSizeAskedFor() {
        for (const QString name : {"b.svg", "b.pdf", "b.png"}) {
            QCOMPARE(figure("--t-end 20 --view orbit,energy --method verlet --step 0.01 --size 8x4in --dpi "
                            "50 --background transparent -o " +
                            name),
                     0);
        }
        QCOMPARE(run("pdftotext", "b.pdf -"), 0);
        for (const char* text : {"(a)", "(b)", "Verlet", "0.01", "energy error"}) {
            VERIFY_CONTAINS(output_.toStdString(), text);
            VERIFY_CONTAINS(textsOfSvg("b.svg").join(' ').toStdString(), text);
        }
        QCOMPARE(raster("b.pdf").size(), QSize(1200, 600));
        QCOMPARE(raster("b.png").size(), QSize(400, 200));
        QCOMPARE(raster("b.png").pixelColor(0, 0).alpha(), 0);
        VERIFY_CONTAINS(contentsOf(folder_.filePath("b.svg")).toStdString(),
                        R"(width="576pt" height="288pt")");
    }

    void usersTextStaysText() {
        writeFile(folder_.filePath("bodies.csv"),
                  "name,m,x,y,vx,vy\n=1+1,1,0,0,0,0\n<b>&,0.001,1,0,0,1\nC,0.001,2,0,0,0.7\n");
        const QString bodies = "--problem nbody --set bodies=bodies.csv --t-end 1 ";
        QCOMPARE(figure(bodies + "--view orbit --title \"</title> & <script>\" -o c.svg"), 0);
        const QStringList texts = textsOfSvg("c.svg");
        QVERIFY(texts.contains("</title> & <script>") && texts.contains("<b>&") && texts.contains("=1+1"));
        QCOMPARE(figure(bodies + "--view distance -o c.csv"), 0);
        const QByteArray csv = contentsOf(folder_.filePath("c.csv"));
        QVERIFY(csv.contains("'=1+1") && !csv.contains(",=1+1") && !csv.contains("\"=1+1"));
    }

    void chartDataFollowsAClosedForm() {
        QCOMPARE(figure("--problem oscillator --method euler --step 0.125 --t-end 4 --view energy -o d.csv"),
                 0);
        const QByteArrayList rows = contentsOf(folder_.filePath("d.csv")).trimmed().split('\n');
        QVERIFY(rows.size() > 30);
        for (const QByteArray& row : rows.mid(1)) {
            const QByteArrayList cells = row.split(',');
            const double steps = cells[cells.size() - 2].toDouble() * 8;
            VERIFY_AT_MOST(std::abs(cells.back().toDouble() - (std::pow(1 + 1.0 / 64, steps) - 1)), 1e-6);
        }
    }

    void filmsHaveEveryFrame() {
        for (const QString name : {"-e f;$x.mp4", "e.gif"}) {
            QCOMPARE(figure("--t-end 5 --view orbit --size 321x241px --font-size 6 --seconds 1.2 --fps 10 "
                            "\"--output=" +
                            name + '"'),
                     0);
            QCOMPARE(
                run("ffprobe", "-v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 \"./" +
                                   name + '"'),
                0);
            QCOMPARE(output_.trimmed(), "12");
        }
    }

    void filmsPlayAtTheirSpeedAndInTheirColours() {
        const QString flags = "--t-end 5 --view orbit --size 160x120px --font-size 4 --seconds 1 ";
        QCOMPARE(figure(flags + "--fps 60 -o fast.gif"), 0);
        VERIFY_CONTAINS(output_.toStdString(), "50 frames a second");
        // Players hold a frame of less than 0.02 s for 0.1 s.
        QCOMPARE(run("ffprobe", "-v error -show_entries packet=duration_time -of csv=p=0 fast.gif"), 0);
        QCOMPARE(output_.trimmed().split('\n'), QByteArrayList(50, "0.020000"));

        QCOMPARE(
            figure(
                "--t-end 5 --view orbit --size 640x480px --font-size 12 --seconds 1 --fps 2 -o tagged.mp4"),
            0);
        QCOMPARE(run("ffprobe",
                     "-v error -show_entries stream=color_space,color_primaries,color_transfer -of csv=p=0 "
                     "tagged.mp4"),
                 0);
        QCOMPARE(output_.count("bt709"), 3);
        QCOMPARE(
            run("ffmpeg", "-v error -i tagged.mp4 -frames:v 1 -vf scale=in_color_matrix=bt709 decoded.png"),
            0);
        const QImage decoded = raster("decoded.png");
        int sun = 0;
        for (int pixel = 0; pixel < 640 * 480; ++pixel) {
            const QColor c = decoded.pixelColor(pixel % 640, pixel / 640);
            sun += std::abs(c.red() - 0xf5) + std::abs(c.green() - 0xb8) + std::abs(c.blue() - 0x20) <= 9 ? 1
                                                                                                          : 0;
        }
        QVERIFY2(sun > 100, qPrintable(QString::number(sun)));
    }

    void aFilmsAxesHoldStill() {
        QCOMPARE(figure("--method rk4 --step 0.13 --t-end 90 --view energy_change --size 480x300px "
                        "--font-size 6 --seconds 1 --fps 3 -o still.png"),
                 0);
        // Left of the frame stand the numbers of an axis whose data grow all the time.
        const QRect margin(0, 0, 54, 300);
        const QImage first = raster("still-00001.png"), last = raster("still-00003.png");
        QVERIFY(pixelsOf(last.copy(margin), Theme{}.foreground()) > 20);
        QCOMPARE(first.copy(margin), last.copy(margin));
        QCOMPARE(raster("still-00002.png").copy(margin), last.copy(margin));
        QVERIFY(pixelsOf(last, runColour(0)) > pixelsOf(first, runColour(0)) + 200);
    }

    void aFilmExplainsItsMarksFromTheFirstFrame() {
        // The first of these encounters comes at t = 1.88.
        const QString flags =
            "--problem three-body --set preset=pythagorean --method irkgl16 --view energy "
            "--size 480x300px --font-size 6 --seconds 1 --fps 2 ";
        QCOMPARE(figure(flags + "--t-end 4 -o marks.png"), 0);
        QCOMPARE(figure(flags + "--t-end 1 -o none.png"), 0);
        const QRect legend(0, 0, 480, 20);
        QCOMPARE(raster("marks-00001.png").copy(legend), raster("marks-00002.png").copy(legend));
        QVERIFY(raster("marks-00001.png").copy(legend) != raster("none-00001.png").copy(legend));
    }

    void shorterFilmLeavesNoOldFramesAndNoStrangersFileIsRemoved() {
        const QString flags =
            "--t-end 5 --view orbit --size 160x120px --font-size 4 --seconds 1 -o short.png --fps ";
        QCOMPARE(figure(flags + "5"), 0);
        QVERIFY(QImage(4, 4, QImage::Format_RGB32).save(folder_.filePath("short-00006.png")));
        QCOMPARE(figure(flags + "2"), 0);
        VERIFY_CONTAINS(output_.toStdString(), "3 later frames");
        QCOMPARE(QDir(folder_.path()).entryList({"short-*"}),
                 QStringList({"short-00001.png", "short-00002.png", "short-00006.png"}));
    }

    void pdfIsWellFormedAndCarriesItsFonts() {
        QCOMPARE(figure("--lesson pythagorean --font serif --title \"Error $\\Delta H$\" -o well.pdf"), 0);
        QCOMPARE(run("pdftoppm", "-r 30 -png well.pdf well"), 0);
        QCOMPARE(output_, "");
        QCOMPARE(run("pdffonts", "well.pdf"), 0);
        for (const QByteArray& font : output_.trimmed().split('\n').mid(2)) {
            QVERIFY2(font.contains("STIX") && font.contains(" yes "), font);
        }
        QCOMPARE(run("pdftotext", "well.pdf -"), 0);
        QVERIFY2(QString(output_).remove(' ').contains("ErrorΔH"), output_);
    }

    void figureMakesItselfAgain() {
        for (const QString ending : {".png", ".svg", ".pdf"}) {
            QCOMPARE(figure("--t-end 9 --view orbit,energy,energy --layout 3x1 --size 9x15cm --dpi 80 "
                            "--title Again --show "
                            "grid=false 3.x_from=2 3.x_to=4.5 2.y_label= \"1.title=Über $q_1$\" -o first" +
                            ending),
                     0);
            QCOMPARE(figure("first" + ending + " -o second" + ending), 0);
            QVERIFY2(contentsOf(folder_.filePath("first" + ending)) ==
                         contentsOf(folder_.filePath("second" + ending)),
                     qPrintable(ending));
        }
        const QStringList texts = textsOfSvg("second.svg");
        QVERIFY(texts.contains("Again") && texts.contains("3.5") && texts.filter("Über").size() == 1);
        QCOMPARE(texts.join(' ').count("Relative"), 1);
        const QByteArray svg = contentsOf(folder_.filePath("second.svg"));
        QVERIFY(svg.count("font-family=") == svg.count("sans-serif\"") && !svg.contains("Sans Serif"));
    }

    void figureGivesTheDataOfItsRuns() {
        const QString flags = "--problem pendulum --method rk4 --step 0.3 --t-end 6 ";
        QCOMPARE(run(programPath, "run " + flags + "--csv direct.csv"), 0);
        for (const QString name : {"own.PDF", "own.svg", "own.png"}) {
            QCOMPARE(figure(flags + "-o " + name), 0);
            QCOMPARE(run(programPath, "run " + name + " --csv again.csv"), 0);
            QCOMPARE(contentsOf(folder_.filePath("again.csv")), contentsOf(folder_.filePath("direct.csv")));
        }
    }

    void serifTextOfAnSvgHasItsWidth() {
        QCOMPARE(figure("--t-end 2 --view energy --font serif --show 1.y_label=1905 -o wide.svg"), 0);
        const QString svg = contentsOf(folder_.filePath("wide.svg"));
        QCOMPARE(svg.count("textLength="), svg.count("<text "));
        const auto year =
            QRegularExpression(R"re(font-size="([\d.]+)"[^>]*textLength="([\d.]+)"[^>]*>1905<)re").match(svg);
        QVERIFY(year.hasMatch());
        // As in Times, a digit is half an em wide.
        VERIFY_AT_MOST(std::abs(year.captured(2).toDouble() - 2 * year.captured(1).toDouble()), 0.02);
    }

    void scriptDrawsTheSameFigure_data() {
        QTest::addColumn<QString>("flags");
        QTest::newRow("sheet") << "--t-end 30 --view orbit,phase,energy --show 3.slope=0.1 1.note=here";
        QTest::newRow("surface") << "--problem rigid-body --t-end 20 --view phase,orbit --font serif";
        QTest::newRow("map") << "--problem wave --t-end 3 --view phase,orbit";
    }
    void scriptDrawsTheSameFigure() {
        QFETCH(QString, flags);
        QCOMPARE(figure(flags + " -o ours.pdf"), 0);
        QCOMPARE(figure(flags + " -o theirs.py"), 0);
        QVERIFY2(python("theirs.py") == 0 && output_.isEmpty(), output_);
        const auto coarse = [&](const char* name) {
            return raster(name).scaled(100, 65, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        };
        const QImage ours = coarse("ours.pdf"), theirs = coarse("theirs.pdf");
        double ink = 0, difference = 0;
        for (int pixel = 0; pixel < 100 * 65; ++pixel) {
            for (const auto part : std::initializer_list<int (*)(QRgb)>{qRed, qGreen, qBlue}) {
                const int own = part(ours.pixel(pixel % 100, pixel / 100));
                ink += 255 - own;
                difference += std::abs(own - part(theirs.pixel(pixel % 100, pixel / 100)));
            }
        }
        // A blank page has 1, and another figure more.
        VERIFY_AT_MOST(difference / ink, 0.3);
    }

    void usersTextStaysTextInAScript() {
        const QString title = "\"); open('made', 'w') # \\ costs $5 or $\\nope{ %s {0}";
        QVERIFY(
            execute(programPath, {"figure", "--t-end", "2", "--view", "energy", "--title", title, "--show",
                                  "y_label='''\n\"\"\"", "-o", folder_.filePath("it's \"odd\".py")})
                .status == 0);
        QVERIFY(QFile::rename(folder_.filePath("it's \"odd\".py"), folder_.filePath("odd.py")));
        QVERIFY2(python("odd.py") == 0, output_);
        QVERIFY(QFile::rename(folder_.filePath("it's \"odd\".pdf"), folder_.filePath("odd.pdf")));
        QCOMPARE(run("pdftotext", "odd.pdf -"), 0);
        VERIFY_CONTAINS(output_.toStdString(), title.toStdString());
        QVERIFY(!QFile::exists(folder_.filePath("made")));
    }

    void withoutFfmpegFramesAreNumberedAndEvenInTime() {
        QCOMPARE(figure("--t-end 8 --from 2 --view energy --size 320x240px --font-size 6 --seconds 2 --fps 2 "
                        "-o f.mp4",
                        "/nonexistent"),
                 0);
        VERIFY_CONTAINS(output_.toStdString(), "ffmpeg is not installed");
        QCOMPARE(QDir(folder_.path())
                     .entryList({"f.*", "f-*", ".symplab*"}, QDir::AllEntries | QDir::Hidden)
                     .size(),
                 4);
        for (int frame = 1; frame <= 4; ++frame) {
            const QString scenario = raster(QString("f-0000%1.png").arg(frame)).text("symplab-scenario");
            VERIFY_CONTAINS(scenario.toStdString(), "time = " + std::to_string(2 * frame));
        }
    }

    void badRequestsAreNamedAndLeaveTheOldFile() {
        writeFile(folder_.filePath("old.pdf"), "old");
        const std::pair<const char*, const char*> cases[] = {
            {"--view enrgy", "'energy'"},          {"--size 3", "WIDTHxHEIGHT"},
            {"--size 2x2cm", "too small"},         {"--dpi 0", "dpi"},
            {"--background blue", "light"},        {"--time 1e9", "end time"},
            {"--show phase_vertical=p7", "p2"},    {"--show trial=3", "'trail'"},
            {"--show 9.grid=false", "no panel 9"}, {"--show 1.y_lable=a", "'y_label'"},
            {"--layout 1x2", "no room"},           {"--view energy --show x_from=5 x_to=2", "later x_to"}};
        for (const auto& [arguments, cause] : cases) {
            QCOMPARE(figure(QString(arguments) + " -o old.pdf"), 2);
            VERIFY_CONTAINS(output_.toStdString(), cause);
        }
        QCOMPARE(contentsOf(folder_.filePath("old.pdf")), "old");
        QCOMPARE(figure("-o figure.docx"), 2);
        QCOMPARE(figure("--t-end 1 -o no/folder.pdf"), 1);
        QCOMPARE(figure("--problem oscillator --method irkgl16 --step 50 -o ended.png"), 3);
        QVERIFY(!raster("ended.png").isNull());
    }

    void labelsLeaveTheTitlesOfSpatialAxesWhole() {
        Scene scene{.spatial = true,
                    .axisLabels = {"x (au)", "y (au)", "z (au)"},
                    .low = {-1, -1, -1},
                    .high = {1, 1, 1}};
        const auto painted = [&] {
            QImage image(600, 400, QImage::Format_RGB32);
            image.fill(Qt::white);
            QPainter painter(&image);
            VectorRenderer renderer(1);
            paintPicture(painter, {"", {scene}}, {}, image.rect(), {}, renderer);
            return image;
        };
        const int titles = pixelsOf(painted(), Theme{}.foreground());
        QVERIFY(titles > 0);
        for (int step = 0; step < 20; ++step) {
            const double out = 0.1 * step;
            for (const Vec3& at : {Vec3{out, 0, 0}, Vec3{0, out, 0}, Vec3{0, 0, out}}) {
                scene.labels.push_back({"Neptune", at, {Ink::Role::Category, 0}});
            }
        }
        const QImage crowded = painted();
        QVERIFY(pixelsOf(crowded, runColour(0)) > 0);
        QCOMPARE(pixelsOf(crowded, Theme{}.foreground()), titles);
    }

    void bothRenderersHideWhatIsBehindASurface() {
        Scene scene{
            .spatial = true, .axes = false, .low = {-2, -2, -2}, .high = {2, 2, 2}, .viewFrom = {0, -1, 0}};
        scene.meshes = {
            std::make_shared<Mesh>(Mesh{.points = {{-1, 0, -1}, {1, 0, -1}, {1, 0, 1}, {-1, 0, 1}},
                                        .triangles = {{0, 1, 2}, {0, 2, 3}},
                                        .ink = {Ink::Role::Black}})};
        scene.curves = {
            {.points = {{-2, -1, 0.5}, {2, -1, 0.5}}, .ink = {Ink::Role::Category, 0}, .width = 3},
            {.points = {{-2, 1, -0.5}, {2, 1, -0.5}}, .ink = {Ink::Role::Category, 1}, .width = 3}};
        const Picture picture{"", {scene}};
        const std::unique_ptr<GeometryRenderer> renderers[] = {makeVtkRenderer(),
                                                               std::make_unique<VectorRenderer>(1)};
        for (const auto& renderer : renderers) {
            QVERIFY(renderer);
            QImage image(300, 200, QImage::Format_RGB32);
            image.fill(Qt::white);
            QPainter painter(&image);
            paintPicture(painter, picture, {}, image.rect(), {}, *renderer);
            const Projection projection = layOut(picture, {}, image.rect(), {}).front().projection;
            const auto at = [&](double x, double z) {
                return image.pixel(planeOf(projection.toScreen({x, 0, z})).toPoint());
            };
            QVERIFY(alike(at(0, 0.5), runColour(0).rgb()));
            QVERIFY(alike(at(0, -0.5), qRgb(0, 0, 0)));
            QVERIFY(alike(at(1.5, -0.5), runColour(1).rgb()));
            QVERIFY(alike(at(1.5, 0), qRgb(255, 255, 255)));
        }
    }
};

QTEST_MAIN(FigureTest)
#include "figure_test.moc"
