// The flags of `symplab figure`, and the keys of the scenario that they set.
#pragma once

#include "app/scenario_flags.hpp"
#include "core/depiction/view_settings.hpp"

namespace symplab {

struct FigureFlags {
    std::shared_ptr<ScenarioFlags> scenario;
    std::vector<std::string> views, shown, studySettings;
    std::optional<std::string> output, preset;
    /// Those that are keys of [figure], by that key.
    std::map<std::string, std::optional<std::string>> keys;
    bool noLegend = false;
    bool logTime = false;
    bool semicolons = false;

    static std::shared_ptr<FigureFlags> declare(Command& command);

    bool gives(const std::string& key) const { return keys.at(key).has_value(); }
    /// The scenario's view and figure as the flags change them, with at least one panel. Throws InputError.
    ViewSettings viewOf(const std::shared_ptr<const Experiment>& experiment) const;
};

} // namespace symplab
