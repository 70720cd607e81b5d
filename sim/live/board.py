# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi and the module that a dtoverlay line describes."""

import difflib
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from sim.boards import CHIPS, Board, firmware, pi
from sim.boards.board import Value
from sim.boards.firmware import Node, cells, encoded, numbers
from tools.kernels import Error

_PI_I2C_HZ = 100_000
_PI_CHIP_SELECTS = 3
_PI_GPIOS = 58
_PI_BUS_PINS = {"spi0": {"MOSI": 10, "SCLK": 11},
                "i2c1": {"SDA": 2, "SCL": 3}}
_NEEDS_VALUE = re.compile(r"(?!i2c-).*-gpio|.*(width|height|offset|speed)")
_ADAPTER = re.compile(r"i2c[0-6]|/board/i2c[1-6]|/soc/i2c0mux/i2c@0")
_PINS = ("dc", "cs", "wr", "rd", "e", "rw", "reset", "te", "err")

# A chip or family, a property that says how its module is built, and the
# model's straps for that. None stands for any value.
_STRAPS: dict[tuple[str, str, int | str | None], tuple[str, ...]] = {
    ("hd66766", "spi-id", 1): ("id-high",),
    ("s1d19600", "gate-scan", "interlace-2"): ("gates-swapped",),
    ("s1d19600", "gate-scan", "up-down-1"): ("gates-split",),
    ("s1d19600", "gate-scan", "up-down-2"): ("gates-split", "gates-swapped"),
    ("s1d19600", "external-vout-microvolt", None): ("external-vout",),
    ("s1d19600", "vldo2-microvolt", 2_500_000): ("vldo2-2v5",),
    ("ssd1306", "external-vcc", None): ("external-vcc",),
    ("ssd1306", "vcc-supply", None): ("external-vcc",),
    ("ssd1306", "vpp-supply", None): ("external-vcc",),
    ("ssd1327", "segments-per-pixel", 2): ("double-seg",),
    ("ssd1852", "com-scan-mode", 1): ("com-sequence-1",),
    ("ssd1852", "com-scan-mode", 2): ("com-sequence-2",),
    ("ssd1852", "com-scan-mode", 3): ("com-sequence-1", "com-sequence-2"),
    ("ssd1852", "vci-microvolt", 2_700_000): ("vci-2v7",),
    ("ssd1852", "external-vcc-microvolt", None): ("external-vcc",),
    ("ssd1852", "external-vl6", None): ("external-vl6",),
}


class Setup(NamedTuple):
    name: str  # of the overlay
    boards: list[Board]  # one for each panel
    nodes: str  # device tree source


def _choose(what: str, word: str, known: Iterable[str]) -> None:
    if word in (names := sorted(known)):
        return
    # What is left out comes before what is mistyped: for ssd1306-i2c, that
    # is ssd1306-glcd-i2c, and not another chip's ssd1301-i2c.
    longer = [name for name in names
              if all(part in name for part in word.lower().split("-"))]
    near = difflib.get_close_matches(word.lower(), longer or names, 1, 0)
    raise Error(f"{what} '{word}'; the nearest is '{near[0]}'")


def _merged(name: str, parameters: list[str]) -> Node:
    _choose("there is no overlay", name, pi.NAMES)
    known = pi.parameters_of(name)
    # What a Pi needs above the line, for its other SPI hosts
    hosts = {f"{match[1]}-{_PI_CHIP_SELECTS}cs" for each in parameters
             if (match := re.match(r"(spi[1-6])-\d", each))}
    for parameter in parameters:
        _choose(f"{name} has no parameter", parameter.partition("=")[0], known)
    for key, _, value in (each.partition("=") for each in parameters):
        # The firmware would take it for 1.
        if not value and _NEEDS_VALUE.fullmatch(key):
            raise Error(f"{key} needs a value")
        try:
            pi.configured(*hosts, f"{name},{key}={value}")
        except (AssertionError, ValueError) as error:
            raise Error(f"{key} cannot be '{value}'") from error
        if key == "i2c-path" and not _ADAPTER.fullmatch(value):
            raise Error(f"there is no adapter '{value}'; use i2c0 to i2c6")
    return pi.configured(*hosts, ",".join([name, *parameters]))


def _number(node: Node, name: str, cell: int = 0) -> int:
    return node.numbers(name)[cell]


class _Display:
    """Reads a display's node as a wiring diagram."""

    def __init__(self, tree: Node, node: Node) -> None:
        self.tree, self.node = tree, node
        self.parent = next(each for each in tree.walk() if any(
            child is node for child in each.children))
        *panel, compatible = firmware.strings(node.properties["compatible"])
        self.panel = panel[0] if panel else None
        self.chip = next(chip for chip in CHIPS.values()
                         if chip.compatible == compatible)
        self.settings = {name.removeprefix(f"{self.chip.vendor},"): value
                         for name, value in node.properties.items()}

    def linked(self, node: Node, name: str) -> Node | None:
        link = node.properties.get(name)
        return self.tree.with_phandle(link) if link else None

    def bus(self) -> str:
        has = self.node.properties
        if "data-gpios" in has:
            wide = len(self.node.numbers("data-gpios")[1::3]) == 16
            return ("8080" if "wr-gpios" in has else "6800") + "x16" * wide
        if not self.parent.name.startswith("spi"):
            return "i2c"
        return "spi4" if "dc-gpios" in has else next(
            bus for bus in self.chip.buses if bus in ("spi8", "spi9"))

    def straps(self) -> list[str]:
        return [strap for (chip, name, wanted), straps in _STRAPS.items()
                if chip in (self.chip.name, self.chip.family)
                and name in self.settings
                and (wanted is None or self.settings[name] == encoded(wanted))
                for strap in straps]

    def glass(self, plain: Board) -> dict[str, Value]:
        """What the settings say of the module, beyond its size."""
        settings = self.settings
        glass: dict[str, Any] = plain.real_glass | {
            name: True for name in ("bgr", "normally-black")
            if name in settings}
        if "ignore-nak" in settings:
            glass["no-ack"] = True
        if value := settings.get("external-vcc-microvolt"):
            glass["external-microvolt"] = numbers(value)[0]

        own = glass.get("straps", ())
        more = sorted(set(self.straps()) - set(own))
        if more:
            glass["straps"] = (*own, *more)
        x, y = glass["glass-offset"]
        last_x, last_y = (outputs - used for outputs, used
                          in zip(self.chip.size, glass["glass-size"]))
        if "double-seg" in more:
            x *= 2
        if value := settings.get("first-com"):
            y += numbers(value)[0]
        if "gate-from-last" in settings:
            y = last_y
        # Of glass that does not fit, the driver can name the setting at fault.
        return glass | {"glass-offset": (min(x, last_x), min(y, last_y))}

    def board(self) -> Board:
        timing = self.node.child("panel-timing")
        size = _number(timing, "hactive"), _number(timing, "vactive")
        offset = _number(timing, "hback-porch"), _number(timing, "vback-porch")
        custom = "custom-glass" in self.settings
        # A driver that knows modules by their size knows a named one's offset.
        module = self.panel and self.chip.module(self.panel)
        if (module and self.chip.module() and not custom
                and (size, offset) == (module.size, (0, 0))):
            offset = module.offset
        plain = Board(self.chip.name, self.bus(), panel=self.panel, size=size,
                      offset=offset, icon_row="icon-row" in self.settings,
                      settings={"custom-glass": custom})
        return plain.but(glass=self.glass(plain))

    def wires(self) -> dict[str, Value]:
        """The properties that connect the simulator's panel."""
        node, parent = self.node, self.parent
        lines = {pin: _number(node, f"{pin}-gpios", 1) for pin in _PINS
                 if f"{pin}-gpios" in node.properties}
        more: dict[str, Value] = {}
        if "sda-gpios" in parent.properties:
            lines |= {pin: _number(parent, f"{pin}-gpios", 1)
                      for pin in ("sda", "scl")}
            more["i2c-address"] = _number(node, "reg")
        elif "reg" in node.properties:
            more["host"] = _number(parent, "phandle"), _number(node, "reg")
        if supply := self.linked(node, f"{self.chip.supplies[0]}-supply"):
            lines["power"] = _number(
                self.linked(supply, "vin-supply") or supply, "gpio", 1)
        # A reset pin that two chips share is the second stage of a supply.
        for stage in self.tree.children:
            if "vin-supply" in stage.properties:
                lines["reset"] = _number(stage, "gpio", 1)
        if light := self.linked(node, "backlight"):
            lines["backlight"] = _number(light, "gpios", 1)
            more["backlight-active-low"] = bool(_number(light, "gpios", 2))
        if data := node.numbers("data-gpios")[1::3]:
            more["data-lines"] = tuple(data)

        uses = {gpio: pin for pin, gpio
                in _PI_BUS_PINS.get(parent.name, {}).items()}
        for pin, gpio in [*lines.items(),
                          *((f"d{n}", gpio) for n, gpio in enumerate(data))]:
            if gpio >= _PI_GPIOS:
                raise Error(f"a Pi has no GPIO {gpio}, for {pin}")
            if uses.setdefault(gpio, pin) != pin:
                raise Error(f"GPIO {gpio} is both {uses[gpio]} and {pin}")
        return more | {f"{pin}-line": gpio for pin, gpio in lines.items()}


def _switch_dimmers(tree: Node) -> None:
    """The simulator has no PWM, so a dimmed backlight is only on or off."""
    for light in tree.children:
        if light.text("compatible") == "pwm-backlight":
            gpio = tree.find("/board/gpio")
            pin = _number(gpio.child("backlight-pwm-pin"), "brcm,pins")
            light.properties = {
                "compatible": b"gpio-backlight\0",
                "phandle": light.properties["phandle"],
                "gpios": gpio.properties["phandle"]
                + cells(pin, _number(light, "pwms", 3))}


def _adopt_hosts(tree: Node) -> None:
    """Makes the simulator's hosts like a Pi's, and drops the Pi's own."""
    simulator = tree.child("board")
    if (i2c0 := tree.find("i2c0")).children:
        simulator.children.append(
            Node("i2c0", i2c0.properties, i2c0.children))
    tree.child("aliases").properties["i2c0"] = b"/board/i2c0\0"
    for name in "__symbols__", "soc":
        tree.children.remove(tree.child(name))
    for host in simulator.children:
        host.children = [node for node in host.children
                         if "compatible" in node.properties]
        if host.name.startswith("i2c"):
            host.properties.setdefault("clock-frequency", cells(_PI_I2C_HZ))


def set_up(line: str) -> Setup:
    """Raises Error for what the Pi's firmware would skip in silence."""
    name, *parameters = line.strip().removeprefix("dtoverlay=").split(",")
    tree = _merged(name, [each for each in parameters if each])
    _switch_dimmers(tree)
    _adopt_hosts(tree)

    boards: list[Board] = []
    # The largest is the main one.
    for display in sorted(
            (_Display(tree, node) for node in pi.displays(tree)),
            key=lambda each: -_number(each.node.child("panel-timing"),
                                      "vactive")):
        board = display.board()
        pi.add_panel(tree, board, len(boards), display.wires())
        boards.append(board)
    nodes = "".join(node.source() for node in tree.children)
    return Setup(name, boards, f"/ {{\n{nodes}}};\n")
