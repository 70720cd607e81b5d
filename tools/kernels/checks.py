# SPDX-License-Identifier: GPL-2.0-only
"""The command line of a tool that is a table of named checks."""

import argparse
import sys
import time
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor

from .host import Error, ProgramError, main

# Each uses every processor for part of its time, so two fill the gaps.
_MOST_AT_ONCE = 2

# It returns any text to print, and fails by raising Error.
Check = Callable[[], str | None]


def _passes(name: str, check: Check) -> bool:
    start = time.monotonic()
    try:
        passed, text = True, check()
    except Error as error:
        whole = isinstance(error, ProgramError) and error.output
        passed, text = False, str(whole or error)
    verdict = (f"{'ok  ' if passed else 'FAIL'} {name} "
               f"({time.monotonic() - start:.0f} s)")
    print(f"{text.rstrip()}\n{verdict}" if text else verdict, flush=True)
    return passed


def run_checks(description: str | None, checks: Mapping[str, Check],
               alone: Collection[str] = ()) -> None:
    """Run the named checks, or all: side by side, and then those `alone`."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("check", nargs="*", help=", ".join(checks))
    names = parser.parse_args().check or list(checks)
    if unknown := [name for name in names if name not in checks]:
        parser.error(f"no check {unknown[0]}: choose from {', '.join(checks)}")

    def run_all() -> None:
        together = [name for name in names if name not in alone]
        with ThreadPoolExecutor(_MOST_AT_ONCE) as pool:
            passed = dict(zip(together, pool.map(
                _passes, together, [checks[name] for name in together])))
        passed |= {name: _passes(name, checks[name])
                   for name in names if name in alone}
        if failed := [name for name in names if not passed[name]]:
            sys.exit(f"Failed: {', '.join(failed)}")

    main(run_all)
