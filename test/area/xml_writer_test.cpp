// The area tree's XML, against docs/area-tree.md.
#include "area/xml_writer.h"

#include "base/diagnostics.h"
#include "fo/document.h"
#include "font/catalog.h"
#include "xml/document.h"

#include <doctest/doctest.h>

#include <sstream>

using namespace quoin;
using area::Area;

namespace {

struct Fixture {
    font::Catalog catalog;
    Diagnostics diagnostics;

    std::string written(const area::Page& page) {
        std::ostringstream out;
        area::XmlWriter writer(out, catalog);
        writer.write(page);
        writer.finish();
        return out.str();
    }

    xml::Document parsed(Area root) { return xml::parse(written({.root = std::move(root)}), diagnostics); }

    font::FaceId face(std::string_view family) { return catalog.find(family, {}).value().face->id(); }
};

std::vector<xml::Node> elements(xml::Node parent) {
    std::vector<xml::Node> result;
    std::ranges::copy_if(parent.children(), std::back_inserter(result), &xml::Node::is_element);
    return result;
}

xml::Node root_area(const xml::Document& document) {
    return elements(elements(document.root()).at(0)).at(0);
}

} // namespace

TEST_CASE_FIXTURE(Fixture, "pages, areas, frames and reference traits") {
    area::Page page{.size = {595.276_pt, 842_pt}, .number = 4, .folio = "iv", .master = "a&b", .blank = true};
    page.root = {.kind = area::Kind::page,
                 .rect = {10_pt, -0.5_pt, 100_pt, 200_pt},
                 .traits = area::Reference{{{0, -1, 1, -0.0, 0, 200}}, Rect{1_pt, 2_pt, 3_pt, 4_pt}}};
    const area::Frame frame{
        .padding = {1_pt, 2_pt, 3_pt, 4_pt},
        .border = {.start = {0.25_pt, area::LineStyle::double_line, {Color::Space::cmyk, {0, 0.1F, 0, 1}}}},
        .background = {.components = {1, 0.5F, 0}, .alpha = 0.25F}};
    page.root.children.push_back({.is_first = false, .is_last = false, .frame = std::make_unique<area::Frame>(frame)});
    CHECK(written(page) == R"xml(<?xml version="1.0" encoding="UTF-8"?>
<area-tree version="1">
 <page number="4" folio="iv" master="a&#38;b" width="595.276" height="842" blank="true">
  <page-area x="10" y="-0.5" width="100" height="200">
   <reference transform="0 -1 1 0 0 200" clip="1 2 3 4"/>
   <block x="0" y="0" width="0" height="0" is-first="false" is-last="false">
    <frame padding="1 2 3 4" background="rgb(1 0.5 0 / 0.25)">
     <border side="start" width="0.25" style="double" color="cmyk(0 0.1 0 1)"/>
    </frame>
   </block>
  </page-area>
 </page>
</area-tree>
)xml");
}

TEST_CASE_FIXTURE(Fixture, "glyphs are grouped by face") {
    const font::FaceId serif = face("Liberation Serif");
    const area::Text text{
        .characters = u"abc",
        .glyphs = {{serif, 7, 0, 4500}, {serif, 8, 1, 5000}, {face("Liberation Sans"), 9, 2, 0, -1, 250}},
        .font_size = 10_pt,
        .baseline = 8_pt,
        .expansion = 1.02};
    const xml::Document document = parsed({.kind = area::Kind::text, .traits = text});
    const xml::Node element = root_area(document);
    CHECK(element.local_name() == "text");
    CHECK(element.attribute("font-size") == "10");
    CHECK(element.attribute("baseline") == "8");
    CHECK(element.attribute("expansion") == "1.02");
    const auto runs = elements(element);
    REQUIRE(runs.size() == 2);
    CHECK(runs[0].attribute("font") == "LiberationSerif");
    CHECK(runs[0].attribute("ids") == "7 8");
    CHECK(runs[0].attribute("advances") == "4.5 5");
    CHECK_FALSE(runs[0].attribute("offsets").has_value());
    CHECK(runs[1].attribute("font") == "LiberationSans");
    CHECK(runs[1].attribute("clusters") == "2");
    CHECK(runs[1].attribute("offsets") == "-0.001,0.25");
}

TEST_CASE_FIXTURE(Fixture, "a parser reads back the characters, but for those that XML forbids") {
    const std::u16string characters = u"<&\">\t\n\r é語\U0001D11E\u0001" + std::u16string(1, 0xD800);
    const xml::Document document = parsed({.kind = area::Kind::text, .traits = area::Text{characters}});
    CHECK(root_area(document).attribute("characters") == "<&\">\t\n\r é語\U0001D11E\uFFFD\uFFFD");
}

TEST_CASE_FIXTURE(Fixture, "an area names the object that generated it") {
    const fo::Document source(xml::parse(R"(<root xmlns="http://www.w3.org/1999/XSL/Format"><layout-master-set>
<simple-page-master master-name="m"><region-body/></simple-page-master></layout-master-set>
  <page-sequence id="one" master-reference="m"><flow flow-name="xsl-region-body"><block/></flow></page-sequence>
</root>)",
                                         diagnostics),
                              diagnostics);
    const xml::Document document = parsed({.source = source.root().child(fo::Kind::page_sequence)});
    CHECK(root_area(document).attribute("object") == "page-sequence");
    CHECK(root_area(document).attribute("at") == "3:3");
    CHECK(root_area(document).attribute("id") == "one");
}

TEST_CASE_FIXTURE(Fixture, "a rule has an element of its own") {
    CHECK(root_area(parsed({.kind = area::Kind::rule})).local_name() == "rule");
}

TEST_CASE_FIXTURE(Fixture, "a failed write is an error") {
    std::ostringstream out;
    area::XmlWriter writer(out, catalog);
    out.setstate(std::ios::badbit);
    writer.write({});
    CHECK_THROWS_AS(writer.finish(), Error);
}
