// The names of a page's faults, set one below the other in its left margin.
#pragma once

#include "quality/figures.h"

#include <span>

namespace quoin::quality {

/// One line of a label.
struct Label {
    Length y; ///< of its top, on the sheet
    std::string words;
    const Finding* finding = nullptr;
};

struct LabelRoom {
    Length width;
    Length height;
    Length size; ///< of the type
};

/// Words in lines of about a `width`, in type of a `size`. A very narrow width is overrun.
std::vector<std::string> wrapped(std::string words, Length width, Length size);

/// Each is as level with its fault as the others allow. If the page has too many, the last says so.
std::vector<Label> labels_of(std::span<const Finding> findings, const LabelRoom& margin);

} // namespace quoin::quality
