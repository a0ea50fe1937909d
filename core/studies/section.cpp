#include "core/studies/section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "core/math/level_curves.hpp"
#include "core/run/run.hpp"
#include "core/studies/chaos_indicator.hpp"

namespace symplab {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Finds where steps cross a level of one component. `direction` is 1 for steps that raise it, -1 for those
/// that lower it, and 0 for both.
class CrossingFinder {
public:
    CrossingFinder(const System& system, const SectionPlane& plane, double direction, SideStepper& side)
        : system_(system),
          plane_(plane),
          direction_(direction),
          side_(side),
          row_(side.width()),
          f_(system.dimension()) {}

    /// The row on the plane within step k, or null. A step that starts on the plane does not cross it, and
    /// one that ends there does.
    const double* find(const Span& span, std::size_t k, double& t) {
        const double from = span.row(k)[plane_.index()], to = span.row(k + 1)[plane_.index()];
        double level = plane_.level();
        const double sign = direction_ != 0 ? direction_ : std::copysign(1.0, to - from);
        if (plane_.periodic()) {
            level += sign * fullTurn * std::floor(sign * (to - level) / fullTurn);
        }
        if (!(sign * (from - level) < 0 && sign * (to - level) >= 0)) {
            return nullptr;
        }
        // A cubic through both ends gives a first time. Newton's method then takes ever shorter side steps,
        // each from the last, and so each far cheaper than a step.
        const double dt = span.info[k].dt, rise = to - from;
        const double early = dt * speed(span.row(k)) - rise, late = dt * speed(span.row(k + 1)) - rise;
        double s = (level - from) / rise;
        for (int iteration = 0; iteration < 4; ++iteration) {
            const double bulge = (1 - s) * early - s * late;
            const double slope = rise + (1 - 2 * s) * bulge - s * (1 - s) * (early + late);
            s = slope * rise > 0
                    ? std::clamp(s - (from - level + s * rise + s * (1 - s) * bulge) / slope, 0.0, 1.0)
                    : s;
        }
        t = span.times[k];
        std::copy_n(span.row(k), row_.size(), row_.begin());
        double change = s * dt;
        for (int iteration = 0; iteration < 30; ++iteration) {
            const double* next = side_.step(row_.data(), change);
            if (next == nullptr) {
                return nullptr;
            }
            std::copy_n(next, next != row_.data() ? row_.size() : 0, row_.begin());
            t += change;
            change = std::clamp((level - row_[plane_.index()]) / speed(row_.data()), -std::abs(dt) / 4,
                                std::abs(dt) / 4);
            if (std::abs(change) < 1e-8 * std::abs(dt)) {
                // So short a way is straight to within rounding.
                std::transform(f_.begin(), f_.end(), row_.begin(), row_.begin(),
                               [change](double f, double y) { return y + change * f; });
                t += change;
                return row_.data();
            }
        }
        return nullptr;
    }

private:
    double speed(const double* y) {
        system_.field(y, f_.data());
        return f_[plane_.index()];
    }

    const System& system_;
    const SectionPlane& plane_;
    double direction_;
    SideStepper& side_;
    std::vector<double> row_, f_;
};

bool rises(const System& system, const SectionPlane& plane, const double* columns) {
    std::vector<double> y = plane.anchor(), f(y.size());
    system.fromColumns(columns, y.data());
    system.field(y.data(), f.data());
    return f[plane.index()] > 0;
}

/// A coordinate whose level the start is on, or else the first.
std::string usualPlane(const System& system, const double* start) {
    const std::vector<std::string>& columns = system.facts().columns;
    return columns[start[0] != 0 && (start[1] == 0 || columns[1] == "theta") ? 1 : 0];
}

} // namespace

SectionStudy::SectionStudy(std::shared_ptr<const Experiment> experiment) : Study(std::move(experiment)) {
    const System& system = *experiment_->system;
    const SystemFacts& facts = system.facts();
    if (facts.columns.size() != 4 || facts.form == Form::General || facts.timeDependent) {
        throw InputError("kind",
                         "a section needs two degrees of freedom and an H without t; try henon-heiles");
    }
    const auto run =
        static_cast<std::size_t>(settings_.numberOr("run", static_cast<double>(experiment_->runs.size()))) -
        1;
    if (run >= experiment_->runs.size()) {
        throw InputError("run", fmt::format("run must be from 1 to {}", experiment_->runs.size()));
    }
    const RunPlan& plan = experiment_->runs[run];
    if (plan.refusal) {
        throw InputError("run", plan.refusal->what());
    }
    series_ = {{run, plan.label, plan.order}};
    double start[4];
    system.toColumns(plan.start.data(), start);
    if (settings_.text("plane").empty()) {
        settings_.setText("plane", usualPlane(system, start));
    }
    degree_ = settings_.text("plane") == facts.columns[0] ? 0 : 1;
    if (settings_.text("plane") != facts.columns[degree_]) {
        throw InputError("plane", fmt::format("plane must be {} or {}", facts.columns[0], facts.columns[1]));
    }
    const bool centred = facts.columns[degree_] != "theta" && facts.columns[degree_] != "r";
    const double level = settings_.numberOr("level", centred ? 0 : start[degree_]);

    const std::vector<double> low(system.dimension(), 0.0);
    const bool own = !settings_.has("energy");
    const std::vector<Vec3> given = readPoints("starts", settings_.text("starts"));
    const auto filling = static_cast<std::size_t>(settings_.integer("orbits"));
    const std::vector<double> anchor = anchorOf(plan);
    try {
        plane_.emplace(system, degree_, level,
                       settings_.numberOr("energy", system.energy(plan.start.data(), low.data())), anchor,
                       settings_.text("direction") == "down");
    } catch (const InputError&) {
        if (!own || !given.empty() || filling > 0) {
            throw;
        }
    }
    if (own) {
        starts_.emplace_back(plan.start);
        points_.push_back(plane_ ? plane_->pointOf(plan.start.data()) : Vec3{});
    }
    if (plane_) {
        for (const std::vector<Vec3>& points :
             {given, plane_->spread(starts_.empty() && given.empty() ? std::max<std::size_t>(filling, 1)
                                                                     : filling)}) {
            std::ranges::transform(points, std::back_inserter(starts_),
                                   [&](const Vec3& point) { return plane_->stateAt(point); });
            points_.insert(points_.end(), points.begin(), points.end());
        }
    }
    size_ = starts_.size();
    if (static_cast<double>(size_) * settings_.number("crossings") > 5e6) {
        throw InputError("crossings",
                         "a section may have 5 million points at most; ask for fewer orbits or crossings");
    }
    columns_ = {"orbit", "t"};
    columns_.insert(columns_.end(), facts.columns.begin(), facts.columns.end());
    columns_.insert(columns_.end(), {"megno", "lyapunov"});
}

std::vector<double> SectionStudy::anchorOf(const RunPlan& plan) const {
    std::vector<double> anchor = plan.start;
    if (const std::vector<Vec3> about = readPoints("about", settings_.text("about")); about.size() == 2) {
        const double columns[] = {about[0].x, about[0].y, about[1].x, about[1].y};
        experiment_->system->fromColumns(columns, anchor.data());
    } else if (!about.empty()) {
        throw InputError("about", "about must be a state, written as 'q1 q2; p1 p2'");
    }
    return anchor;
}

const Strokes& SectionStudy::outline() const {
    std::call_once(traced_, [this] {
        const auto excess = [this](double u, double v) { return plane_->excess(u, v); };
        outline_ = LevelCurves(excess, Box{plane_->low(), plane_->high()}.widened(0.01), 120).at(0);
    });
    return outline_;
}

bool SectionStudy::isOwnOrbit(std::size_t index) const {
    return starts_[index] == experiment_->system->facts().start;
}

Scenario SectionStudy::selecting(const Member& member, const std::vector<Member>& members) const {
    Scenario scenario = experiment_->scenario;
    if (isOwnOrbit(member.index) || !starts_[member.index] || !plane_) {
        return scenario;
    }
    // Whatever followed from the former initial values is written out.
    scenario.parameters = scenarioOf(member.index).parameters;
    scenario.runs = completed(*experiment_).runs;
    if (!scenario.study.contains("energy")) {
        const Member& own = members.front();
        const std::string& others = settings_.text("starts");
        // Where both ways count, a start is taken to cross upward.
        const auto row = std::ranges::find_if(own.rows, [&](const std::vector<double>& crossing) {
            return settings_.text("direction") != "both" ||
                   rises(*experiment_->system, *plane_, &crossing[2]);
        });
        if (own.index == 0 && row != own.rows.end()) {
            scenario.study["starts"] =
                pointsText({{(*row)[across()], (*row)[up()], 0}}) + (others.empty() ? "" : "; " + others);
        }
    }
    for (const char* key : {"energy", "plane", "level"}) {
        scenario.study[key] = settings_.text(key);
    }
    double y[4];
    experiment_->system->toColumns(plane_->anchor().data(), y);
    scenario.study["about"] = fmt::format("{} {}; {} {}", y[0], y[1], y[2], y[3]);
    if (studyTime(*prepare(scenario)) != time_) {
        scenario.study["time"] = numberText(time_);
    }
    return scenario;
}

std::vector<Member> SectionStudy::takeOver(const Study& earlier, const std::vector<Member>& members) {
    // All that an orbit depends on, other than its start.
    const auto basis = [](const SectionStudy& study) {
        Scenario scenario{.problem = study.experiment().scenario.problem,
                          .parameters = study.experiment().arguments.values(),
                          .bodies = study.experiment().arguments.bodies,
                          .tEnd = numberText(study.time()),
                          .runs = study.soleRun(study.series()[0].run).runs};
        for (const std::string& column : study.experiment().system->facts().columns) {
            scenario.parameters.erase(column);
        }
        for (const char* key : {"plane", "level", "direction", "crossings", "indicator"}) {
            scenario.study[key] = study.settings().text(key);
        }
        return scenario;
    };
    std::vector<Member> kept;
    const auto* before = earlier.as<SectionStudy>();
    if (before == nullptr || !plane_ || !before->plane_ || basis(*before) != basis(*this)) {
        return kept;
    }
    for (std::size_t index = 0; index < size_; ++index) {
        const auto same = std::ranges::find_if(
            members, [&](const Member& member) { return before->starts_[member.index] == starts_[index]; });
        if (same != members.end()) {
            kept.push_back(*same);
            kept.back().index = index;
            for (std::vector<double>& row : kept.back().rows) {
                row[0] = static_cast<double>(index + 1);
            }
        }
    }
    return kept;
}

Scenario SectionStudy::scenarioOf(std::size_t index) const {
    Scenario scenario = soleRun(series_[0].run);
    scenario.tEnd = experiment_->scenario.tEnd;
    double columns[4];
    experiment_->system->toColumns(starts_[index].value_or(experiment_->system->facts().start).data(),
                                   columns);
    for (std::size_t i = 0; i < 4; ++i) {
        scenario.parameters[columns_[2 + i]] = numberText(columns[i]);
    }
    return scenario;
}

Member SectionStudy::compute(std::size_t index, const StopFlag& stop) const {
    if (!starts_[index]) {
        return {.index = index,
                .refused = true,
                .message = "its start is outside the region that the energy allows"};
    }
    const System& system = *experiment_->system;
    const RunPlan plan = planFrom(system, experiment_->runs[series_[0].run], *starts_[index]);
    const auto wanted = static_cast<std::size_t>(settings_.integer("crossings"));
    const bool indicated = settings_.flag("indicator");
    Run run(system, plan, time_, stop, false);
    ChaosIndicator indicator(plan, time_, stop);
    Member member{index};
    if (plane_) {
        const std::string& way = settings_.text("direction");
        const double direction = way == "both" ? 0 : (way == "up") == (time_ >= 0) ? 1 : -1;
        CrossingFinder finder(system, *plane_, direction, run.side());
        // One step more, since a crossing may lie between the last step and the end.
        for (bool last = false; !last && member.rows.size() < wanted;) {
            Span span = run.advance(time_);
            last = span.count == 0;
            span = last ? run.advance(run.trajectory().nextTime()) : span;
            for (std::size_t k = 0; k < span.count && member.rows.size() < wanted; ++k) {
                double t = 0;
                if (const double* y = finder.find(span, k, t);
                    y != nullptr && std::abs(t) <= std::abs(time_)) {
                    std::vector<double>& row = member.rows.emplace_back(
                        std::vector{static_cast<double>(index + 1), t, 0., 0., 0., 0., 0., 0.});
                    system.toColumns(y, &row[2]);
                    row[across()] = plane_->pointOf(y).x;
                }
            }
            if (indicated) {
                indicator.follow(span);
            }
        }
    }
    for (std::vector<double>& row : member.rows) {
        row[6] = indicator.megno();
        row[7] = indicator.lyapunov();
    }
    member.status = run.trajectory().outcome().status;
    const RunReport report = run.report(run.trajectory().time());
    member.message = report.message;
    if (!run.ended() && member.rows.empty()) {
        member.message = fmt::format("there were no crossings up to t = {:.6g}", time_);
    } else if (!run.ended() && report.errors[0].last > 1e-6) {
        member.message = fmt::format("its energy is off by {:.0e}; try a smaller step, or adaptive=true",
                                     report.errors[0].last);
    }
    return member;
}

std::vector<std::string> SectionStudy::findings(const std::vector<Member>& members) const {
    std::size_t points = 0, judged = 0, chaotic = 0;
    for (const Member& member : members) {
        points += member.rows.size();
        judged += !member.rows.empty() && !std::isnan(member.rows[0][6]) ? 1 : 0;
        chaotic += !member.rows.empty() && member.rows[0][6] > 4 ? 1 : 0;
    }
    std::vector<std::string> lines{fmt::format("{} crossings of {} orbit{} at H = {:.6g}.", points,
                                               members.size(), members.size() == 1 ? "" : "s",
                                               settings_.number("energy"))};
    if (judged > 0) {
        lines.push_back(fmt::format("Chaotic, with MEGNO above 4: {} of {}.", chaotic, judged));
    }
    return lines;
}

} // namespace symplab
