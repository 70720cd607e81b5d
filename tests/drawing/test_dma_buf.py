# SPDX-License-Identifier: GPL-2.0-only
"""Scanning out of memory that another device has exported."""

import fcntl
import mmap
import os
import struct
from pathlib import Path

from sim.boards import Rect
from sim.boards.display import modprobe
from sim.boards.drm import ioctl
from tests import equal, on
from tests.shared.boards import BUSES, CHIPS, MONO
from tests.shared.drawing import PLAIN, PLAIN_SIZE

UDMABUF_CREATE = 0x40187542
SIZE = 5 * mmap.PAGESIZE


def vgem():
    modprobe("vgem")
    card = next(Path("/sys/devices").glob("*/vgem/drm/card*"))
    with open(f"/dev/dri/{card.name}", "r+b", buffering=0) as device:
        handle = ioctl(device.fileno(), "CREATE_DUMB", 1, SIZE, 8)[4]
        return ioctl(device.fileno(), "PRIME_HANDLE_TO_FD", handle,
                     os.O_RDWR)[2]


def udmabuf():
    with (open(os.memfd_create("picture", os.MFD_ALLOW_SEALING)) as memory,
          open("/dev/udmabuf") as device):
        os.ftruncate(memory.fileno(), SIZE)
        fcntl.fcntl(memory, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        return fcntl.ioctl(device, UDMABUF_CREATE, bytearray(
            struct.pack("2I2Q", memory.fileno(), 0, 0, SIZE)))


@on((board, udmabuf) for board in BUSES)
@on((board, vgem) for board in CHIPS)
@on([(MONO.but(size=PLAIN_SIZE), vgem)], stock="6.1", **PLAIN)
@on([(MONO.but(size=PLAIN_SIZE), udmabuf)], stock="7.3", **PLAIN)
def test_an_imported_buffer_scans_out(display, exporter):
    picture, dma_buf = display.noise(), exporter()
    # The offset puts the picture across two pages
    buffer = display.card.buffer(picture, offset=2048, dma_buf=dma_buf)
    os.close(dma_buf)
    display.card.commit(buffer)
    display.check(picture)

    area = Rect(3, 5, 20, 17)
    buffer.draw(picture.changed(area))
    buffer.dirty([area])
    display.check(picture.changed(area))


@on([MONO])
def test_an_own_buffer_comes_back_as_itself(display):
    """A foreign one could not be mapped through this device."""
    exporter = display.card.fd
    handle = ioctl(exporter, "CREATE_DUMB", 1, SIZE, 8)[4]
    dma_buf = ioctl(exporter, "PRIME_HANDLE_TO_FD", handle, os.O_RDWR)[2]
    with open(display.card.path, "r+b", buffering=0) as importer:
        again = ioctl(importer.fileno(), "PRIME_FD_TO_HANDLE", 0, 0,
                      dma_buf)[0]
        os.close(dma_buf)
        equal(ioctl(importer.fileno(), "MAP_DUMB", again)[-1],
              ioctl(exporter, "MAP_DUMB", handle)[-1])
