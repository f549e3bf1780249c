// The conversions that need Little CMS. Profiles have been through `checked_profile`.
#pragma once

#include "image/plugin.h"

namespace quoin::image {

bool samples_to_srgb(std::string_view samples, std::string_view profile, Converted& result);
bool profile_to_version_2(std::string_view profile, Converted& result);

} // namespace quoin::image
