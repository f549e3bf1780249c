// One self-contained web page that compares several settings of a document.
#pragma once

#include "quality/meter.h"

#include <set>

namespace quoin::quality {

/// The pages of one setting, as data for the web page to draw.
class Sketch {
public:
    /// `meter` has just measured `page`.
    void add(const area::Page& page, const Meter& meter, const font::Catalog& catalog);
    /// Call it while the fonts are still open.
    void finish(const std::string& name, const Measures& measures, const font::Catalog& catalog);

    friend std::string comparison_page(const std::string& title, std::span<const Sketch> sketches);

private:
    struct PageData;
    void draw(const area::Area& area, const Transform& to_sheet, int line, PageData& page,
              const font::Catalog& catalog);
    void draw_text(const area::Area& area, const Transform& to_sheet, int line, PageData& page,
                   const font::Catalog& catalog);

    std::string pages_;
    std::map<std::string, std::size_t> styles_;
    std::map<font::FaceId, std::set<char32_t>> characters_;
    std::map<const image::Picture*, std::size_t> picture_numbers_;
    std::vector<std::string> pictures_; ///< as data: URIs; empty for those that are drawn as boxes
    std::size_t picture_bytes_ = 0;
    std::map<std::string, std::string> fonts_; ///< by name, as style rules
    std::string json_;
};

std::string comparison_page(const std::string& title, std::span<const Sketch> sketches);

} // namespace quoin::quality
