"""Each file of test/field against its own <?expect ...?> instructions."""
import re

from support import ROOT, CommandCase, words_of

TOLERANCE = 1  # point


def shared_height(a, b):
    """As a share of the lower word's height."""
    common = min(a.bottom, b.bottom) - max(a.top, b.top)
    return common / min(a.bottom - a.top, b.bottom - b.top) if a.page == b.page else 0


def is_within(word, box):
    left, top, right, bottom = map(float, box)
    return (word.left >= left - TOLERANCE and word.top >= top - TOLERANCE and word.right <= right + TOLERANCE
            and word.bottom <= bottom + TOLERANCE)


class Expectations:
    """One method for each kind of instruction."""

    def __init__(self, pdf, warnings):
        self.pdf, self.warnings, self.words = pdf, warnings, words_of(pdf)
        self.first = {word.text: word for word in reversed(self.words)}

    def pages(self, count):
        return len(self.pdf) == int(count)

    def count(self, text, count):
        return [word.text for word in self.words].count(text) == int(count)

    def on_page(self, text, page):
        return self.first[text].page == int(page)

    def same_page(self, a, b):
        return self.first[a].page == self.first[b].page

    def same_line(self, a, b):
        return shared_height(self.first[a], self.first[b]) > 0.5

    def above(self, a, b):
        return self.same_page(a, b) and not self.same_line(a, b) and self.first[a].top < self.first[b].top

    def left_of(self, a, b):
        return self.same_page(a, b) and self.first[a].right <= self.first[b].left + TOLERANCE

    def within(self, text, *box):
        return is_within(self.first[text], box)

    def all_within(self, *box):
        return all(is_within(word, box) for word in self.words)

    def no_overlap(self):
        return not any(shared_height(a, b) > 0.3 and min(a.right, b.right) - max(a.left, b.left) > 2
                       for index, a in enumerate(self.words) for b in self.words[:index])

    def warns(self, *words):
        return " ".join(words).lower() in self.warnings.lower()


class Field(CommandCase):
    def check(self, path):
        instructions = re.findall(r"<\?expect (.*?)\?>", path.read_text())
        self.assertTrue(instructions)
        expectations = Expectations(self.format(path), self.warnings)
        for instruction in instructions:
            kind, *arguments = instruction.split()
            self.assertTrue(getattr(expectations, kind.replace("-", "_"))(*arguments), instruction)


for case in sorted((ROOT / "test" / "field").glob("*.fo")):
    setattr(Field, "test_" + case.stem.replace("-", "_"), lambda self, path=case: self.check(path))
