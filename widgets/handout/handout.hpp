// Lessons as a PDF to hand out, with their notes, figures and exercises.
#pragma once

#include <QPageSize>

#include "core/course/lessons.hpp"
#include "core/output/data_export.hpp"

namespace symplab {

struct HandoutLesson {
    Lesson lesson{};                    ///< all empty for an experiment that is in no file
    std::size_t number = 0;             ///< in its course; 0 for none
    std::optional<Scenario> scenario{}; ///< takes the place of the lesson's file
};

struct Handout {
    std::vector<HandoutLesson> lessons{};
    std::string title{}; ///< stands above the contents, which a single lesson does not have
    QPageSize::PageSizeId paper = QPageSize::A4;
};

inline constexpr const char* courseTitle = "Hamiltonian dynamics and symplectic integration";

/// Each with its place in the list as its number.
std::vector<HandoutLesson> numbered(const std::vector<Lesson>& course);

struct HandoutReport {
    int pages = 0;                      ///< 0 where it was stopped, and no file was changed
    std::vector<std::string> remarks{}; ///< what was ignored or changed, a clause each
};

/// For any thread. All lessons are read before any is integrated. Throws InputError and FileError, which name
/// the lesson, and then leaves an older file whole.
HandoutReport writeHandout(const Handout& handout, const std::filesystem::path& path, const StopFlag& stop,
                           const Progress& progress);

} // namespace symplab
