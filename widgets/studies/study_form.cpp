// Fits the study's records to the experiment, and turns their edits into edits of the scenario.
#include "widgets/studies/study_form.hpp"

#include <algorithm>

#include "core/course/openings.hpp"
#include "core/depiction/plots/study_plots.hpp"
#include "core/depiction/scale.hpp"
#include "core/studies/section.hpp"
#include "core/studies/sweep.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr const char* noSecondAxis = "nothing";

/// The keys whose values lose their meaning with a change of this one.
std::vector<std::string> dependentKeys(const std::string& key) {
    if (key == "x" || key == "y") {
        return {key + "_from", key + "_to", key + "_log"};
    }
    return key == "plane" ? std::vector<std::string>{"level", "starts"} : std::vector<std::string>();
}

std::string choiceTitle(const std::string& key, const std::string& choice, const Experiment& experiment) {
    if (key == "x" || key == "y") {
        return choice == noSecondAxis ? "Nothing else" : settingLabel(experiment, choice);
    }
    if (key == "plane") {
        return columnSymbol(choice);
    }
    if (key == "error" && (choice == "state" || choice == "energy")) {
        return choice == "state" ? "The state, at the end" : "The energy, at its worst";
    }
    return choice.find('=') != std::string::npos ? choice : measureLabel(experiment, choice);
}

} // namespace

StudyForm::StudyForm(Document& document) : document_(document) {
    onEdit = [this](const std::string& key, const std::string& text) {
        Settings changes{{key, key == "y" && text == noSecondAxis ? "" : text}};
        const Settings& given = document_.scenario().study;
        if (changes[key] != (given.contains(key) ? given.at(key) : "")) {
            for (const std::string& other : dependentKeys(key)) {
                changes[other] = "";
            }
            editStudy(document_, "change the study's " + qText(key), changes, studyField + key);
        }
    };
    onSettled = [this] { document_.endGesture(); };
}

Parameter StudyForm::recordOf(const std::string& key, const Study* study) {
    Parameter record = *std::ranges::find(studyParameters(), key, &Parameter::key);
    const Experiment& experiment = *document_.experiment();
    const std::vector<std::string>& columns = experiment.system->facts().columns;
    if (key == "x" || key == "y") {
        record.choices = sweepKeys(experiment);
        record.choices.insert(record.choices.begin(), key == "y" ? 1 : 0, noSecondAxis);
    } else if (key == "measure") {
        record.choices = sweepMeasures(experiment);
    } else if (key == "error") {
        record.choices = experiment.observables.names();
        std::erase(record.choices, "energy");
        record.choices.insert(record.choices.begin(), {"state", "energy"});
    } else if (key == "plane" && columns.size() >= 2) {
        record.choices = {columns[0], columns[1]};
    } else if (key == "energy") {
        if (const auto* section = study != nullptr ? study->as<SectionStudy>() : nullptr;
            section != nullptr && section->plane()) {
            std::tie(energies_.low, energies_.high) = section->plane()->usualEnergies();
        }
        record.slider = energies_;
    }
    // A scenario may give a formula, or a body beyond those that are listed.
    const Settings& given = document_.scenario().study;
    if ((key == "measure" || key == "error") && given.contains(key) &&
        std::ranges::count(record.choices, given.at(key)) == 0) {
        record.choices.push_back(given.at(key));
    }
    for (std::size_t i = record.titles.size(); i < record.choices.size(); ++i) {
        record.titles.push_back(choiceTitle(key, record.choices[i], experiment));
    }
    record.kind = record.choices.empty() ? record.kind : Parameter::Kind::Choice;
    return record;
}

void StudyForm::showKeys(const std::vector<std::string>& keys, const Study* study) {
    const Settings& given = document_.scenario().study;
    std::vector<Parameter> records;
    for (const std::string& key : keys) {
        const bool drawn = given.contains("outline");
        const bool ofOutcome =
            given.contains("measure") && findOutcomeMeasure(given.at("measure")) != nullptr;
        const bool idle = key.starts_with("y_")                           ? !given.contains("y")
                          : key == "reduce"                               ? ofOutcome
                          : key == "stop_early"                           ? !ofOutcome
                          : key == "outline"                              ? !drawn
                          : key == "radius" || key.starts_with("centre_") ? drawn
                                                                          : false;
        if (!idle || given.contains(key)) {
            records.push_back(recordOf(key, study));
        }
    }
    Settings derived{{"y", noSecondAxis}, {"longest", "by order"}, {"ratio", "by order"}};
    if (study != nullptr) {
        // What the study in hand was given is no default, as when its field has just been emptied.
        for (const auto& [key, value] : study->settings().values()) {
            if (!study->experiment().scenario.study.contains(key)) {
                derived[key] = value;
            }
        }
        derived["time"] = numberText(study->time());
    }
    present(records, given, derived);
}

void editStudy(Document& document, const QString& what, const Settings& changes, const std::string& gesture) {
    const auto change = [&](Scenario& scenario) {
        for (const auto& [key, text] : changes) {
            assignSetting(scenario.study, key, text);
        }
    };
    document.edit(what, change, gesture);
}

void chooseStudy(Document& document, const std::string& kind) {
    if (kind != studyKind(document.scenario())) {
        document.edit(kind.empty() ? "close the study" : "open a study", [&](Scenario& scenario) {
            scenario.study = newStudy(kind);
            // An end time would be the study's too, and an opening's is chosen for another purpose.
            if (!kind.empty() && scenario.notes.empty() &&
                scenario.tEnd == openingOf(scenario.problem).tEnd) {
                scenario.tEnd.clear();
            }
        });
    }
}

} // namespace symplab
