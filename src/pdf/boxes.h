// A page's boundaries for the press (ISO 32000-1, 14.11.2), from fox:bleed, fox:crop-offset and fox:crop-box.
#pragma once

#include "area/area.h"
#include "pdf/conformance.h"
#include "pdf/content.h"

namespace quoin::pdf {

/// The page is the trim box, and keeps the origin. The others reach beyond it.
class Boxes {
public:
    Boxes(const area::Page& page, const Conformance& conformance);

    [[nodiscard]] Dictionary entries() const;
    /// Whether all readers can show it (ISO 32000-1, annex C).
    [[nodiscard]] bool has_usual_size() const { return usual_; }
    [[nodiscard]] const Conformance& conformance() const { return conformance_; }
    void draw_marks(Content& content) const;

private:
    [[nodiscard]] std::string box(const Edges<Length>& beyond) const;

    const Conformance& conformance_;
    Size size_;
    bool usual_ = true;
    Edges<Length> bleed_; ///< before is the top, and start the left
    Edges<Length> media_;
    Edges<Length> crop_;
};

} // namespace quoin::pdf
