// A sortable table over the runs' encounters, which grows as they are found.
#include "widgets/panels/encounter_list.hpp"

#include <QSortFilterProxyModel>

#include "core/depiction/chart.hpp"
#include "core/depiction/lettering/marked_text.hpp"
#include "core/model/bodies.hpp"
#include "core/playback/replay.hpp"
#include "core/scenario/run_style.hpp"
#include "widgets/text.hpp"
#include "widgets/theme.hpp"

namespace symplab {

class EncounterModel : public QAbstractTableModel {
public:
    enum Column { Time, Pair, Distance, Run };

    explicit EncounterModel(QWidget* view) : QAbstractTableModel(view), view_(view) {}

    const Encounter& encounter(int row) const { return rows_[static_cast<std::size_t>(row)].encounter; }

    /// Invalid where the encounter has not been taken in yet.
    QModelIndex indexOf(const Replay& replay) const {
        const auto found = std::ranges::find_if(rows_, [&](const ChartMark& row) {
            return row.run == replay.run && row.encounter.t == replay.encounter.t &&
                   row.encounter.distance == replay.encounter.distance;
        });
        return index(static_cast<int>(found - rows_.begin()), Time);
    }

    void follow(const Snapshot& snapshot) {
        bool restarted = snapshot.experiment != experiment_;
        for (std::size_t run = 0; !restarted && run < taken_.size(); ++run) {
            restarted = snapshot.runs[run].live && snapshot.runs[run].encounters->size() < taken_[run];
        }
        if (restarted) {
            beginResetModel();
            experiment_ = snapshot.experiment;
            rows_.clear();
            taken_.assign(snapshot.runs.size(), 0);
            endResetModel();
        }
        for (std::size_t run = 0; run < taken_.size(); ++run) {
            const auto& found = snapshot.runs[run].encounters;
            if (snapshot.runs[run].live && found->size() > taken_[run]) {
                beginInsertRows({}, rowCount({}),
                                rowCount({}) + static_cast<int>(found->size() - taken_[run]) - 1);
                for (; taken_[run] < found->size(); ++taken_[run]) {
                    rows_.push_back({run, (*found)[taken_[run]], runInk(experiment_->scenario.runs, run)});
                }
                endInsertRows();
            }
        }
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override { return Run + 1; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const bool named = orientation == Qt::Horizontal && role == Qt::DisplayRole;
        return named ? QStringList{"Time", "Pair", "Distance", "Run"}.at(section) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const auto& [run, at, ink] = rows_[static_cast<std::size_t>(index.row())];
        const int column = index.column();
        if (role == Qt::DecorationRole && column == Run) {
            return themeOf(*view_).colour(ink);
        }
        if (role == Qt::UserRole && (column == Time || column == Distance)) {
            return column == Time ? std::abs(at.t) : at.distance;
        }
        if (role != Qt::DisplayRole && role != Qt::UserRole) {
            return {};
        }
        switch (column) {
            case Time:
                return qText(readableNumber(at.t, 9));
            case Pair:
                return qText(experiment_->system->bodies()->pairName({at.first, at.second}));
            case Distance:
                return qText(readableNumber(at.distance, 5));
            default:
                return qText(withPlainFormulas(experiment_->runs[run].label));
        }
    }

private:
    QWidget* view_;
    std::shared_ptr<const Experiment> experiment_;
    std::vector<ChartMark> rows_;
    std::vector<std::size_t> taken_; ///< from each run's list
};

EncounterList::EncounterList(Playback& playback)
    : playback_(playback), model_(new EncounterModel(this)), throttle_(300, [this] {
          if (playback_.snapshot()) {
              model_->follow(*playback_.snapshot());
          }
          onCount(model_->rowCount({}));
      }) {
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(model_);
    sorted->setSortRole(Qt::UserRole);
    setModel(sorted);
    styleTable(*this, "Encounters");
    setToolTip("Click an encounter to replay it in slow motion. N and P go to the next and the previous.");
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setSortingEnabled(true);
    sortByColumn(EncounterModel::Time, Qt::AscendingOrder);
    for (const int column : {EncounterModel::Time, EncounterModel::Pair, EncounterModel::Distance}) {
        setColumnWidth(column, 24 * fontMetrics().averageCharWidth());
    }
    const auto jump = [this, sorted](const QModelIndex& index) {
        playback_.showEncounter(Encounter(model_->encounter(sorted->mapToSource(index).row())));
    };
    connect(this, &QTableView::clicked, this, jump);
    connect(this, &QTableView::activated, this, jump);
    connect(&playback, &Playback::frame, this, [this] { throttle_.request(); });
    connect(&playback, &Playback::loaded, this, [this] { throttle_.runNow(); });
    connect(&playback, &Playback::replayChanged, this, &EncounterList::selectReplayed);
}

void EncounterList::selectReplayed() {
    if (const Replay* replay = playback_.replay()) {
        throttle_.runNow();
        setCurrentIndex(
            static_cast<QSortFilterProxyModel*>(model())->mapFromSource(model_->indexOf(*replay)));
    }
}

} // namespace symplab
