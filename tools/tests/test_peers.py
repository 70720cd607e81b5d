# SPDX-License-Identifier: GPL-2.0-only
"""The simulator under the kernel's own drivers, which know nothing of it."""

from tools.bed import OLIMEX, Format, Raw
from tools.tests import on

FBTFT = OLIMEX.but(module="fb_tls8204", glass={"straps": "prh-low"}, node={
    "compatible": Raw('"teralane,tls8204"'), "buswidth": 8,
    "spi-max-frequency": 1_000_000})


@on([FBTFT, FBTFT.but(bitbang=True)])
def test_fb_tls8204_draws_on_the_model(display):
    picture = display.noise().grey().cut(1, 1, 1)
    display.fbdev.write(picture)
    # fbtft draws white as a dark dot
    display.check(picture.negative(), Format.RGB565, within=1)
    display.close()  # it warns if it is unbound while open
