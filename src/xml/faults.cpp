#include "xml/faults.h"

#include "xml/encoding.h"

#include <array>
#include <set>
#include <vector>

namespace quoin::xml {
namespace {

constexpr std::string_view name_delimiters = " \t\r\n<>/=&;\"'";

/// The entities of HTML that turn up in FO most often.
constexpr auto html_entities = std::to_array<std::pair<std::string_view, int>>({
    {"nbsp", 160},   {"pound", 163},  {"sect", 167},    {"copy", 169},   {"laquo", 171},   {"shy", 173},
    {"reg", 174},    {"deg", 176},    {"middot", 183},  {"raquo", 187},  {"times", 215},   {"szlig", 223},
    {"agrave", 224}, {"auml", 228},   {"egrave", 232},  {"eacute", 233}, {"ouml", 246},    {"uuml", 252},
    {"ensp", 8194},  {"emsp", 8195},  {"thinsp", 8201}, {"ndash", 8211}, {"mdash", 8212},  {"lsquo", 8216},
    {"rsquo", 8217}, {"ldquo", 8220}, {"rdquo", 8221},  {"bull", 8226},  {"hellip", 8230}, {"euro", 8364},
    {"trade", 8482},
});

/// Faults whose explanation needs nothing from the document.
constexpr auto fixed_messages = std::to_array<std::pair<XML_Error, std::string_view>>({
    {XML_ERROR_SYNTAX,
     "this is not XML markup; a document begins with an XML declaration, a DOCTYPE or its root element"},
    {XML_ERROR_UNCLOSED_TOKEN, "the tag, comment or reference that begins here never ends; is the file cut short?"},
    {XML_ERROR_UNCLOSED_CDATA_SECTION, "the document ends inside a CDATA section; close it with ]]>"},
    {XML_ERROR_PARTIAL_CHAR, "the document ends in the middle of a character; is the file cut short?"},
    {XML_ERROR_JUNK_AFTER_DOC_ELEMENT, "content follows the end of the root element; move it inside, or remove it"},
    {XML_ERROR_MISPLACED_XML_PI,
     "the XML declaration must come first in the file; remove what precedes it, even blanks"},
    {XML_ERROR_XML_DECL, R"(the XML declaration is malformed; write <?xml version="1.0" encoding="UTF-8"?>)"},
    {XML_ERROR_BAD_CHAR_REF, "this reference is to a character that XML forbids (a control character, a surrogate or "
                             "beyond U+10FFFF); remove it, or give the code point of the whole character"},
    {XML_ERROR_RECURSIVE_ENTITY_REF, "this entity refers to itself; break the circle in the DOCTYPE"},
    {XML_ERROR_ASYNC_ENTITY,
     "an element starts inside this entity and ends outside it, or the reverse; balance its tags"},
    {XML_ERROR_ATTRIBUTE_EXTERNAL_ENTITY_REF, "external entities are never loaded; write the value in place"},
});

std::string_view name_at(std::string_view text) {
    return text.substr(0, text.find_first_of(name_delimiters));
}

bool is_predefined(std::string_view entity) {
    return entity == "amp" || entity == "lt" || entity == "gt" || entity == "quot" || entity == "apos";
}

/// The entity that the `&` at `offset` refers to; empty if it needs no declaration or is no reference.
std::string_view entity_at(std::string_view markup, std::size_t offset) {
    const std::string_view name = name_at(markup.substr(offset + 1));
    const bool closed = markup.substr(offset + 1 + name.size()).starts_with(';');
    return closed && !name.starts_with('#') && !is_predefined(name) ? name : std::string_view();
}

std::string describe(const OpenElement& element) {
    return "<" + element.qualified_name + "> of line " + std::to_string(element.line);
}

std::string hexadecimal(char byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const auto value = static_cast<unsigned char>(byte);
    return {digits[value / 16], digits[value % 16]};
}

/// Expat has one code for any character that it does not expect, so the neighbours must tell the cause.
std::string explain_token(std::string_view before, std::string_view rest) {
    if (!rest.empty() && valid_utf8_length(rest.substr(0, 4)) == 0) {
        return "byte 0x" + hexadecimal(rest[0]) +
               " is not valid UTF-8; save the document as UTF-8, or name its true encoding, as in "
               R"(<?xml version="1.0" encoding="windows-1252"?>)";
    }
    if (!rest.empty() && static_cast<unsigned char>(rest[0]) < ' ' && rest.find_first_of("\t\r\n") != 0) {
        return "XML forbids the control character U+00" + hexadecimal(rest[0]) + "; remove it";
    }
    const std::size_t delimiter = before.find_last_of(name_delimiters);
    if (delimiter == std::string_view::npos) {
        return "this is not XML; a document begins with '<'";
    }
    if (before[delimiter] == '&') {
        return "'&' must begin a reference that ends in ';'; write &amp; for an ampersand";
    }
    if (before.ends_with('<') || rest.starts_with('<')) {
        return "'<' must begin a tag; write &lt; for a less-than sign, or close the tag or quotation before it";
    }
    if (before.ends_with("--")) {
        return "a comment may not contain '--'; put a space between the hyphens";
    }
    if (before.ends_with("]]")) {
        return "text may not contain ']]>'; write ]]&gt;";
    }
    return R"(this character is not allowed here; a tag has the form <name attribute="value" attribute="value">)";
}

std::string explain_code(const Fault& fault) {
    const std::string_view rest = fault.text.substr(fault.offset);
    switch (fault.code) {
    case XML_ERROR_INVALID_TOKEN: return explain_token(fault.text.substr(0, fault.offset), rest);
    case XML_ERROR_NO_ELEMENTS:
        return fault.open_element
                   ? "the document ends before " + describe(*fault.open_element) + " is closed; is the file cut short?"
                   : "the document is empty: it has no root element";
    case XML_ERROR_TAG_MISMATCH:
        if (fault.open_element) {
            return "this end tag does not match " + describe(*fault.open_element) + "; close that first with </" +
                   fault.open_element->qualified_name + ">";
        }
        break;
    case XML_ERROR_DUPLICATE_ATTRIBUTE:
        return (name_at(rest).empty() ? "an attribute" : "the attribute " + std::string(name_at(rest))) +
               " is given twice; remove one";
    case XML_ERROR_UNBOUND_PREFIX:
        return (rest.starts_with('<') ? "<" + std::string(name_at(rest.substr(1))) + ">" : "an element") +
               R"( or one of its attributes has an undeclared prefix; add xmlns:PREFIX="URI" to the root element)";
    default: break;
    }
    for (const auto& [code, message] : fixed_messages) {
        if (code == fault.code) {
            return std::string(message);
        }
    }
    return std::string("ill-formed XML: ") + XML_ErrorString(fault.code);
}

} // namespace

std::optional<UndefinedEntity> find_undefined_entity(std::string_view markup, const Entities& entities) {
    constexpr std::size_t none = std::string_view::npos;
    std::set<std::string_view> seen;
    for (std::size_t offset = markup.find('&'); offset != none; offset = markup.find('&', offset + 1)) {
        std::vector<std::string_view> pending{entity_at(markup, offset)};
        while (!pending.empty()) {
            const std::string_view name = pending.back();
            pending.pop_back();
            if (name.empty() || !seen.insert(name).second) {
                continue;
            }
            const auto found = entities.find(name);
            if (found == entities.end()) {
                return UndefinedEntity{name, offset};
            }
            const std::string_view value = found->second;
            for (std::size_t at = value.find('&'); at != none; at = value.find('&', at + 1)) {
                pending.push_back(entity_at(value, at));
            }
        }
    }
    return std::nullopt;
}

std::string undefined_entity_message(std::string_view name) {
    std::string cure = "write the character or its numeric reference";
    for (const auto& [entity, code_point] : html_entities) {
        if (entity == name) {
            cure = "it belongs to HTML, so write &#" + std::to_string(code_point) + ";";
        }
    }
    return "the entity &" + std::string(name) + "; is not defined: " + cure +
           " or declare the entity inside the document's DOCTYPE";
}

Error explain(const Fault& fault, const Entities& entities) {
    if (fault.code == XML_ERROR_UNDEFINED_ENTITY) {
        if (const auto entity = find_undefined_entity(fault.text.substr(fault.offset), entities)) {
            return Error(undefined_entity_message(entity->name),
                         position_after(fault.text.substr(0, fault.offset + entity->offset)));
        }
    }
    return Error(explain_code(fault), position_after(fault.text.substr(0, fault.offset)));
}

} // namespace quoin::xml
