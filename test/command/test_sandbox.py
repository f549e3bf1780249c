"""A document reaches nothing that it was not given, and its text never becomes syntax."""
import json
import os
import socket
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from picture_files import png
from support import FOX, STYLESHEET, CommandCase, document, text_of

PICTURE = png([[(255, 0, 0)] * 4] * 4)
XINCLUDE = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


def picture(uri):
    return document(f'<block><external-graphic src="{uri}"/></block>')


def svg(uri):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink" width="9" height="9">'
            f'<image l:href="{uri}" width="9" height="9"/></svg>')


def stylesheet(select=".", top=""):
    return STYLESHEET.replace("concat($p, ' ', .)", select).replace('<x:param name="p"/>', top)


class SandboxTest(CommandCase):
    def setUp(self):
        super().setUp()
        for place in ("box", "box-2", "outside"):
            self.write(f"{place}/a.png", PICTURE)
            self.write(f"{place}/a.xml", f"<a>text of {place}</a>")
            self.write(f"{place}/a.xsl", stylesheet())
        (self.folder / "box/out.png").symlink_to("../outside/a.png")
        (self.folder / "box/out").symlink_to(self.folder / "outside")
        (self.folder / "box/in.png").symlink_to(self.folder / "box/a.png")

    def pictures(self, source, *arguments):
        return len(self.format(self.write("box/in.fo", source), *arguments)[0].get_image_info())

    def transform(self, source, sheet, *arguments):
        self.write("box/in.xml", source)
        self.write("box/in.xsl", sheet)
        done = self.quoin("box/in.xml", "--xsl", "box/in.xsl", "--fo-out", "-", *arguments, status=(0, 1))
        return done.stdout.decode() + done.stderr

    def test_pictures_within_are_read(self):
        for uri in ("a.png", "in.png", "../box/a.png", f"file://{self.folder}/box/a.png"):
            self.assertEqual(self.pictures(picture(uri), "--sandbox", "box"), 1, self.warnings)
        self.assertEqual(self.pictures(picture("out.png"), "--sandbox", "box", "--sandbox", "outside"), 1)

    def test_no_way_leads_to_a_picture_outside(self):
        self.write("box/a.svg", svg("../outside/a.png"))
        sources = [picture(uri) for uri in (
            "../outside/a.png", "../box-2/a.png", "%2e%2e/outside/a.png", "out.png", "out/a.png", "a.svg",
            "../outside/../box/a.png", f"{self.folder}/outside/a.png", f"file://{self.folder}/outside/a.png")]
        sources += [document('<block background-image="out.png">a</block>'),
                    document(f'<block><instream-foreign-object>{svg("out.png")}</instream-foreign-object></block>')]
        for source in sources:
            with self.subTest(source):
                self.assertGreater(self.pictures(source), 0)
                self.assertEqual(self.pictures(source, "--sandbox", "box"), 0)
                self.assertIn("the sandbox has no such file", self.warnings)

    def test_a_refusal_does_not_tell_what_exists(self):
        messages = set()
        for name in "ab":
            self.pictures(picture(f"../outside/{name}.png"), "--sandbox", "box")
            messages.add(self.warnings.replace(f"{name}.png", ""))
        self.assertEqual(len(messages), 1)

    def test_a_pipe_is_not_waited_for(self):
        os.mkfifo(self.folder / "box/pipe")
        for arguments in ((), ("--sandbox", "box")):
            self.pictures(picture("pipe"), *arguments)
            self.assertIn("not a regular file", self.warnings)

    def test_fonts_by_path_are_confined(self):
        self.write("box/in.fo", picture("a.png"))
        self.write("outside/a.ttf", "")
        self.write("box/fop.xconf", '<fop><renderers><renderer mime="application/pdf"><fonts><font embed-url="../'
                   'outside/a.ttf"><font-triplet name="A"/></font></fonts></renderer></renderers></fop>')
        for arguments in (("-c", "box/fop.xconf"), ("--font-dir", "outside"), ("--font-dir", "box")):
            done = self.quoin("box/in.fo", "-o", "out.pdf", "--sandbox", "box", *arguments, status=1)
            self.assertIn("the sandbox has no such file", done.stderr)

    def test_xslt_is_confined(self):
        for place, allowed in (("box", True), ("outside", False), ("box/out", False)):
            text = f"text of {place.replace('box/out', 'outside')}"
            for source, sheet in (
                ("<a/>", stylesheet(f"document('../{place}/a.xml')")),
                (f'<!DOCTYPE a [<!ENTITY e SYSTEM "../{place}/a.xml">]><a>&e;</a>', stylesheet()),
                (f'<a><xi:include {XINCLUDE} href="../{place}/a.xml"/></a>', stylesheet()),
                (f'<a><xi:include {XINCLUDE} href="../{place}/a.xml" parse="text"/></a>', stylesheet()),
                (f"<a>{text}</a>", stylesheet(top=f'<x:import href="../{place}/a.xsl"/>')),
            ):
                with self.subTest(source=source, sheet=sheet):
                    self.assertIn(text, self.transform(source, sheet))
                    self.assertEqual(text in self.transform(source, sheet, "--sandbox", "box"), allowed)

    def test_the_named_stylesheet_may_lie_outside(self):
        done = self.quoin("box/a.xml", "--xsl", "outside/a.xsl", "--fo-out", "-", "--sandbox", "box")
        self.assertIn(b"text of box", done.stdout)

    def test_fo_loads_no_external_entity(self):
        self.write("in.fo", '<!DOCTYPE root [<!ENTITY e SYSTEM "box/a.xml">]>' + document("<block>&e;</block>"))
        self.assertIn("never loaded", self.quoin("in.fo", "-o", "out.pdf", status=1).stderr)

    def test_a_stylesheet_writes_no_file(self):
        sheet = STYLESHEET.replace("<root", '<e:document xmlns:e="http://exslt.org/common" href="box/made" '
                                   'x:extension-element-prefixes="e">a</e:document><root', 1).replace(
            'version="1.0"', 'version="1.0" xmlns:e="http://exslt.org/common" extension-element-prefixes="e"')
        self.assertIn("write", self.transform("<a/>", sheet))
        self.assertEqual(list(self.folder.glob("**/made")), [])

    def test_nothing_connects_to_a_server(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            server.setblocking(False)
            url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
            self.pictures(f'<!DOCTYPE root SYSTEM "{url}">' + picture(url))
            self.assertIn("does not use the network", self.warnings)
            self.pictures(document(f"<block><instream-foreign-object>{svg(url)}</instream-foreign-object></block>"))
            for arguments in ((), ("--sandbox", "box")):
                self.transform("<a/>", stylesheet(f"document('{url}')"), *arguments)
                self.transform("<a/>", stylesheet(top=f'<x:import href="{url}"/>'), *arguments)
                self.transform(f'<a><xi:include {XINCLUDE} href="{url}" parse="text"/></a>', stylesheet(), *arguments)
                self.transform(f'<?oasis-xml-catalog catalog="{url}"?><!DOCTYPE a PUBLIC "a" "{url}"><a/>',
                               stylesheet(), *arguments)
            self.assertRaises(BlockingIOError, server.accept)


class TextTest(CommandCase):
    TEXT = """)>> /JS (x\\) </script><!-- ]]> & "q" 'a' $(b) endstream"""

    def test_text_stays_text_in_the_pdf(self):
        text, value = escape(self.TEXT), quoteattr(self.TEXT)
        before = ('<declarations><x:xmpmeta xmlns:x="adobe:ns:meta/"><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-'
                  f'syntax-ns#"><r:Description xmlns:d="http://purl.org/dc/elements/1.1/"><d:title>{text}</d:title>'
                  f'</r:Description></r:RDF></x:xmpmeta></declarations><bookmark-tree><bookmark internal-destination='
                  f'"a)b("><bookmark-title>{text}</bookmark-title></bookmark></bookmark-tree>')
        pdf = self.format(document(
            f'<block id="a)b(" role={value} language={value} color="rgb-icc(0, 0, 0, #Separation, \'a/b c\', 1)">'
            f'{text}</block><block><basic-link external-destination="http://a/)/S/Launch(\\" {FOX} '
            f"fox:alt-text={value}>b</basic-link></block>", "600pt 99pt", before), "--tagged")
        self.assertEqual(text_of(pdf), self.TEXT + " b")
        self.assertEqual(pdf.get_toc(), [[1, self.TEXT, 1]])
        self.assertEqual(pdf.metadata["title"], self.TEXT)
        self.assertIn(self.TEXT, ElementTree.fromstring(pdf.get_xml_metadata()).itertext())
        self.assertEqual([link["uri"] for link in pdf[0].get_links()], ["http://a/)/S/Launch(\\"])
        keys = {key for number in range(1, pdf.xref_length()) for key in pdf.xref_get_keys(number)}
        self.assertFalse(keys & {"JS", "Launch"} or pdf.is_repaired)

    def test_text_stays_text_in_reports(self):
        self.write("in.fo", document(f"<block>{escape(self.TEXT)}</block>", "600pt 99pt"))
        self.quoin("in.fo", "-o", "out.pdf", "--area-tree", "tree.xml")
        self.assertEqual(ElementTree.parse(self.folder / "tree.xml").find(".//text").get("characters"), self.TEXT)
        self.assertIsInstance(json.loads(self.quoin("report", "in.fo", "--json").stdout), dict)
        self.write("<!--<script>.ini", "hyphen = 1")
        page = self.quoin("compare", "in.fo", "--profile", "<!--<script>.ini", "-o", "-").stdout.decode()
        self.assertNotIn("<!--", page)

    def test_a_message_is_one_harmless_line(self):
        self.format(picture("a%1B[2J%0Ab%FF&#10;c"))
        self.assertRegex(self.warnings, r"\A[ -~]*\n\Z")
        self.format(picture("a%1B[2J%0Ab%FF&#10;c"), "--diagnostics", "json")
        self.assertIn("a%1B[2J%0Ab%FF", json.loads(self.warnings)["message"])

    def test_a_depfile_holds_only_names(self):
        self.write("$(shell touch made) #.png", PICTURE)
        self.format(picture("$(shell touch made) %23.png"), "--depfile", "out.d")
        self.assertIn(r"$$(shell\ touch\ made)\ \#.png", (self.folder / "out.d").read_text())
        self.write("a\nb:;c", PICTURE)
        self.write("in.fo", picture("a%0Ab:;c"))
        self.assertIn("a depfile cannot name", self.quoin("in.fo", "-o", "b.pdf", "--depfile", "b.d", status=1).stderr)
