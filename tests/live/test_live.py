# SPDX-License-Identifier: GPL-2.0-only
"""The live panel with no terminal: its board, its program and its pictures."""

import os
import random
import re
import signal
import subprocess
import tempfile
from pathlib import Path

from sim.boards import (EVERY_MODULE, OLIMEX, TIANMA, Board, Format, Picture,
                        Rect, expected_glass, pi, wait_until)
from sim.boards.simulator import legible
from sim.live.board import set_up
from tests import equal, holds, on
from tests.shared import live
from tests.shared.live import BOOTS, PANEL, PATIENCE, project, run, shot
from tools import kernels


@on([("pcd8554", "there is no overlay 'pcd8554'; the nearest is 'pcd8544'"),
     ("ssd1306-i2c", "the nearest is 'ssd1306-glcd-i2c'"),
     ("pcd8544,rotate=90", "no parameter 'rotate'; the nearest is 'rotation'"),
     ("pcd8544,dc_gpio=5", "the nearest is 'dc-gpio'"),
     ("pcd8544, width=40", "the nearest is 'width'"),
     ("ssd1301-i2c,i2c-path=/soc", "there is no adapter '/soc'"),
     ("pcd8544,speed=4M", "speed cannot be '4M'"),
     ("pcd8544,width", "width needs a value"),
     ("pcd8544,dc-gpio=25", "GPIO 25 is both dc and reset"),
     ("pcd8544,dc-gpio=10", "GPIO 10 is both MOSI and dc"),
     ("pcd8544,dc-gpio=99", "a Pi has no GPIO 99"),
     ("tls8103-8080,cs-gpio=5", "GPIO 5 is both cs and d0")], host=True)
def test_a_wrong_line_is_refused(line, words):
    try:
        set_up(line)
    except kernels.Error as error:
        assert words in str(error), error
    else:
        raise AssertionError("it was taken")


@on([("x.jpg", "must end in .png or .gif"),
     ("nowhere/x.png", "no such directory")], host=True,
    packages=BOOTS["packages"])
def test_a_wrong_shot_is_refused_before_anything_runs(name, words):
    with tempfile.TemporaryDirectory() as directory:
        done = run(directory, "--shot", name, "touch ran", status=125)
        assert words in done.stderr.decode(), done
        equal(os.listdir(directory), [])


@on(**BOOTS)
def test_what_the_driver_refuses_is_passed_on():
    with project() as directory:
        done = run(directory, "-p", "pcd8544,rotation=45", "touch ran",
                   status=125)
        assert b"rotation" in done.stderr, done
        equal(os.listdir(directory), [])


@on([("dtoverlay=ssd1306-glcd-i2c,height=32,i2c0,addr=0x3d",
      Board("ssd1306", "i2c", size=(128, 32))),
     ("tls8103,rotation=90,no-dc,spi1-2,vddio-gpio=6,backlight-pwm,"
      "backlight-pwm-gpio=12", Board("tls8103", "spi9", rotation=90)),
     ("ssd1301-i2c,i2c-gpio,ignore-nak,width=40,height=24",
      Board("ssd1301", "i2c").small()),
     ("ssd1852-6800,com-scan-mode=2,width=40,height=24",
      Board("ssd1852", "6800").small()),
     ("mod-lcd3310", OLIMEX), ("tm128160gkfwg", *TIANMA)], **BOOTS)
def test_the_module_is_what_the_line_describes(line, *boards):
    """Draws noise on each display, and compares the shots."""
    with project() as directory:
        script = ""
        pictures = [Picture.noise(*board.mode_size) for board in boards]
        for board, picture in zip(boards, pictures):
            (directory / board.chip).write_bytes(
                picture.encoded(Format.XRGB8888))
            script += f"cat {board.chip} >/dev/glcd/{board.chip}-fb\n"
        run(directory, "--panel", line, "--shot", "x.png", script)
        for board, picture, name in zip(boards, pictures, ("x", "x-2")):
            equal(shot(directory / f"{name}.png").difference(
                expected_glass(board, picture)), "")


def test_a_sold_module_gets_its_own_glass():
    for board in EVERY_MODULE:
        line = (board.sold_as.overlay if board.panel else
                "{},width={},height={}".format(board.spec.overlay(board.bus),
                                               *board.size))
        assert board.real_glass in [
            each.real_glass for each in set_up(line).boards], line


@on([("hd66766,spi-id=1", ("id-high",), (0, 0)),
     ("sh1106-glcd,vpp-gpio=5", ("external-vcc",), (2, 0)),
     ("ssd1306-glcd,vcc-gpio=5", ("external-vcc",), (0, 0)),
     ("ssd1306-glcd,height=32,external-vcc",
      ("sequential-coms", "external-vcc"), (0, 0)),
     ("ssd1322-glcd,width=40,x-offset=5,segments-per-pixel=2",
      ("double-seg",), (10, 0)),
     ("tls8103,height=24,y-offset=3,first-com=54", None, (0, 57)),
     ("tls8103,first-com=2", None, (0, 0)),  # for the driver to refuse
     ("s1d19600,width=40,height=24,gate-from-last", None, (140, 296))],
    host=True)
def test_the_module_is_built_as_the_settings_say(line, straps, offset):
    board, = set_up(line).boards
    holds(board.real_glass, **{"straps": straps, "glass-offset": offset})


@on(pi.NAMES, exhaustive=True, **BOOTS)
def test_every_overlay(name):
    test_the_module_is_what_the_line_describes(name, *set_up(name).boards)


@on(**BOOTS)
def test_a_program_runs_as_if_started_on_the_host():
    data = random.Random(0).randbytes(300_000)
    script = """
        id -u; id -g; umask; pwd; echo "$WORD"; hostname
        [ -t 0 ] || [ -t 1 ] || [ -t 2 ] || echo no terminal
        readlink -f /dev/glcd/1-003c-* /dev/glcd/ssd1306-*
        glcdctl list --json | grep -c ssd1306
        echo trouble >/dev/stderr
        tee copy; cat copy copy copy; sleep 1000 & exit 42"""
    with project() as directory:
        done = run(directory, script, status=42, input=data, umask=0o027,
                   env={**os.environ, "WORD": "two\nlines"})
        text, _, rest = done.stdout.partition(data[:16])
        equal(text.decode().splitlines(), [
            str(os.getuid()), str(os.getgid()), "0027", str(directory), "two",
            "lines", os.uname().nodename, "no terminal",
            *["/dev/dri/card0", "/dev/fb0"] * 2, "1"])
        assert data[:16] + rest == 4 * data
        equal(done.stderr, b"trouble\n")
        assert (directory / "copy").read_bytes() == data


@on(**BOOTS)
def test_make_passes_its_variables_as_they_were_typed():
    with project() as directory:
        done = run(kernels.ROOT, "-s", "sim", "PANEL=pcd8544,width=40",
                   """RUN=x='a  b'; echo "$x" $(echo c) $MAKEFLAGS""",
                   f"SHOT={directory}/x.png", script="make")
        equal(done.stdout, b"a  b c\n")
        equal(shot(directory / "x.png").size, (40, 48))


@on(**BOOTS)
def test_the_bus_takes_its_time():
    """A busy host can only make it slower."""
    script = f"""
        exec 3<>/dev/fb0; sync /dev/fb0; echo clear >{PANEL}/control
        date +%s%N
        for _ in 1 2 3; do
            {kernels.ROOT}/examples/noise.sh; sync /dev/fb0
        done
        date +%s%N; sed -n 's/^wire_bits: //p' {PANEL}/counters"""
    with project() as directory:
        start, end, bits = map(int, run(
            directory, "-p", "ssd1306-glcd-i2c,speed=20000",
            script).stdout.split())
    assert bits > 3 * 9 * 1000, bits
    assert end - start >= bits * 1e9 / 20_000, (end - start, bits)


def test_i2c_has_the_clock_of_a_pi():
    assert re.search(r"\ni2c1 {[^}]*clock-frequency = \[000186a0\]",
                     set_up("ssd1306-glcd-i2c").nodes)


@on(**BOOTS)
def test_a_breach_is_reported_and_a_faint_picture_can_be_seen():
    with project() as directory:
        done = run(directory, "--seen", "-s", "x.png", "-p",
                   "pcd8544,speed=8000000,vlcd-microvolt=4000000",
                   "glcdctl show; kill -SEGV $$", status=128 + signal.SIGSEGV)
        assert re.search(b"glcd-sim: breach: .*clock", done.stderr), done
        assert not legible(shot(directory / "x.png"))


@on(**BOOTS)
def test_a_signal_ends_the_program_and_the_film_is_kept():
    script = "glcdctl show; trap 'echo bye; exit 7' TERM; echo; sleep 1000"
    with project() as directory, subprocess.Popen(
            [live.SCRIPT, "-p", "pcd8544", "-s", "x.gif", script],
            cwd=directory, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL) as process:
        equal(process.stdout.readline(), b"\n")
        process.terminate()
        # A host that stalls for seconds makes it lose patience, and kill.
        equal((process.stdout.read(), process.wait(PATIENCE))
              in ((b"bye\n", 7), (b"", 128 + signal.SIGKILL)), True)
        (first, _), *_, (last, _) = live.frames(directory / "x.gif")
        equal(set(first.rgb), {255})
        equal(set(last.rgb), {0, 255})


@on(**BOOTS)
def test_a_reader_that_leaves_ends_the_program():
    with project() as directory, subprocess.Popen(
            [live.SCRIPT, "yes"], cwd=directory, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE) as process:
        equal(process.stdout.readline(), b"y\n")
        process.stdout.close()
        assert wait_until(lambda: process.poll() is not None, PATIENCE)
        assert process.returncode > 128


def test_a_film_has_every_change_for_as_long_as_it_lasted():
    from PIL import Image

    from sim.live.shot import shots

    first = Picture.noise(20, 10).cut(2, 2, 2)
    second = first.changed(Rect(3, 4, 5, 2))
    third = Picture.noise(20, 10, 1).grey()
    with tempfile.TemporaryDirectory() as directory:
        film, = shots(Path(directory, "x.gif"), 1)
        for picture, seconds in ((first, 5), (first, 5.1), (second, 5.25),
                                 (third, 5.251), (first, 705.27)):
            film.add(Image.frombytes("RGB", picture.size, picture.rgb),
                     seconds)
        film.save()
        equal(live.frames(film.path),
              [(first, 250), (second, 20), (third, 655_350), (third, 44_650),
               (first, 1000)])
