# SPDX-License-Identifier: GPL-2.0-only
"""Trying the series in the kernel's tree, as a maintainer would."""

import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import kernels

from . import bindings, drawing, samples
from .patches import write
from .sources import CHIPS, DRIVER, MANUAL
from .tree import Author, Repository

CONFIG = Path(__file__).with_name("check.config")
UML_CONFIG = "tools/testing/kunit/configs/arch_uml.config"
KUNIT_CONFIG = f"{DRIVER}/tests/.kunitconfig"
OPTIONS = [f"CONFIG_DRM_GLCD_{name.upper()}=y" for name in CHIPS]


class Trial:
    """Each check returns its complaints, or raises kernels.Error."""

    def __init__(self, source: Path, repository: Repository,
                 patches: list[Path]) -> None:
        self.source = source
        self.repository = repository
        self.patches = patches
        self.tree = repository.path
        self.output = self.tree.parent / "kunit"

    def _run(self, *command: str | Path) -> str:
        return kernels.run(*command, cwd=self.tree, stderr=True)

    def _make(self, *targets: str) -> str:
        return self._run("make", "-s", f"-j{kernels.JOBS}", "ARCH=um",
                         f"O={self.output}", *targets)

    def apply(self) -> None:
        touched = {Path(name) for patch in self.patches for name in
                   re.findall(r"(?m)^diff --git a/(\S+)", patch.read_text())}
        # checkpatch asks git for the licences.
        touched |= {path.relative_to(self.source)
                    for path in self.source.glob("LICENSES/*/*")}
        self.repository.start(self.source, sorted(touched))
        self.repository.git("am", "--whitespace=error", *self.patches)

    def _build(self, config: str) -> str:
        """Compile the driver alone, and see that it lacks none of its own."""
        (self.output / ".config").write_text(config)
        report = self._make("olddefconfig") + self._make(f"{DRIVER}/")
        archive = self.output / DRIVER / "built-in.a"
        makefile = (self.tree / DRIVER / "Makefile").read_text()
        wanted = re.findall(r"(?<=[ \t])\w+/[\w-]+\.o", makefile)
        members = self._run("ar", "t", archive)
        used, defined = (
            set(self._run("nm", "--just-symbols", option, archive).split())
            for option in ("--undefined-only", "--defined-only"))
        ours = "glcd", *CHIPS
        return "".join([
            report,
            *(f"{name} is not built\n" for name in wanted
              if name not in members),
            *(f"{name} is not defined yet\n" for name in sorted(used - defined)
              if name.startswith(ours))])

    def build_each(self) -> str:
        git = self.repository.git
        config = "".join(path.read_text() for path in (
            self.tree / KUNIT_CONFIG, CONFIG, self.tree / UML_CONFIG))
        config += "\n".join(["", *OPTIONS, ""])
        self.output.mkdir(exist_ok=True)
        commits = git("log", "--reverse", "--format=%H %s", "--", "drivers")
        try:
            for line in commits.splitlines()[1:]:
                commit, subject = line.split(" ", 1)
                git("checkout", "--detach", commit)
                if (self.tree / DRIVER / "Makefile").exists():
                    kernels.say(f"  {subject}")
                    if report := self._build(config):
                        return f"After \"{subject}\":\n{report}"
        finally:
            git("checkout", "master")
        return ""

    def checkpatch(self) -> str:
        def check(patch: Path) -> str:
            try:
                return self._run("scripts/checkpatch.pl", "--strict",
                                 "--no-signoff", "--no-summary", "--terse",
                                 "--show-types", patch)
            except kernels.Error as error:
                return f"{error}\n"

        with ThreadPoolExecutor(kernels.JOBS) as pool:
            return "".join(pool.map(check, self.patches))

    def kernel_doc(self) -> str:
        pages = "".join(page.read_text()
                        for page in (self.tree / MANUAL).iterdir())
        named = re.findall(r"(?:Documentation|drivers)/[\w/,.-]*\w", pages)
        return "".join([
            self._run("tools/docs/kernel-doc", "-none", "-Wall",
                      *sorted((self.tree / DRIVER).rglob("*.[ch]"))),
            *(f"the manual names {name}, which is not there\n"
              for name in named if not (self.tree / name).exists())])

    def dt_binding_check(self) -> str:
        return bindings.dt_binding_check(self.tree)

    def kunit(self) -> str:
        output = self._run(
            sys.executable, "tools/testing/kunit/kunit.py", "run",
            f"--build_dir={self.output}", f"--jobs={kernels.JOBS}",
            f"--kunitconfig={KUNIT_CONFIG}", f"--kunitconfig={CONFIG}",
            *(f"--kconfig_add={line}" for line in OPTIONS))
        total = re.search(r"Ran (\d+) tests: passed: \1\b", output)
        if not total:
            return output
        kernels.say(f"  {total[0]}")
        return ""

    def draw(self) -> str:
        """Make modules of the drivers, and run them on the simulator."""
        config = self.output / ".config"
        config.write_text(re.sub(r"(?m)^(CONFIG_DRM_GLCD\w*)=y", r"\1=m",
                                 config.read_text())
                          .replace("GLCD_KUNIT_TEST=m", "GLCD_KUNIT_TEST=n"))
        installed = self.output / "installed"
        shutil.rmtree(installed, ignore_errors=True)
        report = self._make("olddefconfig") + self._make()
        self._make(f"INSTALL_MOD_PATH={installed}", "modules_install")
        drawing.check(kernels.Kernel(
            "series-uml", self.tree, self.output, ("ARCH=um",),
            self.output / "linux", installed))
        return report.replace("  LINK linux\n", "")


def one_chip(source: Path, author: Author) -> str:
    """A series for one chip has its patches, and none for another."""
    name = min(CHIPS)
    with tempfile.TemporaryDirectory() as directory:
        text = "".join(path.read_text() for path in write(
            source, author, Path(directory), [name]))
    found = re.findall(r"(?m)^\+\+\+ b/.*?/(\w+,\w+\.yaml|chips/\w+\.c)", text)
    wanted = [f"{CHIPS[name].compatible}.yaml", f"chips/{name}.c"]
    return "" if found == wanted else f"it has {found}"


def check(source: Path, repository: Repository, patches: list[Path]) -> bool:
    """Run every check, and end with the count."""
    kernels.require("bc", "bison", "flex", "gcc", "libc6-dev", "make", "perl",
                    "python3-git", "python3-ply")
    trial = Trial(source, repository, patches)
    with kernels.step("Applying the series with git am"):
        trial.apply()

    checks: dict[str, Callable[[], str]] = {
        "checkpatch --strict": trial.checkpatch,
        "kernel-doc": trial.kernel_doc,
        "dt_binding_check": trial.dt_binding_check,
        "the bindings on right and wrong nodes": samples.misjudged,
        "the bindings against the drivers": bindings.mismatched,
        "a series for one chip": lambda: one_chip(source, repository.author),
        "the build after each patch": trial.build_each,
        "the KUnit suites (the first time builds a kernel)": trial.kunit,
        "a picture from each of the kernel's own modules": trial.draw,
    }
    failed = 0
    for title, function in checks.items():
        try:
            with kernels.step(f"Checking {title}"):
                report = function()
        except kernels.Error as error:
            report = str(error)
        if report:
            print(f"{report.rstrip()}\nFAILED: {title}", flush=True)
            failed += 1
    print(f"{len(checks) - failed} passed, {failed} failed")
    return not failed
