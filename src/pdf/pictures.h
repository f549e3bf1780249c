// The XObjects of a document's pictures (ISO 32000-1, 8.9 and 8.10). Each draws its picture in the unit square.
#pragma once

#include "area/area.h"
#include "base/workers.h"
#include "image/library.h"
#include "pdf/file.h"

#include "pdf/conformance.h"
#include <unordered_map>

namespace quoin::pdf {

class Pictures {
public:
    Pictures(image::Library* library, Diagnostics& diagnostics) : library_(library), diagnostics_(&diagnostics) {}

    /// Records the pictures in and below `area`. The order of these calls decides all numbering.
    void enter(const area::Area& area, File& file, Position position = {});
    /// Writes those entered since the last call.
    void write(File& file, Workers& workers, const Conformance& conformance);

    // Any number of threads may ask between calls of `enter`.
    [[nodiscard]] bool knows(const image::Picture& picture) const { return objects_.contains(&picture); }
    [[nodiscard]] bool knows_backdrop(const fo::Style& style) const { return backdrops_.contains(&style); }
    [[nodiscard]] ObjectId object(const image::Picture& picture) const { return objects_.at(&picture); }
    /// For a background that repeats: draws copies without end, rightwards and downwards from the unit square.
    [[nodiscard]] ObjectId tiling(const image::Picture& picture) const { return tilings_.at(&picture); }
    /// Null if the picture could not be read.
    [[nodiscard]] const image::Picture* backdrop(const fo::Style& style) const { return backdrops_.at(&style); }

private:
    void enter(const image::Picture& picture, File& file, Position position);
    void write_raster(File& file, const image::Picture& picture, const image::Raster& raster,
                      const Conformance& conformance);
    /// The colour space of the samples, or of their palette.
    std::string base_space(File& file, const image::Raster& raster, const Conformance& conformance);

    image::Library* library_;
    Diagnostics* diagnostics_;
    std::unordered_map<const image::Picture*, ObjectId> objects_;
    std::unordered_map<const image::Picture*, ObjectId> tilings_;
    std::unordered_map<const fo::Style*, const image::Picture*> backdrops_;
    std::vector<std::pair<const image::Picture*, Position>> unwritten_;
    std::unordered_map<std::string, ObjectId> profile_spaces_; ///< by the bytes of their ICC profiles
};

} // namespace quoin::pdf
