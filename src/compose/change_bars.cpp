#include "compose/change_bars.h"

#include "area/traits.h"
#include "area/walk.h"

#include <utility>

namespace quoin::compose {
namespace {

using fo::Keyword;
using fo::Property;

void find_highest(const area::Area& area, std::uint32_t& index) {
    index = std::max(index, area::reach_of(area));
    for (const area::Area& child : area.children) {
        find_highest(child, index);
    }
}

} // namespace

ChangeBars::ChangeBars(const fo::Node& root, Diagnostics& diagnostics) {
    scan(root, diagnostics);
}

void ChangeBars::scan(const fo::Node& node, Diagnostics& diagnostics) {
    if (node.kind == fo::Kind::change_bar_begin) {
        bars_.push_back({&node});
    } else if (node.kind == fo::Kind::change_bar_end) {
        const auto bar = std::find_if(bars_.rbegin(), bars_.rend(), [&](const Bar& each) {
            return each.end > node.index &&
                   each.begin->string(Property::change_bar_class) == node.string(Property::change_bar_class);
        });
        if (bar != bars_.rend()) {
            bar->end = node.index;
        } else {
            diagnostics.warn(node.position, "this fo:change-bar-end ends no change bar");
        }
    }
    for (const fo::Node& child : node.children) {
        if (child.may_hold(fo::Rarity::change_bar)) {
            scan(child, diagnostics);
        }
    }
}

/// Objects get their areas in document order, so the highest index so far tells which bars are in force.
void ChangeBars::visit(const area::Area& area, Length y) {
    y += area.rect.y;
    const bool is_line = area.kind == area::Kind::line;
    const std::uint32_t before = reached_ = std::max(reached_, area.source != nullptr ? area.source->index : 0);
    if (!is_line) {
        for (const area::Area& child : area.children) {
            visit(child, y);
        }
        return;
    }
    find_highest(area, reached_);
    for (; begun_ < bars_.size() && bars_[begun_].begin->index <= reached_; ++begun_) {
        open_.push_back(begun_);
    }
    std::erase_if(open_, [&](std::size_t index) { return bars_[index].end <= before; });
    for (const std::size_t index : open_) {
        auto& reach = bars_[index].reach;
        if (!reach) {
            touched_.push_back(index);
        }
        reach = {std::min(y, reach ? reach->first : y), std::max(y + area.rect.height, reach ? reach->second : y)};
    }
}

void ChangeBars::draw(const Bar& bar, const area::Area& region, area::Area& column, bool odd) const {
    const fo::Style& style = *bar.begin->style;
    const bool mirrored = style.writing_mode() == Keyword::rl_tb;
    Keyword side = style.keyword(Property::change_bar_placement);
    if (side == Keyword::alternate && region.source->style->integer(Property::column_count) == 2) {
        side = column.rect.x == Length() ? Keyword::start : Keyword::end;
    }
    const bool on_left = side == Keyword::left || (side == Keyword::inside && odd) ||
                         ((side == Keyword::outside || side == Keyword::alternate) && !odd);
    const bool at_start = side == Keyword::start || (side != Keyword::end && on_left != mirrored);
    const Length offset = style.fixed(Property::change_bar_offset);
    const area::Border border{style.fixed(Property::change_bar_width),
                              area::line_style(style.keyword(Property::change_bar_style)),
                              style.color(Property::change_bar_color)};
    // The offset is that of the bar's middle.
    column.children.push_back({.kind = area::Kind::rule,
                               .rect = {(at_start ? -offset : column.rect.width + offset) + (border.width / 2),
                                        bar.reach->first,
                                        {},
                                        bar.reach->second - bar.reach->first},
                               .frame = std::make_unique<const area::Frame>(area::Frame{.border = {.start = border}})});
}

void ChangeBars::add_to(area::Page& page) {
    for (area::Area& region : std::span(page.root.children).first(bars_.empty() ? 0 : page.root.children.size())) {
        for (area::Area& column : region.children) {
            if (column.kind != area::Kind::column || column.source->kind != fo::Kind::flow) {
                continue;
            }
            visit(column, -column.rect.y);
            for (const std::size_t index : std::exchange(touched_, {})) {
                draw(bars_[index], region, column, page.number % 2 != 0);
                bars_[index].reach.reset();
            }
        }
    }
}

} // namespace quoin::compose
