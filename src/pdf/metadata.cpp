#include "pdf/metadata.h"

#include "pdf/claims.h"
#include "pdf/language.h"
#include "pdf/schemas.h"
#include "text/unicode.h"

#include <algorithm>
#include <array>
#include <ctime>

namespace quoin::pdf {
namespace {

/// An entry of the Info dictionary, and the XMP property that must agree with it.
struct InfoField {
    const char* key;
    XmpNamespace space;
    std::string_view name;
    XmpValue::Form form = XmpValue::Form::simple;
};

constexpr std::array<InfoField, 5> info_texts{{{"Title", dublin_core, "title", XmpValue::Form::alt},
                                               {"Author", dublin_core, "creator", XmpValue::Form::seq},
                                               {"Subject", dublin_core, "description", XmpValue::Form::alt},
                                               {"Keywords", adobe_pdf, "Keywords"},
                                               {"Creator", xmp_basic, "CreatorTool"}}};
constexpr std::array<InfoField, 3> info_dates{{{"CreationDate", xmp_basic, "CreateDate"},
                                               {"ModDate", xmp_basic, "ModifyDate"},
                                               {nullptr, xmp_basic, "MetadataDate"}}};

/// The texts within a value that are not blank, each as an item of an array.
void gather_texts(const XmpValue& value, std::vector<XmpValue>& items) {
    if (std::string text = fo::collapsed(value.text); !text.empty()) {
        items.push_back({.text = std::move(text), .language = value.language});
    }
    for (const XmpValue& part : value.parts) {
        gather_texts(part, items);
    }
}

/// Puts the default first, which is the first item unless another is named so. Other items need a language.
void lead_with_default(std::vector<XmpValue>& items) {
    const auto named = std::ranges::find(items, "x-default", &XmpValue::language);
    const XmpValue chosen{.text = (named != items.end() ? *named : items.front()).text, .language = "x-default"};
    std::erase_if(items,
                  [&](const XmpValue& item) { return item.language.empty() || item.language == chosen.language; });
    items.insert(items.begin(), chosen);
}

/// Gives the property its proper form, or removes it if it is blank. Returns the text for the Info dictionary.
std::string settle_text(const InfoField& field, const Standards& standards, XmpValue& packet) {
    XmpValue* property = packet.find(field.space, field.name);
    if (property == nullptr) {
        return {};
    }
    std::vector<XmpValue> items;
    gather_texts(*property, items);
    if (items.empty()) {
        packet.parts.erase(packet.parts.begin() + (property - packet.parts.data()));
        return {};
    }
    std::string text;
    if (field.form == XmpValue::Form::alt) {
        lead_with_default(items);
        text = items.front().text;
    } else {
        for (const XmpValue& item : items) {
            text += (text.empty() ? "" : ", ") + item.text;
        }
    }
    if (field.form == XmpValue::Form::seq && standards.pdf_a == 1) { // ISO 19005-1, 6.7.3: one entry, as in Info
        items = {XmpValue{.text = text}};
    }
    *property = field.form == XmpValue::Form::simple
                    ? XmpValue{field.space, field.name, text}
                    : XmpValue{.space = field.space, .name = field.name, .form = field.form, .parts = std::move(items)};
    return text;
}

XmpValue stated_properties(const fo::Node& root, Diagnostics& diagnostics) {
    XmpValue packet{.form = XmpValue::Form::structure};
    for (const fo::Node& part : root.children) {
        for (const fo::Node& child :
             part.kind == fo::Kind::declarations ? part.children : std::span<const fo::Node>()) {
            if (child.kind == fo::Kind::foreign) {
                read_xmp(*child.element(), packet, diagnostics);
            }
        }
    }
    std::erase_if(packet.parts, is_claim);
    return packet;
}

const fo::Node* first_sequence(const fo::Node& parent) {
    for (const fo::Node& child : parent.children) {
        const fo::Node* found = child.kind == fo::Kind::page_sequence_wrapper ? first_sequence(child) : &child;
        if (found != nullptr && found->kind == fo::Kind::page_sequence) {
            return found;
        }
    }
    return nullptr;
}

void write_texts(const fo::Node* sequence, const Standards& standards, XmpValue& packet, File& file) {
    const fo::Node* title = sequence != nullptr ? sequence->child(fo::Kind::title) : nullptr;
    if (title != nullptr && settle_text(info_texts.front(), standards, packet).empty()) {
        packet.set({dublin_core, "title", title->plain_text()});
    }
    for (const InfoField& field : info_texts) {
        if (const std::string text = settle_text(field, standards, packet); !text.empty()) {
            file.set(file.info(), {{field.key, text_string(text::to_utf16(text))}});
        }
    }
    packet.set({adobe_pdf, "Producer", "Quoin"});
}

std::string xmp_date(std::time_t seconds) {
    std::tm parts{};
    std::array<char, 40> text{};
    return {text.data(), gmtime_r(&seconds, &parts) != nullptr
                             ? std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &parts)
                             : 0};
}

void write_dates(std::optional<std::int64_t> date, XmpValue& packet, File& file) {
    for (const InfoField& field : info_dates) {
        const XmpValue* stated = packet.find(field.space, field.name);
        const std::string text =
            stated != nullptr && pdf_date(stated->text) ? stated->text : (date ? xmp_date(*date) : "");
        if (const std::optional<std::string> info_date = pdf_date(text)) {
            packet.set({field.space, field.name, text});
            // The two must agree, but Info cannot hold a fraction of a second, and readers differ on a missing day.
            if (field.key != nullptr && text.size() >= std::string_view("YYYY-MM-DD").size() &&
                text.find('.') == std::string::npos) {
                file.set(file.info(), {{field.key, byte_string(*info_date)}});
            }
        }
    }
}

void write_language(const fo::Node& stating, const Conformance& conformance, Diagnostics& diagnostics, File& file) {
    if (const std::string tag = language_tag(stating, conformance.standards(), diagnostics); !tag.empty()) {
        file.set(file.catalog(), {{"Lang", byte_string(tag)}});
    } else if (conformance.standards().pdf_ua) {
        conformance.refuse(stating.language().empty()
                               ? "the document has no language; add xml:lang to fo:root"
                               : "the document's language \"" + stating.language() + "\" is not a tag such as en-GB",
                           stating.language().empty() ? Position{} : stating.position);
    }
}

} // namespace

void write_metadata(const fo::Node& root, std::optional<std::int64_t> date, const Conformance& conformance,
                    Diagnostics& diagnostics, File& file) {
    const Standards& standards = conformance.standards();
    const fo::Node* sequence = first_sequence(root);
    XmpValue packet = stated_properties(root, diagnostics);
    write_texts(sequence, standards, packet, file);
    if ((standards.pdf_x || standards.pdf_ua) && packet.find(dublin_core, "title") == nullptr) {
        conformance.refuse("the document has no title; add an fo:title, or dc:title in fo:declarations");
    }
    write_language(root.language().empty() && sequence != nullptr ? *sequence : root, conformance, diagnostics, file);
    if (standards.pdf_a != 0) {
        follow_schemas(packet, standards.pdf_a, diagnostics);
    }
    if (standards.pdf_x) {
        file.set(file.info(), {{"Trapped", "/False"}});
        date = date.value_or(std::time(nullptr));
    }
    write_dates(date, packet, file);
    add_claims(packet, standards, file.digest());
    const ObjectId stream = file.add({{"Type", "/Metadata"}, {"Subtype", "/XML"}});
    file.set_stream(stream, write_xmp(packet));
    file.set(file.catalog(), {{"Metadata", reference(stream)}});
}

} // namespace quoin::pdf
