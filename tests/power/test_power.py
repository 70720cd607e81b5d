# SPDX-License-Identifier: GPL-2.0-only
"""Power-up and power-down. The models check their order and their waits."""

import time
from pathlib import Path

from sim.boards import Board, Display, Line, drm
from tests import equal, holds, log, on
from tests.shared.boards import NO_RESET, SMALL, SWITCHED, switched
from tests.shared.power import is_lit


@on(board.but(unswitched_supply=True) for board in NO_RESET if board.parallel)
def test_lines_stay_driven_on_a_supply_without_a_switch(display):
    def drives_the_bus():
        lines = display.panel.gpio.lines()
        assert lines[:8].isdigit(), lines
        equal(lines[Line.CS], "1")

    drives_the_bus()
    display.show(display.noise())
    display.card.dpms(False)
    drives_the_bus()


@on(SWITCHED)
@on(NO_RESET)
@on(board.but(supply=True) for board in NO_RESET)
def test_off_and_on_again(display):
    time.sleep(1)
    is_lit(display, False)
    display.show(display.noise())
    is_lit(display, True)

    display.card.dpms(False)
    is_lit(display, False)
    holds(display.panel.state(),
          in_reset=display.board.reset and display.board.supply)
    if display.board.supply:
        lines = display.panel.gpio.lines()
        assert "1" not in lines, lines
    display.card.dpms(True)
    is_lit(display, True)
    display.check(display.noise())

    display.card.disable()
    display.show(display.noise(1))
    holds(display.panel.counters(), display_ons=3, display_offs=2)
    display.unbind()
    is_lit(display, False)

    display.close()
    display.bind()
    display.show(display.noise(2))


ONE_OF_EACH = [Board(*name.split()).small() for name in (
    "s1d19600 spi4", "hd66766 8080", "ssd1301 i2c")]


@on([(*ONE_OF_EACH, *(board.but(supply=True, boot_on=True)
                      for board in ONE_OF_EACH))], bind=False, alone=True)
def test_probe_leaves_the_chip_as_it_is(*displays):
    for display in displays:
        display.panel.clear()
        display.bind()
    time.sleep(60)  # the regulator core cuts unused supplies after 30 s
    for display in displays:
        equal(display.panel.trace(), [])
        equal(display.panel.gpio.lines()[Line.RESET], "1")
        display.show(display.noise())
        display.card.dpms(False)
        is_lit(display, False)


@on(board.but(supply=True) for board in ONE_OF_EACH)
def test_a_supply_that_is_forced_off_is_not_fed_by_the_lines(display):
    log.allow(r"failed \((-108|-ESHUTDOWN)\)")
    display.show(display.noise())
    display.commit(display.noise(1), flags=drm.NONBLOCK | drm.EVENT)
    time.sleep(0.0005)
    Path("/sys/module/glcd_sim/parameters/force_off").write_text(
        display.panel.path.name.replace("panel", "supply"))
    display.card.event()
    display.commit(display.noise(2))
    time.sleep(5)
    assert "1" not in display.panel.gpio.lines()
    for breach in display.panel.take_breaches():  # there was no time for that
        assert breach.endswith("before the panel was discharged"), breach
    display.card.dpms(False)
    display.card.dpms(True)
    display.check(display.noise(2))


def remove_with_its_host(display):
    """As when an overlay is removed and applied again."""
    host = display.device.resolve().parents[2]
    driver = (host / "driver").resolve()
    (driver / "unbind").write_text(host.name)
    (driver / "bind").write_text(host.name)


@on([(switched(SMALL["tls8204"]), Display.unbind)])
@on([(switched(SMALL["tls8204"]).but(bitbang=True), remove_with_its_host)],
    alone=True)
def test_a_kept_supply_is_handed_from_one_binding_to_the_next(display, remove):
    display.show(display.noise())
    for _ in range(4):
        display.set("keep_picture", 1)
        remove(display)
        display.close()
        display.bind()
    equal(log.find("already present"), [])
    display.check(display.noise())
    display.show(display.noise(1))
    display.unbind()
    holds(display.panel.state(), powered=0)
    if display.board.bitbang:  # no driver can lower the host's chip select
        for breach in display.panel.take_breaches():
            assert f"line {Line.CS:d} driven high" in breach, breach
