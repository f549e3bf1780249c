// From the text of one property to its computed value (XSL 5.1.2, 5.9.12, 5.11).
#pragma once

#include "fo/expression.h"
#include "fo/style.h"

namespace quoin::fo {

/// A property, or one component of it.
struct Slot {
    static constexpr int whole = -1;

    Property property{};
    int component = whole;
};

/// Reads `space-before` or `space-before.optimum`.
[[nodiscard]] std::optional<Slot> find_slot(std::string_view name);
[[nodiscard]] Reference refer_to(const Value& value, Slot slot);

/// `style` is the object's, as far as it is known: it holds the inherited value, font size and colour.
/// Throws `BadValue`.
[[nodiscard]] Value convert(Slot slot, std::string_view text, const Style& style, Context& context);
[[nodiscard]] const Value& initial_value(Property property);

[[nodiscard]] Value length_value(const RelativeLength& length);
[[nodiscard]] Value space_value(const Value& length, int precedence, Keyword conditionality);
/// Makes minimum <= optimum <= maximum in a space or a range (XSL 5.11).
void order_components(Value& compound);

} // namespace quoin::fo
