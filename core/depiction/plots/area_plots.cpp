// The area study: a panel for each run with its shape over the level curves of H, and a chart of the areas.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/depiction/plots/study_plots.hpp"
#include "core/math/level_curves.hpp"
#include "core/scenario/run_style.hpp"
#include "core/studies/area.hpp"

namespace symplab {
namespace {

/// Holds the whole way of the shape that keeps closest, and of the others while they are near it.
Box framedWays(const AreaStudy& study, const std::vector<Member>& members) {
    Box start;
    for (const Vec3& point : study.shape()[0]) {
        start.add(point);
    }
    Box all = start, closest;
    for (const Member& member : members) {
        Box way = start;
        for (const Strokes& shape : member.shapes) {
            for (std::size_t i = 0; i < shape[0].size(); i += 1 + shape[0].size() / 100) {
                way.add(shape[0][i]);
            }
        }
        all.add(way);
        closest = closest.empty() || length(way.size()) < length(closest.size()) ? way : closest;
    }
    if (closest.empty()) {
        return start.widened(1);
    }
    const Box limit = closest.widened(0.6);
    return Box{{std::max(all.low.x, limit.low.x), std::max(all.low.y, limit.low.y), 0},
               {std::min(all.high.x, limit.high.x), std::min(all.high.y, limit.high.y), 0}}
        .widened(0.05);
}

Scene phasePlane(const AreaStudy& study, const Box& box) {
    const System& system = *study.experiment().system;
    const Vec3 size = box.size();
    Scene scene{.equalScales = size.x < 4 * size.y && size.y < 4 * size.x, .low = box.low, .high = box.high};
    scene.axisLabels = {columnLabel(system, 0), columnLabel(system, 1), ""};
    if (!system.facts().timeDependent) {
        std::vector<double> y = system.facts().start;
        const std::vector<double> low(y.size());
        const auto energy = [&](double q, double p) {
            const double columns[] = {q, p};
            system.fromColumns(columns, y.data());
            return system.energy(y.data(), low.data());
        };
        const LevelCurves curves(energy, box.widened(0.6), 100);
        for (const double level : curves.evenLevels(12)) {
            for (std::vector<Vec3>& line : curves.at(level)) {
                scene.curves.push_back({.points = std::move(line),
                                        .ink = {Ink::Role::Guide},
                                        .width = 0.45,
                                        .meaning = "Levels of H"});
            }
        }
    }
    for (const std::vector<Vec3>& stroke : study.shape()) {
        scene.curves.push_back({.points = stroke,
                                .ink = {Ink::Role::Foreground, 0, 0.4},
                                .width = 0.5,
                                .meaning = "Shape at t = 0"});
    }
    return scene;
}

/// Draws the shape at a place between two frames, and returns its time and its ratio of areas there.
Vec3 drawShape(Scene& scene, const Member& member, double frame, const Ink& ink) {
    frame = std::min(frame, static_cast<double>(member.shapes.size() - 1));
    const auto before = static_cast<std::size_t>(frame);
    const std::size_t after = std::min(before + 1, member.shapes.size() - 1);
    const double part = frame - std::floor(frame);
    for (std::size_t stroke = 0; stroke < member.shapes[before].size(); ++stroke) {
        Curve curve{.ink = ink, .width = stroke == 0 ? 1 : 0.6, .solid = true, .filled = stroke == 0};
        std::ranges::transform(member.shapes[before][stroke], member.shapes[after][stroke],
                               std::back_inserter(curve.points),
                               [part](const Vec3& a, const Vec3& b) { return a + part * (b - a); });
        scene.curves.push_back(std::move(curve));
    }
    return {std::lerp(member.rows[before][1], member.rows[after][1], part),
            std::lerp(member.rows[before].back(), member.rows[after].back(), part), 0};
}

} // namespace

StudyPlots plotsOf(const AreaStudy& study, const std::vector<Member>& members, double t) {
    StudyPlots plots;
    const Scene plane = phasePlane(study, framedWays(study, members));
    for (const Series& series : study.series()) {
        plots.picture.panels.push_back(plane);
        plots.picture.panels.back().title = series.label;
        plots.legend.push_back({series.label, runInk(study.experiment().scenario.runs, series.run)});
    }
    Scene& chart = plots.chart.panels.emplace_back();
    chart.equalScales = false;
    chart.axisLabels = {withUnit("t", study.experiment().system->facts().timeUnit), "Area ratio", ""};
    double least = 1, most = 1;
    const double frame = std::clamp(t / study.time(), 0.0, 1.0) * study.settings().number("frames");
    for (const Member& member : members) {
        const Ink ink = plots.legend[member.series].ink;
        Scene& panel = plots.picture.panels[member.series];
        const Vec3 now = drawShape(panel, member, frame, ink);
        panel.labels.push_back(
            {fmt::format("area × {:.{}f}", now.y, now.y < 100 ? 3 : 0), {panel.low.x, panel.high.y, 0}, ink});
        Curve& curve = chart.curves.emplace_back(Curve{.ink = ink});
        for (const std::vector<double>& row : member.rows) {
            curve.points.push_back({row[1], row.back(), 0});
            least = std::fmin(least, row.back());
            most = std::fmax(most, row.back());
        }
        chart.markers.push_back({{now}, ink, 0.8});
        if (member.failed()) {
            chart.markers.push_back({{curve.points.back()}, ink, 1, Markers::Shape::Cross});
        }
    }
    // Below a thousandth the outline's own error would show, and not the method's.
    most = std::min(most, 10.0);
    const double room = std::max(0.08 * (most - least), 1e-3);
    chart.low = {std::min(0.0, study.time()) - 0.01 * std::abs(study.time()), least - room, 0};
    chart.high = {std::max(0.0, study.time()) + 0.01 * std::abs(study.time()), most + room, 0};
    return plots;
}

} // namespace symplab
