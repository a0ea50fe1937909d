// Integrates the lessons and lays them out, then numbers the pages and paints them.
#include "widgets/handout/handout.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>

#include "core/depiction/lettering/marked_text.hpp"
#include "core/scenario/files.hpp"
#include "core/scenario/scenario_file.hpp"
#include "widgets/handout/contents_pages.hpp"
#include "widgets/handout/lesson_pages.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

struct HandoutPart {
    const HandoutLesson* source = nullptr;
    std::shared_ptr<const Experiment> experiment{};
    ContentsEntry entry{};
    std::unique_ptr<LessonPages> pages{};
};

/// A message about a lesson, after the name of its file.
std::string aboutLesson(const HandoutLesson& source, const std::string& message) {
    const std::string name = source.lesson.file.filename().string();
    return name.empty() || message.find(name) != std::string::npos ? message : name + ": " + message;
}

HandoutPart readPart(const HandoutLesson& source) {
    const auto experiment =
        prepare(source.scenario ? *source.scenario : loadScenario(source.lesson.file), Audience::Window);
    experiment->requireAllRuns();
    const Scenario& scenario = experiment->scenario;
    return {&source,
            experiment,
            {.chapter = qText(source.lesson.chapter),
             .number = source.number > 0 ? QString::number(source.number) : QString(),
             .title = qText(scenario.title.empty() ? experiment->problem->title : scenario.title),
             .question = scenario.notes.starts_with('#') ? qText(leadingLine(scenario.notes)) : QString()}};
}

/// How a reader opens the lesson; empty where it is in no file.
QString openingCommand(const Lesson& lesson) {
    const QString name = qText(lesson.file.filename().string());
    return lesson.builtIn                                  ? "symplab --lesson " + qText(lesson.id)
           : name.isEmpty()                                ? name
           : name.contains(QRegularExpression("[^-\\w.]")) ? "symplab \"" + name + "\""
                                                           : "symplab " + name;
}

void paintFooter(QPainter& painter, const PageStyle& style, const HandoutPart* part, int page) {
    constexpr double em = PageStyle::em, scale = 0.8;
    const QRectF line(style.body.left(), style.body.bottom() + 1.8 * em, style.body.width(), 2.5 * em);
    const MathBox number = paragraphBox(QString::number(page), line.width(), scale);
    paintWithin(painter, number, line.adjusted(line.width() - number.width, 0, 0, 0));
    if (part != nullptr) {
        const QString command = openingCommand(part->source->lesson).replace('$', "\\$");
        QStringList words{part->entry.chapter, command.isEmpty() ? command : "To open it: " + command};
        words.removeAll(QString());
        const QRectF room = line.adjusted(0, 0, -3 * em, 0);
        paintWithin(painter, paragraphBox(words.join("  ·  "), room.width(), scale), room,
                    PageStyle::theme.muted());
    }
}

/// None for a single lesson.
std::vector<MathBox> contentsOfParts(const Handout& handout, const std::vector<HandoutPart>& parts,
                                     const PageStyle& style) {
    if (parts.size() == 1) {
        return {};
    }
    const auto startingAt = [&](int page) {
        std::vector<ContentsEntry> entries;
        for (const HandoutPart& part : parts) {
            entries.push_back(part.entry);
            entries.back().page = std::exchange(page, page + part.pages->count());
            if (part.entry.chapter == qText(handout.title)) {
                entries.back().chapter.clear();
            }
        }
        return contentsPages(qText(handout.title), entries, style.body.size());
    };
    return startingAt(static_cast<int>(startingAt(1).size()) + 1);
}

/// Returns the count of pages.
int paintHandout(QIODevice& device, const Handout& handout, const std::vector<HandoutPart>& parts,
                 const StopFlag& stop) {
    const PageStyle style(handout.paper);
    QPdfWriter writer(&device);
    writer.setPageSize(QPageSize(handout.paper));
    writer.setPageMargins({});
    writer.setCreator("Symplab");
    writer.setTitle(
        qText(withPlainFormulas(parts.size() == 1 ? parts[0].entry.title.toStdString() : handout.title)));
    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    const double scale = writer.resolution() / PageStyle::unitsPerInch;
    painter.scale(scale, scale);
    int pages = 0;
    const auto turn = [&] {
        if (pages++ > 0) {
            writer.newPage();
        }
    };
    for (const MathBox& contents : contentsOfParts(handout, parts, style)) {
        turn();
        paintWithin(painter, contents, style.body);
        paintFooter(painter, style, nullptr, pages);
    }
    for (const HandoutPart& part : parts) {
        for (int page = 0; page < part.pages->count() && !stop; ++page) {
            turn();
            part.pages->paint(painter, page);
            paintFooter(painter, style, &part, pages);
        }
    }
    return pages;
}

} // namespace

std::vector<HandoutLesson> numbered(const std::vector<Lesson>& course) {
    std::vector<HandoutLesson> list;
    list.reserve(course.size());
    for (const Lesson& lesson : course) {
        list.push_back({lesson, list.size() + 1});
    }
    return list;
}

HandoutReport writeHandout(const Handout& handout, const std::filesystem::path& path, const StopFlag& stop,
                           const Progress& progress) {
    if (handout.lessons.empty()) {
        throw InputError("lesson", "there is no lesson to hand out");
    }
    std::vector<HandoutPart> parts;
    HandoutReport report;
    OutputFile file(path);
    const HandoutLesson* current = nullptr;
    try {
        for (const HandoutLesson& source : handout.lessons) {
            current = &source;
            parts.push_back(readPart(source));
        }
        double done = 0;
        for (HandoutPart& part : parts) {
            current = part.source;
            const LessonResults results(part.experiment, stop, [&](double share) {
                progress(0.95 * (done + share) / static_cast<double>(parts.size()));
            });
            if (stop) {
                return {};
            }
            const std::string& notes = part.experiment->scenario.notes;
            part.pages =
                std::make_unique<LessonPages>((part.entry.number + "  " + part.entry.title).trimmed(), notes,
                                              results, PageStyle(handout.paper));
            std::vector<std::string> remarks = part.pages->remarks();
            remarks.insert(remarks.end(), notes.empty() ? 1 : 0, "it has no notes, and so no exercises");
            for (const std::string& remark : remarks) {
                report.remarks.push_back(aboutLesson(*current, remark));
            }
            ++done;
        }
    } catch (const InputError& error) {
        throw InputError(error.field(), aboutLesson(*current, error.what()));
    }
    QBuffer pdf;
    pdf.open(QIODevice::WriteOnly);
    report.pages = paintHandout(pdf, handout, parts, stop);
    if (stop) {
        return {};
    }
    file.write({pdf.data().data(), static_cast<std::size_t>(pdf.size())});
    file.commit();
    progress(1);
    return report;
}

} // namespace symplab
