#include "image/svg_text.h"

#include "xml/escape.h"

#include <algorithm>

namespace quoin::image {

bool TextWriter::is_position(std::string_view name) {
    return std::ranges::count(names, name) > 0;
}

std::vector<std::string> TextWriter::items_of(std::string_view list) {
    constexpr std::string_view separators = " \t\r\n,";
    std::vector<std::string> items;
    for (std::size_t at = list.find_first_not_of(separators); at < list.size();) {
        items.emplace_back(list.substr(at, list.find_first_of(separators, at) - at));
        at = list.find_first_not_of(separators, at + items.back().size());
    }
    return items;
}

void TextWriter::enter(xml::Node element) {
    if (spans_.empty()) {
        count_ = 0;
        after_space_ = true;
    }
    Span span{.first = count_};
    for (std::size_t i = 0; i < names.size(); ++i) {
        span.lists[i] = items_of(element.attribute(names[i]).value_or(""));
    }
    spans_.push_back(std::move(span));
}

std::string TextWriter::position() const {
    std::string attributes;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto innermost = std::find_if(spans_.rbegin(), spans_.rend(), [&](const Span& span) {
            return count_ - span.first < span.lists[i].size();
        });
        if (innermost != spans_.rend() && count_ > innermost->first) {
            attributes += ' ' + std::string(names[i]) + "=\"" +
                          xml::escaped(innermost->lists[i][count_ - innermost->first]) + '"';
        }
    }
    return attributes;
}

std::string TextWriter::markup(std::string_view text, bool preserves_space, Lettering& lettering) {
    std::string result;
    bool in_own_span = false;
    while (!text.empty()) {
        std::size_t size = 1;
        while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) { // UTF-8 continues
            ++size;
        }
        const std::string character(text.substr(0, size));
        text.remove_prefix(size);
        const bool is_space = character == " " || character == "\t" || character == "\n" || character == "\r";
        if (is_space && !preserves_space && (after_space_ || character == "\n")) { // SVG 1.1, 10.15
            result += in_own_span ? "" : character;
            continue;
        }
        if (const std::string attributes = position(); !attributes.empty()) {
            result += (in_own_span ? "</tspan><tspan" : "<tspan") + attributes + " xml:space=\"preserve\">";
            in_own_span = true;
        }
        result += xml::escaped(character);
        if (!is_space) {
            lettering.characters.insert(character);
        }
        after_space_ = is_space;
        ++count_;
    }
    return in_own_span ? result + "</tspan>" : result;
}

} // namespace quoin::image
