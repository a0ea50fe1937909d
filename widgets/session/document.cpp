// Applies edits, and has them checked off the window's thread.
#include "widgets/session/document.hpp"

#include "core/depiction/shape_sphere.hpp"
#include "core/scenario/draft.hpp"
#include "core/scenario/own_names.hpp"
#include "core/scenario/run_style.hpp"

namespace symplab {
namespace {

bool sameSubject(const Scenario& a, const Scenario& b) {
    const auto same = [&](const char* key) {
        const auto valueIn = [key](const Scenario& scenario) {
            return scenario.parameters.contains(key) ? scenario.parameters.at(key) : "";
        };
        return valueIn(a) == valueIn(b);
    };
    return a.problem == b.problem && same("preset") && same("orbit") && same("units");
}

ViewSettings takeView(Scenario& scenario) {
    ViewSettings view = readViewSettings(scenario);
    scenario.view = scenario.figure = {};
    scenario.panels.clear();
    return view;
}

void checkStudyKeys(const Scenario& scenario) {
    try {
        const Arguments checked(studyParameters(), scenario.study);
    } catch (const InputError& error) {
        throw InputError(studyField + error.field(), error.what());
    }
}

/// What the views show of a draft until it is mended; null where even the problem is refused.
std::shared_ptr<const Experiment> nearestExperiment(const Scenario& draft) {
    try {
        return prepare(withoutRefusals(draft, {.problem = draft.problem}), Audience::Window);
    } catch (const std::exception&) {
        return nullptr;
    }
}

} // namespace

/// Of the scenario, or of the view's figure.
template <class Value>
class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& what, Value before, Value after, const std::string& gesture)
        : QUndoCommand(what),
          document_(document),
          before_(std::move(before)),
          after_(std::move(after)),
          gesture_(gesture.empty() ? "" : gesture + "#" + std::to_string(document.gestures_)) {}

    void undo() override { apply(before_); }
    void redo() override { apply(after_); }
    int id() const override { return gesture_.empty() ? -1 : std::is_same_v<Value, Scenario> ? 1 : 2; }
    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = static_cast<const Edit&>(*other);
        if (next.gesture_ == gesture_) {
            after_ = next.after_;
        }
        return next.gesture_ == gesture_;
    }

private:
    void apply(const Scenario& scenario) { document_.check(scenario); }
    void apply(const FigureTables& figure) {
        document_.changeView([&](ViewSettings& view) { view.figure = figure; });
    }

    Document& document_;
    Value before_;
    Value after_;
    std::string gesture_;
};

Document::Document() {
    checker_.setMaxThreadCount(1);
    undoStack_.setUndoLimit(500);
}

Document::~Document() {
    undoStack_.disconnect();
    checker_.clear();
    checker_.waitForDone();
}

std::vector<RunSpec> Document::runs() const {
    const bool own =
        scenario_.runs.empty() && experiment_ && experiment_->scenario.problem == scenario_.problem;
    return own ? experiment_->scenario.runs : scenario_.runs;
}

void Document::open(Scenario scenario) {
    view_ = takeView(scenario);
    for (RunSpec& run : scenario.runs) {
        run.hidden = false;
    }
    undoStack_.clear();
    check(std::move(scenario), true);
    opened_ = asked_;
}

void Document::edit(const QString& what, const std::function<void(Scenario&)>& change,
                    const std::string& gesture) {
    Scenario after = scenario_;
    change(after);
    if (after != scenario_) {
        undoStack_.push(new Edit<Scenario>(*this, what, scenario_, std::move(after), gesture));
    }
}

void Document::editFigure(const QString& what, FigureTables figure, const std::string& gesture) {
    if (figure != view_.figure) {
        undoStack_.push(new Edit<FigureTables>(*this, what, view_.figure, std::move(figure), gesture));
    }
}

void Document::replace(const QString& what, Scenario scenario) {
    const ViewSettings view = takeView(scenario);
    if (scenario != scenario_) {
        undoStack_.beginMacro(what);
        edit(what, [&](Scenario& present) { present = scenario; });
        editFigure(what, view.figure);
        undoStack_.endMacro();
        view_ = view;
        opened_ = asked_;
    }
}

void Document::editRuns(const QString& what, const std::function<void(std::vector<RunSpec>&)>& change,
                        const std::string& gesture) {
    const std::vector<RunSpec> before = runs();
    std::vector<RunSpec> after = before;
    change(after);
    if (after != before) {
        edit(what, [&](Scenario& scenario) { scenario.runs = after; }, gesture);
    }
}

void Document::changeView(const std::function<void(ViewSettings&)>& change) {
    change(view_);
    emit viewChanged();
}

void Document::check(Scenario scenario, bool opening) {
    scenario_ = scenario;
    checker_.clear();
    checker_.start([this, opening, request = ++asked_, scenario = std::move(scenario)] {
        std::shared_ptr<const Experiment> experiment;
        std::optional<InputError> error;
        try {
            checkStudyKeys(scenario);
            experiment = prepare(scenario, Audience::Window);
        } catch (const InputError& refusal) {
            error = refusal;
        } catch (const std::exception& failure) {
            error.emplace("", failure.what());
        }
        if (error && opening) {
            experiment = nearestExperiment(scenario);
        }
        QMetaObject::invokeMethod(
            this, [=, this] { finishCheck(request, experiment, error); }, Qt::QueuedConnection);
    });
}

void Document::finishCheck(std::size_t request, std::shared_ptr<const Experiment> experiment,
                           std::optional<InputError> error) {
    checked_ = request;
    if (request < opened_) {
        return;
    }
    error_ = std::move(error);
    if (experiment) {
        const bool fresh =
            opened_ > 0 || !experiment_ || !sameSubject(experiment->scenario, experiment_->scenario);
        if (fresh && opened_ == 0) {
            view_ = {.layout = view_.layout,
                     .shapeSphere = view_.shapeSphere && hasShapeSphere(*experiment->system),
                     .figure = view_.figure};
        }
        if (const std::string kind = studyKind(experiment->scenario);
            opened_ == 0 && experiment_ && kind != studyKind(experiment_->scenario)) {
            view_.layout = kind.empty() ? "all" : "study";
            view_.study = {};
        }
        std::vector<Ink> styles;
        for (std::size_t i = 0; i < experiment->runs.size(); ++i) {
            styles.insert(styles.end(), experiment->runs[i].refusal ? 0 : 1,
                          runInk(experiment->scenario.runs, i));
        }
        std::erase_if(view_.hidden, [&](const Ink& ink) { return std::ranges::count(styles, ink) == 0; });
        if (view_.hidden.size() >= styles.size()) {
            view_.hidden.clear();
        }
        opened_ = 0;
        experiment_ = std::move(experiment);
        emit accepted(fresh);
        emit viewChanged();
    }
    emit checked();
}

Settings newStudy(const std::string& kind) {
    Settings study;
    assignSetting(study, "kind", kind);
    assignSetting(study, "orbits", kind == "section" ? "20" : "");
    return study;
}

void dropOrphans(const Experiment& before, Scenario& scenario) {
    const ProblemInfo& info = *before.problem;
    if (info.name != scenario.problem || !info.moreParameters) {
        return;
    }
    std::vector<Parameter> parameters;
    std::vector<std::string> columns;
    try {
        parameters = parametersOf(info, scenario.parameters);
        columns = info.columns ? info.columns(scenario.parameters) : before.system->facts().columns;
    } catch (const InputError&) {
        return; // a formula that is half typed keeps its values, and the check reports it
    }
    respellKeys(info, scenario.parameters);
    std::erase_if(scenario.parameters, [&](const auto& given) {
        const auto in = [&](const std::vector<Parameter>& records, const std::vector<std::string>& names) {
            return std::ranges::count(records, given.first, &Parameter::key) +
                       std::ranges::count(names, given.first) >
                   0;
        };
        return in(before.parameters, before.system->facts().columns) && !in(parameters, columns);
    });
}

void assignSetting(Settings& settings, const std::string& key, const std::string& text) {
    if (text.empty()) {
        settings.erase(key);
    } else {
        settings[key] = text;
    }
}

} // namespace symplab
