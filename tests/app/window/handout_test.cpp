// Writes handouts from the command line and from the window, and reads them back with Poppler.
#include <QDir>
#include <QProgressBar>
#include <QRegularExpression>
#include <QStandardPaths>

#include "tests/app/window/clipping.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/program.hpp"
#include "widgets/handout/handout_dialog.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

QByteArray lessonText(const QByteArray& title, const QByteArray& notes, const QByteArray& more = {}) {
    return "format = 1\ntitle = '" + title + "'\nnotes = '''\n" + notes +
           "'''\nt_end = 4\n[problem]\nname = 'oscillator'\n[[run]]\nmethod = 'euler'\nstep = 0.5\n" + more;
}

} // namespace

class HandoutTest : public WindowFixture {
    Q_OBJECT

    QString pdf() { return home.filePath("handout.pdf"); }
    Finished handout(const QStringList& arguments) {
        return execute(programPath, QStringList{"handout", "-o", pdf()} + arguments);
    }
    QString lessonFile(const QString& name, const QByteArray& text) {
        QDir(home.path()).mkpath(QFileInfo(name).path());
        writeFile(home.filePath(name), text);
        return home.filePath(name);
    }

    /// The text of each page, with single spaces.
    QStringList pages() {
        QStringList texts = QString::fromUtf8(execute("pdftotext", {"-layout", pdf(), "-"}).out).split('\f');
        texts.removeLast();
        std::ranges::transform(texts, texts.begin(), [](const QString& text) { return text.simplified(); });
        return texts;
    }

    QImage picture(int page) {
        const QString number = QString::number(page);
        execute("pdftoppm", {"-r", "120", "-f", number, "-l", number, "-png", "-singlefile", pdf(),
                             home.filePath("page")});
        return QImage(home.filePath("page.png"));
    }

    /// The words that come nearer to an edge of an A4 page than a printer may reach.
    QStringList wordsInTheMargins() {
        QStringList found;
        const QRegularExpression word(R"re(xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<)re");
        for (const auto& match :
             word.globalMatch(QString::fromUtf8(execute("pdftotext", {"-bbox", pdf(), "-"}).out))) {
            const auto millimetres = [&](int part) { return match.captured(part).toDouble() * 25.4 / 72; };
            if (millimetres(1) < 15 || millimetres(2) < 12 || millimetres(3) > 195 || millimetres(4) > 287) {
                found.append(match.captured(5));
            }
        }
        return found;
    }

    HandoutDialog& openDialog() {
        window->findChild<QAction*>("Export a handout")->trigger();
        return find<HandoutDialog>("Export a handout");
    }

private slots:
    void initTestCase() {
        if (QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QSKIP("Poppler's tools are not installed.");
        }
    }

    void cleanup() {
        window.reset();
        QFile::remove(pdf());
    }

    void aLessonIsOnePageWithItsFigureAndExercises() {
        const Finished done = handout({"--lesson", "eulers"});
        QVERIFY2(done.status == 0 && done.err.isEmpty(), done.err);
        QCOMPARE(pages().size(), 1);
        const QString text = pages()[0];
        qsizetype place = 0;
        for (const char* part :
             {"1 Three Eulers", "do they make the same error?", "Phase space", "Evaluations", "Watch",
              "Try 1. Halve the steps.", "2. Raise", "Source", "--lesson eulers"}) {
            place = text.indexOf(part, place);
            QVERIFY2(place >= 0, qPrintable(part + (" in " + text)));
        }
        QVERIFY(!text.contains('$') && !text.contains('#'));
        QCOMPARE(wordsInTheMargins(), QStringList());
        const QImage image = picture(1);
        for (std::size_t run = 0; run < 3; ++run) {
            QVERIFY(pixelsOf(image, runColour(run)) > 200);
        }
        // The figure is made of lines, and every font travels with the file.
        QCOMPARE(execute("pdfimages", {"-list", pdf()}).out.trimmed().count('\n'), 1);
        const QByteArrayList fonts = execute("pdffonts", {pdf()}).out.trimmed().split('\n').mid(2);
        QVERIFY(!fonts.isEmpty());
        for (const QByteArray& font : fonts) {
            QVERIFY2(QString(font).contains(QRegularExpression("(STIX|DejaVu).* yes +(yes|no) +yes ")), font);
        }
    }

    /// Eight steps of Euler multiply the energy by (1 + 1/4)⁸ = 5.96.
    void theTableHasTheRunsOwnNumbers() {
        const Finished done =
            handout({lessonFile("own.toml", lessonText("Cost <b>&amp; $5", "")), "--paper", "letter"});
        QCOMPARE(done.status, 0);
        VERIFY_CONTAINS(done.err.toStdString(), "own.toml: it has no notes");
        const QString text = pages().value(0);
        QVERIFY2(text.contains(QRegularExpression(R"(= ?0\.5 8 8 5(\.0)? )")), qPrintable(text));
        QVERIFY2(text.startsWith("Cost <b>&amp; $5") && text.contains("symplab own.toml"), qPrintable(text));
        VERIFY_CONTAINS(execute("pdfinfo", {pdf()}).out.toStdString(), "612 x 792 pts");
    }

    void longNotesLoseNothingAndTheContentsFindEachLesson() {
        QByteArray notes = "## Why so long?\n\n";
        for (int i = 0; i < 45; ++i) {
            const QByteArray n = QByteArray::number(i);
            notes += "### Heading" + n + "x\n\nFirst" + n + "x " +
                     QByteArray("and so on, ").repeated(qsizetype{5} * (i % 7)) + "last" + n + "x\n\n";
        }
        notes +=
            "```\n" + QByteArray("code ").repeated(60) + "endofcode\n```\n\n" + QByteArray(300, 'w') + "\n";
        lessonFile("week/1-long.toml", lessonText("Long", notes));
        lessonFile("week/2-wide.toml",
                   lessonText("Wide", "- item\n\n$$\\frac{" + QByteArray(130, 'x') + "}{2}$$\n",
                              "[figure]\npreset = 'slide'\nbackground = 'dark'\n"));
        const Finished done = handout({home.filePath("week"), "--title", "First week"});
        QVERIFY2(done.status == 0, done.err);
        for (const char* remark : {"dark background", "scaled down", "set smaller"}) {
            VERIFY_CONTAINS(done.err.toStdString(), remark);
        }
        const QStringList texts = pages();
        QVERIFY(texts.size() >= 5 && texts[1].startsWith("1 Long") && texts.last().startsWith("2 Wide"));
        VERIFY_CONTAINS(texts[0].toStdString(), "First week");
        VERIFY_CONTAINS(texts[0].toStdString(),
                        "1 Long Why so long? 2 2 Wide " + std::to_string(texts.size()));
        const QString all = texts.join(' ');
        for (int i = 0; i < 45; ++i) {
            for (const char* word : {"Heading%1x", "First%1x", "last%1x"}) {
                QVERIFY2(all.count(QString(word).arg(i)) == 1, qPrintable(QString(word).arg(i)));
            }
            QCOMPARE(texts.filter(QString("Heading%1x").arg(i)), texts.filter(QString("First%1x").arg(i)));
        }
        QVERIFY(all.contains("endofcode") && texts.last().count('x') >= 130);
        QVERIFY(texts[texts.size() - 2].count('w') >= 300);
        QCOMPARE(wordsInTheMargins(), QStringList());
    }

    void badInputIsNamedAndChangesNoFile() {
        writeFile(pdf(), "older");
        lessonFile("broken/1-good.toml", lessonText("Good", "Notes"));
        const QString bad = lessonFile("broken/2-bad.toml", lessonText("Bad", "Notes", "order = 3\n"));
        QDir(home.path()).mkdir("empty");
        const std::pair<QStringList, const char*> cases[] = {
            {{"--lesson", "drif"}, "did you mean 'drift'"},
            {{"--paper", "a5"}, "letter"},
            {{"-o", home.filePath("handout.png")}, "ends in .pdf"},
            {{home.filePath("broken")}, "2-bad.toml"},
            {{home.filePath("empty")}, "holds no lesson"},
            {{bad, "--lesson", "drift"}, "is no folder"}};
        for (const auto& [arguments, cause] : cases) {
            const Finished done = handout(arguments);
            QCOMPARE(done.status, 2);
            VERIFY_CONTAINS(done.err.toStdString(), cause);
        }
        QCOMPARE(handout({home.filePath("missing.toml")}).status, 1);
        QCOMPARE(contentsOf(pdf()), "older");
    }

    void theWindowHandsOutTheLessonAsEdited() {
        open();
        window->course().open(Course::all().at(0));
        settle();
        type("step", "0.05", card(1));
        HandoutDialog& dialog = openDialog();
        QCoreApplication::processEvents();
        QCOMPARE(clippedText(dialog), QStringList());
        dialog.saveTo(pdf());
        EVENTUALLY(!dialog.working());
        VERIFY_CONTAINS(notices(&dialog), "Wrote 1 page");
        // 16 / 0.05 steps.
        QVERIFY2(pages().value(0).contains(QRegularExpression(R"(^1 Three Eulers.*0\.05 320 320 )")),
                 qPrintable(pages().value(0)));
    }

    void theCourseShowsProgressAndCanBeCancelled() {
        open({}, "0");
        writeFile(pdf(), "older");
        HandoutDialog& dialog = openDialog();
        find<QComboBox>("Content", &dialog).setCurrentText("The whole course");
        dialog.saveTo(pdf());
        EVENTUALLY(dialog.findChild<QProgressBar*>()->value() > 0);
        dialog.reject();
        EVENTUALLY(!dialog.working());
        VERIFY_CONTAINS(notices(&dialog), "Cancelled");
        QCOMPARE(contentsOf(pdf()), "older");
    }
};

QTEST_MAIN(HandoutTest)
#include "handout_test.moc"
