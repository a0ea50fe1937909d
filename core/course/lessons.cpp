#include "core/course/lessons.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>

#include "core/depiction/lettering/marked_text.hpp"
#include "core/model/errors.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/scenario/scenario_file.hpp"

namespace symplab {
namespace {

namespace fs = std::filesystem;

/// Each line of chapters.txt has the start of a file's name, and the title of the chapter that begins there.
std::map<std::string, std::string> chaptersIn(const fs::path& folder) {
    std::map<std::string, std::string> chapters{{"", (folder / "").parent_path().filename().string()}};
    std::ifstream file(folder / "chapters.txt");
    for (std::string line; std::getline(file, line);) {
        line.erase(0, line.starts_with("\ufeff") ? 3 : 0);
        line.erase(line.find_last_not_of(" \t\r") + 1);
        std::istringstream words(line);
        if (std::string start, title; words >> start >> std::ws && std::getline(words, title)) {
            chapters[start] = title;
        }
    }
    return chapters;
}

void addFolder(const fs::path& folder, bool builtIn, std::vector<Lesson>& list) {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        if (entry->path().extension() == ".toml" && !entry->path().filename().string().starts_with('.')) {
            files.push_back(entry->path());
        }
    }
    std::ranges::sort(files);
    const std::map<std::string, std::string> chapters = chaptersIn(folder);
    for (const fs::path& file : files) {
        const std::string stem = file.stem().string();
        const std::size_t dash = stem.find_first_not_of("0123456789");
        const std::string name =
            dash > 0 && dash != std::string::npos && stem[dash] == '-' ? stem.substr(dash + 1) : stem;
        std::string id = name;
        for (int copy = 2; std::ranges::count(list, id, &Lesson::id) > 0; ++copy) {
            id = name + "-" + std::to_string(copy);
        }
        if (std::ranges::count(list, file, &Lesson::file) == 0) {
            list.push_back(
                {id, file, builtIn, std::prev(chapters.upper_bound(file.filename().string()))->second});
        }
    }
}

} // namespace

fs::path programDataFolder() {
    std::error_code error;
    fs::path folder = programFile().parent_path();
    // The build folder has a share/ of its own, so a built program and an installed one are found alike.
    for (int level = 0; level < 4; ++level, folder = folder.parent_path()) {
        if (fs::is_directory(folder / "share/symplab/lessons", error)) {
            return folder / "share/symplab";
        }
    }
    return {};
}

fs::path courseFolder() {
    const fs::path data = programDataFolder();
    return data.empty() ? data : data / "lessons";
}

std::vector<fs::path> ownLessonFolders() {
    std::vector<fs::path> folders{userDataFolder() / "symplab/lessons"};
    std::istringstream list(environmentValue("SYMPLAB_LESSONS"));
    for (std::string folder; std::getline(list, folder, folderSeparator());) {
        folders.push_back(pathOf(folder));
    }
    return folders;
}

std::vector<Lesson> lessons(const std::vector<fs::path>& moreFolders) {
    std::vector<Lesson> list;
    addFolder(courseFolder(), true, list);
    for (const std::vector<fs::path>& folders : {ownLessonFolders(), moreFolders}) {
        for (const fs::path& folder : folders) {
            addFolder(folder, false, list);
        }
    }
    return list;
}

std::vector<Lesson> lessonsIn(const fs::path& folder) {
    std::vector<Lesson> list;
    addFolder(folder, false, list);
    return list;
}

Scenario lessonScenario(std::string_view id) {
    std::vector<std::string> known;
    for (const Lesson& lesson : lessons()) {
        if (sameName(lesson.id, id)) {
            return loadScenario(lesson.file);
        }
        known.push_back(lesson.id);
    }
    throw InputError("lesson", unknownName("lesson", id, known));
}

std::string leadingLine(std::string_view markdown) {
    markdown.remove_prefix(std::min(markdown.find_first_not_of("# \r\n"), markdown.size()));
    return withPlainFormulas(markdown.substr(0, markdown.find_first_of("\r\n")), Markup::Markdown);
}

} // namespace symplab
