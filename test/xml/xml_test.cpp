#include "xml/document.h"

#include <doctest/doctest.h>

#include "base/workers.h"
#include <string>
#include <vector>

using namespace quoin;

namespace {

xml::Document parse(std::string_view bytes) {
    Diagnostics diagnostics;
    return xml::parse(bytes, diagnostics);
}

std::vector<xml::Node> children_of(xml::Node node) {
    return {node.children().begin(), node.children().end()};
}

std::string text_of(std::string_view bytes) {
    const xml::Document document = parse(bytes);
    return std::string(children_of(document.root()).at(0).text());
}

std::string place(Position position) {
    return std::to_string(position.line) + ":" + std::to_string(position.column);
}

/// `line:column: message`
std::string error_of(std::string_view bytes) {
    try {
        parse(bytes);
    } catch (const Error& error) {
        return place(error.position()) + ": " + error.what();
    }
    return "no error";
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string result;
    for (std::size_t i = 0; i < times; ++i) {
        result += text;
    }
    return result;
}

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> units, bool big_endian) {
    std::string bytes;
    for (const Unit unit : units) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
        }
    }
    return bytes;
}

std::string declaring(const std::string& encoding, const std::string& text) {
    return "<?xml version='1.0' encoding='" + encoding + "'?>\n<a>" + text + "</a>";
}

} // namespace

TEST_CASE("names resolve through the declarations in scope") {
    const auto document = parse("<p:a xmlns:p='urn:1' xmlns='urn:2' x='1' p:x='2' xml:lang='de'>"
                                "<b><p:c xmlns:p='urn:3'/></b><d xmlns=''/></p:a>");
    const xml::Node root = document.root();
    CHECK(root.namespace_uri() == "urn:1");
    CHECK(root.local_name() == "a");
    CHECK(root.qualified_name() == "p:a");
    CHECK(root.attributes().size() == 3);
    CHECK(root.attribute("x") == "1");
    CHECK(root.attribute("x", "urn:1") == "2");
    CHECK(root.attribute("lang", xml::xml_namespace) == "de");
    CHECK_FALSE(root.attribute("lang"));
    const auto children = children_of(root);
    REQUIRE(children.size() == 2);
    CHECK(children[0].namespace_uri() == "urn:2");
    CHECK(children_of(children[0]).at(0).namespace_uri() == "urn:3");
    CHECK(children[1].namespace_uri().empty());
    CHECK(children[1].children().empty());
}

TEST_CASE("character data merges into one run, and blank runs stay") {
    const auto document = parse("<a>x&amp;<!-- c --><![CDATA[<y>]]><?pi?>&#x1D11E;\r\n<b/> <b/></a>");
    const auto children = children_of(document.root());
    REQUIRE(children.size() == 4);
    CHECK(children[0].text() == "x&<y>𝄞\n");
    CHECK(children[1].is_element());
    CHECK(children[2].text() == " ");
}

TEST_CASE("positions count lines and characters from one") {
    const auto document = parse("\xEF\xBB\xBF<a>\r\n éé<b/>z</a>");
    const auto children = children_of(document.root());
    CHECK(place(document.root().position()) == "1:1");
    CHECK(place(children.at(0).position()) == "1:4");
    CHECK(place(children.at(1).position()) == "2:4");
    CHECK(place(children.at(2).position()) == "2:8");
}

TEST_CASE("a document of several megabytes keeps its text and positions") {
    const std::string line = repeated("é", 500);
    const std::string body = "<a>" + repeated("<b>" + line + "</b>\n", 3000);
    const auto document = parse(body + "</a>");
    std::uint32_t intact = 0;
    for (const xml::Node child : document.root().children()) {
        if (child.is_element() && child.position().line == intact + 1 && children_of(child).at(0).text() == line) {
            ++intact;
        }
    }
    CHECK(intact == 3000);
    CHECK(error_of(body + "&x;</a>").starts_with("3001:1: the entity &x;"));
}

TEST_CASE("the internal subset supplies entities and default attributes") {
    const auto document = parse("<!DOCTYPE a [<!ENTITY % p '<!ENTITY n \"&#160;\">'> %p;"
                                "<!ENTITY e '<b k=\"&n;&lt;\">&n;</b>'> <!ATTLIST a d CDATA 'yes'>]>\n<a>x&e;</a>");
    CHECK(document.root().attribute("d") == "yes");
    const xml::Node b = children_of(document.root()).at(1);
    CHECK(b.attribute("k") == "\u00A0<");
    CHECK(children_of(b).at(0).text() == "\u00A0");
    CHECK(place(b.position()) == "2:5");
}

TEST_CASE("encodings") {
    CHECK(text_of(declaring("utf8", "é")) == "é");
    CHECK(text_of(declaring("ISO-8859-1", "\xE9")) == "é");
    CHECK(text_of(declaring("windows-1252", "\x80\x93")) == "€“");
    CHECK(text_of(declaring("ISO-8859-15", repeated("\xA4", 50'000))) == repeated("€", 50'000));
    CHECK(text_of(declaring("KOI8-R", "\xC4\xC1")) == "да");
    CHECK(text_of(declaring("Shift_JIS", "\x93\xFA\x96\x7B")) == "日本");
    for (const bool big_endian : {false, true}) {
        CHECK(text_of(bytes_of<char16_t>(u"\uFEFF<a>é𝄞</a>", big_endian)) == "é𝄞");
        CHECK(text_of(bytes_of<char16_t>(u"<?xml version='1.0' encoding='UTF-16'?><a>é</a>", big_endian)) == "é");
        CHECK(text_of(bytes_of<char32_t>(U"\uFEFF<a>é𝄞</a>", big_endian)) == "é𝄞");
    }
    // <?xml version='1.0' encoding='cp500'?><a>[</a>; in code page 37 the same byte is a cent sign.
    CHECK(text_of("\x4C\x6F\xA7\x94\x93\x40\xA5\x85\x99\xA2\x89\x96\x95\x7E\x7D\xF1\x4B\xF0\x7D\x40\x85\x95\x83\x96\x84"
                  "\x89\x95\x87\x7E\x7D\x83\x97\xF5\xF0\xF0\x7D\x6F\x6E\x4C\x81\x6E\x4A\x4C\x61\x81\x6E") == "[");
}

TEST_CASE("a byte-order mark outranks the declaration") {
    CHECK(text_of("\xEF\xBB\xBF" + declaring("ISO-8859-1", "é")) == "é");
    CHECK(text_of(bytes_of<char16_t>(u"\uFEFF<?xml version='1.0' encoding='UTF-8'?><a>é</a>", false)) == "é");
}

TEST_CASE("what may change the text is warned of") {
    Diagnostics mislabelled;
    xml::parse(declaring("ISO-8859-1", "café"), mislabelled);
    REQUIRE(mislabelled.warnings().size() == 1);
    CHECK(place(mislabelled.warnings()[0].position) == "2:7");

    Diagnostics with_dtd;
    xml::parse("<!DOCTYPE a SYSTEM 'fo.dtd'><a/>", with_dtd);
    REQUIRE(with_dtd.warnings().size() == 1);
    CHECK(with_dtd.warnings()[0].message.find("fo.dtd") != std::string::npos);

    Diagnostics sound;
    xml::parse(declaring("ISO-8859-1", "caf\xE9"), sound);
    CHECK(sound.warnings().empty());
}

TEST_CASE("punctuation of Windows in a document that is declared to be Latin is read as such, with a warning") {
    Diagnostics diagnostics;
    const auto document = xml::parse(declaring("latin1", "\xE9\x93x\x94\x96\x80"), diagnostics);
    CHECK(children_of(document.root()).at(0).text() == "é“x”–€");
    REQUIRE(diagnostics.warnings().size() == 1);
    CHECK(place(diagnostics.warnings()[0].position) == "2:5");
    CHECK(text_of(declaring("ISO-8859-9", "\xF0\x92")) == "ğ’");
}

TEST_CASE("a DOCTYPE changes no text and no position") {
    // Every kind of line end, at every offset from the start of the text.
    for (std::size_t shift = 0; shift < 70; ++shift) {
        const std::string body = "<a>" + std::string(shift, 'x') + "é\r\n<b\r\n k='\t1\r\n2&#10;'/>\r<![CDATA[]]><c/>" +
                                 "<!-- -->\n\r\r\n<c/><![CDATA[&]]>e\u0301<d/>&lt;]]&gt;</a>";
        const auto plain = parse("\n" + body);
        const auto expanded = parse("<!DOCTYPE a>\n" + body);
        const auto nodes = children_of(plain.root());
        const auto twins = children_of(expanded.root());
        REQUIRE(nodes.size() == 9);
        REQUIRE(twins.size() == 9);
        CHECK(place(nodes[1].position()) == "3:1");
        CHECK(nodes[1].attribute("k") == " 1 2\n");
        CHECK(place(nodes[5].position()) == "9:1");
        CHECK(nodes[6].text() == "&é");
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            CHECK(place(nodes[i].position()) == place(twins[i].position()));
            CHECK(nodes[i].text() == twins[i].text());
            CHECK(nodes[i].attributes() == twins[i].attributes());
        }
    }
}

TEST_CASE("attributes that are written alike differ if their prefix does") {
    const auto document = parse("<a xmlns:p='urn:1'><b p:x='1'/><b p:x='1'/><w xmlns:p='urn:2'><b p:x='1'/></w></a>");
    const auto children = children_of(document.root());
    CHECK(children[0].has_attributes_of(children[1]));
    CHECK(children[0].attributes_hash() == children[1].attributes_hash());
    CHECK_FALSE(children[0].has_attributes_of(children_of(children[2]).at(0)));
    CHECK_FALSE(children[0].has_attributes_of(children[2]));
}

TEST_CASE("errors give the place, the cause and the cure") {
    struct Case {
        std::string document;
        std::string place;
        std::string words;
    };
    const std::vector<Case> cases{
        {"", "1:1", "empty"},
        {"plain text", "1:1", "not XML"},
        {"<a>\n  &nbsp;</a>", "2:3", "write &#160;"},
        {"<a b='&amp;&odd;'/>", "1:12", "&odd; is not defined"},
        {"<!DOCTYPE a [<!ENTITY e 'x&f;'>]>\n<a>&e;</a>", "2:4", "&f; is not defined"},
        {"<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>&nbsp;</a>", "2:4", "&nbsp; is not defined"},
        {"<!DOCTYPE a SYSTEM 'a.dtd'>\n<a b='&nbsp;'/>", "2:1", "&nbsp; is not defined"},
        {"<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY e '&f;'>]>\n<a b='&e;'/>", "2:1", "&f; is not defined"},
        {"<!DOCTYPE a [<!ENTITY e SYSTEM 'part.xml'>]>\n<a>&e;</a>", "2:4", "never loaded"},
        {"<!DOCTYPE a [<!ENTITY % e SYSTEM 'part.ent'>\n%e;]><a/>", "2:1", "never loaded"},
        {"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", "2:4", "itself"},
        {"<a>\n<b></a>", "2:6", "<b> of line 2"},
        {"<a>\n<b>", "2:4", "<b> of line 2"},
        {"<a>R&D </a>", "1:7", "&amp;"},
        {"<a>1 < 2</a>", "1:7", "&lt;"},
        {"<a>\x0C</a>", "1:4", "U+000C"},
        {"<a>&#0;</a>", "1:4", "forbids"},
        {"<a b=c/>", "1:6", "attribute=\"value\""},
        {"<a b='1' b='2'/>", "1:10", "b is given twice"},
        {"<fo:root/>", "1:1", "xmlns:"},
        {"<a/><a/>", "1:5", "root element"},
        {"\n<?xml version='1.0'?><a/>", "2:1", "must come first"},
        {"<a>caf\xE9 au lait</a>", "1:7", "0xE9 is not valid UTF-8"},
        {declaring("US-ASCII", "caf\xE9"), "2:7", "not valid US-ASCII"},
        {declaring("Shift_JIS", "\x93\xFA\x81 "), "2:5", "not valid Shift_JIS"},
        {declaring("klingon", ""), "1:1", "\"klingon\" is unknown"},
        {declaring("UTF-16", ""), "1:1", "correct the declaration"},
        {bytes_of<char16_t>(u"<?xml version='1.0' encoding='UTF-8'?><a/>", false), "1:1", "is in UTF-16LE"},
    };
    for (const Case& row : cases) {
        const std::string error = error_of(row.document);
        INFO(row.document, " gives ", error);
        CHECK(error.starts_with(row.place + ": "));
        CHECK(error.find(row.words) != std::string::npos);
    }
}

TEST_CASE("nesting is limited") {
    const auto nested = [](std::size_t depth) { return repeated("<a>", depth) + repeated("</a>", depth); };
    CHECK(error_of(nested(Limits().nesting)) == "no error");
    CHECK(error_of(nested(Limits().nesting + 1)).find("nested more than") != std::string::npos);
}

TEST_CASE("entity expansion is limited") {
    const auto chain = [](int length, std::size_t fan_out) {
        std::string text = "<!DOCTYPE a [<!ENTITY e0 '" + repeated("x", 1000) + "'>";
        for (int i = 1; i < length; ++i) {
            text += "<!ENTITY e" + std::to_string(i) + " '";
            text += repeated("&e" + std::to_string(i - 1) + ";", fan_out) + "'>";
        }
        return text + "]><a>&e" + std::to_string(length - 1) + ";</a>";
    };
    CHECK(error_of(chain(10, 10)).find("more than 100 times its size") != std::string::npos);
    CHECK(error_of(chain(10'000, 1)) == "no error");
    CHECK(error_of(chain(10'001, 1)).find("entities are declared") != std::string::npos);
}

TEST_CASE("a serialised subtree stands alone") {
    const auto document = parse("<r xmlns:s='urn:old' xmlns:l='urn:link'><w xmlns:s='urn:svg'>"
                                "<s:svg l:href='a&amp;&quot;&#10;'>1 &lt; 2&#13;<s:g/></s:svg></w></r>");
    const xml::Node original = children_of(children_of(document.root()).at(0)).at(0);
    const auto copy = parse(original.serialize());
    CHECK(copy.root().namespace_uri() == "urn:svg");
    CHECK(copy.root().attribute("href", "urn:link") == "a&\"\n");
    const auto children = children_of(copy.root());
    REQUIRE(children.size() == 2);
    CHECK(children[0].text() == "1 < 2\r");
    CHECK(children[1].qualified_name() == "s:g");
}

TEST_CASE("accents are composed where that is shorter, and nothing else is normalised") {
    CHECK(text_of("<a>e\u0301 e\u0302\u0323 \u1112\u1161\u11AB</a>") == "\u00E9 \u1EC7 \uD55C");
    for (const std::string kept : {"\uF9DC", "\u2126", "\u05D1\u05BC\u05B0", "\u0958", "x\u0301"}) {
        CHECK(text_of("<a>" + kept + "</a>") == kept);
    }
}

TEST_CASE("a document checked in parts has the same nodes at the same places") {
    const auto outline = [](const auto& self, xml::Node node, std::string& out) -> void {
        out += std::to_string(node.position().line) + ':' + std::to_string(node.position().column);
        (out += node.namespace_uri()) += node.is_text() ? node.text() : node.local_name();
        for (const xml::Node child : node.children()) {
            self(self, child, out);
        }
        out += ')';
    };
    Workers workers(3);
    const auto read = [&](const std::string& text, Workers* sharing) {
        Diagnostics diagnostics;
        std::string out;
        try {
            if (sharing == nullptr) {
                outline(outline, xml::parse(text, diagnostics).root(), out);
            } else {
                xml::Reading reading(text, diagnostics, {}, *sharing, "s");
                outline(outline, reading.document().root(), out);
                reading.confirm();
            }
        } catch (const Error& error) {
            out = std::to_string(error.position().line) + error.what();
        }
        return out;
    };
    const std::string part = "<p:s a='1'>" + repeated("\u00E9", 110'000) + "<p:b/></p:s>";
    for (const std::string& body : {repeated(part, 6), repeated(part + "\r\n ", 6), "<w>" + repeated(part, 6) + "</w>",
                                    "<!--" + repeated(part, 4) + "-->" + part, repeated(part + '\n', 6) + "<open>",
                                    repeated(part, 6) + "R&D", repeated(part, 3) + "&#xD800;"}) {
        const std::string text = "<?xml version='1.0'?>\n <p:r\nxmlns:p='urn:p'> " + body + "</p:r>\n";
        const bool same = read(text, &workers) == read(text, nullptr);
        CHECK(same);
    }
}
