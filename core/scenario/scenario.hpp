// An experiment as the user states it. Nothing here has been checked yet: see experiment.hpp.
#pragma once

#include <string>
#include <vector>

#include "core/model/body.hpp"
#include "core/model/parameter.hpp"
#include "core/model/run_spec.hpp"

namespace symplab {

struct Scenario {
    std::string title{};
    std::string notes{}; ///< Markdown
    std::string problem = "kepler";
    Settings parameters{};              ///< the problem's parameters, and initial values by column name
    std::vector<Body> bodies{};         ///< the table of a problem that takes one
    std::string tEnd{};                 ///< empty for the problem's default
    std::string samples{};              ///< empty for a row a step
    std::string monitor{};              ///< "steps" (also when empty) or "samples"
    std::vector<std::string> observe{}; ///< NAME or NAME=FORMULA
    std::vector<RunSpec> runs{};        ///< empty for the problem's own comparison
    Settings view{};                    ///< keys of viewParameters()
    Settings study{};                   ///< keys of studyParameters()
    Settings figure{};                  ///< keys of figureParameters()
    std::vector<Settings> panels{};     ///< the figure's, with keys of panelParameters()
    /// What was said on reading the bodies from a file. It is not saved.
    std::vector<std::string> importNotes{};
    std::vector<std::string> importWarnings{};

    friend bool operator==(const Scenario&, const Scenario&) = default;
};

/// The keys of a scenario's [view] table.
const std::vector<Parameter>& viewParameters();
/// The keys of a scenario's [study] table.
const std::vector<Parameter>& studyParameters();
/// The keys of a scenario's [figure] table.
const std::vector<Parameter>& figureParameters();
/// The keys of each [[figure.panel]].
const std::vector<Parameter>& panelParameters();

} // namespace symplab
