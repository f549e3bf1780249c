#include "compose/compose.h"

#include "compose/fields.h"
#include "compose/markers.h"
#include "compose/numbering.h"
#include "compose/regions.h"
#include "line/graphic.h"
#include "page/search.h"

namespace quoin::compose {
namespace {

using fo::Kind;

/// Page numbers that change width can move text, and so change again. They nearly always settle in the second pass.
constexpr int most_passes = 5;

void find_sequences(const fo::Node& parent, std::vector<const fo::Node*>& sequences) {
    for (const fo::Node& child : parent.children) {
        if (child.kind == Kind::page_sequence) {
            sequences.push_back(&child);
        } else if (child.kind == Kind::page_sequence_wrapper) {
            find_sequences(child, sequences);
        }
    }
}

const fo::Node& flow_of(const fo::Node& sequence, Diagnostics& diagnostics) {
    const fo::Node* flow = sequence.child(Kind::flow);
    if (flow == nullptr) {
        throw Error("this fo:page-sequence has no fo:flow", sequence.position);
    }
    for (const fo::Node& child : sequence.children) {
        if (child.kind == Kind::flow && &child != flow) {
            diagnostics.warn(child.position,
                             "several flows in one fo:page-sequence are not supported; this one is left out");
        }
    }
    return *flow;
}

/// A page-sequence whose flow is set.
struct Sequence {
    const fo::Node* node;
    page::Automaton automaton;
    std::vector<area::Page> pages;
    std::vector<const page::Master*> masters; ///< by page
    breaking::Cost cost;
};

class Composer {
public:
    Composer(const fo::Document& document, const line::Environment& services, const Settings& settings,
             Workers& workers)
        : document_(document), settings_(settings), workers_(workers), keeps_(document.keep_strengths()),
          environment_{services, &keeps_, settings.lines}, markers_(document.root()) {
        environment_.lines.object = [this](const fo::Node& node, Length width) {
            return line::make_graphic(node, {width, 700_pt}, environment_.lines);
        };
    }

    breaking::Cost run(const Sink& sink) {
        std::vector<const fo::Node*> nodes;
        find_sequences(document_.root(), nodes);
        if (nodes.empty()) {
            throw Error("the document has no fo:page-sequence", document_.root().position);
        }
        breaking::Cost cost;
        std::int64_t last_number = 0;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            Sequence sequence{nodes[i], page::Automaton(*nodes[i], diagnostics())};
            set_until_stable(sequence, first_number(*nodes[i], last_number),
                             i + 1 < nodes.size() ? nodes[i + 1] : nullptr);
            add_furniture(sequence);
            last_number = sequence.pages.back().number;
            cost += sequence.cost;
            sink(sequence.pages);
        }
        return cost;
    }

private:
    [[nodiscard]] Diagnostics& diagnostics() const { return *environment_.lines.diagnostics; }

    void set_until_stable(Sequence& sequence, std::int64_t first, const fo::Node* next) {
        for (int pass = 0; pass < most_passes; ++pass) {
            set_flow(sequence, first, next);
            if (fields_.review(sequence.pages)) {
                return;
            }
        }
    }

    void set_flow(Sequence& sequence, std::int64_t first, const fo::Node* next) {
        galley::Environment environment = environment_;
        environment.lines.field_text = [this, guess = folio(*sequence.node, first)](const fo::Node& field) {
            return fields_.assumed(field, guess);
        };
        const page::Plan plan = page::paginate({.flow = &flow_of(*sequence.node, diagnostics()),
                                                .masters = &sequence.automaton,
                                                .environment = &environment,
                                                .starts_odd = first % 2 != 0,
                                                .last_page = last_page_parity(*sequence.node, first, next),
                                                .policy = settings_.pages,
                                                .efforts = settings_.efforts},
                                               workers_);
        sequence.cost = plan.cost;
        sequence.pages.resize(plan.pages.size());
        sequence.masters.resize(plan.pages.size());
        workers_.for_each(plan.pages.size(), [&](std::size_t i) {
            sequence.pages[i] = make_page(plan.pages[i], first + static_cast<std::int64_t>(i), *sequence.node);
            sequence.masters[i] = plan.pages[i].master;
        });
    }

    void add_furniture(Sequence& sequence) {
        for (const area::Page& page : sequence.pages) {
            markers_.add_page(page, &page == sequence.pages.data());
        }
        workers_.for_each(sequence.pages.size(), [&](std::size_t i) {
            area::Page& page = sequence.pages[i];
            galley::Environment environment = environment_;
            environment.lines.field_text = [&](const fo::Node&) { return page.folio; };
            environment.retrieve = [&](const fo::Node& retrieve_marker) {
                const fo::Node* marker = markers_.retrieve(retrieve_marker, pages_done_ + i);
                return marker != nullptr ? &document_.retrieved(*marker, retrieve_marker) : nullptr;
            };
            add_static_content(page, *sequence.masters[i], *sequence.node, environment);
            fields_.settle(page);
        });
        pages_done_ += sequence.pages.size();
    }

    const fo::Document& document_;
    const Settings& settings_;
    Workers& workers_;
    galley::KeepWeights keeps_;
    galley::Environment environment_;
    Markers markers_;
    Fields fields_;
    std::size_t pages_done_ = 0;
};

} // namespace

breaking::Cost compose(const fo::Document& document, const line::Environment& services, const Settings& settings,
                       Workers& workers, const Sink& sink) {
    return Composer(document, services, settings, workers).run(sink);
}

} // namespace quoin::compose
