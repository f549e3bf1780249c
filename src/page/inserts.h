// All the footnotes of a flow, or all its before-floats, as one galley at one width.
//
// They are placed in the order of their calls, so one cursor says which are done, and the cursor of the flow says which
// are called.
#pragma once

#include "galley/cuts.h"

#include <map>

namespace quoin::page {

/// The heights of its cuts include the separator. Its answers are remembered, and valid until `forget`.
class Inserts {
public:
    /// `separator` is the static content that parts them from the body, or null.
    Inserts(const fo::Node& flow, std::span<const fo::Node* const> nodes, const fo::Node* separator,
            const galley::Context& context, const galley::Environment& environment);
    Inserts(const Inserts&) = delete;
    Inserts& operator=(const Inserts&) = delete;

    [[nodiscard]] bool empty() const { return first_boxes_.size() == 1; }
    /// Where the first `count` end.
    [[nodiscard]] galley::Cursor end_of(std::size_t count) const { return {first_boxes_[count]}; }
    /// How many have begun before the cursor.
    [[nodiscard]] std::size_t begun(const galley::Cursor& cursor) const;

    /// Every place to stop at the best breaks, in order, and none lower than the one before. They tell what room to
    /// keep.
    const std::vector<galley::Cut>& stops(const galley::Cursor& from, Length height);
    /// The ways to set all up to the end of the first `count`, from the cheapest. There may be none.
    const std::vector<galley::Cut>& whole(const galley::Cursor& from, std::size_t count, Length height,
                                          std::int8_t level);
    /// The ways to fill `height` that stop short of that, or overflow.
    const std::vector<galley::Cut>& parts(const galley::Cursor& from, std::size_t count, Length height,
                                          std::int8_t level);
    /// Frees the answers, if there are more than so many.
    void forget(std::size_t more_than = 0);

    /// The separator and the content, in the order in which they are stacked.
    std::vector<galley::Fragment> fragments(const galley::Cursor& from, const std::shared_ptr<const galley::Step>& last,
                                            Length height, bool separated);

    [[nodiscard]] galley::Galley& galley() { return galley_; }

private:
    const std::vector<galley::Cut>& ask(const galley::Cursor& from, galley::Room room,
                                        const std::function<void(std::vector<galley::Cut>&)>& arrange);

    bool are_notes_;
    mutable std::size_t last_found_ = 0;
    std::vector<std::uint32_t> first_boxes_;
    galley::Galley galley_;
    galley::Environment separator_environment_;
    std::optional<galley::Galley> separator_galley_;
    galley::Fragment separator_;
    /// By the room's height, `until`, level and `only_forced`, and the cursor.
    std::map<std::tuple<std::uint32_t, Length, std::int8_t, bool, galley::Cursor>, std::vector<galley::Cut>> known_;
};

} // namespace quoin::page
