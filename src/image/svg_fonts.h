// The document's fonts, for the text of its SVG pictures. Safe to use from many threads.
#pragma once

#include "image/library.h"

namespace quoin::image {

/// What the text of a drawing asks of the fonts.
struct Lettering {
    std::set<std::vector<std::string>> family_lists;
    std::set<std::string> characters; ///< each in UTF-8
};

class SvgFonts {
public:
    /// Both may be null.
    SvgFonts(font::Catalog* catalog, const FontSetup* setup) : catalog_(catalog), setup_(setup) {}

    /// For `Request::fonts`.
    [[nodiscard]] void* configuration();
    /// Notes the families that will be replaced, and the characters that no font has.
    void check(const Lettering& lettering, Losses& losses) const;

private:
    font::Catalog* catalog_;
    const FontSetup* setup_;
    std::once_flag once_;
    std::shared_ptr<void> configuration_;
};

} // namespace quoin::image
