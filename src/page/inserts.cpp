#include "page/inserts.h"

#include "base/nearby.h"
#include "galley/anchors.h"

namespace quoin::page {

using galley::Cursor;
using galley::Cut;

Inserts::Inserts(const fo::Node& flow, std::span<const fo::Node* const> nodes, const fo::Node* separator,
                 const galley::Context& context, const galley::Environment& environment)
    : are_notes_(!nodes.empty() && nodes[0]->kind == fo::Kind::footnote),
      galley_(galley::collect_inserts(flow, nodes, context, environment, first_boxes_)),
      separator_environment_(environment) {
    if (separator != nullptr && !nodes.empty()) {
        // Its height has to be known before the pages are, so it cannot show markers.
        separator_environment_.retrieve = [](const fo::Node&) { return nullptr; };
        separator_ = galley::whole(separator_galley_.emplace(
            galley::collect(*separator, separator->children, context, separator_environment_)));
    }
}

std::size_t Inserts::begun(const Cursor& cursor) const {
    const std::uint32_t end = cursor.box + (cursor.place.is_start() && cursor.met == 0 ? 0 : 1);
    return last_found_ = partition_near(first_boxes_, last_found_, [&](std::uint32_t box) { return box < end; });
}

const std::vector<Cut>& Inserts::ask(const Cursor& from, galley::Room room,
                                     const std::function<void(std::vector<Cut>&)>& arrange) {
    const auto [known, is_new] = known_.try_emplace({room.until, room.height, room.level, room.only_forced, from});
    if (is_new && from < Cursor{std::min(room.until, first_boxes_.back())}) {
        room.height -= separator_.height.natural;
        known->second = galley::cuts(galley_, from, room);
        for (Cut& cut : known->second) {
            cut.height.natural += separator_.height.natural;
        }
        arrange(known->second);
    }
    return known->second;
}

const std::vector<Cut>& Inserts::stops(const Cursor& from, Length height) {
    return ask(from, {.height = height, .play = Length::unbounded()}, [](std::vector<Cut>& all) {
        std::ranges::stable_sort(all, {}, &Cut::end);
        for (std::size_t i = 1; i < all.size(); ++i) {
            all[i].height.natural = std::max(all[i].height.natural, all[i - 1].height.natural);
        }
    });
}

const std::vector<Cut>& Inserts::whole(const Cursor& from, std::size_t count, Length height, std::int8_t level) {
    return ask(from, {.height = height, .level = level, .only_forced = true, .until = first_boxes_[count]},
               [&](std::vector<Cut>& all) {
                   std::erase_if(all, [&](const Cut& cut) { return cut.end != end_of(count); });
                   std::ranges::stable_sort(all, {}, &Cut::cost);
               });
}

const std::vector<Cut>& Inserts::parts(const Cursor& from, std::size_t count, Length height, std::int8_t level) {
    return ask(from, {.height = height, .window = 2, .level = level, .per_line = 1, .until = first_boxes_[count]},
               [](std::vector<Cut>&) {});
}

void Inserts::forget(std::size_t more_than) {
    if (known_.size() > more_than) {
        known_.clear();
    }
}

std::vector<galley::Fragment> Inserts::fragments(const Cursor& from, const std::shared_ptr<const galley::Step>& last,
                                                 Length height, bool separated) {
    std::vector<galley::Fragment> result;
    if (last) {
        result.push_back({&galley_, from, last, {height - separator_.height.natural}});
        if (separator_galley_ && separated) {
            result.insert(are_notes_ ? result.begin() : result.end(), separator_);
        }
    }
    return result;
}

} // namespace quoin::page
