# SPDX-License-Identifier: GPL-2.0-only
"""A simulated Raspberry Pi, set up by lines of config.txt."""

import copy
import dataclasses
import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from tools import rig
from tools.bed import Board
from tools.rig import cache

from . import firmware
from .firmware import Node

Pins = Mapping[str, Any]

OVERLAYS = rig.BUILD / "overlays"
NAMES = sorted(path.stem for path in rig.ROOT.glob("dts/overlays/*.dtso"))

_HOST = '#address-cells = <1>; #size-cells = <0>; status = "disabled";'
_SPI_HOSTS = {f"spi{n}": 3 if n in (1, 2) else 2 for n in range(7)}
_HOSTS = [*_SPI_HOSTS, *(f"i2c{n}" for n in range(7))]
_PHANDLES_PER_BOARD = 100

# The names by which the test bed waits for what a display depends on
_SUPPLIERS = {"regulator-fixed": "supply", "gpio-backlight": "backlight",
              "i2c-gpio": "i2c-host"}


@functools.cache
def overlay(name: str) -> bytes:
    return (_built() / f"{name}.dtbo").read_bytes()


@functools.cache
def _built() -> Path:
    rig.require("cpp", "device-tree-compiler", "make")
    with cache.locked(OVERLAYS):
        warnings = rig.run("make", "-sC", rig.ROOT / "dts", stderr=True)
    assert not warnings, warnings
    return OVERLAYS


def _host(name: str) -> str:
    devices = "".join(f"spidev@{n} {{ reg = <{n}>; }};"
                      for n in range(_SPI_HOSTS.get(name, 0)))
    return f"{name}: {name} {{ {_HOST} {devices} }};"


@functools.cache
def base_tree() -> Node:
    """The labels, aliases and spidev nodes are those of Raspberry Pi OS."""
    return Node.from_blob(rig.compile_dts(f"""/ {{
        compatible = "brcm,bcm2835";
        aliases {{ {"".join(f"{name} = &{name};" for name in _HOSTS)} }};
        pwm: pwm {{ #pwm-cells = <3>; status = "disabled"; }};
        board {{
            compatible = "glcd,sim-board";
            gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
            {"".join(map(_host, _HOSTS))}
        }};
    }};"""))


def configured(*lines: str, first_phandle: int = 0) -> Node:
    """The tree after these lines, each without its "dtoverlay="."""
    tree = copy.deepcopy(base_tree())
    tree.shift_phandles(first_phandle)
    for line in lines:
        name, *parameters = line.split(",")
        firmware.apply(tree, overlay(name), parameters)
    return tree


def displays(tree: Node) -> list[Node]:
    return [node for node in tree.walk() if node.has("panel-timing")]


@dataclasses.dataclass(frozen=True)
class Wiring:
    """A line of config.txt, and where the panels are really connected.

    Each panel is a mapping from its signals to GPIOs, and from "host" to an
    alias and an address. It makes the nodes of a Board.
    """

    line: str
    panels: tuple[Pins, ...]

    def __str__(self) -> str:
        return self.line

    def __call__(self, boards: Sequence[Board], number: int) -> str:
        tree = configured(self.line,
                          first_phandle=_PHANDLES_PER_BOARD * (number + 10))
        simulator = tree.child("board")
        for index, (board, pins) in enumerate(zip(boards, self.panels)):
            simulator.children.append(Node(
                f"panel{number + index}", _panel(tree, board, pins)))
            node, = (each for each in displays(tree) if board.chip
                     in each.properties["compatible"].decode())
            node.name = f"display{number + index}"
        for name in "aliases", "__symbols__", "pwm":
            tree.children.remove(tree.child(name))
        for index, node in enumerate(tree.children):
            if not node.has("panel-timing"):
                stem = _SUPPLIERS.get(node.text("compatible"), "pi")
                node.name = f"{stem}{number}-{index}"
        return "".join(node.source() for node in tree.children)


def _panel(tree: Node, board: Board, pins: Pins) -> dict[str, bytes]:
    properties = {"model": f"{board.chip}\0".encode(),
                  "bus": f"{board.bus.removesuffix('x16')}\0".encode(),
                  "glass-offset": firmware.cells(*board.offset)}
    if board.size:
        properties["glass-size"] = firmware.cells(*board.size)
    if board.icon_row:
        properties["icon-row"] = b""
    for name, quirk in (board.glass or {}).items():
        assert isinstance(quirk, int)
        properties[name] = b"" if quirk is True else firmware.cells(quirk)
    for name, value in pins.items():
        if value is None:
            continue
        if name == "host":
            properties[name] = (tree.find(value[0]).properties["phandle"]
                                + firmware.cells(value[1]))
        elif name == "data":
            properties["data-lines"] = firmware.cells(*value)
        else:
            properties[f"{name}-line"] = firmware.cells(value)
    return properties
