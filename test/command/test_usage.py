"""Statuses, streams and files."""
import subprocess
from xml.etree import ElementTree

from support import ROOT, CommandCase, document, words_of

HELLO = document("<block>Hello</block>")


class Usage(CommandCase):
    def test_wrong_usage_gives_status_2(self):
        for arguments in ([], ["in.fo"], ["in.fo", "-o"], ["--bogus"], ["in.fo", "-o", "x", "--lines", "worst"],
                          ["in.fo", "-o", "x", "--jobs=0"]):
            self.assertIn("--help", self.quoin(*arguments, status=2).stderr)

    def test_help_and_version(self):
        self.assertIn(b"--area-tree", self.quoin("--help").stdout)
        self.assertRegex(self.quoin("--version").stdout, rb"^quoin \d+\.\d+\.\d+\n$")

    def test_standard_streams_give_the_same_bytes_as_files(self):
        self.format(HELLO)
        self.assertEqual(self.quoin("-", "-o", "-", input=HELLO.encode()).stdout,
                         (self.folder / "out.pdf").read_bytes())

    def test_an_error_names_its_place_and_leaves_the_old_output(self):
        self.write("bad.fo", document("<block>a &nbsp; b</block>"))
        old = self.write("out.pdf", "old")
        self.assertRegex(self.quoin("bad.fo", "-o", "out.pdf", status=1).stderr, r"^bad\.fo:4:10: error: .*nbsp")
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["bad.fo", "out.pdf"])

    def test_a_bad_value_warns_once_and_formatting_goes_on(self):
        pdf = self.format(document('<block colour="red" font-size="big">a</block>\n<block colour="red">b</block>'))
        self.assertEqual([word.text for word in words_of(pdf)], ["a", "b"])
        self.assertEqual(len(self.warnings.splitlines()), 2)
        self.assertRegex(self.warnings, r"in\.fo:4:1: warning: .*colour")

    def test_failed_reading_and_writing_give_status_1(self):
        self.write("in.fo", HELLO)
        self.assertIn("missing.fo", self.quoin("missing.fo", "-o", "out.pdf", status=1).stderr)
        self.assertIn("cannot write", self.quoin("in.fo", "-o", "no/folder.pdf", status=1).stderr)
        self.assertIn("No space", self.quoin("in.fo", "-o", "/dev/full", status=1).stderr)

    def test_a_link_is_written_through(self):
        (self.folder / "out.pdf").symlink_to("real.pdf")
        self.format(HELLO)
        self.assertTrue((self.folder / "out.pdf").is_symlink())
        self.assertTrue((self.folder / "real.pdf").read_bytes().startswith(b"%PDF-"))

    def test_strict_makes_a_warning_fail(self):
        self.write("in.fo", document('<block colour="red">a</block>'))
        self.assertIn("colour", self.quoin("in.fo", "-o", "out.pdf", "--strict", status=1).stderr)
        self.assertFalse((self.folder / "out.pdf").exists())

    def test_a_profile_changes_the_breaks_and_its_faults_are_located(self):
        source = document('<block hyphenate="true" language="en">aaaa hyphenation</block>', "84pt 100pt")
        self.write("dear.ini", "\ufeffversion = 1\r\nhyphen = 1_000_000_000  # never\r\n")
        self.write("free.ini", "hyphen = 0\nsplit-last-word = 0\n")
        self.assertEqual(words_of(self.format(source, "--profile", "dear.ini"))[1].text, "hyphenation")
        self.assertEqual(words_of(self.format(source, "--profile", "free.ini"))[1].text, "hyphen-")
        for text in ("\nhyphens = 1", "\nhyphen = -1", "\nversion = 2"):
            self.write("bad.ini", text)
            self.assertIn("bad.ini:2:", self.quoin("in.fo", "-o", "x", "--profile", "bad.ini", status=2).stderr)

    def test_the_area_tree_is_xml(self):
        self.format(HELLO, "--area-tree", "tree.xml")
        line = ElementTree.parse(self.folder / "tree.xml").find(".//line")
        self.assertEqual(line.find("text").get("characters"), "Hello")
        self.assertEqual(float(line.get("width")), 30)

    def test_the_sampler_is_valid_quiet_and_the_same_on_any_number_of_threads(self):
        sampler = ROOT / "corpus" / "sampler.fo"
        self.format(sampler, "--jobs", 1)
        self.assertEqual(self.warnings, "")
        self.assertEqual(self.quoin(sampler, "-o", "-", "--jobs", 8).stdout, (self.folder / "out.pdf").read_bytes())
        self.assertEqual(subprocess.run(["qpdf", "--check", self.folder / "out.pdf"], capture_output=True).returncode,
                         0)
