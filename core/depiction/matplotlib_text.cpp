// Writes each formula again from its tree, so that only commands which mathtext has are used.
#include "core/depiction/matplotlib_text.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cctype>

#include "core/depiction/lettering/marked_text.hpp"
#include "core/depiction/lettering/tex_symbols.hpp"

namespace symplab {
namespace {

class MathtextWriter {
public:
    explicit MathtextWriter(bool display, bool script = false) : display_(display), script_(script) {}

    /// A group's parts, without braces round them.
    std::string list(const MathNode& group) const {
        std::string text;
        for (const MathNode& part : group.parts) {
            const std::string next = write(part);
            // A space ends a command's name.
            const std::size_t last =
                text.find_last_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
            const bool named = last != std::string::npos && text[last] == '\\';
            text += named && std::isalpha(static_cast<unsigned char>(next[0])) != 0 ? " " + next : next;
        }
        return text;
    }

private:
    using Kind = MathNode::Kind;
    using Role = MathNode::Role;

    /// Mathtext refuses an empty argument.
    std::string argument(const MathNode& group) const {
        return "{" + (group.empty() ? "\\," : list(group)) + "}";
    }

    static std::string character(std::string_view c) {
        if (const std::string_view command = commandFor(c); !command.empty()) {
            return fmt::format("\\{}", command);
        }
        return c == "−"                                             ? "-"
               : c == "#"                                           ? "{\\#}"
               : c.find_first_of("{}%$_") != std::string_view::npos ? fmt::format("\\{}", c)
                                                                    : std::string(c);
    }

    std::string symbol(const MathNode& node, Role role) const {
        std::string text = character(node.text);
        const MathNode usual = symbolFor(node.text);
        if (node.bold || (usual.italic && !node.italic)) {
            return (node.bold ? "\\mathbf{" : "\\mathrm{") + text + "}";
        }
        // A brace before a sign takes the space round it away.
        return usual.role == Role::Binary && (role != Role::Binary || script_) ? "{" + text + "}" : text;
    }

    static std::string words(const MathNode& node) {
        if (node.role == Role::Operator && symbolNamed(node.text).value_or(MathNode()).kind == Kind::Words) {
            return "\\" + node.text;
        }
        std::string text;
        for (std::string_view rest = node.text; !rest.empty();) {
            const std::string_view c = takeCharacter(rest);
            // Mathtext has no text mode, and reads these characters as mathematics or not at all.
            constexpr std::string_view refused = " -'\"`^";
            constexpr std::array standIns{"\\ ", "‐", "’", "”", "‘", "ˆ"};
            const std::size_t at = refused.find(c);
            text += at != std::string_view::npos ? standIns[at]
                    : c.size() > 1               ? std::string(c)
                    : c == "+"                   ? "{+}"
                                                 : character(c);
        }
        return (node.role == Role::Operator && !text.empty() ? "\\operatorname{" : "\\mathrm{") + text + "}";
    }

    std::string scripts(const MathNode& node) const {
        const MathtextWriter small(false, true);
        const MathNode& base = node.parts[0];
        std::string text = base.kind == Kind::Symbol ? symbol(base, node.role) : write(base);
        // Mathtext stacks the limits of a bare sum, where TeX does so only in a display.
        const bool stacks = node.role == Role::Operator && base.kind == Kind::Symbol &&
                            (base.text == "∑" || base.text == "∏");
        if ((stacks && !display_) || base.kind == Kind::Space) {
            text = "{" + text + "}";
        }
        text += node.parts[1].empty() ? "" : "_" + small.argument(node.parts[1]);
        std::string upper;
        for (std::string_view primes = node.text; !takeCharacter(primes).empty();) {
            upper += "\\prime ";
        }
        upper += small.list(node.parts[2]);
        return upper.empty() ? text : text + "^{" + upper + "}";
    }

    /// Mathtext stretches a bracket only on its usual side, and takes a script after it only outside braces.
    static std::string fence(const std::string& left, const std::string& inner, const std::string& right) {
        const auto is = [](const std::string& sign, Role role) {
            return !sign.empty() && symbolFor(sign).role == role;
        };
        if (is(left, Role::Closing) || is(right, Role::Opening)) {
            return "{" + character(left) + inner + character(right) + "}";
        }
        return "{\\left" + (left.empty() ? "." : character(left)) + inner + "\\right" +
               (right.empty() ? "." : character(right)) + "}";
    }

    std::string write(const MathNode& node) const {
        const std::vector<MathNode>& parts = node.parts;
        switch (node.kind) {
            case Kind::Symbol:
                return symbol(node, node.role);
            case Kind::Words:
                return words(node);
            case Kind::Space:
                return node.width == 3 / 18.0 ? "\\,"
                       : node.width == 1      ? "\\quad"
                                              : fmt::format("\\hspace{{{:.3}}}", node.width);
            case Kind::Scripts:
                return scripts(node);
            case Kind::Fraction: {
                const MathtextWriter inner(false, script_);
                const bool large = node.text == "dfrac" || (node.text == "frac" && display_);
                return (large ? "\\dfrac" : "\\frac") + inner.argument(parts[0]) + inner.argument(parts[1]);
            }
            case Kind::Root:
                return "\\sqrt" + (parts[1].empty() ? "" : "[" + argument(parts[1]) + "]") +
                       argument(parts[0]);
            case Kind::Accent:
                return "\\" + node.text + argument(parts[0]);
            case Kind::Fence:
                return fence(parts[0].text, argument(parts[1]), parts[2].text);
            case Kind::Group:
                break;
        }
        return "{" + list(node) + "}";
    }

    bool display_;
    bool script_;
};

} // namespace

std::string matplotlibText(std::string_view text) {
    std::string written;
    // Both programs take a label line by line.
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        written += start > 0 ? "\n" : "";
        for (const TextPart& part : splitAtFormulas(text.substr(start, end - start))) {
            if (part.kind != TextPart::Kind::Text) {
                written +=
                    "$" + MathtextWriter(part.kind == TextPart::Kind::Display).list(part.formula) + "$";
                continue;
            }
            for (const char c : part.text) {
                written += c == '$' ? "\\$" : std::string(1, c);
            }
        }
        start = end + 1;
    }
    return written;
}

} // namespace symplab
