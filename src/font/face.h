// One face of a font file: its metrics, and shaping with it. Safe to use from many threads.
#pragma once

#include "font/glyph.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct hb_font_t;

namespace quoin::font {

/// Where a face is stored.
struct Location {
    std::string path;
    /// As fontconfig and FreeType count: the face in a collection, plus 65,536 times the number of a named instance.
    int index = 0;
    /// Of a variable font, where they differ from the instance's; else zero.
    int weight = 0;
    int width = 0;

    auto operator<=>(const Location&) const = default;
};

/// In ems, upwards from the baseline.
struct Metrics {
    double ascent = 0.8;
    double descent = -0.2;
    double x_height = 0.5;
    double cap_height = 0.7;
    double underline_position = -0.1; ///< of the line's middle
    double underline_thickness = 0.05;
    double strikeout_position = 0.25;
    double subscript = -0.2;
    double superscript = 0.35;
    // From the BASE table
    std::optional<double> ideographic;
    std::optional<double> hanging;
    std::optional<double> mathematical;
};

struct ShapeRequest {
    /// A comma-separated list in the syntax of CSS or HarfBuzz, such as `smcp,-liga`.
    std::string features;
    std::string language;
    bool right_to_left = false;
    /// Glyphs stand upright, one below the other. Advances then run downwards, and offsets are from the middle line.
    bool upright = false;
};

class Face {
public:
    /// Null if the file is not a TrueType or OpenType font with outlines.
    static std::unique_ptr<Face> open(FaceId id, const Location& location);
    ~Face();
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;

    [[nodiscard]] FaceId id() const { return id_; }
    [[nodiscard]] const Location& location() const { return location_; }
    [[nodiscard]] const std::string& postscript_name() const { return postscript_name_; }
    [[nodiscard]] int units_per_em() const { return units_per_em_; }
    [[nodiscard]] const Metrics& metrics() const { return metrics_; }
    [[nodiscard]] bool is_monospaced() const { return monospaced_; }
    /// Whether it has the OpenType substitution feature of that four-letter tag.
    [[nodiscard]] bool has_feature(std::string_view tag) const;

    /// Zero if the face lacks the character.
    [[nodiscard]] std::uint16_t glyph(char32_t character) const;
    /// In font units.
    [[nodiscard]] std::int32_t advance(std::uint16_t glyph) const;

    /// Appends the glyphs of `text[begin, end)` in visual order, measured in font units. The rest of the text is
    /// context.
    void shape(std::u16string_view text, std::size_t begin, std::size_t end, const ShapeRequest& request,
               std::vector<Glyph>& out) const;

    /// For this module alone. Its scale is the units per em.
    [[nodiscard]] hb_font_t* harfbuzz() const { return font_; }

private:
    Face(FaceId id, Location location, hb_font_t* font);

    FaceId id_;
    Location location_;
    hb_font_t* font_;
    std::string postscript_name_;
    int units_per_em_;
    Metrics metrics_;
    bool monospaced_;
};

} // namespace quoin::font
