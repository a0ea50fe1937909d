// A row of controls that never squeezes one. Those that there is no room for move into a menu at its end.
#pragma once

#include <QWidget>
#include <vector>

class QBoxLayout;
class QMenu;
class QToolButton;

namespace symplab {

class OverflowRow : public QWidget {
public:
    /// `name` starts the name of the menu's button.
    explicit OverflowRow(const QString& name);

    /// With a stretch, a control needs only its least width.
    void add(QWidget* control, int stretch = 0);
    /// Those of the lowest rank leave first. In the menu stand the buttons and combo boxes that it is or has.
    void addOptional(QWidget* control, int rank);
    void addSpace();
    /// Whatever is added from now on comes before what is there.
    void keepAtEnd();

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The row hides the holder, so that the control's owner can still show and hide the control.
    struct Optional {
        QWidget* holder;
        QWidget* control;
        int rank;
    };

    int place() const;
    int fixedWidth() const;
    void fit();
    void fillMenu(QMenu& menu);

    QBoxLayout* row_;
    QToolButton* more_;
    std::vector<std::pair<QWidget*, bool>> fixed_; ///< with whether each stretches
    std::vector<Optional> optional_;               ///< the highest rank first
    int atEnd_ = 1;
};

} // namespace symplab
