# SPDX-License-Identifier: GPL-2.0-only
"""The test card's life, the sketch, the counters and the tracepoint."""

import contextlib
import errno
import re
import time

from sim.boards import Board, Format, Picture, Rect
from sim.boards.simulator import read_table
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import (BUSES, CHIPS, COLOUR, EVERY_CELL, MONO, SMALL,
                                 WITH_ICONS, bare, odd, switched)
from tests.shared.card import glass_with_card, read_tiles
from tests.shared.power import is_lit, suspend
from tools.bench import probes

TRANSFER = re.compile(
    r"glcd_transfer: (\S+) (\w+) len=(\d+) error=(-?\d+) \[(.*)\]")
LIT = [switched(board).but(te=board.chip == "tls8103") for board in CHIPS]
LIT_PAIR = switched(MONO), switched(COLOUR).but(te=True)


def card_file(display):
    return display.debugfs / "test_card"


@on(map(bare, EVERY_CELL + WITH_ICONS))
def test_the_card_covers_all_of_ram(display):
    glass = glass_with_card(display)
    equal(list(read_tiles(glass)),
          [(x, y, x, y) for y in range(0, glass.height - 13, 16)
           for x in range(0, glass.width - 13, 32)])
    greys = [glass.pixel(x, 3)[1] for x in range(18, 30, 3)]
    equal(greys, sorted(greys))
    equal(len(set(greys)), min(4, 2 ** display.board.bits))


@on((odd(board), odd(board).but(rotation=90, flip_x=True, inverted=True,
                                bgr=board.spec.colour))
    for board in (MONO, COLOUR))
def test_the_card_ignores_the_nodes_orientation(plain, turned):
    equal(glass_with_card(turned), glass_with_card(plain))


@on([Board("tls8204", "8080", readable=True)])
def test_verify_reads_the_card_back(display):
    glass_with_card(display)
    equal(display.verify(), {"bytes": 918, "wrong_bytes": 0, "wrong_bits": 0})


@on(LIT)
def test_the_card_lights_a_display_that_is_off(display):
    equal(display.get(card_file(display)), "0")
    card = glass_with_card(display)
    equal(display.get(card_file(display)), "1")
    is_lit(display, True)

    display.panel.clear()
    equal(glass_with_card(display), card)
    with fails_with(errno.EINVAL):
        display.set(card_file(display), 2)
    holds(display.panel.counters(), transfers=0)

    display.set(card_file(display), 0)
    is_lit(display, False)


@on(LIT)
@on([switched(SMALL[chip]).but(**changes) for chip, changes in (
    ("tls8204", dict(reset=False, supply=False, offset=(5, 3))),
    ("ssd1852", dict(reset=False, supply=False, offset=(5, 3))),
    ("ssd1852", dict(size=(40, 25), settings={"inversion-lines": 16})),
    ("s1d19600", dict(settings={"frame-rate-hz": 120}, te=True, err=True)))])
def test_clients_carry_on_behind_the_card(display):
    display.show(display.noise(1))
    display.show(display.noise(2))
    state = display.panel.state() | {"shown_frame": 0}
    card = glass_with_card(display)
    display.panel.clear()
    display.card.dpms(False)
    display.card.dpms(True)
    display.card.page_flip(display.card.buffer(display.noise()))
    holds(display.panel.counters(), transfers=0)
    display.check_glass(card)

    display.set(card_file(display), 0)
    display.check(display.noise())
    equal(display.panel.state() | {"shown_frame": 0}, state)
    display.show(display.noise(1))


@on([switched(MONO)])
def test_the_card_heals_like_a_picture(display):
    card = glass_with_card(display)
    display.panel.control("fail", 1)
    display.set("contrast", 40)
    log.expect("transfer failed")
    time.sleep(1)
    display.panel.control("corrupt-ram")
    display.set("refresh_interval_ms", 100)
    display.check_glass(card, within=1)
    holds(display.panel.state(), contrast=40)


@on(LIT)
def test_unbind_while_the_card_shows(display):
    glass_with_card(display)
    with contextlib.ExitStack() as stack:
        files = [stack.enter_context((display.debugfs / name).open("rb", 0))
                 for name in ("test_card", "verify", "stats")]
        display.unbind()
        is_lit(display, False)
        for file in files:
            with fails_with(errno.EIO):
                file.read()


@on([LIT_PAIR])
def test_suspend_takes_the_card_away(unused, used):
    used.show(used.noise())
    for display in unused, used:
        glass_with_card(display)
    suspend()
    for display in unused, used:
        equal(display.get(card_file(display)), "0")
    is_lit(unused, False)
    used.check(used.noise())


def open_sketch(display):
    return (display.debugfs / "sketch").open("wb", 0)


def sketched(display):
    return Picture.noise(*display.board.spec.size).mono()


@on([Board("ssd1852", "spi4", size=(40, 24), offset=(5, 3), rotation=90,
           glass={"glass-size": (128, 128), "glass-offset": (0, 0)})])
def test_a_sketch_takes_the_cards_place(display):
    card = glass_with_card(display)
    with open_sketch(display) as file:
        file.write(sketched(display).encoded(Format.XRGB8888))
        for size in 1, 4 * 128 * 128 - 4, 4 * 128 * 129:
            with fails_with(errno.EINVAL):
                file.write(bytes(size))
        with fails_with(errno.EBUSY):
            open_sketch(display)
        with fails_with(errno.EBUSY):
            display.set(card_file(display), 0)
        display.check_glass(sketched(display))

        settings = read_table(display.debugfs / "settings")
        holds(settings, width=40, height=24, x_offset=5, y_offset=3,
              rotation=90, rows=128)
        holds(display.panel.state(), drive_uv=settings["vlcd_microvolt"])
    display.check_glass(card)


@on([Board("tls8103", "spi4"), Board("s1d19600", "spi4", size=(40, 200))])
def test_partial_rows_and_a_shorter_sketch_refuse_each_other(display):
    display.show(display.noise())
    short = bytes(4 * display.board.spec.size[0] * 40)
    with open_sketch(display) as file:
        display.set("partial_rows", "60-100")
        with fails_with(errno.EINVAL):
            file.write(short)
        display.set("partial_rows", "none")
        file.write(short)
        with fails_with(errno.EBUSY):
            display.set("partial_rows", "60-100")
    display.check(display.noise())


@on([Board("pcd8544", "spi4")])
def test_choices_change_only_within_a_sketch(display):
    choices = display.debugfs / "choices"
    display.show(display.noise())
    state = display.panel.state()
    equal(display.get(display.debugfs / "defaults"),
          "84 48 0 0 0 0 0 bias-ratio=7")
    with fails_with(errno.EPERM):
        display.set(choices, "bias-ratio=5")
    with open_sketch(display):
        for wrong in ("bias-ratio=3", "bias-ratio", "temperature-slope=9000",
                      "keep=1", "=", "x" * 999):
            with fails_with(errno.EINVAL):
                display.set(choices, wrong)
        display.set(choices, "bias-ratio=5")
        equal(display.get(choices), "bias-ratio: bias 5 4 5 6 7 8 9 10 11")
        assert display.panel.state() != state
        suspend()
    display.check(display.noise())
    equal(display.panel.state(), state)


@on([(Board("st7567", "spi4"), "bias-ratio", (7, 9), 8),
     # Even the least volume of this step is too much for the lower bias
     (Board("st7567", "spi4", size=(128, 32), settings={"regulator-step": 7}),
      "bias-ratio", (5, 6), 9),
     (Board("ssd1322", "spi4"), "com-wiring", ("dual",), "sequential"),
     (Board("ssd1322", "spi4", size=(128, 64)),
      "com-wiring", ("dual",), "alternate")])
def test_only_what_the_board_allows_is_tried(display, name, allowed, other):
    choices = display.debugfs / "choices"
    display.show(display.noise())
    state = display.panel.state()
    with open_sketch(display):
        with fails_with(errno.EINVAL):
            display.set(choices, f"{name}={other}")
        for value in reversed(allowed):
            display.set(choices, f"{name}={value}")
    display.check(display.noise())
    equal(display.panel.state(), state)


@on([LIT_PAIR])
def test_a_sketch_outlives_a_suspend_and_an_unbind(unbound, resumed):
    resumed.show(resumed.noise())
    state = resumed.panel.state()
    with open_sketch(unbound) as first, open_sketch(resumed) as second:
        resumed.set("contrast", 40)
        unbound.unbind()
        suspend()
        with fails_with(errno.EIO):
            first.write(sketched(unbound).encoded(Format.XRGB8888))
        with fails_with(errno.ENODEV):
            second.write(sketched(resumed).encoded(Format.XRGB8888))
    is_lit(unbound, False)
    resumed.check(resumed.noise())
    equal(resumed.panel.state(), state)


@contextlib.contextmanager
def tracing(display):
    """Gives a list that fills with (kind, length, error, bytes) at the end."""
    transfers = []
    with probes.tracing("glcd:glcd_transfer") as lines:
        yield transfers
    for device, kind, length, error, start in TRANSFER.findall(
            "\n".join(lines)):
        equal(device, display.device.name)
        transfers.append((kind, int(length), int(error), bytes.fromhex(start)))


@on(BUSES)
@on([Board("s1d19600", bus, readable=True).small()
     for bus in ("spi4", "8080")])
def test_counters_and_trace_agree_with_the_wire(display):
    holds(display.stats(), state="off", transfers=0, initializations=0)
    with tracing(display) as transfers:
        for seed in 0, 1, 1:
            display.show(display.noise(seed))
    wire, stats = display.panel.counters(), display.stats()
    holds(stats, state="on", updates=1, initializations=1, faults=0,
          bus_errors=0, transfers=len(transfers),
          bytes=sum(length for _, length, _, _ in transfers))
    addresses = wire["messages"] * (display.board.bus == "i2c")
    equal(stats["bytes"], wire["bytes"] - addresses)
    if not display.board.parallel:
        equal(stats["transfers"], wire["messages"])
    equal(any(kind == "read" for kind, *_ in transfers),
          display.board.readable)


@on([MONO])
def test_the_trace_has_the_bytes_and_the_errors(display):
    black = Picture.flat(40, 24, (0, 0, 0))
    display.show(black)
    with tracing(display) as transfers:
        display.show(black.changed(Rect(7, 5, 1, 1)))
        display.panel.control("fail", 2)
        display.commit(black.negative())
    equal(transfers[:4], [("command", 2, 0, b"\x40\x87"),
                          ("data", 1, 0, b"\xdf"),
                          ("command", 1, 0, b"\x80"),
                          ("data", 40, -errno.EIO, bytes(32))])
    holds(display.stats(), state="lost", bus_errors=1, faults=1)
    log.expect("transfer failed")
    display.check(black.negative(), within=1)
    holds(display.stats(), state="on", initializations=2)
