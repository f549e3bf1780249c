"""What `meson install` gives works away from the checkout."""
import os
import re
import shlex
import subprocess
from pathlib import Path

from support import QUOIN, ROOT, STYLESHEET, CommandCase


class InstallTest(CommandCase):
    def run_here(self, *command, **environment):
        done = subprocess.run(command, cwd=self.folder, env={**os.environ, **environment}, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done

    def test_the_library_exports_only_what_its_headers_declare(self):
        headers = "".join(path.read_text() for path in (ROOT / "include/quoin").iterdir())
        symbols = self.run_here("nm", "--dynamic", "--defined-only", "--demangle", "--format=just-symbols",
                                Path(QUOIN).parent / "libquoin.so").stdout
        names = {re.sub(r"[\[(].*", "", symbol) for symbol in symbols.splitlines()}
        declared = set(re.findall(r"^(?: {4})?[\w:<> ]*?(~?\w+)\([^;]*?\);$", headers, re.MULTILINE))
        self.assertEqual({re.sub(r"^quoin::(breaker::|Fonts::)?", "", name) for name in names}, declared)

    def test_the_command_and_the_library(self):
        self.run_here("meson", "install", "-C", Path(QUOIN).parent, "--no-rebuild", "--destdir", self.folder / "root")
        (command,) = self.folder.glob("root/**/bin/quoin")
        (package,) = self.folder.glob("root/**/quoin.pc")
        (manual,) = self.folder.glob("root/**/man1/quoin.1")
        self.assertIn(r"\-\-pdf\-profile", manual.read_text())
        self.assertEqual(self.run_here(command, ROOT / "corpus/sampler.fo", "-o", "a.pdf").stderr, "")
        (self.folder / "s.xsl").write_text(STYLESHEET)
        (self.folder / "d.xml").write_text("<d>text</d>")
        self.assertEqual(self.run_here(command, "d.xml", "--xsl", "s.xsl", "-o", "c.pdf").stderr, "")

        flags = self.run_here("pkg-config", f"--define-variable=prefix={command.parents[1]}", "--cflags", "--libs",
                              package).stdout
        self.run_here("c++", "-std=c++20", ROOT / "test/library/example.cpp", "-o", "example", *shlex.split(flags))
        self.run_here("./example", ROOT / "corpus/sampler.fo", "b.pdf", LD_LIBRARY_PATH=str(package.parents[1]))
        self.assertEqual((self.folder / "a.pdf").read_bytes(), (self.folder / "b.pdf").read_bytes())
