// Writes and finds the copies for recovery.
#include "app/window/recovery.hpp"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "app/window/scenario_files.hpp"
#include "core/scenario/draft.hpp"
#include "core/scenario/scenario_file.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QDir recoveryFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

} // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      path_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".toml")),
      lock_(path_ + ".lock"),
      throttle_(1000, [this] { keep(); }) {
    for (const auto change : {&Document::viewChanged, &Document::checked}) {
        connect(&document, change, this, [this] { throttle_.request(); });
    }
}

Recovery::~Recovery() {
    QFile::remove(path_);
}

void Recovery::keep() {
    if (!document_.experiment()) {
        return;
    }
    try {
        if (!lock_.isLocked()) {
            recoveryFolder().mkpath(".");
            lock_.tryLock();
        }
        saveScenario(acceptedScenario(document_), pathOf(path_));
    } catch (const FileError& error) {
        if (!std::exchange(failed_, true)) {
            onFailure("This experiment would not come back after a crash: " + qText(error.what()));
        }
    }
}

std::optional<Scenario> Recovery::takeAbandoned() {
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0); // only the end of its process frees a lock, however old it is
        if (!lock.tryLock()) {
            continue;
        }
        // The last one handed out stays under this name, for whoever needs to open it by hand.
        const QString taken = recoveryFolder().filePath("../recovered.toml");
        QFile::remove(taken);
        QFile::rename(file.filePath(), taken);
        try {
            // The figure may hold a value that was half typed.
            return loadDraft(pathOf(taken));
        } catch (const std::runtime_error& error) {
            qWarning("symplab: the last experiment could not be recovered: %s", error.what());
        }
    }
    return std::nullopt;
}

} // namespace symplab
