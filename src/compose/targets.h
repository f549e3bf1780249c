// The objects that citations refer to, and the pages on which their areas have fallen (XSL 6.6.11 and 6.6.12).
#pragma once

#include "area/area.h"
#include "fo/document.h"

#include <span>
#include <unordered_map>

namespace quoin::compose {

/// A page that no change of page numbers moves.
struct PageRef {
    std::uint32_t sequence = 0;
    std::uint32_t page = 0;

    auto operator<=>(const PageRef&) const = default;
};

inline bool is_citation(const fo::Node& node) {
    return node.kind == fo::Kind::scaling_value_citation || node.kind == fo::Kind::page_number_citation ||
           node.kind == fo::Kind::page_number_citation_last;
}

class Targets {
public:
    Targets(const fo::Document& document, std::span<const fo::Node* const> sequences, Diagnostics& diagnostics);

    /// The last sequence that has to be set before every citation in this one is known.
    [[nodiscard]] std::size_t awaited_by(std::size_t sequence) const { return awaited_[sequence]; }
    void forget(std::size_t sequence) { records_[sequence] = {}; }
    /// Pages come in order.
    void record(std::size_t sequence, std::span<const area::Page> pages);

    /// Notes that `referrer` needs the first page of `target`, or also its last.
    void watch(const fo::Node& referrer, const fo::Node& target, bool to_its_end);
    [[nodiscard]] const fo::Node* target_of(const fo::Node& citation) const;
    /// From the start of one watched object to the end of another, as far as those pages are set.
    [[nodiscard]] std::vector<PageRef> pages_between(const fo::Node& begin, const fo::Node& end) const;
    /// Of a cited picture; 1 while it is not yet set.
    [[nodiscard]] double scale_of(const fo::Node& citation) const;
    [[nodiscard]] bool is_dangling(const fo::Node& citation) const { return target_of(citation) == nullptr; }
    /// Nothing while the page is not yet set.
    [[nodiscard]] std::optional<PageRef> page_of(const fo::Node& citation) const;

private:
    struct Pages {
        std::uint32_t first;
        std::uint32_t last;
    };
    struct Record {
        std::unordered_map<const fo::Node*, Pages> targets;
        std::vector<std::uint32_t> reached; ///< by page: the highest index of any object with an area so far
        std::vector<bool> blank;
        std::unordered_map<const fo::Node*, area::Image> pictures;
    };

    void index(const fo::Node& node, std::vector<const fo::Node*>& citations);
    void record(const area::Area& area, Record& record) const;
    [[nodiscard]] std::optional<PageRef> page_of(const fo::Node& target, bool wants_last, bool skips_blanks) const;
    /// The sequence that holds the start of an object, or its end.
    [[nodiscard]] std::size_t sequence_of(const fo::Node& node, bool end) const;

    const fo::Document* document_;
    std::vector<const fo::Node*> sequences_;

    std::vector<bool> cited_; ///< by index
    std::vector<std::size_t> awaited_;
    std::vector<Record> records_;
};

} // namespace quoin::compose
