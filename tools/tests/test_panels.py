# SPDX-License-Identifier: GPL-2.0-only
"""Panel compatibles, and several displays in one kernel."""

import time

from tools.bed import EVERY_CHIP, OLIMEX, TIANMA, Board, Line, Raw, drm
from tools.tests import equal, holds, log, on

LCD, OLED = TIANMA


@on([OLIMEX, OLIMEX.but(glass={"straps": "prh-low"}),
     OLIMEX.but(rotation=180)])
def test_olimex(display):
    equal(display.card.size, (84, 48))
    display.show(display.noise())
    holds(display.panel.state(), drive_uv=8_910_000, bias=9, start_line=64)


@on([OLIMEX.but(settings={"bias-ratio": 7})])
def test_a_node_overrides_its_panel(display):
    display.show(display.noise())
    holds(display.panel.state(), drive_uv=8_910_000, bias=7)


@on([Board("ssd1301", "i2c", size=(96, 39), offset=(36, 0), rotation=180,
           node={"compatible": Raw(f'"{OLED.panel}", "solomon,ssd1301"')})])
def test_tianma_oled_with_another_offset_and_orientation(display):
    display.show(display.noise())
    holds(display.panel.state(), frame_divider=8)


@on([TIANMA], seconds=2)
def test_tianma_shows_both(lcd, oled):
    equal((lcd.card.size, oled.card.size), ((128, 160), (96, 39)))
    lcd.show(lcd.noise())
    oled.show(oled.noise())
    lcd.check(lcd.noise())
    holds(lcd.panel.state(), duty=160, bias_step=4, booster_step=5,
          regulator_step=6, contrast=100, backlight=1)
    holds(oled.panel.state(), duty=40)
    equal(lcd.panel.gpio.lines()[Line.BACKLIGHT], "0")

    lcd.card.dpms(False)
    holds(lcd.panel.state(), powered=1, backlight=0)
    oled.card.dpms(False)
    holds(lcd.panel.state(), powered=0)
    oled.card.dpms(True)
    oled.check(oled.noise())
    holds(lcd.panel.state(), display_on=0, backlight=0)


def blank(display):
    display.card.dpms(False)
    holds(display.panel.state(), display_on=0)
    display.card.dpms(True)


def rebind(display):
    display.unbind()
    display.close()
    display.bind()
    display.show(display.noise())


def recover(display):
    log.allow(display.device.name)
    display.show(display.noise(1))
    display.panel.control("fail", 2)
    display.card.commit(display.card.buffer(display.noise()))
    time.sleep(2)
    holds(display.panel.counters(), faults=1)


@on(((*TIANMA, chip, action) for chip in (LCD.chip, OLED.chip)
     for action in (blank, rebind, recover)), seconds=2)
def test_tianma_displays_leave_each_other_alone(lcd, oled, chip, action):
    busy, quiet = (lcd, oled) if chip == LCD.chip else (oled, lcd)
    for display in busy, quiet:
        display.show(display.noise())
    quiet.panel.clear()
    action(busy)
    for display in busy, quiet:
        display.check(display.noise())
    equal(quiet.panel.trace(), [])
    holds(quiet.panel.counters(), display_offs=0, hard_resets=0, power_ons=0)


@on([tuple(EVERY_CHIP), (EVERY_CHIP[0], EVERY_CHIP[0].but(rotation=90))],
    seconds=2)
def test_many_at_once(*displays):
    for frame in range(2):
        pictures = [display.noise(10 * frame + number)
                    for number, display in enumerate(displays)]
        for display, picture in zip(displays, pictures):
            display.card.commit(display.card.buffer(picture), flags=(
                drm.ALLOW_MODESET | drm.NONBLOCK | drm.EVENT))
        for display in displays:
            display.card.event()
        for display, picture in zip(displays, pictures):
            display.check(picture)
