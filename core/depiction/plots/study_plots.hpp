// What a study shows, as plain data made from the members that have arrived. The window and the figures draw
// the same.
#pragma once

#include "core/depiction/legend_key.hpp"
#include "core/depiction/scale.hpp"
#include "core/model/scene.hpp"
#include "core/studies/study.hpp"

namespace symplab {

struct StudyPlots {
    /// A place in the picture that stands for a member.
    struct Target {
        std::size_t panel = 0;
        Vec3 position{};
        std::size_t member = 0; ///< into the members that were plotted
    };

    Picture picture{};
    Decades decades{};
    Picture chart{}; ///< below the picture; without panels where there is none
    std::vector<LegendKey> legend{};
    std::vector<Target> targets{};
    Vec3 cell{}; ///< in a heat map, the size of the cell about each target

    /// The member of the nearest target within `reach` along both axes, or in a heat map of the cell there.
    std::optional<std::size_t> memberNear(std::size_t panel, const Vec3& place, const Vec3& reach) const;
};

/// The members are in order. `t` is the moment that the area study shows.
StudyPlots plotsOf(const StudyResults& results, double t);

StudyPlots plotsOf(const ConvergenceStudy& study, const std::vector<Member>& members, double t);
StudyPlots plotsOf(const ReverseStudy& study, const std::vector<Member>& members, double t);
StudyPlots plotsOf(const SweepStudy& study, const std::vector<Member>& members, double t);
StudyPlots plotsOf(const SectionStudy& study, const std::vector<Member>& members, double t);
StudyPlots plotsOf(const AreaStudy& study, const std::vector<Member>& members, double t);

/// Which member this is: "Verlet, step 0.1".
std::string memberName(const Study& study, const Member& member);
/// Its name, its numbers, and why it failed, a line each.
std::string memberText(const Study& study, const Member& member);

/// A state column's symbol and unit.
std::string columnLabel(const System& system, std::size_t column);
/// What a sweep varies, and what it measures, in words.
std::string settingLabel(const Experiment& experiment, const std::string& key);
std::string measureLabel(const Experiment& experiment, const std::string& name);

} // namespace symplab
