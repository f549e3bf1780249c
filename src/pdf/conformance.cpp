#include "pdf/conformance.h"

#include "base/files.h"
#include "pdf/colors.h"
#include "text/unicode.h"

#include <filesystem>

namespace quoin::pdf {
namespace {

constexpr const char* srgb_path = "/usr/share/color/icc/sRGB.icc";
// Places in the header of an ICC profile
constexpr std::size_t major_version = 8;
constexpr std::size_t device_class = 12;

} // namespace

Conformance::Conformance(Standards standards, File& file) : standards_(std::move(standards)) {
    standards_.tagged = standards_.tagged || standards_.pdf_ua;
    if (standards_.pdf_a < 0 || standards_.pdf_a > 3) {
        throw Error("PDF/A has the parts 1 to 3");
    }
    if (standards_.pdf_a == 1 && standards_.pdf_x) {
        refuse("they rest on different versions of PDF");
    }
    if (binds_color()) {
        file.conform(standards_.pdf_a == 1 ? 4 : (standards_.pdf_x ? 6 : 7));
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
    if (profile[major_version] > (standards_.pdf_a == 1 ? 2 : 4) && binds_color()) {
        refuse("the ICC version of " + path + " is too new");
    }
    return profile;
}

void Conformance::add_intent(File& file) {
    const std::string path = standards_.output_intent.empty() ? srgb_path : standards_.output_intent;
    const std::string profile = read_profile(path);
    const std::string device = profile.substr(device_class, 4);
    if (binds_color() && device != "prtr" && (standards_.pdf_x || device != "mntr")) {
        refuse("it needs the ICC profile of a printing condition; name one with --output-intent");
    }
    components_ = components_of_profile(profile);
    if (components_ != 3 && binds_color()) {
        default_rgb_ = file.add_text("[/ICCBased " + reference(add_profile(file, read_profile(srgb_path))) + ']');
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
        refuse(subject + " has " + (usage.transparency ? "transparency" : usage.recent) + ", which PDF/A-2b allows",
               position);
    }
    if (binds_color() && usage.cmyk && !prints_cmyk()) {
        refuse(subject + " has CMYK colour; name a CMYK profile with --output-intent", position);
    }
}

void Conformance::refuse(const std::string& cause, Position position) const {
    std::string names;
    for (const auto& [claimed, name] :
         {std::pair(standards_.pdf_a != 0, "PDF/A-" + std::to_string(standards_.pdf_a) + 'b'),
          {standards_.pdf_x, "PDF/X-4"},
          {standards_.pdf_ua, "PDF/UA-1"}}) {
        names += !claimed ? "" : (names.empty() ? "" : " and ") + name;
    }
    throw Error("the file cannot meet " + names + ": " + cause, position);
}

} // namespace quoin::pdf
