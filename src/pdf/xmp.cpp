#include "pdf/xmp.h"

#include "fo/words.h"
#include "xml/escape.h"

#include <algorithm>
#include <array>
#include <utility>

namespace quoin::pdf {
namespace {

using Form = XmpValue::Form;

constexpr std::string_view rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

constexpr std::array<std::pair<Form, std::string_view>, 3> array_names{
    {{Form::bag, "Bag"}, {Form::seq, "Seq"}, {Form::alt, "Alt"}}};

bool is_rdf(xml::Node node, std::string_view name) {
    return node.namespace_uri() == rdf && node.local_name() == name;
}

std::string all_text(xml::Node node) {
    std::string text(node.text());
    for (const xml::Node child : node.children()) {
        text += all_text(child);
    }
    return text;
}

/// An attribute's prefix is not kept, and an element may have none. Any will do, but people read the usual ones.
XmpNamespace namespace_named(std::string_view uri, std::string_view qualified_name = {}) {
    for (const XmpNamespace& usual : {dublin_core, xmp_basic, xmp_media, adobe_pdf, {"rdf", rdf}}) {
        if (usual.uri == uri) {
            return usual;
        }
    }
    const std::size_t colon = qualified_name.find(':');
    const std::string_view prefix = colon != std::string_view::npos ? qualified_name.substr(0, colon) : "ns";
    return {prefix == "rdf" ? "ns" : prefix, uri};
}

class XmpReader {
public:
    explicit XmpReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void read_fields(xml::Node element, XmpValue& structure) {
        for (const xml::Attribute& attribute : element.attributes()) {
            if (is_field(attribute)) {
                add({.space = namespace_named(attribute.namespace_uri),
                     .name = attribute.local_name,
                     .text = std::string(fo::trim(attribute.value)),
                     .position = element.position()},
                    structure);
            }
        }
        for (const xml::Node child : element.children()) {
            if (is_rdf(child, "Description")) {
                read_fields(child, structure);
            } else if (child.is_element() && (child.namespace_uri().empty() || child.namespace_uri() == rdf)) {
                diagnostics_.warn(child.position(),
                                  std::string(child.qualified_name()) + " is no XMP property, and is left out");
            } else if (child.is_element()) {
                XmpValue field = read_value(child);
                field.space = namespace_named(child.namespace_uri(), child.qualified_name());
                field.name = child.local_name();
                add(std::move(field), structure);
            }
        }
    }

private:
    static bool is_field(const xml::Attribute& attribute) {
        const std::string_view uri = attribute.namespace_uri;
        return !uri.empty() && uri != rdf && uri != xml::xml_namespace;
    }

    void add(XmpValue field, XmpValue& structure) {
        XmpValue* first = structure.find(field.space, field.name);
        // Dublin Core is often written with one element for each author or subject.
        const bool repeats = field.space.uri == dublin_core.uri &&
                             fo::is_among(field.name, "creator contributor publisher subject language");
        if (first == nullptr) {
            structure.parts.push_back(std::move(field));
        } else if (first->is_array() && first->form != Form::alt && field.form == first->form) {
            std::ranges::move(field.parts, std::back_inserter(first->parts));
        } else if (repeats && field.form == Form::simple && first->form != Form::structure) {
            if (first->form == Form::simple) {
                first->parts.push_back({.text = std::exchange(first->text, {})});
                first->form = field.name == "creator" ? Form::seq : Form::bag;
            }
            first->parts.push_back({.text = std::move(field.text)});
        } else if (field.form != Form::simple || field.text != first->text) {
            diagnostics_.warn(field.position, "the XMP property " + field.qualified_name() +
                                                  " is given twice; the first value is kept");
        }
    }

    /// The rdf:value of a qualified value, which stands for the whole.
    static std::optional<xml::Node> main_value(xml::Node element) {
        for (const xml::Node child : element.children()) {
            if (is_rdf(child, "value") || is_rdf(child, "Description")) {
                return is_rdf(child, "value") ? child : main_value(child);
            }
        }
        return std::nullopt;
    }

    XmpValue read_value(xml::Node element) {
        if (const std::optional<xml::Node> main = main_value(element)) {
            return read_value(*main);
        }
        XmpValue value{.language = std::string(element.attribute("lang", xml::xml_namespace).value_or("")),
                       .position = element.position()};
        bool has_text = false;
        bool has_fields = std::ranges::any_of(element.attributes(), is_field);
        for (const xml::Node child : element.children()) {
            const auto* array =
                std::ranges::find_if(array_names, [&](const auto& entry) { return is_rdf(child, entry.second); });
            if (array != array_names.end()) {
                value.form = array->first;
                for (const xml::Node item : child.children()) {
                    if (item.is_element()) {
                        value.parts.push_back(read_value(item));
                    }
                }
                return value;
            }
            has_text = has_text || !fo::trim(child.text()).empty();
            has_fields = has_fields || child.is_element();
        }
        if (has_fields && !has_text) {
            value.form = Form::structure;
            read_fields(element, value);
        } else {
            value.text = fo::trim(element.attribute("resource", rdf).value_or(all_text(element)));
        }
        return value;
    }

    Diagnostics& diagnostics_;
};

std::string namespace_declaration(const XmpNamespace& space) {
    return " xmlns:" + std::string(space.prefix) + "=\"" + xml::escaped(space.uri) + '"';
}

/// `declared` is the namespace that the enclosing property has declared.
void append_value(std::string& out, const XmpValue& value, const XmpNamespace& declared) {
    const bool is_item = value.name.empty();
    const XmpNamespace& space = is_item ? declared : value.space;
    const std::string tag = is_item ? "rdf:li" : value.qualified_name();
    out += '<' + tag;
    out += space.prefix != declared.prefix || space.uri != declared.uri ? namespace_declaration(space) : "";
    out += value.language.empty() ? "" : " xml:lang=\"" + xml::escaped(value.language) + '"';
    out += value.form == Form::structure ? " rdf:parseType=\"Resource\">\n" : ">";
    const auto* array = std::ranges::find(array_names, value.form, &std::pair<Form, std::string_view>::first);
    out += array != array_names.end() ? "<rdf:" + std::string(array->second) + ">\n" : xml::escaped(value.text);
    for (const XmpValue& part : value.parts) {
        append_value(out, part, space);
    }
    out += array != array_names.end() ? "</rdf:" + std::string(array->second) + '>' : "";
    out += "</" + tag + ">\n";
}

/// Takes `before` and two digits within the range off the front of `text`, and adds the digits to `out`.
bool take_pair(std::string_view& text, char before, int least, int most, std::string& out) {
    if (text.size() < 3 || text[0] != before || !fo::is_digit(text[1]) || !fo::is_digit(text[2])) {
        return false;
    }
    const int value = ((text[1] - '0') * 10) + (text[2] - '0');
    if (value < least || value > most) {
        return false;
    }
    out += text.substr(1, 2);
    text.remove_prefix(3);
    return true;
}

} // namespace

const XmpValue* XmpValue::find(const XmpNamespace& in, std::string_view field) const {
    const auto found = std::ranges::find_if(
        parts, [&](const XmpValue& part) { return part.name == field && part.space.uri == in.uri; });
    return found != parts.end() ? &*found : nullptr;
}

XmpValue* XmpValue::find(const XmpNamespace& in, std::string_view field) {
    return const_cast<XmpValue*>(std::as_const(*this).find(in, field));
}

void XmpValue::set(XmpValue field) {
    XmpValue* known = find(field.space, field.name);
    (known != nullptr ? *known : parts.emplace_back()) = std::move(field);
}

void read_xmp(xml::Node element, XmpValue& packet, Diagnostics& diagnostics) {
    if (is_rdf(element, "Description")) {
        XmpReader(diagnostics).read_fields(element, packet);
        return;
    }
    for (const xml::Node child : element.children()) {
        read_xmp(child, packet, diagnostics);
    }
}

std::string write_xmp(const XmpValue& packet) {
    std::vector<XmpNamespace> spaces;
    for (const XmpValue& property : packet.parts) {
        if (std::ranges::count(spaces, property.space.uri, &XmpNamespace::uri) == 0) {
            spaces.push_back(property.space);
        }
    }
    std::string out = "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n"
                      "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF" +
                      namespace_declaration({"rdf", rdf}) + ">\n";
    for (const XmpNamespace& space : spaces) {
        out += "<rdf:Description rdf:about=\"\"" + namespace_declaration(space) + ">\n";
        for (const XmpValue& property : packet.parts) {
            if (property.space.uri == space.uri) {
                append_value(out, property, space);
            }
        }
        out += "</rdf:Description>\n";
    }
    return out + "</rdf:RDF></x:xmpmeta>\n<?xpacket end=\"w\"?>";
}

// YYYY[-MM[-DD[Thh:mm[:ss[.s]][Z|+hh:mm|-hh:mm]]]]
std::optional<std::string> pdf_date(std::string_view xmp_date) {
    if (xmp_date.size() < 4 || !std::ranges::all_of(xmp_date.substr(0, 4), fo::is_digit)) {
        return std::nullopt;
    }
    std::string date = "D:" + std::string(xmp_date.substr(0, 4));
    std::string_view rest = xmp_date.substr(4);
    if (take_pair(rest, '-', 1, 12, date) && take_pair(rest, '-', 1, 31, date) && take_pair(rest, 'T', 0, 23, date)) {
        if (!take_pair(rest, ':', 0, 59, date)) {
            return std::nullopt;
        }
        if (!take_pair(rest, ':', 0, 59, date)) {
            date += "00";
        } else if (rest.size() > 1 && rest[0] == '.' && fo::is_digit(rest[1])) {
            rest.remove_prefix(std::min(rest.find_first_not_of("0123456789", 1), rest.size()));
        }
        if (rest == "Z") {
            return date + 'Z';
        }
        if (rest.starts_with('+') || rest.starts_with('-')) {
            const char sign = rest[0];
            if (!take_pair(rest, sign, 0, 23, date += sign) || !take_pair(rest, ':', 0, 59, date += '\'')) {
                return std::nullopt;
            }
            date += '\'';
        }
    }
    return rest.empty() ? std::optional(date) : std::nullopt;
}

} // namespace quoin::pdf
