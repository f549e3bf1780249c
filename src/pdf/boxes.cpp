#include "pdf/boxes.h"

#include "fo/node.h"

namespace quoin::pdf {
namespace {

using fo::Property;

constexpr Length smallest_side = 3_pt;
constexpr Length largest_side = 14'400_pt;
constexpr Length mark_gap = 3_pt; ///< from the bleed
constexpr Length mark_length = 18_pt;
constexpr Length mark_width = 1_pt / 4;

struct Trim {
    Length Edges<Length>::* edge;
    Property bleed;
    Property offset;
};

constexpr std::array<Trim, 4> trims{
    {{&Edges<Length>::before, Property::fox_bleed_top, Property::fox_crop_offset_top},
     {&Edges<Length>::after, Property::fox_bleed_bottom, Property::fox_crop_offset_bottom},
     {&Edges<Length>::start, Property::fox_bleed_left, Property::fox_crop_offset_left},
     {&Edges<Length>::end, Property::fox_bleed_right, Property::fox_crop_offset_right}}};

const fo::Style* master_of(const area::Page& page) {
    const auto region = std::ranges::find(page.root.children, area::Kind::region, &area::Area::kind);
    return region != page.root.children.end() && region->source != nullptr ? region->source->parent->style : nullptr;
}

bool is_zero(const Edges<Length>& edges) {
    return edges.before + edges.after + edges.start + edges.end == Length();
}

} // namespace

Boxes::Boxes(const area::Page& page, const Conformance& conformance)
    : conformance_(conformance), size_{page.size.width > Length() ? page.size.width : smallest_side,
                                       page.size.height > Length() ? page.size.height : smallest_side} {
    const fo::Style* master = master_of(page);
    const auto asked = [&](Property property) {
        return master != nullptr ? std::max(master->fixed(property), Length()) : Length();
    };
    const Length marks = conformance.standards().crop_marks ? mark_gap + mark_length : Length();
    for (const auto& [edge, bleed, offset] : trims) {
        bleed_.*edge = asked(bleed);
        media_.*edge = std::max(asked(offset), asked(bleed) + marks);
    }
    usual_ =
        std::min(page.size.width, page.size.height) >= smallest_side &&
        std::max(size_.width + media_.start + media_.end, size_.height + media_.before + media_.after) <= largest_side;
    const fo::Keyword crop = master != nullptr ? master->keyword(Property::fox_crop_box) : fo::Keyword::media_box;
    // PDF/X wants the bleed within the crop box.
    const bool to_trim = crop == fo::Keyword::trim_box && !conformance.standards().pdf_x;
    crop_ = crop == fo::Keyword::media_box ? media_ : (to_trim ? Edges<Length>{} : bleed_);
}

std::string Boxes::box(const Edges<Length>& beyond) const {
    return rectangle({-beyond.start, -beyond.after, size_.width + beyond.start + beyond.end,
                      size_.height + beyond.before + beyond.after});
}

Dictionary Boxes::entries() const {
    if (is_zero(media_) && !conformance_.standards().pdf_x) {
        return {{"MediaBox", box({})}};
    }
    return {{"MediaBox", box(media_)}, {"CropBox", box(crop_)}, {"BleedBox", box(bleed_)}, {"TrimBox", box({})}};
}

void Boxes::draw_marks(Content& content) const {
    if (!conformance_.standards().crop_marks) {
        return;
    }
    // The colorant All prints on every plate.
    Color color = conformance_.prints_cmyk() ? Color{Color::Space::cmyk, {1, 1, 1, 1}} : Color{};
    color.named = NamedColor::intern({true, "All", {1}});
    for (const Length y : {Length(), size_.height}) {
        for (const Length x : {-bleed_.start - mark_gap - mark_length, size_.width + bleed_.end + mark_gap}) {
            content.bar({x, y - (mark_width / 2), mark_length, mark_width}, color);
        }
    }
    for (const Length x : {Length(), size_.width}) {
        for (const Length y : {-bleed_.before - mark_gap - mark_length, size_.height + bleed_.after + mark_gap}) {
            content.bar({x - (mark_width / 2), y, mark_width, mark_length}, color);
        }
    }
}

} // namespace quoin::pdf
