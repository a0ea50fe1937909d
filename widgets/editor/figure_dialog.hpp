// The editor for figures and films. Its edits are the document's, and so are saved and undone with it.
#pragma once

#include "widgets/editor/figure_draft.hpp"
#include "widgets/export/export_dialog.hpp"

class QScrollArea;
class QTabWidget;

namespace symplab {

class FigurePreview;
class LegendForm;
class PageForm;
class PanelForm;

class FigureDialog : public ExportDialog {
public:
    FigureDialog(QWidget* parent, Document& document, FigureOpening opening);
    ~FigureDialog() override;

protected:
    Job jobFor(const std::filesystem::path& path) override;
    QString suggestedName() const override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void addButtons();
    void presentForms();
    void presentSheet();
    void goTo(const Spot& spot);
    void copy();

    FigureDraft draft_;
    QTabWidget* tabs_;
    PageForm* page_;
    PanelForm* panel_;
    LegendForm* legend_;
    FigurePreview* preview_;
    QLabel* caption_;
    Notice* remarks_;
};

} // namespace symplab
