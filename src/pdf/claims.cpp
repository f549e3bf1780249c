#include "pdf/claims.h"

namespace quoin::pdf {
namespace {

struct Schema {
    std::string prefix;
    std::string uri;
};

std::string element(const std::string& name, const std::string& content, const std::string& attributes = {}) {
    return '<' + name + attributes + '>' + content + "</" + name + ">\n";
}

std::string description(const Schema& schema, const std::string& content, const std::string& attributes = {}) {
    return element("rdf:Description", content,
                   R"( rdf:about="" xmlns:)" + schema.prefix + "=\"" + schema.uri + '"' + attributes);
}

std::string item(const std::string& content) {
    return element("rdf:li", content, R"( rdf:parseType="Resource")");
}

/// PDF/A wants to be told of every property that it does not know.
std::string declaration(const Schema& schema, const std::string& property, const std::string& type) {
    return item(element("pdfaSchema:schema", schema.prefix) + element("pdfaSchema:namespaceURI", schema.uri) +
                element("pdfaSchema:prefix", schema.prefix) +
                element("pdfaSchema:property",
                        element("rdf:Seq",
                                item(element("pdfaProperty:name", property) + element("pdfaProperty:valueType", type) +
                                     element("pdfaProperty:category", "internal") +
                                     element("pdfaProperty:description", property)))));
}

} // namespace

std::string claims(const Standards& standards, const std::string& identifier, std::string schemas) {
    const std::string aiim = "http://www.aiim.org/pdfa/ns/";
    std::string text;
    const auto claim = [&](const Schema& schema, const std::string& property, const std::string& type,
                           const std::string& value) {
        text += description(schema, element(schema.prefix + ':' + property, value));
        schemas += declaration(schema, property, type);
    };
    if (standards.pdf_ua) {
        claim({"pdfuaid", "http://www.aiim.org/pdfua/ns/id/"}, "part", "Integer", "1");
    }
    if (standards.pdf_x) {
        claim({"pdfxid", "http://www.npes.org/pdfx/ns/id/"}, "GTS_PDFXVersion", "Text", "PDF/X-4");
        claim({"pdf", "http://ns.adobe.com/pdf/1.3/"}, "Trapped", "Text", "False");
        text += description({"xmpMM", "http://ns.adobe.com/xap/1.0/mm/"},
                            element("xmpMM:DocumentID", "urn:quoin:" + identifier) + element("xmpMM:VersionID", "1") +
                                element("xmpMM:RenditionClass", "default"));
    }
    if (standards.pdf_a == 0) {
        return text;
    }
    text += description({"pdfaid", aiim + "id/"},
                        element("pdfaid:part", std::to_string(standards.pdf_a)) + element("pdfaid:conformance", "B"));
    if (!schemas.empty()) {
        text += description({"pdfaExtension", aiim + "extension/"},
                            element("pdfaExtension:schemas", element("rdf:Bag", schemas)),
                            " xmlns:pdfaSchema=\"" + aiim + "schema#\" xmlns:pdfaProperty=\"" + aiim + "property#\"");
    }
    return text;
}

} // namespace quoin::pdf
