# SPDX-License-Identifier: GPL-2.0-only
"""The boards that several files of tests use. Most have a little glass."""

import itertools
import subprocess
from collections.abc import Iterator

from sim.boards import (EVERY_BUS, EVERY_CHIP, Board, at_every_depth,
                        one_of_each_kin)


def switched(board: Board) -> Board:
    """With a switch for the supply and, if it is an LCD, a backlight."""
    return board.but(supply=True, backlight=not board.spec.emissive)


def laden(board: Board) -> Board:
    """With all that probe can claim."""
    return switched(board).but(readable=board.bus_spec.reads, kin="",
                               te="te" in board.spec.outputs,
                               err="err" in board.spec.outputs)


def odd(board: Board) -> Board:
    """With a glass whose edges cut through cells, as far as the chip can."""
    if board.spec.centred:
        return board.but(size=(38, 21))
    return board.but(size=(37, 21), offset=(5, 3))


def bare(board: Board) -> Board:
    """With glass on all of its outputs, which is no module that is sold."""
    if not board.spec.module():
        return board
    return board.but(size=board.spec.size, settings={"custom-glass": True})


def far_corner(board: Board) -> Board:
    width, height = board.spec.size
    return board.but(size=(23, 19), offset=(width - 23, height - 19))


BUSES = [board.small() for board in EVERY_BUS]
CHIPS = [board.small() for board in EVERY_CHIP]
SMALL = {board.chip: board.but(kin="") for board in CHIPS}
# For tests of the core, which need only one chip
MONO, COLOUR = SMALL["tls8204"], SMALL["tls8103"]
PARALLEL = [board for board in BUSES if board.parallel]
SWITCHED = [switched(board) for board in BUSES]
NO_RESET = [board.but(reset=False) for board in BUSES
            if not board.bus_spec.needs_reset]


def _laden() -> Iterator[Board]:
    """The kinds of bus take turns, each with the next chip that has it."""
    waiting = one_of_each_kin(CHIPS)
    for bus in itertools.cycle(("spi9", "6800", "spi8", "i2c", "8080",
                                "spi4")):
        if not waiting:
            return
        for board in [each for each in waiting if bus in each.spec.buses][:1]:
            waiting.remove(board)
            yield laden(board.but(bus=bus))


# A chip of each family, and every kind of bus
LADEN = list(_laden())
LADEN_MONO = laden(MONO.but(bus="spi9"))
LADEN_COLOUR = laden(COLOUR.but(bus="6800"))
LADEN_OLED = laden(SMALL["ssd1306"])

EVERY_CELL = at_every_depth(EVERY_CHIP)
WITH_ICONS = [board.but(icon_row=True) for board in EVERY_CHIP
              if board.spec.icon_row]

NEAR_THE_END = "within 5% of an absolute maximum"


def small(chip, settings, straps="", **changes):
    names = tuple(straps.split())
    glass = changes.pop("glass", {}) | ({"straps": names} if straps else {})
    return SMALL[chip].but(settings=settings, glass=glass, **changes)


TLS8204_GLASS = {"model": "tls8204", "glass-size": (84, 48),
                 "glass-offset": (0, 3)}


def modules_for(alias):
    return subprocess.check_output(["modprobe", "--resolve-alias", alias],
                                   text=True).split()
