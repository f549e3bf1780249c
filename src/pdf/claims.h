// The XMP properties by which a file says what it conforms to.
#pragma once

#include "quoin/quoin.h"

namespace quoin::pdf {

/// `schemas` are the document's own extension schemas (ISO 19005-1, 6.7.8), as `rdf:li` elements.
std::string claims(const Standards& standards, const std::string& identifier, std::string schemas);

} // namespace quoin::pdf
