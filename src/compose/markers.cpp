#include "compose/markers.h"

#include "area/walk.h"

#include <algorithm>

namespace quoin::compose {

using fo::Keyword;
using fo::Property;

Markers::Markers(const fo::Node& root) {
    index(root);
}

void Markers::index(const fo::Node& node) {
    for (const fo::Node& child : node.children) {
        if (child.kind == fo::Kind::marker) {
            by_parent_[&node].push_back(&child);
        } else if (child.kind != fo::Kind::static_content && child.may_hold(fo::Rarity::marker)) {
            index(child);
        }
    }
}

void Markers::add_page(const area::Page& page, bool starts_sequence) {
    sequence_start_.push_back(starts_sequence ? sequence_start_.size() : sequence_start_.back());
    if (!by_parent_.empty()) {
        attach(page.root);
    }
}

void Markers::attach(const area::Area& area) {
    if (area.kind != area::Kind::line && area.kind != area::Kind::text && area.source != nullptr &&
        area.source->may_hold(fo::Rarity::marker)) {
        if (const auto found = by_parent_.find(area.source); found != by_parent_.end()) {
            for (const fo::Node* marker : found->second) {
                attachments_[marker->string(Property::marker_class_name)].push_back(
                    {sequence_start_.size() - 1, marker, area.is_first, area.is_last});
            }
        }
    }
    for (const area::Area& child : area::children_for(fo::Rarity::marker, area)) {
        attach(child);
    }
}

const fo::Node* Markers::retrieve(const fo::Node& retrieve_marker, std::size_t page) const {
    const auto found = attachments_.find(retrieve_marker.string(Property::retrieve_class_name));
    if (found == attachments_.end()) {
        return nullptr;
    }
    const auto [begin, end] = std::ranges::equal_range(found->second, page, {}, &Attachment::page);
    if (begin == end) {
        // The last area of an earlier page is the best there is.
        const Keyword boundary = retrieve_marker.style->keyword(Property::retrieve_boundary);
        if (boundary == Keyword::page || begin == found->second.begin()) {
            return nullptr;
        }
        const Attachment& earlier = *std::prev(begin);
        return boundary == Keyword::document || earlier.page >= sequence_start_[page] ? earlier.marker : nullptr;
    }
    const auto preferring = [](auto first, auto last, bool Attachment::* trait) {
        const auto preferred = std::ranges::find(first, last, true, trait);
        return (preferred != last ? preferred : first)->marker;
    };
    const std::reverse_iterator rbegin(end);
    const std::reverse_iterator rend(begin);
    switch (retrieve_marker.style->keyword(Property::retrieve_position)) {
    case Keyword::first_including_carryover: return begin->marker;
    case Keyword::last_starting_within_page: return preferring(rbegin, rend, &Attachment::is_first);
    case Keyword::last_ending_within_page: return preferring(rbegin, rend, &Attachment::is_last);
    default: return preferring(begin, end, &Attachment::is_first);
    }
}

} // namespace quoin::compose
