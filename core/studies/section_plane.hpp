// The plane q = level of a system with two degrees of freedom, at one energy. Its points are the other
// degree's coordinate and momentum; the energy then gives the momentum of q, on the side where q rises, or on
// that where it falls.
#pragma once

#include <optional>
#include <vector>

#include "core/model/system.hpp"

namespace symplab {

class SectionPlane {
public:
    /// `degree` is q's, 0 or 1. The allowed region is sought near the state `anchor`. Throws InputError where
    /// no motion on the plane has this energy.
    SectionPlane(const System& system, std::size_t degree, double level, double energy,
                 std::vector<double> anchor, bool falling);

    /// The least energy at a point, less the section's: at most 0 in the allowed region.
    double excess(double u, double v) const;
    /// The state at a point; none outside the allowed region.
    std::optional<std::vector<double>> stateAt(const Vec3& point) const;
    /// Where a state lies in the plane, with an angle wrapped into (-pi, pi].
    Vec3 pointOf(const double* y) const;

    /// A box round the part of the allowed region that the anchor belongs to.
    const Vec3& low() const { return low_; }
    const Vec3& high() const { return high_; }
    /// Points spread evenly over that part. Asking for more keeps the first ones.
    std::vector<Vec3> spread(std::size_t count) const;

    /// From the bottom of the anchor's well to as far above the anchor. It does not depend on the plane's
    /// energy.
    std::pair<double, double> usualEnergies() const;
    const std::vector<double>& anchor() const { return anchor_; }

    /// The place of q in the state, its level, and whether levels a full turn apart are the same.
    std::size_t index() const { return place_[degree_]; }
    double level() const { return level_; }
    bool periodic() const { return angle_[degree_]; }

private:
    static constexpr std::size_t cells = 48;

    std::vector<double> lowestState(double u, double v) const;
    double energyOf(const std::vector<double>& y) const;
    Vec3 usualReach() const;
    /// Walks downhill from the anchor, by a compass search, until the excess is below `goal` or falls no
    /// further.
    Vec3 descend(double goal) const;
    /// Marks the grid cells of the box that are joined to the seed, and returns whether they reach its edge.
    bool flood(const Vec3& seed);
    void findRegion();

    const System& system_;
    std::size_t degree_;
    double level_;
    double energy_;
    std::vector<double> anchor_;
    bool falling_;
    std::size_t place_[4]; ///< of the four columns in the state
    bool angle_[2];
    Vec3 low_, high_;
    std::vector<bool> inside_;
};

} // namespace symplab
