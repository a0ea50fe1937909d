// Controls for the keys of a figure's table or of a panel's.
#pragma once

#include <QWidget>

#include "widgets/editor/figure_draft.hpp"

class QBoxLayout;
class QCheckBox;
class QComboBox;
class QLineEdit;

namespace symplab {

class KeyFields {
public:
    /// `table` picks the table whose keys these are.
    KeyFields(FigureDraft& draft, const std::vector<Parameter>& parameters,
              std::function<Settings&(FigureTables&)> table);

    /// An empty field leaves its key unset.
    QLineEdit* line(const std::string& key, const QString& name);
    /// Holds the text that is drawn, which may be emptied.
    QLineEdit* wording(const std::string& key, const QString& name);
    /// `unset` is the item for a key that is not set; without one, that is the first choice.
    QComboBox* choice(const std::string& key, const QString& name, const QString& unset = {});
    QCheckBox* flag(const std::string& key, const QString& name);

    /// `usual` is what the keys come to where they are not set.
    void present(const Settings& usual);
    /// Null where no field has that key.
    QWidget* fieldOf(const std::string& key) const;

private:
    struct Field {
        std::string key;
        QWidget* widget;
        bool wording = false;
    };

    const Parameter& add(const std::string& key, const QString& name, QWidget* widget, bool wording = false);
    QLineEdit* addLine(const std::string& key, const QString& name, bool wording);

    FigureDraft& draft_;
    const std::vector<Parameter>& parameters_;
    std::function<Settings&(FigureTables&)> table_;
    std::vector<Field> fields_;
};

/// Labels keep their width, and the other parts share the rest.
QBoxLayout* rowOf(std::initializer_list<QWidget*> parts);
/// Leaves a text that only differs in its outer spaces as it is, so that typing goes on.
void showText(QLineEdit& line, const QString& text);
/// A field as narrow as its form.
QLineEdit* narrowLine(const QString& name);

} // namespace symplab
