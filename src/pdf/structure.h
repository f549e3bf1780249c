// The logical structure of tagged PDF (ISO 32000-1, 14.7): an element for each object that left a mark.
#pragma once

#include "area/area.h"
#include "fo/node.h"
#include "pdf/conformance.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace quoin::pdf {

/// The numbers of a page's marked content, by text or picture area. All else is an artifact.
using Marks = std::unordered_map<const area::Area*, int>;

class Structure {
public:
    Structure(const Conformance& conformance, File& file) : conformance_(conformance), file_(file) {}

    /// Pages come in order.
    Marks add_page(const area::Page& page, ObjectId object);
    /// Writes a link's annotation, and makes it part of the link's element.
    ObjectId add_annotation(const fo::Node& link, ObjectId page, Dictionary entries);
    void finish();

private:
    /// It keeps no pointer to its object, since those that an index makes up last only while pages are set.
    struct Element {
        std::string_view type;
        ObjectId object{};
        Position position;
        std::pair<bool, std::uint32_t> order; ///< a table's footer is written before its body, but read after it
        std::string language;
        bool described = false;
        std::optional<ObjectId> page; ///< of its first mark
        std::vector<std::variant<Element*, std::string>> kids;
    };

    void survey(const area::Area& area, const fo::Node* owner, ObjectId page, Marks& marks);
    /// The nearest element at or above the object; null for an artifact.
    Element* element_of(const fo::Node& node);
    Element* add_element(const fo::Node& node, std::string_view type, Element* parent);
    Element* row_for(const fo::Node& cell, Element* part);
    void check(const Element& element);
    void write(Element& element, ObjectId parent);

    const Conformance& conformance_;
    File& file_;
    std::vector<std::unique_ptr<Element>> elements_;
    std::unordered_map<const fo::Node*, Element*> by_node_;
    std::map<std::pair<const fo::Node*, std::uint32_t>, Element*> implied_rows_;
    std::unordered_set<const fo::Node*> shown_; ///< cells of headers and footers, whose repeats are artifacts
    Dictionary parents_;                        ///< the entries of the parent tree
    Dictionary notes_;                          ///< and of the tree of identifiers
    int heading_level_ = 0;
};

} // namespace quoin::pdf
