// The document's title and other metadata, as XMP and as the Info dictionary (ISO 32000-1, 14.3).
#pragma once

#include "fo/node.h"
#include "pdf/file.h"

namespace quoin::pdf {

struct Metadata {
    std::string title;
    std::string author;
    std::string subject;
    std::string keywords;
    std::string creator;
    std::string language;
    std::string other; ///< further XMP properties, as XML
};

/// From the XMP in fo:declarations, and else from the first fo:title.
Metadata read_metadata(const fo::Node& root);

void write_metadata(const Metadata& metadata, File& file);

} // namespace quoin::pdf
