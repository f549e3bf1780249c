#include "galley/viewport.h"

#include "area/traits.h"
#include "galley/intrinsic.h"
#include "galley/objects.h"
#include "galley/parallel.h"
#include "galley/realise.h"
#include "galley/track.h"
#include "line/graphic.h"

namespace quoin::galley {
namespace {

using fo::Keyword;
using fo::Kind;
using fo::Property;

Length clamped(const fo::Range& range, Length natural, Length basis) {
    Length length = range.optimum ? range.optimum->resolve(basis) : natural;
    length = range.maximum ? std::min(length, range.maximum->resolve(basis)) : length;
    return std::max(length, range.minimum ? range.minimum->resolve(basis) : Length());
}

struct Content {
    Galley galley;
    Fragment fragment;
};

/// A leader's pattern is a paragraph of its own, free of the indents and alignment round it.
line::Object lay_out_pattern(const fo::Node& leader, Context context, const Environment& environment) {
    context = {.width = intrinsic_widths(leader, leader.children, environment).most,
               .height = context.height,
               .unbroken = true};
    auto content = std::make_shared<Content>(collect(leader, leader.children, context, environment));
    content->fragment = whole(content->galley);
    const Size size{context.width, content->fragment.height.natural};
    return {size, first_baseline(content->galley), [content, size](const line::PageContext& page) {
                area::Area area{.rect = {{}, {}, size.width, size.height}};
                realise(content->fragment, 0, {}, page, area);
                return area;
            }};
}

void check_room(const Builder& builder, const fo::Node& container, Length x, Length width) {
    if (const Length excess = width - builder.room_after(x); excess > 1_pt && !builder.context().measuring) {
        builder.environment().lines.diagnostics->warn(
            "container width " + std::to_string(container.index), container.position,
            "an fo:block-container is " + to_string(excess) + " too wide, and runs out of its cell, column or page");
    }
}

/// Content that may run over several columns, in areas that together are at least so high.
void add_growing(Builder& builder, const fo::Node& node, Length least) {
    Context context = builder.context().nested(builder.current().width);
    context.overhang = builder.room_after(builder.current().x + context.width);
    auto box = std::make_shared<Parallel>(
        Parallel{.rows = {{.least = least,
                           .within = builder.environment().keeps->parting(builder.current().together),
                           .cells = {0}}}});
    const Cell& cell = box->cells.emplace_back(
        Cell{.width = context.width, .galley = collect(node, node.children, context, builder.environment())});
    builder.ask(cell.galley.before);
    builder.add({.content = box});
    builder.ask(cell.galley.after);
}

} // namespace

line::Object lay_out_viewport(const fo::Node& node, const ViewportRequest& request, const Context& context,
                              const Environment& environment) {
    const fo::Style& style = *node.style;
    const area::Bearing bearing = area::Bearing::of(style);
    const bool sideways = bearing.sideways();
    const Size basis = bearing.across(request.basis);
    const fo::Range across = style.range(Property::inline_progression_dimension);
    const fo::Range down = style.range(Property::block_progression_dimension);
    std::optional<Length> width = sideways ? request.height : request.width;
    if (!width && !across.optimum) {
        width = std::min(intrinsic_widths(node, node.children, environment).most,
                         context.measuring ? Length::unbounded() : basis.width);
    }
    Context inner{.width = clamped(across, width.value_or(Length()), basis.width),
                  .unbroken = true,
                  .in_flow = context.in_flow,
                  .retrieve = context.retrieve};
    inner.margin =
        style.is(Property::overflow, Keyword::hidden) ? Length() : area::inset(style, area::Side::end, basis.width);
    inner.height = clamped(down, basis.height, basis.height);
    inner.overhang = sideways ? Length() : std::max(request.basis.width - inner.width, Length()) + context.overhang;
    // A container too narrow for any word is used as a peg, for text that hangs out of it.
    inner.leeway = inner.width < style.font_size() || style.is(Property::overflow, Keyword::hidden)
                       ? Length::unbounded()
                       : Length();
    inner.overhang = std::max(inner.overhang, inner.leeway);
    auto content = std::make_shared<Content>(collect(node, node.children, inner, environment));
    content->fragment = whole(content->galley);

    const Elastic& natural = content->fragment.height;
    const Length height =
        clamped(down, (sideways ? request.width : request.height).value_or(natural.natural), basis.height);
    const double ratio = std::min(natural.ratio_for(height), 0.0);
    const Length slack = height - natural.at(ratio);
    if (slack < -1_pt && natural.natural > style.line_height().optimum &&
        !style.is(Property::overflow, Keyword::visible)) {
        environment.lines.diagnostics->warn("container overflow " + std::to_string(node.index), node.position,
                                            "the content is " + to_string(-slack) +
                                                " too high for its fo:" + std::string(fo::name_of(node.kind)));
    }
    const Length top = area::display_offset(style, slack);
    line::Object object{bearing.across({inner.width, height})};
    if (const auto baseline = bearing.orientation == 0 && !sideways ? first_baseline(content->galley) : std::nullopt) {
        object.baseline = top + *baseline;
    } else if (sideways) {
        object.baseline = object.size.height / 2; // XSL 6.6.8
    }
    object.make = [=, &style, size = object.size](const line::PageContext& page) {
        area::Area area{.rect = {{}, {}, size.width, size.height},
                        .traits = area::make_reference(style, size, bearing)};
        realise(content->fragment, ratio, top, {page.odd, {}, page.reference_x + page.x}, area);
        return area;
    };
    return object;
}

line::Object lay_out_object(const fo::Node& node, Length width, const Context& context,
                            const Environment& environment) {
    if (node.kind == Kind::leader) {
        return lay_out_pattern(node, context, environment);
    }
    if (node.kind == Kind::inline_container) {
        return lay_out_viewport(node, {{width, context.height}}, context, environment);
    }
    if (context.measuring) {
        const auto asked = node.style->range(Property::inline_progression_dimension).optimum;
        width = asked && !asked->is_fixed() ? 1_pt : 10'000_pt;
    }
    return line::make_graphic(node, {width, context.height}, environment.lines);
}

void add_block_container(Builder& builder, const fo::Node& node) {
    const fo::Style& style = *node.style;
    if (!style.is(Property::absolute_position, Keyword::auto_)) {
        builder.add_out_of_flow(node);
        return;
    }
    const Size basis{builder.current().width, builder.context().height};
    const fo::Range across = style.range(Property::inline_progression_dimension);
    const fo::Range down = style.range(Property::block_progression_dimension);
    const area::Bearing bearing = area::Bearing::of(style);
    const bool bounded = (down.optimum || down.maximum) && !style.is(Property::overflow, Keyword::repeat);
    Container container = builder.indented(node, Container::Role::reference);
    if (bearing.orientation != 0 || bearing.sideways() || bounded ||
        (builder.context().measuring && across.optimum && across.optimum->is_fixed())) {
        line::Object object =
            lay_out_viewport(node, {basis, !bearing.sideways() ? std::optional(container.width) : std::nullopt},
                             builder.context(), builder.environment());
        check_room(builder, node, container.x, object.size.width);
        container.role = Container::Role::block;
        container.width = builder.context().measuring ? container.width : object.size.width;
        builder.open_block(container);
        builder.anchor_all(node);
        builder.add({.content = RigidBox{{object.size.width, object.size.width}, std::move(object)}});
    } else {
        container.width = builder.context().measuring ? container.width : clamped(across, container.width, basis.width);
        check_room(builder, node, container.x, container.width);
        builder.open_block(container);
        // A flow must have the same boxes on every page, however low.
        if (clamped(down, {}, {}) > Length() || clamped(down, {}, 1000_pt) > Length()) {
            add_growing(builder, node, clamped(down, {}, basis.height));
        } else {
            add_content(builder, node, node.children);
        }
    }
    builder.close();
}

} // namespace quoin::galley
