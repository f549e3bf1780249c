// Spot colours, and colours in the profiles of fo:color-profile (ISO 32000-1, 8.6.5.5 and 8.6.6.4).
#pragma once

#include "base/color.h"
#include "base/resources.h"
#include "fo/node.h"
#include "pdf/file.h"

#include <map>

namespace quoin::pdf {

class Conformance;

/// The number of components of an ICC profile, or zero if it is none.
int components_of_profile(std::string_view profile);
ObjectId add_profile(File& file, std::string_view profile);

class Colors {
public:
    Colors() = default;
    Colors(const fo::Node& root, const Resources& resources, Diagnostics& diagnostics);

    /// The name of the colour's space in a resource dictionary; empty if its plain components have to serve.
    [[nodiscard]] std::string name_of(const Color& color) const;
    [[nodiscard]] std::string_view intent_of(const Color& color) const;
    /// Notes a use of the colour. Pages come in order.
    void enter(const Color& color, const Conformance& conformance);
    /// Writes the space on first request. All uses must be entered by then.
    ObjectId object(const Color& color, File& file);

private:
    struct Profile {
        std::string bytes;
        std::string_view intent;
        Position position;
    };

    std::map<std::string, Profile, std::less<>> profiles_;
    /// A file has one tint transform for each ink (ISO 19005-2, 6.2.4.4). This is the use that it follows.
    std::map<std::string, Color> inks_;
    std::map<std::string, ObjectId> profile_spaces_;
    Diagnostics* diagnostics_ = nullptr;
};

} // namespace quoin::pdf
