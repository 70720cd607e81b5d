# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl import, against the models that run the vendor's own bytes."""

import dataclasses
import fcntl
import functools
import os
import random
import re
import struct
import time
from pathlib import Path

from sim.boards import CHIPS, Board, Picture, Raw, pi
from sim.boards.board import Line
from tests import equal, log, on
from tests.shared import glcdctl
from tests.shared.init_code import KNOWN, MADE_UP, REAL, Code, run_all

OLEDS = ("ssd1305", "ssd1306", "ssd1309", "sh1106", "sh1107")
GREY_OLEDS = ("ssd1322", "ssd1327")

# The drive and scan registers, as the models name them
REGISTERS = {
    "tls8204": "drive_uv bias rows high_range contrast booster frame_mhz "
               "booster_efficiency inversion_lines start_line",
    "pcd8544": "drive_uv bias rows contrast temperature_coefficient",
    "tls8103": "drive_uv cold_drive_uv bias duty first_com booster frame_mhz "
               "booster_efficiency inversion_lines bits_per_pixel slope.* "
               "palette.*",
    "ssd1852": "drive_uv bias mux icon booster power_control n_line frame_mhz "
               "temperature_ppm com_sequence pwm_levels frc_frames palette.",
    "hd66766": "contrast .*_step duty c_waveform waveform_eor palette.*",
    "ssd1301": "contrast duty frame_divider low_.* .*precharge.* icon "
               "full_current",
    **dict.fromkeys(
        OLEDS, "contrast duty clock_divider oscillator .*charge_period vcomh "
               "pump_.* internal_iref_ua com_pins low_power"),
    **dict.fromkeys(
        ("st7565", "st7567", "uc1701"),
        "drive_uv cold_drive_uv bias contrast resistor_ratio start_line"),
    **dict.fromkeys(
        GREY_OLEDS, "contrast master_current regulator_on phases clock duty "
                    ".*precharge vcomh enhancement_a com_split dual_com"),
    "s1d19600": "lines columns bits_per_pixel normally_black gate_scan "
                "ac_drive frame_mhz v.*_uv gamma_.*",
}

# The SSD1852's driver may pick another gain, and rates are whole hertz.
TOLERANCES = {("ssd1852", "drive_uv"): 72_000, ("s1d19600", "frame_mhz"): 700}

# From linux/gpio.h: of a request, the line, flags, count of lines and result
_GPIO_REQUEST = struct.Struct("I284xQ264xI24xi")
_GPIO_GET_LINE, _GPIO_SET_VALUES, _GPIO_OUTPUT = 0xc250b407, 0xc010b40f, 8


def parse(commands):
    """Pairs of an opcode and its parameters."""
    for command in commands.split():
        opcode, *rest = (int(word, 16) for word in
                         re.split("[=,]", command.removeprefix("R")))
        yield opcode, rest


class Vendor:
    """Runs a vendor's commands on a board of its own, through spidev."""

    def __init__(self, display):
        self.chip = display.board.chip
        self.spi = open(f"/dev/{next(display.device.glob('spidev/*')).name}",
                        "wb", buffering=0)
        board = display.panel.path.parent.name
        gpio = next(path for path in Path("/sys/bus/gpio/devices").iterdir()
                    if board in path.readlink().parts)
        with open(f"/dev/{gpio.name}") as file:
            self.dc = _GPIO_REQUEST.unpack(fcntl.ioctl(
                file, _GPIO_GET_LINE,
                _GPIO_REQUEST.pack(Line.DC, _GPIO_OUTPUT, 1, 0)))[-1]

    def close(self):
        self.spi.close()
        os.close(self.dc)

    def write(self, is_data, values):
        if self.chip == "hd66766":
            self.spi.write(struct.pack(f">B{len(values)}H",
                                       0x70 | is_data << 1, *values))
        elif values:
            fcntl.ioctl(self.dc, _GPIO_SET_VALUES,
                        struct.pack("QQ", is_data, 1))
            self.spi.write(bytes(values))

    def run(self, commands):
        takes_data = self.chip in "hd66766 s1d19600 ssd1322 tls8103".split()
        for opcode, parameters in parse(commands):
            self.write(False, [opcode])
            if parameters:
                self.write(takes_data, parameters)

    def draw_corner(self, code, dark):
        """Fills the first 4 columns and 8 rows of the vendor's picture."""
        sent = dict(parse(code.commands))
        lit = self.chip in ("ssd1301", "s1d19600", *OLEDS, *GREY_OLEDS)
        ones = [255 * (dark != lit)]
        if self.chip in ("ssd1305", "ssd1306", "ssd1309"):
            self.run("20=02")
        if self.chip == "tls8103":
            x, y = sent[0x2a][0], sent[0x2b][0]
            self.run(f"2A={x:X},{x + 3:X} 2B={y:X},{y + 7:X} 2C")
            self.write(True, [255 * (not dark)] * 64)
        elif self.chip == "hd66766":
            x, y = (sent.get(key, [0])[0] & 255 for key in (0x16, 0x17))
            self.run(f"16={x + 3:X}{x:02X} 17={y + 7:X}{y:02X} "
                     f"21={y:X}{x:02X} 22")
            self.write(True, [0xffff * (not dark)] * 32)
        elif self.chip in GREY_OLEDS:
            pairs = self.chip == "ssd1327"
            self.run(f"15={code.column:X},{code.column + pairs:X} 75=0,7"
                     + " 5C" * (not pairs))
            self.write(True, ones * 16)
        elif self.chip == "s1d19600":
            pages = 1 << sent.get(0x25, [2])[0]
            self.run(f"23=0,0,0,3 22=0,{pages - 1},0,A5 3A=A5")
            self.write(True, ones * 4 * pages)
        else:
            self.run("40 80" if self.chip in ("pcd8544", "tls8204") else
                     f"B0 1{code.column >> 4:X} {code.column & 15:X}")
            self.write(True, ones * (8 if self.chip == "ssd1852" else 4))
            if sent.get(0x22) == []:  # the PCD8544's vertical addressing
                self.run("20 40 80")
                self.write(True, ones * 4)
        time.sleep(0.1)


def darkening(before, after):
    """The pixels that changed, and for each whether it became darker."""
    old, new = before.rgb, after.rgb
    changes = (int.from_bytes(old, "big")
               ^ int.from_bytes(new, "big")).to_bytes(len(old), "big")
    return {(at // 3, new[at] < old[at])
            for at in map(re.Match.start, re.finditer(b"[^\0]", changes))}


@functools.cache
def imported():
    codes = REAL + MADE_UP + SCRAMBLED
    results = run_all([(code.chip, code.lines(), code) for code in codes])
    return {row[2]: result for row, result in results}


@dataclasses.dataclass(frozen=True)
class Imported:
    """Makes a board's nodes from what import prints, through the overlay."""

    code: Code

    def __str__(self):
        return self.code.source

    def __call__(self, boards, number):
        result = imported()[self.code]
        line = (CHIPS[self.code.chip].overlay("spi4") if result.status
                else glcdctl.overlay_line(result.output))
        pins = {"host": ("spi0", 0), "reset": 25,
                "dc": None if self.code.chip == "hd66766" else 24}
        return pi.Wiring(line, (pins,))(boards, number)


def spi_board(code):
    glass = {"straps": tuple(code.straps.split())} if code.straps else {}
    if code.first_seg:
        glass["glass-offset"] = code.first_seg, 0
    return Board(code.chip, "spi8" if code.chip == "hd66766" else "spi4",
                 glass=glass or None)


def driven(code):
    return spi_board(code).but(tree=Imported(code))


class Spidev(Board):
    def __str__(self):
        return "spidev"


def replayed(code):
    return Spidev(code.chip, spi_board(code).bus, module="spidev", reset=False,
                  glass=spi_board(code).glass,
                  node={"compatible": Raw('"rohm,dh2228fv"'),
                        "spi-max-frequency": 1_000_000})


def light(display, allowed=""):
    """Returns what becomes darker on the glass when a corner is drawn."""
    width, height = display.card.size
    views = []
    for level in 255, 0:
        row = bytes([level] * 12) + bytes([255] * 3 * (width - 4))
        rgb = row * 8 + bytes([255] * 3 * width * (height - 8))
        display.card.commit(display.card.buffer(
            Picture(width, height, rgb[:3 * width * height])))
        time.sleep(0.1)
        views.append(display.panel.glass())
    # The model's glass is on all outputs, which is more than the node has.
    equal([breach for breach in display.panel.take_breaches()
           if not re.search(f"unwritten RAM{allowed}", breach)], [])
    return darkening(*views)


@on(((driven(code), replayed(code)) for code in REAL + MADE_UP), seconds=0.3)
def test_driver_drives_as_the_vendor_does(display, twin):
    code = display.board.tree.code
    log.allow("absolute maximum|limit of 5.75 V")

    vendor = Vendor(twin)
    vendor.run(code.commands)
    wanted = twin.panel.state()
    views = []
    for dark in False, True:
        vendor.draw_corner(code, dark)
        views.append(twin.panel.glass())
    vendor.close()
    twin.panel.take_breaches()

    place = light(display)
    seen = display.panel.state()
    names = [name for name in wanted
             if re.fullmatch("|".join(REGISTERS[code.chip].split()), name)]
    assert len(names) >= len(REGISTERS[code.chip].split()) - 1, names
    different = {
        name: (wanted[name], seen[name]) for name in names
        if wanted[name] != seen[name] and not (
            (code.chip, name) in TOLERANCES and abs(wanted[name] - seen[name])
            <= TOLERANCES[code.chip, name])}
    if place != darkening(*views):
        different["place"] = (sorted(darkening(*views))[:1], sorted(place)[:1])
    assert len(place) == 32, place
    assert set(different) == set(code.differs.split()), different


def scrambled(chip, seed):
    """Known code with other values, to reach the edges of every range."""
    rng = random.Random(f"{chip} {seed}")
    code = rng.choice([code for code in REAL + MADE_UP if code.chip == chip])
    words = []
    for command in code.commands.split():
        head, _, tail = command.partition("=")
        values = tail.split(",") if tail else []
        for i, value in enumerate(values):
            if rng.random() < 0.3 and value != "A5" and len(values) < 9:
                flip = rng.getrandbits(rng.randint(1, 4 * len(value)))
                values[i] = f"{int(value, 16) ^ flip:0{len(value)}X}"
        if not tail and chip != "tls8103" and rng.random() < 0.5 and (
                head[0] in "1569CDEF" or head in ("24", "25", "27")):
            head = f"{int(head, 16) ^ rng.getrandbits(2):02X}"
        words.append("=".join([head, ",".join(values)][:1 + bool(tail)]))
    return Code(chip, f"seed {seed}", " ".join(words), straps=code.straps)


SCRAMBLED = [scrambled(chip, seed) for chip in KNOWN for seed in range(3)]


@on(map(driven, SCRAMBLED), slow=True, seconds=0.3)
def test_driver_takes_whatever_is_printed(display):
    log.allow("absolute maximum|limit of 5.75 V")
    # An OLED's scrambled code may be for another supply, or for an SSD1315.
    light(display, "|charge pump|core supply|10 of command db|command ad")
    state = display.panel.state()
    assert state["display_on"] or state.get("pump_enabled") == 0
