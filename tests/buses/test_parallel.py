# SPDX-License-Identifier: GPL-2.0-only
"""Parallel buses on GPIO chips of every temper."""

import dataclasses

from sim.boards import EVERY_BUS, Board, Line, Picture, Rect, gpios, pi
from tests import equal, on
from tests.shared.boards import COLOUR, PARALLEL
from tests.shared.overlays import PINS, SMALL, line_for
from tools.bench import probes

TLS8103 = COLOUR.but(bus="8080")
TOGETHER = {"set-multiple": True, "call-ns": 200}

# The time that a link takes to wake is a guess; the paces are those of the
# Pi's own kernel, and of mainline.
PI_5 = OWN_KERNEL, MAINLINE = [{"posted-ns": 20_000, "pace-ns": pace}
                               for pace in (200, 25)]


def on_pins(board, *pins):
    return board.but(node={"data-gpios": gpios(*pins)},
                     glass={"data-lines": pins})


# gpiolib offers its bitmap for any list that starts with line 0.
@on(on_pins(TLS8103, *pins).but(gpio=TOGETHER)
    for pins in (range(1, 9), (0, *range(7, 0, -1)), (*range(7), 9)))
def test_one_call_for_the_data_with_set_multiple(display):
    counters = probes.gpio(display)
    words = counters["words"]
    assert 0.7 * words < counters["set_multiple_calls"] <= words, counters
    assert counters["set_calls"] < 2 * words + words / 4, counters


@on((board.but(gpio={"call-ns": 300, "uneven": True}, readable=True)
     for board in PARALLEL), seconds=0.2)
def test_writes_that_act_early_or_late_in_their_call(display):
    display.show(display.noise())
    display.show(display.noise(1))


@on([TLS8103], seconds=0.2)
def test_a_long_frame_offers_to_reschedule_now_and_then(display):
    counters = probes.gpio(display)  # on the virtual clock, these are counts
    assert 1000 < counters["longest_busy_ns"] < counters["bus_ns"] / 10


@on([TLS8103.but(settings={"write-cycle-ns": 50_000})], seconds=0.2)
def test_a_slow_row_offers_to_reschedule(display):
    # A task that wakes just after an offer hides it, but not in every frame
    busy_ns = min(probes.gpio(display)["longest_busy_ns"] for _ in range(3))
    assert busy_ns <= 250_000, busy_ns


@on([TLS8103.but(node={"wr-gpios": gpios(Line.WRITE, flags=7)})])
def test_an_open_drain_strobe_is_never_driven_high(display):
    display.show(display.noise())
    equal(display.panel.gpio.lines()[Line.WRITE], "h")
    assert (display.panel.gpio.counters()["direction_calls"]
            >= 2 * display.panel.counters()["words"])


# Two changes, with so many background pixels between them
@on([(TLS8103, 2, 1), (TLS8103, 3, 2),
     (TLS8103.but(gpio={"call-ns": 1000}), 6, 1),
     (TLS8103.but(gpio={"call-ns": 1000}), 10, 2)], seconds=0.2)
def test_the_planner_knows_what_gpio_calls_cost(display, gap, windows):
    black = Picture.flat(*display.board.mode_size, (0, 0, 0))
    display.show(black)
    display.panel.clear()
    display.show(black.changed(Rect(1, 9, 1, 1), Rect(2 + gap, 9, 1, 1)))
    equal(display.panel.counters()["ram_bytes"],
          4 if windows == 2 else 2 * (2 + gap))


@dataclasses.dataclass(frozen=True)
class Pi5(pi.Wiring):
    """Its GPIO chip is on PCIe, and the tree may fail to say so."""

    told: bool = True

    def __call__(self, boards, number):
        gpio = "".join(f"{name} = <{value}>;"
                       for name, value in boards[0].gpio.items())
        text = super().__call__(boards, number)
        assert text.count("gpio-controller") == 1, text
        text = text.replace("gpio-controller", f"{gpio} gpio-controller")
        head, brace, rest = text.partition("{")
        return head + brace + 'device_type = "pci";' * self.told + rest


def on_a_pi_5(board, gpio, **more):
    return board.small().but(gpio=gpio, tree=Pi5(
        f"{line_for(board)},{SMALL}", (PINS[board.bus],), **more))


@on((on_a_pi_5(board, MAINLINE) for board in EVERY_BUS
     if board.parallel or board.bus == "spi4" or board.bus_spec.start_byte),
    seconds=0.2)
@on(on_a_pi_5(board, OWN_KERNEL) for board in PARALLEL
    if board.chip == "hd66766")
def test_the_overlays_meet_every_time_with_posted_writes(display):
    for seed in range(2):
        display.show(display.noise(seed))
        display.card.disable()


@on(on_a_pi_5(Board("hd66766", "8080"), gpio, told=False) for gpio in PI_5)
def test_posted_writes_shorten_strobes_that_are_not_read_back(display):
    display.commit(display.noise())
    display.unbind()
    assert any("strobe" in breach for breach in display.panel.take_breaches())
