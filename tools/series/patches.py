# SPDX-License-Identifier: GPL-2.0-only
"""Making the patches that series.toml describes."""

import fnmatch
import re
import tempfile
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from tools import rig

from . import sources
from .tree import Author, Repository

RECIPE = Path(__file__).with_name("series.toml")


@dataclass(frozen=True)
class Patch:
    """One [[patch]] of the recipe, whose head explains the fields."""

    message: str
    files: list[str] = field(default_factory=list)
    without: str = ""
    maintains: list[str] | None = None
    create: dict[str, str] = field(default_factory=dict)
    edit: list[dict[str, str]] = field(default_factory=list)
    remove: list[str] = field(default_factory=list)


class Series:
    """The kernel's files that the patches touch, as they stand so far."""

    def __init__(self, source: Path, author: Author) -> None:
        self.source = source
        self.author = author
        self.recipe = tomllib.loads(RECIPE.read_text())
        self.names = sources.names()
        self.present: set[str] = set()
        self.maintained: set[str] = set()
        self.files: dict[str, str | None] = {}

    def _original(self, name: str) -> str:
        try:
            return (self.source / name).read_text()
        except FileNotFoundError as error:
            raise rig.Error(f"{self.source.name} has no {name}") from error

    def _edit(self, file: str, insert: str = "", before: str = "",
              delete: str = "") -> None:
        text = self.files.get(file) or self._original(file)
        anchor = before or delete
        if text.count(anchor) != 1:
            raise rig.Error(f"{file} of {self.source.name} should have this "
                            f"once, for {RECIPE.name}:\n{anchor}")
        self.files[file] = text.replace(anchor, insert + before)

    def _copy(self, patch: Patch) -> None:
        for pattern in patch.files:
            names = fnmatch.filter(self.names, pattern)
            if not names:
                raise rig.Error(f"{RECIPE.name}: no file matches {pattern}")
            self.present.update(names)
            for name in names:
                text = sources.convert(name, self.author)
                if patch.without:
                    text = re.sub(patch.without, "", text)
                self.files[sources.kernel_name(name)] = text

    def _maintain(self, patch: Patch) -> None:
        self.maintained.update(map(sources.kernel_name, patch.files)
                               if patch.maintains is None else patch.maintains)
        if self.maintained:
            entry = self.recipe["maintainers"]
            self.files.pop("MAINTAINERS", None)
            self._edit("MAINTAINERS", before=entry["before"], insert="".join([
                entry["head"].format(author=self.author),
                *(f"F:\t{name}\n" for name in sorted(self.maintained)), "\n"]))

    def apply(self, patch: Patch) -> dict[str, str | None]:
        """Return the files that a patch changes; None for one that goes."""
        before = dict(self.files)
        self._copy(patch)
        self._maintain(patch)
        self.files.update(sources.build_files(self.present) | patch.create)
        self.files.update(dict.fromkeys(patch.remove))
        for edit in patch.edit:
            self._edit(**edit)
        return {name: text for name, text in self.files.items()
                if text != before.get(name, "")}


def write(source: Path, author: Author, directory: Path) -> list[Path]:
    """Replace the series in `directory`; the cover letter comes first."""
    series = Series(source, author)
    patches = [Patch(**patch) for patch in series.recipe["patch"]]
    changes = [series.apply(patch) for patch in patches]
    if left := sorted(set(series.names) - series.present):
        raise rig.Error(f"no patch in {RECIPE.name} has {', '.join(left)}")

    with tempfile.TemporaryDirectory() as temporary:
        repository = Repository(Path(temporary), author)
        repository.start(source, [Path(name) for name in series.files])
        for patch, files in zip(patches, changes):
            for name, text in files.items():
                path = repository.path / name
                path.parent.mkdir(parents=True, exist_ok=True)
                if text is None:
                    path.unlink()
                else:
                    path.write_text(text)
            repository.commit(patch.message, files)

        for old in directory.glob("*.patch"):
            old.unlink()
        repository.git("format-patch", "--cover-letter", "--zero-commit",
                       "--no-renames", "--no-signature", "-o", directory,
                       f"HEAD~{len(patches)}")

    written = sorted(directory.glob("*.patch"))
    subject, blurb = series.recipe["cover"].strip().split("\n\n", 1)
    written[0].write_text(
        written[0].read_text().replace("*** SUBJECT HERE ***", subject)
        .replace("*** BLURB HERE ***", blurb))
    return written
