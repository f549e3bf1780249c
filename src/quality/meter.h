// Measures break quality from the area tree, knowing nothing of the costs that chose the breaks.
#pragma once

#include "fo/node.h"
#include "quality/figures.h"
#include "quality/letters.h"
#include "quality/lines.h"

#include <map>
#include <span>

namespace quoin::quality {

class Meter {
public:
    explicit Meter(const font::Catalog& catalog) : catalog_(&catalog) {}

    /// Pages come in order. The views below hold until the next call.
    void add(area::Page& page);
    /// Of the flow, without notes and floats.
    [[nodiscard]] std::span<const LineView> page_lines() const { return lines_; }
    [[nodiscard]] std::span<const Finding> page_findings() const {
        return std::span(measures_.findings).subspan(first_finding_);
    }

    /// `root` is that of the document, whose letters are compared with those that were set.
    Measures finish(const fo::Node& root) &&;

private:
    void measure_region(area::Area& region, const Transform& to_sheet);
    void measure_column(const area::Area& column, std::optional<Length> room, const Transform& to_sheet,
                        std::size_t first_line);
    void walk(area::Area& parent, const Transform& to_sheet, area::Kind within);
    void measure_paragraph(const area::Area& block, std::span<const LineView> lines);
    void measure_line(const area::Area& block, const LineView& line);
    void find_rivers(std::span<const LineView> lines);
    void note_insert(const area::Area& area, area::Kind within, const Rect& rect);
    [[nodiscard]] Place place_of(const LineView& line) const;
    void found(Fault fault, const LineView& line) { measures_.findings.push_back({fault, place_of(line)}); }

    const font::Catalog* catalog_;
    Measures measures_;
    const area::Page* page_ = nullptr;
    std::size_t page_count_ = 0;
    std::size_t first_finding_ = 0;
    std::vector<LineView> lines_;

    std::size_t line_count_ = 0;
    std::size_t spaced_ = 0;
    std::size_t loose_ = 0;
    std::size_t hyphens_ = 0;
    std::size_t turns_ = 0;
    std::size_t float_distance_ = 0;
    double squares_ = 0;
    double expansion_ = 0;
    int hyphen_run_ = 0;
    std::optional<Length> facing_bottom_;          ///< of a verso that is meant to be full
    std::map<const fo::Node*, std::size_t> calls_; ///< the page of each anchor
    LetterCount letters_;
};

} // namespace quoin::quality
