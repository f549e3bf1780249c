// The beam search over one stretch: the boxes up to the next forced page break, which every way must pass.
#pragma once

#include "base/workers.h"
#include "page/edges.h"

#include <array>

namespace quoin::page {

/// The cheapest known way to a state.
struct Arrival {
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    Edge edge; ///< the page that led here
    breaking::Cost total;
    std::uint32_t previous = none;
    std::uint32_t index = none; ///< its own, once it is admitted
    std::uint32_t depth = 0;    ///< pages since the stretch began
    int tried = -1;             ///< the highest level of effort with which its pages were listed

    [[nodiscard]] breaking::Cost outlook() const { return total + edge.ahead; }
    [[nodiscard]] auto position() const { return std::pair(edge.next.at.body.box, edge.progress); }
};

/// Goes forwards a page at a time. Where the best way so far has a fault, it goes back and tries the pages before it
/// with more effort. Nothing found is thrown away, and no page is tried twice with the same effort. Pages far behind
/// are settled, so that time and memory stay in proportion however long the stretch is.
class Beam {
public:
    /// Receives arrivals that every way will pass, from a start or from the last that it received.
    using Settle = std::function<void(std::span<const Arrival* const>)>;

    /// `pages_before` is how many the document has so far.
    Beam(Pages& pages, const Task& task, std::span<const Arrival> starts, std::uint32_t end_box,
         std::size_t pages_before, const Workers& workers, const Settle& settle = {});

    /// The ways through, the cheapest first.
    [[nodiscard]] const std::vector<Arrival>& ends() const { return ends_; }
    /// The arrivals of a way, from the start that it took or the last that was settled, to `end`.
    [[nodiscard]] std::vector<const Arrival*> path(const Arrival& end) const;

private:
    /// The states after the same number of pages.
    struct Layer {
        std::vector<std::uint32_t> arrivals;
        std::int8_t level = 0;   ///< of the effort for the next page
        std::uint8_t mended = 0; ///< the highest level that a fault of the next page has asked for
    };

    bool advance(std::size_t depth);
    std::size_t expand(const Arrival& arrival, const Effort& effort);
    void offer(Arrival&& arrival);
    void admit(const Effort& effort, Layer& layer);
    [[nodiscard]] bool is_beaten(const Arrival& arrival) const;
    [[nodiscard]] bool is_worth(const Edge& edge, std::size_t level) const;
    std::size_t mend(const Arrival& last, std::size_t reach);
    void commit(const Arrival& best, const Settle& settle);

    Pages& pages_;
    const Task& task_;
    std::uint32_t end_box_;
    bool is_final_;
    bool has_one_end_; ///< the state of the masters cannot matter afterwards
    std::vector<Arrival> arrivals_;
    std::vector<Layer> layers_;
    std::size_t settled_ = 0;            ///< the layer before which nothing changes any more
    std::size_t first_with_content_ = 0; ///< the pages of earlier arrivals are settled, and have been freed
    std::vector<Arrival> ends_;
    std::optional<breaking::Cost> best_end_;

    std::vector<Edge> edges_;
    std::vector<Arrival> candidates_;
    std::array<std::uint32_t, 1021> recent_{}; ///< indices of candidates, by a hash of their states; they may be stale
    std::vector<std::uint32_t> order_;
};

/// Throws `Error` if so many pages are more than the document may have.
void check_page_count(std::size_t count, const fo::Document& document, Position position);

} // namespace quoin::page
