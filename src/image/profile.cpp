#include "image/profile.h"

#include "image/bytes.h"

#include <algorithm>
#include <set>

namespace quoin::image {
namespace {

std::string name_of_space(int components) {
    return components == 1 ? "grey" : (components == 3 ? "RGB" : (components == 4 ? "CMYK" : "another colour space"));
}

/// Empty if the table of tags, or a tag, leaves the profile.
std::set<std::string_view> tags_of(std::string_view profile) {
    constexpr std::size_t table = 132;
    constexpr std::size_t entry_size = 12;
    const std::size_t end = table + (entry_size * big_endian(profile, table - 4));
    std::set<std::string_view> tags;
    for (std::size_t at = table; at < end; at += entry_size) {
        if (end > profile.size() ||
            std::size_t{big_endian(profile, at + 4)} + big_endian(profile, at + 8) > profile.size()) {
            return {};
        }
        tags.insert(profile.substr(at, 4));
    }
    return tags;
}

/// Whether it leads from the device's colours to real ones: by a table, or by curves and a matrix.
bool defines_colors(std::string_view profile, int components) {
    const std::set<std::string_view> tags = tags_of(profile);
    const auto has_all = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::all_of(names, [&](std::string_view name) { return tags.contains(name); });
    };
    return has_all({"A2B0"}) || (components == 1 && has_all({"kTRC"})) ||
           (components == 3 && has_all({"rXYZ", "gXYZ", "bXYZ", "rTRC", "gTRC", "bTRC"}));
}

} // namespace

int major_version_of(std::string_view profile) {
    return static_cast<int>(big_endian(profile, 8, 1));
}

std::string checked_profile(std::string profile, int components) {
    constexpr std::size_t least_size = 132;
    const std::size_t size = profile.size() >= least_size ? big_endian(profile, 0) : 0;
    if (size < least_size || size > profile.size() || profile.substr(36, 4) != "acsp") {
        throw Error("it is damaged");
    }
    profile.resize(size);
    const std::string device_class = profile.substr(12, 4);
    const std::string space = profile.substr(16, 4);
    const std::string connection_space = profile.substr(20, 4);
    if (const int version = major_version_of(profile); version < 2 || version > 4) {
        throw Error("PDF does not allow ICC version " + std::to_string(version));
    }
    if (device_class != "scnr" && device_class != "mntr" && device_class != "prtr" && device_class != "spac") {
        throw Error("PDF allows only profiles of scanners, monitors, printers and colour spaces");
    }
    const int own = space == "GRAY" ? 1 : (space == "RGB " ? 3 : (space == "CMYK" ? 4 : 0));
    if (own != components || own == 0) {
        throw Error("it is for " + name_of_space(own) + ", and the picture is in " + name_of_space(components));
    }
    if ((connection_space != "XYZ " && connection_space != "Lab ") || !defines_colors(profile, components)) {
        throw Error("it is damaged");
    }
    return profile;
}

} // namespace quoin::image
