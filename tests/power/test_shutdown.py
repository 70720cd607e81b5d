# SPDX-License-Identifier: GPL-2.0-only
"""Reboot and power-off leave the panels off, unless they keep their picture.

Programs still run while the devices shut down, so one of them watches.
"""

import ctypes
import json
import os
import sys
import threading
import time
from pathlib import Path

from sim.boards import Display, device_tree, load_simulator
from tests import equal, holds, on
from tests.shared.boards import (CHIPS, COLOUR, LADEN, MONO, NO_RESET, SMALL,
                                 SWITCHED, switched)
from tests.shared.power import is_lit, suspend
from tools import kernels

KEPT = [board.but(node={"label": "kept"}) for board in SWITCHED]
# The first goes last, and its long discharge lets the others be seen
BOARDS = [SMALL["s1d19600"], *map(switched, CHIPS), *LADEN, *NO_RESET[::3],
          *KEPT[::6]]
# The argument of reboot(2), and the kernel's last words
ENDS = {"reboot": (0x01234567, "Restarting system"),
        "poweroff": (0x4321fedc, "Power down")}


@on(ENDS, host=True, seconds=5)
def test_panels_end_dark(command):
    # User-Mode Linux does come up again after a reboot
    run = kernels.boot(
        kernels.build_modules(kernels.uml_kernel(), sim=True),
        f'test -e "$RESULTS/seen" || python3 -Sm {__name__} {command}',
        kernels.BUILD / "tests" / command, nodes=device_tree(BOARDS),
        packages=["python3"])
    equal(run.warnings, [])
    assert ENDS[command][1] in run.log
    seen = (run.results / "seen").read_text().splitlines()
    first, last = json.loads(seen[0]), json.loads(seen[-1])
    for board, before, after in zip(BOARDS, first, last, strict=True):
        holds(before, display_on=1, backlight=board.backlight)
        if board in KEPT:
            equal(after, before)
        else:
            holds(after, display_on=0, backlight=0, powered=not board.supply,
                  breaches=[])


@on(KEPT)
def test_a_kept_picture_outlasts_the_driver(display):
    equal(display.get("keep_picture"), "0")
    display.show(display.noise())
    state = display.panel.state()
    display.set("keep_picture", 1)
    display.set("refresh_interval_ms", 100)
    display.panel.clear()
    display.unbind()
    display.close()
    time.sleep(1)
    display.bind()
    time.sleep(1)
    display.check(display.noise())
    equal(display.panel.state(), state)
    holds(display.panel.counters(), wire_bits=0, hard_resets=0)

    display.show(display.noise(1))
    display.unbind()
    holds(display.panel.state(), display_on=0, backlight=0, powered=0)


@on((COLOUR.but(size=None), draw, lit) for draw in ("write", "draw")
    for lit in (False, True))
def test_the_picture_that_is_kept_is_the_last_one_drawn(display, draw, lit):
    display.set("keep_picture", 1)
    if lit:
        display.fbdev.activate()
    for seed in range(2):
        getattr(display.fbdev, draw)(display.noise(seed))
        time.sleep(0.001)
    display.unbind()
    display.check(display.noise(1))


@on((board, how) for board in (MONO, MONO.but(reset=False), *LADEN)
    for how in ("blank", "suspend", "unbind"))
def test_a_kept_panel_can_be_switched_off_after_a_rebind(display, how):
    display.show(display.noise())
    display.set("keep_picture", 1)
    display.rebind()
    is_lit(display, True)
    {"blank": lambda: display.fbdev.blank(True), "suspend": suspend,
     "unbind": display.unbind}[how]()
    is_lit(display, False)


def watch(command):
    load_simulator(BOARDS)
    displays = list(map(Display, BOARDS, range(len(BOARDS))))
    for display in displays:
        display.bind()
        display.show(display.noise())
        display.set("keep_picture", int(display.board in KEPT))
    with Path(os.environ["RESULTS"], "seen").open("w") as seen:
        for turn in range(1000):
            states = [each.panel.state() | {"breaches": each.panel.breaches()}
                      for each in displays]
            print(json.dumps(states), file=seen, flush=True)
            os.fsync(seen.fileno())
            if turn == 0:
                threading.Thread(target=ctypes.CDLL(None).reboot,
                                 args=ENDS[command][:1]).start()
            time.sleep(0.1)


if __name__ == "__main__":
    watch(sys.argv[1])
