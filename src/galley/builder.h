// Assembles a galley from the edges and boxes that a walk over the formatting objects meets.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

class Builder {
public:
    Builder(const fo::Node& parent, Length width, const Environment& environment);

    /// Opens the block-areas of `node`, indented as its style says.
    void open_block(const fo::Node& node);
    /// Opens areas that only record which object the blocks inside came from.
    void open_transparent(const fo::Node& node, bool is_first);
    void close(bool is_last = true);
    void add(Box box);
    Galley finish() &&;

    [[nodiscard]] const Container& current() const { return galley_.containers[current_]; }
    [[nodiscard]] const Environment& environment() const { return *galley_.environment; }

private:
    void open(Container container, bool is_first);
    void force_break(fo::Keyword kind);
    void end_gap(std::uint32_t end_mark, std::uint32_t container);
    void add_at(std::uint32_t mark, std::uint32_t container, Box box);

    Galley galley_;
    std::uint32_t current_ = 0;
    Gap gap_; ///< the one being collected
    Keeps keeps_;
    /// The closing mark of the gap's last empty block.
    std::optional<std::uint32_t> empty_block_;
};

} // namespace quoin::galley
