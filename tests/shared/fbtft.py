# SPDX-License-Identifier: GPL-2.0-only
"""Nodes that were written for fbtft."""
from sim.boards import OLIMEX

FBTFT = OLIMEX.but(module="fb_tls8204", glass={"straps": "prh-low"}, node={
    "compatible": "teralane,tls8204", "buswidth": 8,
    "spi-max-frequency": 1_000_000})


def ours(board):
    return board.but(module=None)
