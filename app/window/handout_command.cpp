// `symplab handout`: writes lessons as a PDF to hand out, without a display.
#include <algorithm>

#include "app/commands.hpp"
#include "app/remarks.hpp"
#include "app/terminal.hpp"
#include "app/window/offscreen.hpp"
#include "core/platform/paths.hpp"
#include "widgets/handout/handout.hpp"

namespace symplab {
namespace {

struct HandoutFlags {
    std::string source;
    std::vector<std::string> lessons;
    std::optional<std::string> output;
    std::optional<std::string> title;
    std::optional<std::string> paper;
};

std::vector<HandoutLesson> namedLessons(const std::vector<HandoutLesson>& course,
                                        const std::vector<std::string>& ids) {
    std::vector<HandoutLesson> chosen;
    std::vector<std::string> known;
    std::ranges::transform(course, std::back_inserter(known),
                           [](const HandoutLesson& one) { return one.lesson.id; });
    for (const std::string& id : ids) {
        const auto found =
            std::ranges::find_if(known, [&](const std::string& name) { return sameName(name, id); });
        if (found == known.end()) {
            throw InputError("lesson", unknownName("lesson", id, known));
        }
        chosen.push_back(course[static_cast<std::size_t>(found - known.begin())]);
    }
    return chosen;
}

Handout handoutFor(const HandoutFlags& flags) {
    Handout handout{.title = courseTitle};
    std::error_code ignored;
    const std::filesystem::path source = pathOf(flags.source);
    if (source.empty()) {
        handout.lessons = numbered(lessons());
    } else if (std::filesystem::is_directory(source, ignored)) {
        const std::filesystem::path folder = std::filesystem::canonical(source);
        handout = {numbered(lessonsIn(folder)), folder.filename().string()};
        if (handout.lessons.empty()) {
            throw InputError("", flags.source + " holds no lesson, a file ending in .toml");
        }
    } else if (flags.lessons.empty()) {
        handout.lessons = {{.lesson = {.id = {}, .file = source}}};
    } else {
        throw InputError(
            "lesson", "--lesson chooses from the course or a folder, and " + flags.source + " is no folder");
    }
    if (!flags.lessons.empty()) {
        handout.lessons = namedLessons(handout.lessons, flags.lessons);
    }
    const std::string paper = flags.paper.value_or("a4");
    if (!sameName(paper, "a4") && !sameName(paper, "letter")) {
        throw InputError("paper", unknownName("paper", paper, {"a4", "letter"}));
    }
    handout.paper = sameName(paper, "a4") ? QPageSize::A4 : QPageSize::Letter;
    handout.title = flags.title.value_or(handout.title);
    tellIgnored(flags.title && handout.lessons.size() == 1, "--title", "a single lesson has its own title");
    return handout;
}

ExitStatus makeHandout(const HandoutFlags& flags) {
    const std::filesystem::path path = pathOf(flags.output.value_or(""));
    if (!sameName(path.extension().string(), ".pdf")) {
        throw InputError("output", "-o must name a file that ends in .pdf");
    }
    checkOutputs({flags.output}, {}, flags.source);
    const Handout handout = handoutFor(flags);
    const auto application = offscreenApplication();
    const HandoutReport report = [&] {
        ProgressBar bar;
        return writeHandout(handout, path, catchInterrupts(), [&](double done) { bar.show(done); });
    }();
    for (const std::string& remark : report.remarks) {
        tell("note: " + remark);
    }
    if (report.pages == 0) {
        tell("interrupted; no file was changed");
    }
    return report.pages == 0 ? ExitStatus::Interrupted : ExitStatus::Done;
}

} // namespace

Action handoutCommand(Command& command) {
    auto flags = std::make_shared<HandoutFlags>();
    command.positional("lessons", flags->source,
                       "A lesson's file, or a folder of them; by default the whole course, with your own");
    command.repeated("--lesson", "ID", flags->lessons,
                     "Only this lesson, from `symplab list lessons`; may be given several times");
    command.option("-o,--output", "FILE.pdf", flags->output, "The file to write");
    command.option("--title", "TEXT", flags->title, "Stands above the contents of several lessons");
    command.option("--paper", "a4|letter", flags->paper, "The size of the pages; a4 by default");
    return [flags] { return makeHandout(*flags); };
}

} // namespace symplab
