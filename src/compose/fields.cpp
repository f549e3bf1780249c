#include "compose/fields.h"

#include "fo/node.h"
#include "line/build.h"

namespace quoin::compose {

std::string Fields::assumed(const fo::Node& field, const std::string& guess) const {
    const auto found = known_.find(&field);
    return found != known_.end() ? found->second : guess;
}

const fo::Node* Fields::settle(std::span<area::Page> pages, const line::Environment& environment) {
    misfit_ = nullptr;
    for (area::Page& page : pages) {
        settle(page.root, page, environment);
    }
    return misfit_;
}

void Fields::settle(area::Area& area, const area::Page& page, const line::Environment& environment) {
    if (area.kind == area::Kind::text && area.source->kind == fo::Kind::page_number) {
        known_[area.source] = page.folio;
        if (!line::replace_field(area, page.folio, environment) && misfit_ == nullptr) {
            misfit_ = area.source;
        }
    }
    for (area::Area& child : area.children) {
        settle(child, page, environment);
    }
}

} // namespace quoin::compose
