#include "cli/manuals.h"

#include <algorithm>
#include <array>

namespace quoin::cli {
namespace {

using Line = std::pair<std::string_view, std::string_view>;

constexpr auto uses =
    std::to_array<Line>({{"quoin IN.fo -o OUT.pdf [OPTION]...", "set XSL-FO as PDF"},
                         {"quoin report IN.fo", "measure the quality of its breaks"},
                         {"quoin compare IN.fo... -o OUT.html", "compare policies, profiles or versions"},
                         {"quoin regress DIR", "hold a corpus to its baseline"},
                         {"quoin fonts [FAMILY]...", "list families, or show their faces"}});
constexpr auto examples =
    std::to_array<Line>({{"quoin book.xml --xsl fo.xsl --param paper.type=A4 -o book.pdf", "transform, then set"},
                         {"quoin *.fo -o archive/ --pdf-profile PDF/A-2b", "many documents, for an archive"},
                         {"quoin -c fop.xconf -fo in.fo -pdf out.pdf", "in place of Apache FOP"}});
constexpr std::string_view statuses = "0 done, 1 the document or I/O failed, 2 wrong usage.";

std::string heading_of(const Flag& flag) {
    return (flag.short_name.empty() ? "" : std::string(flag.short_name) + ", ") + std::string(flag.name) + ' ' +
           std::string(flag.value);
}

std::string row(std::string left, std::string_view right, std::size_t column) {
    left += left.size() < column ? std::string(column - left.size(), ' ') : '\n' + std::string(column, ' ');
    return left + std::string(right) + '\n';
}

std::string roff(std::string_view text) {
    std::string result;
    for (const char c : text) {
        result += c == '-' ? "\\-" : std::string(1, c);
    }
    return result;
}

std::string man_page() {
    const auto entry = [](std::string_view term, std::string_view words) {
        return ".TP\n\\fB" + roff(term) + "\\fR\n" + roff(words) + '\n';
    };
    std::string text = R"(.TH QUOIN 1 "" "Quoin )" + std::string(version()) +
                       "\"\n.SH NAME\nquoin \\- set XSL-FO as PDF\n.SH SYNOPSIS\n";
    for (const auto& [command, words] : uses) {
        text += entry(command, words);
    }
    text += ".SH DESCRIPTION\nQuoin chooses the line and page breaks of a page-sequence in one optimisation.\n"
            "It also takes the command line of Apache FOP.\n.SH OPTIONS\n";
    for (const Flag& flag : all_flags()) {
        text += entry(heading_of(flag), flag.help);
    }
    text += ".SH ENVIRONMENT\n" + entry("SOURCE_DATE_EPOCH", "the date of the PDF, in seconds since 1970") +
            entry("XDG_DATA_HOME, XDG_DATA_DIRS", "where hyphenation patterns and the sRGB profile are sought") +
            entry("XML_CATALOG_FILES", "the XML catalogs for stylesheets and DTDs") + ".SH EXIT STATUS\n" +
            std::string(statuses) + "\n.SH EXAMPLES\n";
    for (const auto& [command, words] : examples) {
        text += entry(command, words);
    }
    return text;
}

/// With spaces between them. Empty if the value is free.
std::string choices_of(const Flag& flag) {
    std::string words(flag.value.find('|') != std::string_view::npos ? flag.value : "");
    std::ranges::replace(words, '|', ' ');
    return words;
}

std::string bash_completion() {
    std::string cases;
    std::string names;
    for (const Flag& flag : all_flags()) {
        names += std::string(flag.name) + ' ';
        cases +=
            choices_of(flag).empty() ? "" : "    " + std::string(flag.name) + ") words='" + choices_of(flag) + "' ;;\n";
    }
    return "_quoin() {\n  local words=\n  case $3 in\n" + cases + "  esac\n  [[ $2 == -* ]] && words='" + names + R"('
  [[ $COMP_CWORD == 1 && $2 != -* ]] && words='report compare regress fonts'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2"; [[ $COMP_CWORD == 1 ]] && compgen -f -- "$2")
}
complete -o default -o filenames -F _quoin quoin
)";
}

std::string zsh_completion() {
    std::string text = "#compdef quoin\n_arguments";
    for (const Flag& flag : all_flags()) {
        const std::string value = choices_of(flag).empty() ? ":value:_files" : ":value:(" + choices_of(flag) + ')';
        text += " \\\n  '*" + std::string(flag.name) + '[' + std::string(flag.help) + ']' +
                (flag.value.empty() ? "" : value) + '\'';
    }
    return text + " \\\n  '*:file:_files'\n";
}

} // namespace

std::string help_text() {
    constexpr std::size_t use_column = 39;
    constexpr std::size_t flag_column = 26;
    std::string text = "Usage:\n";
    for (const auto& [command, words] : uses) {
        text += row("  " + std::string(command), words, use_column);
    }
    text += "\nOptions:\n";
    for (const Flag& flag : all_flags()) {
        text += row("  " + heading_of(flag), flag.help, flag_column);
    }
    text += "\nExamples:\n";
    for (const auto& [command, words] : examples) {
        text += row("  " + std::string(command), words, flag_column);
    }
    return text + "\nExit status: " + std::string(statuses) + '\n';
}

std::string manual_text(Request::Manual manual) {
    switch (manual) {
    case Request::Manual::bash: return bash_completion();
    case Request::Manual::zsh: return zsh_completion();
    default: return man_page();
    }
}

} // namespace quoin::cli
