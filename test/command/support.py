"""Runs the command under test, which Meson names in QUOIN, and reads its PDFs."""
import os
import subprocess
import tempfile
import unittest
from collections import namedtuple
from pathlib import Path

import fitz

ROOT = Path(__file__).resolve().parents[2]
QUOIN = os.environ.get("QUOIN", str(ROOT / "build" / "quoin"))

FOX = 'xmlns:fox="http://xmlgraphics.apache.org/fop/extensions"'

Word = namedtuple("Word", "left top right bottom text page")


def document(flow, size="200pt 200pt", before="", after=""):
    """One page-sequence in Courier's stand-in, 10pt on 12pt, without margins."""
    width, height = size.split()
    return (f'<root xmlns="http://www.w3.org/1999/XSL/Format" font-family="monospace" font-size="10pt" '
            f'line-height="12pt">\n<layout-master-set><simple-page-master master-name="m" page-width="{width}" '
            f'page-height="{height}"><region-body/></simple-page-master></layout-master-set>{before}\n'
            f'<page-sequence master-reference="m"><flow flow-name="xsl-region-body">\n{flow}\n'
            f'</flow></page-sequence>{after}</root>\n')


STYLESHEET = ('<x:stylesheet xmlns:x="http://www.w3.org/1999/XSL/Transform" version="1.0"><x:param name="p"/>'
              '<x:template match="/">' + document("""<block><x:value-of select="concat($p, ' ', .)"/></block>""") +
              '</x:template></x:stylesheet>')


def words_of(pdf):
    """All words, each in a box one font size high."""
    fitz.TOOLS.set_small_glyph_heights(True)
    return [Word(*entry[:5], page.number + 1) for page in pdf
            for entry in page.get_text("words", flags=0, clip=fitz.INFINITE_RECT())]


def text_of(pdf):
    return " ".join(word.text for word in words_of(pdf))


class CommandCase(unittest.TestCase):
    """Gives each test an empty folder, in which the command runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def quoin(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([QUOIN, *map(str, arguments)], cwd=self.folder, stderr=subprocess.PIPE, timeout=240,
                              **options)
        done.stderr = done.stderr.decode(errors="replace")
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), done.stderr)
        return done

    def format(self, source, *arguments, **options):
        """The PDF of FO text or of a file. The warnings are left in `self.warnings`."""
        path = source if isinstance(source, Path) else self.write("in.fo", source)
        self.warnings = self.quoin(path, "-o", "out.pdf", *arguments, **options).stderr
        self.pdf = fitz.open(stream=(self.folder / "out.pdf").read_bytes(), filetype="pdf")  # pages need it alive
        return self.pdf
