#include "galley/realise.h"

#include "galley/furniture.h"
#include "galley/gaps.h"
#include "galley/strip_areas.h"
#include <utility>

namespace quoin::galley {
namespace {

using Role = Container::Role;

std::unique_ptr<area::Frame> frame_of(const Container& container, const area::Cuts& cuts) {
    const fo::Style& style = *container.node->style;
    if (container.role == Role::transparent) {
        return line::has_edges(*container.node)
                   ? area::make_frame(style, container.basis, {.start = cuts.before, .end = cuts.after})
                   : nullptr;
    }
    if (container.role != Role::table) {
        return area::make_frame(style, container.basis, cuts);
    }
    const Columns& columns = container.furniture->columns();
    std::unique_ptr<area::Frame> frame =
        columns.collapse ? area::make_background(style) : area::make_frame(style, container.basis, cuts);
    if (frame) {
        const Size half{columns.separation.width / 2, columns.separation.height / 2};
        Edges<Length>& padding = frame->padding;
        padding = {padding.before + half.height, padding.after + half.height, padding.start + half.width,
                   padding.end + half.width};
    }
    return frame;
}

class Stacker {
public:
    Stacker(const Fragment& fragment, double ratio, Length top, const line::PageContext& page, area::Area& parent)
        : fragment_(fragment), galley_(*fragment.galley), ratio_(ratio), top_(top), open_{{&parent, {}, page}} {}

    void stack() {
        const std::vector<Step> first = starting_steps(galley_, fragment_.from);
        take(first, {});
        advance({-trimmed_leading(galley_, fragment_.from.box, first)});
        for (const Portion& portion : fragment_.portions) {
            if (&portion != fragment_.portions.data()) {
                take(joining_steps(galley_, portion.box), galley_.gaps[portion.box]);
            }
            snap();
            add(portion);
            snap();
        }
        const std::vector<Step> last = ending_steps(galley_, fragment_.to);
        advance({-trimmed_leading(galley_, fragment_.portions.back().box, last)});
        take(last, {});
        advance({fragment_.to.place.is_start() ? galley_.gaps[fragment_.to.box].remainder : Length()});
    }

    /// Elastic lengths are summed before they are set, so rounding never adds up.
    [[nodiscard]] Length y() const { return top_ + depth_.at(ratio_); }

private:
    struct Open {
        area::Area* area;
        Point origin; ///< of its content rectangle, in the galley
        line::PageContext page;
    };

    void advance(const Elastic& by) { depth_ += galley_.context.grid.pitch > Length() ? Elastic{by.natural} : by; }
    void snap() { depth_.natural = galley_.context.grid.round_up(depth_.natural); }

    /// Adds an area whose rectangle is given from the start of the open container, at the present depth.
    area::Area& place(area::Area area) {
        area.rect.y += y() - open_.back().origin.y;
        return open_.back().area->children.emplace_back(std::move(area));
    }

    void take(const std::vector<Step>& steps, const Gap& gap) {
        Length clearance = gap.clearance;
        for (const Step& step : steps) {
            const Elastic room = (gap.rigid ? Elastic{step.space.natural} : step.space) + step.inset;
            if (step.mark.opens) {
                advance(room + std::exchange(clearance, {}));
                open(galley_.containers[step.mark.container], step.mark.outermost);
            } else {
                close(galley_.containers[step.mark.container], step.mark.outermost);
                advance(room);
            }
        }
    }

    void add_floats(const Box& box) {
        const Container& reference = galley_.containers[galley_.containers[box.container].reference];
        const line::PageContext& page = open_.back().page;
        for (const SideFloat& side_float : box.floats) {
            line::Intrusion intrusion;
            intrusion.of(side_float.side) = 1_pt;
            const bool at_start = intrusion.at_start(page.odd != reference.mirrored()) > Length();
            area::Area& area = place(side_float.object.make(page));
            area.source = side_float.node;
            area.rect.x = reference.x - open_.back().origin.x +
                          (at_start ? side_float.offset.x : reference.width - side_float.offset.x - area.rect.width);
            area.rect.y += side_float.offset.y;
        }
        advance({box.drop});
    }

    void open(const Container& container, bool is_first) {
        const Length x = container.x - open_.back().origin.x;
        line::PageContext page = open_.back().page;
        page.x += x;
        if (container.role == Role::reference) {
            page = {page.odd, {}, page.reference_x + page.x};
        }
        area::Area& area = place({.is_first = is_first, .source = container.node, .rect = {x, {}, container.width}});
        open_.push_back({&area, {container.x, y()}, page});
        add_furniture(container, Furniture::End::header);
    }

    void close(const Container& container, bool is_last) {
        add_furniture(container, Furniture::End::footer);
        area::Area& area = *open_.back().area;
        area.is_last = is_last;
        area.rect.height = y() - open_.back().origin.y;
        area.frame = frame_of(container, {!area.is_first, !area.is_last});
        if (const area::Bearing bearing =
                container.role == Role::table ? area::Bearing::of(*container.node->style) : area::Bearing{};
            bearing.inner != bearing.outer && !bearing.sideways()) {
            area.traits = area::Bearing{bearing.outer, bearing.inner}.reference(area.rect.size());
        } else if (container.role == Role::reference) {
            const fo::Style& style = *container.node->style;
            area.traits =
                area::make_reference(style, area.rect.size(), {style.parent()->writing_mode(), style.writing_mode()});
        }
        if (container.role != Role::transparent) {
            area::shift_relatively(area, {container.basis, galley_.context.height});
        }
        open_.pop_back();
    }

    void add_furniture(const Container& table, Furniture::End end) {
        if (!table.furniture) {
            return;
        }
        const Reach& all = table.furniture->boxes();
        const std::uint32_t last = fragment_.portions.back().box;
        const Reach reach{std::max(all.first, fragment_.from.box), std::min(all.last, last),
                          fragment_.from.box >= all.first && !fragment_.from.place.is_start(),
                          last <= all.last && !fragment_.to.place.is_start()};
        if (const Strip* strip = table.furniture->strip(end, reach)) {
            const fo::Node* part = strip->box->part->node;
            add_strip(*strip, {}, true, open_.back().page,
                      place({.source = part, .rect = {{}, {}, table.width, strip->lines.back()}}));
            advance({strip->lines.back()});
        }
    }

    void add(const Portion& portion) {
        const Box& box = galley_.boxes[portion.box];
        const Length drop = portion.from.is_start() ? box.drop : Length();
        if (portion.from.is_start()) {
            add_floats(box);
        }
        if (portion.paragraph) {
            add_lines(portion);
            return;
        }
        if (portion.strip) {
            const bool closes =
                &portion == &fragment_.portions.back() || galley_.boxes[portion.box + 1].container != box.container;
            add_strip(*portion.strip, y() - open_.back().origin.y, closes, open_.back().page, *open_.back().area);
        } else if (const line::Object& object = std::get<RigidBox>(box.content).object; object.make) {
            place(object.make(open_.back().page));
        }
        advance(portion.height + -drop);
    }

    void add_lines(const Portion& portion) {
        const Elastic& give = portion.paragraph->leading_give;
        std::uint32_t from = portion.from.mark;
        if (std::vector<area::Area>& lines = open_.back().area->children; lines.empty()) {
            lines.reserve(portion.breaks.size());
        }
        const std::span<const line::Intrusion> shape =
            std::span(portion.paragraph->shape).first(from == 0 ? portion.paragraph->shape.size() : 0);
        for (std::size_t i = 0; i < portion.breaks.size(); ++i) {
            const std::uint32_t to = portion.breaks[i];
            area::Area line = line::build(*portion.paragraph, from, to, open_.back().page,
                                          i < shape.size() ? shape[i] : line::Intrusion{});
            line.rect.y = give.at(ratio_) / 2;
            advance(give + place(std::move(line)).rect.height);
            from = to;
        }
    }

    const Fragment& fragment_;
    const Galley& galley_;
    double ratio_;
    Length top_;
    Elastic depth_;
    std::vector<Open> open_;
};

} // namespace

Length realise(const Fragment& fragment, double ratio, Length top, const line::PageContext& page, area::Area& parent) {
    Stacker stacker(fragment, ratio, top, page, parent);
    stacker.stack();
    return stacker.y() - top;
}

} // namespace quoin::galley
