// The editor's form for the whole figure: its panels, its format, its size and its fonts.
#pragma once

#include "widgets/editor/key_fields.hpp"

class QDoubleSpinBox;
class QFormLayout;
class QListWidget;
class QMenu;

namespace symplab {

class PageForm : public QWidget {
public:
    explicit PageForm(FigureDraft& draft);

    void present();
    QWidget* fieldOf(const std::string& key) const { return fields_.fieldOf(key); }
    std::size_t panel() const;
    void choosePanel(std::size_t panel);

    std::function<void()> onPanel;

private:
    QWidget* panelList();
    void fillViewMenu(QMenu& menu);
    void movePanel(int by);
    void addSizeRows();
    QDoubleSpinBox* numberBox(const std::string& key, const QString& name, const QString& suffix,
                              int decimals);
    void editSize();

    FigureDraft& draft_;
    KeyFields fields_;
    QFormLayout* form_;
    QListWidget* panels_;
    QComboBox* unit_;
    QDoubleSpinBox* width_ = nullptr;
    QDoubleSpinBox* height_ = nullptr;
    QDoubleSpinBox* dpi_ = nullptr;
    QDoubleSpinBox* font_ = nullptr;
    QDoubleSpinBox* seconds_ = nullptr;
    QDoubleSpinBox* rate_ = nullptr;
    bool presenting_ = false;
};

/// "(b) Energy error"
QString panelName(const FigureDraft& draft, std::size_t panel);

} // namespace symplab
