# SPDX-License-Identifier: GPL-2.0-only
"""Several displays in one kernel, and on the same wires."""

import errno
import itertools
import time

from sim.boards import EVERY_CHIP, TIANMA, Board, Line, drm, gpios
from tests import equal, fails_with, holds, log, on


def blank(display):
    display.card.dpms(False)
    holds(display.panel.state(), display_on=0)
    display.card.dpms(True)


def rebind(display):
    display.rebind()
    display.show(display.noise())


def recover(display):
    log.allow(display.device.name)
    display.show(display.noise(1))
    display.panel.control("fail", 2)
    display.commit(display.noise())
    time.sleep(2)
    holds(display.panel.counters(), faults=1)


def pair(first, second, shares="lines", **wiring):
    return (Board(*first.split(), **wiring).small(),
            Board(*second.split(), shares=shares, **wiring).small())


# Each has one reset line, and one of every other line but chip select
ONE_HOST = pair("tls8204 spi4", "tls8103 spi4", "lines host")
ONE_SUPPLY = pair("s1d19600 spi4", "ssd1852 spi4", "lines supply", supply=True)
ON_8080 = pair("tls8103 8080", "hd66766 8080x16", "lines supply", supply=True,
               readable=True)
ON_6800 = pair("ssd1852 6800", "tls8204 6800", gpio={"sleeping": True})
BESIDE_AN_S1D19600 = pair("ssd1301 8080", "s1d19600 spi4")
SUPPLIED = [
    ONE_SUPPLY, ON_8080, pair("ssd1301 spi4", "pcd8544 spi4", supply=True),
    pair("hd66766 spi8", "ssd1301 i2c", "lines supply", supply=True)]
PAIRS = [*SUPPLIED, ONE_HOST, ON_6800, BESIDE_AN_S1D19600]


def is_undisturbed(display):
    display.check(display.noise())
    equal(display.panel.trace(), [])
    holds(display.panel.counters(), display_offs=0, hard_resets=0, power_ons=0)


@on([TIANMA], seconds=4)
@on(PAIRS)
def test_displays_leave_each_other_alone(*displays):
    for display in displays:
        display.show(display.noise())
    for (busy, quiet), action in itertools.product(
            itertools.permutations(displays), (blank, rebind, recover)):
        for display in displays:
            display.panel.clear()
        action(busy)
        busy.check(busy.noise())
        is_undisturbed(quiet)


@on((*boards, order) for boards in SUPPLIED for order in (1, -1))
def test_lines_and_supply_outlast_either_display(first, second, order):
    gone, left = (first, second)[::order]
    for display in gone, left:
        display.show(display.noise())
    left.panel.clear()
    gone.unbind()
    is_undisturbed(left)
    left.show(left.noise(1))
    blank(left)
    left.check(left.noise(1))
    holds(gone.panel.state(), display_on=0)
    left.unbind()
    holds(left.panel.state(), powered=0)


@on([ONE_HOST, ON_8080])
def test_a_picture_from_before_outlasts_the_other_display(first, second):
    for display in first, second:
        display.show(display.noise())
        display.set("keep_picture", 1)
    second.panel.clear()
    second.unbind()
    blank(first)
    is_undisturbed(second)

    # As after a boot loader, which has left both on
    first.unbind()
    for display in first, second:
        display.close()
        display.bind()
    first.show(first.noise(1))
    blank(first)
    is_undisturbed(second)

    second.show(second.noise(1))
    for display in first, second:
        display.card.dpms(False)
    holds(first.panel.state(), powered=not first.board.supply)


@on([ONE_HOST, ONE_SUPPLY])
def test_each_chip_gets_the_reset_pin_after_power_on(first, second):
    first.show(first.noise())
    second.show(second.noise())
    holds(second.panel.counters(), hard_resets=not second.board.supply,
          soft_resets=1)
    holds(second.panel.state(), in_reset=0)


@on([BESIDE_AN_S1D19600], seconds=5)
def test_a_peer_goes_off_while_a_chip_is_discharged(peer, epson):
    peer.fbdev.draw(peer.noise())
    peer.fbdev.sync()
    for lag in range(55, 75):  # ms, around the command to sleep
        epson.rebind()
        epson.fbdev.write(epson.noise())
        time.sleep(lag / 1000)
        peer.fbdev.blank(True)
        epson.fbdev.sync()
        epson.check(epson.noise())
        peer.fbdev.blank(False)


@on([pair("ssd1852 spi8", "tls8204 spi9")])
def test_framing_that_only_the_pin_restores_waits_for_it(fragile, other):
    for display in other, fragile:
        display.show(display.noise())
    log.allow("failed")
    other.panel.clear()
    fragile.panel.control("cut", 1, 20)
    fragile.commit(fragile.noise(1))
    fragile.panel.clear()
    time.sleep(5)
    holds(fragile.panel.counters(), wire_bits=0)
    is_undisturbed(other)
    other.card.dpms(False)
    fragile.check(fragile.noise(1), within=6)


@on(((first.but(backlight=lit), second.but(node=node), message)
     for (first, second), lit, node, message in (
    (ONE_HOST, False, {"reset-gpios": gpios(Line.RESET)},
     "reset-gpios: .* other flags"),
    (ONE_HOST, False, {"reset-gpios": gpios(Line.DC), "dc-gpios": gpios(40)},
     "another use"),
    (ONE_HOST, False, {"reset-gpios": gpios(40), "dc-gpios": gpios(40)},
     "another use"),
    (ONE_HOST, True, {"dc-gpios": gpios(Line.BACKLIGHT)}, "dc-gpios"),
    (ON_6800, False, {"cs-gpios": gpios(Line.CS, flags=1)}, "cs-gpios"),
    (ON_6800, False, {"cs-gpios": None}, "e-gpios"))), bind=False, seconds=0.1)
def test_a_line_that_cannot_be_shared_is_refused(first, second, message):
    first.bind()
    with fails_with(errno.EBUSY):
        second.bind()
    log.expect(f"cannot get .*{message}")
    log.allow("probe .*failed")
    first.show(first.noise())


@on([tuple(EVERY_CHIP),
     tuple(Board("tls8204", "spi4", rotation=turn) for turn in (0, 90))],
    seconds=2)
@on(PAIRS)
def test_many_at_once(*displays):
    for frame in range(2):
        pictures = [display.noise(10 * frame + number)
                    for number, display in enumerate(displays)]
        for display, picture in zip(displays, pictures):
            display.commit(picture,
                           flags=drm.ALLOW_MODESET | drm.NONBLOCK | drm.EVENT)
        for display in displays:
            display.card.event()
        for display, picture in zip(displays, pictures):
            display.check(picture)
