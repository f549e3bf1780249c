#include "galley/anchors.h"

#include "base/nearby.h"
#include "galley/objects.h"
#include "galley/parallel.h"
#include "galley/slices.h"

namespace quoin::galley {
namespace {

using fo::Kind;

std::uint32_t first_uncalled(Parallel& box, const Place& place) {
    std::uint32_t first = no_insert;
    const std::uint32_t row = row_of(place);
    for (std::size_t i = 0; i < box.rows[row].cells.size(); ++i) {
        first = std::min(first, first_uncalled(box.cells[box.rows[row].cells[i]].galley, (*place.inner)[i]));
    }
    for (auto cell = std::ranges::upper_bound(box.cells, row, {}, &Cell::row);
         cell != box.cells.end() && first == no_insert; ++cell) {
        first = first_uncalled(cell->galley, {});
    }
    return first;
}

} // namespace

bool is_before_float(const fo::Node& node) {
    return node.kind == Kind::float_ && node.style->is(fo::Property::float_, fo::Keyword::before);
}

void find_inserts(const fo::Node& node, std::vector<const fo::Node*>& found) {
    if (node.kind == Kind::footnote || is_before_float(node)) {
        found.push_back(&node);
    } else if (node.may_hold(fo::Rarity::out_of_line) && node.kind != Kind::marker &&
               node.style->is(fo::Property::absolute_position, fo::Keyword::auto_)) {
        for (const fo::Node& child : node.children) {
            find_inserts(child, found);
        }
    }
}

std::uint32_t first_uncalled(Galley& galley, const Cursor& cursor) {
    const auto seek = [&](const auto& is_before) {
        galley.last_anchor = static_cast<std::uint32_t>(partition_near(galley.anchors, galley.last_anchor, is_before));
        return galley.anchors.begin() + galley.last_anchor;
    };
    auto anchor = seek([&](const Anchor& each) { return each.box < cursor.box; });
    if (!cursor.place.is_start() && anchor != galley.anchors.end() && anchor->box == cursor.box) {
        prepare(galley, cursor.box);
        auto& content = galley.boxes[cursor.box].content;
        const auto* text = std::get_if<ParagraphBox>(&content);
        const auto is_called = [&](const Anchor& each) {
            return each.box == cursor.box && each.where != Anchor::Where::end &&
                   (each.where == Anchor::Where::start || text == nullptr ||
                    text->course.paragraph->offset_of(*each.node) <= cursor.place.mark);
        };
        anchor = seek([&](const Anchor& each) { return each.box < cursor.box || is_called(each); });
        const bool in_cells = text == nullptr && anchor != galley.anchors.begin() &&
                              std::prev(anchor)->box == cursor.box && std::prev(anchor)->where == Anchor::Where::inside;
        if (const std::uint32_t first =
                in_cells ? first_uncalled(*std::get<ParallelBox>(content), cursor.place) : no_insert;
            first != no_insert) {
            return first;
        }
    }
    return anchor != galley.anchors.end() ? anchor->node->index : no_insert;
}

Galley collect_inserts(const fo::Node& flow, std::span<const fo::Node* const> inserts, const Context& context,
                       const Environment& environment, std::vector<std::uint32_t>& first_boxes) {
    Builder builder(flow, context, environment);
    for (const fo::Node* insert : inserts) {
        const fo::Node* body = insert->kind == Kind::footnote ? insert->child(Kind::footnote_body) : insert;
        first_boxes.push_back(builder.box_count());
        builder.open_transparent(body != nullptr ? *body : *insert, true);
        if (body != nullptr) {
            add_content(builder, *body, body->children);
        }
        if (builder.box_count() == first_boxes.back() || builder.float_waits()) {
            builder.add({});
        }
        builder.close();
    }
    first_boxes.push_back(builder.box_count());
    return std::move(builder).finish();
}

} // namespace quoin::galley
