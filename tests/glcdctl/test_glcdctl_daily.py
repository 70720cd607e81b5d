# SPDX-License-Identifier: GPL-2.0-only
"""What a user in the group video does with glcdctl every day."""

import contextlib
import errno
import gzip
import os
import re
import struct
import subprocess
import time
import zlib
from pathlib import Path

from sim.boards import (EVERY_CHIP, EVERY_MODULE, Board, Picture, Rect,
                        at_every_depth)
from tests import equal, fails_with, holds, log, on
from tests.shared import glcdctl, manual
from tests.shared.boards import MONO, odd, switched
from tests.shared.fbtft import FBTFT, ours
from tests.shared.glcdctl import ARM64, GUEST, VIDEO, as_user, at_depth
from tests.shared.power import is_lit
from tools import kernels

NOKIA = Board("pcd8544", "spi4")
FONTS = GUEST | {"packages": (*GUEST["packages"], "fonts-dejavu-core",
                              "fonts-spleen")}
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
HI = ["......", "#..#..", "#..#..", "####..", "#..#..", "#..#..", "#..#.."]


def admit(display):
    """Does what udev would. test_desktops.py has the real one do it."""
    rules = (kernels.ROOT / "tools/install/73-glcd.rules").read_text()
    script, = re.findall(r'RUN\+="(.*chgrp.*)"', rules.replace("\\\n", ""))
    subprocess.run(script.replace("%S%p", str(display.device))
                   .replace("$$", "$"), shell=True, check=True)
    fbdevs = [Path("/dev", path.name)
              for path in display.device.glob("graphics/fb*")]
    for node in display.card_path, *fbdevs:
        os.chown(node, 0, VIDEO)
        node.chmod(0o660)


def user(*arguments, stdin=b""):
    return glcdctl.succeeds(*arguments, stdin=stdin, user=True)


def refuses(pattern, *arguments, stdin=b""):
    glcdctl.refuses(pattern, *arguments, stdin=stdin, user=True)


@contextlib.contextmanager
def piping(*arguments):
    """Gives a function that feeds the program, and waits for it to draw."""
    def feed(data):
        process.stdin.write(data)
        time.sleep(1)

    with subprocess.Popen(**as_user(*arguments), stdin=subprocess.PIPE,
                          bufsize=0) as process:
        yield feed
    equal(process.returncode, 0)


def ground(display):
    return BLACK if display.board.spec.emissive else WHITE


def blank(display):
    return Picture.flat(*display.board.mode_size, ground(display))


def scratch(name, data):
    path = manual.scratch(name)
    path.write_bytes(data)
    path.parent.chmod(0o777)
    return path


LETTERS = "abcdefghijklmnopqrstuvwxyzäж€\ufffd"


def bits_of(letter):
    """Four rows of four dots that tell the letters apart."""
    index = LETTERS.index(letter if letter in LETTERS else "\ufffd") + 1
    return bytes(4) if letter == " " else bytes(
        (index << 4 & 0xf0, index & 0xf0, 0x90, 0xe0))


def psf2():
    letters = LETTERS + " "
    return (struct.pack("<8I", 0x864ab572, 0, 32, 1, len(letters), 4, 4, 4)
            + b"".join(map(bits_of, letters))
            + b"".join(each.encode() + b"\xfea\xff" for each in letters))


def psf1():
    """Its glyphs are eight dots wide, and its table is in 16-bit words."""
    letters = (LETTERS + " ").ljust(256, "\0")
    return (b"\x36\x04\2\4" + b"".join(map(bits_of, letters))
            + "\uffff".join([*letters, ""]).encode("utf-16-le"))


def typeset(display, *rows, scale=1, shift=0):
    """With `shift` halves of the spare width before each row."""
    picture, ink = blank(display), blank(display).negative()
    for row, text in enumerate(rows):
        left = (picture.width - 4 * scale * len(text)) * shift // 2
        for x, y in ((x, y) for x in range(4 * len(text)) for y in range(4)):
            if bits_of(text[x // 4])[y] << x % 4 & 0x80:
                picture = picture.pasted(
                    ink.cropped(Rect(0, 0, scale, scale)), left + x * scale,
                    (4 * row + y) * scale)
    return picture


def dots(display, width, height):
    glass = display.panel.glass()
    return ["".join(".#"[glass.pixel(x, y) != ground(display)]
                    for x in range(width)) for y in range(height)]


@on([switched(NOKIA), switched(Board("ssd1306", "i2c"))], **GUEST)
@on((switched(board).small() for board in EVERY_CHIP), exhaustive=True,
    **GUEST)
def test_text_clear_off_and_on(display):
    admit(display)
    user("text", "H")
    equal(dots(display, 6, 7), HI)
    glass = display.panel.glass()
    user("off")
    display.panel.clear()
    user("off")
    holds(display.panel.counters(), bytes=0)
    is_lit(display, False)
    refuses("the display is off", "screenshot", "-")
    user("on")
    is_lit(display, True)
    display.check_glass(glass)
    user("clear")
    display.check(blank(display))


@on([MONO], **GUEST)
@on([MONO], **ARM64)
def test_text_is_wrapped_and_cleaned(display):
    """The glass has six rows of ten of these letters."""
    admit(display)
    font = scratch("font.psf.gz", gzip.compress(psf2()))
    for text, *rows in [
            ("one two three four", "one two", "three four"),
            ("abcdefghij   k\n\n  l", "abcdefghij", "k", "", "  l"),
            (" abcdefghijklm n", " abcdefghi", "jklm n"),
            ("a\r\nb\rc\fd\n", *"abcd"), ("a\tb\tc", "a   b   c"),
            ("a\nb\nc\nd\ne\nf\ng\n", *"bcdefg"), ("",),
            ("\ufeffäж€ 😀\ufe0f\u200b", "äж€ ?"),
            ("\33[1;31ma\33[0m\33[2J\33(B\33cb\0\a\b\x7f\x9bc", "abc"),
            ("a\33]0;title\ab\33]8;;link\33\\c\33Pstray\nd\33[", "abc", "d"),
            ("a" * 5000 + " " * 5000 + "b", *["a" * 10] * 5, "b")]:
        user("text", "--font", font, stdin=text.encode())
        display.check(typeset(display, *rows))

    user("text", "-f", scratch("font.psf", psf1()), "bж€?")
    display.check(typeset(display, "b ж € ?"))

    result = glcdctl.run("text", "-f", font, "-",
                         stdin=b"a\xe4b\xc0\xed\xa0\x80c\xe2\x82")
    assert not result.status and "not UTF-8" in result.errors, result
    display.check(typeset(display, "a?b??c?"))
    for shift, align in enumerate(("left", "centre", "right")):
        user("text", "-f", font, "--size=9", "--align", align, "a", "bc def")
        display.check(typeset(display, "a bc", "def", scale=2, shift=shift))


@on([MONO], **GUEST)
def test_a_pipe_shows_each_line_as_it_comes(display):
    admit(display)
    with piping("text", "-f", scratch("font.psf", psf2())) as feed:
        for count, letter in enumerate("abcdefgh", 1):
            feed(f"{letter}\n".encode())
            display.check(typeset(display, *"abcdefgh"[:count][-6:]))
        for byte in "\33[m€".encode():
            feed(bytes([byte]))
        display.check(typeset(display, *"defgh€"))


@on([NOKIA, Board("ssd1852", "spi4")], slow=True, **FONTS)
def test_fonts(display):
    def seen(*arguments):
        user("text", *arguments)
        return display.panel.glass()

    admit(display)
    glasses = [seen(letter) for letter in "eéжΩ€😀"]
    equal(len({glass.rgb for glass in (*glasses, blank(display))}), 7)
    assert seen("e\u0301") != glasses[0]
    equal(seen("e\u0301").cropped(Rect(5, 0, 9, 9)), Picture.flat(9, 9, WHITE))
    seen("--size", "23", "H")
    equal(dots(display, 12, 14), ["".join(dot * 2 for dot in row)
                                  for row in HI for _ in range(2)])

    outline = seen("-f", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                   "-s", "40", "O")
    equal(len(set(outline.rgb)), 2 ** display.board.bits)
    inked = sum(min(row) < 255 for row in outline.rows())
    assert 29 <= inked <= 32, inked
    for name in "5x8", "8x16":
        equal(len({seen("-f", f"/usr/share/consolefonts/spleen-{name}.psfu.gz",
                        letter).rgb for letter in "ab "}), 3)


@on([MONO], **GUEST)
def test_bad_arguments_leave_the_display_alone(display):
    admit(display)
    huge = psf2()[:16] + b"\xff" * 4 + psf2()[20:]
    for cause, *arguments in [
            ("No such file", "-f", "/none"), ("none that FreeType", "-f", "/"),
            ("cut short", "-f", scratch("short", psf2()[:99])),
            ("cut short", "-f", scratch("huge", huge)),
            ("cut short", "-f", scratch("gz", gzip.compress(psf2())[:-20])),
            ("glyphs of 8x0", "-f", scratch("flat", b"\x36\x04\0\0")),
            ("must be 1 to 320", "--size=0"), ("1 to 320", "--size=9pt"),
            ("1 to 320", "--size=321"),
            ("one of: left center right", "--align=top")]:
        refuses(cause, "text", *arguments, "a")
    refuses("UTF-16", "text", stdin="a".encode("utf-16"))
    refuses("one of: scale fill none", "show", "--fit=f", "-")
    refuses("no pipe", "show", "--loop", "-")
    holds(display.panel.counters(), bytes=0)


def gif(pictures, hundredths):
    """In black and white. A clear code before each pixel saves packing."""
    data = b"GIF89a" + struct.pack("<2H3B", *pictures[0].size, 0x80, 0, 0)
    data += bytes(BLACK + WHITE)
    for picture in pictures:
        data += b"!\xf9\4" + struct.pack("<BH2B", 0, hundredths, 0, 0)
        data += b"," + struct.pack("<4H2B", 0, 0, *picture.size, 0, 7)
        data += b"".join(bytes((2, 128, level & 1))
                         for level in picture.rgb[::3]) + b"\1\x81\0"
    return data + b";"


@on([MONO], **GUEST)
def test_a_gif_keeps_its_time(display):
    admit(display)
    frames = [at_depth(display.noise(seed), MONO) for seed in range(3)]
    path = scratch("film.gif", gif(frames, 100))
    user("show", path)
    display.check(frames[-1])

    with subprocess.Popen(**as_user("show", "--loop", path)) as process:
        try:
            display.check(frames[0], within=9)
            time.sleep(0.5)
            for frame in 2 * frames:
                display.check(frame)
                time.sleep(1)
        finally:
            process.kill()


@on(((MONO, with_fbdev) for with_fbdev in (True, False)), bind=False, **GUEST)
def test_a_stream_plays_as_it_comes(display, with_fbdev):
    glcdctl.bind(display, with_fbdev)
    admit(display)
    with piping("show", "-") as feed:
        for seed in range(3):
            frame = at_depth(display.noise(seed), MONO)
            feed(frame.ppm())
            display.check(frame)
    user("off")
    holds(display.panel.state(), display_on=False)
    equal(user("list", "-d", display.device.name).split()[-1], "off")
    user("on")
    display.check(frame)


def from_png(data):
    """The picture, and the bits in each of its channels."""
    width, height, depth, colour = struct.unpack_from(">2I2B", data, 16)
    chunks, at = {}, 8
    while at < len(data):
        size, kind = struct.unpack_from(">I4s", data, at)
        chunks[kind] = chunks.get(kind, b"") + data[at + 8:at + 8 + size]
        at += size + 12
    lines, rgb = zlib.decompress(chunks[b"IDAT"]), b""
    pitch = len(lines) // height
    for start in range(0, len(lines), pitch):
        equal(lines[start], 0)
        line = lines[start + 1:start + pitch]
        rgb += line if colour else bytes(
            (line[x * depth // 8] << x * depth % 8 & 0xff) >> 8 - depth
            for x in range(width) for _ in range(3)).translate(bytes(
                i * 255 // (2 ** depth - 1) & 0xff for i in range(256)))
    return Picture(width, height, rgb), tuple(chunks.get(b"sBIT", [depth] * 3))


@on((odd(board).but(rotation=90, flip_x=True, inverted=True)
     for board in at_every_depth(EVERY_CHIP)), **GUEST)
@on([Board("tls8204", "spi4", icon_row=True),
     odd(Board("tls8103", "spi4", depth=8, bgr=True)),
     *(board for board in EVERY_MODULE if board.sold_as.turn)], **GUEST)
def test_a_screenshot_has_what_another_program_drew(display):
    admit(display)
    board, path = display.board, scratch("shot.png", b"")
    path.chmod(0o666)
    display.show(display.noise(1))
    drawn = display.noise(2)
    display.show(drawn)
    user("screenshot", path)
    picture, bits = from_png(path.read_bytes())
    equal(sum(bits) if board.spec.colour else bits[0], board.bits)
    equal(picture.cut(*bits),
          (drawn if board.spec.colour else drawn.grey()).cut(*bits))


@on([ours(FBTFT)], **GUEST)
def test_a_node_for_fbtft_shows_no_negative(display):
    """Its fbdev has 16 bits, and makes a dark dot of all that is not black."""
    admit(display)
    picture, path = display.noise().mono(), scratch("fbtft.png", b"")
    path.chmod(0o666)
    user("show", "-", stdin=picture.ppm())
    display.check_glass(picture)
    user("screenshot", path)
    equal(from_png(path.read_bytes())[0], picture)
    user("clear")
    display.check_glass(blank(display))


@on([NOKIA], **GUEST)
def test_the_picture_file_is_one_picture(display):
    frames = [at_depth(display.noise(seed), NOKIA) for seed in range(2)]
    display.show(frames[0])
    refuses("group video", "screenshot", "-")
    with (display.device / "picture").open("rb", 0) as file:
        start = file.read(100)
        display.show(frames[1])
        equal(start + file.readall(), frames[0].ppm())
        file.seek(0)
        equal(file.read(100), frames[1].ppm()[:100])
        glcdctl.refuses("No space left", "screenshot", "/dev/full")
        glcdctl.refuses("No such file", "screenshot", "/none/shot.png")
        file.seek(0)
        file.read(1)
        display.unbind()
        with fails_with(errno.ENODEV):
            file.read(1)


FILES = {"brightness": "light/brightness", "refresh": "refresh_interval_ms"}
VALUES = {"contrast": "0", "brightness": "1", "dither": "ordered",
          "threshold": "9", "refresh": "5000", "partial_rows": "0-15",
          "idle_mode": "1"}


@on([switched(NOKIA), Board("ssd1306", "i2c"), Board("tls8103", "spi4")],
    **GUEST)
@on((switched(board).small() for board in EVERY_CHIP), exhaustive=True,
    **GUEST)
def test_get_and_set(display):
    def listed():
        return {name: (value, allowed) for name, value, allowed in
                re.findall(r"(?m)^(\w+) +(\S+) +\((.*)\)$", user("get"))}

    admit(display)
    names = listed().keys() - {"keep_picture", "vcom"}
    assert names > {"dither", "refresh"}, names
    for name in names:
        user("set", name.replace("_", "-"), VALUES[name])
        equal(display.get(FILES.get(name, name)), VALUES[name])
    for name, (value, allowed) in listed().items():
        if name in names:
            equal(value, VALUES[name])
            refuses(f"{name} cannot be .*{re.escape(allowed)}", "set", name,
                    "-1" if name == "dither" else "99999999999")
    for name, stem in ("contrast", "max_"), ("brightness", "light/max_"):
        if name in names:
            equal(re.match(r"\d+ to (\d+)", listed()[name][1])[1],
                  display.get(stem + name))
    if display.board.spec.emissive:
        user("set", "brightness", "010")
        equal(display.get(FILES["brightness"]), "10")


@on([Board("s1d19600", "spi4").small()], **GUEST)
def test_what_can_harm_the_glass_is_roots(display):
    refuses("needs the group video", "set", "dither", "none")
    admit(display)
    for name in "vcom", "keep_picture":
        refuses("can harm the glass", "set", name, "0")
    refuses('no setting "../power/control"; it has dither', "set",
            "../power/control", "on")
    glcdctl.succeeds("set", "vcom", "-40000")
    glcdctl.refuses("in steps of 20000", "set", "vcom", "1")
    equal(user("get", "vcom_offset_microvolt"), "-40000\n")


@on([Board("hd66766", "spi8").small(),
     Board("tls8103", "spi4", settings={"vlcd-microvolt": 16_000_000})],
    **GUEST)
def test_a_voltage_above_the_safe_limit_is_roots(display):
    admit(display)
    safe = int(display.get("safe_contrast"))
    user("set", "contrast", str(safe))
    refuses(f"above {safe} only for root", "set", "contrast", str(safe + 1))
    equal(int(display.get("contrast")), safe)
    glcdctl.succeeds("set", "contrast", str(safe + 1))
    log.expect("within 5% of an absolute maximum")
