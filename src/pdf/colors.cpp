#include "pdf/colors.h"

#include "base/digest.h"
#include "pdf/conformance.h"

#include <algorithm>
#include <cmath>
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

float tint_of(const Color& color) {
    return color.named->values.front();
}

/// The look of a spot colour's ink at full tint. CMYK numbers state that. RGB numbers stand in for the colour as it
/// is tinted (XSL 5.10.2), unless they are too dark for any ink at that tint.
std::array<float, 4> solid_look(const Color& color) {
    constexpr float rounding = 0.02F;
    if (color.space == Color::Space::cmyk || tint_of(color) <= 0 || tint_of(color) >= 1) {
        return color.components;
    }
    std::array<float, 4> solid{};
    for (std::size_t i = 0; i < 3; ++i) {
        const float value = 1 - ((1 - color.components[i]) / tint_of(color));
        if (value < -rounding) {
            return color.components;
        }
        solid[i] = std::max(value, 0.0F);
    }
    return solid;
}

/// Whether two uses at one tint give their ink different looks.
bool disagree(const Color& a, const Color& b) {
    return a.space == b.space && a.components != b.components &&
           (a.space == Color::Space::cmyk || tint_of(a) == tint_of(b));
}

/// With no tint it looks like paper.
std::string separation(const Color& color) {
    const bool is_cmyk = color.space == Color::Space::cmyk;
    std::string full;
    for (std::size_t i = 0; i < (is_cmyk ? 4 : 3); ++i) {
        full += number(solid_look(color)[i]) + ' ';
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

Colors::Colors(const fo::Node& root, const Resources& resources, Diagnostics& diagnostics)
    : diagnostics_(&diagnostics) {
    const fo::Node* declarations = root.child(fo::Kind::declarations);
    for (const fo::Node& node : declarations != nullptr ? declarations->children : std::span<const fo::Node>()) {
        const std::string_view name =
            node.kind == fo::Kind::color_profile ? node.string(Property::color_profile_name) : "#";
        try {
            if (name.starts_with('#')) { // a pseudo-profile needs no file
                continue;
            }
            Profile profile{resources.read(node.string(Property::src)),
                            intent_name(node.style->keyword(Property::rendering_intent)), node.position};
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
    // Each look and tint of an ink has its own name, so that `enter` is told of them all.
    digest.add(named->is_spot ? separation(color) + number(tint_of(color)) : named->name);
    return 'C' + digest.letters(8);
}

std::string_view Colors::intent_of(const Color& color) const {
    return color.named->is_spot ? std::string_view() : profiles_.find(color.named->name)->second.intent;
}

void Colors::enter(const Color& color, const Conformance& conformance) {
    const std::string& name = color.named->name;
    if (!color.named->is_spot) {
        const Profile& profile = profiles_.at(name);
        conformance.check_profile(profile.bytes, "the colour profile \"" + name + '"', profile.position);
        return;
    }
    Color& model = inks_.try_emplace(name, color).first->second;
    if (disagree(model, color) && diagnostics_ != nullptr) {
        diagnostics_->warn({},
                           "the spot colour \"" + name + "\" is given several looks, but one ink can have only one");
    }
    // A look in CMYK says most about an ink, and after that the fullest tint.
    const auto rank = [](const Color& use) { return std::pair(use.space == Color::Space::cmyk, tint_of(use)); };
    if (rank(color) > rank(model)) {
        model = color;
    }
}

ObjectId Colors::object(const Color& color, File& file) {
    const std::string& name = color.named->name;
    if (color.named->is_spot) {
        return file.ink(name, [&] { return separation(inks_.at(name)); });
    }
    const auto [known, is_new] = profile_spaces_.try_emplace(name);
    if (is_new) {
        known->second = file.add_text("[/ICCBased " + reference(add_profile(file, profiles_.at(name).bytes)) + ']');
    }
    return known->second;
}

} // namespace quoin::pdf
