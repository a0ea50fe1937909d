// The arguments that every command shares: a scenario file or a lesson, and flags that override it.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/commands.hpp"
#include "core/scenario/scenario.hpp"

namespace symplab {

/// Stores each KEY=VALUE that was given to a flag. Throws InputError.
void assignSettings(const char* flag, const std::vector<std::string>& assignments, Settings& settings);

class ScenarioFlags {
public:
    /// Declares the flags on `command`, which fills in the returned object when it parses.
    static std::shared_ptr<ScenarioFlags> declare(Command& command);
    /// Only those that choose the problem.
    static std::shared_ptr<ScenarioFlags> declareProblem(Command& command);

    /// Where nothing names a method, the runs are the problem's own comparison, or one accurate run.
    enum class Runs { Comparison, Single };
    using Reader = Scenario (*)(const std::filesystem::path&);
    /// `load` reads the file in place of loadScenario(), where given. Throws InputError and FileError.
    Scenario scenario(Runs runs, Reader load = nullptr) const;
    /// Reads the scenario in a PDF, SVG or PNG. That takes Qt, so a build without the window has none.
    static inline Reader figureReader = nullptr;

    /// Whether the command line says nothing about the experiment.
    bool empty() const;
    bool describesRun() const;
    bool setsEndTime() const { return tEnd_.has_value(); }
    /// The scenario file's path, or an empty text.
    const std::string& file() const { return file_; }
    void setFile(std::string file) { file_ = std::move(file); }
    /// The lesson's id, or an empty text.
    std::string lesson() const { return lesson_.value_or(""); }

private:
    std::string file_;
    std::optional<std::string> lesson_;
    std::optional<std::string> example_;
    std::optional<std::string> map_;
    std::optional<std::string> problem_;
    std::optional<std::string> method_;
    std::optional<std::string> order_;
    std::optional<std::string> step_;
    std::optional<std::string> tEnd_;
    std::optional<std::string> samples_;
    std::optional<std::string> monitor_;
    std::vector<std::string> sets_;
    std::vector<std::string> options_;
    std::vector<std::string> observe_;
    std::optional<std::string> matchCost_;
    bool check_ = false;
};

/// What this build has for ScenarioFlags::figureReader.
ScenarioFlags::Reader readerOfFigures();

} // namespace symplab
