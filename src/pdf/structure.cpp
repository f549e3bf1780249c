#include "pdf/structure.h"

#include "pdf/roles.h"
#include "pdf/tree.h"
#include "text/unicode.h"

#include <algorithm>

namespace quoin::pdf {
namespace {

using fo::Kind;

constexpr std::size_t longest_array = 8191; // in PDF 1.4

bool repeats(const fo::Node& node) {
    return node.kind == Kind::table_cell &&
           (node.ancestor(Kind::table_header) != nullptr || node.ancestor(Kind::table_footer) != nullptr);
}

std::string description_of(const fo::Node& link) {
    for (std::string text : {std::string(alternative_text(link)), link.plain_text(),
                             std::string(link.string(fo::Property::external_destination))}) {
        if (!text.empty()) {
            return text;
        }
    }
    return "Link";
}

} // namespace

Structure::Element* Structure::add_element(const fo::Node& node, std::string_view type, Element* parent) {
    const bool in_footer =
        node.kind == Kind::table_footer || (node.parent != nullptr && node.parent->kind == Kind::table_footer);
    const std::string_view text = alternative_text(node);
    Dictionary entries{{"S", name(type)}};
    const std::string language = node.language();
    if (!language.empty() && (parent == nullptr || language != parent->language)) {
        entries.push_back({"Lang", byte_string(language)});
    }
    if (!text.empty()) {
        entries.push_back({"Alt", text_string(text::to_utf16(text))});
    }
    if (const Dictionary attributes =
            node.kind == Kind::table_cell && type != "TR" ? cell_attributes(node, type) : Dictionary();
        !attributes.empty()) {
        entries.push_back({"A", dictionary(attributes)});
    }
    Element* element =
        elements_
            .emplace_back(std::make_unique<Element>(
                Element{type, file_.add(entries), node.position, {in_footer, node.index}, language, !text.empty()}))
            .get();
    if (parent != nullptr) {
        parent->kids.emplace_back(element);
    }
    return element;
}

Structure::Element* Structure::row_for(const fo::Node& cell, Element* part) {
    Element*& row = implied_rows_[{cell.parent, cell.row}];
    return row = row != nullptr ? row : add_element(cell, "TR", part);
}

Structure::Element* Structure::element_of(const fo::Node& node) {
    if (const auto known = by_node_.find(&node); known != by_node_.end()) {
        return known->second;
    }
    Element* outer = node.parent != nullptr ? element_of(*node.parent) : nullptr;
    if (node.parent != nullptr && (outer == nullptr || is_artifact(node))) {
        return by_node_[&node] = nullptr;
    }
    const std::string_view type = structure_type(node);
    const bool groups_rows = type == "THead" || type == "TBody" || type == "TFoot"; // these came with PDF 1.5
    if (type.empty() || (groups_rows && conformance_.standards().pdf_a == 1)) {
        return outer;
    }
    if (node.kind == Kind::table_cell && node.parent->kind != Kind::table_row) {
        outer = row_for(node, outer);
    }
    Element* element = by_node_[&node] = add_element(node, type, outer);
    // A note is read after its call, though it is drawn later.
    if (const fo::Node* body = node.parent != nullptr && node.parent->kind == Kind::footnote
                                   ? node.parent->child(Kind::footnote_body)
                                   : nullptr) {
        element_of(*body);
    }
    return element;
}

void Structure::survey(const area::Area& area, const fo::Node* owner, ObjectId page, Marks& marks) {
    if (area.kind == area::Kind::shadow || area.kind == area::Kind::rule || area.kind == area::Kind::anchor) {
        return;
    }
    if (const fo::Node* node = area.source;
        node != nullptr && area.kind != area::Kind::region && area.kind != area::Kind::line) {
        if (element_of(*node) == nullptr ||
            (repeats(*node) && area.kind != area::Kind::text && area.is_first && !shown_.insert(node).second)) {
            return;
        }
        owner = node;
    }
    const auto* text = std::get_if<area::Text>(&area.traits);
    if (owner != nullptr &&
        (text != nullptr ? !text->glyphs.empty() : std::holds_alternative<area::Image>(area.traits))) {
        Element& element = *element_of(*owner);
        const std::string number = std::to_string(marks.size());
        marks.emplace(&area, static_cast<int>(marks.size()));
        element.page = element.page.value_or(page);
        element.kids.emplace_back(
            element.page == page ? number : dictionary({{"Type", "/MCR"}, {"Pg", reference(page)}, {"MCID", number}}));
        parents_.back().value += reference(element.object) + ' ';
    }
    for (const area::Area& child : area.children) {
        survey(child, owner, page, marks);
    }
}

Marks Structure::add_page(const area::Page& page, ObjectId object) {
    parents_.push_back({std::to_string(parents_.size()), "["});
    file_.set(object, {{"StructParents", parents_.back().key}, {"Tabs", "/S"}});
    Marks marks;
    survey(page.root, nullptr, object, marks);
    parents_.back().value += ']';
    return marks;
}

ObjectId Structure::add_annotation(const fo::Node& link, ObjectId page, Dictionary entries) {
    Element* element = element_of(link);
    if (element == nullptr || element->type != "Link") { // even among artifacts, an annotation needs one
        element = add_element(link, "Link", element != nullptr ? element : elements_[0].get());
    }
    parents_.push_back({std::to_string(parents_.size()), reference(element->object)});
    entries.push_back({"StructParent", parents_.back().key});
    entries.push_back({"Contents", text_string(text::to_utf16(description_of(link)))});
    const ObjectId annotation = file_.add_text(dictionary(entries));
    element->kids.emplace_back(
        dictionary({{"Type", "/OBJR"}, {"Pg", reference(page)}, {"Obj", reference(annotation)}}));
    return annotation;
}

void Structure::check(const Element& element) {
    if (conformance_.standards().pdf_a == 1 && element.kids.size() > longest_array) {
        conformance_.check({.recent = "more than 8,191 parts"}, "this object", element.position);
    }
    if (!conformance_.standards().pdf_ua) {
        return;
    }
    if ((element.type == "Figure" || element.type == "Formula") && !element.described) {
        conformance_.refuse(R"(this graphic needs fox:alt-text, or role="artifact")", element.position);
    }
    if (element.type.size() == 2 && element.type[0] == 'H') {
        const int level = element.type[1] - '0';
        if (level > heading_level_ + 1) {
            conformance_.refuse("this " + std::string(element.type) + " skips a level of headings", element.position);
        }
        heading_level_ = level;
    }
}

void Structure::write(Element& element, ObjectId parent) {
    check(element);
    // Floats and positioned containers are drawn out of turn.
    if (std::ranges::all_of(element.kids, [](const auto& kid) { return kid.index() == 0; })) {
        std::ranges::stable_sort(element.kids, {}, [](const auto& kid) { return std::get<0>(kid)->order; });
    }
    std::string kids;
    for (const auto& kid : element.kids) {
        if (kid.index() == 0) {
            write(*std::get<0>(kid), element.object);
        }
        kids += (kid.index() == 0 ? reference(std::get<0>(kid)->object) : std::get<1>(kid)) + ' ';
    }
    Dictionary entries{{"P", reference(parent)}, {"K", '[' + kids + ']'}};
    if (element.page) {
        entries.push_back({"Pg", reference(*element.page)});
    }
    if (element.type == "Note") {
        constexpr std::size_t base = 100'000'000; // so that the names sort as the numbers do
        notes_.push_back({byte_string('n' + std::to_string(base + notes_.size())), reference(element.object)});
        entries.push_back({"ID", notes_.back().key});
    }
    file_.set(element.object, entries);
}

void Structure::finish() {
    const ObjectId root = file_.add({{"Type", "/StructTreeRoot"}, {"K", reference(elements_[0]->object)}});
    write(*elements_[0], root);
    file_.set(root, {{"ParentTree", reference(add_tree(file_, "Nums", parents_))},
                     {"ParentTreeNextKey", std::to_string(parents_.size())}});
    if (!notes_.empty()) {
        file_.set(root, {{"IDTree", reference(add_tree(file_, "Names", notes_))}});
    }
    file_.set(file_.catalog(), {{"StructTreeRoot", reference(root)},
                                {"MarkInfo", "<</Marked true>>"},
                                {"ViewerPreferences", "<</DisplayDocTitle true>>"}});
}

} // namespace quoin::pdf
