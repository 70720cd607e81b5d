# SPDX-License-Identifier: GPL-2.0-only
"""A transfer goes wrong at every position of every sequence.

The models report what a stray byte would do, programming opcodes included.
"""

import time

from sim.boards import EVERY_CHIP, TIANMA, Rect, expected_glass
from tests import equal, holds, log, on
from tests.shared.boards import NO_RESET, SWITCHED
from tests.shared.faults import (FAILED, break_update, has_contrast,
                                 set_contrast)
from tests.shared.power import is_lit


def tiny(board, **changes):
    """Few positions, but two pages and each kind of GPIO call."""
    gpio = {"set-multiple": True} if board.parallel else None
    return board.small(4, 10).but(gpio=gpio, **changes)


def heard(panel):
    """The words that the chip received, and the ends of its resets."""
    return [(event.kind, word) for event in panel.trace()
            for word in event.words or [None] * (event.kind == "reset-end")]


class Sequence:
    """What act() sends, after prepare(). It ends with the picture on show."""

    def __init__(self, display):
        self.display = display
        self.card = display.card
        self.panel = display.panel
        picture = display.noise()
        self.buffer, self.other = map(self.card.buffer, (picture, picture))
        set_contrast(display, 51)
        self.paint(picture)

        stop_words, _ = self.record(self.card.dpms, False)
        start_words, start = self.record(self.card.dpms, True)
        if display.board.reset:
            equal(start_words[0], ("reset-end", None))
        elif display.board.spec.soft_reset:
            assert start["soft_resets"]

        # Recovery is a start, for which an S1D19600 is discharged first
        self.card.commit(self.other)
        self.recovery_words, recovery = self.record(self.fail_at_once)
        self.recovery_transfers = recovery["transfers"] - 1
        discharge = [word for word in stop_words if word[0] != "reset-end"]
        equal(self.recovery_words,
              discharge * (display.board.chip == "s1d19600") + start_words)

        self.negative_words = []
        if display.board.parallel:
            self.paint(picture.negative())
            self.negative_words, _ = self.rehearse()
            self.paint(picture)
        self.words, self.counters = self.rehearse()

    def paint(self, picture):
        self.buffer.draw(picture)
        self.other.draw(picture.changed(Rect(0, 0, 1, 1), Rect(2, 8, 2, 2)))
        self.glass = expected_glass(self.display.board, picture)
        self.card.commit(self.buffer)

    def rehearse(self):
        # What is sent depends on what came before, which will be a fault
        self.attempt("fail", 1)
        self.prepare()
        return self.record(self.act)

    def record(self, action, *arguments):
        self.panel.clear()
        action(*arguments)
        return heard(self.panel), self.panel.counters()

    def fail_at_once(self):
        self.panel.control("fail", 1)
        self.card.commit(self.buffer)
        time.sleep(2)

    def check(self, position, counters):
        """From the fault on, the chip got a recovery and nothing else."""
        equal(counters["transfers"], position + self.recovery_transfers)
        words = heard(self.panel)
        before = len(words) - len(self.recovery_words)
        wanted = self.words[:before] + self.recovery_words
        # A parallel bus may latch a pixel half set, but never another word
        if before and self.negative_words and (
                self.negative_words[before - 1] != wanted[before - 1]):
            wanted[before - 1] = "data", words[before - 1][1]
        equal(words, wanted)
        self.display.check_glass(self.glass)

    def attempt(self, *fault):
        self.prepare()
        self.panel.clear()
        self.panel.control(*fault)
        self.act()
        time.sleep(1)

    def spoil(self, fault, position, *bits):
        """Returns how many bits reached the chip."""
        try:
            self.attempt(fault, position, *bits)
            counters = self.panel.counters()
            if counters["breaches"]:
                raise AssertionError(self.panel.take_breaches())
            holds(counters, faults=1, programming=0)
            self.check(position, counters)
        except AssertionError as error:
            error.add_note(f"{type(self).__name__}, {fault} {position} {bits}")
            raise
        return counters["wire_bits"]

    def sweep(self, stride):
        """Spoils each transfer, and on a serial bus cuts it at each word."""
        board = self.display.board
        size = 9 if board.bus in ("spi9", "i2c") else 8
        transfers = self.counters["transfers"]
        assert transfers
        for position in range(transfers, 0, -stride):
            none = self.spoil("fail", position)
            words = (self.spoil("fail-after", position) - none) // size
            for word in range(1, 0 if board.parallel else words, stride):
                # At its start, and within it, by turns
                self.spoil("cut", position, word % 2 * 3
                           + word * (8 if board.bus == "i2c" else size))


class Start(Sequence):
    def prepare(self):
        self.card.dpms(False)

    def act(self):
        self.card.dpms(True)


class Update(Sequence):
    def prepare(self):
        self.card.commit(self.other)

    def act(self):
        self.card.commit(self.buffer)


class Contrast(Sequence):
    def prepare(self):
        set_contrast(self.display, 50)

    def act(self):
        set_contrast(self.display, 51)

    def check(self, position, counters):
        super().check(position, counters)
        has_contrast(self.display, 51)


class Refresh(Sequence):
    def prepare(self):
        self.display.set("refresh_interval_ms", 2000)

    def act(self):
        time.sleep(2.6)  # some chips end it only after a wait
        self.display.set("refresh_interval_ms", 0)


class Retry(Sequence):
    """The start of a chip that is lit, and in the middle of something."""

    def prepare(self):
        self.card.commit(self.other)
        break_update(self.display, self.buffer)

    def act(self):
        time.sleep(1)


class Stop(Sequence):
    def prepare(self):
        self.card.dpms(True)
        self.display.check_glass(self.glass)

    def act(self):
        self.card.dpms(False)

    def check(self, position, counters):
        state = self.panel.state()
        holds(state, display_on=0, backlight=0)
        assert not state.get("booster_on"), state
        if not self.display.board.tianma:
            is_lit(self.display, False)


class StopAfterUpdate(Stop):
    """The client gives up before the retry has come."""

    def prepare(self):
        self.card.commit(self.other)

    def act(self):
        self.card.commit(self.buffer)
        self.card.dpms(False)


SEQUENCES = Start, Update, Contrast, Refresh, Retry, Stop, StopAfterUpdate


def rows(boards, sequences):
    return [(board, sequence) for board in boards for sequence in sequences
            if board.spec.contrast or sequence is not Contrast]


# A reset line wipes out whatever came before, so it needs fewer sequences
@on(rows(map(tiny, SWITCHED), (Start, Update, Stop)), seconds=2, slow=True)
@on(rows(map(tiny, NO_RESET), SEQUENCES), seconds=2, slow=True)
def test_every_position(display, sequence):
    log.allow(FAILED)
    sequence(display).sweep(1)


@on(map(tiny, EVERY_CHIP), seconds=1)
@on(map(tiny, SWITCHED + NO_RESET), seconds=1, slow=True)
@on((tiny(board, supply=True) for board in NO_RESET[::2]), seconds=1,
    slow=True)
def test_some_positions(display):
    log.allow(FAILED)
    for _, sequence in rows([display.board], SEQUENCES):
        sequence(display).sweep(23)


@on(((*(tiny(board, panel=None) for board in TIANMA), chip, sequence)
     for chip in ("hd66766", "ssd1301") for sequence in (Start, Update, Stop)),
    seconds=1)
def test_tianma_neighbour_notices_nothing(lcd, oled, chip, sequence):
    log.allow(FAILED)
    busy, quiet = (lcd, oled) if chip == lcd.board.chip else (oled, lcd)
    quiet.show(quiet.noise())
    quiet.panel.clear()
    sequence(busy).sweep(7 if busy is lcd else 1)
    equal(quiet.panel.trace(), [])
    quiet.check(quiet.noise())
    is_lit(quiet, True)
