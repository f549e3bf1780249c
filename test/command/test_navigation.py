"""Links, destinations, bookmarks, page labels and metadata (XSL 6.9.2 and 6.11), as a PDF reader finds them."""
import re
from xml.etree import ElementTree

import fitz
from support import CommandCase, document, words_of

NEW_PAGE = '<block break-before="page">new</block>'


def link(target, text="link", properties=""):
    return f'<basic-link internal-destination="{target}" {properties}>{text}</basic-link>'


def sequence(properties):
    return (f'<page-sequence master-reference="m" force-page-count="no-force" {properties}>'
            f'<flow flow-name="xsl-region-body"><block>a</block>{NEW_PAGE}</flow></page-sequence>')


def destinations(pdf):
    """By name: the page, from 0, and how far below its top the view starts."""
    names = pdf.xref_object(int(pdf.xref_get_key(pdf.pdf_catalog(), "Names/Dests")[1].split()[0]), compressed=True)
    pages = [page.xref for page in pdf]
    return {name: (pages.index(int(page)), 200 - float(top or 200))
            for name, page, top in re.findall(r"\((.*?)\)\[(\d+) 0 R(?:/Fit|/XYZ \S+ (\S+))", names)}


def annotations(page):
    return [page.parent.xref_object(xref, compressed=True) for xref, *_ in page.annot_xrefs()]


def rectangles(page):
    return [entry["from"] for entry in page.get_links()]


class Links(CommandCase):
    def assert_cover(self, page, words):
        covered = [word.text for word in words_of(page.parent)
                   if any(fitz.Point(word.left + word.right, word.top + word.bottom) / 2 in rectangle
                          for rectangle in rectangles(page))]
        self.assertEqual(covered, words)

    def test_a_rectangle_for_each_line(self):
        page = self.format(document(f'<block id="t">{"a" * 25} {link("t", "bbbbb ccccc")} d</block>'))[0]
        self.assertEqual([(round(box.x0), round(box.x1)) for box in rectangles(page)], [(156, 186), (0, 30)])
        self.assert_cover(page, ["bbbbb", "ccccc"])

    def test_turned_with_its_container(self):
        page = self.format(document('<block-container reference-orientation="90" width="100pt" height="100pt">'
                                    f'<block id="t">a {link("t")} b</block></block-container>'))[0]
        self.assertEqual(round(rectangles(page)[0].height), 24)
        self.assert_cover(page, ["link"])

    def test_blocks_inside_a_link(self):
        inner = "<block>one</block><block>two</block>"
        page = self.format(document(f'<block id="t">a {link("t", inner)} b</block>'))[0]
        self.assert_cover(page, ["one", "two"])

    def test_a_picture_inside_a_link(self):
        picture = ('<instream-foreign-object><svg xmlns="http://www.w3.org/2000/svg" width="30" height="50"/>'
                   '</instream-foreign-object>')
        box, = rectangles(self.format(document(f'<block id="t">{link("t", picture)}</block>'))[0])
        self.assertEqual(round(box.width), 30)
        self.assertGreaterEqual(box.height, 50)

    def test_external_targets(self):
        for uri, expected in {"url('https://example.org/a')": "/URI(https://example.org/a)",
                              "https://example.org/é b": "/URI(https://example.org/%C3%A9%20b)",
                              "other.pdf#dest=x": "/S/GoToR/F(other.pdf)/D(x)/NewWindow true",
                              "other.pdf#x": "/D(x)", "other.pdf#page=3": "/D[2/Fit]"}.items():
            with self.subTest(uri):
                pdf = self.format(document(
                    f'<block><basic-link external-destination="{uri}" show-destination="new">a</basic-link></block>'))
                self.assertIn(expected, annotations(pdf[0])[0])

    def test_empty_and_dangling_targets(self):
        for target in "", "nowhere":
            page = self.format(document(f"<block>{link(target)}</block>"))[0]
            self.assertEqual((annotations(page), words_of(self.pdf)[0].text), ([], "link"))
            self.assertIn("in.fo:4:8: warning", self.warnings)


class Destinations(CommandCase):
    def find(self, flow, properties="", **parts):
        return destinations(self.format(document(f"<block>{link('t', 'link', properties)}</block>{flow}", **parts)))

    def test_only_wanted_ids_are_named(self):
        extension = '<destination xmlns="http://xmlgraphics.apache.org/fop/extensions" internal-destination="u"/>'
        found = self.find(f'<block id="u">u</block>{NEW_PAGE}<block xml:id="t">t</block><block id="v">v</block>',
                          before=extension)
        self.assertEqual(found, {"t": (1, 12), "u": (0, 12)})

    def test_the_first_of_two_wins(self):
        self.assertEqual(self.find(f'<block id="t">t</block>{NEW_PAGE}<block id="t">t</block>'), {"t": (0, 12)})
        self.assertRegex(self.warnings, r'in.fo:4:\d+: warning: .*"t"')

    def test_placement_offset(self):
        found = self.find('<block id="t">t</block>', 'destination-placement-offset="5pt"')
        self.assertEqual(found, {"t": (0, 7)})

    def test_objects_without_areas(self):
        self.assertEqual(self.find("", after=sequence('id="t"')), {"t": (1, 0)})
        for target in ('<wrapper id="t"><block>t</block></wrapper>', '<wrapper id="t"/><block>t</block>',
                       '<block id="t"/><block>t</block>', '<block>a <wrapper id="t">t</wrapper></block>',
                       '<block><inline id="t"/>t</block>',
                       '<table><table-body id="t"><table-cell><block>t</block></table-cell></table-body></table>'):
            with self.subTest(target):
                page, top = self.find(f"{NEW_PAGE}{target}<block>end</block>")["t"]
                self.assertEqual(page, 1)
                self.assertTrue(12 <= top < 24, top)


class Catalog(CommandCase):
    def test_bookmarks(self):
        def bookmark(target, title, inner="", state="show", style=""):
            return (f'<bookmark internal-destination="{target}" starting-state="{state}">'
                    f'<bookmark-title {style}>{title}</bookmark-title>{inner}</bookmark>')

        tree = (bookmark("a", "Één", bookmark("b", " two\n words "), "hide", 'color="red" font-weight="bold"')
                + bookmark("b", "three", bookmark("a", "four"), style='font-style="italic"'))
        pdf = self.format(document('<block id="a">a</block><block id="b" break-before="page">b</block>',
                                   before=f"<bookmark-tree>{tree}</bookmark-tree>"))
        self.assertEqual(pdf.get_toc(), [[1, "Één", 1], [2, "two words", 2], [1, "three", 2], [2, "four", 1]])
        for key, value in {"Count": "3", "First/Count": "-1", "First/C": "[1 0 0]", "First/F": "2", "Last/Count": "1",
                           "Last/F": "1"}.items():
            self.assertEqual(pdf.xref_get_key(pdf.pdf_catalog(), "Outlines/" + key)[1], value, key)

    def test_page_labels(self):
        pdf = self.format(document("<block>a</block>", after=sequence('format="i"')
                                   + sequence('format="A" initial-page-number="3"')
                                   + sequence('initial-page-number="1"')).replace(
                                       'reference="m">', 'reference="m" force-page-count="no-force">'))
        self.assertEqual(pdf.xref_get_key(pdf.pdf_catalog(), "PageLabels/Nums")[1],
                         "[0<</S/D>>1<</S/r/St 2>>3<</S/A/St 3>>5<</S/D/St 1>>]")

    def test_title_and_language(self):
        source = document("<block>a</block>").replace("<flow", "<title>A <inline>tïtle</inline></title><flow")
        pdf = self.format(source.replace("<root", '<root xml:lang="de-CH"'))
        self.assertEqual(pdf.metadata["title"], "A tïtle")
        self.assertEqual(pdf.xref_get_key(pdf.pdf_catalog(), "Lang")[1], "de-CH")

    def test_xmp(self):
        pdf = self.format(document("<block>a</block>", before="""<declarations><x:xmpmeta xmlns:x="adobe:ns:meta/">
            <RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/">
            <Description><dc:title>Q &amp; A</dc:title><dc:creator><Seq><li>One</li><li>Two</li></Seq></dc:creator>
            <dc:rights>Free</dc:rights></Description></RDF></x:xmpmeta></declarations>"""))
        self.assertEqual((pdf.metadata["title"], pdf.metadata["author"]), ("Q & A", "One, Two"))
        packet = ElementTree.fromstring(pdf.get_xml_metadata())
        self.assertEqual(packet.findtext(".//{*}title//{*}li"), "Q & A")
        self.assertEqual(packet.findtext(".//{*}rights"), "Free")
