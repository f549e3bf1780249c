#include "xml/prolog.h"

#include "xml/document.h"
#include "xml/encoding.h"
#include "xml/expat_parser.h"

#include <climits>

namespace quoin::xml {

std::vector<StyleSheetLink> style_sheet_links(std::string_view bytes, const Limits& limits) {
    Diagnostics ignored;
    std::string converted;
    const std::string_view text = to_utf8(bytes, converted, ignored);
    if (text.find("<?xml-stylesheet") == std::string_view::npos) {
        return {};
    }
    struct State {
        ExpatParser parser = adopt(XML_ParserCreate("UTF-8"));
        std::vector<std::string> instructions;
    } state;
    XML_SetUserData(state.parser.get(), &state);
    XML_SetProcessingInstructionHandler(state.parser.get(), [](void* data, const char* target, const char* content) {
        if (std::string_view(target) == "xml-stylesheet") {
            static_cast<State*>(data)->instructions.emplace_back(content);
        }
    });
    XML_SetStartElementHandler(state.parser.get(), [](void* data, const char*, const char**) {
        XML_StopParser(static_cast<State*>(data)->parser.get(), XML_FALSE);
    });
    XML_Parse(state.parser.get(), text.data(), static_cast<int>(std::min<std::size_t>(text.size(), INT_MAX)),
              XML_FALSE);

    std::vector<StyleSheetLink> links;
    for (const std::string& instruction : state.instructions) {
        // Its content is written as attributes are.
        const Document element = parse("<link " + instruction + "/>", ignored, limits);
        const auto value = [&](std::string_view name) {
            return std::string(element.root().attribute(name).value_or(""));
        };
        links.push_back({value("href"), value("type"), value("media"), value("alternate") == "yes"});
    }
    return links;
}

} // namespace quoin::xml
