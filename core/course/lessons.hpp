// Lessons are ordinary scenario files, in the program's own folder and in the lecturer's.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/scenario.hpp"

namespace symplab {

struct Lesson {
    std::string id; ///< the file's name, without a leading number and the ending: "03-drift.toml" is "drift"
    std::filesystem::path file;
    bool builtIn = false;
    std::string chapter{}; ///< from its folder's chapters.txt, or else the folder's name
};

/// What is installed with the program, beside or above it: share/symplab.
std::filesystem::path programDataFolder();
/// The built-in course.
std::filesystem::path courseFolder();
/// The lecturer's: symplab/lessons in the user's data folder, then those in SYMPLAB_LESSONS, split at colons.
std::vector<std::filesystem::path> ownLessonFolders();

/// The course, then the lecturer's lessons, each folder in the order of its file names. Reads no lesson.
std::vector<Lesson> lessons(const std::vector<std::filesystem::path>& moreFolders = {});
/// Those of one folder alone.
std::vector<Lesson> lessonsIn(const std::filesystem::path& folder);
/// Throws InputError and FileError.
Scenario lessonScenario(std::string_view id);

/// The notes' first line, without its heading marks and with plain formulas: a lesson's question.
std::string leadingLine(std::string_view markdown);

} // namespace symplab
