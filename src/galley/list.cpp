// fo:list-item (XSL 6.8.3).
#include "galley/objects.h"
#include "galley/parallel.h"

namespace quoin::galley {
namespace {

using fo::Property;

/// How far the body must move back, to stand under its label, because its indent leaves it no room.
Length retreat(const fo::Node& item, const fo::Node& body, Length width) {
    const auto indent = [&](const fo::Node& node) { return node.style->length(Property::start_indent).resolve(width); };
    const Length em = body.style->font_size();
    return indent(body) < width - em ? Length() : std::max(indent(body) - indent(item) - (em * 2), Length());
}

/// Neither label nor body is a reference area, so both galleys have the width of the one round the list, which starts
/// at `x`.
ParallelBox make_item(const fo::Node& item, const Context& outer, Length x, const Keeps& together,
                      const Environment& environment) {
    auto box = std::make_shared<Parallel>(Parallel{.rows = {{.within = environment.keeps->parting(together)}}});
    for (const fo::Kind kind : {fo::Kind::list_item_label, fo::Kind::list_item_body}) {
        const fo::Node* part = item.child(kind);
        if (part == nullptr) {
            environment.lines.diagnostics->warn(item.position, "an fo:list-item lacks its label or its body");
            continue;
        }
        Context context = outer;
        bool follows = false;
        if (kind == fo::Kind::list_item_label) {
            context.leeway = item.style->length(Property::provisional_label_separation).resolve(outer.width);
            if (context.leeway < Length()) { // an error, by XSL 6.8.3
                environment.lines.diagnostics->warn(
                    part->position, "a negative provisional-label-separation lets a list label overlap its body");
            }
        } else if (const Length back = retreat(item, *part, outer.width); back > Length() && !outer.measuring) {
            environment.lines.diagnostics->warn(part->position, "a list body has no room, and goes under its label");
            follows = !box->cells.empty();
            context.width += back;
            x -= back;
        }
        box->rows[0].cells.push_back(static_cast<std::uint32_t>(box->cells.size()));
        box->cells.push_back(
            {.node = part,
             .x = x,
             .width = context.width,
             .on_baseline = !follows && item.style->is(Property::relative_align, fo::Keyword::baseline),
             .galley = collect(*part, part->children, context, environment),
             .follows = follows});
    }
    return box;
}

} // namespace

void add_list_item(Builder& builder, const fo::Node& item) {
    builder.open_block(builder.indented(item));
    const Container& reference = builder.reference();
    Context context = builder.context().nested(reference.width);
    context.overhang = builder.room_after(reference.x + reference.width);
    const auto make = [&item, context, x = reference.x - builder.current().x, together = builder.current().together,
                       &environment = builder.environment()](Length start, Length end) {
        Context narrowed = context.nested(context.width - start - end);
        narrowed.margin = end > Length() ? Length() : context.margin;
        return make_item(item, narrowed, x + start, together, environment);
    };
    const ParallelBox box = make({}, {});
    for (const Cell& cell : box->cells) {
        builder.ask(cell.galley.before);
    }
    builder.add({.content = box, .narrowed = builder.has_side_floats() ? make : decltype(Box::narrowed)()});
    for (const Cell& cell : box->cells) {
        builder.ask(cell.galley.after);
    }
    for (const fo::Node& child : item.children) {
        if (std::ranges::find(box->cells, &child, &Cell::node) == box->cells.end()) {
            add_content(builder, item, {&child, 1});
        }
    }
    builder.close();
}

} // namespace quoin::galley
