# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's debugfs files; see Documentation/simulator.rst."""

import math
import os
from pathlib import Path
from typing import Any, NamedTuple

from .picture import Picture

ROOT = Path("/sys/kernel/debug/glcd-sim")


def read(path: Path) -> bytes:
    """Half the system calls of Path.read_text(), which are dear in a guest."""
    fd = os.open(path, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(fd, 1 << 16), b""))
    finally:
        os.close(fd)


def write_once(path: Path, text: str) -> None:
    """Path.write_text() repeats a write that fails, when it closes."""
    with path.open("wb", buffering=0) as file:
        file.write(text.encode())


def read_table(path: Path) -> dict[str, Any]:
    """Lines of "key: value". Numbers become ints, and the rest is text."""
    table: dict[str, Any] = {}
    for line in read(path).decode().splitlines():
        key, _, value = line.partition(":")
        try:
            table[key] = int(value, 0)
        except ValueError:
            table[key] = value.strip()
    return table


def _luminance(level: int) -> float:
    """The light that an sRGB level stands for, from 0 to 1."""
    value = level / 255
    if value <= 0.04045:
        return value / 12.92
    return math.pow((value + 0.055) / 1.055, 2.4)


def contrast_ratio(picture: Picture) -> float:
    """Of the lightest level to the darkest, in a room that adds 5% flare."""
    return ((_luminance(max(picture.rgb)) + 0.05)
            / (_luminance(min(picture.rgb)) + 0.05))


def legible(picture: Picture) -> bool:
    """Judges a view of something with both black and white in it.

    3:1 is the least contrast that WCAG accepts, for large text and graphics.
    """
    return contrast_ratio(picture) >= 3


class Event(NamedTuple):
    """A line of the trace. It lists only the first words of a long run."""

    ns: int
    kind: str
    words: list[int]
    length: int


class _Directory:
    def __init__(self, path: Path) -> None:
        self.path = path

    def _lines(self, name: str) -> list[str]:
        return read(self.path / name).decode().splitlines()

    def counters(self) -> dict[str, int]:
        return read_table(self.path / "counters")

    def control(self, *words: str | int) -> None:
        """Gives one command, as control("cut", 3, 12)."""
        write_once(self.path / "control", " ".join(map(str, words)))


class Gpio(_Directory):
    """A board's own files, which are about its GPIO chip."""

    def lines(self) -> str:
        return self._lines("lines")[0]


class Panel(_Directory):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.gpio = Gpio(path.parent)
        self._cleared_breaches: list[str] = []

    def glass(self) -> Picture:
        return Picture.from_ppm(read(self.path / "glass.ppm"))

    def seen(self) -> Picture:
        """The glass as its drive voltage makes it look."""
        return Picture.from_ppm(read(self.path / "seen.ppm"))

    def state(self) -> dict[str, Any]:
        return read_table(self.path / "state")

    def trace(self) -> list[Event]:
        events = []
        for line in self._lines("trace"):
            ns, kind, *words = line.split()
            more = int(words.pop()) if words and "+" in words[-1] else 0
            events.append(Event(int(ns), kind, [int(w, 16) for w in words],
                                len(words) + more))
        return events

    def breaches(self) -> list[str]:
        return self._cleared_breaches + self._lines("breaches")

    def clear(self) -> None:
        """Restarts the counters and the trace, and loses no breach."""
        self._cleared_breaches = self.breaches()
        self.control("clear")

    def take_breaches(self) -> list[str]:
        """Clears, and forgets the breaches: the caller expects them."""
        self.clear()
        taken, self._cleared_breaches = self._cleared_breaches, []
        return taken
