"""Colour profiles, Exif, the rarer raster formats, and the state in which a picture is drawn."""
import io
import shutil
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from types import SimpleNamespace

import picture_files as files
from PIL import Image, ImageCms, ImageOps
from support import ROOT, document, words_of
from test_pictures import BLACK, BLUE, COLORS, CORNERS, GREEN, RED, WHITE, PictureCase, graphic, line, quarters

FORMATS = ROOT / "test" / "formats"
ADOBE_RGB = Path("/usr/share/color/icc/compatibleWithAdobeRGB1998.icc").read_bytes()
GREY = Path("/usr/share/color/icc/Gray.icc").read_bytes()
KINDS = {"JPEG": {"quality": 100, "subsampling": 0}, "PNG": {}, "TIFF": {}, "WEBP": {"lossless": True}}


def saved(picture, kind, **options):
    data = io.BytesIO()
    picture.save(data, kind, **{**KINDS.get(kind, {}), **options})
    return data.getvalue()


def upright():
    return Image.frombytes("RGB", (40, 20), files.flat(quarters()))


def exif(tags):
    block = Image.Exif()
    block.update(tags)
    return block


def in_srgb(color):
    """What Little CMS makes of a colour of Adobe RGB."""
    return ImageCms.profileToProfile(Image.new("RGB", (1, 1), color), io.BytesIO(ADOBE_RGB),
                                     ImageCms.createProfile("sRGB")).getpixel((0, 0))


def in_svg(source):
    return ('<instream-foreign-object><svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">'
            f'<image href="{source}" width="40" height="20"/></svg></instream-foreign-object>')


class State(PictureCase):
    def test_pictures_look_the_same_after_any_text(self):
        page = self.format(FORMATS / "picture-inherits-state.fo")[0]
        words = [word for word in words_of(self.pdf) if word.text == "rises"]
        self.assertEqual(len(words), 4)
        self.assertEqual(len({(round(word.left, 1), round(word.right, 1)) for word in words}), 1)
        bars = [path["fill"] for path in page.get_drawings() if round(path["rect"].width) == 50]
        self.assertEqual([tuple(fill) for fill in bars], [BLACK] * 4)

    def test_strokes_and_backgrounds_start_black(self):
        source = (FORMATS / "default-black.pdf").read_bytes()
        self.write("fill.pdf", source)
        self.write("stroke.pdf", source.replace(b"re f", b"re S"))
        page = self.page('<block border="4pt solid red">a</block>' + line(graphic("stroke.pdf")))
        frame = [path for path in page.get_drawings() if round(path["rect"].width) == 50]
        self.assertEqual([(tuple(path["color"]), round(path["width"], 2)) for path in frame], [(BLACK, 1)])
        page = self.page('<block-container height="60pt" background-color="red" background-image="fill.pdf">'
                         '<block/></block-container>')
        self.assert_colors(page, [(30, 15), (2, 2)], [BLACK, RED])


class Exif(PictureCase):
    def test_all_orientations_in_all_formats(self):
        for kind in KINDS:
            for orientation in range(1, 9):
                with self.subTest(kind=kind, orientation=orientation):
                    # Each orientation undoes itself, except the two quarter turns, which undo each other.
                    stored = upright()
                    stored.info["exif"] = exif({274: {6: 8, 8: 6}.get(orientation, orientation)}).tobytes()
                    stored = ImageOps.exif_transpose(stored)
                    self.write("p", saved(stored, kind, exif=exif({274: orientation})))
                    page = self.page(line(graphic("p") + in_svg("p")))
                    self.assert_colors(page, CORNERS + [(x + 40, y) for x, y in CORNERS] + [(10, 22)],
                                       COLORS * 2 + [WHITE], 6)
                    self.assertEqual(self.warnings, "")

    def test_resolution_turns_with_the_picture(self):
        for kind in KINDS:
            with self.subTest(kind):
                tags = exif({274: 6, 282: 144, 283: 36, 296: 2})
                self.assert_box(self.show(saved(upright(), kind, exif=tags)), (0, 0, 40, 20))
        self.assert_box(self.show(saved(upright(), "JPEG", exif=exif({282: 10, 283: 10, 296: 3}))), (0, 0, 113.4, 56.7))

    def test_the_formats_own_resolution_wins(self):
        self.assert_box(self.show(saved(upright(), "JPEG", dpi=(144, 144), exif=exif({282: 72}))), (0, 0, 20, 10))

    def test_a_damaged_block_says_nothing(self):
        for block in b"", b"MM\0*\xFF\xFF\xFF\xFF", b"II*\0\x08\0\0\0\xFF\xFF", exif({274: 9}).tobytes():
            self.assert_quarters(self.show(files.png(quarters(), files.png_chunk(b"eXIf", block))))

    def test_a_turned_photograph(self):
        page = self.format(FORMATS / "exif-orientation.fo")[0]
        box = page.get_image_rects(page.get_images(full=True)[0])[0]
        self.assertEqual((round(box.width), round(box.height)), (16, 64))
        pixels = page.get_pixmap()
        self.assertLess(pixels.pixel(28, int(box.y0) + 6)[0], 60)
        self.assertGreater(pixels.pixel(28, int(box.y1) - 6)[0], 120)


class Profiles(PictureCase):
    DULL = (100, 160, 90)

    def managed_page(self):
        """The first page by Poppler, since Debian's MuPDF ignores profiles."""
        picture = Image.open(io.BytesIO(subprocess.check_output(["pdftoppm", "-r", "72", self.folder / "out.pdf"])))
        return SimpleNamespace(get_pixmap=lambda: SimpleNamespace(pixel=lambda *point: picture.getpixel(point)))

    def profiles(self):
        return [self.pdf.xref_stream(xref) for xref in range(1, self.pdf.xref_length())
                if self.pdf.xref_is_stream(xref) and self.pdf.xref_get_key(xref, "N")[0] == "int"]

    def test_profiles_are_kept_and_stored_once(self):
        rgb = Image.new("RGB", (40, 20), self.DULL)
        contents = [saved(rgb, kind, icc_profile=ADOBE_RGB) for kind in KINDS]
        contents += [saved(rgb.quantize(), "PNG", icc_profile=ADOBE_RGB)]
        # Decoding must not apply the gamma as well.
        chunks = files.png_chunk(b"gAMA", struct.pack(">I", 100000)) + files.png_chunk(
            b"iCCP", b"p\0\0" + zlib.compress(ADOBE_RGB))
        contents += [files.png([[(*self.DULL, 255)] * 40] * 20, chunks)]
        for number, content in enumerate(contents):
            self.write(f"p{number}", content)
        self.page("".join(line(graphic(f"p{number}") + in_svg(f"p{number}")) for number in range(6)))
        points = [(x, 10 + 20 * row) for row in range(6) for x in (20, 60)]
        self.assert_colors(self.managed_page(), points, [in_srgb(self.DULL)] * 12)
        self.assertEqual((self.profiles(), self.warnings), ([ADOBE_RGB], ""))

    def test_grey_cmyk_and_long_profiles(self):
        long = struct.pack(">I", 150000) + ADOBE_RGB[4:].ljust(150000 - 4, b"\0")  # three JPEG segments
        inks = ADOBE_RGB.replace(b"RGB XYZ ", b"CMYKLab ").replace(b"rXYZ", b"A2B0")
        for mode, kind, profile in [("L", "JPEG", GREY), ("L", "PNG", GREY), ("LA", "PNG", GREY), ("L", "TIFF", GREY),
                                    ("RGB", "JPEG", long), ("RGBA", "PNG", ADOBE_RGB), ("CMYK", "JPEG", inks),
                                    ("CMYK", "TIFF", inks)]:
            with self.subTest(mode=mode, kind=kind):
                self.show(saved(Image.new(mode, (8, 8)), kind, icc_profile=profile))
                self.assertEqual((self.profiles(), self.warnings), ([profile], ""))

    def test_a_profile_that_cannot_be_used_warns(self):
        for profile, reason in [(ADOBE_RGB[:300], "damaged"), (GREY, "it is for grey, and the picture is in RGB"),
                                (ADOBE_RGB.replace(b"mntr", b"link"), "allows only"),
                                (ADOBE_RGB.replace(b"gTRC", b"none"), "damaged")]:
            with self.subTest(reason):
                self.assert_colors(self.show(saved(upright(), "PNG", icc_profile=profile)), CORNERS, COLORS)
                self.assertRegex(self.warnings, r"in.fo:4:\d+: warning: the colour profile .*" + reason)
                self.assertEqual(self.profiles(), [])

    def test_pdf_a_1_gets_version_2(self):
        self.write("p", saved(Image.new("RGB", (40, 20), self.DULL), "JPEG",
                              icc_profile=ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()))
        for standard, versions in ("PDF/A-1b", [2, 2]), ("PDF/A-2b", [2, 4]):  # the first is the output intent
            self.format(document(line(graphic())), "--pdf-profile", standard)
            self.assertEqual((sorted(profile[8] for profile in self.profiles()), self.warnings), (versions, ""))
            self.assert_colors(self.managed_page(), [(20, 10)], [self.DULL])

    def test_pictures_from_cameras_and_editors(self):
        subprocess.run([sys.executable, FORMATS / "make-pictures.py"], cwd=self.folder, check=True)
        page = self.format(Path(shutil.copy(FORMATS / "pictures.fo", self.folder)))[0]
        self.assertEqual(self.warnings, "")
        boxes = [info["bbox"] for info in page.get_image_info()]
        self.assertEqual([round(box[2] - box[0], 1) for box in boxes], [120, 120, 120, 28.8, 120, 120, 120])
        page = self.managed_page()
        for left, top, right, bottom in boxes:
            points = [(int(left + (right - left) * x), int(top + (bottom - top) * y))
                      for x, y in ((.15, .5), (.7, .15))]
            self.assert_colors(page, points, [(230, 0, 0), (0, 200, 60)], 16)


class Formats(PictureCase):
    def test_webp(self):
        self.assert_quarters(self.show(saved(upright(), "WEBP")))
        self.assert_colors(self.show(saved(upright(), "WEBP", lossless=False, quality=95)), CORNERS, COLORS, 12)
        self.assert_quarters(self.show(saved(upright(), "WEBP", save_all=True, append_images=[upright().rotate(180)])))
        for lossless in True, False:
            page = self.show(saved(Image.new("RGBA", (8, 8), (*BLUE, 128)), "WEBP", lossless=lossless))
            self.assert_colors(page, [(4, 4)], [(127, 127, 255)], 6)

    def test_big_tiff(self):
        data = files.flat(quarters())
        tags = {256: 40, 257: 20, 258: 8, 259: 1, 262: 2, 273: 16, 277: 3, 278: 20, 279: len(data)}
        entries = b"".join(struct.pack("<HHQQ", tag, 4, 1, value) for tag, value in tags.items())
        self.assert_quarters(self.show(b"II+\0" + struct.pack("<HHQ", 8, 0, 16 + len(data)) + data
                                       + struct.pack("<Q", len(tags)) + entries + bytes(8)))

    def test_tiled_cmyk_keeps_its_inks(self):
        tile = b"".join(struct.pack("<4H", x * 4096, y * 4096, 0, 65535) for y in range(16) for x in range(16))
        tags = {256: 3, 257: 2, 258: 16, 259: 1, 262: 5, 277: 4, 322: 16, 323: 16, 324: 8, 325: len(tile)}
        page = self.show(b"II*\0" + struct.pack("<I", 8 + len(tile)) + tile + struct.pack("<H", len(tags))
                         + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items()) + bytes(4))
        self.assertEqual(self.pdf.xref_stream(page.get_images()[0][0]),
                         files.flat([[(x * 16, y * 16, 0, 255) for x in range(3)] for y in range(2)]))

    def test_backslashes_part_folders_unless_a_name_has_them(self):
        self.write("a/b", files.png(quarters()))
        self.assert_quarters(self.page(line(graphic(".\\a\\b"))))
        self.write("a\\b", files.png([[GREEN] * 8] * 8))
        self.assert_colors(self.page(line(graphic("a\\b"))), [(4, 4)], [GREEN])

    def test_other_formats_are_refused_by_name(self):
        for content, words in [(saved(upright(), "EPS"), "EPS.*epstopdf"), (b"\xC5\xD0\xD3\xC6", "EPS"),
                               (b"\0\0\0\x3Cftypavif", "AVIF"), (b"\0\0\0\x18ftypheic", "HEIC"),
                               (b"\xFF\x0A", "JPEG XL"), (b"\0\0\0\x0CjP  \r\n\x87\n", "JPEG 2000"),
                               (b"\xD7\xCD\xC6\x9A", "WMF"), (b"\1" + bytes(39) + b" EMF", "EMF"), (b"8BPS", "PSD"),
                               (saved(upright(), "PPM"), "PPM"), (b"<html>svg</html>", "<html>")]:
            with self.subTest(words):
                self.show(content)
                self.assertRegex(self.warnings, rf"in.fo:4:\d+: warning: .*{words}")
                self.assertRegex(self.warnings, "; (convert|export) it")
