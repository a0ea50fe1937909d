// A scenario's [figure] table and its panels as typed values.
#pragma once

#include <map>

#include "core/depiction/scale.hpp"
#include "core/depiction/view_settings.hpp"

namespace symplab {

struct FigureStyle {
    enum class Background { Light, Dark, Transparent };

    double width = 17 / 2.54; ///< inches
    double height = 11 / 2.54;
    double dpi = 300;
    double fontPoints = 9;
    bool serif = false;
    Background background = Background::Light;
    /// What the user has not set may give way, where the text has too little room.
    bool mayGrow = true;
    bool mayShrinkText = true;
};

/// No text becomes smaller than this part of its preset's size.
inline constexpr double leastTextScale = 0.6;

/// In the order of the choices of the key `legend`.
enum class Place { Top, Best, UpperLeft, UpperRight, LowerLeft, LowerRight, None };

struct AxisSettings {
    std::optional<std::string> label{};
    ValueAxis range{};
    std::optional<std::vector<Tick>> ticks{};
};

/// A text in a frame, or a reference slope with its text.
struct Note {
    std::string key{}; ///< "note2", "slope"
    std::optional<std::string> text{};
    std::optional<Vec3> at{}; ///< in the frame's unit square
    std::optional<double> slope{};
};

/// The columns that a panel takes in its row.
struct GridCell {
    std::size_t row = 0;
    std::size_t column = 0;
    std::size_t span = 1;
};

struct PanelSettings {
    std::string view{};
    std::optional<std::string> title{};
    AxisSettings x{};
    AxisSettings y{};
    bool grid = true;
    Place legend = Place::Top;
    std::optional<Place> inset{};
    std::vector<Note> notes{};
    GridCell cell{}; ///< an inset has that of its host
};

struct FigureSettings {
    FigureStyle style{};
    std::string title{};
    std::vector<PanelSettings> panels{};
    std::size_t rows = 1;
    std::size_t columns = 1;
    double lastRowHeight = 1; ///< as a part of the others'
    bool shareX = false;
    bool shareY = false;
    bool letters = true;
    std::map<std::string, std::string> legendTexts{};
    std::optional<double> time{};
    std::optional<double> paths{};
    double from = 0;
    double seconds = 10;
    int framesPerSecond = 30;
};

/// A film has the preset `slide` where none is named, and keeps its size. Throws InputError.
FigureSettings readFigureSettings(const FigureTables& tables, bool film = false);
/// Throws InputError.
FigureStyle readFigureStyle(const Settings& figure, bool film = false);

/// One panel for each view. A view that had a panel keeps that panel's keys. Other views undo the layout.
void chooseViews(FigureTables& tables, const std::vector<std::string>& views);
/// Drops the sizes that would override it.
void choosePreset(Settings& figure, const std::string& preset);
/// The key `legend_texts` for these pairs of old and new words.
std::string legendTextsKey(const std::map<std::string, std::string>& texts);

/// The cells of `count` panels, row by row. Those of a short last row take up its width.
std::vector<GridCell> gridCells(std::size_t count, std::size_t columns);
/// The columns of the grid whose cells hold the largest frames of this ratio of width to height.
std::size_t bestColumns(std::size_t count, double width, double height, double ratio);

} // namespace symplab
