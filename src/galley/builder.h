// Assembles a galley from the edges and boxes that a walk over the formatting objects meets.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

class Builder {
public:
    Builder(const fo::Node& parent, const Context& context, const Environment& environment);

    /// A container for `node`, indented as its style says.
    [[nodiscard]] Container indented(const fo::Node& node, Container::Role role = Container::Role::block) const;
    void open_block(Container container);
    /// Opens areas that only record which object the blocks inside came from.
    void open_transparent(const fo::Node& node, bool is_first);
    void close(bool is_last = true);
    /// `pitch` is in lines: see `Box::opening`.
    void add(Box box, double pitch = 1);
    /// Leaves an empty area that takes no room and does not keep the spaces round it apart.
    void add_out_of_flow(const fo::Node& node);
    /// Anchors a footnote or a float: in the paragraph that is added next, or else between boxes.
    void anchor(const fo::Node& node, bool in_paragraph);
    /// Anchors those within `node` at the start of the next box.
    void anchor_all(const fo::Node& node);
    /// Adds keeps and a forced break to the gap that is being collected.
    void ask(const Brink& brink);
    Galley finish() &&;

    [[nodiscard]] const Container& current() const { return galley_.containers[current_]; }
    /// The nearest container that is a reference area.
    [[nodiscard]] const Container& reference() const { return galley_.containers[current().reference]; }
    /// How far content that starts at `x` may run before it is lost.
    [[nodiscard]] Length room_after(Length x) const { return galley_.width + context().overhang - x; }
    [[nodiscard]] std::uint32_t box_count() const { return static_cast<std::uint32_t>(galley_.boxes.size()); }
    [[nodiscard]] bool has_side_floats() const { return !galley_.side_floats.empty(); }
    /// Whether a side float still needs a box to stand by.
    [[nodiscard]] bool float_waits() const;
    [[nodiscard]] const Context& context() const { return galley_.context; }
    [[nodiscard]] const Environment& environment() const { return *galley_.environment; }

private:
    void open(Container container, bool is_first);
    void end_gap(std::uint32_t end_mark, std::uint32_t container);
    void add_at(std::uint32_t mark, std::uint32_t container, Box box, double pitch);

    Galley galley_;
    std::uint32_t current_ = 0;
    Gap gap_; ///< the one being collected
    Brink brink_;
    /// The closing mark of the gap's last empty block.
    std::optional<std::uint32_t> empty_block_;
};

} // namespace quoin::galley
