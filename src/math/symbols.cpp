#include "math/symbols.h"

#include <algorithm>
#include <array>

namespace quoin::math {
namespace {

constexpr double thin = 3.0 / 18;
constexpr double medium = 4.0 / 18;
constexpr double thick = 5.0 / 18;

constexpr std::u32string_view fences = U"()[]{}|‖⌈⌉⌊⌋⟦⟧⟨⟩〈〉";
constexpr std::u32string_view binary = U"+−±∓×÷·⋅∗*∘∙∧∨∩∪⊕⊖⊗⊙⊎⊓⊔∖⋆†‡";
constexpr std::u32string_view sums = U"∑∏∐⋀⋁⋂⋃⨀⨁⨂⨄⨆";
constexpr std::u32string_view integrals = U"∫∬∭∮∯∰⨌";
constexpr std::u32string_view tight = U"!'′″‴./\\∂∇∀∃¬…°%\u2061\u2062\u2063\u2064";
constexpr std::u32string_view wide = U"←→↔⇐⇒⇔↦⏞⏟⏜⏝⎴⎵";
constexpr std::u32string_view accents = U"^ˆ~˜¯‾_ˇ˘˙¨´`→";
constexpr std::u32string_view combined =
    U"\u0302\u0302\u0303\u0303\u0305\u0305\u0332\u030C\u0306\u0307\u0308\u0301\u0300\u20D7";

/// Where each alphabet starts among the Mathematical Alphanumeric Symbols; zero if it has none.
struct Alphabet {
    std::string_view variant;
    char32_t latin;
    char32_t greek;
    char32_t digits;
};

constexpr auto alphabets = std::to_array<Alphabet>({
    {"bold", 0x1D400, 0x1D6A8, 0x1D7CE},
    {"italic", 0x1D434, 0x1D6E2, 0},
    {"bold-italic", 0x1D468, 0x1D71C, 0x1D7CE},
    {"script", 0x1D49C, 0, 0},
    {"bold-script", 0x1D4D0, 0, 0x1D7CE},
    {"fraktur", 0x1D504, 0, 0},
    {"double-struck", 0x1D538, 0, 0x1D7D8},
    {"bold-fraktur", 0x1D56C, 0, 0x1D7CE},
    {"sans-serif", 0x1D5A0, 0, 0x1D7E2},
    {"bold-sans-serif", 0x1D5D4, 0x1D756, 0x1D7EC},
    {"sans-serif-italic", 0x1D608, 0, 0x1D7E2},
    {"sans-serif-bold-italic", 0x1D63C, 0x1D790, 0x1D7EC},
    {"monospace", 0x1D670, 0, 0x1D7F6},
});

/// Letters that Unicode had encoded before, and left out of those alphabets.
struct Stray {
    std::string_view variant;
    std::u32string_view plain;
    std::u32string_view styled;
};

constexpr auto strays = std::to_array<Stray>({{"italic", U"h", U"ℎ"},
                                              {"script", U"BEFHILMRego", U"ℬℰℱℋℐℒℳℛℯℊℴ"},
                                              {"fraktur", U"CHIRZ", U"ℭℌℑℜℨ"},
                                              {"double-struck", U"CHNPQRZ", U"ℂℍℕℙℚℝℤ"}});

} // namespace

Operator operator_of(std::u32string_view text, Form form) {
    if (text.size() > 1 &&
        std::ranges::all_of(text, [](char32_t c) { return (c | 0x20) >= U'a' && (c | 0x20) <= U'z'; })) {
        const bool takes_limits =
            text.starts_with(U"lim") || text == U"max" || text == U"min" || text == U"sup" || text == U"inf";
        return {.before = form == Form::prefix ? 0 : thin, .after = thin, .moves_limits = takes_limits};
    }
    const char32_t c = text.size() == 1 ? text[0] : U'=';
    const auto is_in = [&](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
    if (is_in(fences)) {
        const bool is_relation = form == Form::infix && c == U'|';
        return {.before = is_relation ? thin : 0, .after = is_relation ? thin : 0, .stretches = true};
    }
    if (is_in(sums) || is_in(integrals)) {
        return {
            .before = form == Form::prefix ? 0 : thin, .after = thin, .is_large = true, .moves_limits = is_in(sums)};
    }
    if (c == U',' || c == U';') {
        return {.after = thin};
    }
    const bool is_accent = is_in(accents) || (c >= 0x300 && c < 0x370) || (c >= 0x20D0 && c < 0x20F0);
    double space = is_in(binary) ? medium : thick;
    space = is_in(tight) || text.empty() || (is_in(binary) && form != Form::infix) ? 0 : space;
    return {.before = space,
            .after = space,
            .stretches = c == U'↑' || c == U'↓',
            .widens = is_accent || is_in(wide),
            .is_accent = is_accent};
}

char32_t styled(char32_t c, std::string_view variant) {
    for (const Stray& stray : strays) {
        if (const std::size_t at = stray.plain.find(c); stray.variant == variant && at != std::u32string_view::npos) {
            return stray.styled[at];
        }
    }
    const auto* alphabet = std::ranges::find(alphabets, variant, &Alphabet::variant);
    if (alphabet == alphabets.end()) {
        return c;
    }
    if ((c | 0x20) >= U'a' && (c | 0x20) <= U'z') {
        return alphabet->latin + (c >= U'a' ? c - U'a' + 26 : c - U'A');
    }
    if (c >= U'0' && c <= U'9') {
        return alphabet->digits != 0 ? alphabet->digits + (c - U'0') : c;
    }
    constexpr std::u32string_view greek = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    const std::size_t at = greek.find(c);
    return alphabet->greek != 0 && at != std::u32string_view::npos ? alphabet->greek + static_cast<char32_t>(at) : c;
}

char32_t combining(char32_t accent) {
    const std::size_t at = accents.find(accent);
    return at != std::u32string_view::npos ? combined[at] : accent;
}

} // namespace quoin::math
