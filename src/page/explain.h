// Says in words why a page ends where it does.
#pragma once

#include "page/solve.h"

namespace quoin::page {

/// `ends` are those of the chosen pages of a stretch, after that of the page before it. One of them is explained.
std::string explain(std::span<const Way> ends, std::size_t index, std::uint32_t end_box, Pages& pages, const Task& task,
                    const Workers& workers);

} // namespace quoin::page
