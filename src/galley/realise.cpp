#include "galley/realise.h"

#include "area/traits.h"
#include "galley/gaps.h"

namespace quoin::galley {
namespace {

class Stacker {
public:
    Stacker(const Galley& galley, double ratio, Length top, const line::PageContext& page, area::Area& parent)
        : galley_(galley), ratio_(ratio), top_(top), page_(page), open_{{&parent, {}}} {}

    void stack(const Fragment& fragment) {
        const std::vector<Step> first = starting_steps(galley_, fragment.from);
        take(first);
        advance({-trimmed_leading(galley_, fragment.from.box, first)});
        for (const Portion& portion : fragment.portions) {
            if (&portion != fragment.portions.data()) {
                take(joining_steps(galley_, portion.box));
            }
            add(portion);
        }
        const std::vector<Step> last = ending_steps(galley_, fragment.to);
        advance({-trimmed_leading(galley_, fragment.portions.back().box, last)});
        take(last);
    }

    /// Elastic lengths are summed before they are set, so rounding never adds up.
    [[nodiscard]] Length y() const { return top_ + depth_.at(ratio_); }

private:
    struct Open {
        area::Area* area;
        Point origin; ///< of its content rectangle, in the galley
    };

    void advance(const Elastic& by) { depth_ += by; }

    /// Adds an area whose rectangle is given in the galley's coordinates.
    area::Area& place(area::Area area) {
        area.rect.x -= open_.back().origin.x;
        area.rect.y -= open_.back().origin.y;
        return open_.back().area->children.emplace_back(std::move(area));
    }

    void take(const std::vector<Step>& steps) {
        for (const Step& step : steps) {
            const Container& container = galley_.containers[step.mark.container];
            if (step.mark.opens) {
                advance(step.space + step.inset);
                const Point origin{container.x, y()};
                area::Area& area = place({.is_first = step.mark.outermost,
                                          .source = container.node,
                                          .rect = {origin.x, origin.y, container.width}});
                open_.push_back({&area, origin});
                continue;
            }
            area::Area& area = *open_.back().area;
            area.is_last = step.mark.outermost;
            area.rect.height = y() - open_.back().origin.y;
            if (!container.transparent) {
                area.frame = area::make_frame(*container.node->style, container.basis, {!area.is_first, !area.is_last});
            }
            open_.pop_back();
            advance(step.space + step.inset);
        }
    }

    void add(const Portion& portion) {
        if (!portion.paragraph) {
            advance(portion.height);
            return;
        }
        const Elastic& give = portion.paragraph->leading_give;
        std::uint32_t from = portion.from.mark;
        for (const std::uint32_t to : portion.breaks) {
            area::Area line =
                line::build(portion.paragraph, from, to, {page_.odd, open_.back().origin.x, page_.reference_x});
            const Length height = line.rect.height;
            line.rect.x += open_.back().origin.x;
            line.rect.y = y() + (give.at(ratio_) / 2);
            place(std::move(line));
            advance(give + height);
            from = to;
        }
    }

    const Galley& galley_;
    double ratio_;
    Length top_;
    const line::PageContext& page_;
    Elastic depth_;
    std::vector<Open> open_;
};

} // namespace

Length realise(const Fragment& fragment, double ratio, Length top, const line::PageContext& page, area::Area& parent) {
    Stacker stacker(*fragment.galley, ratio, top, page, parent);
    stacker.stack(fragment);
    return stacker.y() - top;
}

} // namespace quoin::galley
