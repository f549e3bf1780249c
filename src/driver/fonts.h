// What is behind `quoin::Fonts`.
#pragma once

#include "font/catalog.h"

namespace quoin {

struct Fonts::State {
    explicit State(FontSetup wanted) : setup(std::move(wanted)), catalog(setup) {}

    FontSetup setup;
    font::Catalog catalog;
};

} // namespace quoin
