// The figures that a corpus is held to, and their comparison with a new run. docs/quality.md describes the file.
#pragma once

#include "quality/figures.h"

#include <map>
#include <set>

namespace quoin::quality {

struct Record {
    std::map<std::string, double> figures;
    std::multiset<std::pair<std::string, std::uint32_t>> faults; ///< their words, with the source line
    std::map<std::string, std::string> materials;                ///< fonts and pattern files, with their fingerprints
};

/// By the documents' paths within the corpus.
using Baseline = std::map<std::string, Record>;

Record record_of(const Measures& measures, std::map<std::string, std::string> materials);

/// Throws `Error` with the line.
Baseline parse_baseline(std::string_view text);
std::string to_text(const Baseline& baseline);

struct Verdict {
    bool worse = false; ///< past a tolerance
    std::string words;  ///< empty if nothing changed
};

Verdict compare(const std::string& name, const Record& old, const Record& now, const Measures& measures);

} // namespace quoin::quality
