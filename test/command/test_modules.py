"""The rules of docs/architecture.md on what a module may include."""
import re
import unittest
from collections import defaultdict

from support import ROOT

SOURCE = ROOT / "src"
LIBRARIES = ("Eigen", "expat", "fontconfig", "freetype", "hb", "jpeglib", "libdeflate", "librsvg",
             "libxml", "libxslt", "png", "tiffio", "podofo", "mimalloc", "unicode")
# ICU both converts the input's encoding and analyses text.
SHARED = {"unicode": {"xml", "text"}}


def includes(pattern):
    for path in SOURCE.rglob("*"):
        if path.suffix in (".cpp", ".h"):
            for name in re.findall(pattern, path.read_text(), re.MULTILINE):
                yield path, path.relative_to(SOURCE).parts[0], name


class Modules(unittest.TestCase):
    def test_a_module_includes_only_those_before_it(self):
        order = ["quoin"] + re.findall(r"^subdir\('(\w+)'\)", (SOURCE / "meson.build").read_text(), re.MULTILINE)
        self.assertEqual(set(order[1:]), {path.name for path in SOURCE.iterdir() if path.is_dir()})
        for path, module, included in includes(r'^#include "(\w+)/'):
            self.assertLessEqual(order.index(included), order.index(module), path)

    def test_a_library_is_included_by_one_module(self):
        users = defaultdict(set)
        for _, module, name in includes(r"^#include <([A-Za-z]+)[-_/.]"):
            if name in LIBRARIES:
                users[name].add(module)
        self.assertEqual(set(users), set(LIBRARIES))
        for library, modules in users.items():
            self.assertTrue(len(modules) == 1 or modules == SHARED.get(library), f"{library}: {modules}")
