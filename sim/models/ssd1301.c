// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Solomon SSD1301, a 132x64 OLED controller with an icon row.
 *
 * The only specification at hand is the command table and I2C protocol of a
 * module that uses it, Tianma's TM128160GKFWG. What is marked as inferred comes
 * from the SSD1815 and SSD1306.
 */

#include <linux/string.h>

#include "paged.h"

#define BIAS_NORMAL		0x88
#define BIAS_LOW		0xa1
#define POWER_LOW		0x05

#define STATUS_BUSY		BIT(7)
#define STATUS_SEG_NORMAL	BIT(6)
#define STATUS_OFF		BIT(5)
#define STATUS_RESETTING	BIT(4)

/* Inferred: the SSD1306's pulse, also taken as the time that a reset needs */
#define RESET_NS		(3 * NSEC_PER_USEC)

enum { MULTIPLEX = PAGED_REGISTERS, FRAME, BIAS, OFFSET, LOW_POWER, PRECHARGE, FULL_CURRENT, ICON };

static bool is_frame_step(const u8 *p)
{
	return p[0] & 0x03;
}

static bool is_bias_current(const u8 *p)
{
	return p[0] == BIAS_NORMAL || p[0] == BIAS_LOW;
}

static bool is_power_mode(const u8 *p)
{
	return !p[0] || p[0] == POWER_LOW;
}

static bool is_precharge(const u8 *p)
{
	return p[0] >> 4 >= 2 && ((p[0] & 0x0f) == 8 || (p[0] & 0x0f) == 3);
}

/* Opcodes, parameters, register, its bits, reset value, upset bits, fixed bits, further test */
static const struct sim_command ssd1301_commands[] = {
	{ 0x81, 0x81, 1, CONTRAST,	0xff, 0x80, 0x55 },
	{ 0xa8, 0xa8, 1, MULTIPLEX,	0x3f, 0x3f, 0x08 },
	{ 0xaa, 0xaa, 1, FRAME,		0x1f, 0x42, 0x03, 0x7c, is_frame_step },
	{ 0xab, 0xab, 1, BIAS,		0xff, 0x88, 0x29, 0x00, is_bias_current },
	{ 0xd0, 0xd1, 0, ICON,		0x01, 0xd0, 0x01 },
	{ 0xd3, 0xd3, 1, OFFSET,	0x3f, 0x00, 0x03 },
	{ 0xd8, 0xd8, 1, LOW_POWER,	0xff, 0x00, 0x05, 0x00, is_power_mode },
	{ 0xd9, 0xd9, 1, PRECHARGE,	0xff, 0x88, 0x0b, 0x00, is_precharge },
	{ 0xda, 0xda, 1, FULL_CURRENT,	0x02, 0x10, 0x02, 0x11 },
};

struct ssd1301 {
	u8 ram[PAGES][COLUMNS];
	bool latch_past_end;
	u64 reset_ends;
};

/* The multiplex ratio counts the icon row, whether or not that is on. */
static unsigned int multiplex_ratio(const struct sim_chip *chip)
{
	return chip->reg[MULTIPLEX] + 2;
}

/*
 * No byte is a valid parameter of every command, so a host that may have lost
 * one can do no better than a NOP. It must then set that register again.
 */
static void write_command(struct sim_chip *chip, u8 byte)
{
	const struct sim_command *command = sim_decode(chip, byte);
	struct ssd1301 *ssd = chip->state;

	if (!command)
		return;

	if (sim_parameters_valid(chip, command))
		paged_execute(chip, command);
	else if (byte == CMD_NOP)
		chip->spoilt |= BIT_ULL(command->reg);
	else
		sim_report_parameters(chip);

	if (chip->opcode == CMD_DISPLAY_ON && chip->spoilt)
		sim_breach(chip, "display on with a NOP as the parameter of command %02x",
			   sim_opcode_for(chip, chip->spoilt));

	/*
	 * The table does not say which registers a software reset initialises. These
	 * are the SSD1815's, so a driver cannot count on it for the others (inferred).
	 */
	if (chip->opcode == CMD_RESET) {
		sim_reset_registers(chip, SOFT_RESET_REGISTERS);
		ssd->reset_ends = chip->now + RESET_NS;
		sim_count_soft_reset(chip);
	}

	sim_set_display(chip, chip->reg[DISPLAY]);
}

/* Inferred: a command waits for its second byte across a stop or a rise of CS. */
static void ssd1301_write(struct sim_chip *chip, bool dc, u16 byte)
{
	const struct ssd1301 *ssd = chip->state;

	if (chip->now < ssd->reset_ends)
		sim_breach(chip, "write during the software reset");
	else if (dc)
		paged_write_ram(chip, byte);
	else
		write_command(chip, byte);
}

/* Inferred: the first read of RAM is a dummy. */
static u16 ssd1301_read(struct sim_chip *chip, bool dc)
{
	struct ssd1301 *ssd = chip->state;
	const u8 *reg = chip->reg;
	u8 byte = reg[READ_LATCH];

	if (!dc)
		return (chip->now < ssd->reset_ends ? STATUS_BUSY | STATUS_RESETTING : 0) |
		       (reg[SEG_REVERSED] ? 0 : STATUS_SEG_NORMAL) |
		       (reg[DISPLAY] ? 0 : STATUS_OFF);

	if (ssd->latch_past_end && reg[COLUMN] >= COLUMNS)
		sim_breach(chip, "RAM read past the last column");

	ssd->latch_past_end = reg[COLUMN] >= COLUMNS;
	paged_fetch(chip);

	return byte;
}

/* Inferred: the icon row is bit 0 of page 8, and does not scroll. */
static u32 ssd1301_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	if (com == SIM_ICON_COM && !chip->reg[ICON])
		return SIM_BLACK;

	return paged_pixel(chip, seg, com, multiplex_ratio(chip) - 1, chip->reg[OFFSET]);
}

static void ssd1301_show(const struct sim_chip *chip, struct seq_file *m)
{
	const u8 *reg = chip->reg;

	paged_show(chip, m);
	seq_printf(m, "duty: %u\n", multiplex_ratio(chip));
	seq_printf(m, "frame_divider: %u\n", 2 * reg[FRAME] + 2);
	seq_printf(m, "low_bias_current: %d\n", reg[BIAS] == BIAS_LOW);
	seq_printf(m, "low_power: %d\n", reg[LOW_POWER] == POWER_LOW);
	seq_printf(m, "precharge_period: %u\n", reg[PRECHARGE] >> 4);
	seq_printf(m, "short_precharge: %d\n", (reg[PRECHARGE] & 0x0f) == 3);
	seq_printf(m, "full_current: %u\n", reg[FULL_CURRENT]);
	seq_printf(m, "display_offset: %u\n", reg[OFFSET]);
	seq_printf(m, "icon: %u\n", reg[ICON]);
	seq_printf(m, "sleep: %d\n", reg[ALL_ON] && !reg[DISPLAY]);
}

static void ssd1301_corrupt_registers(struct sim_chip *chip)
{
	sim_upset_registers(chip);
}

static void ssd1301_reset(struct sim_chip *chip)
{
	struct ssd1301 *ssd = chip->state;

	memset_after(ssd, 0, ram);
	sim_garbage(chip, &chip->reg[READ_LATCH], 1);
}

static void ssd1301_power_off(struct sim_chip *chip)
{
	/* Inferred */
	if (chip->reg[DISPLAY])
		sim_breach(chip, "supply cut with the display on");
}

/* No timing is published: all of these are the SSD1306's. */
static const struct sim_timing parallel_timing = {
	.write = { .cycle = 300, .active = 60, .idle = 60 },
	.read = { .cycle = 300, .active = 120, .idle = 60 },
	.access = 140,
};

static const struct sim_timing serial_timing = {
	.write = { .cycle = 100 },
};

static const struct sim_timing i2c_timing = {
	.write = { .cycle = 2500 },
	.read = { .cycle = 2500 },
};

SIM_MODEL(ssd1301) = {
	.name = "ssd1301",
	.commands = { SIM_TABLE(ssd1301), SIM_TABLE(paged) },
	SIM_STATE(struct ssd1301),
	.segs = COLUMNS,
	.coms = ROWS,
	.has_icon_row = true,
	.emissive = true,
	.has_control_bytes = true,
	.timing = {
		[SIM_BUS_I2C] = &i2c_timing,
		[SIM_BUS_SPI4] = &serial_timing,
		[SIM_BUS_8080] = &parallel_timing,
		[SIM_BUS_6800] = &parallel_timing,
	},
	.i2c_addresses = { 0x3c, 0x3d },
	.reset_pulse_ns = RESET_NS,
	.reset_wait_ns = RESET_NS,
	.power_off = ssd1301_power_off,
	.reset = ssd1301_reset,
	.write = ssd1301_write,
	.read = ssd1301_read,
	.pixel = ssd1301_pixel,
	.show = ssd1301_show,
	.corrupt_registers = ssd1301_corrupt_registers,
};
