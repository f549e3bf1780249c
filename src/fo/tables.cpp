// Look-ups in the tables of objects, properties and keywords.
#include "fo/kind.h"
#include "fo/property.h"
#include "fo/words.h"

#include <array>
#include <unordered_map>

namespace quoin::fo {
namespace {

struct KindRow {
    std::string_view identifier;
    Level level;
    bool takes_text;
    bool reference_area;
};

constexpr std::array kind_rows{
#define QUOIN_KIND(name, level, text, reference) KindRow{#name, Level::level, text, reference},
#include "fo/kinds.inc"
#undef QUOIN_KIND
    KindRow{"#text", Level::inline_level, false, false},
    KindRow{"#foreign", Level::neutral, false, false},
};

struct PropertyRow {
    std::string_view identifier;
    Type type;
    Scope scope;
    std::string_view initial;
    std::string_view keywords;
};

constexpr std::array<PropertyRow, property_count> property_rows{{
#define QUOIN_PROPERTY(name, type, scope, initial, keywords) {#name, Type::type, Scope::scope, initial, keywords},
#include "fo/properties.inc"
#undef QUOIN_PROPERTY
}};

struct KeywordRow {
    std::string_view identifier;
};

constexpr auto keyword_rows = std::to_array<KeywordRow>({
    {""},
#define QUOIN_KEYWORD(name) {#name},
#include "fo/keywords.inc"
#undef QUOIN_KEYWORD
});

/// The names of an enumeration, both ways.
template <class Enum>
class Names {
public:
    explicit Names(const auto& rows) {
        names_.reserve(rows.size()); // the keys below point into the strings
        for (const auto& row : rows) {
            const auto value = static_cast<Enum>(names_.size());
            values_.emplace(names_.emplace_back(name_from_identifier(row.identifier)), value);
        }
    }
    [[nodiscard]] std::string_view name(Enum value) const { return names_[static_cast<std::size_t>(value)]; }
    [[nodiscard]] std::optional<Enum> find(std::string_view name) const {
        const auto found = values_.find(name);
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    std::vector<std::string> names_;
    std::unordered_map<std::string_view, Enum> values_;
};

const Names<Kind>& kind_names() {
    static const Names<Kind> names(kind_rows);
    return names;
}

const Names<Property>& property_names() {
    static const Names<Property> names(property_rows);
    return names;
}

const Names<Keyword>& keyword_names() {
    static const Names<Keyword> names(keyword_rows);
    return names;
}

std::vector<PropertyFacts> gather_facts() {
    std::vector<PropertyFacts> facts;
    facts.reserve(property_count);
    for (const PropertyRow& row : property_rows) {
        facts.push_back({name_of(static_cast<Property>(facts.size())), row.type, row.scope, row.initial, {}});
        for (const std::string_view word : split_words(row.keywords)) {
            facts.back().keywords.push_back(keyword_names().find(word).value_or(Keyword::not_a_keyword));
        }
    }
    return facts;
}

} // namespace

std::string_view name_of(Kind kind) {
    return kind_names().name(kind);
}

Level level_of(Kind kind) {
    return kind_rows[static_cast<std::size_t>(kind)].level;
}

bool takes_text(Kind kind) {
    return kind_rows[static_cast<std::size_t>(kind)].takes_text;
}

bool generates_reference_area(Kind kind) {
    return kind_rows[static_cast<std::size_t>(kind)].reference_area;
}

std::optional<Kind> find_kind(std::string_view name) {
    return kind_names().find(name);
}

const PropertyFacts& facts_of(Property property) {
    static const std::vector<PropertyFacts> facts = gather_facts();
    return facts[static_cast<std::size_t>(property)];
}

std::string_view name_of(Property property) {
    return property_names().name(property);
}

std::string_view name_of(Keyword keyword) {
    return keyword_names().name(keyword);
}

std::optional<Property> find_property(std::string_view name) {
    return property_names().find(name);
}

Keyword find_keyword(Property property, std::string_view name) {
    for (const Keyword keyword : facts_of(property).keywords) {
        if (name_of(keyword) == name) {
            return keyword;
        }
    }
    return Keyword::not_a_keyword;
}

} // namespace quoin::fo
