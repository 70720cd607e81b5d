# SPDX-License-Identifier: GPL-2.0-only
"""Removal under a client's feet, sleep, and blanking."""

import concurrent.futures
import contextlib
import errno
import itertools
import os
import subprocess
import time

from sim.boards import TIANMA, drm, wait_until
from sim.boards.display import modprobe
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import (LADEN, LADEN_COLOUR, LADEN_MONO, LADEN_OLED,
                                 NO_RESET, SMALL, SWITCHED, laden)
from tests.shared.faults import (has_contrast, kill_bus, set_contrast,
                                 stays_silent)
from tests.shared.power import LATE, claims, is_lit, rmmod, suspend


def flip_until_gone(display, buffers):
    with fails_with(errno.ENODEV):
        for buffer in itertools.cycle(buffers):
            display.card.commit(buffer)
            buffer.map[0] ^= 0xff
            buffer.dirty()


def write_until_gone(display):
    with fails_with(errno.ENODEV):
        for picture in itertools.cycle((display.noise(), display.noise(1))):
            display.fbdev.draw(picture.negative())
            time.sleep(0.03)
            display.fbdev.write(picture)


@contextlib.contextmanager
def clients_draw(displays, through_fbdev):
    """The block must remove the displays. Their mappings outlive that."""
    jobs, maps = [], []
    for display in displays:
        maps.append(display.fbdev.map)
        if through_fbdev:
            display.fbdev.activate()
            jobs.append((write_until_gone, display))
        else:
            buffers = [display.show(display.noise(seed)) for seed in (0, 1)]
            maps += [buffer.map for buffer in buffers]
            jobs.append((flip_until_gone, display, buffers))

    # Only now, as the clients leave an emulated guest no time for the rest
    updates = {display: display.stats()["updates"] for display in displays}
    pool = concurrent.futures.ThreadPoolExecutor(len(displays))
    clients = [pool.submit(*job) for job in jobs]
    for display, before in updates.items():
        assert wait_until(lambda: display.stats()["updates"] > before, 30)
    time.sleep(0.1)
    yield
    for client in clients:
        client.result(timeout=30)
    for display in displays:
        is_lit(display, False)
        display.panel.clear()
    for memory in maps:
        memory[:] = bytes(len(memory))
    time.sleep(1)
    for display in displays:
        holds(display.panel.counters(), transfers=0)


@on(((board, "card") for board in SWITCHED + NO_RESET + [LADEN_COLOUR]),
    seconds=0.2)
@on(((board, "fbdev") for board in LADEN), seconds=0.2)
def test_unbind_while_a_client_draws(display, device):
    with clients_draw([display], device == "fbdev"):
        display.unbind()
    stays_silent(display)
    display.close()
    stays_silent(display)


@on(LADEN)
def test_unbind_in_the_middle_of_a_start(display):
    for delay in 0, 0.001, 0.03, 0.15:
        display.set("refresh_interval_ms", 10)
        display.commit(display.noise(),
                       flags=drm.ALLOW_MODESET | drm.NONBLOCK | drm.EVENT)
        time.sleep(delay)
        display.unbind()
        is_lit(display, False)
        display.close()
        stays_silent(display)
        display.bind()


@on([LADEN_MONO, LADEN_COLOUR])
def test_unbind_while_a_program_waits_for_vsync(display):
    def wait_until_gone(fbdev):
        with fails_with(errno.ENODEV):
            while True:
                fbdev.wait_for_vsync()

    with concurrent.futures.ThreadPoolExecutor() as pool:
        for step in range(8):
            display.fbdev.activate()
            client = pool.submit(wait_until_gone, display.fbdev)
            time.sleep(0.1 + step * 0.0017)
            display.unbind()
            client.result(timeout=1)
            display.close()
            display.bind()


@on([LADEN_MONO], alone=True)
@on([LADEN_MONO], stock="6.1", alone=True, seconds=5, exhaustive=True)
@on([LADEN_MONO], stock="7.3", alone=True, seconds=5, exhaustive=True)
def test_the_crc_file_outlasts_the_driver(display):
    display.show(display.noise())
    with display.card.crcs() as crc_at:
        crc_at(0)
        display.close()
        equal(rmmod(display.board.chip), 0)
        while users := os.listdir("/sys/module/glcd/holders"):
            assert 0 in map(rmmod, users), users
        time.sleep(1)
        assert rmmod("glcd"), "the core went while its file was open"
    assert wait_until(lambda: rmmod("glcd") == 0, 30), "the core stays in use"
    modprobe(display.board.chip)


@on([LADEN_MONO])
def test_unbind_ends_a_read_of_crcs_from_a_blank_panel(display):
    display.fbdev.activate()
    with (concurrent.futures.ThreadPoolExecutor() as pool,
          subprocess.Popen(["cat", display.debugfs / "crtc-0/crc/data"],
                           stdout=subprocess.PIPE,
                           stderr=subprocess.DEVNULL) as reader):
        try:
            assert reader.stdout.readline()
            display.fbdev.blank(True)
            time.sleep(1)
            pool.submit(display.unbind).result(timeout=5)
            reader.wait(timeout=5)
        finally:
            reader.kill()


def rmmod_under_clients(displays, through_fbdev):
    chips = [display.board.chip for display in displays]
    helpers = {display.board.spec.family for display in displays} - {None}
    with clients_draw(displays, through_fbdev):
        equal(rmmod(*chips, *(f"glcd_{name}" for name in (
            *helpers, "spi", "i2c", "parallel"))), 0)
    assert rmmod("glcd"), "the core went while its files were open"
    for display in displays:
        display.close()
    assert wait_until(lambda: rmmod("glcd") == 0, 30), "the core stays in use"
    for display in displays:
        holds(display.panel.counters(), transfers=0)
    modprobe(*chips)


@on([tuple(LADEN)], alone=True, seconds=2)
def test_rmmod_while_clients_draw(*displays):
    for through_fbdev in False, True:
        rmmod_under_clients(displays, through_fbdev)
        for display in displays:
            display.bind()
    for display in displays:
        display.show(display.noise())


# It can share a boot only with tests of these same chips
@on([tuple(LADEN)], stock="6.12", cpus=2, seconds=30)
def test_removal_races_with_clients(*displays):
    log.allow(LATE)
    for turn in range(6):
        through_fbdev = turn % 3 == 0
        if turn < 2:
            rmmod_under_clients(displays, through_fbdev)
        else:
            with clients_draw(displays, through_fbdev):
                for display in displays:
                    display.unbind()
        for display in displays:
            display.close()
            display.bind()


@on([LADEN_MONO], bind=False, seconds=3)
@on((board for board in LADEN if board != LADEN_MONO), bind=False, seconds=3,
    slow=True, exhaustive=True)
def test_200_binds_leak_nothing(display):
    before = claims()
    for cycle in range(200):
        display.bind()
        if cycle % 8 == 0:
            display.show(display.noise())
        elif cycle % 8 == 4:
            display.fbdev.activate()
            display.fbdev.draw(display.noise())
        display.unbind()
        display.close()
    time.sleep(1)
    equal(claims(), before)


def slept(display):
    """The panel was dark, and heard nothing, throughout the sleep."""
    trace = display.panel.trace()
    wake = next(index for index in range(1, len(trace))
                if trace[index].ns - trace[index - 1].ns > 4e9)
    wanted = {"display-off"}
    if display.board.backlight:
        wanted.add("backlight-off")
    if display.board.supply or display.board.tianma:
        wanted.add("power-off")
    before = {event.kind for event in trace[:wake]}
    equal({kind for kind in before if kind.endswith(("-on", "-off"))}, wanted)


@on([*zip(SWITCHED + NO_RESET + [LADEN_COLOUR]), TIANMA], seconds=0.2)
def test_suspend_and_resume(*displays):
    for display in displays:
        display.show(display.noise())
        set_contrast(display, 50)
        display.set("refresh_interval_ms", 3000)
        display.panel.clear()
    suspend()
    for display in displays:
        slept(display)
        is_lit(display, True)
        display.check(display.noise())
        has_contrast(display, 50)
        display.show(display.noise(1))


@on([(LADEN_MONO, LADEN_COLOUR, laden(SMALL["hd66766"]), LADEN_OLED)],
    seconds=2)
def test_resume_finds_each_display_as_it_was(unused, blanked, fbdev, failing):
    blanked.show(blanked.noise())
    blanked.card.dpms(False)
    blanked.panel.clear()
    picture = kill_bus(failing)
    fbdev.fbdev.draw(fbdev.noise())
    suspend()
    failing.panel.control("revive")

    for display in unused, blanked:
        is_lit(display, False)
        holds(display.panel.counters(), transfers=0)
    blanked.card.dpms(True)
    blanked.check(blanked.noise())
    fbdev.check(fbdev.noise(), fbdev.fbdev.form, within=1)
    failing.check(picture, within=3)


@on((board.but(supply=False) for board in SWITCHED), seconds=0.2)
def test_blanking_switches_the_backlight_off(display):
    fbdev = display.fbdev
    fbdev.activate()
    for seed in range(2):
        is_lit(display, True)
        fbdev.blank(True)
        fbdev.write(display.noise(seed))
        time.sleep(1)
        is_lit(display, False)
        fbdev.blank(False)
        display.check(display.noise(seed), fbdev.form, within=1)
