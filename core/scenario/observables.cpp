#include "core/scenario/observables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "core/math/formula/expansion.hpp"
#include "core/math/formula/parser.hpp"
#include "core/math/formula/spelling.hpp"
#include "core/math/formula/tape.hpp"
#include "core/model/body_observables.hpp"
#include "core/model/errors.hpp"
#include "core/model/run_observables.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostOwn = 200;

std::string_view withoutBlanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Whether a formula would read the text as one name, and ask for it.
bool usableName(const std::string& name) {
    try {
        const Formula formula = parseFormula(name);
        return formula.main.right.kind == Expression::Kind::Name && formula.main.right.text == name &&
               nameKey(name) != "pi";
    } catch (const FormulaError&) {
        return false;
    }
}

} // namespace

std::string observedName(std::string_view entry) {
    return std::string(withoutBlanks(entry.substr(0, entry.find('='))));
}

std::vector<std::string> standardColumns(const System& system) {
    std::vector<std::string> names{"run", "t"};
    names.insert(names.end(), system.facts().columns.begin(), system.facts().columns.end());
    names.insert(names.end(), {"energy", "energy_error"});
    for (const Invariant& invariant : system.measures().invariants) {
        names.push_back(invariant.key + "_error");
    }
    return names;
}

std::optional<Observable> Observables::make(std::string_view name) const {
    std::optional<Observable> found = findRunObservable(*system_, name);
    if (!found && system_->bodies() != nullptr) {
        found = findBodyObservable(*system_, name);
    }
    if (found) {
        found->name = name;
    }
    return found;
}

Observables::Shared Observables::builtIn(std::string_view name) const {
    try {
        std::optional<Observable> found = make(name);
        return found ? std::make_shared<const Observable>(std::move(*found)) : nullptr;
    } catch (const InputError&) {
        return nullptr;
    }
}

Observables::Shared Observables::find(std::string_view name) const {
    const auto own = std::ranges::find(own_, name, &Observable::name);
    return own != own_.end() ? *own : builtIn(name);
}

Observables::Shared Observables::named(const std::string& field, std::string_view name) const {
    if (Shared found = find(name)) {
        return found;
    }
    try {
        make(name);
    } catch (const InputError& reason) {
        throw InputError(field, fmt::format("there is no {}: {}", name, reason.what()));
    }
    std::vector<std::string> known = names();
    std::ranges::transform(parameters_, std::back_inserter(known),
                           [](const auto& entry) { return entry.first; });
    if (parameters_.contains(std::string(name))) {
        throw InputError(
            field,
            fmt::format("{0} is a parameter, and does not change; to record it, write my_{0}={0}", name));
    }
    throw InputError(field,
                     nearestName("observable", name, known) + " symplab list observables names them all");
}

std::vector<std::string> Observables::names() const {
    std::vector<std::string> all = runObservableNames(
        *system_, system_->bodies() != nullptr ? bodyObservableNames(*system_) : std::vector<std::string>());
    for (const Shared& own : own_) {
        std::erase(all, own->name);
        all.push_back(own->name);
    }
    return all;
}

std::vector<std::string> Observables::family(std::string_view stem) const {
    std::vector<std::string> members = names();
    std::erase_if(members, [&](const std::string& name) {
        return !name.starts_with(std::string(stem) + "_") ||
               name.find_first_not_of("0123456789_", stem.size()) != std::string::npos;
    });
    return members;
}

std::string Observables::columnMeant(const Mention& mention) const {
    const std::vector<std::string>& columns = system_->facts().columns;
    const auto keyed = [&](const std::string& key) {
        const auto found =
            std::ranges::find_if(columns, [&](const std::string& column) { return nameKey(column) == key; });
        return found != columns.end() ? *found : std::string();
    };
    const std::string stem = nameKey(mention.name);
    if (!mention.index) {
        return stem == "q" || stem == "p" ? (columns.size() == 2 ? keyed(stem + "1") : "") : keyed(stem);
    }
    std::string column = keyed(stem + std::to_string(*mention.index));
    if (column.empty() && !keyed(stem + "1").empty() && system_->facts().chain != SystemFacts::Chain::None) {
        const auto count = std::ranges::count_if(
            columns, [&](const std::string& name) { return nameParts(name).stem == stem; });
        column = system_->facts().chain == SystemFacts::Chain::Fixed
                     ? "0"
                     : keyed(stem + std::to_string(((*mention.index - 1) % count + count) % count + 1));
    }
    return column;
}

Observable Observables::compile(const std::string& field, const std::string& name,
                                std::string_view text) const {
    Observable observable{.name = name, .quantity = name};
    Graph graph;
    std::map<std::string, Graph::Id> met;
    const auto meaning = [&](const Mention& mention) {
        // A column's name may also be that of the parameter which sets its start.
        const std::string word = mention.text() + (mention.dotted ? "'" : "");
        Shared input = find(word);
        const auto parameter = std::ranges::find_if(parameters_, [&](const auto& entry) {
            return entry.first == word ||
                   (!parameters_.contains(word) && nameKey(entry.first) == nameKey(word));
        });
        if (!input && (parameter != parameters_.end() || word == "e")) {
            return graph.constant(parameter != parameters_.end() ? parameter->second : std::numbers::e);
        }
        const std::string column = input || mention.dotted ? "" : columnMeant(mention);
        if (column == "0") {
            return graph.constant(0);
        }
        try {
            observable.inputs.push_back(input ? input : named(field, column.empty() ? word : column));
        } catch (const InputError& error) {
            throw FormulaError(mention.column, error.what());
        }
        observable.needs |= observable.inputs.back()->needs;
        return graph.variable(observable.inputs.size() - 1);
    };
    const Meanings meanings{[&](const Mention& mention) {
        const std::string word = mention.text() + (mention.dotted ? "'" : "");
        return met.contains(word) ? met[word] : met[word] = meaning(mention);
    }};
    try {
        const Formula formula = parseFormula(text);
        const Graph::Id result = expand(formula.main.right, formula.definitions, graph, meanings);
        observable.value = [tape = std::make_shared<const Tape>(graph, std::vector{result}, 0,
                                                                observable.inputs.size(),
                                                                std::vector<double>())](const Moment& now) {
            double value = 0;
            tape->run(now.inputs, &value);
            return value;
        };
    } catch (const FormulaError& error) {
        throw InputError(field, fmt::format("{}, column {}: {}", name, error.column(), error.what()),
                         error.column());
    }
    return observable;
}

Observables::Shared Observables::read(const std::string& field, std::string_view entry) {
    const std::string name = observedName(entry);
    const std::size_t equals = entry.find('=');
    if (equals == std::string_view::npos) {
        if (!find(name) && name.find_first_of("+-*/^()") != std::string::npos && !usableName(name)) {
            throw InputError(field, fmt::format("a formula needs a name, as in f={}", abridged(name)));
        }
        return named(field, name);
    }
    if (!usableName(name)) {
        throw InputError(field, fmt::format("'{}' cannot name an observable; a name is a letter, then "
                                            "letters, digits and _, and not that of a function",
                                            abridged(name)));
    }
    if (std::ranges::count(standardColumns(*system_), name) > 0 || name == "method" || name == "order" ||
        name == "step" || std::ranges::count(own_, name, &Observable::name) > 0) {
        throw InputError(field, fmt::format("the name {} is taken; give the formula another", name));
    }
    if (own_.size() == mostOwn) {
        throw InputError(field, fmt::format("a scenario may define {} observables at most", mostOwn));
    }
    return own_.emplace_back(
        std::make_shared<const Observable>(compile(field, name, withoutBlanks(entry.substr(equals + 1)))));
}

} // namespace symplab
