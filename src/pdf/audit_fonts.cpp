#include "pdf/audit_fonts.h"

#include "font/program.h"
#include "pdf/audit_graphics.h"
#include "pdf/cmap.h"
#include "pdf/encodings.h"
#include "pdf/syntax.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace quoin::pdf::imported {
namespace {

constexpr std::uint32_t last_cid = 0xFFFF;

/// A character code in use, with what the font makes of it.
struct UsedCode {
    bool is_visible = false;
    bool lacks_replacement = false;
    std::optional<unsigned> glyph; ///< in the font program; none if that cannot be told
    double width = 0;              ///< as the font dictionary states it
    std::u16string text;           ///< as the encoding implies it
};

Object embedded_program(const Object& descriptor) {
    for (const char* key : {"FontFile", "FontFile2", "FontFile3"}) {
        if (descriptor[key].is_stream()) {
            return descriptor[key];
        }
    }
    return {};
}

/// Some producers embed a Type 1 font as the PFB file that it came in. PDF wants the three parts without the header
/// of each segment: the byte 128, a type (1 for text, 2 for binary), and a length with its lowest byte first.
void unwrap_pfb(const Object& file) {
    constexpr std::size_t header_size = 6;
    const std::string bytes = file.data();
    std::array<std::string, 3> parts;
    for (std::string_view rest = bytes; rest.size() > header_size && rest[0] == '\x80' && rest[1] != 3;) {
        std::size_t size = 0;
        for (std::size_t i = header_size - 1; i >= 2; --i) {
            size = (size * 256) + static_cast<unsigned char>(rest[i]);
        }
        const std::string_view segment = rest.substr(header_size, size);
        parts[rest[1] == 2 ? 1 : (parts[1].empty() ? 0 : 2)] += segment;
        rest.remove_prefix(header_size + segment.size());
    }
    if (!parts[1].empty()) {
        file.set_data(parts[0] + parts[1] + parts[2]);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            file.set("Length" + std::to_string(i + 1), Object(static_cast<double>(parts[i].size())));
        }
    }
}

/// The W array of a CIDFont holds runs of two forms: "first [w w ...]" and "first last w".
double width_of_cid(const std::vector<Object>& runs, std::uint32_t cid, double otherwise) {
    for (std::size_t i = 0; i + 1 < runs.size(); i += runs[i + 1].is_array() ? 2 : 3) {
        const double offset = cid - runs[i].number();
        if (offset < 0 || offset > last_cid) {
            continue;
        }
        if (const Object listed = runs[i + 1].at(static_cast<std::size_t>(offset)); listed.is_number()) {
            return listed.number();
        }
        if (runs[i + 1].is_number() && cid <= runs[i + 1].number() && i + 2 < runs.size()) {
            return runs[i + 2].number();
        }
    }
    return otherwise;
}

bool is_private_use(const std::u16string& text) {
    // The high surrogates from DB80 lead to the planes 15 and 16.
    return std::ranges::any_of(text,
                               [](char16_t c) { return (c >= 0xE000 && c <= 0xF8FF) || (c >= 0xDB80 && c <= 0xDBFF); });
}

class FontCheck {
public:
    FontCheck(const FontAudit::Use& use, Findings& findings)
        : use_(use), findings_(findings), demands_(findings.demands), font_(use.font),
          is_composite_(font_["Subtype"].is("Type0")), base_(is_composite_ ? font_["DescendantFonts"].at(0) : font_),
          descriptor_(base_["FontDescriptor"]), file_(embedded_program(descriptor_)),
          program_(demands_.sound_fonts ? file_.data() : "") {}

    void run() {
        const bool is_type3 = font_["Subtype"].is("Type3");
        const bool is_visible =
            std::ranges::any_of(use_.strings, [](const auto& each) { return each.second.is_visible; });
        if (!is_type3 && !file_.exists() && (is_visible || !demands_.sound_fonts)) {
            fault(true, "is not embedded; embed it in the picture's file");
        }
        if (!demands_.sound_fonts) {
            return;
        }
        fault(file_.exists() && program_.glyph_count() == 0, "has a damaged font program");
        findings_.too_recent(file_["Subtype"].is("OpenType"), "a font in an OpenType wrapper");
        unwrap_pfb(descriptor_["FontFile"]);
        mend_names();
        is_composite_ ? read_composite() : read_simple();
        if (file_.exists()) {
            check_glyphs();
        }
        if (demands_.unicode) {
            check_text();
        }
    }

private:
    void fault(bool applies, const std::string& cause) {
        if (applies) {
            std::string font_name = font_["BaseFont"].text();
            font_name.erase(0, font_name.find('+') == 6 ? 7 : 0);
            findings_.forbid(true, "a font " + (font_name.empty() ? "" : '"' + font_name + "\" ") + "that " + cause);
        }
    }

    void mend_names() {
        for (const Object& each : {font_, base_}) {
            each.set("Type", Object(Name{"Font"}));
            if (!each.has("BaseFont") && !each["Subtype"].is("Type3")) {
                each.set("BaseFont", descriptor_.has("FontName") ? descriptor_["FontName"] : Object(Name{"Unnamed"}));
            }
        }
        // Older East Asian files name fonts in a local encoding. The name of an embedded font is only a label.
        for (const auto& [owner, key] :
             {std::pair(font_, "BaseFont"), {base_, "BaseFont"}, {descriptor_, "FontName"}}) {
            if (std::string label = owner[key].text(); !is_utf8(label)) {
                std::ranges::replace_if(label, [](unsigned char c) { return c > '~'; }, '_');
                owner.set(key, Object(Name{label}));
            }
        }
        // Only PDF/A-1 needs these lists of glyphs. The other standards ask that they be right, and they often are not.
        descriptor_.erase("CIDSet");
        descriptor_.erase("CharSet");
    }

    template <class TakeCode>
    void collect_codes(const TakeCode& take_code) {
        for (const auto& [bytes, showing] : use_.strings) {
            for (std::string_view rest = bytes; !rest.empty();) {
                UsedCode& used = codes_[take_code(rest)];
                used.is_visible = used.is_visible || showing.is_visible;
                used.lacks_replacement = used.lacks_replacement || !showing.is_replaced;
            }
        }
    }

    /// The glyph of each CID, or 0.
    [[nodiscard]] std::vector<unsigned> glyphs_by_cid() const {
        std::vector<unsigned> glyphs(last_cid + 1);
        const std::vector<unsigned> cids = program_.cids();
        if (base_["Subtype"].is("CIDFontType2") && base_["CIDToGIDMap"].is_stream()) {
            const std::string map = base_["CIDToGIDMap"].data();
            for (std::size_t cid = 0; cid < std::min(glyphs.size(), map.size() / 2); ++cid) {
                glyphs[cid] =
                    (static_cast<unsigned char>(map[2 * cid]) * 256U) + static_cast<unsigned char>(map[(2 * cid) + 1]);
            }
            return glyphs;
        }
        for (unsigned glyph = 0; glyph < std::min(program_.glyph_count(), last_cid + 1); ++glyph) {
            glyphs[cids.empty() ? glyph : cids[glyph] & last_cid] = glyph;
        }
        return glyphs;
    }

    void read_composite() {
        if (base_["Subtype"].is("CIDFontType2") && !base_["CIDToGIDMap"].is_stream()) {
            base_.set("CIDToGIDMap", Object(Name{"Identity"})); // the default, which the standards want spelt out
        }
        const std::vector<unsigned> glyphs = glyphs_by_cid();
        if (demands_.first_part && file_.exists()) {
            std::string bits(1, '\x80');
            for (std::size_t cid = 1; cid < glyphs.size(); ++cid) {
                if (glyphs[cid] != 0) {
                    bits.resize((cid / 8) + 1);
                    bits.back() = static_cast<char>(bits.back() | (0x80 >> (cid % 8)));
                }
            }
            descriptor_.set("CIDSet", Object::stream(bits));
        }
        const Object encoding = font_["Encoding"];
        const bool is_identity = encoding.is("Identity-H") || encoding.is("Identity-V");
        findings_.too_recent(!is_identity && !encoding.is_stream(), "a font whose CMap is not embedded");
        if (encoding.is_stream()) {
            const Object wanted = encoding["CIDSystemInfo"];
            const Object given = base_["CIDSystemInfo"];
            fault(wanted["Registry"].text() != given["Registry"].text() ||
                      wanted["Ordering"].text() != given["Ordering"].text(),
                  "has a CMap for another character collection");
        }
        if (!is_identity && (!encoding.is_stream() || encoding.has("UseCMap"))) {
            return; // Adobe's predefined CMaps are not at hand, and they imply the text
        }
        const CMap map = is_identity ? CMap::identity() : CMap(encoding.data());
        collect_codes([&](std::string_view& rest) { return map.take_code(rest); });
        const std::vector<Object> widths = base_["W"].items();
        for (auto& [code, used] : codes_) {
            const std::uint32_t cid = map.cid(code);
            used.glyph = cid <= last_cid ? glyphs[cid] : 0;
            used.width = width_of_cid(widths, cid, base_["DW"].number(1000));
        }
    }

    [[nodiscard]] bool is_symbolic() const { return (descriptor_["Flags"].integer() & 4) != 0; }

    /// ISO 19005-2, 6.2.11.6
    void check_truetype_encoding() {
        const bool has_symbol_cmap = program_.has_cmap(3, 0);
        if (is_symbolic()) {
            if (has_symbol_cmap) { // then viewers ignore the Encoding
                font_.erase("Encoding");
            }
            fault(font_.has("Encoding") || (program_.cmap_count() != 1 && !has_symbol_cmap),
                  "is symbolic TrueType with an ambiguous encoding");
            findings_.too_recent(program_.cmap_count() != 1, "a symbolic TrueType font with several encodings");
            return;
        }
        const Object encoding = font_["Encoding"];
        const Object named = encoding.is_name() ? encoding : encoding["BaseEncoding"];
        fault((!named.is("WinAnsiEncoding") && !named.is("MacRomanEncoding")) ||
                  program_.cmap_count() <= (has_symbol_cmap ? 1 : 0) ||
                  (encoding.has("Differences") && !program_.has_cmap(3, 1)),
              "is TrueType without a standard encoding");
        findings_.too_recent(encoding.has("Differences"), "a TrueType font with an encoding of its own");
    }

    /// ISO 32000-1, 9.6.6.4
    [[nodiscard]] std::optional<unsigned> truetype_glyph(unsigned code, const Encoded& encoded) const {
        if (is_symbolic()) {
            return std::max({program_.glyph_in_cmap(3, 0, 0xF000 + code), program_.glyph_in_cmap(3, 0, code),
                             program_.has_cmap(3, 0) ? 0 : program_.glyph_in_cmap(1, 0, code),
                             program_.has_cmap(3, 0) || program_.has_cmap(1, 0) ? 0 : program_.glyph_for(code)});
        }
        if (encoded.character == 0) {
            const unsigned glyph = program_.glyph_named(encoded.glyph_name);
            return glyph != 0 || encoded.glyph_name.empty() ? std::optional(glyph) : std::nullopt;
        }
        const unsigned glyph = program_.glyph_for(encoded.character);
        return glyph != 0 ? glyph : program_.glyph_in_cmap(1, 0, mac_roman_code(encoded.character));
    }

    /// ISO 32000-1, 9.6.6.2
    [[nodiscard]] unsigned postscript_glyph(unsigned code, const Encoded& encoded) const {
        if (!encoded.glyph_name.empty()) {
            return program_.glyph_named(encoded.glyph_name);
        }
        return encoded.character != 0 ? program_.glyph_for(encoded.character) : program_.glyph_at(code);
    }

    void read_simple() {
        const std::vector<Encoded> encoding = read_encoding(font_["Encoding"]);
        const bool is_truetype = font_["Subtype"].is("TrueType");
        if (is_truetype && file_.exists()) {
            check_truetype_encoding();
        } else if (demands_.first_part && file_.exists()) {
            std::string names;
            for (unsigned glyph = 1; glyph < program_.glyph_count(); ++glyph) {
                names += '/' + program_.name_of(glyph);
            }
            descriptor_.set("CharSet", Object(String{names}));
        }
        const std::size_t width_count = font_["Widths"].items().size();
        const double first = font_["FirstChar"].integer();
        fault(width_count == 0 && file_.exists(), "states no widths");
        if (width_count > 0) {
            font_.set("FirstChar", Object(first));
            font_.set("LastChar", Object(first + static_cast<double>(width_count) - 1));
        }
        collect_codes([](std::string_view& rest) {
            const auto code = static_cast<unsigned char>(rest.front());
            rest.remove_prefix(1);
            return code;
        });
        for (auto& [code, used] : codes_) {
            const Encoded& encoded = encoding[code];
            used.glyph = is_truetype ? truetype_glyph(code, encoded) : postscript_glyph(code, encoded);
            const Object width = code >= first ? font_["Widths"].at(static_cast<std::size_t>(code - first)) : Object();
            used.width = width.number(descriptor_["MissingWidth"].number());
            char32_t character = encoded.character;
            if (character == 0 && !is_truetype) {
                character = program_.character_of(*used.glyph);
            }
            if (character != 0 && character <= 0xFFFF) {
                used.text = static_cast<char16_t>(character);
            }
        }
    }

    void check_glyphs() {
        // FreeType rounds the widths of PostScript glyphs to whole units.
        const double tolerance = descriptor_.has("FontFile2") ? 1 : 1.5;
        for (const auto& [code, used] : codes_) {
            if (!used.glyph || (!used.is_visible && demands_.first_part)) {
                continue;
            }
            const std::optional<double> advance = program_.advance(*used.glyph);
            fault(*used.glyph == 0 || (used.is_visible && !advance), "lacks a glyph for some of its text");
            fault(used.is_visible && advance && std::abs(*advance - used.width) > tolerance,
                  "states other widths than its glyphs have");
        }
    }

    void check_text() {
        const std::string ordering = base_["CIDSystemInfo"]["Ordering"].text();
        const bool is_known_collection =
            ordering == "Japan1" || ordering == "GB1" || ordering == "CNS1" || ordering == "Korea1";
        const CMap stated(font_["ToUnicode"].data());
        bool is_complete = true;
        for (auto& [code, used] : codes_) {
            const std::u16string text = stated.text(code);
            const bool is_valid =
                !text.empty() && text.find_first_of(std::u16string_view(u"\0\uFEFF\uFFFE", 3)) == std::u16string::npos;
            is_complete = is_complete && is_valid;
            used.text = is_valid ? text : used.text;
            fault(used.text.empty() && !(is_known_collection && text.empty()),
                  "does not say which characters its glyphs stand for (ToUnicode)");
            fault(demands_.no_private_use && used.lacks_replacement && is_private_use(used.text),
                  "gives characters for private use as its text");
        }
        if (!is_complete && !is_composite_) {
            write_to_unicode();
        }
    }

    /// Spells out what the encoding of a simple font implies.
    void write_to_unicode() {
        std::string map = "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                          "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                          "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
                          "1 begincodespacerange <00> <FF> endcodespacerange\n";
        for (const auto& [code, used] : codes_) {
            map += "1 beginbfchar <";
            append_hex(map, std::string(1, static_cast<char>(code)));
            map += "> <";
            append_hex(map, used.text);
            map += "> endbfchar\n";
        }
        font_.set("ToUnicode", Object::stream(map + "endcmap CMapName currentdict/CMap defineresource pop end end\n"));
    }

    const FontAudit::Use& use_;
    Findings& findings_;
    const Demands& demands_;
    Object font_;
    bool is_composite_;
    Object base_; ///< the CIDFont of a composite font, or else the font itself
    Object descriptor_;
    Object file_;
    font::Program program_;
    std::map<std::uint32_t, UsedCode> codes_;
};

} // namespace

void FontAudit::enter(const Object& font) {
    if (places_.try_emplace(font.identity(), uses_.size()).second) {
        uses_.push_back({font});
    }
}

void FontAudit::show(const Object& font, std::string bytes, Showing showing) {
    enter(font);
    uses_[places_.at(font.identity())].strings.emplace(std::move(bytes), showing);
}

void FontAudit::finish(Findings& findings) const {
    if (!findings.demands.any) {
        return;
    }
    for (const Use& use : uses_) {
        FontCheck(use, findings).run();
    }
}

} // namespace quoin::pdf::imported
