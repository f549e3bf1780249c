#include "driver/profile.h"

#include "base/diagnostics.h"
#include "fo/node.h"
#include "text/unicode.h"

#include <array>
#include <charconv>

namespace quoin {
namespace {

using breaking::Weights;

constexpr std::string_view format_version = "1";

struct Weight {
    std::string_view name;
    breaking::Demerits Weights::* member;
    /// Keeps sums far from overflow, and taste below the last resorts.
    breaking::Demerits most = 10'000'000'000;
};

constexpr auto weights = std::to_array<Weight>({
    {"line", &Weights::line, 10'000},
    {"hyphen", &Weights::hyphen},
    {"explicit-hyphen", &Weights::explicit_hyphen},
    {"second-hyphen", &Weights::second_hyphen},
    {"hyphen-ladder", &Weights::hyphen_ladder},
    {"split-last-word", &Weights::split_last_word, 5'000'000'000},
    {"scrap", &Weights::scrap},
    {"unlike-lines", &Weights::unlike_lines},
    {"repeated-word", &Weights::repeated_word},
    {"rag", &Weights::rag, 10'000},
    {"loosest-space", &Weights::loosest_space, 10'000},
    {"deepest-rag", &Weights::deepest_rag, 10'000},
    {"turn-hyphen", &Weights::turn_hyphen},
    {"short-page", &Weights::short_page},
    {"short-page-line", &Weights::short_page_line},
    {"split-row", &Weights::split_row},
    {"page-stretch", &Weights::page_stretch},
    {"moved-line", &Weights::moved_line},
    {"moved-page", &Weights::moved_page},
    {"short-last-page", &Weights::short_last_page},
    {"varied-spread", &Weights::varied_spread},
    {"uneven-band", &Weights::uneven_band},
    {"short-cell-line", &Weights::short_cell_line},
    {"side-float-waits", &Weights::side_float_waits},
    {"split-note", &Weights::split_note},
    {"split-short-note", &Weights::split_short_note},
    {"note-hyphen", &Weights::note_hyphen},
    {"float-on-facing-page", &Weights::float_on_facing_page},
    {"float-after-turn", &Weights::float_after_turn},
    {"float-above-opening", &Weights::float_above_opening},
    {"insert-page", &Weights::insert_page},
});
static_assert(weights.size() * sizeof(breaking::Demerits) == sizeof(Weights), "every weight has a name");

const Weight& checked(const std::string& name, std::int64_t value) {
    const auto* weight = std::ranges::find(weights, name, &Weight::name);
    if (weight == weights.end()) {
        throw Error("unknown setting \"" + name + '"');
    }
    if (value < 0 || value > weight->most) {
        throw Error(name + " takes a whole number from 0 to " + std::to_string(weight->most));
    }
    return *weight;
}

template <class Enum>
Enum choice(const std::string& name, const std::string& value, std::initializer_list<std::string_view> words) {
    const auto* found = std::ranges::find(words, value);
    if (found == words.end()) {
        std::string message = name + " takes one of:";
        for (const std::string_view word : words) {
            (message += ' ') += word;
        }
        throw Error(message);
    }
    return static_cast<Enum>(found - words.begin());
}

void apply(const std::string& name, std::string value, Options& options) {
    if (name == "lines") {
        options.lines = choice<LinePolicy>(name, value, {"first-fit", "best-fit", "total-fit"});
    } else if (name == "pages") {
        options.pages = choice<PagePolicy>(name, value, {"eager", "optimal", "joint"});
    } else if (name == "microtype") {
        options.microtype = choice<bool>(name, value, {"off", "on"});
    } else if (name == "version") {
        if (value != format_version) {
            throw Error("this profile has version " + value + ", and this Quoin reads version " +
                        std::string(format_version));
        }
    } else {
        std::erase(value, '_');
        std::int64_t number = -1;
        const bool whole =
            std::from_chars(value.data(), value.data() + value.size(), number).ptr == value.data() + value.size();
        checked(name, whole ? number : -1);
        options.weights[name] = number;
    }
}

/// Word processors and web pages put other spaces where a space was typed.
std::string with_plain_spaces(std::string_view line) {
    std::u16string characters = text::to_utf16(line);
    std::ranges::replace_if(characters, [](char16_t c) { return text::is_space(c); }, u' ');
    std::erase(characters, text::zero_width_space);
    return fo::collapsed(text::to_utf8(characters));
}

} // namespace

Weights weights_of(const Options& options) {
    Weights result;
    for (const auto& [name, value] : options.weights) {
        result.*checked(name, value).member = value;
    }
    return result;
}

std::optional<Diagnostic> apply_profile(const Source& profile, Options& options) {
    std::string_view rest = profile.bytes.substr(profile.bytes.starts_with("\uFEFF") ? 3 : 0);
    for (std::uint32_t number = 1; !rest.empty(); ++number) {
        const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
        const std::string line = with_plain_spaces(rest.substr(0, std::min(end, rest.find('#'))));
        rest.remove_prefix(std::min(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1), rest.size()));
        try {
            if (const std::size_t equals = line.find('='); equals != std::string::npos) {
                apply(fo::collapsed(line.substr(0, equals)), fo::collapsed(line.substr(equals + 1)), options);
            } else if (!line.empty()) {
                throw Error("a line of a profile has the form NAME = VALUE, in UTF-8");
            }
        } catch (const Error& error) {
            return Diagnostic{Diagnostic::Severity::error, profile.path, number, 1, error.what()};
        }
    }
    return std::nullopt;
}

} // namespace quoin
