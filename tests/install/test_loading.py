# SPDX-License-Identifier: GPL-2.0-only
"""Building and loading on boards that are not a Pi."""

import errno
import re
import tempfile
from pathlib import Path

from sim.boards import (CHIPS, OLIMEX, Board, Format, Picture, Raw,
                        device_tree, expected_glass, firmware)
from sim.boards.display import modprobe
from sim.boards.simulator import write_once
from tests import equal, fails_with, on
from tests.shared.boards import modules_for
from tests.shared.dkms import dkms_modules
from tests.shared.manual import block
from tests.shared.sandbox import UNCHECKED
from tools import kernels
from tools.kernels.devicetree import merge
from tools.kernels.host import ProgramError
from tools.records import OVERLAYS
from tools.series import bindings


def every_compatible():
    for chip, spec in CHIPS.items():
        own = f'"{spec.compatible}"'
        lists = [own, *(f'"{module.compatible}", {own}'
                        for module in spec.named_modules)]
        spi = [bus for bus in spec.buses if bus.startswith("spi")]
        for bus in sorted({*spi[:1], "8080", "i2c"} & set(spec.buses)):
            for compatible in lists:
                yield Board(chip, bus, node={"compatible": Raw(compatible)})


@on(every_compatible(), bind=False, seconds=0.1)
def test_the_alias_finds_the_module(display):
    alias, = re.findall(r"^MODALIAS=(.*)", display.get("uevent"), re.MULTILINE)
    chip = display.board.chip
    equal(set(modules_for(alias)) - {f"fb_{chip}"}, {chip})


# The modules, IDs and overlays of the kernel and the Pi for the same chips
TAKEN = """ssd130x(-i2c|-spi)? ssd130[5679]fb(-i2c)? fb_.* fbtft
    st7571(-i2c|-spi)?"""
TAKEN_IDS = """sh1106 ssd13(05|06|07|09|22|25|27|31|51) st7567 uc1701
    (ssd1306|sh1106|ssd1327|ssd1331|ssd1351)-spi"""


def test_no_name_is_the_kernels_or_the_pis():
    """Its drivers match by the name after the comma, and then crash."""
    sources = "".join(path.read_text() for path in
                      kernels.ROOT.glob("drivers/chips/*.[ch]"))
    ids = [name.partition(",")[2] for spec in CHIPS.values()
           for name in (spec.compatible, *(
               module.compatible for module in spec.named_modules))]
    ids += re.findall(r'compatible = "\w+,(.*?)"', sources)
    modules = dkms_modules("CONFIG_I2C=y\nCONFIG_SPI_MASTER=y")
    for names, taken in (ids + OVERLAYS, f"{TAKEN} {TAKEN_IDS}"), (
            modules, TAKEN):
        equal([name for name in names
               if re.fullmatch("|".join(taken.split()), name.lower())], [])


@on((board for board in every_compatible() if not board.parallel),
    bind=False, seconds=0.1)
def test_ssd130x_takes_no_node_of_ours(display):
    bus = display.board.bus[:3]
    modprobe(f"ssd130x-{bus}")
    with fails_with(errno.ENODEV):
        write_once(Path(f"/sys/bus/{bus}/drivers/ssd130x-{bus}/bind"),
                   display.device.name)


@on([("DRM", "needs a kernel with CONFIG_DRM"),
     ("DRM_GEM_SHMEM_HELPER", "prompt: CONFIG_DRM_GEM_SHMEM_HELPER. Enable "
      "CONFIG_DRM_SSD130X"),
     ("DRM_KMS_HELPER", "prompt: CONFIG_DRM_KMS_HELPER. Enable")], host=True)
def test_the_build_names_what_a_lean_kernel_lacks(option, message):
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "Kbuild").symlink_to(kernels.ROOT / "Kbuild")
        try:
            kernels.uml_kernel().make(f"M={directory}", f"CONFIG_{option}=")
        except ProgramError as error:
            assert message in error.output, error.output
        else:
            raise AssertionError("it was built")


def manual(words):
    return block("other-boards", words)


@on(host=True, slow=True, alone=True, seconds=40)
def test_yocto_builds_the_files_of_the_recipe():
    """With the variables that its class "module" gives to make."""
    recipe = kernels.ROOT / "tools/install/yocto/recipes-kernel/glcd/glcd.bb"
    sources = re.findall(r'^ +file://([^;]+)', recipe.read_text(), re.M)
    digest = kernels.run("md5sum", kernels.ROOT / "COPYING")[:32]
    assert digest in recipe.read_text()
    kernel = kernels.uml_kernel()
    with tempfile.TemporaryDirectory() as directory:
        kernels.run("cp", "-R", "--parents", *sources, directory,
                    cwd=kernels.ROOT)
        make = ["make", f"-j{kernels.JOBS}", "-C", directory,
                *kernel.variables, *UNCHECKED,
                f"KERNEL_SRC={kernel.source}", f"O={kernel.tree}"]
        kernels.run(*make)
        kernels.run(*make, "DEPMOD=echo", f"MODLIB={directory}/image",
                    "modules_install")
        equal({path.stem for path in Path(directory).glob("image/**/*.ko")},
              dkms_modules("CONFIG_I2C=y\nCONFIG_SPI_MASTER=y"))


@on(["6.12", "7.3"], host=True, slow=True, alone=True, seconds=30)
def test_insmod_on_busybox_as_the_manual_says(series):
    picture = Picture.noise(*OLIMEX.mode_size, 0)
    run = kernels.boot(
        kernels.build_modules(kernels.stock_kernel(series), sim=True),
        " && ".join([
            "modprobe glcd-sim", "cd /lib/modules/*", manual("insmod"),
            "echo 0 >/sys/class/vtconsole/vtcon1/bind",
            "echo 0 >/sys/class/graphics/fb0/blank",
            "dd if=$FILES/pixels of=/dev/fb0 bs=1M conv=fsync",
            "cp /sys/kernel/debug/glcd-sim/*/panel0/glass.ppm $RESULTS"]),
        kernels.BUILD / f"tests/insmod-{series}", nodes=device_tree([OLIMEX]),
        files={"pixels": picture.encoded(Format.XRGB8888)}).check()
    glass = Picture.from_ppm((run.results / "glass.ppm").read_bytes())
    assert glass == expected_glass(OLIMEX, picture), run.results


@on(host=True, slow=True, seconds=10)
def test_the_example_fits_its_board():
    source = kernels.kernel_source()
    boards = source / "arch/arm64/boot/dts/allwinner"
    include = [source / "include", boards, source / "arch/arm64/boot/dts",
               source / "scripts/dtc/include-prefixes"]
    with tempfile.TemporaryDirectory() as directory:
        tree = Path(directory, "board.dtb")
        tree.write_bytes(kernels.compile_dts(
            (boards / "sun50i-a64-pine64-plus.dts").read_text(), include))
        kernels.run("sh", "-ec", manual("cpp").replace("/path/to/kernel", "$1")
                    .replace("glcd.dtbo", "$2"), "sh", source, f"{tree}o",
                    cwd=kernels.ROOT)
        merge(tree, "", [Path(f"{tree}o").read_bytes()], [])
        equal(bindings.validate(tree), "")
        root = firmware.Node.from_blob(tree.read_bytes())
    host = root.find(root.child("__symbols__").text("spi0"))
    equal(host.text("status"), "okay")
    equal(host.child("display@0").text("compatible"), OLIMEX.panel)
