# SPDX-License-Identifier: GPL-2.0-only
"""Tables of figures, and the targets that they meet or miss."""

from collections.abc import Iterable, Mapping, Sequence


class Report:
    def __init__(self) -> None:
        self.tables: list[str] = []
        self.verdicts: list[str] = []
        self.missed = 0

    def table(self, title: str, head: Sequence[str],
              rows: Iterable[Sequence[object]]) -> None:
        cells = [[f"{cell:.2f}" if isinstance(cell, float) else str(cell)
                  for cell in row] for row in (head, *rows)]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join([name.ljust(widths[0]),
                            *map(str.rjust, rest, widths[1:])])
                 for name, *rest in cells]
        self.tables.append("\n".join([title, *lines, ""]))

    def _judge(self, target: str, figures: Mapping[str, float], sign: int,
               limit: float) -> None:
        worst = max(figures, key=lambda case: sign * figures[case])
        misses = [case for case, figure in figures.items()
                  if sign * figure > sign * limit]
        self.missed += bool(misses)
        self.verdicts += [
            f"{'MISSED' if misses else 'holds '} {target}: at "
            f"{'most' if sign > 0 else 'least'} {limit:g}",
            *(f"       {figures[case]:.4g}  {case}"
              + ("" if misses else f" (worst of {len(figures)})")
              for case in misses or [worst])]

    def at_most(self, target: str, figures: Mapping[str, float],
                limit: float) -> None:
        self._judge(target, figures, 1, limit)

    def at_least(self, target: str, figures: Mapping[str, float],
                 limit: float) -> None:
        self._judge(target, figures, -1, limit)
