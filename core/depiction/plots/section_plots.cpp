// A Poincaré section: the crossings within the allowed region, coloured by each orbit's MEGNO.
#include <algorithm>
#include <cmath>

#include "core/depiction/framing.hpp"
#include "core/depiction/plots/study_plots.hpp"
#include "core/scenario/run_style.hpp"
#include "core/studies/section.hpp"

namespace symplab {
namespace {

/// More dots than these show nothing new, and make a view slow and a vector file huge.
constexpr std::size_t mostDots = 120000;

/// Regular orbits come out blue and chaotic ones green to yellow, away from the ends that a background hides.
std::optional<ColourBar> indicatorBar(const std::vector<Member>& members, std::size_t column) {
    double highest = -HUGE_VAL;
    for (const Member& member : members) {
        highest = member.rows.empty() ? highest : std::fmax(highest, member.rows[0][column]);
    }
    if (!std::isfinite(highest)) {
        return std::nullopt;
    }
    return ColourBar{"MEGNO: regular to 2, chaotic above 4", -1, std::log10(std::max(3 * highest, 100.0))};
}

} // namespace

StudyPlots plotsOf(const SectionStudy& study, const std::vector<Member>& members, double /*t*/) {
    const System& system = *study.experiment().system;
    const Arguments& settings = study.settings();
    const std::size_t megno = study.columns().size() - 2;
    StudyPlots plots{.decades = {.colour = true}};
    Scene& scene = plots.picture.panels.emplace_back();
    const std::string& way = settings.text("direction");
    scene.title = columnSymbol(settings.text("plane")) + " = " + readableNumber(settings.number("level"), 4) +
                  (way == "up"     ? ""
                   : way == "down" ? " downward"
                                   : " both ways") +
                  ",  H = " + readableNumber(settings.number("energy"), 5) + ",  " + study.series()[0].label;
    scene.equalScales = false;
    scene.axisLabels = {columnLabel(system, study.across() - 2), columnLabel(system, study.up() - 2), ""};
    scene.colourBar = indicatorBar(members, megno);
    if (!study.plane()) {
        return plots;
    }
    const Box box = Box{study.plane()->low(), study.plane()->high()}.widened(0.01);
    scene.low = box.low;
    scene.high = box.high;
    for (const std::vector<Vec3>& line : study.outline()) {
        scene.curves.push_back({.points = line, .width = 0.7});
    }

    const std::size_t each = mostDots / study.size();
    const std::size_t dots =
        study.size() * std::min<std::size_t>(each, static_cast<std::size_t>(settings.integer("crossings")));
    const double size = dots > 40000 ? 0.13 : dots > 4000 ? 0.18 : 0.26;
    Markers crosses{.size = 0.7, .shape = Markers::Shape::Cross, .meaning = "Start of a failed orbit"};
    Markers selected{.ink = runInk(study.experiment().scenario.runs, study.series()[0].run), .size = 0.36};
    for (std::size_t i = 0; i < members.size(); ++i) {
        const Member& member = members[i];
        Markers orbit{.ink = {scene.colourBar ? Ink::Role::Foreground : Ink::Role::Category, member.index},
                      .size = size};
        for (std::size_t k = 0; k < std::min(member.rows.size(), each); ++k) {
            orbit.points.push_back({member.rows[k][study.across()], member.rows[k][study.up()], 0});
            plots.targets.push_back({0, orbit.points.back(), i});
        }
        if (member.failed()) {
            crosses.points.push_back(study.startPoint(member.index));
            plots.targets.push_back({0, crosses.points.back(), i});
        }
        if (study.size() > 1 && study.isOwnOrbit(member.index)) {
            selected.points = std::move(orbit.points);
            continue;
        }
        if (scene.colourBar && !member.rows.empty() && !std::isnan(member.rows[0][megno])) {
            orbit.values.assign(orbit.points.size(),
                                static_cast<float>(std::log10(std::max(member.rows[0][megno], 1.0))));
        }
        scene.markers.push_back(std::move(orbit));
    }
    // A dark rim keeps it apart from any colour of the bar.
    scene.markers.push_back({.points = selected.points, .size = selected.size + 0.12});
    scene.markers.push_back(std::move(selected));
    scene.markers.push_back(std::move(crosses));
    return plots;
}

} // namespace symplab
