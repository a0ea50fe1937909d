// Holds the program to what version 0.1.0 wrote and printed: see tests/released/README.md.
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

#include "core/platform/cpu.hpp"
#include "tests/support/program.hpp"

using namespace symplab::testing;

namespace {

const char* const corpus = SYMPLAB_SOURCE_DIR "/tests/released";

QByteArray contents(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().replace("\r\n", "\n") : QByteArray();
}

/// The sanitizers' builds are at -O1, where GCC fuses no product with a sum.
bool roundsAsTheRelease() {
#if defined(__linux__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
    return symplab::bestSimdLevel() >= symplab::SimdLevel::Avx2;
#else
    return false;
#endif
}

/// Another CPU rounds differently, and these runs are too short to magnify that further. Only the chaos
/// indicators do: they come from two orbits 1e-8 apart, so each rounding of 1e-16 moves their eighth digit.
bool agree(const QString& name, double released, double now) {
    const bool magnified = (name == "megno" || name == "lyapunov") && !roundsAsTheRelease();
    return (std::isnan(released) && std::isnan(now)) ||
           std::abs(now - released) <= (magnified ? 1e-6 : 1e-8) * std::abs(released) + 1e-10;
}

/// Values that depend on the machine, or are prose. They only have to be there, with their type.
bool varies(const QString& key) {
    static const QStringList keys{"seconds", "simd", "evaluations", "message", "warnings", "findings", "file",
                                  "title",   "help", "summary",     "source",  "formula",  "allowed"};
    return keys.contains(key);
}

QString difference(const QJsonValue& released, const QJsonValue& now, const QString& path);

/// Lists of records or of choices may grow anywhere, and a study's columns at their end.
QString listDifference(const QJsonArray& released, const QJsonArray& now, const QString& path) {
    if (now.size() != released.size() &&
        QStringList{"/runs", "/rows", "/encounters", "/escapes", "/failures"}.contains(
            path.mid(path.lastIndexOf('/')))) {
        return path + " has another length";
    }
    for (qsizetype i = 0; i < released.size(); ++i) {
        const QJsonValue name = released[i].toObject().value("name");
        QJsonValue same = now.at(i);
        for (const auto& entry : now) {
            if (name.isString() ? entry.toObject().value("name") == name
                                : path.endsWith("/choices") && entry == released[i]) {
                same = entry;
            }
        }
        const QString where = path + "/" + name.toString(QString::number(i));
        if (QString found = difference(released[i], same, where); !found.isEmpty()) {
            return found;
        }
    }
    return {};
}

/// The first thing that was released and is now missing or different; empty where there is none.
QString difference(const QJsonValue& released, const QJsonValue& now, const QString& path) {
    if (released.type() != now.type()) {
        return path + " is missing, or of another type";
    }
    if (varies(path.section('/', -1))) {
        return {};
    }
    if (released.isArray()) {
        return listDifference(released.toArray(), now.toArray(), path);
    }
    if (released.isObject()) {
        for (const QString& key : released.toObject().keys()) {
            if (QString found = difference(released[key], now[key], path + "/" + key); !found.isEmpty()) {
                return found;
            }
        }
        return {};
    }
    const bool same = released.isDouble() ? agree(path.section('/', -1), released.toDouble(), now.toDouble())
                                          : released == now;
    return same ? QString()
                : QString("%1 was %2, and is %3")
                      .arg(path, released.toVariant().toString(), now.toVariant().toString());
}

/// A study's JSON with each row as a record, under the names of the released columns.
QJsonValue withNamedCells(const QJsonValue& output, const QJsonArray& columns) {
    if (columns.isEmpty() || !output["rows"].isArray()) {
        return output;
    }
    QJsonArray rows;
    for (const QJsonValue row : output["rows"].toArray()) {
        QJsonObject cells;
        for (qsizetype i = 0; i < columns.size(); ++i) {
            cells.insert(QString("%1/%2").arg(i).arg(columns[i].toString()), row[i]);
        }
        rows.append(cells);
    }
    QJsonObject named = output.toObject();
    named["rows"] = rows;
    return named;
}

/// New columns may follow the old ones.
QString csvDifference(const QByteArray& released, const QByteArray& now) {
    const char separator = released.contains(';') ? ';' : ',';
    const QByteArrayList before = released.trimmed().split('\n'), after = now.trimmed().split('\n');
    if (before.size() != after.size() || !(after[0] + separator).startsWith(before[0] + separator)) {
        return QString("%1 rows under %2").arg(after.size() - 1).arg(QString(after[0]));
    }
    const QByteArrayList names = before[0].split(separator);
    for (qsizetype row = 1; row < before.size(); ++row) {
        QByteArrayList was = before[row].split(separator), is = after[row].split(separator);
        for (qsizetype i = 0; i < was.size(); ++i) {
            const auto number = [](QByteArray cell) { return cell.replace(',', '.').toDouble(); };
            if (i >= is.size() || !(varies(names[i]) || agree(names[i], number(was[i]), number(is[i])))) {
                return QString("row %1 was %2, and is %3").arg(row).arg(before[row], after[row]);
            }
        }
    }
    return {};
}

/// The first line of a scenario that is not in `now` at its place; empty where none is lost.
QByteArray lostLine(const QByteArray& released, const QByteArray& now) {
    const QByteArrayList lines = now.split('\n');
    qsizetype at = 0;
    for (const QByteArray& line : released.split('\n')) {
        if (line.isEmpty() || line.startsWith("format = ")) {
            continue;
        }
        at = lines.indexOf(line, at);
        if (at++ < 0) {
            return line;
        }
    }
    return {};
}

QByteArray scenarioInSvg(const QByteArray& svg) {
    QXmlStreamReader xml(svg);
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"metadata") {
            return xml.readElementText().toUtf8();
        }
    }
    return {};
}

void addFiles(const QString& folder, const QStringList& patterns, qsizetype count) {
    QTest::addColumn<QString>("file");
    const QStringList names = QDir(folder).entryList(patterns, QDir::Files);
    QCOMPARE(names.size(), count);
    for (const QString& name : names) {
        QTest::newRow(qPrintable(name)) << folder + "/" + name;
    }
}

} // namespace

class ReleasedTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { QVERIFY(QDir::setCurrent(corpus)); }

    void commandsGiveTheirResults_data() { addFiles("commands", {"*.txt"}, 58); }
    void commandsGiveTheirResults() {
        QFETCH(QString, file);
        const QByteArrayList lines = contents(file).split('\n');
        // The release's chaos indicators were computed with AVX2, and wider kernels add in another order.
        const bool narrowed =
            file.contains("study-section") && symplab::bestSimdLevel() > symplab::SimdLevel::Avx2;
        const Finished done =
            command(lines[0].mid(qstrlen("symplab ")) + (narrowed ? " --opt simd=avx2" : ""));
        QVERIFY2("status " + QByteArray::number(done.status) == lines[1], done.err);
        const QByteArray released = lines.mid(2).join('\n');
        const auto value = [](const QByteArray& text) {
            return QJsonDocument::fromJson("[" + text + "]").array().at(0);
        };
        const QJsonArray columns = value(released)["columns"].toArray();
        const QString found = lines[0].contains("--json")
                                  ? difference(withNamedCells(value(released), columns),
                                               withNamedCells(value(done.out), columns), "")
                                  : csvDifference(released, done.out);
        QVERIFY(!released.isEmpty() && (!lines[0].contains("--json") || !value(released).isUndefined()));
        QVERIFY2(found.isEmpty(), qPrintable(found));
    }

    void scenariosOpenWhole_data() { addFiles("scenarios", {"*.toml"}, 24); }
    void scenariosOpenWhole() {
        QFETCH(QString, file);
        const Finished done = execute(programPath, {"run", file, "--save", "-"});
        QVERIFY2(done.status == 0, done.err);
        QCOMPARE(lostLine(contents(file), done.out), QByteArray());
    }

    void viewsAreDrawnAndFiguresReopen_data() {
        addFiles("figures", {"*.png", "*.svg"}, 2);
        for (const QString& name : QDir("scenarios").entryList({"*.toml"})) {
            QTest::newRow(qPrintable(name)) << "scenarios/" + name;
        }
    }
    void viewsAreDrawnAndFiguresReopen() {
        QFETCH(QString, file);
        if (command("figure").err.contains("this build has no window")) {
            QSKIP("This build draws no figures.");
        }
        const QTemporaryDir folder;
        const Finished done = execute(programPath, {"figure", file, "-o", folder.filePath("again.svg")});
        QVERIFY2(done.status == 0, done.err);
        const QByteArray saved = contents(file.endsWith(".toml") ? file : "figures/embedded.toml");
        QVERIFY(saved.contains("[view]"));
        QCOMPARE(lostLine(saved, scenarioInSvg(contents(folder.filePath("again.svg")))), QByteArray());
    }
};

QTEST_GUILESS_MAIN(ReleasedTest)
#include "released_test.moc"
