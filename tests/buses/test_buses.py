# SPDX-License-Identifier: GPL-2.0-only
"""The drivers work within whatever the host and the wiring offer."""

import select
import subprocess
import time
from pathlib import Path

from sim.boards import Board, Rect, drm
from sim.boards.display import modprobe
from sim.boards.simulator import write_once
from tests import equal, holds, log, on
from tests.shared.boards import BUSES, MONO, PARALLEL, modules_for
from tools.bench.protocol import period_ns

SPI = [board for board in BUSES if board.bus.startswith("spi")]
NINE_BIT = [board for board in SPI if board.bus == "spi9"]
NATIVE = {"nine-bit-words": True}
OLED = Board("ssd1301", "i2c")


def draw_twice(display):
    picture = display.noise()
    display.show(picture)
    display.show(picture.changed(Rect(3, 2, 30, 11)))


@on(NINE_BIT)
@on(board.but(host=NATIVE) for board in NINE_BIT)
def test_nine_bit_runs_of_every_length(display):
    picture = display.noise()
    display.show(picture)
    for length in range(1, 18):
        picture = picture.changed(Rect(2, 9, length, 1))
        display.panel.clear()
        display.show(picture)
        counters = display.panel.counters()
        equal(counters["wire_bits"], 9 * counters["words"])
        if not display.board.host:
            equal(counters["words"] % 8, 0)


NO_ACK = OLED.small().but(glass={"no-ack": True},
                          settings={"ignore-nak": True})
HOSTS_AND_WIRINGS = [
    *(board.but(size=(80, 24), host={limit: 64}) for board in SPI
      for limit in ("max-transfer-size", "max-message-size")),
    *(board.but(size=(80, 24), host=NATIVE | {"max-transfer-size": 64})
      for board in NINE_BIT),
    *(board.but(host={"max-transfer-size": 33}) for board in SPI),
    MONO.but(host={"no-actual-length": True}),
    *(board.but(node={"spi-cpol": True, "spi-cpha": True}) for board in SPI
      if board.chip != "s1d19600"),

    *(OLED.but(host={"max-write-length": size}) for size in (8, 32, 33, 132)),
    NO_ACK.but(host={"protocol-mangling": True}),
    NO_ACK.but(bitbang=True),

    *(board.but(gpio={"sleeping": True}) for board in BUSES
      if board.parallel or board.bus == "spi4"),
    # Chip select is tied low
    *(board.but(node={"cs-gpios": None}, glass={"cs-line": None})
      for board in PARALLEL if not board.bus_spec.needs_cs),
    *(board.but(readable=True) for board in BUSES if board.bus != "i2c"),
]


@on(HOSTS_AND_WIRINGS)
@on((board.but(size=(34, 16), bitbang=True) for board in [*SPI, OLED]),
    seconds=1)
def test_host_and_wiring(display):
    draw_twice(display)


@on(SPI)
@on((MONO.but(node={"spi-max-frequency": hz}), hz) for hz in (0, 1_000_000))
def test_spi_clock(display, hz=0):
    period = 1e9 / hz if hz else period_ns(display.board)
    display.show(display.noise())
    counters = display.panel.counters()
    seen = counters["bus_ns"] / counters["wire_bits"]
    assert period <= seen < 1.02 * period, f"{seen} ns, not {period}"


def at(hz, chip, bus, **changes):
    return Board(chip, bus, node={"spi-max-frequency": hz}, **changes)


@on((board.but(neighbour=True) for board in (
    Board("tls8103", "spi4"), at(3000, "tls8204", "spi4").small(),
    at(20_000, "tls8204", "spi9").small(),
    at(1_000_000, "tls8103", "spi9", host=NATIVE).small(),
    at(10_000, "ssd1852", "spi8").small(),
    at(100_000, "hd66766", "spi8").small())), seconds=1)
@on([(at(500_000, "tls8103", "spi9", neighbour=True).small(),
      at(500_000, "hd66766", "spi8", shares="lines host").small())])
def test_a_neighbour_on_the_spi_host_waits_10_ms_at_most(*displays):
    modprobe("spidev")
    name = displays[0].device.name.partition(".")[0] + ".3"
    write_once(Path("/sys/bus/spi/drivers/spidev/bind"), name)
    for display in displays:
        display.show(display.noise())
    for display in displays:
        display.commit(display.noise(1), flags=drm.NONBLOCK | drm.EVENT)
    waits = []
    with open("/dev/" + name.replace("spi", "spidev"), "wb", 0) as neighbour:
        while not select.select([displays[0].card.fd], [], [], 0.001)[0]:
            start = time.monotonic()
            neighbour.write(b"\0")
            waits.append(time.monotonic() - start)
    assert 0.0005 < max(waits) <= 0.01, max(waits)
    for display in displays:
        display.card.event()
        display.check(display.noise(1))


@on([OLED.but(neighbour=True, host={"clock-frequency": 100_000})])
def test_a_neighbour_on_the_i2c_adapter_waits_10_ms_at_most(display):
    draw_twice(display)
    longest = max(event.length for event in display.panel.trace())
    assert 50 < longest + 1 <= 0.01 * 100_000 / 9, longest


@on([at(10_000_000, "s1d19600", "spi4").small()])
def test_spi_clock_above_the_limit_is_honoured_with_one_warning(display):
    display.commit(display.noise())
    counters = display.panel.counters()
    equal(round(counters["bus_ns"] / counters["wire_bits"]), 100)
    log.expect("spi-max-frequency")
    display.unbind()
    assert display.panel.take_breaches()


@on([Board("ssd1852", "spi8", host={"max-message-size": 300})])
def test_each_run_shares_a_message_with_its_length_command(display):
    display.show(display.noise())
    display.panel.clear()
    display.show(display.noise().negative())
    pages = [event for event in display.panel.trace() if event.length > 256]
    equal(len(pages), 16)
    for event in pages:
        assert b"\xe8\xff" in bytes(event.words[:5]), event


@on([Board("hd66766", "spi8", settings={"spi-id": 1},
           glass={"straps": "id-high"}).small()])
def test_start_byte_id(display):
    draw_twice(display)
    equal({event.words[0] for event in display.panel.trace()
           if event.kind == "bytes"}, {0x74, 0x76})


@on(MONO.but(bus=bus, settings={"write-cycle-ns": 5000})
    for bus in ("8080", "6800"))
def test_slowed_parallel_bus(display):
    display.show(display.noise())
    display.panel.clear()
    display.show(display.noise(1))
    counters = display.panel.counters()
    cycle = counters["bus_ns"] / (counters["words"] - 1)
    assert cycle >= 5000, cycle


@on([NO_ACK.but(host={"claims-mangling": True})])
def test_adapter_that_only_claims_to_ignore_a_nak_is_not_retried(display):
    display.commit(display.noise())
    time.sleep(30)
    log.expect("ignore-nak: .* cannot ignore a NAK")
    holds(display.panel.counters(), transfers=1, hard_resets=1)


@on((OLED.small().but(node={"reg": address}), advice)
    for address, advice in ((0x3d, "0x3c"), (0x27, "0x3c or 0x3d"),
                            (0x78, "0x3c, which boards mark as 0x78")))
@on([(OLED.small().but(glass={"no-ack": True}), "0x3d")])
def test_silent_i2c_address_is_named(display, advice):
    address = (display.board.node or {}).get("reg", 0x3c)
    display.commit(display.noise())
    time.sleep(1)
    log.expect(f"no answer at address {address:#x}: .*, or try {advice}$")
    log.allow("transfer failed|power-down failed")


@on([(OLED.but(reset=False, node={"reg": 0x3d}), "ssd1301"),
     (OLED.but(reset=False, node={"reg": 0x3d}, size=(96, 39)),
      "tm128160gkfwg-sub")], bind=False)
def test_i2c_device_without_a_node(display, name):
    adapter = display.device.resolve().parent
    write_once(adapter / "new_device", f"{name} 0x3c")
    display.device = display.device.with_name(display.device.name[:-1] + "c")
    equal(modules_for(display.get("modalias")), ["ssd1301"])
    display.bind()
    draw_twice(display)


@on(((MONO.but(node={"reg": 1}), hz) for hz in (0, 1_000_000)), bind=False)
def test_spi_device_of_board_info_and_software_nodes(display, hz):
    host = display.device.resolve().parent
    write_once(host / "new_device", f"tls8204 {hz}")
    added, = (path.parent for path in host.glob("*/software_node"))
    display.device = display.device.with_name(added.name)
    assert "tls8204" in modules_for(display.get("modalias"))
    display.bind()
    test_spi_clock(display, hz)
    holds(display.panel.counters(), hard_resets=1)


@on([tuple(board.but(module="pcd8544", node={"compatible": "nxp,pcd8544"})
           for board in (OLED, MONO.but(bus="8080")))], bind=False, alone=True)
def test_a_chip_leaves_a_bus_that_it_lacks_alone(on_i2c, on_gpios):
    subprocess.run(["rmmod", "pcd8544"], check=True)
    modprobe("pcd8544")
    log.expect(f"{on_i2c.device.name}: .* no I2C, only SPI$")
    log.expect(f"{on_gpios.device.name}: .* no parallel bus, only SPI$")
    for absent in ("bus/i2c/drivers/pcd8544", "bus/platform/drivers/pcd8544",
                   "module/glcd_i2c", "module/glcd_parallel"):
        assert not Path("/sys", absent).exists(), absent
