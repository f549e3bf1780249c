// The page numbers of fo:index-page-citation-list (XSL 6.10).
#pragma once

#include "compose/targets.h"

#include <deque>
#include <map>
#include <mutex>

namespace quoin::compose {

/// A page as the index shows it.
struct CitedPage {
    std::size_t position = 0; ///< in the document, from 0
    std::string folio;
};

class Index {
public:
    using Locator = std::function<CitedPage(const PageRef&)>;

    /// Tells `targets` which objects have index keys.
    Index(const fo::Node& root, Targets& targets, Locator locate, Diagnostics& diagnostics);

    /// An object whose children are the list's content, as far as its pages were known at the first call or the last
    /// `update`. So it is the same at every width of a flow. Safe to call from many threads.
    const fo::Node& content(const fo::Node& list);
    /// Gives the lists in the sequence their present content. Returns whether each had it already.
    bool update(const fo::Node& sequence);
    [[nodiscard]] bool has_lists(const fo::Node& sequence) const;

private:
    struct Occurrence {
        const fo::Node* begin;
        const fo::Node* end; ///< the same, unless it is a range
    };
    struct Item {
        CitedPage page;
        const fo::Node* reference;
        std::string_view index_class;
    };
    using Range = std::pair<Item, Item>;

    void scan(const fo::Node& node, std::vector<const fo::Node*>& ends);
    [[nodiscard]] std::vector<Range> ranges_of(const fo::Node& list) const;
    const fo::Node& present_content(const fo::Node& list);
    void add_item(const Item& item, std::vector<fo::Node>& nodes);
    fo::Node text_node(const fo::Node& parent, std::string text);

    Targets* targets_;
    Locator locate_;
    std::map<std::string_view, std::vector<Occurrence>> occurrences_;
    std::vector<const fo::Node*> lists_;

    std::mutex mutex_;
    std::map<std::pair<const fo::Node*, std::string>, fo::Node> made_;
    std::map<const fo::Node*, const fo::Node*> given_;
    std::deque<std::vector<fo::Node>> nodes_;
    std::deque<std::string> texts_;
};

} // namespace quoin::compose
