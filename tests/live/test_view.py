# SPDX-License-Identifier: GPL-2.0-only
"""The live view, in tmux as its terminal."""

import contextlib
import os
import re
import shlex
import signal
from pathlib import Path

from sim.boards import Format, Picture, wait_until
from tests import equal, on
from tests.shared import live
from tests.shared.live import PATIENCE, project
from tools import kernels
from tools.bench.live import family

IN_TMUX = live.BOOTS | {"packages": (*live.BOOTS["packages"], "tmux")}
DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


def decoded(lines, width, height, braille):
    """The pixels of lines that are drawn in 24-bit colour."""
    pixels, colours = {}, {}
    for row, line in enumerate(lines):
        column = 0
        for layer, rgb, character in re.findall(
                r"\033\[([34])8;2;([\d;]+)m|\033\[[\d;]*m|(.)", line):
            if layer:
                colours[layer] = bytes(map(int, rgb.split(";")))
            elif character:
                bits = (max(ord(character) - 0x2800, 0) if braille
                        else character == "\u2580")
                for bit, (x, y) in enumerate(DOTS[:8 if braille else 2]):
                    pixels[x + column * (1 + braille),
                           y + row * (2 + 2 * braille)] = colours.get(
                               "3" if bits >> bit & 1 else "4", bytes(3))
                column += 1
    return Picture(width, height, b"".join(
        pixels.get((x, y), b"???") for y in range(height)
        for x in range(width)))


@on([((128, 64), (128, 32), False, 1), ((128, 64), (127, 32), True, 1),
     ((128, 64), (128, 31), True, 1), ((320, 320), (80, 17), True, 5),
     ((84, 48), (0, -3), True, 42)], host=True)
def test_the_finest_layout_that_fits(size, room, braille, shrink):
    from sim.live.render import fit
    equal(fit(size, *room)[:2], (braille, shrink))


@on([("colour", False), ("mono", False), ("mono", True)], host=True)
def test_every_pixel_is_drawn(kind, braille):
    from PIL import Image

    from sim.live import render

    picture = Picture.noise(37, 21)
    if kind == "mono":
        picture = picture.mono()
    lines = render.lines(
        Image.frombytes("RGB", picture.size, picture.rgb),
        render.fit(picture.size, 36 if braille else 37, 99), True)
    equal(decoded(lines, 37, 21, braille).difference(picture), "")


@on([((0, 0, 0), 16), ((255, 255, 255), 231), ((255, 0, 0), 196),
     ((0, 90, 210), 26), ((120, 120, 120), 243)], host=True)
def test_a_terminal_of_256_colours_gets_the_nearest(colour, number):
    from PIL import Image

    from sim.live import render

    equal(render.lines(Image.new("RGB", (1, 2), colour),
                       render.fit((1, 2), 1, 1), False),
          [f"\033[48;5;{number}m \033[m"])


class Terminal:
    def __init__(self, directory):
        self.directory = directory

    def tmux(self, *words):
        return kernels.run("tmux", "-u", "-f/dev/null", "-S",
                           self.directory / "socket", *words,
                           cwd=self.directory)

    def lines(self, *options):
        return self.tmux("capture-pane", "-pN", *options).splitlines()

    def shows(self, pattern, *options):
        assert wait_until(lambda: re.search(
            pattern, "\n".join(self.lines(*options)), re.MULTILINE),
            PATIENCE), (pattern, self.lines(*options))

    def shows_glass(self, picture, rows, braille):
        def glass():
            return decoded(self.lines("-e", "-S", str(len(self.lines()) - rows)
                                      ), *picture.size, braille)

        wait_until(lambda: glass() == picture, PATIENCE)
        equal(glass().difference(picture), "")

    def type(self, *keys):
        self.tmux("send-keys", *keys)

    def processes(self):
        """The script's, and then the others of the run."""
        script = int((self.directory / "pid").read_text())
        return script, family(script)

    def check_end(self, status, processes):
        self.shows(f"^status {status} ")
        assert wait_until(lambda: not any(map(family, processes)), PATIENCE)
        self.type("Enter")
        self.shows("^modes kept")
        equal(self.tmux("display", "-p", "#{scroll_region_upper} "
                        "#{scroll_region_lower} #{cursor_flag}").split(),
              ["0", str(len(self.lines()) - 1), "1"])


@contextlib.contextmanager
def terminal(*arguments, size=(80, 24)):
    command = shlex.join([str(live.SCRIPT), *arguments])
    with project() as directory:
        (directory / "script").write_text(f"""
            modes=$(stty -g); export COLORTERM=truecolor
            sh -c 'echo $$ >pid; exec "$@"' sh {command}
            printf '\\nstatus %d \\n' $?; read -r _
            [ "$(stty -g)" = "$modes" ] && echo modes kept; read -r _""")
        window = Terminal(directory)
        window.tmux("new", "-d", f"-x{size[0]}", f"-y{size[1]}", "sh script")
        try:
            yield window
        finally:
            window.tmux("kill-server")


@on(**IN_TMUX)
def test_a_shell_beside_the_glass():
    picture = Picture.noise(128, 64).mono()
    with terminal("--", "", size=(130, 45)) as window:
        (window.directory / "noise").write_bytes(
            picture.encoded(Format.XRGB8888))
        window.shows("Ctrl-D leaves it.*\nglcd-sim[#$]")
        window.type("cat noise >/dev/fb0; seq 99; stty size", "Enter")
        window.shows("^99 *\n12 130")
        window.shows_glass(picture, 32, braille=False)
        window.shows("^1 *\n2 *\n3", "-S-")  # in the terminal's history

        window.tmux("resize-window", "-x80", "-y30")
        window.shows_glass(picture, 16, braille=True)
        window.type(r"printf '\033c'; seq 40; stty size", "Enter")
        window.shows("^40 *\n13 80")
        window.shows_glass(picture, 16, braille=True)

        noise = kernels.ROOT / "examples/noise.sh"
        window.type(f"sh -c 'while {noise}; do :; done'", "Enter")
        window.shows(r"[1-9]\d* frames/s +[1-9]\d* bytes/s +bus +[1-9]\d*%")
        window.type("C-c")
        _, processes = window.processes()
        window.shows(r"^glcd-sim[#$] *$")
        window.type("exit 5", "Enter")
        window.check_end(5, processes)


@on(**IN_TMUX)
def test_tune_and_a_breach():
    with terminal("-p", "pcd8544,speed=8000000", "glcdctl tune",
                  size=(100, 50)) as window:
        window.shows("breach: .*clock")
        window.shows(r"^contrast \d+")
        _, processes = window.processes()
        window.type("Enter")
        window.shows("^dt(overlay|param)=", "-S-")
        window.check_end(0, processes)


def kernel_of(processes):
    return min(pid for pid in processes
               if Path(f"/proc/{pid}/exe").resolve().name == "linux")


@on([("Ctrl-C", 130), ("Ctrl-]", 137), ("SIGKILL", 137),
     ("a crash of the guest", 125)], **IN_TMUX)
def test_nothing_is_left(ending, status):
    with terminal("trap '' HUP; glcdctl show; echo running; sleep 1000"
                  ) as window:
        window.shows("^running")
        script, processes = window.processes()
        kernel = kernel_of(processes)
        files = Path(f"/proc/{kernel}/fd/1").resolve().parent
        assert files.name.startswith("glcd-sim-"), files
        if ending.startswith("Ctrl"):
            window.type(f"C-{ending[-1].lower()}")
        else:
            os.kill(script if ending == "SIGKILL" else kernel, signal.SIGKILL)
        window.check_end(status, processes)
        assert not files.exists()
