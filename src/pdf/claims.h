// The XMP properties by which a file says what it conforms to.
#pragma once

#include "pdf/xmp.h"
#include "quoin/quoin.h"

namespace quoin::pdf {

/// Whether the property is such a claim. Those are Quoin's alone to make.
bool is_claim(const XmpValue& property);

/// `identifier` tells the file from others.
void add_claims(XmpValue& packet, const Standards& standards, const std::string& identifier);

} // namespace quoin::pdf
