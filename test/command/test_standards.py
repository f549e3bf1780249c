"""PDF/A, PDF/X and tagged PDF. PDFBox Preflight judges PDF/A-1b; the other rules are read off the file."""
import os
import re
import subprocess
from xml.etree import ElementTree

import fitz
from support import FOX, ROOT, CommandCase, document, words_of

JARS = ["preflight", "xmpbox", "pdfbox2", "fontbox2", "commons-logging", "javax.activation", "jaxb-api"]
SVG = ('<instream-foreign-object {}><svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">'
       '<circle cx="9" cy="9" r="9" fill="red" {}/></svg></instream-foreign-object>')
DRAWING = SVG.format(f'{FOX} fox:alt-text="A disc"', "")
LINK = '<basic-link internal-destination="a">there</basic-link>'
RICH = (f'<block role="H1" id="a" border="1pt solid blue">Head</block><block>Text {LINK}<footnote><inline>1</inline>'
        f'<footnote-body><block>Note</block></footnote-body></footnote> more {DRAWING}</block>'
        '<list-block><list-item><list-item-label end-indent="label-end()"><block>-</block></list-item-label>'
        '<list-item-body start-indent="body-start()"><block xml:lang="de" font-family="DejaVu Sans">Wort</block>'
        '</list-item-body></list-item></list-block>')


def titled(flow, **options):
    return (document(flow, **options).replace("<root ", '<root xml:lang="en" ')
            .replace("<flow ", "<title>A &amp; B</title><flow "))


class StandardsTest(CommandCase):
    def value(self, key, xref=None):
        return self.pdf.xref_get_key(xref or self.pdf.pdf_catalog(), key)[1]

    def xmp(self, name):
        return [e.text for e in ElementTree.fromstring(self.pdf.get_xml_metadata()).iter()
                if e.tag.endswith("}" + name)]

    def refusal(self, source, *arguments):
        self.write("in.fo", source)
        words = self.quoin("in.fo", "-o", "never.pdf", *arguments, status=1).stderr
        self.assertFalse((self.folder / "never.pdf").exists())
        return words

    def press(self):
        """The arguments for PDF/X-4, with the header of a printer's profile: all that is read of one."""
        header = bytearray(132)
        header[8], header[12:20], header[36:40] = 2, b"prtrCMYK", b"acsp"
        return ["--pdf-profile", "PDF/X-4", "--output-intent", self.write("Coated.icc", bytes(header))]

    def outline(self, xref=None):
        """The structure as nested types, with a dot for each piece of content and @ for each annotation."""
        xref = xref or int(self.value("StructTreeRoot/K").split()[0])
        kids = re.findall(r"<<.*?>>|\d+ 0 R|\d+", self.value("K", xref))
        inner = "".join(self.outline(int(kid.split()[0])) if kid.endswith("R") else "@" if "OBJR" in kid else "."
                        for kid in kids)
        return f"{self.value('S', xref)[1:]}({re.sub(r'[.]+', '.', inner)})"

    def test_preflight_accepts_pdf_a_1b(self):
        for source, more in [(titled(RICH), ["--tagged", "--crop-marks"]), (ROOT / "corpus/sampler.fo", [])]:
            self.format(source, "--pdf-profile", "PDF/A-1b", *more, env={**os.environ, "SOURCE_DATE_EPOCH": "86400"})
            verdict = subprocess.run(["java", "-cp", ":".join(f"/usr/share/java/{jar}.jar" for jar in JARS),
                                      "org.apache.pdfbox.preflight.Validator_A1b", "out.pdf"],
                                     cwd=self.folder, capture_output=True, text=True)
            self.assertIn("is a valid PDF/A-1b", verdict.stdout, verdict.stdout + verdict.stderr)

    def test_later_parts_of_pdf_a_allow_transparency(self):
        faint = document(f"<block>{SVG.format('', 'opacity=%r' % '0.5')}</block>")
        self.assertRegex(self.refusal(faint, "--pdf-profile", "PDF/A-1b"), r"in\.fo:4:8: error: .*transparency")
        for part in "23":
            self.format(faint, "--pdf-profile", f"PDF/A-{part}b")
            self.assertEqual(self.xmp("part") + self.xmp("conformance"), [part, "B"])
            self.assertIn("/GTS_PDFA1", self.value("OutputIntents"))

    def test_only_pdf_a_3_holds_other_files(self):
        self.write("invoice.xml", "<sum/>")
        source = document("<block>a</block>", before='<declarations><embedded-file src="url(invoice.xml)" '
                          'xmlns="http://xmlgraphics.apache.org/fop/extensions/pdf"/></declarations>')
        self.assertIn("embedded file", self.refusal(source, "--pdf-profile", "PDF/A-2b"))
        self.assertEqual(self.format(source, "--pdf-profile", "PDF/A-3b").embfile_get("invoice.xml"), b"<sum/>")
        self.assertEqual(self.value("AFRelationship", int(self.value("AF")[1:].split()[0])), "/Data")

    def test_what_cannot_conform_is_refused(self):
        bare = fitz.open()
        bare.new_page().insert_text((50, 50), "Helvetica, not embedded")
        self.write("bare.pdf", bare.tobytes())
        for source, profile, cause in [
                (document('<block color="cmyk(1, 0, 0, 0)">a</block>'), "PDF/A-2b", "CMYK"),
                (document("<block>&#x10FFFD;</block>"), "PDF/A-2b", "no font has"),
                (document('<block><external-graphic src="bare.pdf"/></block>'), "PDF/A-2b", "not embedded"),
                (titled("<block>a</block>"), "PDF/X-4", "--output-intent"),
                (document("<block>a</block>"), "PDF/UA-1", "no title"),
                (titled("<block>a</block>").replace(' xml:lang="en"', ""), "PDF/UA-1", "no language"),
                (titled(f"<block>{SVG.format('', '')}</block>"), "PDF/UA-1", "alt-text"),
                (titled('<block role="H2">a</block>'), "PDF/UA-1", "skips a level")]:
            with self.subTest(cause):
                self.assertRegex(self.refusal(source, "--pdf-profile", profile), f"cannot meet {profile}: .*{cause}")

    def test_pdf_x_4(self):
        page = self.format(titled(RICH + '<block color="cmyk(0, 1, 0, 0)">a</block>'), *self.press())[0]
        self.assertEqual(self.pdf.metadata["format"], "PDF 1.6")
        self.assertEqual(self.xmp("GTS_PDFXVersion") + self.xmp("Trapped"), ["PDF/X-4", "False"])
        for name in ("DocumentID", "VersionID", "RenditionClass", "CreateDate", "ModifyDate", "MetadataDate"):
            self.assertEqual(len(self.xmp(name)), 1, name)
        self.assertIn("/GTS_PDFX", self.value("OutputIntents"))
        self.assertEqual(self.value("TrimBox", page.xref), "[0 0 200 200]")
        self.assertEqual(page.get_links(), [])
        for xref in [page.xref] + [form[0] for form in page.get_xobjects()]:
            self.assertRegex(self.value("Resources/ColorSpace/DefaultRGB", xref), r"\d+ 0 R")

    def test_bleed_and_crop_marks(self):
        source = document("<block>a</block>").replace('name="m"', f'name="m" {FOX} fox:bleed="9pt 6pt" BOX')
        page = self.format(source.replace("BOX", 'fox:crop-offset="20pt" fox:crop-box="bleed-box"'))[0]
        self.assertEqual([self.value(box + "Box", page.xref) for box in ("Media", "Crop", "Bleed", "Trim")],
                         ["[-20 -20 220 220]", "[-6 -9 206 209]", "[-6 -9 206 209]", "[0 0 200 200]"])
        page = self.format(source.replace("BOX", ""), "--crop-marks")[0]
        self.assertEqual(self.value("MediaBox", page.xref), "[-27 -30 227 230]")
        marks = [drawing["rect"] for drawing in page.get_drawings()]
        self.assertEqual(sorted(mark.x0 for mark in marks if mark.width == 0), [27, 27, 227, 227])
        self.assertEqual(sorted(mark.y0 for mark in marks if mark.height == 0), [30, 30, 230, 230])

    def test_the_structure_follows_the_source(self):
        self.format(titled(RICH), "--pdf-profile", "PDF/UA-1")
        self.assertEqual(self.outline(), "Document(Part(H1(.)P(.Link(.@)Reference(.)Note(P(.)).Figure(.))"
                                         "L(LI(Lbl(P(.))LBody(P(.))))))")
        self.assertEqual([self.value(key) for key in ("Lang", "MarkInfo/Marked", "ViewerPreferences/DisplayDocTitle")],
                         ["en", "true", "true"])
        self.assertEqual(self.xmp("part"), ["1"])
        found = {key: {self.value(key, n) for n in range(1, self.pdf.xref_length())}
                 for key in ("Alt", "Lang", "Contents")}
        self.assertIn("A disc", found["Alt"])
        self.assertIn("de", found["Lang"])
        self.assertIn("there", found["Contents"])

    def test_repeated_headers_and_static_content_are_artifacts(self):
        row = f"<table-row>{'<table-cell><block>a</block></table-cell>' * 2}</table-row>"
        source = titled(f'<table border="1pt solid"><table-column {FOX} fox:header="true"/><table-column/>'
                        f'<table-header>{row}</table-header><table-body>{row * 2}</table-body></table>',
                        size="99pt 30pt")
        source = source.replace("<region-body/>", '<region-body/><region-end extent="20pt"/>').replace(
            "<flow ", '<static-content flow-name="xsl-region-end"><block>s</block></static-content><flow ')
        self.assertEqual(len(self.format(source, "--tagged")), 2)
        self.assertEqual(self.outline(), "Document(Part(Table(THead(TR(TH(P(.))TH(P(.))))"
                                         f"TBody({'TR(TH(P(.))TD(P(.)))' * 2}))))")
        for page, count in zip(self.pdf, (4, 2)):
            content = page.read_contents().decode("latin-1")
            self.assertEqual(sorted(re.findall(r"/MCID (\d+)", content)), [str(n) for n in range(count)])
            unmarked = re.sub(r"(/Artifact BMC|/Span<</MCID \d+>>BDC).*?EMC", "", content, flags=re.DOTALL)
            self.assertNotRegex(unmarked, r"TJ|\bS\b|f\*")

    def test_the_links_of_an_index_are_tagged(self):
        self.format(titled('<block index-key="k">a</block><block><index-page-citation-list><index-key-reference '
                           'ref-index-key="k" page-number-treatment="link"/></index-page-citation-list></block>'),
                    "--tagged")
        self.assertEqual(self.outline(), "Document(Part(P(.)P(Link(.@))))")

    def test_tagging_moves_no_word(self):
        plain = words_of(self.format(ROOT / "corpus/sampler.fo"))
        tagged = words_of(self.format(ROOT / "corpus/sampler.fo", "--tagged"))
        self.assertEqual([word.text for word in tagged], [word.text for word in plain])
        self.assertLess(max(abs(a.left - b.left) + abs(a.top - b.top) for a, b in zip(plain, tagged)), 0.05)
