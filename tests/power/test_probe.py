# SPDX-License-Identifier: GPL-2.0-only
"""Probe unwinds from whatever fails in it, and waits for its suppliers."""

import contextlib
import errno
import itertools
import time
from pathlib import Path

from sim.boards import Board, Line
from sim.boards.display import modprobe
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import LADEN
from tests.shared.faults import FAILED
from tests.shared.power import PROBE_FAILED, claims, is_lit, rmmod

PLATFORM = Path("/sys/bus/platform")


def lines_of(board):
    """The property that asks for each of the driver's lines"""
    names = {Line.RESET: "reset"}
    if board.parallel:
        m6800 = board.bus.startswith("6800")
        names |= dict.fromkeys(range(8), "data") | {
            Line.CS: "cs", Line.WRITE: "e" if m6800 else "wr",
            Line.READ: "rw" if m6800 else "rd"}
    for line, wired in ((Line.DC, board.parallel or board.bus == "spi4"),
                        (Line.TE, board.te), (Line.ERR, board.err)):
        if wired:
            names[line] = line.name.lower()
    return names


@on(LADEN, bind=False)
def test_each_gpio_is_refused(display):
    log.allow(PROBE_FAILED)
    before = claims()
    for line, name in lines_of(display.board).items():
        message = rf"(-5|-EIO): .* {name}-gpios"
        earlier = len(log.find(message))
        display.panel.gpio.control("fail-request", int(line))
        with fails_with(errno.EIO):
            display.bind()
        display.panel.gpio.control("revive")
        log.expect(message, earlier + 1)
        equal(claims(), before)
        is_lit(display, False)
    holds(display.panel.counters(), wire_bits=0)
    display.bind()
    display.show(display.noise())


def frail_supply(display):
    """The sysfs directory of the regulator that can fail"""
    board = PLATFORM / "devices" / display.panel.gpio.path.name
    return next(board.glob("regulator/*"))


@on((board.but(supply=False, frail_supply=board.spec.supplies[0])
     for board in LADEN), bind=False, seconds=0.2)
def test_logic_supply_cannot_be_queried(display):
    log.allow(PROBE_FAILED)
    before = claims()
    display.panel.gpio.control("fail-supply", 1)
    with fails_with(errno.EIO):
        display.bind()
    log.expect(r"error (-5|-EIO): ")
    equal(claims(), before)
    display.bind()
    display.show(display.noise())


def later_supply(board):
    """The last, but an OLED's last may take the place of its charge pump."""
    return board.spec.supplies[1 if board.spec.emissive else -1]


@on((board.but(frail_supply=later_supply(board), reset=reset)
     for board in LADEN if len(board.spec.supplies) > 1
     for reset in (True, False)
     if reset or not board.bus_spec.needs_reset), seconds=0.2)
def test_a_later_supply_fails_to_come_on(display):
    log.allow(f"power-on {FAILED}|is_enabled.. failed")
    buffer = display.card.buffer(display.noise())
    before = claims()
    for nth, patient in itertools.product((1, 2), (True, False)):
        display.panel.clear()
        display.panel.gpio.control("fail-supply", nth)
        display.card.commit(buffer)
        holds(display.panel.counters(), wire_bits=0)
        if patient:
            display.check(display.noise(), within=1)
            equal(display.get(frail_supply(display) / "state"), "enabled")
        display.card.dpms(False)
        if not patient:
            holds(display.panel.counters(), wire_bits=0)
        is_lit(display, False)
        equal(display.get(frail_supply(display) / "state"), "disabled")
        equal(claims(), before)


@contextlib.contextmanager
def probed_again_after(display, reason):
    """The display waits for what the block brings, and then works."""
    bus = display.device.parent.parent
    (bus / "drivers_probe").write_text(display.device.name)
    assert not display.bound
    waiting = Path("/sys/kernel/debug/devices_deferred").read_text()
    assert display.device.name in waiting and reason in waiting, waiting
    (bus / "drivers_autoprobe").write_text("1")
    try:
        yield
        time.sleep(1)
    finally:
        (bus / "drivers_autoprobe").write_text("0")
    display.show(display.noise())


# Without device links, so that it is the driver that has to wait
UNLINKED = dict(bind=False, arguments=("fw_devlink=off",))


@on(((board, name) for board in LADEN for name in ("supply", "backlight")
     if getattr(board, name)), **UNLINKED)
def test_supplier_comes_late(display, kind):
    name = kind + display.panel.path.name.removeprefix("panel")
    driver = (PLATFORM / "devices" / name / "driver").resolve()
    (driver / "unbind").write_text(name)
    with probed_again_after(display, kind):
        (driver / "bind").write_text(name)


@on([Board("tls8204", "8080").small()], alone=True, **UNLINKED)
def test_gpio_chip_comes_late(display):
    equal(rmmod("glcd_sim"), 0)
    with probed_again_after(display, "data-gpios"):
        modprobe("glcd-sim")
