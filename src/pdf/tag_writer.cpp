#include "pdf/tag_writer.h"

#include "pdf/table_tags.h"
#include "pdf/tree.h"
#include "text/unicode.h"

#include <algorithm>

namespace quoin::pdf {
namespace {

Dictionary entries_of(const Element& element, std::string_view outer_language) {
    Dictionary entries{{"S", name(element.type)}};
    if (element.language != outer_language) {
        entries.push_back({"Lang", byte_string(element.language)});
    }
    if (!element.description.empty()) {
        entries.push_back(
            {element.is_replaced ? "ActualText" : "Alt", text_string(text::to_utf16(element.description))});
    }
    if (element.type == "TH" || element.type == "TD") {
        if (const Dictionary attributes = cell_attributes(element); !attributes.empty()) {
            entries.push_back({"A", dictionary(attributes)});
        }
    }
    return entries;
}

/// `page` is the one that its element names.
std::string content_reference(const ContentItem& item, ObjectId page) {
    if (item.annotation) {
        return dictionary({{"Type", "/OBJR"}, {"Pg", reference(item.page)}, {"Obj", reference(*item.annotation)}});
    }
    const std::string number = std::to_string(item.number);
    return item.page == page ? number : dictionary({{"Type", "/MCR"}, {"Pg", reference(item.page)}, {"MCID", number}});
}

class TagWriter {
public:
    TagWriter(const std::vector<bool>& keys, const Conformance& conformance, Diagnostics& diagnostics, File& file)
        : keys_(keys), conformance_(conformance), diagnostics_(diagnostics), file_(file), owners_(keys.size()) {}

    void write_all(const Element& document) {
        const ObjectId root = file_.add({{"Type", "/StructTreeRoot"}});
        file_.set(root, {{"K", reference(write(document, root, {}))}});
        file_.set(root, {{"ParentTree", reference(add_tree(file_, "Nums", parent_tree()))},
                         {"ParentTreeNextKey", std::to_string(keys_.size())}});
        if (!notes_.empty()) {
            file_.set(root, {{"IDTree", reference(add_tree(file_, "Names", notes_))}});
        }
        file_.set(file_.catalog(), {{"StructTreeRoot", reference(root)},
                                    {"MarkInfo", "<</Marked true>>"},
                                    {"ViewerPreferences", "<</DisplayDocTitle true>>"}});
    }

private:
    void check(const Element& element) {
        const Standards& standards = conformance_.standards();
        if ((element.type == "Figure" || element.type == "Formula") && element.description.empty()) {
            if (standards.pdf_ua) {
                conformance_.refuse(R"(this graphic needs fox:alt-text, or role="artifact")", element.position);
            }
            if (standards.pdf_a != 0 && standards.pdf_a_level == PdfALevel::a) {
                diagnostics_.warn(element.position, "this graphic has no fox:alt-text, which level A recommends");
            }
        }
        if (standards.pdf_ua && element.type.size() == 2 && element.type[0] == 'H') {
            const int level = element.type[1] - '0';
            if (level > heading_level_ + 1) {
                conformance_.refuse("this " + std::string(element.type) + " skips a level of headings",
                                    element.position);
            }
            heading_level_ = level;
        }
    }

    ObjectId write(const Element& element, ObjectId parent, std::string_view outer_language) {
        check(element);
        Dictionary entries = entries_of(element, outer_language);
        entries.push_back({"P", reference(parent)});
        const auto content = std::ranges::find_if(element.kids, [](const Kid& kid) { return !kid.element; });
        if (content != element.kids.end()) {
            entries.push_back({"Pg", reference(content->content.page)});
        }
        // Only an element that others name as their parent needs its number early. The rest take less memory as text.
        const bool is_parent = std::ranges::any_of(element.kids, [](const Kid& kid) { return kid.element != nullptr; });
        ObjectId object = is_parent ? file_.add() : ObjectId{};
        std::string kids;
        for (const Kid& kid : element.kids) {
            kids += kid.element ? reference(write(*kid.element, object, element.language))
                                : content_reference(kid.content, content->content.page);
            kids += ' ';
        }
        entries.push_back({"K", '[' + kids + ']'});
        if (element.type == "Note") {
            constexpr std::size_t base = 100'000'000; // so that the names sort as the numbers do
            entries.push_back({"ID", byte_string('n' + std::to_string(base + notes_.size()))});
        }
        if (is_parent) {
            file_.set(object, entries);
        } else {
            object = file_.add_text(dictionary(entries));
        }
        if (element.type == "Note") {
            notes_.push_back({entries.back().value, reference(object)});
        }
        note_owner(element, object);
        return object;
    }

    void note_owner(const Element& element, ObjectId object) {
        for (const Kid& kid : element.kids) {
            if (!kid.element) {
                std::vector<ObjectId>& owners = owners_[kid.content.key];
                owners.resize(std::max<std::size_t>(owners.size(), kid.content.number + 1));
                owners[kid.content.number] = object;
            }
        }
    }

    [[nodiscard]] Dictionary parent_tree() const {
        Dictionary entries;
        for (std::size_t key = 0; key < keys_.size(); ++key) {
            std::string owners;
            for (const ObjectId owner : owners_[key]) {
                owners += reference(owner) + ' ';
            }
            entries.push_back({std::to_string(key), keys_[key] ? '[' + owners + ']' : owners});
        }
        return entries;
    }

    const std::vector<bool>& keys_;
    const Conformance& conformance_;
    Diagnostics& diagnostics_;
    File& file_;
    std::vector<std::vector<ObjectId>> owners_; ///< the elements of content, by key and MCID
    Dictionary notes_;                          ///< the entries of the tree of identifiers
    int heading_level_ = 0;
};

} // namespace

void write_tags(const Element& document, const std::vector<bool>& keys, const Conformance& conformance,
                Diagnostics& diagnostics, File& file) {
    TagWriter(keys, conformance, diagnostics, file).write_all(document);
}

} // namespace quoin::pdf
