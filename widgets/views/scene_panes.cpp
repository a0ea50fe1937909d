// Ties the two scene views and their controls to the document and the playback.
#include "widgets/views/scene_panes.hpp"

#include <QActionGroup>
#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <algorithm>

#include "core/depiction/body_frame.hpp"
#include "core/depiction/scale.hpp"
#include "core/depiction/standard_depiction.hpp"
#include "widgets/charts/quantity_list.hpp"
#include "widgets/controls.hpp"
#include "widgets/panels/replay_bar.hpp"
#include "widgets/session/body_edits.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// Drops the digits that are finer than `grain`, which a pointer cannot have meant. What has not moved stays.
Vec3 draggedTo(const Vec3& from, const Vec3& to, double grain) {
    const int digits = static_cast<int>(std::ceil(-std::log10(grain)));
    const auto tidy = [&](double before, double after) {
        return std::abs(after - before) < grain
                   ? before
                   : QString::number(after, 'f', std::clamp(digits, 0, 300)).toDouble();
    };
    return {tidy(from.x, to.x), tidy(from.y, to.y), tidy(from.z, to.z)};
}

} // namespace

ScenePane::ScenePane(const QString& name, Document& document, Playback& playback, Source source,
                     Camera ViewSettings::* camera)
    : ViewFrame(name),
      document_(document),
      playback_(playback),
      camera_(camera),
      view_(new SceneView([&playback, source]() -> const Picture& { return (playback.*source)(); })) {
    nameControl(*view_, name);
    view_->setAccessibleDescription(
        "Drag or use the arrow keys to move; scroll, or press plus or minus, to zoom.");
    QLabel* title = headingLabel(name);
    title->setToolTip("Drag to move or turn, Shift-drag to pan, scroll to zoom, double-click to reset.");
    header().add(title);
    header().addSpace();
    setBody(view_);
    offerMenu(*view_);

    view_->onCamera = [this](const Camera& moved) {
        document_.changeView([&](ViewSettings& view) { view.*camera_ = moved; });
    };
    connect(&document, &Document::viewChanged, this, &ScenePane::showCamera);
    connect(&document, &Document::accepted, this, [this](bool fresh) { edited_ = !fresh; });
    connect(&playback, &Playback::frame, this, [this, title, source] {
        if (isVisible()) {
            title->setText(qText((playback_.*source)().title));
            view_->update();
            recoverFromBlank();
        }
    });
}

void ScenePane::useCamera(Camera ViewSettings::* camera) {
    camera_ = camera;
    showCamera();
}

void ScenePane::showCamera() {
    view_->setCamera(document_.view().*camera_);
    setZoomed(document_.view().*camera_ != Camera{});
}

/// An edit can move everything out of a view that is zoomed in. That zoom has then lost its point.
void ScenePane::recoverFromBlank() {
    const auto& snapshot = playback_.snapshot();
    const bool arrived = snapshot && snapshot->experiment == document_.experiment() && !snapshot->seeking;
    if (arrived && std::exchange(edited_, false) && !view_->camera().automatic() && view_->blank()) {
        resetZoom();
    }
}

void ScenePane::fillMenu(QMenu& menu) {
    addSwitch(menu, "Mark the steps", document_.view().options.stepMarkers, [this] {
        document_.changeView(
            [](ViewSettings& view) { view.options.stepMarkers = !view.options.stepMarkers; });
    });
}

void ScenePane::resetZoom() {
    view_->onCamera({});
}

constexpr std::size_t mostOfferedBodies = 20;

OrbitPane::OrbitPane(Document& document, Playback& playback)
    : ScenePane("Orbit", document, playback, &Playback::orbit, &ViewSettings::orbit),
      follow_(narrowCombo("Follow", 6)),
      dragBodies_(flatButton(
          "Drag bodies", "",
          "Shows the bodies at the start. Drag a ring to move a body, or an arrow to change its velocity.",
          [this] { startDragging(); })),
      show_(new QPushButton("Show")) {
    follow_->setToolTip("What the view moves or turns with");
    nameControl(*show_, "Show", "What the colours tell apart, and a body's osculating ellipse.");
    show_->setMenu(new QMenu(show_));
    connect(show_->menu(), &QMenu::aboutToShow, this, &OrbitPane::fillShowMenu);
    dragBodies_->setCheckable(true);
    header().addOptional(dragBodies_, 3);
    header().addOptional(show_, 4);
    header().addOptional(follow_, 5);
    connect(follow_, &QComboBox::activated, this, [this] {
        document_.changeView([this](ViewSettings& view) {
            // The key of a pair has a space.
            const std::string key = follow_->currentData().toString().toStdString();
            holdFrameStill(view, *document_.experiment()->system);
            if (!key.empty()) {
                view.options.follow.clear();
                (key.find(' ') == std::string::npos ? view.options.follow : view.options.rotate) = key;
            }
            view.orbit.width = 0;
            view.orbit.height = 0;
            view.orbit.centre = {};
        });
    });
    view().onDrag = [this](std::size_t body, bool tip, const Vec3& to) { drag(body, tip, to); };
    view().onDrop = [this] { document_.endGesture(); };
    connect(&document, &Document::accepted, this,
            [this](bool fresh) { dragBodies_->setChecked(dragBodies_->isChecked() && !fresh); });
    connect(&document, &Document::viewChanged, this, &OrbitPane::showChoices);
    connect(&document, &Document::checked, this, &OrbitPane::showHandles);
    layout()->addWidget(new ReplayBar(playback));
    connect(&playback, &Playback::replayChanged, this, [this] {
        const bool replaying = playback_.replay() != nullptr;
        useCamera(replaying ? &ViewSettings::closeUp : &ViewSettings::orbit);
        dragBodies_->setChecked(dragBodies_->isChecked() && !replaying);
        showHandles();
        showChoices();
    });
    showChoices();
}

void OrbitPane::showChoices() {
    std::vector<std::pair<QString, QString>> items{{"Fixed frame", ""}};
    std::string follow;
    if (const auto& experiment = document_.experiment()) {
        const System& system = *experiment->system;
        const ViewOptions options = withOwnFrame(system, document_.view().options);
        follow = pairIn(system, options.rotate) ? options.rotate
                 : options.follow == "none"     ? ""
                                                : options.follow;
        std::vector<std::string> pairs;
        for (const Followable& choice : followables(system)) {
            items.emplace_back("Follow " + qText(choice.name), qText(choice.key));
            const std::size_t body = std::strtoul(choice.key.c_str(), nullptr, 10) - 1;
            if (const auto primary =
                    body < mostOfferedBodies ? system.bodies()->primaryOf(body) : std::nullopt) {
                pairs.push_back(std::to_string(*primary + 1) + " " + choice.key);
            }
        }
        pairs.insert(pairs.end(), std::ranges::count(pairs, follow) == 0 ? 1 : 0, follow);
        for (const std::string& key : pairs) {
            if (const auto pair = pairIn(system, key)) {
                items.emplace_back("Turn with " + qText(system.bodies()->pairName(*pair)), qText(key));
            }
        }
    }
    fillCombo(*follow_, items, qText(follow));
    for (QWidget* control : std::initializer_list<QWidget*>{show_, follow_, dragBodies_}) {
        control->setVisible(items.size() > 1 && playback_.replay() == nullptr);
    }
    if (!follow.empty() && dragBodies_->isChecked()) {
        dragBodies_->setChecked(false);
        showHandles();
    }
}

void OrbitPane::fillShowMenu() {
    QMenu& menu = *show_->menu();
    menu.clear();
    const ViewOptions& options = document_.view().options;
    const auto offer = [&](const QString& text, std::string ViewOptions::* field, const std::string& value,
                           bool chosen) {
        QAction* action = menu.addAction(withoutMnemonics(text), this, [this, field, value](bool on) {
            document_.changeView([&](ViewSettings& view) { view.options.*field = on ? value : ""; });
        });
        action->setCheckable(true);
        action->setChecked(chosen);
        return action;
    };
    const bool alone = document_.experiment()->runs.size() == document_.view().hidden.size() + 1;
    const bool byBody = options.colour.empty() ? alone : options.colour == "body";
    QAction* byRun = offer("A colour for each run", &ViewOptions::colour, "run", !byBody);
    auto* colours = new QActionGroup(byRun);
    colours->addAction(byRun);
    colours->addAction(offer("A colour for each body", &ViewOptions::colour, "body", byBody));
    menu.addSeparator();
    const Bodies& bodies = *document_.experiment()->system->bodies();
    for (std::size_t body = 0; body < std::min(bodies.list().size(), mostOfferedBodies); ++body) {
        if (const std::string key = std::to_string(body + 1); bodies.primaryOf(body)) {
            offer("The ellipse of " + qText(bodies.bodyName(body)), &ViewOptions::ellipse, key,
                  options.ellipse == key);
        }
    }
}

void OrbitPane::startDragging() {
    if (dragBodies_->isChecked() && !playback_.orbit().panels.empty()) {
        playback_.setPlaying(false);
        playback_.restart();
        document_.changeView(
            [this](ViewSettings& view) { holdFrameStill(view, *document_.experiment()->system); });
        const Scene& scene = playback_.orbit().panels.front();
        const double size = length(scene.high - scene.low);
        double fastest = 0;
        for (const Body& body : editedBodies(document_)) {
            fastest = std::max(fastest, length(body.velocity));
        }
        arrowTime_ =
            fastest > 0 ? 0.12 * size / fastest : document_.experiment()->system->facts().defaults.pace;
    }
    showHandles();
}

void OrbitPane::showHandles() {
    std::vector<Handle> handles;
    if (dragBodies_->isChecked()) {
        for (const Body& body : editedBodies(document_)) {
            handles.push_back({body.position, body.position + arrowTime_ * body.velocity});
        }
    }
    view().setHandles(std::move(handles));
}

void OrbitPane::drag(std::size_t index, bool tip, const Vec3& to) {
    std::vector<Body> bodies = editedBodies(document_);
    if (index >= bodies.size()) {
        return;
    }
    Body& body = bodies[index];
    const double grain = document_.view().orbit.width / 4000;
    if (tip) {
        body.velocity = draggedTo(body.velocity, (1 / arrowTime_) * (to - body.position), grain / arrowTime_);
    } else {
        body.position = draggedTo(body.position, to, grain);
    }
    editBodies(document_, tip ? "drag a velocity" : "drag a body", std::move(bodies), "drag");
    showHandles();
}

PhasePane::PhasePane(Document& document, Playback& playback)
    : ScenePane("Phase space", document, playback, &Playback::phase, &ViewSettings::phase),
      shape_(
          flatButton("Shape", "",
                     "The shape sphere shows the shape of the three bodies' triangle as a point on a sphere.",
                     [this] { toggleShape(); })),
      choices_(new QWidget),
      horizontal_(narrowCombo("Horizontal coordinate", 3)),
      vertical_(narrowCombo("Vertical coordinate", 3)) {
    QBoxLayout* row = rowLayout(choices_);
    row->addWidget(vertical_);
    row->addWidget(plainLabel("against", QPalette::PlaceholderText));
    row->addWidget(horizontal_);
    header().addOptional(choices_, 4);
    header().addOptional(shape_, 5);
    choices_->hide();
    shape_->setCheckable(true);
    shape_->hide();
    for (QComboBox* combo : {horizontal_, vertical_}) {
        connect(combo, &QComboBox::activated, this, [this, combo] {
            if (const QString name = combo->currentData().toString(); name.isEmpty()) {
                showChoices();
                pickAxis(combo == horizontal_);
            } else {
                chooseAxis(combo == horizontal_, name.toStdString());
            }
        });
    }
    connect(&playback, &Playback::loaded, this, &PhasePane::showChoices);
    connect(&document, &Document::viewChanged, this, &PhasePane::showShapeOrPhase);
}

void PhasePane::toggleShape() {
    document_.changeView([](ViewSettings& view) { view.shapeSphere = !view.shapeSphere; });
}

void PhasePane::showShapeOrPhase() {
    const auto& snapshot = playback_.snapshot();
    const bool shown = playback_.showsShape();
    useCamera(shown ? &ViewSettings::shape : &ViewSettings::phase);
    shape_->setChecked(shown);
    shape_->setVisible(snapshot && hasShapeSphere(*snapshot->experiment->system) && !presenting_);
    choices_->setVisible(offered_ && !presenting_ && !shown);
}

void PhasePane::chooseAxis(bool across, const std::string& name) {
    document_.changeView([&](ViewSettings& view) {
        view.options.phaseX = across ? name : horizontal_->currentData().toString().toStdString();
        view.options.phaseY = across ? vertical_->currentData().toString().toStdString() : name;
        view.phase = {};
    });
    showChoices();
}

void PhasePane::pickAxis(bool across) {
    if (document_.experiment()) {
        (new QuantityList(document_, *this, quantitiesOf(*document_.experiment(), false), false,
                          [this, across](const std::string& name) { chooseAxis(across, name); }))
            ->show();
    }
}

void PhasePane::fillMenu(QMenu& menu) {
    if (playback_.snapshot() && hasShapeSphere(*playback_.snapshot()->experiment->system)) {
        addSwitch(menu, "The shape sphere", playback_.showsShape(), [this] { toggleShape(); });
    }
    if (playback_.showsShape()) {
        ScenePane::fillMenu(menu);
        return;
    }
    menu.addAction("Quantity across…", this, [this] { pickAxis(true); });
    menu.addAction("Quantity up…", this, [this] { pickAxis(false); });
    const ViewOptions& options = document_.view().options;
    menu.addAction("The usual picture", this,
                   [this] {
                       document_.changeView([](ViewSettings& view) {
                           view.options.phaseX = view.options.phaseY = "";
                           view.phase = {};
                       });
                       showChoices();
                   })
        ->setEnabled(!options.phaseX.empty() || !options.phaseY.empty());
    ScenePane::fillMenu(menu);
}

void PhasePane::setPresenting(bool on) {
    ScenePane::setPresenting(on);
    presenting_ = on;
    showShapeOrPhase();
}

void PhasePane::showChoices() {
    if (!playback_.snapshot()) {
        return;
    }
    const Experiment& experiment = *document_.experiment();
    const Appearance& look = experiment.system->appearance();
    const std::vector<std::string> columns = playback_.phaseColumns();
    const auto fill = [&](QComboBox& combo, const std::string& chosen, const std::string& standard) {
        std::vector<std::pair<QString, QString>> items;
        items.reserve(columns.size() + 2);
        for (const std::string& column : columns) {
            items.emplace_back(qText(columnSymbol(column)), qText(column));
        }
        const Observables::Shared observable = experiment.observables.find(chosen);
        if (observable && std::ranges::count(columns, chosen) == 0) {
            items.emplace_back(qText(observable->label()), qText(chosen));
        }
        items.emplace_back("Other…", "");
        fillCombo(combo, items, qText(observable ? chosen : standard));
        combo.setToolTip(plainTip(combo.currentText()));
    };
    fill(*horizontal_, document_.view().options.phaseX, look.phaseX);
    fill(*vertical_, document_.view().options.phaseY, look.phaseY);
    offered_ = !columns.empty();
    showShapeOrPhase();
}

} // namespace symplab
