// A row a run: what it has cost, how wrong it is, and how it is doing.
#pragma once

#include <QTableWidget>

#include "widgets/controls.hpp"
#include "widgets/session/playback.hpp"

namespace symplab {

class RunTable : public QTableWidget {
public:
    enum Column { Run, Steps, Evaluations, Seconds, Error, LargestError, State };

    explicit RunTable(Playback& playback);

    /// Room for three runs.
    QSize minimumSizeHint() const override;

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void setCell(std::size_t run, Column column, const QString& text, const QColor& colour);

    Playback& playback_;
    Throttle throttle_;
};

} // namespace symplab
