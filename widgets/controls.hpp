// Small controls that every panel is made of. All show their text as plain text.
#pragma once

#include <QElapsedTimer>
#include <QIcon>
#include <QLabel>
#include <QTimer>
#include <functional>

class QBoxLayout;
class QComboBox;
class QMenu;
class QStyle;
class QTableView;
class QToolButton;

namespace symplab {

/// Fusion, with outlines that also show on a dark palette.
QStyle* makeControlStyle();

/// An icon from resources/icons, in the colour of the present palette's text.
QIcon themedIcon(const QString& name);

/// A flat button. Without an icon it shows its name. The name is also its object name and accessible name.
QToolButton* flatButton(const QString& name, const QString& icon, const QString& tip,
                        std::function<void()> onClick);
QLabel* plainLabel(const QString& text = {}, QPalette::ColorRole role = QPalette::WindowText);
QLabel* headingLabel(const QString& text);
/// A combo box that asks for the width of its present item, and makes do with that of some characters.
QComboBox* narrowCombo(const QString& name, int characters);
/// Replaces a combo box's items, given as text and key, unless they are the same already; then selects a key.
void fillCombo(QComboBox& combo, const std::vector<std::pair<QString, QString>>& items,
               const QString& chosen);
/// Adds an item with a tick. `flip` is called when it is chosen.
QAction* addSwitch(QMenu& menu, const QString& text, bool on, const std::function<void()>& flip);
void nameControl(QWidget& widget, const QString& name, const QString& tip = {});
/// Compact rows, no grid and no frame.
void styleTable(QTableView& table, const QString& name);

/// A layout with the same margin on every side.
QBoxLayout* rowLayout(QWidget* owner = nullptr, int margin = 0, int spacing = 6);
QBoxLayout* columnLayout(QWidget* owner = nullptr, int margin = 0, int spacing = 6);

/// The controls in sight that Tab stops at, in the order of their layouts. Qt's own order is that of their
/// making, which puts the fields of a new problem last.
QWidgetList tabStops(QWidget& root);

/// A wrapped message beside what it concerns. It takes no room while it is empty.
class Notice : public QLabel {
public:
    enum class Tone { Plain, Warning, Error };

    Notice();
    void say(const QString& text, Tone tone = Tone::Error);
    Tone tone() const { return tone_; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void colourText();

    Tone tone_ = Tone::Error;
};

/// Runs a job soon after it is asked for, but no more often than its interval allows.
class Throttle {
public:
    Throttle(int milliseconds, std::function<void()> job);

    void request();
    void runNow();
    void setInterval(int milliseconds) { interval_ = milliseconds; }

private:
    int interval_;
    std::function<void()> job_;
    QTimer timer_;
    QElapsedTimer since_;
};

} // namespace symplab
