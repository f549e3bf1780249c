// What is behind `quoin::Fonts`.
#pragma once

#include "font/catalog.h"

namespace quoin {

struct Fonts::State {
    explicit State(FontSetup setup) : catalog(std::move(setup)) {}

    font::Catalog catalog;
};

} // namespace quoin
