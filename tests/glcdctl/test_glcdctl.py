# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl's command line, and list and show on simulated panels."""

import contextlib
import errno
import itertools
import json
import os
import re
import subprocess
import time
from pathlib import Path

from sim.boards import EVERY_CHIP, Board, Picture, Rect, pi
from sim.boards.board import at_every_depth
from sim.boards.display import modprobe
from sim.boards.simulator import write_once
from tests import equal, fails_with, holds, log, on
from tests.shared import glcdctl
from tests.shared.boards import MONO
from tests.shared.glcdctl import ARM64, GUEST, at_depth, refuses, succeeds
from tests.shared.overlays import PINS
from tools import kernels
from tools.records import CHIPS

OLED = Board("ssd1301", "i2c").small()
WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def listed(*arguments):
    display, = json.loads(succeeds("list", "--json", "-d", *arguments))
    return display


def show(display, picture, *options):
    succeeds("show", *options, "-", stdin=picture.ppm())
    time.sleep(0.1)
    return display.panel.glass()


@contextlib.contextmanager
def without_debugfs(display):
    """As it is for a user who is not root."""
    subprocess.run(["mount", "-t", "tmpfs", "none", display.debugfs],
                   check=True)
    try:
        yield
    finally:
        subprocess.run(["umount", display.debugfs], check=True)


def test_with_no_display():
    equal(succeeds("list", "--json"), "[]\n")
    for command in "list", "show":
        refuses("there is no display: add its overlay", command)


@on([(Board("tls8204", "spi4"), OLED.but(rotation=90, icon_row=True),
      Board("hd66766", "6800x16").small(),
      Board("s1d19600", "8080", depth=2).small())], **GUEST)
def test_list_describes_and_touches_nothing(*displays):
    displays[1].fbdev.activate()
    lines = [line.split() for line in succeeds("list").splitlines()]
    for display, bus in zip(displays, ("spi", "i2c", "6800x16", "8080")):
        board, lit = display.board, display is displays[1]
        width, height = board.mode_size
        assert [board.chip, bus, display.device.name, f"{width}x{height}",
                str(board.bits), "bpp", display.card_path.name,
                display.fbdev_path.name, "on" if lit else "off"] in lines
        equal(bool(display.panel.counters()["bytes"]), lit)
    equal(listed(display.card_path), {
        "chip": "s1d19600", "bus": "8080", "device": display.device.name,
        "width": 40, "height": 24, "depth": 2, "card": str(display.card_path),
        "fbdev": str(display.fbdev_path), "state": "off", "problem": None})


@on([(MONO, OLED)], **GUEST)
def test_choosing_a_display(mono, oled):
    refuses(f"2 displays.*-d: {mono.device.name}, {oled.device.name}", "show")
    refuses('no display "card99"', "show", "-d", "card99")
    for seed, name in enumerate(("SSD1301", oled.device.name,
                                 oled.card_path.name, oled.fbdev_path)):
        picture = at_depth(oled.noise(seed), OLED)
        equal(show(oled, picture, "-d", name), picture)
    holds(mono.panel.counters(), bytes=0)


@on([MONO.but(settings={"bias-ratio": 99})], bind=False, **GUEST)
@on([MONO.but(settings={"bias-ratio": 99})], bind=False, **ARM64)
def test_list_names_the_property_that_probe_refused(display):
    with fails_with(errno.EINVAL):
        display.bind()
    log.allow("bias-ratio|probe with driver")
    entry = listed(display.device.name)
    holds(entry, state="unbound", card=None, width=None)
    assert "teralane,bias-ratio is 99" in entry["problem"], entry
    refuses("not bound: .*bias-ratio is 99", "show", "-d", display.device.name)


@on([MONO.but(supply=True)], bind=False, **GUEST)
def test_list_says_that_probe_waits(display):
    name = "supply" + display.panel.path.name.removeprefix("panel")
    driver = Path("/sys/bus/platform/devices", name, "driver").resolve()
    (driver / "unbind").write_text(name)
    try:
        with fails_with(errno.EINVAL):
            display.set("subsystem/drivers_probe", display.device.name)
        problem = listed(display.device.name)["problem"]
    finally:
        (driver / "bind").write_text(name)
    assert re.match(r"probe waits .*\(.*supply.*\): load", problem), problem


@on([(MONO.but(node={"buswidth": 8}), "fb_tls8204", "blacklist fb_tls8204"),
     (MONO, "spidev", "spidev has taken it")], bind=False, **GUEST)
def test_list_names_the_driver_in_the_way(display, driver, advice):
    log.allow("staging|fb_tls8204|SPI driver")
    modprobe(driver)
    display.set("driver_override", driver)
    write_once(Path("/sys/bus/spi/drivers", driver, "bind"),
               display.device.name)
    display.panel.take_breaches()  # fbtft's
    assert advice in listed(display.device.name)["problem"]


class WithStrayNodes(pi.Wiring):
    def __call__(self, boards, number):
        return super().__call__(boards, number) + """
            spi-off { status = "disabled";
                lcd-a@0 { compatible = "nxp,pcd8544"; reg = <0>; }; };
            spi-taken { spidev@0 { reg = <0>; };
                lcd-b@0 { compatible = "nxp,pcd8544"; reg = <0>; };
                lcd-c@1 { compatible = "nxp,pcd8544"; status = "disabled"; };
            };"""


@on([MONO.but(tree=WithStrayNodes("tls8204", (PINS["spi4"],)))], **GUEST)
def test_list_explains_nodes_that_are_no_device(display):
    output = succeeds("list")
    assert "its host spi-off is disabled" in output, output
    assert "spidev@0 has the same chip select" in output, output
    assert "lcd-c" not in output, output


@on([MONO], **GUEST)
@on([MONO], **ARM64)
def test_a_program_that_holds_the_card_is_named(display):
    display.show(display.noise())
    display.panel.clear()
    holder = rf"python3 \(process {os.getpid()}\) holds card"
    refuses(holder, "show")
    with without_debugfs(display):
        refuses(holder, "show")
    assert f"process {os.getpid()}" in listed(display.device.name)["problem"]
    holds(display.panel.counters(), bytes=0)


@on([(MONO, OLED)], **ARM64)
def test_list_says_where_the_console_is(first, second):
    problem = listed(first.device.name)["problem"]
    assert "console (tty1)" in problem and "fbcon=map:9" in problem, problem
    holds(listed(second.device.name), problem=None)
    switch = Path(re.search(r"write 0 to (\S+),", problem)[1])
    switch.write_text("0")
    try:
        holds(listed(first.device.name), problem=None)
    finally:
        switch.write_text("1")


def test_list_knows_every_compatible_before_it_binds():
    table = (glcdctl.build().parent / "glcdctl-objects/compatibles.h"
             ).read_text()
    for name, chip in CHIPS.items():
        assert f'{{ "{chip.compatible}", "{name}" }}' in table, name


@on([MONO], **GUEST)
def test_bad_input_leaves_the_display_alone(display):
    refuses("cut short", "show", "-", stdin=display.noise().ppm()[:-1])
    refuses("No such file", "show", "/none.png")
    refuses("needs a terminal", "tune")
    time.sleep(1)
    holds(display.panel.counters(), bytes=0)


@on(at_every_depth(board.small() for board in EVERY_CHIP), **GUEST)
@on([Board("tls8103", "spi4", depth=8, rotation=90).small()], **ARM64)
def test_a_picture_of_the_panels_depth_is_exact_and_stays(display):
    picture = at_depth(display.noise(), display.board)
    succeeds("show", "-", stdin=picture.ppm())
    time.sleep(1)
    display.check(picture)


@on([MONO], **GUEST)
def test_show_lights_a_blanked_panel(display):
    display.fbdev.double()
    display.fbdev.activate()
    display.fbdev.pan(24)
    display.fbdev.blank(True)
    picture = at_depth(display.noise(), MONO)
    equal(show(display, picture), picture)


@on([MONO.but(rotation=90, icon_row=True)], bind=False, **GUEST)
def test_show_without_an_fbdev(display):
    """With no debugfs either, only the card knows the size."""
    glcdctl.bind(display, with_fbdev=False)
    holds(listed(display.device.name), fbdev=None, width=25, height=40)
    picture = at_depth(display.noise(), MONO)
    with without_debugfs(display):
        show(display, picture)
    display.check(picture)


@on([MONO, Board("ssd1852", "spi4").small(),
     Board("tls8103", "spi4", depth=8, bgr=True, glass={"bgr": True}).small()],
    **GUEST)
def test_dithering_keeps_the_tone(display):
    flat = Picture.flat(40, 24, (110, 110, 110))
    for channel in show(display, flat).channels():
        assert abs(sum(channel) / len(channel) - 110) < 3, sum(channel) / 960
    show(display, flat, "--no-dither")
    display.check(flat)


@on([(MONO, WHITE), (OLED, BLACK)], **GUEST)
def test_a_picture_is_centred_on_blank_glass(display, blank):
    square = Picture.flat(100, 100, blank).negative()
    equal(show(display, square), Picture.flat(40, 24, blank).pasted(
        square.cropped(Rect(0, 0, 24, 24)), 8, 0))
    strip = square.cropped(Rect(0, 0, 40, 10))
    equal(show(display, strip),
          Picture.flat(40, 24, blank).pasted(strip, 0, 7))


def lengths_of_lines(picture, ink):
    """How many marks stand side by side in each line of text."""
    def runs(items):
        return [list(run) for inked, run in itertools.groupby(items, any)
                if inked]

    rows = ([picture.pixel(x, y) == ink for x in range(picture.width)]
            for y in range(picture.height))
    return [len(runs(zip(*line))) for line in runs(rows)]


@on([Board("pcd8544", "spi4"), Board("ssd1301", "spi4", size=(96, 39)),
     Board("tls8103", "spi4", size=(97, 65))], **GUEST)
@on([Board("ssd1852", "spi4")], **ARM64)
def test_the_sample_gives_away_what_is_wrong(display):
    succeeds("show")
    glass = display.panel.glass()
    ink = WHITE if display.board.chip == "ssd1301" else BLACK
    inside = glass.cropped(Rect(1, 1, glass.width - 2, glass.height - 2))
    equal(glass, Picture.flat(*glass.size, ink).pasted(inside, 1, 1))
    equal([corner.pixel(0, 0) == ink for corner in (
        inside, inside.flipped_x(), inside.flipped_y())], [True, False, False])
    text = glass.cropped(Rect(10, 2, glass.width - 12, glass.height - 4))
    equal(lengths_of_lines(text, ink)[:2],
          [len(display.board.chip), len(f"{glass.width}x{glass.height}")])
    if display.board.spec.colour:
        columns = [{glass.pixel(x, y) for y in range(glass.height)}
                   for x in range(glass.width)]
        equal(list(dict.fromkeys(colour for column in columns
                                 for colour in column
                                 if {*colour} == {0, 255})),
              [(255, 0, 0), (0, 255, 0), (0, 0, 255)])


@on([OLED], **GUEST)
def test_show_reports_what_hides_the_picture(display):
    display.set(display.debugfs / "test_card", 1)
    assert "warning: the test card hides" in glcdctl.run("show").errors
    assert "the test card hides" in listed(display.device.name)["problem"]
    display.set(display.debugfs / "test_card", 0)
    succeeds("off")

    log.allow("transfer failed|power-down failed")
    display.panel.control("dead")
    refuses("does not respond", "show")
    holds(listed(display.device.name), state="lost")


@on([MONO], **GUEST)
def test_list_needs_no_root(display):
    display.fbdev.activate()
    for blank, state in (False, "on"), (True, "off"):
        display.fbdev.blank(blank)
        entry, = json.loads(succeeds("list", "-j", "-d", display.device.name,
                                     user=True))
        holds(entry, width=40, depth=1, state=state, problem=None)


def test_the_manual_page_has_all_that_help_has():
    page = (kernels.ROOT / "tools/glcdctl/glcdctl.1").read_text()
    usage = succeeds("--help")
    for command in re.findall(r"^glcdctl (\w+)", usage, re.M):
        assert re.search(rf"\n\.SS .*\b{command}\b", page), command
    for option in re.findall(r"--[\w-]+", usage):
        assert option.replace("-", "\\-") in page, option


def test_the_version_is_the_drivers():
    version = succeeds("--version").removeprefix("glcdctl ").strip()
    assert f'PACKAGE_VERSION="{version}"' in (
        kernels.ROOT / "dkms.conf").read_text()


def test_the_command_line():
    for cause, *arguments in [
            ("command is missing",), ('no command "paint"', "paint"),
            ("usage: glcdctl list", "list", "x"), ("--colour", "--colour"),
            ("usage: glcdctl show", "show", "a", "b"),
            ("usage: glcdctl tune", "tune", "--json"),
            ("usage: glcdctl set", "set", "contrast"),
            ("usage: glcdctl screenshot", "screenshot"),
            ("usage: glcdctl clear", "clear", "--loop"),
            ("requires an argument", "show", "-d")]:
        refuses(cause, *arguments, status=2)
