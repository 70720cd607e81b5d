# SPDX-License-Identifier: GPL-2.0-only
"""make install and make deb, on a would-be Pi that runs the test kernel."""

import contextlib
import re
import tempfile
from pathlib import Path

from sim.boards import pi
from tests import equal, on
from tests.runner import boots
from tests.runner.cases import cases_of
from tests.shared.dkms import dkms_modules
from tests.shared.sandbox import sandbox
from tools import kernels
from tools.kernels.modules import checkout_files

APT_INSTALL = "apt-get install -y --no-install-recommends"
OVERLAYS = "/boot/firmware/overlays"
FOREIGN = f"{OVERLAYS}/ssd1852-6800.dtbo"
SYSTEM_FILES = ("find /boot /etc/modprobe.d /lib/modprobe.d /lib/modules/ "
                "/etc/udev /lib/udev /usr/local/bin /usr/local/share/man "
                "/usr/src /var/lib/dkms/glcd /var/lib/glcd "
                "! -type d ! -name 'modules.*' ! -path '/etc/*/dkms.conf' "
                "2>/dev/null | sort")
NOTICE = (kernels.ROOT / "tools/install/desktop-notice").read_text()


def release():
    return next(kernels.uml_kernel().installed.glob("lib/modules/*")).name


@contextlib.contextmanager
def new_pi():
    """It has a clone in /tmp/glcd, kernel headers, and no DKMS.

    Its initramfs has the TLS8204's drivers, as after MODULES=dep.
    """
    kernel = kernels.uml_kernel()
    with sandbox() as box:
        for path in checkout_files():
            box.copy_in(kernels.ROOT / path, f"/tmp/origin/{path}")
        box.run(f"""
            dpkg --purge --force-depends glcd-dkms dkms
            cp -a {kernel.installed}/lib/modules/* /lib/modules
            {APT_INSTALL} initramfs-tools
            rm /usr/share/initramfs-tools/hooks/*
            printf '%s\\n' tls8204 fb_tls8204 >/etc/initramfs-tools/modules
            printf '%s\\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 \\
                BUSYBOX=n >/etc/initramfs-tools/conf.d/test
            echo CONFIG_RD_GZIP=y >/boot/config-{release()}
            update-initramfs -c -k {release()}
            mkdir -p {OVERLAYS}
            echo foreign >{FOREIGN}
            cd /tmp/origin
            git init
            git add .
            git -c user.name=test -c user.email=test@example.org commit -m test
            git clone file:///tmp/origin /tmp/glcd
            rm -r /tmp/origin""")
        yield box


def make(target):
    return f"make -C /tmp/glcd KVER={release()} {target}"


def in_initramfs(box):
    """The mark of the module tls8204 there, or None if there is none."""
    box.run("rm -rf /tmp/initramfs; "
            f"unmkinitramfs /boot/initrd.img-{release()} /tmp/initramfs")
    path = box.run("find /tmp/initramfs -name tls8204.ko").strip()
    return box.run(f"modinfo -F mark {path}").strip() if path else None


def check_installed(box, mark=""):
    """Returns the one version that DKMS has."""
    version, = re.findall(r"^glcd/(\S+), .*: installed$",
                          box.run("dkms status"), re.MULTILINE)
    equal(box.run("ls /usr/src"), f"glcd-{version}\n")
    for name in pi.NAMES:
        path = f"{OVERLAYS}/{name}.dtbo"
        equal(box.path(path).read_bytes(),
              b"foreign\n" if path == FOREIGN else pi.overlay(name))

    loaded = re.findall(r"^insmod \S*/(\S+)\.ko", box.run(
        f"modprobe -S {release()} --show-depends fb_tls8204"), re.MULTILINE)
    assert loaded.index("tls8204") < loaded.index("fb_tls8204"), loaded
    equal(box.run(f"modinfo -k {release()} -F mark tls8204").strip(), mark)
    equal(in_initramfs(box), mark)
    equal(box.run("find /etc/udev /lib/udev -name '*glcd*' -exec cat {} +"),
          (kernels.ROOT / "tools/install/73-glcd.rules").read_text())
    box.run("cd /usr/local; [ -f bin/glcdctl ] || cd ..; "
            "bin/glcdctl --help; ls share/man/man1/glcdctl.1*")
    return version


def check_pictures(box, name):
    """Boots with the installed modules in place of the checkout's."""
    built = kernels.build_modules(kernels.uml_kernel(), sim=True)
    simulator, = (path for path in built.files if path.stem == "glcd-sim")
    installed = box.path(f"/usr/lib/modules/{release()}/updates/dkms")
    cases = [case for case in cases_of("tests.nodes.test_panels")
             if case.function.__name__ == "test_many_at_once"]
    assert cases
    modules = kernels.Modules(built.kernel, built.directory,
                              (simulator, *installed.glob("*.ko")))
    results = boots.run_in_guest(modules, kernels.BUILD / "tests" / name,
                                 cases)
    equal([result.failure for result in results], [""] * len(cases))


def append_to_driver(box, line):
    with box.path("/tmp/glcd/drivers/chips/tls8204.c").open("a") as source:
        print(line, file=source)


@on(host=True, slow=True, alone=True, seconds=100, packages=("git",))
def test_from_git():
    again = make("install CFLAGS=-O0")  # for glcdctl, which is built each time
    with new_pi() as box:
        before = box.run(SYSTEM_FILES)
        box.refuses(f"{make('install')} KVER=6.18.34+rpt-rpi-v8",
                    "There are no kernel headers")
        box.refuses(f"setpriv --reuid=65534 {make('uninstall')}",
                    "this needs root: sudo make uninstall")
        box.refuses("mkdir /tmp/bin; ln -s /bin/false /tmp/bin/apt-get; "
                    f"PATH=/tmp/bin:$PATH {make('install')}",
                    "could not be installed: dkms")
        box.run(make("uninstall"))
        equal(box.run(SYSTEM_FILES), before)

        output = box.run(make("install"))
        assert f"{FOREIGN} is not glcd's" in output and NOTICE not in output
        first = check_installed(box)
        check_pictures(box, "from-git")
        equal(box.run("git -C /tmp/glcd status --short --ignored"), "")

        # Release 0.1.0 had no udev rules
        output = box.run(f"rm /etc/udev/rules.d/*glcd*; {again}")
        assert "Building module" not in output and NOTICE in output
        equal(check_installed(box), first)

        box.run("sed -i '1i #error spoilt' /tmp/glcd/drivers/compat/compat.h")
        box.refuses(make("install"), "#error spoilt")
        equal(check_installed(box), first)

        box.run("git -C /tmp/glcd checkout .; mkdir -p /tmp/lean/include; "
                "touch /tmp/lean/Makefile /tmp/lean/.config")
        append_to_driver(box, 'MODULE_INFO(mark, "newer");')
        box.refuses(make("install KDIR=/tmp/lean"), "a kernel with CONFIG_DRM")
        assert NOTICE not in box.run(again)
        assert check_installed(box, "newer") != first

        box.run(make("uninstall"))
        equal(box.run(SYSTEM_FILES), before)
        equal(in_initramfs(box), None)


@on(host=True, slow=True, alone=True, seconds=100,
    packages=("debhelper", "dh-dkms", "git", "lintian"))
def test_from_the_package():
    install = f"{APT_INSTALL} /tmp/glcd/build/*.deb"
    with new_pi() as box:
        box.run(f"{APT_INSTALL} dkms")
        before = box.run(SYSTEM_FILES)
        box.run(make("deb"))
        box.run("lintian --info --display-info --pedantic "
                "--fail-on error,warning,info,pedantic /tmp/glcd/build/*.deb")

        box.run("mkdir /usr/src/glcd-0.0.1+01234567")
        box.refuses(install, "sudo make uninstall")
        box.run(make("uninstall"))
        assert NOTICE not in box.run(install)
        first = check_installed(box)
        check_pictures(box, "from-the-package")
        for target in "install", "uninstall":
            box.refuses(make(target), "sudo apt remove glcd-dkms")

        box.run(f"sed -i '1s/{first}/99/' /tmp/glcd/debian/changelog")
        box.refuses(make("deb"), "give different versions")
        box.run(f"sed -i 's/{first}/99/' /tmp/glcd/dkms.conf")
        append_to_driver(box, 'MODULE_INFO(mark, "newer");')
        assert NOTICE not in box.run(f"{make('deb')}; {install}")
        equal(check_installed(box, "newer"), "99")
        # The end of the script, as an upgrade from 0.1.0 runs it
        assert NOTICE in box.run(
            "sed '/^# Automatically/,/^# End auto/d; /refresh-init/d' "
            "/var/lib/dpkg/info/glcd-dkms.postinst | sh -s configure 0.1.0")

        box.run("dpkg --remove glcd-dkms glcdctl")
        equal(box.run(SYSTEM_FILES), before)
        equal(in_initramfs(box), None)


@on([("arm64", "6.18.34+rpt-rpi-v8", "install linux-headers-rpi-v8"),
     ("armhf", "6.18.34+rpt-rpi-v7", "install linux-headers-rpi-v7"),
     ("armhf", "6.18.34+rpt-rpi-v8", "32-bit system on a 64-bit kernel"),
     ("armhf", "6.1.21-v8+", "32-bit system on a 64-bit kernel"),
     ("arm64", "6.12.9-current-sunxi64", "linux-headers-current-sunxi64"),
     ("arm64", "6.1.0-40-arm64", "linux-headers-6.1.0-40-arm64")], host=True)
def test_missing_headers_are_explained(architecture, kernel, advice):
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "dpkg").write_text(f"echo {architecture}")
        Path(directory, "dpkg").chmod(0o755)
        output = kernels.run("sh", "-c", f"! make KVER={kernel}", stderr=True,
                             cwd=kernels.ROOT,
                             env={"PATH": f"{directory}:/usr/bin"})
    assert advice in output, output
    # Raspberry Pi OS has no 32-bit kernel that would boot a Pi 4.
    assert "arm_64bit" not in output, output


def test_the_notice_gives_the_step_of_the_manual():
    manual = (kernels.ROOT / "Documentation/using.rst").read_text()
    assert NOTICE.partition(":\n")[2] in manual


@on(["CONFIG_DRM=y", "CONFIG_I2C=m", "CONFIG_SPI_MASTER=y"], host=True)
def test_dkms_expects_what_kbuild_makes(config):
    made = kernels.run("make", "-sf", "drivers/Kbuild", "src=drivers", config,
                       "ccflags-y=", "--eval=list: ; @echo $(obj-m:.o=)",
                       cwd=kernels.ROOT)
    equal(dkms_modules(config), set(made.split()))
