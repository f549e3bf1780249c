#include "page/master.h"

#include "area/traits.h"

#include <array>

namespace quoin::page {
namespace {

using fo::Kind;
using fo::Property;

struct RegionKind {
    Kind kind;
    std::string_view default_name;
};

// The body comes last, so that it is painted over a watermark in a side region.
constexpr std::array<RegionKind, 5> region_kinds{{{Kind::region_before, "xsl-region-before"},
                                                  {Kind::region_start, "xsl-region-start"},
                                                  {Kind::region_end, "xsl-region-end"},
                                                  {Kind::region_after, "xsl-region-after"},
                                                  {Kind::region_body, "xsl-region-body"}}};

Length page_length(const fo::Node& master, Property property, Length fallback, Diagnostics& diagnostics) {
    if (master.style->keyword(property) != fo::Keyword::not_a_keyword) {
        if (master.style->is(property, fo::Keyword::indefinite)) {
            diagnostics.warn(master.position, "an indefinite page size is not supported; A4 is used");
        }
        return fallback;
    }
    const Length length = master.style->length(property).resolve(fallback);
    if (length <= Length()) {
        throw Error(std::string(fo::name_of(property)) + " must be greater than zero", master.position);
    }
    return length;
}

Rect inside_margins(const fo::Style& style, Size size) {
    return Rect{{}, {}, size.width, size.height}.shrunk({style.length(Property::margin_top).resolve(size.height),
                                                         style.length(Property::margin_bottom).resolve(size.height),
                                                         style.length(Property::margin_left).resolve(size.width),
                                                         style.length(Property::margin_right).resolve(size.width)});
}

Rect viewport_of(const fo::Node& region, Size page) {
    const auto extent = [&](Kind kind, Length basis, bool only_with_precedence) {
        const fo::Node* side = region.parent->child(kind);
        const bool counts = side != nullptr && (!only_with_precedence || side->style->flag(Property::precedence));
        return counts ? side->style->length(Property::extent).resolve(basis) : Length();
    };
    if (region.kind == Kind::region_body) {
        return inside_margins(*region.style, page);
    }
    if (region.kind == Kind::region_before || region.kind == Kind::region_after) {
        const bool full = region.style->flag(Property::precedence);
        const Length start = full ? Length() : extent(Kind::region_start, page.width, false);
        const Length end = full ? Length() : extent(Kind::region_end, page.width, false);
        const Length height = extent(region.kind, page.height, false);
        return {start, region.kind == Kind::region_before ? Length() : page.height - height, page.width - start - end,
                height};
    }
    const Length before = extent(Kind::region_before, page.height, true);
    const Length after = extent(Kind::region_after, page.height, true);
    const Length width = extent(region.kind, page.width, false);
    return {region.kind == Kind::region_start ? Length() : page.width - width, before, width,
            page.height - before - after};
}

/// XSL 1.1 takes the orientation from the page-sequence. Where that is silent the region's own counts, as in XSL 1.0,
/// which is what stylesheets rely on.
int orientation_of(const fo::Node& region, const fo::Node& sequence) {
    const bool from_sequence = sequence.style->specified(Property::reference_orientation) &&
                               !sequence.style->follows_region(Property::reference_orientation);
    return (from_sequence ? sequence : region).style->integer(Property::reference_orientation);
}

} // namespace

const Region* Master::region(std::string_view name) const {
    const auto found = std::ranges::find(regions, name, &Region::name);
    return found == regions.end() ? nullptr : &*found;
}

Master make_master(const fo::Node& node, const fo::Node& sequence, Diagnostics& diagnostics) {
    Master master{.node = &node,
                  .size = {page_length(node, Property::page_width, 595.276_pt, diagnostics),
                           page_length(node, Property::page_height, 841.89_pt, diagnostics)},
                  .orientation = node.style->integer(Property::reference_orientation)};
    master.reference = inside_margins(*node.style, master.size);
    const Size page = turned(master.reference.size(), master.orientation);
    for (const RegionKind& kind : region_kinds) {
        for (const fo::Node& child : node.children) {
            if (child.kind != kind.kind) {
                continue;
            }
            const std::string_view name = child.string(Property::region_name);
            const Rect viewport = viewport_of(child, page).shrunk(area::insets(*child.style, page.width));
            const int orientation = orientation_of(child, sequence);
            master.regions.push_back({&child, name.empty() ? kind.default_name : name, viewport, orientation,
                                      turned(viewport.size(), orientation)});
            Region& region = master.regions.back();
            if (child.kind == Kind::region_body) {
                region.columns = child.style->integer(Property::column_count);
                region.column_gap = child.style->length(Property::column_gap).resolve(region.size.width);
            }
            const Transform to_sheet = Transform::translation(master.reference.origin()) *
                                       Transform::orientation(master.orientation, master.reference.size()) *
                                       Transform::translation(viewport.origin()) *
                                       Transform::orientation(orientation, viewport.size());
            const Rect sheet = to_sheet.inverse().apply(Rect{{}, {}, master.size.width, master.size.height});
            region.overhang = std::max(sheet.x + sheet.width - region.size.width, Length());
        }
    }
    return master;
}

} // namespace quoin::page
