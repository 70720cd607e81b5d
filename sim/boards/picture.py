# SPDX-License-Identifier: GPL-2.0-only
"""Pictures, and their bytes in a framebuffer."""

from __future__ import annotations

import dataclasses
import enum
import functools
import random
import struct
from collections.abc import Sequence
from typing import NamedTuple

Colour = tuple[int, int, int]


class Rect(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Format(enum.Enum):
    """A DRM pixel format."""

    XRGB8888 = b"XR24", 4
    ARGB8888 = b"AR24", 4
    RGB565 = b"RG16", 2
    BGRX8888 = b"BX24", 4
    BGRA8888 = b"BA24", 4
    R8 = b"R8  ", 1

    def __init__(self, code: bytes, pixel_bytes: int) -> None:
        self.fourcc = int.from_bytes(code, "little")
        self.pixel_bytes = pixel_bytes

    def __str__(self) -> str:
        return self.name


@functools.cache
def _cut_table(bits: int) -> bytes:
    return bytes(int((f"{level:08b}"[:bits] * 8)[:8], 2)
                 for level in range(256))


@dataclasses.dataclass(frozen=True)
class Picture:
    """Rows of red, green and blue bytes. Methods return new pictures."""

    width: int
    height: int
    rgb: bytes = dataclasses.field(repr=False)

    def __post_init__(self) -> None:
        if len(self.rgb) != 3 * self.width * self.height:
            raise ValueError(f"{len(self.rgb)} bytes are no {self}")

    @staticmethod
    def flat(width: int, height: int, colour: Colour) -> Picture:
        return Picture(width, height, bytes(colour) * (width * height))

    @staticmethod
    def noise(width: int, height: int, seed: int = 0) -> Picture:
        return Picture(width, height,
                       random.Random(seed).randbytes(3 * width * height))

    @staticmethod
    def from_ppm(data: bytes) -> Picture:
        magic, width, height, _ = data.split(maxsplit=3)
        if magic != b"P6":
            raise ValueError("not a binary PPM")
        size = 3 * int(width) * int(height)
        return Picture(int(width), int(height), data[-size:])

    def ppm(self) -> bytes:
        return b"P6\n%d %d\n255\n" % self.size + self.rgb

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    def pixel(self, x: int, y: int) -> Colour:
        start = 3 * (y * self.width + x)
        red, green, blue = self.rgb[start:start + 3]
        return red, green, blue

    def rows(self) -> list[bytes]:
        pitch = 3 * self.width
        return [self.rgb[start:start + pitch]
                for start in range(0, len(self.rgb), pitch)]

    def channels(self) -> list[bytes]:
        return [self.rgb[channel::3] for channel in range(3)]

    def with_channels(self, channels: Sequence[bytes]) -> Picture:
        rgb = bytearray(self.rgb)
        rgb[0::3], rgb[1::3], rgb[2::3] = channels
        return Picture(*self.size, bytes(rgb))

    def cropped(self, area: Rect) -> Picture:
        rows = self.rows()[area.y:area.y + area.height]
        return Picture(area.width, area.height, b"".join(
            row[3 * area.x:3 * (area.x + area.width)] for row in rows))

    def pasted(self, patch: Picture, x: int, y: int) -> Picture:
        rows = self.rows()
        for line, row in enumerate(patch.rows(), y):
            old = rows[line]
            rows[line] = old[:3 * x] + row + old[3 * x + len(row):]
        return Picture(*self.size, b"".join(rows))

    def flipped_x(self) -> Picture:
        return self.with_channels(
            [channel[::-1] for channel in self.channels()]).flipped_y()

    def flipped_y(self) -> Picture:
        return Picture(*self.size, b"".join(reversed(self.rows())))

    def turned(self, quarters: int = 1) -> Picture:
        """Clockwise."""
        if quarters % 4 == 0:
            return self
        return Picture(self.height, self.width, self.rgb).with_channels([
            b"".join(channel[x::self.width][::-1] for x in range(self.width))
            for channel in self.channels()]).turned(quarters - 1)

    def changed(self, *areas: Rect) -> Picture:
        """With these areas in the negative, so that every pixel differs."""
        result = self
        for area in areas:
            result = result.pasted(self.cropped(area).negative(), *area[:2])
        return result

    def negative(self) -> Picture:
        return Picture(*self.size,
                       self.rgb.translate(bytes(range(255, -1, -1))))

    def grey(self) -> Picture:
        levels = bytes([(77 * red + 150 * green + 29 * blue) // 256
                        for red, green, blue in zip(*self.channels())])
        return self.with_channels([levels] * 3)

    def cut(self, *bits: int) -> Picture:
        """Keeps each channel's top bits, and repeats them to fill a byte."""
        return self.with_channels([
            channel.translate(_cut_table(count))
            for channel, count in zip(self.channels(), bits, strict=True)])

    def mono(self) -> Picture:
        return self.grey().cut(1, 1, 1)

    def through(self, form: Format) -> Picture:
        """What is left of the picture in a framebuffer."""
        if form is Format.RGB565:
            return self.cut(5, 6, 5)
        return self.grey() if form is Format.R8 else self

    def encoded(self, form: Format, pitch: int = 0) -> bytes:
        """Framebuffer bytes, with junk in those that must be ignored."""
        if form is Format.R8:
            data = self.grey().rgb[::3]
        elif form is Format.RGB565:
            data = struct.pack(f"<{self.width * self.height}H", *[
                red >> 3 << 11 | green >> 2 << 5 | blue >> 3
                for red, green, blue in zip(*self.channels())])
        else:
            pixels = bytearray(4 * self.width * self.height)
            for name, channel in zip("RGB", self.channels()):
                pixels[3 - form.name.index(name)::4] = channel
            pixels[0 if form.name.startswith("B") else 3::4] = self.rgb[::-3]
            data = bytes(pixels)
        used = self.width * form.pixel_bytes
        return b"".join(data[start:start + used].ljust(pitch, b"\xa5")
                        for start in range(0, len(data), used))

    def difference(self, wanted: Picture) -> str:
        """Says where this is not the wanted picture; empty if it is."""
        if self.size != wanted.size:
            return f"the size is {self.size}, not {wanted.size}"
        if self == wanted:
            return ""
        wrong = [(x, y) for y in range(self.height) for x in range(self.width)
                 if self.pixel(x, y) != wanted.pixel(x, y)]
        columns, rows = zip(*wrong)
        return (f"{len(wrong)} of {self.width}x{self.height} pixels are wrong,"
                f" in columns {min(columns)}-{max(columns)} and rows"
                f" {min(rows)}-{max(rows)}; {wrong[0]} is"
                f" #{bytes(self.pixel(*wrong[0])).hex()}, not"
                f" #{bytes(wanted.pixel(*wrong[0])).hex()}")
