// The lessons as cards, in chapters. Files are read and pictured on another thread, while it is in sight.
#pragma once

#include <QThreadPool>
#include <functional>

#include "core/course/lessons.hpp"
#include "core/model/stepper.hpp"
#include "widgets/lessons/card_list.hpp"

namespace symplab {

class Gallery : public QWidget {
public:
    /// What an item holds, beside its title as the text and its picture as the decoration.
    enum Role { Question = Qt::UserRole, Broken, Own, Stamp, Number };

    Gallery();
    ~Gallery() override;

    /// Cards whose files have not changed keep their pictures. `current` is the file to select.
    void present(std::vector<Lesson> lessons, const std::filesystem::path& current);
    void chooseSelected();
    /// Adds a button to the heading.
    void addCommand(QAction* action);

    std::function<void(const Lesson&)> onChosen;

protected:
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void load();
    /// On the worker's thread.
    void post(const std::shared_ptr<StopFlag>& stop, int row, std::function<void(QListWidgetItem&)> change);

    CardList* cards_;
    QBoxLayout* heading_;
    std::vector<Lesson> lessons_;
    std::vector<int> rows_; ///< of each lesson's card; the chapters' headings have rows too
    std::shared_ptr<StopFlag> stop_ = std::make_shared<StopFlag>(false); ///< of the latest load()
    QThreadPool worker_;
};

} // namespace symplab
