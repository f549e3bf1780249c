#include "quality/meter.h"

#include "text/unicode.h"

#include <numeric>

namespace quoin::quality {
namespace {

using area::Area;
using area::Kind;
using fo::Keyword;
using fo::Property;

constexpr double loose = 1.5;
constexpr double gappy = 2;
constexpr double cramped = 0.64;
constexpr int ladder = 3;
constexpr int river = 5;
constexpr std::size_t worst_kept = 20;
/// Hanging punctuation stays within this.
constexpr Length margin_tolerance = 5_pt;

bool keeps(const Area& area, Property property) {
    const fo::Keep keep =
        area.source != nullptr && area.kind == Kind::block ? area.source->style->keep(property) : fo::Keep{};
    return keep.within_column != fo::Keep::auto_ || keep.within_page != fo::Keep::auto_;
}

/// Whether the break below a column parts what a keep joins.
bool ends_against_keep(const Area& parent) {
    const Area* last = parent.children.empty() ? nullptr : &parent.children.back();
    return last != nullptr && (keeps(*last, last->is_last ? Property::keep_with_next : Property::keep_together) ||
                               ends_against_keep(*last));
}

bool starts_against_keep(const Area& parent) {
    const Area* first = parent.children.empty() ? nullptr : parent.children.data();
    return first != nullptr && first->kind == Kind::block &&
           ((first->is_first && keeps(*first, Property::keep_with_previous) &&
             first->source->style->is(Property::break_before, Keyword::auto_)) ||
            starts_against_keep(*first));
}

} // namespace

Place Meter::place_of(const LineView& line) const {
    return {page_count_, page_->folio, line.area->source->position, text::to_utf8(line.text), line.rect};
}

void Meter::measure_line(const Area& block, const LineView& line) {
    const bool after_hyphen = hyphen_run_ > 0;
    hyphen_run_ = line.ends_in_hyphen() ? hyphen_run_ + 1 : 0;
    ++line_count_;
    hyphens_ += line.ends_in_hyphen() ? 1 : 0;
    expansion_ = std::max(expansion_, line.expansion);
    const fo::Style& style = *line.area->source->style;
    const Length last_indent =
        line.area->is_last ? style.length(Property::last_line_end_indent).resolve(block.rect.width) : Length();
    const Length slack = block.rect.width - last_indent - line.area->rect.x - line.area->rect.width;
    const bool beside_float = line.area->narrowed;
    for (const auto& [fault, holds] :
         {std::pair(Fault::ladder, hyphen_run_ == ladder),
          {Fault::split_last_word, after_hyphen && line.area->is_last && !line.area->is_first && line.gaps.empty()},
          {Fault::overflow, slack < -std::max(margin_tolerance, style.font_size() / 2)},
          {Fault::off_margin, slack > margin_tolerance && !line.area->forced && !beside_float &&
                                  style.is(Property::text_align, Keyword::justify)},
          {Fault::gappy, line.space > gappy},
          {Fault::cramped, line.space > 0 && line.space < cramped}}) {
        if (holds) {
            found(fault, line);
        }
    }
    if (line.space <= 0) {
        return;
    }
    ++spaced_;
    loose_ += line.space > loose ? 1 : 0;
    squares_ += (line.space - 1) * (line.space - 1);
    ++measures_.histogram[static_cast<std::size_t>(std::clamp((line.space - 0.5) * 20, 0.0, Measures::bins - 1.0))];
    auto& worst = measures_.loosest;
    const auto place = std::ranges::find_if(
        worst, [&](const auto& entry) { return std::abs(entry.first - 1) < std::abs(line.space - 1); });
    if (place - worst.begin() < static_cast<std::ptrdiff_t>(worst_kept) && std::abs(line.space - 1) > 0.05) {
        worst.emplace(place, line.space, place_of(line));
        worst.resize(std::min(worst.size(), worst_kept));
    }
}

/// Spaces that overlap down several lines.
void Meter::find_rivers(std::span<const LineView> lines) {
    std::vector<int> above;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        std::vector<int> depths(lines[i].gaps.size(), 1);
        for (std::size_t j = 0; j < depths.size(); ++j) {
            for (std::size_t k = 0; k < above.size(); ++k) {
                if (lines[i - 1].gaps[k].first < lines[i].gaps[j].second &&
                    lines[i].gaps[j].first < lines[i - 1].gaps[k].second) {
                    depths[j] = std::max(depths[j], above[k] + 1);
                }
            }
        }
        if (std::ranges::find(depths, river) != depths.end()) {
            found(Fault::river, lines[i]);
        }
        above = lines[i].area->forced ? std::vector<int>() : std::move(depths);
    }
}

void Meter::measure_paragraph(const Area& block, std::span<const LineView> lines) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        measure_line(block, lines[i]);
        const auto same = [&](auto word) {
            return (lines[i].*word)().size() > 1 && (lines[i].*word)() == (lines[i - 1].*word)();
        };
        if (i > 0 && !lines[i - 1].area->forced && (same(&LineView::first_word) || same(&LineView::last_word))) {
            found(Fault::repeated_word, lines[i]);
        }
    }
    find_rivers(lines);
    const LineView& last = lines.back();
    if (lines.size() == 1 && last.area->is_first != last.area->is_last) {
        found(last.area->is_first ? Fault::orphan : Fault::widow, last);
    }
    if (last.ends_in_hyphen()) {
        found(Fault::turn_hyphen, last);
    }
}

void Meter::note_insert(const Area& area, Kind within, const Rect& rect) {
    if (area.kind == Kind::anchor) {
        calls_[area.source] = page_count_;
    }
    if (area.kind != Kind::block || !area.is_first || area.source == nullptr || within == Kind::column) {
        return;
    }
    const auto call = calls_.find(area.source->kind == fo::Kind::footnote_body ? area.source->parent : area.source);
    if (call != calls_.end() && call->second < page_count_ && within == Kind::notes) {
        measures_.findings.push_back(
            {Fault::note_off_page, {page_count_, page_->folio, area.source->position, {}, rect}});
    } else if (call != calls_.end()) {
        float_distance_ += page_count_ - call->second;
    }
}

void Meter::walk(Area& parent, const Transform& to_sheet, Kind within) {
    const Transform inner = area::inner_transform(parent, to_sheet);
    std::size_t first = lines_.size();
    for (Area& child : parent.children) {
        if (child.kind == Kind::line && within == Kind::column) {
            lines_.push_back(view_of(child, inner, *catalog_));
            if (&child == &parent.children.back() || child.is_last || (&child + 1)->kind != Kind::line) {
                measure_paragraph(parent, std::span(lines_).subspan(first));
            }
            walk(child, inner, Kind::line);
            first = child.is_last ? lines_.size() : first;
        } else if (!std::holds_alternative<area::Text>(child.traits)) {
            note_insert(child, within, inner.apply(child.rect));
            walk(child, inner, within);
            first = lines_.size();
        }
    }
}

void Meter::measure_column(const Area& column, std::optional<Length> room, const Transform& to_sheet,
                           std::size_t first_line) {
    const Rect rect = to_sheet.apply(column.rect);
    Place place{page_count_, page_->folio, column.source->position, {}, {rect.x, rect.y + rect.height, rect.width}};
    Length pitch = column.source->style->line_height().optimum;
    if (first_line < lines_.size()) {
        place = place_of(lines_.back());
        pitch = std::max(pitch, lines_.back().area->rect.height);
    }
    turns_ += column.forced ? 0 : 1;
    for (const auto& [fault, holds] :
         {std::pair(Fault::short_column, room && !column.forced && *room - column.rect.height >= pitch),
          {Fault::long_column, room && column.rect.height - *room > pitch / 2},
          {Fault::broken_keep,
           (!column.forced && ends_against_keep(column)) || (!column.is_first && starts_against_keep(column))}}) {
        if (holds) {
            measures_.findings.push_back({fault, place});
        }
    }
}

void Meter::measure_region(Area& region, const Transform& to_sheet) {
    const Transform inner = area::inner_transform(region, to_sheet);
    const auto notes = std::ranges::find(region.children, Kind::notes, &Area::kind);
    const Length depth = std::get<area::Reference>(region.traits).transform.inverse().apply(region.rect).height;
    std::optional<Length> bottom;
    bool full = true;
    for (Area& child : region.children) {
        const bool is_flow = child.kind == Kind::column && child.source->kind == fo::Kind::flow;
        const std::size_t first_line = lines_.size();
        if (is_flow) {
            walk(child, inner, Kind::column);
            const bool band_follows = std::ranges::any_of(region.children, [&](const Area& other) {
                return other.kind == Kind::column && other.rect.y > child.rect.y;
            });
            const Length room = (notes != region.children.end() ? notes->rect.y : depth) - child.rect.y;
            measure_column(child, band_follows ? std::nullopt : std::optional(room), inner, first_line);
            full = !child.forced;
            bottom = std::max(bottom.value_or(Length()),
                              notes != region.children.end() ? depth : child.rect.y + child.rect.height);
        }
    }
    for (Area& child : region.children) { // after the columns, which hold their calls
        if (child.kind == Kind::notes || child.kind == Kind::floats) {
            walk(child, inner, child.kind);
        }
    }
    if (!bottom) {
        return;
    }
    if (page_->number % 2 != 0 && full && facing_bottom_ && !lines_.empty() &&
        std::abs((*bottom - *facing_bottom_) / std::max(lines_.back().area->rect.height, 1_pt)) > 0.75) {
        found(Fault::unequal_spread, lines_.back());
    }
    facing_bottom_ = page_->number % 2 == 0 && full ? bottom : std::nullopt;
}

void Meter::add(area::Page& page) {
    page_ = &page;
    ++page_count_;
    first_finding_ = measures_.findings.size();
    lines_.clear();
    letters_.add(page);
    for (Area& region : page.root.children) {
        if (region.kind == Kind::region) { // the page of an external document has none
            measure_region(region, area::inner_transform(page.root, {}));
        }
    }
}

Measures Meter::finish(const fo::Node& root) && {
    std::array<double, fault_facts.size()> counts{};
    for (const Finding& finding : measures_.findings) {
        ++counts[static_cast<std::size_t>(finding.fault)];
    }
    const auto number = [](auto value) { return static_cast<double>(value); };
    const auto share = [&](double part, std::size_t whole) { return part / number(std::max<std::size_t>(whole, 1)); };
    measures_.figures = {
        {"pages", number(page_count_)},
        {"lines", number(line_count_)},
        {"turns", number(turns_)},
        {"space_rms", std::sqrt(share(squares_, spaced_)), 3},
        {"loose_pct", 100 * share(number(loose_), spaced_), 2},
        {"hyphen_pct", 100 * share(number(hyphens_), line_count_), 2},
        {"expansion_pct", 100 * expansion_, 1},
        {"page_faults",
         std::accumulate(counts.begin(), counts.begin() + static_cast<int>(Fault::turn_hyphen) + 1, 0.0)}};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        measures_.figures.push_back({fault_facts[i].figure, counts[i]});
    }
    measures_.figures.push_back({"float_page_distance", number(float_distance_)});
    measures_.figures.push_back({"letters_missing", number(letters_.missing(root))});
    return std::move(measures_);
}

} // namespace quoin::quality
