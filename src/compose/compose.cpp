#include "compose/compose.h"

#include "compose/change_bars.h"
#include "compose/enclosure.h"
#include "compose/fields.h"
#include "compose/folios.h"
#include "compose/markers.h"
#include "compose/numbering.h"
#include "compose/regions.h"
#include "galley/absolute.h"
#include "galley/edition.h"
#include "galley/intrinsic.h"
#include <utility>

namespace quoin::compose {
namespace {

using fo::Kind;

/// Page numbers that change width can move text, and so change again. They nearly always settle at once.
constexpr int most_passes = 5;
/// Later sequences are prepared while one is searched: those that begin within so many objects of its end, or within
/// its own size. It does not depend on the number of threads, since it decides which page numbers are guessed.
constexpr std::size_t look_ahead = 10'000;
/// Pages that are finished and delivered together.
constexpr std::size_t batch_size = 32;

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

/// A page-sequence, until its pages are delivered.
struct Sequence {
    std::unique_ptr<page::Automaton> automaton;
    std::unique_ptr<galley::Environment> environment;
    std::vector<area::Page> pages;
    breaking::Cost cost;
    line::Edition edition;
    std::vector<std::unique_ptr<page::Master>> fitted;
    std::size_t enqueued = 0;                 ///< pages
    std::vector<const page::Master*> masters; ///< by page
};

class Composer {
public:
    Composer(const fo::Document& document, const line::Environment& services, const Settings& settings,
             Workers& workers, const Sink& sink)
        : document_(document), settings_(settings), sink_(sink), workers_(workers), keeps_(document.keep_strengths()),
          environment_{services, &keeps_, settings.lines, &document}, nodes_(sequences_of(document.root())),
          sequences_(nodes_.size()), markers_(document.root()), folios_(document, nodes_, diagnostics()),
          index_(
              document.root(), folios_.targets(), [this](const PageRef& page) { return folios_.locate(page); },
              diagnostics()),
          change_bars_(document.root(), diagnostics()),
          has_absolutes_(std::ranges::any_of(
              document.styles(),
              [](const fo::Style* style) { return style->specified(fo::Property::absolute_position); })),
          flows_(nodes_.size()), disposal_(
                                     workers, nodes_.size(), [this](std::size_t i) { flows_[i].reset(); }, 0),
          preparation_(workers, nodes_.size(), [this](std::size_t i) { flows_[i] = prepare(i); }, 0) {
        environment_.index_content = [this](const fo::Node& list) -> const fo::Node& { return index_.content(list); };
    }

    /// Sequences are held back until everything that they cite is set.
    breaking::Cost run() {
        std::size_t awaited = 0;
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            open_beyond(i);
            preparation_.await(i + 1);
            const bool at_once = held_ == i && folios_.is_final_at_once(i) && !index_.has_lists(*nodes_[i]);
            set_flows(i, flows_[i].get(), at_once);
            disposal_.await(i);
            disposal_.open(i + 1);
            if (settings_.on_progress) {
                settings_.on_progress(static_cast<double>(start_of(i + 1)) /
                                      static_cast<double>(document_.node_count()));
            }
            awaited = std::max(awaited, folios_.targets().awaited_by(i));
            if (awaited > i) {
                continue;
            }
            stabilise(held_, i + 1);
            for (; held_ <= i; ++held_) {
                enqueue(held_);
                cost_ += sequences_[held_].cost;
                if (settings_.edition != nullptr) {
                    settings_.edition->merge(sequences_[held_].edition);
                }
            }
            deliver(i + 1 < nodes_.size() ? batch_size : 0);
        }
        return cost_;
    }

private:
    /// A page that is ready for its static content.
    struct Waiting {
        std::size_t sequence;
        std::size_t page;
    };

    [[nodiscard]] Diagnostics& diagnostics() const { return *environment_.lines.diagnostics; }

    [[nodiscard]] std::size_t start_of(std::size_t sequence) const {
        return sequence < nodes_.size() ? nodes_[sequence]->index : document_.node_count();
    }

    /// An index reads the page numbers as they are at that moment, so it has to wait for its turn.
    void open_beyond(std::size_t current) {
        const std::size_t horizon =
            start_of(current + 1) + std::max(look_ahead, start_of(current + 1) - start_of(current));
        for (; opened_ < nodes_.size() &&
               (opened_ == current || (start_of(opened_) < horizon && !index_.has_lists(*nodes_[opened_])));
             ++opened_) {
            sequences_[opened_].environment = std::make_unique<galley::Environment>(environment_);
            sequences_[opened_].environment->lines.field_text = folios_.snapshot(opened_);
        }
        preparation_.open(opened_);
    }

    /// Null for an external document.
    std::unique_ptr<Flows> prepare(std::size_t index) {
        Sequence& sequence = sequences_[index];
        const fo::Node& node = *nodes_[index];
        if (node.kind == Kind::external_graphic) {
            return nullptr;
        }
        if (!sequence.automaton) {
            sequence.automaton = std::make_unique<page::Automaton>(node);
        }
        sequence.automaton->fit_width(node, [&] {
            const fo::Node* flow = node.child(Kind::flow);
            return flow != nullptr ? galley::intrinsic_widths(*flow, flow->children, *sequence.environment).most
                                   : Length();
        });
        return std::make_unique<Flows>(node,
                                       page::Task{.masters = sequence.automaton.get(),
                                                  .environment = sequence.environment.get(),
                                                  .policy = settings_.pages,
                                                  .efforts = settings_.efforts},
                                       workers_);
    }

    /// `at_once` delivers pages as they are made.
    void set_flows(std::size_t index, Flows* flows, bool at_once) {
        Sequence& sequence = sequences_[index];
        const fo::Node& node = *nodes_[index];
        const std::int64_t first = folios_.first_of(index);
        const std::size_t offset = folios_.offset_of(index);
        folios_.begin(index);
        if (flows == nullptr) {
            sequence.pages = enclosed_pages(node, first, *environment_.lines.pictures);
            page::check_page_count(offset + sequence.pages.size(), document_, node.position);
            folios_.record(index, sequence.pages);
            return;
        }
        sequence = {std::move(sequence.automaton), std::move(sequence.environment)};
        const page::Outset outset{
            first % 2 != 0, last_page_parity(node, first, index + 1 < nodes_.size() ? nodes_[index + 1] : nullptr),
            offset, settings_.explain > offset ? std::optional(settings_.explain - offset - 1) : std::nullopt};
        sequence.cost = flows->paginate(outset, [&](std::span<Sheet> sheets) {
            add_pages(index, sheets);
            if (at_once) {
                enqueue(index);
                deliver(batch_size);
            }
        });
    }

    void add_pages(std::size_t index, std::span<Sheet> sheets) {
        Sequence& sequence = sequences_[index];
        const std::size_t before = sequence.pages.size();
        page::check_page_count(folios_.offset_of(index) + before + sheets.size(), document_, nodes_[index]->position);
        for (Sheet& sheet : sheets) {
            sequence.masters.push_back(sheet.master);
            if (sheet.fitted) {
                sequence.fitted.push_back(std::move(sheet.fitted));
            }
            if (settings_.explain == folios_.offset_of(index) + sequence.masters.size()) {
                *settings_.explanation = sheet.explanation;
            }
            if (settings_.edition != nullptr) {
                note_breaks(sequence.edition, sheet);
            }
        }
        sequence.pages.resize(before + sheets.size());
        workers_.for_each(sheets.size(), [&](std::size_t i) {
            area::Page& page = sequence.pages[before + i];
            page = make_page(std::exchange(sheets[i], {}),
                             folios_.first_of(index) + static_cast<std::int64_t>(before + i), *nodes_[index]);
            if (has_absolutes_) {
                galley::place_absolutes(page, *sequence.environment);
            }
        });
        folios_.record(index, std::span(sequence.pages).subspan(before));
    }

    void stabilise(std::size_t begin, std::size_t end) {
        std::optional<std::size_t> redone;
        for (int pass = 1; pass == 1 || (redone && pass < most_passes); ++pass) {
            redone.reset();
            for (std::size_t i = begin; i < end; ++i) {
                const bool fine = folios_.review(i, sequences_[i].pages, workers_);
                if (!index_.is_current(*nodes_[i]) || !fine) {
                    disposal_.await(i + 1);
                    sequences_[i].environment->lines.field_text = folios_.snapshot(i);
                    set_flows(i, prepare(i).get(), false);
                    redone = i;
                }
            }
        }
        if (redone) {
            diagnostics().warn(nodes_[*redone]->position,
                               "page numbers keep moving the text that cites them, so some lines may be uneven");
        }
    }

    void enqueue(std::size_t index) {
        Sequence& sequence = sequences_[index];
        for (std::size_t page = std::exchange(sequence.enqueued, sequence.pages.size()); page < sequence.enqueued;
             ++page) {
            markers_.add_page(sequence.pages[page], page == 0);
            change_bars_.add_to(sequence.pages[page]);
            waiting_.push_back({index, page});
        }
    }

    /// Does nothing unless so many pages are waiting.
    void deliver(std::size_t least) {
        if (waiting_.size() < least) {
            return;
        }
        std::vector<area::Page> pages(waiting_.size());
        // While the sink has one batch, idle threads finish the next and free the last.
        Workers::Loop finishing(
            workers_, pages.size(), [&](std::size_t i) { pages[i] = finish(waiting_[i], pages_done_ + i); }, 0);
        Workers::Loop freeing(workers_, pages.size(), [&](std::size_t i) { pages[i] = {}; }, 0);
        for (std::size_t begin = 0, end = 0; begin < pages.size(); begin = end) {
            end = begin + (2 * batch_size) <= pages.size() ? begin + batch_size : pages.size();
            finishing.open(end + batch_size);
            finishing.await(end);
            sink_(std::span(pages).subspan(begin, end - begin));
            freeing.open(end);
        }
        freeing.await(pages.size());
        disposal_.await(held_);
        for (; cleared_ < held_; ++cleared_) {
            sequences_[cleared_] = {};
        }
        pages_done_ += std::exchange(waiting_, {}).size();
    }

    /// `place` is the page's in the document.
    area::Page finish(const Waiting& waiting, std::size_t place) {
        Sequence& sequence = sequences_[waiting.sequence];
        area::Page page = std::move(sequence.pages[waiting.page]);
        if (sequence.masters.empty()) {
            return page;
        }
        galley::Environment environment = environment_;
        environment.lines.field_text = [&](const fo::Node& field) { return folios_.text_of(field, page.folio); };
        environment.intrinsics = std::make_shared<galley::IntrinsicCache>();
        environment.retrieve = [&](const fo::Node& retrieve_marker) {
            const fo::Node* marker = markers_.retrieve(retrieve_marker, place);
            return marker != nullptr ? &document_.retrieved(*marker, retrieve_marker) : nullptr;
        };
        add_static_content(page, *sequence.masters[waiting.page], *nodes_[waiting.sequence], environment);
        refill(page.root, environment.lines.field_text);
        if (has_absolutes_) {
            galley::place_absolutes(page, environment);
            refill(page.root, environment.lines.field_text);
        }
        return page;
    }

    const fo::Document& document_;
    const Settings& settings_;
    const Sink& sink_;
    Workers& workers_;
    galley::KeepWeights keeps_;
    galley::Environment environment_;
    std::vector<const fo::Node*> nodes_;
    std::vector<Sequence> sequences_;
    Markers markers_;
    Folios folios_;
    Index index_;
    ChangeBars change_bars_;
    bool has_absolutes_;
    breaking::Cost cost_;
    // Counts of sequences
    std::size_t cleared_ = 0;
    std::size_t held_ = 0;   ///< before the first that is held back
    std::size_t opened_ = 0; ///< that may be prepared

    std::vector<Waiting> waiting_;
    std::size_t pages_done_ = 0;
    std::vector<std::unique_ptr<Flows>> flows_; ///< by sequence, from its preparation until its pages are made
    Workers::Loop disposal_;
    Workers::Loop preparation_;
};

} // namespace

breaking::Cost compose(const fo::Document& document, const line::Environment& services, const Settings& settings,
                       Workers& workers, const Sink& sink) {
    return Composer(document, services, settings, workers, sink).run();
}

} // namespace quoin::compose
