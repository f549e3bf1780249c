// The ways to share the content of a band evenly among its columns.
#pragma once

#include "page/galleys.h"

namespace quoin::page {

/// Content that is known to fit in a band.
struct BandContent {
    galley::Cursor from;
    galley::Cursor to;
    Length height;             ///< in which it fits
    breaking::Cost violations; ///< with which it does
};

/// The lowest band that holds the content in good lines, and violates no more. At a higher effort there are also bands
/// of a line less or more, if the paragraphs can be broken so. The answer lives in `supply`, and may be empty.
const std::vector<Body>& balance(const BandContent& content, const Supply& supply, const Task& task,
                                 const Effort& effort);

} // namespace quoin::page
