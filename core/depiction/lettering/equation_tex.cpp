#include "core/depiction/lettering/equation_tex.hpp"

#include <algorithm>

#include "core/depiction/lettering/tex_symbols.hpp"
#include "core/math/formula/spelling.hpp"

namespace symplab {
namespace {

std::string inBrackets(const std::string& tex) {
    return "\\left(" + tex + "\\right)";
}

/// A name of several letters stands upright, so that it does not look like a product.
std::string texOfWord(std::string_view word) {
    std::string escaped;
    int letters = 0;
    for (; !word.empty(); ++letters) {
        const std::string_view c = takeCharacter(word);
        escaped += (c == "_" ? "\\" : "") + std::string(c);
    }
    return letters > 1 ? "\\mathrm{" + escaped + "}" : escaped;
}

class ExpressionWriter {
public:
    explicit ExpressionWriter(bool script = false) : script_(script) {}

    std::string write(const Expression& expression) const {
        const std::vector<Expression>& parts = expression.parts;
        switch (expression.kind) {
            case Node::Number:
                return number(textOf(expression));
            case Node::Name:
                return name(expression);
            case Node::Negation:
                return "-" + part(parts[0], Node::Negation);
            case Node::Power:
                return base(parts[0]) + "^" + script(parts[1]);
            case Node::Call:
            case Node::List:
                return call(expression);
            case Node::Series:
                return "\\sum_{" + texOfWord(expression.text) + "=" + script(parts[1]) + "}^" +
                       script(parts[2]) + part(parts[0], Node::Sum);
            case Node::Product:
                return product(expression);
            default:
                break;
        }
        std::string tex;
        for (const Expression& term : parts) {
            tex += tex.empty() && !term.inverse ? write(term)
                                                : (term.inverse ? "-" : "+") + part(term, Node::Sum);
        }
        return tex;
    }

private:
    using Node = Expression::Kind;
    using Factors = std::vector<const Expression*>;

    static std::string script(const Expression& expression) {
        return "{" + ExpressionWriter(true).write(expression) + "}";
    }

    std::string part(const Expression& expression, Node within) const {
        return needsBrackets(expression, within) ? inBrackets(write(expression)) : write(expression);
    }

    static std::string number(const std::string& text) {
        if (text == "½") {
            return "\\tfrac{1}{2}";
        }
        const std::size_t e = text.find_first_of("eE");
        return e == std::string::npos
                   ? text
                   : text.substr(0, e) + "\\cdot10^{" + text.substr(e + (text[e + 1] == '+' ? 2 : 1)) + "}";
    }

    static std::string name(const Expression& expression) {
        const Symbol symbol = symbolOf(expression.text);
        const std::string lower =
            texOfWord(symbol.subscript) + (expression.parts.empty() ? "" : script(expression.parts[0]));
        return (expression.dotted ? "\\dot{" + texOfWord(symbol.letters) + "}" : texOfWord(symbol.letters)) +
               (lower.empty() ? "" : "_{" + lower + "}");
    }

    std::string base(const Expression& expression) const {
        const bool ambiguous =
            expression.kind == Node::Series || expression.kind == Node::Power ||
            (expression.kind == Node::Number && textOf(expression).find_first_of("eE") != std::string::npos);
        return ambiguous ? inBrackets(write(expression)) : part(expression, Node::Power);
    }

    std::string call(const Expression& expression) const {
        std::string inner;
        for (const Expression& argument : expression.parts) {
            inner += (inner.empty() ? "" : ",") + write(argument);
        }
        if (expression.text == "sqrt") {
            return "\\sqrt{" + inner + "}";
        }
        if (expression.text == "abs" || expression.text == "norm") {
            return "\\left|" + (expression.parts.size() > 1 ? inBrackets(inner) : inner) + "\\right|";
        }
        return (expression.text.empty() ? "" : "\\operatorname{" + expression.text + "}") + inBrackets(inner);
    }

    /// `bare` where a rule closes them in, so that one alone needs no brackets.
    std::string factors(const Factors& list, bool bare) const {
        std::string tex = list.empty() ? "1" : "";
        for (const Expression* factor : list) {
            const Expression* first = factor;
            while (first->kind == Node::Power || first->kind == Node::Product) {
                first = first->parts.data();
            }
            const bool leading = factor == list.front();
            const bool plain = (bare && list.size() == 1) || (leading && factor->kind == Node::Negation);
            const bool open = factor->kind == Node::Series && factor != list.back();
            const std::string next = open    ? inBrackets(write(*factor))
                                     : plain ? write(*factor)
                                             : part(*factor, Node::Product);
            const bool spaced = next.starts_with("\\operatorname") || next.starts_with("\\sum");
            tex += leading ? "" : first->kind == Node::Number ? "\\cdot " : spaced ? "" : "\\,";
            tex += next;
        }
        return tex;
    }

    std::string product(const Expression& expression) const {
        Factors over, under;
        for (const Expression& factor : expression.parts) {
            (factor.inverse ? under : over).push_back(&factor);
        }
        if (under.empty()) {
            return factors(over, false);
        }
        if (script_) {
            return factors(over, false) + "/" +
                   (under.size() > 1 ? inBrackets(factors(under, true)) : factors(under, false));
        }
        const bool negative = !over.empty() && over[0]->kind == Node::Negation;
        if (negative) {
            over[0] = over[0]->parts.data();
        }
        return (negative ? "-\\frac{" : "\\frac{") + factors(over, true) + "}{" + factors(under, true) + "}";
    }

    bool script_;
};

/// Reads a listed formula as a row of factors and signs. A pair of brackets is one factor, with all inside
/// it.
class ListingReader {
public:
    explicit ListingReader(std::string_view formula) : rest_(formula) {}

    std::string row(std::string_view end, bool stacked) {
        std::string done;
        std::vector<std::string> factors;
        const auto flush = [&] {
            std::string joined;
            for (const std::string& factor : factors) {
                joined += factor;
            }
            factors.clear();
            return joined;
        };
        for (skipSpaces(); !rest_.empty() && (end.empty() || !rest_.starts_with(end)); skipSpaces()) {
            if (stacked && rest_[0] == '/' && !factors.empty()) {
                rest_.remove_prefix(1);
                skipSpaces();
                const std::string over = factors.size() == 1 ? bare(flush()) : flush();
                done += "\\frac{" + over + "}{" + bare(factor()) + "}";
            } else if (const std::string next = sign(); !next.empty()) {
                done += flush() + next;
            } else {
                factors.push_back(factor());
            }
        }
        takeCharacter(rest_);
        return done + flush();
    }

private:
    void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

    static std::string bare(const std::string& factor) {
        return factor.starts_with('(') && factor.ends_with(')') ? factor.substr(1, factor.size() - 2)
                                                                : factor;
    }

    std::string_view word() const {
        return rest_.substr(0, rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    }

    /// What ends a product; empty where a factor follows.
    std::string sign() {
        if (const std::string text(word()); text.size() > 1 && !symbolNamed(text)) {
            rest_.remove_prefix(text.size());
            skipSpaces();
            return "\\text{ " + text + (word().size() > 1 || rest_.empty() ? "}" : " }");
        }
        std::string_view after = rest_;
        const std::string c(takeCharacter(after));
        if (c != "Σ" && c != "," && c != "+" && c != "−" && c != "=") {
            return {};
        }
        rest_ = after;
        return c == "Σ" ? "\\sum " : c == "," && rest_.starts_with("  ") ? ",\\quad " : c;
    }

    std::string factor() {
        if (const std::string text(word()); text.size() > 1) {
            rest_.remove_prefix(text.size());
            return "\\" + text + " " + scripts();
        }
        const std::string c(takeCharacter(rest_));
        const std::string end = c == "(" ? ")" : c == "[" ? "]" : c == "|" ? "|" : "";
        const std::string base = !end.empty() ? c + row(end, false) + end
                                 : c == "½"   ? "\\tfrac12"
                                 : c == "⅓"   ? "\\tfrac13"
                                              : c;
        return base + scripts();
    }

    std::string scripts() {
        std::string lower, upper;
        for (std::string_view after = rest_; !after.empty(); rest_ = after) {
            const std::string_view c = takeCharacter(after);
            const std::string_view down = c == "_" ? takeCharacter(after) : outOfScript(c, Script::Lower);
            const std::string_view up = c == "′" ? c : outOfScript(c, Script::Upper);
            if (down.empty() && up.empty()) {
                break;
            }
            lower += down;
            upper += up;
        }
        return (lower.empty() ? "" : "_{" + lower + "}") + (upper.empty() ? "" : "^{" + upper + "}");
    }

    std::string_view rest_;
};

} // namespace

std::string texOf(const Equation& equation) {
    const ExpressionWriter writer;
    return writer.write(equation.left) + "=" + writer.write(equation.right);
}

std::string texOfListing(std::string_view formula, bool stacked) {
    return ListingReader(formula).row("", stacked);
}

} // namespace symplab
