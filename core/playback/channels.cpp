#include "core/playback/channels.hpp"

#include <algorithm>
#include <sstream>

#include "core/model/body_observables.hpp"

namespace symplab {
namespace {

using Scale = Observable::Scale;

std::string unitAfter(const std::string& words, const std::string& unit) {
    return unit.empty() ? words : words + " (" + unit + ")";
}

/// A count that is drawn only where the method has it.
Observables::Shared effortOf(int (*count)(const StepInfo&)) {
    const auto value = [count](const Moment& now) {
        return count(now.step) > 0 ? static_cast<double>(count(now.step)) : NAN;
    };
    return std::make_shared<const Observable>(Observable{.value = value, .needs = Observable::LastStep});
}

std::vector<Channel> usualChannels(const Experiment& experiment, const RunPlan& plan,
                                   const std::vector<std::string>& wanted) {
    const System& system = *experiment.system;
    std::vector<Channel> channels;
    const auto add = [&](const std::string& chart, const std::string& title, const std::string& name,
                         const std::string& label = {}) {
        Observables::Shared observable = experiment.observables.builtIn(name);
        channels.push_back({chart, title.empty() ? observable->quantity : title,
                            unitAfter(observable->quantity, observable->unit), label, observable->scale,
                            observable});
    };
    add("energy", "Energy", "energy_error");
    for (const Invariant& invariant : system.measures().invariants) {
        add(invariant.key, invariant.label, invariant.key + "_error");
    }
    add("reference", "Solution", "reference");
    if (std::ranges::count(wanted, "reference") == 0 &&
        !(system.measures().needsReference && system.dimension() <= 1024)) {
        channels.back().observable = nullptr;
    }
    if (plan.options.number("nudge") != 0) {
        add("separation", "Separation", "separation");
    }
    if (plan.method->energyCorrection && system.facts().form >= Form::Separable && system.dimension() <= 12) {
        add("modified_energy", "Modified energy", "energy_error", "H");
        add("modified_energy", "Modified energy", "modified_energy_error", "modified H");
        channels.back().axisLabel = channels.front().axisLabel;
    }
    add("step_size", "", "step_size");
    if (plan.method->properties.implicit) {
        for (const auto& [label, effort] :
             {std::pair("fixed-point", effortOf([](const StepInfo& step) { return step.iterations; })),
              {"Newton", effortOf([](const StepInfo& step) { return step.newton; })},
              {"Krylov", effortOf([](const StepInfo& step) { return step.krylov + step.innerKrylov; })}}) {
            channels.push_back(
                {"effort", "Solver effort", "Iterations a step", label, Scale::Linear, effort});
        }
    }
    for (const UsualChart& chart : system.measures().charts) {
        // The curves of many bodies would slow every run, so they are recorded once their chart is shown.
        const bool recorded = chart.curves.size() < 5 || std::ranges::count(wanted, chart.key) > 0;
        for (const UsualChart::Curve& curve : chart.curves) {
            add(chart.key, "", curve.observable, curve.label);
            channels.back().ofState = true;
            channels.back().observable = recorded ? channels.back().observable : nullptr;
        }
    }
    return channels;
}

} // namespace

std::vector<Channel> chartChannels(const Experiment& experiment, const std::string& field,
                                   const std::string& key) {
    const Observables& known = experiment.observables;
    std::vector<Observables::Shared> curves;
    std::istringstream parts(key + "+");
    for (std::string part; std::getline(parts, part, '+');) {
        part = observedName(part);
        const std::vector<std::string> family =
            known.find(part) ? std::vector<std::string>()
                             : known.family(part.substr(0, part.size() - (part.ends_with("_all") ? 4 : 0)));
        for (const std::string& name : family.empty() ? std::vector{part} : family) {
            curves.push_back(known.named(field, name));
        }
    }
    const Observable& first = *curves.front();
    const auto alike = [&](auto member) {
        return std::ranges::all_of(
            curves, [&](const Observables::Shared& curve) { return *curve.*member == first.*member; });
    };
    const bool one = curves.size() == 1, family = alike(&Observable::quantity);
    std::string names;
    for (const Observables::Shared& curve : curves) {
        names += (names.empty() ? "" : ", ") + curve->label();
    }
    const bool brief = names.size() <= 20;
    const std::string title = one      ? first.label()
                              : family ? first.quantity
                              : brief  ? names
                                       : "Several quantities";
    const std::string axis =
        unitAfter(family || brief ? title : "Value", alike(&Observable::unit) ? first.unit : "");
    std::vector<Channel> channels;
    for (const Observables::Shared& curve : curves) {
        const std::string label =
            one      ? ""
            : family ? curve->subject
                     : unitAfter(curve->label(), alike(&Observable::unit) ? "" : curve->unit);
        const bool ofState = experiment.system->bodies() != nullptr && curve->needs == 0 &&
                             curve->inputs.empty() && findBodyObservable(*experiment.system, curve->name);
        channels.push_back({key, title, axis, label, alike(&Observable::scale) ? first.scale : Scale::Linear,
                            curve, ofState});
    }
    return channels;
}

std::vector<Channel> channelsOf(const Experiment& experiment, const RunPlan& plan,
                                const std::vector<std::string>& wanted) {
    std::vector<std::string> keys(experiment.observed.size());
    std::ranges::transform(experiment.observed, keys.begin(), &Observable::name);
    keys.insert(keys.end(), wanted.begin(), wanted.end());
    std::vector<Channel> channels = usualChannels(experiment, plan, keys);
    // A formula of the user's takes the place of a usual chart of its name.
    for (const std::string& entry : experiment.scenario.observe) {
        std::erase_if(channels, [&](const Channel& channel) {
            return entry.find('=') != std::string::npos && channel.chart == observedName(entry);
        });
    }
    for (const std::string& key : keys) {
        // Only a nudged run has a twin.
        if (key.empty() || key == "separation" || std::ranges::count(channels, key, &Channel::chart) > 0) {
            continue;
        }
        try {
            std::ranges::move(chartChannels(experiment, "", key), std::back_inserter(channels));
        } catch (const InputError&) {
            continue; // a view may name a chart of another problem, or a usual one that this run lacks
        }
    }
    return channels;
}

std::vector<Observables::Shared> phaseObservables(const Experiment& experiment, const std::string& across,
                                                  const std::string& up) {
    const Appearance& look = experiment.system->appearance();
    const std::vector<std::string>& columns = experiment.system->facts().columns;
    const auto traced = [&](const std::string& name) {
        return name.empty() || (!look.depiction && std::ranges::count(columns, name) > 0);
    };
    if (traced(across) && traced(up)) {
        return {};
    }
    const auto axis = [&](const std::string& name, const std::string& usual, std::size_t place) {
        return experiment.observables.find(!name.empty()                            ? name
                                           : std::ranges::count(columns, usual) > 0 ? usual
                                                                                    : columns[place]);
    };
    const std::vector axes{axis(across, look.phaseX, 0), axis(up, look.phaseY, 1)};
    return axes[0] && axes[1] ? axes : std::vector<Observables::Shared>();
}

} // namespace symplab
