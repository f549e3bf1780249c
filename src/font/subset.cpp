#include "font/subset.h"

#include "base/diagnostics.h"
#include "font/freetype.h"
#include "font/redraw.h"

#include <algorithm>
#include <cmath>
#include <freetype/ftcid.h>
#include <hb-ot.h>
#include <hb-subset.h>
#include <numeric>

namespace quoin::font {
namespace {

using SubsetInput = Owned<hb_subset_input_t, hb_subset_input_destroy>;

constexpr hb_tag_t cff_table = HB_TAG('C', 'F', 'F', ' ');

/// What serves shaping, vertical writing or colour. A PDF reader looks at none of it.
constexpr std::array unused_tables{"GSUB", "GPOS", "GDEF", "BASE", "MATH", "STAT", "vhea", "vmtx", "VORG",
                                   "COLR", "CPAL", "CBDT", "CBLC", "sbix", "SVG ", "hdmx", "VDMX", "LTSH"};

Error failure(const Face& face, const std::string& reason) {
    return Error("cannot embed the font " + face.location().path + ": " + reason);
}

bool has_cff(const Face& face) {
    return has_table(hb_font_get_face(face.harfbuzz()), "CFF");
}

bool must_be_redrawn(const Face& face, int widening) {
    return widening != 0 || face.variant().emboldened || face.variant().slanted ||
           has_table(hb_font_get_face(face.harfbuzz()), "CFF2");
}

FreeTypeFace load(const Face& face) {
    hb_face_t* source = hb_font_get_face(face.harfbuzz());
    FreeTypeFace loaded(Blob(hb_face_reference_blob(source)), hb_face_get_index(source));
    if (loaded.get() == nullptr) {
        throw failure(face, "it is damaged; replace it with a sound copy");
    }
    return loaded;
}

bool is_cid_keyed(const FreeTypeFace& loaded) {
    FT_Bool keyed = 0;
    return FT_Get_CID_Is_Internally_CID_Keyed(loaded.get(), &keyed) == 0 && keyed != 0;
}

/// PDF has no variable fonts, so every axis is fixed where the face has it.
void pin_axes(hb_subset_input_t* input, const Face& face) {
    hb_face_t* source = hb_font_get_face(face.harfbuzz());
    unsigned count = hb_ot_var_get_axis_count(source);
    std::vector<hb_ot_var_axis_info_t> axes(count);
    hb_ot_var_get_axis_infos(source, 0, &count, axes.data());
    unsigned given = 0;
    const float* coordinates = hb_font_get_var_coords_design(face.harfbuzz(), &given);
    for (const hb_ot_var_axis_info_t& axis : axes) {
        const float value = axis.axis_index < given ? coordinates[axis.axis_index] : axis.default_value;
        if (hb_subset_input_pin_axis_location(input, source, axis.tag, value) == 0) {
            throw failure(face, "its variation axes cannot be fixed");
        }
    }
}

std::string cut(const Face& face, std::span<const std::uint16_t> glyphs, unsigned flags, Outlines outlines) {
    const SubsetInput input(hb_subset_input_create_or_fail());
    if (!input) {
        throw std::bad_alloc();
    }
    hb_subset_input_set_flags(input.get(), flags);
    for (const std::uint16_t glyph : glyphs) {
        hb_set_add(hb_subset_input_glyph_set(input.get()), glyph);
    }
    for (const char* table : unused_tables) {
        hb_set_add(hb_subset_input_set(input.get(), HB_SUBSET_SETS_DROP_TABLE_TAG), hb_tag_from_string(table, -1));
    }
    pin_axes(input.get(), face);

    const Owned<hb_face_t, hb_face_destroy> result(hb_subset_or_fail(hb_font_get_face(face.harfbuzz()), input.get()));
    if (!result) {
        throw failure(face, "no subset of it can be made");
    }
    // Readers disagree on how CIDs select glyphs when CFF is wrapped in OpenType, but not when it is bare.
    const Blob blob(outlines == Outlines::cff ? hb_face_reference_table(result.get(), cff_table)
                                              : hb_face_reference_blob(result.get()));
    unsigned size = 0;
    const char* bytes = hb_blob_get_data(blob.get(), &size);
    if (size == 0) {
        throw failure(face, "its outlines are damaged");
    }
    return {bytes, size};
}

Subset trim(const Face& face, const FreeTypeFace& loaded, std::span<const std::uint16_t> glyphs) {
    const Outlines outlines = has_cff(face) ? Outlines::cff : Outlines::truetype;
    unsigned flags = HB_SUBSET_FLAGS_NOTDEF_OUTLINE;
    // A CID-keyed subset keeps its CIDs. In any other the glyph index is the CID (ISO 32000-1, 9.7.4.2).
    if (!is_cid_keyed(loaded)) {
        flags |= HB_SUBSET_FLAGS_RETAIN_GIDS;
    }
    // Instructions are half of a TrueType subset. Only "tricky" fonts need them, to assemble their glyphs.
    if (outlines == Outlines::truetype && !FT_IS_TRICKY(loaded.get())) {
        flags |= HB_SUBSET_FLAGS_NO_HINTING;
    }
    const FT_BBox& box = loaded.get()->bbox;
    const auto ems = [&](FT_Pos units) { return static_cast<double>(units) / face.units_per_em(); };
    return {.outlines = outlines,
            .program = cut(face, glyphs, flags, outlines),
            .bounds = {ems(box.xMin), ems(box.yMin), ems(box.xMax), ems(box.yMax)}};
}

/// The parts of composite glyphs are kept too, and may come after all that were asked for.
std::size_t count_truetype_glyphs(std::string_view program) {
    const Blob blob(hb_blob_create(program.data(), static_cast<unsigned>(program.size()), HB_MEMORY_MODE_READONLY,
                                   nullptr, nullptr));
    const std::unique_ptr<hb_face_t, decltype(&hb_face_destroy)> face(hb_face_create(blob.get(), 0), hb_face_destroy);
    return hb_face_get_glyph_count(face.get());
}

} // namespace

Cids::Cids(const Face& face, int widening) {
    if (!has_cff(face) || must_be_redrawn(face, widening)) {
        return;
    }
    const FreeTypeFace loaded = load(face);
    if (!is_cid_keyed(loaded)) {
        return;
    }
    table_.resize(static_cast<std::size_t>(loaded.get()->num_glyphs));
    for (FT_UInt glyph = 0; glyph < table_.size(); ++glyph) {
        FT_UInt cid = 0;
        FT_Get_CID_From_Glyph_Index(loaded.get(), glyph, &cid);
        table_[glyph] = static_cast<std::uint16_t>(cid);
    }
}

int stated_width(const Face& face, std::uint16_t glyph) {
    return static_cast<int>(std::lround(face.advance(glyph) * 1000.0 / face.units_per_em()));
}

Subset subset(const Face& face, std::span<const std::uint16_t> glyphs, int widening, bool exact) {
    const FreeTypeFace loaded = load(face);
    std::vector<std::uint16_t> all;
    if (!face.may_be_subset()) {
        all.resize(static_cast<std::size_t>(loaded.get()->num_glyphs));
        std::iota(all.begin(), all.end(), 0);
        glyphs = all;
    }
    bool is_redrawn = must_be_redrawn(face, widening);
    if (exact && !is_redrawn && has_cff(face)) { // a redrawn glyph has its index for a CID
        const Cids cids(face, widening);
        is_redrawn = std::ranges::all_of(glyphs, [&](std::uint16_t glyph) { return cids.of(glyph) == glyph; });
    }
    Subset result = is_redrawn ? redraw(face, loaded, glyphs, widening) : trim(face, loaded, glyphs);
    result.italic_angle += hb_style_get_value(face.harfbuzz(), HB_STYLE_TAG_SLANT_ANGLE);
    result.weight = face.variant().emboldened ? 700 : face.look().weight;
    result.is_whole = !face.may_be_subset();
    if (result.outlines == Outlines::truetype) {
        result.cid_count = count_truetype_glyphs(result.program);
    }
    return result;
}

std::string subset_for_web(const Face& face, std::u32string_view characters) {
    const std::unique_ptr<hb_subset_input_t, decltype(&hb_subset_input_destroy)> input(hb_subset_input_create_or_fail(),
                                                                                       hb_subset_input_destroy);
    for (const char32_t character : input ? characters : U"") {
        hb_set_add(hb_subset_input_unicode_set(input.get()), character);
    }
    hb_face_t* subset = input ? hb_subset_or_fail(hb_font_get_face(face.harfbuzz()), input.get()) : nullptr;
    hb_blob_t* blob = hb_face_reference_blob(subset != nullptr ? subset : hb_face_get_empty());
    unsigned size = 0;
    const char* data = hb_blob_get_data(blob, &size);
    std::string bytes(std::string_view(data, size));
    hb_blob_destroy(blob);
    hb_face_destroy(subset);
    return bytes;
}

} // namespace quoin::font
