# SPDX-License-Identifier: GPL-2.0-only
"""Building glcd's modules, and laying them out for a guest's modprobe."""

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


def _mirror(directory: Path) -> None:
    """Link the sources into `directory`: Kbuild writes beside its input."""
    for link in list(directory.rglob("*")):
        if link.is_symlink() and not link.exists():
            link.unlink()
    for source in checkout_files():
        link = directory / source
        wanted = source.suffix in _SOURCE_SUFFIXES or source.name == "Kbuild"
        if wanted and not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(ROOT / source)


def build_modules(kernel: Kernel, *, sim: bool = False, kunit: bool = False,
                  strict: bool = False,
                  variables: Sequence[str] = ()) -> Modules:
    """Build the drivers, and what else is asked for, in build/<kernel>/.

    The build is incremental and at W=1. With `strict`, a warning from the
    compiler, kernel-doc or modpost is an error. `variables` go to make.
    """
    directory = BUILD / kernel.name
    built_for = directory / "built-for"
    # An object that is up to date does not repeat its warnings.
    unclean = directory / "may-have-warned"
    # Only a kernel that was built can tell modpost what it exports.
    unbuilt = not (kernel.tree / "Module.symvers").exists()
    identity = f"{ROOT} {kernel.tree}\n"

    with cache.locked(directory), step(f"Building modules for {kernel.name}"):
        if (not built_for.exists() or built_for.read_text() != identity
                or strict and unclean.exists()):
            shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir()
            built_for.write_text(identity)
        _mirror(directory)

        was_clean = not unclean.exists()
        unclean.touch()
        warnings = kernel.make(
            "--keep-going", f"M={directory}", "W=1",
            f"GLCD_SIM={'m' if sim else ''}",
            f"GLCD_KUNIT={'m' if kunit else ''}", *variables,
            *(["KBUILD_MODPOST_WARN=1"] if unbuilt else []), "modules")
        warnings = _UNRESOLVED.sub("", warnings) if unbuilt else warnings
        if warnings and strict:
            raise Error(f"warnings on {kernel.name}:\n{warnings}")
        if warnings:
            say(warnings)
        elif was_clean:
            unclean.unlink()
        order = (directory / "modules.order").read_text().split()
    return Modules(kernel, directory, tuple(
        (directory / name).with_suffix(".ko") for name in order))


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
