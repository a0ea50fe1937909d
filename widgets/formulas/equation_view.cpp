#include "widgets/formulas/equation_view.hpp"

#include <QFontInfo>
#include <QPainter>
#include <algorithm>

#include "core/depiction/lettering/equation_tex.hpp"
#include "widgets/controls.hpp"
#include "widgets/formulas/typesetter.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostTypesetNodes = 400;
constexpr std::size_t mostEquations = 24;

/// In the largest type that fits, down to what can still be read. Later lines are indented by an em.
std::vector<FormulaLine> fittedLines(const std::vector<MathNode>& forms, double em, double width) {
    for (const MathNode& form : forms) {
        const double least = &form == &forms.back() ? 0.6 : 0.85;
        for (int size = qRound(em); size >= least * em; --size) {
            const MathStyle style{Face::Serif, static_cast<double>(size), true};
            if (MathBox whole = typeset(form, style); whole.width <= width) {
                return {{std::move(whole)}};
            }
            std::vector<FormulaLine> lines = typesetLines(form, style, width - em);
            if (std::ranges::all_of(lines,
                                    [&](const FormulaLine& line) { return line.box.width <= width - em; })) {
                return lines;
            }
        }
    }
    return {};
}

} // namespace

EquationView::EquationView(const QString& name) {
    nameControl(*this, name);
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

void EquationView::present(const std::vector<Equation>& equations) {
    entries_.clear();
    QStringList lines;
    for (const Equation& equation : equations) {
        lines.append(qText(textOf(equation.left) + " = " + textOf(equation.right)));
        if (entries_.size() < mostEquations) {
            entries_.push_back({.excuse = qText(textOf(equation.left)) + " is too long to show here"});
            if (auto formula = parseTex(sizeOf(equation.right) <= mostTypesetNodes ? texOf(equation) : "")) {
                entries_.back().forms.push_back(std::move(*formula));
            }
        }
    }
    if (equations.size() > mostEquations) {
        entries_.push_back({.excuse = QString("and %1 more").arg(equations.size() - mostEquations)});
    }
    centred_ = false;
    changeTo(lines.join('\n'));
    setToolTip(plainTip(accessibleDescription().left(2000)));
    setVisible(!entries_.empty());
}

void EquationView::presentListed(const std::string& formula) {
    entries_ = {{.excuse = qText(formula)}};
    for (const bool stacked : {true, false}) {
        if (auto form = parseTex(texOfListing(formula, stacked))) {
            entries_[0].forms.push_back(std::move(*form));
        }
    }
    centred_ = true;
    changeTo(qText(formula));
}

void EquationView::changeTo(const QString& description) {
    setAccessibleDescription(description);
    updateGeometry();
    update();
}

MathBox EquationView::page(double width) const {
    const double em = 1.35 * QFontInfo(font()).pixelSize(), margin = 4;
    MathBox box;
    for (const Entry& entry : entries_) {
        std::vector<FormulaLine> lines = fittedLines(entry.forms, em, width - 2 * margin);
        if (lines.empty()) {
            lines = {{lettersBox(entry.excuse, Theme{.face = Face::Serif}.font(), 0.85 * em)}};
        }
        for (const FormulaLine& line : lines) {
            const double x = centred_ ? std::max(margin, (width - line.box.width) / 2)
                                      : margin + (&line == lines.data() ? 0 : em);
            const double y = std::ceil(box.below + 0.25 * em + std::max(line.box.above, 0.7 * em));
            box.place(line.box, {x, y});
            box.below = std::max(box.below, y + 0.2 * em);
        }
        box.below += 0.2 * em;
    }
    return box;
}

int EquationView::heightForWidth(int width) const {
    return qCeil(page(width).below);
}

QSize EquationView::sizeHint() const {
    return {width(), heightForWidth(width())};
}

void EquationView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().color(QPalette::WindowText));
    page(width()).paint(painter);
}

} // namespace symplab
