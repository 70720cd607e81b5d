# SPDX-License-Identifier: GPL-2.0-only
"""Partial display and idle mode."""

import errno
import time

from sim.boards import Picture, Rect, at_every_depth, expected_glass
from tests import equal, fails_with, holds, on
from tests.shared.boards import SMALL, odd

TLS8103, S1D19600 = odd(SMALL["tls8103"]), odd(SMALL["s1d19600"])
IDLE = [TLS8103.but(bus=bus) for bus in TLS8103.spec.buses]
PARTIAL = [*IDLE, S1D19600, S1D19600.but(bus="8080")]


def shows_rows(display, picture, first, last):
    glass = expected_glass(display.board, picture)
    band = glass.cropped(Rect(0, first, glass.width, last - first + 1))
    display.check_glass(
        Picture.flat(*glass.size, (255, 255, 255)).pasted(band, 0, first))


@on(PARTIAL)
@on(board.but(rotation=90, flip_y=True) for board in (TLS8103, S1D19600))
@on([S1D19600.but(depth=1, settings={"ac-drive": "interlace"})])
def test_partial_rows(display):
    equal(display.get("partial_rows"), "none")
    display.show(display.noise())
    for seed, rows in enumerate(((0, 3), (19, 20), (0, 20), (5, 12)), 1):
        display.set("partial_rows", "%d-%d" % rows)
        equal(display.get("partial_rows"), "%d-%d" % rows)
        shows_rows(display, display.noise(seed - 1), *rows)
        display.commit(display.noise(seed))
        shows_rows(display, display.noise(seed), *rows)
    display.set("partial_rows", "none")
    display.check(display.noise(seed))
    holds(display.stats(), initializations=1)


@on(IDLE + at_every_depth([TLS8103]))
def test_idle_mode_shows_eight_colours(display):
    equal(display.get("idle_mode"), "0")
    display.show(display.noise())
    display.set("idle_mode", 1)
    equal(display.get("idle_mode"), "1")
    display.check(display.noise().cut(1, 1, 1))
    display.set("idle_mode", 0)
    display.check(display.noise())


@on([TLS8103, S1D19600])
def test_low_power_outlasts_disable_and_refresh(display):
    picture = display.noise()
    display.set("partial_rows", "4-9")
    if display.board.chip == "tls8103":
        display.set("idle_mode", 1)
        picture = picture.cut(1, 1, 1)
    holds(display.panel.counters(), transfers=0)

    for _ in range(2):
        display.card.disable()
        display.commit(display.noise())
        shows_rows(display, picture, 4, 9)
    display.panel.control("corrupt-registers")
    display.set("refresh_interval_ms", 100)
    time.sleep(0.2)
    shows_rows(display, picture, 4, 9)


@on([(TLS8103, 1), (S1D19600, 3)])
def test_the_earliest_last_row(display, row):
    with fails_with(errno.EINVAL):
        display.set("partial_rows", f"0-{row - 1}")
    display.show(display.noise())
    display.set("partial_rows", f"0-{row}")
    time.sleep(0.1)
    shows_rows(display, display.noise(), 0, row)
