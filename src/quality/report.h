// Measures as a table for people, or as JSON.
#pragma once

#include "quality/figures.h"

namespace quoin::quality {

/// `file` names the source in each place.
std::string as_table(const Measures& measures, const std::string& file);
std::string as_json(const Measures& measures, const std::string& explanation = {});

/// "page 12 (x), column 2, book.fo:340"
std::string describe(const Place& place, const std::string& file);

} // namespace quoin::quality
