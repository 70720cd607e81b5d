# SPDX-License-Identifier: GPL-2.0-only
"""Build without a warning for every supported kernel, and draw under each."""

from collections.abc import Callable
from functools import partial

from tools import kernels
from tools.demo.show import show
from tools.kernels.arm import (SUBSYSTEMS, arm_kernel, lean_kernel,
                               missing_symbols)
from tools.records import CHIPS


def draw_on_arm64(series: str) -> None:
    modules = kernels.build_modules(kernels.stock_kernel(series), sim=True,
                                    strict=True)
    show(modules, kernels.BUILD / "matrix" / series, {})


def build_for_arm(series: str, *without: str, chips: str = "") -> None:
    kernel = lean_kernel(series, without) if without else arm_kernel(series)
    modules = kernels.build_modules(kernel, strict=True,
                                    variables=[f"GLCD_CHIPS={chips}"])
    if missing := missing_symbols(modules, without):
        raise kernels.Error(f"the kernel lacks {', '.join(sorted(missing))}")


def build_for_armhf() -> None:
    """The benchmark boots these modules, so they need not be built twice."""
    kernels.build_modules(kernels.stock_kernel(arch="arm"), sim=True,
                          strict=True)


def rows() -> dict[str, Callable[[], None]]:
    # No chip looks at the configuration but through core/driver.h, so one
    # with every bus stands for the others.
    lean = partial(build_for_arm, chips=next(
        name for name, chip in CHIPS.items()
        if not chip.family and chip.buses.keys() >= {"spi4", "i2c", "8080"}))
    table: dict[str, Callable[[], None]] = {}
    for series in kernels.SERIES:
        table[f"{series}-arm64"] = partial(draw_on_arm64, series)
        table[f"{series}-arm"] = partial(build_for_arm, series)
        table[f"{series}-lean"] = partial(lean, series, *SUBSYSTEMS)
    for name in SUBSYSTEMS:
        table[f"6.12-no-{name}"] = partial(lean, "6.12", name)
    return table | {"6.12-arm": build_for_armhf,
                    "6.12-lean": partial(build_for_arm, "6.12", *SUBSYSTEMS)}


if __name__ == "__main__":
    kernels.run_checks(__doc__, rows())
