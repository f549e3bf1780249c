// Says in words why a page ends where it does.
#pragma once

#include "page/plan.h"

#include <span>

namespace quoin::page {

/// A way to end the page, with the cheapest way on from there to the next forced break.
struct Rival {
    PagePlan page;
    breaking::Cost onwards; ///< this page included
};

/// `pages` end with the one to be explained, which cost `onwards` with those after it.
std::string explain(std::span<const PagePlan* const> pages, const breaking::Cost& onwards, std::vector<Rival> rivals);

} // namespace quoin::page
