#include "pdf/schemas.h"

#include "fo/words.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>
#include <utility>

namespace quoin::pdf {
namespace {

using Shape = XmpValue::Form;

constexpr XmpNamespace pdfa_schema{"pdfaSchema", "http://www.aiim.org/pdfa/ns/schema#"};
constexpr XmpNamespace pdfa_property{"pdfaProperty", "http://www.aiim.org/pdfa/ns/property#"};
constexpr XmpNamespace pdfa_type{"pdfaType", "http://www.aiim.org/pdfa/ns/type#"};
constexpr XmpNamespace pdfa_field{"pdfaField", "http://www.aiim.org/pdfa/ns/field#"};
constexpr XmpNamespace xmp_rights{"xmpRights", "http://ns.adobe.com/xap/1.0/rights/"};
constexpr XmpNamespace xmp_pages{"xmpTPg", "http://ns.adobe.com/xap/1.0/t/pg/"};
constexpr XmpNamespace photoshop{"photoshop", "http://ns.adobe.com/photoshop/1.0/"};
constexpr XmpNamespace resource_event{"stEvt", "http://ns.adobe.com/xap/1.0/sType/ResourceEvent#"};
constexpr XmpNamespace resource_ref{"stRef", "http://ns.adobe.com/xap/1.0/sType/ResourceRef#"};
constexpr XmpNamespace resource_version{"stVer", "http://ns.adobe.com/xap/1.0/sType/Version#"};
constexpr XmpNamespace job_fields{"stJob", "http://ns.adobe.com/xap/1.0/sType/Job#"};
constexpr XmpNamespace dimension_fields{"stDim", "http://ns.adobe.com/xap/1.0/sType/Dimensions#"};

struct Predefined {
    std::string_view owner; ///< the structure that has these fields; empty for properties
    XmpNamespace space;
    std::string_view names;
    std::string_view type;
    int first_part = 1; ///< of PDF/A: part 1 rests on the XMP of 2004, and the others on that of 2005
};

/// The schemas that describe documents. Those for cameras, sound and film are left out.
constexpr auto predefined = std::to_array<Predefined>({
    {"", dublin_core, "coverage identifier source", "text"},
    {"", dublin_core, "contributor language publisher relation subject type", "bag text"},
    {"", dublin_core, "creator", "seq text"},
    {"", dublin_core, "date", "seq date"},
    {"", dublin_core, "description rights title", "lang alt"},
    {"", dublin_core, "format", "mimetype"},
    {"", xmp_basic, "BaseURL CreatorTool Nickname", "text"},
    {"", xmp_basic, "Advisory Identifier", "bag text"},
    {"", xmp_basic, "CreateDate MetadataDate ModifyDate", "date"},
    {"", xmp_basic, "Label", "text", 2},
    {"", xmp_basic, "Rating", "integer", 2},
    {"", xmp_rights, "Certificate WebStatement", "text"},
    {"", xmp_rights, "Marked", "boolean"},
    {"", xmp_rights, "Owner", "bag text"},
    {"", xmp_rights, "UsageTerms", "lang alt"},
    {"", xmp_media, "DocumentID InstanceID LastURL ManageTo ManageUI Manager ManagerVariant", "text"},
    {"", xmp_media, "RenditionClass RenditionParams VersionID", "text"},
    {"", xmp_media, "DerivedFrom ManagedFrom RenditionOf", "resourceref"},
    {"", xmp_media, "History", "seq resourceevent"},
    {"", xmp_media, "SaveID", "integer"},
    {"", xmp_media, "Versions", "seq version"},
    {"", {"xmpBJ", "http://ns.adobe.com/xap/1.0/bj/"}, "JobRef", "bag job"},
    {"", xmp_pages, "MaxPageSize", "dimensions"},
    {"", xmp_pages, "NPages", "integer"},
    {"", xmp_pages, "PlateNames", "seq text", 2},
    {"", adobe_pdf, "Keywords PDFVersion Producer", "text"},
    {"", photoshop, "AuthorsPosition CaptionWriter Category City Country Credit Headline", "text"},
    {"", photoshop, "Instructions Source State TransmissionReference", "text"},
    {"", photoshop, "DateCreated", "date"},
    {"", photoshop, "SupplementalCategories", "bag text", 2},
    {"", photoshop, "Urgency", "integer"},
    {"resourceevent", resource_event, "action instanceID parameters softwareAgent", "text"},
    {"resourceevent", resource_event, "when", "date"},
    {"resourceref", resource_ref, "documentID instanceID manageTo manageUI manager managerVariant", "text"},
    {"resourceref", resource_ref, "renditionClass renditionParams versionID", "text"},
    {"version", resource_version, "comments modifier version", "text"},
    {"version", resource_version, "event", "resourceevent"},
    {"version", resource_version, "modifyDate", "date"},
    {"job", job_fields, "id name url", "text"},
    {"dimensions", dimension_fields, "h w", "real"},
    {"dimensions", dimension_fields, "unit", "text"},
});

constexpr std::string_view text_types = "text propername agentname rational renditionclass uri url locale xpath";

constexpr std::array<std::pair<std::string_view, Shape>, 3> array_types{
    {{"bag", Shape::bag}, {"seq", Shape::seq}, {"alt", Shape::alt}}};

/// For an array type such as `seq date`: its form, and the type of its items.
std::optional<std::pair<Shape, std::string_view>> as_array_type(std::string_view type) {
    for (const auto& [word, shape] : array_types) {
        if (type.substr(0, type.find(' ')) == word) {
            return std::pair(shape, type == word ? "text" : type.substr(word.size() + 1));
        }
    }
    return std::nullopt;
}

/// In lower case, and `text` for `Closed Choice of Text`.
std::string plain_type(std::string_view stated) {
    std::string type;
    const std::string lower = fo::lower_case(stated);
    for (const std::string_view word : fo::split_words(lower)) {
        if (!fo::is_among(word, "open closed choice of")) {
            type += (type.empty() ? "" : " ") + std::string(word);
        }
    }
    return type.empty() ? "text" : type;
}

bool is_numeral(std::string_view text, std::ptrdiff_t most_points) {
    text.remove_prefix(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
    return std::ranges::any_of(text, fo::is_digit) && std::ranges::count(text, '.') <= most_points &&
           text.find_first_not_of("0123456789.") == std::string_view::npos;
}

bool is_media_type(std::string_view text) {
    const auto is_allowed = [](char c) {
        return fo::is_letter(c) || fo::is_digit(c) || std::string_view("-+._/").find(c) != std::string_view::npos;
    };
    return std::ranges::all_of(text, is_allowed) && std::ranges::count(text, '/') == 1 && !text.starts_with('/') &&
           !text.ends_with('/');
}

bool fit_simple(std::string& text, std::string_view type) {
    if (type == "boolean") {
        const std::string word = fo::lower_case(text);
        text = word == "true" ? "True" : "False";
        return word == "true" || word == "false";
    }
    if (type == "integer" || type == "real") {
        return is_numeral(text, type == "real" ? 1 : 0);
    }
    if (type == "date") {
        return pdf_date(text).has_value();
    }
    return type == "mimetype" ? is_media_type(text) : fo::is_among(type, text_types);
}

/// A lone value becomes the only item.
void make_array(XmpValue& value, Shape shape) {
    if (!value.is_array()) {
        XmpValue item{.text = std::exchange(value.text, {}),
                      .form = value.form,
                      .parts = std::exchange(value.parts, {}),
                      .language = std::exchange(value.language, {})};
        value.parts.push_back(std::move(item));
    }
    value.form = shape;
}

/// Empty if the field is missing.
std::string_view field_text(const XmpValue& structure, const XmpNamespace& space, std::string_view name) {
    const XmpValue* field = structure.find(space, name);
    return field != nullptr ? field->text : std::string_view();
}

std::span<const XmpValue> field_items(const XmpValue& structure, const XmpNamespace& space, std::string_view name) {
    const XmpValue* field = structure.find(space, name);
    return field != nullptr && field->is_array() ? field->parts : std::span<const XmpValue>();
}

/// A structure of texts. A field that is required may still be empty.
XmpValue record(const XmpNamespace& space, std::initializer_list<std::pair<std::string_view, std::string_view>> texts) {
    XmpValue structure{.form = Shape::structure};
    for (const auto& [name, text] : texts) {
        structure.set({space, name, std::string(text)});
    }
    return structure;
}

/// The items of an array in a structure, which is added if need be.
std::vector<XmpValue>& array_in(XmpValue& structure, const XmpNamespace& space, std::string_view name, Shape shape) {
    if (structure.find(space, name) == nullptr) {
        structure.set({.space = space, .name = name, .form = shape});
    }
    return structure.find(space, name)->parts;
}

/// The extension schema for a namespace, which is added if need be.
XmpValue& schema_for(XmpValue& packet, const XmpNamespace& space, std::string_view title) {
    std::vector<XmpValue>& schemas = array_in(packet, pdfa_extension, "schemas", Shape::bag);
    for (XmpValue& schema : schemas) {
        if (field_text(schema, pdfa_schema, "namespaceURI") == space.uri) {
            return schema;
        }
    }
    return schemas.emplace_back(
        record(pdfa_schema, {{"schema", title}, {"namespaceURI", space.uri}, {"prefix", space.prefix}}));
}

/// The types of all properties and fields that a packet may use.
class Types {
public:
    explicit Types(int part) {
        for (const Predefined& row : predefined) {
            for (const std::string_view name : fo::split_words(row.first_part <= part ? row.names : "")) {
                add(row.owner, row.space.uri, name, row.type);
            }
        }
    }

    /// Learns an extension schema, and adds to `packet` as much of it as is sound, with all the fields it must have.
    void extend(const XmpValue& stated, XmpValue& packet) {
        const XmpNamespace space{field_text(stated, pdfa_schema, "prefix"),
                                 field_text(stated, pdfa_schema, "namespaceURI")};
        if (space.uri.empty()) {
            return;
        }
        XmpValue& schema = schema_for(packet, space, field_text(stated, pdfa_schema, "schema"));
        for (const XmpValue& type : field_items(stated, pdfa_schema, "valueType")) {
            array_in(schema, pdfa_schema, "valueType", Shape::seq).push_back(learn_structure(type, space.uri));
        }
        for (const XmpValue& property : field_items(stated, pdfa_schema, "property")) {
            const auto text = [&](std::string_view name) { return field_text(property, pdfa_property, name); };
            if (const std::string type = plain_type(text("valueType"));
                is_known(type, space.uri) && add("", space.uri, text("name"), type)) {
                array_in(schema, pdfa_schema, "property", Shape::seq)
                    .push_back(
                        record(pdfa_property, {{"name", text("name")},
                                               {"valueType", stated_type(text("valueType"))},
                                               {"category", text("category") == "internal" ? "internal" : "external"},
                                               {"description", text("description")}}));
            }
        }
    }

    /// Null if no schema has it. `owner` is the type of its structure.
    [[nodiscard]] const std::string* type_of(const XmpValue& value, std::string_view owner = {}) const {
        const auto found = types_.find({std::string(owner), std::string(value.space.uri), std::string(value.name)});
        return found != types_.end() ? &found->second : nullptr;
    }

    /// Gives the value the form of that type. Returns whether it can have it.
    bool fit(XmpValue& value, std::string_view type) const {
        if (type == "lang alt") {
            make_array(value, Shape::alt);
            for (XmpValue& item : value.parts) {
                item.language = item.language.empty() ? "x-default" : item.language;
            }
            return std::ranges::all_of(value.parts, [](const XmpValue& item) { return item.form == Shape::simple; });
        }
        if (const auto array = as_array_type(type)) {
            make_array(value, array->first);
            return std::ranges::all_of(value.parts, [&](XmpValue& item) { return fit(item, array->second); });
        }
        if (value.form == Shape::structure) {
            return !value.parts.empty() && std::ranges::all_of(value.parts, [&](XmpValue& field) {
                const std::string* field_type = type_of(field, type);
                return field_type != nullptr && fit(field, *field_type);
            });
        }
        return value.form == Shape::simple && fit_simple(value.text, type);
    }

private:
    static std::string_view stated_type(std::string_view type) { return type.empty() ? "Text" : type; }

    bool add(std::string_view owner, std::string_view uri, std::string_view name, std::string_view type) {
        return types_.try_emplace({std::string(owner), std::string(uri), std::string(name)}, type).second;
    }

    /// A schema's own structures count only within it.
    [[nodiscard]] bool is_known(std::string_view type, std::string_view schema) const {
        while (const auto array = as_array_type(type)) {
            type = array->second;
        }
        return type == "lang alt" || fo::is_among(type, text_types) ||
               fo::is_among(type, "boolean integer real date mimetype") ||
               std::ranges::count(predefined, type, &Predefined::owner) > 0 ||
               structures_.contains({std::string(schema), std::string(type)});
    }

    XmpValue learn_structure(const XmpValue& stated, std::string_view schema) {
        const auto text = [&](std::string_view name) { return field_text(stated, pdfa_type, name); };
        XmpValue structure = record(pdfa_type, {{"type", text("type")},
                                                {"namespaceURI", text("namespaceURI")},
                                                {"prefix", text("prefix")},
                                                {"description", text("description")}});
        std::vector<XmpValue>& fields = array_in(structure, pdfa_type, "field", Shape::seq);
        const std::string owner = plain_type(text("type"));
        for (const XmpValue& field : field_items(stated, pdfa_type, "field")) {
            const std::string_view name = field_text(field, pdfa_field, "name");
            const std::string_view type = stated_type(field_text(field, pdfa_field, "valueType"));
            if (is_known(plain_type(type), schema)) {
                add(owner, text("namespaceURI"), name, plain_type(type));
                fields.push_back(record(pdfa_field, {{"name", name},
                                                     {"valueType", type},
                                                     {"description", field_text(field, pdfa_field, "description")}}));
            }
        }
        if (!fields.empty()) {
            structures_.emplace(schema, owner);
        }
        return structure;
    }

    std::map<std::array<std::string, 3>, std::string> types_;  ///< by owner, namespace and name
    std::set<std::pair<std::string, std::string>> structures_; ///< the namespace of a schema, and a type of its own
};

} // namespace

void follow_schemas(XmpValue& packet, int part, Diagnostics& diagnostics) {
    XmpValue stated = std::exchange(packet, {.form = Shape::structure});
    Types types(part);
    for (const XmpValue& schema : field_items(stated, pdfa_extension, "schemas")) {
        types.extend(schema, packet);
    }
    for (XmpValue& property : stated.parts) {
        if (property.space.uri == pdfa_extension.uri) {
            continue;
        }
        const std::string* type = types.type_of(property);
        if (type != nullptr && types.fit(property, *type)) {
            packet.parts.push_back(std::move(property));
        } else {
            diagnostics.warn(property.position,
                             "the XMP property " + property.qualified_name() + " is left out of a PDF/A file, as " +
                                 (type != nullptr ? "its value is not of the type \"" + *type + '"'
                                                  : "no extension schema declares it with a known type"));
        }
    }
}

void declare_property(XmpValue& packet, const XmpNamespace& space, std::string_view name, std::string_view type) {
    std::vector<XmpValue>& properties =
        array_in(schema_for(packet, space, space.prefix), pdfa_schema, "property", Shape::seq);
    std::erase_if(properties, [&](const XmpValue& known) { return field_text(known, pdfa_property, "name") == name; });
    properties.push_back(
        record(pdfa_property, {{"name", name}, {"valueType", type}, {"category", "internal"}, {"description", name}}));
}

} // namespace quoin::pdf
