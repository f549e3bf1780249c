#include "text/hyphenation.h"

#include "base/files.h"
#include "base/folders.h"
#include "text/unicode.h"

#include <algorithm>
#include <filesystem>
#include <ranges>

namespace quoin::text {
namespace {

namespace fs = std::filesystem;

/// Identifiers, file names and addresses must not gain a hyphen.
bool is_code(std::u16string_view run) {
    for (std::size_t i = 0; i < run.size(); ++i) {
        const char16_t c = run[i];
        const bool inner_dot =
            c == u'.' && i > 0 && i + 1 < run.size() && is_letter(run[i - 1]) && is_letter(run[i + 1]);
        const bool inner_digit = c >= u'0' && c <= u'9' && i + 1 < run.size() && is_letter(run[i + 1]);
        if (inner_dot || inner_digit || c == u'_' || c == u'@' || c == u'\\' || c == u'=') {
            return true;
        }
    }
    return false;
}

/// Patterns know only composed letters in lower case.
void add_word_points(std::u16string_view run, std::size_t begin, std::size_t end, const Hyphenation& rule,
                     std::vector<std::uint32_t>& points) {
    thread_local std::u16string letters;
    thread_local std::vector<std::uint32_t> starts;
    letters.clear();
    starts.clear();
    for (std::size_t i = begin; i < end; ++i) {
        if (i > begin && is_mark(run[i])) {
            const std::u16string pair = composed(std::u16string{letters.back(), run[i]});
            if (pair.size() == 1) {
                letters.back() = pair[0];
                continue;
            }
        }
        letters += simple_lower(run[i]);
        starts.push_back(static_cast<std::uint32_t>(i));
    }
    const auto first = static_cast<std::ptrdiff_t>(points.size());
    if (rule.exceptions != nullptr && rule.exceptions->contains(letters)) {
        std::ranges::copy(rule.exceptions->at(letters), std::back_inserter(points));
    } else if (rule.patterns != nullptr) {
        rule.patterns->divide(letters, rule.remain, rule.push, points);
    }
    std::transform(points.begin() + first, points.end(), points.begin() + first,
                   [](std::uint32_t i) { return starts[i]; });
    std::erase_if(points, [&](std::uint32_t offset) { return is_mark(run[offset]); });
}

std::string upper_ascii(std::string_view text) {
    return to_utf8(to_upper(to_utf16(text), "en"));
}

/// The file of that name in the first folder that has one.
fs::path find_named(std::span<const std::string> folders, const std::string& name) {
    std::error_code error;
    for (const std::string& folder : folders) {
        if (const fs::path path = fs::path(folder) / ("hyph_" + name + ".dic"); fs::exists(path, error)) {
            return path;
        }
    }
    return {};
}

fs::path find_in_any_country(const fs::path& folder, const std::string& language) {
    std::error_code error;
    fs::path first;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        const fs::path& path = entry.path();
        if (path.filename().string().starts_with("hyph_" + language + '_') && path.extension() == ".dic" &&
            (first.empty() || path < first)) {
            first = path;
        }
    }
    return first;
}

/// A file for the country wins wherever it is. Otherwise the first folder that knows the language does.
fs::path find_file(std::span<const std::string> folders, const std::string& language, const std::string& country) {
    fs::path path = find_named(folders, language + '_' + country);
    for (const std::string& folder : folders) {
        for (const std::string& name : {language, language + '_' + upper_ascii(language)}) {
            path = path.empty() ? find_named({&folder, 1}, name) : path;
        }
        path = path.empty() ? find_in_any_country(folder, language) : path;
    }
    std::error_code error;
    return path.empty() ? path : fs::canonical(path, error);
}

} // namespace

std::vector<std::uint32_t> hyphenation_points(std::u16string_view run, const Hyphenation& rule) {
    std::vector<std::uint32_t> points;
    for (std::size_t i = 1; i + 1 < run.size(); ++i) {
        if (run[i] == soft_hyphen && run[i + 1] != soft_hyphen) {
            points.push_back(static_cast<std::uint32_t>(i + 1));
        }
    }
    if ((rule.patterns == nullptr && rule.exceptions == nullptr) ||
        run.find(soft_hyphen) != std::u16string_view::npos || is_code(run)) {
        return points;
    }
    for (std::size_t begin = 0; begin < run.size(); ++begin) {
        std::size_t end = begin;
        while (end < run.size() && (is_letter(run[end]) || is_mark(run[end]))) {
            ++end;
        }
        if (end - begin > 1) {
            add_word_points(run, begin, end, rule, points);
        }
        begin = end;
    }
    return points;
}

Dictionaries::Dictionaries(std::vector<std::string> folders) : folders_(std::move(folders)) {
    std::ranges::copy(data_folders("hyphen"), std::back_inserter(folders_));
}

std::vector<std::string> Dictionaries::files() const {
    const std::scoped_lock lock(mutex_);
    std::vector<std::string> paths;
    for (const auto& [path, patterns] : by_file_) {
        if (patterns && std::ranges::count(by_name_ | std::views::values, patterns.get()) > 0) {
            paths.push_back(path);
        }
    }
    return paths;
}

const Exceptions* Dictionaries::exceptions(std::span<const std::string> words) {
    if (words.empty()) {
        return nullptr;
    }
    const std::scoped_lock lock(mutex_);
    const auto [known, is_new] = exceptions_.try_emplace(words.data());
    for (const std::string& word : is_new ? words : words.first(0)) {
        std::u16string letters;
        std::vector<std::uint32_t> offsets;
        for (const char16_t c : composed(to_utf16(word))) {
            if (c != u'-') {
                letters += simple_lower(c);
            } else if (letters.size() > (offsets.empty() ? 0 : offsets.back())) {
                offsets.push_back(static_cast<std::uint32_t>(letters.size()));
            }
        }
        std::erase(offsets, letters.size());
        known->second[letters] = offsets;
    }
    return &known->second;
}

const Patterns* Dictionaries::find(std::string_view language, std::string_view country) {
    const std::scoped_lock lock(mutex_);
    const std::string name = std::string(language) + '/' + std::string(country);
    const auto known = by_name_.find(name);
    return known != by_name_.end() ? known->second : by_name_[name] = read(language, country);
}

void Dictionaries::expect(std::string_view language) {
    const std::scoped_lock lock(mutex_);
    read(language, {});
}

const Patterns* Dictionaries::read(std::string_view language, std::string_view country) {
    const auto is_name = [](std::string_view name) {
        return std::ranges::all_of(
            name, [](char c) { return c == '-' || c == '_' || is_letter(static_cast<char32_t>(c & 0x7F)); });
    };
    if (language.empty() || !is_name(language)) {
        return nullptr;
    }
    // Stylesheets often put a whole tag, such as en-GB, in `language`.
    if (const std::size_t dash = language.find_first_of("-_"); dash != std::string_view::npos && country.empty()) {
        country = language.substr(dash + 1);
    }
    const fs::path path = find_file(folders_, short_language(language), is_name(country) ? upper_ascii(country) : "");
    std::unique_ptr<Patterns>& patterns = by_file_[path];
    if (!patterns && !path.empty()) {
        patterns = std::make_unique<Patterns>(read_file(path));
    }
    return patterns.get();
}

} // namespace quoin::text
