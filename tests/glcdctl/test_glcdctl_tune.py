# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl tune, worked through a pseudo-terminal by watching the glass."""

import contextlib
import os
import re
import signal
import subprocess
import termios
import time
from pathlib import Path

from sim.boards import EVERY_CHIP, EVERY_MODULE, OLIMEX, Board, Rect
from sim.boards.simulator import contrast_ratio, legible
from tests import equal, holds, on
from tests.shared import glcdctl
from tests.shared.boards import COLOUR, MONO
from tests.shared.glcdctl import ARM64, GUEST
from tests.shared.overlays import tianma, wired

UP, DOWN, RIGHT, LEFT = (f"\033[{letter}" for letter in "ABCD")
LETTER_R = ["####.", "#...#", "#...#", "####.", "#..#.", "#...#", "#...#"]
STRIDE = 16


class Session:
    def __init__(self, display, quarters):
        self.display, self.quarters = display, quarters
        self.keys, self.terminal = os.openpty()
        self.mode = termios.tcgetattr(self.terminal)
        self.process = subprocess.Popen(
            [glcdctl.PROGRAM, "tune", "-d", display.device.name], text=True,
            stdin=self.terminal, stderr=self.terminal, stdout=subprocess.PIPE,
            env=glcdctl.environment())

    def press(self, keys):
        """Returns the status line, once the program has caught up."""
        os.write(self.keys, keys.encode())
        os.set_blocking(self.keys, False)
        text = ""
        for _ in range(200):
            time.sleep(0.5)
            try:
                text += os.read(self.keys, 65536).decode()
            except BlockingIOError:
                if text.endswith("\033[K"):
                    return text.rpartition("\r")[2]
        raise AssertionError(f"no status line, but {text!r}")

    def end(self, keys):
        os.write(self.keys, keys.encode())
        output, _ = self.process.communicate()
        return self.process.returncode, output

    def view(self):
        """Without the icon row, which is no part of the frame."""
        glass = self.display.panel.glass()
        size = self.display.board.real_glass["glass-size"]
        return glass.cropped(Rect(0, 0, *size)).turned(self.quarters)

    def ink(self, quarters=0):
        """Rows of the view, with # for what is not of the ground's colour."""
        view = self.view().turned(quarters)
        ground = 0 if self.display.board.spec.emissive else 3 * 255
        return ["".join(".#"[sum(pixel) != ground]
                        for pixel in zip(row[::3], row[1::3], row[2::3]))
                for row in view.rows()]

    def find_r(self):
        ink = self.ink()
        return next(((x, y) for y, row in enumerate(ink)
                     for x in range(len(row)) if row.startswith(LETTER_R[0], x)
                     and [each[x:x + 5] for each in ink[y:y + 7]] == LETTER_R),
                    None)


@contextlib.contextmanager
def tuning(display, quarters=0):
    if not Path("/dev/pts/ptmx").exists():
        os.makedirs("/dev/pts", exist_ok=True)
        subprocess.run("mount -t devpts devpts /dev/pts".split(), check=True)
    session = Session(display, quarters)
    with session.process:
        try:
            session.press("")
            yield session
        finally:
            session.process.kill()
            os.close(session.keys)
            os.close(session.terminal)


def set_contrast(session):
    """Goes until the glass can be read, and on while that gets better."""
    seen = session.display.panel.seen
    blank = (max(seen().rgb) > 160) != (
        "normally-black" in session.display.board.glass)
    key, back = "+-" if blank else "-+"
    while not legible(seen()):
        assert "step" not in session.press(key * 2), "the range has ended"
    best = 0
    while (ratio := contrast_ratio(seen())) > best:
        best = ratio
        session.press(key)
    session.press(back)


def set_orientation(session):
    if "".join(session.ink()).count("#") > len(session.view().rgb) / 3 / 2:
        session.press("i")
    for key in "w".join(["tttmttt"] * 4):
        if not session.find_r():
            session.press(key)
    assert session.find_r(), "\n".join(session.ink())
    if session.view().pixel(*session.find_r()) == (0, 0, 255):
        session.press("c")


def set_edge(session, quarters, inward, outward):
    """The edge is at the top, after so many turns of the view."""
    def line():
        return next((y for y, row in enumerate(session.ink(quarters)[:STRIDE])
                     if "." not in row), None)

    while line() is None:
        assert "no further" not in session.press(inward * STRIDE)
    if line():
        session.press(outward * line())


def tune(session):
    if not legible(session.display.panel.seen()):
        set_contrast(session)
    else:
        session.press("+++-")
    set_orientation(session)
    set_edge(session, 0, DOWN, UP)
    set_edge(session, 1, RIGHT, LEFT)
    session.press("\t")
    set_edge(session, 2, UP, DOWN)
    set_edge(session, 3, LEFT, RIGHT)
    return session.end("\n")


def module(chip, bus, size, offset, *quirks, threshold=0, straps=None, **more):
    glass = dict.fromkeys(quirks, True) | {"glass-offset": offset}
    if straps:
        glass["straps"] = straps
    if threshold:
        glass["threshold-microvolt"] = threshold
    return Board(chip, bus, size=size, offset=offset, glass=glass, **more)


S1D_SETTINGS = ("ac-drive=frame,bits-per-pixel=2,gamma-p0=1,gamma-p1=20,"
                "gamma-p2=40,gamma-p3=63")

# The glass, the quarter turns clockwise at which it is mounted, the
# parameters that it starts with, and those that it needs
MODULES = [
    (module("tls8204", "spi4", (61, 37), (11, 5), "mirror-x",
            threshold=1_050_000), 0, "",
     "width=61,height=37,x-offset=11,y-offset=5,flip-horizontal,"
     "vlcd-microvolt=9450000,strapped-voltage-range,bias-ratio=7"),
    (module("tls8204", "8080", (84, 48), (0, 3), "mirror-x", icon_row=True,
            threshold=1_050_000), 0,
     "icon-row,vlcd-microvolt=8010000,rotation=90,inverted",
     "width=84,height=48,y-offset=3,flip-horizontal,icon-row,"
     "vlcd-microvolt=6840000,bias-ratio=9"),
    (module("pcd8544", "spi4", (63, 37), (21, 3), "mirror-y",
            threshold=1_480_000), 1, "",
     "width=63,height=37,x-offset=21,y-offset=3,rotation=90,flip-horizontal,"
     "vlcd-microvolt=7860000"),
    (module("tls8103", "spi4", (47, 41), (69, 23), "mirror-x", "mirror-y",
            "bgr", threshold=1_780_000), 0, "",
     "width=47,height=41,x-offset=69,y-offset=23,rotation=180,bgr,"
     "vlcd-microvolt=11680000,bias-ratio=9"),
    (module("tls8103", "spi4", (47, 41), (3, 61), "mirror-y", depth=12,
            threshold=1_400_000), 1,
     "bits-per-pixel=12,first-com=56,height=65,vlcd-microvolt=11000000",
     "width=47,height=41,x-offset=3,y-offset=5,rotation=90,flip-horizontal,"
     "bits-per-pixel=12,first-com=56,vlcd-microvolt=8120000,bias-ratio=8"),
    (module("ssd1852", "spi4", (46, 53), (33, 51), "normally-black",
            "mirror-x", threshold=1_740_000), 3, "",
     "width=46,height=53,x-offset=33,y-offset=51,rotation=90,"
     "flip-horizontal,inverted,vlcd-microvolt=10266000,bias-ratio=8"),
    (module("hd66766", "spi8", (47, 45), (35, 69), "normally-black", "bgr",
            "mirror-x"), 2, "",
     "width=47,height=45,x-offset=35,y-offset=69,flip-vertical,inverted,bgr,"
     "contrast-step=66"),
    (module("ssd1301", "i2c", (96, 39), (19, 7), "mirror-x"), 1, "",
     "width=96,height=39,x-offset=19,y-offset=7,rotation=90,flip-vertical,"
     "default-brightness=130"),
    (module("ssd1306", "i2c", (88, 48), (19, 7), "mirror-x",
            straps="sequential-coms"), 0, "",
     "width=88,height=48,x-offset=19,y-offset=7,flip-horizontal,"
     "default-brightness=129,com-wiring=sequential"),
    (module("ssd1306", "spi4", (64, 48), (0, 0), "mirror-y",
            straps="swapped-coms", settings={"custom-glass": True}), 0, "",
     "width=64,height=48,flip-vertical,custom-glass,"
     "default-brightness=129,com-wiring=alternate-swapped"),
    (module("sh1107", "spi4", (80, 96), (24, 16), "mirror-y"), 1, "",
     "width=80,height=96,x-offset=24,y-offset=16,rotation=90,flip-horizontal,"
     "default-brightness=81"),
    (module("s1d19600", "spi4", (64, 40), (128, 280), "normally-black",
            "mirror-x", depth=2), 0,
     f"{S1D_SETTINGS},width=80,height=56,gate-from-last",
     f"width=64,height=40,flip-horizontal,{S1D_SETTINGS},gate-from-last,"
     "normally-black,vcom-offset-microvolt=40000"),
    (module("st7565", "spi4", (100, 32), (20, 0), "mirror-x",
            straps="duty-33", threshold=1_600_000), 0, "",
     "width=100,height=32,x-offset=20,flip-horizontal,"
     "vlcd-microvolt=7272222,bias-ratio=9"),
    (module("ssd1327", "spi4", (70, 45), (13, 9), "mirror-x",
            straps="gpio-vcc"), 0, "",
     "width=70,height=45,x-offset=13,y-offset=9,flip-horizontal,"
     "default-brightness=129,com-wiring=sequential"),
    (module("ssd1322", "spi4", (90, 40), (131, 7), "mirror-y",
            straps="dual-com"), 0, "",
     "width=90,height=40,x-offset=131,y-offset=7,flip-vertical,"
     "default-brightness=129,com-wiring=dual"),
    # Sold modules: one that is interlaced at first, and one on its side
    (Board("ssd1306", "i2c", size=(128, 32)), 0, "",
     "height=32,default-brightness=129"),
    (Board("sh1107", "spi4", size=(64, 128)), 3, "",
     "height=64,default-brightness=81"),
]


@on(((wired(board, start), wired(board, needed), quarters)
     for board, quarters, start, needed in MODULES), seconds=2, **GUEST)
def test_the_printed_lines_give_an_exact_and_legible_picture(
        unknown, known, quarters):
    with tuning(unknown, quarters) as session:
        if "threshold-microvolt" in (unknown.board.glass or {}):
            assert not legible(unknown.panel.seen())
        status, output = tune(session)
    equal(status, 0)
    equal(glcdctl.overlay_line(output), known.board.tree.line)

    picture = known.noise().turned(quarters)
    picture = picture if known.board.spec.colour else picture.grey()
    picture = picture.cut(1, 1, 1)
    known.card.commit(known.card.buffer(picture))
    known.check_glass(picture.turned(-quarters))
    assert legible(known.panel.seen()), known.panel.state()


def printed(display, keys=""):
    with tuning(display) as session:
        status, output = session.end(f"{keys}\n")
    equal(status, 0)
    return output


@on([(*tianma(), wired(OLIMEX, overlay="mod-lcd3310"))], **GUEST)
def test_a_panel_keeps_its_overlay(lcd, oled, olimex):
    equal([glcdctl.overlay_line(printed(display, "-m"))
           for display in (lcd, oled, olimex)], [
        "tm128160gkfwg,flip-horizontal,contrast-step=99",
        "tm128160gkfwg,oled-flip-horizontal,oled-default-brightness=127",
        "mod-lcd3310,flip-horizontal,vlcd-microvolt=8880000,"
        "strapped-voltage-range,bias-ratio=7"])


def by_its_size(board):
    """With those of its width and height that are not the default."""
    sides = zip(("width", "height"), board.size, board.spec.default_size)
    return wired(board, ",".join(
        f"{name}={side}" for name, side, usual in sides
        if side != usual and not board.panel))


@on((by_its_size(board) for board in EVERY_MODULE
     if not board.sold_as.part_of), **GUEST)
def test_a_sold_module_needs_no_more_than_its_line(display):
    output = printed(display, "+-")
    equal(glcdctl.overlay_line(output), display.board.tree.line)


@on([Board("ssd1306", "i2c", size=(72, 40))], **GUEST)
def test_what_a_size_implies_outlasts_that_size(display):
    equal(glcdctl.overlay_line(printed(display, RIGHT)),
          "ssd1306-glcd-i2c,width=71,height=40,x-offset=28,rotation=180,"
          "iref-microamp=30")


@on([Board("st7567", "i2c")], **GUEST)
def test_a_size_with_another_duty_gets_the_voltage_that_was_seen(display):
    line = glcdctl.overlay_line(printed(display, DOWN * 32))
    assert re.fullmatch(r"st7567-glcd-i2c,height=32,vlcd-microvolt=9\d{6},"
                        "bias-ratio=9,duty=65", line), line


FAINT = module("pcd8544", "spi4", (84, 48), (0, 0), threshold=1_900_000)


@on([(wired(FAINT), wired(FAINT, "vlcd-microvolt=8400000,bias-ratio=5"))],
    **GUEST)
def test_glass_that_only_another_bias_reaches(unknown, known):
    with tuning(unknown) as session:
        assert "highest safe step" in session.press("+" * 99)
        assert not legible(unknown.panel.seen())
        assert "bias 5" in session.press("b" * 6)
        output = session.end("\n")[1]
    equal(glcdctl.overlay_line(output), known.board.tree.line)
    for display in unknown, known:
        display.show(display.noise())
        assert legible(display.panel.seen()), display.panel.state()
    equal(glcdctl.overlay_line(printed(unknown)), known.board.tree.line)


TURNED = Board("ssd1852", "spi4", size=(40, 48), offset=(3, 5), rotation=270,
               settings={"com-scan-mode": 0})


@on([TURNED], **GUEST)
@on([TURNED], **ARM64)
def test_the_properties_say_the_same(display):
    output = printed(display, f"+{RIGHT}{LEFT}tttt")
    source = " ".join(glcdctl.properties(output).split())
    uv, bias = re.search(r"microvolt=(\d+)\W(?:dtparam=)?bias-ratio=(\d+)",
                         output).groups()
    equal(source, "rotation = <270>; solomon,com-scan-mode = <0>; "
          f"solomon,vlcd-microvolt = <{uv}>; "
          f"solomon,bias-ratio = <{bias}>; panel-timing {{ hactive = <40>; "
          "vactive = <48>; hback-porch = <3>; vback-porch = <5>; "
          "clock-frequency = <0>; hfront-porch = <0>; hsync-len = <0>; "
          "vfront-porch = <0>; vsync-len = <0>; };")


@on([COLOUR], **GUEST)
def test_what_stands_in_the_way_is_named(display):
    def refuses(cause, **how):
        done = subprocess.run(**how, stdin=session.terminal, text=True,
                              capture_output=True, timeout=10)
        assert done.returncode == 1 and cause in done.stderr, done

    root = {"args": [glcdctl.PROGRAM, "tune"], "env": glcdctl.environment()}
    with tuning(display) as session:
        refuses("needs root", **glcdctl.as_user("tune"))
        refuses("already being tuned", **root)
        session.end("q")
        display.set("partial_rows", "0-15")
        refuses("set partial_rows none", **root)


def knob(display):
    if display.board.spec.emissive:
        return display.get(display.backlight / "brightness")
    return display.get("vcom_offset_microvolt"
                       if display.board.chip == "s1d19600" else "contrast")


@on(((board.small(), "SIGKILL") for board in EVERY_CHIP), **GUEST)
@on(((MONO, ending) for ending in ("Ctrl-C", "SIGTERM")), **GUEST)
def test_everything_is_put_back(display, ending):
    display.show(display.noise())
    state, level = display.panel.state(), knob(display)
    with tuning(display) as session:
        session.press(f"+++itbw{RIGHT}")
        assert knob(display) != level
        if ending != "Ctrl-C":
            session.process.send_signal(signal.Signals[ending])
        status, output = session.end("\3" * (ending == "Ctrl-C"))
        assert status and not output
        if ending != "SIGKILL":
            equal(termios.tcgetattr(session.terminal), session.mode)
    display.check(display.noise())
    equal((display.panel.state(), knob(display)), (state, level))


@on((board.small() for board in EVERY_CHIP), **GUEST)
def test_enter_keeps_the_contrast(display):
    display.show(display.noise())
    state = display.panel.state()
    with tuning(display) as session:
        session.press("--")
        level = knob(display)
        equal(session.end("\n")[0], 0)
    display.check(display.noise())
    equal(knob(display), level)
    assert display.panel.state() != state


# In microvolts: 5% below the absolute maximum, or the operating limit
CEILINGS = {"tls8204": 9_500_000, "pcd8544": 8_500_000, "tls8103": 17_100_000,
            "ssd1852": 12_040_000}


@on([Board("tls8204", "spi4", glass={"straps": "prh-low"}),
     Board("pcd8544", "spi4"), Board("ssd1852", "spi4"),
     Board("tls8103", "spi4", settings={"vlcd-microvolt": 16_000_000}),
     Board("hd66766", "spi8", settings={"regulator-step": 7})], **GUEST)
def test_a_held_key_stops_short_of_the_limits(display):
    """The kernel would warn of a step that is near an absolute maximum."""
    with tuning(display) as session:
        assert "highest safe step" in session.press("+" * 200)
        uv = display.panel.state().get("drive_uv", 0)
        assert uv <= CEILINGS.get(display.board.chip, 0), uv
        assert display.board.chip != "hd66766" or int(knob(display)) < 127
        assert "lowest step" in session.press("-" * 200)
        assert "no further" in session.press(LEFT)
        assert "no further" in session.press(RIGHT * 200)
        assert " 1x" in session.press("\033[15~\033[1;5Q")


@on([Board("st7567", "spi4")], **GUEST)
def test_the_limit_of_contrast_follows_the_bias(display):
    limits = set()
    with tuning(display) as session:
        for _ in range(2):
            assert "highest safe step" in session.press("b" + "+" * 64)
            equal(knob(display), display.get("safe_contrast"))
            limits.add(knob(display))
    equal(len(limits), 2)


@on([Board("hd66766", "spi8", size=(40, 45), offset=(0, 9))], **GUEST)
def test_without_a_formula_the_final_rows_are_scanned(display):
    display.show(display.noise())
    duty = display.panel.state()["duty"]
    with tuning(display) as session:
        holds(display.panel.state(), duty=duty)
        session.press("\t" + DOWN * 8)
        holds(display.panel.state(), duty=duty + 16)
        session.press("+")
        holds(display.panel.state(), duty=duty + 8)
