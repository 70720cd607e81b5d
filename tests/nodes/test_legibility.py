# SPDX-License-Identifier: GPL-2.0-only
"""Glass that answers to voltage, and default nodes that must light it."""

from sim.boards import EVERY_CHIP, EVERY_MODULE, OLIMEX, Board, Picture
from sim.boards.simulator import contrast_ratio, legible
from tests import equal, log, on
from tools.records import binding

STRAPS = None, {"straps": "prh-low"}


def narrow(chip, height, bias=None, **more):
    return Board(chip, "spi4", size=(16, height),
                 settings={"bias-ratio": bias} if bias else None, **more)


def bars(display):
    """Black on the left, then a grey if the chip has one, then white."""
    width, height = display.board.mode_size
    bar = Picture.flat(4, height, (0, 0, 0))
    picture = Picture.flat(width, height, (255, 255, 255)).pasted(bar, 0, 0)
    return picture.pasted(Picture.flat(4, height, (170,) * 3), 4, 0)


def is_well_driven(display):
    state = display.panel.state()
    drive = {key: state[key] for key in (
        "drive_uv", "bias", "rows", "off_uv", "threshold_uv", "on_uv")}
    seen = display.panel.seen()
    assert legible(seen), f"contrast of {contrast_ratio(seen):.1f}: {drive}"
    assert drive["off_uv"] < drive["threshold_uv"] < drive["on_uv"], drive
    if display.board.chip in ("tls8103", "ssd1852"):
        assert 1_430_000 <= drive["off_uv"] <= 1_560_000, drive


@on(board.but(glass=straps) for straps in STRAPS for board in (
    OLIMEX, narrow("tls8204", 67, icon_row=True), narrow("tls8204", 16),
    narrow("tls8204", 48, bias=8), narrow("tls8204", 48, bias=9)))
@on(narrow("pcd8544", *row) for row in ((48,), (16,), (48, 6), (48, 8)))
@on(narrow("tls8103", rows, bias) for rows in (5, 17, 65, 100, 132)
    for bias in (None, 6, 12))
@on(narrow("ssd1852", *row) for row in (
    (128,), (100,), (64,), (31,), (8,), (1,), (128, 6), (128, 10), (128, 12),
    (64, 6), (64, 12)))
@on([narrow("ssd1852", 64, icon_row=True)])
@on(board for board in EVERY_MODULE if board.spec.family == "st7565")
@on(board for board in EVERY_CHIP
    if "vlcd-microvolt" in binding.path_of(board.spec).read_text())
def test_default_drive_is_legible(display):
    if display.board == narrow("ssd1852", 128, 12):
        log.allow("absolute maximum")  # a high bias takes the 5x booster
    display.show(bars(display))
    is_well_driven(display)
    # The card drives all of the chip's rows, however few the glass has
    display.set(display.debugfs / "test_card", 1)
    is_well_driven(display)


def glass_of(threshold, negative=False):
    """A fixed drive, of 1.50 V when unselected and 1.63 V when selected."""
    return Board("tls8103", "spi4", size=(12, 128), settings={
        "bias-ratio": 9, "vlcd-microvolt": 11_480_000,
    }, glass={"threshold-microvolt": threshold, "normally-black": negative})


@on([(glass_of(1_560_000), [53, 155, 202], True),
     (glass_of(1_560_000, negative=True), [202, 100, 53], True),
     (glass_of(1_660_000), [168, 234, 246], False),  # washed out
     (glass_of(1_900_000), [253, 255, 255], False),  # blank
     (glass_of(1_440_000), [5, 27, 58], False),  # dark
     (glass_of(1), [0, 0, 0], False)])
def test_the_glass_follows_its_voltage(display, levels, is_legible):
    display.commit(bars(display))
    seen = display.panel.seen()
    equal([seen.pixel(x, 0)[0] for x in (0, 4, 8)], levels)
    equal(legible(seen), is_legible)
    display.card.dpms(False)
    equal(display.panel.seen(), display.panel.glass())
