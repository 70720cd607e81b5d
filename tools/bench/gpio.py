# SPDX-License-Identifier: GPL-2.0-only
"""Parallel buses on a CPU, beside fbtft and the fewest calls there can be."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sim.boards import EVERY_BUS, OLIMEX, Board, one_of_each_kin
from tools import kernels

from . import raspi
from .protocol import period_ns
from .raspi import Figures, Wired
from .report import Report

TLS8103 = Wired(Board("tls8103", "8080"))
FBTFT = Wired(TLS8103.board.but(module="fb_st7735r"))
IN_ORDER = TLS8103._replace(pins=tuple(range(8)))
# The other 6800 buses have the times of one of these.
EVERY = [Wired(board) for board in one_of_each_kin(EVERY_BUS)
         if board.bus.startswith("8080") or board.bus == "6800"
         and board.chip in (OLIMEX.chip, "hd66766", "ssd1852")]

# Long enough that the simulator's own time cannot hide a wait that is short
SLOW_NS = 50_000
SIMULATED = [
    Board("tls8103", "8080", settings={"write-cycle-ns": SLOW_NS}).small(),
    Board("hd66766", "6800x16", gpio={"set-multiple": True}).small(),
    Board("ssd1852", "8080").small(), OLIMEX.but(bus="spi9"),
    Board("s1d19600", "spi4").small()]

Results = Mapping[str, Figures]


def measure(modules: kernels.Modules, directory: Path) -> Results:
    armhf = kernels.build_modules(kernels.stock_kernel(arch="arm"), sim=True,
                                  strict=True)
    with ThreadPoolExecutor(kernels.JOBS) as pool:
        boots = {
            "64-bit": pool.submit(
                raspi.measure, modules, "raspi3b", directory / "arm64",
                [FBTFT, *EVERY, IN_ORDER], SIMULATED[:2]),
            "32-bit": pool.submit(
                raspi.measure, armhf, "raspi2b", directory / "arm",
                [FBTFT, TLS8103], SIMULATED)}
    return {name: boot.result() for name, boot in boots.items()}


def _name(wired: Wired) -> str:
    return (f"{wired.board.chip} {wired.board.bus}"
            + ", GPIO 0 to 7" * (wired == IN_ORDER))


def judge(report: Report, results: Results) -> None:
    rows: list[list[object]] = []
    least, price, noise, scroll, slow = {}, {}, {}, {}, {}
    for system, figures in results.items():
        ours, fbtft = figures.frames[TLS8103], figures.frames[FBTFT]
        noise[system] = ours["noise"].ns / fbtft["noise"].ns
        scroll[system] = ours["scroll"].ns / fbtft["scroll"].ns
        counters = figures.counters[0]
        slow[system] = counters["bus_ns"] / (counters["words"] - 1) / SLOW_NS

        for wired, frames in figures.frames.items():
            name = f"{system} {'fbtft' if wired == FBTFT else _name(wired)}"
            rates = [round(1e9 / frames[scene].ns)
                     for scene in ("scroll", "noise")]
            floor = figures.floors[wired.floor]
            if wired == FBTFT:
                word_ns = frames["noise"].ns / ours["noise"].size
            else:
                # A still frame is converted and compared, but not sent.
                byte_ns = ((frames["noise"].ns - frames["still"].ns)
                           / frames["noise"].size)
                word_ns = byte_ns * wired.lines / 8
                least[name] = word_ns / max(floor, period_ns(wired.board))
                price[name] = abs(figures.prices[wired] / byte_ns - 1)
            rows.append([name, round(word_ns), floor, word_ns / floor, *rates])

    report.table(
        "Parallel buses on a Raspberry Pi's GPIOs, at an instruction a ns",
        ["", "ns a word", "floor", "ratio", "scroll fps", "noise fps"], rows)
    # There is little to gain: the floor alone is 0.94 of fbtft's time,
    # scrolling skips the cheapest bytes, and no call fills a set-up time.
    # The limits allow for fbtft's time varying by 10%, and ours by 2%.
    report.at_most("Noise over fbtft's time", noise, 1.5)
    report.at_most("The same on arm64", {"64-bit": noise["64-bit"]}, 1.25)
    report.at_most("Scrolling over fbtft's time", scroll, 1.15)
    report.at_most("The same on arm64", {"64-bit": scroll["64-bit"]}, 0.9)
    report.at_most("A word of noise over the floor", least, 1.45)
    report.at_most("The same on the 64-bit TLS8103", {
        name: ratio for name, ratio in least.items()
        if name.startswith("64-bit tls8103")}, 1.2)
    report.at_most("Error in the planner's price of a byte", price, 0.2)
    report.at_least("A stretched cycle, over write-cycle-ns", slow, 1)
