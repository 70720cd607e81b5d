# SPDX-License-Identifier: GPL-2.0-only
"""The console, which needs terminals and so the stock kernel."""

import array
import fcntl
import struct
import subprocess
import sys
import time
from pathlib import Path

from sim.boards import OLIMEX, Board, Format, Picture
from tests import equal, holds, on
from tests.shared.drawing import CONSOLE
from tests.shared.manual import command, run, scratch

MONO, GREY, COLOUR = OLIMEX, Board("ssd1852", "spi4"), Board("tls8103", "spi4")
# Takes the console, as a monitor would
FIRST = Board("ssd1301", "i2c")

TERMINAL = Path("/dev/tty1")
KDFONTOP, KD_FONT_OP_GET = 0x4b72, 1
GLYPHS, GLYPH_PITCH = 512, 32
CLEAR = "\033[?25l\033[H\033[J"  # and hide the cursor
PAPER, INK = bytes(3), b"\xaa" * 3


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


@on([MONO], seconds=5, **CONSOLE)
def test_the_first_framebuffer_has_the_console(display):
    scrolls_text(display, (8, 8))


@on([MONO], seconds=5, **CONSOLE)
def test_the_console_returns_after_a_master(display):
    display.show(display.noise())
    TERMINAL.write_text("Hidden")
    time.sleep(0.5)
    display.check(display.noise())
    display.close()
    scrolls_text(display, (8, 8))


# Shows each file, says whether it has two pages, and waits for a line
SDL = """
import ctypes, sys
VIDEO, HARDWARE, DOUBLE = 0x20, 1, 0x40000000
sdl = ctypes.CDLL("libSDL-1.2.so.0")
sdl.SDL_GetError.restype = ctypes.c_char_p
sdl.SDL_SetVideoMode.restype = ctypes.POINTER(ctypes.c_uint64)
assert not sdl.SDL_Init(VIDEO), sdl.SDL_GetError()
screen = sdl.SDL_SetVideoMode(0, 0, 0, HARDWARE | DOUBLE)
assert screen, sdl.SDL_GetError()
sdl.SDL_ShowCursor(0)
for name in sys.argv[1:]:
    data = open(name, "rb").read()
    sdl.SDL_LockSurface(screen)
    ctypes.memmove(screen[4], data, len(data))
    sdl.SDL_UnlockSurface(screen)
    sdl.SDL_Flip(screen)
    print(bool(screen[0] & DOUBLE), flush=True)
    input()
sdl.SDL_Quit()
"""


@on([COLOUR], seconds=10, **CONSOLE)
def test_sdl_flips_pages_once_there_are_two(display):
    for name in "012":
        scratch(name).write_bytes(display.noise(int(name)).encoded(
            Format.XRGB8888))
    for double in False, True:
        if double:
            run(f"fbset -fb {display.fbdev_path} -a "
                f"-vyres {2 * display.board.mode_size[1]}")
        with subprocess.Popen(
                [sys.executable, "-c", SDL, *"012"], cwd=scratch(), text=True,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, env={
                    "SDL_VIDEODRIVER": "fbcon", "SDL_NOMOUSE": "1",
                    "SDL_FBDEV": str(display.fbdev_path)}) as program:
            for seed in range(3):
                equal(program.stdout.readline(), f"{double}\n")
                display.check(display.noise(seed), within=5)
                print(file=program.stdin, flush=True)
        equal(program.returncode, 0)
    scrolls_text(display, (8, 8))


@on(((FIRST, board) for board in (MONO, GREY, COLOUR)), seconds=8, **CONSOLE)
def test_console_with_a_small_font(first, display):
    run(command(display, "con2fbmap"))
    try:
        run(command(display, "setfont"))
        scrolls_text(display, (5, 8))
    finally:
        run("con2fbmap 1 0")  # or the next fb1 would get the terminal


@on([(MONO, FIRST)], stock="6.12", seconds=5,
    arguments=("fbcon=font:VGA8x8", "fbcon=map:1"))
def test_the_console_can_skip_the_first_framebuffer(panel, monitor):
    equal(panel.fbdev_path.name, "fb0")
    scrolls_text(monitor, (8, 8))
    holds(panel.panel.state(), display_on=False)
