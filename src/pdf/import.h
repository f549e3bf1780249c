// Takes single pages from other PDF files. Failures throw `Error`.
#pragma once

#include "base/geometry.h"
#include "pdf/conformance.h"
#include "pdf/file.h"

namespace quoin::pdf {

/// Pages count from 0. Safe to call from many threads.
Size page_size(std::string_view bytes, int page);

/// Makes `form` a form XObject that draws the page in the unit square. Only what the page needs is copied.
Usage import_page(File& file, ObjectId form, std::string_view bytes, int page, const Conformance& conformance);

} // namespace quoin::pdf
