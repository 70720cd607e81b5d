# SPDX-License-Identifier: GPL-2.0-only
"""Nodes that were written for fbtft, under its drivers and ours.

fbtft knows nothing of the simulator, so it is also a check on the models.
"""

import errno
import subprocess
import time
from pathlib import Path

from sim.boards import Board, Format, Line, Picture, gpios
from sim.boards.display import modprobe
from sim.boards.fbdev import Fbdev
from sim.boards.simulator import legible
from tests import equal, fails_with, holds, log, on
from tests.shared.boards import TLS8204_GLASS
from tests.shared.drawing import PLAIN, mapped_rate
from tests.shared.fbtft import FBTFT, ours
from tests.shared.refusals import is_refused
from tools import kernels

FB_PCD8544 = Board("pcd8544", "spi4", module="fb_pcd8544", node={
    "compatible": "philips,pcd8544", "buswidth": 8,
    "spi-max-frequency": 4_000_000})
DRIVE = ("start_line", "bias", "contrast", "high_range", "drive_uv", "duty",
         "frame_mhz", "inversion_lines", "booster", "booster_efficiency",
         "inverted", "mirror_x", "mirror_y")


def node(board=FBTFT, **properties):
    return board.but(node=board.node | {
        name.replace("_", "-"): value for name, value in properties.items()})


def with_led(board, active_low=False):
    return node(board, backlight=1,
                led_gpios=gpios(Line.BACKLIGHT, flags=int(active_low)))


# fbtft has no delays of its own, and relies on slow GPIO calls
PARALLEL = node(FBTFT.but(bus="8080", gpio={"call-ns": 500}), data_gpios=None,
                spi_max_frequency=None, db_gpios=gpios(*range(8)))


def draws(display, write=Fbdev.write, within=1):
    """White is a dark dot, and nothing but the write is needed."""
    # fbtft remembers the last byte on the data lines in a static variable, so
    # ending on zeros keeps one board from garbling the next.
    noise = display.noise().mono()
    for picture in noise, Picture.flat(84, 48, (0, 0, 0)):
        write(display.fbdev, picture)
        display.check(picture.negative(), Format.RGB565, within)
    display.close()  # fbtft warns if it is unbound while open


@on([FBTFT, FBTFT.but(bitbang=True), FBTFT.but(glass=None), FB_PCD8544])
def test_fbtft_draws_on_the_model(display):
    picture = display.noise().mono()
    display.fbdev.write(picture)
    display.close()
    display.check(picture.negative(), Format.RGB565, within=1)
    assert legible(display.panel.seen())


@on([FB_PCD8544.but(module=None)], bind=False)
def test_philips_pcd8544_stays_with_fbtft(display):
    """Though SPI offers the node to any driver with the ID "pcd8544"."""
    with fails_with(errno.ENODEV):
        display.bind()
    log.allow("fb_pcd8544 has no spi_device_id")
    modprobe("fb_pcd8544")
    display.board = FB_PCD8544
    display.bind()
    test_fbtft_draws_on_the_model(display)


@on([FB_PCD8544.but(glass=TLS8204_GLASS)])
def test_fb_pcd8544_leaves_a_tls8204_blank(display):
    display.fbdev.write(display.noise())
    display.close()
    time.sleep(1)
    holds(display.panel.counters(), ram_bytes=2 * 504)
    equal(display.panel.seen(), Picture.flat(84, 48, (255, 255, 255)))
    breaches = "\n".join(display.panel.take_breaches())
    assert "unknown opcode 0x0c with H=2" in breaches, breaches


@on((board, ours(board)) for board in (
    FBTFT, PARALLEL, FBTFT.but(glass={}), FBTFT.but(reset=False),
    node(PARALLEL.but(readable=True), gamma="3c"), node(gamma="0x5B "),
    node(fps=30, rotate=180, regwidth=8, bpp=16, bgr=True, txbuflen=4096,
         debug=0, width=84, height=48)))
def test_both_drivers_give_the_same_glass(old, new):
    for display in old, new:
        equal((display.fbdev.size, display.fbdev.form, display.fbdev.pitch),
              ((84, 48), Format.RGB565, 168))
        draws(display)
    holds(new.panel.state(), **{key: old.panel.state()[key] for key in DRIVE})
    equal(int(new.get("contrast")),
          int(old.get(next(old.device.glob("graphics/fb*/gamma"))), 16))


@on((board, ours(board)) for board in (FBTFT, PARALLEL))
def test_through_a_mapping(old, new):
    for display in old, new:
        draws(display, Fbdev.draw)


@on(pair for low in (False, True) for board in (FBTFT, PARALLEL)
    for pair in [(with_led(board, low), ours(with_led(board, low)), low)])
def test_led_gpios(old, new, active_low):
    lit, dark = "01" if active_low else "10"
    for display in old, new:
        draws(display)
        power = next(display.device.glob("**/bl_power"))
        equal(display.panel.gpio.lines()[Line.BACKLIGHT], lit)
        for value, level in (4, dark), (0, lit):
            display.set(power, value)
            equal(display.panel.gpio.lines()[Line.BACKLIGHT], level)
        display.unbind()
        equal(display.panel.gpio.lines()[Line.BACKLIGHT], dark)


@on((board, ours(board))
    for board in [node(cs_gpios=gpios(Line.CS, flags=1))])
def test_a_chip_select_in_an_spi_node_is_held(old, new):
    for display in old, new:
        draws(display)
        equal(display.panel.gpio.lines()[Line.CS], "0")


@on([ours(FBTFT)], stock="6.1", seconds=3, **PLAIN)
@on([ours(FBTFT)], stock="7.3", seconds=3, **PLAIN)
def test_live_on_other_kernels(display):
    holds(display.panel.state(), display_on=True)
    holds(display.fbdev.ask_for(bits_per_pixel=32), bits_per_pixel=16)
    draws(display, within=30)


@on([(FBTFT, ours(FBTFT))])
def test_any_mode_that_is_asked_for_gives_the_one_there_is(*displays):
    for display in displays:
        for changes in ({"bits_per_pixel": 32}, {"bits_per_pixel": 1},
                        {"xres": 640, "yres": 480}, {"xres": 0, "yres": 0}):
            holds(display.fbdev.ask_for(**changes), xres=84, yres=48,
                  bits_per_pixel=16)
        draws(display)


@on((ours(node(fps=fps)), rate)
    for fps, rate in ((30, 30), (60, 60), (200, 73), (0, 73)))
def test_fps_paces_a_mapping(display, wanted):
    rate = mapped_rate(display)
    assert abs(rate - wanted) <= 1, rate


@on([ours(node(FBTFT.but(bus="spi9"), buswidth=9))])
def test_nine_bit_words(display):
    draws(display)


@on([ours(node(FBTFT.but(glass={}, settings={"low-voltage-range": True}),
               gamma="7f"))])
def test_the_low_range_allows_every_gamma(display):
    draws(display)
    holds(display.panel.state(), contrast=127, drive_uv=6_750_000)


@on(ours(node(FBTFT.but(glass={}, settings={"vlcd-microvolt": 7_500_000}),
              gamma=gamma)) for gamma in (None, "20"))
def test_a_voltage_wins_over_gamma(display):
    draws(display)
    assert abs(display.panel.state()["drive_uv"] - 7_500_000) <= 15_000


@on([(ours(node(gamma="5c")), 'gamma is "5c", must be 0 to 5B'),
     (ours(node(gamma="40 41")), 'gamma is "40 41"'),
     (ours(node(gamma="")), 'gamma is ""'),
     (ours(node(buswidth=16)), "buswidth is 16, must be one of 8, 9"),
     (ours(node(dc_gpios=None)), "dc-gpios is required with buswidth 8"),
     (ours(node(init=(0x1000021,))), "init is not allowed")], bind=False)
def test_refused(display, message):
    is_refused(display, message)


def unloaded(board):
    """The test loads the drivers itself."""
    return board.but(module="glcd-sim")


@on([(unloaded(FBTFT), unloaded(PARALLEL))], bind=False, alone=True)
def test_ours_binds_even_if_fbtft_is_asked_for(*displays):
    load_as_installed("fb_tls8204")
    assert Path("/sys/module/fb_tls8204").exists()
    for display in displays:
        equal(driver_of(display), "tls8204")
        draws(display)


@on([unloaded(node(FBTFT.but(glass={}), gamma="70"))], bind=False, alone=True)
def test_fbtft_keeps_a_node_that_we_refuse(display):
    load_as_installed("spi:tls8204")
    log.expect("gamma is")
    log.allow("failed with error -22")
    equal(driver_of(display), "fb_tls8204")
    draws(display)


def load_as_installed(request):
    log.allow("fb_tls8204 has no spi_device_id")
    for bus in "spi", "platform":
        Path("/sys/bus", bus, "drivers_autoprobe").write_text("1")
    subprocess.run(["modprobe", "-C", kernels.ROOT / "tools/install/glcd.conf",
                    request], check=True)


def driver_of(display):
    return (display.device / "driver").resolve().name
