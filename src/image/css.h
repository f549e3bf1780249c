// As much of CSS's syntax as it takes to find a style sheet's references and selectors.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::image::css {

struct Declaration {
    std::string name; ///< in lower case
    std::string value;
};

struct Rule {
    std::vector<std::string> selectors;
    std::vector<Declaration> declarations;
};

/// What applies in print. The rules within `@media`, `@layer` and `@supports` are listed with the others.
struct Sheet {
    std::vector<std::string> imports;
    std::vector<Rule> rules;
    std::vector<std::string> skipped_media; ///< queries that depend on the device's features
};

Sheet parse_sheet(std::string_view text);
/// The content of a `style` attribute.
std::vector<Declaration> parse_declarations(std::string_view text);

/// The value, with each reference in a `url()` replaced.
std::string with_urls(std::string_view value, const std::function<std::string(std::string_view)>& replace);
/// Whether a list of media is empty, or names `print` or `all` without a condition.
bool applies_in_print(std::string_view media);
/// The families that a declaration of `font-family` or `font` lists, without quotes. None for any other.
std::vector<std::string> families_of(const Declaration& declaration);

std::string_view trimmed(std::string_view text);

} // namespace quoin::image::css
