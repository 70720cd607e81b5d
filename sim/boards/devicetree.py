# SPDX-License-Identifier: GPL-2.0-only
"""Device tree source for boards: the simulator's nodes and the drivers'."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping, Sequence

from tools.records import ROOT, RecordError

from .board import Board, Line, Value

ACTIVE_HIGH, ACTIVE_LOW, OPEN_DRAIN = 0, 1, 6
_MORE_DEVICES = "/* more devices */\n"
_BUS_CELLS = {"#address-cells": 1, "#size-cells": 0}


class Raw(str):
    """A value in device tree syntax. &gpio is the board's GPIO chip."""


def _property(name: str, value: Value) -> str:
    if value is None or value is False:
        return ""
    if value is True:
        return f"{name};\n"
    if isinstance(value, str):
        text = value if isinstance(value, Raw) else f'"{value}"'
    elif isinstance(value, tuple) and str in map(type, value):
        text = ", ".join(f'"{word}"' for word in value)
    else:
        cells = value if isinstance(value, tuple) else (value,)
        text = "<" + " ".join(f"({cell:d})" for cell in cells) + ">"
    return f"{name} = {text};\n"


def _node(name: str, *layers: Mapping[str, Value] | None,
          children: str = "") -> str:
    """Later layers of properties override earlier ones."""
    merged = {key: value for layer in layers
              for key, value in (layer or {}).items()}
    body = "".join(_property(*item) for item in merged.items())
    return f"{name} {{\n{body}{children}}};\n"


def gpios(*lines: int, flags: int = ACTIVE_HIGH) -> Raw:
    return Raw(", ".join(f"<&gpio {line:d} {flags}>" for line in lines))


def _regulator(name: str, line: Line, more: Mapping[str, Value]) -> str:
    return _node(f"{name}: {name}", {
        "compatible": "regulator-fixed",
        "regulator-name": name,
        "gpio": gpios(line),
        "enable-active-high": True,
    }, more)


class _Wiring:
    """One display's share of a simulated board."""

    def __init__(self, board: Board, number: int) -> None:
        self.board = board
        self.number = number
        self.cs = Line.SECOND_CS if board.shares else Line.CS
        self.own_supply = bool(board.shares) and "supply" not in board.shares
        self.driver: dict[str, Value] = {"compatible": tuple(
            filter(None, (board.panel, board.spec.compatible)))}
        self.panel: dict[str, Value] = {}
        self.inside = ""  # the board's node
        self.outside = ""
        self.on_host = ""  # the host of the board before

    def connect(self, name: str, line: Line, flags: int = ACTIVE_HIGH) -> None:
        self.driver[f"{name}-gpios"] = gpios(line, flags=flags)
        self.panel[f"{name}-line"] = line

    def describe_picture(self) -> None:
        board = self.board
        self.driver |= {"rotation": board.rotation or None,
                        "flip-horizontal": board.flip_x,
                        "flip-vertical": board.flip_y}
        settings: dict[str, Value] = {
            "bits-per-pixel": board.depth, "inverted": board.inverted,
            "bgr": board.bgr, "icon-row": board.icon_row}
        settings |= board.settings or {}
        for name, value in settings.items():
            self.driver[f"{board.spec.vendor},{name}"] = value

    def wire_pins(self, supply: str) -> None:
        board = self.board
        if board.reset:
            self.connect("reset", Line.RESET, ACTIVE_LOW)
        if board.te:
            self.connect("te", Line.TE)
        if board.err:
            self.connect("err", Line.ERR)
        if board.supply or board.tianma:
            line = Line.SECOND_POWER if self.own_supply else Line.POWER
            if self.own_supply:
                supply = f"supply{self.number}"
                self.outside += _regulator(supply, line, {})
            self.driver[f"{board.spec.supplies[0]}-supply"] = Raw(
                f"<&{supply}>")
            self.panel["power-line"] = line
        if board.tianma and board.parallel:
            # As in the overlay: the bus goes idle before the reset ends
            self.driver |= {"vdd-supply": Raw(f"<&on_off_{supply}>"),
                            "vci-supply": Raw(f"<&{supply}>")}
        if board.unswitched_supply:
            name = f"unswitched{self.number}"
            self.driver[f"{board.spec.supplies[0]}-supply"] = Raw(
                f"<&{name}>")
            self.outside += _node(f"{name}: {name}", {
                "compatible": "regulator-fixed", "regulator-name": name})
        if board.frail_supply:
            name = f"frail{self.number}"
            self.driver[f"{board.frail_supply}-supply"] = Raw(f"<&{name}>")
            self.inside += _node(f"{name}: supply", {"regulator-name": name})
        if board.tianma:
            self.panel["reset-line"] = Line.RESET
        if board.backlight:
            name = f"backlight{self.number}"
            self.driver["backlight"] = Raw(f"<&{name}>")
            self.panel |= {"backlight-line": Line.BACKLIGHT,
                           "backlight-active-low": board.tianma}
            self.outside += _node(f"{name}: {name}", {
                "compatible": "gpio-backlight",
                "gpios": gpios(Line.BACKLIGHT, flags=(
                    ACTIVE_LOW if board.tianma else ACTIVE_HIGH))})

    def driver_node(self, address: int | None = None) -> str:
        board = self.board
        timing = ""
        if board.size and not board.panel:
            timing = _node("panel-timing", {
                "hactive": board.size[0], "vactive": board.size[1],
                "hback-porch": board.offset[0], "vback-porch": board.offset[1],
            }, dict.fromkeys(("clock-frequency", "hfront-porch", "hsync-len",
                              "vfront-porch", "vsync-len"), 0))
        unit = "" if address is None else f"@{address:x}"
        return _node(f"display{self.number}{unit}", self.driver,
                     {"reg": address}, board.node, children=timing)

    def wire_parallel(self) -> None:
        lines = tuple(range(16 if self.board.bus.endswith("x16") else 8))
        self.driver["data-gpios"] = gpios(*lines)
        self.panel["data-lines"] = lines
        self.connect("dc", Line.DC)
        self.connect("cs", self.cs, ACTIVE_LOW)
        write, read, flags = (
            ("wr", "rd", ACTIVE_LOW) if self.board.bus.startswith("8080")
            else ("e", "rw", ACTIVE_HIGH))
        self.connect(write, Line.WRITE, flags)
        if self.board.readable:
            self.connect(read, Line.READ, flags)
        self.outside += self.driver_node()

    def wire_host(self, kind: str, address: int,
                  properties: Mapping[str, Value]) -> None:
        second = "host" in self.board.shares
        address ^= second
        name = f"{kind}-host{self.number - second}"
        label = name.replace("-", "_")
        children = self.driver_node(address)
        if self.board.neighbour:
            children += _node("neighbour@3", {
                "compatible": "rohm,dh2228fv", "reg": 3})
        if second:
            self.on_host = children
            self.panel["host"] = Raw(f"<&{label} {address}>")
            return
        host = _node(f"{label}: {name}", _BUS_CELLS, properties,
                     self.board.host, children=children + _MORE_DEVICES)
        if self.board.bitbang:
            self.outside += host
        else:
            self.inside += host
            self.panel["host"] = Raw(f"<&{label} {address}>")

    def wire_spi(self) -> None:
        if self.board.bus == "spi4":
            self.connect("dc", Line.DC)
        self.driver["spi-3wire"] = self.board.readable
        if not self.board.bitbang:
            self.wire_host("spi", 0, {"three-wire": self.board.readable})
            return
        self.panel |= {"sck-line": Line.CLOCK, "sda-line": Line.SDA,
                       "cs-line": Line.CS}
        self.wire_host("spi", 0, {
            "compatible": "spi-gpio", "num-chipselects": 1,
            "sck-gpios": gpios(Line.CLOCK), "mosi-gpios": gpios(Line.SDA),
            "cs-gpios": gpios(Line.CS, flags=ACTIVE_LOW)})

    def wire_i2c(self) -> None:
        address = self.board.bus_spec.address
        if not self.board.bitbang:
            self.wire_host("i2c", address, {})
            return
        self.panel |= {"scl-line": Line.CLOCK, "sda-line": Line.SDA,
                       "i2c-address": address}
        self.wire_host("i2c", address, {
            "compatible": "i2c-gpio",
            "scl-gpios": gpios(Line.CLOCK, flags=OPEN_DRAIN),
            "sda-gpios": gpios(Line.SDA, flags=OPEN_DRAIN)})

    def wire(self, supply: str) -> None:
        self.describe_picture()
        self.wire_pins(supply)
        if self.board.parallel:
            self.wire_parallel()
        elif self.board.bus == "i2c":
            self.wire_i2c()
        else:
            self.wire_spi()
        self.inside += _node(f"panel{self.number}", self.panel,
                             self.board.simulated_panel)


def _simulated_board(boards: Sequence[Board], number: int) -> str:
    first = boards[0]
    supply = f"supply{number}"
    inside = _node(f"gpio{number}: gpio", {
        "gpio-controller": True, "#gpio-cells": 2,
        # spi-gpio has no delays of its own
        "call-ns": 500 if first.bitbang else None,
    }, first.gpio)
    outside = ""
    if first.tianma:
        # The ON-OFF pin, and behind it the release of the common reset pin
        outside += _regulator(f"on_off_{supply}", Line.POWER,
                              {"startup-delay-us": 10_000})
        outside += _regulator(supply, Line.RESET, {
            "vin-supply": Raw(f"<&on_off_{supply}>"),
            "startup-delay-us": 50_000})
    elif first.supply:
        outside += _regulator(supply, Line.POWER,
                              {"regulator-boot-on": first.boot_on})
    for index, board in enumerate(boards, number):
        wiring = _Wiring(board, index)
        wiring.wire(supply)
        before, host, after = inside.rpartition(_MORE_DEVICES)
        inside = before + wiring.on_host + host + after + wiring.inside
        outside += wiring.outside
    text = _node(f"board{number}", {"compatible": "glcd,sim-board"},
                 children=inside) + outside
    return text.replace("&gpio ", f"&gpio{number} ")


@functools.cache
def _models() -> list[str]:
    return [name for path in ROOT.glob("sim/models/*.c") for name in
            re.findall(r"(?m)^SIM_MODEL\((\w+)\)", path.read_text())]


def device_tree(boards: Sequence[Board]) -> str:
    """The nodes among which a guest finds Display(boards[n], n)."""
    for chip in {board.chip for board in boards}.difference(_models()):
        raise RecordError(chip, f"sim/models has no SIM_MODEL({chip})")
    text = ""
    number = 0
    while number < len(boards):
        count = 2 if boards[number].tianma else 1
        while number + count < len(boards) and boards[number + count].shares:
            count += 1
        describe = boards[number].tree or _simulated_board
        text += describe(boards[number:number + count], number)
        number += count
    return f"/ {{\n{text}}};\n"
