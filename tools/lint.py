# SPDX-License-Identifier: GPL-2.0-only
"""Run the linters: all of them, or those that are named."""

import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import kernels
from tools.kernels.host import ProgramError
from tools.kernels.modules import checkout_files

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


def checkpatch() -> None:
    kernels.require("perl")
    source = kernels.kernel_source()

    def check(paths: list[Path]) -> str:
        """It is slow to start, so it gets a whole folder at once."""
        path = paths[0]
        # Our compatibles are documented here, not in the kernel's tree.
        ignored = "UNDOCUMENTED_DT_STRING"
        if str(path).startswith(("tools/glcdctl/", "examples/")):
            ignored += ",CAMELCASE"  # the names in libdrm, libpng and libjpeg
        if path.is_relative_to("examples"):
            ignored += ",PREFER_KERNEL_TYPES"
        try:
            # Its check of licences needs the kernel in git, as in the series.
            kernels.run(source / "scripts/checkpatch.pl", f"--root={source}",
                        f"--ignore={ignored}", "--strict", "--terse",
                        "--no-summary", "--show-types", "--file", *paths,
                        cwd=kernels.ROOT, env={"GIT_DIR": "none"})
        except ProgramError as error:
            return str(error.output or error)
        return ""

    folders: dict[Path, list[Path]] = {}
    for path in files(".c", ".h"):
        folders.setdefault(path.parent, []).append(path)
    with (kernels.step("Running checkpatch"),
          ThreadPoolExecutor(kernels.JOBS) as pool):
        if findings := "".join(pool.map(check, folders.values())):
            raise kernels.Error(findings)


def build() -> None:
    """Build at W=1 with sparse, and take any warning as an error."""
    kernels.require("sparse")
    kernel = kernels.uml_kernel()
    # A sparse that cannot parse the kernel's headers gives up or is skipped.
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "canary.c").write_text(CANARY)
        Path(directory, "Kbuild").write_text("obj-m := canary.o\n")
        if "__be16" not in kernel.make(f"M={directory}", "C=2", "canary.o"):
            raise kernels.Error("sparse misses a planted fault, "
                                "so it cannot check this kernel")
    kernels.build_modules(kernel, sim=True, kunit=True, strict=True,
                          variables=["C=2", "GLCD_BENCH=m"])


def shellcheck() -> None:
    kernels.require("shellcheck")
    interpreter = re.compile(rb"#!\S*(/| )(ba|da)?sh\b")
    scripts = [path for path in checkout_files() if path.suffix == ".sh"
               or interpreter.match((kernels.ROOT / path).read_bytes())]
    kernels.run("shellcheck", "--format=gcc", *scripts, cwd=kernels.ROOT)


def flake8() -> None:
    kernels.require("flake8")
    kernels.run("flake8", f"--config={CONFIG}", *files(".py"),
                cwd=kernels.ROOT)


def mypy() -> None:
    kernels.require("mypy", "python3-typeshed")
    sources = [path for path in files(".py")
               if not path.name.startswith("test_")]
    kernels.run("mypy", f"--config-file={CONFIG}", *sources, cwd=kernels.ROOT)


if __name__ == "__main__":
    kernels.run_checks(__doc__, {
        linter.__name__: linter
        for linter in (flake8, mypy, shellcheck, checkpatch, build)})
