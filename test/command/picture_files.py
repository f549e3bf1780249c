"""Writes small picture files from their formats' definitions. Pixels are rows of tuples, from the top."""
import struct
import zlib


def flat(rows):
    return bytes(value for row in rows for pixel in row for value in pixel)


def png_chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png_file(size, bits, color_type, scanlines, chunks=b"", interlaced=False):
    header = struct.pack(">IIBBBBB", *size, bits, color_type, 0, 0, interlaced)
    data = zlib.compress(b"".join(b"\0" + line for line in scanlines))
    return b"\x89PNG\r\n\x1a\n" + png_chunk(b"IHDR", header) + chunks + png_chunk(b"IDAT", data) + png_chunk(
        b"IEND", b"")


def png(rows, chunks=b""):
    color_type = {1: 0, 2: 4, 3: 2, 4: 6}[len(rows[0][0])]
    return png_file((len(rows[0]), len(rows)), 8, color_type, [flat([row]) for row in rows], chunks)


def interlaced_png(rows):
    adam7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
    lines = [flat([row[x::across]]) for x, y, across, down in adam7 for row in rows[y::down]]
    return png_file((len(rows[0]), len(rows)), 8, 2, lines, interlaced=True)


def bmp(rows, per_metre=0):
    """The width must be a multiple of four."""
    data = flat([[pixel[::-1] for pixel in row] for row in reversed(rows)])
    return b"BM" + struct.pack("<IIIIiiHHIIiiII", 54 + len(data), 0, 54, 40, len(rows[0]), len(rows), 1, 24, 0,
                               len(data), per_metre, per_metre, 0, 0) + data


def gif(rows):
    """With 128 colours a code is a byte, and a clear code before each pixel keeps it so."""
    colors = sorted({pixel for row in rows for pixel in row})
    size = struct.pack("<HH", len(rows[0]), len(rows))
    codes = b"".join(bytes([2, 128, colors.index(pixel)]) for row in rows for pixel in row)
    return (b"GIF89a" + size + b"\xF6\0\0" + flat([colors]).ljust(384, b"\0") + b",\0\0\0\0" + size + b"\0\x07" + codes
            + b"\x01\x81\0;")


def tiff(rows):
    """RGB or CMYK, in one strip."""
    data, samples = flat(rows), len(rows[0][0])
    tags = {256: len(rows[0]), 257: len(rows), 258: 8, 259: 1, 262: 2 if samples == 3 else 5, 273: 8, 277: samples,
            278: len(rows), 279: len(data)}
    return (b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags))
            + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items()) + bytes(4))


def jpeg(color, adobe=False, dpi=72):
    """Eight pixels square and of one colour, whose components are stored as given (ITU T.81, baseline)."""
    def segment(marker, data):
        return bytes([0xFF, marker]) + struct.pack(">H", len(data) + 2) + data

    bits = ""
    for value in color:  # a quantiser of 8 makes the DC coefficient the level itself
        level = value - 128
        size = abs(level).bit_length()
        bits += f"{size:04b}" + (f"{level if level > 0 else level + 2 ** size - 1:0{size}b}" if size else "") + "0"
    bits += "1" * (-len(bits) % 8)
    components = range(1, len(color) + 1)
    return (b"\xFF\xD8"
            + (segment(0xEE, b"Adobe\0\x64" + bytes(5)) if adobe
               else segment(0xE0, b"JFIF\0\1\1\1" + struct.pack(">HHH", dpi, dpi, 0)))
            + segment(0xDB, b"\0" + b"\x08" * 64)
            + segment(0xC0, bytes([8, 0, 8, 0, 8, len(color)]) + flat([[(i, 0x11, 0) for i in components]]))
            + segment(0xC4, b"\0" + bytes([0, 0, 0, 12]).ljust(16, b"\0") + bytes(range(12)))
            + segment(0xC4, b"\x10" + b"\1".ljust(17, b"\0"))
            + segment(0xDA, bytes([len(color)]) + flat([[(i, 0) for i in components]]) + b"\0\x3F\0")
            + int(bits, 2).to_bytes(len(bits) // 8, "big").replace(b"\xFF", b"\xFF\0") + b"\xFF\xD9")
