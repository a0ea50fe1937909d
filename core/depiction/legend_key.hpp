// One entry of a legend, as plain data.
#pragma once

#include <string>
#include <vector>

#include "core/model/scene.hpp"

namespace symplab {

struct Experiment;

struct LegendKey {
    enum class Sample { Line, Patch, Dot, Cross, Triangle, None };

    std::string text{}; ///< may hold formulas
    Ink ink{};
    Sample sample = Sample::Line;
    double size = 1;        ///< a line's width or a marker's size, as in a scene
    std::size_t symbol = 0; ///< the one that stands on the line, from 1
    bool hidden = false;    ///< is drawn pale
    std::optional<std::size_t> run{};

    friend bool operator==(const LegendKey&, const LegendKey&) = default;
};

/// The runs that are not refused.
std::vector<LegendKey> runKeys(const Experiment& experiment, const std::vector<Ink>& hidden = {});

} // namespace symplab
