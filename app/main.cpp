// Runs the command that the arguments name, and turns its errors into messages and an exit status.
#include <cstdio>
#include <new>

#include "app/command_line.hpp"
#include "app/scenario_flags.hpp"
#include "core/model/errors.hpp"

namespace symplab {

#ifndef SYMPLAB_WINDOW
ScenarioFlags::Reader readerOfFigures() {
    return nullptr;
}

Action windowCommand(Command& /*command*/) {
    return []() -> ExitStatus {
        throw InputError("", "this build has no window and draws no figures; try symplab run");
    };
}

Action figureCommand(Command& command) {
    return windowCommand(command);
}

Action handoutCommand(Command& command) {
    return windowCommand(command);
}
#endif

namespace {

ExitStatus complain(const char* message, ExitStatus status) {
    std::fprintf(stderr, "symplab: %s\n", message);
    return status;
}

ExitStatus execute(const std::vector<std::string>& words) {
    ScenarioFlags::figureReader = readerOfFigures();
    try {
        return parseCommandLine(
            words,
            {{"", "Symplab, a laboratory for Hamiltonian dynamics. Without a command it opens the window.",
              windowCommand},
             {"run", "Integrate, and print a table, CSV or JSON", runCommand},
             {"figure", "Draw views and charts into a figure or a film", figureCommand},
             {"study", "Run many: convergence, work-precision, sweep, section, area or reverse",
              studyCommand},
             {"handout", "Write a lesson, or the course, as a PDF to hand out", handoutCommand},
             {"list", "List the problems, methods, lessons or orbits", listCommand}})();
    } catch (const InputError& error) {
        return complain(error.what(), ExitStatus::BadInput);
    } catch (const FileError& error) {
        return complain(error.what(), ExitStatus::FileFailed);
    } catch (const std::bad_alloc&) {
        return complain("there is not enough memory; try a smaller problem, or fewer runs",
                        ExitStatus::BadInput);
    } catch (const std::exception& error) {
        return complain(error.what(), ExitStatus::FileFailed);
    }
}

} // namespace
} // namespace symplab

int main(int count, char** words) {
    return static_cast<int>(symplab::execute(symplab::startProcess(count, words)));
}
