# SPDX-License-Identifier: GPL-2.0-only
"""Wrong device trees and wrong values in sysfs are refused, and do no harm."""

import errno
import re

from sim.boards import EVERY_CHIP, Board, Line, gpios
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import BUSES, CHIPS, MONO, NEAR_THE_END, SMALL, small
from tests.shared.refusals import is_refused
from tools.records import binding

PARALLEL = [board for board in BUSES if board.bus == "8080"]

U32_MAX = 0xffff_ffff


def told(board, size, offset=(0, 0)):
    """The driver is told of other glass than the board has."""
    return board.but(size=size, offset=offset,
                     glass={"glass-size": None, "glass-offset": None})


def wrong_glass(board):
    width, height = board.spec.size
    yield told(board, (width + 1, 24)), "hactive", f"to {width}"
    yield told(board, (40, height + 1)), "vactive", f"to {height}"
    yield told(board, (0, 24)), "hactive is 0", f"to {width}"
    yield told(board, (40, 0)), "vactive is 0", f"to {height}"
    yield told(board, (U32_MAX, 24), (2, 0)), f"hactive is {U32_MAX}"
    yield told(board, (40, 24), (U32_MAX, 0)), f"hback-porch is {U32_MAX}"
    yield told(board, (40, 24), (0, 2**31 - 1)), "vback-porch", "must be 0"
    if board.spec.centred:
        yield told(board, (40, 24), (1, 0)), "hback-porch", "must be 0"
        yield told(board, (40, 24), (0, 1)), "vback-porch", "must be 0"
    else:
        yield (told(board, (40, 24), (width - 39, 0)),
               "hback-porch", "hactive", f"at most {width}")
        yield (told(board, (40, 24), (0, height - 23)),
               "vback-porch", "vactive", f"at most {height}")


def posing_as(board, other):
    """The board's wiring, under the compatible of another board's chip."""
    return board.but(size=None, module=other.chip, node={
        "compatible": other.spec.compatible})


SPARE = gpios(40)
WRONG_LINES = [
    ({"data-gpios": gpios(*range(7))}, "data-gpios has 7", "must have 8"),
    ({"data-gpios": gpios(*range(9))}, "data-gpios has 9", "must have 8"),
    ({"data-gpios": None}, "data-gpios has 0", "must have 8"),
    ({"e-gpios": SPARE}, "one of wr-gpios", "e-gpios"),
    ({"wr-gpios": None}, "one of wr-gpios", "e-gpios"),
    ({"rw-gpios": SPARE}, "rw-gpios with e-gpios"),
    ({"dc-gpios": None}, "dc-gpios is required"),
]
WRONG_NODES = [
    *(row for board in EVERY_CHIP for row in wrong_glass(board)),
    (MONO.but(rotation=45), "rotation is 45", "0, 90, 180, 270"),
    *((board.but(depth=board.bits + 2), f"{board.spec.vendor},bits-per-pixel",
       ", ".join(map(str, board.spec.depths))) for board in CHIPS),
    (SMALL["ssd1301"].but(node={"default-brightness": 256}),
     "default-brightness is 256", "0 to 255"),
    (Board("hd66766", "spi8", settings={"icon-row": True}),
     "hit,icon-row is not allowed"),

    (Board("ssd1322", "spi4", size=(40, 24), offset=(0, 41),
           settings={"com-wiring": "dual"}), "must end by row 64"),

    (posing_as(Board("tls8204", "6800"), SMALL["s1d19600"]),
     "e-gpios", "only 8080"),
    (posing_as(Board("tls8204", "spi4"), SMALL["hd66766"]),
     "dc-gpios is not allowed"),
    # On an adapter that cannot do so
    (Board("ssd1301", "i2c", settings={"ignore-nak": True}),
     "solomon,ignore-nak"),

    *((board.but(node=node), *phrases) for board in PARALLEL
      for node, *phrases in WRONG_LINES),
    (Board("tls8103", "8080", node={"data-gpios": gpios(*range(16))}),
     "data-gpios has 16", "must have 8"),
    (Board("tls8103", "6800", node={"rd-gpios": SPARE}),
     "rd-gpios goes with wr-gpios"),
    *((board.but(node={"cs-gpios": None}), "cs-gpios is required")
      for board in BUSES if board.bus_spec.needs_cs),
    *((board.but(node={"dc-gpios": None}), "dc-gpios is required")
      for board in BUSES if board.bus == "spi4"
      and not board.spec.buses.keys() & {"spi8", "spi9"}),
    *((board.but(reset=False), "reset-gpios is required")
      for board in BUSES if board.bus_spec.needs_reset),
    (Board("tls8204", "spi4", node={"te-gpios": gpios(Line.TE)}),
     "te-gpios is not allowed"),
    (Board("tls8103", "spi4", node={"err-gpios": gpios(Line.ERR)}),
     "err-gpios is not allowed"),
]


@on(WRONG_NODES, bind=False, seconds=0.1)
def test_wrong_node(display, *phrases):
    is_refused(display, *phrases)


def schema_ranges(chip):
    """The least and the greatest value that the binding gives each number."""
    vendor = SMALL[chip].spec.vendor
    text = binding.path_of(SMALL[chip].spec).read_text()
    for name, body in re.findall(rf"(?m)^  {vendor},(.*):\n((?:    .*\n)+)",
                                 text):
        limits = {end: int(value, 0) for end, value in
                  re.findall(r"(minimum|maximum): (-?\w+)", body)}
        plain = not re.search("Items|multipleOf", body)
        # A family's binding may say more of it, for some of its chips
        once = text.count(f" {vendor},{name}:") == 1
        if "maximum" in limits and plain and once and name != "write-cycle-ns":
            yield name, (limits.get("minimum", 0), limits["maximum"])


RANGES = {chip: dict(schema_ranges(chip)) for chip in SMALL}
# These are narrower while the other properties have their defaults
RANGES["tls8204"]["vlcd-microvolt"] = 6_750_000, 9_500_000
RANGES["ssd1852"]["booster-ratio"] = 3, 5


@on(((board.but(settings={name: value}), f"{low} to {high}")
     for board in CHIPS for name, (low, high) in RANGES[board.chip].items()
     for value in (low - 1, high + 1)), bind=False, seconds=0.1)
@on([*((small(chip, {name: value}), text) for chip, name, value, text in (
    ("tls8204", "frame-rate-hz", 60, "55, 65, 68, 70, 73, 76, 80, 137"),
    ("tls8204", "bias-ratio", (9, 9), "must have 1 cell"),
    ("tls8204", "bias-ratio", True, "must have 1 cell"),
    ("tls8103", "frame-rate-hz", 126, "115, 120, 125"),
    ("tls8103", "temperature-slopes", 7000, "steps of 5000"),
    ("tls8103", "temperature-slopes", (0, 0), "16 cells"),
    ("tls8103", "temperature-slopes", 80_000, "0 to 75000"),
    ("tls8103", "palette-green", tuple(range(32)), "64 cells"),
    ("tls8103", "palette-red", tuple(range(0, 128, 4)), "rise from 0 to 127"),
    ("tls8103", "palette-blue", (*range(31), 127), "steps of at most 15"),
    ("tls8103", "first-com", 109, "at most 108"),
    ("hd66766", "palette", (53,) * 32, "0 to 52"),
    ("pcd8544", "temperature-slope", 0, "1000, 9000, 17000, 24000"),
    ("ssd1301", "frame-divider", 5, "4, 6, 8"),
    ("ssd1852", "frame-rate-hz", 75, "one of"),
    ("ssd1852", "temperature-coefficient", 0, "500, 850, 1250"),
    ("ssd1852", "inversion-lines", 12, "not divide the 24 rows"),
    ("s1d19600", "vldo2-microvolt", 2_800_000, "2500000, 3000000"),
    ("s1d19600", "gate-scan", "interlace", "interlace-1, interlace-2"),
    ("s1d19600", "ac-drive", 1, "line, two-line, frame, interlace"),
    ("s1d19600", "gamma-positive", (0, 63), "16 cells"),
    ("s1d19600", "gamma-positive", tuple(range(4, 68, 4)), "0 to 63"),
    ("s1d19600", "gamma-negative", (7,) * 16, "must rise"))),
    (small("s1d19600", {"frame-rate-hz": 72}, size=None), "30 to 71"),
    *((board.but(settings={"write-cycle-ns": ns}), "to 100000")
      for board in PARALLEL for ns in (99, 100_001))],
    bind=False, seconds=0.1)
def test_setting_out_of_range(display, allowed):
    name, = display.board.settings
    is_refused(display, f"{display.board.spec.vendor},{name}", allowed)


@on(((small(chip, settings), allowed) for chip, settings, allowed in (
    ("tls8204", {"vlcd-microvolt": 6_750_001, "low-voltage-range": True},
     "2940000 to 6750000"),
    ("tls8103", {"vlcd-microvolt": 14_000_000, "temperature-slopes": 65_000},
     "at most 13840000"),
    ("ssd1852", {"vlcd-microvolt": 8_905_001, "booster-ratio": 3},
     "at most 8905000"),
    ("tls8204", {"strapped-voltage-range": True, "low-voltage-range": True},
     "not allowed"),
    ("pcd8544", {"vlcd-microvolt": 7_300_000, "temperature-slope": 24_000},
     "to 7252000"),
    ("ssd1852", {"vci-microvolt": 1_800_000, "vlcd-microvolt": 12_000_000},
     "at most 9760000"),
    ("ssd1852", {"external-vcc-microvolt": 12_000_000,
                 "vlcd-microvolt": 11_600_000}, "at most 11500000"),
    ("ssd1852", {"external-vl6": True, "vlcd-microvolt": 9_000_000},
     "not allowed"),
    ("ssd1852", {"palette": (10,) * 16, "pwm-levels": 9}, "0 to 9"),
    ("ssd1852", {"frame-rate-hz": 90, "external-oscillator-resistor": True},
     "not allowed"),
    ("st7565", {"bias-ratio": 9, "duty": 33}, "must be 5 or 6"),
    ("st7565", {"vlcd-microvolt": 11_678_833}, "3850000 to 11678832"),
    ("st7565", {"vlcd-microvolt": 9_000_000, "regulator-step": 2},
     "5133333 to 8400000"),
    ("st7567", {"vlcd-microvolt": 10_600_000, "bias-ratio": 7}, "to 10559610"),
    ("st7567", {"regulator-step": 7, "duty": 33, "bias-ratio": 5},
     "regulator-step 7 gives more"),
    ("ssd1327", {"discharge-clocks": 13}, "must be less than 28"),
    ("s1d19600", {"vddrh-microvolt": 5_000_000, "vddhs-microvolt": 5_000_000},
     "to 4900000"),
    ("s1d19600", {"vcom-offset-microvolt": 1_600_000}, "to 5500000"),
    ("s1d19600", {"vddhs-microvolt": 5_600_000,
                  "external-vout-microvolt": 5_800_000}, "at most 5500000"),
    ("s1d19600", {"vca-microvolt": 1_500_000}, "to 0"),
    ("s1d19600", {"gate-booster-ratio": 3}, "-15000000 to -5000000"),
    ("s1d19600", {"vonreg-microvolt": 5_000_000}, "to 19000000"))),
    bind=False, seconds=0.1)
def test_settings_that_clash(display, allowed):
    is_refused(display, next(iter(display.board.settings)), allowed)


UNKNOWN = [
    ("rotate", 90, ": use rotation"),
    ("init", (0x1000021, 0x10000c0), ""),
    ("teralane,bias", 7, ": use teralane,bias-ratio"),
    ("vlcd-microvolt", 9_000_000, ": use teralane,vlcd-microvolt"),
    ("solomon,inversion-lines", 3, ": use teralane,inversion-lines"),
    ("teralane,booster", 4, ""),  # ratio or efficiency?
    ("fps", 30, ": use teralane,frame-rate-hz"),
    ("width", 84, ": use hactive in panel-timing"),
    ("regwidth", 8, ""),
    ("vci-supply", True, ""),
    # Known, but not on this chip or bus
    ("teralane,bgr", True, ""),
    ("teralane,ignore-nak", True, ""),
    ("teralane,spi-id", 1, ""),
    ("teralane,write-cycle-ns", 500, ""),
    ("cs-gpios", gpios(40), ""),
]


@on((MONO.but(node={name: value}), hint)
    for name, value, hint in UNKNOWN)
@on((board.but(node={"rotate": 90}), ": use rotation")
    for board in (MONO.but(bus="8080"), SMALL["ssd1301"]))
@on((SMALL["ssd1301"].but(node={name: value}), "") for name, value in (
    ("spi-max-frequency", 1000), ("dc-gpios", gpios(40)), ("backlight", True)))
@on([(SMALL["st7567"].but(node={"regulator-step": 5}),
      ": use sitronix,regulator-step")])
def test_an_unknown_property_is_named_and_ignored(display, hint):
    name, = display.board.node
    log.expect(f": {name} is unknown and ignored{hint}$")
    display.show(display.noise())


@on([MONO.but(node={"label": "front", "cdns,read-delay": 1,
                    "spi-cs-setup-delay-ns": 50})])
def test_properties_for_the_host_bring_no_warning(display):
    equal(log.warnings(), [])


JUNK = ["", " ", "-1", "1.5", "1 2", "7up", "0x", "junk", "1\n1", "\xe9",
        str(2**32), str(2**32 + 1), str(2**64 + 1), "9" * 3000]


def keeps_its_value(display, attribute, good, values):
    display.set(attribute, good)
    display.panel.clear()
    for value in values:
        with fails_with(errno.EINVAL):
            display.set(attribute, value)
        equal(display.get(attribute), str(good))
    holds(display.panel.counters(), wire_bits=0)


@on(CHIPS)
def test_junk_in_sysfs(display):
    display.show(display.noise())
    rows = {"dither": ("none", ["None", "ordere", "ordered2", 1]),
            "refresh_interval_ms": (86_400_000, [86_400_001]),
            "vcom_offset_microvolt": (20_000, [1, "Stored"]),
            "keep_picture": (0, [2, "yes"]),
            "idle_mode": (0, [2, "yes"]),
            "partial_rows": ("0-23", ["0-24", "5-5", "9-4", "0-0", "3", "3-",
                                      "-3", "1-4-6", "1--4", "nonesuch"])}
    if (display.device / "contrast").exists():
        rows["contrast"] = 50, [int(display.get("max_contrast")) + 1]
    for attribute, (good, wrong) in rows.items():
        if (display.device / attribute).exists():
            keeps_its_value(display, attribute, good, JUNK + wrong)
    display.check(display.noise())


# The datasheets' upper limits, and settings at the ends of their ranges
VOLTS = {"tls8204": 9.5, "tls8103": 18, "ssd1852": 15, "pcd8544": 8.5}
EXTREMES = [
    SMALL["tls8103"], SMALL["ssd1852"],
    small("pcd8544", {"vlcd-microvolt": 3_660_000}),
    *(small("tls8204", {}, straps) for straps in ("", "prh-low")),
    *(small("pcd8544", {"temperature-slope": uv}) for uv in (1000, 24_000)),
    *(small("tls8204", {"vlcd-microvolt": uv, "booster-ratio": 5}, straps)
      for uv in (6_750_000, 9_500_000) for straps in ("", "prh-low")),
    *(small("tls8204", {"vlcd-microvolt": uv, "low-voltage-range": True})
      for uv in (2_970_000, 6_750_000)),
    *(small("tls8103", {"vlcd-microvolt": uv, "temperature-slopes": slope})
      for uv, slope in ((3_600_000, 0), (15_480_000, 0), (18_000_000, 0),
                        (13_200_000, 75_000), (17_680_000, 5000))),
    *(small("ssd1852", {"vlcd-microvolt": uv})
      for uv in (3_381_000, 8_000_000, 12_600_000, 14_000_000,
                 15_000_000)),
    small("ssd1852", {"vlcd-microvolt": 8_905_000, "booster-ratio": 3}),
    small("ssd1852", {"vlcd-microvolt": 14_890_000,
                      "vci-microvolt": 2_700_000}, "vci-2v7"),
]


@on(EXTREMES, seconds=0.3)
def test_contrast_takes_every_step_that_does_no_harm(display):
    log.allow(NEAR_THE_END)
    high = VOLTS[display.board.chip] * 1e6
    display.show(display.noise())
    accepted = []
    for contrast in range(257):
        try:
            display.set("contrast", contrast)
        except OSError as error:
            equal(error.errno, errno.EINVAL)
            continue
        accepted.append(contrast)
        state = display.panel.state()
        # The TLS8103's steps below its least voltage all give that
        if (display.board.chip, state["drive_uv"]) != ("tls8103", 3_600_000):
            equal(state["contrast"], contrast)
        assert state["drive_uv"] <= high, state
        assert state.get("cold_drive_uv", 0) <= high, state
    equal(accepted, list(range(int(display.get("max_contrast")) + 1)))

    # The models also watch each step of a jump, and of a start. On some chips
    # step 0 stops the generator.
    for contrast in 1, accepted[-1]:
        display.set("contrast", contrast)
        display.card.dpms(False)
        display.show(display.noise())
