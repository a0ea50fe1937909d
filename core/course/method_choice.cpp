#include "core/course/method_choice.hpp"

#include <algorithm>

#include "core/catalog/catalog.hpp"
#include "core/scenario/experiment.hpp"

namespace symplab {

std::vector<OrderChoice> orderChoices(const MethodInfo& method, const Dynamics& system) {
    std::vector<OrderChoice> choices;
    const auto addOrdersOf = [&](const MethodInfo& owner) {
        for (const int order : owner.orders) {
            if (std::ranges::count(choices, order, &OrderChoice::order) == 0) {
                choices.push_back({order, &owner});
            }
        }
    };
    addOrdersOf(method);
    for (const MethodInfo& other : methods()) {
        if (method.orders.size() == 1 && other.family == method.family &&
            other.properties.symplectic == method.properties.symplectic && refusal(other, system).empty()) {
            addOrdersOf(other);
        }
    }
    std::ranges::sort(choices, {}, &OrderChoice::order);
    return choices;
}

RunSpec withMethod(const RunSpec& run, const std::string& method) {
    RunSpec changed = run;
    if (run.method != method) {
        changed.method = method;
        changed.order.clear();
        changed.step.clear();
        changed.options.clear();
    }
    return changed;
}

RunSpec withOrder(RunSpec run, const OrderChoice& choice) {
    const std::vector<Parameter> known = runOptions(*choice.method);
    std::erase_if(run.options, [&](const auto& option) {
        return std::ranges::count(known, option.first, &Parameter::key) == 0;
    });
    run.method = choice.method->name;
    run.order = choice.method->orders.size() > 1 ? std::to_string(choice.order) : "";
    return run;
}

RunSpec withOption(RunSpec run, const std::string& key, const std::string& value) {
    run.options[key] = value;
    if (key == "adaptive") {
        run.step.clear();
    }
    return run;
}

} // namespace symplab
