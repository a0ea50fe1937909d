// `symplab [SCENARIO] [FLAGS]`: opens the window.
#include <QApplication>

#include "app/scenario_flags.hpp"
#include "app/window/display_choice.hpp"
#include "app/window/main_window.hpp"
#include "core/course/openings.hpp"
#include "core/platform/paths.hpp"
#include "core/scenario/draft.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// A scenario may have any name, so a table of bodies is a file with a table's ending that is no scenario.
bool isTable(const std::string& file) {
    if (!ScenarioFiles::holdsBodies(qText(file))) {
        return false;
    }
    try {
        loadDraft(pathOf(file));
        return false;
    } catch (const InputError&) {
        return true;
    }
}

Scenario noScenario(const std::filesystem::path& /*file*/) {
    return {};
}

ExitStatus openWindow(const ScenarioFlags& flags) {
    const bool figure = figureFormatOf(flags.file()).has_value();
    const bool table = isTable(flags.file());
    Scenario scenario = flags.scenario(ScenarioFlags::Runs::Comparison, table ? noScenario : loadDraft);
    // A refused value in a file is mended in the window, and one in a flag where it was typed.
    if (figure || table || flags.file().empty() || scenario != loadDraft(pathOf(flags.file()))) {
        prepare(scenario)->requireAllRuns();
    }
    if (flags.file().empty() && scenario == Scenario{.problem = scenario.problem}) {
        scenario = openingOf(scenario.problem);
    }
    chooseDisplay();

    int count = 1;
    char name[] = "symplab";
    char* arguments[] = {name, nullptr};
    const QApplication application(count, arguments);
    setUpApplication();
    MainWindow window;
    const std::optional<Scenario> recovered = flags.empty() ? Recovery::takeAbandoned() : std::nullopt;
    window.files().adopt(recovered.value_or(scenario), figure || table ? QString() : qText(flags.file()));
    window.course().markOpen(flags.lesson());
    if (recovered) {
        window.document().undoStack().resetClean();
        window.messages().say(
            "Symplab did not close properly last time, so this is the experiment that was open. "
            "File > New starts afresh.",
            Notice::Tone::Warning);
    }
    window.show();
    if (table) {
        window.files().open(qText(flags.file()));
    }
    QApplication::exec();
    return ExitStatus::Done;
}

} // namespace

Action windowCommand(Command& command) {
    if (isDisplayTrial()) {
        return runDisplayTrial;
    }
    return [flags = ScenarioFlags::declare(command)] { return openWindow(*flags); };
}

} // namespace symplab
