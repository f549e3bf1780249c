#include "pdf/audit_graphics.h"

#include "text/unicode.h"

#include <algorithm>

namespace quoin::pdf::imported {
namespace {

bool is_among(const Object& name, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(names, [&](std::string_view each) { return name.is(each); });
}

bool has_filter(const Object& filters, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(filters.one_or_many(), [&](const Object& filter) { return is_among(filter, names); });
}

/// ICC.1, 7.2: the header gives the version at byte 8, the device class at 12 and the colour space at 16.
void audit_profile(const Object& profile, Findings& findings) {
    std::string header = profile.data();
    header.resize(20);
    const std::string device = header.substr(12, 4);
    const std::string space = header.substr(16, 4);
    const int components = space == "GRAY" ? 1 : (space == "RGB " || space == "Lab " ? 3 : (space == "CMYK" ? 4 : -1));
    const bool describes_colors = device == "prtr" || device == "mntr" || device == "scnr" || device == "spac";
    findings.forbid(!describes_colors || components != profile["N"].integer() || header[8] > 4,
                    "an ICC profile that is damaged or of a kind that is not allowed");
    findings.too_recent(header[8] > 2, "an ICC profile of version 4");
}

void audit_space(const Object& space, const Object& spaces, Findings& findings, int depth) {
    constexpr int deepest = 4; // a pattern, of indexed colours, of inks, that have an alternative
    const Object family = space.is_array() ? space.at(0) : space;
    const auto audit_part = [&](const Object& part) {
        if (depth < deepest) {
            audit_space(part, spaces, findings, depth + 1);
        }
    };
    if (is_among(family, {"DeviceCMYK", "CMYK"})) {
        findings.usage.cmyk = findings.usage.cmyk || !spaces.has("DefaultCMYK");
    } else if (family.is("ICCBased")) {
        audit_profile(space.at(1), findings);
    } else if (is_among(family, {"Indexed", "I", "Pattern"})) {
        audit_part(space.at(1));
    } else if (is_among(family, {"Separation", "DeviceN"})) {
        audit_part(space.at(2));
        const std::vector<Object> inks = space.at(1).one_or_many();
        const bool later_part = findings.demands.archive && !findings.demands.first_part;
        findings.too_recent(inks.size() > 8, "a colour of more than 8 inks");
        findings.forbid(inks.size() > 32, "a colour of more than 32 inks");
        for (const Object& ink : inks) {
            findings.forbid(later_part && !is_utf8(ink.text()), "an ink whose name is not in UTF-8");
            if (family.is("DeviceN") && !is_among(ink, {"Cyan", "Magenta", "Yellow", "Black", "None"})) {
                const Object alone = space.at(4)["Colorants"][ink.text()];
                findings.forbid(later_part && !alone.exists(),
                                "a DeviceN colour that does not describe its ink \"" + ink.text() + '"');
                audit_part(alone.at(2));
            }
        }
    }
}

/// cairo, for one, gives a soft mask to any image that has an alpha channel. PDF/A-1 has only stencil masks.
void simplify_soft_mask(const Object& image) {
    const Object mask = image["SMask"];
    const int bits = mask["BitsPerComponent"].integer();
    if (mask.has("Decode") || mask.has("Matte") || image.has("Mask") ||
        has_filter(mask["Filter"], {"DCTDecode", "JPXDecode", "CCITTFaxDecode", "JBIG2Decode"})) {
        return;
    }
    const std::string alpha = mask.data();
    if (!alpha.empty() && alpha.find_first_not_of('\xFF') == std::string::npos) {
        image.erase("SMask");
    } else if (bits == 1) {
        const Object stencil = Object::stream(alpha);
        stencil.set("Subtype", Object(Name{"Image"}));
        stencil.set("Width", mask["Width"]);
        stencil.set("Height", mask["Height"]);
        stencil.set("ImageMask", Object(true));
        stencil.set("Decode", Object::array({Object(1.0), Object(0.0)}));
        image.set("Mask", stencil);
        image.erase("SMask");
    }
}

/// Takes away the hints that would let the look differ between devices.
void drop_hints(const Object& image) {
    for (const char* key : {"Interpolate", "Alternates", "OPI"}) {
        image.erase(key);
    }
    if (!is_rendering_intent(image["Intent"])) {
        image.erase("Intent");
    }
}

/// Flate, which takes LZW's place, is applied when the stream is written.
void undo_lzw(const Object& stream, Findings& findings) {
    const bool is_unusual = std::ranges::any_of(stream["DecodeParms"].one_or_many(), [](const Object& parameters) {
        return parameters["EarlyChange"].integer(1) == 0;
    });
    const std::string cause = "LZW data that cannot be converted";
    if (is_unusual || has_filter(stream["Filter"], {"DCTDecode", "JPXDecode", "CCITTFaxDecode", "JBIG2Decode"})) {
        findings.forbid(true, cause);
        return;
    }
    try {
        stream.set_data(stream.data());
    } catch (const Error&) {
        findings.forbid(true, cause);
    }
}

} // namespace

bool is_rendering_intent(const Object& name) {
    return is_among(name, {"RelativeColorimetric", "AbsoluteColorimetric", "Perceptual", "Saturation"});
}

bool is_utf8(const std::string& text) {
    return text::to_utf8(text::to_utf16(text)) == text;
}

void audit_color_space(const Object& space, const Object& spaces, Findings& findings) {
    if (findings.demands.fixed_look) {
        audit_space(space, spaces, findings, 0);
    }
}

void audit_image(const Object& image, const Object& spaces, Findings& findings) {
    if (!findings.demands.fixed_look) {
        return;
    }
    if (findings.demands.first_part && image.has("SMask")) {
        simplify_soft_mask(image);
    }
    for (const Object& part : {image, image["SMask"], image["Mask"]}) {
        drop_hints(part);
        findings.too_recent(part["BitsPerComponent"].integer() > 8, "16-bit samples");
        findings.too_recent(has_filter(part["Filter"], {"JPXDecode"}), "a JPEG 2000 image");
    }
    findings.usage.transparency =
        findings.usage.transparency || image.has("SMask") || image["SMaskInData"].integer() != 0;
    audit_color_space(image["ColorSpace"], spaces, findings);
}

void audit_inline_image(const Object& image, const Object& spaces, Findings& findings) {
    if (!findings.demands.fixed_look) {
        return;
    }
    const auto entry = [&](const char* brief, const char* full) { return image[image.has(brief) ? brief : full]; };
    drop_hints(image);
    image.erase("I"); // short for Interpolate
    findings.forbid(has_filter(entry("F", "Filter"), {"LZW", "LZWDecode"}), "an inline image with LZW data");
    findings.too_recent(entry("BPC", "BitsPerComponent").integer() > 8, "16-bit samples");
    audit_color_space(entry("CS", "ColorSpace"), spaces, findings);
}

void audit_graphics_state(const Object& state, Findings& findings) {
    if (!findings.demands.fixed_look) {
        return;
    }
    // TR2 overrides TR.
    for (const Object& function : state[state.has("TR2") ? "TR2" : "TR"].one_or_many()) {
        findings.forbid(!is_among(function, {"Identity", "Default"}), "a transfer function");
    }
    findings.forbid(state["HT"]["TransferFunction"].is_dictionary(), "a transfer function in a halftone");
    for (const char* key : {"TR", "TR2", "HT", "HTP", "HTO"}) { // screening is left to the device
        state.erase(key);
    }
    if (!is_rendering_intent(state["RI"])) {
        state.erase("RI");
    }
    if (state.has("BM")) { // a viewer takes the first mode that it knows, or else Normal
        const std::vector<Object> modes = state["BM"].one_or_many();
        const auto known = std::ranges::find_if(modes, [](const Object& mode) {
            return is_among(mode, {"Normal", "Multiply", "Screen", "Overlay", "Darken", "Lighten", "ColorDodge",
                                   "ColorBurn", "HardLight", "SoftLight", "Difference", "Exclusion", "Hue",
                                   "Saturation", "Color", "Luminosity"});
        });
        state.set("BM", known != modes.end() ? *known : Object(Name{"Normal"}));
    }
    findings.usage.transparency = findings.usage.transparency || state["ca"].number(1) < 1 ||
                                  state["CA"].number(1) < 1 || state["SMask"].is_dictionary() ||
                                  (state.has("BM") && !state["BM"].is("Normal"));
}

void audit_syntax(const Object& object, Findings& findings) {
    if (!findings.demands.fixed_look) {
        return;
    }
    if (object.is_stream()) {
        findings.forbid(object.has("F") || object.has("FFilter"), "data that lies in another file");
        findings.forbid(has_filter(object["Filter"], {"Crypt"}), "a stream with a Crypt filter");
        if (has_filter(object["Filter"], {"LZWDecode"})) {
            undo_lzw(object, findings);
        }
    }
    // ISO 19005-1, 6.1.12 and ISO 19005-2, 6.1.13
    if (object.is_name()) {
        findings.forbid(object.text().size() > 127, "a name of more than 127 bytes");
    } else if (object.is_string()) {
        findings.forbid(object.text().size() > 32767, "a string of more than 32,767 bytes");
    } else if (findings.demands.first_part) {
        findings.too_recent(object.items().size() > 8191, "an array of more than 8,191 items");
        findings.too_recent(object.entries().size() > 4095, "a dictionary of more than 4,095 entries");
    }
}

} // namespace quoin::pdf::imported
