# SPDX-License-Identifier: GPL-2.0-only
"""Pictures on every simulated panel, under Debian's stock arm64 kernel."""

from tools.bed import EVERY_CHIP, OLIMEX, TIANMA, Board

BOARDS = [*EVERY_CHIP, OLIMEX, *TIANMA]


def name_of(board: Board) -> str:
    return board.panel.replace(",", "-") if board.panel else board.chip
