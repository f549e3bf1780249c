#include "image/module/color.h"

#include <lcms2.h>
#include <memory>

namespace quoin::image {
namespace {

using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;

Profile open_profile(std::string_view bytes) {
    return {cmsOpenProfileFromMem(bytes.data(), static_cast<cmsUInt32Number>(bytes.size())), cmsCloseProfile};
}

bool refuse(const char* reason, Converted& result) {
    result.bytes = reason;
    return false;
}

} // namespace

bool samples_to_srgb(std::string_view samples, std::string_view profile, Converted& result) {
    const Profile from = open_profile(profile);
    const Profile to(cmsCreate_sRGBProfile(), cmsCloseProfile);
    if (!from || !to) {
        return refuse("it is damaged", result);
    }
    const cmsUInt32Number layout = cmsFormatterForColorspaceOfProfile(from.get(), 1, FALSE);
    const std::unique_ptr<void, decltype(&cmsDeleteTransform)> transform(
        cmsCreateTransform(from.get(), layout, to.get(), TYPE_RGB_8, INTENT_RELATIVE_COLORIMETRIC,
                           cmsFLAGS_BLACKPOINTCOMPENSATION),
        cmsDeleteTransform);
    if (!transform) {
        return refuse("it is damaged", result);
    }
    const std::size_t pixels = samples.size() / T_CHANNELS(layout);
    result.bytes.resize(pixels * 3);
    cmsDoTransform(transform.get(), samples.data(), result.bytes.data(), static_cast<cmsUInt32Number>(pixels));
    return true;
}

/// Little CMS writes each tag in the type that the profile's version has for it, so a formula becomes a table.
bool profile_to_version_2(std::string_view profile, Converted& result) {
    const Profile from = open_profile(profile);
    const Profile to(cmsCreateProfilePlaceholder(nullptr), cmsCloseProfile);
    if (!from || !to || cmsIsMatrixShaper(from.get()) == FALSE || cmsIsTag(from.get(), cmsSigAToB0Tag) != FALSE) {
        return refuse("it cannot be written in version 2", result);
    }
    cmsSetProfileVersion(to.get(), 2.1);
    cmsSetDeviceClass(to.get(), cmsSigDisplayClass);
    cmsSetColorSpace(to.get(), cmsGetColorSpace(from.get()));
    cmsSetPCS(to.get(), cmsGetPCS(from.get()));
    for (const cmsTagSignature tag : {cmsSigProfileDescriptionTag, cmsSigCopyrightTag, cmsSigMediaWhitePointTag,
                                      cmsSigRedColorantTag, cmsSigGreenColorantTag, cmsSigBlueColorantTag,
                                      cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag, cmsSigGrayTRCTag}) {
        if (const void* value = cmsReadTag(from.get(), tag)) {
            cmsWriteTag(to.get(), tag, value);
        }
    }
    cmsUInt32Number size = 0;
    cmsSaveProfileToMem(to.get(), nullptr, &size);
    result.bytes.resize(size);
    if (size == 0 || cmsIsMatrixShaper(to.get()) == FALSE ||
        cmsSaveProfileToMem(to.get(), result.bytes.data(), &size) == FALSE) {
        return refuse("it is damaged", result);
    }
    // The original's date replaces the present one, so that the bytes are the same in every run.
    constexpr std::size_t date = 24;
    constexpr std::size_t date_size = 12;
    result.bytes.replace(date, date_size, profile.substr(date, date_size));
    return true;
}

} // namespace quoin::image
