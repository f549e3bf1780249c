#include "font/redraw.h"

#include "base/diagnostics.h"
#include "font/cff.h"
#include "font/freetype.h"

#include <algorithm>
#include <cmath>
#include <freetype/ftmm.h>
#include <freetype/ftoutln.h>
#include <numbers>
#include <set>

namespace quoin::font {
namespace {

/// Outlines are changed at this many units to the em, and only then rounded to the thousand of the new font.
constexpr FT_Pos fine_em = 64'000;
constexpr double fine_unit = fine_em / 1000.0;
/// What simulated bold adds to a stem. FOP's stroke adds about as much to text of 10pt.
constexpr FT_Pos added_stem = fine_em / 30;
/// The tangent of 14 degrees, which is CSS's angle for oblique text.
constexpr double simulated_shear = 0.25;

FT_Fixed to_fixed(double value) {
    return std::lround(value * 65'536);
}

void set_axes(FT_Face loaded, const Face& face) {
    std::vector<FT_Fixed> point;
    std::ranges::transform(face.variant().point, std::back_inserter(point), to_fixed);
    if (!point.empty() &&
        FT_Set_Var_Design_Coordinates(loaded, static_cast<FT_UInt>(point.size()), point.data()) != 0) {
        throw Error("cannot embed the font " + face.location().path + ": its variation axes cannot be fixed");
    }
}

void simulate(FT_Outline& outline, const Variant& variant) {
    if (variant.emboldened) { // FreeType keeps the lower left corner, but the glyph is to grow on all sides
        FT_Outline_Embolden(&outline, added_stem);
        FT_Outline_Translate(&outline, -added_stem / 2, -added_stem / 2);
    }
    if (variant.slanted) {
        const FT_Matrix shear{to_fixed(1), to_fixed(simulated_shear), 0, to_fixed(1)};
        FT_Outline_Transform(&outline, &shear);
    }
}

Charstring::Point rounded(const FT_Vector& point) {
    const auto round = [](FT_Pos value) {
        return static_cast<int>(std::lround(std::clamp(static_cast<double>(value) / fine_unit, -16'000.0, 16'000.0)));
    };
    return {round(point.x), round(point.y)};
}

struct Pen {
    Charstring charstring;
    FT_Vector at{};
};

std::string charstring_of(FT_Outline& outline, int width) {
    using Vector = const FT_Vector*;
    static constexpr FT_Outline_Funcs functions{
        .move_to =
            [](Vector to, void* data) {
                Pen& pen = *static_cast<Pen*>(data);
                pen.charstring.move_to(rounded(pen.at = *to));
                return 0;
            },
        .line_to =
            [](Vector to, void* data) {
                Pen& pen = *static_cast<Pen*>(data);
                pen.charstring.line_to(rounded(pen.at = *to));
                return 0;
            },
        .conic_to =
            [](Vector control, Vector to, void* data) {
                Pen& pen = *static_cast<Pen*>(data);
                // The same curve as a cubic has its controls two thirds of the way from each end to this one.
                const auto from = [&](const FT_Vector& end) {
                    return rounded({(end.x + (2 * control->x)) / 3, (end.y + (2 * control->y)) / 3});
                };
                pen.charstring.curve_to(from(pen.at), from(*to), rounded(*to));
                pen.at = *to;
                return 0;
            },
        .cubic_to =
            [](Vector first, Vector second, Vector to, void* data) {
                Pen& pen = *static_cast<Pen*>(data);
                pen.charstring.curve_to(rounded(*first), rounded(*second), rounded(pen.at = *to));
                return 0;
            }};
    Pen pen{Charstring(width)};
    FT_Outline_Decompose(&outline, &functions, &pen);
    return pen.charstring.finished();
}

} // namespace

Subset redraw(const Face& face, const FreeTypeFace& loaded, std::span<const std::uint16_t> glyphs, int widening) {
    set_axes(loaded.get(), face);
    std::set<std::uint16_t> ids(glyphs.begin(), glyphs.end());
    ids.insert(0);
    const FT_Fixed factor = to_fixed(static_cast<double>(fine_em) / face.units_per_em());
    const FT_Matrix scale{factor, 0, 0, factor};
    std::vector<CffGlyph> drawn;
    // Readers take the height of a selection from the bounds, so they are never less than those of the whole face.
    const FT_BBox& whole = loaded.get()->bbox;
    const auto thousandths = [&](FT_Pos units) { return static_cast<int>(units * 1000 / face.units_per_em()); };
    std::array bounds{thousandths(whole.xMin), thousandths(whole.yMin), thousandths(whole.xMax),
                      thousandths(whole.yMax)};
    for (const std::uint16_t id : ids) {
        if (FT_Load_Glyph(loaded.get(), id, FT_LOAD_NO_SCALE) != 0) {
            throw Error("cannot embed the font " + face.location().path + ": its outlines are damaged");
        }
        FT_Outline& outline = loaded.get()->glyph->outline;
        FT_Outline_Transform(&outline, &scale);
        simulate(outline, face.variant());
        drawn.push_back({id, charstring_of(outline, stated_width(face, id) + widening)});

        FT_BBox box{};
        FT_Outline_Get_CBox(&outline, &box);
        const auto [left, bottom] = rounded({box.xMin, box.yMin});
        const auto [right, top] = rounded({box.xMax, box.yMax});
        bounds = {std::min(bounds[0], left), std::min(bounds[1], bottom), std::max(bounds[2], right),
                  std::max(bounds[3], top)};
    }
    return {.outlines = Outlines::cff,
            .program = write_cff(face.postscript_name(), drawn, bounds),
            .bounds = {bounds[0] / 1000.0, bounds[1] / 1000.0, bounds[2] / 1000.0, bounds[3] / 1000.0},
            .italic_angle = face.variant().slanted ? -std::atan(simulated_shear) * 180 / std::numbers::pi : 0};
}

} // namespace quoin::font
