// SPDX-License-Identifier: GPL-2.0-only
/*
 * Models of two Solomon controllers for OLEDs of 16 greys: the SSD1322, of
 * 480x128 (datasheet 1.2), and the SSD1327, of 128x128 (1.8). The board runs at
 * 3.3 V and relies on the chip's regulator for the core supply.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../model.h"

#define SSD1322_SEGS		480
#define SSD1327_SEGS		128
#define ROWS			128
#define WHITE			15
#define MIN_MULTIPLEX		15

#define NIBBLE			GENMASK(3, 0)
#define COM_REMAP		BIT(4)
#define DUAL_COM_MODE		BIT(4)
#define LOCKED			BIT(2)
#define GPIO_HIGH		GENMASK(1, 0)
/* Inferred from the SSD1306: neither datasheet gives the status byte. */
#define STATUS_OFF		BIT(6)

#define RESET_NS		(100 * NSEC_PER_USEC)

enum { COM_SPLIT, DUAL_COM, DOUBLE_SEG, GPIO_VCC };

static const char * const ssd132x_straps[] = {
	[COM_SPLIT] = "com-split",
	[DUAL_COM] = "dual-com",
	[DOUBLE_SEG] = "double-seg",
	[GPIO_VCC] = "gpio-vcc",
	NULL
};

/* What a command does. Those before REGISTERS keep their parameters. */
enum function {
	COLUMN_RANGE, ROW_RANGE, REMAP, START_LINE, OFFSET, MULTIPLEX, PARTIAL, REGULATOR,
	PHASES, CLOCK, ENHANCE_A, ENHANCE_B, FUNCTION_B, GPIO, SECOND_PRECHARGE, PRECHARGE,
	VCOMH, CONTRAST, MASTER_CURRENT, LOCK, GREY_TABLE, SCROLL_SETUP,
	REGISTERS,
	NORMAL = REGISTERS, ALL_ON, ALL_OFF, INVERSE, DISPLAY_OFF, DISPLAY_ON, PARTIAL_OFF,
	GREYS_LINEAR, GREYS_ENABLE, WRITE_RAM, READ_RAM, SCROLL_OFF, SCROLL_ON, NOP,
};

#define WINDOW	(BIT(COLUMN_RANGE) | BIT(ROW_RANGE))

/**
 * struct command - a row of a chip's command table
 * @opcode: its first byte
 * @function: what it does
 * @count: its parameters
 * @reset: the first two, as after reset
 * @bits: of those, the bits that the chip keeps; the second also serves any others
 * @fixed: the bits that must be as in @reset
 */
struct command {
	u8 opcode;
	u8 function;
	u8 count;
	u8 reset[2];
	u8 bits[2];
	u8 fixed[2];
};

static const struct command ssd1322_commands[] = {
	{ 0x00, GREYS_ENABLE },
	{ 0x15, COLUMN_RANGE,	  2, { 0x00, 0x77 }, { 0x7f, 0x7f } },
	{ 0x5c, WRITE_RAM },
	{ 0x5d, READ_RAM },
	{ 0x75, ROW_RANGE,	  2, { 0x00, 0x7f }, { 0x7f, 0x7f } },
	{ 0xa0, REMAP,		  2, { 0x00, 0x01 }, { 0x37, 0x10 }, { 0xc8, 0x2f } },
	{ 0xa1, START_LINE,	  1, { 0x00 }, { 0x7f } },
	{ 0xa2, OFFSET,		  1, { 0x00 }, { 0x7f } },
	/* Section 10.1.9 swaps A4 and A6. Working code follows the table, as here. */
	{ 0xa4, ALL_OFF },
	{ 0xa5, ALL_ON },
	{ 0xa6, NORMAL },
	{ 0xa7, INVERSE },
	{ 0xa8, PARTIAL,	  2, { 0x00, 0x7f }, { 0x7f, 0x7f }, { 0x80, 0x80 } },
	{ 0xa9, PARTIAL_OFF },
	{ 0xab, REGULATOR,	  1, { 0x01 }, { 0x01 }, { 0xfe } },
	{ 0xae, DISPLAY_OFF },
	{ 0xaf, DISPLAY_ON },
	{ 0xb1, PHASES,		  1, { 0x74 }, { 0xff } },
	{ 0xb3, CLOCK,		  1, { 0x50 }, { 0xff } },
	{ 0xb4, ENHANCE_A,	  2, { 0xa2, 0xb5 }, { 0x02, 0x48 }, { 0xfd, 0xb7 } },
	{ 0xb5, GPIO,		  1, { 0x0a }, { 0x0f } },
	{ 0xb6, SECOND_PRECHARGE, 1, { 0x08 }, { 0x0f } },
	{ 0xb8, GREY_TABLE,	 15, { 0x00 }, { 0xff, 0xff } },
	{ 0xb9, GREYS_LINEAR },
	{ 0xbb, PRECHARGE,	  1, { 0x17 }, { 0x1f } },
	{ 0xbe, VCOMH,		  1, { 0x04 }, { 0x07 }, { 0x08 } },
	{ 0xc1, CONTRAST,	  1, { 0x7f }, { 0xff } },
	{ 0xc7, MASTER_CURRENT,	  1, { 0x0f }, { 0x0f } },
	{ 0xca, MULTIPLEX,	  1, { 0x7f }, { 0x7f } },
	/* The table reserves 82, but section 10.1.26 recommends it. */
	{ 0xd1, ENHANCE_B,	  2, { 0xa2, 0x20 }, { 0x20, 0x00 }, { 0xdf, 0xff } },
	{ 0xfd, LOCK,		  1, { 0x12 }, { 0x04 }, { 0xfb } },
};

static const struct command ssd1327_commands[] = {
	{ 0x15, COLUMN_RANGE,	  2, { 0x00, 0x3f }, { 0x3f, 0x3f } },
	{ 0x26, SCROLL_SETUP,	  7, { 0x00 }, { 0x00, 0x7f }, { 0xff } },
	{ 0x27, SCROLL_SETUP,	  7, { 0x00 }, { 0x00, 0x7f }, { 0xff } },
	{ 0x2e, SCROLL_OFF },
	{ 0x2f, SCROLL_ON },
	{ 0x75, ROW_RANGE,	  2, { 0x00, 0x7f }, { 0x7f, 0x7f } },
	{ 0x81, CONTRAST,	  1, { 0x7f }, { 0xff } },
	{ 0x84, NOP },
	{ 0x85, NOP },
	{ 0x86, NOP },
	{ 0xa0, REMAP,		  1, { 0x00 }, { 0x57 }, { 0xa8 } },
	{ 0xa1, START_LINE,	  1, { 0x00 }, { 0x7f } },
	{ 0xa2, OFFSET,		  1, { 0x00 }, { 0x7f } },
	{ 0xa4, NORMAL },
	{ 0xa5, ALL_ON },
	{ 0xa6, ALL_OFF },
	{ 0xa7, INVERSE },
	{ 0xa8, MULTIPLEX,	  1, { 0x7f }, { 0x7f } },
	{ 0xab, REGULATOR,	  1, { 0x01 }, { 0x01 }, { 0xfe } },
	{ 0xae, DISPLAY_OFF },
	{ 0xaf, DISPLAY_ON },
	{ 0xb1, PHASES,		  1, { 0x74 }, { 0xff } },
	{ 0xb2, NOP },
	{ 0xb3, CLOCK,		  1, { 0x00 }, { 0xff } },
	{ 0xb5, GPIO,		  1, { 0x02 }, { 0x03 }, { 0xfc } },
	{ 0xb6, SECOND_PRECHARGE, 1, { 0x04 }, { 0x0f } },
	{ 0xb8, GREY_TABLE,	 15, { 0x00 }, { 0x3f, 0x3f } },
	{ 0xb9, GREYS_LINEAR },
	{ 0xbb, NOP },
	{ 0xbc, PRECHARGE,	  1, { 0x05 }, { 0x0f }, { 0xf0 } },
	{ 0xbe, VCOMH,		  1, { 0x05 }, { 0x07 }, { 0xf8 } },
	{ 0xd5, FUNCTION_B,	  1, { 0x60 }, { 0x03 }, { 0xfc } },
	{ 0xfd, LOCK,		  1, { 0x12 }, { 0x04 }, { 0xfb } },
};

/**
 * struct variant - how a chip differs
 * @commands: its table
 * @command_count: the rows in that
 * @columns: column addresses
 * @column_pixels: the pixels at each
 * @vertical: the remap bit that fills the window by columns
 * @column_remap: that which reverses the columns
 * @nibble_remap: that which reverses the pixels within one
 * @split: that which puts even rows on the lower half of the COM pins
 * @grey_step: of the linear grey table
 * @max_grey: the longest pulse in any table
 * @oscillator_hz: typical, as after reset
 * @is_ssd1322: parameters travel as data, RAM and the grey table wait for
 *	commands, the column remap mirrors whole, and times have other units
 */
struct variant {
	const struct command *commands;
	size_t command_count;
	u8 columns, column_pixels;
	u8 vertical, column_remap, nibble_remap, split;
	u8 grey_step, max_grey;
	u32 oscillator_hz;
	bool is_ssd1322;
};

static const struct variant ssd1322_variant = {
	.commands = ssd1322_commands,
	.command_count = ARRAY_SIZE(ssd1322_commands),
	.columns = SSD1322_SEGS / 4,
	.column_pixels = 4,
	.vertical = BIT(0),
	.column_remap = BIT(1),
	.nibble_remap = BIT(2),
	.split = BIT(5),
	.grey_step = 8,
	.max_grey = 180,
	.oscillator_hz = 1940000,
	.is_ssd1322 = true,
};

static const struct variant ssd1327_variant = {
	.commands = ssd1327_commands,
	.command_count = ARRAY_SIZE(ssd1327_commands),
	.columns = SSD1327_SEGS / 2,
	.column_pixels = 2,
	.column_remap = BIT(0),
	.nibble_remap = BIT(1),
	.vertical = BIT(2),
	.split = BIT(6),
	.grey_step = 2,
	.max_grey = 63,
	.oscillator_hz = 595000,
};

struct ssd132x {
	u8 ram[ROWS][SSD1322_SEGS];	/* a pixel is the low nibble */

	/* The reset pin clears all from here on. */
	const struct variant *variant;
	u8 reg[REGISTERS][WHITE];
	/* Registers whose command was cut short or took a filler, and that command */
	unsigned long spoilt;
	u8 spoilt_by[REGISTERS];
	/* The last command, and its parameters so far */
	const struct command *command;
	u8 parameters[WHITE];
	u8 received;
	u8 greys[WHITE];		/* the pulse widths of levels 1 to 15 */
	enum function mode;
	bool on, scrolling;
	u16 column, row;
	/* The first of a column's two bytes has been written or read. */
	bool half;
	u8 first_byte;
	u8 read_latch;
};

static const struct command *find_command(const struct ssd132x *ssd, u8 opcode)
{
	size_t i;

	for (i = 0; i < ssd->variant->command_count; i++)
		if (ssd->variant->commands[i].opcode == opcode)
			return &ssd->variant->commands[i];

	return NULL;
}

static bool is_nop(const struct ssd132x *ssd, u8 opcode)
{
	const struct command *command = find_command(ssd, opcode);

	return command && command->function == NOP;
}

static bool awaits_parameter(const struct ssd132x *ssd)
{
	return ssd->command && ssd->received < ssd->command->count;
}

static bool remapped(const struct ssd132x *ssd, u8 bit)
{
	return ssd->reg[REMAP][0] & bit;
}

static bool dual_com(const struct ssd132x *ssd)
{
	return ssd->reg[REMAP][1] & DUAL_COM_MODE;
}

static unsigned int multiplex(const struct ssd132x *ssd)
{
	return ssd->reg[MULTIPLEX][0] + 1;
}

static unsigned int phase_clocks(const struct ssd132x *ssd)
{
	u8 first = ssd->reg[PHASES][0] & NIBBLE, second = ssd->reg[PHASES][0] >> 4;

	return (ssd->variant->is_ssd1322 ? 2 * first + 1 : first) + second;
}

static const char *find_conflict(const struct sim_chip *chip)
{
	const struct ssd132x *ssd = chip->state;

	if (!ssd->on)
		return NULL;
	if (!ssd->reg[REGULATOR][0])
		return "display on with no core supply";
	if (dual_com(ssd) && (multiplex(ssd) > ROWS / 2 || remapped(ssd, ssd->variant->split)))
		return "dual COM mode with over 64 rows or the odd/even split";
	if (!dual_com(ssd) && (chip->straps & BIT(DUAL_COM)))
		return "the two COM pins of a row drive against each other";
	if (!ssd->variant->is_ssd1322 && ssd->greys[WHITE - 1] <= phase_clocks(ssd))
		return "the longest grey is no longer than the two phases";

	return NULL;
}

static void update_outputs(struct sim_chip *chip)
{
	struct ssd132x *ssd = chip->state;
	bool vcc = !(chip->straps & BIT(GPIO_VCC)) || (ssd->reg[GPIO][0] & GPIO_HIGH) == GPIO_HIGH;

	sim_set_conflict(chip, find_conflict(chip));
	sim_set_display(chip, ssd->on && vcc);
}

/* Reports the first of @registers that is spoilt, now that it matters. */
static void check_spoilt(struct sim_chip *chip, const char *use, unsigned long registers)
{
	struct ssd132x *ssd = chip->state;

	registers &= ssd->spoilt;
	if (registers)
		sim_breach(chip, "%s with command %02x unfinished", use,
			   ssd->spoilt_by[__ffs(registers)]);
	ssd->spoilt &= ~registers;
}

static void set_linear_greys(struct ssd132x *ssd)
{
	unsigned int i;

	for (i = 0; i < WHITE; i++)
		ssd->greys[i] = i * ssd->variant->grey_step;
}

static bool is_valid(const struct ssd132x *ssd, enum function function)
{
	const struct variant *variant = ssd->variant;
	const u8 *value = ssd->reg[function];
	u8 low = value[0] & NIBBLE, high = value[0] >> 4;
	unsigned int i;

	switch (function) {
	case COLUMN_RANGE:
		return value[0] <= value[1] && value[1] < variant->columns;
	case ROW_RANGE:
	case PARTIAL:
		return value[0] <= value[1];
	case MULTIPLEX:
		return value[0] >= MIN_MULTIPLEX;
	case PHASES:
		return variant->is_ssd1322 ? low >= 2 && high >= 3 : low && high;
	case CLOCK:
		return !variant->is_ssd1322 || low <= 10;
	case ENHANCE_A:
		return value[1] == 0xb5 || value[1] == 0xfd;
	case GREY_TABLE:
		for (i = 1; i < WHITE; i++)
			if (value[i] <= value[i - 1])
				return false;
		return value[WHITE - 1] <= variant->max_grey && (value[0] || variant->is_ssd1322);
	default:
		return true;
	}
}

/*
 * A host that may have lost its place sends NOPs until any command has all its
 * parameters. The chip keeps their bits, so the host must set that register again.
 */
static void store_parameters(struct sim_chip *chip)
{
	struct ssd132x *ssd = chip->state;
	const struct command *command = ssd->command;
	enum function function = command->function;
	u8 *value = ssd->reg[function];
	bool valid = true;
	unsigned int i;

	for (i = 0; i < command->count; i++) {
		u8 bits = command->bits[!!i], reset = command->reset[!!i];

		value[i] = (ssd->parameters[i] & bits) | (reset & ~bits);
		valid &= !((ssd->parameters[i] ^ reset) & command->fixed[!!i]);
	}

	if (valid && is_valid(ssd, function))
		__clear_bit(function, &ssd->spoilt);
	else if (!is_nop(ssd, ssd->parameters[command->count - 1]))
		sim_breach(chip, "parameters %*ph of command %02x are out of range", command->count,
			   ssd->parameters, command->opcode);

	if (function == COLUMN_RANGE)
		ssd->column = value[0];
	else if (function == ROW_RANGE)
		ssd->row = value[0];
	else if (function == GREY_TABLE && ssd->variant->is_ssd1322)
		__set_bit(GREY_TABLE, &ssd->spoilt);
	else if (function == GREY_TABLE)
		memcpy(ssd->greys, value, WHITE);
}

static void run_command(struct sim_chip *chip, enum function function)
{
	struct ssd132x *ssd = chip->state;

	switch (function) {
	case NORMAL ... INVERSE:
		ssd->mode = function;
		break;
	case DISPLAY_ON:
		check_spoilt(chip, "display on", ~(WINDOW | BIT(SCROLL_SETUP)));
		fallthrough;
	case DISPLAY_OFF:
		ssd->on = function == DISPLAY_ON;
		break;
	case PARTIAL_OFF:
		ssd->reg[PARTIAL][0] = 0;
		ssd->reg[PARTIAL][1] = ROWS - 1;
		__clear_bit(PARTIAL, &ssd->spoilt);
		break;
	case GREYS_LINEAR:
		set_linear_greys(ssd);
		__clear_bit(GREY_TABLE, &ssd->spoilt);
		break;
	case GREYS_ENABLE:
		if (!is_valid(ssd, GREY_TABLE))
			sim_breach(chip, "grey table enabled, but none was loaded");
		memcpy(ssd->greys, ssd->reg[GREY_TABLE], WHITE);
		__clear_bit(GREY_TABLE, &ssd->spoilt);
		break;
	case SCROLL_ON:
		check_spoilt(chip, "scrolling", BIT(SCROLL_SETUP));
		ssd->scrolling = true;
		break;
	case SCROLL_OFF:
		if (ssd->scrolling) {
			sim_garbage(chip, ssd->ram, sizeof(ssd->ram));
			sim_distrust_ram(chip);
		}
		ssd->scrolling = false;
		break;
	default:
		break;
	}
}

/* Inferred: on the SSD1322, where D/C marks it, an opcode ends any command before. */
static void write_opcode(struct sim_chip *chip, u8 opcode)
{
	struct ssd132x *ssd = chip->state;
	const struct command *command = find_command(ssd, opcode);

	ssd->command = NULL;
	ssd->received = 0;
	ssd->half = false;

	if (!command) {
		sim_breach(chip, "unknown command %02x", opcode);
		return;
	}
	if ((ssd->reg[LOCK][0] & LOCKED) && command->function != LOCK) {
		/* The SSD1322 has no NOP, and a host gets back in step with this instead. */
		if (command->function != NOP && command->function != PARTIAL_OFF)
			sim_breach(chip, "%02x ignored: the interface is locked", opcode);
		return;
	}

	ssd->command = command;
	if (command->count) {
		__set_bit(command->function, &ssd->spoilt);
		ssd->spoilt_by[command->function] = opcode;
	} else {
		run_command(chip, command->function);
		update_outputs(chip);
	}
}

static bool ram_is_open(struct sim_chip *chip, enum function access)
{
	struct ssd132x *ssd = chip->state;
	const char *why = NULL;

	if (ssd->reg[LOCK][0] & LOCKED)
		why = "while the interface is locked";
	else if (awaits_parameter(ssd))
		why = "in place of a parameter";
	else if (ssd->variant->is_ssd1322 && (!ssd->command || ssd->command->function != access))
		why = "without its command";
	else if (!ssd->reg[REGULATOR][0])
		why = "with no core supply";
	else if (ssd->scrolling)
		why = "while scrolling";
	else if (ssd->column >= ssd->variant->columns)
		why = "past the last column";

	if (why)
		sim_breach(chip, "RAM access %s", why);
	else
		check_spoilt(chip, "RAM access", WINDOW | BIT(REMAP));

	return !why;
}

/*
 * Where a nibble of the addressed column is, counting from the low one of its last
 * byte. Inferred: the column remap, like the other, applies as RAM is accessed.
 */
static unsigned int addressed_seg(const struct ssd132x *ssd, unsigned int nibble)
{
	const struct variant *variant = ssd->variant;
	bool mirrored = remapped(ssd, variant->column_remap);
	unsigned int column = mirrored ? variant->columns - 1 - ssd->column : ssd->column;

	if (remapped(ssd, variant->nibble_remap) != (mirrored && variant->is_ssd1322))
		nibble = variant->column_pixels - 1 - nibble;

	return column * variant->column_pixels + nibble;
}

static void advance(struct ssd132x *ssd)
{
	struct sim_range columns = { ssd->reg[COLUMN_RANGE][0], ssd->reg[COLUMN_RANGE][1] };
	struct sim_range rows = { ssd->reg[ROW_RANGE][0], ssd->reg[ROW_RANGE][1] };

	sim_advance(&ssd->column, columns, &ssd->row, rows, remapped(ssd, ssd->variant->vertical));
}

/* Inferred: the SSD1322 stores nothing of a column until it has both bytes. */
static void write_ram(struct sim_chip *chip, u8 byte)
{
	struct ssd132x *ssd = chip->state;
	unsigned int nibble, word = ssd->first_byte << 8 | byte;

	ssd->first_byte = byte;
	ssd->half = ssd->variant->is_ssd1322 && !ssd->half;
	if (ssd->half)
		return;

	for (nibble = 0; nibble < ssd->variant->column_pixels; nibble++, word >>= 4) {
		u8 *cell = &ssd->ram[ssd->row][addressed_seg(ssd, nibble)];

		*cell = word & NIBBLE;
		sim_mark_written(chip, cell);
	}

	sim_ram_written(chip, ssd->variant->column_pixels / 2, true);
	advance(ssd);
}

/* A command waits for its parameters across a stop or a rise of CS. */
static void ssd132x_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct ssd132x *ssd = chip->state;

	sim_check_was_reset(chip);

	if (awaits_parameter(ssd) && dc == ssd->variant->is_ssd1322) {
		ssd->parameters[ssd->received++] = word;
		if (!awaits_parameter(ssd)) {
			store_parameters(chip);
			update_outputs(chip);
		}
	} else if (!dc) {
		write_opcode(chip, word);
	} else if (ram_is_open(chip, WRITE_RAM)) {
		write_ram(chip, word);
	}
}

/* Each read of RAM returns what the one before fetched, so the first is a dummy. */
static u16 ssd132x_read(struct sim_chip *chip, bool dc)
{
	struct ssd132x *ssd = chip->state;
	const u8 *row = ssd->ram[ssd->row];
	u8 byte = ssd->read_latch;

	if (!dc)
		return ssd->on ? 0 : STATUS_OFF;
	if (!ram_is_open(chip, READ_RAM))
		return byte;

	ssd->half = ssd->variant->is_ssd1322 && !ssd->half;
	ssd->read_latch = row[addressed_seg(ssd, 2 * ssd->half + 1)] << 4 |
			  (row[addressed_seg(ssd, 2 * ssd->half)] & NIBBLE);
	if (!ssd->half)
		advance(ssd);

	return byte;
}

/*
 * The RAM row that a row of the glass shows, or -1. No datasheet has an offset
 * together with the COM remap; this fits u8g2's two ways up for Seeed's 96x96.
 */
static int ram_row(const struct sim_chip *chip, unsigned int com)
{
	const struct ssd132x *ssd = chip->state;
	unsigned int pin = chip->straps & BIT(COM_SPLIT) ? com / 2 + com % 2 * ROWS / 2 : com;
	unsigned int offset = ssd->reg[OFFSET][0];
	unsigned int line = pin;

	if (dual_com(ssd))
		line = pin % (ROWS / 2);
	else if (remapped(ssd, ssd->variant->split))
		line = pin % (ROWS / 2) * 2 + pin / (ROWS / 2);

	if (remapped(ssd, COM_REMAP))
		line = (ROWS + multiplex(ssd) - 1 + offset - line) % ROWS;
	else
		line = (line + offset) % ROWS;

	if (line >= multiplex(ssd) || line < ssd->reg[PARTIAL][0] || line > ssd->reg[PARTIAL][1])
		return -1;

	return (line + ssd->reg[START_LINE][0]) % ROWS;
}

/* Levels are shown as they are stored, whatever the grey table and the current. */
static u32 ssd132x_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct ssd132x *ssd = chip->state;
	unsigned int segs = chip->straps & BIT(DOUBLE_SEG) ? 2 : 1;
	unsigned int first = seg + (segs - 1) * (seg - chip->glass.first_seg);
	int row = ram_row(chip, com);
	u32 level = 0, flags = 0;

	if (row < 0 || first + segs > SSD1322_SEGS || ssd->mode == ALL_OFF)
		return SIM_BLACK;
	if (ssd->mode == ALL_ON)
		return SIM_WHITE;

	for (seg = first; seg < first + segs; seg++) {
		/* A scrolling picture is caught one column along. */
		unsigned int at = ssd->scrolling ? (seg + 2) % SSD1327_SEGS : seg;

		level += (ssd->ram[row][at] & NIBBLE) ^ (ssd->mode == INVERSE ? WHITE : 0);
		flags |= sim_unwritten(chip, &ssd->ram[row][at]);
	}

	return sim_grey(level / segs, 4) | flags;
}

/* No datasheet gives the oscillator's other settings, so they are left out. */
static u32 frame_mhz(const struct ssd132x *ssd)
{
	bool ssd1322 = ssd->variant->is_ssd1322;
	unsigned int divider = ssd->reg[CLOCK][0] & NIBBLE;
	unsigned int row = phase_clocks(ssd) + (ssd1322 ? 10 : 2) + ssd->greys[WHITE - 1];

	return ssd->variant->oscillator_hz * 1000 / (ssd1322 ? BIT(divider) : divider + 1) /
	       (row * multiplex(ssd));
}

static void ssd132x_show(const struct sim_chip *chip, struct seq_file *m)
{
	static const char * const keys[REGISTERS] = {
		[CONTRAST] = "contrast",
		[MASTER_CURRENT] = "master_current",
		[START_LINE] = "start_line",
		[OFFSET] = "display_offset",
		[REGULATOR] = "regulator_on",
		[PHASES] = "phases",
		[CLOCK] = "clock",
		[PRECHARGE] = "precharge",
		[SECOND_PRECHARGE] = "second_precharge",
		[VCOMH] = "vcomh",
		[GPIO] = "gpio",
		[FUNCTION_B] = "function_b",
		[ENHANCE_A] = "enhancement_a",
		[ENHANCE_B] = "enhancement_b",
		[PARTIAL] = "partial",
	};
	const struct ssd132x *ssd = chip->state;
	const struct variant *variant = ssd->variant;
	const struct command *command = variant->commands;

	for (; command < variant->commands + variant->command_count; command++)
		if (command->count && keys[command->function])
			sim_show_list(m, keys[command->function], ssd->reg[command->function],
				      command->count);

	sim_show_list(m, "grey_table", ssd->greys, WHITE);
	seq_printf(m, "asleep: %d\n", !ssd->on);
	seq_printf(m, "duty: %u\n", multiplex(ssd));
	seq_printf(m, "frame_mhz: %u\n", frame_mhz(ssd));
	seq_printf(m, "seg_reversed: %d\n", remapped(ssd, variant->column_remap));
	seq_printf(m, "nibbles_reversed: %d\n", remapped(ssd, variant->nibble_remap));
	seq_printf(m, "com_reversed: %d\n", remapped(ssd, COM_REMAP));
	seq_printf(m, "com_split: %d\n", remapped(ssd, variant->split));
	seq_printf(m, "dual_com: %d\n", dual_com(ssd));
	seq_printf(m, "vertical: %d\n", remapped(ssd, variant->vertical));
	seq_printf(m, "inverted: %d\n", ssd->mode == INVERSE);
	seq_printf(m, "scrolling: %d\n", ssd->scrolling);
	seq_printf(m, "locked: %d\n", !!(ssd->reg[LOCK][0] & LOCKED));
}

/* No change here makes a fault, in whatever order the registers are set again. */
static void ssd132x_corrupt_registers(struct sim_chip *chip)
{
	static const u8 upset[REGISTERS] = {
		[CONTRAST] = 0x55, [MASTER_CURRENT] = 0x05, [START_LINE] = 0x11, [OFFSET] = 0x03,
		[MULTIPLEX] = 0x04, [CLOCK] = 0x30, [PRECHARGE] = 0x01, [VCOMH] = 0x01,
	};
	struct ssd132x *ssd = chip->state;
	const struct variant *variant = ssd->variant;
	unsigned int i;

	for (i = 0; i < REGISTERS; i++)
		ssd->reg[i][0] ^= upset[i];

	ssd->reg[REMAP][0] ^= variant->vertical | variant->nibble_remap | COM_REMAP;
	if (variant->is_ssd1322)
		ssd->reg[PARTIAL][0] = 8;
	else
		ssd->reg[REMAP][0] ^= variant->split;
	ssd->greys[0]++;
	ssd->mode = ssd->mode == INVERSE ? NORMAL : INVERSE;
}

static void ssd132x_reset(struct sim_chip *chip)
{
	struct ssd132x *ssd = chip->state;
	const struct variant *variant = chip->model->variant;
	const struct command *command = variant->commands;

	memset_after(ssd, 0, ram);
	ssd->variant = variant;
	for (; command < variant->commands + variant->command_count; command++)
		if (command->count)
			memcpy(ssd->reg[command->function], command->reset, sizeof(command->reset));

	run_command(chip, NORMAL);
	run_command(chip, PARTIAL_OFF);
	run_command(chip, GREYS_LINEAR);
	sim_garbage(chip, &ssd->read_latch, sizeof(ssd->read_latch));

	/* Power alone leaves the registers undefined: here dark, and otherwise wrong. */
	if (!chip->was_reset)
		ssd132x_corrupt_registers(chip);
}

static void ssd132x_power_off(struct sim_chip *chip)
{
	const struct ssd132x *ssd = chip->state;

	if (ssd->on && !sim_bus_dead(chip))
		sim_breach(chip, "supply cut with the display on");
}

#define PARALLEL(read_ns, addr_setup_ns, data_setup_ns, data_hold_ns, cs_hold_ns)	\
(&(const struct sim_timing){								\
	.write = { .cycle = 300, .active = 60, .idle = 60 },				\
	.read = { .cycle = 300, .active = read_ns, .idle = 60 },			\
	.access = 140,									\
	.addr_setup = addr_setup_ns,							\
	.data_setup = data_setup_ns,							\
	.data_hold = data_hold_ns,							\
	.cs_hold = cs_hold_ns,								\
})

#define SERIAL(cycle_ns, cs_hold_ns) (&(const struct sim_timing){			\
	.write = { .cycle = cycle_ns, .active = 20, .idle = 20 },			\
	.data_setup = 15,								\
	.data_hold = 15,								\
	.addr_setup = 15,								\
	.addr_hold = 15,								\
	.cs_setup = 20,									\
	.cs_hold = cs_hold_ns,								\
})

static const struct sim_timing ssd1327_i2c = {
	.write = { .cycle = 2500 },
};

/* The reset times are the power-on sequence's; the timing tables ask for less. */
#define SSD132X_FAMILY					\
	SIM_STATE(struct ssd132x),			\
	.coms = ROWS,					\
	.emissive = true,				\
	.straps = ssd132x_straps,			\
	.reset_pulse_ns = RESET_NS,			\
	.power_reset_ns = NSEC_PER_MSEC + RESET_NS,	\
	.power_wait_ns = 300 * NSEC_PER_MSEC,		\
	.power_off = ssd132x_power_off,			\
	.reset = ssd132x_reset,				\
	.write = ssd132x_write,				\
	.read = ssd132x_read,				\
	.pixel = ssd132x_pixel,				\
	.show = ssd132x_show,				\
	.corrupt_registers = ssd132x_corrupt_registers

SIM_MODEL(ssd1322) = {
	.name = "ssd1322",
	.variant = &ssd1322_variant,
	SSD132X_FAMILY,
	.segs = SSD1322_SEGS,
	.timing = {
		[SIM_BUS_SPI4] = SERIAL(100, 10),
		[SIM_BUS_SPI9] = SERIAL(100, 10),
		[SIM_BUS_8080] = PARALLEL(150, 10, 40, 7, 20),
		[SIM_BUS_6800] = PARALLEL(120, 10, 40, 7, 0),
	},
};

SIM_MODEL(ssd1327) = {
	.name = "ssd1327",
	.variant = &ssd1327_variant,
	SSD132X_FAMILY,
	.segs = SSD1327_SEGS,
	.has_control_bytes = true,
	.timing = {
		[SIM_BUS_SPI4] = SERIAL(160, 10),
		[SIM_BUS_SPI9] = SERIAL(100, 19),
		[SIM_BUS_I2C] = &ssd1327_i2c,
		[SIM_BUS_8080] = PARALLEL(150, 18, 14, 20, 20),
		[SIM_BUS_6800] = PARALLEL(120, 10, 40, 20, 0),
	},
	.i2c_addresses = { 0x3c, 0x3d },
};
