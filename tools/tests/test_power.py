# SPDX-License-Identifier: GPL-2.0-only
"""Power-up and power-down. The models check their order and their waits."""

import time

from tools.bed import EVERY_BUS
from tools.bed.board import Line
from tools.tests import equal, holds, on

BUSES = [board.small() for board in EVERY_BUS]
# Only a reset restores the framing of the SSD1852's length-command SPI
NO_RESET = [board.but(reset=False) for board in BUSES
            if (board.chip, board.bus) != ("ssd1852", "spi8")]
SWITCHED = [board.but(supply=True, backlight=board.chip != "ssd1301")
            for board in BUSES]


def is_lit(display, lit):
    board = display.board
    holds(display.panel.state(), display_on=lit,
          backlight=lit and board.backlight, powered=lit or not board.supply)


@on(board.but(unswitched_supply=True) for board in NO_RESET if board.parallel)
def test_lines_stay_driven_on_a_supply_without_a_switch(display):
    def drives_the_bus():
        lines = display.panel.gpio.lines()
        assert lines[:8].isdigit(), lines
        equal(lines[Line.CS], "1")

    drives_the_bus()
    display.show(display.noise())
    display.card.dpms(False)
    drives_the_bus()


@on(SWITCHED)
@on(NO_RESET)
@on(board.but(supply=True) for board in NO_RESET)
def test_off_and_on_again(display):
    time.sleep(1)
    is_lit(display, False)
    display.show(display.noise())
    is_lit(display, True)

    display.card.dpms(False)
    is_lit(display, False)
    if display.board.supply:
        lines = display.panel.gpio.lines()
        assert "1" not in lines, lines
    display.card.dpms(True)
    is_lit(display, True)
    display.check(display.noise())

    display.card.disable()
    display.show(display.noise(1))
    holds(display.panel.counters(), display_ons=3, display_offs=2)
    display.unbind()
    is_lit(display, False)

    display.close()
    display.bind()
    display.show(display.noise(2))
