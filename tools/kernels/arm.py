# SPDX-License-Identifier: GPL-2.0-only
"""32-bit ARM kernels, prepared for modules but never built."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from . import cache
from .host import run
from .kernel import (CONFIGS, Kernel, configure, cross_variables,
                     kernel_source, settings)
from .modules import Modules

# Most of the time would go into building dtc, which no module needs.
_PREPARE = "modules_prepare", "CONFIG_DTC="


class Subsystem(NamedTuple):
    options: str  # Matches the names of its options
    sources: tuple[str, ...]  # Where its symbols are exported


SUBSYSTEMS = {
    "spi": Subsystem("SPI", ("drivers/spi/spi.c",)),
    "i2c": Subsystem("I2C", ("drivers/i2c/i2c-core-*.c",)),
    "backlight": Subsystem("BACKLIGHT_CLASS_DEVICE",
                           ("drivers/video/backlight/backlight.c",)),
    "fbdev": Subsystem("FB|DRM_FBDEV_EMULATION", (
        "drivers/video/fbdev/core/*.c", "drivers/gpu/drm/drm_fb_helper.c",
        "drivers/gpu/drm/drm_fbdev_*.c", "drivers/gpu/drm/clients/*.c")),
}


def arm_kernel(series: str) -> Kernel:
    """Return a kernel with the usual configuration for ARMv7 boards."""
    variables = cross_variables("arm")
    source = kernel_source(series)
    name = f"{series}-arm"

    def prepare(tree: Path) -> None:
        Kernel(name, source, source, variables).make(
            f"O={tree}", "multi_v7_defconfig", *_PREPARE)

    tree = cache.entry(name, source.parent.name,
                       f"Preparing the kernel {name}", prepare)
    return Kernel(name, source, tree, variables)


def lean_kernel(series: str, without: Sequence[str]) -> Kernel:
    """Return a minimal kernel without some of SUBSYSTEMS."""
    variables = cross_variables("arm")
    source = kernel_source(series)
    options = "|".join(SUBSYSTEMS[name].options for name in without)
    removed = re.compile(rf"^.*\bCONFIG_({options})(_\w+)?\b.*\n?", re.M)
    wanted = settings(removed.sub("", (CONFIGS / "lean.config").read_text()))
    name = f"{series}-no-{'-'.join(without)}"

    def prepare(tree: Path) -> None:
        configure(source, tree, variables, wanted)
        Kernel(name, source, tree, variables).make(*_PREPARE)
        # DRM selects I2C, so Kconfig alone cannot take that away.
        for file in "include/config/auto.conf", "include/generated/autoconf.h":
            (tree / file).write_text(
                removed.sub("", (tree / file).read_text()))

    tree = cache.entry(name, f"{source.parent.name} {wanted}",
                       f"Preparing the kernel {name}", prepare)
    return Kernel(name, source, tree, variables)


def _exported(source: Path, *patterns: str) -> set[str]:
    text = "".join(path.read_text() for pattern in patterns
                   for path in source.glob(pattern))
    return set(re.findall(r"^EXPORT_SYMBOL\w*\((\w+)", text, re.MULTILINE))


def missing_symbols(modules: Modules, without: Sequence[str]) -> set[str]:
    """Return what modpost would find undefined, had the kernel been built.

    That is what the absent subsystems export, and the helpers that ARM
    leaves out on purpose, such as 64-bit division.
    """
    source = modules.kernel.source
    used = set(run("nm", "--undefined-only", "--just-symbols",
                   *modules.files).split())
    helpers = {name for name in used if re.match(r"__aeabi_|__bad_", name)}
    missing = helpers - _exported(source, "arch/arm/kernel/*.c")
    for name in without:
        missing |= used & _exported(source, *SUBSYSTEMS[name].sources)
    return missing
