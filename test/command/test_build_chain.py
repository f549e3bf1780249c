"""Stylesheets, many inputs, depfiles, watching and messages."""
import json
import os
import shutil
import subprocess

import fitz
from support import QUOIN, STYLESHEET, CommandCase, document, words_of

DOCBOOK = "/usr/share/xml/docbook/stylesheet/docbook-xsl/fo/docbook.xsl"
HELLO = document("<block>Hello</block>")


class BuildChainTest(CommandCase):
    def test_a_docbook_book_builds_in_one_command(self):
        self.write("src/one.xml", "<chapter><title>Wedges</title><para>Drive them home.</para></chapter>")
        book = self.write("src/book.xml", '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "docbookx.dtd">'
                          '<book><title>Locking&nbsp;up</title>'
                          '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="one.xml"/></book>')
        pdf = self.format(book, "--xsl", DOCBOOK, "--param", "paper.type=A5", "--param", "fop1.extensions=1",
                          "--fo-out", "kept.fo", "--depfile", "out.d")
        self.assertAlmostEqual(pdf[0].rect.width, 148 / 25.4 * 72, delta=0.1)
        self.assertIn("Drive them home.", pdf[-1].get_text())
        self.assertRegex(pdf.get_toc()[-1][1], r"Chapter\s1\.\sWedges")
        self.assertIn("Drive them home.", (self.folder / "kept.fo").read_text())
        self.assertRegex((self.folder / "out.d").read_text(), r"(?s)one\.xml.*fo/param\.xsl")
        self.assertNotIn("error", self.warnings)

    def test_a_failing_stylesheet_leaves_nothing(self):
        self.write("d.xml", "<d/>")
        for instruction, words in [
                ('<x:message terminate="yes">no good</x:message>', "no good"), ('<x:value-of select="1 +"/>', "1 +"),
                ('<e:document href="w.pdf"><a/></e:document>', "denied")]:
            sheet = STYLESHEET.replace("<block>", "<block>" + instruction)
            self.write("s.xsl", sheet.replace('version="1.0"', 'version="1.0" xmlns:e="http://exslt.org/common" '
                                                               'extension-element-prefixes="e"'))
            self.assertIn(words, self.quoin("d.xml", "--xsl", "s.xsl", "-o", "o.pdf", status=1).stderr)
            self.assertEqual(list(self.folder.glob("*.pdf")), [])

    def test_one_bad_input_does_not_stop_the_rest(self):
        self.format(HELLO)
        self.write("bad.fo", "<")
        self.write("b.fo", document('<block font-family="serif">b</block>'))
        self.quoin("b.fo", "bad.fo", "absent.fo", "in.fo", "-o", "all/", status=1)
        self.assertEqual(sorted(os.listdir(self.folder / "all")), ["b.pdf", "in.pdf"])
        self.assertEqual((self.folder / "all/in.pdf").read_bytes(), (self.folder / "out.pdf").read_bytes())

    def test_make_reads_the_depfile(self):
        picture = self.write("a $b#.png", fitz.Pixmap(fitz.csRGB, (0, 0, 4, 4), False).tobytes("png"))
        self.format(document('<block><external-graphic src="a%20$b%23.png"/></block>'), "--depfile", "out.d")
        self.write("Makefile", "out.pdf:\n\ttrue\ninclude out.d\n")
        self.assertEqual(subprocess.run(["make", "-q"], cwd=self.folder).returncode, 0)
        os.utime(picture, (0, (self.folder / "out.pdf").stat().st_mtime + 0.001))
        self.assertEqual(subprocess.run(["make", "-q"], cwd=self.folder, capture_output=True).returncode, 1)

    def test_watching_survives_an_error(self):
        self.write("in.fo", "<")
        with subprocess.Popen([QUOIN, "in.fo", "-o", "out.pdf", "--watch"], cwd=self.folder, stderr=subprocess.PIPE,
                              text=True) as watcher:
            try:
                self.assertIn("error", watcher.stderr.readline())
                self.assertIn("waiting", watcher.stderr.readline())
                os.utime(self.write("next.fo", HELLO), (1, 1))
                os.replace(self.folder / "next.fo", self.folder / "in.fo")
                self.assertIn("waiting", watcher.stderr.readline())
            finally:
                watcher.kill()
        pdf = fitz.open(self.folder / "out.pdf")
        self.assertEqual([word.text for word in words_of(pdf)], ["Hello"])

    def test_messages_name_the_page_and_fold_repeats(self):
        source = document('<block>a</block>\n<block break-before="page">&#x10FFFD;</block>\n<block>&#x10FFFD;</block>')
        self.format(source, "--diagnostics", "json")
        (said,) = map(json.loads, self.warnings.splitlines())
        self.assertEqual([said[key] for key in ("severity", "line", "page", "repeats")], ["warning", 5, 2, 1])
        self.assertIn("not available in font", said["message"])
        self.format(document("<block>é</block><blok/>"), "--diagnostics", "full")
        self.assertEqual(self.warnings.splitlines()[1:], ["  | <block>é</block><blok/>", "  | " + " " * 16 + "^"])

    def test_the_date_comes_from_the_environment(self):
        self.format(HELLO, env={**os.environ, "SOURCE_DATE_EPOCH": "90061"})
        self.assertEqual(self.pdf.metadata["creationDate"], "D:19700102010101Z")
        self.assertIn("1970-01-02T01:01:01Z", self.pdf.get_xml_metadata())

    def test_a_font_folder_wins_over_installed_fonts(self):
        (self.folder / "own").mkdir()
        shutil.copy("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf", self.folder / "own/copy.ttf")
        self.assertRegex(self.quoin("fonts", "--font-dir", "own", "DejaVu Serif").stdout, rb"regular .*own/copy\.ttf")
        self.assertIn(b"DejaVu Serif\n", self.quoin("fonts").stdout)
        self.assertIn(b"not installed", self.quoin("fonts", "No Such", status=1).stdout)

    def test_completion_offers_the_choices_of_a_flag(self):
        script = self.quoin("--generate", "bash").stdout.decode() + '_quoin quoin e --pages; echo "${COMPREPLY[@]}"'
        self.assertEqual(subprocess.run(["bash", "-c", script], capture_output=True, text=True).stdout, "eager\n")
