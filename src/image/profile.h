// The ICC profiles of pictures (ICC.1, clause 7).
#pragma once

#include <string>
#include <string_view>

namespace quoin::image {

/// No profile in use comes near this, and a packed one must not grow without end.
constexpr std::size_t largest_profile = 32'000'000;

/// The profile without any padding. Throws `Error`, with the reason, unless PDF can use it for colours of that many
/// components (ISO 32000-1, 8.6.5.5).
std::string checked_profile(std::string profile, int components);

/// Of a checked profile: 2 or 4.
int major_version_of(std::string_view profile);

} // namespace quoin::image
