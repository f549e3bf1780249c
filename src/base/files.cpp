#include "base/files.h"

#include "base/diagnostics.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

namespace quoin {

std::string read_file(const std::string& path) {
    const auto failure = [&](std::error_code code) { return Error("cannot read " + path + ": " + code.message()); };
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error); // fails for devices and pipes
    if (error) {
        throw failure(error);
    }
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    std::string bytes(file ? size : 0, '\0');
    if (!file || std::fread(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) {
        throw failure({errno, std::generic_category()});
    }
    return bytes;
}

} // namespace quoin
