#include "compose/index.h"

#include <utility>

namespace quoin::compose {
namespace {

using fo::Keyword;
using fo::Kind;
using fo::Property;

/// A copy of `model` that only wraps its content.
fo::Node wrapper(const fo::Node& model, std::span<const fo::Node> children) {
    return {.kind = Kind::wrapper,
            .index = model.index,
            .position = model.position,
            .style = model.style,
            .parent = model.parent,
            .children = children};
}

} // namespace

Index::Index(const fo::Node& root, Targets& targets, Locator locate, Diagnostics& diagnostics)
    : targets_(&targets), locate_(std::move(locate)) {
    std::vector<const fo::Node*> ends;
    scan(root, ends);
    for (const fo::Node* end : ends) {
        const fo::Node* begin = targets.target_of(*end);
        const auto key = begin != nullptr && begin->kind == Kind::index_range_begin
                             ? occurrences_.find(begin->string(Property::index_key))
                             : occurrences_.end();
        if (key == occurrences_.end()) {
            diagnostics.warn(end->position, "this fo:index-range-end has no fo:index-range-begin with an index-key");
        } else {
            std::ranges::find(key->second, begin, &Occurrence::begin)->end = end;
        }
    }
    for (const fo::Node* list : lists_) {
        for (const fo::Node& reference : list->children) {
            const auto key = occurrences_.find(
                reference.kind == Kind::index_key_reference ? reference.string(Property::ref_index_key) : "");
            for (const Occurrence& occurrence :
                 key != occurrences_.end() ? std::span(key->second) : std::span<Occurrence>()) {
                targets.watch(*list, *occurrence.begin, true);
                targets.watch(*list, *occurrence.end, true);
            }
            if (reference.kind == Kind::index_key_reference && key == occurrences_.end()) {
                diagnostics.warn(reference.position, "no object has the index-key \"" +
                                                         std::string(reference.string(Property::ref_index_key)) + '"');
            }
        }
    }
}

void Index::scan(const fo::Node& node, std::vector<const fo::Node*>& ends) {
    if (node.kind == Kind::index_range_end) {
        ends.push_back(&node);
    } else if (node.kind == Kind::index_page_citation_list) {
        lists_.push_back(&node);
    } else if (const std::string_view key =
                   node.source != nullptr && node.kind != Kind::foreign ? node.string(Property::index_key) : "";
               !key.empty()) {
        occurrences_[key].push_back({&node, &node});
    }
    for (const fo::Node& child : node.children) {
        if (child.may_hold(fo::Rarity::target)) {
            scan(child, ends);
        }
    }
}

/// XSL 6.10.7, steps A and B. A single page is a range of one.
std::vector<Index::Range> Index::ranges_of(const fo::Node& list) const {
    std::vector<Item> items;
    for (const fo::Node& reference : list.children) {
        const auto key = occurrences_.find(
            reference.kind == Kind::index_key_reference ? reference.string(Property::ref_index_key) : "");
        for (const Occurrence& occurrence :
             key != occurrences_.end() ? std::span(key->second) : std::span<const Occurrence>()) {
            for (const PageRef& page : targets_->pages_between(*occurrence.begin, *occurrence.end)) {
                items.push_back({locate_(page), &reference, occurrence.begin->style->string(Property::index_class)});
            }
        }
    }
    const auto merges = [&](Property property) { return list.style->is(property, Keyword::merge); };
    std::ranges::stable_sort(items, {}, [](const Item& item) { return item.page.position; });
    const auto repeats = std::ranges::unique(items, [&](const Item& a, const Item& b) {
        return a.page.position == b.page.position &&
               (a.reference == b.reference || merges(Property::merge_pages_across_index_key_references));
    });
    items.erase(repeats.begin(), repeats.end());
    const auto is_sequential = [&](const Item& a, const Item& b) {
        return b.page.position == a.page.position + 1 && a.index_class == b.index_class &&
               (a.reference == b.reference || merges(Property::merge_ranges_across_index_key_references));
    };
    std::vector<Range> ranges;
    for (std::size_t first = 0; first < items.size();) {
        std::size_t last = first;
        while (merges(Property::merge_sequential_page_numbers) && last + 1 < items.size() &&
               is_sequential(items[last], items[last + 1])) {
            ++last;
        }
        last = last - first >= 2 ? last : first;
        ranges.emplace_back(items[first], items[last]);
        first = last + 1;
    }
    return ranges;
}

fo::Node Index::text_node(const fo::Node& parent, std::string text) {
    return {.index = parent.index,
            .position = parent.position,
            .style = parent.style,
            .parent = &parent,
            .text = texts_.emplace_back(std::move(text))};
}

void Index::add_item(const Item& item, std::vector<fo::Node>& nodes) {
    const fo::Node& reference = *item.reference;
    const auto add_affix = [&](Kind kind) {
        if (const fo::Node* affix = reference.child(kind)) {
            nodes.push_back(wrapper(*affix, affix->children));
        }
    };
    add_affix(Kind::index_page_number_prefix);
    fo::Node& number =
        nodes.emplace_back(wrapper(reference, nodes_.emplace_back(1, text_node(reference, item.page.folio))));
    if (reference.style->is(Property::page_number_treatment, Keyword::link)) {
        number.kind = Kind::index_key_reference;
        number.row = static_cast<std::uint32_t>(item.page.position);
    }
    add_affix(Kind::index_page_number_suffix);
}

const fo::Node& Index::content(const fo::Node& list) {
    const std::scoped_lock lock(mutex_);
    const fo::Node*& given = given_[&list];
    if (given == nullptr) {
        given = &present_content(list);
    }
    return *given;
}

/// Equal content gives the same object.
const fo::Node& Index::present_content(const fo::Node& list) {
    const std::vector<Range> ranges = ranges_of(list);
    std::string signature;
    for (const auto& [first, last] : ranges) {
        signature += first.page.folio + ' ' + last.page.folio + ' ' + std::to_string(first.page.position) + ' ' +
                     std::to_string(first.reference->index) + '\n';
    }
    const auto [known, is_new] = made_.try_emplace({&list, signature});
    if (is_new) {
        std::vector<fo::Node> nodes;
        const auto separate = [&](Kind kind, const char* usual) {
            const fo::Node* separator = list.child(kind);
            nodes.push_back(separator != nullptr ? wrapper(*separator, separator->children) : text_node(list, usual));
        };
        for (const auto& [first, last] : ranges) {
            if (!nodes.empty()) {
                separate(Kind::index_page_citation_list_separator, ", ");
            }
            add_item(first, nodes);
            if (last.page.position != first.page.position) {
                separate(Kind::index_page_citation_range_separator, "\u2013");
                add_item(last, nodes);
            }
        }
        known->second = wrapper(list, nodes_.emplace_back(std::move(nodes)));
    }
    return known->second;
}

bool Index::has_lists(const fo::Node& sequence) const {
    const auto list = std::ranges::lower_bound(lists_, sequence.index, {}, &fo::Node::index);
    return list != lists_.end() && (*list)->ancestor(Kind::page_sequence) == &sequence;
}

bool Index::update(const fo::Node& sequence) {
    const std::scoped_lock lock(mutex_);
    bool current = true;
    for (auto list = std::ranges::lower_bound(lists_, sequence.index, {}, &fo::Node::index);
         list != lists_.end() && (*list)->ancestor(Kind::page_sequence) == &sequence; ++list) {
        if (const auto old = given_.find(*list); old != given_.end()) {
            const fo::Node* before = std::exchange(old->second, &present_content(**list));
            current = old->second == before && current;
        }
    }
    return current;
}

} // namespace quoin::compose
