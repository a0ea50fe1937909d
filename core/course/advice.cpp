#include "core/course/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/catalog/catalog.hpp"
#include "core/course/method_choice.hpp"

namespace symplab {
namespace {

/// Removes the text from the first `mark` on, and returns what followed the mark.
std::string cutAt(std::string& text, std::string_view mark) {
    const std::size_t place = text.find(mark);
    if (place == std::string::npos) {
        return {};
    }
    std::string rest = text.substr(place + mark.size());
    text.erase(place);
    return rest;
}

std::string titleOfChoice(const Parameter& option, const std::string& value) {
    const auto place =
        static_cast<std::size_t>(std::ranges::find(option.choices, value) - option.choices.begin());
    return place < option.titles.size() ? option.titles[place] : value;
}

/// For "adaptive=true" and "solver=kdc".
std::optional<Remedy> optionRemedy(std::string key, const RunSpec& run, const MethodInfo& method) {
    const std::string value = cutAt(key, "=");
    const auto option = std::ranges::find(method.options, key, &Parameter::key);
    if (value.empty() || option == method.options.end()) {
        return std::nullopt;
    }
    return Remedy{option->kind == Parameter::Kind::Flag
                      ? fmt::format("Switch {} {}", option->label, value == "true" ? "on" : "off")
                      : fmt::format("{}: {}", option->label, titleOfChoice(*option, value)),
                  withOption(run, key, value)};
}

/// For "gauss", "irkgl16 with adaptive=true" and "the method regularised, which passes through collisions".
std::optional<Remedy> methodRemedy(std::string name, const RunSpec& run, const System& system) {
    const bool passes = cutAt(name, ", which ").ends_with("collisions");
    const bool adaptive = cutAt(name, " with ") == "adaptive=true";
    name = name.starts_with("the method ") ? cutAt(name, "the method ") : name;
    const auto method = std::ranges::find(methods(), name, &MethodInfo::name);
    if (method == methods().end() || !refusal(*method, system).empty()) {
        return std::nullopt;
    }
    if (adaptive) {
        return Remedy{"Use adaptive " + method->title, withOption(withMethod(run, name), "adaptive", "true")};
    }
    return Remedy{passes ? "Pass through the collision" : "Use " + method->title, withMethod(run, name)};
}

std::optional<Remedy> remedyFor(std::string phrase, const Experiment& experiment, std::size_t index) {
    const RunPlan& plan = experiment.runs[index];
    RunSpec run = experiment.scenario.runs[index];
    // A step that is given would otherwise switch off an adaptivity that is on by default.
    const auto withStep = [&](const std::string& step) {
        run = plan.options.flag("adaptive") ? withOption(run, "adaptive", "true") : run;
        run.step = step;
        return run;
    };
    if (plan.stepper && plan.stepper->traits().controlled &&
        (phrase == "a smaller tol" || phrase == "a smaller step")) {
        const std::string tolerance = fmt::format("{:.3g}", plan.options.number("tol") / 100);
        return Remedy{"Use the tolerance " + tolerance, withOption(run, "tol", tolerance)};
    }
    if (phrase == "a smaller step") {
        return Remedy{"Halve the step", withStep(numberText(plan.step / 2))};
    }
    if (phrase.starts_with("a step of ")) {
        std::string step = cutAt(phrase, "a step of ");
        cutAt(step, " ");
        return Remedy{"Use the step " + step, withStep(step)};
    }
    const std::optional<Remedy> option = optionRemedy(phrase, run, *plan.method);
    return option ? option : methodRemedy(phrase, run, *experiment.system);
}

std::vector<std::string> alternativesIn(std::string list) {
    std::vector<std::string> phrases;
    while (!list.empty()) {
        std::string rest = cutAt(list, ", or ");
        // Two options are joined without a comma, as in "adaptive=true or solver=kdc".
        const std::string second = list.find('=') != std::string::npos ? cutAt(list, " or ") : "";
        phrases.push_back(list);
        phrases.insert(phrases.end(), second.empty() ? 0 : 1, second);
        list = std::move(rest);
    }
    return phrases;
}

} // namespace

Advice adviceOn(const std::string& message, const Experiment& experiment, std::size_t run) {
    const MethodInfo* method = experiment.runs[run].method;
    Advice advice{message};
    if (method == nullptr) {
        return advice;
    }
    std::vector<std::string> others;
    for (const std::string& phrase : alternativesIn(cutAt(advice.text, "; try "))) {
        if (std::optional<Remedy> remedy = remedyFor(phrase, experiment, run)) {
            advice.remedies.push_back(std::move(*remedy));
        } else {
            others.push_back(phrase);
        }
    }
    if (message.find("has lost") != std::string::npos) {
        advice.fallback = remedyFor("a smaller step", experiment, run);
    }
    if (!others.empty()) {
        advice.text += fmt::format("; try {}", fmt::join(others, ", or "));
    }
    if (advice.text.starts_with(method->name + " ")) {
        advice.text.replace(0, method->name.size(), method->title);
    }
    advice.text = inWords(advice.text, *method);
    return advice;
}

std::string inWords(const std::string& text, const MethodInfo& method) {
    std::string words = text;
    // Any method's message may name the options of the Gauss methods, which it sends the user to.
    for (const MethodInfo* owner : {&method, &findMethod("gauss")}) {
        for (const Parameter& option : runOptions(*owner)) {
            const bool flag = option.kind == Parameter::Kind::Flag;
            for (const std::string& value :
                 flag ? std::vector<std::string>{"true", "false"} : option.choices) {
                const std::string typed = option.key + "=" + value;
                const std::string shown =
                    flag ? option.label + (value == "true" ? " on" : " off")
                         : fmt::format("{} “{}”", option.label, titleOfChoice(option, value));
                for (std::size_t at = words.find(typed); at != std::string::npos;
                     at = words.find(typed, at)) {
                    words.replace(at, typed.size(), shown);
                }
            }
        }
    }
    return words;
}

} // namespace symplab
