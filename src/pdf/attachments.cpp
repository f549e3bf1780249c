#include "pdf/attachments.h"

#include "fo/words.h"
#include "pdf/tree.h"
#include "text/unicode.h"
#include "xml/document.h"

namespace quoin::pdf {
namespace {

constexpr std::string_view extension = "http://xmlgraphics.apache.org/fop/extensions/pdf";

/// PDF/A and PDF/UA want a name that is not empty.
std::string attachment_name(xml::Node element, std::string_view uri) {
    std::string_view stated = fo::trim(element.attribute("filename").value_or(""));
    if (stated.empty() && scheme_of(uri) != "data") {
        stated = uri.substr(uri.rfind('/') + 1);
    }
    return std::string(stated.empty() ? "attachment" : stated);
}

ObjectId add_attachment(const std::string& file_name, const std::string& bytes, xml::Node element, File& file) {
    const std::string stream = reference(file.add_stream(
        deflate(bytes), {{"Type", "/EmbeddedFile"},
                         {"Subtype", name(file_name.ends_with(".xml") ? "text/xml" : "application/octet-stream")},
                         {"Params", dictionary({{"Size", std::to_string(bytes.size())}})}}));
    return file.add({{"Type", "/Filespec"},
                     {"F", byte_string(file_name)},
                     {"UF", text_string(text::to_utf16(file_name))},
                     {"Desc", text_string(text::to_utf16(element.attribute("description").value_or(file_name)))},
                     {"AFRelationship", "/Data"},
                     {"EF", dictionary({{"F", stream}, {"UF", stream}})}});
}

} // namespace

void add_attachments(const fo::Node& root, const Resources& resources, const Conformance& conformance, File& file) {
    const fo::Node* declarations = root.child(fo::Kind::declarations);
    std::map<std::string, ObjectId> attached; // by a key that tells files of one name apart
    for (const fo::Node& node : declarations != nullptr ? declarations->children : std::span<const fo::Node>()) {
        if (!node.is_extension(extension, "embedded-file")) {
            continue;
        }
        if (const int part = conformance.standards().pdf_a; part == 1 || part == 2) {
            conformance.refuse("it has an embedded file, which PDF/A-3 allows", node.position);
        }
        const xml::Node element = *node.element();
        const std::string_view uri =
            fo::bare_uri(element.attribute("src").value_or(element.attribute("filename").value_or("")));
        const std::string file_name = attachment_name(element, uri);
        std::string key = file_name;
        while (attached.contains(key)) {
            key += '+';
        }
        try {
            attached.emplace(key, add_attachment(file_name, resources.read(uri), element, file));
        } catch (const Error& error) {
            throw Error(error.what(), node.position);
        }
    }
    Dictionary names;
    std::string all;
    for (const auto& [key, object] : attached) {
        names.push_back({byte_string(key), reference(object)});
        all += reference(object) + ' ';
    }
    if (!names.empty()) {
        file.set(file.names(), {{"EmbeddedFiles", reference(add_tree(file, "Names", names))}});
        file.set(file.catalog(), {{"AF", '[' + all + ']'}});
    }
}

} // namespace quoin::pdf
