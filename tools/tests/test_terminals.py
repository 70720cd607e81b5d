# SPDX-License-Identifier: GPL-2.0-only
"""The console and Weston, which need terminals and so the stock kernel."""

import array
import fcntl
import os
import struct
import zlib
from pathlib import Path

from tools.bed import OLIMEX, Board, Picture
from tools.tests import equal, on

from .manual import command, run, running, scratch

MACHINE = {"stock": "6.12", "arguments": ("fbcon=font:VGA8x8",),
           "packages": ("fbset", "fonts-spleen", "kbd", "weston")}
MONO, GREY, COLOUR = OLIMEX, Board("ssd1852", "spi4"), Board("tls8103", "spi4")
# Takes the console, as a monitor would
FIRST = Board("ssd1301", "i2c")

TERMINAL = Path("/dev/tty1")
KDFONTOP, KD_FONT_OP_GET = 0x4b72, 1
GLYPHS, GLYPH_PITCH = 512, 32
CLEAR = "\033[?25l\033[H\033[J"  # and hide the cursor
PAPER, INK = bytes(3), b"\xaa" * 3

WESTON_INI = """\
[shell]
background-image={}
background-type=tile
panel-position=none
startup-animation=none

[input-method]
path=
"""


def font():
    """The size of the terminal's font, and its glyphs, at most 8 dots wide."""
    glyphs = array.array("B", bytes(GLYPHS * GLYPH_PITCH))
    request = struct.Struct("5IP")
    with TERMINAL.open() as terminal:
        reply = fcntl.ioctl(terminal, KDFONTOP, request.pack(
            KD_FONT_OP_GET, 0, 8, GLYPH_PITCH, GLYPHS,
            glyphs.buffer_info()[0]))
    return request.unpack(reply)[2:4], glyphs


def scrolls_text(display, font_size):
    (width, height), glyphs = font()
    equal((width, height), font_size)
    size = display.board.mode_size
    lines = [f"{number} Lines" for number in range(20)]
    TERMINAL.write_text(CLEAR + "\n".join(lines))

    picture = Picture.flat(*size, PAPER)
    for row, line in enumerate(lines[-(size[1] // height):]):
        dots = b"".join(
            INK if glyphs[ord(letter) * GLYPH_PITCH + y] << x & 0x80 else PAPER
            for y in range(height) for letter in line for x in range(width))
        assert INK in dots
        picture = picture.pasted(Picture(len(line) * width, height, dots), 0,
                                 row * height)
    display.check(picture, within=20)


@on([MONO], seconds=5, **MACHINE)
def test_the_first_framebuffer_has_the_console(display):
    scrolls_text(display, (8, 8))


@on(((FIRST, board) for board in (MONO, GREY, COLOUR)), seconds=8, **MACHINE)
def test_console_with_a_small_font(first, display):
    run(command(display, "con2fbmap"))
    try:
        run(command(display, "setfont"))
        scrolls_text(display, (5, 8))
    finally:
        run("con2fbmap 1 0")  # or the next fb1 would get the terminal


def png(picture):
    def chunk(data):
        return struct.pack(f">I{len(data)}sI", len(data) - 4, data,
                           zlib.crc32(data))

    rows = b"".join(b"\0" + row for row in picture.rows())
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (
        b"IHDR" + struct.pack(">2I2B3x", *picture.size, 8, 2),
        b"IDAT" + zlib.compress(rows), b"IEND")))


@on([MONO, GREY, COLOUR], seconds=15, **MACHINE)
def test_weston(display):
    wallpaper = scratch("wallpaper.png")
    wallpaper.write_bytes(png(display.noise()))
    settings = Path(os.environ["HOME"], ".config/weston.ini")
    settings.parent.mkdir(exist_ok=True)
    settings.write_text(WESTON_INI.format(wallpaper))
    with running(command(display, "weston")):
        display.check(display.noise(), within=80)
