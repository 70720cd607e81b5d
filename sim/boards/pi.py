# SPDX-License-Identifier: GPL-2.0-only
"""A simulated Raspberry Pi, set up by lines of config.txt."""

import copy
import dataclasses
import functools
import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from tools import kernels, records
from tools.kernels import cache

from . import firmware
from .board import Board, Properties, Value
from .firmware import Node

Pins = Mapping[str, Any]

OVERLAYS = kernels.BUILD / "overlays"
NAMES = records.OVERLAYS

_BUS = "#address-cells = <1>; #size-cells = <0>;"
_OFF = 'status = "disabled";'
_HOSTS = [*(f"spi{n}" for n in range(7)), *(f"i2c{n}" for n in range(1, 7))]
_PHANDLES_PER_BOARD = 100

# The names by which a Display waits for what a display depends on
_SUPPLIERS = {"regulator-fixed": "supply", "gpio-backlight": "backlight",
              "i2c-gpio": "i2c-host"}


@functools.cache
def overlay(name: str) -> bytes:
    return (_built() / f"{name}.dtbo").read_bytes()


def parameters_of(name: str) -> dict[str, bytes]:
    return Node.from_blob(overlay(name)).child("__overrides__").properties


@functools.cache
def _built() -> Path:
    kernels.require("cpp", "device-tree-compiler", "python3-yaml")
    with cache.locked(OVERLAYS, quiet=True):
        warnings = kernels.run(sys.executable, "-m", "tools.records.overlays",
                               OVERLAYS, cwd=kernels.ROOT, stderr=True)
    assert not warnings, warnings
    return OVERLAYS


@functools.cache
def base_tree() -> Node:
    """The labels, aliases and I2C0 are those of Raspberry Pi OS on a Pi 4."""
    tree = Node.from_blob(kernels.compile_dts(f"""/ {{
        compatible = "brcm,bcm2835";
        aliases {{ {"".join(f"{n} = &{n};" for n in ["i2c0", *_HOSTS])} }};
        soc {{
            pwm: pwm {{ #pwm-cells = <3>; {_OFF} }};
            i2c@7e205000 {{ {_OFF} }};
            i2c0mux {{ {_OFF} i2c0: i2c@0 {{ {_BUS} }}; }};
        }};
        board {{
            compatible = "glcd,sim-board";
            gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
            {"".join(f"{n}: {n} {{ {_BUS} {_OFF} }};" for n in _HOSTS)}
        }};
    }};"""))
    _add_spidevs(tree.find("spi0"), 2)
    return tree


def _add_spidevs(host: Node, count: int) -> None:
    host.children += [Node(f"spidev@{n}", {"reg": firmware.cells(n)})
                      for n in range(count)]


def configured(*lines: str, first_phandle: int = 0) -> Node:
    """The tree after these lines, each without its "dtoverlay=".

    Of the Pi's own overlays, those like spi1-2cs are known.
    """
    tree = copy.deepcopy(base_tree())
    tree.shift_phandles(first_phandle)
    for line in lines:
        name, *parameters = line.split(",")
        if own := re.fullmatch(r"(spi[1-6])-(\d)cs", name):
            _add_spidevs(tree.find(own[1]), int(own[2]))
        else:
            firmware.apply(tree, overlay(name), parameters)
    return tree


def displays(tree: Node) -> list[Node]:
    return [node for node in tree.walk() if node.has("panel-timing")]


@dataclasses.dataclass(frozen=True)
class Wiring:
    """Lines of config.txt, with spaces between, and the real connections.

    Each panel is a mapping from its signals to GPIOs, and from "host" to an
    alias and an address. It makes the nodes of a Board.
    """

    line: str
    panels: tuple[Pins, ...]

    def __str__(self) -> str:
        return self.line

    def __call__(self, boards: Sequence[Board], number: int) -> str:
        tree = configured(*self.line.split(),
                          first_phandle=_PHANDLES_PER_BOARD * (number + 10))
        nodes = displays(tree)
        for index, (board, pins) in enumerate(zip(boards, self.panels)):
            add_panel(tree, board, number + index, _wires(tree, pins))
            node = next(each for each in nodes if board.spec.compatible
                        in each.properties["compatible"].decode())
            nodes.remove(node)
            node.name = f"display{number + index}"
        for name in "aliases", "__symbols__", "soc":
            tree.children.remove(tree.child(name))
        for index, node in enumerate(tree.children):
            if not node.has("panel-timing"):
                stem = _SUPPLIERS.get(node.text("compatible"), "pi")
                node.name = f"{stem}{number}-{index}"
        return "".join(node.source() for node in tree.children)


def _wires(tree: Node, pins: Pins) -> Properties:
    wires: dict[str, Value] = {}
    for name, pin in pins.items():
        if name == "host":
            wires[name] = pin and (*tree.find(pin[0]).numbers("phandle"),
                                   pin[1])
        else:
            wires["data-lines" if name == "data" else f"{name}-line"] = pin
    return wires


def add_panel(tree: Node, board: Board, number: int,
              wires: Properties) -> None:
    tree.child("board").children.append(Node(f"panel{number}", {
        name: firmware.encoded(value)
        for name, value in {**board.simulated_panel, **wires}.items()
        if value is not None and value is not False}))
