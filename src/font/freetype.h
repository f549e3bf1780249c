// For this module alone: FreeType's view of a font, and ownership of what the C libraries hand out.
#pragma once

#include <freetype/freetype.h>
#include <hb.h>
#include <memory>
#include <string_view>

namespace quoin::font {

template <auto Release>
struct Releaser {
    void operator()(auto* object) const { Release(object); }
};
template <class T, auto Release>
using Owned = std::unique_ptr<T, Releaser<Release>>;
using Blob = Owned<hb_blob_t, hb_blob_destroy>;

inline std::string_view bytes_of(const Blob& blob) {
    unsigned size = 0;
    const char* data = hb_blob_get_data(blob.get(), &size);
    return {data, size};
}

inline bool has_table(hb_face_t* face, const char* tag) {
    return !bytes_of(Blob(hb_face_reference_table(face, hb_tag_from_string(tag, -1)))).empty();
}

/// Each has a library of its own, since threads cannot share one.
class FreeTypeFace {
public:
    FreeTypeFace(Blob file, unsigned index) : file_(std::move(file)) {
        FT_Library library = nullptr;
        if (FT_Init_FreeType(&library) == 0) {
            library_.reset(library);
            const std::string_view bytes = bytes_of(file_);
            FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                               static_cast<FT_Long>(bytes.size()), index, &face_);
        }
    }

    /// Null if FreeType cannot read it.
    [[nodiscard]] FT_Face get() const { return face_; }

private:
    Blob file_;
    Owned<FT_LibraryRec_, FT_Done_FreeType> library_;
    FT_Face face_ = nullptr; ///< owned by the library
};

} // namespace quoin::font
