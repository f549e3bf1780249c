"""Input past a limit is refused, absurd input ends, and a failed write leaves nothing behind."""
import os
import resource
import signal
import struct
import subprocess
import unittest

from picture_files import png, png_chunk
from support import QUOIN, CommandCase, document, text_of, words_of

SANITIZED = "QUOIN_SANITIZED" in os.environ  # their shadow memory needs terabytes of addresses
# Sanitizers make frames larger, and ThreadSanitizer stores a copy of every stack that it sees.
DEEPEST = {"address": 200, "thread": 100}.get(os.environ.get("QUOIN_SANITIZED", ""), 1990)
HELLO = document("<block>Hello</block>")


def limited(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


SMALL_MEMORY = {} if SANITIZED else limited(resource.RLIMIT_AS, 500 << 20)


def table(*rows, columns=""):
    return document(f"<table>{columns}<table-body>" + "".join(f"<table-row>{row}</table-row>" for row in rows) +
                    "</table-body></table>")


def cell(attributes=""):
    return f"<table-cell {attributes}><block>a</block></table-cell>"


def laughs(levels):
    entities = "".join(f'<!ENTITY e{i} "{f"&e{i - 1};" * 10}">' for i in range(1, levels + 1))
    return f'<!DOCTYPE root [<!ENTITY e0 "          ">{entities}]>' + document(f"<block>a&e{levels};</block>")


class LimitTest(CommandCase):
    def refusal(self, source, *arguments):
        message = self.quoin(self.write("in.fo", source), "-o", "no.pdf", *arguments, status=1, **SMALL_MEMORY).stderr
        self.assertFalse((self.folder / "no.pdf").exists())
        return message

    def test_the_defaults_refuse_bombs_in_little_memory(self):
        padding = "x" * 100_000
        for name, source in [
            ("nesting", document("<block>" * 100_000 + "</block>" * 100_000)),
            ("entity-expansion", laughs(12)),
            ("entity-expansion", f'<!DOCTYPE root [<!ATTLIST block role CDATA "{padding}">]>' +
             document("<block/>" * 10_000)),
            ("table-columns", table(cell('number-columns-spanned="2000"') * 100)),
            ("table-columns", table(cell(), columns='<table-column number-columns-repeated="2000"/>' * 100)),
            ("table-slots", table(*[cell('column-number="2000"')] * 10_001)),
        ]:
            with self.subTest(name):
                self.assertIn(f"--limit {name}=N allows more", self.refusal(source))

    def test_each_limit_falls_exactly_where_it_is_put(self):
        for name, needed, source in [
            ("input-bytes", len(HELLO), HELLO),
            ("nesting", 1003, document("<block>" * 1000 + "a" + "</block>" * 1000)),
            ("table-columns", 2500, table(cell('column-number="2499"') + cell())),
            ("table-span", 3, table(cell('number-rows-spanned="3"') + cell(), cell(), cell())),
            ("table-slots", 6, table(cell() * 3, cell())),
            ("pages", 7, document('<block break-before="page">a</block>' * 7)),
            ("pages", 150, document("<block>a</block>" * 150, "50pt 12pt")),
        ]:
            with self.subTest(name):
                self.assertIn(f"more than {needed - 1} ", self.refusal(source, f"--limit={name}={needed - 1}"))
                self.assertGreater(len(self.format(source, "--limit", f"{name}={needed}")), 0)

    def test_a_span_beyond_the_columns_is_ignored_with_a_warning(self):
        self.assertEqual(text_of(self.format(table(cell('number-columns-spanned="2000000000"')), **SMALL_MEMORY)), "a")
        self.assertIn("--limit table-columns=N", self.warnings)

    def test_entities_may_be_allowed_to_expand_further(self):
        self.assertIn("entity-expansion", self.refusal(laughs(6)))
        self.assertEqual(text_of(self.format(laughs(6), "--limit", "entity-expansion=100000")), "a")

    def test_an_endless_stream_is_refused(self):
        done = self.quoin("/dev/zero", "-o", "no.pdf", "--limit=input-bytes=99999", status=1)
        self.assertIn("input-bytes", done.stderr)

    def test_a_deep_expression_is_ignored_with_a_warning(self):
        def sized(depth):
            return document(f'<block font-size="{"(" * depth}20pt{")" * depth}">a</block>')
        self.format(sized(100_000), **SMALL_MEMORY)
        self.assertIn("--limit expression-depth=N", self.warnings)
        (word,) = words_of(self.format(sized(999), "--limit", "expression-depth=1000"))
        self.assertAlmostEqual(word.right - word.left, 0.6 * 20, 1)

    def test_a_huge_picture_is_left_out_with_a_warning(self):
        small = png([[(0, 0, 0)] * 4] * 4)
        self.write("small.png", small)
        header = png_chunk(b"IHDR", struct.pack(">II", 90_000, 90_000) + small[24:29])
        self.write("huge.png", small[:8] + header + small[33:])
        self.format(document('<block><external-graphic src="huge.png"/></block>'), **SMALL_MEMORY)
        self.assertIn("more than 250000000 pixels", self.warnings)
        self.write("in.svg", '<svg xmlns="http://www.w3.org/2000/svg"><image href="small.png"/></svg>')
        for name in ("small.png", "in.svg"):
            self.format(document(f'<block><external-graphic src="{name}"/></block>'), "--limit", "picture-pixels=15")
            self.assertIn("--limit picture-pixels=N", self.warnings)

    def test_the_deepest_nesting_fits_the_stack(self):
        for opening, closing in [
            ("<table><table-body><table-cell>", "</table-cell></table-body></table>"),
            ("<list-block><list-item><list-item-label/><list-item-body>", "</list-item-body></list-item></list-block>"),
            ("<block><inline-container>", "</inline-container></block>"), ("<block><inline>", "</inline></block>"),
            ('<block-container height="99pt">', "</block-container>"),
        ]:
            with self.subTest(opening):
                times = DEEPEST // closing.count("/")
                source = document(opening * times + "<block>deep</block>" + closing * times)
                self.assertIn("deep", text_of(self.format(source, "--limit", "nesting=2000")).replace(" ", ""))

    def test_absurd_sizes_end_in_a_result(self):
        for size in ("0pt", "-5pt", "0.001pt", "999999pt", "99999999999999pt"):
            for source in (
                *(document(f'<block {name}="{size}">a b <leader leader-pattern="dots"/></block><block>c</block>')
                  for name in ("font-size", "line-height", "padding", "margin", "letter-spacing", "leader-length",
                               "leader-pattern-width", "text-indent", 'border-style="dotted" border-width')),
                document(f'<block-container width="{size}" height="{size}"><block>a b</block></block-container>'),
                table(cell(""), columns=f'<table-column column-width="{size}"/>'),
            ):
                with self.subTest(source):
                    self.assertIn(len(self.format(source, **SMALL_MEMORY)), range(1, 6))

    def test_a_cell_keeps_an_absurd_height(self):
        for size, pages in (("0pt", 1), ("-5pt", 1), ("0.001pt", 1), ("999999pt", 5000)):  # a page is 200pt high
            with self.subTest(size):
                self.assertEqual(len(self.format(table(cell(f'height="{size}"')), **SMALL_MEMORY)), pages)
        self.assertLessEqual(len(self.format(table(cell('height="99999999999999pt"')), **SMALL_MEMORY)), 5000)

    def test_absurd_pages_end_in_a_result_or_a_message(self):
        for size in ("0.001pt", "999999pt"):
            self.assertIn(len(self.format(document("<block>a b</block>", f"{size} {size}"))), (1, 2))
            self.assertIn("under 3pt or over 200in", self.warnings)
        self.assertIn("greater than zero", self.refusal(document("<block>a</block>", "0pt 0pt")))

    def test_wrong_limits_are_wrong_usage(self):
        for setting, words in (("depth=3", "input-bytes, "), ("pages=0", "from 1"), ("nesting=2001", "to 2000")):
            self.assertIn(words, self.quoin("in.fo", "-o", "out.pdf", "--limit", setting, status=2).stderr)

    @unittest.skipIf(SANITIZED, "it limits the addresses")
    def test_running_out_of_memory_is_an_error(self):
        self.assertIn("out of memory", self.refusal(table(*[cell() * 10] * 60_000)))


class OutputTest(CommandCase):
    def setUp(self):
        super().setUp()
        self.write("in.fo", HELLO)
        self.write("out.pdf", "old")

    def assert_untouched(self):
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"in.fo", "out.pdf"})
        self.assertEqual((self.folder / "out.pdf").read_text(), "old")

    def test_a_write_that_stops_halfway_leaves_the_old_file(self):
        done = self.quoin("in.fo", "-o", "out.pdf", status=1, **limited(resource.RLIMIT_FSIZE, 1000))
        self.assertIn("cannot write out.pdf", done.stderr)
        self.assert_untouched()

    def test_a_closed_pipe_fails(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertIn("Broken pipe", self.quoin("in.fo", "-o", "-", stdout=writer, status=1).stderr)

    def test_a_kill_leaves_the_old_file(self):
        with subprocess.Popen([QUOIN, "-", "-o", "out.pdf"], cwd=self.folder, stdin=subprocess.PIPE) as process:
            process.stdin.write(document("<block>a few words</block>" * 100_000).encode())
            process.stdin.close()
            process.kill()
        self.assertEqual(process.returncode, -signal.SIGKILL)
        self.assert_untouched()
