#include "pdf/claims.h"

#include "pdf/schemas.h"

namespace quoin::pdf {
namespace {

constexpr XmpNamespace pdfa_id{"pdfaid", "http://www.aiim.org/pdfa/ns/id/"};
constexpr XmpNamespace pdfua_id{"pdfuaid", "http://www.aiim.org/pdfua/ns/id/"};
constexpr XmpNamespace pdfx_id{"pdfxid", "http://www.npes.org/pdfx/ns/id/"};

} // namespace

bool is_claim(const XmpValue& property) {
    return property.space.uri.ends_with("/ns/id/") || property.name.starts_with("GTS_PDF");
}

void add_claims(XmpValue& packet, const Standards& standards, const std::string& identifier) {
    // PDF/A wants to be told of every property that it does not know.
    const auto add_declared = [&](XmpValue property, std::string_view type) {
        if (standards.pdf_a != 0) {
            declare_property(packet, property.space, property.name, type);
        }
        packet.set(std::move(property));
    };
    if (standards.pdf_ua) {
        add_declared({pdfua_id, "part", "1"}, "Integer");
    }
    if (standards.pdf_x) {
        add_declared({pdfx_id, "GTS_PDFXVersion", "PDF/X-4"}, "Text");
        add_declared({adobe_pdf, "Trapped", "False"}, "Text");
        for (const XmpValue& required :
             {XmpValue{xmp_media, "DocumentID", "urn:quoin:" + identifier}, XmpValue{xmp_media, "VersionID", "1"},
              XmpValue{xmp_media, "RenditionClass", "default"}}) {
            if (const XmpValue* own = packet.find(required.space, required.name); own == nullptr || own->text.empty()) {
                packet.set(required);
            }
        }
    }
    if (standards.pdf_a != 0) {
        const PdfALevel level = standards.pdf_a_level;
        packet.set({pdfa_id, "part", std::to_string(standards.pdf_a)});
        packet.set({pdfa_id, "conformance", level == PdfALevel::a ? "A" : (level == PdfALevel::u ? "U" : "B")});
    }
}

} // namespace quoin::pdf
