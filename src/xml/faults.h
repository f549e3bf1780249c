// Words for what is wrong with ill-formed XML: the cause, and the cure. Private to this module.
#pragma once

#include "base/diagnostics.h"

#include <expat.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace quoin::xml {

/// The replacement text of each declared general entity.
using Entities = std::map<std::string, std::string, std::less<>>;

struct UndefinedEntity {
    std::string_view name;
    std::size_t offset = 0; ///< of the reference in the markup that leads to it
};

/// The first undefined entity that `markup` refers to, directly or through other entities.
std::optional<UndefinedEntity> find_undefined_entity(std::string_view markup, const Entities& entities);

std::string undefined_entity_message(std::string_view name);

struct OpenElement {
    std::string qualified_name;
    std::uint32_t line = 0;
};

/// Where Expat gave up.
struct Fault {
    XML_Error code = XML_ERROR_NONE;
    std::string_view text; ///< the whole document
    std::size_t offset = 0;
    std::optional<OpenElement> open_element;
};

Error explain(const Fault& fault, const Entities& entities);

} // namespace quoin::xml
