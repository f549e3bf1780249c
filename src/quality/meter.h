// Measures break quality from the area tree, knowing nothing of the costs that chose the breaks.
#pragma once

#include "fo/node.h"
#include "quality/figures.h"
#include "quality/letters.h"
#include "quality/line_meter.h"

#include <map>
#include <span>

namespace quoin::quality {

class Meter {
public:
    explicit Meter(const font::Catalog& catalog) : catalog_(&catalog) {}

    /// Pages come in order. The views below hold until the next call.
    void add(area::Page& page);
    /// Of the flow and its notes, without floats.
    [[nodiscard]] std::span<const LineView> page_lines() const { return lines_; }
    [[nodiscard]] std::span<const Finding> page_findings() const {
        return std::span(measures_.findings).subspan(first_finding_);
    }

    /// How far the lines keep from the left edge of the sheet.
    [[nodiscard]] Length left_margin() const {
        return lines_.empty()
                   ? page_->root.rect.x
                   : std::ranges::min_element(lines_, {}, [](const LineView& line) { return line.rect.x; })->rect.x;
    }

    /// `root` is that of the document, whose letters are compared with those that were set.
    Measures finish(const fo::Node& root) &&;

private:
    void measure_region(area::Area& region, const Transform& to_sheet);
    void measure_column(const area::Area& column, std::optional<Length> room, const Transform& to_sheet,
                        std::size_t first_line);
    void measure_ending(const area::Area& last_column, std::size_t first_line, Length depth);
    void walk(area::Area& parent, const Transform& to_sheet, area::Kind within);
    void check_grid(const LineView& line);
    void note_insert(const area::Area& area, area::Kind within, const Rect& rect);
    [[nodiscard]] Place place_of(const LineView& line) const;
    void found(Fault fault, const LineView& line) { measures_.findings.push_back({fault, place_of(line)}); }

    /// Where an anchor stands.
    struct Call {
        std::size_t page = 0;    ///< counted from 1
        std::int64_t spread = 0; ///< half its number, which facing pages share
    };

    const font::Catalog* catalog_;
    Measures measures_;
    const area::Page* page_ = nullptr;
    std::size_t page_count_ = 0;
    std::size_t first_finding_ = 0;
    std::vector<LineView> lines_;

    std::size_t columns_passed_ = 0; ///< on the page
    int column_ = 0;                 ///< that is being measured; see `Place`
    Length grid_;                    ///< the pitch of its baseline grid, or zero
    Transform to_region_;

    LineMeter line_meter_;
    std::size_t turns_ = 0;
    std::size_t float_distance_ = 0;
    std::size_t split_notes_ = 0;
    bool runs_on_ = false;                ///< the flow's last column so far ends at no forced break
    std::optional<Length> facing_bottom_; ///< of a verso that is meant to be full
    std::map<const fo::Node*, Call> calls_;
    LetterCount letters_;
};

} // namespace quoin::quality
