// The experiment being edited: its scenario with undo, its view, and the last version that was accepted.
#pragma once

#include <QObject>
#include <QThreadPool>
#include <QUndoStack>
#include <functional>

#include "core/depiction/view_settings.hpp"
#include "core/scenario/experiment.hpp"

namespace symplab {

/// Starts the field of an error in the study's settings, whose keys a problem may also have.
inline const std::string studyField = "study.";

class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    /// As edited, accepted or not. Its view and its figure are empty: see view().
    const Scenario& scenario() const { return scenario_; }
    /// The scenario's runs, or the problem's own where it names none.
    std::vector<RunSpec> runs() const;
    /// The last version that was accepted; null before the first.
    const std::shared_ptr<const Experiment>& experiment() const { return experiment_; }
    /// Why the scenario as edited is refused.
    const std::optional<InputError>& error() const { return error_; }
    /// Whether an edit is still being checked. That happens on another thread, as it can take long.
    bool busy() const { return checked_ != asked_; }

    /// Replaces everything, and forgets the edits. Where a value is refused, the experiment has its default.
    /// Throws InputError for a bad view table.
    void open(Scenario scenario);

    /// One step of undo, named `what`. Edits with the same `gesture` make one step, until endGesture().
    void edit(const QString& what, const std::function<void(Scenario&)>& change,
              const std::string& gesture = {});
    /// Takes another scenario with its view, as open() does, but as one step of undo.
    void replace(const QString& what, Scenario scenario);
    void editRuns(const QString& what, const std::function<void(std::vector<RunSpec>&)>& change,
                  const std::string& gesture = {});
    /// Changes the view's figure. That restarts nothing, but is a step of undo.
    void editFigure(const QString& what, FigureTables figure, const std::string& gesture = {});
    void endGesture() { ++gestures_; }
    QUndoStack& undoStack() { return undoStack_; }

    /// Changes to the view restart nothing, and are not edits to undo.
    const ViewSettings& view() const { return view_; }
    void changeView(const std::function<void(ViewSettings&)>& change);

signals:
    /// An edit has been checked: experiment() or error() is new.
    void checked();
    /// experiment() is new. It is `fresh` where it has nothing to do with the one before.
    void accepted(bool fresh);
    void viewChanged();

private:
    template <class Value>
    class Edit;

    void check(Scenario scenario, bool opening = false);
    void finishCheck(std::size_t request, std::shared_ptr<const Experiment> experiment,
                     std::optional<InputError> error);

    Scenario scenario_;
    ViewSettings view_;
    std::shared_ptr<const Experiment> experiment_;
    std::optional<InputError> error_;
    std::size_t asked_ = 0;
    std::size_t checked_ = 0;
    std::size_t opened_ = 0; ///< the request of the last open(), until a version of it is accepted
    std::size_t gestures_ = 0;
    QUndoStack undoStack_;
    QThreadPool checker_;
};

/// The settings with which the window opens a study; none for an empty kind.
Settings newStudy(const std::string& kind);
/// Drops the values that an edit has left without a use, as for a name that has left a formula.
void dropOrphans(const Experiment& before, Scenario& scenario);
/// Sets a setting, or with an empty text returns it to its default.
void assignSetting(Settings& settings, const std::string& key, const std::string& text);

} // namespace symplab
