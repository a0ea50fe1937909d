// A lesson's runs or its study, computed as the window does, for tests of what its notes claim.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/course/lessons.hpp"
#include "core/depiction/view_settings.hpp"
#include "core/output/rows.hpp"
#include "core/playback/race.hpp"
#include "core/studies/study.hpp"

namespace symplab::testing {

inline const StopFlag never{false};

/// A lesson, played to its end. Runs count from 0.
class Played {
public:
    explicit Played(const char* id) : Played(lessonScenario(id)) {}
    explicit Played(const Scenario& scenario) : experiment_(prepare(scenario)) {
        experiment_->requireAllRuns();
        Race race(experiment_, never, {}, readViewSettings(scenario.view).watchlist());
        race.moveTo(experiment_->tEnd);
        snapshot_ = race.snapshot();
    }

    const RunReport& report(std::size_t run) const { return snapshot_.runs.at(run).report; }
    double end() const { return experiment_->tEnd; }

    /// What the chart draws between two times.
    std::vector<double> curve(std::size_t run, const std::string& chart, double from, double to,
                              std::size_t channel = 0) const {
        const RunSnapshot& shown = snapshot_.runs.at(run);
        const auto first = std::ranges::find(shown.channels, chart, &Channel::chart);
        std::vector<double> values;
        if (first != shown.channels.end()) {
            channel += static_cast<std::size_t>(first - shown.channels.begin());
            for (const ChartPoint& point : shown.points(channel, {from, to}, end())) {
                if (point.t >= from && point.t <= to) {
                    values.push_back(point.value);
                }
            }
        }
        return values.empty() ? throw std::runtime_error("nothing is drawn on the chart " + chart) : values;
    }
    double peak(std::size_t run, const std::string& chart, double from, double to,
                std::size_t channel = 0) const {
        return std::ranges::max(curve(run, chart, from, to, channel));
    }
    double peak(std::size_t run, const std::string& chart) const { return peak(run, chart, 0, end()); }
    /// By how many powers of ten the curve's top rises over the last `decades` of time, for each of them.
    double growth(std::size_t run, const std::string& chart, double decades = 1) const {
        return std::log10(peak(run, chart) / peak(run, chart, 0, end() * std::pow(10, -decades))) / decades;
    }

private:
    std::shared_ptr<const Experiment> experiment_;
    Snapshot snapshot_;
};

struct Studied {
    explicit Studied(const Scenario& scenario)
        : study(makeStudy(prepare(scenario))), members(runStudy(*study, 0, study->size(), never)) {}

    double last(const Member& member, const char* column) const {
        return member.rows.back().at(study->column(column));
    }

    std::unique_ptr<Study> study;
    std::vector<Member> members;
};

using Samples = std::vector<std::vector<double>>;

/// Even samples of one run: t, then the scenario's observables.
inline Samples sampled(const Scenario& scenario, std::size_t run, std::int64_t samples) {
    const auto experiment = prepare(scenario);
    Samples rows;
    const RowSink keep = [&](const Row& row) {
        std::vector<double>& cells = rows.emplace_back(1, row.t);
        cells.insert(cells.end(), row.observed, row.observed + experiment->observed.size());
    };
    streamRows(*experiment, experiment->runs.at(run), {.samples = samples}, never, keep, {});
    return rows;
}

} // namespace symplab::testing
