// Inputs that once crashed or hung Quoin, in a folder for each target. A name that ends in `.refused` is to give an
// error.
#include "base/files.h"
#include "fuzz/targets.h"

#include <doctest/doctest.h>

#include <filesystem>

TEST_CASE("each finding of the fuzzers ends in a result or a message") {
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(QUOIN_FINDINGS)) {
        if (const std::filesystem::path& path = entry.path(); entry.is_regular_file()) {
            const std::string error = quoin::fuzz::run(path.parent_path().filename().string(), quoin::read_file(path));
            CHECK_MESSAGE(error.empty() == (path.extension() != ".refused"), path.string(), ": ", error);
            ++count;
        }
    }
    CHECK(count > 0);
}
