# SPDX-License-Identifier: GPL-2.0-only
"""Updates that follow the panel's frame pulse, and the spare RAM frame."""

import random
import time

from sim.boards import EVERY_BUS, Rect, at_every_depth
from tests import equal, holds, log, on
from tests.shared.boards import COLOUR, SMALL

PULSING = [board.small().but(te=True) for board in EVERY_BUS
           if "te" in board.spec.outputs]
ON_SPI = [board for board in PULSING if board.bus == "spi4"]
S1D19600 = SMALL["s1d19600"]
SPARE = [board.but(te=te) for te in (False, True) for board in
         [*at_every_depth([S1D19600]), S1D19600.but(bus="8080")]]
DEAD_LINE = "no pulse on te-gpios"
DOT = Rect(7, 5, 1, 1)


def period(display):
    return display.panel.state()["te_period_ns"] / 1e9


def two_buffers(display, *areas):
    """The first is on show. They differ in the areas, or everywhere."""
    first = display.noise()
    second = first.changed(*areas) if areas else first.negative()
    return display.show(first), display.card.buffer(second)


def flip_loop(display, buffers, count):
    return [display.card.page_flip(buffers[number % 2])
            for number in range(1, count + 1)]


def come_every(events, seconds):
    for early, late in zip(events, events[1:]):
        equal(late.sequence, early.sequence + 1)
        gap = late.seconds - early.seconds
        assert abs(gap - seconds) < 50e-6, f"{gap} s apart, not {seconds}"


@on(PULSING)
def test_vblank_is_the_pulse(display):
    display.show(display.noise())
    first = display.card.wait_vblank()
    display.panel.clear()
    events = [display.card.wait_vblank() for _ in range(20)]
    come_every([first, *events], period(display))
    holds(display.panel.counters(), te_pulses=20, bytes=0)


@on([COLOUR.but(te=True)])
def test_vblank_slows_down_with_the_panel_in_idle_mode(display):
    display.show(display.noise())
    display.set("idle_mode", 1)
    come_every([display.card.wait_vblank() for _ in range(5)], 1 / 50)


@on(PULSING)
def test_updates_start_on_the_pulse(display):
    buffers = two_buffers(display, DOT)
    for number in range(1, 7):
        time.sleep(period(display) * number / 7)
        display.panel.clear()
        display.card.commit(buffers[number % 2])
        delay = display.panel.counters()["te_to_ram_ns"]
        assert 0 <= delay < 200_000, f"RAM was written {delay} ns after it"


@on((board, change) for board in PULSING for change in ("dot", "all"))
def test_a_flip_loop_runs_at_the_panels_rate(display, change):
    buffers = two_buffers(display, *[DOT] * (change == "dot"))
    come_every(flip_loop(display, buffers, 8), period(display))
    come_every(flip_loop(display, buffers[:1] * 2, 4), period(display))
    display.check(display.noise())


@on((board, client) for board in ON_SPI for client in ("flips", "waits"))
def test_a_dead_line_gives_way_to_the_timer(display, client):
    buffers = two_buffers(display, DOT)

    def events(count):
        if client == "flips":
            return flip_loop(display, buffers, count)
        return [display.card.wait_vblank() for _ in range(count)]

    for _ in range(2):
        last = events(2)[-1]
        display.panel.control("te-cut")
        timed = events(8)
        assert timed[0].seconds - last.seconds < 0.1, (last, timed[0])
        come_every(timed, 1 / display.card.refresh_hz)

        display.panel.control("te-restore")
        events(2)
        come_every(events(4), period(display))
    log.expect(DEAD_LINE)
    display.check(display.noise())


@on(board.but(glass={"te-line": None}) for board in ON_SPI)
def test_a_line_that_never_pulses_warns_once(display):
    for _ in range(2):
        buffers = two_buffers(display, DOT)
        start = time.monotonic()
        events = flip_loop(display, buffers, 6)
        assert events[0].seconds - start < 0.1, (start, events[0])
        come_every(events, 1 / display.card.refresh_hz)
        display.card.disable()
    log.expect(DEAD_LINE)


@on(ON_SPI)
def test_pauses_and_resets_are_no_dead_line(display):
    buffers = two_buffers(display, DOT)
    time.sleep(6)
    display.card.dpms(False)
    display.panel.clear()
    time.sleep(1)
    holds(display.panel.counters(), te_pulses=0)
    display.card.dpms(True)

    log.allow("transfer failed")
    display.panel.control("fail", 1)
    events = flip_loop(display, buffers, 40)
    holds(display.stats(), state="on", faults=1)
    come_every(events[-4:], period(display))
    equal(log.find(DEAD_LINE), [])


@on(SPARE)
@on([S1D19600.but(size=(40, 160)), S1D19600.but(size=(40, 320), depth=2),
     S1D19600.but(size=(40, 320), depth=1, te=True),
     S1D19600.but(settings={"frame-rate-hz": 30}),
     S1D19600.but(size=(40, 320), depth=2, glass={"straps": "slow-clock"}),
     S1D19600.but(size=(40, 160), settings={"ac-drive": "interlace"})])
def test_large_updates_never_touch_the_frame_on_show(display):
    buffers = two_buffers(display)
    display.panel.clear()
    # The pauses put the flips at every phase of the chip's frame
    for number in range(1, 17):
        display.card.commit(buffers[number % 2])
        time.sleep(max(number - 6, 0) / 600)
        buffers[1 - number % 2].draw(display.noise(number))
    holds(display.panel.counters(), shown_ram_bytes=0)
    holds(display.stats(), frame_flips=16)
    display.check(display.noise(15))


@on(S1D19600.but(size=size, depth=depth, bus=bus, glass={"straps": straps})
    for size, depth, bus, straps in (
        ((40, 24), 4, "spi4", None), ((40, 160), 4, "spi4", None),
        ((40, 320), 2, "spi4", "slow-clock"), ((40, 320), 1, "8080", None),
        ((320, 160), 2, "spi4", "slow-clock")))
def test_with_no_pulse_flips_reach_the_rate_of_the_mode_or_bus(display):
    buffers = two_buffers(display)
    flip_loop(display, buffers, 2)
    display.panel.clear()
    start = time.monotonic()
    flip_loop(display, buffers, 16)
    taken = time.monotonic() - start
    counters = display.panel.counters()
    least = max(16 / display.card.refresh_hz, counters["bus_ns"] / 1e9)
    assert taken < 1.03 * least, (taken, least)
    holds(counters, shown_ram_bytes=0)
    holds(display.stats(), frame_flips=18)


@on([S1D19600])
def test_an_eighth_of_the_picture_is_large(display):
    picture = display.noise()
    display.show(picture)
    for width, flips in (19, 0), (20, 1):
        picture = picture.changed(Rect(0, 0, width, 6))
        display.show(picture)
        holds(display.stats(), frame_flips=flips)


@on([S1D19600.but(size=(40, 161))])
def test_with_no_spare_frame_updates_are_drawn_in_place(display):
    display.show(display.noise())
    display.show(display.noise(1))
    holds(display.stats(), updates=1, frame_flips=0)
    holds(display.panel.state(), shown_frame=0)


@on([(S1D19600.but(size=(40, 160)), S1D19600.but(size=(40, 162)))])
def test_small_updates_cost_the_same_with_a_spare_frame(*displays):
    def costs(display):
        for seed in range(3):
            picture = display.noise(seed)
            display.show(picture)
            for area in DOT, Rect(20, 40, 5, 7):
                display.panel.clear()
                picture = picture.changed(area)
                display.show(picture)
                yield display.panel.counters()["bytes"]

    with_spare, without = (list(costs(display)) for display in displays)
    equal(with_spare, without)
    holds(displays[0].stats(), frame_flips=2)


@on(SPARE, seconds=1)
def test_any_mix_of_updates_refreshes_and_faults_is_exact(display):
    chance = random.Random(str(display.board))
    picture = display.noise()
    buffer = display.show(picture)
    log.allow("transfer failed")
    for _ in range(40):
        trouble = chance.choice([None] * 6 + ["noise", "fault", "blank"])
        if trouble == "noise":
            display.panel.control("corrupt-ram")
            display.set("refresh_interval_ms", 50)
            time.sleep(0.09)
            display.set("refresh_interval_ms", 0)
        elif trouble == "fault":
            display.panel.control("fail", chance.randint(1, 8))
        elif trouble == "blank":
            display.card.dpms(False)
            display.card.dpms(True)

        width, height = chance.choice([(1, 1), (5, 7), (20, 16), (40, 24)])
        area = Rect(chance.randint(0, 40 - width),
                    chance.randint(0, 24 - height), width, height)
        picture = picture.changed(area)
        buffer.draw(picture)
        display.card.commit(buffer, damage=[area])
        display.panel.control("revive")
        display.check(picture, within=trouble == "fault")
    assert display.stats()["frame_flips"] > 8
