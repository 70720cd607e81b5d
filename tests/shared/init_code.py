# SPDX-License-Identifier: GPL-2.0-only
"""Init code for every chip, and running glcdctl import on many texts."""

import functools
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from tests.shared import glcdctl


class Code(NamedTuple):
    """Commands with spaces between, each as C0=FB,00 or R03=6578."""

    chip: str
    source: str
    commands: str
    differs: str = ""  # the registers that the driver cannot match
    warns: tuple[str, ...] = ()
    straps: str | None = None
    column: int = 0  # where the program draws from
    first_seg: int = 0  # where its glass starts, if not as the usual module's

    def __str__(self):
        return f"{self.chip} {self.source}"

    def lines(self):
        return "\n".join(self.commands.split()) + "\n"


def palette(*levels):
    return " ".join(f"{0x88 + i:X}={level:02X}"
                    for i, level in enumerate(levels))


def ramp(count):
    return ",".join(f"{127 * i // (count - 1):02X}" for i in range(count))


OLIMEX = "21 C8 05 40 12 20 08 0C"
ST7637 = "line .*another chip, Sitronix's ST7637"
ST7541 = "line .*another chip, Sitronix's ST7541"
FUSES = ("D7 .*FUSE", "E0 00.*FUSE", "E1 .*FUSE")
BOOSTER = "5x booster .*absolute maximum"
STRAP = "only if /PRH is high"
PCD8544 = "another chip, the PCD8544"
SSD1306 = "another chip, such as the SSD1306"
FAMILY = "another chip, one of the"
ADAFRUIT = ("AE D5=80 A8={} D3=00 40 8D=14 20=00 A1 C8 DA={} 81={} D9=F1 "
            "DB=40 A4 A6 2E AF")
HD66766_REST = ("R0B=0100 R11=0000 R14=A000 R15=0000 R16=7F00 R17=9F00 "
                "R20=0000")

# What working programs and the datasheets send
REAL = [
    Code("tls8204", "Olimex", OLIMEX),
    Code("tls8204", "Olimex, /PRH low", OLIMEX, straps="prh-low"),
    *(Code("tls8204", f"Olimex at {volume}", f"{OLIMEX} 21 {volume} 20",
           warns=(STRAP,)) for volume in ("E0", "F0", "FF")),
    Code("tls8204", "u8glib", "21 06 05 40 13 C0 20 0C 0D 0C",
         warns=(PCD8544,)),
    Code("tls8204", "fbtft", "21 14 05 40 20 0C 21 C0 20"),
    # It draws from page 1, which its init code does not show.
    Code("tls8204", "N3310Lib", "21 C8 06 13 20 0C 21 04 45 20",
         "start_line place", (PCD8544,)),
    Code("pcd8544", "fbtft", "21 04 14 22 0C 23 C0 22"),
    Code("pcd8544", "N3310Lib", "21 C8 06 13 20 0C"),
    Code("pcd8544", "Adafruit", "21 14 20 21 A8 20 20 0C"),
    Code("pcd8544", "Adafruit at 10", "21 14 20 21 8A 20 20 0C"),
    Code("pcd8544", "Olimex", OLIMEX,
         warns=("another chip, such as the TLS8204",)),
    # Its bit 4 of MADCTR, which this chip lacks, moves the rows.
    Code("tls8103", "STM32 Primer",
         "01 D7=BF E0=00 E3 E1 28 11 C0=FB,00 C3=00 C4=05 C5=11 CB=01 D0=1D "
         "B0=7F B7=C0 36=90 20 3A=05 2A=04,83 2B=04,83 29",
         "place", (*FUSES, ST7637)),
    # The mirrored picture is as tall as the scan, one row more than its own.
    Code("tls8103", "RDB1768",
         "01 D7=BF E0=00 E3 E1 28 11 C0=04,01 C3=00 C4=07 B7=C0 36=00 3A=05 "
         "2A=00,7F 2B=01,80 29", "place", (*FUSES, ST7637)),
    Code("tls8103", "Harmony 650",
         "01 D7=9F E0=00 E3 E1 28 11 C0=F3,00 25=48 C3=00 C4=07 C5=01 CB=01 "
         "D0=1D B0=7F F0=06,0B,0D,15 B5=89 36=48 20 3A=05 2A=00,7F 2B=00,7F "
         "29", "", (*FUSES, ST7637, "F0 06 0B 0D 15.*no such value")),
    # The driver's booster and palette stand in for ones that cannot work.
    Code("ssd1852", "datasheet",
         f"AB 2F 48=80 93 {palette(0, 0, 85, 85, 170, 170, 255, 255)} 57 "
         "81=30 27 AF", "booster", (BOOSTER,)),
    Code("ssd1852", "iAudio M3",
         f"48=70 AB 66 27 56 2F {palette(0, 0, 12, 0, 204, 0, 204, 12)} 96 AF",
         warns=(BOOSTER,)),
    Code("ssd1852", "ST7541",
         "C8 A1 40=00 44=00 48=80 AB 27 81=20 57 38=04 2E 2F 66 97 "
         f"{palette(0, 0, 153, 153, 204, 204, 255, 255)} AF",
         warns=(ST7541, BOOSTER)),
    Code("ssd1852", "East Rising",
         "38=04 AB 57 38=80 27 64 2C 67 2E 2F 93 "
         f"{palette(0, 0, 221, 221, 170, 170, 255, 255)} A1 C8 AF", "booster",
         (ST7541, BOOSTER)),
    Code("ssd1852", "u8g2 ST7571",
         "AE 38=B8 A0 C8 44=00 40=00 AB 25 81=33 54 48=80 2C 2E 2F 7B=11,00 "
         "A6 A4 AF", "booster pwm_levels palette1 palette2", (ST7541,)),
    Code("hd66766", "SEGGER",
         "R00=0001 R01=0013 R02=0000 R04=0664 R03=6578 R0C=0005 R03=4D78 "
         f"R05=0030 R06=0000 R07=0001 {HD66766_REST} R07=0003"),
    Code("hd66766", "Alcatel",
         "R00=0001 R01=0013 R02=0000 R04=062C R03=5F78 R0C=0003 R05=0030 "
         f"R06=0000 R07=0003 {HD66766_REST}", warns=("limit of 5.75 V",)),
    Code("hd66766", "media player",
         "R00=0001 R01=1114 R03=B000 R03=B400 R03=BC0C R0C=0000 R04=0105 "
         "R05=0000 R07=0003", "clock_divider_step",
         ("R01=1114.*no such value", "no duty", "limit of 5.75 V")),
    Code("ssd1301", "module sheet",
         "AE A8=26 AA=43 D3=00 40 A1 C8 D0 AB=88 D8=00 D9=88 DA=10 81=80 A6 "
         "A4 AF"),
    # This chip takes the 72 after D5 for a start line.
    Code("ssd1301", "SSD0303",
         "AE 04 12 81=2B A1 40 D3=00 A8=0F A4 A6 B0 C8 D5=72 D8=00 D9=22 "
         "DA=12 DB=0F AD=8B AF", "full_current place", (SSD1306,)),
    Code("ssd1301", "SSD1300",
         "AE AD=8A A8=1F C8 A0 D8=05 40 81=5D D9=11 D5=01 D3=00 AF",
         warns=(SSD1306,)),
    # It passes the limit of the gate voltage.
    Code("s1d19600", "instrument cluster",
         "5E=A5 91=00,EF,01,3F 92=45,02,00,01 93=0A,39,0C,37 21=06,A5,A5,A5 "
         "24=00,A5,A5,A5 25=00,A5,A5,A5 26=00,00,00,A5 A2=00,A5,A5,A5 "
         "A1=00,A5,A5,A5 86=00,3F,00,3F 71=0E,7E,16,14 72=0B,22,A5,A5 "
         "61=5F,09,00,00 49=00,00,00,A5 13=A5 23=00,00,01,3F 22=00,1D,00,A5 "
         "12=A5", "vofreg_uv vonreg_uv vee_uv vddhg_uv",
         ("VDDHG of 19.60 V",)),
    Code("s1d19600", "datasheet",
         "5E=A5 61=5F,04,00,00 13=A5 12=A5", warns=("sets no voltage",)),
    # No datasheet has the VCOMH of 40 that these libraries send.
    Code("ssd1306", "Adafruit 128x64", ADAFRUIT.format("3F", "12", "CF"),
         "vcomh"),
    Code("ssd1306", "Adafruit 128x32", ADAFRUIT.format("1F", "02", "8F"),
         "vcomh", straps="sequential-coms"),
    Code("ssd1306", "u8g2 72x40",
         "AE D5=80 A8=27 D3=00 AD=30 8D=14 40 A6 A4 20=00 A1 C8 DA=12 81=AF "
         "D9=22 DB=20 2E AF", straps="no-iref-resistor", column=28),
    Code("ssd1309", "u8g2",
         "AE D5=A0 40 20=02 A1 C8 DA=12 81=6F D9=D3 DB=20 2E A4 A6 AF"),
    Code("ssd1305", "Adafruit bonnet",
         "AE D5=80 A1 A8=1F D3=00 AD=8E D8=05 20=00 40 2E C8 DA=12 "
         "91=3F,3F,3F,3F 81=FF D9=D2 DB=34 A6 A4 8D=14 AF",
         warns=(FAMILY,), column=4),
    Code("sh1106", "Adafruit",
         "AE D5=80 A8=3F D3=00 40 AD=8B A1 C8 DA=12 81=FF D9=1F DB=40 33 A6 "
         "20=10 A4 AF", warns=(FAMILY,), column=2),
    Code("sh1107", "Adafruit FeatherWing",
         "AE D5=51 20 81=4F AD=8A A0 C0 DC=00 D3=60 D9=22 DB=35 A8=3F A4 A6 "
         "AF", straps="external-vcc"),
    Code("st7565", "EA DOGM128", "40 A1 C0 A6 A2 2F F8=00 27 81=16 AC AF",
         first_seg=4),
    Code("st7565", "u8g2 LM6059",
         "E2 AE 60 A0 C8 A6 A3 2F F8=00 27 81=18 A4 AF"),
    Code("st7567", "Pimoroni GFX HAT", "A3 A0 C8 A6 40 2F 23 AF 81=3A"),
    Code("uc1701", "Klipper",
         "E2 40 A0 C8 A2 2C 2E 2F F8=00 23 81=28 AC 00 A6 AF"),
    Code("uc1701", "EA DOGS102", "40 A1 C0 A4 A6 A2 2F 27 81=10 FA=90 AF",
         first_seg=4),
    Code("ssd1322", "u8g2",
         "FD=12 AE B3=91 CA=3F A2=00 A1=00 A0=06,11 AB=01 B4=A0,FD C1=9F "
         "C7=0F B9 B1=E2 D1=A2,20 BB=1F B6=08 BE=07 A6 A9 AF", column=0x1c),
    Code("ssd1322", "Newhaven",
         "FD=12 AE 15=1C,5B 75=00,3F B3=91 CA=3F A2=00 A1=00 A0=14,11 B5=00 "
         "AB=01 B4=A0,FD C1=7F C7=0F B9 B1=E2 D1=A2,20 BB=1F B6=08 BE=07 A6 "
         "AF", column=0x1c),
    Code("ssd1327", "u8g2 Waveshare",
         "AE A0=51 A1=00 A2=00 A4 A8=7F B1=F1 B3=00 AB=01 B6=0F BE=0F BC=08 "
         "D5=62 FD=12 81=80 AF", straps="com-split"),
    Code("ssd1327", "u8g2 Seeed",
         "FD=12 AE A8=5F A1=00 A2=20 A0=51 AB=01 81=53 B1=51 B3=01 B9 BC=08 "
         "BE=07 B6=01 D5=62 A4 AF", straps="com-split", column=8),
]

# The rest of each chip's table
MADE_UP = [
    Code("tls8204", "everything", "23 0E 45 9D 21 05 40 11 B0 38 05 0D",
         "start_line"),
    Code("pcd8544", "everything", "21 B8 07 15 20 0D"),
    Code("tls8103", "everything",
         "11 C0=C8,00 25=30 C3=03 C4=04 C5=02 B0=5F B1=04 B5=06 B7=21 36=68 "
         "3A=05 F0=01,03,05,07 F2=10,50,60 F4=21,43,00,10,11,22,33,44 "
         f"FB={ramp(32)} FC={ramp(64)} FD={ramp(32)} 2A=10,5F 2B=02,51 29"),
    Code("ssd1852", "everything",
         "F8=F0 FB=08 82=50 48=40 44=08 4C=05 FC=00 F1=0D AB 65 24 81=28 "
         f"53 2F 92 {palette(0, 0, 0x43, 0x34, 0x88, 0x88, 0xCC, 0xCC)} "
         "A1 C8 A7 AF"),
    Code("ssd1852", "faint", "AB 64 20 81=08 50 2F 48=20 AF",
         "pwm_levels palette1 palette2"),
    Code("ssd1852", "external VL6", "AB 29 55 48=40 A3 AF",
         "pwm_levels palette1 palette2", straps="external-vl6"),
    Code("hd66766", "everything",
         "R00=0001 R01=0315 R02=0305 R04=0340 R03=7D28 R0C=0002 R0B=0203 "
         "R16=7002 R17=AF04 " + " ".join(
             f"R{0x30 + i:X}={3 * i + 2:02X}{3 * i:02X}" for i in range(16))
         + " R07=0007"),
    Code("ssd1301", "everything",
         "A8=1F AA=41 D1 AB=A1 D8=05 D9=43 DA=12 81=20 A7 AF"),
    Code("s1d19600", "everything",
         "5E=A5 91=00,9F,01,3F 92=50,02,80,01 21=01,A5,A5,A5 25=01,A5,A5,A5 "
         "A1=11,A5,A5,A5 A2=00,A5,A5,A5 85=02,10,20,30 8D=01,11,21,31 "
         "71=0C,50,12,10 72=06,10,A5,A5 61=9F,02,00,00 49=0D,00,F6,A5 16=A5 "
         "13=A5 12=A5"),
    Code("ssd1306", "everything",
         "D5=F1 A8=1F D3=38 20=00 21=10,4F A1 C0 DA=22 81=20 D9=35 DB=00 "
         "AD=10 8D=10 A7 AF", column=16,
         straps="external-vcc sequential-coms swapped-coms no-iref-resistor"),
    Code("sh1107", "everything",
         "A8=2F D3=10 A1 C8 D5=32 D9=34 DB=20 81=10 A7 AF"),
]

KNOWN = sorted({code.chip for code in REAL + MADE_UP})


@functools.cache
def build_runner():
    program = glcdctl.READER.with_name("import-many")
    glcdctl.make(program.parent, "SANITIZE=address,undefined", str(program))
    return program


def run_all(rows, *options):
    """Imports each row, which starts with a chip and a text. Yields both."""
    with tempfile.TemporaryDirectory() as directory:
        arguments = [*options]
        for number, (chip, text, *_) in enumerate(rows):
            path = Path(directory, str(number))
            path.write_bytes(text.encode() if isinstance(text, str) else text)
            arguments += [chip, path]
        done = subprocess.run([build_runner(), *arguments], text=True,
                              capture_output=True, env=glcdctl.environment())
    outputs, errors = done.stdout.split("\f"), done.stderr.split("\f")
    assert not done.returncode, (rows[len(errors) - 1:][:1], errors[-1])
    return zip(rows, map(glcdctl.Result, map(int, outputs[1::2]), outputs[::2],
                         errors), strict=True)


def is_refusal(result, pattern=""):
    return result.status and not result.output and re.fullmatch(
        f"glcdctl: .*{pattern}.*\n", result.errors)


def warns_just(result, patterns):
    """It succeeds, with a warning for each pattern and no other."""
    return (result.status == 0
            and len(result.errors.splitlines()) == len(patterns)
            and all(re.search(f"warning: .*{pattern}", result.errors)
                    for pattern in patterns))
