# SPDX-License-Identifier: GPL-2.0-only
"""Building glcd's modules, and laying them out for a guest's modprobe."""

import hashlib
import lzma
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import cache
from .host import BUILD, ROOT, Error, run, say, step
from .kernel import CONFIGS, Kernel

_SOURCE_SUFFIXES = (".c", ".h", ".dtsi", ".dtso")
_UNRESOLVED = re.compile(
    r"^(WARNING: .*(undefined!|unresolved symbol|Module.symvers is missing)"
    r".*\n( {9}.*\n)*)", re.MULTILINE)


@dataclass(frozen=True)
class Modules:
    """The modules built for `kernel`, in a mirror of the checkout."""

    kernel: Kernel
    directory: Path
    files: tuple[Path, ...]


def checkout_files() -> Iterator[Path]:
    """Yield the project's files, relative to the checkout."""
    for parent, directories, names in os.walk(ROOT):
        directories[:] = sorted(
            name for name in directories
            if Path(parent, name) != BUILD and name != "__pycache__"
            and (name == ".ci" or not name.startswith(".")))
        for name in sorted(names):
            if not name.startswith(".") and not name.endswith(".mod.c"):
                yield Path(parent, name).relative_to(ROOT)


def _mirror(directory: Path) -> str:
    """Link the sources into `directory`: Kbuild writes beside its input.

    Return a text that changes whenever one of them does.
    """
    for link in list(directory.rglob("*")):
        if link.is_symlink() and not link.exists():
            link.unlink()
    sources = [source for source in checkout_files()
               if source.suffix in _SOURCE_SUFFIXES or source.name == "Kbuild"]
    for source in sources:
        link = directory / source
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(ROOT / source)
    return "".join(f"{source} {(ROOT / source).stat().st_ctime_ns}\n"
                   for source in sources)


def _make(kernel: Kernel, arguments: Sequence[str]) -> str:
    """Return the warnings."""
    # Only a kernel that was built can tell modpost what it exports.
    if (kernel.tree / "Module.symvers").exists():
        return kernel.make("--keep-going", *arguments, "modules")
    return _UNRESOLVED.sub("", kernel.make(
        "--keep-going", *arguments, "KBUILD_MODPOST_WARN=1", "modules"))


def build_modules(kernel: Kernel, *, sim: bool = False, kunit: bool = False,
                  strict: bool = False,
                  variables: Sequence[str] = ()) -> Modules:
    """Build the drivers, and what else is asked for, in build/<kernel>/.

    The build is incremental and at W=1. With `strict`, a warning from the
    compiler, kernel-doc or modpost is an error. `variables` go to make, and
    must not change how a file is compiled.
    """
    directory = BUILD / kernel.name
    built_for = directory / "built-for"
    # An object that is up to date does not repeat its warnings.
    unclean = directory / "may-have-warned"
    identity = f"{ROOT} {kernel.tree}\n"
    arguments = [f"M={directory}", "W=1", f"GLCD_SIM={'m' if sim else ''}",
                 f"GLCD_KUNIT={'m' if kunit else ''}", *variables]

    with cache.locked(directory), step(f"Building modules for {kernel.name}"):
        if (not built_for.exists() or built_for.read_text() != identity
                or strict and unclean.exists()):
            shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir()
            built_for.write_text(identity)
        inputs = f"{kernel.variables} {arguments}\n{_mirror(directory)}"
        # Kbuild takes seconds to find that it has nothing to do, and keeps
        # only the list of the modules that it was last asked for.
        order = directory / f"order-{hashlib.md5(inputs.encode()).hexdigest()}"

        if not order.exists():
            was_clean = not unclean.exists()
            unclean.touch()
            warnings = _make(kernel, arguments)
            if warnings and strict:
                raise Error(f"warnings on {kernel.name}:\n{warnings}")
            if warnings:
                say(warnings)
            elif was_clean:
                unclean.unlink()
            shutil.copy(directory / "modules.order", order)
        names = order.read_text().split()
    return Modules(kernel, directory, tuple(
        (directory / name).with_suffix(".ko") for name in names))


def _name(module: str) -> str:
    return module.split(".")[0].replace("-", "_")


def _copy(module: Path, directory: Path) -> Path:
    data = module.read_bytes()
    copy = directory / module.name.removesuffix(".xz")
    copy.write_bytes(lzma.decompress(data) if module.suffix == ".xz" else data)
    return copy


def install(modules: Modules, root: Path) -> None:
    """Fill root/lib/modules with our modules and those that guests use."""
    kernel = modules.kernel
    assert kernel.installed
    available = {_name(path.name): path for path in (
        *kernel.installed.rglob("*.ko"), *kernel.installed.rglob("*.ko.xz"),
        *modules.files)}
    builtin = next(kernel.installed.rglob("modules.builtin"))
    release = builtin.parent.name
    target = root / "lib/modules" / release
    target.mkdir(parents=True)
    shutil.copy(builtin, target)
    shutil.copy(builtin.with_name("modules.builtin.modinfo"), target)
    (target / "modules.order").touch()

    listed = (CONFIGS / "guest.modules").read_text().splitlines()
    wanted = [*listed, *(path.name for path in modules.files)]
    while names := available.keys() & set(map(_name, wanted)):
        copies = [_copy(available.pop(name), target) for name in names]
        depends = run("modinfo", "--field=depends", *copies)
        wanted = depends.replace(",", " ").split()
    run("depmod", "--basedir", root, release)
