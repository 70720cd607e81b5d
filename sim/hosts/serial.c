// SPDX-License-Identifier: GPL-2.0-only
/* The chip's side of SPI and I2C: its shift register, fed by a host or by pins. */

#include <linux/kernel.h>

#include "panel.h"

static bool sim_serial_dc(const struct sim_panel *panel)
{
	return panel->levels & panel->pins.dc;
}

/* Clocks up to 16 bits into the chip, the highest first. */
void sim_serial_write(struct sim_panel *panel, u32 value, unsigned int bits)
{
	unsigned int size = panel->chip.bus == SIM_BUS_SPI9 ? 9 : 8;
	struct sim_serial *serial = &panel->serial;

	sim_count(panel, SIM_WIRE_BITS, bits);

	if (!serial->output) {
		serial->shift = serial->shift << bits | value;
		serial->bits += bits;

		while (serial->bits >= size && !serial->output) {
			u32 word;

			serial->bits -= size;
			word = serial->shift >> serial->bits;
			sim_panel_write(panel, size == 9 ? word & BIT(8) : sim_serial_dc(panel),
					word & 0xff);
		}

		if (!serial->output || !serial->bits)
			return;

		serial->bits = 0;
	}

	sim_breach(&panel->chip, "bus contention: the host drives data in a read");
}

void sim_serial_output(struct sim_chip *chip, unsigned int dummy_bits)
{
	struct sim_serial *serial = &to_panel(chip)->serial;

	serial->output = true;
	serial->dummy_bits = dummy_bits;
}

/* Clocks bits out of the chip, with the host's end of the data line released. */
u32 sim_serial_read(struct sim_panel *panel, unsigned int bits)
{
	struct sim_serial *serial = &panel->serial;
	u32 value = 0;

	if (!serial->output) {
		if (sim_running(panel))
			sim_breach(&panel->chip, "clock with nobody driving the data line");
		sim_serial_write(panel, 0, bits);
		return 0;
	}

	sim_count(panel, SIM_WIRE_BITS, bits);

	while (bits--) {
		value <<= 1;

		if (serial->dummy_bits) {
			serial->dummy_bits--;
			continue;
		}

		if (!serial->bits) {
			serial->shift = sim_panel_read(panel, sim_serial_dc(panel));
			serial->bits = 8;
		}

		value |= serial->shift >> --serial->bits & 1;
	}

	return value;
}

/* Checks a host's clock. Times are rounded up, as the models' limits are. */
void sim_serial_check_clock(struct sim_panel *panel, u32 hz, bool reading)
{
	const struct sim_strobe *limits = reading ? &panel->timing->read : &panel->timing->write;
	u32 period = DIV_ROUND_UP((u32)NSEC_PER_SEC, hz);
	u32 half = max(limits->active, limits->idle);
	u32 least = limits->cycle;

	/* SPI's clock is square, and data moves on the edge that does not sample. */
	half = max3(half, panel->timing->data_setup, panel->timing->data_hold);
	if (half && panel->chip.bus != SIM_BUS_I2C)
		least = max(least, 2 * half - 1);

	if (period < least)
		sim_breach(&panel->chip, "clock period of %u ns, needs %u", period, least);
}

/* Follows a clock on a GPIO line; a pulse is judged by the limits of its start. */
static void sim_clock_edge(struct sim_panel *panel, bool rising)
{
	struct sim_edges *edges = &panel->edges;

	if (!rising) {
		if (edges->limits)
			sim_check_since(panel, "clock high time", edges->start,
					edges->limits->active);
		edges->end = panel->chip.now;
		return;
	}

	edges->limits = panel->serial.output ? &panel->timing->read : &panel->timing->write;
	sim_check_since(panel, "clock period", edges->start, edges->limits->cycle);
	sim_check_since(panel, "clock low time", edges->end, edges->limits->idle);
	edges->start = panel->chip.now;
	edges->latch = panel->chip.now;
}

static void sim_spi_sample(struct sim_panel *panel)
{
	const struct sim_timing *timing = panel->timing;
	const struct sim_pins *pins = &panel->pins;

	sim_pins_check_cs(panel);

	if (!(panel->driven & pins->sda)) {
		panel->serial.level = sim_serial_read(panel, 1);
		return;
	}

	sim_check_since(panel, "data set-up", panel->edges.data, timing->data_setup);
	if (panel->serial.bits == 7)
		sim_check_since(panel, "D/C set-up", panel->edges.addr, timing->addr_setup);

	sim_serial_write(panel, !!(panel->levels & pins->sda), 1);
}

void sim_spi_pins_changed(struct sim_panel *panel, u64 changed)
{
	const struct sim_pins *pins = &panel->pins;
	bool high = panel->levels & pins->sck;

	sim_pins_cs(panel, true);
	sim_pins_check_holds(panel, changed & pins->dc, changed & pins->sda);

	if (!(changed & pins->sck) || !panel->selected || !panel->powered)
		return;

	sim_clock_edge(panel, high);
	if (high)
		sim_spi_sample(panel);
}

/* An I2C address has gone by. Returns whether the chip takes what follows. */
bool sim_i2c_start(struct sim_panel *panel, u8 address, bool reading)
{
	if (address != panel->address)
		return false;

	sim_count(panel, SIM_WIRE_BITS, 9);

	if (reading) {
		sim_breach(&panel->chip, "read on a bus that is write-only");
		return false;
	}

	sim_panel_select(panel, true);

	return true;
}

/* The eighth clock has ended: take the byte, and acknowledge it. */
static void sim_i2c_byte(struct sim_panel *panel)
{
	struct sim_i2c_pins *i2c = &panel->i2c;

	if (i2c->phase == SIM_I2C_DATA) {
		sim_count(panel, SIM_WIRE_BITS, 9);
		sim_panel_write(panel, false, i2c->shift);
	} else if (sim_i2c_start(panel, i2c->shift >> 1, i2c->shift & 1)) {
		i2c->phase = SIM_I2C_DATA;
	} else {
		i2c->phase = SIM_I2C_IDLE;
		return;
	}

	i2c->acking = !panel->no_ack && sim_running(panel);
}

void sim_i2c_pins_changed(struct sim_panel *panel, u64 changed)
{
	const struct sim_pins *pins = &panel->pins;
	struct sim_i2c_pins *i2c = &panel->i2c;
	bool scl = panel->levels & pins->scl;
	bool sda = panel->levels & pins->sda;

	if (changed & pins->sda)
		panel->edges.data = panel->chip.now;

	if (!(changed & pins->scl)) {
		/* Data that moves while the clock is high is a start or a stop. */
		if (changed & pins->sda && scl) {
			sim_panel_select(panel, false);
			*i2c = (struct sim_i2c_pins){
				.phase = sda ? SIM_I2C_IDLE : SIM_I2C_ADDRESS,
			};
		}
		return;
	}

	if (i2c->phase == SIM_I2C_IDLE)
		return;

	sim_clock_edge(panel, scl);

	if (scl) {
		sim_check_since(panel, "data set-up", panel->edges.data, panel->timing->data_setup);
		i2c->shift = i2c->shift << 1 | sda;
		i2c->bits++;
	} else if (i2c->bits == 8) {
		sim_i2c_byte(panel);
	} else if (i2c->bits == 9) {
		i2c->bits = 0;
		i2c->acking = false;
	}
}
