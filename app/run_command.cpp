// symplab run: integrates without a display, and writes a table, CSV, JSON or trajectories.
#include <algorithm>
#include <sstream>

#include "app/remarks.hpp"
#include "app/scenario_flags.hpp"
#include "app/terminal.hpp"
#include "core/output/data_export.hpp"
#include "core/output/summary.hpp"
#include "core/platform/paths.hpp"
#include "core/scenario/scenario_file.hpp"

namespace symplab {
namespace {

struct RunFlags {
    std::shared_ptr<ScenarioFlags> scenario;
    std::optional<std::string> csv, encounters, vtp, save, every, columns;
    bool json = false;
    bool semicolons = false;
    bool compare = false;
    bool labels = false;
};

DataOptions dataOptions(const RunFlags& flags, const Experiment& experiment) {
    DataOptions options{.samples = experiment.samples,
                        .dialect = flags.semicolons ? CsvDialect::Semicolon : CsvDialect::Comma,
                        .labels = flags.labels};
    if (flags.every) {
        if (experiment.samples > 0) {
            throw InputError("every", "--every chooses among steps, and does not go with samples");
        }
        const Parameter every{.key = "every", .kind = Parameter::Kind::Integer, .allowed = {1, 1e15}};
        options.every = static_cast<std::int64_t>(readNumber(every, *flags.every));
    }
    std::istringstream names(flags.columns.value_or(""));
    for (std::string name; std::getline(names >> std::ws, name, ',');) {
        options.columns.push_back(name);
    }
    // What another flag asks for is written too.
    const std::vector<std::string> all = dataColumns(experiment, flags.labels);
    for (std::size_t i = standardColumns(*experiment.system).size(); flags.columns && i < all.size(); ++i) {
        options.columns.insert(options.columns.end(),
                               std::ranges::count(options.columns, all[i]) == 0 ? 1 : 0, all[i]);
    }
    return options;
}

std::unique_ptr<OutputFile> open(const std::optional<std::string>& name) {
    return name ? std::make_unique<OutputFile>(pathOf(*name)) : nullptr;
}

ExitStatus tellOutcomes(const Experiment& experiment, const std::vector<RunReport>& reports) {
    ExitStatus status = ExitStatus::Done;
    for (std::size_t i = 0; i < reports.size(); ++i) {
        tellOutcome(experiment, i, reports[i]);
        if (reports[i].status != Status::Ok) {
            status = std::max(status, reports[i].status == Status::Cancelled ? ExitStatus::Interrupted
                                                                             : ExitStatus::EndedEarly);
        }
    }
    return status;
}

void tellIgnoredFlags(const RunFlags& flags) {
    tellIgnored(flags.compare && flags.scenario->describesRun(), "--compare", "other flags describe a run");
    tellIgnored(flags.every && !flags.csv && !flags.vtp, "--every", "neither --csv nor --vtp is given");
    tellIgnored(flags.columns && !flags.csv, "--columns", "--csv is not given");
    tellIgnored(flags.labels && !flags.csv, "--labels", "--csv is not given");
    tellIgnored(flags.semicolons && !flags.csv && !flags.encounters, "--semicolons", "no CSV is written");
}

ExitStatus run(const RunFlags& flags) {
    const auto experiment = prepare(flags.scenario->scenario(flags.compare ? ScenarioFlags::Runs::Comparison
                                                                           : ScenarioFlags::Runs::Single));
    experiment->requireAllRuns();
    const DataOptions options = dataOptions(flags, *experiment);
    const bool quiet = checkOutputs(
        {flags.csv, flags.encounters, flags.vtp, flags.json ? std::optional<std::string>("-") : std::nullopt},
        flags.save, flags.scenario->file());
    const StopFlag& stop = catchInterrupts();
    // All files are opened first, so that a bad path costs no integration.
    const std::unique_ptr<OutputFile> csv = open(flags.csv), encounters = open(flags.encounters),
                                      vtp = open(flags.vtp);
    if (flags.save) {
        saveScenario(completed(*experiment), pathOf(*flags.save));
    }

    tellIgnoredFlags(flags);
    tellBeforehand(*experiment);

    std::vector<RunReport> reports;
    {
        ProgressBar bar;
        const Progress progress = [&](double done) { bar.show(done); };
        if (vtp) {
            reports = writeTrajectories(*experiment, options, *vtp, stop, progress);
            vtp->commit();
        }
        if (csv || !vtp) {
            reports = runExperiment(*experiment, options, csv.get(), stop, progress);
        }
        checkRuns(*experiment, reports, stop, progress);
    }
    if (csv) {
        csv->commit();
    }
    if (encounters) {
        std::vector<std::vector<Encounter>> lists(reports.size());
        std::ranges::transform(reports, lists.begin(), &RunReport::encounters);
        writeEncounters(lists, options.dialect, *encounters);
        encounters->commit();
    }
    if (flags.json || !quiet) {
        printResult(flags.json ? summaryJson(*experiment, reports) : summaryTable(*experiment, reports));
    }
    const ExitStatus status = tellOutcomes(*experiment, reports);
    return stop ? ExitStatus::Interrupted : status;
}

} // namespace

Action runCommand(Command& command) {
    auto flags = std::make_shared<RunFlags>();
    flags->scenario = ScenarioFlags::declare(command);
    command.flag("--compare", flags->compare,
                 "With no method named: the problem's own comparison in place of one IRKGL16 run");
    command.flag("--json", flags->json, "Print the results as JSON in place of the table");
    command.option("--csv", "FILE|-", flags->csv, "Write the rows as CSV");
    command.option("--every", "K", flags->every, "A row at every K-th step, and at both ends");
    command.option("--columns", "A,B,...", flags->columns, "The CSV columns to write; all by default");
    command.flag("--labels", flags->labels, "Add the CSV columns method, order and step");
    command.flag("--semicolons", flags->semicolons, "CSV with semicolons and decimal commas");
    command.option("--encounters", "FILE|-", flags->encounters, "Write the closest approaches as CSV");
    command.option("--vtp", "FILE", flags->vtp, "Write the trajectories for ParaView");
    command.option("--save", "FILE|-", flags->save, "Write the scenario, with its defaults filled in");
    return [flags] { return run(*flags); };
}

} // namespace symplab
