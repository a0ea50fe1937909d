// The orbit view and the phase view, each with its controls, tied to the document.
#pragma once

#include "widgets/session/playback.hpp"
#include "widgets/views/scene_view.hpp"
#include "widgets/views/view_frame.hpp"

class QComboBox;
class QLabel;

class QPushButton;

namespace symplab {

class ScenePane : public ViewFrame {
public:
    SceneView& view() { return *view_; }

protected:
    using Source = const Picture& (Playback::*)();

    ScenePane(const QString& name, Document& document, Playback& playback, Source source,
              Camera ViewSettings::* camera);
    void resetZoom() override;
    void fillMenu(QMenu& menu) override;
    /// For a pane that shows one of several pictures, each with a camera of its own.
    void useCamera(Camera ViewSettings::* camera);

    Document& document_;
    Playback& playback_;

private:
    void showCamera();
    void recoverFromBlank();

    bool edited_ = false; ///< the picture of the last edit has not been seen yet
    Camera ViewSettings::* camera_;
    SceneView* view_;
};

class OrbitPane : public ScenePane {
public:
    OrbitPane(Document& document, Playback& playback);

private:
    void showChoices();
    void fillShowMenu();
    void startDragging();
    void showHandles();
    void drag(std::size_t body, bool tip, const Vec3& to);

    QComboBox* follow_;
    QToolButton* dragBodies_;
    QPushButton* show_;
    double arrowTime_ = 1; ///< an arrow is the way that its body would go in this time
};

class PhasePane : public ScenePane {
public:
    PhasePane(Document& document, Playback& playback);

    void setPresenting(bool on) override;

private:
    void fillMenu(QMenu& menu) override;
    void showChoices();
    void showShapeOrPhase();
    void toggleShape();
    void chooseAxis(bool across, const std::string& name);
    void pickAxis(bool across);

    QToolButton* shape_;
    QWidget* choices_;
    QComboBox* horizontal_;
    QComboBox* vertical_;
    bool offered_ = false; ///< a picture of the problem's own has no axes to choose, but for its menu
    bool presenting_ = false;
};

} // namespace symplab
