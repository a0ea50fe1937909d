// symplab study: runs a study on all cores, or one shard of it, and writes a table, CSV or JSON.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "app/remarks.hpp"
#include "app/scenario_flags.hpp"
#include "app/terminal.hpp"
#include "core/output/summary.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/threads.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/convergence.hpp"

namespace symplab {
namespace {

struct StudyFlags {
    std::string kind;
    std::shared_ptr<ScenarioFlags> scenario;
    std::map<std::string, std::optional<std::string>> settings;
    std::optional<std::string> csv, save, shard, threads;
    bool json = false;
    bool semicolons = false;
    bool compare = false;
};

std::size_t wholeNumber(const char* key, const std::string& text, double low, double high) {
    return static_cast<std::size_t>(
        readNumber({.key = key, .kind = Parameter::Kind::Integer, .allowed = {low, high}}, text));
}

/// Shards are consecutive members, so their rows join in the order of the whole.
std::pair<std::size_t, std::size_t> shardOf(const std::string& text, std::size_t members) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos) {
        throw InputError("shard", fmt::format("shard must be I/N, such as 2/8, not '{}'", abridged(text)));
    }
    const std::size_t parts = wholeNumber("the N of shard I/N", text.substr(slash + 1), 1, 1e9);
    const std::size_t part =
        wholeNumber("the I of shard I/N", text.substr(0, slash), 1, static_cast<double>(parts));
    return {members * (part - 1) / parts, members * part / parts};
}

Scenario studyScenario(const StudyFlags& flags) {
    Scenario scenario = flags.scenario->scenario(flags.compare ? ScenarioFlags::Runs::Comparison
                                                               : ScenarioFlags::Runs::Single);
    const StudyInfo& info = findStudy(flags.kind.empty() ? scenario.study["kind"] : flags.kind);
    if (scenario.study["kind"] != info.name) {
        scenario.study = {{"kind", info.name}};
    }
    if (flags.scenario->setsEndTime()) {
        scenario.study.erase("time");
    }
    for (const auto& [key, value] : flags.settings) {
        if (value && std::ranges::count(info.keys, key) == 0) {
            throw InputError(key, fmt::format("{} is no setting of {}, which has {}", key, info.name,
                                              fmt::join(info.keys, ", ")));
        }
        if (value) {
            scenario.study[key] = *value;
        }
    }
    return scenario;
}

std::string studyJson(const Study& study, const std::vector<Member>& members) {
    using Json = nlohmann::ordered_json;
    Json series = Json::array(), rows = Json::array(), failures = Json::array(), warnings = Json::array();
    for (std::size_t i = 0; i < study.series().size(); ++i) {
        const Series& entry = study.series()[i];
        series.push_back({{"run", entry.run + 1}, {"label", entry.label}, {"order", entry.order}});
        if (const auto* convergence = study.as<ConvergenceStudy>()) {
            const auto fit = convergence->fit(members, i);
            series.back()["slope"] = fit ? Json(fit->slope) : Json();
        }
    }
    for (const Member& member : members) {
        std::ranges::copy(member.rows, std::back_inserter(rows));
        if (member.failed()) {
            failures.push_back({{"member", member.index + 1},
                                {"status", member.refused ? "refused" : statusName(member.status)},
                                {"message", member.message}});
        } else if (!member.message.empty()) {
            warnings.push_back({{"member", member.index + 1}, {"message", member.message}});
        }
    }
    const Json result{{"format", 1},
                      {"study", study.settings().text("kind")},
                      {"problem", study.experiment().problem->name},
                      {"time", study.time()},
                      {"series", series},
                      {"columns", study.columns()},
                      {"rows", rows},
                      {"failures", failures},
                      {"findings", study.findings(members)},
                      {"warnings", warnings}};
    return result.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string studyTable(const Study& study, const std::vector<Member>& members) {
    constexpr std::size_t mostRows = 200;
    std::vector<std::vector<std::string>> table{study.columns()}, findings;
    std::size_t count = 0;
    for (const Member& member : members) {
        for (const std::vector<double>& row : member.rows) {
            if (++count <= mostRows) {
                std::ranges::transform(row, std::back_inserter(table.emplace_back()),
                                       [](double x) { return fmt::format("{:.6g}", x); });
            }
        }
    }
    for (const std::string& line : study.findings(members)) {
        findings.push_back({line});
    }
    return alignedTable(table) +
           (count > mostRows ? fmt::format("... and {} more rows, which --csv writes\n", count - mostRows)
                             : "") +
           (findings.empty() ? "" : "\n" + alignedTable(findings));
}

void tellRemarks(const std::vector<Member>& members) {
    std::size_t told = 0;
    for (const Member& member : members) {
        if (!member.message.empty() && ++told <= 10) {
            tell(fmt::format("member {}: {}", member.index + 1, member.message));
        }
    }
    if (told > 10) {
        tell(fmt::format("and {} more such members", told - 10));
    }
}

ExitStatus runStudyCommand(const StudyFlags& flags) {
    setDefaultThreads(flags.threads ? wholeNumber("threads", *flags.threads, 1, 1024) : 0);
    const auto experiment = prepare(studyScenario(flags));
    experiment->requireAllRuns();
    const std::unique_ptr<Study> study = makeStudy(experiment);
    const auto range = shardOf(flags.shard.value_or("1/1"), study->size());
    const bool quiet = checkOutputs({flags.csv, flags.json ? std::optional<std::string>("-") : std::nullopt},
                                    flags.save, flags.scenario->file());
    const StopFlag& stop = catchInterrupts();
    const std::unique_ptr<OutputFile> csv =
        flags.csv ? std::make_unique<OutputFile>(pathOf(*flags.csv)) : nullptr;
    if (flags.save) {
        saveScenario(completed(*experiment), pathOf(*flags.save));
    }
    tellIgnored(flags.compare && flags.scenario->describesRun(), "--compare", "other flags describe a run");
    tellIgnored(flags.semicolons && !flags.csv, "--semicolons", "no CSV is written");
    tellIgnored(
        std::ranges::any_of(experiment->runs, [](const RunPlan& plan) { return plan.options.flag("check"); }),
        "check", "a study's members are not checked; symplab run checks one");
    tellBeforehand(*experiment);
    std::vector<Member> members;
    {
        ProgressBar bar;
        double done = 0;
        const auto count = [&](const Member&) {
            bar.show(++done / static_cast<double>(range.second - range.first));
        };
        members = runStudy(*study, range.first, range.second, stop, count);
    }
    if (csv) {
        writeStudy(*study, members, flags.semicolons ? CsvDialect::Semicolon : CsvDialect::Comma, *csv);
        csv->commit();
    }
    if (flags.json || !quiet) {
        printResult(flags.json ? studyJson(*study, members) : studyTable(*study, members));
    }
    tellRemarks(members);
    // A failed member is a result like any other, unless there is no other.
    const bool nothing = !members.empty() && !flags.shard && std::ranges::all_of(members, &Member::failed);
    return stop ? ExitStatus::Interrupted : nothing ? ExitStatus::EndedEarly : ExitStatus::Done;
}

} // namespace

Action studyCommand(Command& command) {
    auto flags = std::make_shared<StudyFlags>();
    command.positional("KIND", flags->kind,
                       studyParameters()[0].allowedText() + "; the scenario's own where it has one");
    flags->scenario = ScenarioFlags::declare(command);
    for (const Parameter& parameter : studyParameters()) {
        std::string name = "--" + parameter.key, kinds;
        std::ranges::replace(name, '_', '-');
        for (const StudyInfo& info : studies()) {
            kinds += std::ranges::count(info.keys, parameter.key) > 0
                         ? (kinds.empty() ? "" : ", ") + info.name
                         : "";
        }
        if (!kinds.empty()) {
            command.option(name, "VALUE", flags->settings[parameter.key],
                           fmt::format("{} ({})", parameter.help, kinds));
        }
    }
    command.flag("--compare", flags->compare,
                 "With no method named: the problem's own comparison in place of one IRKGL16 run");
    command.option("--shard", "I/N", flags->shard, "Run only the I-th of N parts, from 1");
    command.option("--threads", "N", flags->threads, "One a core by default");
    command.option("--csv", "FILE|-", flags->csv, "Write the rows as CSV");
    command.flag("--semicolons", flags->semicolons, "CSV with semicolons and decimal commas");
    command.flag("--json", flags->json, "Print the results as JSON in place of the table");
    command.option("--save", "FILE|-", flags->save,
                   "Write the scenario with its study, for the window or symplab figure");
    return [flags] {
        // Where KIND is left out, the file stands in its place.
        if (flags->scenario->file().empty() && flags->kind.find_first_of("./") != std::string::npos) {
            flags->scenario->setFile(std::exchange(flags->kind, {}));
        }
        return runStudyCommand(*flags);
    };
}

} // namespace symplab
