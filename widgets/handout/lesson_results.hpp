// What a lesson's experiment gives: its figure, and the caption and table under it.
#pragma once

#include "widgets/figures/sheet.hpp"

namespace symplab {

class LessonResults {
public:
    /// Integrates. The results are of no use once `stop` is set. Throws InputError.
    LessonResults(const std::shared_ptr<const Experiment>& experiment, const StopFlag& stop,
                  const Progress& progress);

    /// The scenario's own figure, or else the views that the window would show. Where the scenario gives no
    /// size, the figure has this width, and as much of this height as suits it. Both are in inches. Throws
    /// InputError.
    Sheet sheet(double width, double height) const;
    /// The problem, its settings and the time.
    QString caption() const;
    /// A row of titles, and a row for each run in sight. Empty for a study alone.
    std::vector<QStringList> table() const;

private:
    std::shared_ptr<const Experiment> experiment_;
    ViewSettings view_;
    FigureData data_;
};

} // namespace symplab
