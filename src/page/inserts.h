// All the footnotes of a flow, or all its before-floats, as one galley at one width.
//
// They are placed in document order, so one cursor says which are done, and the cursor of the flow says which are
// called.
#pragma once

#include "galley/track.h"

#include "base/nearby.h"
#include <map>

namespace quoin::page {

class Inserts {
public:
    /// `separator` is the static content that parts them from the body, or null.
    Inserts(const fo::Node& flow, std::vector<const fo::Node*> nodes, const fo::Node* separator,
            const galley::Context& context, const galley::Environment& environment);
    Inserts(const Inserts&) = delete;
    Inserts& operator=(const Inserts&) = delete;

    [[nodiscard]] bool empty() const { return nodes_.empty(); }
    /// How many come before the object of that index.
    [[nodiscard]] std::size_t before(std::uint32_t index) {
        return last_found_ =
                   partition_near(nodes_, last_found_, [&](const fo::Node* node) { return node->index < index; });
    }
    /// Where the first `count` end.
    [[nodiscard]] galley::Cursor end_of(std::size_t count) const { return {first_boxes_[count]}; }
    /// How many have begun before the cursor.
    [[nodiscard]] std::size_t begun(const galley::Cursor& cursor) const;

    /// The ways to fill up to `ceiling`. Their heights include the separator.
    const std::vector<galley::Stop>& stops(const galley::Cursor& from, Length ceiling);
    /// Frees the answers of `stops`.
    void forget() { stops_.clear(); }
    /// The separator and the content, in the order in which they are stacked.
    std::vector<galley::Fragment> fragments(const galley::Cursor& from, const galley::Cursor& to, Length ceiling,
                                            bool separated);

    [[nodiscard]] galley::Galley& galley() { return galley_; }

private:
    std::vector<const fo::Node*> nodes_;
    std::size_t last_found_ = 0;
    std::vector<std::uint32_t> first_boxes_;
    galley::Galley galley_;
    galley::Environment separator_environment_;
    std::optional<galley::Galley> separator_galley_;
    galley::Fragment separator_;
    std::map<std::pair<galley::Cursor, Length>, std::vector<galley::Stop>> stops_;
};

} // namespace quoin::page
