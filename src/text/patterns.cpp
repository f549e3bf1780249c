#include "text/patterns.h"

#include "text/unicode.h"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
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

constexpr unsigned is_prefix = 1;
constexpr unsigned is_pattern = 2;

std::uint64_t extended(std::uint64_t hash, char16_t letter) {
    return (std::rotl(hash, 23) + letter + 1) * 0x9E3779B97F4A7C15;
}

bool has_letters(std::u16string_view pattern, std::u16string_view letters) {
    std::size_t count = 0;
    return std::ranges::all_of(
               pattern, [&](char16_t c) { return is_digit(c) || (count < letters.size() && letters[count++] == c); }) &&
           count == letters.size();
}

/// What is stored of a hash in a table where 0 marks a free entry.
std::uint32_t check_of(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash) | 1U;
}

/// Takes a number from the start of `text`, with the comma after it.
std::size_t take_number(std::u16string_view& text) {
    std::size_t number = 0;
    for (; !text.empty() && is_digit(text[0]); text.remove_prefix(1)) {
        number = std::min((number * 10) + (text[0] - u'0'), longest_word);
    }
    text.remove_prefix(text.starts_with(u',') ? 1 : 0);
    return number;
}

/// A pattern such as `as5szon/sz=,2,1` changes the spelling at its break: the numbers say from which letter, and for
/// how many. Such a break is not made, and a weaker pattern must not make a plain one there, so its digit is made even.
void forbid_respelling(std::span<char16_t> pattern, std::u16string_view change) {
    std::size_t first = 0;
    std::size_t last = pattern.size();
    if (const std::size_t comma = change.find(u','); comma != std::u16string_view::npos) {
        change.remove_prefix(comma + 1);
        first = std::max<std::size_t>(take_number(change), 1) - 1;
        last = first + take_number(change);
    }
    std::size_t letters = 0;
    for (char16_t& c : pattern) {
        if (!is_digit(c)) {
            letters += c == u'.' ? 0 : 1;
        } else if (letters >= first && letters <= last && (c - u'0') % 2 != 0) {
            c = c == u'9' ? u'8' : c + 1;
        }
    }
}

} // namespace

Patterns::Level::Level(const std::vector<std::u16string_view>& patterns, Matching matching)
    : empty_(patterns.empty()), slots_(std::bit_ceil((patterns.size() * 3 / 2) + 2)), prefixes_(slots_.size() * 8),
      shift_(static_cast<unsigned>(64 - std::countr_zero(prefixes_.size() * 4))) {
    const auto note = [&](std::uint64_t hash, unsigned what) {
        prefixes_[bit(hash) / 4] |= what << (bit(hash) % 4 * 2);
    };
    std::array<char16_t, longest_word + 2> letters{};
    std::array<std::uint64_t, longest_word + 2> last_hashes{};
    std::vector<std::uint64_t> beginnings;
    for (const std::u16string_view pattern : patterns) {
        std::uint64_t hash = 0;
        std::size_t size = 0;
        for (const char16_t c : pattern) {
            if (!is_digit(c) && size++ < letters.size()) {
                letters[size - 1] = c;
                hash = extended(hash, c);
                // Most beginnings are shared with the pattern before.
                if (std::exchange(last_hashes[size - 1], hash) != hash) {
                    note(hash, is_prefix);
                    beginnings.push_back(hash);
                }
            }
        }
        if (size <= letters.size()) {
            note(hash, is_pattern);
            slots_[slot(hash, {letters.data(), size})] = {pattern.data(), static_cast<std::uint32_t>(pattern.size()),
                                                          static_cast<std::uint32_t>(hash)};
        }
    }
    if (matching == Matching::longest) {
        beginnings_.resize(std::bit_ceil((beginnings.size() * 3 / 2) + 2));
        for (const std::uint64_t hash : beginnings) {
            beginnings_[beginning(hash)] = check_of(hash);
        }
    }
}

std::size_t Patterns::Level::beginning(std::uint64_t hash) const {
    const std::size_t mask = beginnings_.size() - 1;
    std::size_t index = (hash >> 32) & mask;
    while (beginnings_[index] != 0 && beginnings_[index] != check_of(hash)) {
        index = (index + 1) & mask;
    }
    return index;
}

std::size_t Patterns::Level::slot(std::uint64_t hash, std::u16string_view letters) const {
    std::size_t index = home(hash);
    while (slots_[index].pattern != nullptr &&
           (slots_[index].check != static_cast<std::uint32_t>(hash) || !has_letters(slots_[index].text(), letters))) {
        index = (index + 1) & (slots_.size() - 1);
    }
    return index;
}

bool Patterns::Level::mark(std::u16string_view word, std::uint8_t* breaks) const {
    std::array<char16_t, longest_word + 2> dotted{u'.'};
    std::ranges::copy(word, dotted.begin() + 1);
    const std::size_t size = word.size() + 2;
    dotted[size - 1] = u'.';
    std::array<std::uint8_t, longest_word + 3> values{};
    struct Hit {
        std::uint64_t hash;
        std::size_t start;
        std::size_t size;
    };
    thread_local std::vector<Hit> hits;
    hits.clear();
    std::array<std::uint64_t, longest_word + 2> hashes{}; // by end
    std::size_t taken = 0; // with `Matching::longest`, each letter before this one ends a longer beginning
    for (std::size_t start = 0; start < size; ++start) {
        std::uint64_t hash = 0;
        std::size_t end = start;
        for (; end < size; ++end) {
            hash = hashes[end] = extended(hash, dotted[end]);
            const unsigned known = prefixes_[bit(hash) / 4] >> (bit(hash) % 4 * 2);
            if ((known & is_prefix) == 0) {
                break;
            }
            if ((known & is_pattern) != 0 && end >= taken) {
                __builtin_prefetch(&slots_[home(hash)]);
                hits.push_back({hash, start, end + 1 - start});
            }
        }
        for (; !beginnings_.empty() && end > std::max(taken, start); --end) {
            taken = beginnings_[beginning(hashes[end - 1])] != 0 ? end : taken;
        }
    }
    for (const Hit& hit : hits) {
        __builtin_prefetch(slots_[home(hit.hash)].pattern);
    }
    for (const Hit& hit : hits) {
        std::size_t at = hit.start;
        for (const char16_t c : slots_[slot(hit.hash, {&dotted[at], hit.size})].text()) {
            if (is_digit(c)) {
                values[at] = std::max(values[at], static_cast<std::uint8_t>(c - u'0'));
            } else {
                ++at;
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

Patterns::Patterns(std::string_view file) : text_(decode_file(file)) {
    std::vector<std::u16string_view> patterns;
    Matching matching = Matching::all;
    for (std::u16string_view rest = text_; !rest.empty();) {
        const std::u16string_view line = rest.substr(0, rest.find(u'\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (line.starts_with(u"NEXTLEVEL")) {
            matching = Matching::longest;
            compounds_ = Level(std::exchange(patterns, {}), matching);
        } else if (!line.empty() && line[0] != u'%' && line[0] != u'#' && !read_setting(line)) {
            const auto* end = std::ranges::find_if(line, [](char16_t c) { return c <= u' ' || c == u'/'; });
            const std::u16string_view pattern = patterns.emplace_back(line.begin(), end);
            if (end != line.end() && *end == u'/') {
                forbid_respelling({text_.begin() + (pattern.data() - text_.data()), pattern.size()}, {end, line.end()});
            }
        }
    }
    syllables_ = Level(patterns, matching);
}

bool Patterns::read_setting(std::u16string_view line) {
    if (line[0] < u'A' || line[0] > u'Z') {
        return false;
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
