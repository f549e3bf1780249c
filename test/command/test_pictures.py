"""Picture formats, references, scaling (XSL 6.6.5 and 7.15) and background images (7.8), judged by rendering."""
import base64
import socket
import struct
import subprocess
import zlib

import fitz
import picture_files as files
from support import CommandCase, document

RED, GREEN, BLUE, BLACK, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0), (255, 255, 255)
CORNERS = [(10, 5), (30, 5), (10, 15), (30, 15)]
COLORS = [RED, GREEN, BLUE, BLACK]
SVG = ('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/>'
       '<path d="M0 0h20v10H0z" fill="#f00"/><path d="M20 0h20v10H20z" fill="#0f0"/>'
       '<path d="M0 10h20v10H0z" fill="#00f"/></svg>')


def quarters(a=RED, b=GREEN, c=BLUE, d=BLACK):
    """40 by 20 pixels."""
    return [[a] * 20 + [b] * 20] * 10 + [[c] * 20 + [d] * 20] * 10


def line(content):
    """Without a font size, a picture lies at the very top of its line."""
    return f'<block font-size="0pt" line-height="0pt">{content}</block>'


def graphic(source="p", properties=""):
    return f'<external-graphic src="{source}" {properties}/>'


class PictureCase(CommandCase):
    def setUp(self):
        super().setUp()
        self.write("p", files.png(quarters()))

    def page(self, flow):
        self.format(document(flow))
        subprocess.run(["qpdf", "--check", self.folder / "out.pdf"], check=True, stdout=subprocess.DEVNULL)
        return self.pdf[0]

    def show(self, content, properties=""):
        self.write("p", content)
        return self.page(line(graphic("p", properties)))

    def assert_colors(self, page, points, colors, tolerance=3):
        pixels = page.get_pixmap()
        for point, color in zip(points, colors, strict=True):
            found = pixels.pixel(*point)
            self.assertLessEqual(max(abs(a - b) for a, b in zip(found, color)), tolerance, f"{found} at {point}")

    def assert_quarters(self, page):
        self.assertEqual(self.warnings, "")
        self.assert_colors(page, CORNERS + [(42, 5), (10, 22)], COLORS + [WHITE, WHITE])

    def assert_box(self, page, box):
        self.assertEqual([tuple(round(side, 1) for side in info["bbox"]) for info in page.get_image_info()], [box])


class Formats(PictureCase):
    def test_lossless_rasters(self):
        for make in files.png, files.interlaced_png, files.gif, files.bmp, files.tiff:
            with self.subTest(make.__name__):
                self.assert_quarters(self.show(make(quarters())))

    def test_opaque_png_is_not_recompressed(self):
        page = self.show(files.png(quarters()))
        self.assertEqual(self.pdf.xref_stream_raw(page.get_images()[0][0]),
                         zlib.compress(b"".join(b"\0" + files.flat([row]) for row in quarters())))

    def test_alpha(self):
        page = self.show(files.png(quarters((*RED, 255), (*RED, 0), (*BLUE, 128), (*BLACK, 51))))
        self.assert_colors(page, CORNERS, [RED, WHITE, (127, 127, 255), (204, 204, 204)])

    def test_one_bit_palette_with_transparency(self):
        chunks = files.png_chunk(b"PLTE", bytes(RED + BLUE)) + files.png_chunk(b"tRNS", b"\xFF\0")
        page = self.show(files.png_file((16, 8), 1, 3, [b"\0\xFF"] * 8, chunks))
        self.assert_colors(page, [(4, 4), (12, 4)], [RED, WHITE])

    def test_sixteen_bit_grey(self):
        self.assert_colors(self.show(files.png_file((8, 8), 16, 0, [b"\x80\x80" * 8] * 8)), [(4, 4)], [(128,) * 3])

    def test_jpeg_passes_through(self):
        for stored, adobe, color in ((64,), False, (64,) * 3), ((76, 85, 255), False, RED), (BLUE, True, BLUE):
            with self.subTest(stored):
                page = self.show(files.jpeg(stored, adobe))
                self.assert_colors(page, [(4, 4)], [color])
                self.assertEqual(self.pdf.xref_stream_raw(page.get_images()[0][0]), files.jpeg(stored, adobe))

    def test_cmyk_looks_like_the_same_ink_in_a_fill(self):
        model = fitz.open()
        sheet = model.new_page()
        sheet.draw_rect((0, 0, 8, 8), color=None, fill=(1, 0, 0, 0))
        cyan = sheet.get_pixmap().pixel(4, 4)
        for content in (files.jpeg((255, 0, 0, 0)), files.jpeg((0, 255, 255, 255), adobe=True),
                        files.tiff([[(255, 0, 0, 0)] * 8] * 8)):
            self.assert_colors(self.show(content), [(4, 4)], [cyan])

    def test_resolution_gives_the_size(self):
        per_metre = 5669  # 144 to the inch
        density = files.png_chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1))
        self.assert_box(self.show(files.png(quarters(), density)), (0, 0, 20, 10))
        self.assert_box(self.show(files.bmp(quarters(), per_metre)), (0, 0, 20, 10))
        self.assert_box(self.show(files.jpeg((0,), dpi=36)), (0, 0, 16, 16))

    def test_svg_stays_vectors(self):
        self.write("p", SVG)
        for content in graphic(), f"<instream-foreign-object>{SVG}</instream-foreign-object>":
            page = self.page(line(content))
            self.assert_quarters(page)
            self.assertEqual(page.get_image_info(), [])

    def test_svg_finds_a_picture_in_its_own_folder(self):
        self.write("art/q.png", files.png(quarters()))
        self.write("art/p.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">'
                   '<image href="q.png" width="40" height="20"/></svg>')
        self.assert_quarters(self.page(line(graphic("art/p.svg"))))

    def test_page_of_a_pdf_cropped_and_turned(self):
        source = fitz.open()
        source.new_page().insert_text((50, 50), "unwanted")
        sheet = source.new_page(width=100, height=100)
        for (x, y), color in zip([(30, 70), (30, 50), (40, 70), (40, 50)], COLORS):
            sheet.draw_rect((x, y, x + 10, y + 20), color=None, fill=[value / 255 for value in color])
        sheet.set_cropbox(fitz.Rect(30, 50, 50, 90))
        sheet.set_rotation(90)
        self.write("p.pdf", source.tobytes())
        self.assert_quarters(self.page(line(graphic("p.pdf#page=2"))))
        self.assertNotIn(b"Helvetica", (self.folder / "out.pdf").read_bytes())


class References(PictureCase):
    def test_spellings(self):
        path = self.write("a b/é.png", files.png(quarters()))
        data = "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
        for source in ("a b/é.png", "url('a%20b/%C3%A9.png')", path, path.as_uri(), "file:a b/é.png", data,
                       path.as_uri().replace("file", "FILE", 1), data.replace("data", "Data", 1)):
            with self.subTest(source):
                self.assert_quarters(self.page(line(graphic(source))))

    def test_paths_start_from_the_document(self):
        self.write("book/q", files.png(quarters()))
        self.assert_quarters(self.format(self.write("book/in.fo", document(line(graphic("q")))))[0])

    def test_equal_content_is_stored_once(self):
        self.write("q", files.png(quarters()))
        page = self.page(line(graphic("p") + graphic("q") + graphic("p")))
        self.assertEqual((len(page.get_image_info()), len(page.get_images())), (3, 1))

    def test_the_network_is_not_used(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            server.setblocking(False)
            self.page(line(graphic(f"http://127.0.0.1:{server.getsockname()[1]}/p.png")))
            self.assertRaises(BlockingIOError, server.accept)
        self.assertRegex(self.warnings, r"in.fo:4:\d+: warning: .*network")

    def test_faults_give_a_warning_and_a_placeholder(self):
        whole = [make(quarters()) for make in (files.png, files.gif, files.bmp, files.tiff)] + [SVG, files.jpeg(RED)]
        huge = files.png_file((60000, 60000), 8, 2, [b""])
        for content in [b"", b"words", b"%PDF-1.4 no more", huge, None] + [file[:len(file) * 2 // 3] for file in whole]:
            with self.subTest(content and content[:12]):
                self.write("p", content or b"")
                page = self.page(line(graphic("none" if content is None else "p", 'width="40pt" height="20pt"')))
                self.assertRegex(self.warnings, r"in.fo:4:\d+: warning: .*picture")
                pixels = page.get_pixmap()
                self.assertNotEqual(pixels.pixel(20, 10), WHITE)
                self.assertEqual(pixels.pixel(45, 10), WHITE)

    def test_threads_do_not_change_the_bytes(self):
        self.write("s", SVG)
        self.write("g", files.gif(quarters()))
        source, results = document(line(graphic("s") + graphic("g") + graphic("p")) * 40), set()
        for jobs in 1, 4:
            self.format(source, "--jobs", jobs)
            results.add((self.folder / "out.pdf").read_bytes())
        self.assertEqual(len(results), 1)


class Scaling(PictureCase):
    def test_boxes(self):
        fit = 'content-width="scale-to-fit" content-height="scale-to-fit"'
        for properties, box in {
            'content-width="80pt"': (0, 0, 80, 40),
            'content-height="50%"': (0, 0, 20, 10),
            'content-width="80pt" content-height="10pt"': (0, 0, 20, 10),
            'content-width="80pt" content-height="10pt" scaling="non-uniform"': (0, 0, 80, 10),
            'width="50%" content-width="scale-to-fit"': (0, 0, 100, 50),
            'width="80pt" content-width="scale-down-to-fit"': (0, 0, 40, 20),
            'width="20pt" content-width="scale-down-to-fit"': (0, 0, 20, 10),
            'width="80pt" content-width="scale-up-to-fit"': (0, 0, 80, 40),
            'width="20pt" content-width="scale-up-to-fit" overflow="visible"': (0, 0, 40, 20),
            'max-width="30pt" content-width="scale-down-to-fit"': (0, 0, 30, 15),
            'min-width="60pt" text-align="end"': (20, 0, 60, 20),
            f'width="100pt" height="30pt" {fit} text-align="center"': (20, 0, 80, 30),
            f'width="100pt" height="30pt" {fit} scaling="non-uniform"': (0, 0, 100, 30),
            'height="50pt" display-align="center"': (0, 15, 40, 35),
            'height="50pt" display-align="after"': (0, 30, 40, 50),
            'width="100pt" content-width="scale-to-fit" allowed-width-scale="100% 200% 300%"': (0, 0, 80, 40),
            'width="20pt" content-width="scale-to-fit" allowed-width-scale="any 100%"': (0, 0, 20, 10),
            'padding="3pt" border="2pt solid"': (5, 5, 45, 25),
        }.items():
            with self.subTest(properties):
                self.assert_box(self.page(line(graphic("p", properties))), box)
                self.assertEqual(self.warnings, "")

    def test_hidden_overflow_and_clip(self):
        page = self.page(line(graphic("p", 'width="20pt" overflow="hidden"')))
        self.assert_colors(page, CORNERS, [RED, WHITE, BLUE, WHITE])
        page = self.page(line(graphic("p", 'overflow="hidden" clip="rect(10pt, 0pt, 0pt, 20pt)"')))
        self.assert_colors(page, CORNERS, [WHITE, WHITE, WHITE, BLACK])

    def test_a_picture_wider_than_the_line_shrinks(self):
        self.assert_box(self.show(files.png([[RED] * 400] * 20)), (0, 0, 200, 10))
        self.assertIn("50%", self.warnings)


class Backgrounds(PictureCase):
    def backdrop(self, properties, size='width="100pt" height="60pt"'):
        return self.page(f'<block-container {size} background-image="p" {properties}><block/></block-container>')

    def test_repeats_end_at_the_padding_edge(self):
        points = [(10, 5), (90, 5), (10, 45), (90, 45), (105, 5), (10, 65)]
        for repeat, colors in {"repeat": [RED] * 4, "repeat-x": [RED, RED, WHITE, WHITE],
                               "repeat-y": [RED, WHITE, RED, WHITE], "no-repeat": [RED] + [WHITE] * 3}.items():
            with self.subTest(repeat):
                self.assert_colors(self.backdrop(f'background-repeat="{repeat}"'), points, colors + [WHITE] * 2)

    def test_positions(self):
        for properties, (x, y) in {'background-position="right bottom"': (60, 40),
                                   'background-position="25% 50%"': (15, 20),
                                   'background-position-horizontal="center"': (30, 0),
                                   'background-position-vertical="bottom"': (0, 40),
                                   'background-position-horizontal="7pt"': (7, 0)}.items():
            with self.subTest(properties):
                self.assert_box(self.backdrop('background-repeat="no-repeat" ' + properties), (x, y, x + 40, y + 20))

    def test_tiny_tiles_fill_a_large_area_in_few_bytes(self):
        self.write("p", files.png([[BLUE]], files.png_chunk(b"pHYs", struct.pack(">IIB", 5669, 5669, 1))))
        page = self.backdrop("", 'width="190pt" height="190pt"')
        self.assert_colors(page, [(2, 2), (187, 187), (195, 100), (100, 195)], [BLUE, BLUE, WHITE, WHITE])
        self.assertLess(len(page.read_contents()), 500)

    def test_many_tiles_keep_their_phase(self):
        self.write("p", files.png([[RED] * 4 + [GREEN] * 4] * 4 + [[BLUE] * 4 + [BLACK] * 4] * 4))
        page = self.backdrop('background-position="4pt 0pt"', 'width="190pt" height="190pt"')
        self.assert_colors(page, [(162, 162), (166, 162), (162, 166), (166, 166)], [GREEN, RED, BLACK, BLUE])

    def test_z_index_orders_positioned_areas_only(self):
        def square(color, properties):
            return (f'<block-container width="20pt" height="20pt" background-color="{color}" {properties}>'
                    '<block/></block-container>')

        placed = 'absolute-position="absolute"'
        page = self.page(square("red", placed + ' z-index="2"') + square("blue", placed + ' z-index="1"'))
        self.assert_colors(page, [(10, 10)], [RED])
        page = self.page(square("red", 'z-index="2"') + square("blue", placed + ' z-index="1"'))
        self.assert_colors(page, [(10, 10)], [BLUE])
