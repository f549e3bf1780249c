// Which fo:marker an fo:retrieve-marker retrieves (XSL 6.13.6).
#pragma once

#include "area/area.h"
#include "fo/node.h"

#include <map>
#include <unordered_map>

namespace quoin::compose {

class Markers {
public:
    explicit Markers(const fo::Node& root);

    /// Pages are numbered from 0 in the order in which they are added.
    void add_page(const area::Page& page, bool starts_sequence);
    /// Null if no marker qualifies.
    [[nodiscard]] const fo::Node* retrieve(const fo::Node& retrieve_marker, std::size_t page) const;

private:
    /// A marker as attached to one area.
    struct Attachment {
        std::size_t page;
        const fo::Node* marker;
        bool is_first;
        bool is_last;
    };

    void index(const fo::Node& node);
    void attach(const area::Area& area);

    std::unordered_map<const fo::Node*, std::vector<const fo::Node*>> by_parent_;
    /// By class name, in the pre-order of the area tree.
    std::map<std::string_view, std::vector<Attachment>> attachments_;
    std::vector<std::size_t> sequence_start_; ///< by page
};

} // namespace quoin::compose
