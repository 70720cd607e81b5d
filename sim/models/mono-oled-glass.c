// SPDX-License-Identifier: GPL-2.0-only
/* What the SSD1306 and its relatives show: on the glass, and in the state file */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "mono-oled.h"

/* COM pads on each side of the die */
#define SIDE		32

/* Inferred: a lit pixel with no reference current, and one part way through a fade */
#define STARVED		0x101010
#define FADED		0x404040

static unsigned int line_register(const struct sim_chip *chip, enum oled_register reg)
{
	return chip->reg[reg] % chip->model->coms;
}

static unsigned int multiplex_ratio(const struct sim_chip *chip)
{
	return line_register(chip, OLED_MULTIPLEX) + 1;
}

/*
 * The straps say to which pad a line of the glass is bonded, and the register
 * which COM signal leaves by that pad. Where they agree, line n has COM n.
 */
static unsigned int com_of_line(const struct sim_chip *chip, unsigned int line)
{
	u8 pins = chip->reg[OLED_COM_PINS];
	unsigned int pad;

	pad = chip->straps & OLED_SEQUENTIAL_COMS ? line : line % 2 * SIDE + line / 2;
	if (chip->straps & OLED_SWAPPED_COMS)
		pad ^= SIDE;
	if (pins & OLED_PINS_SWAPPED && !oled_type(chip)->sino_wealth)
		pad ^= SIDE;

	return pins & OLED_PINS_ALTERNATE ? pad % SIDE * 2 + pad / SIDE : pad;
}

/*
 * The line of RAM on a COM, or -1 if that is not scanned. This follows Solomon's
 * tables. The SH1107's text gives the offset the other sign, but code that works
 * on its modules does not, so for Sino Wealth's chips the rule is inferred.
 */
static int ram_line(const struct sim_chip *chip, unsigned int com)
{
	unsigned int lines = chip->model->coms, ratio = multiplex_ratio(chip);
	unsigned int row = line_register(chip, OLED_OFFSET);

	row += chip->reg[OLED_COM_REVERSED] ? lines + ratio - 1 - com : com;
	row %= lines;
	if (row >= ratio)
		return -1;
	if (chip->reg[OLED_ZOOM])
		row /= 2;

	return (row + line_register(chip, OLED_START_LINE)) % lines;
}

static u32 lit_colour(const struct sim_chip *chip)
{
	if (chip->straps & OLED_NO_IREF_RESISTOR && !(chip->reg[OLED_IREF] & OLED_IREF_INTERNAL))
		return STARVED;

	return chip->reg[OLED_FADE] ? FADED : SIM_WHITE;
}

/* @seg runs along RAM's columns even on the SH1107, where those are the die's COMs. */
u32 oled_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct oled *oled = chip->state;
	int x = seg, y = com;

	if (oled_type(chip)->transposed)
		x = ram_line(chip, seg);
	else
		y = ram_line(chip, com_of_line(chip, com));

	if (x < 0 || y < 0)
		return SIM_BLACK;
	if (chip->reg[OLED_ENTIRE_ON])
		return lit_colour(chip);

	/* A lit dot is all ones, so this gives it its colour. */
	return sim_dot(chip, &oled->ram[y / 8][x], y, chip->reg[OLED_INVERSE]) &
	       (lit_colour(chip) | SIM_UNWRITTEN);
}

/* The oscillator's step of 5% is Sino Wealth's, and inferred for Solomon's chips. */
static u32 frame_mhz(const struct sim_chip *chip)
{
	const struct oled_type *type = oled_type(chip);
	u8 clock = chip->reg[OLED_CLOCK], phases = chip->reg[OLED_PHASES];
	int steps = (clock >> 4) - (chip->setter[OLED_CLOCK]->reset >> 4);
	u32 clocks;

	/* An SH1107 with no pre-charge drives for 2 clocks more. */
	clocks = type->phase_clocks * ((phases >> 4) + ((phases & OLED_NIBBLE) ?: 2));
	clocks += type->drive_clocks ?: chip->reg[OLED_PULSE_WIDTH] % 64 + 1;

	return div_u64(10000ULL * type->oscillator_khz * (100 + 5 * steps),
		       ((clock & OLED_NIBBLE) + 1) * clocks * multiplex_ratio(chip));
}

/* 0 if the pump is disabled, or if parts on the board set its voltage */
static u32 pump_mv(const struct sim_chip *chip)
{
	static const u16 sh1106_mv[] = { 6400, 7400, 8000, 9000 };
	u8 voltage = chip->reg[OLED_PUMP_VOLTAGE];

	if (!oled_pump_enabled(chip))
		return 0;
	if (oled_type(chip)->sino_wealth)
		return voltage ? sh1106_mv[voltage % ARRAY_SIZE(sh1106_mv)] : 0;
	if (chip->reg[OLED_PUMP] & BIT(7))
		return chip->reg[OLED_PUMP] & BIT(0) ? 9000 : 8500;

	return 7500;
}

static u32 internal_iref_ua(const struct sim_chip *chip)
{
	if (!(chip->reg[OLED_IREF] & OLED_IREF_INTERNAL))
		return 0;

	return chip->reg[OLED_IREF] & OLED_IREF_HIGH ? 30 : 19;
}

void oled_show(const struct sim_chip *chip, struct seq_file *m)
{
	const struct oled *oled = chip->state;
	unsigned int shift = oled_type(chip)->sino_wealth ? 0 : 4;
	const u8 *reg = chip->reg;

	seq_printf(m, "contrast: %u\n", reg[OLED_CONTRAST]);
	seq_printf(m, "duty: %u\n", multiplex_ratio(chip));
	seq_printf(m, "frame_mhz: %u\n", frame_mhz(chip));
	seq_printf(m, "clock_divider: %lu\n", (reg[OLED_CLOCK] & OLED_NIBBLE) + 1);
	seq_printf(m, "oscillator: %u\n", reg[OLED_CLOCK] >> 4);
	seq_printf(m, "precharge_period: %lu\n", reg[OLED_PHASES] >> shift & OLED_NIBBLE);
	seq_printf(m, "discharge_period: %lu\n", reg[OLED_PHASES] >> (4 - shift) & OLED_NIBBLE);
	seq_printf(m, "vcomh: %u\n", reg[OLED_VCOMH]);
	seq_printf(m, "pump_enabled: %d\n", oled_pump_enabled(chip));
	seq_printf(m, "booster_on: %d\n", oled_pump_enabled(chip) && oled->lit);
	seq_printf(m, "pump_uv: %u\n", pump_mv(chip) * 1000);
	seq_printf(m, "internal_iref_ua: %u\n", internal_iref_ua(chip));
	seq_printf(m, "addressing: %u\n", oled_mode(chip));
	seq_printf(m, "display_offset: %u\n", line_register(chip, OLED_OFFSET));
	seq_printf(m, "start_line: %u\n", line_register(chip, OLED_START_LINE));
	seq_printf(m, "seg_reversed: %d\n", reg[OLED_SEG_REMAP]);
	seq_printf(m, "com_reversed: %d\n", reg[OLED_COM_REVERSED]);
	seq_printf(m, "com_pins: %u\n", reg[OLED_COM_PINS]);
	seq_printf(m, "inverted: %d\n", reg[OLED_INVERSE]);
	seq_printf(m, "entire_on: %d\n", reg[OLED_ENTIRE_ON]);
	seq_printf(m, "scrolling: %d\n", reg[OLED_SCROLL]);
	seq_printf(m, "fading: %d\n", reg[OLED_FADE]);
	seq_printf(m, "zoomed: %d\n", reg[OLED_ZOOM]);
	seq_printf(m, "locked: %d\n", reg[OLED_LOCK]);
	seq_printf(m, "area_colour: %d\n", !!(reg[OLED_AREA_COLOUR] & GENMASK(5, 4)));
	seq_printf(m, "low_power: %lu\n", reg[OLED_AREA_COLOUR] & BIT(0));
	seq_printf(m, "sleep: %d\n", !oled_is_on(chip));
}
