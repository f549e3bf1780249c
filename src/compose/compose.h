// Sets a whole document: each page-sequence is paginated, and its plan becomes pages of areas.
#pragma once

#include "area/area.h"
#include "base/workers.h"
#include "fo/document.h"
#include "line/environment.h"
#include "line/memory.h"
#include "page/plan.h"

namespace quoin::compose {

struct Settings {
    LinePolicy lines = LinePolicy::total_fit;
    PagePolicy pages = PagePolicy::joint;
    std::vector<page::Effort> efforts = page::standard_efforts();
    line::Edition* edition = nullptr; ///< receives the breaks
    std::size_t explain = 0;          ///< a page, from 1
    std::string* explanation = nullptr;
    std::function<void(double)> on_progress;
};

/// Receives finished pages in order, and may take them.
using Sink = std::function<void(std::span<area::Page>)>;

/// Returns the cost of the breaks that were chosen.
breaking::Cost compose(const fo::Document& document, const line::Environment& services, const Settings& settings,
                       Workers& workers, const Sink& sink);

} // namespace quoin::compose
