#include "widgets/editor/figure_draft.hpp"

#include <algorithm>

#include "core/playback/replay.hpp"
#include "core/studies/study.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

bool isFilmFormat(const std::string& format) {
    return format == "mp4" || format == "gif" || format == "frames";
}

/// A clock that is running is at no particular moment, so three digits of it will do.
std::string clockText(const Snapshot& snapshot) {
    const double rounded = QString::number(snapshot.t, 'g', 3).toDouble();
    const bool running = snapshot.playing && !snapshot.replay;
    return numberText(running && std::abs(rounded) < std::abs(snapshot.experiment->tEnd) ? rounded
                                                                                         : snapshot.t);
}

} // namespace

std::string textOf(const Settings& table, const std::string& key) {
    const auto entry = table.find(key);
    return entry != table.end() ? entry->second : "";
}

bool FigureDraft::Request::sameNumbers(const Request& other) const {
    return experiment && other.experiment && needs == other.needs &&
           (known ? known->members.size() : SIZE_MAX) ==
               (other.known ? other.known->members.size() : SIZE_MAX) &&
           (experiment == other.experiment ||
            differInLooksAlone(experiment->scenario, other.experiment->scenario));
}

FigureDraft::FigureDraft(Document& document, FigureOpening opening)
    : document_(document),
      opening_(std::move(opening)),
      before_(document.view().figure),
      throttle_(100, [this] { refresh(); }) {
    const auto snapshot = opening_.snapshot();
    FigureTables tables = before_;
    if (!opening_.keepsFigure || tables.panels.empty()) {
        chooseViews(tables, opening_.views);
        tables.figure.erase("time");
    }
    if (snapshot->replay) {
        encounter_ = {snapshot->replay->index + 1, snapshot->replay->run + 1};
    }
    const bool ends = tables.figure.contains("time");
    const bool film = isFilmFormat(opening_.format);
    if (!ends && !film) {
        tables.figure["time"] = clockText(*snapshot);
    }
    if (film != isFilmFormat(textOf(tables.figure, "format"))) {
        chooseFormat(tables, opening_.format);
    }
    pending_ = tables_ = tables;
    connect(&document, &Document::viewChanged, this, &FigureDraft::follow);
    throttle_.request();
}

FigureDraft::~FigureDraft() {
    stop_ = true;
    if (worker_) {
        worker_->wait();
    }
}

void FigureDraft::follow() {
    // Undo may take the scenario's figure away again.
    if (const FigureTables& own = document_.view().figure;
        own.panels.empty() && (!pending_ || own != before_)) {
        before_ = own;
        pending_ = fresh();
    } else if (own != before_) {
        pending_.reset();
    }
    tables_ = pending_.value_or(document_.view().figure);
    onTables();
    throttle_.request();
}

FigureTables FigureDraft::fresh() const {
    const auto snapshot = opening_.snapshot();
    FigureTables tables{{{"time", snapshot ? clockText(*snapshot) : "0"}}};
    chooseViews(tables, opening_.views);
    return tables;
}

ViewSettings FigureDraft::view() const {
    ViewSettings view = document_.view();
    view.figure = tables();
    if (encounter_.first > 0) {
        std::tie(view.encounter, view.encounterRun) = encounter_;
    }
    return view;
}

bool FigureDraft::isFilm() const {
    return isFilmFormat(textOf(tables().figure, "format"));
}

bool FigureDraft::replacesFigure() const {
    return pending_ && !before_.panels.empty() && pending_->panels != before_.panels;
}

void FigureDraft::edit(const std::function<void(FigureTables&)>& change, const std::string& gesture) {
    FigureTables after = tables();
    change(after);
    if (after != tables()) {
        pending_.reset();
        document_.editFigure("the figure", std::move(after), gesture);
        follow();
    }
}

void FigureDraft::chooseFormat(FigureTables& tables, const std::string& format) const {
    Settings& figure = tables.figure;
    assignSetting(figure, "format", format);
    if (!isFilmFormat(format) || (figure.contains("time") && figure["time"] != "0")) {
        return;
    }
    const Experiment& experiment = *document_.experiment();
    const ViewSettings& window = document_.view();
    const auto study = studyKind(experiment.scenario) == "area" ? opening_.study() : nullptr;
    const double pace = window.pace > 0 ? window.pace : experiment.system->facts().defaults.pace;
    const double span =
        std::min(std::abs(experiment.tEnd), study ? std::abs(study->study->time()) : 10 * pace);
    figure["time"] =
        numberText(window.range.zoomed() ? window.range.to : std::copysign(span, experiment.tEnd));
    assignSetting(figure, "from", window.range.zoomed() ? numberText(window.range.from) : "");
}

FigureDraft::Request FigureDraft::request(bool film) const {
    Request wanted{document_.experiment(), needsOf(*document_.experiment(), view(), film)};
    const auto study =
        std::ranges::count(wanted.needs.watched.charts, "study") > 0 ? opening_.study() : nullptr;
    if (study && differInLooksAlone(study->study->experiment().scenario, wanted.experiment->scenario)) {
        wanted.known = study;
    }
    return wanted;
}

std::function<FigureData(const StopFlag&, const Progress&)> FigureDraft::source(bool film) const {
    const Request wanted = request(film);
    checkViews(startOf(wanted.experiment, view()), view());
    if (!film && data_ && wanted.sameNumbers(asked_)) {
        return
            [data = restyled(*data_, wanted.experiment)](const StopFlag&, const Progress&) { return data; };
    }
    return [wanted, film](const StopFlag& stop, const Progress& progress) {
        return (film ? gatherSources : gatherFigureData)(wanted.experiment, wanted.needs, stop, progress,
                                                         wanted.known.get());
    };
}

void FigureDraft::refresh() {
    error_.clear();
    try {
        const Request wanted = request(isFilm());
        if (!wanted.sameNumbers(asked_) || stop_) {
            gather(wanted);
        } else if (data_) {
            ViewSettings shown = view();
            if (isFilm()) {
                shown.figure.figure.try_emplace("preset", "slide");
            }
            sheet_ = std::make_shared<const Sheet>(
                sheetOf(composeFigure(restyled(*data_, wanted.experiment), shown)));
        } else {
            error_ = refusal_;
        }
        if (wanted.known && !wanted.known->complete()) {
            QTimer::singleShot(1000, this, [this] { throttle_.request(); });
        }
    } catch (const InputError& error) {
        error_ = qText(error.what());
    }
    onSheet();
}

void FigureDraft::gather(const Request& wanted) {
    // The worker that is stopped asks again when it ends.
    stop_ = worker_ != nullptr;
    if (worker_) {
        return;
    }
    asked_ = {};
    data_.reset();
    checkViews(startOf(wanted.experiment, view()), view());
    asked_ = wanted;
    refusal_.clear();
    progress_ = 0;
    worker_.reset(QThread::create([this, wanted] {
        std::optional<FigureData> data;
        QString refusal;
        const auto tellProgress = [this](double done) {
            QMetaObject::invokeMethod(
                this,
                [this, done] {
                    progress_ = done;
                    onSheet();
                },
                Qt::QueuedConnection);
        };
        try {
            data = gatherFigureData(wanted.experiment, wanted.needs, stop_, tellProgress, wanted.known.get());
        } catch (const std::exception& error) {
            refusal = qText(error.what());
        }
        QMetaObject::invokeMethod(
            this,
            [this, data, refusal] {
                worker_->wait();
                worker_.reset();
                data_ = stop_ ? std::nullopt : data;
                refusal_ = refusal;
                throttle_.runNow();
            },
            Qt::QueuedConnection);
    }));
    worker_->start();
}

} // namespace symplab
