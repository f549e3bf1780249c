#include "image/css.h"

#include <algorithm>

namespace quoin::image::css {
namespace {

constexpr std::string_view white_space = " \t\r\n\f";
constexpr int deepest_group = 16;

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

bool is_url_at(std::string_view text, std::size_t at) {
    return (text[at] == 'u' || text[at] == 'U') && lowered(text.substr(at, 4)) == "url(";
}

/// The end of the token at `at`. A string, an escape, a comment and a `url()` are one token each.
std::size_t end_of_token(std::string_view text, std::size_t at) {
    const auto after = [&](std::string_view mark, std::size_t from) {
        return std::min(text.find(mark, from), text.size() - mark.size()) + mark.size();
    };
    const auto is_quote = [&](std::size_t place) {
        return place < text.size() && (text[place] == '"' || text[place] == '\'');
    };
    if (is_quote(at)) {
        std::size_t end = at + 1;
        while (end < text.size() && text[end] != text[at] && text[end] != '\n') {
            end += text[end] == '\\' ? 2 : 1;
        }
        return std::min(end + 1, text.size());
    }
    if (is_url_at(text, at)) {
        const std::size_t first = text.find_first_not_of(white_space, at + 4);
        return after(")", is_quote(first) ? end_of_token(text, first) : at);
    }
    if (text.substr(at).starts_with("/*")) {
        return after("*/", at + 2);
    }
    return std::min(at + (text[at] == '\\' ? 2 : 1), text.size());
}

std::string without_comments(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view token = text.substr(at, end_of_token(text, at) - at);
        result += token.starts_with("/*") ? "" : token;
        at += token.size();
    }
    return result;
}

/// Removes the text up to the first of `stops` that is in no bracket, and returns it. The stop stays.
std::string_view take_until(std::string_view& text, std::string_view stops) {
    std::size_t at = 0;
    for (std::size_t depth = 0; at < text.size(); at = end_of_token(text, at)) {
        const char c = text[at];
        if (depth == 0 && stops.find(c) != std::string_view::npos) {
            break;
        }
        if (c == '(' || c == '[' || c == '{') {
            ++depth;
        } else if ((c == ')' || c == ']' || c == '}') && depth > 0) {
            --depth;
        }
    }
    const std::string_view taken = text.substr(0, at);
    text.remove_prefix(at);
    return taken;
}

void skip_stop(std::string_view& text) {
    text.remove_prefix(text.empty() ? 0 : 1);
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
    std::vector<std::string> items;
    for (; !text.empty(); skip_stop(text)) {
        if (const std::string_view item = trimmed(take_until(text, separators)); !item.empty()) {
            items.emplace_back(item);
        }
    }
    return items;
}

/// What a string or a `url()` holds.
std::string_view unquoted(std::string_view token) {
    if (!token.empty() && is_url_at(token, 0)) {
        token = trimmed(token.substr(4, token.size() - (token.ends_with(')') ? 5 : 4)));
    }
    const bool quoted = token.size() >= 2 && (token[0] == '"' || token[0] == '\'') && token.back() == token[0];
    return quoted ? token.substr(1, token.size() - 2) : token;
}

bool takes_media(std::string_view media, Sheet& sheet) {
    if (applies_in_print(media)) {
        return true;
    }
    const std::string query = lowered(media);
    // Paper is no screen, and is not dark.
    if (query.find('(') != std::string::npos && query.find("screen") == std::string::npos &&
        query.find("prefers-") == std::string::npos) {
        sheet.skipped_media.emplace_back(trimmed(media));
    }
    return false;
}

void add_rules(std::string_view text, Sheet& sheet, int depth) {
    while (!(text = trimmed(text)).empty()) {
        if (text.starts_with("<!--") || text.starts_with("-->")) { // allowed between rules, for the sake of old HTML
            text.remove_prefix(text[0] == '<' ? 4 : 3);
            continue;
        }
        const std::string_view prelude = take_until(text, text[0] == '@' ? "{;" : "{");
        std::string_view block;
        if (text.starts_with('{')) {
            skip_stop(text);
            block = take_until(text, "}");
        }
        skip_stop(text);
        if (!prelude.starts_with('@')) {
            sheet.rules.push_back({split(prelude, ","), parse_declarations(block)});
            continue;
        }
        const std::string keyword = lowered(prelude.substr(0, prelude.find_first_of(" \t\r\n\f\"'(")));
        const std::string_view rest = trimmed(prelude.substr(keyword.size()));
        if (keyword == "@import" && !rest.empty()) {
            if (const std::size_t end = end_of_token(rest, 0); takes_media(rest.substr(end), sheet)) {
                sheet.imports.emplace_back(unquoted(rest.substr(0, end)));
            }
        } else if (depth < deepest_group &&
                   (keyword == "@layer" || (keyword == "@supports" && !rest.starts_with("not")) ||
                    (keyword == "@media" && takes_media(rest, sheet)))) {
            add_rules(block, sheet, depth + 1);
        }
    }
}

} // namespace

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
    return text.substr(0, text.find_last_not_of(white_space) + 1);
}

Sheet parse_sheet(std::string_view text) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    Sheet sheet;
    add_rules(without_comments(text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0)), sheet, 0);
    return sheet;
}

std::vector<Declaration> parse_declarations(std::string_view text) {
    std::vector<Declaration> declarations;
    for (const std::string_view item : split(without_comments(text), ";")) {
        if (const std::size_t colon = item.find(':'); colon != std::string_view::npos) {
            declarations.push_back(
                {lowered(trimmed(item.substr(0, colon))), std::string(trimmed(item.substr(colon + 1)))});
        }
    }
    return declarations;
}

std::string with_urls(std::string_view value, const std::function<std::string(std::string_view)>& replace) {
    std::string result;
    for (std::size_t at = 0; at < value.size();) {
        const std::string_view token = value.substr(at, end_of_token(value, at) - at);
        result += is_url_at(value, at) ? "url(\"" + replace(unquoted(token)) + "\")" : std::string(token);
        at += token.size();
    }
    return result;
}

bool applies_in_print(std::string_view media) {
    const std::vector<std::string> queries = split(lowered(media), ",");
    return queries.empty() || std::ranges::any_of(queries, [](const std::string& query) {
               return query == "print" || query == "all" || query == "only print" || query == "not screen";
           });
}

std::vector<std::string> families_of(const Declaration& declaration) {
    std::string_view list = declaration.value;
    list = take_until(list, "!");
    if (declaration.name == "font") { // the families follow the size, which is the first number with a unit
        for (bool is_size = false; !is_size && !list.empty(); skip_stop(list)) {
            const std::string_view word = take_until(list, white_space);
            const std::size_t unit = word.find_first_not_of("0123456789.");
            is_size = unit > 0 && unit != std::string_view::npos;
        }
    } else if (declaration.name != "font-family") {
        return {};
    }
    std::vector<std::string> families = split(list, ",");
    for (std::string& family : families) {
        family = std::string(unquoted(family));
    }
    return families;
}

} // namespace quoin::image::css
