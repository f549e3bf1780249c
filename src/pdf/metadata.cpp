#include "pdf/metadata.h"

#include "text/unicode.h"
#include "xml/document.h"
#include "xml/escape.h"

#include "pdf/claims.h"
#include <array>
#include <ctime>

namespace quoin::pdf {
namespace {

constexpr std::string_view rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view dc = "http://purl.org/dc/elements/1.1/";
constexpr std::string_view adobe_pdf = "http://ns.adobe.com/pdf/1.3/";
constexpr std::string_view xmp = "http://ns.adobe.com/xap/1.0/";

struct Field {
    std::string Metadata::* value;
    const char* info_key;
    std::string_view namespace_uri;
    std::string_view name; ///< with the prefix that we write
    std::string_view container;
};

constexpr std::array<Field, 5> fields{{{&Metadata::title, "Title", dc, "dc:title", "Alt"},
                                       {&Metadata::author, "Author", dc, "dc:creator", "Seq"},
                                       {&Metadata::subject, "Subject", dc, "dc:description", "Alt"},
                                       {&Metadata::keywords, "Keywords", adobe_pdf, "pdf:Keywords", ""},
                                       {&Metadata::creator, "Creator", xmp, "xmp:CreatorTool", ""}}};

void gather(xml::Node node, std::vector<std::string>& items) {
    if (std::string item = fo::collapsed(node.text()); !item.empty()) {
        items.push_back(std::move(item));
    }
    for (const xml::Node child : node.children()) {
        gather(child, items);
    }
}

const Field* field_for(std::string_view namespace_uri, std::string_view local_name) {
    const auto* found = std::ranges::find_if(fields, [&](const Field& field) {
        return field.namespace_uri == namespace_uri && field.name.substr(field.name.find(':') + 1) == local_name;
    });
    return found != fields.end() ? found : nullptr;
}

void read_description(xml::Node description, Metadata& metadata) {
    for (const xml::Attribute& attribute : description.attributes()) {
        if (const Field* field = field_for(attribute.namespace_uri, attribute.local_name)) {
            metadata.*field->value = attribute.value;
        }
    }
    for (const xml::Node property : description.children()) {
        const std::string_view name = property.local_name();
        if (const Field* field = field_for(property.namespace_uri(), name)) {
            std::vector<std::string> items;
            gather(property, items);
            std::string& value = metadata.*field->value;
            for (const std::string& item : std::span(items).first(
                     field->container == "Alt" ? std::min<std::size_t>(items.size(), 1) : items.size())) {
                value += (value.empty() ? "" : ", ") + item;
            }
        } else if (name == "schemas") {
            for (const xml::Node bag : property.children()) {
                for (const xml::Node schema : bag.children()) {
                    metadata.schemas += schema.is_element() ? schema.serialize() : "";
                }
            }
        } else if (property.is_element() && name != "Producer" && !property.namespace_uri().ends_with("/ns/id/")) {
            metadata.other.push_back(property); // a claim of conformance is ours alone to make
        }
    }
}

void find_descriptions(xml::Node node, Metadata& metadata) {
    if (node.namespace_uri() == rdf && node.local_name() == "Description") {
        read_description(node, metadata);
        return;
    }
    for (const xml::Node child : node.children()) {
        find_descriptions(child, metadata);
    }
}

std::string property_of(const Field& field, const std::string& value) {
    std::string text = xml::escaped(value);
    if (!field.container.empty()) {
        const std::string container = "rdf:" + std::string(field.container);
        text = '<' + container + (field.container == "Alt" ? "><rdf:li xml:lang=\"x-default\">" : "><rdf:li>") + text +
               "</rdf:li></" + container + '>';
    }
    return '<' + std::string(field.name) + '>' + text + "</" + std::string(field.name) + ">\n";
}

std::string date_text(std::time_t seconds, const char* form) {
    std::tm parts{};
    std::array<char, 40> text{};
    return {text.data(),
            gmtime_r(&seconds, &parts) != nullptr ? std::strftime(text.data(), text.size(), form, &parts) : 0};
}

std::string write_dates(std::time_t seconds, File& file) {
    const std::string date = byte_string(date_text(seconds, "D:%Y%m%d%H%M%SZ"));
    file.set(file.info(), {{"CreationDate", date}, {"ModDate", date}});
    std::string properties;
    for (const std::string_view name : {"xmp:CreateDate", "xmp:ModifyDate", "xmp:MetadataDate"}) {
        properties += property_of({.name = name}, date_text(seconds, "%Y-%m-%dT%H:%M:%SZ"));
    }
    return properties;
}

/// PDF/A wants each property to follow its schema, which only those that the document declares are known to do.
std::string other_properties(const Metadata& metadata, bool is_archived, bool is_dated, Diagnostics& diagnostics) {
    std::string properties;
    for (const xml::Node property : metadata.other) {
        if (is_archived &&
            metadata.schemas.find('>' + std::string(property.namespace_uri()) + '<') == std::string::npos) {
            diagnostics.warn(property.position(), "the XMP property " + std::string(property.qualified_name()) +
                                                      " is left out of a PDF/A file");
        } else if (!is_dated || property.namespace_uri() != xmp || !property.local_name().ends_with("Date")) {
            properties += property.serialize();
        }
    }
    return properties;
}

} // namespace

Metadata read_metadata(const fo::Node& root) {
    Metadata metadata;
    const fo::Node* sequence = root.child(fo::Kind::page_sequence);
    for (const fo::Node& part : root.children) {
        for (const fo::Node& child :
             part.kind == fo::Kind::declarations ? part.children : std::span<const fo::Node>()) {
            if (child.kind == fo::Kind::foreign) {
                find_descriptions(*child.element(), metadata);
            }
        }
    }
    if (const fo::Node* title = sequence != nullptr ? sequence->child(fo::Kind::title) : nullptr;
        title != nullptr && metadata.title.empty()) {
        metadata.title = title->plain_text();
    }
    metadata.language = root.language().empty() && sequence != nullptr ? sequence->language() : root.language();
    return metadata;
}

void write_metadata(const Metadata& metadata, const Conformance& conformance, Diagnostics& diagnostics, File& file) {
    const Standards& standards = conformance.standards();
    if ((standards.pdf_x || standards.pdf_ua) && metadata.title.empty()) {
        conformance.refuse("the document has no title; add an fo:title, or dc:title in fo:declarations");
    }
    if (standards.pdf_ua && metadata.language.empty()) {
        conformance.refuse("the document has no language; add xml:lang to fo:root");
    }
    if (standards.pdf_x) {
        file.set(file.info(), {{"Trapped", "/False"}});
    }
    const bool is_dated = metadata.date || standards.pdf_x;
    std::string properties = (is_dated ? write_dates(metadata.date.value_or(std::time(nullptr)), file) : "") +
                             other_properties(metadata, standards.pdf_a != 0, is_dated, diagnostics);
    for (const Field& field : fields) {
        if (const std::string& value = metadata.*field.value; !value.empty()) {
            file.set(file.info(), {{field.info_key, text_string(text::to_utf16(value))}});
            properties += property_of(field, value);
        }
    }
    const ObjectId stream = file.add({{"Type", "/Metadata"}, {"Subtype", "/XML"}});
    file.set_stream(stream, "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n<x:xmpmeta "
                            "xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\"" +
                                std::string(rdf) + "\">\n<rdf:Description rdf:about=\"\" xmlns:dc=\"" +
                                std::string(dc) + "\" xmlns:pdf=\"" + std::string(adobe_pdf) + "\" xmlns:xmp=\"" +
                                std::string(xmp) + "\">\n<pdf:Producer>Quoin</pdf:Producer>\n" + properties +
                                "</rdf:Description>\n" + claims(standards, file.digest(), metadata.schemas) +
                                "</rdf:RDF></x:xmpmeta>\n<?xpacket end=\"w\"?>");
    file.set(file.catalog(), {{"Metadata", reference(stream)}});
    if (!metadata.language.empty()) {
        file.set(file.catalog(), {{"Lang", byte_string(metadata.language)}});
    }
}

} // namespace quoin::pdf
