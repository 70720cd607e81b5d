# SPDX-License-Identifier: GPL-2.0-only
"""One board's display, from inside the guest."""

from __future__ import annotations

import contextlib
import functools
import subprocess
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from .board import Board
from .drm import ALLOW_MODESET, Buffer, Card
from .fbdev import Fbdev
from .picture import Format, Picture
from .reference import expected_glass
from .simulator import ROOT, Panel, read, read_table, write_once

_BUSES = [Path("/sys/bus", name) for name in ("platform", "spi", "i2c")]
_LONGEST_FRAME = 1 / 30
_LONGEST_PAUSE = 0.32


def modprobe(*modules: str) -> None:
    subprocess.run(["modprobe", "-a", *modules], check=True)


def wait_until(condition: Callable[[], bool], seconds: float) -> bool:
    """Whether it comes true in time. The last look is after the deadline."""
    deadline = time.monotonic() + seconds
    pause = 0.02
    while time.monotonic() < deadline:
        if condition():
            return True
        time.sleep(pause)
        pause = min(2 * pause, _LONGEST_PAUSE)
    return condition()


def _wait_for_suppliers() -> None:
    """Their probes are deferred until the simulator is there."""
    for name in "supply", "backlight", "*-host":
        for device in _BUSES[0].glob(f"devices/{name}[0-9]*"):
            if not wait_until((device / "driver").exists, 10):
                raise TimeoutError(f"{device} has found no driver")


def load_simulator(boards: Iterable[Board]) -> None:
    """Loads what the boards need. No driver binds before Display.bind()."""
    modprobe("glcd-sim")
    # Not every kernel has all of these, and not every board needs them
    subprocess.run(["modprobe", "-qa", "fixed", "gpio_backlight", "i2c_gpio",
                    "spi_gpio"])
    _wait_for_suppliers()
    for bus in _BUSES:
        (bus / "drivers_autoprobe").write_text("0")
    modprobe(*sorted({board.module or board.chip for board in boards}))


@functools.cache
def _devices() -> dict[str, Path]:
    """Bus devices, by the names of their nodes without the unit address."""
    devices = {}
    for bus in _BUSES:
        for device in (bus / "devices").iterdir():
            with contextlib.suppress(FileNotFoundError):
                node = (device / "of_node").readlink()
                devices[node.name.partition("@")[0]] = device
    return devices


@functools.cache
def _panels() -> dict[str, Path]:
    return {path.name: path for path in ROOT.glob("*/panel*")}


class WrongGlass(AssertionError):
    def __init__(self, seen: Picture, wanted: Picture) -> None:
        super().__init__(seen.difference(wanted))
        self.seen = seen
        self.wanted = wanted


class Display:
    """The board that has this number in the list given to device_tree()."""

    def __init__(self, board: Board, number: int) -> None:
        self.board = board
        self.device = _devices()[f"display{number}"]
        self.panel = Panel(_panels()[f"panel{number}"])

    @property
    def bound(self) -> bool:
        return (self.device / "driver").exists()

    def bind(self) -> None:
        """Raises OSError, with probe's error, if probe fails."""
        module = (self.board.module or self.board.chip).replace("-", "_")
        bus = self.device.parent.parent.name
        driver = next(Path("/sys/module", module).glob(f"drivers/{bus}:*"))
        write_once(driver / "bind", self.device.name)

    def unbind(self) -> None:
        """Leaves card and fbdev open, until close()."""
        write_once(self.device / "driver/unbind", self.device.name)

    def rebind(self) -> None:
        self.unbind()
        self.close()
        self.bind()

    def close(self) -> None:
        """Closes card and fbdev. Each opens again when it is next used."""
        for name in "card", "fbdev":
            if name in vars(self):
                vars(self).pop(name).close()

    def _child(self, pattern: str) -> Path:
        for path in self.device.glob(pattern):
            return path
        raise FileNotFoundError(f"{self.device} has no {pattern}")

    @property
    def card_path(self) -> Path:
        return Path("/dev/dri", self._child("drm/card*").name)

    @property
    def fbdev_path(self) -> Path:
        return Path("/dev", self._child("graphics/fb*").name)

    @property
    def backlight(self) -> Path:
        """The sysfs directory of an OLED's own backlight device."""
        return self._child("backlight/*")

    @property
    def debugfs(self) -> Path:
        minor = self.card_path.name.removeprefix("card")
        return Path("/sys/kernel/debug/dri", minor)

    def stats(self) -> dict[str, Any]:
        return read_table(self.debugfs / "stats")

    def verify(self) -> dict[str, Any]:
        return read_table(self.debugfs / "verify")

    @functools.cached_property
    def card(self) -> Card:
        return Card(self.card_path)

    @functools.cached_property
    def fbdev(self) -> Fbdev:
        return Fbdev(self.fbdev_path)

    def get(self, attribute: str | Path) -> str:
        return read(self.device / attribute).decode().strip()

    def set(self, attribute: str | Path, value: str | int) -> None:
        write_once(self.device / attribute, f"{value}\n")

    def noise(self, seed: int = 0) -> Picture:
        return Picture.noise(*self.board.mode_size, seed)

    def commit(self, picture: Picture, form: Format = Format.XRGB8888,
               flags: int = ALLOW_MODESET) -> Buffer:
        """Commits a new buffer with the picture."""
        buffer = self.card.buffer(picture, form)
        self.card.commit(buffer, flags=flags)
        return buffer

    def show(self, picture: Picture, form: Format = Format.XRGB8888) -> Buffer:
        """Commits the picture, and checks the glass."""
        buffer = self.commit(picture, form)
        self.check(picture, form)
        return buffer

    def check(self, picture: Picture, form: Format = Format.XRGB8888,
              within: float = 0) -> None:
        """Fails unless the glass shows it now, or within so many seconds."""
        self.check_glass(expected_glass(self.board, picture, form), within)

    def check_glass(self, wanted: Picture, within: float = 0) -> None:
        if self.board.spec.spare_frame:
            within = max(within, _LONGEST_FRAME)  # a switch waits for one
        if not wait_until(lambda: self.panel.glass() == wanted, within):
            raise WrongGlass(self.panel.glass(), wanted)
