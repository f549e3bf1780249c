// Writes the area tree as XML, in the format that docs/area-tree.md describes.
#pragma once

#include "area/area.h"

#include <iosfwd>

namespace quoin::font {
class Catalog;
}

namespace quoin::area {

class XmlWriter {
public:
    /// Writes the start of the document.
    XmlWriter(std::ostream& out, const font::Catalog& catalog);

    void write(const Page& page);
    /// Ends the document and flushes it. Throws `Error` if anything could not be written.
    void finish();

private:
    std::ostream* out_;
    const font::Catalog* catalog_;
};

} // namespace quoin::area
