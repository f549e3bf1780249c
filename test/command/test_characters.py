"""Characters arrive on the page as they were meant, and words are divided where their language divides them."""
import os

from support import ROOT, CommandCase, document, text_of

FORMATS = ROOT / "test" / "formats"
# The measure holds six letters.
NARROW = document('<block language="xx" hyphenate="true">abcdefgh</block>', size="36pt 100pt")


class Characters(CommandCase):
    def test_punctuation_of_windows_in_latin_1(self):
        self.assertEqual(text_of(self.format(FORMATS / "latin1-with-1252-quotes.fo")), "“Price” – 5 €")
        self.assertEqual(self.warnings.count("windows-1252, and is read as that"), 1)

    def test_a_control_character_warns_once_and_says_what_was_meant(self):
        self.format(document("<block>a&#150;b</block><block>c &#150; d</block>"))
        self.assertRegex(self.warnings, r"\A.*in.fo:4:8: warning: .*U\+0096 prints nothing.*–.*U\+2013[^\n]*\n\Z")

    def test_german_compounds(self):
        words = text_of(self.format(FORMATS / "german-hyphens.fo")).replace("- ", "-").split()[1::2]
        for word, syllables in zip(words, ("Über-gang", "Che-mie-pro-duk-te", "Pro-jek-tar-chiv", "Zu-sam-men-ar-beit"),
                                   strict=True):
            self.assertRegex(word, "^" + syllables.replace("-", "-?") + "$")
            self.assertIn("-", word)

    def test_patterns_from_a_named_folder(self):
        self.write("own/hyph_xx_YY.dic", "UTF-8\nc1d\n")
        self.write("data/hyphen/hyph_xx.dic", "UTF-8\nd1e\n")
        environment = {**os.environ, "XDG_DATA_DIRS": str(self.folder / "data")}
        self.assertEqual(text_of(self.format(NARROW, env=environment)), "abcd- efgh")
        self.assertEqual(text_of(self.format(NARROW, "--hyphen-dir", "own", env=environment)), "abc- defgh")
        self.format(NARROW)
        self.assertIn("--hyphen-dir", self.warnings)

    def test_a_profile_may_have_any_kind_of_space(self):
        self.write("p.txt", "version\u00a0=\u00a01\u200b\n\u3000hyphen\u202f= 7\n")
        self.assertEqual(text_of(self.format(document("<block>a</block>"), "--profile", "p.txt")), "a")
