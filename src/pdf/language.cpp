#include "pdf/language.h"

#include "fo/words.h"
#include "text/unicode.h"

#include <algorithm>
#include <span>

namespace quoin::pdf {
namespace {

constexpr std::size_t longest_subtag = 8;

/// Also splits the name of a POSIX locale, such as `de_DE.UTF-8`.
std::vector<std::string> subtags_of(std::string_view text) {
    std::vector<std::string> subtags;
    for (text = fo::trim(text.substr(0, text.find_first_of(".@"))); !text.empty();) {
        subtags.push_back(fo::lower_case(text.substr(0, text.find_first_of("-_"))));
        text.remove_prefix(std::min(subtags.back().size() + 1, text.size()));
    }
    return subtags;
}

bool is_alphabetic(std::string_view subtag, std::size_t least, std::size_t most) {
    return subtag.size() >= least && subtag.size() <= most && std::ranges::all_of(subtag, fo::is_letter);
}

std::string with_capitals(std::string subtag, std::size_t count) {
    for (char& letter : std::span(subtag).first(count)) {
        letter = static_cast<char>(letter - 'a' + 'A');
    }
    return subtag;
}

} // namespace

std::string language_tag(const fo::Node& node, const Standards& standards, Diagnostics& diagnostics) {
    const std::string stated = node.language();
    if (stated.empty()) {
        return {};
    }
    const std::vector<std::string> subtags = subtags_of(stated);
    if (subtags.empty() || !is_alphabetic(subtags[0], 2, longest_subtag)) {
        diagnostics.warn(node.position,
                         "the language \"" + stated + "\" is not a tag such as en-GB, and is not marked");
        return {};
    }
    std::string tag = subtags[0].size() == 3 ? text::short_language(subtags[0]) : subtags[0];
    for (const std::string& subtag : std::span(subtags).subspan(1)) {
        if (is_alphabetic(subtag, 4, 4)) { // a script
            tag += '-' + with_capitals(subtag, 1);
        } else if (is_alphabetic(subtag, 2, 2)) {
            return tag + '-' + with_capitals(subtag, 2);
        } else if (subtag.size() == 3 && std::ranges::all_of(subtag, fo::is_digit) && standards.pdf_a != 1) {
            return tag + '-' + subtag; // PDF/A-1 follows RFC 1766, which has no digits
        }
    }
    return tag;
}

} // namespace quoin::pdf
