// A run's messages for someone without a command line. They end in "; try A, or B", and write an option as
// key=value. Here each such thing to try becomes an edit of the run, and each option gets its label.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/scenario/experiment.hpp"

namespace symplab {

struct Remedy {
    std::string title{}; ///< for a button: "Halve the step"
    RunSpec run{};       ///< as it is afterwards

    friend bool operator==(const Remedy&, const Remedy&) = default;
};

struct Advice {
    std::string text{}; ///< the message, less what the remedies say
    std::vector<Remedy> remedies{};
    std::optional<Remedy> fallback{}; ///< to offer where none of the run's messages has a remedy
};

/// Reads a warning, a failure or a refusal of the run with this number.
Advice adviceOn(const std::string& message, const Experiment& experiment, std::size_t run);

/// Writes each key=value of the method's options as a form shows it.
std::string inWords(const std::string& text, const MethodInfo& method);

} // namespace symplab
