// Drives the real window: saving, opening, recovery, notes and the export dialogs.
#include <QClipboard>
#include <QDir>
#include <QDoubleSpinBox>
#include <QListWidget>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QSpinBox>
#include <QTextBrowser>

#include "core/scenario/scenario_file.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/program.hpp"
#include "widgets/editor/figure_preview.hpp"
#include "widgets/export/export_dialog.hpp"

using namespace symplab;
using namespace symplab::testing;

class FilesWindowTest : public WindowFixture {
    Q_OBJECT

    static void answer(QMessageBox::StandardButton button) {
        QTimer::singleShot(0, [button] {
            qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(button)->click();
        });
    }
    void save(ExportDialog& dialog, const QString& name) {
        dialog.saveTo(home.filePath(name));
        EVENTUALLY(!dialog.working());
    }

private slots:
    void cleanup() { window.reset(); }

    void savedScenarioGivesTheSameNumbersAndCamera() {
        open({}, "30");
        type("e", "0,75");
        drag(find<SceneView>("Orbit"), {200, 100}, {260, 130});
        const Camera camera = document().view().orbit;
        const std::vector<double> state = snapshot().runs[0].report.state;
        const QString path = home.filePath("a & b.toml");
        QVERIFY(!camera.automatic() && window->files().saveTo(path) && !window->isWindowModified());
        QCOMPARE(ScenarioFiles::recent().front(), path);

        open({.problem = "pendulum"}, "0");
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(window.get(), &enter);
        QCoreApplication::sendEvent(window.get(), &drop);
        EVENTUALLY(snapshot().experiment->scenario.problem == "kepler" && snapshot().playing);
        window->playback().setPlaying(false);
        window->playback().seek(30);
        EVENTUALLY(snapshot().t == 30);
        QVERIFY(snapshot().runs[0].report.state == state && document().view().orbit == camera);
    }

    void failuresAreReportedAndChangeNothing() {
        open({}, "0");
        writeFile(home.filePath("wrong.toml"), "format = 1\nt_edn = 3\n[problem]\nname = \"pendulum\"\n");
        window->files().open(home.filePath("wrong.toml"));
        VERIFY_CONTAINS(notices(), "t_end");
        QCOMPARE(document().scenario().problem, "kepler");
        type("e", "0.1");
        QVERIFY(!window->files().saveTo(home.filePath("no/such/folder.toml")));
        VERIFY_CONTAINS(notices(), "not saved");
        QVERIFY(window->isWindowModified());
    }

    void aRefusedValueIsSavedAndMendedLater() {
        open({}, "0");
        const QString path = home.filePath("kept.toml");
        type("t_end", "7");
        type("step", "-1", card(2));
        type("e", "-3");
        QVERIFY(window->files().saveTo(path) && !window->isWindowModified());
        VERIFY_CONTAINS(notices(&window->messages()), "-3");
        QVERIFY_THROWS_EXCEPTION(InputError, loadScenario(path.toStdString()));

        open({.problem = "pendulum"}, "0");
        window->files().open(path);
        settle();
        QCOMPARE(find<QLineEdit>("e").text(), "-3");
        VERIFY_CONTAINS(notices(find<QLineEdit>("e").parentWidget()), "-3");
        QCOMPARE(find<QLineEdit>("step", card(2)).text(), "-1");
        QCOMPARE(snapshot().experiment->tEnd, 7.0);
        type("e", "0.25");
        type("step", "0.01", card(2));
        QVERIFY(window->files().save());
        const Scenario mended = loadScenario(path.toStdString());
        QVERIFY(mended.parameters.at("e") == "0.25" && mended.tEnd == "7" && mended.runs.size() == 3);
    }

    void aFigureIsSavedWithAnyRefusedValue() {
        const QString path = home.filePath("figure.toml");
        for (const auto& [e, limit, refused] : {std::tuple{"0.3", "ten", "ten"}, {"-3", "10", "-3"}}) {
            open({.tEnd = "5"}, "1");
            window->exportFigure({"energy"}, {});
            const auto& dialog = find<ExportDialog>("Export a figure or film");
            EVENTUALLY(find<QLineEdit>("x to", &dialog).isEnabled());
            type("x to", limit, &dialog);
            type("e", e);
            QVERIFY(window->files().saveTo(path));
            VERIFY_CONTAINS(notices(&window->messages()), "to mend later");
            VERIFY_CONTAINS(notices(&window->messages()), refused);
            open({.problem = "pendulum"}, "0");
            window->files().open(path);
            settle();
            QCOMPARE(document().scenario().parameters.at("e"), e);
            QCOMPARE(document().view().figure.panels.at(0).at("x_to"), limit);
        }
    }

    void asksBeforeEditsAreDiscarded() {
        open({}, "0");
        type("e", "0.1");
        answer(QMessageBox::Cancel);
        QVERIFY(!window->close());
        answer(QMessageBox::Discard);
        QVERIFY(window->close());
    }

    void lastExperimentComesBackAfterAKill() {
        QProcess program;
        program.start(programPath, {"--set", "e=0.125"});
        const QDir folder(home.filePath("symplab/symplab/recovery"));
        EVENTUALLY(!folder.entryList({"*.toml"}, QDir::Files).isEmpty());
        QVERIFY(!Recovery::takeAbandoned());
        program.kill();
        program.waitForFinished();
        const std::optional<Scenario> scenario = Recovery::takeAbandoned();
        QVERIFY(scenario);
        QCOMPARE(scenario->parameters.at("e"), "0.125");
        QVERIFY(!Recovery::takeAbandoned());
    }

    void notesLoadNothing() {
        QImage red(40, 40, QImage::Format_RGB32);
        red.fill(Qt::red);
        const QString path = home.filePath("red.png");
        QVERIFY(red.save(path));
        open({.notes = QString("**Look** ![a](%1) ![b](file://%1) <img src=\"%1\">").arg(path).toStdString()},
             "0");
        auto& notes = find<QTextBrowser>("Notes");
        QVERIFY(notes.isVisible() && notes.toPlainText().startsWith("Look") &&
                notes.toPlainText().contains("<img"));
        QCOMPARE(pixelsOf(notes.grab().toImage(), Qt::red), 0);
    }

    void exportedFigureRestoresTheExperiment() {
        for (const char* name : {"figure.png", "figure.svg", "figure.pdf"}) {
            open({.title = "a < b & \"c\"", .notes = "two\nlines – é", .parameters = {{"e", "0.3"}}}, "12.5");
            click("Orbit: export");
            auto& dialog = find<ExportDialog>("Export a figure or film");
            EVENTUALLY(pixelsOf(find<QLabel>("Preview").pixmap().toImage(), runColour(2)) > 50);
            click("Copy", &dialog);
            QCOMPARE(QApplication::clipboard()->image().width(), qRound(17 / 2.54 * 300));
            save(dialog, name);
            open({.problem = "pendulum"}, "0");
            window->files().open(home.filePath(name));
            settle();
            QVERIFY(snapshot().t == 12.5 && snapshot().experiment->arguments.number("e") == 0.3);
            QVERIFY(document().scenario().title == "a < b & \"c\"" &&
                    document().scenario().notes == "two\nlines – é");
        }
    }

    void figureIsEditedOnItsPreviewAndKeptWithTheScenario() {
        open({.tEnd = "20", .runs = {{"rk4", "", "0.07"}, {"verlet", "", "0.03"}}}, "12.5");
        window->exportFigure({"orbit", "energy"}, {});
        const auto preview = [&]() -> FigurePreview& { return find<FigurePreview>("Preview"); };
        const auto sheet = [&]() -> const Sheet& { return *preview().sheet(); };
        EVENTUALLY(preview().sheet() != nullptr);
        QVERIFY(!window->isWindowModified());
        auto* dialog = &find<ExportDialog>("Export a figure or film");
        const auto retype = [&](const QRectF& box, const char* text) {
            QTest::mouseClick(&preview(), Qt::LeftButton, {}, preview().placeOf(box.center()).toPoint());
            QTest::keyClicks(dialog->focusWidget(), text);
            QTest::keyClick(dialog->focusWidget(), Qt::Key_Return);
        };
        retype(sheet().plots[1].axes.value().y.label.box, "Error of $H$");
        EVENTUALLY(sheet().plots[1].axes->y.label.lines == QStringList{"Error of $H$"});
        retype(sheet().plots[1].axes.value().x.numbers.front().box.translated(9, 0), "2,5");
        EVENTUALLY(sheet().plots[1].axes->x.scale.start == 2.5);
        retype(sheet().legend.entries[0].box(), "Runge and Kutta");
        EVENTUALLY(sheet().legend.entries[0].text.lines == QStringList{"Runge and Kutta"});
        type("Run 2 width", "40", dialog);
        EVENTUALLY(notices(dialog).find("from 0.1 to 10") != std::string::npos);
        type("Run 2 width", "2", dialog);
        type("Note", "look", dialog);
        EVENTUALLY(!sheet().notes.empty() && sheet().legend.entries[1].key.ink.width == 2);
        const QRectF frame = sheet().plots[1].frame;
        drag(preview(), preview().placeOf(sheet().notes[0].box.center()).toPoint(),
             preview().placeOf(frame.center()).toPoint());
        EVENTUALLY((sheet().notes[0].box.center() - frame.center()).manhattanLength() < 8);
        click("Undo", dialog);
        EVENTUALLY((sheet().notes[0].box.center() - frame.center()).manhattanLength() > 20);
        type("y to", "ten", dialog);
        EVENTUALLY(notices(dialog).find("y_to") != std::string::npos);
        click("Undo", dialog);

        // The dialog, the saved scenario and the figure itself all give one file.
        QVERIFY(window->isWindowModified() && window->files().saveTo(home.filePath("edited.toml")));
        for (const QString ending : {".png", ".svg", ".pdf"}) {
            save(*dialog, "edited" + ending);
            for (const QString& source : {QString(".toml"), ending}) {
                QCOMPARE(execute(programPath, {"figure", home.filePath("edited" + source), "-o",
                                               home.filePath("again" + ending)})
                             .status,
                         0);
                QVERIFY2(contentsOf(home.filePath("edited" + ending)) ==
                             contentsOf(home.filePath("again" + ending)),
                         qPrintable(source + ending));
            }
        }
        open({.problem = "pendulum"}, "0");
        window->files().open(home.filePath("edited.pdf"));
        settle();
        window->exportFigure({}, {});
        dialog = &find<ExportDialog>("Export a figure or film");
        save(*dialog, "reopened.pdf");
        QVERIFY(contentsOf(home.filePath("edited.pdf")) == contentsOf(home.filePath("reopened.pdf")));
    }

    void editorKeepsItsPanelsWhileAFileOpens() {
        open({.tEnd = "20"}, "3");
        window->exportFigure({"energy"}, {});
        auto& dialog = find<ExportDialog>("Export a figure or film");
        type("Panel title", "First", &dialog);
        window->files().adopt({.problem = "pendulum"}, {});
        // No event is handled between the two, so the new scenario is not yet accepted.
        emit find<QLineEdit>("y to", &dialog).textEdited("0.5");
        settle();
        QCOMPARE(document().view().figure.panels.at(0).at("y_to"), "0.5");
    }

    void filmDialogWritesNumberedFrames() {
        open({}, "0");
        window->exportFigure({"orbit"}, "frames");
        auto& dialog = find<ExportDialog>("Export a figure or film");
        find<QDoubleSpinBox>("Length").setValue(0.1);
        find<QDoubleSpinBox>("Resolution").setValue(36);
        save(dialog, "film.png");
        VERIFY_CONTAINS(notices(&dialog), "3 frames");
        const QImage last(home.filePath("film-00003.png"));
        QCOMPARE(last.size(), QSize(480, 270));
        QVERIFY(pixelsOf(last, runColour(1)) > 10);
    }

    void dataMatchesTheRunBitForBit() {
        open({.tEnd = "1", .runs = {{"verlet", "", "0.1"}}}, "1");
        window->exportData();
        auto& dialog = find<ExportDialog>("Export data");
        click("Semicolons", &dialog);
        find<QListWidget>("Columns", &dialog).item(0)->setCheckState(Qt::Unchecked);
        save(dialog, "states.csv");
        const QByteArrayList rows = contentsOf(home.filePath("states.csv")).trimmed().split('\n');
        QCOMPARE(rows.size(), 12);
        QVERIFY(rows.front().startsWith("t;q1;q2;"));
        QVERIFY(rows.back().split(';')[1].replace(',', '.').toDouble() == snapshot().runs[0].report.state[0]);
    }

    void dataOffersObservablesAndLabelsAndIsRemembered() {
        QSettings().remove("data");
        const auto forget = qScopeGuard([] { QSettings().remove("data"); });
        open({.parameters = {{"e", "0.3"}}, .tEnd = "1", .runs = {{.method = "irkgl16", .label = "=a, b"}}},
             "1");
        for (const bool again : {false, true}) {
            window->exportData();
            auto& dialog = find<ExportDialog>("Export data");
            if (!again) {
                click("All columns", &dialog);
                click("All columns", &dialog);
                for (const char* search : {"label legends", "eccentricity"}) {
                    find<QLineEdit>("Search the columns", &dialog).setText(search);
                    click("All columns", &dialog);
                }
                find<QComboBox>("Rows", &dialog).setCurrentIndex(2);
                find<QSpinBox>("Count", &dialog).setValue(4);
            }
            save(dialog, again ? "second.csv" : "first.csv");
            dialog.close();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
        const QByteArrayList rows = contentsOf(home.filePath("second.csv")).trimmed().split('\n');
        QCOMPARE(rows.size(), 6);
        QCOMPARE(rows.front(), "label,eccentricity");
        QVERIFY(rows.back().startsWith("\"'=a, b\",") &&
                std::abs(rows.back().mid(9).toDouble() - 0.3) < 1e-9);
        QCOMPARE(contentsOf(home.filePath("first.csv")), contentsOf(home.filePath("second.csv")));
    }

    void cancelledExportLeavesTheOldFileWhole() {
        open({.tEnd = "1e12"}, "0");
        writeFile(home.filePath("long.csv"), "old");
        window->exportData();
        auto& dialog = find<ExportDialog>("Export data");
        dialog.saveTo(home.filePath("long.csv"));
        QVERIFY(dialog.working());
        QTest::keyClick(&dialog, Qt::Key_Escape);
        EVENTUALLY(!dialog.working());
        VERIFY_CONTAINS(notices(&dialog), "Cancelled");
        QCOMPARE(contentsOf(home.filePath("long.csv")), "old");
        dialog.saveTo(home.filePath("long.csv"));
        window.reset();
        QCOMPARE(contentsOf(home.filePath("long.csv")), "old");
    }
};

QTEST_MAIN(FilesWindowTest)
#include "files_window_test.moc"
