// Wires the modules together for one document.
#pragma once

#include "area/area.h"
#include "fo/document.h"
#include "font/catalog.h"
#include "quoin/quoin.h"
#include "text/hyphenation.h"

#include <span>

namespace quoin {

/// What a run holds while it lasts.
struct Run {
    const fo::Document& document;
    font::Catalog& catalog;
    const text::Dictionaries& dictionaries;
};

/// What the caller wants of a run. All of it is optional.
struct Wishes {
    std::ostream* pdf = nullptr;
    std::function<void(area::Page&, const Run&)> on_page;
    std::function<void(const Run&, const SearchResult&)> on_end;
    std::size_t explain = 0; ///< a page, from 1
    std::string* explanation = nullptr;
};

/// Reports diagnostics as `format` does, and returns whether it succeeded.
bool run(const Source& source, const Options& options, const Wishes& wishes);

} // namespace quoin
