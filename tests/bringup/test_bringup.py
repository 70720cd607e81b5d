# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/bring-up.rst leads from the test card to the right settings.

The table comes from the page itself, and the card is read from the glass.
"""

import re
import struct
import subprocess
import zlib
from pathlib import Path

from sim.boards import Board, Picture, Rect
from tests import equal, holds, on
from tests.shared.card import glass_with_card, read_tiles

MANUAL = Path(__file__).parents[2] / "Documentation"
PAGE = (MANUAL / "bring-up.rst").read_text()
ORIENTATIONS = {
    (corner, shape): words.strip("`") for corner, *row in re.findall(
        r"^((?:top|bottom) \w+) +(\S+) +(\S+)$", PAGE, re.M)
    for shape, words in zip(("wide", "tall"), row)}


def photographs(view):
    """Each way to make the tiles read properly, and how they looked."""
    for corner, shape in ORIENTATIONS:
        photo = view.flipped_x() if "right" in corner else view
        photo = photo.flipped_y() if "bottom" in corner else photo
        if shape == "tall":
            photo = photo.turned().flipped_x()
        yield (corner, shape), photo


def overlay_line(view, board):
    """Of the board, this knows only the chip and whether it has icons."""
    (negative, looks, photo, tiles), = [
        (negative, looks, photo, tiles) for negative in (False, True)
        for looks, photo in photographs(view.negative() if negative else view)
        if (tiles := list(read_tiles(photo)))]
    (left, top), = {(column - x, row - y) for x, y, column, row in tiles}
    x, y, column, row = tiles[-1]
    words = [f"width={column + photo.width - x - left}",
             f"height={row + photo.height - board.icon_row - y - top}"]

    if board.chip == "s1d19600":
        words += ["gate-from-last"] * bool(top) + ["normally-black"] * negative
    else:
        words += [f"x-offset={left}", f"y-offset={top}"]
        words += ["inverted"] * negative
    words += [ORIENTATIONS[looks]] * (ORIENTATIONS[looks] != "nothing")
    x, y, *_ = tiles[0]
    words += ["bgr"] * (photo.pixel(x + 18, y + 9) == (0, 0, 255))
    return ",".join(words)


def told(board, line):
    """The board, with the overlay's parameters."""
    given = {name: int(value or 1) for name, _, value in
             (word.partition("=") for word in line.split(","))}
    return board.but(
        size=(given.pop("width"), given.pop("height")),
        offset=(given.pop("x-offset", 0), given.pop("y-offset", 0)),
        rotation=given.pop("rotation", 0),
        flip_x=bool(given.pop("flip-horizontal", 0)),
        flip_y=bool(given.pop("flip-vertical", 0)),
        settings=dict.fromkeys(given, True))


def module(board, size, offset, *quirks):
    return board.but(glass={"glass-size": size, "glass-offset": offset,
                            **dict.fromkeys(quirks, True)})


TLS8204, TLS8103, SSD1852, S1D19600 = (Board(chip, "spi4") for chip in (
    "tls8204", "tls8103", "ssd1852", "s1d19600"))
HD66766, SSD1301 = Board("hd66766", "spi8"), Board("ssd1301", "i2c")
EXAMPLE = module(TLS8204, (84, 48), (11, 5), "mirror-x")

# The module, the quarter turns clockwise at which it is mounted, and its line
MODULES = [
    (EXAMPLE, 0, "width=84,height=48,x-offset=11,y-offset=5,flip-horizontal"),
    (module(TLS8204.but(icon_row=True), (61, 37), (41, 30), "mirror-x"), 2,
     "width=61,height=37,x-offset=41,y-offset=30,flip-vertical"),
    (module(TLS8103, (97, 65), (3, 33), "mirror-x", "mirror-y", "bgr"), 0,
     "width=97,height=65,x-offset=3,y-offset=33,rotation=180,bgr"),
    (module(TLS8103.but(depth=12), (63, 41), (69, 91), "mirror-y"), 1,
     "width=63,height=41,x-offset=69,y-offset=91,rotation=90,flip-horizontal"),
    (module(HD66766, (67, 45), (35, 129), "normally-black", "bgr"), 1,
     "width=67,height=45,x-offset=35,y-offset=129,inverted,rotation=270,bgr"),
    (module(SSD1301, (96, 39), (19, 7), "mirror-x"), 1,
     "width=96,height=39,x-offset=19,y-offset=7,rotation=90,flip-vertical"),
    (module(SSD1852, (46, 29), (33, 81), "normally-black"), 3,
     "width=46,height=29,x-offset=33,y-offset=81,inverted,rotation=90"),
    (module(S1D19600, (70, 50), (125, 0), "normally-black"), 0,
     "width=70,height=50,normally-black"),
    (module(S1D19600.but(depth=2), (64, 40), (128, 280), "mirror-x"), 0,
     "width=64,height=40,gate-from-last,flip-horizontal"),
]


@on((board, told(board, line), quarters) for board, quarters, line in MODULES)
def test_the_card_gives_the_overlay_line(unknown, known, quarters):
    view = glass_with_card(unknown).turned(quarters)
    equal(told(unknown.board, overlay_line(view, unknown.board)), known.board)

    picture = known.noise().cut(1, 1, 1)
    if not known.board.spec.colour:
        picture = picture.mono()
    known.commit(picture)
    known.check_glass(picture.turned(-quarters))


@on([EXAMPLE])
def test_the_pages_commands_show_the_card_and_step_the_contrast(display):
    start = int(display.get("contrast"))
    blocks = re.findall(r"code-block:: sh\n\n((?: .*\n)+)", PAGE)
    output = subprocess.check_output(["sh", "-ec", "".join(blocks)], text=True)
    assert re.search("safe_contrast: .*bias_ratio: .*vlcd_", output, re.S)
    holds(display.panel.state(), contrast=start + 1)
    assert list(read_tiles(display.panel.glass().flipped_x()))


def figure(name, columns):
    """An unfiltered PNG with one IDAT chunk, and a square for each pixel."""
    data = (MANUAL / "images" / name).read_bytes()
    width, height = struct.unpack_from(">2I", data, data.index(b"IHDR") + 4)
    lines = zlib.decompress(data[data.index(b"IDAT") + 4:])
    scale = width // columns
    return Picture(columns, height // scale, b"".join(
        lines[at:at + 3] for y in range(0, height, scale)
        for x in range(0, width, scale)
        for at in [y * (1 + 3 * width) + 1 + 3 * x]))


@on([TLS8103])
def test_the_figure_shows_the_card(display):
    equal(glass_with_card(display).cropped(Rect(96, 48, 32, 16)),
          figure("card-tile.png", 32))
