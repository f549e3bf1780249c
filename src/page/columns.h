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

/// A column of a page, linked to the one before it, where it begins.
struct Column : galley::Chain<Column> {
    galley::Galley* galley = nullptr;
    std::shared_ptr<const galley::Step> last;
    Elastic height;
    bool forced = false; ///< it ends at a forced break
    int place = -1;      ///< which column of its band; -1 if the band has but one
    Length top;          ///< of its band
    Length room;
};

/// One call of `galley::cuts`.
struct ColumnRequest {
    galley::Galley* galley;
    galley::Cursor from;
    galley::Room room;
    Length top;
    int place;   ///< see `Column`
    bool judged; ///< by how well it fills exactly this room

    /// Completes `room`.
    void bound(const Task& task, const Effort& effort);
    /// Their costs include that of leaving an earlier edition.
    [[nodiscard]] std::vector<galley::Cut> cuts(const Task& task) const;
    /// The column that one of those cuts makes.
    [[nodiscard]] std::shared_ptr<const Column> column(const galley::Cut& cut,
                                                       std::shared_ptr<const Column> before) const;
};

/// A way to fill the body of a page so far: some whole bands, and the columns of one more.
struct Body {
    galley::Cut cut; ///< of its last column
    std::shared_ptr<const Column> column;
    breaking::Cost cost; ///< of everything but the filling of the page as a whole
    Length above;        ///< the height of the earlier bands
    Elastic height;      ///< of the last band
    bool full = false;   ///< the last band is one of several columns, which took all their room
    Length spare;        ///< the most that a column of the last band lacks, unless it ends the band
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
        std::int8_t level;
        std::int8_t from_level;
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
