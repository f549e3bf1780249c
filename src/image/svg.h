// librsvg may read no files, since it would pass by the sandbox and the caller's resolver. So a drawing is first
// written anew, as one document that holds all that it refers to:
//
//     <use href="parts.svg#bolt"/>    becomes    <use href="#quoin-1-bolt"/> ... <defs>parts.svg</defs>
//
// Each further SVG file gets a number. Its ids begin with that, and its elements carry it in an attribute, which keeps
// the style sheets of the files apart. Rasters become `data:` URIs.
#pragma once

#include "image/svg_fonts.h"

namespace quoin::image {

struct WholeSvg {
    std::string text;
    Lettering lettering;
};

/// `bytes` may be in any encoding, or packed with gzip. Throws `Error` if they are no SVG.
WholeSvg whole_svg(std::string_view bytes, std::string_view uri, const Resources& resources,
                   const Library::Settings& settings, Losses& losses);

} // namespace quoin::image
