#include "core/depiction/lettering/tex_symbols.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace symplab {
namespace {

using Role = MathNode::Role;

struct Signs {
    Role role;
    bool italic;
    std::string_view list; ///< commands, each followed by its character and a space
};

// A character's first command is one that matplotlib 3.6 has. A star stands for none.
constexpr std::array signLists = std::to_array<Signs>({
    {Role::Ordinary, true,
     "alphaα betaβ gammaγ deltaδ *ϵ epsilonϵ varepsilonε zetaζ etaη thetaθ varthetaϑ iotaι kappaκ lambdaλ "
     "muμ nuν xiξ piπ varpiϖ rhoρ varrhoϱ sigmaσ varsigmaς tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω "
     "ellℓ hbarħ "},
    {Role::Ordinary, false,
     "GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ partial∂ nabla∇ infty∞ prime′ "
     "ldots… dots… cdots⋯ degree° top⊤ Reℜ Imℑ emptyset∅ forall∀ exists∃ angle∠ *| vert| Vert‖ "
     "backslash\\ "},
    {Role::Operator, false, "sum∑ prod∏ int∫ oint∮ iint∬ "},
    {Role::Binary, false,
     "*+ *− pm± mp∓ times× div÷ cdot⋅ *· circ∘ ast∗ star⋆ bullet∙ wedge∧ vee∨ cap∩ cup∪ oplus⊕ otimes⊗ odot⊙ "
     "dagger† *∖ setminus∖ "},
    {Role::Relation, false,
     "*= *< lt< *> gt> *: leq≤ le≤ geq≥ ge≥ neq≠ ne≠ approx≈ sim∼ simeq≃ cong≅ equiv≡ propto∝ ll≪ gg≫ "
     "lesssim≲ gtrsim≳ in∈ notin∉ subset⊂ subseteq⊆ rightarrow→ to→ leftarrow← leftrightarrow↔ mapsto↦ "
     "Rightarrow⇒ implies⇒ Leftrightarrow⇔ iff⇔ mid∣ parallel∥ *⊥ perp⊥ "},
    {Role::Opening, false, "*( *[ *{ lbrace{ langle⟨ lfloor⌊ lceil⌈ lvert| lVert‖ "},
    {Role::Closing, false, "*) *] *} *! rbrace} rangle⟩ rfloor⌋ rceil⌉ rvert| rVert‖ "},
    {Role::Punctuation, false, "*, *; colon: "},
});

constexpr std::array functionNames = std::to_array<std::string_view>(
    {"sin",  "cos",  "tan",  "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh",
     "cosh", "tanh", "coth", "exp", "log", "ln",  "lg",     "det",    "dim",    "ker",
     "arg",  "deg",  "max",  "min", "sup", "inf", "lim",    "gcd"});

struct Sign {
    std::string_view command;
    std::string_view character;
    Role role;
    bool italic;

    MathNode node() const {
        return {
            .kind = MathNode::Kind::Symbol, .text = std::string(character), .role = role, .italic = italic};
    }
};

struct SignIndex {
    std::map<std::string_view, Sign> byCommand;
    std::map<std::string_view, Sign> byCharacter;
};

const SignIndex& signIndex() {
    static const SignIndex index = [] {
        SignIndex made;
        for (const Signs& signs : signLists) {
            for (std::string_view rest = signs.list; !rest.empty();) {
                const std::string_view entry = rest.substr(0, rest.find(' '));
                rest.remove_prefix(entry.size() + 1);
                std::size_t last = entry.size() - 1;
                while ((entry[last] & 0xc0) == 0x80) {
                    --last;
                }
                const Sign sign{entry[0] == '*' ? "" : entry.substr(0, last), entry.substr(last), signs.role,
                                signs.italic};
                made.byCommand.emplace(entry.substr(0, last), sign);
                made.byCharacter.emplace(sign.character, sign);
            }
        }
        made.byCommand.erase("*");
        return made;
    }();
    return index;
}

/// Pairs of a character and its form in the script.
std::string_view scriptPairs(Script script) {
    return script == Script::Upper ? "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺−⁻iⁱnⁿTᵀ"
                                   : "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊−₋iᵢjⱼkₖnₙtₜxₓ";
}

std::string_view partnerOf(std::string_view character, Script script, bool toScript) {
    for (std::string_view rest = scriptPairs(script); !rest.empty();) {
        const std::string_view plain = takeCharacter(rest), moved = takeCharacter(rest);
        if (character == (toScript ? plain : moved)) {
            return toScript ? moved : plain;
        }
    }
    return {};
}

} // namespace

std::string_view takeCharacter(std::string_view& text) {
    std::size_t size = std::min<std::size_t>(1, text.size());
    while (size < text.size() && (text[size] & 0xc0) == 0x80) {
        ++size;
    }
    const std::string_view character = text.substr(0, size);
    text.remove_prefix(size);
    return character;
}

std::optional<MathNode> symbolNamed(std::string_view command) {
    if (std::ranges::count(functionNames, command) > 0) {
        return MathNode{.kind = MathNode::Kind::Words, .text = std::string(command), .role = Role::Operator};
    }
    const auto found = signIndex().byCommand.find(command);
    return found == signIndex().byCommand.end() ? std::nullopt : std::optional(found->second.node());
}

MathNode symbolFor(std::string_view character) {
    character = character == "-" ? "−" : character == "*" ? "∗" : character;
    if (const auto found = signIndex().byCharacter.find(character); found != signIndex().byCharacter.end()) {
        return found->second.node();
    }
    const char c = character.front();
    return Sign{"", character, Role::Ordinary, (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')}.node();
}

std::string_view commandFor(std::string_view character) {
    const auto found = signIndex().byCharacter.find(character);
    return found == signIndex().byCharacter.end() ? "" : found->second.command;
}

std::string ornateCapital(char letter, bool script) {
    // These were in Unicode before its mathematical alphabets, which have gaps for them.
    std::string_view early = script ? "BℬEℰFℱHℋIℐLℒMℳRℛ" : "CℂHℍNℕPℙQℚRℝZℤ";
    if (const std::size_t at = early.find(letter); at != std::string_view::npos) {
        early.remove_prefix(at + 1);
        return std::string(takeCharacter(early));
    }
    const int code = (script ? 0x1d49c : 0x1d538) + (letter - 'A');
    const auto byte = [code](int shift) { return static_cast<char>(0x80 | ((code >> shift) & 0x3f)); };
    return {'\xf0', byte(12), byte(6), byte(0)};
}

std::string_view inScript(std::string_view character, Script script) {
    return partnerOf(character, script, true);
}

std::string_view outOfScript(std::string_view character, Script script) {
    return partnerOf(character, script, false);
}

} // namespace symplab
