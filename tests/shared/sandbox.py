# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away copy of this machine, in which to install things as root."""

import contextlib
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools import kernels
from tools.kernels import cache
from tools.kernels.host import ProgramError, environment

# A test of building has no use for the checkers, which slow the compiler.
UNCHECKED = "KASAN_SANITIZE=n", "UBSAN_SANITIZE=n"

# Every write goes to RAM, in a mount namespace that ends with its input.
_KEEPER = """
    mount -t tmpfs tmpfs "$1" && cd "$1" && mkdir upper work root
    mount -t overlay -o lowerdir=/,upperdir=upper,workdir=work overlay root
    for empty in boot dev tmp usr/lib/modules usr/src var/lib/dkms; do
        mkdir -p root/$empty && mount -t tmpfs tmpfs root/$empty
    done
    cp -a /dev/null /dev/zero /dev/urandom /dev/fd /dev/std* root/dev
    mount -t proc proc root/proc
    cp -L --remove-destination /etc/hosts /etc/resolv.conf root/etc
    mkdir -p "root$2" && mount --bind -o ro "$2" "root$2"
    echo ready
    cat
"""


class Sandbox:
    """It has no kernels, and their cache is there to be read."""

    def __init__(self, keeper: int, root: str) -> None:
        self._enter = ["nsenter", f"--target={keeper}", "--mount",
                       "chroot", root, "sh", "-ec"]
        self._root = Path(f"/proc/{keeper}/root{root}")

    def path(self, name: str) -> Path:
        """Where a file of the sandbox is, seen from outside."""
        return self._root / name.lstrip("/")

    def copy_in(self, source: Path, name: str) -> None:
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, self.path(name))

    def run(self, script: str) -> str:
        return kernels.run(*self._enter, script, stderr=True, env={
            "GNUMAKEFLAGS": " ".join(["ARCH=um", *UNCHECKED]),
            "DEBIAN_FRONTEND": "noninteractive", "TMPDIR": "/tmp"})

    def refuses(self, script: str, message: str) -> None:
        try:
            output = self.run(script)
        except ProgramError as error:
            assert message in error.output, error.output
        else:
            raise AssertionError(f"{script} succeeded:\n{output}")


@contextlib.contextmanager
def sandbox() -> Iterator[Sandbox]:
    if os.geteuid():
        raise kernels.Error("this test mounts file systems: run it as root")
    with tempfile.TemporaryDirectory() as directory, subprocess.Popen(
            ["unshare", "--mount", "--propagation=private", "sh", "-ec",
             _KEEPER, "sh", directory, cache.directory()], env=environment(),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as keeper:
        if not keeper.stdout or keeper.stdout.readline() != b"ready\n":
            raise kernels.Error(
                "cannot mount an overlay of the root directory")
        yield Sandbox(keeper.pid, f"{directory}/root")
