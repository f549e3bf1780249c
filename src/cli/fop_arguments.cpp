#include "cli/fop_arguments.h"

#include "cli/arguments.h"

#include <algorithm>
#include <array>

namespace quoin::cli {
namespace {

struct Synonym {
    std::string_view name;
    std::size_t values;
    std::string_view ours; ///< empty if it is ignored; "input" if it names one
};

// -dpi is the resolution at which FOP rasterises, and Quoin never does.
constexpr auto synonyms = std::to_array<Synonym>({{"-fo", 1, "input"},
                                                  {"-xml", 1, "input"},
                                                  {"-pdf", 1, "--output"},
                                                  {"-pdfa1b", 1, "--output"},
                                                  {"-out", 2, "--output"},
                                                  {"-xsl", 1, "--xsl"},
                                                  {"-param", 2, "--param"},
                                                  {"-foout", 1, "--fo-out"},
                                                  {"-pdfprofile", 1, "--pdf-profile"},
                                                  {"-a", 0, "--tagged"},
                                                  {"-version", 0, "--version"},
                                                  {"-help", 0, "--help"},
                                                  {"-catalog", 0, ""},
                                                  {"-dpi", 1, ""},
                                                  {"-cache", 1, ""},
                                                  {"-l", 1, ""},
                                                  {"-flush", 0, ""},
                                                  {"-conserve", 0, ""},
                                                  {"-nocs", 0, ""},
                                                  {"-d", 0, ""},
                                                  {"-x", 0, ""},
                                                  {"-s", 0, ""},
                                                  {"-v", 0, ""}});
constexpr auto other_formats =
    std::to_array<std::string_view>({"-afp", "-at", "-atin", "-awt", "-if", "-ifin", "-imagein", "-mif", "-pcl", "-png",
                                     "-print", "-ps", "-rtf", "-svg", "-tiff", "-txt"});
constexpr auto encryption =
    std::to_array<std::string_view>({"-u", "-noprint", "-nocopy", "-noedit", "-noannotations", "-nofillinforms",
                                     "-noaccesscontent", "-noassembledoc", "-noprinthq"});

void refuse_foreign(const std::string& word, bool has_fop_output) {
    if (std::ranges::count(other_formats, word) > 0) {
        throw UsageError("Quoin reads XSL-FO and writes PDF; it has nothing for FOP's " + word);
    }
    // To FOP, -o gives a password, which must not become the name of a file.
    if (std::ranges::count(encryption, word) > 0 || (word == "-o" && has_fop_output)) {
        throw UsageError("Quoin does not encrypt, as FOP's " + word + " asks");
    }
}

void translate(const Synonym& synonym, std::span<const std::string> values, std::vector<std::string>& words) {
    if (synonym.name == "-out" && values[0] != "application/pdf") {
        throw UsageError("Quoin writes PDF, not " + values[0]);
    }
    if (synonym.name == "-pdfa1b") {
        words.emplace_back("--pdf-profile=PDF/A-1b");
    }
    if (!synonym.ours.empty() && synonym.ours != "input") {
        words.emplace_back(synonym.ours);
    }
    if (!synonym.ours.empty() && !values.empty()) {
        words.push_back((synonym.name == "-param" ? values[0] + '=' : "") + values.back());
    }
}

/// How many of the words after this one are its value.
std::size_t own_values(const std::string& word) {
    return static_cast<std::size_t>(std::ranges::count_if(all_flags(), [&](const Flag& flag) {
        return !flag.value.empty() && !word.empty() && (flag.name == word || flag.short_name == word);
    }));
}

} // namespace

std::vector<std::string> from_fop_arguments(std::span<const std::string> arguments, bool called_fop) {
    if (arguments.size() == 1 && arguments[0] == "-v") {
        return {"--version"};
    }
    const bool has_fop_output = called_fop || std::ranges::count(arguments, "-pdf") > 0;
    std::vector<std::string> words;
    bool relaxed = false;
    bool is_fop = called_fop;
    while (!arguments.empty() && arguments[0] != "--") {
        const std::string& word = arguments[0];
        refuse_foreign(word, has_fop_output);
        const auto* synonym = std::ranges::find(synonyms, word, &Synonym::name);
        const std::size_t count =
            std::min(1 + (synonym != synonyms.end() ? synonym->values : own_values(word)), arguments.size());
        if (synonym == synonyms.end()) {
            relaxed = relaxed || word == "-r";
            words.insert(words.end(), arguments.begin(), arguments.begin() + static_cast<std::ptrdiff_t>(count));
        } else if (count <= synonym->values) {
            throw UsageError(word + " needs a value");
        } else {
            is_fop = true;
            translate(*synonym, arguments.subspan(1, synonym->values), words);
        }
        arguments = arguments.subspan(count);
    }
    if (relaxed) { // it outranks a configuration, wherever that is named
        words.emplace_back("-r");
    }
    if (is_fop) { // builds rely on FOP finding pictures from the working folder
        words.emplace_back("--search-dir=.");
    }
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
}

} // namespace quoin::cli
