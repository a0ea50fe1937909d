// A recursive descent over TeX's notation. Whatever it does not understand makes the whole formula invalid.
#include "core/depiction/lettering/tex.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

#include "core/depiction/lettering/tex_symbols.hpp"

namespace symplab {
namespace {

constexpr std::size_t longestTex = 8000;
constexpr int deepestTex = 40;

constexpr std::array texSpaces = std::to_array<std::pair<std::string_view, double>>({{",", 3 / 18.0},
                                                                                     {":", 4 / 18.0},
                                                                                     {";", 5 / 18.0},
                                                                                     {" ", 1 / 3.0},
                                                                                     {"!", -3 / 18.0},
                                                                                     {"enspace", 0.5},
                                                                                     {"quad", 1},
                                                                                     {"qquad", 2}});

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

bool isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// A sign with nothing to join on one side is no operation: -x, a = -b, M_\odot. A bar opens where it is the
/// first of a pair.
void settleRoles(std::vector<MathNode>& list) {
    using enum MathNode::Role;
    MathNode* last = nullptr;
    std::vector<std::string_view> bars;
    for (MathNode& node : list) {
        if (node.kind == MathNode::Kind::Space) {
            continue;
        }
        const std::string& sign = (node.kind == MathNode::Kind::Scripts ? node.parts[0] : node).text;
        const bool afterOperand = last != nullptr && (last->role == Ordinary || last->role == Closing);
        if (node.role == Ordinary && isAmong(sign, {"|", "‖"})) {
            const bool closes = afterOperand && !bars.empty() && bars.back() == sign;
            closes ? bars.pop_back() : bars.push_back(sign);
            node.role = closes ? Closing : Opening;
        } else if (node.role == Binary && !afterOperand) {
            node.role = Ordinary;
        }
        if (last != nullptr && last->role == Binary &&
            (node.role == Relation || node.role == Closing || node.role == Punctuation)) {
            last->role = Ordinary;
        }
        last = &node;
    }
    if (last != nullptr && last->role == Binary) {
        last->role = Ordinary;
    }
}

class TexReader {
public:
    explicit TexReader(std::string_view tex) : rest_(tex) {}

    std::optional<MathNode> formula() {
        MathNode all = list({}, "");
        return valid_ && !all.empty() ? std::optional(std::move(all)) : std::nullopt;
    }

private:
    using Kind = MathNode::Kind;
    enum class Alphabet { Usual, Upright, Bold, BoldItalic, Script, DoubleStruck };
    struct Context {
        Alphabet alphabet = Alphabet::Usual;
        int depth = 0;
    };

    /// Nothing is left to read after it, so every loop ends.
    MathNode refuse() {
        valid_ = false;
        rest_ = {};
        return {};
    }

    void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size())); }

    /// A character, or a command with its backslash. Empty at the end.
    std::string_view peek() {
        skipSpaces();
        std::string_view after = rest_;
        if (takeCharacter(after) == "\\") {
            const auto letters = std::ranges::find_if_not(after, isAsciiLetter) - after.begin();
            after.remove_prefix(static_cast<std::size_t>(letters));
            if (letters == 0) {
                takeCharacter(after);
            }
        }
        return rest_.substr(0, rest_.size() - after.size());
    }

    std::string_view take() {
        const std::string_view token = peek();
        rest_.remove_prefix(token.size());
        return token;
    }

    bool takeIf(std::string_view token) { return peek() == token && take() == token; }

    static std::optional<Alphabet> alphabetNamed(std::string_view name) {
        using enum Alphabet;
        constexpr std::array names =
            std::to_array<std::pair<std::string_view, Alphabet>>({{"it", Usual},
                                                                  {"rm", Upright},
                                                                  {"sf", Upright},
                                                                  {"bf", Bold},
                                                                  {"cal", Script},
                                                                  {"scr", Script},
                                                                  {"bb", DoubleStruck}});
        const auto found = std::ranges::find(names, name, [](const auto& entry) { return entry.first; });
        return found == names.end() ? std::nullopt : std::optional(found->second);
    }

    MathNode list(Context context, std::string_view end) {
        MathNode group;
        while (!takeIf(end)) {
            const std::string_view next = peek();
            if (next.empty()) {
                return refuse();
            }
            if (isAmong(next, {"\\rm", "\\bf", "\\it", "\\cal"})) {
                context.alphabet = *alphabetNamed(take().substr(1));
            } else if (isAmong(next, {"\\big", "\\bigl", "\\bigr", "\\Big", "\\Bigl", "\\Bigr", "\\bigg",
                                      "\\biggl", "\\biggr", "\\displaystyle", "\\textstyle"})) {
                take();
            } else {
                group.parts.push_back(
                    scripted(isAmong(next, {"^", "_", "'"}) ? MathNode() : item(context), context));
            }
        }
        settleRoles(group.parts);
        return group;
    }

    MathNode scripted(MathNode base, const Context& context) {
        if (isAmong(peek(), {"\\limits", "\\nolimits"})) {
            take();
        }
        if (!isAmong(peek(), {"^", "_", "'"})) {
            return base;
        }
        MathNode node{.kind = Kind::Scripts, .parts = std::vector<MathNode>(3), .role = base.role};
        node.parts[0] = std::move(base);
        while (isAmong(peek(), {"^", "_", "'"})) {
            const std::string_view mark = take();
            MathNode& script = node.parts[mark == "_" ? 1 : 2];
            if (!script.empty()) {
                return refuse();
            }
            if (mark == "'") {
                node.text += "′";
            } else {
                script = argument(context);
            }
        }
        // The prime of a text font is raised already.
        std::vector<MathNode>& upper = node.parts[2].parts;
        for (; !upper.empty() && upper[0].kind == Kind::Symbol && upper[0].text == "′";
             upper.erase(upper.begin())) {
            node.text += "′";
        }
        return node;
    }

    /// Always a group.
    MathNode argument(const Context& context) {
        MathNode node = item(context);
        if (node.kind == Kind::Group) {
            return node;
        }
        MathNode group;
        group.parts.push_back(std::move(node));
        settleRoles(group.parts);
        return group;
    }

    MathNode item(Context context) {
        const std::string_view token = take();
        if (++context.depth > deepestTex ||
            isAmong(token, {"", "}", "^", "_", "&", "#", "$", "\\", "`", "\""}) ||
            static_cast<unsigned char>(token[0]) < ' ') {
            return refuse();
        }
        if (token == "{") {
            return list(context, "}");
        }
        if (token == "~") {
            return {.kind = Kind::Space, .width = 1 / 3.0};
        }
        return token[0] == '\\' ? command(token.substr(1), context)
                                : lettered(symbolFor(token == "'" ? "′" : token), context.alphabet);
    }

    static MathNode lettered(MathNode symbol, Alphabet alphabet) {
        using enum Alphabet;
        const char c = symbol.text[0];
        if ((alphabet == Script || alphabet == DoubleStruck) && c >= 'A' && c <= 'Z') {
            symbol.text = ornateCapital(c, alphabet == Script);
            symbol.italic = false;
        }
        symbol.italic = symbol.italic && alphabet != Upright && alphabet != Bold;
        symbol.bold = alphabet == Bold || alphabet == BoldItalic;
        return symbol;
    }

    MathNode command(std::string_view name, Context context) {
        if (std::optional<MathNode> symbol = symbolNamed(name)) {
            return lettered(std::move(*symbol), context.alphabet);
        }
        if (isAmong(name, {"{", "}", "%", "$", "_", "#", "&", "|"})) {
            return symbolFor(name == "|" ? "‖" : name);
        }
        for (const auto& [space, width] : texSpaces) {
            if (name == space) {
                return {.kind = Kind::Space, .width = width};
            }
        }
        if (isAmong(name, {"text", "textrm", "mbox", "operatorname"})) {
            return words(name == "operatorname" ? MathNode::Role::Operator : MathNode::Role::Ordinary);
        }
        if (const auto alphabet = isAmong(name, {"boldsymbol", "bm"}) ? Alphabet::BoldItalic
                                  : name.starts_with("math")          ? alphabetNamed(name.substr(4))
                                                                      : std::nullopt) {
            context.alphabet = *alphabet;
            return argument(context);
        }
        return structure(name, context);
    }

    MathNode structure(std::string_view name, const Context& context) {
        MathNode node{.text = std::string(name)};
        if (isAmong(name, {"frac", "dfrac", "tfrac"})) {
            node.kind = Kind::Fraction;
            node.parts.push_back(argument(context));
            node.parts.push_back(argument(context));
        } else if (name == "sqrt") {
            node.kind = Kind::Root;
            MathNode index = takeIf("[") ? list(context, "]") : MathNode();
            node.parts.push_back(argument(context));
            node.parts.push_back(std::move(index));
        } else if (isAmong(name, {"dot", "ddot", "bar", "hat", "tilde", "vec", "overline", "widehat",
                                  "widetilde"})) {
            node.kind = Kind::Accent;
            node.parts.push_back(argument(context));
        } else if (name == "left") {
            node.kind = Kind::Fence;
            node.parts.push_back(bracket(context));
            node.parts.push_back(list(context, "\\right"));
            node.parts.push_back(bracket(context));
        } else {
            return refuse();
        }
        return node;
    }

    MathNode bracket(const Context& context) {
        MathNode node = item(context);
        if (node.kind != Kind::Symbol || !isAmong(node.text, {".", "(", ")", "[", "]", "{", "}", "|", "‖",
                                                              "⟨", "⟩", "⌊", "⌋", "⌈", "⌉"})) {
            return refuse();
        }
        node.text = node.text == "." ? "" : node.text;
        return node;
    }

    MathNode words(MathNode::Role role) {
        if (!takeIf("{")) {
            return refuse();
        }
        MathNode node{.kind = Kind::Words, .role = role};
        for (std::string_view c = takeCharacter(rest_); c != "}"; c = takeCharacter(rest_)) {
            const bool escaped = c == "\\";
            c = escaped ? takeCharacter(rest_) : c;
            if (escaped ? !isAmong(c, {" ", ",", "{", "}", "%", "$", "_", "#", "&"})
                        : isAmong(c, {"", "{", "$"})) {
                return refuse();
            }
            node.text += c == "\n" || c == "~" || (escaped && c == ",") ? " " : c;
        }
        return node;
    }

    std::string_view rest_;
    bool valid_ = true;
};

std::string plainOperand(const MathNode& group) {
    const bool compound = std::ranges::any_of(group.parts, [](const MathNode& part) {
        return part.role == MathNode::Role::Binary || part.kind == MathNode::Kind::Fraction;
    });
    return compound ? "(" + plainTextOf(group) + ")" : plainTextOf(group);
}

std::string plainScript(const MathNode& group, Script script) {
    std::string moved;
    for (const MathNode& part : group.parts) {
        if (part.kind != MathNode::Kind::Symbol || inScript(part.text, script).empty()) {
            const std::string text = plainTextOf(group);
            return (script == Script::Upper ? "^" : "_") + (group.parts.size() > 1 ? "(" + text + ")" : text);
        }
        moved += inScript(part.text, script);
    }
    return moved;
}

} // namespace

std::optional<MathNode> parseTex(std::string_view tex) {
    return tex.size() > longestTex ? std::nullopt : TexReader(tex).formula();
}

std::string plainTextOf(const MathNode& formula) {
    using enum MathNode::Kind;
    using enum MathNode::Role;
    const std::vector<MathNode>& parts = formula.parts;
    switch (formula.kind) {
        case Symbol:
        case Words:
            return formula.text;
        case Space:
            return formula.width > 0 ? " " : "";
        case Scripts:
            return plainTextOf(parts[0]) + plainScript(parts[1], Script::Lower) + formula.text +
                   plainScript(parts[2], Script::Upper);
        case Fraction:
            return plainOperand(parts[0]) + "/" +
                   (parts[1].parts.size() > 1 ? "(" + plainTextOf(parts[1]) + ")" : plainOperand(parts[1]));
        case Root:
            return plainScript(parts[1], Script::Upper) + "√" + plainOperand(parts[0]);
        case Accent:
            return plainOperand(parts[0]) + (formula.text == "dot"             ? "\u0307"
                                             : formula.text == "ddot"          ? "\u0308"
                                             : formula.text == "vec"           ? "\u20d7"
                                             : formula.text.ends_with("hat")   ? "\u0302"
                                             : formula.text.ends_with("tilde") ? "\u0303"
                                                                               : "\u0304");
        default:
            break;
    }
    std::string text;
    MathNode::Role last = Opening;
    for (const MathNode& part : parts) {
        const auto apart = [](MathNode::Role role) { return role == Binary || role == Relation; };
        const bool spaced = apart(part.role) || apart(last) || last == Punctuation ||
                            (part.role == Operator && last != Opening) ||
                            (last == Operator && part.role != Opening);
        text += (spaced && !text.empty() ? " " : "") + plainTextOf(part);
        last = part.role;
    }
    return text;
}

} // namespace symplab
