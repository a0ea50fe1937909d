#include "core/depiction/legend_key.hpp"

#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "core/scenario/experiment.hpp"
#include "core/scenario/run_style.hpp"

namespace symplab {

std::vector<LegendKey> runKeys(const Experiment& experiment, const std::vector<Ink>& hidden) {
    std::vector<LegendKey> keys;
    for (std::size_t i = 0; i < experiment.runs.size(); ++i) {
        if (!experiment.runs[i].refusal) {
            const Ink ink = runInk(experiment.scenario.runs, i);
            const std::string& own = experiment.scenario.runs[i].label;
            keys.push_back({.text = own.empty() ? withFormulas(experiment.runs[i].label) : own,
                            .ink = ink,
                            .hidden = std::ranges::count(hidden, ink) > 0,
                            .run = i});
        }
    }
    return keys;
}

} // namespace symplab
