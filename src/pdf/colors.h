// Spot colours, and colours in the profiles of fo:color-profile (ISO 32000-1, 8.6.5.5 and 8.6.6.4).
#pragma once

#include "base/color.h"
#include "base/resources.h"
#include "fo/node.h"
#include "pdf/file.h"

#include <map>

namespace quoin::pdf {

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
    /// Writes the space on first use.
    ObjectId object(const Color& color, File& file);

private:
    struct Profile {
        std::string bytes;
        std::string_view intent;
    };

    std::map<std::string, Profile, std::less<>> profiles_;
    std::map<std::string, ObjectId> objects_;
};

} // namespace quoin::pdf
