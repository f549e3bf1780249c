// What the page search answers.
#pragma once

#include "galley/cuts.h"
#include "page/task.h"

namespace quoin::page {

class Galleys;

struct ColumnPlan {
    galley::Fragment fragment;
    Point origin;     ///< from the start of the region, and the end of the floats
    double ratio = 0; ///< at which its elastic spaces are set
};

struct PagePlan {
    const Master* master = nullptr;
    const Region* region = nullptr; ///< the one that holds the flow; null on a blank page
    Length height;                  ///< of the region, or a line more or less
    std::vector<galley::Fragment> floats;
    std::vector<ColumnPlan> columns;
    std::vector<galley::Fragment> notes;
    breaking::Cost cost;
    std::string explanation;
};

struct Plan {
    std::shared_ptr<Galleys> galleys; ///< the fragments point into them
    std::vector<PagePlan> pages;
    breaking::Cost cost;
};

} // namespace quoin::page
