# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi overlays, merged as the firmware would merge them."""

import fcntl
import re
import struct
import tempfile
import time
from pathlib import Path

from sim.boards import (CHIPS, EVERY_BUS, EVERY_MODULE, OLIMEX, TIANMA, Board,
                        firmware, pi)
from tests import equal, holds, on
from tests.shared.overlays import (DATA, PINS, SMALL, WIDE_DATA, line_for,
                                   tianma, wired)
from tools import kernels
from tools.bench.protocol import period_ns
from tools.records import binding
from tools.records.manual import TABLES
from tools.series import bindings

PAGE = kernels.ROOT / "Documentation/raspberry-pi.rst"

SPI0_GPIOS = {7, 8, 9, 10, 11}
SPI1_GPIOS = {18, 19, 20, 21}  # with one chip select
RESERVED_GPIOS = {0, 1, 2, 3, 14, 15}  # the ID EEPROM, I2C1 and the UART
LINE_LIMIT = 98
EV_FF, FF_RUMBLE, EVIOCSFF = 0x15, 0x50, 0x40304580


def clock_hz(display):
    counters = display.panel.counters()
    return counters["wire_bits"] * 1e9 / counters["bus_ns"]


@on((wired(board) for board in EVERY_BUS), seconds=0.4)
def test_defaults(display):
    equal(display.card.size, display.board.spec.default_size)
    display.show(display.noise())
    if display.board.bus.startswith("spi"):
        rated = 1e9 / period_ns(display.board)
        assert 0.99 < clock_hz(display) / rated < 1.01, clock_hz(display)


def by_its_line(board):
    size = "" if board.panel else "width={},height={}".format(*board.size)
    return wired(board, size)


@on(by_its_line(board) for board in EVERY_MODULE if not board.sold_as.part_of)
@on(board for board in EVERY_MODULE if board.panel)
def test_a_sold_module_shows_its_picture_the_right_way_up(display):
    equal(display.card.size, display.board.size)
    display.show(display.noise())


VARIED = [
    wired(OLIMEX.but(rotation=180), "rotation=180,spi0-1,dc-gpio=5,no-reset",
          host=("spi0", 1), dc=5, reset=None),
    wired(Board("tls8103", "spi4", size=(96, 64), offset=(3, 2), depth=12,
                rotation=90, flip_x=True, inverted=True, bgr=True),
          "spi1-2,reset-gpio=6,width=96,height=64,x-offset=3,y-offset=2,"
          "bits-per-pixel=12,rotation=90,flip-horizontal,inverted,bgr",
          overlay="spi1-3cs tls8103", host=("spi1", 2), reset=6),
    wired(Board("ssd1852", "6800", flip_y=True, icon_row=True).small(),
          f"{SMALL},flip-vertical,icon-row,d0-gpio=7,d7-gpio=8,e-gpio=9,"
          "cs-gpio=10,dc-gpio=11,rw-gpio=26",
          data=(7, *DATA[1:7], 8), e=9, cs=10, dc=11, rw=26),
    wired(Board("hd66766", "8080x16").small(),
          f"{SMALL},d15-gpio=4,wr-gpio=18,rd-gpio=26,no-cs",
          data=(*WIDE_DATA[:15], 4), wr=18, rd=26, cs=None),
    wired(Board("ssd1301", "i2c"), "i2c3,addr=0x3d", host=("i2c3", 0x3d)),
    wired(Board("ssd1301", "i2c", glass={"no-ack": True, "i2c-address": 0x3c}
                ).small(), f"{SMALL},i2c-gpio,ignore-nak,scl-gpio=26",
          host=None, sda=2, scl=26),
]


@on(VARIED)
def test_parameters(display):
    display.show(display.noise())


@on(wired(Board("tls8204", "spi4", glass={"backlight-active-low": low}),
          "speed=1000000,vlcd-microvolt=7050000,bias-ratio=6,vdd-gpio=26,"
          "backlight-gpio=4" + ",backlight-active-low" * low,
          power=26, backlight=4) for low in (False, True))
def test_clock_drive_supply_and_backlight(display):
    display.show(display.noise())
    equal(round(clock_hz(display)), 1_000_000)
    holds(display.panel.state(), drive_uv=7_050_000, bias=6, backlight=1)
    display.card.dpms(False)
    holds(display.panel.state(), powered=0, backlight=0)


@on([TIANMA, tianma(),
     tianma(",reset-gpio=7,on-off-gpio=8,backlight-gpio=9,cs-gpio=10,"
            "rd-gpio=11,oled-addr=0x3d,oled-x-offset=36,oled-rotation=180",
            {"reset": 7, "power": 8, "backlight": 9, "cs": 10, "rd": 11},
            {"reset": 7, "power": 8, "host": ("i2c1", 0x3d)},
            offset=(36, 0), rotation=180)], seconds=1)
def test_tianma(lcd, oled):
    equal((lcd.card.size, oled.card.size), ((128, 160), (96, 39)))
    lcd.show(lcd.noise())
    oled.show(oled.noise())
    lcd.check(lcd.noise())
    holds(lcd.panel.state(), backlight=1)

    lcd.card.dpms(False)
    holds(lcd.panel.state(), powered=1, backlight=0)
    oled.check(oled.noise())
    oled.card.dpms(False)
    holds(lcd.panel.state(), powered=0, backlight=0)
    oled.card.dpms(True)
    oled.check(oled.noise())
    holds(lcd.panel.state(), display_on=0, backlight=0)


def pair(first, second, parameter, **pins):
    """Two displays with every wire in common but these."""
    wiring = pi.Wiring(
        f"{line_for(first)},{SMALL} {line_for(second)},{SMALL},{parameter}",
        (PINS[first.bus], PINS[second.bus] | pins))
    return first.small().but(tree=wiring), second.small().but(shares="lines")


@on([pair(*[Board("tls8204", "spi4")] * 2, "spi0-1", host=("spi0", 1)),
     pair(*[Board("ssd1852", "8080")] * 2, "cs-gpio=4", cs=4),
     pair(Board("tls8103", "6800"), Board("ssd1301", "6800"), "cs-gpio=4",
          cs=4)])
def test_two_displays_share_their_wires(first, second):
    first.show(first.noise(1))
    second.show(second.noise(2))
    first.check(first.noise(1))
    first.unbind()
    second.show(second.noise(3))


@on([tianma()], alone=True, bind=False)
def test_tianma_leds_and_vibrator(lcd, oled):
    for colour, gpio in ("red", 24), ("green", 25), ("blue", 26):
        led = Path(f"/sys/class/leds/tianma:{colour}:indicator/brightness")
        equal(lcd.panel.gpio.lines()[gpio], "0")
        led.write_text("1")
        equal(lcd.panel.gpio.lines()[gpio], "1")

    with open("/dev/input/event0", "r+b", buffering=0) as vibrator:
        effect = bytearray(struct.pack("Hh12xH30x", FF_RUMBLE, -1, 0xffff))
        fcntl.ioctl(vibrator, EVIOCSFF, effect)
        number, = struct.unpack_from("h", effect, 2)
        for playing in 1, 0:
            vibrator.write(struct.pack("16xHHi", EV_FF, number, playing))
            time.sleep(0.1)
            equal(lcd.panel.gpio.lines()[27], str(playing))


def gpios(*lines):
    return [gpio for node in pi.configured(*lines).walk()
            for name in node.properties
            if re.fullmatch(r"(.*-)?gpios|gpio", name)
            and node.name != "__symbols__"
            for gpio in node.numbers(name)[1::3]]


@on([(name,) for name in pi.NAMES] + [
    ("tls8204,backlight-gpio=18", "ssd1301-i2c", "hd66766-8080")], host=True)
def test_default_pins_do_not_clash(*lines):
    taken = gpios(*lines)
    equal(len(taken), len(set(taken)))
    assert max(taken, default=0) <= 27
    equal(RESERVED_GPIOS & set(taken), set())
    if SPI0_GPIOS & set(taken):
        spi0 = pi.configured("hd66766", *lines).find("spi0")
        equal(spi0.text("status"), "disabled")


def test_the_chip_select_is_taken_from_spidev():
    overrides = pi.parameters_of("tls8204")
    choices = [name for name in overrides if re.fullmatch(r"spi\d-\d", name)]
    assert {"spi0-0", "spi0-1", "spi1-2", "spi2-2"} <= set(choices)
    for choice in choices:
        host, number = choice.split("-")
        tree = pi.configured(*[f"{host}-3cs"] * (host != "spi0"),
                             f"tls8204,{choice}")
        spidev, = (node for node in tree.walk()
                   if node.name.startswith("spidev") and node.text("status"))
        assert spidev is tree.find(f"{host}/spidev@{number}")
        equal(spidev.text("status"), "disabled")
        equal(tree.find(host).text("status"), "okay")
        equal(tree.find(f"{host}/display@{number}").numbers("reg"),
              [int(number)])


def test_an_overlay_can_be_loaded_twice():
    tree = pi.configured("tls8204,backlight-gpio=5,vdd-gpio=6",
                         "tls8204,spi0-1,backlight-gpio=12,vdd-gpio=13")
    equal([tree.with_phandle(display.properties[link]).numbers(name)[1]
           for display in pi.displays(tree)
           for link, name in (("backlight", "gpios"), ("vdd-supply", "gpio"))],
          [5, 6, 12, 13])


@on(["cs-gpio=4", "cs-gpio=4,d0-gpio=7", "d0-gpio=7,cs-gpio=4"], host=True)
def test_chip_selects_tell_the_displays_of_a_parallel_bus_apart(second):
    first = "tls8103-8080" + ",d0-gpio=7" * ("d0" in second)
    tree = pi.configured(first, f"tls8103-8080,{second}")
    equal([display.numbers("cs-gpios")[1] for display in pi.displays(tree)],
          [27, 4])
    equal(pi.displays(tree)[1].name, "display-cs4")


def test_i2c0_gets_its_multiplexer_and_the_adapter_behind_that():
    for line, status in ("ssd1301-i2c", "disabled"), (
            "ssd1301-i2c,i2c0,speed=400000", "okay"):
        soc = pi.configured(line).child("soc")
        for name in "i2c0mux", "i2c@7e205000":
            equal(soc.child(name).text("status"), status)
    assert soc.find("/i2c0mux/i2c@0").has("display@3c")
    equal(soc.child("i2c@7e205000").numbers("clock-frequency"), [400_000])


@on([(10_000, 50), (20_000, 25), (50_000, 10), (100_000, 5), (200_000, 3),
     (400_000, 2), (1_000_000, 1), (123_456, 5)], host=True)
def test_speed_reaches_the_software_adapter(hz, half_period_us):
    tree = pi.configured(f"ssd1301-i2c,i2c-gpio,speed={hz}")
    equal(tree.child("i2c-display@2").numbers("i2c-gpio,delay-us"),
          [half_period_us])


def test_the_manual_moves_a_parallel_display_off_spi1():
    line, = re.findall(r"dtoverlay=(.*d5-gpio.*)", PAGE.read_text())
    equal(set(gpios(line)) & {*SPI1_GPIOS, *RESERVED_GPIOS}, set())
    assert set(gpios(line.split(",")[0])) & SPI1_GPIOS


def test_pwm_backlight():
    tree = pi.configured("tls8103,backlight-pwm,backlight-pwm-chan=1,"
                         "backlight-pwm-gpio=13,backlight-pwm-func=4")
    light = tree.with_phandle(pi.displays(tree)[0].properties["backlight"])
    pwm = tree.with_phandle(light.properties["pwms"][:4])
    equal(light.numbers("pwms")[1:], [1, 200_000, 0])
    equal(pwm.text("status"), "okay")
    pin = tree.with_phandle(pwm.properties["pinctrl-0"])
    equal(pin.numbers("brcm,pins") + pin.numbers("brcm,function"), [13, 4])


@on([("s1d19600", "gamma-n", 16, "epson,gamma-negative"),
     ("hd66766", "palette", 32, "hit,palette"),
     ("tls8103", "green", 64, "teralane,palette-green")], host=True)
def test_arrays_are_set_cell_by_cell(chip, stem, count, name):
    levels = list(range(1, count + 1))
    display, = pi.displays(pi.configured(f"{chip}," + ",".join(
        f"{stem}{index}={level}" for index, level in enumerate(levels))))
    equal(display.numbers(name), levels)


READ_BY_THE_CORE = ("bgr", "bits-per-pixel", "icon-row", "ignore-nak",
                    "inverted", "spi-id", "write-cycle-ns")


@on(CHIPS, host=True)
def test_every_setting_of_the_driver_is_a_parameter(name):
    chip = CHIPS[name]
    source = (kernels.ROOT / f"drivers/chips/{name}.c").read_text()
    read = set(re.findall(f'"({chip.vendor},[a-z0-9-]+)"', source))
    read -= set(re.findall(r'compatible = "(.*?)"', source))
    for supplies in re.findall(r"\.supplies = {(.*)}", source):
        equal(tuple(re.findall(r"\w+", supplies)), chip.supplies)
    own = {each.sets for each in binding.parameters(chip)
           if "," in each.sets and each.name not in READ_BY_THE_CORE}
    assert chip.family or own <= read, own - read
    reached = {word.decode() for overlay in chip.overlays
               for targets in pi.parameters_of(overlay).values()
               for word in re.findall(rb"[a-z][a-z0-9,-]+", targets)}
    equal(read - reached, set())


def test_the_manual_names_every_overlay_and_parameter():
    text = re.sub(r"chip-tables:: (\w+)", lambda found: TABLES[found[1]](),
                  PAGE.read_text())
    named = set(re.findall(r"``([a-z0-9-]+)``", text))
    # A numbered family is named by its ends, and oled- is explained once
    named = {re.sub(r"\d+", "0", name) for name in named} | named
    parameters = {re.sub(r"\d+", "0", name.removeprefix("oled-"))
                  for overlay in pi.NAMES
                  for name in pi.parameters_of(overlay)}
    equal({*pi.NAMES, *parameters} - named, set())


def test_the_examples_in_the_manual_fit_and_merge():
    examples = [block.split() for page in [
        *kernels.ROOT.glob("Documentation/**/*.rst"),
        *kernels.ROOT.glob("*.md")]
        for block in re.findall(r"^ *dtoverlay=\S+\n(?: *dt\w+=\S+\n)*",
                                page.read_text(), re.MULTILINE)]
    assert examples
    for example in examples:
        assert max(map(len, example)) < LINE_LIMIT, example
        lines = " ".join(example).replace(" dtparam=", ",").replace(
            "dtoverlay=", "").split()
        ours = [line for line in lines if line.split(",")[0] in pi.NAMES]
        assert len(pi.displays(pi.configured(*lines))) >= len(ours), example


def test_the_manual_leads_to_every_sold_module():
    page = PAGE.with_name("which-display.rst").read_text()
    given = set()
    for line in re.findall(r"``dtoverlay=(\S+)``", page):
        for node in pi.displays(pi.configured(line)):
            timing = node.child("panel-timing")
            size = timing.numbers("hactive") + timing.numbers("vactive")
            name, *_ = firmware.strings(node.properties["compatible"])
            given.add((name, *size))
    sold = {(board.panel or board.spec.compatible, *board.size)
            for board in EVERY_MODULE}
    bare = {(chip.compatible, *chip.default_size) for chip in CHIPS.values()}
    equal(given - sold - bare, set())
    equal({name for name, *_ in sold} - {name for name, *_ in given}, set())


@on(host=True, slow=True, seconds=15)
def test_the_nodes_match_the_bindings():
    lines = [*pi.NAMES, *(board.tree.line for board in VARIED),
             "s1d19600,spi-3wire,te-gpio=5,err-gpio=6,vddi-gpio=12,cpol,cpha,"
             "backlight-pwm,width-mm=60,height-mm=60,ac-drive=frame,"
             "bits-per-pixel=1,gamma-p1=63,vcom-offset-microvolt=-20000"]
    with tempfile.TemporaryDirectory() as directory:
        blobs = [Path(directory, f"{number}-{line.split(',')[0]}.dtb")
                 for number, line in enumerate(lines)]
        for blob, line in zip(blobs, lines):
            tree = pi.configured(*line.split())
            blob.write_bytes(kernels.compile_dts(tree.source()))
        equal(bindings.validate(*blobs), "")


@on(host=True, slow=True, alone=True, seconds=40)
def test_a_parallel_overlay_binds_on_a_pi_3():
    script = """
        cd /sys/bus/platform/devices/display@5 &&
        modprobe $(cat modalias) && cd graphics/fb* && echo 0 >blank &&
        cat virtual_size /sys/kernel/debug/dri/*/stats /sys/kernel/debug/gpio
        """
    run = kernels.boot(kernels.build_modules(kernels.stock_kernel(),
                                             sim=True), script,
                       kernels.BUILD / "tests/raspi3b", machine="raspi3b",
                       overlays=[pi.overlay("tls8204-8080")]).check()
    assert run.output.startswith("102,67\nstate: on\n"), run.output
    assert "bus_errors: 0\n" in run.output, run.output
    claimed = re.findall(r"\(GPIO(\d+) *\|(\w+) *\) out", run.output)
    pins = dict(PINS["8080"])
    wanted = dict.fromkeys(pins.pop("data"), "data")
    wanted |= {gpio: signal for signal, gpio in pins.items()}
    equal({int(gpio): signal for gpio, signal in claimed}, wanted)
