# SPDX-License-Identifier: GPL-2.0-only
"""Declaring tests, and finding them."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from sim.boards import Board

Test = Callable[..., None]


class Machine(NamedTuple):
    """Cases share a boot only if they ask for the same machine."""

    stock: str | None = None  # a series, as "6.12", to boot in QEMU
    cpus: int = 1  # of QEMU
    time_travel: bool = True  # of User-Mode Linux
    packages: tuple[str, ...] = ()
    arguments: tuple[str, ...] = ()  # of the kernel


class Case(NamedTuple):
    name: str
    function: Test
    values: tuple[Any, ...] = ()
    machine: Machine | None = None  # None is the host
    bind: bool = True
    slow: bool = False
    exhaustive: bool = False  # only with --exhaustive
    alone: bool = False
    seconds: float = 0.5
    prepare: Callable[[], object] | None = None  # on the host, before the boot
    host_packages: tuple[str, ...] = ()

    @property
    def boards(self) -> list[Board]:
        return [value for value in self.values if isinstance(value, Board)]


class Result(NamedTuple):
    name: str
    failure: str = ""  # empty for a pass


_declared: dict[Test, list[Case]] = {}


def _case(function: Test, values: tuple[Any, ...]) -> Case:
    file = function.__module__.rpartition(".")[2].removeprefix("test_")
    name = f"{file}.{function.__name__.removeprefix('test_')}"
    if values:
        name += "[" + ", ".join(str(getattr(value, "__name__", value))
                                for value in values) + "]"
    return Case(name, function, values)


def on(rows: Iterable[Any] = ((),), *, bind: bool = True, slow: bool = False,
       alone: bool = False, seconds: float = 0.5, host: bool = False,
       exhaustive: bool = False, prepare: Callable[[], object] | None = None,
       **machine: Any) -> Callable[[Test], Test]:
    """Runs a test once for each row: an argument, or a tuple of them.

    A Board reaches the test as a Display. Several of these may be stacked.
    """
    where = Machine(**machine)

    def declare(function: Test) -> Test:
        _declared.setdefault(function, []).extend(
            _case(function, row if type(row) is tuple else (row,))._replace(
                machine=None if host else where, bind=bind, alone=alone,
                slow=slow or bool(where.stock), seconds=seconds,
                exhaustive=exhaustive, prepare=prepare,
                host_packages=() if where.stock else where.packages)
            for row in rows)
        return function

    return declare


def cases_of(module_name: str) -> Iterator[Case]:
    """A test with no @on runs once, on the host.

    Where tables overlap, a case runs as often as any of them asks.
    """
    named: dict[str, Case] = {}
    for name, test in vars(importlib.import_module(module_name)).items():
        if not name.startswith("test_") or not callable(test):
            continue
        for case in _declared.get(test, [_case(test, ())]):
            if case.machine and case.machine.stock:
                case = case._replace(name=f"{case.name}@{case.machine.stock}")
            first = named.setdefault(case.name, case)
            if first.values != case.values:
                raise ValueError(f"two cases are named {case.name}")
            named[case.name] = min(
                first, case, key=lambda each: (each.exhaustive, each.slow))
    yield from named.values()


def every_case() -> Iterator[Case]:
    for path in sorted(Path(__file__).parents[1].glob("*/test_*.py")):
        yield from cases_of(f"tests.{path.parent.name}.{path.stem}")
