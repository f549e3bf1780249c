// Holds the fonts of an imported page to the standards (ISO 19005-2, 6.2.11; ISO 14289-1, 7.21).
// It supplies the entries that follow from the font program, and records the faults that remain.
#pragma once

#include "pdf/findings.h"
#include "pdf/object.h"

#include <map>
#include <set>

namespace quoin::pdf::imported {

/// How a string is shown.
struct Showing {
    bool is_visible = true;
    bool is_replaced = false; ///< ActualText says what it means

    auto operator<=>(const Showing&) const = default;
};

/// The standards judge only the glyphs that are used, so the text is collected first.
class FontAudit {
public:
    /// For each font that is selected.
    void enter(const Object& font);
    void show(const Object& font, std::string bytes, Showing showing);
    void finish(Findings& findings) const;

    struct Use {
        Object font;
        std::set<std::pair<std::string, Showing>> strings;
    };

private:
    std::vector<Use> uses_; ///< in the order of the page, so that the first fault is always the same
    std::map<const void*, std::size_t> places_;
};

} // namespace quoin::pdf::imported
