#include "pdf/conformance.h"

#include "base/files.h"
#include "base/folders.h"
#include "pdf/capacity.h"
#include "pdf/colors.h"
#include "text/unicode.h"

#include <filesystem>

namespace quoin::pdf {
namespace {

// Places in the header of an ICC profile
constexpr std::size_t major_version = 8;
constexpr std::size_t device_class = 12;

/// The size that the header of a profile states.
std::size_t stated_size(std::string_view profile) {
    std::size_t size = 0;
    for (const char byte : profile.substr(0, 4)) {
        size = (size * 256) + static_cast<unsigned char>(byte);
    }
    return size;
}

/// Where icc-profiles-free, OpenICC, colord and Ghostscript put theirs, and last that of macOS.
std::vector<std::filesystem::path> installed_srgb_profiles() {
    std::vector<std::filesystem::path> paths;
    for (const std::filesystem::path& folder : data_folders("")) {
        for (const char* name :
             {"color/icc/sRGB.icc", "icc/sRGB.icc", "color/icc/OpenICC/sRGB.icc", "color/icc/ghostscript/srgb.icc",
              "ghostscript/iccprofiles/srgb.icc", "color/icc/colord/sRGB.icc"}) {
            paths.push_back(folder / name);
        }
    }
    paths.emplace_back("/System/Library/ColorSync/Profiles/sRGB Profile.icc");
    std::erase_if(paths, [](const std::filesystem::path& path) {
        std::error_code ignored;
        return !std::filesystem::is_regular_file(path, ignored);
    });
    return paths;
}

std::string pdf_a_name(const Standards& standards) {
    const PdfALevel level = standards.pdf_a_level;
    return "PDF/A-" + std::to_string(standards.pdf_a) +
           (level == PdfALevel::a ? 'a' : (level == PdfALevel::u ? 'u' : 'b'));
}

} // namespace

Conformance::Conformance(Standards standards, File& file) : standards_(std::move(standards)) {
    standards_.tagged =
        standards_.tagged || standards_.pdf_ua || (standards_.pdf_a != 0 && standards_.pdf_a_level == PdfALevel::a);
    if (standards_.pdf_a < 0 || standards_.pdf_a > 3) {
        throw Error("PDF/A has the parts 1 to 3");
    }
    if (standards_.pdf_a == 1 && standards_.pdf_a_level == PdfALevel::u) {
        throw Error("PDF/A-1 has only the levels a and b");
    }
    if (standards_.pdf_a == 1 && standards_.pdf_x) {
        refuse("they rest on different versions of PDF");
    }
    if (binds_color()) {
        file.conform(standards_.pdf_a == 1 ? 4 : (standards_.pdf_x ? 6 : 7));
    }
    if (standards_.pdf_a != 0) {
        file.watch([this](std::string_view syntax) {
            if (const std::string excess = oversized_in(syntax); !excess.empty()) {
                refuse("it has " + excess);
            }
        });
    }
    if (binds_color() || !standards_.output_intent.empty()) {
        add_intent(file);
    }
}

std::string Conformance::read_profile(const std::string& path) const {
    std::string profile = read_file(path);
    if (components_of_profile(profile) == 0) {
        throw Error(path + " is not an ICC profile for grey, RGB or CMYK");
    }
    check_profile(profile, path, {});
    return profile;
}

void Conformance::check_profile(std::string_view profile, const std::string& subject, Position position) const {
    if (!binds_color()) {
        return;
    }
    if (static_cast<unsigned char>(profile[major_version]) > (standards_.pdf_a == 1 ? 2 : 4)) {
        refuse("the ICC version of " + subject + " is too new", position);
    }
    if (stated_size(profile) > profile.size()) {
        refuse(subject + " is cut short", position);
    }
    if (const std::string_view device = profile.substr(device_class, 4);
        device != "prtr" && device != "mntr" && device != "scnr" && device != "spac") {
        refuse(subject + " describes neither a device nor a colour space", position);
    }
}

std::string Conformance::oversized_in(std::string_view syntax) const {
    return standards_.pdf_a != 0 ? find_oversized(syntax, standards_.pdf_a) : "";
}

std::string Conformance::srgb_path() const {
    if (!standards_.srgb_profile.empty()) {
        if (components_of_profile(read_file(standards_.srgb_profile)) != 3) {
            throw Error(standards_.srgb_profile + " is not an ICC profile for RGB");
        }
        return standards_.srgb_profile;
    }
    for (const std::filesystem::path& path : installed_srgb_profiles()) {
        const std::string profile = read_file(path);
        if (components_of_profile(profile) == 3 && (standards_.pdf_a != 1 || profile[major_version] <= 2)) {
            return path;
        }
    }
    refuse("no ICC profile for sRGB is installed; install one, such as icc-profiles-free, or name it with "
           "--srgb-profile");
}

void Conformance::add_intent(File& file) {
    const std::string path = standards_.output_intent.empty() ? srgb_path() : standards_.output_intent;
    const std::string profile = read_profile(path);
    const std::string device = profile.substr(device_class, 4);
    if (binds_color() && device != "prtr" && (standards_.pdf_x || device != "mntr")) {
        refuse("it needs the ICC profile of a printing condition; name one with --output-intent");
    }
    components_ = components_of_profile(profile);
    if (components_ != 3 && binds_color()) {
        default_rgb_ = file.add_text("[/ICCBased " + reference(add_profile(file, read_profile(srgb_path()))) + ']');
    }
    const std::string stream = reference(add_profile(file, profile));
    const std::string condition = text_string(text::to_utf16(std::filesystem::path(path).stem().string()));
    const auto intent = [&](const char* kind) {
        return dictionary({{"Type", "/OutputIntent"},
                           {"S", kind},
                           {"OutputConditionIdentifier", condition},
                           {"Info", condition},
                           {"DestOutputProfile", stream}});
    };
    file.set(file.catalog(),
             {{"OutputIntents", '[' + (standards_.pdf_a != 0 ? intent("/GTS_PDFA1") : "") +
                                    (standards_.pdf_x || standards_.pdf_a == 0 ? intent("/GTS_PDFX") : "") + ']'}});
}

void Conformance::check(const Usage& usage, const std::string& subject, Position position) const {
    if (claims_any() && !usage.forbidden.empty()) {
        refuse(subject + " has " + usage.forbidden, position);
    }
    if (standards_.pdf_a == 1 && (usage.transparency || !usage.recent.empty())) {
        refuse(subject + " has " + (usage.transparency ? "transparency" : usage.recent) + ", which PDF/A-2 allows",
               position);
    }
    if (binds_color() && usage.cmyk && !prints_cmyk()) {
        refuse(subject + " has CMYK colour; name a CMYK profile with --output-intent", position);
    }
}

void Conformance::refuse(const std::string& cause, Position position) const {
    std::string names;
    for (const auto& [claimed, name] : {std::pair(standards_.pdf_a != 0, pdf_a_name(standards_)),
                                        {standards_.pdf_x, "PDF/X-4"},
                                        {standards_.pdf_ua, "PDF/UA-1"}}) {
        names += !claimed ? "" : (names.empty() ? "" : " and ") + name;
    }
    throw Error("the file cannot meet " + names + ": " + cause, position);
}

} // namespace quoin::pdf
