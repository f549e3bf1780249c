// Turns offsets in the text that pugixml parsed into lines and columns of the source. Private to this module.
#pragma once

#include "base/diagnostics.h"

#include <string_view>
#include <vector>

namespace quoin::xml {

/// What begins at `offset` came from `position`.
struct Origin {
    std::size_t offset = 0;
    Position position;
};

class Positions {
public:
    /// For the source itself, in UTF-8. It is not needed afterwards, so pugixml may parse it in place.
    explicit Positions(std::string_view text);
    /// For a text that was made from the source. The offsets ascend.
    explicit Positions(std::vector<Origin> origins) : origins_(std::move(origins)) {}

    [[nodiscard]] Position at(std::size_t offset) const;

private:
    /// 64 bytes of the text, with a bit for each. Every node asks for its position, and a document may be one line.
    struct Block {
        Position start;
        std::uint64_t line_ends = 0;
        std::uint64_t characters = 0; ///< the first byte of each

        [[nodiscard]] Position after(std::size_t bytes) const;
    };

    std::vector<Block> blocks_;
    std::vector<Origin> origins_;
};

} // namespace quoin::xml
