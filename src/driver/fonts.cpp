#include "driver/fonts.h"

namespace quoin {

Fonts::Fonts(FontSetup setup) : state_(std::make_unique<State>(std::move(setup))) {}

Fonts::~Fonts() = default;

std::optional<Fonts::Face> Fonts::resolve(const std::string& family, int weight, bool italic) {
    const auto match = state_->catalog.find(family, {weight, italic ? font::Slant::italic : font::Slant::upright});
    return match ? std::optional(Face{match->face->postscript_name(), match->face->location().path}) : std::nullopt;
}

std::vector<std::string> Fonts::families() {
    return state_->catalog.families();
}

} // namespace quoin
