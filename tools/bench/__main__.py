# SPDX-License-Identifier: GPL-2.0-only
"""Measures glcd against its targets: all parts, or those that are named."""

from functools import partial

from tools import kernels

from . import cpu, gpio, live, memory, pacing, parallel, show, wire
from .report import Report


def _uml() -> kernels.Modules:
    return kernels.build_modules(kernels.uml_kernel(), sim=True)


def _arm64() -> kernels.Modules:
    return kernels.build_modules(kernels.stock_kernel(), sim=True,
                                 variables=["GLCD_BENCH=m"])


PARTS = {"wire": (wire, _uml), "parallel": (parallel, _uml),
         "gpio": (gpio, _arm64), "cpu": (cpu, _arm64),
         "pacing": (pacing, _uml), "memory": (memory, _arm64),
         "show": (show, _uml), "live": (live, _uml)}
# The others count, or use a virtual clock, and do not mind a busy host.
IN_REAL_TIME = "show", "live"


def _run(name: str) -> str:
    part, build = PARTS[name]
    modules, report = build(), Report()
    with kernels.step(f"Measuring: {name}"):
        part.judge(report, part.measure(modules,
                                        kernels.BUILD / "bench" / name))
    text = "\n".join([*report.tables, *report.verdicts])
    if report.missed:
        raise kernels.Error(f"{text}\nTargets missed: {report.missed}")
    return text


kernels.run_checks(__doc__, {name: partial(_run, name) for name in PARTS},
                   alone=IN_REAL_TIME)
