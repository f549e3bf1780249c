#include "driver/fonts.h"

#include <algorithm>
#include <filesystem>

namespace quoin {

Fonts::Fonts(FontSetup setup) : state_(std::make_unique<State>(std::move(setup))) {}

Fonts::~Fonts() = default;

std::optional<Fonts::Face> Fonts::resolve(const std::string& family, int weight, bool italic) {
    const auto match = state_->catalog.find(family, {weight, italic ? font::Slant::italic : font::Slant::upright});
    return match ? std::optional(Face{match->face->postscript_name(), match->face->location().path}) : std::nullopt;
}

std::string Fonts::absence(const std::string& family) {
    return family + ' ' + state_->catalog.refusal(family).value_or("is not installed");
}

std::vector<std::string> Fonts::families() {
    return state_->catalog.families();
}

std::shared_ptr<Fonts> fonts_for(const Source& source, const Options& options, Diagnostics& diagnostics) {
    const FontSetup& given = options.fonts ? options.fonts->state().setup : options.font_setup;
    if (options.fonts && std::ranges::none_of(given.named, &FontSetup::Named::beside_document)) {
        return options.fonts;
    }
    FontSetup setup = given;
    setup.named.clear();
    for (FontSetup::Named named : given.named) {
        if (named.beside_document) {
            const std::string fault =
                "there is no font at \"" + named.path + "\", from the folder of the configuration or of the document";
            named.path = std::filesystem::path(source.path).parent_path() / named.path;
            // In a sandbox it is refused later, in words that do not tell whether it exists.
            if (std::error_code error; options.sandbox.empty() && !std::filesystem::exists(named.path, error)) {
                if (setup.strict) {
                    throw Error(fault);
                }
                diagnostics.warn({}, fault);
                continue;
            }
        }
        setup.named.push_back(std::move(named));
    }
    return std::make_shared<Fonts>(std::move(setup));
}

} // namespace quoin
