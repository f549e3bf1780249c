#include "pdf/frame.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace quoin::pdf {
namespace {

using area::Border;
using area::LineStyle;

/// Clockwise. A side runs from the corner of its own number to the next.
enum Side : std::uint8_t { before, end, after, start };
constexpr std::array<Side, 4> sides{before, end, after, start};

constexpr Side next(Side side) {
    return sides[(side + 1U) % sides.size()];
}
constexpr Side previous(Side side) {
    return sides[(side + 3U) % sides.size()];
}

/// How the light, which comes from the before-start corner, falls on the before and start sides.
enum class Shade : std::uint8_t { flat, lit, dark };

/// A filled part of a border's width, in sixths from its outer edge.
struct Stripe {
    LineStyle style;
    int outer;
    int inner;
    Shade shade;
};

constexpr int whole = 6;
constexpr std::array<Stripe, 9> stripes{{
    {LineStyle::solid, 0, 6, Shade::flat},
    {LineStyle::double_line, 0, 2, Shade::flat},
    {LineStyle::double_line, 4, 6, Shade::flat},
    {LineStyle::groove, 0, 3, Shade::dark},
    {LineStyle::groove, 3, 6, Shade::lit},
    {LineStyle::ridge, 0, 3, Shade::lit},
    {LineStyle::ridge, 3, 6, Shade::dark},
    {LineStyle::inset, 0, 6, Shade::dark},
    {LineStyle::outset, 0, 6, Shade::lit},
}};

Color shaded(Color color, Shade shade, Side side) {
    if (shade == Shade::flat) {
        return color;
    }
    constexpr float strength = 0.4F;
    const auto mix = [](float& component, float towards) { component += (towards - component) * strength; };
    const bool lit = (shade == Shade::lit) == (side == before || side == start);
    if (color.space == Color::Space::rgb) {
        for (float& light : std::span(color.components).first(3)) {
            mix(light, lit ? 1 : 0);
        }
    } else if (lit) {
        for (float& ink : color.components) {
            mix(ink, 0);
        }
    } else {
        mix(color.components.back(), 1);
    }
    return color;
}

using Quad = std::array<Point, 4>;

/// The four borders round a padding rectangle.
class Ring {
public:
    Ring(const Edges<Border>& borders, const Rect& padding)
        : borders_{borders.before, borders.end, borders.after, borders.start}, padding_(padding) {
        for (Border& border : borders_) {
            border.width = border.style == LineStyle::none ? Length() : std::max(border.width, Length());
        }
    }

    [[nodiscard]] const Border& border(Side side) const { return borders_[side]; }
    [[nodiscard]] bool shows(Side side) const { return border(side).width > Length() && border(side).color.visible(); }

    /// Whether all sides look the same, whatever their widths, so that no corner needs a mitre.
    [[nodiscard]] bool is_uniform(const Border& model) const {
        return std::ranges::all_of(borders_, [&](const Border& other) {
            return other.width == Length() || (other.style == model.style && other.color == model.color);
        });
    }

    /// The rectangle `depth` sixths of the way from the outer edge to the padding.
    [[nodiscard]] Rect at(int depth) const {
        const auto rest = [&](Side side) { return border(side).width * (whole - depth) / whole; };
        return padding_.grown({rest(before), rest(after), rest(start), rest(end)});
    }

    [[nodiscard]] Point corner(Side side, int depth) const {
        const Rect rect = at(depth);
        return {side == end || side == after ? rect.x + rect.width : rect.x,
                side == after || side == start ? rect.y + rect.height : rect.y};
    }

    /// A side between two depths, mitred at both ends.
    [[nodiscard]] Quad piece(Side side, int outer, int inner) const {
        return {corner(side, outer), corner(next(side), outer), corner(next(side), inner), corner(side, inner)};
    }

private:
    std::array<Border, 4> borders_;
    Rect padding_;
};

/// Readers snap rectangles to their pixels, which keeps thin rules sharp, so a quad that is one is written as one.
void add_quad(Content& content, const Quad& quad) {
    const auto [left, right] = std::ranges::minmax({quad[0].x, quad[1].x, quad[2].x, quad[3].x});
    const auto [top, bottom] = std::ranges::minmax({quad[0].y, quad[1].y, quad[2].y, quad[3].y});
    const auto has = [&](Length x, Length y) { return std::ranges::find(quad, Point{x, y}) != quad.end(); };
    if (has(left, top) && has(right, top) && has(left, bottom) && has(right, bottom)) {
        content.add_rectangle({left, top, right - left, bottom - top});
    } else {
        content.add_polygon(quad);
    }
}

/// Borders of one flat style and colour: a bar for each side of each stripe, with the corners in the
/// horizontal ones.
void fill_uniform(Content& content, const Ring& ring, const Border& model) {
    for (const Stripe& stripe : stripes) {
        if (stripe.style != model.style) {
            continue;
        }
        const Rect outer = ring.at(stripe.outer);
        const Rect inner = ring.at(stripe.inner);
        const Point inner_end = ring.corner(after, stripe.inner);
        const Point outer_end = ring.corner(after, stripe.outer);
        const std::array<Rect, 4> bars{{{outer.x, outer.y, outer.width, inner.y - outer.y},
                                        {inner_end.x, inner.y, outer_end.x - inner_end.x, inner.height},
                                        {outer.x, inner_end.y, outer.width, outer_end.y - inner_end.y},
                                        {outer.x, inner.y, inner.x - outer.x, inner.height}}};
        for (const Side side : sides) {
            if (ring.shows(side) && bars[side].width > Length() && bars[side].height > Length()) {
                content.bar(bars[side], model.color);
            }
        }
    }
}

/// Pieces of one colour share a path, since separate fills leave a pale seam along the mitre.
void fill_mitred(Content& content, const Ring& ring) {
    struct Piece {
        Color color;
        Quad quad;
    };
    std::vector<Piece> pieces;
    for (const Side side : sides) {
        for (const Stripe& stripe : stripes) {
            if (ring.shows(side) && stripe.style == ring.border(side).style) {
                pieces.push_back({shaded(ring.border(side).color, stripe.shade, side),
                                  ring.piece(side, stripe.outer, stripe.inner)});
            }
        }
    }
    while (!pieces.empty()) {
        const Color color = pieces.front().color;
        content.set_fill_color(color);
        add_quad(content, pieces.front().quad);
        pieces.erase(pieces.begin());
        for (const Piece& piece : pieces) {
            if (piece.color == color) {
                add_quad(content, piece.quad);
            }
        }
        std::erase_if(pieces, [&](const Piece& piece) { return piece.color == color; });
        content.fill();
    }
}

Point advanced(Point point, Side side, Length distance) {
    const Length step = side == before || side == end ? distance : -distance;
    return point + (side == before || side == after ? Point{step, {}} : Point{{}, step});
}

/// Dots or dashes, spaced so that the side begins and ends with one.
void stroke_side(Content& content, const Ring& ring, Side side) {
    const Border& border = ring.border(side);
    const Length lead = ring.border(previous(side)).width / 2;
    const Length trail = ring.border(next(side)).width / 2;
    const Rect outer = ring.at(0);
    const Length length = side == before || side == after ? outer.width : outer.height;
    const Point origin = advanced(ring.corner(side, whole / 2), side, -lead);
    // A reader takes time over each dash, so hairlines do not get dashes in proportion.
    const Length module = std::max(border.width, Length::from_raw(250));
    const auto count = [](double ideal) { return std::max<std::int64_t>(1, std::llround(ideal)); };

    Dashes dashes{.width = border.width};
    Length from;
    Length to = length;
    if (border.style == LineStyle::dotted) {
        // A corner's dot lies on the mitre, and each side paints its half.
        from = std::max(lead, border.width / 2);
        const Length span = length - from - std::max(trail, border.width / 2);
        dashes.gap = std::max(span / count(span / (module * 2)), module);
        to = from + std::max(span, Length()) + dashes.gap / 2;
    } else {
        // Dashes of two parts and gaps of one, with one gap fewer than dashes.
        const std::int64_t dash_count = count((length / module + 1) / 3);
        dashes.gap = length / (3 * dash_count - 1);
        dashes.dash = std::max((length + dashes.gap) / dash_count - dashes.gap, Length()) + Length::from_raw(1);
        dashes.gap = std::max(dashes.gap, Length());
    }
    content.save();
    add_quad(content, ring.piece(side, 0, whole));
    content.clip();
    content.stroke(advanced(origin, side, from), advanced(origin, side, to), dashes, border.color);
    content.restore();
}

} // namespace

void paint_background(Content& content, const area::Frame& frame, const Rect& rect) {
    const Rect padding = rect.grown(frame.padding);
    if (frame.background.visible() && padding.width > Length() && padding.height > Length()) {
        content.set_fill_color(frame.background);
        content.add_rectangle(padding);
        content.fill();
    }
}

void paint_borders(Content& content, const area::Frame& frame, const Rect& rect) {
    const Ring ring(frame.border, rect.grown(frame.padding));
    const auto* const shown = std::ranges::find_if(sides, [&](Side side) { return ring.shows(side); });
    if (shown == sides.end()) {
        return;
    }
    const Border& model = ring.border(*shown);
    if ((model.style == LineStyle::solid || model.style == LineStyle::double_line) && ring.is_uniform(model)) {
        fill_uniform(content, ring, model);
        return;
    }
    fill_mitred(content, ring);
    for (const Side side : sides) {
        const LineStyle style = ring.border(side).style;
        if (ring.shows(side) && (style == LineStyle::dotted || style == LineStyle::dashed)) {
            stroke_side(content, ring, side);
        }
    }
}

} // namespace quoin::pdf
