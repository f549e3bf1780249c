#include "compose/compose.h"

#include "compose/fields.h"
#include "compose/markers.h"
#include "compose/numbering.h"
#include "compose/regions.h"
#include "compose/targets.h"
#include "fo/number_format.h"
#include "galley/absolute.h"
#include "galley/edition.h"

#include "compose/change_bars.h"
#include "compose/enclosure.h"
#include "compose/index.h"
#include "galley/intrinsic.h"

namespace quoin::compose {
namespace {

using fo::Kind;

/// Page numbers that change width can move text, and so change again. They nearly always settle at once.
constexpr int most_passes = 5;
/// For the guess at how many digits a page number will have.
constexpr std::size_t objects_per_page = 60;

void find_sequences(const fo::Node& parent, std::vector<const fo::Node*>& sequences) {
    for (const fo::Node& child : parent.children) {
        if (child.kind == Kind::page_sequence || child.kind == Kind::external_graphic) {
            sequences.push_back(&child);
        } else if (child.kind == Kind::page_sequence_wrapper) {
            find_sequences(child, sequences);
        }
    }
}

std::vector<const fo::Node*> sequences_of(const fo::Node& root) {
    std::vector<const fo::Node*> sequences;
    find_sequences(root, sequences);
    if (sequences.empty()) {
        throw Error("the document has no fo:page-sequence", root.position);
    }
    return sequences;
}

void note_breaks(line::Edition& edition, const Sheet& sheet) {
    for (const page::PagePlan& page : sheet.parts) {
        for (const page::ColumnPlan& column : page.columns) {
            galley::note_lines(edition, column.fragment);
            if (const galley::TextEnd end = galley::text_before(*column.fragment.galley, column.fragment.to);
                end.paragraph != nullptr) {
                line::note_break(edition, *end.paragraph, end.mark, true);
            }
        }
        for (const auto* inserts : {&page.notes, &page.floats}) {
            std::ranges::for_each(*inserts,
                                  [&](const galley::Fragment& fragment) { galley::note_lines(edition, fragment); });
        }
    }
}

/// A page-sequence whose flow is set.
struct Sequence {
    std::int64_t first = 1; ///< the number of its first page
    std::int64_t count = 0;
    std::size_t offset = 0; ///< the pages before it
    breaking::Cost cost;

    // Until its pages are delivered
    std::unique_ptr<page::Automaton> automaton;
    std::unique_ptr<galley::Environment> environment;
    std::vector<area::Page> pages;
    line::Edition edition;
    std::deque<page::Master> fitted;
    std::vector<const page::Master*> masters;                     ///< by page
    std::unordered_map<const fo::Node*, std::string> own_numbers; ///< of its fo:page-number objects, when last seen
};

class Composer {
public:
    Composer(const fo::Document& document, const line::Environment& services, const Settings& settings,
             Workers& workers)
        : document_(document), settings_(settings), workers_(workers), keeps_(document.keep_strengths()),
          environment_{services, &keeps_, settings.lines, &document}, nodes_(sequences_of(document.root())),
          sequences_(nodes_.size()), markers_(document.root()), targets_(document, nodes_, diagnostics()),
          index_(
              document.root(), targets_, [this](const PageRef& page) { return locate(page); }, diagnostics()),
          change_bars_(document.root(), diagnostics()),
          has_absolutes_(std::ranges::any_of(document.styles(), [](const fo::Style* style) {
              return style->specified(fo::Property::absolute_position);
          })) {
        environment_.index_content = [this](const fo::Node& list) -> const fo::Node& { return index_.content(list); };
    }

    /// Sequences are held back until everything that they cite is set.
    breaking::Cost run(const Sink& sink) {
        breaking::Cost cost;
        std::size_t held = 0;
        std::size_t awaited = 0;
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            set_flow(i);
            if (settings_.on_progress) {
                settings_.on_progress(
                    i + 1 < nodes_.size() ? nodes_[i + 1]->index / static_cast<double>(document_.node_count()) : 1);
            }
            awaited = std::max(awaited, targets_.awaited_by(i));
            if (awaited > i) {
                continue;
            }
            stabilise(held, i + 1);
            for (; held <= i; ++held) {
                finish(held);
                Sequence& sequence = sequences_[held];
                sink(sequence.pages);
                cost += sequence.cost;
                if (settings_.edition != nullptr) {
                    settings_.edition->merge(sequence.edition);
                }
                sequence = {sequence.first, sequence.count, sequence.offset};
            }
        }
        return cost;
    }

private:
    [[nodiscard]] Diagnostics& diagnostics() const { return *environment_.lines.diagnostics; }

    [[nodiscard]] std::int64_t first_of(std::size_t index) const {
        return first_number(*nodes_[index],
                            index == 0 ? 0 : sequences_[index - 1].first + sequences_[index - 1].count - 1);
    }

    [[nodiscard]] std::size_t offset_of(std::size_t index) const {
        return index == 0 ? 0 : sequences_[index - 1].offset + static_cast<std::size_t>(sequences_[index - 1].count);
    }

    [[nodiscard]] CitedPage locate(const PageRef& page) const {
        const Sequence& sequence = sequences_[page.sequence];
        return {sequence.offset + page.page, folio(*nodes_[page.sequence], sequence.first + page.page)};
    }

    /// The text of a field on the page with that folio.
    [[nodiscard]] std::string text_of(const fo::Node& field, const std::string& own_folio) const {
        if (field.kind == Kind::page_number) {
            return own_folio;
        }
        if (field.kind == Kind::inline_) {
            const auto known = note_numbers_.find(field.ancestor(Kind::footnote));
            return fo::format_number(known != note_numbers_.end() ? known->second : 1,
                                     field.string(fo::Property::quoin_note_number));
        }
        if (targets_.is_dangling(field)) {
            return "?";
        }
        if (field.kind == Kind::scaling_value_citation) {
            const fo::RelativeLength& base = field.style->length(fo::Property::intrinsic_scale_value);
            return fo::format_number(
                static_cast<int>(std::min(std::round(100 * base.fraction * targets_.scale_of(field)), 1e9)),
                field.string(fo::Property::format));
        }
        if (const std::optional<PageRef> page = targets_.page_of(field)) {
            return locate(*page).folio;
        }
        return std::to_string(10 + (document_.node_count() / objects_per_page));
    }

    void set_flow(std::size_t index) {
        Sequence& sequence = sequences_[index];
        const fo::Node& node = *nodes_[index];
        sequence.first = first_of(index);
        sequence.offset = offset_of(index);
        if (node.kind == Kind::external_graphic) {
            sequence.pages = enclosed_pages(node, sequence.first, *environment_.lines.pictures);
            sequence.count = std::ssize(sequence.pages);
            targets_.record(index, sequence.pages);
            return;
        }
        if (!sequence.automaton) {
            sequence.automaton = std::make_unique<page::Automaton>(node);
            sequence.environment = std::make_unique<galley::Environment>(environment_);
        }
        sequence.environment->lines.field_text = [this, &sequence,
                                                  guess = folio(node, sequence.first)](const fo::Node& field) {
            const auto known = sequence.own_numbers.find(&field);
            return text_of(field, known != sequence.own_numbers.end() ? known->second : guess);
        };
        sequence.automaton->fit_width(node, [&] {
            const fo::Node* flow = node.child(Kind::flow);
            return flow != nullptr ? galley::intrinsic_widths(*flow, flow->children, *sequence.environment).most
                                   : Length();
        });
        Pagination plan = paginate_flows(
            node,
            {.masters = sequence.automaton.get(),
             .environment = sequence.environment.get(),
             .starts_odd = sequence.first % 2 != 0,
             .last_page =
                 last_page_parity(node, sequence.first, index + 1 < nodes_.size() ? nodes_[index + 1] : nullptr),
             .policy = settings_.pages,
             .efforts = settings_.efforts,
             .explain = settings_.explain > sequence.offset ? std::optional(settings_.explain - sequence.offset - 1)
                                                            : std::nullopt},
            workers_);
        sequence.cost = plan.cost;
        sequence.count = static_cast<std::int64_t>(plan.sheets.size());
        sequence.pages.resize(plan.sheets.size());
        sequence.masters.resize(plan.sheets.size());
        workers_.for_each(plan.sheets.size(), [&](std::size_t i) {
            sequence.pages[i] = make_page(plan.sheets[i], sequence.first + static_cast<std::int64_t>(i), node);
            sequence.masters[i] = plan.sheets[i].master;
            place_absolutes(sequence.pages[i], *sequence.environment);
        });
        targets_.record(index, sequence.pages);
        if (settings_.explain > sequence.offset && settings_.explain <= sequence.offset + plan.sheets.size()) {
            *settings_.explanation = plan.sheets[settings_.explain - sequence.offset - 1].explanation;
        }
        sequence.edition.clear();
        for (std::size_t i = 0; settings_.edition != nullptr && i < plan.sheets.size(); ++i) {
            note_breaks(sequence.edition, plan.sheets[i]);
        }
        sequence.fitted = std::move(plan.fitted);
    }

    void place_absolutes(area::Page& page, const galley::Environment& environment) const {
        if (has_absolutes_) {
            galley::place_absolutes(page, environment);
        }
    }

    /// Brings a sequence's page numbers up to date. Returns whether its breaks can stay.
    bool review(std::size_t index) {
        Sequence& sequence = sequences_[index];
        const std::int64_t shift = first_of(index) - sequence.first;
        sequence.first += shift;
        sequence.offset = offset_of(index);
        bool fine = index_.is_current(*nodes_[index]) && shift % 2 == 0;
        for (area::Page& page : sequence.pages) {
            page.number += shift;
            page.folio = shift != 0 ? folio(*nodes_[index], page.number) : page.folio;
            std::vector<const fo::Node*> calls;
            const auto text = [&](const fo::Node& field) {
                const fo::Node* note = field.kind == Kind::inline_ && field.ancestor(Kind::footnote_body) == nullptr
                                           ? field.ancestor(Kind::footnote)
                                           : nullptr;
                if (note != nullptr && std::ranges::find(calls, note) == calls.end()) {
                    calls.push_back(note);
                    note_numbers_[note] = static_cast<int>(calls.size());
                }
                return field.kind == Kind::page_number ? sequence.own_numbers[&field] = page.folio : text_of(field, {});
            };
            fine = suits(page.root, text) && fine;
        }
        return fine;
    }

    void stabilise(std::size_t begin, std::size_t end) {
        std::optional<std::size_t> redone;
        for (int pass = 1; pass == 1 || (redone && pass < most_passes); ++pass) {
            redone.reset();
            for (std::size_t i = begin; i < end; ++i) {
                if (!review(i)) {
                    set_flow(i);
                    redone = i;
                }
            }
        }
        if (redone) {
            diagnostics().warn(nodes_[*redone]->position,
                               "page numbers keep moving the text that cites them, so some lines may be uneven");
        }
    }

    void finish(std::size_t index) {
        Sequence& sequence = sequences_[index];
        for (area::Page& page : sequence.pages) {
            markers_.add_page(page, &page == sequence.pages.data());
            change_bars_.add_to(page);
        }
        workers_.for_each(sequence.masters.size(), [&](std::size_t i) {
            area::Page& page = sequence.pages[i];
            galley::Environment environment = environment_;
            environment.lines.field_text = [&](const fo::Node& field) { return text_of(field, page.folio); };
            environment.intrinsics = std::make_shared<galley::IntrinsicCache>();
            environment.retrieve = [&](const fo::Node& retrieve_marker) {
                const fo::Node* marker = markers_.retrieve(retrieve_marker, pages_done_ + i);
                return marker != nullptr ? &document_.retrieved(*marker, retrieve_marker) : nullptr;
            };
            add_static_content(page, *sequence.masters[i], *nodes_[index], environment);
            refill(page.root, environment.lines.field_text);
            if (has_absolutes_) {
                place_absolutes(page, environment);
                refill(page.root, environment.lines.field_text);
            }
        });
        pages_done_ += sequence.pages.size();
    }

    const fo::Document& document_;
    const Settings& settings_;
    Workers& workers_;
    galley::KeepWeights keeps_;
    galley::Environment environment_;
    std::vector<const fo::Node*> nodes_;
    std::vector<Sequence> sequences_;
    Markers markers_;
    Targets targets_;
    Index index_;
    ChangeBars change_bars_;
    bool has_absolutes_;
    std::unordered_map<const fo::Node*, int> note_numbers_; ///< of footnotes that count from 1 on each page
    std::size_t pages_done_ = 0;
};

} // namespace

breaking::Cost compose(const fo::Document& document, const line::Environment& services, const Settings& settings,
                       Workers& workers, const Sink& sink) {
    return Composer(document, services, settings, workers).run(sink);
}

} // namespace quoin::compose
