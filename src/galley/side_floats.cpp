#include "galley/side_floats.h"

#include "area/traits.h"
#include "galley/paragraph_slices.h"
#include "galley/slices.h"
#include "galley/viewport.h"
#include "line/extent.h"
#include <utility>

namespace quoin::galley {
namespace {

using fo::Keyword;
using fo::Property;
using line::Intrusion;

/// A line narrower than this many ems goes below the float instead.
constexpr int narrowest_line = 3;
/// No page holds more, so the rest overflow with a warning in any case.
constexpr std::size_t most_lines_beside = 1000;

Keyword side_of(Keyword side, bool mirrored) {
    if (side == Keyword::left || side == Keyword::right) {
        return (side == Keyword::left) != mirrored ? Keyword::start : Keyword::end;
    }
    return side;
}

/// How far the borders and padding of a float's blocks stand out of it, for want of indents.
Edges<Length> protrusion(const fo::Node& node) {
    Edges<Length> most;
    for (const fo::Node& child : node.children) {
        const Edges<Length> insets = child.kind != fo::Kind::text ? area::insets(*child.style, {}) : Edges<Length>{};
        most.start =
            std::max(most.start, insets.start - std::max(child.style->fixed(Property::start_indent), Length()));
        most.end = std::max(most.end, insets.end - std::max(child.style->fixed(Property::end_indent), Length()));
    }
    return most;
}

bool alternates(Keyword side) {
    return side == Keyword::inside || side == Keyword::outside;
}

/// Heights are counted down the galley.
struct Obstacle {
    Keyword side;
    Length top;
    Length bottom;
    Length reach; ///< from its side of the galley
};

class Island {
public:
    explicit Island(Galley& galley) : galley_(galley), next_(galley.side_floats.begin()) {}

    void run() {
        for (std::uint32_t box = 0; box < galley_.boxes.size(); ++box) {
            std::erase_if(obstacles_, [&](const Obstacle& obstacle) { return obstacle.bottom <= y_; });
            if (!obstacles_.empty() || has_float(box)) {
                cross_gap(box);
                lay_out(box);
                end_at(box + 1);
            }
        }
    }

private:
    [[nodiscard]] bool has_float(std::uint32_t box) const {
        return next_ != galley_.side_floats.end() && next_->box == box;
    }

    [[nodiscard]] Length cleared(const fo::Node& node, const Container& reference) const {
        return cleared(side_of(node.style->keyword(Property::clear), reference.mirrored()));
    }

    [[nodiscard]] Length cleared(const Container& block) const {
        return cleared(*block.node, galley_.containers[galley_.containers[block.parent].reference]);
    }

    /// Where the floats end that `clear` names. Those that change sides with the page count for both.
    [[nodiscard]] Length cleared(Keyword clear) const {
        Length y = y_;
        for (const Obstacle& obstacle : obstacles_) {
            if (clear == Keyword::both || clear == obstacle.side ||
                (clear != Keyword::none && alternates(clear) != alternates(obstacle.side))) {
                y = std::max(y, obstacle.bottom);
            }
        }
        return y;
    }

    void drop_to(std::uint32_t box, Length y) {
        const Length drop = galley_.context.grid.round_up(y - y_);
        galley_.gaps[box].clearance += drop;
        galley_.gaps[box].joined.natural += drop;
        y_ += drop;
    }

    void cross_gap(std::uint32_t box) {
        Gap& gap = galley_.gaps[box];
        if (obstacles_.empty()) {
            return;
        }
        gap.rigid = true;
        gap.joined = {gap.joined.natural};
        const Length before = y_;
        for (std::uint32_t i = gap.first_mark; i < gap.end_mark; ++i) {
            if (const Mark& mark = galley_.marks[i];
                mark.opens && galley_.containers[mark.container].role != Container::Role::transparent) {
                drop_to(box, cleared(galley_.containers[mark.container]));
                // A table's header comes before its first box, and has to pass the floats too.
                for (const Container& table = galley_.containers[mark.container];
                     table.role == Container::Role::table &&
                     intrusion(table, y_, Length::unbounded()).total() > Length();) {
                    drop_to(box, next_bottom(y_));
                }
            }
        }
        y_ = before + gap.joined.natural;
    }

    /// A column that ends here has to hold the rest of the floats, and should not end while text runs beside them.
    void end_at(std::uint32_t index) {
        Gap& gap = galley_.gaps[index];
        gap.remainder = cleared(Keyword::both) - y_;
        gap.at_end.natural += gap.remainder;
        if (gap.parting.force != Force::none) {
            obstacles_.clear();
        } else if (gap.remainder > gap.joined.natural && !starts_clear(gap)) {
            gap.parting.column_keep = gap.parting.page_keep = galley_.environment->keeps->weight(fo::Keep::always);
        }
    }

    [[nodiscard]] bool starts_clear(const Gap& gap) const {
        return std::any_of(
            galley_.marks.begin() + gap.first_mark, galley_.marks.begin() + gap.end_mark, [&](const Mark& mark) {
                return mark.opens && cleared(galley_.containers[mark.container]) == cleared(Keyword::both);
            });
    }

    /// How far the floats between two heights reach into a container.
    [[nodiscard]] Intrusion intrusion(const Container& block, Length top, Length bottom) const {
        const Keyword displace = block.node->style->keyword(Property::intrusion_displace);
        // With `indent`, a block keeps its offset from its parent.
        const Container& from = displace == Keyword::indent ? galley_.containers[block.parent] : block;
        const Length start = from.x;
        const Length end = galley_.width - from.width - start;
        Intrusion result;
        for (const Obstacle& obstacle : obstacles_) {
            if (displace != Keyword::none && obstacle.top < bottom && obstacle.bottom > top) {
                Length& side = result.of(obstacle.side);
                side = std::max(side,
                                obstacle.reach - (obstacle.side == Keyword::start
                                                      ? start
                                                      : (obstacle.side == Keyword::end ? end : std::min(start, end))));
            }
        }
        return result;
    }

    [[nodiscard]] Length next_bottom(Length y) const {
        Length next = Length::unbounded();
        for (const Obstacle& obstacle : obstacles_) {
            next = obstacle.bottom > y ? std::min(next, obstacle.bottom) : next;
        }
        return next;
    }

    /// CSS2 9.5.1: as high as it may be, and then as far to its side.
    SideFloat place(const fo::Node& node, const Container& reference, Length top) {
        const Keyword side = side_of(node.style->keyword(Property::float_), reference.mirrored());
        line::Object object =
            lay_out_viewport(node, {{reference.width, galley_.context.height}}, galley_.context, *galley_.environment);
        const Edges<Length> more = protrusion(node);
        const Length width = object.size.width + more.start + more.end;
        top = std::max({top, cleared(node, reference), obstacles_.empty() ? top : obstacles_.back().top});
        for (const Obstacle& obstacle : obstacles_) { // on every other page these two are on one side
            top = alternates(obstacle.side) != alternates(side) ? std::max(top, obstacle.bottom) : top;
        }
        Intrusion beside = intrusion(reference, top, top + object.size.height);
        for (; beside.total() > Length() && beside.total() + width > reference.width;
             beside = intrusion(reference, top, top + object.size.height)) {
            top = next_bottom(top);
        }
        const Length after = galley_.width - reference.x - reference.width;
        const Length margin =
            side == Keyword::start ? reference.x : (side == Keyword::end ? after : std::max(reference.x, after));
        obstacles_.push_back({side, top, top + object.size.height, margin + beside.of(side) + width});
        return {&node,
                std::move(object),
                side,
                {beside.of(side) + (side == Keyword::end ? more.end : more.start), top - y_}};
    }

    /// Where each line ends, and how far down, after an entry for the start.
    using Lines = std::vector<std::pair<std::uint32_t, Length>>;

    Lines break_anew(std::uint32_t index, ParagraphBox& paragraph) {
        paragraph.course = {};
        prepare(galley_, index);
        Lines lines{{0, y_}};
        for (const std::uint32_t mark : paragraph.course.lattice.best_breaks()) {
            lines.emplace_back(mark, lines.back().second +
                                         line::extent(*paragraph.course.paragraph, lines.back().first, mark).height());
        }
        return lines;
    }

    /// Makes the shape at least what the floats take from these lines, and from ordinary ones after them. Returns
    /// whether one of these lines became narrower.
    bool narrow(const Container& block, const Lines& lines, ParagraphBox& paragraph, bool whole) const {
        const Length pitch = std::max(block.node->style->line_height().optimum, 1_pt);
        const Length end = cleared(Keyword::both);
        bool narrowed = false;
        paragraph.held = 0;
        Length y = y_;
        for (std::size_t i = 0;
             i < std::min(paragraph.course.paragraph->points.size(), most_lines_beside) && (whole ? y_ : y) < end;
             ++i) {
            const Length bottom = i + 1 < lines.size() ? lines[i + 1].second : y + pitch;
            const Intrusion taken = whole ? intrusion(block, y_, end) : intrusion(block, y, bottom);
            Intrusion& shape = i < paragraph.shape.size() ? paragraph.shape[i] : paragraph.shape.emplace_back();
            for (const auto side : {&Intrusion::start, &Intrusion::end, &Intrusion::inside, &Intrusion::outside}) {
                narrowed = narrowed || (taken.*side > shape.*side && i + 1 < lines.size());
                shape.*side = std::max(shape.*side, taken.*side);
            }
            paragraph.held += std::exchange(y, bottom) < end ? 1 : 0;
        }
        return narrowed;
    }

    /// Breaks the paragraph against the present floats. High lines move those after them, so it may take several tries.
    Lines shape(std::uint32_t index, ParagraphBox& paragraph) {
        constexpr int most_tries = 8;
        const Container& block = galley_.containers[galley_.boxes[index].container];
        const bool whole = block.node->style->is(Property::intrusion_displace, Keyword::block);
        paragraph.shape.assign(1, {}); // any shape makes the leading rigid, as the floats' places are
        Lines lines = break_anew(index, paragraph);
        for (int tries = 1; narrow(block, lines, paragraph, whole || tries > most_tries); ++tries) {
            lines = break_anew(index, paragraph);
        }
        return lines;
    }

    void lay_out_paragraph(std::uint32_t index, ParagraphBox& paragraph) {
        Box& box = galley_.boxes[index];
        const Container& block = galley_.containers[box.container];
        paragraph.fixed = true;
        auto lines = shape(index, paragraph);
        for (; has_float(index); ++next_) {
            const std::uint32_t offset = paragraph.course.paragraph->offset_of(*next_->node);
            // The float starts on the line of its anchor, unless that would push the anchor further down.
            std::size_t line = 0;
            for (bool settled = false; !settled;) {
                for (; line + 2 < lines.size() && lines[line + 1].first < offset; ++line) {
                }
                box.floats.push_back(place(*next_->node, galley_.containers[block.reference], lines[line].second));
                auto shaped = shape(index, paragraph);
                settled = line + 1 >= std::min(lines.size(), shaped.size()) || offset <= shaped[line + 1].first;
                if (settled) {
                    lines = std::move(shaped);
                } else {
                    obstacles_.pop_back();
                    box.floats.pop_back();
                    ++line;
                }
            }
        }
        y_ = lines.back().second;
    }

    void lay_out(std::uint32_t index) {
        Box& box = galley_.boxes[index];
        const Container& block = galley_.containers[box.container];
        auto* paragraph = std::get_if<ParagraphBox>(&box.content);
        const Length top = y_;
        for (; has_float(index) && (paragraph == nullptr || next_->where == Anchor::Where::start); ++next_) {
            box.floats.push_back(place(*next_->node, galley_.containers[block.reference], y_));
        }
        // Text and lists make do with less width. Tables and fixed containers go below the floats.
        const bool narrows = paragraph != nullptr || box.narrowed;
        const auto* rigid = std::get_if<RigidBox>(&box.content);
        const Length needed = narrows ? std::min(block.node->style->font_size() *
                                                     (paragraph != nullptr ? narrowest_line : 3 * narrowest_line),
                                                 block.width)
                                      : block.width;
        const Length depth = paragraph != nullptr ? box.pitch : Length::unbounded();
        while ((rigid == nullptr || rigid->object.make) &&
               intrusion(block, y_, y_ + depth).total() > block.width - needed) {
            y_ = next_bottom(y_);
        }
        box.drop = y_ - top;
        if (paragraph != nullptr) {
            const std::size_t first = box.floats.size();
            lay_out_paragraph(index, *paragraph);
            for (SideFloat& placed : std::span(box.floats).subspan(first)) {
                placed.offset.y += box.drop;
            }
            y_ = top + galley_.context.grid.round_up(y_ - top);
            return;
        }
        if (const Intrusion beside = intrusion(block, y_, y_ + depth); box.narrowed && beside.total() > Length()) {
            const Length either = std::max(beside.inside, beside.outside);
            box.content = box.narrowed(std::max(beside.start, either), std::max(beside.end, either));
        }
        box.floats_end = cleared(Keyword::both) - top;
        Slices spare;
        y_ = top + slices(galley_, {index}, Length::unbounded(), spare).all.back().height.natural;
    }

    Galley& galley_;
    std::vector<Anchor>::const_iterator next_;
    std::vector<Obstacle> obstacles_;
    Length y_;
};

} // namespace

void place_side_floats(Galley& galley) {
    if (!galley.side_floats.empty()) {
        Island(galley).run();
    }
}

} // namespace quoin::galley
