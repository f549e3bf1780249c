// What PDF/A (ISO 19005), PDF/X-4 (ISO 15930-7) and PDF/UA-1 (ISO 14289-1) allow a file to hold.
#pragma once

#include "base/diagnostics.h"
#include "pdf/file.h"
#include "quoin/quoin.h"

namespace quoin::pdf {

/// What a page or a picture makes use of.
struct Usage {
    bool cmyk = false; ///< as device colour
    bool transparency = false;
    std::string forbidden; ///< by all the standards, in words
    std::string recent;    ///< beyond PDF/A-1, in words
};

class Conformance {
public:
    /// Sets the file's version and writes its output intent. Throws `Error` if the standards cannot be met together.
    /// Later the file throws if it is given a value that is too large.
    Conformance(Standards standards, File& file);
    Conformance(const Conformance&) = delete;
    Conformance& operator=(const Conformance&) = delete;

    [[nodiscard]] const Standards& standards() const { return standards_; }
    [[nodiscard]] bool claims_any() const { return binds_color() || standards_.pdf_ua; }
    [[nodiscard]] bool prints_cmyk() const { return components_ == 4; }
    /// The sRGB space, if the output intent leaves DeviceRGB undefined.
    [[nodiscard]] std::optional<ObjectId> default_rgb() const { return default_rgb_; }

    /// Throws `Error` if `subject`, such as "this picture", uses what it may not.
    void check(const Usage& usage, const std::string& subject, Position position) const;
    /// The same for an ICC profile that is to define colours.
    void check_profile(std::string_view profile, const std::string& subject, Position position) const;
    /// What is too large for the standards in an object or a content stream, in words. Empty if nothing is.
    [[nodiscard]] std::string oversized_in(std::string_view syntax) const;
    [[noreturn]] void refuse(const std::string& cause, Position position = {}) const;

private:
    [[nodiscard]] bool binds_color() const { return standards_.pdf_a != 0 || standards_.pdf_x; }
    [[nodiscard]] std::string read_profile(const std::string& path) const;
    [[nodiscard]] std::string srgb_path() const;
    void add_intent(File& file);

    Standards standards_;
    int components_ = 0; ///< of the output intent
    std::optional<ObjectId> default_rgb_;
};

} // namespace quoin::pdf
