#include "core/methods/wisdom_holman/wisdom_holman.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/methods/wisdom_holman/jacobi_frame.hpp"
#include "core/methods/wisdom_holman/planet_stepper.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

/// The star's mass over that of any other body, at the least.
constexpr double dominance = 10;

std::string objectionToPlanetMaps(const Dynamics& system) {
    const Attraction* attraction = system.facts().attraction.get();
    if (attraction == nullptr) {
        return "it is for Kepler's problem, and for bodies about a dominant mass in a frame that does not "
               "turn";
    }
    const std::vector<double>& pulls = attraction->pulls;
    const std::size_t star = starOf(*attraction);
    if (pulls.size() < 2 || !(pulls[star] > 0)) {
        return "it needs a body that attracts, and another that orbits it";
    }
    double others = 0;
    for (std::size_t body = 0; body < pulls.size() && pulls.size() > 2; ++body) {
        const double share = body == star ? 0 : pulls[body] / pulls[star];
        others += share;
        if (share * dominance > 1 + 1e-12) {
            return fmt::format(
                "it needs a dominant mass, {} times any other, and {} has {:.3g}% of the mass of {}",
                dominance, attraction->names[body], 100 * share, attraction->names[star]);
        }
    }
    return others > 1 ? fmt::format("it needs a dominant mass, and the other bodies together outweigh {}",
                                    attraction->names[star])
                      : "";
}

double planetStep(const MethodChoice& choice, const PlanetMap& map) {
    const SystemFacts& facts = choice.system.facts();
    const double step = map.usualRadians * planetTimeScale(choice);
    // Any step is exact on a Kepler orbit. This one shows the orbit, an open one too.
    return roundedDown(keplerian(*facts.attraction) ? std::min(step, std::abs(facts.defaults.tEnd) / 100)
                                                    : step);
}

PlanetMap chosenWisdomHolmanMap(const MethodChoice& choice) {
    const int corrector = choice.options.integer("corrector");
    if (choice.order == 4 && corrector == 0) {
        throw InputError("corrector",
                         "order 4 needs a corrector; leave the option out for 17, or take order 2");
    }
    return wisdomHolmanMap(corrector, choice.order == 4);
}

void settleCorrector(const Dynamics& /*system*/, bool /*stepGiven*/, int& order, Arguments& options) {
    options.numberOr("corrector", order == 4 ? 17 : 0);
}

std::vector<std::string> needlessCorrector(const MethodChoice& choice, bool /*stepGiven*/) {
    if (keplerian(*choice.system.facts().attraction) && choice.options.integer("corrector") > 0) {
        return ignoredOptions(choice.options, {"corrector"}, "the map is exact on Kepler orbits");
    }
    return {};
}

std::string wisdomHolmanName(int order, const Arguments& options) {
    const int corrector = options.integer("corrector");
    return fmt::format("Wisdom–Holman {}{}", order,
                       corrector == (order == 4 ? 17 : 0) ? "" : fmt::format(", corrector {}", corrector));
}

} // namespace

MethodInfo wisdomHolmanMethod() {
    return {
        .name = "wisdom-holman",
        .title = "Wisdom–Holman",
        .scheme =
            "H = Kepler orbits + interactions,   in Jacobi coordinates\ndrift(h/2), kick(h), drift(h/2)",
        .summary =
            "For planets about a star. Each follows its Kepler orbit exactly, and the others kick it, so "
            "the error is smaller than Verlet's by the ratio of the masses. Order 4 has a corrector and "
            "a modified kick.",
        .cost = "1 evaluation and 1 Kepler drift; 2 evaluations at order 4",
        .source =
            "Wisdom and Holman, AJ 102 (1991) 1528; Wisdom, Holman and Touma, Fields Inst. Commun. 10 "
            "(1996) 217",
        .properties = {.symplectic = true, .symmetric = true},
        .orders = {2, 4},
        .defaultOrder = 2,
        .options = {{.key = "corrector",
                     .label = "Corrector",
                     .help =
                         "The order of a change of variables at the start and at each output, which removes "
                         "most of the error. 0 is none, and the default at order 2; order 4 takes 17.",
                     .kind = Parameter::Kind::Choice,
                     .choices = {"0", "3", "5", "7", "11", "17"},
                     .titles = {"None", "Order 3", "Order 5", "Order 7", "Order 11", "Order 17"}}},
        .objection = objectionToPlanetMaps,
        .settle = settleCorrector,
        .defaultStep =
            [](const MethodChoice& choice) { return planetStep(choice, wisdomHolmanMap(0, false)); },
        .make =
            [](const MethodChoice& choice) {
                return makePlanetStepper(choice, chosenWisdomHolmanMap(choice));
            },
        .ignored = needlessCorrector,
        .legendName = wisdomHolmanName};
}

MethodInfo sabaMethod() {
    return {
        .name = "saba",
        .title = "SABA",
        .scheme =
            "H = Kepler orbits + interactions,   in Jacobi coordinates\n"
            "drift(c₁ h), kick(d₁ h), drift(c₂ h), …, kick(d₁ h), drift(c₁ h)",
        .summary =
            "The drifts and kicks of Wisdom and Holman, with several in a step. For planets of relative "
            "mass ε, the error is ε h⁴ + ε² h² at order 2, and ε h¹⁰ + ε² h⁶ + ε³ h⁴ at order 4.",
        .cost = "2 evaluations and Kepler drifts at order 2, and 8 at order 4",
        .source =
            "Laskar and Robutel, Celest. Mech. Dyn. Astron. 80 (2001) 39; Blanes and others, Appl. "
            "Numer. Math. 68 (2013) 58",
        .properties = {.symplectic = true, .symmetric = true},
        .orders = {2, 4},
        .defaultOrder = 4,
        .objection = objectionToPlanetMaps,
        .defaultStep = [](const MethodChoice& choice) { return planetStep(choice, sabaMap(choice.order)); },
        .make = [](const MethodChoice& choice) { return makePlanetStepper(choice, sabaMap(choice.order)); },
        .legendName = [](int order, const Arguments& /*options*/) -> std::string {
            return order == 2 ? "SABA2" : "SABA(10,6,4)";
        }};
}

} // namespace symplab
