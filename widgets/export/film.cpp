// Integrates and paints a film frame by frame, into ffmpeg or into numbered files.
#include "widgets/export/film.hpp"

#include <QFile>
#include <QImageReader>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <algorithm>

#include "core/depiction/close_up.hpp"
#include "core/depiction/standard_depiction.hpp"
#include "core/playback/race.hpp"
#include "core/playback/replay.hpp"
#include "core/studies/study.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr int mostFrames = 99999;

/// A GIF counts time in hundredths of a second, and players slow down any frame that lasts only one.
constexpr int fastestGif = 50;

/// Gives a frame the value axes of the film's last frame, and the entries of its legends.
void holdStill(Figure& frame, const Figure& last) {
    const auto complete = [](std::vector<LegendKey>& keys, std::vector<LegendKey> all) {
        for (LegendKey& key : keys) {
            if (std::ranges::count(all, key.text, &LegendKey::text) == 0) {
                all.push_back(std::move(key));
            }
        }
        keys = std::move(all);
    };
    complete(frame.legend, last.legend);
    for (std::size_t i = 0; i < frame.panels.size(); ++i) {
        const FigurePanel& panel = last.panels[i];
        if (!panel.plots.empty() && panel.plots.front().chart) {
            frame.panels[i].plots.front().chart->value = panel.plots.front().chart->value;
            complete(frame.panels[i].legend, panel.legend);
        }
    }
}

class FrameSource {
public:
    FrameSource(const FigureData& sources, ViewSettings view, const StopFlag& stop)
        : sources_(sources),
          experiment_(sources.snapshot->experiment),
          replay_(sources.snapshot->replay),
          view_(std::move(view)),
          settings_(readFigureSettings(view_.figure, true)),
          needs_(needsOf(*experiment_, view_, true)),
          race_(experiment_, stop, needs_.trail, needs_.watched),
          depiction_(depictionOf(*experiment_->system, experiment_->tEnd)),
          from_(settings_.from),
          to_(settings_.time.value_or(sources.study && studyKind(experiment_->scenario) == "area"
                                          ? sources.study->study->time()
                                          : experiment_->tEnd)) {
        const double frames = std::round(settings_.seconds * settings_.framesPerSecond);
        if (!(frames >= 2 && frames <= mostFrames)) {
            throw InputError("seconds", "a film has from 2 to 99,999 frames: change its seconds or its fps");
        }
        const double sign = experiment_->tEnd < 0 ? -1 : 1;
        if (!replay_ &&
            !(sign * from_ >= 0 && sign * from_ < sign * to_ && sign * to_ <= sign * experiment_->tEnd)) {
            throw InputError("from", "a film starts before it ends, both between 0 and the end time " +
                                         numberText(experiment_->tEnd));
        }
        count_ = static_cast<int>(frames);
        // The time axis holds still.
        if (!view_.range.zoomed()) {
            const TimeRange whole =
                replay_ ? chartRangeOf(*replay_, experiment_->tEnd) : TimeRange{from_, to_};
            view_.range = {whole.from, whole.to, view_.range.logarithmic};
        }
        race_.setDetail(view_.range.from, view_.range.to);
        if (std::ranges::any_of(settings_.panels, [&](const PanelSettings& panel) {
                return isChartView(*experiment_, panel.view);
            })) {
            Race ahead(experiment_, stop, needs_.trail, needs_.watched);
            ahead.setDetail(view_.range.from, view_.range.to);
            last_ = figureAt(1, ahead, *depictionOf(*experiment_->system, experiment_->tEnd));
        }
    }

    int count() const { return count_; }
    int framesPerSecond() const { return settings_.framesPerSecond; }
    Snapshot snapshot() { return race_.snapshot(); }
    /// Those of the first frame.
    const std::vector<std::string>& remarks() const { return remarks_; }

    QImage frame(int index) {
        Figure figure = figureAt(1.0 * index / (count_ - 1), race_, *depiction_);
        if (last_) {
            holdStill(figure, *last_);
        }
        // Text that once had to become smaller stays so.
        figure.settings.style.fontPoints = std::min(figure.settings.style.fontPoints, fontPoints_);
        const Sheet sheet = sheetOf(std::move(figure));
        fontPoints_ = sheet.style.fontPoints;
        remarks_ = index == 0 ? sheet.remarks : remarks_;
        return sheetImage(sheet, sheet.style.dpi);
    }

private:
    Figure figureAt(double progress, Race& race, Depiction& depiction) const {
        race.moveTo(replay_ ? replay_->timeAt(progress) : std::lerp(from_, to_, progress));
        race.refineDetail(1e9);
        race.refineChecks(1e9);
        const auto snapshot = std::make_shared<Snapshot>(race.snapshot());
        snapshot->replay = replay_;
        snapshot->progress = progress;
        return composeFigure({.snapshot = snapshot, .study = sources_.study}, view_, depiction, true);
    }

    const FigureData& sources_;
    std::shared_ptr<const Experiment> experiment_;
    std::shared_ptr<const Replay> replay_;
    ViewSettings view_;
    FigureSettings settings_;
    FigureNeeds needs_;
    Race race_;
    std::unique_ptr<Depiction> depiction_;
    double from_;
    double to_;
    int count_ = 0;
    std::optional<Figure> last_; ///< made ahead, where the film has a chart
    double fontPoints_ = HUGE_VAL;
    std::vector<std::string> remarks_;
};

QStringList encoderArguments(const QSize& size, int framesPerSecond, bool gif, const QString& output) {
    QStringList arguments =
        QString("-v error -f rawvideo -pixel_format rgba -video_size %1x%2 -framerate %3 -i pipe:0")
            .arg(size.width())
            .arg(size.height())
            .arg(framesPerSecond)
            .split(' ');
    if (gif) {
        // A palette for each frame, so that ffmpeg need not hold the whole film.
        arguments << "-vf"
                  << "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none";
    } else {
        // Players want even sides and this pixel format, and guess at the colours unless they are told.
        arguments << QString(
                         "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_color_matrix=bt709:out_range=tv,"
                         "setparams=color_primaries=bt709:color_trc=bt709:colorspace=bt709 "
                         "-pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc bt709 "
                         "-color_range tv -crf 18 -preset veryfast -movflags +faststart")
                         .split(' ');
    }
    return arguments << "file:" + output;
}

bool encodeFilm(FrameSource& source, bool gif, const std::filesystem::path& path, const StopFlag& stop,
                const Progress& progress) {
    OutputFile file(path);
    const QTemporaryDir folder;
    QFile encoded(folder.filePath(gif ? "film.gif" : "film.mp4"));
    QProcess ffmpeg;
    const auto finish = qScopeGuard([&] {
        ffmpeg.kill();
        ffmpeg.waitForFinished();
    });
    QImage frame = source.frame(0);
    ffmpeg.start(QStandardPaths::findExecutable("ffmpeg"),
                 encoderArguments(frame.size(), source.framesPerSecond(), gif, encoded.fileName()));
    const bool started = folder.isValid() && ffmpeg.waitForStarted();
    const auto running = [&] { return started && !stop && ffmpeg.state() == QProcess::Running; };
    int written = 0;
    while (written < source.count() && running()) {
        frame.convertTo(QImage::Format_RGBA8888);
        ffmpeg.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
        while (ffmpeg.bytesToWrite() > 0 && running()) {
            ffmpeg.waitForBytesWritten(100);
        }
        progress(1.0 * ++written / source.count());
        frame = written < source.count() && !stop ? source.frame(written) : QImage();
    }
    ffmpeg.closeWriteChannel();
    while (running()) {
        ffmpeg.waitForFinished(100);
    }
    if (stop) {
        return false;
    }
    if (written < source.count() || ffmpeg.exitStatus() != QProcess::NormalExit || ffmpeg.exitCode() != 0 ||
        !encoded.open(QIODevice::ReadOnly)) {
        const QByteArray said = ffmpeg.readAllStandardError().trimmed().right(400);
        throw FileError("ffmpeg could not make " + path.string() + ": " +
                        (said.isEmpty() ? ffmpeg.errorString() : QString(said)).toStdString());
    }
    while (!encoded.atEnd()) {
        file.write(encoded.read(1 << 20).toStdString());
    }
    file.commit();
    return true;
}

std::filesystem::path framePath(const std::filesystem::path& film, int index) {
    return film.parent_path() /
           (film.stem().string() + QString::asprintf("-%05d.png", index + 1).toStdString());
}

/// Removes what a longer film of this name has left, as far as those files carry a scenario. Returns how
/// many.
int removeFramesFrom(const std::filesystem::path& film, int first) {
    for (int index = first;; ++index) {
        const QString name = qText(framePath(film, index).string());
        if (!QImageReader(name).textKeys().contains(scenarioTag) || !QFile::remove(name)) {
            return index - first;
        }
    }
}

/// The frames are made in a folder aside, and take their names once all are there.
bool writeFrames(FrameSource& source, const std::filesystem::path& path, const StopFlag& stop,
                 const Progress& progress) {
    const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
    const QTemporaryDir aside(qText((folder / ".symplab-frames").string()));
    if (!aside.isValid()) {
        throw FileError("cannot write frames into " + folder.string() + ": " +
                        aside.errorString().toStdString());
    }
    const auto nameOf = [&](int index) { return framePath(path, index).filename(); };
    for (int index = 0; index < source.count() && !stop; ++index) {
        writeBytes(pngBytes(source.frame(index)), pathOf(aside.path()) / nameOf(index));
        progress((index + 1.0) / source.count());
    }
    if (stop) {
        return false;
    }
    for (int index = 0; index < source.count(); ++index) {
        std::error_code error;
        std::filesystem::rename(pathOf(aside.path()) / nameOf(index), folder / nameOf(index), error);
        if (error) {
            throw FileError("cannot write " + (folder / nameOf(index)).string() + ": " + error.message());
        }
    }
    return true;
}

} // namespace

bool hasFfmpeg() {
    return !QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

FilmReport writeFilm(const FigureData& sources, const ViewSettings& view, const std::filesystem::path& path,
                     const StopFlag& stop, const Progress& progress) {
    const QString ending = qText(path.extension().string()).toLower();
    if (ending != ".mp4" && ending != ".gif" && ending != ".png") {
        throw InputError("output", "a film's name ends in .mp4, .gif, or .png for numbered frames");
    }
    const bool encoded = ending != ".png" && hasFfmpeg();
    const FigureSettings settings = readFigureSettings(view.figure, true);
    ViewSettings own = view;
    FilmReport report;
    if (encoded && settings.style.background == FigureStyle::Background::Transparent) {
        own.figure.figure["background"] = "light";
        report.remarks.emplace_back("the background is light, since only PNG frames can be transparent");
    }
    if (encoded && ending == ".gif" && settings.framesPerSecond > fastestGif) {
        own.figure.figure["fps"] = std::to_string(fastestGif);
        report.remarks.emplace_back("the film has 50 frames a second, the most that a GIF can show");
    }
    FrameSource source(sources, own, stop);
    const std::string frames = std::to_string(source.count()) + " frames";
    if (encoded && encodeFilm(source, ending == ".gif", path, stop, progress)) {
        report.message = "Wrote " + path.string() + ", of " + frames + ".";
    } else if (!encoded && writeFrames(source, path, stop, progress)) {
        report.message = (ending == ".png" ? "Wrote " : "ffmpeg is not installed. Wrote ") + frames +
                         ", from " + framePath(path, 0).string() + " on.";
        if (const int removed = removeFramesFrom(path, source.count()); removed > 0) {
            report.remarks.push_back(std::to_string(removed) + " later frames of an older film were removed");
        }
    }
    report.last = source.snapshot();
    report.remarks.insert(report.remarks.end(), source.remarks().begin(), source.remarks().end());
    return report;
}

} // namespace symplab
