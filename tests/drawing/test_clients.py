# SPDX-License-Identifier: GPL-2.0-only
"""Each way that a program has of getting a picture to the glass."""

import errno
import mmap
import os
import random
import re
import time
from pathlib import Path

from sim.boards import Board, Format, Picture, Rect, drm, wait_until
from sim.boards.fbdev import Fbdev
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import (BUSES, CHIPS, COLOUR, LADEN_MONO, MONO, SMALL,
                                 laden)
from tests.shared.drawing import PLAIN, PLAIN_SIZE
from tests.shared.power import is_lit, suspend

AREAS = [Rect(1, 2, 5, 7), Rect(31, 15, 9, 9)]

PLAIN_BOARDS = [Board(chip, bus, size=PLAIN_SIZE) for chip, bus in (
    ("tls8103", "spi4"), ("ssd1301", "i2c"), ("tls8204", "8080"))]
DRAWING = Fbdev.write, Fbdev.draw


@on(CHIPS)
def test_names_and_size(display):
    equal(display.card.driver_name(), display.board.chip)
    equal(display.fbdev.size, display.board.mode_size)
    equal(display.fbdev.id, f"{display.board.chip}drmfb"[:15])


@on(MONO.but(rotation=rotation, node={"width-mm": 30, "height-mm": 18})
    for rotation in (0, 90))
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


@on((board, draw) for board in CHIPS for draw in DRAWING)
def test_drawing_lights_the_panel_and_fsync_waits_for_it(display, draw):
    fbdev = display.fbdev
    assert not any(fbdev.map[:])
    fbdev.sync()
    time.sleep(0.2)
    holds(display.panel.counters(), transfers=0)
    for seed in range(3):
        draw(fbdev, display.noise(seed))
        fbdev.sync()
        display.check(display.noise(seed), fbdev.form)


@on((MONO, draw) for draw in DRAWING)
def test_drawing_lights_no_panel_that_is_blanked_or_taken(display, draw):
    def stays_off():
        draw(display.fbdev, display.noise())
        display.fbdev.sync()
        holds(display.panel.counters(), transfers=0)

    assert display.card.fd
    stays_off()
    display.fbdev.blank(True)
    display.card.drop_master()
    stays_off()
    display.fbdev.blank(False)
    display.check(display.noise(), display.fbdev.form)


@on([(MONO, COLOUR)])
def test_two_mappings_at_once(*displays):
    forms = [display.fbdev.form for display in displays]
    for seed in range(3):
        for display in displays:
            display.fbdev.draw(display.noise(seed))
        for display, form in zip(displays, forms):
            display.close()
            display.check(display.noise(seed), form)


@on(PLAIN_BOARDS, slow=True, **PLAIN)
def test_video_gives_a_16_bit_fbdev(display):
    equal(display.fbdev.form, Format.RGB565)
    display.fbdev.write(display.noise())
    display.fbdev.sync()
    display.check(display.noise(), Format.RGB565)


@on(CHIPS)
def test_fbdev_returns_when_the_client_leaves(display):
    display.fbdev.write(display.noise())
    display.show(display.noise(1))
    form = display.fbdev.form
    display.close()
    display.check(display.noise(), form, within=1)


def shows(display, seed):
    """Draws through the fbdev."""
    display.fbdev.draw(display.noise(seed))
    display.fbdev.sync()
    display.check(display.noise(seed), display.fbdev.form)


@on([COLOUR.but(size=(37, 21))])
def test_a_write_of_any_size_and_order_arrives(display):
    fbdev = display.fbdev
    equal(fbdev.pitch, fbdev.size[0] * fbdev.form.pixel_bytes)
    for size in 3, 4, fbdev.pitch, fbdev.pitch + 1:
        data = display.noise(size).encoded(fbdev.form)
        pieces = list(range(0, len(data), size))
        random.Random(size).shuffle(pieces)
        for at in pieces:
            os.pwrite(fbdev.fd, data[at:at + size], at)
            if size > 4:
                fbdev.sync()
        fbdev.sync()
        display.check(display.noise(size), fbdev.form)

    # The last pixel alone, and more than there is room for
    width, height = fbdev.size
    picture = display.noise(size).changed(Rect(width - 1, height - 1, 1, 1))
    last = picture.encoded(fbdev.form)[-4:]
    equal(os.pwrite(fbdev.fd, last + bytes(9), len(data) - 4), 4)
    with fails_with(errno.ENOSPC):
        os.pwrite(fbdev.fd, last, len(data))
    display.check(picture, fbdev.form, within=5)


def buffer_pages():
    return sum(map(int, re.findall(r"glcd_buffer.* pages=(\d+)",
                                   Path("/proc/vmallocinfo").read_text())))


@on((COLOUR, draw) for draw in DRAWING)
def test_a_second_page_is_there_once_asked_for(display, draw):
    def has_pages(count):
        fbdev = display.fbdev
        holds(fbdev.ask_for(), yres_virtual=count * height)
        equal(fbdev.memory_bytes, count * height * fbdev.pitch)
        equal(len(os.pread(fbdev.fd, 1 << 20, 0)), fbdev.memory_bytes)

    fbdev, height = display.fbdev, display.fbdev.size[1]
    has_pages(1)
    shows(display, 0)
    with fails_with(errno.EINVAL):
        fbdev.pan(height)
    with fails_with(errno.EINVAL):
        fbdev.ask_for(yres_virtual=2 * height + 1)
    before = buffer_pages()
    fbdev.double()
    has_pages(2)
    equal(buffer_pages() - before, -(-height * fbdev.pitch // mmap.PAGESIZE))

    for seed in range(1, 4):
        hidden = seed % 2 * height
        draw(fbdev, display.noise(seed), y=hidden)
        fbdev.sync()
        display.check(display.noise(seed - 1), fbdev.form)
        fbdev.pan(hidden)
        display.check(display.noise(seed), fbdev.form)
    draw(fbdev, display.noise(4), y=height)
    display.check(display.noise(4), fbdev.form, within=5)

    # A mapping of both pages outlasts the second
    fbdev.ask_for(yres_virtual=height, yoffset=0)
    fbdev.draw(display.noise(5), y=height)
    display.check(display.noise(2), fbdev.form)
    display.close()
    has_pages(1)


def no_store_is_lost(display):
    """A fault can race with the update that it starts, in real time."""
    for seed in range(40):
        shows(display, seed)


@on([MONO])
def test_a_program_that_only_opens_the_card_changes_nothing(display):
    def changes_nothing():
        display.panel.clear()
        os.close(os.open(display.card_path, os.O_RDWR))
        time.sleep(0.2)
        holds(display.panel.counters(), transfers=0, hard_resets=0)

    changes_nothing()
    shows(display, 0)
    changes_nothing()
    display.fbdev.blank(True)
    changes_nothing()
    display.fbdev.blank(False)
    display.set("keep_picture", 1)
    display.rebind()
    changes_nothing()
    display.check(display.noise(), display.fbdev.form)


@on([MONO])
def test_what_is_drawn_while_a_program_looks_shows_after_it(display):
    form = display.fbdev.form
    assert display.card.fd
    display.fbdev.write(display.noise())
    display.close()
    display.check(display.noise(), form)


@on([MONO])
def test_only_an_unblank_ends_a_blank(display):
    fbdev = display.fbdev
    shows(display, 0)
    fbdev.blank(True)
    display.panel.clear()
    for action in (fbdev.pan, fbdev.activate, fbdev.wait_for_vsync, suspend,
                   fbdev.double, lambda: display.set("dither", "none")):
        action()
        fbdev.draw(display.noise(1))
        fbdev.sync()
        holds(display.panel.counters(), transfers=0)
    fbdev.blank(False)
    display.check(display.noise(1), fbdev.form)


@on([COLOUR])
def test_fbdev_follows_a_master_whoever_has_the_card_open(display):
    inverse = [0xffff - 257 * level for level in range(256)]
    shows(display, 0)
    for seed, stays in enumerate((False, True)):
        display.show(display.noise(9))
        display.card.set_gamma(inverse, inverse, inverse)
        with display.card_path.open():
            if stays:
                display.card.drop_master()
                time.sleep(0.2)
                display.check(display.noise(9).negative())
            else:
                display.close()
                display.check(display.noise(0), display.fbdev.form)
            shows(display, seed + 1)
        holds(display.card.properties(display.card.crtc), GAMMA_LUT=0)


@on([MONO])
def test_a_master_leaves_the_panel_off_if_nothing_else_has_drawn(display):
    display.show(display.noise())
    display.close()
    holds(display.panel.state(), display_on=False)


@on([MONO.but(size=None)])
def test_a_screenshot_leaves_nothing_behind(display):
    for _ in range(3):
        assert not any(display.fbdev.map[:])
        display.close()
        display.unbind()
        Path("/proc/sys/vm/drop_caches").write_text("3")
        display.bind()
    shows(display, 0)


@on([MONO], arguments=("drm_kms_helper.fbdev_emulation=0",), slow=True)
def test_the_kernels_switch_for_fbdev_emulation_holds(display):
    equal(list(display.device.glob("graphics/*")), [])
    display.show(display.noise())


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


@on([MONO, COLOUR])
def test_a_small_framebuffer_can_be_made_but_not_shown(display):
    display.show(display.noise())
    for size in (1, 1), (39, 24), (40, 23):
        buffer = display.card.buffer(Picture.noise(*size))
        with fails_with(errno.ENOSPC):
            display.card.commit(buffer)
        buffer.close()
    display.check(display.noise())


@on([MONO])
def test_a_framebuffer_can_stay_on_the_plane_with_no_mode(display):
    card = display.card
    buffer = display.show(display.noise())
    card.atomic({card.crtc: {"ACTIVE": 0, "MODE_ID": 0},
                 card.connector: {"CRTC_ID": 0}}, drm.ALLOW_MODESET)
    holds(display.panel.state(), display_on=False)
    card.commit(buffer)
    display.check(display.noise())


@on([MONO])
def test_a_mode_must_have_about_the_panels_rate(display):
    card = display.card
    buffer = display.show(display.noise())
    own = card.mode
    equal(own, card.mode_with(clock=73, htotal=40, vtotal=25))
    for mode in [card.mode_with(**changes) for changes in (
            {"clock": 70}, {"clock": 80}, {"clock": 146, "htotal": 80})]:
        card.mode = mode
        card.commit(buffer)
        display.check(display.noise())

    card.mode = own
    for mode in [card.mode_with(**changes) for changes in (
            {"clock": 1}, {"clock": 50}, {"clock": 100}, {"clock": 2**31 - 1},
            {"vtotal": 50}, {"vscan": 32768}, {"flags": 0x10}, {"flags": 0x20},
            {"clock": 65535**2 * 73 // 1000, "htotal": 65535,
             "vtotal": 65535})]:
        card.mode = mode
        with fails_with(errno.EINVAL):
            card.commit(buffer)


@on([*CHIPS, COLOUR.but(te=True),
     COLOUR.but(node={"spi-max-frequency": 1_000_000})], seconds=0.2)
def test_a_frames_crc_is_that_of_what_was_sent(display):
    card = display.card
    picture = display.noise().mono()
    first = display.show(picture)
    buffers = [card.buffer(picture.changed(Rect(39, 23, 1, 1))),
               card.buffer(picture, Format.RGB565),
               card.buffer(picture.negative()), first]
    with card.crcs() as crc_at:
        crc = crc_at(card.wait_vblank().sequence)
        flips = []
        for buffer in buffers:
            card.commit(buffer, flags=drm.EVENT)
            flips.append(card.event().sequence)
        equal([crc_at(flip + 1) == crc for flip in flips],
              [False, True, False, True])

        # It goes on after a blank, and leaves out what the bus has lost
        log.allow("Overflow of CRC buffer")  # if a start takes 128 frames
        card.dpms(False)
        card.dpms(True)
        log.allow("failed")
        display.panel.control("dead")
        equal(crc_at(card.page_flip(buffers[0]).sequence + 1), crc)
        display.panel.control("revive")
    with fails_with(errno.EINVAL), card.crcs("glass"):
        pass


def crcs_follow_the_picture(display):
    crcs = []
    for seed in 0, 1, 0:
        display.show(display.noise(seed))
        with display.card.crcs() as crc_at:
            crcs.append(crc_at(0))
    assert crcs[0] == crcs[2] != crcs[1], crcs


@on([MONO, COLOUR.but(te=True),
     COLOUR.but(te=True, glass={"te-line": None})], seconds=0.2)
def test_vblanks_are_counted_while_nobody_listens(display):
    log.allow("no pulse on te-gpios")
    display.show(display.noise())
    first = display.card.wait_vblank(5)
    time.sleep(6)  # DRM switches vblank off after 5 s
    last = display.card.wait_vblank()
    frames = (last.seconds - first.seconds) * display.card.refresh_hz
    assert abs(last.sequence - first.sequence - frames) < 1, (first, last)


@on([MONO], seconds=0.2)
def test_timestamps_lie_whole_frames_apart(display):
    card = display.card
    buffer = display.show(display.noise())
    debug = Path("/sys/module/drm/parameters/debug")
    debug.write_text("0x20")  # with which DRM insists on exact timestamps
    try:
        # Asked in the middle of a frame, DRM gives that frame's start
        first, *events = [card.wait_vblank(), card.page_flip(buffer),
                          time.sleep(0.005) or card.wait_vblank(0)]
    finally:
        debug.write_text("0")
    for event in events:
        frames = (event.seconds - first.seconds) * card.refresh_hz
        assert abs(event.sequence - first.sequence - frames) < 1e-3, event


@on([(LADEN_MONO, laden(SMALL["hd66766"]))])
def test_a_backlight_follows_its_own_display_alone(display, other):
    # The other is unblanked first, so that the backlight has not counted it
    node = (display.device / "of_node").resolve().name.partition("@")[0]
    driver = Path("/sys/bus/platform/drivers/gpio-backlight")
    display.unbind()
    other.fbdev.blank(False)
    for action in "unbind", "bind":
        (driver / action).write_text(node.replace("display", "backlight"))
    display.bind()

    for lit in True, False:
        display.show(display.noise())
        display.card.dpms(lit)
        for blank in True, False, True:
            other.fbdev.blank(blank)
            is_lit(other, not blank)
            is_lit(display, lit)


def the_console_lights_its_own_display_alone(first, second, third):
    Path("/dev/tty1").write_text("Text")
    assert wait_until(lambda: len(set(third.panel.glass().rgb)) > 1, 20)
    for display in first, second:
        is_lit(display, False)


EVERY_KIND = [tuple(board.but(backlight=not board.spec.emissive)
                    for board in PLAIN_BOARDS)]


# One case, as Linux 6.1 has GPIO numbers for only seven boards
@on(EVERY_KIND, stock="6.1", bind=False, seconds=20, **PLAIN)
@on(EVERY_KIND, stock="7.3", bind=False, seconds=20, **PLAIN)
def test_what_differs_on_other_kernels(spi, i2c, parallel):
    def run(test, displays, *arguments):
        for display in displays:
            display.bind()
            display.panel.clear()
        test(*displays, *arguments)
        for display in displays:
            display.unbind()
            display.close()
            equal(display.panel.breaches(), [])

    for draw in DRAWING:
        run(test_drawing_lights_the_panel_and_fsync_waits_for_it,
            [spi], draw)
        run(test_drawing_lights_no_panel_that_is_blanked_or_taken,
            [spi], draw)
        run(test_a_second_page_is_there_once_asked_for, [spi], draw)
    for test in (test_a_write_of_any_size_and_order_arrives,
                 test_a_program_that_only_opens_the_card_changes_nothing,
                 test_fbdev_follows_a_master_whoever_has_the_card_open,
                 test_a_screenshot_leaves_nothing_behind, no_store_is_lost):
        run(test, [spi])
    for display in spi, i2c, parallel:
        run(test_video_gives_a_16_bit_fbdev, [display])
    run(test_two_mappings_at_once, [spi, i2c])
    run(crcs_follow_the_picture, [spi])
    run(test_vblanks_are_counted_while_nobody_listens, [spi])
    run(test_timestamps_lie_whole_frames_apart, [spi])
    run(test_a_backlight_follows_its_own_display_alone, [spi, parallel])
    run(the_console_lights_its_own_display_alone, [spi, i2c, parallel])
