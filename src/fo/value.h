// The datatypes of computed values (XSL 5.11).
#pragma once

#include "base/color.h"
#include "base/length.h"
#include "fo/property.h"

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace quoin::fo {

/// A length with the parts that only layout can resolve.
struct RelativeLength {
    Length fixed;
    double fraction = 0;    ///< of the property's percentage base; 1 is 100%
    double table_units = 0; ///< from proportional-column-width()

    /// Leaves out the table units.
    [[nodiscard]] Length resolve(Length base) const { return fraction == 0 ? fixed : fixed + base.scaled(fraction); }
    [[nodiscard]] constexpr bool is_fixed() const { return fraction == 0 && table_units == 0; }
    constexpr bool operator==(const RelativeLength&) const = default;
    friend constexpr RelativeLength operator+(const RelativeLength& a, const RelativeLength& b) {
        return {a.fixed + b.fixed, a.fraction + b.fraction, a.table_units + b.table_units};
    }
    friend constexpr RelativeLength operator-(const RelativeLength& a, const RelativeLength& b) {
        return {a.fixed - b.fixed, a.fraction - b.fraction, a.table_units - b.table_units};
    }
};

/// A space-specifier (XSL 4.3), with minimum <= optimum <= maximum.
struct Space {
    static constexpr int force = std::numeric_limits<int>::max();

    Length minimum;
    Length optimum;
    Length maximum;
    int precedence = 0;
    bool discard = true;
    double fraction = 0; ///< of the containing width, to be added to all three lengths

    [[nodiscard]] constexpr bool forcing() const { return precedence == force; }
    [[nodiscard]] Elastic elastic(Length base = {}) const {
        return Elastic::between(minimum, optimum, maximum) + RelativeLength{{}, fraction}.resolve(base);
    }
    constexpr bool operator==(const Space&) const = default;
};

/// A length-range; an empty component is `auto`. Components are in order wherever they can be compared without a base.
struct Range {
    std::optional<RelativeLength> minimum;
    std::optional<RelativeLength> optimum;
    std::optional<RelativeLength> maximum;

    constexpr bool operator==(const Range&) const = default;
};

/// Keep strengths, ordered as integers.
struct Keep {
    static constexpr int auto_ = std::numeric_limits<int>::min();
    static constexpr int always = std::numeric_limits<int>::max();

    int within_line = auto_;
    int within_column = auto_;
    int within_page = auto_;

    constexpr bool operator==(const Keep&) const = default;
};

/// A padding or a border width.
struct Conditional {
    Length length;
    bool discard = true;
    double fraction = 0; ///< of the containing width; only padding has it

    [[nodiscard]] Length resolve(Length base) const { return RelativeLength{length, fraction}.resolve(base); }
    constexpr bool operator==(const Conditional&) const = default;
};

struct Separation {
    Length block_progression;
    Length inline_progression;

    constexpr bool operator==(const Separation&) const = default;
};

/// The scores in effect, each in the colour of the object that asked for it (XSL 5.5.6).
struct TextDecoration {
    std::optional<Color> underline;
    std::optional<Color> overline;
    std::optional<Color> line_through;

    [[nodiscard]] constexpr bool any() const { return underline || overline || line_through; }
    constexpr bool operator==(const TextDecoration&) const = default;
};

/// A computed value of any type. The members that its type does not use stay empty.
struct Value {
    Keyword keyword = Keyword::not_a_keyword;
    int integer = 0;
    double number = 0;
    RelativeLength length;
    Color color;
    std::string text;
    std::vector<std::string> words;
    /// The components of a compound, in the order of XSL 5.11. For `clip`: top, right, bottom, left, each a length
    /// or `auto`. For `text-shadow`: one part a shadow, with a colour (or `currentcolor`) and the parts x, y, blur.
    std::vector<Value> parts;

    bool operator==(const Value&) const = default;
};

} // namespace quoin::fo
