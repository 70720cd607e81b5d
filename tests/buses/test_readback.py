# SPDX-License-Identifier: GPL-2.0-only
"""The chip's ID, and the wiring test in debugfs."""

import binascii
import errno
import re

from sim.boards import EVERY_BUS, Board, Rect, at_every_depth
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import BUSES, far_corner, odd

READABLE = [odd(board).but(readable=True) for board in EVERY_BUS
            if board.bus_spec.reads]
ON_8080 = [board for board in READABLE if board.bus == "8080"]
S1D19600 = odd(Board("s1d19600", "spi4", readable=True))
ANY_ID = r"(status|ID|device code) is "
MISMATCH = ANY_ID + ".*check the wiring"


def light_twice(display):
    for seed in range(2):
        display.card.disable()
        display.show(display.noise(seed))


@on(board for board in READABLE if board.spec.identity)
def test_the_id_is_logged_once(display):
    light_twice(display)
    log.expect(ANY_ID)
    log.expect(f"{display.device.name}.* {display.board.spec.identity}$")


@on(BUSES)
@on([S1D19600.but(host={"max-transfer-size": 33})])
def test_other_wiring_is_never_read(display):
    light_twice(display)
    equal(display.verify(), {"error": "this wiring cannot read"})
    holds(display.panel.counters(), reads=0)
    log.expect(ANY_ID, times=0)


@on(board.but(glass={"rd-line": None}) for board in ON_8080)
def test_a_loose_read_strobe_warns_and_the_picture_comes(display):
    light_twice(display)
    # Loose lines read as 0, which on some chips is the right status
    right = display.board.spec.identity
    fooled = not right or re.fullmatch(right, "status is 0x0")
    log.expect(MISMATCH, times=0 if fooled else 1)
    report = display.verify()
    assert report["wrong_bytes"] > report["bytes"] / 2, report
    display.show(display.noise(2))


@on(at_every_depth(READABLE))
@on(board.but(icon_row=True, rotation=90, inverted=True)
    for board in ON_8080 if board.spec.icon_row)
@on(far_corner(board) for board in ON_8080 if not board.spec.centred)
@on(S1D19600.but(size=size) for size in ((2, 10), (18, 11), (320, 10)))
@on([S1D19600.but(host={"max-transfer-size": 34})])
def test_verify_finds_corrupted_ram(display):
    equal(display.verify(), {"error": "the display is not on"})
    display.show(display.noise(1))
    picture = display.noise()
    display.show(picture)
    report = display.verify()
    holds(report, wrong_bytes=0, wrong_bits=0)
    assert 8 * report["bytes"] >= (
        picture.width * picture.height * display.board.bits)

    # Reading has moved the chip's address
    display.show(picture.changed(Rect(0, 0, 1, 1)))
    display.panel.control("corrupt-ram")
    report = display.verify()
    assert report["wrong_bytes"] > report["bytes"] / 2, report
    holds(report, wrong_bits=0xff)


def with_loose_line(board, loose):
    """The driver's line goes nowhere, and the chip's pin floats."""
    return board.but(glass={"data-lines": tuple(
        40 if line == loose else line for line in range(16))})


# D11 also carries addresses on this glass, so it spoils whole pixels
@on((with_loose_line(board, line), bits) for board in READABLE
    for line, bits in ((15, 0x80), (11, 0xff)) if board.bus.endswith("x16"))
def test_verify_finds_a_loose_data_line(display, bits):
    display.commit(display.noise())
    holds(display.verify(), wrong_bits=bits)
    display.unbind()
    assert "floating data lines" in display.panel.take_breaches()[0]


@on([S1D19600, S1D19600.but(bus="8080")])
def test_the_crc_covers_what_was_sent(display):
    display.show(display.noise())
    display.panel.clear()
    report = display.verify()
    trace = display.panel.trace()
    first, second = [index for index, event in enumerate(trace)
                     if event.kind == "read"][-2:]
    crc = binascii.crc_hqx(bytes(word for event in trace[first + 1:second]
                                 for word in event.words), 0xffff)
    holds(report, crc=crc, crc_expected=crc)
    display.show(display.noise(1))


@on([S1D19600])
def test_a_bus_error_fails_verify_and_the_picture_comes_back(display):
    display.show(display.noise())
    display.panel.control("fail", 10)
    with fails_with(errno.EIO):
        display.verify()
    log.expect("transfer failed")
    display.check(display.noise(), within=1)
