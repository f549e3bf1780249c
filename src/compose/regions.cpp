#include "compose/regions.h"

#include "area/traits.h"
#include "compose/numbering.h"
#include "galley/realise.h"
#include "galley/track.h"

namespace quoin::compose {
namespace {

using fo::Property;

/// Rounding in a stylesheet's units must not count as overflow.
constexpr Length negligible = Length::from_raw(100);

/// Stacks a fragment in a region, as one column.
void fill(area::Area& viewport, const page::Region& region, const galley::Fragment& fragment, double ratio,
          const area::Page& page) {
    const galley::Galley& galley = *fragment.galley;
    const Length height = fragment.height.at(ratio);
    area::Area column{
        .kind = area::Kind::column,
        .is_first = fragment.from == galley::Cursor{},
        .is_last = fragment.to == galley.end(),
        .source = galley.containers[0].node,
        .rect = {{}, area::display_offset(*region.node->style, region.size.height - height), galley.width}};
    column.rect.height =
        galley::realise(fragment, ratio, {}, {page.number % 2 != 0, {}, page.root.rect.x + region.viewport.x}, column);
    if (height > region.size.height + negligible) {
        const fo::Node& culprit = *galley.containers[galley.boxes[fragment.portions.back().box].container].node;
        galley.environment->lines.diagnostics->warn("region overflow " + std::to_string(culprit.index),
                                                    culprit.position,
                                                    "the content is " + to_string(height - region.size.height) +
                                                        " too high for the region \"" + std::string(region.name) + '"');
    }
    viewport.children.push_back(std::move(column));
}

} // namespace

area::Page make_page(const page::PagePlan& plan, std::int64_t number, const fo::Node& sequence) {
    const page::Master& master = *plan.master;
    area::Page page{
        .size = master.size,
        .number = number,
        .folio = folio(sequence, number),
        .master = std::string(master.node->string(Property::master_name)),
        .blank = plan.region == nullptr,
        .root = {.kind = area::Kind::page,
                 .source = &sequence,
                 .rect = master.reference,
                 .traits = area::Reference{Transform::orientation(master.orientation, master.reference.size())}}};
    const Length basis = turned(master.reference.size(), master.orientation).width;
    for (const page::Region& region : master.regions) {
        const fo::Style& style = *region.node->style;
        area::Area& viewport = page.root.children.emplace_back(
            area::Area{.kind = area::Kind::region,
                       .source = region.node,
                       .rect = region.viewport,
                       .frame = area::make_frame(style, basis),
                       .traits = area::make_reference(style, region.viewport.size(), region.orientation)});
        if (&region == plan.region) {
            fill(viewport, region, plan.body, plan.ratio, page);
        }
    }
    return page;
}

void add_static_content(area::Page& page, const page::Master& master, const fo::Node& sequence,
                        const galley::Environment& environment) {
    for (const fo::Node& content : sequence.children) {
        const page::Region* region =
            content.kind == fo::Kind::static_content ? master.region(content.string(Property::flow_name)) : nullptr;
        if (region == nullptr) {
            continue;
        }
        area::Area& viewport = page.root.children[static_cast<std::size_t>(region - master.regions.data())];
        if (!viewport.children.empty()) {
            environment.lines.diagnostics->warn(content.position, "the region \"" + std::string(region->name) +
                                                                      "\" has a flow already; this one is left out");
            continue;
        }
        galley::Galley galley = galley::collect(content, content.children,
                                                {.width = region->size.width,
                                                 .height = region->size.height,
                                                 .overhang = region->overhang,
                                                 .unbroken = true},
                                                environment);
        const galley::Fragment fragment = galley::whole(galley);
        fill(viewport, *region, fragment, std::min(fragment.height.ratio_for(region->size.height), 0.0), page);
    }
}

} // namespace quoin::compose
