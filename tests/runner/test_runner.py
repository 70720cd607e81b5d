# SPDX-License-Identifier: GPL-2.0-only
"""The reference, the KUnit reader, and the choice of cases and kernel."""

from sim.boards import Board, Format, Picture, expected_glass
from tests import equal, on
from tests.runner import kunit
from tests.runner.cases import cases_of
from tools.kernels.stock import newest_release

COLOUR = Board("tls8103", "spi4")
GREY = Board("s1d19600", "spi4")
COLOURS = dict(zip("abcdef", ("ff0000", "00ff00", "0000ff", "ffff00",
                              "00ffff", "ffffff")))


def lettered(text):
    rows = text.split("/")
    return Picture(len(rows[0]), len(rows), bytes.fromhex(
        "".join(COLOURS[letter] for row in rows for letter in row)))


@on([(COLOUR.but(rotation=90), "da/eb/fc"),
     (COLOUR.but(rotation=180), "fed/cba"),
     (COLOUR.but(rotation=270), "cf/be/ad"),
     (COLOUR.but(flip_x=True), "cba/fed"),
     (COLOUR.but(flip_y=True), "def/abc"),
     (COLOUR.but(rotation=90, flip_x=True), "ad/be/cf"),
     (COLOUR.but(bgr=True), "cba/edf")], host=True)
def test_reference_moves_pixels(board, wanted):
    equal(expected_glass(board, lettered("abc/def")), lettered(wanted))


@on([(COLOUR, "c6659c"),
     (COLOUR.but(depth=12), "ce659c"),
     (COLOUR.but(depth=8), "de6dad"),
     (COLOUR.but(inverted=True), "399a63"),
     (GREY, "888888"),
     (GREY.but(depth=2), "aaaaaa"),
     (GREY.but(depth=1), "ffffff")], host=True)
def test_reference_drops_low_bits(board, wanted):
    glass = expected_glass(board, Picture.flat(1, 1, (0xc0, 0x64, 0x9f)))
    equal(glass.rgb.hex(), wanted)


@on([(Format.XRGB8888, "9f64c09fa5a5"), (Format.RGB565, "33c3a5a5a5a5"),
     (Format.R8, "86a5a5a5a5a5")], host=True)
def test_framebuffer_bytes(form, wanted):
    picture = Picture.flat(1, 2, (0xc0, 0x64, 0x9f))
    equal(picture.encoded(form, pitch=6).hex(), 2 * wanted)


def test_kunit_counts_each_innermost_case_once():
    results = kunit.parse("""\
    # Subtest: suite
    ok 1 plain
        # Subtest: table
        not ok 1 bad
        ok 2 good
    not ok 2 table
    ok 3 absent # SKIP
not ok 1 suite
    # Subtest: broken
not ok 2 broken
""")
    equal([(name, bool(failure)) for name, failure in results], [
        ("kunit.suite.plain", False), ("kunit.suite.table.bad", True),
        ("kunit.suite.table.good", False), ("kunit.broken", True)])


@on([1], host=True)
@on([1], host=True, slow=True)
@on([1], host=True, exhaustive=True)
def test_a_case_in_several_tables_runs_every_day(_):
    equal([(case.slow, case.exhaustive) for case in cases_of(__name__)
           if "every_day" in case.name], [(False, False)])


@on([("6.1", "6.1.0-100-arm64"), ("6.12", "6.12.122+deb12-arm64")], host=True)
def test_the_newest_kernel_with_headers_is_chosen(series, wanted):
    packages = ["linux-image-6.12.123+deb12-arm64", *(
        f"linux-headers-{name}" for name in (
            "6.1.0-59-arm64", "6.1.0-100-arm64", "6.12-arm64",
            "6.12.99+deb12-arm64", "6.12.122+deb12-arm64",
            "6.12.123+deb12-rt-arm64", "6.12.123+deb12-arm64-16k"))]
    equal(newest_release(packages, series, "arm64"), wanted)
