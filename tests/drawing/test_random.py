# SPDX-License-Identifier: GPL-2.0-only
"""Seeded runs of all that clients do, among faults, end pixel-exact."""

import concurrent.futures
import contextlib
import errno
import os
import random
import struct
import time

from sim.boards import Format, Picture, Rect, drm, wait_until
from tests import equal, holds, log, on
from tests.shared.boards import (COLOUR, LADEN, MONO, NO_RESET, SWITCHED,
                                 switched)
from tests.shared.faults import FAILED, RECOVERY_SECONDS, contrast_file
from tests.shared.power import LATE, is_lit, suspend

MARGIN = 9  # of a framebuffer over the mode, for panning


class Surface:
    """A framebuffer with an odd pitch, and a record of what it holds."""

    def __init__(self, card, form, chance):
        self.size = width, height = [side + MARGIN for side in card.size]
        self.form = form
        pitch = width * form.pixel_bytes + chance.randrange(8)
        pictures = [Picture.noise(width, height, chance.getrandbits(32))
                    for _ in range(2)]
        pictures.append(Picture.flat(width, height, (255, 255, 255)))
        self.paints = [(picture.rgb, picture.encoded(form, pitch))
                       for picture in pictures]
        self.rgb = bytearray(pictures[0].rgb)
        self.buffer = card.buffer(pictures[0], form, pitch,
                                  offset=4 * chance.randrange(4))

    def paint(self, area, chance):
        rgb, encoded = chance.choice(self.paints)
        buffer, step = self.buffer, self.form.pixel_bytes
        for y in range(area.y, area.y + area.height):
            start = 3 * (y * self.size[0] + area.x)
            row = slice(start, start + 3 * area.width)
            self.rgb[row] = rgb[row]
            start = y * buffer.pitch + area.x * step
            data = encoded[start:start + area.width * step]
            start += buffer.offset
            buffer.map[start:start + len(data)] = data


class Client:
    """One thread's operations. It draws only in surfaces of its own."""

    def __init__(self, display, seed):
        self.display = display
        self.card = display.card
        self.chance = random.Random(f"{display.board} {seed}")
        self.surfaces = [Surface(self.card, form, self.chance)
                         for form in Format
                         if form.fourcc in self.card.formats()]
        self.contrast_file = contrast_file(display)
        self.flip()

    def area(self):
        """Anywhere in the framebuffer, so perhaps out of sight"""
        width, height = self.surface.size
        x, y = self.chance.randrange(width), self.chance.randrange(height)
        most = self.chance.choice((1, 3, 9, width))
        return Rect(x, y, self.chance.randint(1, min(most, width - x)),
                    self.chance.randint(1, min(most, height - y)))

    def paint(self):
        areas = [self.area() for _ in range(self.chance.randint(1, 4))]
        for area in areas:
            self.surface.paint(area, self.chance)
        return areas + [self.area()]

    def flip(self):
        self.surface = self.chance.choice(self.surfaces)
        self.source = [self.chance.randint(0, MARGIN) for _ in range(2)]
        self.commit()

    def commit(self):
        self.paint()
        self.card.commit(self.surface.buffer, source=self.source)

    def dirty(self):
        self.surface.buffer.dirty(self.paint())

    def send_damage(self, clips):
        self.card.atomic({self.card.plane: {"FB_DAMAGE_CLIPS": b"".join(
            struct.pack("4i", x, y, x + width, y + height)
            for x, y, width, height in clips)}})

    def damage(self):
        self.send_damage(self.paint())

    def damage_out_of_range(self):
        """DRM refuses some such clips, and hands others to the driver."""
        clips = self.paint()
        width, height = self.surface.size
        wild = self.chance.choice((
            Rect(-1, 0, 5, 5), Rect(3, 3, 0, 0), Rect(9, 9, -4, 2),
            Rect(width - 1, 0, 2, 1), Rect(7, 11, 60_000, 60_000),
            Rect(width, height, 1, 1), Rect(0, 0, 2**31 - 1, 2**31 - 1)))
        try:
            self.send_damage([wild, *clips])
        except OSError as error:
            equal(error.errno, errno.EINVAL)
            self.send_damage(clips)

    def blank(self):
        self.card.dpms(False)
        if self.chance.random() < 0.5:
            self.dirty()
        self.card.dpms(True)

    def contrast(self):
        if self.contrast_file:
            self.display.set(self.contrast_file, self.chance.randrange(43, 50))

    def refresh(self):
        self.display.set("refresh_interval_ms",
                         self.chance.choice((0, 0, 0, 300)))

    def fault(self):
        kind = self.chance.choice(("fail", "fail-after", "cut"))
        bits = [self.chance.randrange(200)] * (kind == "cut")
        self.display.panel.control(kind, self.chance.randint(1, 12), *bits)

    WEIGHTS = {flip: 15, commit: 15, dirty: 25, damage: 25, contrast: 8,
               damage_out_of_range: 6, fault: 3, blank: 2, refresh: 1}

    def run(self, count):
        for operation in self.chance.choices(
                list(self.WEIGHTS), list(self.WEIGHTS.values()), k=count):
            operation(self)


def check(display, clients):
    """With no new frame, the glass shows what the plane points at."""
    plane = display.card.properties(display.card.plane)
    surface, = (surface for client in clients for surface in client.surfaces
                if surface.buffer.id == plane["FB_ID"])
    picture = Picture(*surface.size, bytes(surface.rgb)).cropped(
        Rect(plane["SRC_X"] >> 16, plane["SRC_Y"] >> 16, *display.card.size))
    display.check(picture, surface.form)
    is_lit(display, True)
    if file := contrast_file(display):
        holds(display.panel.state(), contrast=int(display.get(file)))


def end_trouble(display):
    display.set("refresh_interval_ms", 0)
    display.panel.control("revive")


def odd(board, turn):
    """Glass that ends within a cell, at each rotation and depth in turn"""
    depths = board.spec.depths
    return board.but(size=(22, 19), rotation=90 * (turn % 4),
                     offset=(0, 0) if board.spec.centred else (3, 5),
                     depth=depths[turn % len(depths)])


ODD = [odd(board, turn) for turn, board in enumerate(SWITCHED + NO_RESET)]
MANY = [odd(board, turn) for turn, board in enumerate(LADEN)]


@on(((board, 250) for board in ODD), seconds=1)
@on(((board, 10_000) for board in MANY), seconds=20, slow=True,
    exhaustive=True)
def test_one_client(display, count):
    log.allow(FAILED)
    client = Client(display, 0)
    for _ in range(count // 25):
        client.run(25)
        end_trouble(display)
        time.sleep(RECOVERY_SECONDS)
        check(display, [client])
    assert display.panel.counters()["faults"]


@on([(1500, *MANY)], stock="6.12", cpus=2, seconds=30)
@on([(10_000, *MANY)], stock="6.12", cpus=2, seconds=90, exhaustive=True)
def test_operations_from_many_threads(total, *displays):
    log.allow(f"{FAILED}|{LATE}")
    clients = {display: [Client(display, seed) for seed in range(3)]
               for display in displays}
    everyone = sum(clients.values(), [])
    rounds = 4
    count = total // (rounds * len(everyone)) + 1
    with concurrent.futures.ThreadPoolExecutor(len(everyone)) as pool:
        for _ in range(rounds):
            list(pool.map(lambda client: client.run(count), everyone))
            for display in displays:
                end_trouble(display)
            for display in displays:
                # In real time a recovery takes as long as the host needs
                assert wait_until(lambda: display.stats()["state"] == "on", 30)
                check(display, clients[display])
    for display in displays:
        assert display.panel.counters()["faults"]


class FbdevModel:
    """Uses a display, and keeps a plain account of what it should show."""

    def __init__(self, display, seed):
        self.display = display
        self.chance = random.Random(f"{display.board} {seed}")
        self.width, self.height = display.board.mode_size
        self.pitch = 4 * self.width
        self.bystander = None
        self.start(None)

    def start(self, kept):
        self.other = kept  # a picture that is not the fbdev's
        self.memory = bytearray(self.pitch * self.height)
        self.top = 0
        self.used = self.blanked = self.panned = False
        self.master = self.waiting = False

    def expected(self):
        """None if the panel should be off."""
        if self.other or self.blanked or not self.used:
            return self.other
        data = self.memory[self.top * self.pitch:][:self.height * self.pitch]
        return self.display.noise().with_channels(
            [bytes(data[start::4]) for start in (2, 1, 0)])

    def check(self):
        if picture := self.expected():
            self.display.check(picture)
        is_lit(self.display, bool(picture))

    def claim(self, lights=True):
        """The fbdev gets the display now, or else when the master goes."""
        self.used |= lights
        self.waiting = self.master
        if not self.master:
            self.other = None

    def scribble(self):
        start = self.chance.randrange(len(self.memory))
        most = self.chance.choice((4, self.pitch, len(self.memory)))
        if self.chance.random() < 0.3:
            start -= start % self.pitch
            data = self.chance.randbytes(self.pitch)
        else:
            data = self.chance.randbytes(self.chance.randint(
                1, min(most, len(self.memory) - start)))
        self.memory[start:start + len(data)] = data
        self.claim()
        return start, data

    def write(self):
        start, data = self.scribble()
        os.pwrite(self.display.fbdev.fd, data, start)

    def store(self):
        start, data = self.scribble()
        self.display.fbdev.map[start:start + len(data)] = data

    def fsync(self):
        self.display.fbdev.sync()
        self.check()

    def vsync(self):
        self.display.fbdev.wait_for_vsync()
        if not self.panned:  # or the two may count as one
            self.check()
        self.panned = False

    def pan(self):
        if len(self.memory) == self.pitch * self.height:
            self.display.fbdev.double()
            self.memory += bytes(len(self.memory))
        self.top = self.chance.choice(
            (0, self.height, self.chance.randrange(self.height)))
        self.display.fbdev.pan(self.top)
        self.panned = True
        self.claim()

    def blank(self):
        self.blanked = self.chance.random() < 0.4
        self.display.fbdev.blank(self.blanked)
        self.claim(lights=not self.blanked)

    def master_comes(self):
        self.master_exits()
        self.display.fbdev.sync()
        self.other = self.display.noise(self.chance.getrandbits(16))
        self.display.commit(self.other)
        if self.chance.random() < 0.5:
            inverse = [0xffff - 257 * level for level in range(256)]
            self.display.card.set_gamma(inverse, inverse, inverse)
            self.other = self.other.negative()
        self.master = True

    def master_drops(self):
        if self.master:
            self.display.card.drop_master()
            self.master = False
            if self.waiting:
                self.claim(lights=False)

    def master_exits(self):
        if card := vars(self.display).pop("card", None):
            card.close()
            self.master = False
            self.claim(lights=False)

    def bystander_comes_or_goes(self):
        if self.bystander:
            self.bystander = self.bystander.close()
        else:
            self.bystander = self.display.card_path.open()
            with contextlib.suppress(OSError):  # unless there is a master
                drm.ioctl(self.bystander.fileno(), "DROP_MASTER")

    def suspend(self):
        suspend()
        if "card" not in vars(self.display):
            self.other = None  # a kept picture has nobody to draw it again

    def rebind(self):
        keep = self.chance.random() < 0.6
        self.display.set("keep_picture", int(keep))
        self.display.unbind()
        self.display.close()
        if self.bystander:
            self.bystander_comes_or_goes()
        self.display.bind()
        self.start(self.expected() if keep else None)

    def idle(self):
        time.sleep(2)
        self.check()

    WEIGHTS = {write: 12, store: 12, fsync: 8, vsync: 8, pan: 8, blank: 7,
               master_comes: 5, master_drops: 5, master_exits: 6, suspend: 3,
               bystander_comes_or_goes: 8, rebind: 4, idle: 14}

    def run(self, count):
        for operation in self.chance.choices(
                list(self.WEIGHTS), list(self.WEIGHTS.values()), k=count):
            print(operation.__name__)
            operation(self)
            time.sleep(self.chance.choice((0, 0, 0.001, 0.005, 0.02)))
        self.idle()
        if self.bystander:
            self.bystander_comes_or_goes()


# The colour glass has two pages of memory to a frame
FBDEV_BOARDS = [switched(MONO), switched(COLOUR).but(te=True, size=(44, 30))]


@on(((board, 0) for board in FBDEV_BOARDS), seconds=2)
@on(((board, 1) for board in LADEN), seconds=2, slow=True, exhaustive=True)
def test_the_fbdev_does_what_a_plain_model_says(display, seed):
    FbdevModel(display, seed).run(400)
