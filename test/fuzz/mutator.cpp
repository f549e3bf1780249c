#include "fuzz/mutator.h"

#include "fo/kind.h"
#include "fo/property.h"
#include "layout/random_text.h"

#include <array>
#include <vector>

namespace quoin::fuzz {
namespace {

// clang-format off
constexpr std::array values{
    "0", "1", "2", "-1", "3", "1000", "65536", "2147483647", "-2147483648", "1e30", "0pt", "0.001pt", "-0.001pt", "1pt", "-1pt",
    "7pt", "50pt", "-50pt", "500pt", "-500pt", "99999pt", "-99999pt", "99999999999999999pt", "-99999999999999999pt", "0%", "50%",
    "100%", "-100%", "100000000%", "5em", "auto", "none", "inherit", "true", "always", "t0", "t1", "m", "a", "c", "1 div 0",
    "body-start()", "label-end()", "from-parent()", "proportional-column-width(0)", "proportional-column-width(9)", "90", "", "red",
    "1pt solid", "99pt dotted", "0.001pt dashed", "rect(0, 0, 0, 0)", "xsl-region-body", "xsl-region-after", "&#x5D0;", "&#xAD;"};
constexpr std::array texts{
    " ", "&#10;", "&#9;", "&#xAD;", "&#xA0;", "&#x200B;", "&#x200D;", "&#x202E;", "&#x2028;", "&#x301;", "&#x5D0;&#x5D1; ", "&#x644;&#x627;",
    "&#x4E00;&#x3002;", "&#x915;&#x94D;&#x937;", "&#x1F600;", "&#xDF;", "office", "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww",
    "<instream-foreign-object><math xmlns='http://www.w3.org/1998/Math/MathML'><mfrac><mi>x</mi><msqrt><mo>(</mo></msqrt></mfrac></math></instream-foreign-object>"};
constexpr std::array components{".minimum", ".optimum", ".maximum", ".length", ".conditionality", ".precedence", ".within-line", ".within-page"};
constexpr std::array shorthands{"margin", "padding", "border", "width", "height", "font", "size", "position", "white-space", "vertical-align"};
constexpr std::array kinds{
#define QUOIN_KIND(name, ...) fo::Kind::name,
#include "fo/kinds.inc"
#undef QUOIN_KIND
};
// clang-format on

struct Element {
    std::size_t begin;
    std::size_t name_end;
    std::size_t content; ///< just after the start tag
    std::size_t end = 0;
};

std::vector<Element> elements_of(const std::string& text) {
    std::vector<Element> elements;
    std::vector<std::size_t> open;
    for (std::size_t at = text.find('<'), end = 0; (end = text.find('>', at)) != std::string::npos;
         at = text.find('<', end)) {
        if (text[at + 1] == '/' && !open.empty()) {
            elements[open.back()].end = end + 1;
            open.pop_back();
        } else if (text[at + 1] >= 'A') {
            elements.push_back({at, text.find_first_of(" \t\r\n/>", at), end + 1, end + 1});
            if (text[end - 1] != '/') {
                open.push_back(elements.size() - 1);
            }
        }
    }
    return elements;
}

template <class List>
auto pick(test::Random& random, const List& list) {
    return list[static_cast<std::size_t>(random.between(0, static_cast<int>(list.size()) - 1))];
}

} // namespace

std::string random_attribute(unsigned seed) {
    test::Random random(seed);
    const auto property = static_cast<fo::Property>(random.between(0, fo::property_count - 1));
    std::string name(random.one_in(12) ? pick(random, shorthands) : fo::name_of(property));
    std::string value = pick(random, values);
    if (const std::vector<fo::Keyword>& words = fo::facts_of(property).keywords; !words.empty() && !random.one_in(3)) {
        value = fo::name_of(pick(random, words));
    }
    if (name.starts_with("quoin-")) {
        name.replace(0, name.find('-') + 1, "q:");
    }
    return name + (random.one_in(12) ? pick(random, components) : "") + "=\"" + value + '"';
}

void mutate(std::string& document, unsigned seed) {
    test::Random random(seed);
    for (int changes = random.between(1, 6); changes > 0; --changes) {
        const std::vector<Element> elements = elements_of(document);
        if (elements.size() < 2) {
            return;
        }
        const Element target = pick(random, elements);
        const Element other = pick(random, elements);
        const int choice = target.begin == elements[0].begin ? 0 : random.between(0, 11);
        if (choice < 6) {
            const std::string attribute = ' ' + random_attribute(static_cast<unsigned>(random.between(0, 1 << 30)));
            const std::size_t old = document.find(attribute.substr(0, attribute.find('=') + 1), target.begin);
            if (old < target.content) {
                const std::size_t quote = document.find('=', old) + 1;
                document.erase(old, std::min(document.find(document[quote], quote + 1), target.content - 2) + 1 - old);
            }
            document.insert(target.name_end, attribute);
        } else if (choice == 6) {
            document.erase(target.begin, target.end - target.begin);
        } else if (choice == 7) {
            document.insert(target.content, pick(random, texts));
        } else if (choice < 10) {
            document.insert(choice == 8 ? target.content : target.end,
                            document.substr(other.begin, other.end - other.begin));
        } else {
            const std::string tag = document.substr(target.begin + 1, target.name_end - target.begin - 1);
            const std::string name = tag.substr(0, tag.find(':') + 1) + std::string(fo::name_of(pick(random, kinds)));
            document.insert(choice == 10 ? target.end : target.content, "</" + name + '>');
            document.insert(choice == 10 ? target.begin : target.content, '<' + name + '>');
        }
    }
}

} // namespace quoin::fuzz
