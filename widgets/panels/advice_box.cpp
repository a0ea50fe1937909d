#include "widgets/panels/advice_box.hpp"

#include <QBoxLayout>
#include <QToolButton>
#include <algorithm>

#include "widgets/text.hpp"

namespace symplab {

AdviceBox::AdviceBox() : notice_(new Notice) {
    columnLayout(this, 0, 3)->addWidget(notice_);
    hide();
}

void AdviceBox::present(const std::vector<std::string>& messages, Notice::Tone tone,
                        const Experiment& experiment, std::size_t run) {
    QStringList lines;
    std::vector<Remedy> remedies;
    std::optional<Remedy> fallback;
    for (const std::string& message : messages) {
        const Advice advice = adviceOn(message, experiment, run);
        fallback = fallback ? fallback : advice.fallback;
        lines.append(sentence(advice.text));
        std::ranges::copy_if(advice.remedies, std::back_inserter(remedies), [&](const Remedy& remedy) {
            return std::ranges::count(remedies, remedy.title, &Remedy::title) == 0;
        });
    }
    if (remedies.empty() && fallback) {
        remedies.push_back(*fallback);
    }
    notice_->say(lines.join('\n'), tone);
    setHidden(lines.isEmpty());
    if (remedies == remedies_) {
        return;
    }
    remedies_ = std::move(remedies);
    qDeleteAll(findChildren<QToolButton*>());
    for (const Remedy& remedy : remedies_) {
        QToolButton* button = flatButton(qText(remedy.title), "", "Changes this run. Ctrl+Z undoes it.",
                                         [this, remedy] { onRemedy(remedy); });
        button->setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
        layout()->addWidget(button);
    }
}

} // namespace symplab
