"""Quoin in the place of Apache FOP: its command line, configuration and extensions."""
import subprocess

import fitz
from support import FOX, QUOIN, ROOT, STYLESHEET, CommandCase, document, words_of

HELLO = document("<block>Hello</block>")
DEJAVU = "/usr/share/fonts/truetype/dejavu"


class FopTest(CommandCase):
    def configured(self, settings, source, status=0):
        self.write("conf/fop.xconf", f"<fop>{settings}</fop>")
        self.write("in.fo", source)
        self.warnings = self.quoin("-c", "conf/fop.xconf", "-fo", "in.fo", "-pdf", "out.pdf", status=status).stderr
        self.pdf = fitz.open(self.folder / "out.pdf") if status == 0 else None
        return self.pdf

    def test_its_command_lines_give_the_same_file(self):
        self.format(HELLO)
        for line in ["in.fo o.pdf", "-fo in.fo -pdf o.pdf", "-fo in.fo -out application/pdf o.pdf",
                     "-q -r -dpi 300 -catalog -conserve -cache x in.fo -pdf o.pdf"]:
            self.quoin(*line.split())
            self.assertEqual((self.folder / "o.pdf").read_bytes(), (self.folder / "out.pdf").read_bytes(), line)
            (self.folder / "o.pdf").unlink()

    def test_a_link_named_fop_transforms(self):
        (self.folder / "fop").symlink_to(QUOIN)
        self.write("s.xsl", STYLESHEET)
        self.write("d.xml", "<d>text</d>")
        subprocess.run("./fop -xml d.xml -xsl s.xsl -param p a=b -foout d.fo".split(), cwd=self.folder, check=True)
        self.assertIn("a=b text", (self.folder / "d.fo").read_text())

    def test_what_quoin_does_not_do_is_refused_by_name(self):
        for line, word in [("-fo a -rtf b", "-rtf"), ("-fo a -out image/png b", "image/png"),
                           ("-fo a -pdf b -o secret", "encrypt"), ("a b.pdf -pdfprofile PDF/X-3:2003", "PDF/X-3")]:
            self.assertIn(word, self.quoin(*line.split(), status=2).stderr)

    def test_triplets_and_substitutions_choose_fonts(self):
        fonts = (f'<font-base>file://{DEJAVU}/</font-base><fonts><substitutions><substitution>'
                 '<from font-family="Old"/><to font-family="House" font-weight="bold"/>'
                 '</substitution></substitutions></fonts><renderers><renderer mime="application/pdf"><fonts>'
                 '<font embed-url="DejaVuSerif.ttf"><font-triplet name="House" style="normal" weight="400"/></font>'
                 '<font embed-url="DejaVuSansMono.ttf"><font-triplet name="House" style="normal" weight="bold"/></font>'
                 '</fonts></renderer></renderers>')
        for family, face in [("House", "DejaVuSerif"), ("Old", "DejaVuSansMono")]:
            pdf = self.configured(fonts, document(f'<block font-family="{family}">a</block>'))
            self.assertEqual([font[3][7:] for font in pdf[0].get_fonts()], [face])
            self.assertEqual(self.warnings, "")

    def test_a_substitution_matches_its_range_of_weights(self):
        formats = ROOT / "test" / "formats"
        page = self.format(formats / "weight-ranges.fo", "-c", formats / "weight-ranges.xconf")[0]
        spans = page.get_text("dict")["blocks"][0]["lines"][0]["spans"]
        self.assertEqual([(span["text"].strip(), span["font"]) for span in spans],
                         [("normal", "NimbusRoman-Regular"), ("bold", "NimbusRoman-Bold")])

    def test_a_substitution_takes_lists(self):
        settings = ('<fonts><substitutions><substitution><from font-family="A, B" font-weight="200, 500..bold"/>'
                    '<to font-family="Nowhere, Helvetica" font-weight="400,700"/></substitution>'
                    '<substitution><from font-family="B"/><to font-family="Courier"/></substitution>'
                    '</substitutions></fonts>')
        for weight, face in [(200, "NimbusSans-Regular"), (600, "NimbusSans-Bold"), (400, "NimbusMonoPS-Regular")]:
            pdf = self.configured(settings, document(f'<block font-family="B" font-weight="{weight}">a</block>'))
            self.assertEqual([font[3][7:] for font in pdf[0].get_fonts()], [face])

    def test_booleans_are_read_in_any_case(self):
        for value, tagged in [("TRUE", True), (" True ", True), ("FALSE", False)]:
            pdf = self.configured(f"<accessibility>{value}</accessibility>", HELLO)
            self.assertEqual("StructTreeRoot" in pdf.xref_get_keys(pdf.pdf_catalog()), tagged)

    def test_kerning_can_be_turned_off(self):
        def width(kerning):
            fonts = (f'<fonts><font embed-url="{DEJAVU}/DejaVuSans.ttf" kerning="{kerning}"><font-triplet name="F"/>'
                     '</font></fonts>')
            return words_of(self.configured(fonts, document('<block font-family="F">AV</block>')))[0].right
        self.assertAlmostEqual(width("False"), 2 * 10 * 1401 / 2048, delta=0.02)
        self.assertLess(width("true"), width("false") - 0.5)

    def test_an_ignored_setting_is_named_if_it_matters(self):
        def renderer(settings):
            return f'<renderers><renderer mime="application/pdf">{settings}</renderer></renderers>'
        for name, settings in [("sign-params", renderer("<sign-params><keystore>k</keystore></sign-params>")),
                               ("linearization", renderer("<linearization>true</linearization>")),
                               ("referenced-fonts", renderer("<fonts><referenced-fonts/></fonts>")),
                               ("complex-scripts", '<complex-scripts disabled="true"/>'),
                               ("simple-line-breaking", "<simple-line-breaking>true</simple-line-breaking>")]:
            self.configured(settings, HELLO)
            self.assertRegex(self.warnings, rf"fop\.xconf:1:\d+: warning: the setting {name} is ignored")
        self.configured("<target-resolution>72</target-resolution><use-cache>true</use-cache>" +
                        renderer("<filterList><value>flate</value></filterList><linearization>False</linearization>"
                                 "<fonts><auto-detect/></fonts>") +
                        '<renderers><renderer mime="image/png"><color-mode>gray</color-mode></renderer></renderers>',
                        HELLO)
        self.assertEqual(self.warnings, "")

    def test_base_resolution_and_page_size(self):
        picture = fitz.Pixmap(fitz.csRGB, (0, 0, 40, 40), False).tobytes("png")
        start = picture.index(b"pHYs") - 4
        self.write("art/p.png", picture[:start] + picture[start + 21:])
        page = self.configured('<base>../art</base><source-resolution>144</source-resolution>'
                               '<default-page-settings width="4in" height="5in"/>',
                               document('<block><external-graphic src="p.png"/></block>', "auto auto"))[0]
        self.assertEqual((page.rect.width, page.rect.height), (288, 360))
        self.assertAlmostEqual(fitz.Rect(page.get_image_info()[0]["bbox"]).width, 20, delta=0.01)

    def test_strictness(self):
        self.configured("<strict-validation>true</strict-validation>", document('<block colour="red"/>'), status=1)
        self.quoin("-r", "-c", "conf/fop.xconf", "in.fo", "out.pdf")
        missing = "<fonts><directory>nowhere</directory></fonts>"
        self.configured(missing, HELLO)
        self.assertRegex(self.warnings, r"fop\.xconf:1:13: warning: .*nowhere")
        self.configured("<strict-configuration>true</strict-configuration>" + missing, HELLO, status=2)

    def test_an_external_document_adds_its_pages(self):
        other = document('<block break-after="page">x<block>x</block></block><block>x</block>', "90pt 24pt")
        self.write("other.pdf", self.format(other).tobytes())
        after = f'<fox:external-document {FOX} src="other.pdf" id="e"/>'
        pdf = self.format(document('<block><page-number-citation-last ref-id="e"/></block>', after=after))
        self.assertEqual([page.rect.width for page in pdf], [200, 90, 90])
        self.assertEqual([(word.page, word.text) for word in words_of(pdf)],
                         [(1, "3"), (2, "x"), (2, "x"), (3, "x")])

    def test_content_limits_keep_rows_together(self):
        def pages(before, limits):
            rows = "<table-row><table-cell><block>r</block></table-cell></table-row>" * 4
            flow = "<block>a</block>" * before + f"<table {FOX} {limits}><table-body>{rows}</table-body></table>"
            flow += "<block>z</block>" * 3
            return [word.page for word in words_of(self.format(document(flow, "99pt 60pt"))) if word.text == "r"]
        self.assertEqual(pages(4, ""), [1, 2, 2, 2])
        self.assertEqual(pages(4, 'fox:orphan-content-limit="24pt"'), [2, 2, 2, 2])
        self.assertEqual(pages(2, ""), [1, 1, 1, 2])
        self.assertEqual(pages(2, 'fox:widow-content-limit="24pt"'), [1, 1, 2, 2])
