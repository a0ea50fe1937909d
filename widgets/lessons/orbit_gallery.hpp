// The three-body orbits as cards, family by family. Each is integrated and pictured on another thread, while
// the gallery is in sight.
#pragma once

#include <QThreadPool>
#include <functional>

#include "core/course/orbit_gallery.hpp"
#include "widgets/lessons/card_list.hpp"

namespace symplab {

class OrbitGallery : public QWidget {
public:
    /// What an item holds, beside its title as the text and its picture as the decoration.
    enum Role { Period = Qt::UserRole, Source, Stamp };

    /// `leave` gets a button in the heading.
    explicit OrbitGallery(QAction* leave);
    ~OrbitGallery() override;

    /// Selects the card of this scenario's orbit, or the first, and makes the pictures that are missing.
    void present(const Scenario& current);
    void chooseSelected();

    std::function<void(const GalleryOrbit&)> onChosen;

protected:
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addCards();
    void paintMissing();

    CardList* cards_;
    std::vector<const GalleryOrbit*> orbits_;                            ///< one a row; null for a heading
    std::shared_ptr<StopFlag> stop_ = std::make_shared<StopFlag>(false); ///< of the pictures under way
    QThreadPool worker_;
};

} // namespace symplab
