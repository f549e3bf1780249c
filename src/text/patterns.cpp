#include "text/patterns.h"

#include "text/unicode.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace quoin::text {
namespace {

constexpr std::size_t longest_word = 100;

bool is_digit(char16_t c) {
    return c >= u'0' && c <= u'9';
}

std::u16string decode_file(std::string_view file) {
    const std::size_t end = std::min(file.find('\n'), file.size());
    std::string encoding(file.substr(0, std::min(file.find_first_of(" \r\n"), end)));
    if (encoding.starts_with("microsoft-cp")) {
        encoding.replace(0, std::string_view("microsoft-cp").size(), "windows-");
    }
    return decode(file.substr(end), encoding);
}

} // namespace

std::size_t Patterns::Level::slot(std::uint32_t from, char16_t letter) const {
    const std::size_t mask = edges_.size() - 1;
    // The nodes of one pattern are numbered in a row, so this keeps their edges close in memory.
    std::size_t index = ((std::size_t{from} * 2) + (std::size_t{letter} * (from < 4096 ? 40503 : 1))) & mask;
    for (std::size_t step = 1;
         edges_[index].to != 0 && (edges_[index].from != from || edges_[index].letter != letter);) {
        index = (index + step++) & mask;
    }
    return index;
}

void Patterns::Level::grow() {
    std::vector<Edge> old(edges_.size() * 4);
    old.swap(edges_);
    for (const Edge& edge : old) {
        if (edge.to != 0) {
            edges_[slot(edge.from, edge.letter)] = edge;
        }
    }
}

void Patterns::Level::add(std::u16string_view pattern) {
    while ((nodes_ + pattern.size()) * 2 > edges_.size()) {
        grow();
    }
    const auto first_value = static_cast<std::uint32_t>(values_.size());
    values_.push_back(0);
    Edge* edge = nullptr;
    for (const char16_t c : pattern) {
        if (is_digit(c)) {
            values_.back() = static_cast<std::uint8_t>(c - u'0');
            continue;
        }
        const std::uint32_t from = edge != nullptr ? edge->to : 0;
        edge = &edges_[slot(from, c)];
        if (edge->to == 0) {
            *edge = {.from = from, .to = nodes_++, .letter = c};
        }
        values_.push_back(0);
    }
    if (edge != nullptr) {
        edge->values = first_value;
    }
}

bool Patterns::Level::mark(std::u16string_view word, std::uint8_t* breaks) const {
    std::array<char16_t, longest_word + 2> dotted{u'.'};
    std::ranges::copy(word, dotted.begin() + 1);
    const std::size_t size = word.size() + 2;
    dotted[size - 1] = u'.';
    std::array<std::uint8_t, longest_word + 3> values{};
    for (std::size_t start = 0; start < size; ++start) {
        std::uint32_t node = 0;
        for (std::size_t end = start; end < size; ++end) {
            const Edge& edge = edges_[slot(node, dotted[end])];
            node = edge.to;
            if (node == 0) {
                break;
            }
            for (std::size_t i = 0; edge.values != 0 && start + i <= end + 1; ++i) {
                values[start + i] = std::max(values[start + i], values_[edge.values + i]);
            }
        }
    }
    bool any = false;
    for (std::size_t i = 1; i < word.size(); ++i) {
        breaks[i] = values[i + 1] % 2;
        any = any || breaks[i] != 0;
    }
    return any;
}

Patterns::Patterns(std::string_view file) {
    const std::u16string text = decode_file(file);
    for (std::u16string_view rest = text; !rest.empty();) {
        std::u16string_view line = rest.substr(0, rest.find(u'\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (line.empty() || line[0] == u'%' || line[0] == u'#' || read_setting(line)) {
            continue;
        }
        line = line.substr(0, line.find_first_of(u" \t\r"));
        if (line.find(u'/') == std::u16string_view::npos) {
            syllables_.add(line);
        }
    }
}

bool Patterns::read_setting(std::u16string_view line) {
    if (line[0] < u'A' || line[0] > u'Z') {
        return false;
    }
    if (line.starts_with(u"NEXTLEVEL")) {
        compounds_ = std::exchange(syllables_, {});
    }
    const std::array<std::pair<std::u16string_view, int*>, 4> minima{{{u"LEFTHYPHENMIN ", &remain_},
                                                                      {u"RIGHTHYPHENMIN ", &push_},
                                                                      {u"COMPOUNDLEFTHYPHENMIN ", &part_remain_},
                                                                      {u"COMPOUNDRIGHTHYPHENMIN ", &part_push_}}};
    for (const auto& [name, value] : minima) {
        if (line.starts_with(name) && line.size() > name.size() && is_digit(line[name.size()])) {
            *value = line[name.size()] - u'0';
        }
    }
    return true;
}

void Patterns::mark_parts(std::u16string_view word, std::uint8_t* breaks, bool starts_word, bool ends_word) const {
    if (!compounds_.empty() && compounds_.mark(word, breaks)) {
        for (std::size_t begin = 0, end = 1; end <= word.size(); ++end) {
            if (end == word.size() || breaks[end] != 0) {
                mark_parts(word.substr(begin, end - begin), breaks + begin, starts_word && begin == 0,
                           ends_word && end == word.size());
                begin = end;
            }
        }
        return;
    }
    syllables_.mark(word, breaks);
    for (int i = 1, size = static_cast<int>(word.size()); i < size; ++i) {
        if ((!starts_word && i < part_remain_) || (!ends_word && size - i < part_push_)) {
            breaks[i] = 0;
        }
    }
}

void Patterns::divide(std::u16string_view word, int remain, int push, std::vector<std::uint32_t>& offsets) const {
    remain = std::max(remain, remain_);
    push = std::max(push, push_);
    const auto size = static_cast<std::int64_t>(word.size());
    if (word.size() > longest_word || size < std::int64_t{remain} + push) {
        return;
    }
    std::array<std::uint8_t, longest_word + 1> breaks{};
    mark_parts(word, breaks.data(), true, true);
    for (std::int64_t i = std::max(remain, 1); i <= size - std::max(push, 1); ++i) {
        if (breaks[static_cast<std::size_t>(i)] != 0) {
            offsets.push_back(static_cast<std::uint32_t>(i));
        }
    }
}

} // namespace quoin::text
