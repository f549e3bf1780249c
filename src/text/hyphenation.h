// Where a run of text without spaces may be divided with a hyphen (XSL 7.10).
#pragma once

#include "text/patterns.h"

#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <string>

namespace quoin::text {

/// Words in lower case, with the offsets at which they may be divided.
using Exceptions = std::map<std::u16string, std::vector<std::uint32_t>>;

struct Hyphenation {
    const Patterns* patterns = nullptr; ///< without them, only soft hyphens count
    const Exceptions* exceptions = nullptr;
    int remain = 2;
    int push = 2;
    std::u16string hyphen = u"-";

    auto operator<=>(const Hyphenation&) const = default;
};

/// Ascending offsets into `run`, which may have punctuation round and between its words. Soft hyphens, where there are
/// any, are the only places.
std::vector<std::uint32_t> hyphenation_points(std::u16string_view run, const Hyphenation& rule);

/// The system's pattern files, each read on first use. Safe to use from many threads.
class Dictionaries {
public:
    /// These folders are searched before the system's.
    explicit Dictionaries(std::vector<std::string> folders = {});

    /// Those of the language and country, or else of the language in any country. Null if there are none.
    const Patterns* find(std::string_view language, std::string_view country);
    /// Reads what `find` is likely to be asked for.
    void expect(std::string_view language);

    /// From words written with their hyphens. Null if there are none. The list must outlive this object.
    const Exceptions* exceptions(std::span<const std::string> words);

    /// Those that have been found.
    [[nodiscard]] std::vector<std::string> files() const;

private:
    const Patterns* read(std::string_view language, std::string_view country);

    std::vector<std::string> folders_;
    mutable std::mutex mutex_;
    std::map<const std::string*, Exceptions> exceptions_;
    std::map<std::string, const Patterns*> by_name_;
    std::map<std::string, std::unique_ptr<Patterns>> by_file_;
};

} // namespace quoin::text
