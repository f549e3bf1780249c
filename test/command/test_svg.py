"""SVG: its encodings, the files that it refers to, its fonts, and what cannot be drawn."""
import gzip
import subprocess
from pathlib import Path

import font_files
import picture_files as files
from support import ROOT, document, text_of, words_of
from test_pictures import BLACK, BLUE, GREEN, RED, SVG, WHITE, PictureCase, graphic, line, quarters

FORMATS = ROOT / "test" / "formats"
BOX = '<rect width="40" height="20"/>'


def svg(content, attributes='width="40" height="20"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{content}</svg>'


class Encodings(PictureCase):
    def test_encodings_and_gzip(self):
        text = svg('<text y="15">Grüße</text>')
        declared = '<?xml version="1.0" encoding="{}"?>' + text
        for content in (text.encode("utf-16"), declared.format("UTF-16").encode("utf-16-be"), text.encode("utf-8-sig"),
                        declared.format("windows-1252").encode("cp1252"), gzip.compress(text.encode("utf-16"))):
            with self.subTest(content[:8]):
                self.show(content)
                self.assertEqual((text_of(self.pdf), self.warnings), ("Grüße", ""))

    def test_doctype_and_entities(self):
        doctype = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY red "#f00">]>'
        self.assert_quarters(self.show(doctype + SVG.replace("#f00", "&red;")))

    def test_gzip_is_within_the_limit(self):
        self.write("p", gzip.compress(svg(" " * 100000).encode()))
        self.format(document(line(graphic())), "--limit", "input-bytes=10000")
        self.assertIn("--limit input-bytes=N", self.warnings)


class References(PictureCase):
    def test_comments_use_and_style_sheets(self):
        page = self.format(FORMATS / "svg-references.fo")[0]
        fills = [tuple(round(value * 255) for value in path["fill"]) for path in page.get_drawings()]
        self.assertEqual((fills, self.warnings), ([(0, 128, 0)] * 3, ""))

    def test_markup_in_cdata_is_text(self):
        self.assert_quarters(self.show(SVG.replace("<rect", '<desc><![CDATA[<image href="no"/>]]></desc><rect')))

    def test_each_file_keeps_its_ids_styles_and_folder(self):
        self.write("art/paint.svg", svg('<linearGradient id="a"><stop stop-color="#00f"/></linearGradient>'))
        self.write("art/parts.svg", svg('<style>rect {fill: #0f0} #b {fill: url(#c)}</style>'
                                        '<linearGradient id="c" href="paint.svg#a"/>'
                                        '<rect id="a" width="9" height="9"/><rect id="b" width="9" height="9"/>'))
        page = self.show(svg('<style>.own, g rect, svg > rect {fill: #f00 !important}</style>'
                             '<rect id="a" width="9" height="9"/><use x="10" href="art/parts.svg#a"/>'
                             '<use x="20" href="art/parts.svg#b"/>'
                             '<path d="M30 0h9v9h-9z" style="fill: url( \'art/paint.svg#a\' )"/>'))
        self.assert_colors(page, [(5, 5), (15, 5), (25, 5), (35, 5)], [RED, GREEN, BLUE, BLUE])
        self.assertEqual(self.warnings, "")

    def test_imports_and_media(self):
        self.write("css/a.css", '@import url(b.css); /* @import "no"; */ @media screen {rect {fill: red}}')
        self.write("css/b.css", '@import "../css/a.css"; @media print {rect {fill: #00f}}')
        self.assert_colors(self.show(svg('<style>@import "css/a.css";</style>' + BOX)), [(5, 5)], [BLUE])
        self.assertEqual(self.warnings, "")

    def test_a_drawing_in_a_drawing_stays_vectors_and_inherits_nothing(self):
        self.write("q.svg", SVG)
        page = self.show(svg('<image href="q.svg" x="10" width="80" fill="red"/>', 'width="100" height="50"'))
        self.assert_colors(page, [(5, 5), (15, 5), (85, 5), (15, 35), (85, 35), (85, 45)],
                           [WHITE, RED, GREEN, BLUE, BLACK, WHITE])
        self.assertEqual((page.get_image_info(), self.warnings), ([], ""))

    def test_bmp_and_gif(self):
        for make in files.bmp, files.gif:
            self.write("q", make(quarters()))
            self.assert_quarters(self.show(svg('<image href="q" width="40" height="20"/>')))

    def test_a_long_thin_raster(self):
        page = self.format(FORMATS / "svg-with-long-thin-raster.fo")[0]
        self.assertEqual((text_of(self.pdf), self.warnings), ("SCALE", ""))
        left, top, right, bottom = page.get_image_info()[0]["bbox"]
        self.assert_colors(page, [(35, int(top + bottom) // 2), (268, int(top + bottom) // 2)], [(32, 96, 192)] * 2)

    def test_what_is_lost_warns_and_the_rest_is_drawn(self):
        self.write("q.svg", svg('<image href="p"/>'))
        self.write("r.svg", SVG)
        for content, words in {'<image href="no.png"/>': "no.png", '<use href="r.svg#no"/>': "no element with this id",
                               '<image href="q.svg"/>': "within itself", '<style>@import "no.css";</style>': "no.css",
                               '<g filter="url(no.svg#f)"/>': "no.svg#f",
                               "<foreignObject>words</foreignObject>": "<foreignObject>",
                               "<switch><foreignObject>word</foreignObject><text>wo</text></switch>": "<foreignObject>",
                               '<text><textPath href="#p">words</textPath></text>': "<textPath>",
                               "<flowRoot>words</flowRoot>": "<flowRoot>",
                               '<text font-family="No Such">a</text>': '"No Such" is not installed',
                               "<text>\U0010FF00</text>": "no font has"}.items():
            with self.subTest(content):
                self.assert_colors(self.show(svg(BOX + content)), [(5, 5)], [BLACK])
                self.assertRegex(self.warnings, r"in.fo:4:\d+: warning: .*" + words)

    def test_the_sandbox_covers_every_reference(self):
        self.write("outside.svg", svg('<linearGradient id="g"><stop stop-color="red"/></linearGradient>'
                                      '<rect id="r" width="40" height="20" fill="red"/>'))
        self.write("outside.css", "rect {fill: red}")
        for content in (svg('<use href="../outside.svg#r"/>'), svg('<image href="..\\outside.svg"/>'),
                        svg('<style>@import "../outside.css";</style>' + BOX),
                        '<?xml-stylesheet href="../outside.css"?>' + svg(BOX),
                        svg(f'<g fill="url(../outside.svg#g)">{BOX}</g>')):
            with self.subTest(content):
                self.write("box/p", content)
                source = self.write("box/in.fo", document(line(graphic())))
                self.assert_colors(self.format(source)[0], [(5, 5)], [RED])
                self.assertNotEqual(self.format(source, "--sandbox", "box")[0].get_pixmap().pixel(5, 5), RED)
                self.assertIn("the sandbox has no such file", self.warnings)


class Text(PictureCase):
    def own_font(self, family):
        """An installed font under a name of the same length that is not installed."""
        path = subprocess.check_output(["fc-match", "-f", "%{file}", "Liberation Mono"], text=True)
        data = Path(path).read_bytes().replace(b"LiberationMono", b"OwnFontForTest")
        for old, new in ("Liberation Mono", family.ljust(15)), ("LiberationMono", "OwnFontForTest"):
            data = data.replace(old.encode("utf-16-be"), new.encode("utf-16-be")).replace(old.encode(), new.encode())
        return self.write("fonts/own.ttf", data)

    def fonts(self):
        return [span["font"] for block in self.pdf[0].get_text("dict")["blocks"] for row in block.get("lines", [])
                for span in row["spans"] if span["text"].strip()]

    def test_a_font_folder(self):
        self.own_font("EB Garamond 12")
        self.format(FORMATS / "svg-own-font.fo", "--font-dir", "fonts")
        self.assertEqual((self.fonts(), self.warnings), (["OwnFontForTest"] * 2, ""))

    def test_a_named_font(self):
        self.write("fop.xconf", '<fop><renderers><renderer mime="application/pdf"><fonts>'
                   f'<font embed-url="{self.own_font("Other")}"><font-triplet name="House" style="normal" '
                   'weight="normal"/></font></fonts></renderer></renderers></fop>')
        self.write("p", svg('<text y="15" font-family="House">a</text>'))
        self.format(document(line(graphic())), "-c", "fop.xconf")
        self.assertEqual((self.fonts(), self.warnings), (["OwnFontForTest"], ""))

    def test_a_web_font_warns(self):
        self.write("fonts/bars.woff", font_files.saved(font_files.truetype(), "woff"))
        self.write("p", svg('<text y="15" font-family="Bars">a</text>'))
        self.format(document(line(graphic())), "--font-dir", "fonts")
        self.assertIn('"Bars" is WOFF', self.warnings)

    def test_a_position_for_each_letter(self):
        self.show(svg('<text x="10 50 90" y="20">\n a<tspan y="40 60">bc</tspan></text>', 'width="150" height="80"'))
        words = words_of(self.pdf)
        self.assertEqual([(word.text, round(word.left), round(word.top - words[0].top)) for word in words],
                         [("a", 10, 0), ("b", 50, 20), ("c", 90, 40)])

    def test_a_switch_falls_back_to_text(self):
        self.show(svg('<switch><foreignObject>word</foreignObject><text y="15">word</text></switch>'))
        self.assertEqual((text_of(self.pdf), self.warnings), ("word", ""))
