# SPDX-License-Identifier: GPL-2.0-only
"""Ordered dither, the threshold and the gamma table."""

import errno
import random
import struct
import time

from sim.boards import Format, Picture, Rect, expected_glass
from tests import equal, fails_with, holds, on
from tests.shared.boards import COLOUR, EVERY_CELL, MONO, odd
from tests.shared.fbtft import FBTFT, ours

GREY = (100, 100, 100)


def glass(display):
    time.sleep(0.04)  # for the S1D19600 to change frames
    return display.panel.glass()


def glass_for(display, picture, form=Format.XRGB8888):
    display.commit(picture, form)
    return glass(display)


def flat(display, colour):
    return Picture.flat(*display.board.mode_size, colour)


def is_near(picture, colour):
    for channel, level in zip(picture.channels(), colour):
        mean = sum(channel) / len(channel)
        assert abs(mean - level) <= 0.02 * 255, f"{colour} gave {mean}"


@on(board.small().but(bgr=bgr, inverted=bgr,
                      glass={"bgr": bgr, "normally-black": bgr})
    for board in EVERY_CELL if board.spec.colour for bgr in (False, True))
def test_dithered_colours_are_within_2_percent(display):
    display.set("dither", "ordered")
    for colour in (20, 130, 210), (230, 50, 40):
        is_near(glass_for(display, flat(display, colour)), colour)


@on(odd(board) for board in EVERY_CELL)
def test_a_small_change_stays_small(display):
    display.set("dither", "ordered")
    picture = display.noise().pasted(Picture.flat(1, 1, (0, 0, 0)), 9, 7)
    before = glass_for(display, picture)
    display.panel.clear()
    dot = Rect(9, 7, 1, 1)
    equal(glass_for(display, picture.changed(dot)), before.changed(dot))
    assert display.panel.counters()["ram_bytes"] <= 3  # the largest cell


@on(board.small() for board in EVERY_CELL)
def test_dither_needs_no_new_frame_and_is_kept(display):
    equal(display.get("dither"), "none")
    picture = flat(display, GREY)
    display.show(picture)
    display.set("dither", "ordered")
    equal(display.get("dither"), "ordered")
    dithered = glass(display)
    is_near(dithered, GREY)
    assert dithered != expected_glass(display.board, picture)
    display.set("dither", "none")
    display.check(picture)

    display.card.dpms(False)
    display.set("dither", "ordered")
    holds(display.panel.state(), display_on=0)
    display.card.dpms(True)
    display.check_glass(dithered)


@on([MONO])
def test_every_format_and_fbdev_are_dithered(display):
    display.fbdev.activate()
    display.fbdev.draw(flat(display, GREY))
    time.sleep(1)
    display.set("dither", "ordered")
    is_near(glass(display), GREY)
    for form in Format:
        is_near(glass_for(display, display.noise()), (127,) * 3)
        is_near(glass_for(display, flat(display, GREY), form), GREY)


def white_where(picture, is_white):
    return picture.with_channels([bytes(
        255 * is_white(*pixel) for pixel in zip(*picture.channels()))] * 3)


@on(board.small() for board in EVERY_CELL)
def test_threshold(display):
    if display.board.bits > 1:
        assert not (display.device / "threshold").exists()
        return
    picture = display.noise()
    display.show(picture)
    for bad in 0, 256, -1, "0x10", "":
        with fails_with(errno.EINVAL):
            display.set("threshold", bad)
    equal(display.get("threshold"), "128")
    for least in 2, 255, 60:
        display.set("threshold", least)
        equal(display.get("threshold"), str(least))
        wanted = white_where(picture.grey(), lambda grey, *_: grey >= least)
        display.check(wanted)

    display.set("dither", "ordered")
    is_near(glass(display), (127,) * 3)
    display.set("dither", "none")
    display.check(wanted)


@on([(FBTFT, ours(FBTFT))])
def test_an_fbtft_node_draws_all_but_black(old, new):
    equal(new.get("threshold"), "1")
    # The lowest bit of each of RGB565's channels, on or off
    picture = Picture(84, 48, b"".join(
        bytes((red & 8, green & 4, blue & 8))
        for red, green, blue in zip(*new.noise().channels())))
    for display in old, new:
        display.fbdev.write(picture)
        display.check(white_where(picture, lambda *rgb: not any(rgb)),
                      within=1)
        display.close()  # fbtft warns if it is unbound while open


def tables(seed):
    """A shuffle of the levels for each of red, green and blue."""
    chance = random.Random(seed)
    return [bytes(chance.sample(range(256), 256)) for _ in range(3)]


def wide(curves):
    return [[level * 0x101 for level in curve] for curve in curves]


def set_lut(display, curves):
    blob = b"".join(struct.pack("=3H2x", *entry)
                    for entry in zip(*wide(curves)))
    display.card.atomic({display.card.crtc: {"GAMMA_LUT": blob or 0}})


def through(curves, picture):
    return picture.with_channels([
        channel.translate(curve)
        for channel, curve in zip(picture.channels(), curves)])


@on(odd(board) for board in EVERY_CELL)
def test_gamma(display):
    card, picture = display.card, display.noise()
    holds(card.properties(card.crtc), GAMMA_LUT_SIZE=256, GAMMA_LUT=0)
    buffer = display.show(picture)
    set_lut(display, tables(0))
    display.check(through(tables(0), picture))
    card.set_gamma(*wide(tables(1)))
    display.check(through(tables(1), picture))

    area = Rect(7, 5, 4, 9)
    picture = picture.changed(area)
    buffer.draw(picture)
    card.commit(buffer, damage=[area])
    display.check(through(tables(1), picture))

    card.dpms(False)
    set_lut(display, tables(2))
    card.dpms(True)
    display.check(through(tables(2), picture))
    card.commit(card.buffer(picture, Format.RGB565))
    display.check(through(tables(2), picture.through(Format.RGB565)))

    set_lut(display, [])
    display.check(picture, Format.RGB565)


@on([COLOUR])
def test_a_gamma_table_of_another_size_is_refused(display):
    display.show(display.noise())
    set_lut(display, tables(0))
    for lit in False, True:
        display.card.dpms(lit)
        for size in 1, 255, 257, 1024:
            with fails_with(errno.EINVAL):
                set_lut(display, [bytes(size)] * 3)
            with fails_with(errno.EINVAL):
                display.card.set_gamma(*[[0] * size] * 3)
    display.check(through(tables(0), display.noise()))
