// The search for the cheapest pages of a page-sequence: a shortest path over `Pages`.
#pragma once

#include "base/workers.h"
#include "page/plan.h"

namespace quoin::page {

Plan paginate(const Task& task, Workers& workers);

} // namespace quoin::page
