# SPDX-License-Identifier: GPL-2.0-only
"""Reading the test card off the glass."""


CORNER = ["###.#.#.#",
          "##......#",
          "#........"]
DIGITS = ["### .#. ### ### #.# ### ### ### ### ###",
          "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.#",
          "#.# .#. ### ### ### ### ### ..# ### ###",
          "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..#",
          "### ### ### ### ..# ### ### ..# ### ###"]
GLYPHS = list(zip(*(line.split() for line in DIGITS)))


def read_number(ink, x, y):
    glyphs = [tuple(row[left:left + 3] for row in ink[y:y + 5])
              for left in range(x, x + 12, 4)]
    if all(glyph in GLYPHS for glyph in glyphs):
        return int("".join(str(GLYPHS.index(glyph)) for glyph in glyphs))


def read_tiles(photo):
    """Where each corner is, and its two numbers."""
    ink = ["".join(".#"[green < 128] for green in row[1::3])
           for row in photo.rows()]
    for y, row in enumerate(ink):
        for x in range(len(row)):
            if row.startswith(CORNER[0], x) and [
                    line[x:x + 9] for line in ink[y:y + 3]] == CORNER:
                numbers = [read_number(ink, x + 3, y + top) for top in (3, 9)]
                if None not in numbers:
                    yield x, y, *numbers


def glass_with_card(display):
    display.set(display.debugfs / "test_card", 1)
    return display.panel.glass()
