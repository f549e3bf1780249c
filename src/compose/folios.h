// The page numbers of a document as far as it is set, and the texts of the fields that show them.
#pragma once

#include "base/workers.h"
#include "compose/index.h"
#include "compose/targets.h"

namespace quoin::compose {

/// One thread changes it, and others may read it only in between.
class Folios {
public:
    Folios(const fo::Document& document, std::span<const fo::Node* const> sequences, Diagnostics& diagnostics);

    [[nodiscard]] Targets& targets() { return targets_; }
    /// The number of a sequence's first page, once all before it are set.
    [[nodiscard]] std::int64_t first_of(std::size_t sequence) const;
    /// The pages before it, likewise.
    [[nodiscard]] std::size_t offset_of(std::size_t sequence) const;
    [[nodiscard]] CitedPage locate(const PageRef& page) const;

    /// The text of a field on the page with that folio.
    [[nodiscard]] std::string text_of(const fo::Node& field, const std::string& own_folio) const;
    /// The texts of a sequence's fields as they are known or guessed now. It stays the same, and any thread may call
    /// it.
    [[nodiscard]] area::FieldText snapshot(std::size_t sequence) const;

    /// Whether its pages show nothing that is known only when it is complete, or later.
    [[nodiscard]] bool is_final_at_once(std::size_t sequence) const;

    /// Forgets the sequence's pages, to record them anew.
    void begin(std::size_t sequence);
    void record(std::size_t sequence, std::span<const area::Page> pages);
    /// Brings the numbers of a sequence's pages up to date. Returns whether its breaks can stay.
    bool review(std::size_t sequence, std::span<area::Page> pages, Workers& workers);

private:
    struct Sequence {
        std::int64_t first = 1;
        std::size_t count = 0;
        std::size_t offset = 0;
        std::vector<const fo::Node*> fields;
        bool has_local_fields = false; ///< in its flows, whose text depends on the page that they fall on
        bool has_flow_fields = false;
    };

    static void find_fields(const fo::Node& node, bool in_flow, Sequence& sequence);
    [[nodiscard]] std::string guess_at(const fo::Node& node) const;
    bool review(area::Page& page);

    const fo::Document& document_;
    std::span<const fo::Node* const> nodes_;
    std::vector<Sequence> sequences_;
    std::size_t recorded_ = 0; ///< sequences
    Targets targets_;
    std::unordered_map<std::uint32_t, std::string> own_numbers_; ///< by the index of an fo:page-number, when last seen
    std::unordered_map<const fo::Node*, int> note_numbers_;      ///< of footnotes that count from 1 on each page
};

} // namespace quoin::compose
