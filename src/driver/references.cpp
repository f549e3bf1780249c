#include "driver/references.h"

#include "base/bounds.h"
#include "base/diagnostics.h"
#include "text/unicode.h"
#include <filesystem>

namespace quoin {
namespace {

namespace fs = std::filesystem;

/// File systems differ in whether they keep accents composed.
std::vector<std::string> spellings(const std::string& name) {
    const std::u16string units = text::to_utf16(name);
    return {text::to_utf8(text::composed(units)), text::to_utf8(text::decomposed(units))};
}

} // namespace

Resources::Settings references_of(const Options& options) {
    check(options.limits);
    return {{""}, options.resolver, options.on_read, Sandbox(options.sandbox), options.limits, spellings};
}

Resources::Settings references_of(const Source& source, const Options& options) {
    Resources::Settings settings = references_of(options);
    settings.folders.assign(options.base.empty() ? 0 : 1, options.base);
    settings.folders.push_back(fs::path(source.path).parent_path());
    settings.folders.insert(settings.folders.end(), options.search_folders.begin(), options.search_folders.end());
    return settings;
}

void check_fonts(const FontSetup& setup, const Sandbox& sandbox) {
    if (!sandbox.confines()) {
        return;
    }
    for (const FontSetup::Named& named : setup.named) {
        sandbox.require(named.path);
    }
    for (const std::string& folder : setup.folders) {
        sandbox.require(folder);
        std::error_code error; // links that go in a circle end the walk
        for (fs::recursive_directory_iterator entry(folder, fs::directory_options::follow_directory_symlink), end;
             !error && entry != end; entry.increment(error)) {
            sandbox.require(entry->path());
        }
        if (error) {
            throw Error("cannot read " + folder + ": " + error.message());
        }
    }
}

} // namespace quoin
