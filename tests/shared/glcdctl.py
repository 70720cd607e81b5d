# SPDX-License-Identifier: GPL-2.0-only
"""Building glcdctl, running it, and reading the settings that it prints."""

import functools
import os
import re
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

from sim.boards import Board, Display, Picture
from tools import kernels
from tools.kernels.glcdctl import PACKAGES, make

READER = kernels.BUILD / "sanitized/read-picture"

_ON_HOST = kernels.BUILD / "sanitized/glcdctl"
_ON_UML = kernels.BUILD / "sanitized-uml/glcdctl"
_ON_ARM64 = kernels.BUILD / "sanitized-arm64/glcdctl"
PROGRAM = (_ON_HOST if "RESULTS" not in os.environ
           else _ON_ARM64 if os.uname().machine == "aarch64" else _ON_UML)

# Not 1, which is the program's own way to refuse. A search for leaks is too
# slow under emulation.
_SANITIZERS = {
    "ASAN_OPTIONS": f"exitcode=99:detect_leaks={PROGRAM == _ON_HOST:d}",
    "UBSAN_OPTIONS": "exitcode=99"}
_CONFIG_LINE_LENGTH = 98
_CHANNEL_BITS = {16: (5, 6, 5), 12: (4, 4, 4), 8: (3, 3, 2)}
_NOBODY = 65534
VIDEO = 44  # on every Debian system


@functools.cache
def build() -> Path:
    """Builds PROGRAM and READER for the host."""
    return make(_ON_HOST.parent, "SANITIZE=address,undefined", str(_ON_HOST),
                str(READER))


@functools.cache
def _build_for_uml() -> None:
    """Its processes have too little address space for AddressSanitizer."""
    make(_ON_UML.parent, "SANITIZE=undefined",
         "CFLAGS=-D_FORTIFY_SOURCE=3 -fstack-protector-all")


@functools.cache
def _build_for_arm64() -> None:
    kernels.require("gcc-aarch64-linux-gnu")
    root = kernels.Archive("bookworm", "arm64").unpack(
        "glcdctl-arm64", *(name for name in PACKAGES if name.endswith("-dev")),
        dependencies=True)
    libraries = root / "usr/lib/aarch64-linux-gnu"
    make(_ON_ARM64.parent, "CROSS_COMPILE=aarch64-linux-gnu-",
         "SANITIZE=address,undefined", f"CFLAGS=--sysroot={root}",
         f"LDFLAGS=-B{libraries} -static-libasan -static-libubsan",
         f"PKG_CONFIG=PKG_CONFIG_SYSROOT_DIR={root} "
         f"PKG_CONFIG_LIBDIR={libraries}/pkgconfig pkg-config")


# For @on. These cases share a boot with no others, whose nodes are many.
_LIBRARIES = ("libdrm2", "libpng16-16", "libjpeg62-turbo", "libgif7",
              "libfreetype6")
GUEST: dict[str, Any] = {"prepare": _build_for_uml, "packages": _LIBRARIES}
# There the console is on the panel, and only its cursor is turned off.
ARM64: dict[str, Any] = {"prepare": _build_for_arm64, "packages": _LIBRARIES,
                         "stock": "6.12", "seconds": 10,
                         "arguments": ("vt.global_cursor_default=0",)}


def environment() -> dict[str, str]:
    return {**os.environ, **_SANITIZERS}


class Result(NamedTuple):
    status: int
    output: str
    errors: str


def as_user(*arguments: str | Path) -> dict[str, Any]:
    """For subprocess: a user in the group video, who may lack the path."""
    return {"args": [f"./{PROGRAM.name}", *arguments], "cwd": PROGRAM.parent,
            "env": environment(), "user": _NOBODY, "group": _NOBODY,
            "extra_groups": [VIDEO]}


def run(*arguments: str | Path, stdin: bytes = b"",
        user: bool = False) -> Result:
    """Raises if the program crashes or a sanitizer objects."""
    if PROGRAM == _ON_HOST:
        build()
    how = as_user(*arguments) if user else {"args": [PROGRAM, *arguments],
                                            "env": environment()}
    done = subprocess.run(**how, input=stdin, capture_output=True)
    result = Result(done.returncode, done.stdout.decode(),
                    done.stderr.decode(errors="replace"))
    assert result.status in (0, 1, 2), result
    return result


def succeeds(*arguments: str | Path, stdin: bytes = b"",
             user: bool = False) -> str:
    result = run(*arguments, stdin=stdin, user=user)
    assert result.status == 0 and not result.errors, result
    return result.output


def refuses(pattern: str, *arguments: str | Path, stdin: bytes = b"",
            user: bool = False, status: int | None = None) -> None:
    """It fails with one line, which matches `pattern`."""
    result = run(*arguments, stdin=stdin, user=user)
    assert result.status and not result.output, result
    assert status in (None, result.status), result
    assert re.fullmatch(f"glcdctl: .*(?:{pattern}).*\n", result.errors), result


def bind(display: Display, with_fbdev: bool) -> None:
    switch = Path("/sys/module/drm_kms_helper/parameters/fbdev_emulation")
    switch.write_text(f"{with_fbdev:d}")
    try:
        display.bind()
    finally:
        switch.write_text("1")


def at_depth(picture: Picture, board: Board) -> Picture:
    if board.spec.colour:
        return picture.cut(*_CHANNEL_BITS[board.bits])
    return picture.grey().cut(*[board.bits] * 3)


def overlay_line(output: str) -> str:
    """The lines for config.txt, joined as pi.Wiring takes them."""
    lines = re.findall(r"^dt(?:overlay|param)=.*", output, re.MULTILINE)
    assert max(map(len, lines)) <= _CONFIG_LINE_LENGTH, lines
    return ",".join(line.partition("=")[2] for line in lines)


def properties(output: str) -> str:
    """The device tree source that follows them."""
    return output.partition("in a device tree */\n")[2]
