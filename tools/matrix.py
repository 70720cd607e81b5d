# SPDX-License-Identifier: GPL-2.0-only
"""Build without a warning for every supported kernel, and draw under each."""

from collections.abc import Callable
from functools import partial

from tools import rig
from tools.demo.show import show
from tools.rig.arm import SUBSYSTEMS, arm_kernel, lean_kernel, missing_symbols


def draw_on_arm64(series: str) -> None:
    modules = rig.build_modules(rig.stock_kernel(series), sim=True,
                                strict=True)
    show(modules, rig.BUILD / "matrix" / series, {})


def build_for_arm(series: str, *without: str) -> None:
    kernel = lean_kernel(series, without) if without else arm_kernel(series)
    modules = rig.build_modules(kernel, strict=True)
    if missing := missing_symbols(modules, without):
        raise rig.Error(f"the kernel lacks {', '.join(sorted(missing))}")


def rows() -> dict[str, Callable[[], None]]:
    table: dict[str, Callable[[], None]] = {}
    for series in rig.SERIES:
        table[f"{series}-arm64"] = partial(draw_on_arm64, series)
        table[f"{series}-arm"] = partial(build_for_arm, series)
        table[f"{series}-lean"] = partial(build_for_arm, series, *SUBSYSTEMS)
    for name in SUBSYSTEMS:
        table[f"6.12-no-{name}"] = partial(build_for_arm, "6.12", name)
    return table


if __name__ == "__main__":
    rig.run_checks(__doc__, rows())
