# SPDX-License-Identifier: GPL-2.0-only
"""Modules that are not quite what their size or their chip's name says."""

from sim.boards import OLIMEX, Board, Rect
from sim.boards.simulator import legible
from tests import equal, holds, log, on
from tests.shared.boards import TLS8204_GLASS

FOUR_PINS = Board("ssd1306", "i2c", reset=False)
UPRIGHT = {"mirror-x": True, "mirror-y": True}
SH1106 = {"model": "sh1106", "glass-offset": (2, 0)}


def draw(display, seed=0):
    picture = display.noise(seed).mono()
    display.commit(picture)
    return picture


@on([FOUR_PINS.but(glass={"model": "ssd1315"}),
     Board("ssd1306", "spi9", supply=True, glass={"model": "ssd1315"}),
     Board("ssd1306", "8080", readable=True, glass={"model": "ssd1315"}),
     FOUR_PINS.but(size=(64, 32), glass={"straps": "page-mode-only"}),
     Board("pcd8544", "spi4", glass=TLS8204_GLASS | {"glass-offset": (0, 0)}),

     # With the cures in Documentation/chips/ssd1306.rst
     FOUR_PINS.but(glass={"straps": "sequential-coms"},
                   settings={"com-wiring": "sequential"}),
     FOUR_PINS.but(glass={"model": "ssd1315", "straps": "no-iref-resistor"},
                   settings={"iref-microamp": 19}),
     Board("sh1106", "i2c", glass=UPRIGHT, rotation=180,
           settings={"custom-glass": True}),
     Board("ssd1305", "spi4", size=(128, 32), offset=(4, 0), glass=UPRIGHT,
           rotation=180),
     Board("ssd1305", "i2c", size=(128, 64), offset=(2, 0), glass=UPRIGHT,
           rotation=180),

     # ZJY's, and glass of no known size that needs the dual mode all the same
     Board("ssd1322", "spi4", size=(256, 64), offset=(128, 0), glass=UPRIGHT,
           rotation=180),
     Board("ssd1322", "spi9", size=(240, 32), offset=(120, 0),
           glass={"straps": "dual-com"}),
     Board("ssd1322", "8080", size=(37, 21), offset=(5, 3),
           settings={"segments-per-pixel": 2},
           glass={"straps": "double-seg", "glass-offset": (10, 3)})])
def test_an_odd_module_shows_its_picture_the_right_way_up(display):
    for seed in range(2):
        display.check_glass(draw(display, seed))


@on([FOUR_PINS.but(glass=SH1106)])
def test_an_sh1106_sold_as_an_ssd1306_is_lit_and_unharmed(display):
    picture = draw(display)
    equal(display.panel.glass().cropped(Rect(2, 0, 126, 64)),
          picture.cropped(Rect(0, 0, 126, 64)))
    holds(display.panel.state(), pump_enabled=1, pump_uv=8_000_000)
    display.unbind()
    harmless = ("unknown command", "unwritten RAM", "too soon")
    equal([text for text in display.panel.take_breaches()
           if not any(words in text for words in harmless)], [])


@on([Board("ssd1306", "spi4", frail_supply="vcc",
           glass={"straps": "external-vcc"}),
     *(Board(chip, "spi4", frail_supply="vpp",
             glass={"straps": "external-vcc"})
       for chip in ("sh1106", "sh1107"))])
def test_a_panel_supply_keeps_the_converter_off(display):
    display.show(display.noise())
    holds(display.panel.state(), pump_enabled=0)
    if display.board.frail_supply == "vcc":
        log.expect("vcc-supply .* pump stays off; .* VCC pin is vdd-supply")


@on([Board("ssd1301", "i2c", size=(96, 39), offset=(36, 0), rotation=180,
           node={"compatible": ("tianma,tm128160gkfwg-sub",
                                "solomon,ssd1301")})])
def test_tianma_oled_with_another_offset_and_orientation(display):
    display.show(display.noise())
    holds(display.panel.state(), frame_divider=8)


@on([OLIMEX.but(glass={"model": "pcd8544", "glass-offset": (0, 0)})])
def test_tls8204_draws_on_a_pcd8544_outside_its_datasheet(display):
    display.check_glass(draw(display))
    assert legible(display.panel.seen())
    display.unbind()
    breaches = "\n".join(display.panel.take_breaches())
    assert "reserved opcode 0x40 with H=1" in breaches, breaches
    assert "clock period of 151 ns, needs 250" in breaches, breaches


@on(Board("pcd8544", "spi4", glass={"straps": strap})
    for strap in ("long-rows", "late-store"))
def test_pcd8544_clones_show_every_byte(display):
    picture = display.noise()
    display.show(picture)
    for area in Rect(0, 0, 84, 48), Rect(83, 47, 1, 1), Rect(82, 7, 2, 2):
        picture = picture.changed(area)
        display.show(picture)
