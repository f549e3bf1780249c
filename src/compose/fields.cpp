#include "compose/fields.h"

#include "area/walk.h"

namespace quoin::compose {

bool suits(const area::Area& area, const area::FieldText& text) {
    const auto* line = std::get_if<area::Provisional>(&area.traits);
    bool all = line == nullptr || line->suits(text);
    for (const area::Area& child : area::children_for(fo::Rarity::field, area)) {
        all = suits(child, text) && all;
    }
    return all;
}

void finish_lines(area::Area& area, const area::FieldText& text) {
    if (const auto* line = std::get_if<area::Postponed>(&area.traits)) {
        line->fill(area);
        area.traits = {};
        return;
    }
    if (const auto* line = std::get_if<area::Provisional>(&area.traits)) {
        line->refill(area, text);
        area.traits = {};
    }
    for (area::Area& child : area.children) {
        finish_lines(child, text);
    }
}

} // namespace quoin::compose
