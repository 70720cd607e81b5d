# SPDX-License-Identifier: GPL-2.0-only
"""Whether a panel is lit, and the ways to take it down."""
import re
import subprocess
from pathlib import Path

from tests import holds

# Emulation in real time can fall behind the panels' clocks
LATE = "no pulse on te-gpios"
PROBE_FAILED = "probe .*failed with error"  # from the driver core


def rmmod(*modules):
    return subprocess.run(["rmmod", *modules], capture_output=True).returncode


def claims():
    """What a driver can hold that kmemleak does not see."""
    debug = Path("/sys/kernel/debug")
    interrupts = Path("/proc/interrupts").read_text()
    return {
        "lines": re.findall(r"\|.*\)", (debug / "gpio").read_text()),
        "supplies": (debug / "regulator/regulator_summary").read_text(),
        "interrupts": re.findall(r"(?:display|spi)[\d.]+", interrupts),
        "devices": {path for name in ("drm", "graphics", "backlight")
                    for path in Path("/sys/class", name).iterdir()},
        "users": Path("/sys/module/glcd/refcnt").read_text(),
    }


def suspend():
    """The devices sleep, and wake five seconds later."""
    Path("/sys/power/pm_test").write_text("devices")
    Path("/sys/power/state").write_text("freeze")


def is_lit(display, lit):
    board = display.board
    holds(display.panel.state(), display_on=lit,
          backlight=lit and board.backlight, powered=lit or not board.supply)
