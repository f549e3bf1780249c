// What is behind `quoin::Fonts`.
#pragma once

#include "base/diagnostics.h"
#include "font/catalog.h"
#include "quoin/quoin.h"

namespace quoin {

struct Fonts::State {
    explicit State(FontSetup wanted) : setup(std::move(wanted)), catalog(setup) {}

    FontSetup setup;
    font::Catalog catalog;
};

/// The fonts of a run: those of the options, with any that are sought beside the document.
std::shared_ptr<Fonts> fonts_for(const Source& source, const Options& options, Diagnostics& diagnostics);

} // namespace quoin
