// Breaks as they are saved for a later edition, and recognised in it.
#pragma once

#include "galley/cuts.h"
#include "line/memory.h"

namespace quoin::galley {

/// How many boxes without text `text_before` looks past.
inline constexpr std::uint32_t look_back = 8;

/// The end of the last text before a cursor.
struct TextEnd {
    const line::Paragraph* paragraph = nullptr; ///< null if there is none nearby
    std::uint32_t mark = 0;
};

TextEnd text_before(Galley& galley, const Cursor& cursor);

/// Whether a column of the earlier edition ended here.
bool is_old_end(Galley& galley, const Cursor& cursor);

/// Whether it is a paragraph that is new or has changed.
bool has_edits(const Setting& setting);

/// Visits the steps of a fragment, and those of its cells and lanes.
void visit_steps(const Fragment& fragment, const std::function<void(const Step&)>& visit);

void note_lines(line::Edition& edition, const Fragment& fragment);

} // namespace quoin::galley
