#include "cli/arguments.h"

#include "cli/files.h"
#include <algorithm>
#include <array>
#include <charconv>

namespace quoin::cli {
namespace {

using Action = Request::Action;

constexpr std::array<std::pair<std::string_view, Action>, 3> commands{
    {{"report", Action::report}, {"compare", Action::compare}, {"regress", Action::regress}}};

struct Flag {
    std::string_view name;
    std::string_view short_name;
    std::string_view value; ///< what the help calls it; empty if the flag takes none
    std::string_view help;
    void (*apply)(Request&, const Flag&, const std::string&);
};

/// The place of `word` among the flag's alternatives, which are listed in the order of their enumeration.
template <class Enum>
Enum choice(const Flag& flag, const std::string& word) {
    std::string_view rest = flag.value;
    for (int index = 0; !rest.empty(); ++index) {
        const std::string_view alternative = rest.substr(0, rest.find('|'));
        if (alternative == word) {
            return static_cast<Enum>(index);
        }
        rest.remove_prefix(std::min(alternative.size() + 1, rest.size()));
    }
    throw UsageError(std::string(flag.name) + " takes " + std::string(flag.value) + ", not \"" + word + '"');
}

unsigned count(const Flag& flag, const std::string& word, unsigned most) {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size() || value == 0 || value > most) {
        throw UsageError(std::string(flag.name) + " takes a number from 1 to " + std::to_string(most) + ", not \"" +
                         word + '"');
    }
    return value;
}

// clang-format off
constexpr auto flags = std::to_array<Flag>({
    {"--output", "-o", "FILE", "where to write the PDF; - is standard output",
     [](auto& r, auto&, auto& v) { r.output = v; }},
    {"--lines", "", "first-fit|best-fit|total-fit", "how lines are chosen (total-fit)",
     [](auto& r, auto& f, auto& v) { r.options.lines = choice<LinePolicy>(f, v); }},
    {"--pages", "", "eager|optimal|joint", "how pages are chosen (joint)",
     [](auto& r, auto& f, auto& v) { r.options.pages = choice<PagePolicy>(f, v); }},
    {"--microtype", "", "off|on", "vary glyph widths and hang punctuation in justified text (on)",
     [](auto& r, auto& f, auto& v) { r.options.microtype = choice<bool>(f, v); }},
    {"--profile", "", "FILE", "read costs and settings; later options override them",
     [](auto& r, auto&, auto& v) { r.action == Action::compare ? r.profiles.push_back(v) : load_profile(v, r.options); }},
    {"--area-tree", "", "FILE", "also write the area tree as XML",
     [](auto& r, auto&, auto& v) { r.area_tree = v; }},
    {"--proof", "", "", "tint lines by their looseness and mark faults",
     [](auto& r, auto&, auto&) { r.options.proof = true; }},
    {"--save-breaks", "", "FILE", "save the line and page breaks",
     [](auto& r, auto&, auto& v) { r.save_breaks = v; }},
    {"--keep-breaks", "", "FILE", "keep saved breaks wherever the text allows",
     [](auto& r, auto&, auto& v) { r.keep_breaks = v; }},
    {"--json", "", "", "report: give everything, as JSON",
     [](auto& r, auto&, auto&) { r.report.json = true; }},
    {"--explain", "", "PAGE", "report: say why that page ends where it does",
     [](auto& r, auto& f, auto& v) { r.report.explain = count(f, v, 100'000'000); }},
    {"--update", "", "", "regress: accept the new figures as the baseline",
     [](auto& r, auto&, auto&) { r.update = true; }},
    {"--strict", "", "", "fail if there is any warning",
     [](auto& r, auto&, auto&) { r.options.strict = true; }},
    {"--jobs", "-j", "N", "threads to use (one for each core)",
     [](auto& r, auto& f, auto& v) { r.options.jobs = count(f, v, 256); }},
    {"--help", "-h", "", "show this text",
     [](auto& r, auto&, auto&) { r.action = Request::Action::help; }},
    {"--version", "", "", "show the version",
     [](auto& r, auto&, auto&) { r.action = Request::Action::version; }},
});
// clang-format on

void check(const Request& request) {
    const Action action = request.action;
    if (action == Action::help || action == Action::version) {
        return;
    }
    const bool has_side_outputs = !request.area_tree.empty() || !request.save_breaks.empty();
    for (const auto& [wrong, words] :
         {std::pair(request.inputs.empty(),
                    action == Action::regress ? "no folder is named" : "no input file is named"),
          {request.inputs.size() > 1 && action != Action::compare, "more than one input is named"},
          {request.output.empty() && action == Action::format, "no output file is named; add -o OUT.pdf"},
          {request.output.empty() && action == Action::compare, "no output file is named; add -o OUT.html"},
          {!request.output.empty() && (request.output == request.area_tree || request.output == request.save_breaks),
           "two outputs cannot go to the same place"},
          {(request.report.json || request.report.explain != 0) && action != Action::report,
           "--json and --explain belong to quoin report"},
          {request.update && action != Action::regress, "--update belongs to quoin regress"},
          {has_side_outputs && (action == Action::compare || action == Action::regress),
           "--area-tree and --save-breaks need a single run"}}) {
        if (wrong) {
            throw UsageError(words);
        }
    }
}

} // namespace

void load_profile(const std::string& path, Options& options) {
    if (const std::optional<Diagnostic> fault = apply_profile({read_input(path), path}, options)) {
        throw UsageError(to_string(*fault));
    }
}

Request parse_arguments(std::span<const std::string> arguments) {
    Request request;
    for (const auto& [name, action] : commands) {
        if (request.action == Action::format && !arguments.empty() && arguments[0] == name) {
            request.action = action;
            arguments = arguments.subspan(1);
        }
    }
    bool only_files = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& word = arguments[i];
        if (only_files || word.size() < 2 || word[0] != '-') {
            request.inputs.push_back(word);
            continue;
        }
        if (word == "--") {
            only_files = true;
            continue;
        }
        const std::size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
        const std::string name = word.substr(0, equals);
        const auto flag =
            std::ranges::find_if(flags, [&](const Flag& f) { return f.name == name || f.short_name == name; });
        if (flag == flags.end()) {
            throw UsageError("unknown option " + name);
        }
        if (flag->value.empty() ? equals != std::string::npos
                                : equals == std::string::npos && i + 1 == arguments.size()) {
            throw UsageError(name +
                             (flag->value.empty() ? " takes no value" : " needs a value: " + std::string(flag->value)));
        }
        const std::string none;
        flag->apply(request, *flag,
                    equals != std::string::npos ? word.substr(equals + 1)
                    : flag->value.empty()       ? none
                                                : arguments[++i]);
    }
    check(request);
    return request;
}

std::string help_text() {
    constexpr std::size_t column = 26;
    std::string text = "Usage: quoin IN.fo -o OUT.pdf [OPTION]...      set XSL-FO as PDF\n"
                       "       quoin report IN.fo                    measure the quality of its breaks\n"
                       "       quoin compare IN.fo... -o OUT.html    compare policies, profiles or versions\n"
                       "       quoin regress DIR                     hold a corpus to its baseline\n\n";
    for (const Flag& flag : flags) {
        std::string line = "  " + (flag.short_name.empty() ? "" : std::string(flag.short_name) + ", ") +
                           std::string(flag.name) + ' ' + std::string(flag.value);
        line += line.size() < column ? std::string(column - line.size(), ' ') : '\n' + std::string(column, ' ');
        text += line + std::string(flag.help) + '\n';
    }
    return text + "\nExit status: 0 done, 1 the document or I/O failed, 2 wrong usage.\n";
}

} // namespace quoin::cli
