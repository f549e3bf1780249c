// Compresses streams for the FlateDecode filter.
#pragma once

#include <string>
#include <string_view>

namespace quoin::pdf {

struct Deflated {
    std::string bytes;
};

/// May be called from any thread.
Deflated deflate(std::string_view data);

} // namespace quoin::pdf
