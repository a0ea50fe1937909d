#include "core/output/data_export.hpp"

#include <algorithm>
#include <numeric>

#include "core/output/csv_writer.hpp"
#include "core/output/rows.hpp"
#include "core/run/check.hpp"

namespace symplab {
namespace {

std::vector<std::size_t> chosenColumns(const std::vector<std::string>& all,
                                       const std::vector<std::string>& wanted) {
    std::vector<std::size_t> chosen(wanted.empty() ? all.size() : 0);
    std::iota(chosen.begin(), chosen.end(), std::size_t{0});
    for (const std::string& name : wanted) {
        const auto found = std::ranges::find(all, name);
        if (found == all.end()) {
            throw InputError("columns", unknownName("column", name, all));
        }
        chosen.push_back(static_cast<std::size_t>(found - all.begin()));
    }
    return chosen;
}

} // namespace

std::vector<std::string> dataColumns(const Experiment& experiment, bool labels) {
    std::vector<std::string> names = standardColumns(*experiment.system);
    for (const Observables::Shared& observable : experiment.observed) {
        names.insert(names.end(), std::ranges::count(names, observable->name) == 0 ? 1 : 0, observable->name);
    }
    if (labels) {
        names.insert(names.end(), {"method", "order", "step"});
    }
    return names;
}

std::vector<RunReport> runExperiment(const Experiment& experiment, const DataOptions& options,
                                     OutputFile* csv, const StopFlag& stop, const Progress& progress) {
    if (csv == nullptr) {
        return forEachRun(experiment, progress, [&](std::size_t run, const Progress& part) {
            return streamRows(experiment, experiment.runs[run], options, stop, {}, part);
        });
    }
    const System& system = *experiment.system;
    std::vector<std::string> names = dataColumns(experiment, options.labels);
    const std::size_t method = options.labels ? names.size() - 3 : std::string::npos, label = names.size();
    names.insert(names.end(), options.columns.empty() ? 0 : 1, "label");
    const std::vector<std::size_t> chosen = chosenColumns(names, options.columns);
    CsvWriter writer(*csv, options.dialect);
    for (const std::size_t column : chosen) {
        writer.text(names[column]);
    }
    writer.endRow();

    std::vector<double> cells(names.size());
    const std::size_t energy = 2 + system.facts().columns.size();
    const std::size_t errors = 1 + system.measures().invariants.size();
    std::vector<std::size_t> observed;
    observed.reserve(experiment.observed.size());
    for (const Observables::Shared& observable : experiment.observed) {
        observed.push_back(chosenColumns(names, {observable->name}).front());
    }
    const RunPlan* plan = nullptr;
    const RowSink write = [&](const Row& row) {
        cells[1] = row.t;
        system.toColumns(row.state, &cells[2]);
        cells[energy] = row.energy;
        std::copy_n(row.errors, errors, &cells[energy + 1]);
        for (std::size_t i = 0; i < observed.size(); ++i) {
            cells[observed[i]] = row.observed[i];
        }
        for (const std::size_t column : chosen) {
            if (column == method || column == label) {
                writer.text(column == method ? plan->method->name : plan->label);
            } else {
                writer.number(cells[column]);
            }
        }
        writer.endRow();
    };
    std::vector<RunReport> reports =
        forEachRun(experiment, progress, [&](std::size_t run, const Progress& part) {
            cells[0] = static_cast<double>(run + 1);
            plan = &experiment.runs[run];
            if (options.labels) {
                cells[method + 1] = plan->order;
                cells[method + 2] = plan->step;
            }
            return streamRows(experiment, experiment.runs[run], options, stop, write, part);
        });
    writer.flush();
    return reports;
}

void checkRuns(const Experiment& experiment, std::vector<RunReport>& reports, const StopFlag& stop,
               const Progress& progress) {
    std::size_t next = 0;
    reports = forEachRun(experiment, progress, [&](std::size_t run, const Progress& part) {
        RunReport report = std::move(reports[next++]);
        Check check(experiment, run, stop);
        while (experiment.runs[run].options.flag("check") && !check.work(0.1)) {
            if (part) {
                part(check.progress());
            }
        }
        if (check.verdict()) {
            addVerdict(report, *check.verdict());
        }
        return report;
    });
}

void writeEncounters(const std::vector<std::vector<Encounter>>& lists, CsvDialect dialect, OutputFile& csv) {
    CsvWriter writer(csv, dialect);
    for (const char* name : {"run", "t", "body1", "body2", "distance"}) {
        writer.text(name);
    }
    writer.endRow();
    for (std::size_t run = 0; run < lists.size(); ++run) {
        for (const Encounter& encounter : lists[run]) {
            writer.number(static_cast<double>(run + 1));
            writer.number(encounter.t);
            writer.number(static_cast<double>(encounter.first + 1));
            writer.number(static_cast<double>(encounter.second + 1));
            writer.number(encounter.distance);
            writer.endRow();
        }
    }
    writer.flush();
}

} // namespace symplab
