# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' default wiring and parameters."""
from sim.boards import TIANMA, pi

# Its wiring tables
DATA = (5, 6, 12, 13, 16, 19, 20, 21)
WIDE_DATA = (*DATA, 7, 8, 9, 10, 11, 24, 25, 26)
SPI = {"host": ("spi0", 0), "reset": 25}
PARALLEL = {"data": DATA, "dc": 22, "cs": 27, "reset": 17}
PINS = {
    "spi4": SPI | {"dc": 24},
    "spi8": SPI,
    "spi9": SPI,
    "i2c": {},
    "8080": PARALLEL | {"wr": 23},
    "6800": PARALLEL | {"e": 23},
    "8080x16": PARALLEL | {"wr": 23, "data": WIDE_DATA},
    "6800x16": PARALLEL | {"e": 23, "data": WIDE_DATA},
}
TIANMA_PINS = (
    {"data": DATA, "dc": 22, "wr": 23, "power": 4, "reset": 17,
     "backlight": 18},
    {"host": ("i2c1", 0x3c), "power": 4, "reset": 17})
SMALL = "width=40,height=24"


def pins_of(board):
    pins = {"reset": board.bus_spec.reset_gpio}
    if board.panel:
        pins = {"reset": board.sold_as.reset_gpio or pins["reset"],
                "dc": board.sold_as.dc_gpio}
    if board.bus == "i2c":
        pins["host"] = "i2c1", board.bus_spec.address
    return PINS[board.bus] | {name: pin for name, pin in pins.items() if pin}


def line_for(board):
    if board.panel:
        return board.sold_as.overlay
    has_choice = board.bus in ("spi8", "spi9") and "spi4" in board.spec.buses
    return board.spec.overlay(board.bus) + ",no-dc" * has_choice


def wired(board, parameters="", overlay=None, **pins):
    line = ",".join(filter(None, (overlay or line_for(board), parameters)))
    return board.but(tree=pi.Wiring(line, (pins_of(board) | pins,)))


def tianma(parameters="", lcd={}, oled={}, **oled_changes):
    wiring = pi.Wiring(f"tm128160gkfwg{parameters}",
                       (TIANMA_PINS[0] | lcd, TIANMA_PINS[1] | oled))
    return (TIANMA[0].but(tree=wiring, glass={"backlight-active-low": True}),
            TIANMA[1].but(**oled_changes))
