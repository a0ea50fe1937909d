// Runs an experiment from start to end, and streams its rows to a file. Memory stays flat.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/stepper.hpp"
#include "core/run/report.hpp"
#include "core/scenario/experiment.hpp"
#include "core/scenario/files.hpp"

namespace symplab {

/// Commas and decimal points, or semicolons and decimal commas.
enum class CsvDialect { Comma, Semicolon };

struct DataOptions {
    std::int64_t samples = 0;           ///< N + 1 evenly spaced rows; 0 for rows at steps
    std::int64_t every = 1;             ///< with rows at steps: every k-th, and always the first and last
    std::vector<std::string> columns{}; ///< from dataColumns(), or "label"; empty for all of the former
    CsvDialect dialect = CsvDialect::Comma;
    bool labels = false; ///< adds the columns method, order and step
};

/// Receives the fraction done, on the calling thread, a few times a second.
using Progress = std::function<void(double)>;

/// The standard columns, then the observed that are not among them, then any labels.
std::vector<std::string> dataColumns(const Experiment& experiment, bool labels);

/// Runs every run that is not refused, one after another, writing CSV to `csv` unless that is null.
/// The caller commits the file. Returns a report for each such run. Throws InputError and FileError.
std::vector<RunReport> runExperiment(const Experiment& experiment, const DataOptions& options,
                                     OutputFile* csv, const StopFlag& stop, const Progress& progress = {});

/// The same rows as VTK PolyData for ParaView: a line for each run and moving point, with t and the energy
/// error.
std::vector<RunReport> writeTrajectories(const Experiment& experiment, const DataOptions& options,
                                         OutputFile& vtp, const StopFlag& stop,
                                         const Progress& progress = {});

/// Adds a verdict to the report of each run that has the option `check`. `reports` is as runExperiment()'s.
void checkRuns(const Experiment& experiment, std::vector<RunReport>& reports, const StopFlag& stop,
               const Progress& progress = {});

/// Columns run, t, body1, body2, distance. `lists` has one entry a run.
void writeEncounters(const std::vector<std::vector<Encounter>>& lists, CsvDialect dialect, OutputFile& csv);

} // namespace symplab
