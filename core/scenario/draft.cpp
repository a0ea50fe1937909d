#include "core/scenario/draft.hpp"

#include "core/scenario/experiment.hpp"

namespace symplab {
namespace {

void restoreSetting(Settings& settings, const Settings& accepted, const std::string& key) {
    if (accepted.contains(key)) {
        settings[key] = accepted.at(key);
    } else {
        settings.erase(key);
    }
}

/// Returns whether there was none to take back.
bool takeBackOneRefusal(Scenario& draft, const Scenario& accepted) {
    try {
        const Arguments checked(studyParameters(), draft.study);
    } catch (const InputError& refusal) {
        restoreSetting(draft.study, accepted.study, refusal.field());
        return false;
    }
    try {
        prepare(draft, Audience::Window);
        return true;
    } catch (const InputError& refusal) {
        restoreSetting(draft.parameters, accepted.parameters, refusal.field());
        draft.tEnd = refusal.field() == "t_end" ? accepted.tEnd : draft.tEnd;
        draft.observe = refusal.field() == "observe" ? accepted.observe : draft.observe;
        return false;
    }
}

} // namespace

Scenario withoutRefusals(Scenario draft, const Scenario& accepted) {
    for (Scenario before{.problem = ""}; draft != before;) {
        before = draft;
        if (takeBackOneRefusal(draft, accepted)) {
            return draft;
        }
    }
    return accepted;
}

} // namespace symplab
