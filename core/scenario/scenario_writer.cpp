// Writes a scenario as TOML, in the order in which a person would.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/platform/numbers.hpp"
#include "core/scenario/files.hpp"
#include "core/scenario/run_style.hpp"
#include "core/scenario/scenario_file.hpp"

namespace symplab {
namespace {

/// Text of several lines keeps its line breaks, so that notes stay readable in an editor.
std::string tomlString(std::string_view text, bool mayBreak = true) {
    const bool lines = mayBreak && text.find('\n') != std::string_view::npos;
    std::string result = lines ? "\"\"\"\n" : "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            result += {'\\', c};
        } else if ((static_cast<unsigned char>(c) < ' ' || c == 0x7F) && !(lines && c == '\n')) {
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        } else {
            result += c;
        }
    }
    return result + (lines ? "\"\"\"" : "\"");
}

/// A number goes without quotes where it reads back as the same text. With libc++, toml++ refuses a subnormal
/// one.
std::string valueText(const std::string& text) {
    double value = 0;
    const bool number = doubleFromChars(text.data(), text.data() + text.size(), value).ec == std::errc() &&
                        (std::isnormal(value) || value == 0) && numberText(value) == text && text != "-0";
    return number || text == "true" || text == "false" ? text : tomlString(text);
}

std::string line(const std::string& key, const std::string& text) {
    const bool bare = !key.empty() && std::ranges::all_of(key, [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
               c == '-';
    });
    return fmt::format("{} = {}\n", bare ? key : tomlString(key, false), valueText(text));
}

std::string lineUnlessEmpty(const std::string& key, const std::string& text) {
    return text.empty() ? "" : line(key, text);
}

std::string textLine(const std::string& key, const std::string& text) {
    return text.empty() ? "" : fmt::format("{} = {}\n", key, tomlString(text));
}

std::string lines(const Settings& settings) {
    std::string text;
    for (const auto& [key, value] : settings) {
        text += line(key, value);
    }
    return text;
}

std::string bodyLines(const Body& body) {
    const auto number = [](const char* key, double value) { return line(key, numberText(value)); };
    return "\n[[problem.body]]\n" + textLine("name", body.name) + number("mass", body.mass) +
           number("x", body.position.x) + number("y", body.position.y) + number("z", body.position.z) +
           number("vx", body.velocity.x) + number("vy", body.velocity.y) + number("vz", body.velocity.z) +
           (body.radius > 0 ? number("radius", body.radius) : "");
}

} // namespace

std::string scenarioText(const Scenario& scenario) {
    std::string text = fmt::format("format = {}\n", scenarioFormat) + textLine("title", scenario.title) +
                       textLine("notes", scenario.notes) + lineUnlessEmpty("t_end", scenario.tEnd) +
                       lineUnlessEmpty("samples", scenario.samples) +
                       lineUnlessEmpty("monitor", scenario.monitor);
    for (std::size_t i = 0; i < scenario.observe.size(); ++i) {
        text += (i == 0 ? "observe = [" : ", ") + tomlString(scenario.observe[i], false) +
                (i + 1 == scenario.observe.size() ? "]\n" : "");
    }
    text += "\n[problem]\n" + line("name", scenario.problem) + lines(scenario.parameters);
    for (const Body& body : scenario.bodies) {
        text += bodyLines(body);
    }
    std::vector<RunSpec> runs = scenario.runs;
    tidyStyles(runs);
    for (const RunSpec& run : runs) {
        text += "\n[[run]]\n" + lineUnlessEmpty("method", run.method) + lineUnlessEmpty("order", run.order) +
                lineUnlessEmpty("step", run.step) + lines(run.options) + textLine("colour", run.colour) +
                textLine("dash", run.dash) + lineUnlessEmpty("width", run.width) +
                textLine("label", run.label) + (run.hidden ? "hidden = true\n" : "");
    }
    if (!scenario.view.empty()) {
        text += "\n[view]\n" + lines(scenario.view);
    }
    if (!scenario.study.empty()) {
        text += "\n[study]\n" + lines(scenario.study);
    }
    if (!scenario.figure.empty()) {
        text += "\n[figure]\n" + lines(scenario.figure);
    }
    for (Settings panel : scenario.panels) {
        const auto view = panel.extract("view");
        text += "\n[[figure.panel]]\n" + (view ? line("view", view.mapped()) : "") + lines(panel);
    }
    return text;
}

void saveScenario(const Scenario& scenario, const std::filesystem::path& path) {
    OutputFile file(path);
    file.write(scenarioText(scenario));
    file.commit();
}

} // namespace symplab
