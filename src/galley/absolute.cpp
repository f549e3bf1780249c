#include "galley/absolute.h"

#include "area/traits.h"
#include "galley/viewport.h"

namespace quoin::galley {
namespace {

using fo::Keyword;
using fo::Property;

/// The nearest reference area, as seen from the children of some area.
struct Surroundings {
    Size size;
    Point offset;       ///< of the parent's content rectangle in it
    Transform to_sheet; ///< from the reference area
};

class Placer {
public:
    Placer(const area::Page& page, const Environment& environment) : page_(page), environment_(environment) {}

    void visit(area::Area& area, const Surroundings& around) const {
        if (area.kind == area::Kind::block && area.children.empty() && area.source != nullptr &&
            area.source->kind == fo::Kind::block_container &&
            !area.source->style->is(Property::absolute_position, Keyword::auto_)) {
            place(area, around);
        }
        Surroundings inner{around.size, around.offset + area.rect.origin(), around.to_sheet};
        if (const auto* reference = std::get_if<area::Reference>(&area.traits)) {
            inner = {reference->transform.inverse().apply(area.rect).size(),
                     {},
                     around.to_sheet * Transform::translation(inner.offset) * reference->transform};
        }
        if (area.kind == area::Kind::column) { // its rectangle ends with its content
            inner.size.height = around.size.height - area.rect.y;
        }
        for (area::Area& child : area.children) {
            visit(child, inner);
        }
    }

private:
    void place(area::Area& area, const Surroundings& around) const {
        const fo::Node& node = *area.source;
        const fo::Style& style = *node.style;
        const bool fixed = style.is(Property::absolute_position, Keyword::fixed);
        const Size basis = fixed ? page_.size : around.size;
        const auto stated = [&](Property property) { return !style.is(property, Keyword::auto_); };
        // XSL 7.6.5: the offsets place the content rectangle.
        const auto offset = [&](Property property, Property margin, Length base) {
            return style.length(property).resolve(base) +
                   (style.specified(margin) ? style.length(margin).resolve(basis.width) : Length());
        };
        const Rect room = Rect{{}, {}, basis.width, basis.height}.shrunk(
            {offset(Property::top, Property::margin_top, basis.height),
             offset(Property::bottom, Property::margin_bottom, basis.height),
             offset(Property::left, Property::margin_left, basis.width),
             offset(Property::right, Property::margin_right, basis.width)});
        const bool sideways = style.integer(Property::reference_orientation) % 180 != 0;
        const bool fills_height = sideways || (stated(Property::top) && stated(Property::bottom));
        const bool fills_width = !sideways || (stated(Property::left) && stated(Property::right));
        const line::Object object = lay_out_viewport(node,
                                                     {basis, fills_width ? std::optional(room.width) : std::nullopt,
                                                      fills_height ? std::optional(room.height) : std::nullopt},
                                                     {}, environment_);
        const Point origin{
            stated(Property::right) && !stated(Property::left) ? room.x + room.width - object.size.width : room.x,
            stated(Property::bottom) && !stated(Property::top) ? room.y + room.height - object.size.height : room.y};
        area::Area placed = object.make({page_.number % 2 != 0});
        placed.source = &node;
        placed.frame = area::make_frame(style, basis.width);
        placed.rect.x = origin.x;
        placed.rect.y = origin.y;
        // The empty area stays where it was, and takes its child back to the coordinates that the offsets refer to.
        area.rect = {-around.offset.x, -around.offset.y};
        area.traits = area::Reference{fixed ? around.to_sheet.inverse() : Transform{}};
        area.children.push_back(std::move(placed));
        if (area.children[0].children.empty()) {
            area.children[0].children.emplace_back(); // or it would be taken for one that is still to be placed
        }
    }

    const area::Page& page_;
    const Environment& environment_;
};

} // namespace

void place_absolutes(area::Page& page, const Environment& environment) {
    Placer(page, environment).visit(page.root, {page.size});
}

} // namespace quoin::galley
