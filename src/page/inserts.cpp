#include "page/inserts.h"

#include "galley/anchors.h"

namespace quoin::page {

Inserts::Inserts(const fo::Node& flow, std::vector<const fo::Node*> nodes, const fo::Node* separator,
                 const galley::Context& context, const galley::Environment& environment)
    : nodes_(std::move(nodes)), galley_(galley::collect_inserts(flow, nodes_, context, environment, first_boxes_)),
      separator_environment_(environment) {
    if (separator != nullptr && !nodes_.empty()) {
        // Its height has to be known before the pages are, so it cannot show markers.
        separator_environment_.retrieve = [](const fo::Node&) { return nullptr; };
        separator_ = galley::whole(separator_galley_.emplace(
            galley::collect(*separator, separator->children, context, separator_environment_)));
    }
}

std::size_t Inserts::begun(const galley::Cursor& cursor) const {
    const std::uint32_t end = cursor.box + (cursor.place.is_start() ? 0 : 1);
    return partition_near(first_boxes_, last_found_, [&](std::uint32_t box) { return box < end; });
}

const std::vector<galley::Stop>& Inserts::stops(const galley::Cursor& from, Length ceiling) {
    const auto [known, is_new] = stops_.try_emplace({from, ceiling});
    if (is_new && from < end_of(nodes_.size())) {
        known->second = galley::stops(galley_, from, ceiling);
        for (galley::Stop& stop : known->second) {
            stop.height += separator_.height.natural;
            // Keeps do not bind one insert to the next.
            if (stop.end.place.is_start() && std::ranges::binary_search(first_boxes_, stop.end.box)) {
                stop.parting = {};
            }
        }
    }
    return known->second;
}

std::vector<galley::Fragment> Inserts::fragments(const galley::Cursor& from, const galley::Cursor& to, Length ceiling,
                                                 bool separated) {
    std::vector<galley::Fragment> result;
    if (from != to) {
        result.push_back(galley::between(galley_, from, to, ceiling));
        if (separator_galley_ && separated) {
            result.insert(nodes_[0]->kind == fo::Kind::footnote ? result.begin() : result.end(), separator_);
        }
    }
    return result;
}

} // namespace quoin::page
