# SPDX-License-Identifier: GPL-2.0-only
"""What a simulated board carries, and what its driver is told."""

from __future__ import annotations

import dataclasses
import enum
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from tools.records import CHIPS, Bus, Cell, Chip, Module

# True is a flag. None and False remove a property that would be there.
Value = bool | int | str | tuple[int, ...] | tuple[str, ...] | None
Properties = Mapping[str, Value]


class Line(enum.IntEnum):
    """Where each signal is on a board's GPIO chip. Data lines start at 0."""

    DC = 16
    WRITE = 17  # /WR or E
    READ = 18  # /RD or R/W
    CS = 19
    RESET = 20
    POWER = 21
    BACKLIGHT = 22
    TE = 23
    ERR = 24
    CLOCK = 25
    SDA = 26
    SECOND_CS = 27  # of a board that shares the others
    SECOND_POWER = 28


@dataclasses.dataclass(frozen=True)
class Board:
    """One controller on one bus, with its glass and its surroundings."""

    chip: str
    bus: str

    # The glass, as it is and as the driver is told. A panel compatible
    # carries these, so with one they are left out of the driver's node. A
    # size that the chip's record lists, with no offset, is that module.
    panel: str | None = None
    size: tuple[int, int] | None = None
    offset: tuple[int, int] = (0, 0)
    icon_row: bool = False

    # What the driver is asked to do with the picture
    depth: int | None = None
    rotation: int = 0
    flip_x: bool = False
    flip_y: bool = False
    inverted: bool = False
    bgr: bool = False

    # Wiring
    reset: bool = True
    supply: bool = False  # a switched logic supply
    boot_on: bool = False  # which the boot loader has left on
    unswitched_supply: bool = False  # a logic supply that stays on
    frail_supply: str | None = None  # the pin whose regulator can fail
    backlight: bool = False
    readable: bool = False  # /RD, R/W or a data line that turns round
    te: bool = False
    err: bool = False
    bitbang: bool = False  # spi-gpio or i2c-gpio is the host
    tianma: bool = False  # one of the TIANMA pair, which share their pins
    # What it shares with the board before it: "lines", "host", "supply"
    shares: str = ""
    neighbour: bool = False  # its host has a second device, for spidev

    # More properties, for the driver's node and for the simulator's nodes
    settings: Properties | None = None  # each gets the vendor's prefix
    node: Properties | None = None
    host: Properties | None = None
    gpio: Properties | None = None
    glass: Properties | None = None

    module: str | None = None  # of a driver other than the chip's own
    # Gives the nodes of these boards, from this number on, in place of ours
    tree: Callable[[Sequence[Board], int], str] | None = None
    # Set by the tables below. Boards that differ only in their chip, and have
    # the same kin, run the same code, so most tests need only one of them.
    kin: str = dataclasses.field(default="", compare=False)

    def but(self, **changes: Any) -> Board:
        return dataclasses.replace(self, **changes)

    def small(self, width: int = 40, height: int = 24) -> Board:
        """With a little glass, for tests that need many frames."""
        least_width, least_height = self.spec.smallest
        return self.but(size=(max(width, least_width),
                              max(height, least_height)))

    @property
    def spec(self) -> Chip:
        return CHIPS[self.chip]

    @property
    def bus_spec(self) -> Bus:
        return next(spec for name, spec in self.spec.buses.items()
                    if name == self.bus)

    @property
    def cell(self) -> Cell:
        return self.spec.cells[self.spec.depths.index(self.bits)]

    @property
    def sold_as(self) -> Module | None:
        """The module, if the driver is left to place the picture on it."""
        module = self.spec.module(self.panel, self.size)
        if not module or (self.settings or {}).get("custom-glass"):
            return None
        implied = module.offset if self.panel else (0, 0)
        return module if self.offset == implied else None

    @property
    def real_glass(self) -> dict[str, Value]:
        """The properties that give the simulator's panel this glass."""
        spec, sold = self.spec, self.sold_as
        width, height = self.size or (sold.size if sold else spec.default_size)
        offset = sold.offset if sold else self.offset
        if spec.centred:
            offset = max(spec.size[0] - width, 0) // 2, 0
        if sold and sold.turn:
            width, height = height, width
        # Whoever places the picture, a module's size implies its straps.
        module = spec.module(self.panel, self.size)
        wiring = {name: value for name, value in (module or spec).glass.items()
                  if sold or not name.startswith("mirror-")}
        return {"glass-size": (width, height), "glass-offset": offset,
                "icon-row": self.icon_row, **wiring, **(self.glass or {})}

    @property
    def simulated_panel(self) -> dict[str, Value]:
        """The properties of the simulator's panel, apart from its wires."""
        return {"model": self.chip, "bus": self.bus.removesuffix("x16"),
                **self.real_glass}

    @property
    def parallel(self) -> bool:
        return self.bus.startswith(("8080", "6800"))

    @property
    def bits(self) -> int:
        return self.depth or self.spec.depths[0]

    @property
    def mode_size(self) -> tuple[int, int]:
        """The size of the picture that a client draws."""
        width, height = self.size or self.spec.default_size
        height += self.icon_row
        return (height, width) if self.rotation % 180 else (width, height)

    def __str__(self) -> str:
        words = [self.chip, self.bus]
        for field in dataclasses.fields(self)[2:]:
            value = getattr(self, field.name)
            if isinstance(value, Mapping):
                words += [_word(*item) for item in value.items()]
            elif field.compare and value != field.default:
                words.append(_word(field.name, value))
        return " ".join(words)


def _word(name: str, value: Value) -> str:
    if isinstance(value, tuple):
        return f"{name}={'x'.join(map(str, value))}"
    if value is None or value is False:
        return f"no-{name}"
    return name if value is True else f"{name}={value}"


def _kin(chip: Chip) -> str:
    width, height, size = dataclasses.astuple(chip.cells[0])
    return f"{chip.family} {width}x{height}x{size}" if chip.family else ""


def _board_of(chip: Chip, module: Module) -> Board:
    if not module.compatible:
        return Board(chip.name, next(iter(chip.buses)), size=module.size)
    return Board(chip.name, module.bus, panel=module.compatible,
                 size=module.size, offset=module.offset)


EVERY_MODULE = [_board_of(chip, module)
                for chip in CHIPS.values() for module in chip.modules]
PANELS = {board.panel: board for board in EVERY_MODULE if board.panel}

OLIMEX = PANELS["olimex,mod-lcd3310"]
TIANMA = (
    PANELS["tianma,tm128160gkfwg"].but(reset=False, backlight=True,
                                       tianma=True),
    PANELS["tianma,tm128160gkfwg-sub"].but(reset=False, tianma=True))

# The demo and the benchmark begin with the Olimex's chip, and one in colour.
_ORDER = sorted(CHIPS.values(), key=lambda chip: (
    chip.name != OLIMEX.chip, not (chip.colour and len(chip.depths) > 1)))
EVERY_BUS = [Board(chip.name, bus, kin=_kin(chip))
             for chip in _ORDER for bus in chip.buses]
EVERY_CHIP = [Board(chip.name, next(iter(chip.buses)), kin=_kin(chip))
              for chip in _ORDER]


def one_of_each_kin(boards: Iterable[Board]) -> list[Board]:
    """The chip that a family is named after, or else the first."""
    chosen: dict[str, Board] = {}
    for board in boards:
        name = str(board).replace(board.chip, board.kin or board.chip, 1)
        if name not in chosen or board.chip == board.spec.family:
            chosen[name] = board
    return list(chosen.values())


def at_every_depth(boards: Iterable[Board]) -> list[Board]:
    return [board.but(depth=depth) for board in boards
            for depth in (None, *board.spec.depths[1:])]
