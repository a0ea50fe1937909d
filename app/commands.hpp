// The program's commands. Each is one file; main.cpp hands it the parsed command line.
#pragma once

#include <functional>

#include "app/command.hpp"
#include "core/model/stepper.hpp"
#include "core/platform/process.hpp"

namespace symplab {

enum class ExitStatus { Done = 0, FileFailed = 1, BadInput = 2, EndedEarly = 3, Interrupted = 130 };

/// What to do once the command line is parsed. It may throw InputError and FileError.
using Action = std::function<ExitStatus()>;

/// Each declares its flags on `command`, and returns its action.
Action windowCommand(Command& command);
Action runCommand(Command& command);
Action listCommand(Command& command);
Action figureCommand(Command& command);
Action handoutCommand(Command& command);
Action studyCommand(Command& command);

} // namespace symplab
