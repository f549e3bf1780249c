#include "pdf/nesting.h"

#include "fo/words.h"
#include "pdf/table_tags.h"

#include <algorithm>
#include <array>
#include <utility>

namespace quoin::pdf {
namespace {

using fo::is_among;

/// A type that holds only certain others.
struct Holder {
    std::string_view type;
    std::string_view holds;
    std::string_view wrapper; ///< for any other kid
    bool lists_items = false; ///< each block needs a wrapper of its own, and a caption may come first
};

constexpr auto holders = std::to_array<Holder>({{"L", "LI L", "LI", true},
                                                {"LI", "Lbl LBody", "LBody"},
                                                {"TOC", "TOCI TOC", "TOCI", true},
                                                {"Table", "THead TBody TFoot", "TBody"},
                                                {"THead", "TR", "TR"},
                                                {"TBody", "TR", "TR"},
                                                {"TFoot", "TR", "TR"},
                                                {"TR", "TH TD", "TD"}});

bool is_one_of(const Kid& kid, std::string_view types) {
    return kid.element && is_among(kid.type(), types);
}

bool is_inline_kid(const Kid& kid) {
    return !kid.element || is_one_of(kid, "Span Link Reference Quote Code BibEntry Note Figure Formula");
}

bool holds_only_elements(const Element& element) {
    return std::ranges::all_of(element.kids, [](const Kid& kid) { return kid.element != nullptr; });
}

/// Appends the kids, with those of mere groups in place of the groups.
void ungroup(std::vector<Kid> kids, std::string_view groups, std::vector<Kid>& result) {
    for (Kid& kid : kids) {
        if (is_one_of(kid, groups) && kid.element->description.empty() && holds_only_elements(*kid.element)) {
            ungroup(std::move(kid.element->kids), groups, result);
        } else {
            result.push_back(std::move(kid));
        }
    }
}

/// Whether `kid` goes on with the item of a list whose last part so far is `last`.
bool continues_item(const Kid& last, const Kid& kid) {
    return last.type() == "Lbl" || (is_inline_kid(last) && is_inline_kid(kid));
}

void wrap_strangers(Element& element, const Holder& holder) {
    std::vector<Kid> kids;
    ungroup(std::exchange(element.kids, {}), "Div NonStruct Part", kids);
    Element* wrapper = nullptr;
    for (Kid& kid : kids) {
        const bool may_be_caption = holder.lists_items && element.kids.empty();
        if (is_one_of(kid, holder.holds) || (may_be_caption && kid.type() == "Caption")) {
            element.kids.push_back(std::move(kid));
            wrapper = nullptr;
        } else if (may_be_caption && element.type == "TOC" && is_one_of(kid, "H1 H2 H3 H4 H5 H6")) {
            element.imply("Caption").kids.push_back(std::move(kid));
        } else {
            if (wrapper == nullptr || (holder.lists_items && !continues_item(wrapper->kids.back(), kid))) {
                wrapper = &element.imply(holder.wrapper);
            }
            wrapper->kids.push_back(std::move(kid));
        }
    }
}

/// For an element that is no holder: items get their list, and other parts of holders become plain groups.
void house_strays(Element& element, Diagnostics& diagnostics) {
    const auto is_stray = [](const Kid& kid) { return is_one_of(kid, "LI TOCI LBody THead TBody TFoot TR TH TD"); };
    if (std::ranges::none_of(element.kids, is_stray)) {
        return;
    }
    Element* list = nullptr;
    for (Kid& kid : std::exchange(element.kids, {})) {
        if (is_one_of(kid, "LI TOCI")) {
            const std::string_view type = kid.type() == "LI" ? "L" : "TOC";
            list = list != nullptr && list->type == type ? list : &element.imply(type);
            list->kids.push_back(std::move(kid));
            continue;
        }
        if (is_stray(kid)) {
            diagnostics.warn(kid.element->position,
                             "the tag " + std::string(kid.type()) + " cannot stand here, and becomes Div");
            kid.element->type = "Div";
        }
        element.kids.push_back(std::move(kid));
        list = nullptr;
    }
}

/// Floats and positioned containers are drawn out of turn.
void sort_for_reading(Element& element) {
    if (holds_only_elements(element)) {
        std::ranges::stable_sort(element.kids, {}, [](const Kid& kid) { return kid.element->order; });
    }
    for (const Kid& kid : element.kids) {
        if (kid.element) {
            sort_for_reading(*kid.element);
        }
    }
}

void nest(Element& element, Diagnostics& diagnostics) {
    if (const auto* holder = std::ranges::find(holders, element.type, &Holder::type); holder != holders.end()) {
        wrap_strangers(element, *holder);
    } else {
        house_strays(element, diagnostics);
    }
    for (const Kid& kid : element.kids) {
        if (kid.element) {
            nest(*kid.element, diagnostics);
        }
    }
    if (element.type == "Table") {
        make_regular(element);
    }
}

/// PDF 1.4 has no groups of rows, and its arrays are short.
void fit_pdf_1_4(Element& element) {
    constexpr std::size_t most_kids = 8191;
    if (element.type == "Table") {
        for (const Kid& group : std::exchange(element.kids, {})) {
            std::ranges::move(group.element->kids, std::back_inserter(element.kids));
        }
    }
    for (const Kid& kid : element.kids) {
        if (kid.element) {
            fit_pdf_1_4(*kid.element);
        }
    }
    if (element.kids.size() > most_kids) {
        Element* group = nullptr;
        for (Kid& kid : std::exchange(element.kids, {})) {
            group = group != nullptr && group->kids.size() < most_kids ? group : &element.imply("NonStruct");
            group->kids.push_back(std::move(kid));
        }
    }
}

} // namespace

void mend_nesting(Element& element, bool for_pdf_1_4, Diagnostics& diagnostics) {
    sort_for_reading(element);
    nest(element, diagnostics);
    if (for_pdf_1_4) {
        fit_pdf_1_4(element);
    }
}

} // namespace quoin::pdf
