"""veraPDF judges each profile of PDF/A and PDF/UA that Quoin writes. It is given the files of all tests at once."""
import os
import re
import subprocess
import tempfile
import unittest
from collections import namedtuple
from pathlib import Path

import fitz
import standards_samples as samples
import verapdf
from standards_samples import FORMATS, PLAIN, RICH, SVG, titled, with_xmp
from support import FOX, QUOIN, ROOT

# A case is what one file claims.
EVERY = ["A-1b", "A-2b", "A-3b", "A-2u", "A-3u", "A-1a", "A-2a", "A-3a", "UA-1"]
# Level A has all the rules of the levels below it, and part 3 nearly all those of part 2.
# veraPDF passes over a claim of PDF/UA that comes with PDF/A-1, so that pair has a test of its own.
STRICTEST = ["A-1a", "A-2a UA-1"]

Sample = namedtuple("Sample", "source cases arguments", defaults=[STRICTEST, ()])


def described(path):
    """A document of the corpus, with what PDF/UA needs of its author."""
    text = path.read_text()
    prefix = re.search(r"<(\w+:|)root\b", text)[1]
    if f"<{prefix}title" not in text:
        text = re.sub(f"<{prefix}page-sequence [^>]*>", rf"\g<0><{prefix}title>Title</{prefix}title>", text, count=1)
    if not re.search(f"<{prefix}root [^>]*(xml:lang|language)=", text):
        text = text.replace(f"<{prefix}root ", f'<{prefix}root xml:lang="en" ', 1)
    return re.sub(f"<{prefix}(instream-foreign-object|external-graphic)(?![^>]*alt-text)",
                  rf'\g<0> {FOX} fox:alt-text="A figure"', text)


ATTACHMENTS = ('<declarations xmlns:p="http://xmlgraphics.apache.org/fop/extensions/pdf">'
               '<p:embedded-file src="data:text/xml,%3Ca/%3E" filename="Süd.xml"/>'
               '<p:embedded-file src="data:,a" filename=""/><p:embedded-file src="data:,b"/></declarations>')
BOOKMARKS = ('<bookmark-tree><bookmark internal-destination="a"><bookmark-title color="red">A</bookmark-title>'
             '</bookmark></bookmark-tree>')
FAINT = SVG.format(f'{FOX} fox:alt-text="A faint disc"', 'opacity="0.5"')
INKS = ('''<block color="rgb-icc(255, 128, 128, #Separation, 'Ink', 0.5)">a</block><block break-before="page" '''
        '''color="rgb-icc(255, 0, 0, #Separation, 'Ink', 1, 0, 1, 1, 0)" background-color="yellow">b</block>''')
DATES = ["2020", "2020-02-29", "2020-02-29T10:30", "2020-02-29T10:30:15.25Z", "2020-02-29T23:30:15-03:30"]

GROUPS = {
    "every_profile": [Sample(titled(RICH), EVERY, ["--crop-marks"]),
                      Sample(described(ROOT / "corpus" / "sampler.fo"), EVERY)],
    "corpus": [Sample(described(path)) for path in sorted((ROOT / "corpus").glob("*.fo")) if path.stem != "sampler"],
    "pictures": [Sample(titled(f"<block>{FAINT}</block>"), ["A-2a UA-1", "A-3b"]),
                 Sample(FORMATS / "pdfa-svg-text.fo", EVERY), Sample(FORMATS / "ua-pdf-picture.fo", EVERY)],
    "spot_colours": [Sample(FORMATS / "pdfa-spot-tints.fo", EVERY),
                     Sample(titled(INKS), arguments=["--output-intent", "press.icc", "--crop-marks"]),
                     Sample(titled(INKS), ["A-2b X-4"], ["--output-intent", "press.icc"])],
    "tables": [Sample(FORMATS / "ua-ragged-table.fo", EVERY), Sample(titled(samples.ODD_TABLES))],
    "roles_and_languages": [Sample(FORMATS / "ua-lang-and-roles.fo", EVERY), Sample(titled(samples.LANGUAGES)),
                            Sample(titled("".join(flow for flow, _ in samples.ROLES))),
                            Sample(titled(samples.PRIVATE_USE.format('fox:alt-text="Tux"')))],
    "links_and_attachments": [Sample(titled(samples.LINKS, before=BOOKMARKS)),
                              Sample(titled(PLAIN, before=ATTACHMENTS), ["A-3a UA-1", "A-3b"])],
    "metadata": [Sample(with_xmp(samples.SOUND_XMP)), Sample(with_xmp(samples.UNSOUND_XMP)),
                 *(Sample(with_xmp(f'<rdf:Description xmp:CreateDate="{date}"/>'), ["A-1b"]) for date in DATES)],
    "limits": [Sample(titled('<block font-size="1pt" line-height="1pt">a</block>' * 8200), ["A-1a"]),
               Sample(titled(PLAIN).replace("A &amp; B", "t" * 32767), ["A-2b"])],
}


@unittest.skipUnless(verapdf.IS_INSTALLED or os.environ.get("QUOIN_REQUIRE_VERAPDF"), "veraPDF is not installed")
class VeraPdfTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        (cls.folder / "press.icc").write_bytes(samples.profile_header(b"prtrCMYK"))
        cls.runs = {group: [cls.make(f"{group}-{number}", sample, case)
                            for number, sample in enumerate(members) for case in sample.cases]
                    for group, members in GROUPS.items()}
        with fitz.open(cls.folder / cls.make("control", Sample(titled(PLAIN)), "UA-1")[0]) as pdf:
            pdf.xref_set_key(pdf.pdf_catalog(), "Lang", "(de_DE)")
            pdf.save(cls.folder / "spoilt.pdf")
        cls.verdicts = verapdf.validate(sorted(cls.folder.glob("*.pdf")))

    @classmethod
    def make(cls, stem, sample, case):
        """The name of the PDF, the profiles that veraPDF should find in it, and Quoin's run."""
        source = sample.source
        if not isinstance(source, Path):
            source = cls.folder / f"{stem}.fo"
            source.write_text(sample.source)
        name = f"{stem}-{case.replace(' ', '-')}.pdf"
        claims = [f"--pdf-profile=PDF/{profile}" for profile in case.split()]
        done = subprocess.run([QUOIN, source, "-o", name, *claims, *sample.arguments], cwd=cls.folder,
                              capture_output=True, text=True, env={**os.environ, **samples.DATED})
        return name, [f"PDF/{profile.upper()}" for profile in case.split() if profile != "X-4"], done

    def assert_valid(self, group):
        self.maxDiff = None
        self.assertEqual({name: done.stderr for name, _, done in self.runs[group] if done.returncode != 0}, {})
        self.assertEqual({name: self.verdicts[name] for name, profiles, _ in self.runs[group]
                          if self.verdicts[name] != {profile: [] for profile in profiles}}, {})

    def test_pdf_a_1_together_with_pdf_ua(self):
        self.maxDiff = None
        faces = "".join(f'<block font-family="{family}">{text}</block>' for family, text in [
            ("DejaVu Sans", "é½"), ("Noto Sans CJK JP", "漢字"), ("Inter", "é"), ("Linux Libertine O", "é")])
        runs = [self.make("both", Sample(titled(RICH + faces + samples.ODD_TABLES)), "A-1a UA-1"),
                self.make("both-svg", Sample(FORMATS / "pdfa-svg-text.fo"), "A-1a UA-1")]
        for flavour, profile in [("1a", "PDF/A-1A"), ("ua1", "PDF/UA-1")]:
            verdicts = verapdf.validate([self.folder / name for name, _, _ in runs], "--flavour", flavour)
            self.assertEqual(dict(verdicts), {name: {profile: []} for name, _, _ in runs})

    def test_a_spoilt_file_fails(self):
        self.assertRegex(self.verdicts["spoilt.pdf"]["PDF/UA-1"][0], "^7.2-29")


for _group in GROUPS:
    setattr(VeraPdfTest, f"test_{_group}", lambda self, group=_group: self.assert_valid(group))
