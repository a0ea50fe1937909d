// Holds every #include to the layers of docs/architecture.md.
#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

namespace {

/// From the bottom up. Folders in one layer do not know each other.
const QList<QStringList> layers{{"core/platform"},
                                {"core/math"},
                                {"core/model"},
                                {"core/methods", "core/problems"},
                                {"core/catalog"},
                                {"core/import"},
                                {"core/scenario"},
                                {"core/run"},
                                {"core/playback", "core/output"},
                                {"core/studies"},
                                {"core/depiction"},
                                {"core/course"},
                                {"widgets"},
                                {"app"}};

QString folderOf(const QString& path) {
    return path.section('/', 0, path.startsWith("core/") ? 1 : 0);
}

qsizetype layerOf(const QString& path) {
    return std::ranges::find_if(layers,
                                [&](const QStringList& layer) { return layer.contains(folderOf(path)); }) -
           layers.begin();
}

/// Why the file may not include the header; nothing where it may.
QString objection(const QString& file, const QString& header, bool ofLibrary) {
    if (layerOf(file) == layers.size()) {
        return "its folder is in no layer";
    }
    if (ofLibrary) {
        return file.startsWith("core/") && (header.startsWith('Q') || header.startsWith("vtk"))
                   ? "the core has no Qt and no VTK"
                   : "";
    }
    if (file.startsWith("core/methods/") && header == "core/model/system.hpp") {
        return "a method sees the equations alone";
    }
    return !header.contains('/') || folderOf(file) == folderOf(header) || layerOf(header) < layerOf(file)
               ? ""
               : "that is not below it";
}

} // namespace

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void ruleTellsUpFromDown() {
        QVERIFY(objection("core/studies/a.cpp", "core/run/run.hpp", false).isEmpty());
        QVERIFY(!objection("core/studies/a.cpp", "core/depiction/scale.hpp", false).isEmpty());
        QVERIFY(!objection("core/methods/gauss/a.cpp", "core/problems/kepler.hpp", false).isEmpty());
        QVERIFY(!objection("core/run/a.cpp", "QString", true).isEmpty());
    }

    void everyFileIncludesOnlyFromBelow() {
        const QDir root(SYMPLAB_SOURCE_DIR);
        const QRegularExpression include("^#include ([<\"])([^>\"]+)", QRegularExpression::MultilineOption);
        QStringList faults;
        int count = 0;
        for (const char* top : {"core", "widgets", "app"}) {
            for (QDirIterator files(root.filePath(top), {"*.cpp", "*.hpp"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();) {
                QFile file(files.next());
                QVERIFY(file.open(QIODevice::ReadOnly));
                const QString name = root.relativeFilePath(file.fileName()),
                              text = QString::fromUtf8(file.readAll());
                for (const QRegularExpressionMatch& match : include.globalMatch(text)) {
                    const QString reason = objection(name, match.captured(2), match.captured(1) == "<");
                    if (!reason.isEmpty()) {
                        faults.append(name + " includes " + match.captured(2) + ", but " + reason);
                    }
                    ++count;
                }
            }
        }
        QVERIFY(count > 1000);
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    /// The linker would silently keep one destructor for both.
    void noTwoHeadersDefineATypeOfOneName() {
        const QDir root(SYMPLAB_SOURCE_DIR);
        const QRegularExpression definition(R"(^(?:struct|class) (\w+)(?: final)? [:{])",
                                            QRegularExpression::MultilineOption);
        QHash<QString, QString> homes;
        for (const char* top : {"core", "widgets", "app"}) {
            for (QDirIterator files(root.filePath(top), {"*.hpp"}, QDir::Files, QDirIterator::Subdirectories);
                 files.hasNext();) {
                QFile file(files.next());
                QVERIFY(file.open(QIODevice::ReadOnly));
                const QString text = QString::fromUtf8(file.readAll());
                for (const QRegularExpressionMatch& match : definition.globalMatch(text)) {
                    const QString name = match.captured(1), home = homes.value(name, file.fileName());
                    QVERIFY2(home == file.fileName(),
                             qPrintable(name + ": " + home + ", " + file.fileName()));
                    homes.insert(name, home);
                }
            }
        }
        QVERIFY(homes.size() > 200);
    }
};

QTEST_GUILESS_MAIN(LayersTest)
#include "layers_test.moc"
