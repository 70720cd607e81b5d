# SPDX-License-Identifier: GPL-2.0-only
"""Each way that a program has of getting a picture to the glass."""

import time

from tools.bed import EVERY_BUS, EVERY_CHIP, Format, Picture, Rect
from tools.tests import equal, holds, on

BUSES = [board.small() for board in EVERY_BUS]
CHIPS = [board.small() for board in EVERY_CHIP]
AREAS = [Rect(1, 2, 5, 7), Rect(31, 15, 9, 9)]


@on(CHIPS)
def test_names_and_size(display):
    equal(display.card.driver_name(), display.board.chip)
    equal(display.fbdev.size, display.board.mode_size)
    assert display.fbdev.id.startswith(display.board.chip), display.fbdev.id


@on(board.but(rotation=rotation, node={"width-mm": 30, "height-mm": 18})
    for board in CHIPS[:1] for rotation in (0, 90))
def test_physical_size_turns_with_the_picture(display):
    equal(display.card.size_mm,
          (18, 30) if display.board.rotation else (30, 18))


@on(BUSES)
def test_page_flips(display):
    card = display.card
    picture = display.noise()
    card.modeset(card.buffer(picture))
    display.check(picture)
    for picture in display.noise(1), display.noise(1).changed(*AREAS):
        card.page_flip(card.buffer(picture))
        display.check(picture)


@on(BUSES)
def test_dirtyfb(display):
    picture = display.noise()
    buffer = display.show(picture)
    for picture, clips in (picture.changed(*AREAS), AREAS), (
            display.noise(1), []):
        buffer.draw(picture)
        buffer.dirty(clips)
        display.check(picture)


@on(BUSES)
def test_fbdev_write_and_mmap(display):
    fbdev = display.fbdev
    fbdev.activate()
    picture, rows = display.noise(), Picture.noise(40, 3, seed=1)
    fbdev.write(picture)
    display.check(picture, fbdev.form, within=1)

    fbdev.write(rows, y=7)
    picture = picture.pasted(rows, 0, 7)
    display.check(picture, fbdev.form, within=1)

    for area in AREAS:
        picture = picture.changed(area)
        fbdev.draw(picture.cropped(area), area.x, area.y)
        display.check(picture, fbdev.form, within=1)


@on(CHIPS)
def test_fbdev_returns_when_the_client_leaves(display):
    display.fbdev.activate()
    display.fbdev.write(display.noise())
    display.show(display.noise(1))
    form = display.fbdev.form
    display.close()
    display.check(display.noise(), form, within=1)


@on(BUSES)
def test_a_still_frame_sends_nothing(display):
    picture = display.noise()
    buffer = display.show(picture)
    display.panel.clear()
    buffer.dirty()
    display.card.page_flip(display.card.buffer(picture))
    display.show(picture, Format.ARGB8888)
    time.sleep(1)
    holds(display.panel.counters(), wire_bits=0, transfers=0)


@on(board.but(rotation=rotation) for board in CHIPS for rotation in (0, 270))
def test_cropped_source_with_a_padded_pitch(display):
    width, height = display.card.size
    large = Picture.noise(width + 9, height + 5)
    for form in Format.XRGB8888, Format.RGB565:
        step = form.pixel_bytes
        buffer = display.card.buffer(large, form, (large.width + 3) * step,
                                     offset=5 * step)
        for x, y in (0, 0), (9, 5), (3, 1):
            display.card.commit(buffer, source=(x, y))
            display.check(large.cropped(Rect(x, y, width, height)), form)

        # Damage is in the framebuffer's coordinates
        area = Rect(1, 0, 8, 6)
        buffer.draw(large.changed(area))
        display.card.commit(buffer, [area], source=(3, 1))
        display.check(large.changed(area).cropped(Rect(3, 1, width, height)),
                      form)
