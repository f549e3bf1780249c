// Shorthand expansion (XSL 5.2, 7.31).
#pragma once

#include "fo/convert.h"

#include <vector>

namespace quoin::fo {

/// Of two declarations for one property, that of higher precision wins (XSL 5.2, 5.3.1, 5.11).
enum class Precision : std::uint8_t {
    general_shorthand, ///< border
    aspect_shorthand,  ///< border-color
    side_shorthand,    ///< border-top
    property,
    component,
    absolute_property, ///< padding-top, when it stands in for padding-before
    absolute_component,
};

struct Attribute {
    std::string_view name;
    std::string_view value;
};

/// The text for one property or component.
struct Declaration {
    Slot slot;
    std::string_view text;
    Precision precision = Precision::property;
    const Attribute* origin = nullptr;
    Property target{}; ///< where the value goes: the slot's property or the one that corresponds to it
};

/// Adds the declarations that a shorthand stands for; false if the attribute is no shorthand. Throws `BadValue`, and
/// then adds none.
bool expand_shorthand(const Attribute& attribute, std::vector<Declaration>& declarations);

} // namespace quoin::fo
