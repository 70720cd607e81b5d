# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl's picture reader, with no display, against Pillow."""

import functools
import io
import itertools
import random
import re
import resource
import struct
import subprocess
import tempfile
import zlib
from pathlib import Path

from sim.boards import Picture, Rect
from tests import equal, on
from tests.shared import glcdctl
from tools import kernels

NOISE = Picture.noise(23, 13)
GREY = NOISE.grey()
MONO = GREY.cut(1, 1, 1)
GROUND = (0, 0, 255)
PLAIN = kernels.BUILD / "plain"
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4),
         (1, 0, 2, 2), (0, 1, 1, 2)]


@functools.cache
def pillow():
    kernels.require("python3-pil")
    import PIL.Image
    import PIL.ImageOps
    return PIL


def to_pillow(picture):
    return pillow().Image.frombytes("RGB", picture.size, picture.rgb)


def from_pillow(image):
    return Picture(*image.size, image.convert("RGB").tobytes())


def saved(picture, kind, mode="RGB", **options):
    file = io.BytesIO()
    to_pillow(picture).convert(mode).save(file, kind, **options)
    return file.getvalue()


def exif(orientation, order="<"):
    magic = b"II*\0" if order == "<" else b"MM\0*"
    return b"Exif\0\0" + magic + struct.pack(
        f"{order}IH HHI4s HHIH2x I", 8, 2, 0x10f, 2, 4, b"cam",
        0x112, 3, 1, orientation, 0)


def smooth(width, height):
    """Something like a photograph."""
    return from_pillow(to_pillow(Picture.noise(7, 5)).resize((width, height)))


def png(width, height, lines, depth=8, colour=2, interlaced=0):
    chunks = [b"IHDR" + struct.pack(">2I5B", width, height, depth, colour, 0,
                                    0, interlaced),
              b"IDAT" + zlib.compress(b"".join(b"\0" + x for x in lines), 1),
              b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk
        + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)


def interlaced(picture):
    return png(*picture.size, [
        b"".join(bytes(picture.pixel(x, y))
                 for x in range(left, picture.width, across))
        for left, top, across, down in ADAM7 if left < picture.width
        for y in range(top, picture.height, down)], interlaced=1)


def doubled(data):
    return bytes(byte for byte in data for _ in range(2))


def plain(header, numbers, separator=" "):
    return (header + separator.join(map(str, numbers))).encode()


def run(size, *paths, data=None, program=glcdctl.READER, fit="scale",
        **options):
    glcdctl.build()
    done = subprocess.run([program, *map(str, size), fit, *paths], input=data,
                          capture_output=True, env=glcdctl.environment(),
                          **options)
    assert done.returncode in (0, 1), done.stderr[-3000:].decode()
    return done.stdout, done.stderr.decode()


def frames(data, size, **options):
    """Each picture, with its milliseconds."""
    output, errors = run(size, "-", data=data, **options)
    equal(errors, "")
    found = []
    while head := re.match(rb"(?:# (\d+) ms\n)?P6\n(\d+) (\d+)\n255\n",
                           output):
        ms, width, height = map(int, head.groups(b"0"))
        end = head.end() + 3 * width * height
        found.append((Picture(width, height, output[head.end():end]), ms))
        output = output[end:]
    return found


def read(data, size, **options):
    (picture, _), = frames(data, size, **options)
    return picture


def bmp(size, bits, body, compression=0, extra=b"", header=40, colours=0):
    """`extra` has the masks or the palette."""
    info = struct.pack("<I2i2HI12xI4x", header, *size, 1, bits, compression,
                       colours)
    if header == 12:
        info = struct.pack("<I4H", header, *size, 1, bits)
    start = 14 + len(info + extra)
    return b"BM" + struct.pack("<2I I", 0, 0, start) + info + extra + body


def bmps():
    """The kinds that Pillow does not write."""
    def row(*colours):
        return bytes(level for colour in colours for level in colour)

    red, green, white = (255, 0, 0), (0, 255, 0), (255, 255, 255)
    palette = b"\0\0\xff\0\0\xff\0\0\xff\xff\xff\0"
    two = Picture(2, 2, row(red, green, white, red))
    yield bmp((2, -2), 4, b"\x01\0\0\0\x20", 0, palette), two
    for colours in 0, 3, 2**31:
        yield bmp((2, 2), 2, b"\x80\0\0\0\x10\0\0\0", 0, palette,
                  colours=colours), two
    yield bmp((2, 2), 8, b"\2\0\0\0\0\1\0\0", 0, row(
        red[::-1], green, white), header=12), two
    yield bmp((2, -2), 16, struct.pack("<4H", 31 << 10, 31 << 5, 0x7fff,
                                       31 << 10)), two
    yield bmp((2, -2), 16, struct.pack("<4H", 31 << 11, 63 << 5, 0xffff,
                                       31 << 11), 3,
              struct.pack("<3I", 31 << 11, 63 << 5, 31)), two
    yield bmp((2, 1), 32, b"\xff\0\0\xff\xff\xff\xff\0", 3,
              struct.pack("<4I68x", *(255 << 8 * i for i in range(4))),
              header=124), Picture(2, 1, row(red, GROUND))
    runs = Picture(4, 3, row(GROUND, GROUND, white, GROUND, *[GROUND] * 4,
                             red, green, white, green))
    skip = b"\0\0\0\2\2\1"
    yield bmp((4, 3), 8, b"\0\3\0\1\2\0\1\1" + skip + b"\1\2\0\1", 1,
              palette), runs
    yield bmp((4, 3), 4, b"\2\x01\0\3\x21\0" + skip + b"\1\x20\0\1", 2,
              palette), runs


def xbms():
    """A set bit is ink, which is the opposite of the ground."""
    def inked(picture):
        light = picture.channels()[0]
        return picture.with_channels(
            [light, light, picture.negative().channels()[0]])

    text = saved(MONO, "XBM", "1", hotspot=(1, 2))
    yield text, inked(MONO)
    yield b"\xef\xbb\xbf\r\n/* {made} */ // by {\r\n" + text.replace(
        b"[]", b"[] U8X8_PROGMEM").replace(b",\n", b", // 1\r\n"), inked(MONO)
    yield (b"#define a_width 9\n#define a_height 1\nshort a[] = {0x0101,};",
           inked(Picture(9, 1, b"\xff" * 3 + bytes(21) + b"\xff" * 3)))


def animation(disposal, **options):
    """Each frame changes only a part, and leaves a hole."""
    images = []
    for step in range(4):
        image = pillow().Image.new("P", (23, 18), 1)
        image.putpalette([9, 9, 9, 200, 0, 0, 0, 200, 0, 250, 250, 0])
        image.paste(2 + step % 2, (2 + 4 * step, step, 8 + 4 * step, 17))
        image.paste(0, (3 + 4 * step, 5, 5 + 4 * step, 7))
        images.append(image)
    file = io.BytesIO()
    images[0].save(file, "GIF", save_all=True, append_images=images[1:],
                   transparency=0, disposal=disposal, optimize=False,
                   duration=[70, 0, 10, 2000], loop=0, **options)
    return file.getvalue()


def resembles(seen, wanted, tolerance):
    equal(seen.size, wanted.size)
    worst = max(abs(a - b) for a, b in zip(seen.rgb, wanted.rgb))
    assert worst <= tolerance, f"a level is off by {worst}"


def lossless():
    """Files, and the pictures in them."""
    bits = [int(not level) for level in MONO.rgb[::3]]
    wide = [level * 257 for level in NOISE.rgb]
    few = NOISE.cut(2, 2, 2)
    yield NOISE.ppm(), NOISE
    yield b"P6#a\r23#b 1\n\t13\r\n255\r\n" + NOISE.rgb, NOISE
    yield NOISE.ppm() + b"\n\0\0", NOISE
    yield b"P6 23 13 65535 " + doubled(NOISE.rgb), NOISE
    yield b"P6 23 13 3\n" + bytes(level // 85 for level in few.rgb), few
    yield saved(GREY, "PPM", "L"), GREY
    yield saved(MONO, "PPM", "1"), MONO
    yield plain("P3 23 13 65535\n", wide, "\r\n"), NOISE
    yield plain("P2 23 13 255\n# made\n", GREY.rgb[::3]), GREY
    yield plain("P1 23 13\n", bits, ""), MONO
    yield plain("P1\n23 13\n", bits, " \n"), MONO
    yield saved(NOISE, "PNG"), NOISE
    yield saved(NOISE, "PNG", "RGBA"), NOISE
    yield saved(GREY, "PNG", "LA"), GREY
    yield saved(MONO, "PNG", "1"), MONO
    yield saved(MONO, "PNG", "P"), MONO
    yield png(*NOISE.size, map(doubled, NOISE.rows()), depth=16), NOISE
    yield interlaced(NOISE), NOISE
    yield saved(MONO, "PNG", "P", transparency=0), MONO.with_channels(
        [*MONO.channels()[:2], b"\xff" * len(bits)])
    yield saved(GREY, "GIF", "L"), GREY
    yield saved(GREY, "GIF", "L")[:-1], GREY
    tall = Picture.noise(17, 21).grey()
    yield saved(tall, "GIF", "L", interlace=True), tall
    yield saved(NOISE, "BMP"), NOISE
    yield saved(NOISE, "BMP", "RGBA"), NOISE
    yield saved(GREY, "BMP", "L"), GREY
    yield saved(MONO, "BMP", "1"), MONO
    yield from bmps()
    yield from xbms()


def test_a_picture_of_the_right_size_is_exact():
    for data, picture in lossless():
        assert read(data, picture.size) == picture, data[:40]


@on([1, 2, [1, 3, 3, 1]], host=True)
def test_an_animated_gif_is_played_as_pillow_does(disposal):
    data = animation(disposal)
    image, seen = pillow().Image.open(io.BytesIO(data)), frames(data, (23, 18))
    equal([ms for _, ms in seen], [70, 100, 100, 2000])
    for number, (picture, _) in enumerate(seen):
        image.seek(number)
        wanted = pillow().Image.new("RGBA", image.size, GROUND)
        wanted.alpha_composite(image.convert("RGBA"))
        equal(picture, from_pillow(wanted))


def test_a_stream_may_change_its_kind_and_size():
    small = NOISE.cropped(Rect(0, 0, 5, 4))
    stream = NOISE.ppm() + saved(MONO, "PPM", "1") + b"\n" + small.ppm()
    equal(frames(stream, NOISE.size, fit="none"),
          [(NOISE, 0), (MONO, 0), (small, 0)])
    for tail, cause in (b"P6 9", "cut short"), (b"junk", "follows frame 3"):
        assert cause in run(NOISE.size, "-", data=stream + tail)[1]


def test_fit():
    for kind in "PNG", "JPEG", "BMP":
        data = saved(smooth(161, 90), kind)
        image = pillow().Image.open(io.BytesIO(data))
        equal(read(data, (20, 99), fit="none"),
              from_pillow(image.crop((70, 0, 90, 90))))
        resembles(read(data, (30, 30), fit="fill"), from_pillow(image.resize(
            (30, 30), box=(35.5, 0, 125.5, 90))), 2)
    equal(read(saved(NOISE, "PNG", exif=exif(6)), (50, 9), fit="fill").size,
          (50, 9))


def test_transparency_shows_the_ground():
    data = png(3, 1, [bytes([200, 100, 0, 0, 200, 100, 0, 51,
                             200, 100, 0, 255])], colour=6)
    equal(list(read(data, (3, 1)).rgb), [*GROUND, 40, 20, 204, 200, 100, 0])


@on([((200, 90), (102, 67), (102, 46)), ((90, 200), (102, 67), (30, 67)),
     ((9, 7), (84, 48), (62, 48)), ((3000, 2), (84, 48), (84, 1)),
     ((1, 1), (5, 9), (5, 5))], host=True)
def test_scaling_is_bicubic(source, room, fitted):
    # Pillow clips between its two passes, so this keeps off black and white
    picture = Picture(*source, bytes(
        64 + level // 2 for level in Picture.noise(*source).rgb))
    seen = read(picture.ppm(), room)
    resembles(seen, from_pillow(to_pillow(picture).resize(
        fitted, pillow().Image.BICUBIC)), 1)
    resembles(read(interlaced(picture), room), seen, 1)


def test_jpeg_of_every_kind_and_shrinkage():
    for (mode, options), width in itertools.product(
            [("RGB", {}), ("RGB", {"progressive": True, "subsampling": 0}),
             ("L", {}), ("CMYK", {})], (40, 173, 643)):
        data = saved(smooth(width, width * 3 // 4), "JPEG", mode, **options)
        image = pillow().Image.open(io.BytesIO(data)).convert("RGB")
        resembles(read(data, (40, 40)), from_pillow(image.resize((40, 30))),
                  0 if width == 40 else 6)


@on(["JPEG", "PNG"], host=True)
def test_exif_orientation(kind):
    for orientation, order in zip(range(10), itertools.cycle("<><")):
        data = saved(NOISE, kind, exif=exif(orientation, order))
        wanted = from_pillow(pillow().ImageOps.exif_transpose(
            pillow().Image.open(io.BytesIO(data))))
        equal(wanted.size, (13, 23) if 5 <= orientation <= 8 else (23, 13))
        equal(read(data, wanted.size), wanted)


def jpeg_claiming(width, height, **options):
    data = saved(NOISE, "JPEG", **options)
    return data.replace(struct.pack(">B2H", 8, 13, 23),
                        struct.pack(">B2H", 8, height, width), 1)


def test_bad_files_get_one_line_with_the_cause():
    whole_png, whole_jpeg = saved(NOISE, "PNG"), saved(NOISE, "JPEG")
    gif = saved(NOISE, "GIF")
    xbm = b"#define a_width 8\n#define a_height 2\nchar a[] = {"
    scans = saved(NOISE, "JPEG", progressive=True)
    first, second, *_ = (at.start() for at in re.finditer(b"\xff\xda", scans))
    # The first scan may come again if it is given all of its bits.
    again = scans[first:first + 13] + b"\0" + scans[first + 14:second]
    for data, cause in [
        (b"", "empty"), (b"hello", "not a PNG, JPEG, GIF, BMP, XBM or PNM"),
        (gif[:-30], "cut short"), (saved(NOISE, "BMP")[:-9], "cut short"),
        (gif[:6] + b"\xff" * 4 + gif[10:], "limit of 16 megapixels"),
        (b"GIF89a" + bytes(7) + b";", "no frame"),
        (bmp((2**31 - 1, -2**31), 24, b""), "256 megapixels"),
        (bmp((1, 1), 24, b"", 5), "compression 5"),
        (bmp((1, 1), 8, b"\1", 0, bytes(4)), "colour 1, of only 1"),
        (bmp((9, 9), 8, b"\1\0", 1, bytes(4)), "cut short"),
        (xbm + b"1}", "cut short for 8x2"), (xbm + b"1, 2, 3}", "too long"),
        (xbm + b"1, 256}", '"256" is no number of 8 bits'),
        (xbm.replace(b"8", b"99999999999"), "256 megapixels"),
        (b"#include <a.h>", "XBM must #define"), (b"/* XPM */", "XPM: conv"),
        (b"\0\0\0\x18ftypheic", "HEIF"), (b"P7\nWIDTH 1", "PAM"),
        (whole_png[:-30], "cut short"), (whole_jpeg[:-30], "cut short"),
        (NOISE.ppm()[:-1], "cut short"), (b"P2 2 1 9 1", "cut short"),
        (whole_png[:-17] + b"????" + whole_png[-13:], "PNG: "),
        (whole_jpeg[:-99] + b"\xff\xd9", "JPEG: .*premature"),
        (scans[:second] + scans[first:], "JPEG: Inconsistent"),
        (scans[:first] + again * 101 + b"\xff\xd9", "limit of 100 scans"),
        (b"P6 0 5 255 ", "no pixels"), (b"P5 1 1 0 \0", "maximum value is 0"),
        (b"P2 1 1 9 10", "10, over the maximum of 9"),
        (b"P6 -1 5 255 ", "'-' does not belong in the width"),
        (b"P1 1 1 2", "'2' does not belong in a pixel"),
        (b"P6 1 99999999999999999999 255 ", "height is over the limit"),
        (b"P5\r\n2 1\r\n255\r\n\r\n\0", "binary mode"),
        (b"P6 65501 1 255 ", "limit"), (b"P4 16001 16000 ", "256 megapixels"),
        (png(2**31 - 1, 2**31 - 1, []), "256 megapixels"),
        (jpeg_claiming(65000, 65000), "256 megapixels"),
        (jpeg_claiming(16000, 16000, progressive=True), "limit of 320 MiB"),
    ]:
        output, errors = run((9, 9), "-", data=data)
        assert not output and re.fullmatch(
            f"glcdctl: standard input: .*({cause}).*\n", errors), errors


def test_what_is_no_file_or_too_large():
    with tempfile.NamedTemporaryFile() as huge:
        huge.truncate(2**30 + 1)
        output, errors = run((9, 9), "/no\nne", "/", "/dev/zero", huge.name)
    equal(errors.splitlines(), [f"glcdctl: {line}" for line in (
        "/no?ne: No such file or directory", "/: Is a directory",
        "/dev/zero: it is not a PNG, JPEG, GIF, BMP, XBM or PNM picture",
        f"{huge.name}: the file is over the limit of 1024 MiB")])


def mutated(data, dice):
    data = bytearray(data)
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(min(len(data), dice.choice((24, 72, 9999))) or 1)
        data[at:at + dice.choice((0, 1, 1, 1, 2, 9999))] = dice.choice((
            dice.randbytes(1), dice.randbytes(1), b"", b"#", b"\r\n", b"\xff",
            b"\0", b"%d" % dice.randrange(10 ** dice.randint(1, 11))))
    return data


@on([(1, 3000)], host=True, seconds=3)
@on([(2, 30000)], host=True, seconds=20, slow=True)
def test_fuzzing(seed, count):
    """Each mutant is read or gives one line, and no sanitizer objects."""
    dice = random.Random(seed)
    samples = [data for data, _ in lossless()] + 3 * [
        saved(NOISE, "JPEG", exif=exif(6, order), progressive=order == "<")
        for order in "<>"] + [animation(2), animation(3)]
    pictures = refusals = 0
    with tempfile.TemporaryDirectory() as directory:
        paths = [Path(directory, str(number)) for number in range(1000)]
        for _ in range(count // len(paths)):
            for path in paths:
                path.write_bytes(mutated(dice.choice(samples), dice))
            output, errors = run((7, 5), *paths)
            pictures += output.count(b"# read\n")
            refusals += errors.count("\n")
    equal(pictures + refusals, count)
    assert min(pictures, refusals) > count / 20, (pictures, refusals)


def make_plain(*arguments):
    """The sanitizers need address space, so this is the plain program."""
    return glcdctl.make(PLAIN, "CFLAGS=-O2 -Werror", *arguments)


def within(mebibytes):
    return functools.partial(resource.setrlimit, resource.RLIMIT_AS,
                             [mebibytes << 20] * 2)


@on(host=True, seconds=15, slow=True)
def test_fifty_megapixels_fit_a_small_memory():
    make_plain(f"{PLAIN}/read-picture")
    colour, size = (40, 120, 200), (8660, 5774)
    photo = Picture.flat(*size, colour)
    for data, mebibytes in [
            (photo.ppm(), 24), (png(*size, photo.rows()), 24),
            (saved(photo, "JPEG"), 24), (saved(photo, "BMP"), 24),
            (saved(photo, "JPEG", progressive=True), 176)]:
        picture = read(data, (320, 320), program=PLAIN / "read-picture",
                       preexec_fn=within(mebibytes))
        resembles(picture, Picture.flat(320, 213, colour), 2)


@on(host=True, seconds=10, slow=True)
def test_a_stream_has_no_limit_and_takes_no_more_memory():
    """More than a file may have, and a GIF of half a million frames."""
    make_plain(f"{PLAIN}/read-picture")
    dot = b"," + struct.pack("<4H2B", 0, 0, 1, 1, 0, 2) + b"\2\x44\1\0"
    for start, frame, count in [
            (b"", b"P5 #" + b"." * 2**20 + b"\n1 1 255 .", 1030),
            (b"GIF89a\1\0\1\0\x80" + bytes(8), dot * 1000, 500)]:
        with subprocess.Popen(
                [PLAIN / "read-picture", "1", "1", "none", "-"],
                stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                preexec_fn=within(16)) as process:
            process.stdin.writelines([start, *[frame] * count])
        equal(process.returncode, 0)


@on(host=True, seconds=10, slow=True)
def test_a_static_build_installs():
    program = make_plain("STATIC=1")
    assert "INTERP" not in kernels.run("readelf", "-l", program)
    with tempfile.TemporaryDirectory() as root:
        make_plain("STATIC=1", f"DESTDIR={root}", "PREFIX=/usr", "install")
        usage = kernels.run(f"{root}/usr/bin/glcdctl", "--help")
        assert Path(root, "usr/share/man/man1/glcdctl.1").exists()
    assert usage.startswith("glcdctl list"), usage
