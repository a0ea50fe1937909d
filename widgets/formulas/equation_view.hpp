// Shows equations, typeset, one under another.
#pragma once

#include <QWidget>

#include "core/depiction/lettering/tex.hpp"
#include "core/math/formula/expression.hpp"
#include "widgets/formulas/math_box.hpp"

namespace symplab {

class EquationView : public QWidget {
public:
    explicit EquationView(const QString& name);

    /// It takes no room while it has none. Its accessible description is their plain text.
    void present(const std::vector<Equation>& equations);
    /// A built-in problem's formula, centred.
    void presentListed(const std::string& formula);
    int heightForWidth(int width) const override;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// All of them in one box, whose origin is its top left corner.
    MathBox page(double width) const;
    void changeTo(const QString& description);

    struct Entry {
        std::vector<MathNode> forms{}; ///< the first that fits is shown
        QString excuse{};              ///< is shown where none does
    };
    std::vector<Entry> entries_;
    bool centred_ = false;
};

} // namespace symplab
