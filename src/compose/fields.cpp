#include "compose/fields.h"

#include "fo/node.h"

namespace quoin::compose {
namespace {

bool suits(const area::Area& area, const area::FieldText& text) {
    const auto* line = std::get_if<area::Provisional>(&area.traits);
    bool all = line == nullptr || line->suits(text);
    for (const area::Area& child : area.children) {
        all = suits(child, text) && all;
    }
    return all;
}

void refill(area::Area& area, const area::FieldText& text) {
    if (const auto* line = std::get_if<area::Provisional>(&area.traits)) {
        line->refill(area, text);
        area.traits = {};
    }
    for (area::Area& child : area.children) {
        refill(child, text);
    }
}

} // namespace

std::string Fields::assumed(const fo::Node& field, const std::string& guess) const {
    const auto found = known_.find(&field);
    return found != known_.end() ? found->second : guess;
}

bool Fields::review(std::span<const area::Page> pages) {
    bool all = true;
    for (const area::Page& page : pages) {
        all = suits(page.root, [&](const fo::Node& field) { return known_[&field] = page.folio; }) && all;
    }
    return all;
}

void Fields::settle(area::Page& page) const {
    refill(page.root, [&](const fo::Node&) { return page.folio; });
}

} // namespace quoin::compose
