"""The many ways to write one document give one PDF, and an ambiguous file gets a message with the cure."""
import os
import unicodedata

from picture_files import png
from support import CommandCase, document, text_of, words_of

TEXT = "Déjà vu: naïve Bücher &amp; façades,\nsur deux lignes"
SOURCE = document(f'<block id="été" font-family="serif" linefeed-treatment="preserve">{TEXT}</block>\n'
                  '<block><basic-link internal-destination="été">Å<character character="ö"/></basic-link></block>')
PICTURE = png([[(255, 0, 0)] * 4] * 4)


def declared(encoding, source=SOURCE):
    return f'<?xml version="1.0" encoding="{encoding}"?>{source}'


class InputTest(CommandCase):
    def bytes_of(self, source, name="in.fo", **options):
        self.format(self.write(name, source), **options)
        self.assertEqual(self.warnings, "")
        return (self.folder / "out.pdf").read_bytes()

    def failure(self, source):
        return self.quoin(self.write("in.fo", source), "-o", "out.pdf", status=1).stderr

    def test_every_spelling_gives_the_same_bytes(self):
        expected = self.bytes_of(SOURCE)
        self.assertIn("Déjà vu: naïve Bücher & façades,", text_of(self.pdf))
        for name, source in {
            "byte-order mark": SOURCE.encode("utf-8-sig"),
            "UTF-16": declared("UTF-16").encode("utf-16"),
            "UTF-16BE": declared("UTF-16BE").encode("utf-16-be"),
            "Latin-1": declared("ISO-8859-1").encode("latin-1"),
            "windows-1252": declared("windows-1252").encode("cp1252"),
            "references": SOURCE.encode("ascii", "xmlcharrefreplace"),
            "CRLF": SOURCE.replace("\n", "\r\n"),
            "CR": SOURCE.replace("\n", "\r"),
            "CDATA": SOURCE.replace("her &amp; fa", "<![CDATA[her & fa]]>"),
            "comments": SOURCE.replace(">", "><!-- c --><?p i?>").replace("naï", "n<!---->a<?p?>ï"),
            "decomposed": unicodedata.normalize("NFD", SOURCE),
            "an accent after a comment": SOURCE.replace("ç", "c<!---->\u0327"),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.bytes_of(source), expected)

    def test_windows_1252_has_its_own_quotation_marks(self):
        source = document("<block>“€ – œ”</block>")
        self.assertEqual(self.bytes_of(declared("windows-1252", source).encode("cp1252")), self.bytes_of(source))

    def test_the_locale_changes_nothing(self):
        source = SOURCE.replace("<block ", '<block font-size="10.5pt" text-transform="uppercase" ', 1)
        results = {self.bytes_of(source, "é à.fo", env={**os.environ, "LC_ALL": locale, "LANG": locale})
                   for locale in ("C", "C.UTF-8", "de_DE.UTF-8", "tr_TR.ISO-8859-9", "nonsense")}
        self.assertEqual(len(results), 1)

    def test_names_with_spaces_accents_and_escapes(self):
        def page(uri):
            return document(f'<block><external-graphic src="{uri}"/></block>')
        self.write("plain.png", PICTURE)
        expected = self.bytes_of(page("plain.png"))
        self.assertEqual(len(self.pdf[0].get_images()), 1)
        for number, (name, uri) in enumerate([
            ("a b.png", "a b.png"), ("a b.png", "a%20b.png"), ("a b.png", "url('a b.png')"), ("é.png", "é.png"),
            ("é.png", "%C3%A9.png"), ("é.png", "e\u0301.png"), ("e\u0301.png", "e\u0301.png"), ("e\u0301.png", "é.png"),
            ("100%.png", "100%.png"), ("a%20b.png", "a%20b.png"), ("a%20b.png", "a%2520b.png"),
            ("a#1.png", "a%231.png"),
        ]):
            with self.subTest(name=name, uri=uri):
                folder = f"mön dossier %41 {number}"
                self.write(f"{folder}/{name}", PICTURE)
                self.assertEqual(self.bytes_of(page(uri), f"{folder}/in.fo"), expected)

    def test_a_wrong_encoding_is_named(self):
        self.assertRegex(self.failure(SOURCE.encode("latin-1")), r"in.fo:4:\d+: .*not valid UTF-8.*name its true enc")
        self.assertIn("correct the declaration", self.failure(declared("UTF-16")))
        self.format(declared("ISO-8859-1"))
        self.assertIn('looks like UTF-8; if letters come out wrong, declare encoding="UTF-8"', self.warnings)

    def test_an_entity_of_html_is_named_with_its_number(self):
        self.assertIn("&#160;", self.failure(document("<block>a&nbsp;b</block>")))

    def test_a_decimal_comma_is_named(self):
        for attribute in ('font-size="10,5pt"', 'margin="1,5mm"', 'border="0,5pt solid"', 'line-height="1,2"',
                          'font="10,5pt serif"', 'space-before.optimum="0,5em"'):
            with self.subTest(attribute):
                self.format(document(f"<block {attribute}>a</block>"))
                self.assertIn("write a decimal point, not a comma", self.warnings)

    def test_docbook_without_a_stylesheet_is_named(self):
        for prologue, text in (("", "a"), ('<!DOCTYPE book SYSTEM "docbookx.dtd">', "a&mdash;b"),
                               ('<!DOCTYPE book [<!ENTITY one SYSTEM "one.xml">]>', "&one;")):
            self.assertRegex(self.failure(f"{prologue}<book><para>{text}</para></book>"), "is book, not fo:root.*--xsl")

    def test_fonts_are_found_without_a_configuration_of_fontconfig(self):
        pdf = self.format(document("<block>Hello</block>"), env={**os.environ, "FONTCONFIG_FILE": "/nonexistent"})
        self.assertEqual(text_of(pdf), "Hello")

    def test_a_line_is_filled_in_time_for_all_that_looks_into_it(self):
        """Most lines are filled only as their page is painted. Here a page has two lines, and a line one word."""
        inner = ["plain", '<inline id="cited">cited</inline>', "plain", "plain",
                 '<basic-link internal-destination="cited">linking</basic-link>', "plain",
                 '<inline id="long">first second third</inline>', "plain"]
        cite = '<block><page-number-citation ref-id="cited"/>-<page-number-citation-last ref-id="long"/></block>'
        source = document(f'<block widows="1" orphans="1">{" ".join(inner)}</block>{cite}', size="45pt 24pt")
        for options in [], ["--area-tree", "tree.xml"], ["--tagged"]:
            pdf = self.format(source, *options)
            self.assertEqual([[word.text for word in words_of(pdf) if word.page == page] for page in range(1, 7)],
                             [["plain", "cited"], ["plain", "plain"], ["linking", "plain"], ["first", "second"],
                              ["third", "plain"], ["1-5"]])
            self.assertEqual([len(page.get_links()) for page in pdf], [0, 0, 1, 0, 0, 0])

    def test_text_off_the_sheet_is_reported_unless_it_is_clipped(self):
        def turned(attributes):
            return (f'<block-container reference-orientation="90" width="100pt" height="50pt" {attributes}>'
                    '<block wrap-option="no-wrap" text-indent="-120pt">a</block></block-container>')
        for flow, lost in (('<block start-indent="-20pt">word</block>', True), ("<block>word</block>", False),
                           (turned(""), True), (turned('overflow="hidden"'), False),
                           (turned("").replace("-120pt", "-80pt"), False)):
            self.format(document(flow))
            self.assertEqual("in.fo:4:" in self.warnings and "off the sheet" in self.warnings, lost, flow)

    def test_the_number_of_threads_changes_nothing(self):
        def chapter(number):
            return "".join(f'<block id="c{number}-{i}" text-align="justify">Words that cite <page-number-citation '
                           f'ref-id="c{(number * 7 + 3) % 12}-{i % 5}"/> {"é fi " * (i % 9)}<footnote><inline/>'
                           f"<footnote-body><block>{chr(0x410 + number)}</block></footnote-body></footnote></block>"
                           for i in range(400 if number == 5 else 30))
        later = "".join(f'<page-sequence master-reference="m"><flow flow-name="xsl-region-body">{chapter(number)}'
                        "</flow></page-sequence>" + " " * 80_000 for number in range(1, 12))
        self.write("in.fo", document(chapter(0), after=later))
        results = [self.quoin("in.fo", "-o", "-", "--tagged", "--jobs", jobs) for jobs in (1, 2, 8)]
        self.assertEqual(len({(done.stdout, done.stderr) for done in results}), 1)
