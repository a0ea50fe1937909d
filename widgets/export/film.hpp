// Films of a figure, with frames evenly spaced in simulated time.
#pragma once

#include <filesystem>

#include "core/depiction/figures/figure_data.hpp"

namespace symplab {

struct FilmReport {
    std::string message{}; ///< what was written, in words; empty where the film was stopped
    Snapshot last{};
    std::vector<std::string> remarks{}; ///< what was ignored or changed, a clause each
};

bool hasFfmpeg();

/// Films the view's figure. `sources` are from gatherSources(); with a replay, the film covers that pass.
/// Writes an .mp4 or a .gif through ffmpeg. For a .png, or where there is no ffmpeg, it writes numbered
/// frames: NAME-00001.png and so on. A stop or a failure leaves older files whole. Throws InputError and
/// FileError.
FilmReport writeFilm(const FigureData& sources, const ViewSettings& view, const std::filesystem::path& path,
                     const StopFlag& stop, const Progress& progress);

} // namespace symplab
