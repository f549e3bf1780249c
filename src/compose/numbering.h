// The page numbers of page-sequences (XSL 7.26, 7.27.6 and 7.27.7).
#pragma once

#include "page/plan.h"

namespace quoin::compose {

/// The number of the sequence's first page, if the page before it has the number `previous`.
std::int64_t first_number(const fo::Node& sequence, std::int64_t previous);

/// What force-page-count asks of the last page. `next` is the following sequence, or null.
page::Parity last_page_parity(const fo::Node& sequence, std::int64_t first, const fo::Node* next);

std::string folio(const fo::Node& sequence, std::int64_t number);

} // namespace quoin::compose
