#include "widgets/handout/handout_dialog.hpp"

#include <fmt/format.h>

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSettings>

#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr const char* paperKey = "handout/paper";

} // namespace

HandoutDialog::HandoutDialog(QWidget* parent, const std::vector<Lesson>& course,
                             const std::optional<HandoutLesson>& open, QString caveat)
    : ExportDialog(parent, "Export a handout"),
      caveat_(std::move(caveat)),
      content_(narrowCombo("Content", 30)),
      title_(new QLineEdit),
      paper_(narrowCombo("Paper", 10)),
      hint_(plainLabel({}, QPalette::PlaceholderText)) {
    if (open) {
        offer(open->number > 0 ? "This lesson" : "This experiment", {{*open}});
    }
    const std::vector<HandoutLesson> all = numbered(course);
    offer("The whole course", {all, courseTitle});
    for (auto first = all.begin(); first != all.end();) {
        const std::string& chapter = first->lesson.chapter;
        const auto end = std::find_if(
            first, all.end(), [&](const HandoutLesson& one) { return one.lesson.chapter != chapter; });
        offer("Chapter: " + qText(chapter), {{first, end}, chapter});
        first = end;
    }
    nameControl(*title_, "Title", "Stands above the table of contents.");
    paper_->addItem("A4", "a4");
    paper_->addItem("US Letter", "letter");
    paper_->setCurrentIndex(std::max(0, paper_->findData(QSettings().value(paperKey))));
    hint_->setWordWrap(true);
    hint_->setAlignment(Qt::AlignTop);
    hint_->setMinimumHeight(3 * fontMetrics().lineSpacing());

    auto* form = new QFormLayout;
    form->addRow("Content", content_);
    form->addRow("Title", title_);
    form->addRow("Paper", paper_);
    form->addRow(hint_);
    body().addLayout(form);
    setTabOrder(content_, title_);
    setTabOrder(title_, paper_);
    content_->setFocus();
    connect(content_, &QComboBox::currentIndexChanged, this, &HandoutDialog::showChoice);
    showChoice();
    resize(32 * fontMetrics().height(), sizeHint().height());
}

void HandoutDialog::offer(const QString& text, Handout handout) {
    choices_.push_back(std::move(handout));
    content_->addItem(text);
}

const Handout& HandoutDialog::chosen() const {
    return choices_[static_cast<std::size_t>(content_->currentIndex())];
}

void HandoutDialog::showChoice() {
    const std::vector<HandoutLesson>& lessons = chosen().lessons;
    title_->setEnabled(lessons.size() > 1);
    title_->setText(lessons.size() > 1 ? qText(chosen().title) : QString());
    hint_->setText(
        lessons.size() != 1
            ? QString("A table of contents and %1 lessons as they are in their files, each with its "
                      "notes, figure and exercises.")
                  .arg(lessons.size())
        : lessons[0].scenario
            ? "Its notes, figure and exercises, with the edits made before this dialog opened. " + caveat_
            : QString("One lesson as it is in its file, with its notes, figure and exercises."));
}

QString HandoutDialog::suggestedName() const {
    const std::vector<HandoutLesson>& lessons = chosen().lessons;
    return lessons.size() == 1 && !lessons[0].lesson.id.empty() ? qText(lessons[0].lesson.id) + ".pdf"
                                                                : QString("handout.pdf");
}

ExportDialog::Job HandoutDialog::jobFor(const std::filesystem::path& path) {
    QSettings().setValue(paperKey, paper_->currentData());
    Handout handout = chosen();
    handout.title = title_->text().toStdString();
    handout.paper = paper_->currentData() == "letter" ? QPageSize::Letter : QPageSize::A4;
    return [handout, path](const StopFlag& stop, const Progress& progress) -> std::string {
        constexpr std::size_t mostRemarks = 5;
        const HandoutReport report = writeHandout(handout, path, stop, progress);
        if (report.pages == 0) {
            return {};
        }
        std::string message =
            fmt::format("Wrote {} page{} to {}.", report.pages, report.pages == 1 ? "" : "s", path.string());
        for (std::size_t i = 0; i < std::min(report.remarks.size(), mostRemarks); ++i) {
            message += fmt::format("\nNote: {}.", report.remarks[i]);
        }
        return report.remarks.size() <= mostRemarks
                   ? message
                   : fmt::format("{}\nThe command symplab handout tells {} more.", message,
                                 report.remarks.size() - mostRemarks);
    };
}

} // namespace symplab
