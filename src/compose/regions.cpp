#include "compose/regions.h"

#include "area/traits.h"
#include "compose/numbering.h"
#include "galley/realise.h"
#include "galley/track.h"
#include <numeric>

namespace quoin::compose {
namespace {

using fo::Property;

/// Rounding in a stylesheet's units must not count as overflow.
constexpr Length negligible = Length::from_raw(100);

class RegionFiller {
public:
    RegionFiller(area::Area& viewport, const page::Region& region, Length height, const area::Page& page)
        : viewport_(viewport), region_(region), height_(height), page_(page) {}

    void fill(const page::PagePlan& plan) {

        const auto height_of = [](Length sum, const galley::Fragment& fragment) {
            return sum + fragment.height.natural;
        };
        const Length notes = std::accumulate(plan.notes.begin(), plan.notes.end(), Length(), height_of);
        // Floats that have a page to themselves stand a little above its middle.
        const Length spare =
            height_ - notes - std::accumulate(plan.floats.begin(), plan.floats.end(), Length(), height_of);
        const Length top = stack(area::Kind::floats, plan.floats,
                                 plan.columns.empty() ? std::max(spare, Length()).scaled(0.4) : Length());
        Length body;
        for (const page::ColumnPlan& column : plan.columns) {
            body = std::max(body, column.origin.y + column.fragment.height.at(column.ratio));
        }
        const Length offset = top + area::display_offset(*region_.node->style, height_ - top - body - notes);
        for (const page::ColumnPlan& column : plan.columns) {
            add(area::Kind::column, column.fragment, column.ratio, column.origin + Point{{}, offset});
        }
        stack(area::Kind::notes, plan.notes, std::max(height_ - notes, top + body));
    }

private:
    Length stack(area::Kind kind, const std::vector<galley::Fragment>& fragments, Length y) {
        for (const galley::Fragment& fragment : fragments) {
            y += add(kind, fragment, 0, {{}, y});
        }
        return y;
    }

    Length add(area::Kind kind, const galley::Fragment& fragment, double ratio, Point origin) {
        const galley::Galley& galley = *fragment.galley;
        area::Area& column = viewport_.children.emplace_back(
            area::Area{.kind = kind,
                       .is_first = fragment.from == galley::Cursor{},
                       .is_last = fragment.to == galley.end(),
                       .forced = fragment.forced,
                       .source = kind == area::Kind::column ? galley.containers[0].node : nullptr,
                       .rect = {origin.x, origin.y, galley.width},
                       .traits = area::Reference{}});
        column.rect.height =
            galley::realise(fragment, ratio, {},
                            {page_.number % 2 != 0, {}, page_.root.rect.x + region_.viewport.x + origin.x}, column);
        if (const Length excess = origin.y + column.rect.height - height_; excess > negligible) {
            const fo::Node& culprit = *galley.containers[galley.boxes[fragment.portions.back().box].container].node;
            galley.environment->lines.diagnostics->warn(
                "region overflow " + std::to_string(culprit.index), culprit.position,
                "the content is " + to_string(excess) + " too high for the region \"" + std::string(region_.name) +
                    '"');
        }
        return column.rect.height;
    }

    area::Area& viewport_;
    const page::Region& region_;
    Length height_;
    const area::Page& page_;
};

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
            RegionFiller(viewport, region, plan.height, page).fill(plan);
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
        page::PagePlan plan{.columns = {{galley::whole(galley)}}};
        plan.columns[0].ratio = std::min(plan.columns[0].fragment.height.ratio_for(region->size.height), 0.0);
        RegionFiller(viewport, *region, region->size.height, page).fill(plan);
    }
}

} // namespace quoin::compose
