# SPDX-License-Identifier: GPL-2.0-only
"""What the releases offered still works. Nothing may leave these tables.

Their default wiring is in test_overlays.py.
"""

import json
import re

from sim.boards import EVERY_CHIP, OLIMEX, TIANMA, Board, pi
from tests import equal, on
from tests.shared.dkms import dkms_modules
from tests.shared.glcdctl import GUEST, succeeds
from tools import kernels


def expanded(words):
    return kernels.run("bash", "-c", f"echo {' '.join(words.split())}").split()


TARGETS = """modules headers overlays install uninstall deb demo test test-slow
    bench lint matrix docs series series-check clean help
    modules_install glcdctl test-all sim"""
MODULES = """glcd{,-i2c,-parallel,-spi,-ssd1306,-ssd1327,-st7565} hd66766
    s1d19600 ssd{1301,1305,1306,1309,1322,1327,1852} tls{8103,8204} pcd8544
    sh110{6,7} st756{5,7} uc1701"""

GLASS = """{width,height}{,-mm} {x,y}-offset rotation inverted
    flip-{horizontal,vertical}"""
DRIVE = "vlcd-microvolt {bias,booster}-ratio inversion-lines frame-rate-hz"
LIGHT = """backlight-{gpio,active-low,def-brightness}
    backlight-pwm{,-chan,-func,-gpio}"""
HD66766 = """bgr inversion-eor {amplifier,bias,clock-divider,contrast}-step
    palette{0..31}
    booster{,-clock,-input}-step {inversion,regulator,retrace}-step"""
SSD1301 = """icon-row default-brightness frame-divider full-current low-power
    low-bias-current precharge-step short-precharge"""
OLED = """clock-divider custom-glass default-brightness
    {dis,pre}charge-clocks {oscillator,vcomh}-step"""
MONO_OLED = f"{OLED} com-wiring {{vdd,vcc}}-gpio"
GREY_OLED = f"""{OLED} com-wiring external-vdd precharge-step
    second-precharge-clocks {{vci,vcc}}-gpio"""
ST7565 = f"""{LIGHT} bias-ratio custom-glass duty icon-row regulator-step
    start-line vlcd-microvolt vdd{{,2}}-gpio"""
CHIPS = {
    "tls8204": f"""{DRIVE} {LIGHT} icon-row low-voltage-range
        strapped-voltage-range booster-efficiency vdd{{,2}}-gpio""",
    "tls8103": f"""{DRIVE} {LIGHT} bgr bits-per-pixel booster-efficiency
        com-scan-mode temperature-slopes slope{{0..15}} first-com
        {{red,blue}}{{0..31}} green{{0..63}}
        {{te,vddio,vcc,vdd,vci}}-gpio""",
    "hd66766": f"{HD66766} {LIGHT} {{vdd,vci}}-gpio",
    "ssd1301": f"{SSD1301} {{vdd,vee}}-gpio",
    "ssd1852": f"""{DRIVE} {LIGHT} icon-row com-scan-mode vci-microvolt
        external-oscillator-resistor temperature-coefficient
        pwm-levels frc-frames palette{{0..15}} external-{{vcc-microvolt,vl6}}
        {{vdd,vci,vcc,vl6}}-gpio""",
    "s1d19600": LIGHT + """ bits-per-pixel frame-rate-hz normally-black
        ac-drive gate-{booster-ratio,from-last,reverse,scan} source-amplifier
        vcoml-grounded gamma-{p,n}{0..15} {te,err,vddi,vdd2}-gpio
        {external-vout,vca,vcom-offset,vcomh,vddhs,vddrh}-microvolt
        {vldo2,vofreg,vonreg}-microvolt""",
    "sh1106-glcd": f"""{OLED} com-wiring external-vcc pump-microvolt
        {{vdd1,vdd2,vpp}}-gpio""",
    "sh1107": f"{OLED} external-vcc {{avdd,vdd,vpp}}-gpio",
    "ssd1305-glcd": f"{MONO_OLED} full-power",
    "ssd1306-glcd": f"{MONO_OLED} external-vcc iref-microamp vbat-gpio",
    "ssd1309-glcd": MONO_OLED,
    "ssd1322-glcd": f"""{GREY_OLED} internal-vsl master-current-step
        segments-per-pixel""",
    "ssd1327-glcd": GREY_OLED,
    "st7565": ST7565, "st7567-glcd": ST7565, "uc1701-glcd": ST7565,
}
SPI = "speed cpha cpol spi{0..6}-{0,1} spi{1,2}-2"
I2C = "i2c{0..6} i2c-{gpio,path} {sda,scl}-gpio"
PARALLEL = "{d{0..7},dc,cs}-gpio no-cs write-cycle-ns"
BUSES = {"8080": f"{PARALLEL} {{wr,rd}}-gpio",
         "6800": f"{PARALLEL} {{e,rw}}-gpio"}


def overlay(chip, bus):
    return f"{GLASS} reset-gpio no-reset {CHIPS[chip]} {bus}"


OVERLAYS = {
    **{f"{chip}-{bus}": overlay(chip, BUSES[bus]) for chip in CHIPS
       for bus in BUSES if (chip, bus) != ("s1d19600", "6800")},
    **{f"hd66766-{bus}x16": overlay("hd66766", BUSES[bus] + " d{8..15}-gpio")
       for bus in BUSES},
    **{chip: overlay(chip, f"{SPI} dc-gpio no-dc")
       for chip in expanded("""tls{8103,8204} ssd1852 sh1107
           {sh1106,ssd13{06,09,22,27},st7567}-glcd""")},
    **{chip: overlay(chip, f"{SPI} dc-gpio") for chip in expanded(
        "ssd1301 ssd1305-glcd st7565 uc1701-glcd")},
    **{f"{chip}-i2c": overlay(chip, f"{I2C} addr speed ignore-nak")
       for chip in expanded("""ssd1301 sh1107
           {sh1106,ssd13{05,06,09,27},st7567}-glcd""")},
    **{module: overlay("st7565", f"{SPI} dc-gpio") for module in expanded(
        """dog{m128,m132,s102} erc12864-1 gmg12864-06d mini12864-v2
        mks-mini12864 nhd-c128{32a1z,64a1z,64lz,64wc}""")},
    **dict.fromkeys(["gfx-hat", "jlx12864g"],
                    overlay("st7567-glcd", f"{SPI} dc-gpio no-dc")),
    "mod-lcd3310": overlay("tls8204", f"{SPI} dc-gpio no-dc"),
    "pcd8544": f"""{GLASS} {LIGHT} {SPI} {{reset,dc,vdd,vdd2}}-gpio
        vlcd-microvolt bias-ratio temperature-slope""",
    "hd66766": overlay("hd66766", f"{SPI} spi-id"),
    "s1d19600": overlay("s1d19600", f"{SPI} dc-gpio spi-3wire"),
    "tm128160gkfwg": " ".join([
        GLASS, HD66766, BUSES["8080"], I2C, "{leds,vibrator}-active-low",
        "{reset,on-off,backlight,red,green,blue,vibrator}-gpio",
        *(f"oled-{name}" for name in
          f"{GLASS} {SSD1301} addr speed ignore-nak".split())]),
}


def test_overlays_and_their_parameters():
    for name, parameters in OVERLAYS.items():
        lost = set(expanded(parameters)) - set(pi.parameters_of(name))
        equal((name, lost), (name, set()))
        assert pi.displays(pi.configured(name)), name


def test_make_targets_and_modules():
    makefile = (kernels.ROOT / "Makefile").read_text()
    rules = re.findall(r"^([a-z_-]+):", makefile, re.MULTILINE)
    equal(set(TARGETS.split()) - set(rules), set())
    equal(set(expanded(MODULES)) - dkms_modules("CONFIG_I2C=y\n"
                                                "CONFIG_SPI_MASTER=y"), set())


# Each chip has its own, and none of another's
STN = "contrast max_contrast min_contrast safe_contrast"
FILES = {"tls8204": STN, "hd66766": STN, "ssd1852": STN, "pcd8544": STN,
         "tls8103": f"{STN} partial_rows idle_mode",
         "ssd1301": "backlight light",
         "s1d19600": "partial_rows vcom_offset_microvolt"}


@on(board.small() for board in EVERY_CHIP if board.chip in FILES)
def test_sysfs_and_debugfs(display):
    present = {path.name for directory in (display.device, display.debugfs)
               for path in directory.iterdir()}
    equal(present & set(" ".join(FILES.values()).split()),
          set(FILES[display.board.chip].split()))
    assert present >= {"dither", "refresh_interval_ms", "test_card", "verify",
                       "stats", "sketch", "settings", "bits_per_pixel",
                       "keep_picture", "choices", "defaults", "controller",
                       "emissive", "picture"}, present


# The examples of its bindings and its manual
@on([OLIMEX, OLIMEX.but(node={"spi-max-frequency": 4_000_000}),
     Board("tls8204", "6800", size=(96, 64), offset=(3, 0), rotation=180,
           readable=True, settings={
               "bias-ratio": 7, "low-voltage-range": True,
               "vlcd-microvolt": 6_300_000}),
     Board("tls8103", "spi9", size=(128, 128), offset=(2, 1), depth=12,
           te=True, backlight=True, settings={"temperature-slopes": 10_000}),
     Board("tls8103", "spi4", rotation=90),
     Board("hd66766", "spi8", glass={"straps": "id-high"},
           node={"spi-cpha": True, "spi-cpol": True},
           settings={"spi-id": 1, "contrast-step": 80}),
     Board("ssd1301", "spi4", icon_row=True), Board("pcd8544", "spi4"),
     Board("ssd1852", "spi8", size=(128, 96), offset=(0, 16),
           node={"spi-max-frequency": 8_000_000},
           settings={"vlcd-microvolt": 11_500_000, "bias-ratio": 10,
                     "inversion-lines": 13}),
     Board("s1d19600", "8080", size=(240, 160), depth=2, readable=True,
           te=True, err=True, glass={"straps": "gates-split"}, settings={
               "gamma-positive": (0, 18, 40, 63), "gate-scan": "up-down-1",
               "vcom-offset-microvolt": -100_000}),
     (TIANMA[0], TIANMA[1].but(node={"default-brightness": 96}))])
def test_example_nodes(*displays):
    for display in displays:
        display.show(display.noise())


# What they do is in tests/glcdctl.
COMMANDS = """list text show clear on off get set screenshot tune import
    --font --size --align --fit --loop --entry -D -U --bytes --version"""


@on([Board("tls8204", "spi4").small()], **GUEST)
def test_glcdctl(display):
    name = display.device.name
    for options in ("--json", "--display"), ("-j", "-d"):
        listed, = json.loads(succeeds("list", *options, name))
        assert listed.keys() >= set("""chip bus device width height depth card
                                    fbdev state problem""".split()), listed
    for option in "--no-dither", "-n":
        succeeds("show", option, "-d", name, "-", stdin=display.noise().ppm())
    for option in "--bus", "-b":
        assert "dtoverlay=tls8204-8080" in succeeds(
            "import", option, "8080", "tls8204", stdin=b"21 C8 13 20 0C")
    for option in "--help", "-h":
        equal(set(COMMANDS.split())
              - set(re.findall(r"[\w-]+", succeeds(option))), set())
    equal(display.get("threshold"), "128")
