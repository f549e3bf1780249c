#include "pdf/colors.h"

#include "base/digest.h"

#include <utility>

namespace quoin::pdf {
namespace {

using fo::Keyword;
using fo::Property;

std::string_view intent_name(Keyword intent) {
    switch (intent) {
    case Keyword::perceptual: return "Perceptual";
    case Keyword::saturation: return "Saturation";
    case Keyword::absolute_colorimetric: return "AbsoluteColorimetric";
    case Keyword::relative_colorimetric: return "RelativeColorimetric";
    default: return {};
    }
}

/// At full tint a spot colour looks like its plain components, and at none like paper.
std::string separation(const Color& color) {
    const bool is_cmyk = color.space == Color::Space::cmyk;
    std::string full;
    for (std::size_t i = 0; i < (is_cmyk ? 4 : 3); ++i) {
        full += number(color.components[i]) + ' ';
    }
    return "[/Separation" + name(color.named->name) + (is_cmyk ? "/DeviceCMYK" : "/DeviceRGB") +
           dictionary({{"FunctionType", "2"},
                       {"Domain", "[0 1]"},
                       {"N", "1"},
                       {"C0", is_cmyk ? "[0 0 0 0]" : "[1 1 1]"},
                       {"C1", '[' + full + ']'}}) +
           ']';
}

} // namespace

int components_of_profile(std::string_view profile) {
    constexpr std::size_t header_size = 128;
    const std::string_view space =
        profile.size() >= header_size && profile.substr(36, 4) == "acsp" ? profile.substr(16, 4) : "";
    return space == "GRAY" ? 1 : (space == "RGB " ? 3 : (space == "CMYK" ? 4 : 0));
}

ObjectId add_profile(File& file, std::string_view profile) {
    return file.add_stream(deflate(profile), {{"N", std::to_string(components_of_profile(profile))}});
}

Colors::Colors(const fo::Node& root, const Resources& resources, Diagnostics& diagnostics) {
    const fo::Node* declarations = root.child(fo::Kind::declarations);
    for (const fo::Node& node : declarations != nullptr ? declarations->children : std::span<const fo::Node>()) {
        const std::string_view name =
            node.kind == fo::Kind::color_profile ? node.string(Property::color_profile_name) : "#";
        try {
            if (name.starts_with('#')) { // a pseudo-profile needs no file
                continue;
            }
            Profile profile{resources.read(node.string(Property::src)),
                            intent_name(node.style->keyword(Property::rendering_intent))};
            if (components_of_profile(profile.bytes) == 0) {
                throw Error("it is not an ICC profile for grey, RGB or CMYK");
            }
            profiles_.emplace(name, std::move(profile));
        } catch (const Error& error) {
            diagnostics.warn(node.position,
                             "the colour profile \"" + std::string(name) + "\" is not used: " + error.what());
        }
    }
}

std::string Colors::name_of(const Color& color) const {
    const NamedColor* named = color.named;
    const auto profile = named != nullptr ? profiles_.find(named->name) : profiles_.end();
    if (named == nullptr ||
        (!named->is_spot && (profile == profiles_.end() ||
                             std::cmp_not_equal(components_of_profile(profile->second.bytes), named->values.size())))) {
        return {};
    }
    Digest digest;
    digest.add(named->is_spot ? separation(color) : named->name);
    return 'C' + digest.letters(8);
}

std::string_view Colors::intent_of(const Color& color) const {
    return color.named->is_spot ? std::string_view() : profiles_.find(color.named->name)->second.intent;
}

ObjectId Colors::object(const Color& color, File& file) {
    const auto [known, is_new] = objects_.try_emplace(name_of(color));
    if (is_new) {
        known->second = file.add_text(
            color.named->is_spot
                ? separation(color)
                : "[/ICCBased " + reference(add_profile(file, profiles_.at(color.named->name).bytes)) + ']');
    }
    return known->second;
}

} // namespace quoin::pdf
