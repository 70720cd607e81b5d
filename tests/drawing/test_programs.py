# SPDX-License-Identifier: GPL-2.0-only
"""Other people's programs, run as the manual says and judged by the glass."""

import re
import signal
import subprocess
import time

from sim.boards import EVERY_CHIP, Rect, expected_glass
from tests import equal, holds, on
from tests.shared.boards import BUSES, CHIPS, COLOUR, MONO
from tests.shared.drawing import CONSOLE, PLAIN, PLAIN_SIZE
from tests.shared.manual import command, run, running, scratch

PACKAGES = ("fbset", "libdrm-tests")
INTERFACES = {
    "legacy": "-s {connector}:{size}",
    "atomic": "-a -s {connector}@{crtc}:{size} -P {plane}@{crtc}:{size}"}
# Of modetest's patterns
FIRST_BAR, GREY = (192, 192, 192), (0x77, 0x77, 0x77)


def chips(*names):
    return [board for board in CHIPS if board.chip in names]


def modetest(display, interface):
    card = display.card
    card.drop_master()
    return f"modetest -M {display.board.chip} " + INTERFACES[interface].format(
        connector=card.connector, crtc=card.crtc, plane=card.plane,
        size="{}x{}".format(*card.size))


def shows_scanout(display):
    """Returns the first pixel of what the program has drawn."""
    picture = display.card.scanout()
    display.check(picture)
    return picture.pixel(0, 0)


def reported_hz(program):
    """The second figure, since the first includes the start."""
    lines = (line for line in program.stderr if line.startswith("freq:"))
    next(lines)
    return round(float(re.findall(r"[\d.]+", next(lines))[0]))


@on(CHIPS, packages=PACKAGES)
def test_modetest_lists_the_mode(display):
    listing = run(f"modetest -M {display.board.chip} -c -p")
    card = display.card
    for row in (rf"^{card.connector}\t.*\tconnected\t",
                rf"^  #0 40x24 {card.refresh_hz:.2f} ", rf"^{card.crtc}\t",
                rf"^{card.plane}\t", "^  formats: XR24 AR24 RG16"):
        assert re.search(row, listing, re.MULTILINE), f"no {row}:\n{listing}"


@on(((board, interface) for board in CHIPS for interface in INTERFACES),
    packages=PACKAGES)
@on(((board.but(te=True), "legacy") for board in chips("tls8103", "s1d19600")),
    packages=PACKAGES)
def test_modetest_vsync(display, interface):
    # The atomic test flips to new buffers with the same bars
    unseen = {FIRST_BAR, GREY} if interface == "legacy" else {FIRST_BAR}
    with running(modetest(display, interface) + " -v",
                 subprocess.PIPE) as program:
        rate, refresh = reported_hz(program), round(display.card.refresh_hz)
        for quarters in range(4):
            program.send_signal(signal.SIGSTOP)
            # A vblank just after each pause would flip straight back.
            time.sleep(0.1 + quarters / 4 / refresh)
            unseen.discard(shows_scanout(display))
            program.send_signal(signal.SIGCONT)
            time.sleep(0.001)
    equal(unseen, set())
    equal(rate, refresh)


@on(CHIPS, packages=PACKAGES)
def test_vbltest(display):
    display.show(display.noise())
    display.panel.clear()
    vbltest = f"vbltest -M {display.board.chip}"
    with running(vbltest, subprocess.PIPE) as program:
        equal(reported_hz(program), round(display.card.refresh_hz))
    holds(display.panel.counters(), wire_bits=0)
    display.check(display.noise())


@on(CHIPS, packages=PACKAGES)
def test_proptest_switches_dpms(display):
    display.show(display.noise())
    display.card.drop_master()
    proptest = f"proptest -M {display.board.chip}"
    listing = run(proptest)
    assert "GAMMA_LUT" in listing, listing
    dpms, = re.findall(r"(\d+) DPMS:", listing)
    for value, lit in (3, False), (0, True):
        run(f"{proptest} {display.card.connector} connector {dpms} {value}")
        holds(display.panel.state(), display_on=lit)
    display.check(display.noise())


@on(CHIPS, packages=PACKAGES)
def test_fbset(display):
    fbset = command(display, "fbset -i")
    listing = run(fbset)
    assert "geometry 40 24 40 24 32" in listing, listing
    pitch, = re.findall(r"LineLength *: (\d+)", listing)
    equal(int(pitch), display.fbdev.pitch)
    refusal = run(f"{fbset} -xres 48 2>&1 || true")
    assert "Invalid argument" in refusal, refusal
    assert "geometry 40 24 40 48 32" in run(command(display, "-vyres").replace(
        "-vyres 96", "-vyres 48") + f"; {fbset}")


@on(EVERY_CHIP, packages=PACKAGES)
def test_dd_writes_a_picture_row_by_row(display):
    fbdev = display.fbdev
    for seed in range(2):
        scratch("picture").write_bytes(display.noise(seed).encoded(fbdev.form))
        run(f"dd if=picture of={fbdev.path} bs={fbdev.pitch} status=none")
        display.check(display.noise(seed), within=5)


LUMA = """
import sys
from luma.core.device import linux_framebuffer
from PIL import Image
device = linux_framebuffer(sys.argv[1], bgr=True)
device.persist = True
for name in sys.argv[2:]:
    device.display(Image.open(name))
"""


@on(chips("pcd8544", "tls8103"), packages=("python3-luma.core",), slow=True,
    seconds=3)
def test_luma_draws_a_picture_and_then_what_has_changed(display):
    pictures = display.noise(), display.noise().changed(Rect(31, 15, 9, 9))
    for number, picture in enumerate(pictures):
        scratch(f"{number}.ppm").write_bytes(picture.ppm())
    subprocess.run(["/usr/bin/python3", "-c", LUMA, display.fbdev_path,
                    "0.ppm", "1.ppm"], cwd=scratch(), check=True)
    display.check(pictures[1], within=5)


def behind_another(boards):
    return [(COLOUR if board.chip == MONO.chip else MONO, board)
            for board in boards]


PLAIN_PAIR = COLOUR.but(size=PLAIN_SIZE), MONO.but(size=PLAIN_SIZE)


@on(behind_another(BUSES), packages=PACKAGES)
@on(behind_another(chips("tls8204", "ssd1852", "tls8103")), **CONSOLE)
@on([PLAIN_PAIR], stock="6.1", **PLAIN)
@on([PLAIN_PAIR], stock="7.3", **PLAIN)
def test_one_command_lights_a_second_framebuffer(first, display):
    equal(display.fbdev_path.name, "fb1")
    holds(display.panel.state(), display_on=False)
    first_was_on = first.panel.state()["display_on"]  # if it has a console
    scratch("picture").write_bytes(
        display.noise().encoded(display.fbdev.form, display.fbdev.pitch))
    run(command(display, "cat picture"))
    display.check(display.noise(), within=10)
    holds(first.panel.state(), display_on=first_was_on)

    run(command(display, "/blank"))
    holds(display.panel.state(), display_on=False)
    holds(first.panel.state(), display_on=first_was_on)


@on(CHIPS, packages=("mpv",), slow=True, seconds=3)
def test_mpv_film(display):
    frames = [display.noise(seed) for seed in range(8)]
    for number, frame in enumerate(frames):
        scratch(f"{number}.ppm").write_bytes(frame.ppm())
    numbers = {expected_glass(display.board, frame): number
               for number, frame in enumerate(frames)}
    film = "--mf-fps=25 --framedrop=no 'mf://?.ppm'"
    seen = []
    with running(command(display, "mpv").replace("film.mkv", film)):
        for _ in range(100):
            time.sleep(0.01)
            seen.append(numbers.get(display.panel.glass()))
        display.check(frames[-1])
    seen = [number for number in seen if number is not None]
    equal(seen, sorted(seen))
    # As its queue fills and drains, mpv skips frames or replaces them at once
    assert set(seen) >= {2, 3, 4, 5}, seen


@on(chips("tls8204", "pcd8544", "tls8103", "hd66766", "ssd1852"),
    packages=PACKAGES)
def test_contrast_command(display):
    display.show(display.noise())
    before = display.panel.state()["contrast"]
    equal(run(command(display, "max_contrast")).strip(),
          display.get("max_contrast"))
    holds(display.panel.state(), contrast=before - 1)


@on(chips("ssd1301"), packages=PACKAGES)
def test_brightness_command(display):
    display.show(display.noise())
    run(command(display, "brightness"))
    holds(display.panel.state(), contrast=200)
