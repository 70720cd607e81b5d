# SPDX-License-Identifier: GPL-2.0-only
"""Kernels that are configured, and perhaps built, from Debian's source."""

import os
from dataclasses import dataclass
from pathlib import Path

from . import cache
from .archive import Archive, host_architecture
from .host import JOBS, ROOT, Argument, Error, require, run

CONFIGS = ROOT / "tools/kernels"

# The supported kernel series, and the Debian release that packages each.
SERIES = {"6.1": "bookworm", "6.12": "bookworm", "7.3": "trixie"}
DEFAULT_SERIES = "6.12"

BUILD_PACKAGES = ("kmod", "make", "perl")
SOURCE_PACKAGES = ("bc", "bison", "flex", "gcc", "libc6-dev", "xz-utils")
_UML_OBJECTS = 960
TOOLCHAINS = {"arm": "arm-linux-gnueabihf", "arm64": "aarch64-linux-gnu"}


@dataclass(frozen=True)
class Kernel:
    """A kernel to build modules for and, if it has an image, to boot."""

    name: str
    source: Path
    tree: Path  # What "make -C" takes
    variables: tuple[str, ...]
    image: Path | None = None
    installed: Path | None = None  # Its own modules are somewhere below

    @property
    def is_uml(self) -> bool:
        return "ARCH=um" in self.variables

    def make(self, *arguments: Argument) -> str:
        """Run the kernel's build system, and return what it had to say."""
        return run("make", "-s", f"-j{JOBS}", "-C", self.tree,
                   *self.variables, *arguments, stderr=True)


def cross_variables(arch: str) -> tuple[str, ...]:
    """Install a cross compiler, and return how to tell Kbuild of it."""
    triplet = TOOLCHAINS[arch]
    require(f"gcc-{triplet}", *BUILD_PACKAGES)
    return f"ARCH={arch}", f"CROSS_COMPILE={triplet}-", f"CC={triplet}-gcc"


def archive_of(series: str, architecture: str) -> Archive:
    if series not in SERIES:
        raise Error(f"no kernel {series}: choose from {', '.join(SERIES)}")
    return Archive(SERIES[series], architecture)


def kernel_source(series: str = DEFAULT_SERIES) -> Path:
    """Return the source of the newest kernel of a series. Keep it clean."""
    package = f"linux-source-{series}"

    def extract(path: Path) -> None:
        tarball = path / f"usr/src/{package}.tar.xz"
        run("tar", "-C", path, "--no-same-owner", "-I", "xz -T0", "-xf",
            tarball)
        tarball.unlink()

    require(*SOURCE_PACKAGES)
    archive = archive_of(series, host_architecture())
    return archive.unpack(package, package, finish=extract) / package


def settings(config: str) -> list[str]:
    """Return the lines of a configuration, without its comments."""
    return [line for line in config.splitlines() if line.startswith("CONFIG_")]


def configure(source: Path, tree: Path, variables: tuple[str, ...],
              wanted: list[str]) -> None:
    """Configure `tree` with the wanted settings, and everything else off."""
    (tree / "wanted.config").write_text("\n".join(wanted) + "\n")
    run("make", "-C", source, f"O={tree}", *variables,
        f"KCONFIG_ALLCONFIG={tree}/wanted.config", "allnoconfig")
    lost = set(wanted) - set(settings((tree / ".config").read_text()))
    if lost:
        raise Error(f"{source.name} does not accept {' '.join(sorted(lost))}")


def _hasten_unwinder(source: Path, tree: Path) -> None:
    """Have it look up only the words that a frame pointer leads to.

    It looks up every word of the stack, which is a quarter of a test's time:
    KASAN and kmemleak unwind at each allocation. The copy in `tree` wins.
    """
    file = Path("arch/um/kernel/stacktrace.c")
    (tree / file.parent).mkdir(parents=True, exist_ok=True)
    (tree / file).write_text((source / file).read_text().replace(
        "if (__kernel_text_address(",
        "if ((unsigned long)(sp - 1) == bp && __kernel_text_address("))


def uml_kernel() -> Kernel:
    """Return the test kernel: User-Mode Linux with every checker on."""
    if os.uname().machine != "x86_64":
        raise Error("User-Mode Linux needs an x86-64 host")
    require(*BUILD_PACKAGES)
    source = kernel_source()
    wanted = settings((CONFIGS / "uml.config").read_text())
    variables = ("ARCH=um",)

    def build(tree: Path) -> None:
        configure(source, tree, variables, wanted)
        _hasten_unwinder(source, tree)
        kernel = Kernel("uml", source, tree, variables)
        kernel.make()
        kernel.make(f"INSTALL_MOD_PATH={tree}/installed", "modules_install")

    tree = cache.entry(
        "uml", f"{source.parent.name} {wanted}",
        "Building the test kernel (once, a few minutes)", build, _UML_OBJECTS)
    return Kernel("uml", source, tree, variables, tree / "linux",
                  tree / "installed")
