// What a view shows, as plain data. VTK draws it live, and QPainter draws the same into figures.
// All text is plain text.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/math/vec3.hpp"

namespace symplab {

/// A colour by its meaning; the theme turns it into a colour and a dash pattern.
struct Ink {
    enum class Role {
        Run,        ///< a run, in the `index`-th colour of the palette
        Category,   ///< the `index`-th of several things within one run
        Exact,      ///< the exact solution: faint
        Guide,      ///< level curves, graticules: fainter
        Foreground, ///< as text
        Sun,        ///< a central mass
        Surface,    ///< a neutral solid
        Black,
    };
    Role role = Role::Foreground;
    std::size_t index = 0;
    double opacity = 1;
    std::size_t dashes = 0;             ///< the index of its dash pattern; 0 is solid
    std::optional<std::uint32_t> rgb{}; ///< a colour that the user gave, in place of the palette's
    double width = 1;                   ///< a factor that the user gave, for all its lines

    friend bool operator==(const Ink&, const Ink&) = default;
};

struct Curve {
    std::vector<Vec3> points{};
    Ink ink{};
    double width = 1;      ///< times the theme's line width
    bool fades = false;    ///< towards its first point, as a trail does
    bool solid = false;    ///< leaves out the run's dash pattern
    bool arrow = false;    ///< has an arrowhead at its last point
    bool filled = false;   ///< is a closed outline in a plane scene, tinted inside
    std::string meaning{}; ///< its text in a legend, where it is not a run's
};

struct Markers {
    enum class Shape { Disc, Cross };
    std::vector<Vec3> points{};
    Ink ink{};
    double size = 1; ///< times the theme's body size, on the screen
    Shape shape = Shape::Disc;
    std::vector<float> values{}; ///< one a point, coloured by the scene's colour bar in place of the ink
    double radius = 0;           ///< in the scene's units; a disc has that size once it is the larger
    std::string meaning{};       ///< their text in a legend, where they are not a run's
};

/// A shaded surface of triangles.
struct Mesh {
    std::vector<Vec3> points{};
    std::vector<std::array<std::uint32_t, 3>> triangles{};
    Ink ink{Ink::Role::Surface};
    std::vector<float> values{}; ///< one a point, coloured by the colour bar in place of the ink
    bool smooth = true;          ///< false keeps the edges sharp
};

/// A grid of cells coloured by the colour bar, in a plane scene. Row 0 is at low.y; NaN is left blank.
struct HeatMap {
    std::size_t columns = 0;
    std::size_t rows = 0;
    std::vector<float> values{};
    Vec3 low{};
    Vec3 high{};
    std::vector<Ink> inks{};
    std::vector<std::uint8_t> inked{}; ///< empty, or one a cell: which ink it has, from 1, or 0 for the bar
};

struct Label {
    std::string text{};
    Vec3 position{};
    Ink ink{};
};

struct ColourBar {
    std::string label{};
    double low = 0;
    double high = 1;
    bool diverging = false;
    bool exceeded = false; ///< some values lie beyond it, and have the colour of its end
};

struct Scene {
    std::string title{};     ///< above a panel; may be empty
    bool spatial = false;    ///< a trackball; otherwise the xy plane, with pan and zoom
    bool equalScales = true; ///< spatial scenes always have them
    bool axes = true;
    bool yDownward = false; ///< as the rows of a matrix
    std::array<std::string, 3> axisLabels{};
    Vec3 low{-1, -1, 0}; ///< the box that the automatic camera holds
    Vec3 high{1, 1, 0};
    Vec3 viewFrom{0.5, -1, 0.6}; ///< a spatial scene's first camera: its direction from the box's centre
    Vec3 up{0, 0, 1};

    std::vector<std::shared_ptr<const Mesh>> meshes{}; ///< one that is shared between frames is uploaded once
    std::vector<HeatMap> heatMaps{};
    std::vector<Curve> curves{};
    std::vector<Markers> markers{};
    std::vector<Label> labels{};
    std::optional<ColourBar> colourBar{};
    bool centred = false;                  ///< zooming leaves the origin where it is
    std::vector<std::string> captions{};   ///< paragraphs under the frame
    std::optional<std::string> scaleBar{}; ///< asks for one, and holds the unit of length, which may be empty
};

/// What one view shows: one scene, or several side by side (one a run, say) that turn and zoom together.
struct Picture {
    std::string title{}; ///< "Orbit", "Momentum sphere"
    std::vector<Scene> panels{};
};

} // namespace symplab
