# SPDX-License-Identifier: GPL-2.0-only
"""The periodic refresh, and the repairs that the S1D19600's ERR asks for."""

import enum
import time

from sim.boards import EVERY_BUS, EVERY_CHIP, Board, Rect
from tests import equal, holds, log, on
from tests.shared.boards import (BUSES, CHIPS, COLOUR, EVERY_CELL, MONO, SMALL,
                                 WITH_ICONS, odd)

UNDISTURBED = dict(hard_resets=0, soft_resets=0, display_offs=0,
                   display_ons=0, power_ons=0)
QUIET_MS = 20  # before the discharge that starts a reset
REPORTED = "the chip reports an error"


class Cause(enum.IntFlag):
    """The bits of RDERR."""

    RAM = 1
    TIMING = 2
    LOGIC = 4
    POWER = 8
    ADDRESS = 16

    def __str__(self):
        return self.name


def upset(display):
    before = display.panel.glass(), display.panel.state()
    display.panel.control("corrupt-ram")
    display.panel.control("corrupt-registers")
    assert display.panel.glass() != before[0]
    assert display.panel.state() != before[1]


@on(odd(board).but(backlight=not board.spec.emissive) for board in EVERY_BUS)
@on(odd(board) for board in EVERY_CELL if board.depth)
@on(odd(board) for board in WITH_ICONS)
def test_refresh_heals_ram_and_registers(display):
    display.show(display.noise(1))
    display.show(display.noise())
    state = display.panel.state()
    display.set("refresh_interval_ms", 1000)
    display.panel.clear()
    for _ in range(2):
        upset(display)
        time.sleep(1.35)
        display.check(display.noise())
        equal(display.panel.state(), state)
        holds(display.panel.counters(), **UNDISTURBED)
        assert not any("backlight" in event.kind
                       for event in display.panel.trace())
    holds(display.stats(), refreshes=2, initializations=1)
    display.show(display.noise().changed(Rect(3, 4, 5, 6)))
    display.show(display.noise(1))


@on(board.but(size=(16, 16)) for board in EVERY_CHIP)
def test_the_glass_never_changes_during_a_refresh(display):
    display.show(display.noise(1))
    display.show(display.noise())
    wanted = display.panel.glass()
    display.set("refresh_interval_ms", 1)
    for _ in range(300):
        time.sleep(100e-6)
        equal(display.panel.glass().difference(wanted), "")
    assert display.stats()["refreshes"]


@on(CHIPS)
def test_refresh_runs_only_when_asked_for_and_lit(display):
    def refreshes_in(seconds):
        before = display.stats()["refreshes"]
        display.panel.clear()
        time.sleep(seconds)
        count = display.stats()["refreshes"] - before
        equal(bool(display.panel.counters()["transfers"]), bool(count))
        return count

    equal(display.get("refresh_interval_ms"), "0")
    display.show(display.noise())
    equal(refreshes_in(60), 0)
    display.set("refresh_interval_ms", 1000)
    equal(display.get("refresh_interval_ms"), "1000")
    equal(refreshes_in(3.7), 3)
    display.card.dpms(False)
    equal(refreshes_in(5), 0)
    display.card.dpms(True)
    equal(refreshes_in(2.7), 2)
    display.set("refresh_interval_ms", 0)
    equal(refreshes_in(60), 0)


@on([MONO])
def test_a_busy_client_does_not_put_the_refresh_off(display):
    pictures = display.noise(), display.noise().changed(Rect(0, 0, 1, 1))
    buffers = [display.show(picture) for picture in pictures]
    display.set("refresh_interval_ms", 200)
    display.panel.control("corrupt-ram")
    for buffer in buffers * 12:
        display.card.page_flip(buffer)
    display.check(pictures[1])


def brown_out(display):
    display.panel.control("power-loss")
    time.sleep(0.01)
    display.panel.control("power-return")


def heals_after(display, mishap):
    display.show(display.noise())
    state = display.panel.state()
    display.set("refresh_interval_ms", 1000)
    time.sleep(1.4)
    mishap(display)
    time.sleep(2)
    display.check(display.noise())
    aside = {"shown_frame": 0, "was_reset": 0}
    equal(display.panel.state() | aside, state | aside)


@on(board for board in BUSES if board.chip != "s1d19600")
@on(COLOUR.but(depth=depth) for depth in (12, 8))
def test_a_brown_out_heals_on_wiring_that_only_writes(display):
    heals_after(display, brown_out)
    holds(display.stats(), initializations=1)


@on([*(Board("s1d19600", bus, readable=True).small()
       for bus in ("spi4", "8080")),
     Board("s1d19600", "spi4", te=True).small(),
     Board("s1d19600", "spi4", te=True, reset=False).small(),
     Board("tls8103", "spi4", te=True).small(),
     *(Board(chip, "8080", readable=True).small()
       for chip in ("tls8204", "ssd1301", "ssd1852"))])
def test_a_brown_out_that_a_line_shows_gets_a_reset(display):
    heals_after(display, brown_out)
    holds(display.stats(), initializations=2)
    log.expect("the chip has lost its state")
    log.allow("no pulse on te-gpios")


@on(Board("hd66766", bus).small() for bus in ("8080", "6800"))
def test_a_lost_half_word_heals(display):
    def slip(display):
        display.panel.control("slip")
        display.commit(display.noise(1))
        display.commit(display.noise())

    heals_after(display, slip)


@on([Board("s1d19600", "spi4", te=True).small()])
def test_a_broken_te_line_is_one_brown_out_at_most(display):
    heals_after(display, lambda display: display.panel.control("te-cut"))
    time.sleep(5)
    holds(display.stats(), initializations=2)
    log.allow("lost its state|no pulse on te-gpios")


S1D19600 = SMALL["s1d19600"].but(err=True)
ITS_BUSES = [S1D19600, S1D19600.but(bus="8080")]
READABLE = S1D19600.but(readable=True)
FRAME_BYTES = 40 * 24 // 2


def light(display):
    """Returns the state to come back to, which is in the second frame."""
    display.show(display.noise(1))
    display.show(display.noise())
    display.panel.clear()
    return display.panel.state()


def break_down(display, causes):
    state = light(display)
    display.panel.control("error", int(causes))
    return state


def has_recovered(display, state):
    time.sleep(1)
    display.check(display.noise())
    equal(display.panel.state() | {"shown_frame": 1}, state)


@on((board.but(readable=True), causes) for board in ITS_BUSES for causes in (
    *Cause, Cause.RAM | Cause.TIMING | Cause.ADDRESS, Cause.RAM | Cause.LOGIC))
def test_each_error_gets_its_own_repair(display, causes):
    has_recovered(display, break_down(display, causes))
    counters = display.panel.counters()
    if causes & (Cause.LOGIC | Cause.POWER):
        holds(counters, hard_resets=1, ram_bytes=FRAME_BYTES)
    else:
        holds(counters, **UNDISTURBED,
              ram_bytes=0 if causes == Cause.TIMING else FRAME_BYTES)
    holds(display.stats(), chip_errors=1)
    log.expect(REPORTED)
    display.show(display.noise(1))


@on((board, cause) for board in ITS_BUSES
    for cause in (Cause.RAM, Cause.LOGIC))
@on((S1D19600.but(reset=False), cause) for cause in Cause)
def test_wiring_that_cannot_read_initialises_again(display, cause):
    has_recovered(display, break_down(display, cause))
    holds(display.panel.counters(), reads=0)
    holds(display.stats(), chip_errors=1, initializations=2)
    log.expect(REPORTED)


@on([S1D19600])
def test_resets_back_off_while_an_error_keeps_coming_back(display):
    def ms_until_reset():
        display.panel.clear()
        start = time.monotonic()
        display.panel.control("error", int(Cause.POWER))
        while not display.panel.counters()["transfers"]:
            time.sleep(0.005)
        waited = (time.monotonic() - start) * 1000 - QUIET_MS
        while display.stats()["state"] != "on":
            time.sleep(0.005)
        return waited

    log.allow(REPORTED)
    light(display)
    for least in 20, 40, 80, 160, 320:
        assert least <= ms_until_reset() < least + 40
    time.sleep(3)
    assert ms_until_reset() < 60


@on([READABLE.but(host={"max-transfer-size": 64})])
def test_an_error_during_a_repair_is_not_missed(display):
    """ERR stays high, so there is no second edge."""
    state = break_down(display, Cause.RAM)
    while not display.panel.counters()["ram_bytes"]:
        time.sleep(20e-6)
    holds(display.panel.state(), err=1)
    display.panel.control("error", int(Cause.LOGIC))
    log.allow(REPORTED)
    has_recovered(display, state)


@on([READABLE])
def test_a_repair_that_fails_is_retried(display):
    state = light(display)
    display.panel.control("fail", 2)
    display.panel.control("error", int(Cause.TIMING))
    has_recovered(display, state)
    log.expect(REPORTED)
    log.expect("transfer failed")


@on([READABLE.but(reset=False)])
def test_errors_are_ignored_while_the_display_is_off(display):
    display.show(display.noise())
    display.card.dpms(False)
    display.panel.clear()
    display.panel.control("error", int(Cause.LOGIC))
    time.sleep(1)
    holds(display.panel.counters(), transfers=0)
    display.show(display.noise())
    holds(display.stats(), chip_errors=0)
