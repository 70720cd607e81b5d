# SPDX-License-Identifier: GPL-2.0-only
"""Probe unwinds from the failure of each allocation in it.

How fail-nth counts differs from kernel to kernel. So the count is only
guessed, from the last one that was tried, and the trace tells what it hit.
"""

import collections
import contextlib
import errno
import itertools
import os
import re
import time
from pathlib import Path
from typing import NamedTuple

from sim.boards import Board
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import LADEN, LADEN_COLOUR, LADEN_MONO, LADEN_OLED
from tests.shared.power import PROBE_FAILED, claims

FAILSLAB = Path("/sys/kernel/debug/failslab")
FAIL_PAGE_ALLOC = Path("/sys/kernel/debug/fail_page_alloc")
TRACE = Path("/sys/kernel/tracing")

BYSTANDER = Board("tls8204", "spi4")
ALONE = {"bind": False, "alone": True}
LARGEST_SLAB = 8192
# The kernel's own error paths are broken here, whatever the driver
KERNEL_FAULTS = {
    "desc_set_label",  # the GPIO stays busy
    "gpiod_request_commit",  # the same, inlined
    "gpiod_get_array",  # the first GPIO stays claimed
    "drm_sysfs_minor_alloc",  # an error pointer is freed
}
# The same goes for all that this calls, so the sweep ends before it
REGISTRATION = "drm_dev_register"
WANDERER = "radix_tree_node_alloc"  # comes at another place in each probe
MARGIN = 2  # of allocations, since a guess may miss


class Allocation(NamedTuple):
    site: str
    turn: int  # among those of its site


class Event(NamedTuple):
    allocation: Allocation
    refused: bool
    stack: str


def traced_bind(display, failing=0):
    """Returns the slab allocations of a probe."""
    driver = display.device.parent.parent / "drivers" / display.board.chip
    name = display.device.name.encode()
    (TRACE / "trace").write_text("")
    with (open(driver / "bind", "wb", buffering=0) as bind,
          open("/proc/thread-self/fail-nth", "wb", buffering=0) as countdown,
          open(TRACE / "tracing_on", "wb", buffering=0) as tracing):
        tracing.write(b"1")
        countdown.write(b"%d" % failing)
        with contextlib.suppress(OSError):
            bind.write(name)
        countdown.write(b"0")
        tracing.write(b"0")
    turns = collections.defaultdict(itertools.count)
    return [Event(Allocation(site, next(turns[site])), not int(at, 16), stack)
            for site, at, size, stack in re.findall(
                r"call_site=(\w+).* ptr=(\w+) .*bytes_req=(\d+).*\n"
                r"(?:.*<stack trace>\n((?: => .*\n)*))?",
                (TRACE / "trace").read_text()) if int(size) <= LARGEST_SLAB]


class Sweep:
    def __init__(self, display):
        self.display = display
        (TRACE / "options/stacktrace").write_text("1")
        for _ in range(2):  # the first also fills caches
            trace = traced_bind(display)
            display.unbind()
        (TRACE / "options/stacktrace").write_text("0")

        self.places = {event.allocation: place
                       for place, event in enumerate(trace)
                       if "=> kmemleak_alloc" not in event.stack
                       and event.allocation.site != WANDERER}
        self.end = next(place for place, event in enumerate(trace)
                        if f"=> {REGISTRATION}" in event.stack)
        self.offset = 0  # of a count from its place, when last seen
        self.fatal = {}  # for each that has failed, whether probe did

    def targets(self):
        sites = [allocation.site for allocation in self.places]
        return [allocation for index, allocation in enumerate(self.places)
                if self.places[allocation] < self.end
                and not KERNEL_FAULTS & {
                    *sites[max(index - MARGIN, 0):index + MARGIN]}]

    def attempt(self, nth):
        failed = [event.allocation for event in traced_bind(self.display, nth)
                  if event.refused and event.allocation in self.places]
        assert not log.has_splat(), f"in {failed}"
        for allocation in failed:
            self.fatal[allocation] = not self.display.bound
            self.offset = nth - self.places[allocation]
        if self.display.bound:
            self.display.unbind()

    def fail(self, allocation):
        # A cache that grows shifts the count, so a guess is worth repeating
        for nudge in 0, 0, -1, 0, 1, -2, 0, 2, -3, 0, 3, 0:
            if allocation not in self.fatal:
                nth = self.places[allocation] + self.offset + nudge
                self.attempt(max(nth, 1))


@on(((board, BYSTANDER) for board in LADEN
     if board not in (LADEN_OLED, LADEN_MONO, LADEN_COLOUR)), seconds=8,
    slow=True, exhaustive=True, **ALONE)
@on([(LADEN_MONO, BYSTANDER), (LADEN_COLOUR, BYSTANDER)], seconds=8, slow=True,
    **ALONE)
@on([(LADEN_OLED, BYSTANDER)], seconds=8, **ALONE)
def test_each_one_fails(display, other):
    other.bind()  # so that DRM sets up nothing for all its devices
    (FAILSLAB / "ignore-gfp-wait").write_text("N")
    (FAILSLAB / "verbose").write_text("0")
    (FAIL_PAGE_ALLOC / "min-order").write_text("11")  # so fail-nth skips them
    (TRACE / "options/hash-ptr").write_text("0")
    for event in "kmalloc", "kmem_cache_alloc":
        event = TRACE / "events/kmem" / event
        (event / "filter").write_text(f"common_pid == {os.getpid()}")
        (event / "enable").write_text("1")
    log.allow("")  # each subsystem has its own words; splats still count
    before = claims()

    sweep = Sweep(display)
    targets = sweep.targets()
    for allocation in targets:
        sweep.fail(allocation)
    missed = [each for each in targets if each not in sweep.fatal]
    assert len(missed) < len(targets) / 20, missed
    own = {each for each in targets if each.site.startswith("glcd_")}
    assert own, targets
    equal([each for each in own if not sweep.fatal.get(each)], [])

    time.sleep(1)
    equal(claims(), before)
    holds(display.panel.counters(), wire_bits=0)
    display.bind()
    display.show(display.noise())


@on([(Board("tls8103", "spi4"), BYSTANDER)], **ALONE)
@on(((Board(*name.split()), BYSTANDER) for name in (
    "tls8103 spi9", "hd66766 spi8", "s1d19600 spi4")), exhaustive=True,
    **ALONE)
def test_the_transfer_buffer_cannot_be_had(display, other):
    """It is probe's one allocation of 16 pages, which no slab serves."""
    other.bind()
    log.allow(PROBE_FAILED)
    before = claims()
    for name, value in {"min-order": 4, "ignore-gfp-wait": "N", "verbose": 0,
                        "times": 1, "probability": 100}.items():
        (FAIL_PAGE_ALLOC / name).write_text(str(value))
    with fails_with(errno.ENOMEM):
        display.bind()
    equal(claims(), before)
    holds(display.panel.counters(), wire_bits=0)
    display.bind()
    display.show(display.noise())
