// Builds the problem's forms from its records, and turns their edits into edits of the scenario.
#include "widgets/panels/problem_panel.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QTableView>
#include <QToolButton>
#include <algorithm>

#include "core/catalog/catalog.hpp"
#include "core/course/openings.hpp"
#include "core/depiction/scale.hpp"
#include "core/model/units.hpp"
#include "core/scenario/body_files.hpp"
#include "core/scenario/own_names.hpp"
#include "widgets/panels/start_table.hpp"
#include "widgets/session/body_edits.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostStartFields = 8;
constexpr const char* endKey = "t_end";

/// Removes the records that are `wanted`, and returns them.
std::vector<Parameter> takeFrom(std::vector<Parameter>& parameters, bool (*wanted)(const Parameter&)) {
    std::vector<Parameter> taken;
    std::ranges::copy_if(parameters, std::back_inserter(taken), wanted);
    std::erase_if(parameters, wanted);
    return taken;
}

/// Converts from the last units that were accepted, since a half-typed text may have come between.
void convert(const Experiment& accepted, const std::string& units, Scenario& scenario) {
    const Settings& before = accepted.scenario.parameters;
    assignSetting(scenario.parameters, "units", before.contains("units") ? before.at("units") : "");
    try {
        changeUnits(scenario, units);
    } catch (const InputError&) {
        try {
            readUnitSystem(units); // good units stay as they were where the rest cannot follow them
        } catch (const InputError&) {
            scenario.parameters["units"] = units; // the check tells what is wrong
        }
    }
}

/// An orbit of the catalogue is chosen in the gallery. It has no field, and heads the list of presets
/// instead.
/// Returns whether the problem has such orbits.
bool mergeOrbitIntoPresets(std::vector<Parameter>& parameters, Settings& given) {
    const auto taken =
        takeFrom(parameters, [](const Parameter& p) { return p.key == "orbit" && !p.choices.empty(); });
    const auto preset = std::ranges::find(parameters, "preset", &Parameter::key);
    if (!taken.empty() && given.contains("orbit") && preset != parameters.end()) {
        given["preset"] = given["orbit"];
        preset->choices.insert(preset->choices.begin(), given["orbit"]);
        preset->titles.insert(preset->titles.begin(), given["orbit"]);
    }
    return !taken.empty();
}

/// Another problem with nothing of this one's settings. A study stays open, with its defaults.
void startOver(Scenario& scenario, const std::string& problem) {
    scenario = {.problem = problem, .study = newStudy(studyKind(scenario))};
}

} // namespace

ProblemPanel::ProblemPanel(Document& document)
    : document_(document),
      problem_(narrowCombo("Problem", 12)),
      formula_(new EquationView("The problem's formula")),
      typed_(new FormulaPanel(document)),
      orbits_(flatButton("Gallery of orbits", "lessons", "Shows the published orbits as pictures (Ctrl+G).",
                         [this] { onBrowseOrbits(); })),
      parameters_(new ParameterForm),
      moreFold_(flatButton("More settings", "folded", "Shows or hides the settings that are seldom needed.",
                           [this] { refresh(); })),
      moreForm_(new ParameterForm),
      startFold_(flatButton("Initial values", "folded", "Shows or hides the state at t = 0.",
                            [this] { refresh(); })),
      startForm_(new ParameterForm),
      startTable_(new QTableView),
      bodies_(flatButton("Edit the bodies", "", "Shows the table of masses, positions and velocities.",
                         [this] { onEditBodies(); })),
      notice_(new Notice),
      assumed_(new Notice) {
    for (const ProblemInfo& info : problems()) {
        problem_->addItem(qText(info.title), qText(info.name));
        problem_->setItemData(problem_->count() - 1, plainTip(qText(info.summary)), Qt::ToolTipRole);
    }
    connect(problem_, &QComboBox::activated, this,
            [this] { choose(problem_->currentData().toString().toStdString()); });
    for (QToolButton* fold : {startFold_, moreFold_}) {
        fold->setCheckable(true);
        fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    startTable_->setModel(new StartTable(document, this));
    styleTable(*startTable_, "Table of initial values");
    startTable_->horizontalHeader()->hide();
    startTable_->setFixedHeight(8 * startTable_->verticalHeader()->defaultSectionSize());

    QBoxLayout* column = columnLayout(this);
    column->addWidget(headingLabel("Problem"));
    for (QWidget* part : std::initializer_list<QWidget*>{problem_, formula_, typed_, orbits_, parameters_,
                                                         notice_, assumed_}) {
        column->addWidget(part);
    }
    QBoxLayout* folds = rowLayout(nullptr, 0, 0);
    for (QToolButton* fold : {bodies_, startFold_, moreFold_}) {
        folds->addWidget(fold);
    }
    folds->addStretch();
    column->addLayout(folds);
    for (QWidget* part : std::initializer_list<QWidget*>{startForm_, startTable_, moreForm_}) {
        column->addWidget(part);
    }
    typed_->onEdit = [this](const std::string& key, const std::string& text) { assign(key, text); };
    for (ParameterForm* form : {parameters_, startForm_, moreForm_}) {
        form->onEdit = typed_->onEdit;
        form->onSettled = [this] { document_.endGesture(); };
    }
    connect(&document, &Document::checked, this, &ProblemPanel::refresh);
    showStart(nullptr, {});
    showMore({}, {}, {});
    typed_->hide();
    orbits_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    orbits_->hide();
}

void ProblemPanel::choose(const std::string& problem) {
    if (problem == document_.scenario().problem) {
        return;
    }
    // A study wants the problem's own runs and span.
    Scenario next = document_.scenario();
    startOver(next, problem);
    next = next.study.empty() ? openingOf(problem) : next;
    if (next.view.empty()) {
        document_.edit("change the problem", [&](Scenario& scenario) { scenario = next; });
    } else {
        next.view["layout"] = document_.view().layout;
        document_.replace("change the problem", next);
    }
}

void ProblemPanel::assign(const std::string& key, const std::string& text) {
    const auto change = [&](Scenario& scenario) {
        if (key == "preset") {
            if (!scenario.bodies.empty() && !scenario.parameters.contains(key) && text == "table") {
                return; // it is the user's own table already
            }
            if (scenario.parameters.contains("orbit") && scenario.parameters.at("orbit") == text) {
                return;
            }
            // A preset is another problem in all but name, with its own start, runs and end.
            startOver(scenario, scenario.problem);
        }
        respellKeys(findProblem(scenario.problem), scenario.parameters);
        if (key == endKey) {
            scenario.tEnd = text;
        } else if (key == "units" && !text.empty() && document_.experiment() &&
                   document_.experiment()->system->bodies() != nullptr) {
            convert(*document_.experiment(), text, scenario);
        } else {
            assignSetting(scenario.parameters, key, text);
        }
        if (document_.experiment()) {
            dropOrphans(*document_.experiment(), scenario);
        }
    };
    document_.edit("change " + qText(key), change, key);
}

void ProblemPanel::refresh() {
    const Scenario& scenario = document_.scenario();
    const int place = problem_->findData(qText(scenario.problem));
    problem_->setCurrentIndex(place);
    if (place < 0) {
        notice_->say(document_.error() ? qText(document_.error()->what()) : QString());
        return;
    }
    const ProblemInfo& info = findProblem(scenario.problem);
    const Experiment* experiment = document_.experiment().get();
    experiment = experiment != nullptr && experiment->problem == &info ? experiment : nullptr;
    formula_->presentListed(info.formula);
    formula_->setToolTip(plainTip(qText(info.summary + "\n\n" + info.source).trimmed()));

    std::vector<Parameter> parameters = experiment != nullptr ? experiment->parameters : info.parameters;
    using Kind = Parameter::Kind;
    const bool table =
        !takeFrom(parameters, [](const Parameter& p) { return p.kind == Kind::BodyTable; }).empty();
    const auto formulas = takeFrom(parameters, [](const Parameter& p) { return p.kind == Kind::Formula; });
    const auto more = takeFrom(parameters, [](const Parameter& p) { return p.folded; });
    typed_->present(formulas, experiment);
    formula_->setVisible(formulas.empty());
    parameters.push_back(
        {.key = endKey,
         .label = "End time",
         .help = "Where the runs stop. A negative time integrates backward; 200*pi is understood.",
         .unit = experiment != nullptr ? experiment->system->facts().timeUnit : ""});
    // A refused value that has no field any more, as after a change of size, gets one in which to clear it.
    std::optional<InputError> error = document_.error();
    if (error && error->field().starts_with(studyField)) {
        error.reset();
    }
    const bool inFormula = typed_->showError(error);
    if (error && !inFormula && scenario.parameters.contains(error->field()) && startForm_->isHidden() &&
        std::ranges::count(more, error->field(), &Parameter::key) == 0 &&
        std::ranges::count(parameters, error->field(), &Parameter::key) == 0) {
        parameters.push_back(
            {.key = error->field(), .help = "Empty it to drop this value.", .kind = Parameter::Kind::Text});
    }
    Settings given = scenario.parameters;
    respellKeys(info, given);
    orbits_->setVisible(mergeOrbitIntoPresets(parameters, given));
    given[endKey] = scenario.tEnd;
    Settings derived;
    if (experiment != nullptr) {
        derived = experiment->arguments.values();
        derived[endKey] = numberText(experiment->tEnd);
    }
    parameters_->present(parameters, given, derived);
    QStringList notes;
    for (std::size_t i = 0; experiment != nullptr && i < experiment->notes.size(); ++i) {
        notes.append(sentence(experiment->notes[i]));
    }
    assumed_->say(notes.join('\n'), Notice::Tone::Plain);

    const bool hasBodies = table || !editedBodies(document_).empty();
    showStart(hasBodies ? nullptr : experiment, given);
    const bool inMore = showMore(more, given, error);
    bodies_->setVisible(hasBodies);
    const bool inParameters = parameters_->showError(error);
    const bool inStart = startForm_->showError(error) && !startForm_->isHidden();
    notice_->say(error && !inFormula && !inParameters && !inStart && !inMore ? qText(error->what())
                                                                             : QString());
}

bool ProblemPanel::showMore(const std::vector<Parameter>& parameters, const Settings& given,
                            const std::optional<InputError>& error) {
    moreForm_->present(parameters, given, {});
    const bool refused = moreForm_->showError(error);
    moreFold_->setChecked(moreFold_->isChecked() || refused);
    moreFold_->setVisible(!parameters.empty());
    moreFold_->setIcon(themedIcon(moreFold_->isChecked() ? "unfolded" : "folded"));
    moreForm_->setVisible(!parameters.empty() && moreFold_->isChecked());
    return refused;
}

void ProblemPanel::showStart(const Experiment* experiment, const Settings& given) {
    const bool open = experiment != nullptr && startFold_->isChecked();
    const bool few = open && experiment->system->facts().columns.size() <= mostStartFields;
    bodies_->hide();
    startFold_->setVisible(experiment != nullptr);
    startFold_->setIcon(themedIcon(open ? "unfolded" : "folded"));
    startForm_->setVisible(few);
    startTable_->setVisible(open && !few);
    if (!few) {
        return;
    }
    const SystemFacts& facts = experiment->system->facts();
    const std::vector<double> values = startColumns(*experiment->system);
    std::vector<Parameter> columns;
    Settings derived;
    for (std::size_t i = 0; i < values.size(); ++i) {
        columns.push_back({.key = facts.columns[i],
                           .label = columnSymbol(facts.columns[i]),
                           .help = "Its value at t = 0. Leave it empty for the problem's own.",
                           .unit = i < facts.columnUnits.size() ? facts.columnUnits[i] : ""});
        derived[facts.columns[i]] = numberText(values[i]);
    }
    startForm_->present(columns, given, derived);
}

} // namespace symplab
