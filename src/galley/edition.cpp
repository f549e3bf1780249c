#include "galley/edition.h"

#include "galley/parallel.h"
#include "galley/slices.h"

namespace quoin::galley {
namespace {

/// `place` is null for the box's end.
TextEnd text_in(Galley& galley, std::uint32_t index, const Place* place) {
    Box& box = galley.boxes[index];
    if (const auto* text = std::get_if<ParagraphBox>(&box.content)) {
        if (!text->course.paragraph) {
            prepare(galley, index);
        }
        const line::Paragraph& paragraph = *text->course.paragraph;
        return {paragraph.first_text != nullptr ? &paragraph : nullptr,
                place != nullptr ? place->mark : static_cast<std::uint32_t>(paragraph.text.size())};
    }
    const auto* parallel = std::get_if<ParallelBox>(&box.content);
    for (std::size_t i = parallel != nullptr ? (*parallel)->cells.size() : 0; i-- > 0;) {
        Cell& cell = (*parallel)->cells[i];
        if (place != nullptr && cell.row > row_of(*place)) {
            continue;
        }
        const Cursor end = place != nullptr
                               ? cursor_of(**parallel, *place, static_cast<std::uint32_t>(i), cell.galley.end())
                               : cell.galley.end();
        if (const TextEnd found = text_before(cell.galley, end); found.paragraph != nullptr) {
            return found;
        }
    }
    return {};
}

} // namespace

TextEnd text_before(Galley& galley, const Cursor& cursor) {
    TextEnd found = cursor.place.is_start() ? TextEnd{} : text_in(galley, cursor.box, &cursor.place);
    for (std::uint32_t box = cursor.box; found.paragraph == nullptr && box > 0 && cursor.box - box < look_back;) {
        found = text_in(galley, --box, nullptr);
    }
    return found;
}

bool is_old_end(Galley& galley, const Cursor& cursor) {
    const TextEnd end = text_before(galley, cursor);
    return end.paragraph == nullptr || std::ranges::binary_search(end.paragraph->old_column_ends, end.mark);
}

bool has_edits(const Galley& galley, const Cursor& from, const Cursor& to) {
    return std::any_of(galley.boxes.begin() + from.box, galley.boxes.begin() + to.box + (to.place.is_start() ? 0 : 1),
                       [](const Box& box) {
                           const auto* text = std::get_if<ParagraphBox>(&box.content);
                           return text != nullptr && text->course.paragraph &&
                                  text->course.paragraph->first_text != nullptr && !text->course.paragraph->unchanged;
                       });
}

void note_lines(line::Edition& edition, const Fragment& fragment) {
    for (const Portion& portion : fragment.portions) {
        for (const std::uint32_t mark : portion.breaks) {
            line::note_break(edition, *portion.paragraph, mark, false);
        }
        for (const CellPortion& cell :
             portion.strip ? std::span(portion.strip->cells) : std::span<const CellPortion>()) {
            note_lines(edition, cell.content);
        }
    }
}

} // namespace quoin::galley
