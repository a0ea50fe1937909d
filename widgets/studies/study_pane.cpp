// Ties the study's runner, picture and controls to the document and the playback.
#include "widgets/studies/study_pane.hpp"

#include <QBoxLayout>
#include <QProgressBar>
#include <QScrollArea>
#include <QStyle>
#include <QToolButton>
#include <algorithm>
#include "core/depiction/label_text.hpp"

#include "core/catalog/catalog.hpp"
#include "core/course/advice.hpp"
#include "core/depiction/plots/map_plots.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// The first member that failed, or else the first with a remark, and how many more there are.
QString remarksOn(const StudyResults& results) {
    const bool failures = std::ranges::any_of(results.members, &Member::failed);
    const auto told = [&](const Member& member) {
        return failures ? member.failed() : !member.message.empty();
    };
    const auto first = std::ranges::find_if(results.members, told);
    if (first == results.members.end()) {
        return {};
    }
    const auto count = std::ranges::count_if(results.members, told);
    const auto* sweep = results.study->as<SweepStudy>();
    const bool inLegend = sweep != nullptr && sweep->outcomeMeasure() != nullptr && sweep->axes().size() == 2;
    const QString lead =
        failures
            ? QString("%1 of %2 failed%3. ").arg(count).arg(results.study->size()).arg(inLegend ? "" : " (×)")
        : count > 1 ? QString("%1 of %2 have a warning. ").arg(count).arg(results.study->size())
                    : QString();
    return lead +
           qText(memberName(*results.study, *first) + ": " + inWords(first->message, findMethod("gauss")));
}

QString hintOn(const StudyResults& results) {
    const Study& study = *results.study;
    const std::string& kind = study.settings().text("kind");
    if (kind == "area") {
        const double reached = study.time() / study.experiment().tEnd;
        return reached > 0 && reached <= 1
                   ? "Space plays. Click to start the shape elsewhere."
                   : "The clock does not reach the study's time: change the end time.";
    }
    QString hint;
    for (const std::string& line : study.findings(results.members)) {
        // The legend holds a convergence study's slopes, and the picture a reverse study's distances.
        hint += kind == "section" || line.starts_with("The reference") || line.starts_with("Note") ||
                        line.starts_with("Undecided")
                    ? qText(line) + " "
                    : QString();
    }
    return hint + (kind == "section"  ? "Click to start an orbit, or on a dot to follow its orbit."
                   : refinable(study) ? "Click to play that start. Scroll or drag to compute another region; "
                                        "double-click to return."
                                      : "Click a point to open that run.");
}

/// A zoom is kept only while the axes mean the same.
bool sameAxes(const StudyPlots& a, const StudyPlots& b) {
    return a.picture.panels.empty() || b.picture.panels.empty() ||
           (a.decades == b.decades && a.picture.panels[0].axisLabels == b.picture.panels[0].axisLabels);
}

} // namespace

StudyPane::StudyPane(Document& document, Playback& playback)
    : ViewFrame("Study"),
      document_(document),
      playback_(playback),
      title_(headingLabel("")),
      progress_(new QProgressBar),
      sectionTools_(new SectionTools(document, playback)),
      areaTools_(new AreaTools(document, playback)),
      legend_(new LegendStrip),
      view_(new PlotView(plots_)),
      chart_(new SceneView([this]() -> const Picture& { return plots_.chart; })),
      hint_(plainLabel({}, QPalette::PlaceholderText)),
      notice_(new Notice),
      form_(new StudyForm(document)),
      zoom_(document, *view_) {
    setObjectName("Study pane");
    addHeader();
    addBody();
    runner_.onChange = areaTools_->onChange = [this] { refresh(); };
    runner_.drawingMilliseconds = [this] { return view_->paintMilliseconds(); };
    view_->onCamera = [this](const Camera& camera) {
        document_.changeView([&](ViewSettings& view) { view.study = camera; });
        zoom_.follow(camera);
    };
    zoom_.onRefusal = [this](const QString& reason) { notice_->say(reason, Notice::Tone::Warning); };
    view_->onClick = [this](const Vec3& point, std::optional<std::size_t> member) { click(point, member); };
    view_->onOutline = [this](const std::vector<Vec3>& outline) { areaTools_->takeOutline(outline); };
    view_->tipOf = [this](std::size_t member) {
        return qText(memberText(*results()->study, results()->members[member]));
    };
    connect(&document, &Document::accepted, this, &StudyPane::restart);
    connect(&document, &Document::checked, this, &StudyPane::showForm);
    connect(&document, &Document::viewChanged, this, [this] {
        view_->setCamera(document_.view().study);
        showZoom();
    });
    connect(&playback, &Playback::frame, this, [this] {
        if (isVisible() && kind() == "area" && playback_.clock() != moment_) {
            replot();
        }
    });
}

void StudyPane::addHeader() {
    nameControl(*progress_, "Study progress");
    progress_->setFormat("%v of %m");
    stop_ =
        flatButton("Study: cancel", "", "Stops the study and keeps what it has, or goes on with it.", [this] {
            if (running()) {
                runner_.stop();
            } else {
                runner_.start(document_.experiment());
            }
        });
    fold_ = flatButton("Study: settings", "options", "Shows or hides the study's settings.", [this] {
        formWanted_ = side_->isHidden();
        showForm();
    });
    fold_->setCheckable(true);
    fold_->setText("Settings");
    fold_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    QToolButton* data =
        flatButton("Study: data", "", "Exports the study's rows as CSV.", [this] { onExportData(); });
    data->setText("CSV");
    data->setAutoRaise(true);
    header().add(title_);
    QToolButton* close = flatButton("Study: close", "close", "Closes the study. Undo brings it back.",
                                    [this] { chooseStudy(document_, ""); });
    extras_ = {close, data};
    header().addOptional(close, 4);
    header().addOptional(areaTools_, 5);
    header().addSpace();
    header().addOptional(progress_, 3);
    header().addOptional(stop_, 8);
    header().addOptional(fold_, 7);
    header().addOptional(data, 0);
}

void StudyPane::addBody() {
    nameControl(*view_, "Study");
    view_->setAccessibleDescription(
        "Drag or use the arrow keys to move; scroll, or press plus or minus, to zoom.");
    nameControl(*chart_, "Chart of the areas");
    chart_->setMinimumHeight(1);
    nameControl(*hint_, "Study hint");
    hint_->setWordWrap(true);
    hint_->setMinimumWidth(1);

    auto* content = new QWidget;
    QBoxLayout* fields = columnLayout(content, 6);
    fields->addWidget(form_);
    fields->addStretch();
    auto* scroll = new QScrollArea;
    scroll->setObjectName("Study settings");
    scroll->setWidget(content);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setFrameShape(QFrame::NoFrame);
    side_ = scroll;

    QBoxLayout* words = columnLayout(nullptr, 0, 2);
    words->setContentsMargins(10, 0, 6, 4);
    words->addWidget(notice_);
    words->addWidget(hint_);
    sectionTools_->setContentsMargins(10, 0, 6, 0);
    QBoxLayout* column = columnLayout(nullptr, 0, 0);
    column->addWidget(sectionTools_);
    column->addWidget(legend_);
    column->addWidget(view_, 65);
    column->addWidget(chart_, 35);
    column->addLayout(words);
    auto* body = new QWidget;
    QBoxLayout* row = rowLayout(body, 0, 0);
    row->addLayout(column, 1);
    row->addWidget(side_);
    setBody(body);
    offerMenu(*view_);
}

std::string StudyPane::kind() const {
    return document_.experiment() ? studyKind(document_.experiment()->scenario) : "";
}

std::shared_ptr<const StudyResults> StudyPane::results() const {
    // A closed study stays with the runner, for an undo.
    const auto results = runner_.results();
    const bool inapplicable = runner_.error() && runner_.error()->field() == "kind";
    return results && !inapplicable && results->study->settings().text("kind") == kind() ? results : nullptr;
}

void StudyPane::setPresenting(bool on) {
    ViewFrame::setPresenting(on);
    for (QWidget* part : extras_) {
        part->setHidden(on);
    }
    presenting_ = on;
    formWanted_.reset();
    refresh();
}

void StudyPane::restart(bool fresh) {
    areaTools_->stopDrawing();
    chart_->setCamera({});
    if (const std::string before = std::exchange(lastKind_, kind()); fresh || before != lastKind_) {
        formWanted_.reset();
        prepared_ = fresh && !document_.scenario().notes.empty();
    }
    if (fresh) {
        zoom_.forget();
        runner_.clear();
    }
    if (kind().empty()) {
        runner_.stop();
        refresh();
    } else {
        runner_.start(document_.experiment());
    }
}

void StudyPane::click(const Vec3& point, std::optional<std::size_t> member) {
    const auto shown = results();
    // A picture from before an edit would bring the old values back.
    if (!shown ||
        (member && (document_.busy() || &shown->study->experiment() != document_.experiment().get()))) {
        return;
    }
    try {
        if (kind() == "section") {
            sectionTools_->click(*shown, point, member);
        } else if (kind() == "area") {
            areaTools_->click(*shown, point);
        } else if (member && shown->members[*member].refused) {
            throw InputError("", "That run cannot be opened: " + shown->members[*member].message);
        } else if (member) {
            onOpen(shown->study->replayOf(shown->members[*member]));
        }
    } catch (const InputError& error) {
        notice_->say(qText(error.what()), Notice::Tone::Warning);
    }
}

void StudyPane::refresh() {
    const auto shown = results();
    const bool area = shown && kind() == "area";
    limitClock();
    replot();
    std::vector<LegendKey> entries = plots_.legend;
    for (LegendKey& entry : entries) {
        entry.text = withFormulas(entry.text);
    }
    legend_->setVisible(!entries.empty() && !area);
    legend_->present({}, std::move(entries));
    chart_->setVisible(area);
    areaTools_->setVisible(area);
    areaTools_->showShape(area ? shown->study->settings().text("shape") : "");
    view_->setReach(kind() == "section" ? 0.2 : 0.7);
    if (view_->drawing() != areaTools_->drawing()) {
        view_->setDrawing(areaTools_->drawing());
    }
    hint_->setText(areaTools_->drawing() ? "Drag an outline in any panel."
                   : shown               ? hintOn(*shown)
                                         : QString());

    hint_->setVisible(shown && !presenting_);
    // A refusal takes the place of a picture that there is none of.
    const bool refused = !shown && runner_.error();
    view_->setHidden(refused);
    notice_->setAlignment(refused ? Qt::AlignCenter : Qt::AlignLeft);
    showProgress();
    showForm();
}

void StudyPane::replot() {
    const auto shown = results();
    moment_ = playback_.clock();
    StudyPlots next = shown ? plotsOf(*shown, moment_) : StudyPlots{};
    const bool rezoom = !sameAxes(plots_, next);
    plots_ = std::move(next);
    view_->setDecades(plots_.decades);
    if (rezoom) {
        document_.changeView([](ViewSettings& view) { view.study = {}; });
        chart_->setCamera({});
    }
    zoom_.show(shown ? shown->study : nullptr);
    showZoom();
    view_->update();
    chart_->update();
}

void StudyPane::showZoom() {
    view_->setZoomedIn(zoom_.zoomed());
    setZoomed(document_.view().study != Camera{} || zoom_.zoomed());
}

void StudyPane::showProgress() {
    const auto shown = results();
    const bool unfinished = running() || (shown && !shown->complete());
    progress_->setRange(0, shown ? static_cast<int>(shown->study->size()) : 1);
    progress_->setValue(shown ? static_cast<int>(shown->members.size()) : 0);
    progress_->setVisible(unfinished);
    stop_->setVisible(unfinished);
    stop_->setText(running() ? "Cancel" : "Go on");
}

void StudyPane::showForm() {
    const auto shown = results();
    const Study* study = shown ? shown->study.get() : nullptr;
    const auto info = std::ranges::find(studies(), kind(), &StudyInfo::name);
    if (info == studies().end()) {
        return;
    }
    title_->setText(qText(info->title));
    title_->setToolTip(plainTip(qText(info->summary)));
    const bool applies = !runner_.error() || runner_.error()->field() != "kind";
    const int line = fontMetrics().height();

    const bool room =
        (!prepared_ && document_.view().layout == "study") || width() >= (kind() == "area" ? 62 : 48) * line;
    side_->setVisible(applies && formWanted_.value_or(!presenting_ && room));
    fold_->setChecked(!side_->isHidden());
    sectionTools_->setVisible(applies && kind() == "section");
    std::vector<std::string> keys = info->keys;
    std::erase(keys, "shape");
    if (std::erase(keys, "energy") > 0) {
        sectionTools_->energy().showKeys({"energy"}, study);
    }
    form_->showKeys(keys, study);
    side_->setFixedWidth(std::max(14 * line, form_->minimumSizeHint().width()) + 12 +
                         style()->pixelMetric(QStyle::PM_ScrollBarExtent));
    showRemarks();
}

void StudyPane::showRemarks() {
    std::optional<InputError> error = runner_.error();
    if (const auto& refusal = document_.error(); refusal && refusal->field().starts_with(studyField)) {
        error.emplace(refusal->field().substr(studyField.size()), refusal->what());
    }
    const bool beside = form_->showError(error) && !side_->isHidden();
    if (error && !beside) {
        notice_->say(qText(error->what()));
    } else {
        notice_->say(results() && !error ? remarksOn(*results()) : QString(), Notice::Tone::Warning);
    }
}

void StudyPane::limitClock() {
    const auto shown = results();
    playback_.setHorizon(!isHidden() && shown && kind() == "area" ? shown->study->time() : 0);
}

void StudyPane::resetZoom() {
    view_->onCamera({});
    chart_->setCamera({});
}

void StudyPane::resizeEvent(QResizeEvent* /*event*/) {
    showForm();
}

void StudyPane::showEvent(QShowEvent* /*event*/) {
    limitClock();
    replot();
}

void StudyPane::hideEvent(QHideEvent* /*event*/) {
    limitClock();
}

} // namespace symplab
