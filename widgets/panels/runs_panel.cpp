// Keeps one card for each run of the experiment.
#include "widgets/panels/runs_panel.hpp"

#include <QBoxLayout>
#include <QToolButton>
#include <algorithm>

#include "core/catalog/catalog.hpp"
#include "core/model/limits.hpp"
#include "core/scenario/run_style.hpp"
#include "widgets/lessons/match_button.hpp"

namespace symplab {

RunsPanel::RunsPanel(Document& document, Playback& playback)
    : document_(document),
      playback_(playback),
      add_(flatButton("Add a run", "add", "Adds another method to the race.", [this] { addRun(); })),
      reports_(250, [this] { showReports(); }) {
    add_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    QBoxLayout* top = rowLayout();
    top->addWidget(headingLabel("Runs"), 1);
    auto* matched = new Notice;
    top->addWidget(new MatchButton(document, *matched));
    top->addWidget(add_);
    QBoxLayout* column = columnLayout(this);
    column->addLayout(top);
    column->addWidget(matched);
    connect(&document, &Document::accepted, this, &RunsPanel::refresh);
    connect(&playback, &Playback::frame, this, [this] { reports_.request(); });
}

void RunsPanel::addRun() {
    if (!document_.experiment()) {
        return;
    }
    // The first method that applies and is not in the race yet; a symplectic one for choice.
    const std::vector<RunPlan>& plans = document_.experiment()->runs;
    const MethodInfo* best = nullptr;
    int bestScore = -1;
    for (std::size_t i = 0; i < objections_.size(); ++i) {
        const MethodInfo& method = methods()[i];
        const int score = (std::ranges::count(plans, &method, &RunPlan::method) == 0 ? 4 : 0) +
                          (method.properties.symplectic ? 2 : 0) + (method.defaultOrder > 1 ? 1 : 0);
        if (objections_[i].empty() && score > bestScore) {
            best = &method;
            bestScore = score;
        }
    }
    document_.editRuns("add a run", [&](std::vector<RunSpec>& runs) {
        if (best != nullptr && runs.size() < limits::runs) {
            appendRun(runs, {.method = best->name});
        }
    });
}

void RunsPanel::refresh(bool fresh) {
    const Experiment& experiment = *document_.experiment();
    if (fresh || cards_.size() > experiment.runs.size()) {
        std::ranges::for_each(cards_, &RunCard::forgetStep);
    }
    objections_.clear();
    for (const MethodInfo& method : methods()) {
        objections_.push_back(refusal(method, *experiment.system));
    }
    while (cards_.size() > experiment.runs.size()) {
        delete cards_.back();
        cards_.pop_back();
    }
    while (cards_.size() < experiment.runs.size()) {
        cards_.push_back(new RunCard(document_, cards_.size()));
        layout()->addWidget(cards_.back());
    }
    for (RunCard* card : cards_) {
        card->present(experiment, objections_);
    }
    add_->setEnabled(cards_.size() < limits::runs);
}

void RunsPanel::showReports() {
    const auto& snapshot = playback_.snapshot();
    for (std::size_t i = 0; snapshot && i < std::min(cards_.size(), snapshot->runs.size()); ++i) {
        cards_[i]->showRun(*snapshot->experiment, snapshot->runs[i]);
    }
}

} // namespace symplab
