# SPDX-License-Identifier: GPL-2.0-only
"""What the glass must show, from the binding and not from the drivers."""

from .board import Board
from .picture import Format, Picture

_CHANNEL_BITS = {16: (5, 6, 5), 12: (4, 4, 4), 8: (3, 3, 2)}


def _at_depth(board: Board, picture: Picture) -> Picture:
    if board.spec.colour:
        # Every depth ends up in RGB565 RAM
        return picture.cut(*_CHANNEL_BITS[board.bits]).cut(5, 6, 5)
    return picture.grey().cut(board.bits, board.bits, board.bits)


def expected_glass(board: Board, picture: Picture,
                   form: Format = Format.XRGB8888) -> Picture:
    """The glass of a board whose framebuffer holds the picture."""
    glass, sold = board.real_glass, board.sold_as
    # The driver makes up for the way in which a module is wired
    known = sold.glass if sold else {}
    picture = picture.through(form).turned(board.rotation // 90)
    if board.flip_x:
        picture = picture.flipped_x()
    if board.flip_y:
        picture = picture.flipped_y()
    if sold:
        picture = picture.turned(sold.turn // 90)
    if bool(glass.get("mirror-x")) != bool(known.get("mirror-x")):
        picture = picture.flipped_x()
    if bool(glass.get("mirror-y")) != bool(known.get("mirror-y")):
        picture = picture.flipped_y()
    # Behind swapped filters the chip's red bits drive blue dots
    if board.bgr:
        picture = picture.with_channels(picture.channels()[::-1])
    picture = _at_depth(board, picture)
    if glass.get("bgr"):
        picture = picture.with_channels(picture.channels()[::-1])
    told_black = bool((board.settings or {}).get("normally-black"))
    if board.inverted ^ told_black ^ bool(glass.get("normally-black")):
        picture = picture.negative()
    return picture
