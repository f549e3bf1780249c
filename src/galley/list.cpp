// fo:list-item (XSL 6.8.3).
#include "galley/objects.h"
#include "galley/parallel.h"

namespace quoin::galley {

void add_list_item(Builder& builder, const fo::Node& item) {
    using fo::Property;
    builder.open_block(builder.indented(item));
    const Environment& environment = builder.environment();
    const fo::Node* label = item.child(fo::Kind::list_item_label);
    const fo::Node* body = item.child(fo::Kind::list_item_body);
    const Container& reference = builder.reference();
    auto box = std::make_shared<Parallel>(
        Parallel{.rows = {{.within = environment.keeps->parting(builder.current().together)}}});
    Brink before;
    Brink after;
    for (const fo::Node* part : {label, body}) {
        if (part == nullptr) {
            environment.lines.diagnostics->warn(item.position, "an fo:list-item lacks its label or its body");
            continue;
        }
        // Neither is a reference area, so both galleys have the width of the one round the list.
        Context context = builder.context();
        context.width = reference.width;
        context.overhang = builder.room_after(reference.x + reference.width);
        if (part == label) {
            context.leeway =
                item.style->length(Property::provisional_label_separation).resolve(builder.current().width);
        }
        box->rows[0].cells.push_back(static_cast<std::uint32_t>(box->cells.size()));
        const Cell& cell =
            box->cells.emplace_back(Cell{.node = part,
                                         .x = reference.x - builder.current().x,
                                         .width = reference.width,
                                         .on_baseline = item.style->is(Property::relative_align, fo::Keyword::baseline),
                                         .galley = collect(*part, part->children, context, environment)});
        before.merge(cell.galley.before);
        after.merge(cell.galley.after);
    }
    builder.ask(before);
    builder.add({.content = box});
    builder.ask(after);
    for (const fo::Node& child : item.children) {
        if (&child != label && &child != body) {
            add_content(builder, item, {&child, 1});
        }
    }
    builder.close();
}

} // namespace quoin::galley
