#include "pdf/capacity.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

namespace quoin::pdf {
namespace {

constexpr std::size_t longest_name = 127;
constexpr std::size_t longest_string = 32'767;
// Part 1 follows PDF 1.4.
constexpr std::size_t longest_string_of_part_1 = 65'535;
constexpr std::size_t longest_array_of_part_1 = 8191; // a dictionary may have 4,095 pairs, which comes to the same
constexpr double largest_real_of_part_1 = 32'767;

constexpr std::string_view token_ends = " \t\r\n\f/[]<>()%";

/// Moves past a string in parentheses, and returns its length in bytes.
std::size_t skip_literal(std::string_view syntax, std::size_t& at) {
    std::size_t length = 0;
    int depth = 1;
    for (++at; at < syntax.size(); ++length) {
        const char c = syntax[at++];
        if (c == '\\') {
            const std::size_t octal_digits = syntax.substr(at, 3).find_first_not_of("01234567");
            at += std::clamp<std::size_t>(octal_digits, 1, 3);
        } else if (c == '(') {
            ++depth;
        } else if (c == ')' && --depth == 0) {
            break;
        }
    }
    return length;
}

std::size_t skip_hexadecimal(std::string_view syntax, std::size_t& at) {
    const std::size_t start = at;
    at = std::min(syntax.find('>', at), syntax.size()) + 1;
    return (at - start - 1) / 2;
}

bool is_large_real(std::string_view word) {
    double value = 0;
    if (word.find('.') != std::string_view::npos) {
        std::from_chars(word.data(), word.data() + word.size(), value);
    }
    return std::abs(value) > largest_real_of_part_1;
}

} // namespace

std::string find_oversized(std::string_view syntax, int part) {
    std::vector<std::size_t> counts{0}; // of the elements in each array or dictionary that is open
    for (std::size_t at = 0; at < syntax.size();) {
        const char c = syntax[at];
        const bool is_doubled = at + 1 < syntax.size() && syntax[at + 1] == c;
        if (c == '[' || (c == '<' && is_doubled)) {
            ++counts.back();
            counts.push_back(0);
            at += c == '[' ? 1 : 2;
        } else if ((c == ']' || (c == '>' && is_doubled)) && counts.size() > 1) {
            if (part == 1 && counts.back() > longest_array_of_part_1) {
                return c == ']' ? "a list of more than 8,191 links, glyphs or pieces of text, which PDF/A-2 allows"
                                : "more than 4,095 resources in one place, which PDF/A-2 allows";
            }
            counts.pop_back();
            at += c == ']' ? 1 : 2;
        } else if (c == '(' || c == '<') {
            ++counts.back();
            const std::size_t length = c == '(' ? skip_literal(syntax, at) : skip_hexadecimal(syntax, at);
            if (length > (part == 1 ? longest_string_of_part_1 : longest_string)) {
                return "a line, title, description or address of " + std::to_string(length) +
                       " bytes, which is too long";
            }
        } else if (c != '/' && token_ends.find(c) != std::string_view::npos) {
            ++at;
        } else {
            const std::string_view word = syntax.substr(at, syntax.find_first_of(token_ends, at + 1) - at);
            at += word.size();
            if (word == "R" && counts.back() > 1) { // with the two numbers before it, one element
                --counts.back();
            } else {
                ++counts.back();
            }
            if (c == '/' &&
                word.size() > longest_name + 1 + (2 * static_cast<std::size_t>(std::ranges::count(word, '#')))) {
                return "a name of more than 127 bytes, " + std::string(word.substr(1, 24)) + "...";
            }
            if (part == 1 && c != '/' && is_large_real(word)) {
                return "the measure " + std::string(word) + ", beyond 32,767, which PDF/A-2 allows";
            }
        }
    }
    return {};
}

} // namespace quoin::pdf
