// Sets the flows of one page-sequence in the regions that its flow map assigns (XSL 6.4.22 to 6.4.27).
#pragma once

#include "base/workers.h"
#include "page/plan.h"

#include <deque>

namespace quoin::compose {

/// The regions that a flow or static content goes to, in order.
std::vector<std::string_view> regions_for(const fo::Node& flow);

/// What one page holds of the flows.
struct Sheet {
    const page::Master* master = nullptr;
    std::vector<page::PagePlan> parts; ///< one for each region with content
    std::string explanation;
};

struct Pagination {
    std::vector<Sheet> sheets;
    breaking::Cost cost;
    std::vector<std::shared_ptr<page::Galleys>> galleys;
    std::deque<page::Master> fitted; ///< masters of indefinite height, as each page needs them
};

/// `task` lacks only its flows and regions.
Pagination paginate_flows(const fo::Node& sequence, page::Task task, Workers& workers);

} // namespace quoin::compose
