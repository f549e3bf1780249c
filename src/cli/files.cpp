#include "cli/files.h"

#include "base/diagnostics.h"

#include "base/bounds.h"
#include <cerrno>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace quoin::cli {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

/// An open file, which names itself in errors.
class Descriptor {
public:
    Descriptor(int number, std::string action) : number_(number), action_(std::move(action)) { check(number); }
    ~Descriptor() {
        if (number_ > STDERR_FILENO) {
            ::close(number_);
        }
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    [[nodiscard]] int number() const { return number_; }

    void check(ssize_t result) const {
        if (result < 0) {
            throw Error("cannot " + action_ + ": " + std::generic_category().message(errno));
        }
    }

    void write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t count = ::write(number_, bytes.data(), bytes.size());
            check(errno == EINTR && count < 0 ? 0 : count);
            bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
        }
    }

    /// Some file systems report a full disk only now.
    void close() { check(::close(std::exchange(number_, -1))); }

private:
    int number_;
    std::string action_;
};

fs::path followed(fs::path path) {
    std::error_code error;
    for (int i = 0; i < most_links && fs::is_symlink(path, error); ++i) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

} // namespace

std::string read_input(const std::string& path, const Limits& limits) {
    const Descriptor file(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC), "read " + path);
    struct stat status{};
    file.check(::fstat(file.number(), &status));
    const auto check_size = [&](std::size_t size) {
        if (size > limits.input_bytes) {
            throw Error("cannot read " + path + ": it has " + more_than(limits, &Limits::input_bytes));
        }
    };
    check_size(static_cast<std::size_t>(status.st_size));
    std::string bytes(static_cast<std::size_t>(status.st_size) + 4096, '\0');
    for (std::size_t size = 0;;) {
        const ssize_t count = ::read(file.number(), bytes.data() + size, bytes.size() - size);
        if (count == 0) {
            bytes.resize(size);
            return bytes;
        }
        file.check(errno == EINTR && count < 0 ? 0 : count);
        size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
        check_size(size);
        if (size == bytes.size()) {
            bytes.resize(std::min<std::size_t>(size * 2, limits.input_bytes + 1));
        }
    }
}

bool is_folder(const std::string& path) {
    std::error_code error;
    return path.ends_with('/') || fs::is_directory(path, error);
}

void write_output(const std::string& path, std::string_view bytes) {
    const std::string action = "write " + (path == "-" ? "to standard output" : path);
    struct stat status{};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (path == "-" || (exists && !S_ISREG(status.st_mode))) {
        Descriptor(path == "-" ? STDOUT_FILENO : ::open(path.c_str(), O_WRONLY | O_CLOEXEC), action).write(bytes);
        return;
    }
    const fs::path target = followed(path);
    const fs::path temporary = target.parent_path() / (".quoin-" + std::to_string(::getpid()) + '-' +
                                                       std::to_string(std::hash<std::string>()(path)));
    ::unlink(temporary.c_str());
    Descriptor file(::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), action);
    try {
        if (exists) {
            ::fchmod(file.number(), status.st_mode & 0777);
        }
        file.write(bytes);
        file.close();
        file.check(::rename(temporary.c_str(), target.c_str()));
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

} // namespace quoin::cli
