# SPDX-License-Identifier: GPL-2.0-only
"""Rates on the virtual clock, and what a display does when left alone."""

import re
import time

from sim.boards import Board, Format, Rect
from tests import equal, on
from tests.shared.boards import BUSES, CHIPS, COLOUR, MONO, small
from tests.shared.drawing import CONSOLE, mapped_rate
from tools.bench import probes

OURS = re.compile(r"(call_site=|=> )(glcd|s1d|%s)_" % "|".join(
    f"{board.chip}|{board.spec.family or board.chip}" for board in CHIPS))
SET_RATES = {chip: small(chip, {"frame-rate-hz": rate})
             for chip, rate in (("tls8204", 137), ("tls8103", 50),
                                ("ssd1852", 106), ("s1d19600", 30))}


def rate_of(board):
    return (board.settings or {}).get("frame-rate-hz", board.spec.frame_hz)


@on([*CHIPS, *SET_RATES.values()], seconds=0.2)
def test_the_mode_and_the_vblanks_have_the_rate_of_the_panel(display):
    display.show(display.noise())
    rate = display.card.refresh_hz
    # A model gives none if the datasheet has no formula
    model = display.panel.state().get("frame_mhz", 0) / 1000
    known = [each for each in (rate_of(display.board), model) if each]
    assert known and all(abs(each - rate) <= 0.5 for each in known), known

    first = display.card.wait_vblank()
    time.sleep(2 - 0.5 / rate)
    equal(display.card.wait_vblank().sequence - first.sequence, 2 * rate)


@on(CHIPS, seconds=0.2)
def test_a_flip_loop_takes_one_vblank_for_each_flip(display):
    picture = display.noise()
    still = display.show(picture)
    changed = display.card.buffer(picture.changed(Rect(3, 3, 5, 7)))
    counts = [display.card.page_flip(buffer).sequence
              for buffer in [still, still, changed] * 4]
    equal(counts, list(range(counts[0], counts[0] + 12)))


@on([COLOUR.but(node={"spi-max-frequency": 1_000_000})], seconds=0.2)
def test_a_flip_loop_that_the_bus_holds_up_leaves_it_no_pause(display):
    buffers = [display.show(display.noise()),
               display.card.buffer(display.noise(1))]
    display.panel.clear()
    start = time.monotonic()
    for number in range(1, 7):
        display.card.page_flip(buffers[number % 2])
    busy = display.panel.counters()["bus_ns"] / 1e9
    assert busy > 6 / display.card.refresh_hz, busy
    assert time.monotonic() - start < 1.02 * busy


@on([MONO, COLOUR.but(te=True), SET_RATES["tls8204"],
     SET_RATES["s1d19600"]])
def test_a_mapping_follows_the_rate_of_the_panel(display):
    rate = mapped_rate(display)
    assert abs(rate - rate_of(display.board)) <= 1, rate
    if not display.board.te:
        time.sleep(6)
        equal(probes.wakeups(10), 0)


@on(((board, draw, ends) for board in (MONO, COLOUR.but(te=True))
     for draw, ends in (("draw", "vsync"), ("write", "vsync"), ("draw", "pan"),
                        ("draw", "pan vsync"), ("draw", "vsync pan"),
                        ("draw", "fsync"))), seconds=0.3)
def test_a_program_that_waits_shows_one_frame_for_each_vblank(display, draw,
                                                              ends):
    fbdev, height = display.fbdev, display.fbdev.size[1]
    pictures = [display.noise(seed) for seed in range(3)]
    fbdev.double()

    def frame(number):
        top = number % 2 * height if "pan" in ends else 0
        # It takes its time, unless it is one of those that are not waited for
        for y in 0, height // 2:
            getattr(fbdev, draw)(pictures[number % 3].cropped(
                Rect(0, y, fbdev.size[0], height // 2)), y=top + y)
            time.sleep(0.001 if ends == "fsync" else 0.004)
        for end in ends.split():
            {"vsync": fbdev.wait_for_vsync, "fsync": fbdev.sync,
             "pan": lambda: fbdev.pan(top)}[end]()

    for number in range(4):
        frame(number)
    start, before = time.monotonic(), display.stats()["updates"]
    for number in range(4, 24):
        frame(number)
    equal(round(20 / (time.monotonic() - start)), rate_of(display.board))
    equal(display.stats()["updates"] - before, 20)
    display.check(pictures[23 % 3])


def allocations_under_glcd(action):
    """Leaves out the pages in which KASAN keeps its call stacks."""
    with probes.tracing("kmem:kmalloc", "kmem:kmem_cache_alloc",
                        "kmem:mm_page_alloc", stacks=True) as lines:
        action()
    records = re.split(r"\n(?! =>|.*<stack trace>)", "\n".join(lines))
    return [record for record in records
            if OURS.search(record) and "=> stack_depot_save" not in record]


@on(BUSES, bind=False, seconds=0.2)
@on([*CHIPS, Board("tls8204", "spi9").small(),
     Board("ssd1852", "spi8").small(), Board("ssd1301", "8080").small()],
    bind=False, seconds=3, **CONSOLE)
def test_an_update_allocates_nothing(display):
    assert allocations_under_glcd(display.bind), "probe's were not traced"
    buffer = display.show(display.noise())
    other = display.card.buffer(display.noise(1), Format.RGB565)
    display.set("dither", "ordered")

    def update():
        display.card.commit(other)
        display.card.commit(buffer)
        buffer.draw(display.noise(2))
        display.card.page_flip(buffer)
        buffer.draw(display.noise(3))
        buffer.dirty([Rect(3, 3, 5, 7)])

    display.panel.clear()
    equal(allocations_under_glcd(update), [])
    assert display.panel.counters()["ram_bytes"]
