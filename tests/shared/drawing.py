# SPDX-License-Identifier: GPL-2.0-only
"""Ways to draw, and their rates."""
import time

from sim.boards.simulator import read_table

# Machines for @on. A boot in QEMU is slow, so there are few kinds.
CONSOLE = {"stock": "6.12", "arguments": ("fbcon=font:VGA8x8",),
           "packages": ("fbset", "fonts-spleen", "kbd", "libsdl1.2debian")}
# The console, which would set a mode, waits for a third display. The first
# display on SPI, and the first on another bus, get 16 bits and must have this
# size. Linux 6.1 has GPIO numbers for only seven boards in all.
PLAIN_SIZE = 84, 48
PLAIN = {"arguments": ("fbcon=map:2", "video=SPI-1:84x48-16",
                       "video=Unknown-1:84x48-16")}


def mapped_rate(display):
    """Updates a second, for a program that draws faster than any panel."""
    def draw_for(seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            # Each update changes what is drawn, so the next has work to do
            done = read_table(stats)["updates"]
            display.fbdev.map[:4] = bytes([0 if done % 2 else 255] * 4)
            time.sleep(0.003)
        return done

    stats = display.debugfs / "stats"
    display.fbdev.draw(display.noise())
    display.fbdev.sync()
    before = draw_for(0.2)
    return draw_for(1) - before
