// A figure as plain data: its panels with all that they show, and its legends.
#pragma once

#include "core/depiction/figures/figure_data.hpp"
#include "core/depiction/legend_key.hpp"

namespace symplab {

/// What one frame shows: a chart, or else a scene.
struct Plot {
    std::optional<Chart> chart{};
    Scene scene{};
    Camera camera{};
    Decades decades{};
    AxisSettings x{}; ///< both have their labels
    AxisSettings y{};
    bool xNumbered = true; ///< false where a neighbour has the numbers and the label
    bool yNumbered = true;

    /// Whether it has a frame with two axes.
    bool ruled() const { return chart || (scene.axes && !scene.spatial); }
};

struct FigurePanel {
    std::string title{};  ///< may hold formulas, as all of a figure's text
    std::string letter{}; ///< "(a)"
    std::vector<Plot> plots{};
    std::optional<Plot> below{};
    bool oneBar = false;             ///< the plots share a colour bar
    bool oneAxis = false;            ///< and their axes
    std::vector<LegendKey> legend{}; ///< what the figure's legend does not explain
};

/// Holds all that it shows, so it may go to another thread.
struct Figure {
    FigureSettings settings{};
    std::vector<FigurePanel> panels{}; ///< as the settings'
    std::vector<LegendKey> legend{};
    std::vector<std::string> usualTexts{}; ///< the program's words for the entries that are not runs
    std::vector<LegendKey> runs{};         ///< those in sight, with their symbols
    std::string moment{};                  ///< the text of the entry for the runs' markers
    bool film = false;                     ///< is one frame of many, whose layout should hold still
    std::string scenario{};                ///< as TOML, for the file's metadata
    std::vector<std::string> remarks{};    ///< what was ignored or changed, a clause each
};

/// The figure of the view's tables. Throws InputError.
Figure composeFigure(const FigureData& data, const ViewSettings& view, Depiction& depiction,
                     bool film = false);
Figure composeFigure(const FigureData& data, const ViewSettings& view);

} // namespace symplab
