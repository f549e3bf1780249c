"""PDF/A, PDF/X and tagged PDF: what is written and what is refused. test_verapdf.py has the files validated."""
import os
import re
from xml.etree import ElementTree

import fitz
import standards_samples as samples
from standards_samples import FORMATS, RICH, SVG, cell, row, table, titled, with_xmp
from support import FOX, ROOT, CommandCase, document, words_of


class StandardsTest(CommandCase):
    def value(self, key, xref=None):
        return self.pdf.xref_get_key(xref or self.pdf.pdf_catalog(), key)[1]

    def everywhere(self, key):
        return {self.value(key, n) for n in range(1, self.pdf.xref_length())} - {"null"}

    def xmp(self, name):
        return [e.text for e in ElementTree.fromstring(self.pdf.get_xml_metadata()).iter()
                if e.tag.endswith("}" + name)]

    def refusal(self, source, *arguments):
        self.write("in.fo", source)
        words = self.quoin("in.fo", "-o", "never.pdf", *arguments, status=1).stderr
        self.assertFalse((self.folder / "never.pdf").exists())
        return words

    def press(self):
        """The arguments for PDF/X-4."""
        profile = self.write("Coated.icc", samples.profile_header(b"prtrCMYK"))
        return ["--pdf-profile", "PDF/X-4", "--output-intent", profile]

    def outline(self, xref=None):
        """The structure as nested types, with a dot for each piece of content and @ for each annotation."""
        xref = xref or int(self.value("StructTreeRoot/K").split()[0])
        kids = re.findall(r"<<.*?>>|\d+ 0 R|\d+", self.value("K", xref))
        inner = "".join(self.outline(int(kid.split()[0])) if kid.endswith("R") else "@" if "OBJR" in kid else "."
                        for kid in kids)
        return f"{self.value('S', xref)[1:]}({re.sub(r'[.]+', '.', inner)})"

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
                (document("<block>&#x10FFFD;</block>"), "PDF/A-2b", "no font has the character U.10FFFD"),
                (document('<block><external-graphic src="bare.pdf"/></block>'), "PDF/A-2b", "not embedded"),
                (titled("<block>a</block>"), "PDF/X-4", "--output-intent"),
                (document("<block>a</block>"), "PDF/UA-1", "no title"),
                (titled("<block>a</block>").replace(' xml:lang="en"', ""), "PDF/UA-1", "no language"),
                (titled(f"<block>{SVG.format('', '')}</block>"), "PDF/UA-1", "alt-text"),
                (titled(f"<block>{samples.BLANK_DRAWING}</block>"), "PDF/UA-1", "alt-text"),
                (titled("<block>a</block>").replace('"en"', '"42"'), "PDF/UA-1", "not a tag"),
                (titled(samples.PRIVATE_USE.format("")), "PDF/A-2a", "U.E000 .* private use"),
                (document("<block>a</block>", "14390pt 99pt").replace('name="m"', f'name="m" {FOX} fox:bleed="9pt"'),
                 "PDF/A-2b", "200in"),
                (titled("<block>a</block>").replace("A &amp; B", "t" * 32768), "PDF/A-2b", "32768 bytes"),
                (document(f'''<block color="rgb-icc(0, 0, 0, #Separation, '{"n" * 128}', 1)">a</block>'''),
                 "PDF/A-2b", "name of more than 127"),
                (document('<block start-indent="40000.5pt" end-indent="-50000pt">a</block>'), "PDF/A-1b", "40000.5"),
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

    def test_levels_of_pdf_a(self):
        for name in ("1a", "1b", "2a", "2b", "2u", "3a", "3b", "3u"):
            self.format(titled("<block>a</block>"), "--pdf-profile", "PDF/A-" + name)
            self.assertEqual(self.xmp("part") + self.xmp("conformance"), list(name.upper()))
            self.assertEqual(self.value("MarkInfo/Marked") == "true", name[1] == "a")
        self.quoin("in.fo", "-o", "out.pdf", "--pdf-profile", "PDF/A-1u", status=2)
        self.write("fop.xconf", '<fop><renderers><renderer mime="application/pdf"><pdf-a-mode>PDF/A-3u</pdf-a-mode>'
                                '</renderer></renderers></fop>')
        self.format(titled("<block>a</block>"), "-c", "fop.xconf")
        self.assertEqual(self.xmp("part") + self.xmp("conformance"), ["3", "U"])

    def test_the_srgb_profile_is_sought_and_can_be_named(self):
        def embedded(*arguments, **options):
            self.format(document("<block>a</block>"), "--pdf-profile", "PDF/A-2b", *arguments, **options)
            return self.pdf.xref_stream(int(re.search(r"DestOutputProfile (\d+)", self.value("OutputIntents"))[1]))

        own = samples.profile_header(b"mntrRGB ")
        path = self.write("data/color/icc/sRGB.icc", own)
        self.assertNotEqual(embedded(), own)
        self.assertEqual(embedded("--srgb-profile", path), own)
        self.assertEqual(embedded(env={**os.environ, "XDG_DATA_DIRS": str(self.folder / "data")}), own)
        self.write("grey.icc", samples.profile_header(b"mntrGRAY"))
        self.assertIn("not an ICC profile for RGB",
                      self.refusal(document("<block/>"), "--pdf-profile", "PDF/A-2b", "--srgb-profile", "grey.icc"))

    def test_a_colour_profile_must_suit_the_standard(self):
        source = document('<block color="rgb-icc(0, 0, 0, own, 1, 0, 0)">a</block>', before='<declarations>'
                          '<color-profile color-profile-name="own" src="own.icc"/></declarations>')
        for profile, cause in [(samples.profile_header(b"mntrRGB ", version=4), "too new"),
                               (samples.profile_header(b"linkRGB "), "neither a device"),
                               (b"\1" + samples.profile_header(b"mntrRGB ")[1:], "cut short")]:
            self.write("own.icc", profile)
            self.assertIn(cause, self.refusal(source, "--pdf-profile", "PDF/A-1b"))

    def inks(self):
        objects = (self.pdf.xref_object(n, compressed=True) for n in range(1, self.pdf.xref_length()))
        return [text for text in objects if text.startswith("[/Separation")]

    def test_an_ink_has_one_tint_transform(self):
        self.format(FORMATS / "pdfa-spot-tints.fo", "--pdf-profile", "PDF/A-2b")
        self.assertEqual((len(self.inks()), self.warnings), (1, ""))
        self.assertIn("/C1[1 0 0]", self.inks()[0])
        self.assertEqual(re.findall(rb"cs ([.\d]+) scn", self.pdf[0].read_contents()), [b"1", b".5"])

    def test_a_tint_looks_like_its_fallback(self):
        tint = '''<block break-before="page" background-color="rgb-icc({}, #Separation, 'Ink', {})">a</block>'''
        for uses in [[("255, 128, 128", 0.5)], [("204, 204, 255", 0.2), ("0, 0, 255", 1)]]:
            self.format(document("".join(tint.format(*use) for use in uses)))
            for page, (look, _) in zip(self.pdf, uses):
                for seen, wanted in zip(page.get_pixmap().pixel(100, 5), look.split(",")):
                    self.assertAlmostEqual(seen, int(wanted), delta=3)
        self.format(document(tint.format("255, 0, 0", 1) + tint.format("0, 0, 255", 1)))
        self.assertIn("several looks", self.warnings)
        self.assertEqual(len(self.inks()), 1)

    def test_pdf_a_keeps_the_xmp_that_it_allows(self):
        self.format(with_xmp(samples.SOUND_XMP), "--pdf-profile", "PDF/A-2b", env={**os.environ, **samples.DATED})
        self.assertEqual(self.warnings, "")
        packet = ElementTree.fromstring(self.pdf.get_xml_metadata())
        for path, texts in [("rights/Alt/li", ["Free"]), ("subject/Bag/li", ["x", "y"]), ("Marked", ["True"]),
                            ("creator/Seq/li", ["One", "Two"]), ("title/Alt/li", ["Title", "Titel"]),
                            ("CreateDate", ["2020-02-29T10:30:00+01:00"]), ("ModifyDate", ["1970-01-02T00:00:00Z"]),
                            ("Nickname", ["n"]), ("History/Seq/li/action", ["created"]), ("Sum/amount", ["1.5"])]:
            found = packet.findall(".//{*}" + path.replace("/", "/{*}"))
            self.assertEqual([element.text for element in found], texts, path)
        self.assertEqual([self.pdf.metadata[key] for key in ("creationDate", "author", "title")],
                         ["D:20200229103000+01'00'", "One, Two", "Title"])

    def test_pdf_a_names_the_xmp_that_it_leaves_out(self):
        self.format(with_xmp(samples.UNSOUND_XMP), "--pdf-profile", "PDF/A-2b")
        self.assertEqual(re.findall(r"property (\S+) is left out", self.warnings),
                         ["xmp:CreateDate", "dc:format", "own:Undeclared", "own:Count", "own:Odd"])
        self.assertIn("dc:source is given twice", self.warnings)
        self.assertEqual(self.xmp("CreateDate") + self.xmp("Count") + self.xmp("source") + self.xmp("part"), ["a", "2"])

    def test_ragged_tables_are_filled(self):
        self.format(FORMATS / "ua-ragged-table.fo", "--pdf-profile", "PDF/UA-1")
        full = "TD(P(.))"
        self.assertEqual(self.outline(), f"Document(Part(Table(TBody(TR({full * 3})TR({full * 2}TD())))"
                                         f"Table(TBody(TR({full}TD(){full})TR({full * 3})))"
                                         f"Table(TBody(TR({full * 2})))))")
        self.assertEqual(self.everywhere("A/RowSpan"), set())

    def test_cells_are_read_in_the_order_of_their_columns(self):
        self.format(titled(table(row(cell('column-number="4" role="TH"'), cell('column-number="1"')))), "--tagged")
        self.assertEqual(self.outline(), "Document(Part(Table(TBody(TR(TD(P(.))TD()TH(P(.)))))))")
        self.assertEqual(self.everywhere("A/ColSpan"), {"2"})

    def test_roles_get_what_they_imply(self):
        self.format(FORMATS / "ua-lang-and-roles.fo", "--pdf-profile", "PDF/UA-1")
        self.assertEqual(self.outline(), "Document(Part(P(.)TOC(TOCI(P(.)))))")
        self.assertEqual(self.everywhere("Lang"), {"en", "de-DE"})
        for flow, tags in samples.ROLES:
            with self.subTest(flow):
                self.format(titled(flow), "--tagged")
                self.assertEqual(self.outline(), f"Document(Part({tags}))")
                self.assertEqual("cannot stand here" in self.warnings, "misplaced" in flow)

    def test_languages_become_tags(self):
        self.format(titled(samples.LANGUAGES), "--tagged")
        self.assertEqual(self.everywhere("Lang"), {"en", "zh-CN", "fr-CA", "de", "es-419", "sr-Latn-RS", "pt-BR"})
        self.assertIn('the language "?" is not a tag', self.warnings)

    def test_a_description_replaces_a_character_of_private_use(self):
        self.format(titled(samples.PRIVATE_USE.format('fox:alt-text="Tux"')), "--pdf-profile", "PDF/A-2a")
        self.assertEqual(self.everywhere("ActualText"), {"Tux"})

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
        self.assertEqual([self.everywhere(key) for key in ("Alt", "Lang")], [{"A disc"}, {"en", "de"}])
        self.assertIn("there", self.everywhere("Contents"))

    def test_repeated_headers_and_static_content_are_artifacts(self):
        pair = row(cell(), cell())
        source = titled(f'<table border="1pt solid"><table-column {FOX} fox:header="true"/><table-column/>'
                        f'<table-header>{pair}</table-header><table-body>{pair * 2}</table-body></table>',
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
