// The document's title and other metadata, as XMP and as the Info dictionary (ISO 32000-1, 14.3).
#pragma once

#include "fo/node.h"
#include "pdf/conformance.h"
#include "pdf/file.h"
#include "xml/document.h"

namespace quoin::pdf {

struct Metadata {
    std::string title;
    std::string author;
    std::string subject;
    std::string keywords;
    std::string creator;
    std::string language;
    std::vector<xml::Node> other;     ///< further XMP properties
    std::string schemas;              ///< extension schemas of PDF/A, as XML
    std::optional<std::int64_t> date; ///< in seconds since 1970
};

/// From the XMP in fo:declarations, and else from the first fo:title.
Metadata read_metadata(const fo::Node& root);

/// Throws `Error` if a standard needs what is missing.
void write_metadata(const Metadata& metadata, const Conformance& conformance, Diagnostics& diagnostics, File& file);

} // namespace quoin::pdf
