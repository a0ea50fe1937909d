// The rules and their measures follow Knuth, The TeXbook (1984), chapter 18 and appendix G, with the height
// of the letter x and of the minus sign taken from the font.
#include "widgets/formulas/typesetter.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "widgets/formulas/faces.hpp"
#include "widgets/formulas/math_shapes.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

using MathKind = MathNode::Kind;
using MathRole = MathNode::Role;

/// What all parts of one formula share. Lengths are in ems.
struct MathFont {
    explicit MathFont(Face face)
        : font(Theme{.face = face}.font()),
          axis(-extentOf("−", font).ink.center().y()),
          xHeight(-extentOf("x", font).ink.top()),
          rule(face == Face::Serif ? 0.05 : 0.065),
          // The signs of a sans face have room round them already.
          spacing(face == Face::Serif ? 1 : 0.7) {}

    QFont font;
    double axis;
    double xHeight;
    double rule;
    double spacing;
};

/// The symbol that a node consists of, if it is no more than one.
const MathNode* soleSymbol(const MathNode& node) {
    return node.kind == MathKind::Symbol                            ? &node
           : node.kind == MathKind::Group && node.parts.size() == 1 ? soleSymbol(node.parts[0])
           : node.kind == MathKind::Accent                          ? soleSymbol(node.parts[0])
                                                                    : nullptr;
}

bool isIntegral(const MathNode& node) {
    return node.text == "∫" || node.text == "∮" || node.text == "∬";
}

class Typesetter {
public:
    Typesetter(const MathFont& font, double em, bool display) : font_(&font), em_(em), display_(display) {}

    MathBox list(std::span<const MathNode> nodes) const {
        MathBox box;
        for (std::size_t i = 0; i < nodes.size();) {
            const double x = box.width + gapBefore(nodes, i);
            // A number or an upright word is drawn as one text, so that a search finds it.
            MathNode run{.kind = MathKind::Words, .bold = nodes[i].bold};
            for (; i < nodes.size() && joins(nodes[i], run); ++i) {
                run.text += nodes[i].text;
            }
            const MathBox next = set(run.text.empty() ? nodes[i++] : run);
            box.place(next, {x, 0});
            box.width = x + next.width;
        }
        return box;
    }

    double gapBefore(std::span<const MathNode> nodes, std::size_t index) const {
        using enum MathRole;
        std::size_t before = index;
        while (before > 0 && nodes[before - 1].kind == MathKind::Space) {
            --before;
        }
        if (before == 0 || nodes[index].kind == MathKind::Space) {
            return 0;
        }
        const MathRole left = nodes[before - 1].role, right = nodes[index].role;
        const MathNode& next = nodes[index].kind == MathKind::Scripts ? nodes[index].parts[0] : nodes[index];
        const bool named =
            (left == Operator && (right == Operator || right == Ordinary) && next.kind != MathKind::Fence) ||
            (right == Operator && (left == Ordinary || left == Closing));
        if (named || level_ > 0) {
            return named ? em_ * 3 / 18 : 0;
        }
        const bool related = (left == Relation) != (right == Relation) && left != Opening &&
                             right != Closing && right != Punctuation;
        return related                             ? font_->spacing * em_ * 5 / 18
               : left == Binary || right == Binary ? font_->spacing * em_ * 4 / 18
               : left == Punctuation               ? em_ * 3 / 18
                                                   : 0;
    }

private:
    static bool joins(const MathNode& node, const MathNode& run) {
        return node.kind == MathKind::Symbol && node.role == MathRole::Ordinary && !node.italic &&
               node.bold == run.bold;
    }

    /// Scripts are 0.7 times as large, and all that lie deeper are half as large.
    Typesetter smaller() const {
        Typesetter small(*font_, level_ == 0 ? 0.7 * em_ : level_ == 1 ? em_ * 5 / 7 : em_, false);
        small.level_ = level_ + 1;
        return small;
    }

    QFont fontOf(const MathNode& node) const {
        QFont font = font_->font;
        font.setItalic(node.italic);
        font.setBold(node.bold);
        return font;
    }

    /// How far a slanted letter leans out on its right.
    double overhang(const MathNode& symbol) const {
        const LetterExtent extent = extentOf(qText(symbol.text), fontOf(symbol));
        return symbol.italic ? std::max(0.0, extent.ink.right() - extent.advance) * em_ : 0;
    }

    MathBox set(const MathNode& node) const {
        switch (node.kind) {
            case MathKind::Symbol:
                return node.role == MathRole::Operator ? largeOperator(node) : letter(node);
            case MathKind::Words:
                return lettersBox(qText(node.text), fontOf(node), em_);
            case MathKind::Space:
                return {.width = node.width * em_};
            case MathKind::Scripts:
                return scripts(node);
            case MathKind::Fraction:
                return fraction(node);
            case MathKind::Root:
                return underRoot(set(node.parts[0]), smaller().smaller().set(node.parts[1]), em_,
                                 font_->rule * em_);
            case MathKind::Accent:
                return accent(node);
            case MathKind::Fence:
                return fence(node);
            case MathKind::Group:
                break;
        }
        return list(node.parts);
    }

    MathBox letter(const MathNode& symbol) const {
        const QString text = qText(symbol.text);
        const QFont font = fontOf(symbol);
        // The bar of a text font may be no higher than a capital.
        if (text == "|") {
            return stretched(symbol, 0.92 * em_, 1);
        }
        MathBox box;
        box.place(lettersBox(text, font, em_), {std::max(0.0, -extentOf(text, font).ink.left()) * em_, 0});
        box.width += overhang(symbol);
        return box;
    }

    /// A sign made `height` high, with its middle on the axis. It grows wider by the factor `wider`.
    MathBox stretched(const MathNode& symbol, double height, double wider) const {
        const QString text = qText(symbol.text);
        const LetterExtent extent = extentOf(text, fontOf(symbol));
        MathBox box = lettersBox(text, fontOf(symbol), wider * em_);
        const double em = height / std::max(extent.ink.height(), 0.1), axis = font_->axis * em_;
        box.letters[0].scale.rheight() *= em / (wider * em_);
        box.letters[0].at.setY(-axis - extent.ink.center().y() * em);
        box.width = std::max(box.width, (extent.ink.right() + 0.06) * wider * em_);
        box.above = height / 2 + axis;
        box.below = height / 2 - axis;
        return box;
    }

    double inkHeight(const MathNode& symbol) const {
        return std::max(extentOf(qText(symbol.text), fontOf(symbol)).ink.height(), 0.1) * em_;
    }

    MathBox largeOperator(const MathNode& symbol) const {
        const double height = (isIntegral(symbol) ? (display_ ? 2 : 1.2) : (display_ ? 1.35 : 1)) * em_;
        const double factor = height / inkHeight(symbol);
        return stretched(symbol, height, isIntegral(symbol) ? std::min(factor, 1.35) : factor);
    }

    MathBox limits(const MathBox& sign, const MathBox& lower, const MathBox& upper) const {
        const double width = std::max({sign.width, lower.width, upper.width}), gap = 0.14 * em_;
        MathBox box;
        box.place(sign, {(width - sign.width) / 2, 0});
        box.place(lower, {(width - lower.width) / 2, lower.width > 0 ? sign.below + gap + lower.above : 0});
        box.place(upper, {(width - upper.width) / 2, upper.width > 0 ? -sign.above - gap - upper.below : 0});
        return box;
    }

    MathBox scripts(const MathNode& node) const {
        const MathNode& base = node.parts[0];
        MathBox box = set(base);
        const MathBox lower = smaller().set(node.parts[1]), upper = smaller().set(node.parts[2]);
        const bool large = base.kind == MathKind::Symbol && base.role == MathRole::Operator;
        if (display_ && node.text.empty() && base.role == MathRole::Operator &&
            (large ? !isIntegral(base)
                   : QStringList{"lim", "max", "min", "sup", "inf"}.contains(qText(base.text)))) {
            return limits(box, lower, upper);
        }
        const MathNode* symbol = large ? nullptr : soleSymbol(base);
        const bool low = symbol != nullptr || base.kind == MathKind::Words;
        const bool hasLower = !node.parts[1].empty(), hasUpper = !node.parts[2].empty();
        const double x = font_->xHeight * em_;
        double rise = std::max({low ? 0 : box.above - 0.3 * em_, 0.39 * em_, upper.below + x / 4});
        double drop = std::max({low ? 0 : box.below + 0.04 * em_,
                                (hasUpper || !node.text.empty() ? 0.25 : 0.17) * em_, lower.above - 0.8 * x});
        if (const double lack = 0.16 * em_ - (rise - upper.below) - (drop - lower.above);
            hasLower && hasUpper && lack > 0) {
            rise += lack / 2;
            drop += lack / 2;
        }
        const double tuck = symbol != nullptr ? overhang(*symbol) : isIntegral(base) ? 0.4 * box.width : 0;
        const double end = box.width;
        const MathBox primes = lettersBox(qText(node.text).replace("′′", "″"), font_->font, em_);
        const double after = end + (symbol != nullptr && symbol->italic ? 0.04 : 0.01) * em_;
        box.place(lower, {end - tuck, hasLower ? drop : 0});
        box.place(primes, {after, 0});
        box.place(upper, {after + primes.width, hasUpper ? -rise : 0});
        box.width += 0.04 * em_;
        return box;
    }

    MathBox fraction(const MathNode& node) const {
        const bool large = node.text == "dfrac" || (node.text == "frac" && display_);
        Typesetter inner = large ? *this : smaller();
        inner.display_ = false;
        const MathBox over = inner.set(node.parts[0]), under = inner.set(node.parts[1]);
        const double axis = font_->axis * em_, rule = font_->rule * em_, side = 0.1 * em_;
        const double gap = rule / 2 + (large ? 0.13 : 0.08) * em_;
        const double width = std::max(over.width, under.width) + 0.14 * em_;
        MathBox box{.width = width + 2 * side};
        box.place(over, {side + (width - over.width) / 2,
                         -axis - std::max(gap + over.below, (large ? 0.4 : 0.15) * em_)});
        box.place(ruleBox(width, rule), {side, -axis});
        box.place(under, {side + (width - under.width) / 2,
                          -axis + std::max(gap + under.above, (large ? 0.9 : 0.6) * em_)});
        return box;
    }

    MathBox accent(const MathNode& node) const {
        const MathBox base = set(node.parts[0]);
        const MathNode* symbol = soleSymbol(node.parts[0]);
        const double y = std::max(base.above, font_->xHeight * em_) + 0.09 * em_;
        // On a slanted letter it follows the slant.
        const double x = symbol != nullptr && symbol->italic && node.text != "overline"
                             ? (base.width - overhang(*symbol)) / 2 + 0.2 * (y - 0.22 * em_)
                             : base.width / 2;
        MathBox box = base;
        box.place(accentBox(node.text, base.width, em_, font_->rule * em_), {x, -y});
        return box;
    }

    MathBox fence(const MathNode& node) const {
        const MathBox inner = set(node.parts[1]);
        const double axis = font_->axis * em_;
        const double height = 2 * std::max(inner.above - axis, inner.below + axis);
        const auto bracket = [&](const MathNode& sign) {
            if (sign.text.empty() || height <= 1.35 * em_) {
                return letter(sign);
            }
            const bool bar = sign.text == "|" || sign.text == "‖";
            return stretched(sign, height, bar ? 1 : std::min(std::pow(height / inkHeight(sign), 0.3), 1.5));
        };
        return bracket(node.parts[0]).append(inner).append(bracket(node.parts[2]));
    }

    const MathFont* font_;
    double em_;
    bool display_;
    int level_ = 0;
};

/// How bad a break before each node is: 0 after a wide space or before words, 1 before a sign, 2 before a
/// slash, and 2 more for each bracket round it. Negative where there can be none.
std::vector<int> breakCosts(std::span<const MathNode> nodes) {
    std::vector<int> costs(nodes.size(), -1);
    int depth = 0;
    std::size_t start = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const MathNode& node = nodes[i];
        const bool sign = node.role == MathRole::Relation ||
                          (node.role == MathRole::Binary && node.text != "⋅" && node.text != "×");
        const bool clause = i > 0 && (nodes[i - 1].width >= 1 ||
                                      (node.text.starts_with(' ') && nodes[i - 1].kind != MathKind::Words));
        if (clause) {
            costs[i] = 2 * depth;
            start = i;
        } else if (sign && i > start + 1) {
            costs[i] = 2 * depth + 1;
        } else if (node.text == "/" && depth == 0) {
            costs[i] = 2;
        }
        depth = std::max(0, depth + (node.role == MathRole::Opening) - (node.role == MathRole::Closing));
    }
    return costs;
}

class LineBreaker {
public:
    LineBreaker(const Typesetter& setter, std::span<const MathNode> nodes, double width)
        : setter_(setter), nodes_(nodes), costs_(breakCosts(nodes)), width_(width) {}

    /// The lines of the nodes from `begin` to `end`, broken where that costs least.
    std::vector<FormulaLine> lines(std::size_t begin, std::size_t end) const {
        std::size_t last = end;
        while (last > begin + 1 && nodes_[last - 1].kind == MathKind::Space) {
            --last;
        }
        FormulaLine whole{setter_.list(nodes_.subspan(begin, last - begin)),
                          setter_.gapBefore(nodes_, begin)};
        for (std::size_t i = begin; i > 0 && nodes_[i - 1].kind == MathKind::Space; --i) {
            whole.gap += setter_.list(nodes_.subspan(i - 1, 1)).width;
        }
        int least = -1;
        for (std::size_t i = begin + 1; i < end; ++i) {
            least = costs_[i] >= 0 && (least < 0 || costs_[i] < least) ? costs_[i] : least;
        }
        if (whole.box.width <= width_ || least < 0 || least > dearest) {
            return {whole};
        }
        std::vector<FormulaLine> all;
        for (std::size_t from = begin, to = begin + 1; from < end; ++to) {
            if (to < end && costs_[to] != least) {
                continue;
            }
            const std::vector<FormulaLine> more = lines(std::exchange(from, to), to);
            const bool fits =
                !all.empty() && least > 0 && all.back().box.width + more[0].gap + more[0].box.width <= width_;
            if (fits) {
                all.back().box.append(more[0].box, more[0].gap);
            }
            all.insert(all.end(), more.begin() + (fits ? 1 : 0), more.end());
        }
        return all;
    }

private:
    static constexpr int dearest = 5;

    Typesetter setter_;
    std::span<const MathNode> nodes_;
    std::vector<int> costs_;
    double width_;
};

} // namespace

MathBox typeset(const MathNode& formula, const MathStyle& style) {
    const MathFont font(style.face);
    return Typesetter(font, style.em, style.display).list(formula.parts);
}

std::vector<FormulaLine> typesetLines(const MathNode& formula, const MathStyle& style, double width) {
    const MathFont font(style.face);
    return LineBreaker(Typesetter(font, style.em, style.display), formula.parts, width)
        .lines(0, formula.parts.size());
}

} // namespace symplab
