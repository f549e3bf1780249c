// The ways to fill one column, with what each costs.
#pragma once

#include "galley/cuts.h"
#include "page/task.h"

#include <unordered_map>

namespace quoin::page {

/// The ratio at which a column's elastic spaces are set. One that ends at a forced break is not stretched.
double ratio_of(const Elastic& height, Length room, bool forced);

/// What a typographer thinks of a column that `cut` ends, when `content` shares `room`.
breaking::Demerits judge(const galley::Cut& cut, const Elastic& content, Length room, const Task& task);

/// One call of `galley::cuts`.
struct ColumnRequest {
    galley::Galley* galley;
    galley::Cursor from;
    galley::Room room;
    Length top;
    int place;   ///< which column of its band; -1 if the band has but one
    bool judged; ///< by how well it fills exactly this room

    /// Completes `room`.
    void bound(const Task& task, const Effort& effort);
    /// Their costs include that of leaving an earlier edition.
    [[nodiscard]] std::vector<galley::Cut> cuts(const Task& task) const;
};

struct ColumnChoice {
    ColumnRequest request;
    std::uint32_t cut; ///< which of its cuts
};

struct BalancedBand {
    galley::Cut cut; ///< the last
    breaking::Cost cost;
    Length height;
    std::vector<ColumnChoice> columns;
};

/// Whether the content after a cut differs from that at `from` in spanning the columns.
bool ends_band(const galley::Galley& galley, const galley::Cut& cut, const galley::Cursor& from);

/// Serves bands of several columns. The pages that compete start all but their first column at much the same places, so
/// the answers for those are remembered.
class Columns {
public:
    struct Offer {
        galley::Cut cut;
        breaking::Cost cost;  ///< of the cut, and of how it fills the column
        Length height;        ///< as it is set
        bool is_last = false; ///< a span or a forced page break follows, so its band has no further column
    };

    /// The answer is valid until the next call.
    const std::vector<Offer>& offers(const ColumnRequest& request, const Task& task);
    /// Must be called before any box is released.
    void forget();

private:
    struct Key {
        const galley::Galley* galley;
        galley::Cursor from;
        Length height;
        int window;
        std::uint8_t level;
        std::uint8_t from_level;
        bool ends_page;
        bool judged;

        bool operator==(const Key&) const = default;
    };
    struct Hash {
        std::size_t operator()(const Key& key) const;
    };

    std::unordered_map<Key, std::vector<Offer>, Hash> known_;
    std::size_t count_ = 0; ///< of the offers in `known_`
    std::vector<Offer> first_;
};

} // namespace quoin::page
