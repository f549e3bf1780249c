// Name trees and number trees (ISO 32000-1, 7.9.6 and 7.9.7).
#pragma once

#include "pdf/file.h"

#include <span>

namespace quoin::pdf {

/// `kind` is `Names` or `Nums`. The entries are sorted, and their keys are in PDF syntax too.
ObjectId add_tree(File& file, const std::string& kind, std::span<const Entry> entries);

} // namespace quoin::pdf
