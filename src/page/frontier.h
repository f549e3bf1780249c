// The open ways of a sweep: labels at a gap between two boxes, and starts of columns inside a box. Each set keeps only
// the cheapest of the ways that have the same future.
#pragma once

#include "page/index_table.h"
#include "page/pruning.h"
#include "page/stride.h"

namespace quoin::page {

/// What a column is sure to pay, because its notes no longer fit below it.
inline breaking::Cost debt(const Frame& frame, const galley::Cursor& at, const Elastic& height) {
    const Length need = frame.need(at).least;
    return {.keeps = need > Length() && need > frame.room_under(height) ? galley::stray_line : 0};
}

class Labels {
public:
    explicit Labels(const Task& task) : task_(task) {}

    /// Offers the label that results when another passes its box.
    void add(const Label& before, const Strider::Pass& pass);
    [[nodiscard]] std::span<const Label> all() const { return all_; }
    /// Moves them to `out`, which is empty; with a `choice`, only those that it keeps. They stand at the gap `box`.
    void take(std::uint32_t box, const Choice* choice, std::vector<Label>& out);

private:
    [[nodiscard]] Contender contender(std::uint32_t box, std::uint32_t index) const;

    const Task& task_;
    std::vector<Label> all_;
    IndexTable table_;
    std::vector<Contender> contenders_;
};

/// A place where a column starts, with the cheapest way to it.
struct Start {
    const Frame* frame = nullptr;
    Way way;
    bool is_due = false;      ///< it waits for the next round
    bool was_dropped = false; ///< so the next way to it has to make it due again, or that way might have no sequel
};

class Starts {
public:
    /// The index of a start. One that is new has no way yet, and has to be given one at once.
    std::size_t find(const Frame& frame, const galley::Cursor& at, double progress);
    Start& operator[](std::size_t index) { return all_[index]; }
    void make_due(std::size_t index);
    [[nodiscard]] std::span<const std::uint32_t> due() const { return due_; }
    /// Copies those that are due to `out`, in the order of the text; with a `choice`, only those that it keeps.
    void take(const Choice* choice, std::vector<Start>& out);
    void clear();

private:
    std::vector<Start> all_;
    IndexTable table_;
    std::vector<std::uint32_t> due_;
    std::vector<Contender> contenders_;
};

/// Whether a way with a column from `origin` beats one that is known. Of two that cost the same, the one with the
/// fuller early pages wins.
inline bool beats(const breaking::Cost& cost, const Turn& origin, const breaking::Cost& known,
                  const Turn& known_origin) {
    const auto order = cost <=> known;
    return std::is_neq(order) ? std::is_lt(order) : origin.at > known_origin.at;
}

} // namespace quoin::page
