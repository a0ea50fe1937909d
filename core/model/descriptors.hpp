// The records by which problems and methods describe themselves.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/model/dynamics.hpp"
#include "core/model/parameter.hpp"
#include "core/model/stepper.hpp"

namespace symplab {

class System;

struct ProblemInfo {
    std::string name{};
    std::string title{};
    std::string formula{}; ///< plain Unicode text
    std::string summary{};
    std::string source{};
    std::vector<Parameter> parameters{};
    /// Parameters that depend on other settings, such as the names in a typed formula. One takes the place of
    /// any above that has its key. May be unset.
    std::function<std::vector<Parameter>(const Settings&)> moreParameters{};
    /// Throws InputError.
    std::function<std::unique_ptr<System>(Arguments&)> make{};
    /// Set where the user names the state's columns. Such names and parameters may be set in any spelling.
    std::function<std::vector<std::string>(const Settings&)> columns{};
};

/// A method with its order and options chosen, on one system, which outlives every stepper made for it.
struct MethodChoice {
    const Dynamics& system;
    int order;
    const Arguments& options;
    const std::vector<double>& start; ///< this run's initial state
};

struct MethodProperties {
    bool symplectic = false;
    bool symmetric = false;
    bool energyConserving = false;
    bool isospectral = false;
    bool implicit = false;
};

struct MethodInfo {
    std::string name{};
    std::string title{};
    std::string scheme{}; ///< a few lines of plain Unicode text
    std::string summary{};
    std::string cost{}; ///< of a step, in words
    std::string source{};
    MethodProperties properties{};
    std::vector<int> orders{};
    int defaultOrder = 0;
    std::vector<Parameter> options{};
    /// Why the method does not apply to a system, as a clause ("H is not separable"); empty where it does.
    /// Left unset by a method that applies to everything.
    std::function<std::string(const Dynamics&)> objection{};
    /// Derives options that were left out, and may correct the order to match the options. May be unset.
    std::function<void(const Dynamics&, bool stepGiven, int& order, Arguments& options)> settle{};
    /// Left unset where a fraction of the system's time scale that grows with the order will do.
    std::function<double(const MethodChoice&)> defaultStep{};
    /// Throws InputError for options that do not go together, or that would not fit in memory.
    std::function<std::unique_ptr<Stepper>(const MethodChoice&)> make{};
    /// The leading terms of (modified energy - H) at y, for a step h. Left unset where they are not known.
    std::function<double(const MethodChoice&, double h, const double* y)> energyCorrection{};
    /// What the method ignores or changes among the given settings, a clause each. May be unset.
    std::function<std::vector<std::string>(const MethodChoice&, bool stepGiven)> ignored{};
    /// The name in legends, where the title and the order do not make it.
    std::function<std::string(int order, const Arguments& options)> legendName{};
    std::string otherSpelling{};
    /// A run that is given a step keeps it constant, so one under step control must not be given any.
    bool stepEndsControl = false;
    std::string family{};  ///< the heading under which lists show it
    std::string purpose{}; ///< what it is for, in one short line

    bool isCalled(std::string_view text) const;
};

/// The default step of a fixed-step method of this order.
double standardStep(const Dynamics& system, int order);
/// The radians of an oscillation that one step of a method of this order can follow.
double resolvedRadians(int order);
/// For MethodInfo::ignored: "tol is ignored, since `reason`" for each of the keys that was given.
std::vector<std::string> ignoredOptions(const Arguments& options, const std::vector<std::string>& keys,
                                        const std::string& reason);
/// The largest of 1, 2, 2.5 and 5 times a power of ten that is not above `value`.
double roundedDown(double value);
/// Throws InputError with the estimate where a method would need more than limits::methodBytes.
void requireMemory(const std::string& what, double bytes);

} // namespace symplab
