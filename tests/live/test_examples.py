# SPDX-License-Identifier: GPL-2.0-only
"""Each program in examples/, and the manual's first, on a live panel."""

import re
import shutil
import tempfile
from pathlib import Path

from sim.boards import Picture, Rect
from tests import equal, on
from tests.shared import live
from tests.shared.live import BOOTS, PANEL, project, run, shot
from tests.shared.manual import block
from tools import kernels

EXAMPLES = kernels.ROOT / "examples"


def needing(*packages):
    return BOOTS | {"packages": (*BOOTS["packages"], *packages)}


def written(text, width):
    from PIL import Image, ImageDraw
    image = Image.new("RGB", (width, 16))
    draw = ImageDraw.Draw(image)
    draw.fontmode = "1"
    draw.text((2, 0), text, "white")
    return live.picture_of(image)


@on(["status.py", "status_luma.py"], **needing("python3-luma.core"))
def test_the_status_screen(name):
    # By its third change, the glass has had a whole picture.
    script = f"""
        {EXAMPLES}/{name} /dev/glcd/ssd1306-fb &
        for _ in 1 2 3; do
            old=$(cksum <{PANEL}/glass.ppm)
            while [ "$(cksum <{PANEL}/glass.ppm)" = "$old" ]; do
                kill -0 $! && sleep 0.3 || exit 1
            done
        done
        kill $!"""
    with project() as directory:
        run(directory, "--shot", "x.png", script)
        glass = shot(directory / "x.png")
    clock, address, load = (glass.cropped(Rect(0, y, 128, 16))
                            for y in (0, 16, 32))
    equal(address.difference(written("no network", 128)), "")
    word = Rect(0, 0, 18, 16)
    equal(load.cropped(word).difference(written("load", 128).cropped(word)),
          "")
    equal(set(clock.rgb), {0, 255})


@on(**BOOTS)
def test_the_first_picture_of_the_manual():
    line = block("first-picture", "dtoverlay").removeprefix("dtoverlay=")
    with project() as directory:
        (directory / "hello.py").write_text(block("first-picture", "PIL"))
        run(directory, "--panel", line, "--shot", "x.png",
            "/usr/bin/python3 hello.py")
        glass = shot(directory / "x.png")
    equal(set(glass.cropped(Rect(0, 47, 84, 1)).rgb), {0})
    equal(set(glass.cropped(Rect(1, 1, 82, 16)).rgb), {255})
    text = written("Hello, world", 77).negative()
    equal(glass.cropped(Rect(6, 18, 77, 16)).difference(text), "")


@on(**BOOTS)
def test_page_flips():
    flags = kernels.run("pkg-config", "--cflags", "--libs", "libdrm").split()
    with project() as directory:
        kernels.run("gcc", "-Wall", "-Wextra", "-Werror", EXAMPLES / "flip.c",
                    "-o", directory / "flip", *flags)
        # While the card is open, its last picture stays.
        done = run(directory, "-p", "tls8103", "-s", "x.png", f"""
            ./flip /dev/glcd/tls8103-card 12
            grep updates /sys/kernel/debug/dri/0/stats
            grep -q 'display_on: 0' {PANEL}/state || exit 1
            ./flip & until grep -q 'display_on: 1' {PANEL}/state
            do kill -0 $! && sleep 0.3 || exit 1; done; kill -STOP $!""")
        assert int(done.stdout.split()[1]) >= 12, done
        glass = shot(directory / "x.png")
    assert glass in [Picture(132, 132, bytes(
        255 * ((x + y + frame) % 16 < 8) for y in range(132)
        for x in range(132) for _ in "rgb")) for frame in range(16)]


@on(**BOOTS)
def test_noise():
    with project() as directory:
        run(directory, "--shot", "x.png", EXAMPLES / "noise.sh")
        rows = shot(directory / "x.png").rows()
    equal(len(set(rows)), 64)
    assert all(set(row) == {0, 255} for row in rows)


@on(host=True, slow=True, packages=("systemd",))
def test_the_service_follows_the_display():
    """test_desktops.py checks the link and the tag that make the device."""
    template = EXAMPLES / "glcd-status@.service"
    unit, = re.findall(r"enable --now (\S+)", template.read_text())
    link = f"/dev/glcd/{unit.partition('@')[2]}-fb"
    device = kernels.run("systemd-escape", "--path", "--suffix=device",
                         link).strip()
    with tempfile.TemporaryDirectory() as root:
        units = Path(root, "etc/systemd/system")
        units.mkdir(parents=True)
        shutil.copy(template, units)
        program, = re.findall(r"install status.py /(\S+)",
                              template.read_text())
        kernels.run("install", "-D", EXAMPLES / "status.py",
                    Path(root, program))
        kernels.run("systemctl", f"--root={root}", "enable", unit)
        assert (units / f"{device}.wants/{unit}.service").is_symlink()

        for target in "sysinit", "basic", "shutdown":
            (units / f"{target}.target").write_text("[Unit]\n")
        verify = ["systemd-analyze", f"--root={root}", "verify",
                  f"{unit}.service"]
        equal(kernels.run(*verify, stderr=True), "")
        dump = kernels.run(*verify, env={"SYSTEMD_LOG_LEVEL": "debug"})
    for line in (f"BindsTo: {device}", f"After: {device}", "DynamicUser: yes",
                 f"Command Line: /{program} {link}"):
        assert line in dump, (line, dump)
