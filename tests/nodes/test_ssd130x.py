# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's ssd130x, which knows nothing of the simulator, as a check on
the OLED models. What it does against the datasheets must show as breaches.
It must also go on working beside glcd's drivers for the same chips.
"""

import errno

from sim.boards import Board, Picture
from sim.boards.simulator import write_once
from tests import equal, fails_with, on


def module(chip, bus, size, offset=(0, 0), straps=None, reset=True, **node):
    """Mirrored both ways, as modules are. The SSD1301 lends its wiring."""
    vendor = "sinowealth" if chip == "sh1106" else "solomon"
    node = {"width": size[0], "height": size[1], "page_offset": 0,
            "com_invdir": True, **node}
    return Board(
        "ssd1301", bus, reset=reset, module=f"ssd130x-{bus[:3]}",
        node={"compatible": f"{vendor},{chip}",
              "spi-max-frequency": 4_000_000 if bus == "spi4" else None,
              **{"solomon," + name.replace("_", "-"): value
                 for name, value in node.items()}},
        glass={"model": chip, "glass-size": size, "glass-offset": offset,
               "mirror-x": True, "mirror-y": True, "straps": straps})


def grey_module(bus, **changes):
    """Its binding has only the size, and it assumes alternate rows."""
    return module("ssd1327", bus, (128, 128), straps="com-split",
                  page_offset=None, com_invdir=None, **changes)


def draw(display):
    """Its first frame goes out before the chip is set up, and is lost."""
    size = display.board.glass["glass-size"]
    bits = 4 if display.board.glass["model"] == "ssd1327" else 1
    for seed in 1, 2:
        picture = Picture.noise(*size, seed).grey().cut(bits, bits, bits)
        display.commit(picture)
    return picture


NO_RESET = "no reset since power-on"
EARLY_WINDOW = ("command 21 is not for page addressing",
                "command 22 is not for page addressing")
LOST_FRAME = "display on over unwritten RAM"
NO_PUMP = "unknown command 8d"


@on([(module("ssd1306", "i2c", (128, 64)),
      (NO_RESET, *EARLY_WINDOW, LOST_FRAME)),
     (module("ssd1306", "i2c", (128, 32), straps="sequential-coms",
             reset=False, com_seq=True), (*EARLY_WINDOW, LOST_FRAME)),
     (module("ssd1309", "spi4", (128, 64), straps="swapped-coms",
             com_lrremap=True),
      (NO_RESET, *EARLY_WINDOW, NO_PUMP, LOST_FRAME)),
     (module("ssd1305", "spi4", (132, 64)), (NO_RESET, NO_PUMP, LOST_FRAME)),
     (module("sh1106", "i2c", (128, 64), (2, 0), col_offset=2),
      (NO_RESET, "reset pulse", NO_PUMP, "unknown command 20",
       "too soon after reset", LOST_FRAME, "too soon after display on")),
     *((grey_module(bus, reset=False), ()) for bus in ("spi4", "i2c"))])
def test_ssd130x_draws_on_the_model(display, faults):
    display.check_glass(draw(display))
    breaches = display.panel.take_breaches()
    equal([text for text in breaches
           if not any(fault in text for fault in faults)], [])
    equal([fault for fault in faults
           if not any(fault in text for text in breaches)], [])


def beside(theirs, chip, **changes):
    """The same glass, with glcd's node."""
    return theirs, Board(chip, theirs.bus, glass=theirs.glass,
                         size=theirs.glass["glass-size"], **changes)


# What Documentation/switching.rst says to write for each of its nodes
MOVES = [
    beside(module("ssd1306", "i2c", (128, 32), straps="sequential-coms",
                  com_seq=True), "ssd1306"),
    beside(module("ssd1306", "spi4", (128, 64), com_invdir=False),
           "ssd1306", flip_y=True),
    beside(module("ssd1306", "i2c", (128, 64), com_invdir=False,
                  segment_no_remap=True), "ssd1306", rotation=180),
    beside(module("ssd1309", "spi4", (128, 64), straps="swapped-coms",
                  com_lrremap=True),
           "ssd1309", settings={"com-wiring": "alternate-swapped"}),
    beside(module("sh1106", "i2c", (96, 32), (20, 8), col_offset=16,
                  com_offset=8),
           "sh1106", offset=(20, 8), flip_x=True, flip_y=True),
    beside(grey_module("spi4"), "ssd1327"),
    beside(grey_module("i2c"), "ssd1327"),
]


@on(MOVES, bind=False)
def test_each_node_goes_to_its_own_driver(theirs, ours):
    bus = ours.device.parent.parent
    for display, own, other in ((theirs, theirs.board.module, ours.board.chip),
                                (ours, ours.board.chip, theirs.board.module)):
        with fails_with(errno.ENODEV):
            write_once(bus / "drivers" / other / "bind", display.device.name)
        write_once(bus / "drivers_probe", display.device.name)
        equal((display.device / "driver").resolve().name, own)
    ours.commit(draw(theirs))
    ours.check_glass(theirs.panel.glass())
    theirs.panel.take_breaches()
