// Holds every #include to the layers of docs/architecture.md, and every type to a name of its own.
#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>
#include <map>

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

/// The product's files of these kinds, with their texts.
std::map<QString, QString> sources(const QStringList& patterns) {
    const QDir root(SYMPLAB_SOURCE_DIR);
    std::map<QString, QString> texts;
    for (const char* top : {"core", "widgets", "app"}) {
        for (QDirIterator files(root.filePath(top), patterns, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            if (QFile file(files.next()); file.open(QIODevice::ReadOnly)) {
                texts[root.relativeFilePath(file.fileName())] = QString::fromUtf8(file.readAll());
            }
        }
    }
    return texts;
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
        const QRegularExpression include("^#include ([<\"])([^>\"]+)", QRegularExpression::MultilineOption);
        QStringList faults;
        int count = 0;
        for (const auto& [name, text] : sources({"*.cpp", "*.hpp"})) {
            for (const QRegularExpressionMatch& match : include.globalMatch(text)) {
                const QString reason = objection(name, match.captured(2), match.captured(1) == "<");
                if (!reason.isEmpty()) {
                    faults.append(name + " includes " + match.captured(2) + ", but " + reason);
                }
                ++count;
            }
        }
        QVERIFY(count > 1000);
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    /// The linker would silently give both the same destructor.
    void noTwoTypesHaveOneName() {
        const QRegularExpression definition(R"(^(?:struct|class|enum class) (\w+)(?: final)? (?:: .*)?\{)",
                                            QRegularExpression::MultilineOption);
        std::map<QString, QString> homes;
        for (const auto& [name, text] : sources({"*.hpp"})) {
            for (const QRegularExpressionMatch& match : definition.globalMatch(text)) {
                const auto [home, fresh] = homes.emplace(match.captured(1), name);
                QVERIFY2(fresh, qPrintable(home->first + " is in " + home->second + " and in " + name));
            }
        }
        QVERIFY(homes.size() > 100);
    }
};

QTEST_GUILESS_MAIN(LayersTest)
#include "layers_test.moc"
