// The pattern files are written for libhyphen, so it is the oracle for how they are to be read.
#include "base/files.h"
#include "base/folders.h"
#include "text/hyphenation.h"
#include "text/unicode.h"

#include <doctest/doctest.h>
#include <hyphen.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace quoin::text {
namespace {

using Offsets = std::vector<std::uint32_t>;

constexpr std::size_t sample_size = 10'000;

std::string installed(const std::string& folder, const std::string& name) {
    for (const std::filesystem::path& place : data_folders(folder)) {
        if (std::filesystem::exists(place / name)) {
            return place / name;
        }
    }
    FAIL(name, " is not installed");
    return {};
}

/// Words in lower case, evenly spread over a word list or a Hunspell dictionary.
std::vector<std::u16string> sample_of(const std::string& path, const std::string& encoding) {
    std::vector<std::string> lines;
    std::istringstream file(read_file(path));
    for (std::string line; std::getline(file, line);) {
        lines.push_back(line.substr(0, line.find_first_of("/\t\r")));
    }
    std::vector<std::u16string> words;
    for (std::size_t i = 0; i < lines.size(); i += (lines.size() / sample_size) + 1) {
        std::u16string word = decode(lines[i], encoding);
        std::ranges::transform(word, word.begin(), simple_lower);
        if (word.size() > 3 && word.size() < 60 && std::ranges::all_of(word, is_letter)) {
            words.push_back(word);
        }
    }
    return words;
}

class Oracle {
public:
    explicit Oracle(const std::string& path) : dictionary_(hnj_hyphen_load(path.c_str()), hnj_hyphen_free) {}

    /// The breaks that keep the spelling. Nothing if the file's encoding lacks a letter of the word.
    [[nodiscard]] std::optional<Offsets> divide(const std::u16string& word) const {
        const std::string utf8 = to_utf8(word);
        std::string bytes(utf8.size() + 1, '\0');
        UErrorCode status = U_ZERO_ERROR;
        const int size = ucnv_convert(dictionary_->cset, "UTF-8", bytes.data(), static_cast<int>(bytes.size()),
                                      utf8.data(), static_cast<int>(utf8.size()), &status);
        bytes.resize(static_cast<std::size_t>(size));
        if (decode(bytes, dictionary_->cset) != word) {
            return std::nullopt;
        }
        std::string marks(bytes.size() + 5, '0');
        char** replacements = nullptr;
        int* positions = nullptr;
        int* cuts = nullptr;
        hnj_hyphen_hyphenate3(dictionary_.get(), bytes.c_str(), size, marks.data(), nullptr, &replacements, &positions,
                              &cuts, 2, 2, 0, 0);
        Offsets breaks;
        for (std::uint32_t i = 0; i < word.size(); ++i) {
            const bool respells = replacements != nullptr && replacements[i] != nullptr;
            if (marks[i] % 2 != 0 && !respells) {
                breaks.push_back(i + 1);
            }
            std::free(respells ? replacements[i] : nullptr);
        }
        std::free(static_cast<void*>(replacements));
        std::free(positions);
        std::free(cuts);
        return breaks;
    }

private:
    std::unique_ptr<HyphenDict, decltype(&hnj_hyphen_free)> dictionary_;
};

std::string shown(std::u16string word, const Offsets& offsets) {
    std::for_each(offsets.rbegin(), offsets.rend(), [&](std::uint32_t offset) { word.insert(offset, 1, u'-'); });
    return to_utf8(word);
}

std::string divided(const std::string& file, const std::u16string& word) {
    Offsets offsets;
    Patterns(file).divide(word, 2, 2, offsets);
    return shown(word, offsets);
}

TEST_CASE("thousands of words of each language divide as libhyphen divides them") {
    struct Language {
        std::string patterns;
        std::string folder;
        std::string words;
        std::string encoding = "UTF-8";
    };
    // The first six are all of Debian's that have a level for compounds.
    const std::vector<Language> languages{
        {"de_DE", "dict", "ngerman"},       {"fr", "dict", "french"},
        {"ca_ES", "dict", "catalan"},       {"hr_HR", "hunspell", "hr_HR.dic"},
        {"mn_MN", "hunspell", "mn_MN.dic"}, {"sl_SI", "hunspell", "sl_SI.dic", "ISO-8859-2"},
        {"nl_NL", "dict", "dutch"},         {"en_US", "dict", "american-english"},
        {"hu_HU", "hunspell", "hu_HU.dic"}, {"en_GB", "dict", "american-english"},
    };
    for (const Language& language : languages) {
        const std::string path = installed("hyphen", "hyph_" + language.patterns + ".dic");
        const Oracle oracle(path);
        const Patterns patterns(read_file(path));
        std::size_t compared = 0;
        std::size_t differing = 0;
        std::string examples;
        for (const std::u16string& word : sample_of(installed(language.folder, language.words), language.encoding)) {
            const std::optional<Offsets> expected = oracle.divide(word);
            Offsets found;
            patterns.divide(word, 2, 2, found);
            compared += expected ? 1 : 0;
            if (expected && found != *expected && ++differing < 8) {
                examples += ' ' + shown(word, found) + " for " + shown(word, *expected);
            }
        }
        INFO(language.patterns, examples);
        CHECK(compared > 5000);
        CHECK(differing == 0);
    }
}

TEST_CASE("with two levels only the longest match counts, and with one all do") {
    // At the "c" of "abcd", the beginning of the second pattern hides the first.
    CHECK(divided("UTF-8\nb1c\nabcx1\n", u"abcd") == "ab-cd");
    CHECK(divided("UTF-8\nb1c\nabcx1\nNEXTLEVEL\n", u"abcd") == "abcd");
    CHECK(divided("UTF-8\nb1c\nabcx1\nNEXTLEVEL\n", u"xbcd") == "xb-cd");
    // Russian's file was not prepared for libhyphen's rule. This is the division that its orthography gives.
    CHECK(divided(read_file(installed("hyphen", "hyph_ru_RU.dic")), u"государство") == "го-су-дар-ство");
}

TEST_CASE("a break that would change the spelling is not made, nor a plain one in its place") {
    CHECK(divided("UTF-8\ns1s\n", u"esszé") == "es-szé");
    CHECK(divided("UTF-8\ns1s\nes5szé/sz=,2,1\n", u"esszé") == "esszé");
    CHECK(divided("UTF-8\n.es5szé1re/sz=,2,1\n", u"esszére") == "esszé-re");
}

} // namespace
} // namespace quoin::text
