// SPDX-License-Identifier: GPL-2.0-only
/* The life of a chip, whatever its bus: power, reset, words and glass. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "board.h"

#define CONTROL_CO	BIT(7)
#define CONTROL_DC	BIT(6)

/* Whatever was under way on the pins is lost, and the outputs go quiet. */
static void sim_panel_halt(struct sim_panel *panel)
{
	panel->parallel.active = false;
	panel->serial = (struct sim_serial){};
	panel->i2c = (struct sim_i2c_pins){};
	panel->has_control = false;
	panel->busy_until = 0;
	panel->conflict = NULL;
	panel->chip.excused = false;

	sim_set_display(&panel->chip, false);
	sim_set_te(&panel->chip, 0, 0);
	sim_set_err(&panel->chip, false);
}

static void sim_reset_chip(struct sim_chip *chip)
{
	if (!chip->model->keeps_ram)
		sim_distrust_ram(chip);

	chip->pending = NULL;
	sim_reset_registers(chip, U64_MAX);
	chip->model->reset(chip);
}

static void sim_panel_update_power(struct sim_panel *panel, enum sim_power cause)
{
	const struct sim_model *model = panel->chip.model;
	struct sim_chip *chip = &panel->chip;
	bool on = panel->supplied && !panel->supply_failed;

	if (on == panel->powered)
		return;

	if (!on && !panel->supply_failed && model->power_off &&
	    (!panel->in_reset || model->drains_in_reset))
		model->power_off(chip);

	sim_panel_halt(panel);
	panel->powered = on;
	sim_trace_event(panel, on ? "power-on" : "power-off");
	if (!on)
		return;

	sim_count(panel, SIM_POWER_ONS, 1);
	panel->powered_at = chip->now;
	panel->reset_at = chip->now;
	chip->power = cause;
	chip->was_reset = panel->in_reset || (panel->board && !panel->pins.reset);
	memset(chip->state, 0, model->state_size);
	sim_corrupt_ram(chip);
	sim_distrust_ram(chip);
	sim_index_commands(chip);
	if (model->power_on)
		model->power_on(chip);
	sim_reset_chip(chip);

	if (!panel->in_reset)
		sim_busy(chip, model->reset_wait_ns, "power-on");
}

void sim_panel_supply(struct sim_panel *panel, bool on)
{
	bool switched = !panel->board || panel->pins.power;

	panel->supplied = on;
	sim_panel_update_power(panel, switched ? SIM_POWER_SWITCHED : SIM_POWER_ALWAYS);
}

void sim_panel_fail_supply(struct sim_panel *panel, bool failed)
{
	panel->supply_failed = failed;
	sim_panel_update_power(panel, SIM_POWER_RETURNED);
}

void sim_panel_reset(struct sim_panel *panel, bool held)
{
	const struct sim_model *model = panel->chip.model;

	if (held == panel->in_reset)
		return;

	panel->in_reset = held;
	if (!panel->powered)
		return;

	sim_trace_event(panel, held ? "reset" : "reset-end");

	if (held) {
		sim_count(panel, SIM_HARD_RESETS, 1);
		panel->reset_at = panel->chip.now;
		panel->chip.was_reset = true;
		sim_panel_halt(panel);
		sim_reset_chip(&panel->chip);
	} else {
		sim_check_since(panel, "reset pulse", panel->reset_at, model->reset_pulse_ns);
		sim_check_since(panel, "reset after power-on", panel->powered_at,
				model->power_reset_ns);
		panel->parallel.active = false;
		sim_busy(&panel->chip, model->reset_wait_ns, "reset");
	}
}

static void sim_check_backlight(struct sim_panel *panel)
{
	if (panel->backlight_on && !panel->display_on && !panel->supply_failed)
		sim_breach(&panel->chip, "backlight lit while the display is off");
}

void sim_panel_backlight(struct sim_panel *panel, bool on)
{
	if (on == panel->backlight_on)
		return;

	panel->backlight_on = on;
	sim_trace_event(panel, on ? "backlight-on" : "backlight-off");
	sim_check_backlight(panel);
}

void sim_panel_select(struct sim_panel *panel, bool selected)
{
	const struct sim_model *model = panel->chip.model;
	unsigned int stray_bits = panel->serial.output ? 0 : panel->serial.bits;

	if (selected == panel->selected)
		return;

	panel->selected = selected;
	panel->has_control = false;
	panel->serial = (struct sim_serial){};
	if (!sim_has_dc(panel))
		panel->record.open_run = NULL;

	if (!sim_running(panel))
		return;

	if (stray_bits)
		sim_breach(&panel->chip, "CS rose %u bits into a word", stray_bits);
	if (!selected && model->deselect)
		model->deselect(&panel->chip, stray_bits);
}

/* Ends a selection after a failed transfer. An unfinished word is no breach. */
void sim_panel_abort(struct sim_panel *panel)
{
	bool excused = panel->chip.excused;

	panel->chip.excused = true;
	sim_panel_select(panel, false);
	panel->chip.excused = excused;
}

/* Says whether the chip hears a word now, and reports one that is untimely. */
static bool sim_panel_hears(struct sim_panel *panel)
{
	struct sim_chip *chip = &panel->chip;

	if (unlikely(!sim_running(panel))) {
		if (!panel->supply_failed)
			sim_breach(chip, "access while %s",
				   panel->powered ? "held in reset" : "unpowered");
		return false;
	}

	if (unlikely(chip->now + panel->slack < panel->busy_until))
		sim_breach(chip, "access %llu ns too soon after %s",
			   panel->busy_until - chip->now, panel->busy_after);
	if (chip->power == SIM_POWER_SWITCHED)
		sim_check_since(panel, "wait after power-on", panel->powered_at,
				panel->chip.model->power_wait_ns);

	return true;
}

/* A control byte applies to the next byte if it has Co, and else to all that follow. */
static void sim_write_controlled(struct sim_panel *panel, u8 byte)
{
	if (panel->has_control) {
		panel->has_control = !(panel->control & CONTROL_CO);
		panel->chip.model->write(&panel->chip, panel->control & CONTROL_DC, byte);
		return;
	}

	if (byte & ~(CONTROL_CO | CONTROL_DC))
		sim_breach(&panel->chip, "control byte %02x sets reserved bits", byte);

	panel->control = byte;
	panel->has_control = true;
}

void sim_panel_write(struct sim_panel *panel, bool dc, u16 word)
{
	if (!sim_panel_hears(panel))
		return;

	sim_count(panel, SIM_WORDS, 1);
	sim_trace_write(panel, dc, word);
	if (panel->chip.bus == SIM_BUS_I2C && panel->chip.model->has_control_bytes)
		sim_write_controlled(panel, word);
	else
		panel->chip.model->write(&panel->chip, dc, word);
}

u16 sim_panel_read(struct sim_panel *panel, bool dc)
{
	u16 word = 0;

	if (!sim_panel_hears(panel))
		return 0;

	if (panel->chip.bus == SIM_BUS_I2C && panel->chip.model->has_control_bytes)
		dc = panel->control & CONTROL_DC;

	if (!panel->timing->read.cycle)
		sim_breach(&panel->chip, "read on a bus that is write-only");
	else if (panel->chip.model->read)
		word = panel->chip.model->read(&panel->chip, dc);

	sim_count(panel, SIM_READS, 1);
	sim_trace_read(panel, word);

	return word;
}

static void sim_check_written(struct sim_panel *panel)
{
	unsigned int x, y;

	for (y = 0; y < sim_glass_rows(panel); y++) {
		for (x = 0; x < panel->chip.glass.width; x++) {
			if (sim_panel_pixel(panel, x, y) & SIM_UNWRITTEN) {
				sim_breach(&panel->chip, "display on over unwritten RAM at %u,%u",
					   x, y);
				return;
			}
		}
	}
}

void sim_set_display(struct sim_chip *chip, bool on)
{
	struct sim_panel *panel = to_panel(chip);

	if (on == panel->display_on)
		return;

	panel->display_on = on;
	sim_count(panel, on ? SIM_DISPLAY_ONS : SIM_DISPLAY_OFFS, 1);
	sim_trace_event(panel, on ? "display-on" : "display-off");

	if (on)
		sim_check_written(panel);
	else
		sim_check_backlight(panel);
}

void sim_busy(struct sim_chip *chip, u64 ns, const char *after)
{
	struct sim_panel *panel = to_panel(chip);

	if (chip->now + ns > panel->busy_until) {
		panel->busy_until = chip->now + ns;
		panel->busy_after = after;
	}
}

bool sim_bus_dead(struct sim_chip *chip)
{
	return to_panel(chip)->fault.kind == SIM_FAULT_DEAD;
}

void sim_set_te(struct sim_chip *chip, u32 period_ns, u32 width_ns)
{
	struct sim_panel *panel = to_panel(chip);
	struct sim_te *te = &panel->te;

	te->period = period_ns;
	te->width = width_ns;
	te->epoch = chip->now;
	te->next = 0;
	if (panel->pins.te)
		sim_irq_kick(panel->board);
}

void sim_set_err(struct sim_chip *chip, bool high)
{
	struct sim_panel *panel = to_panel(chip);

	if (high == panel->err)
		return;

	panel->err = high;
	if (panel->pins.err)
		sim_irq_edge(panel->board, panel->pins.err, high);
}

void sim_garbage(struct sim_chip *chip, void *buf, size_t len)
{
	struct sim_panel *panel = to_panel(chip);
	u32 seed = panel->seed;
	u8 *byte = buf;

	while (len--) {
		seed = seed * 1664525 + 1013904223;
		*byte++ = seed >> 24;
	}

	panel->seed = seed;
}

/* What was written still counts as written. */
void sim_corrupt_ram(struct sim_chip *chip)
{
	sim_garbage(chip, chip->ram, chip->model->ram_size);
}

void sim_distrust_ram(struct sim_chip *chip)
{
	bitmap_zero(chip->written, chip->model->ram_size);
}
