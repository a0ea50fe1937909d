// Builds one run's controls from its method's records.
#include "widgets/panels/run_card.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPainter>
#include <QToolButton>
#include <algorithm>

#include "core/depiction/scale.hpp"
#include "core/model/limits.hpp"
#include "core/run/check.hpp"
#include "core/scenario/run_style.hpp"
#include "widgets/panels/method_boxes.hpp"
#include "widgets/text.hpp"
#include "widgets/views/legend.hpp"

namespace symplab {
namespace {

Parameter stepRecord(const Experiment& experiment, const RunPlan& plan) {
    const SystemFacts& facts = experiment.system->facts();
    const bool adaptive = plan.stepper && plan.stepper->traits().adaptive;
    // The slider spans the steps worth trying, and stretches to hold one that was typed.
    const double scale = std::pow(10.0, std::ceil(std::log10(adaptive ? 1 : facts.defaults.timeScale)));
    const double step = plan.step > 0 ? plan.step : scale;
    return {
        .key = "step",
        .label = "Step",
        .help = plan.method != nullptr && plan.method->stepEndsControl
                    ? "A constant step, in radians of the shortest orbit. Leave it empty for step control."
                    : "The step size h. For an adaptive method it is the step in the transformed time.",
        .allowed = positive,
        .slider = {std::min(scale / 1000, step), std::max(10 * scale, step)}};
}

} // namespace

RunCard::RunCard(Document& document, std::size_t index)
    : document_(document),
      index_(index),
      sample_(new QWidget),
      method_(annotatedCombo("Method", 7)),
      order_(annotatedCombo("Order", 5)),
      about_(flatButton("About", "about",
                        "Shows this method's card: its scheme, properties, cost and source.",
                        [this] { showMethodCard(); })),
      unfold_(flatButton("Options", "options", "Shows or hides this method's options.",
                         [this] { options_->setVisible(unfold_->isChecked()); })),
      remove_(flatButton("Remove", "close", "Removes this run.",
                         [this] {
                             document_.editRuns("remove a run", [this](std::vector<RunSpec>& runs) {
                                 if (runs.size() > std::max<std::size_t>(index_, 1)) {
                                     removeRun(runs, index_);
                                 }
                             });
                         })),
      nudge_(flatButton("Nudge", "",
                        "Adds a twin of this run that starts 1e-9 away, and charts how the two separate.",
                        [this] { addTwin(); })),
      check_(flatButton(
          "Check", "",
          "Repeats this run far more accurately, and shades the time from which it is off the true orbit.",
          [this] {
              change("check a run", [this](RunSpec& run) {
                  assignSetting(run.options, "check", check_->isChecked() ? "true" : "");
              });
          })),
      adaptive_(new QCheckBox("Adaptive")),
      step_(new ParameterForm),
      options_(new ParameterForm),
      refusal_(new AdviceBox),
      stepChange_(new Notice),
      outcome_(new AdviceBox),
      verdict_(new Notice) {
    nameControl(*this, "Run " + QString::number(index + 1));
    sample_->setFixedWidth(2 * fontMetrics().height());
    unfold_->setCheckable(true);
    nudge_->setAutoRaise(true);
    check_->setAutoRaise(true);
    check_->setCheckable(true);
    options_->hide();
    nameControl(
        *adaptive_, "Adaptive",
        "Shortens the steps where the motion is fast, and stays symplectic. The step is then one in a "
        "transformed time, so switching brings back its default.");

    QBoxLayout* top = rowLayout(nullptr, 0, 2);
    top->addWidget(sample_);
    top->addWidget(method_, 1);
    top->addWidget(about_);
    top->addWidget(remove_);
    QBoxLayout* middle = rowLayout(nullptr, 0, 2);
    middle->addWidget(order_);
    middle->addStretch();
    middle->addWidget(check_);
    middle->addWidget(nudge_);
    middle->addWidget(unfold_);
    QBoxLayout* column = columnLayout(this, 6, 3);
    column->addLayout(top);
    column->addLayout(middle);
    for (QWidget* part : std::initializer_list<QWidget*>{step_, adaptive_, stepChange_, options_, refusal_,
                                                         outcome_, verdict_}) {
        column->addWidget(part);
    }

    connect(method_, &QComboBox::activated, this, [this] {
        change("change a method", [this](RunSpec& run) {
            run = withMethod(run, method_->currentData().toString().toStdString());
        });
    });
    connect(order_, &QComboBox::activated, this, [this](int row) {
        change("change an order",
               [&](RunSpec& run) { run = withOrder(run, orders_.at(static_cast<std::size_t>(row))); });
    });
    connect(adaptive_, &QCheckBox::clicked, this, [this](bool on) {
        change("switch adaptive steps",
               [on](RunSpec& run) { run = withOption(run, "adaptive", on ? "true" : "false"); });
    });
    refusal_->onRemedy = outcome_->onRemedy = [this](const Remedy& remedy) {
        change("mend a run", [&](RunSpec& run) { run = remedy.run; });
    };
    step_->onEdit = [this](const std::string& key, const std::string& text) {
        change("change a step", [&](RunSpec& run) { run.step = text; }, key);
    };
    options_->onEdit = [this](const std::string& key, const std::string& text) {
        change("change " + qText(key), [&](RunSpec& run) { assignSetting(run.options, key, text); }, key);
    };
    step_->onSettled = options_->onSettled = [this] { document_.endGesture(); };
}

void RunCard::change(const QString& what, const std::function<void(RunSpec&)>& edit,
                     const std::string& gesture) {
    const auto editOne = [&](std::vector<RunSpec>& runs) {
        if (index_ < runs.size()) {
            edit(runs[index_]);
        }
    };
    document_.editRuns(what, editOne, gesture.empty() ? gesture : gesture + std::to_string(index_));
}

void RunCard::addTwin() {
    document_.editRuns("nudge a run", [this](std::vector<RunSpec>& runs) {
        if (index_ < runs.size() && runs.size() < limits::runs) {
            appendRun(runs, runs[index_]);
            runs.back().options["nudge"] = "1e-9";
            runs.back().label += runs.back().label.empty() ? "" : ", nudged";
        }
    });
    document_.changeView([](ViewSettings& view) { view.secondChart = "separation"; });
}

void RunCard::showMethodCard() {
    if (methodCard_.isNull()) {
        methodCard_ = new MethodCard(this);
    }
    methodCard_->present(document_.experiment()->runs[index_], cost_);
    methodCard_->show();
    methodCard_->raise();
}

void RunCard::present(const Experiment& experiment, const std::vector<std::string>& objections) {
    const RunPlan& plan = experiment.runs[index_];
    const std::vector<RunSpec> runs = document_.runs();
    const RunSpec& spec = index_ < runs.size() ? runs[index_] : experiment.scenario.runs[index_];
    ink_ = runInk(experiment.scenario.runs, index_);
    update();
    showMethods(*method_, plan, objections);
    orders_ =
        plan.method != nullptr ? orderChoices(*plan.method, *experiment.system) : std::vector<OrderChoice>();
    showOrders(*order_, plan, orders_);
    step_->present({stepRecord(experiment, plan)}, {{"step", spec.step}},
                   {{"step", plan.takesNoStep() ? "auto"
                             : plan.step > 0    ? numberText(plan.step)
                                                : ""}});
    std::vector<Parameter> options =
        plan.method != nullptr ? runOptions(*plan.method) : std::vector<Parameter>{};
    std::erase_if(options, [](const Parameter& option) { return option.key == "check"; });
    adaptive_->setVisible(
        std::erase_if(options, [](const Parameter& option) { return option.key == "adaptive"; }) > 0);
    adaptive_->setChecked(plan.options.flag("adaptive"));
    for (Parameter& option : options) {
        option.help = inWords(option.help, *plan.method);
    }
    options_->present(options, spec.options, plan.options.values());
    check_->setChecked(plan.options.flag("check"));
    check_->setEnabled(!plan.refusal);
    showDefaultStep(experiment);
    cost_ = {};
    about_->setEnabled(plan.method != nullptr);
    if (!methodCard_.isNull() && plan.method != nullptr) {
        methodCard_->present(plan, cost_);
    }
    remove_->setEnabled(experiment.runs.size() > 1);
    nudge_->setEnabled(experiment.runs.size() < limits::runs && !plan.refusal &&
                       !spec.options.contains("nudge"));

    showRefusal(experiment);
}

void RunCard::showRefusal(const Experiment& experiment) {
    const RunPlan& plan = experiment.runs[index_];
    std::optional<InputError> refusal = plan.refusal;
    if (refusal && plan.method != nullptr) {
        refusal.emplace(refusal->field(), inWords(refusal->what(), *plan.method));
    }
    const bool inStep = step_->showError(refusal);
    const bool inOptions = options_->showError(refusal);
    if (inOptions) {
        unfold_->setChecked(true);
        options_->show();
    }
    std::vector<std::string> messages;
    if (refusal && !inStep && !inOptions) {
        messages.emplace_back(plan.refusal->what());
    }
    refusal_->present(messages, Notice::Tone::Error, experiment, index_);
}

void RunCard::showDefaultStep(const Experiment& experiment) {
    const RunPlan& plan = experiment.runs[index_];
    RunSpec run = experiment.scenario.runs[index_];
    run.step.clear();
    run.options.erase("check");
    if (plan.stepper && plan.method->stepEndsControl) {
        chosenStep_.clear();
        stepChange_->say(plan.takesNoStep() ? "Step control: not symplectic. Give a step to make it so."
                                            : "Constant step: symplectic. Clear it for step control.",
                         Notice::Tone::Plain);
        return;
    }
    const bool adaptive = plan.stepper && plan.stepper->traits().adaptive;
    const std::string step = readableNumber(plan.step, 4) + (adaptive ? " (adaptive)" : "");
    if (chosenStep_.empty() || !plan.defaultStep || plan.refusal || run != chosen_) {
        chosen_ = run;
        chosenStep_ = plan.defaultStep && !plan.refusal ? step : "";
    }
    const std::string count =
        adaptive
            ? ""
            : ": " + readableNumber(std::ceil(std::abs(experiment.tEnd) / plan.step), 3) + " steps in all";
    stepChange_->say(
        chosenStep_.empty() || step == chosenStep_
            ? QString()
            : qText("The default step has changed from " + chosenStep_ + " to " + step + count + "."),
        Notice::Tone::Plain);
}

void RunCard::showRun(const Experiment& experiment, const RunSnapshot& run) {
    const RunReport& report = run.report;
    cost_ = {.steps = report.steps, .evaluations = report.evaluations, .seconds = report.seconds};
    const bool failed = report.status != Status::Ok;
    std::vector<std::string> messages = report.warnings;
    messages.insert(messages.begin(), failed ? 1 : 0, report.message);
    outcome_->present(messages, failed ? Notice::Tone::Error : Notice::Tone::Warning, experiment, index_);
    if (report.check) {
        verdict_->say(sentence(verdictText(*report.check)),
                      report.check->passed() ? Notice::Tone::Plain : Notice::Tone::Warning);
    } else {
        verdict_->say(run.checking ? QString("Checking… %1%").arg(qRound(100 * *run.checking)) : QString(),
                      Notice::Tone::Plain);
    }
}

void RunCard::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().mid().color());
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    paintSample(painter, sample_->geometry(), {{}, ink_}, themeOf(*this));
}

} // namespace symplab
