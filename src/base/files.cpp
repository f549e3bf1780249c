#include "base/files.h"

#include "base/bounds.h"
#include "base/diagnostics.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

namespace quoin {
namespace {

namespace fs = std::filesystem;

/// Opening a pipe must not wait for a writer.
constexpr int reading = O_RDONLY | O_CLOEXEC | O_NONBLOCK;

/// Takes over the descriptor. If it is negative, `errno` says why.
std::string read_all(int descriptor, const std::string& path, const Limits& limits) {
    const auto failure = [&](const std::string& reason) { return Error("cannot read " + path + ": " + reason); };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(descriptor >= 0 ? ::fdopen(descriptor, "rb") : nullptr,
                                                               std::fclose);
    struct stat status{};
    if (!file || ::fstat(descriptor, &status) != 0) {
        throw failure(std::generic_category().message(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        throw failure("it is not a regular file");
    }
    if (static_cast<std::uint64_t>(status.st_size) > limits.input_bytes) {
        throw failure("it has " + more_than(limits, &Limits::input_bytes));
    }
    std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
    if (std::fread(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) {
        throw failure(std::ferror(file.get()) != 0 ? std::generic_category().message(errno) : "it ends early");
    }
    return bytes;
}

/// Fails if a part of the path has become a symbolic link since it was resolved.
int open_without_links(const fs::path& path) {
    int parent = AT_FDCWD;
    for (auto part = path.begin(); part != path.end() && parent != -1; ++part) {
        const int next = ::openat(parent, part->c_str(),
                                  (std::next(part) == path.end() ? reading : O_PATH | O_CLOEXEC) | O_NOFOLLOW);
        if (const int reason = errno; parent != AT_FDCWD) {
            ::close(parent);
            errno = reason;
        }
        parent = next;
    }
    return parent;
}

} // namespace

std::string read_file(const std::string& path, const Limits& limits) {
    return read_all(::open(path.c_str(), reading), path, limits);
}

Sandbox::Sandbox(const std::vector<std::string>& folders) {
    for (const std::string& folder : folders) {
        std::error_code error;
        if (!fs::is_directory(folders_.emplace_back(fs::canonical(folder, error)), error)) {
            throw Error("the sandbox " + folder + " is not a folder");
        }
    }
}

/// Empty if the sandbox does not hold the path. A way that leaves the sandbox and returns would tell whether the
/// folders on it exist, so a step back may be taken only from within it.
std::string Sandbox::resolved(const std::string& path) const {
    const auto within = [&](const fs::path& place) {
        std::error_code error;
        fs::path real = fs::canonical(place, error);
        const auto contains = [&](const fs::path& folder) {
            return std::mismatch(folder.begin(), folder.end(), real.begin(), real.end()).first == folder.end();
        };
        return std::ranges::any_of(folders_, contains) ? real : fs::path();
    };
    fs::path way;
    bool descended = false;
    for (const fs::path& part : fs::path(path)) {
        if (part == ".." && descended && within(way).empty()) {
            return {};
        }
        descended = part != ".." && (descended || part != ".");
        way /= part;
    }
    return within(path);
}

bool Sandbox::holds(const std::string& path) const {
    std::error_code error;
    return confines() ? !resolved(path).empty() : fs::exists(path, error);
}

void Sandbox::require(const std::string& path) const {
    if (confines() && !holds(path)) {
        throw Error("cannot read " + path + ": the sandbox has no such file");
    }
}

std::string Sandbox::read(const std::string& path, const Limits& limits) const {
    require(path);
    return confines() ? read_all(open_without_links(resolved(path)), path, limits) : read_file(path, limits);
}

} // namespace quoin
