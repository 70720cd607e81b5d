# SPDX-License-Identifier: GPL-2.0-only
"""Run the linters: all of them, or those that are named."""

import argparse
import re
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import rig
from tools.rig.host import ProgramError
from tools.rig.modules import checkout_files

CONFIG = "tools/lint.cfg"

# One fault that only sparse sees, after the headers that the drivers use.
CANARY = """
#include <drm/drm_atomic_helper.h>
#include <linux/spi/spi.h>
__be16 canary(u16 native);
__be16 canary(u16 native) { return native; }
"""


def files(*suffixes: str) -> list[Path]:
    return [path for path in checkout_files() if path.suffix in suffixes]


def findings(*command: str | Path) -> str:
    """Return a linter's output if it fails."""
    try:
        rig.run(*command, cwd=rig.ROOT)
    except ProgramError as error:
        return error.output or str(error)
    return ""


def checkpatch() -> str:
    rig.require("perl", "python3-git", "python3-ply")
    source = rig.kernel_source()

    def check(path: Path) -> str:
        # Our compatibles are documented here, not in the kernel's tree.
        return findings(source / "scripts/checkpatch.pl", f"--root={source}",
                        "--ignore=UNDOCUMENTED_DT_STRING",
                        "--strict", "--terse", "--no-summary", "--show-types",
                        "--file", path)

    with ThreadPoolExecutor(rig.JOBS) as pool:
        return "".join(pool.map(check, files(".c", ".h")))


def build() -> str:
    """Build at W=1 with sparse, and take any warning as an error."""
    rig.require("sparse")
    kernel = rig.uml_kernel()
    # A sparse that cannot parse the kernel's headers gives up or is skipped.
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "canary.c").write_text(CANARY)
        Path(directory, "Kbuild").write_text("obj-m := canary.o\n")
        if "__be16" not in kernel.make(f"M={directory}", "C=2", "canary.o"):
            return "sparse misses a planted fault: it cannot check this kernel"
    rig.build_modules(kernel, sim=True, kunit=True, strict=True,
                      variables=["C=2"])
    return ""


def shellcheck() -> str:
    rig.require("shellcheck")
    interpreter = re.compile(rb"#!\S*(/| )(ba|da)?sh\b")
    scripts = [path for path in checkout_files() if path.suffix == ".sh"
               or interpreter.match((rig.ROOT / path).read_bytes())]
    return findings("shellcheck", "--format=gcc", *scripts)


def flake8() -> str:
    rig.require("flake8")
    return findings("flake8", f"--config={CONFIG}", *files(".py"))


def mypy() -> str:
    rig.require("mypy")
    return findings("mypy", f"--config-file={CONFIG}", *(
        path for path in files(".py") if "tests" not in path.parts))


LINTERS: dict[str, Callable[[], str]] = {
    linter.__name__: linter
    for linter in (flake8, mypy, shellcheck, checkpatch, build)}


def main() -> None:
    parser = argparse.ArgumentParser("tools.lint", description=__doc__)
    parser.add_argument("linter", nargs="*", help=", ".join(LINTERS))
    names = parser.parse_args().linter or list(LINTERS)
    if unknown := set(names) - set(LINTERS):
        parser.error(f"no such linter: {', '.join(unknown)}")

    failed = []
    for name in names:
        try:
            with rig.step(f"Checking: {name}"):
                report = LINTERS[name]()
        except rig.Error as error:
            report = str(error)
        if report:
            print(report.rstrip(), flush=True)
            failed.append(name)
    if failed:
        sys.exit(f"Not clean: {', '.join(failed)}")
    print("All clean")


if __name__ == "__main__":
    rig.main(main)
