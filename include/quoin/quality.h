// Measuring, comparing and guarding the quality of breaks. docs/quality.md describes the figures.
#pragma once

#include "quoin/quoin.h"

#include <span>

#pragma GCC visibility push(default)
namespace quoin {

struct ReportOptions {
    bool json = false;
    /// The page, counted from 1, whose end is to be explained instead; or 0.
    std::size_t explain = 0;
};

/// These two report failure as `format` does.
bool report(const Source& source, std::ostream& out, const Options& options = {}, const ReportOptions& how = {});

struct Setting {
    std::string name;
    Source source;
    Options options;
};

/// Writes one self-contained web page.
bool compare(std::span<const Setting> settings, std::ostream& html);

struct Regression {
    bool passed = false;
    bool complete = false; ///< every document could be set, so `baseline` may be stored
    std::string words;     ///< what got better or worse, and where
    std::string baseline;  ///< of this run
};

/// Sets every `.fo` file in and below `folder`, and compares it with `baseline`, the text of an earlier run's.
Regression regress(const std::string& folder, const std::optional<Source>& baseline, const Options& options = {});

} // namespace quoin
#pragma GCC visibility pop
