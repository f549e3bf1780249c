#include "galley/edition.h"

#include "galley/paragraph_slices.h"
#include "galley/rows.h"
#include "galley/viewport.h"

namespace quoin::galley {
namespace {

/// `place` is null for the box's end.
TextEnd text_in(Galley& galley, std::uint32_t index, const Place* place) {
    Box& box = galley.boxes[index];
    if (const auto* text = std::get_if<ParagraphBox>(&box.content)) {
        prepare_paragraph(galley, index);
        const line::Paragraph& paragraph = *text->breakings.paragraph;
        return {paragraph.first_text != nullptr ? &paragraph : nullptr,
                place != nullptr ? place->mark : static_cast<std::uint32_t>(paragraph.text.size())};
    }
    if (const auto* turned = std::get_if<TurnedBox>(&box.content); turned != nullptr && place != nullptr) {
        return text_before((*turned)->galley, place->cells->front().at);
    }
    const auto* rows = std::get_if<RowBox>(&box.content);
    for (auto i = static_cast<std::uint32_t>(rows != nullptr ? (*rows)->cells.size() : 0); i-- > 0;) {
        Galley& own = (*rows)->cells[i].galley;
        if (const TextEnd found = text_before(own, place != nullptr ? cursor_of(**rows, *place, i) : own.end());
            found.paragraph != nullptr) {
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

bool has_edits(const Setting& setting) {
    const line::Paragraph* paragraph = setting.paragraph.get();
    return paragraph != nullptr && paragraph->first_text != nullptr && !paragraph->unchanged;
}

void visit_steps(const Fragment& fragment, const std::function<void(const Step&)>& visit) {
    for (const Step* step : unchain(fragment.last)) {
        const Setting& setting = *step->setting;
        visit(*step);
        for (const Placement& placement : setting.placements) {
            visit_steps(step->holds(placement) ? placement.content : Fragment{}, visit);
        }
        for (const Tier* tier : unchain(setting.tiers.empty() ? nullptr : setting.tiers[step->entry])) {
            std::ranges::for_each(tier->cells, [&](const CellPart& part) { visit_steps(part.content, visit); });
        }
        for (const Fragment& piece : std::span(setting.pieces).first(setting.pieces.empty() ? 0 : step->entry + 1)) {
            visit_steps(piece, visit);
        }
    }
}

void note_lines(line::Edition& edition, const Fragment& fragment) {
    visit_steps(fragment, [&](const Step& step) {
        for (const std::uint32_t mark : step.setting->breaks(step.entry)) {
            line::note_break(edition, *step.setting->paragraph, mark,
                             step.to.box == step.box && mark == step.to.place.mark);
        }
    });
}

} // namespace quoin::galley
