#include "pdf/embedding.h"

#include "base/digest.h"
#include "font/subset.h"

#include <algorithm>
#include <cmath>

namespace quoin::pdf {
namespace {

/// The costly part of embedding a face, which needs no file and so can be done in parallel.
struct Prepared {
    std::vector<const GlyphUse*> glyphs; ///< in the order of their CIDs
    font::Subset subset;
    Deflated program;
    std::string name;
    bool lists_cids = false;
};

Prepared prepare(const FaceUse& use, bool exact) {
    Prepared result;
    std::vector<std::uint16_t> ids;
    for (const GlyphUse& glyph : use.glyphs) {
        result.glyphs.push_back(&glyph);
        ids.push_back(glyph.id);
    }
    std::ranges::stable_sort(result.glyphs, {}, &GlyphUse::cid);
    result.subset = font::subset(*use.face, ids, use.widening, exact);
    result.program = deflate(result.subset.program);
    // Different subsets of a face need different tags (ISO 32000-1, 9.6.4).
    const bool is_subset = !result.subset.is_whole;
    const std::string suffix = is_subset || use.widening == 0 ? "" : "_Spaced" + std::to_string(use.widening);
    Digest digest;
    digest.add(result.subset.program);
    result.name = name((is_subset ? digest.letters(6) + '+' : "") + use.face->postscript_name() + suffix);
    return result;
}

/// The W array: a list of widths for each run of consecutive CIDs.
std::string widths(std::span<const GlyphUse* const> glyphs) {
    std::string out = "[";
    int expected = -1;
    for (const GlyphUse* glyph : glyphs) {
        if (glyph->cid == expected) {
            out += ' ';
        } else {
            out += (expected < 0 ? "" : "]\n") + std::to_string(glyph->cid) + '[';
        }
        append_integer(out, glyph->width);
        expected = glyph->cid + 1;
    }
    return out + "]]";
}

/// The ToUnicode CMap of the font that holds each glyph's meaning of that index (ISO 32000-1, 9.10.3).
std::string to_unicode(std::span<const GlyphUse* const> glyphs, std::size_t index) {
    constexpr std::size_t most_in_section = 100;
    std::vector<const GlyphUse*> mapped;
    std::ranges::copy_if(glyphs, std::back_inserter(mapped), [&](const GlyphUse* glyph) {
        return index < glyph->meanings.size() && glyph->meanings[index].font;
    });
    std::string out = "/CIDInit/ProcSet findresource begin\n12 dict begin\nbegincmap\n"
                      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                      "/CMapName/Adobe-Identity-UCS def\n/CMapType 2 def\n"
                      "1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n";
    for (std::size_t first = 0; first < mapped.size(); first += most_in_section) {
        const auto section = std::span(mapped).subspan(first, std::min(most_in_section, mapped.size() - first));
        out += std::to_string(section.size()) + " beginbfchar\n";
        for (const GlyphUse* glyph : section) {
            out += '<';
            append_hex(out, std::u16string(1, glyph->cid));
            out += "> <";
            append_hex(out, glyph->meanings[index].characters);
            out += ">\n";
        }
        out += "endbfchar\n";
    }
    return out + "endcmap\nCMapName currentdict/CMap defineresource pop\nend\nend\n";
}

std::string glyph_units(double ems) {
    return std::to_string(std::lround(ems * 1000));
}

/// A bit for each CID in the program. PDF/A-1 asks for it, and PDF/UA then wants even the unused ones.
std::string cid_set(const Prepared& prepared) {
    std::string bits;
    const auto add = [&](std::size_t cid) {
        bits.resize(std::max(bits.size(), (cid / 8U) + 1));
        bits[cid / 8U] = static_cast<char>(static_cast<unsigned char>(bits[cid / 8U]) | (0x80U >> (cid % 8U)));
    };
    add(0);
    for (std::size_t cid = 1; cid < prepared.subset.cid_count; ++cid) {
        add(cid);
    }
    for (const GlyphUse* glyph : prepared.glyphs) {
        add(glyph->cid);
    }
    return bits;
}

/// ISO 32000-1, 9.8.
ObjectId add_descriptor(File& file, const font::Face& face, const Prepared& prepared) {
    constexpr int fixed_pitch = 1;
    constexpr int symbolic = 4;
    constexpr int italic = 64;
    // OpenType does not state the width of stems. This estimate gives 80 for a regular face and 140 for a bold one.
    constexpr int weight_per_stem_unit = 5;

    const font::Subset& subset = prepared.subset;
    const int flags = symbolic | (face.is_monospaced() ? fixed_pitch : 0) | (subset.italic_angle != 0 ? italic : 0);
    std::string bounds;
    for (const double bound : subset.bounds) {
        bounds += (bounds.empty() ? '[' : ' ') + glyph_units(bound);
    }
    const bool cff = subset.outlines == font::Outlines::cff;
    const ObjectId program =
        file.add_stream(prepared.program, {cff ? Entry{"Subtype", "/CIDFontType0C"}
                                               : Entry{"Length1", std::to_string(subset.program.size())}});
    const ObjectId descriptor = file.add({{"Type", "/FontDescriptor"},
                                          {"FontName", prepared.name},
                                          {"Flags", std::to_string(flags)},
                                          {"FontBBox", bounds + ']'},
                                          {"ItalicAngle", number(subset.italic_angle)},
                                          {"Ascent", glyph_units(face.metrics().ascent)},
                                          {"Descent", glyph_units(face.metrics().descent)},
                                          {"CapHeight", glyph_units(face.metrics().cap_height)},
                                          {"StemV", std::to_string(subset.weight / weight_per_stem_unit)},
                                          {cff ? "FontFile3" : "FontFile2", reference(program)}});
    if (prepared.lists_cids) {
        file.set(descriptor, {{"CIDSet", reference(file.add_stream(deflate(cid_set(prepared))))}});
    }
    return descriptor;
}

ObjectId add_cid_font(File& file, const font::Face& face, const Prepared& prepared) {
    const bool cff = prepared.subset.outlines == font::Outlines::cff;
    Dictionary entries{{"Type", "/Font"},
                       {"Subtype", cff ? "/CIDFontType0" : "/CIDFontType2"},
                       {"BaseFont", prepared.name},
                       {"CIDSystemInfo", "<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"},
                       {"FontDescriptor", reference(add_descriptor(file, face, prepared))},
                       {"W", widths(prepared.glyphs)}};
    if (!cff) {
        entries.push_back({"CIDToGIDMap", "/Identity"});
    }
    return file.add(entries);
}

/// PDF/A, PDF/X and PDF/UA all allow only fonts that may legally be embedded.
void check_licence(const FaceUse& use, const Conformance& conformance, Diagnostics& diagnostics) {
    if (use.face->may_be_embedded()) {
        return;
    }
    const std::string& path = use.face->location().path;
    const std::string fault = "the licence of the font " + path + " (its fsType) forbids embedding its outlines";
    if (conformance.claims_any()) {
        conformance.refuse(fault + "; use another font", use.position);
    }
    diagnostics.warn(use.position, fault + "; they are embedded all the same, so ask its maker or use another font");
}

} // namespace

void embed_fonts(File& file, const Fonts& fonts, std::span<const ObjectId> objects, Workers& workers,
                 const Conformance& conformance, Diagnostics& diagnostics) {
    const auto faces = fonts.faces();
    for (const FaceUse& use : faces) {
        check_licence(use, conformance, diagnostics);
    }
    // PDF/A-1 wants a list of the CIDs, and PDF/UA that it is just those of the program.
    const bool exact = conformance.standards().pdf_a == 1 && conformance.standards().pdf_ua;
    std::vector<Prepared> prepared(faces.size());
    workers.for_each(faces.size(), [&](std::size_t i) { prepared[i] = prepare(faces[i], exact); });
    for (std::size_t i = 0; i < faces.size(); ++i) {
        prepared[i].lists_cids = conformance.standards().pdf_a == 1 && !prepared[i].subset.is_whole;
        const ObjectId descendant = add_cid_font(file, *faces[i].face, prepared[i]);
        for (std::size_t meaning = 0; meaning < faces[i].fonts.size(); ++meaning) {
            if (const std::optional<FontIndex> font = faces[i].fonts[meaning]) {
                const ObjectId mapping = file.add_stream(deflate(to_unicode(prepared[i].glyphs, meaning)));
                file.set(objects[static_cast<std::size_t>(*font)],
                         {{"Type", "/Font"},
                          {"Subtype", "/Type0"},
                          {"BaseFont", prepared[i].name},
                          {"Encoding", "/Identity-H"},
                          {"DescendantFonts", '[' + reference(descendant) + ']'},
                          {"ToUnicode", reference(mapping)}});
            }
        }
    }
}

} // namespace quoin::pdf
