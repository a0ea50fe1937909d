// The editor's form for one panel: its view, its axes and its notes.
#pragma once

#include "widgets/editor/key_fields.hpp"

class QFormLayout;

namespace symplab {

class PanelForm : public QWidget {
public:
    /// `panel` tells which is chosen.
    PanelForm(FigureDraft& draft, std::function<std::size_t()> panel);

    void present();
    QWidget* fieldOf(const std::string& key) const;

    std::function<void(std::size_t panel)> onChoose;

private:
    void addAxisRows(const std::string& axis);
    Settings usualKeys() const;

    FigureDraft& draft_;
    std::function<std::size_t()> panel_;
    KeyFields fields_;
    QFormLayout* form_;
    QComboBox* panels_;
    std::vector<std::pair<std::string, int>> laterRows_; ///< each with the key that must be set to show it
};

} // namespace symplab
