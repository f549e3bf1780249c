// Font files: tells their formats apart, and gives the usable ones to HarfBuzz.
#pragma once

#include <optional>
#include <string>

struct hb_face_t;

namespace quoin::font {

/// A face of a TrueType, OpenType, WOFF or WOFF2 file, which the caller destroys. For any other file it throws `Error`
/// with the path, the name of the format and the cure.
hb_face_t* read_face(const std::string& path, int index);

/// The words of that error, if the first bytes of the file show that it cannot be used.
std::optional<std::string> foreign_format(const std::string& path);

/// The name of the table in which a face keeps glyphs as pictures or in colour, or nothing.
std::string_view picture_table(hb_face_t* face);

} // namespace quoin::font
