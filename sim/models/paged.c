// SPDX-License-Identifier: GPL-2.0-only
/* The ST7565 family and the SSD1301: addressing, RAM, and the way from there to the glass */

#include "paged.h"

#define ICON_PAGE	8

#define CMD_COLUMN_HIGH	0x10
#define CMD_PAGE	0xb0
#define CMD_RMW		0xe0
#define CMD_RMW_END	0xee
#define CMD_TEST	0xf0

/* Opcodes, parameters, register, its bits, reset value, upset bits */
const struct sim_command paged_commands[] = {
	{ CMD_COLUMN_LOW, 0x0f },
	{ CMD_COLUMN_HIGH, 0x1f },
	{ 0x40, 0x7f, 0, START_LINE,	0x3f, 0x40, 0x11 },
	{ 0xa0, 0xa1, 0, SEG_REVERSED,	0x01, 0xa0, 0x01 },
	{ 0xa4, 0xa5, 0, ALL_ON,	0x01, 0xa4 },
	{ 0xa6, 0xa7, 0, INVERSE,	0x01, 0xa6, 0x01 },
	{ 0xae, 0xaf, 0, DISPLAY,	0x01, 0xae },
	{ CMD_PAGE, 0xbf },
	{ 0xc0, 0xcf, 0, COM_REVERSED,	0x08, 0xc0, 0x08 },
	{ CMD_RMW, CMD_RMW },
	{ CMD_RESET, CMD_NOP },
	{ CMD_RMW_END, CMD_RMW_END },
	{ CMD_TEST, 0xff },
};

void paged_execute(struct sim_chip *chip, const struct sim_command *command)
{
	u8 nibble = chip->opcode & 0x0f;
	u8 *reg = chip->reg;

	switch (command->first) {
	case CMD_COLUMN_LOW:
		reg[COLUMN] = (reg[COLUMN] & 0xf0) | nibble;
		break;
	case CMD_COLUMN_HIGH:
		if (nibble << 4 >= COLUMNS)
			sim_breach(chip, "column %xx is out of range", nibble);
		reg[COLUMN] = nibble << 4 | (reg[COLUMN] & 0x0f);
		break;
	case CMD_PAGE:
		if (sim_in_range(chip, "page", nibble, PAGES))
			reg[PAGE] = nibble;
		break;
	case CMD_RMW:
		reg[RMW] = true;
		reg[RMW_COLUMN] = reg[COLUMN];
		break;
	case CMD_RMW_END:
		if (reg[RMW])
			reg[COLUMN] = reg[RMW_COLUMN];
		reg[RMW] = false;
		break;
	case CMD_TEST:
		sim_breach(chip, "forbidden test command %02x", chip->opcode);
		break;
	default:
		sim_set_register(chip, command);
	}
}

/* The SEG direction applies on the way into and out of RAM; on the SSD1301 that is inferred. */
static u8 *addressed_byte(struct sim_chip *chip)
{
	const u8 *reg = chip->reg;
	unsigned int seg = reg[SEG_REVERSED] ? COLUMNS - 1 - reg[COLUMN] : reg[COLUMN];

	return &chip->ram[reg[PAGE] * COLUMNS + seg];
}

bool paged_write_ram(struct sim_chip *chip, u8 byte)
{
	if (chip->pending) {
		sim_breach(chip, "command %02x lacks its parameter", chip->opcode);
		return false;
	}
	if (chip->reg[COLUMN] >= COLUMNS) {
		sim_breach(chip, "RAM write past the last column");
		return false;
	}

	sim_store(chip, addressed_byte(chip), byte);
	chip->reg[COLUMN]++;

	return true;
}

/* Each read returns what the one before put in READ_LATCH, so the first is a dummy. */
bool paged_fetch(struct sim_chip *chip)
{
	if (chip->reg[COLUMN] >= COLUMNS)
		return false;

	chip->reg[READ_LATCH] = *addressed_byte(chip);
	if (!chip->reg[RMW])
		chip->reg[COLUMN]++;

	return !chip->reg[RMW];
}

/* So many @rows are scanned, besides the icon row, which does not scroll. */
u32 paged_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com,
		unsigned int rows, unsigned int offset)
{
	const u8 *reg = chip->reg;
	unsigned int line = ICON_PAGE * 8;

	if (com != SIM_ICON_COM) {
		if (com >= rows)
			return sim_mono(chip, false);
		if (reg[COM_REVERSED])
			com = rows - 1 - com;
		line = (com + reg[START_LINE] + offset) % ROWS;
	}
	if (reg[ALL_ON])
		return sim_mono(chip, true);

	return sim_dot(chip, &chip->ram[line / 8 * COLUMNS + seg], line, reg[INVERSE]);
}

void paged_show(const struct sim_chip *chip, struct seq_file *m)
{
	seq_printf(m, "contrast: %u\n", chip->reg[CONTRAST]);
	seq_printf(m, "start_line: %u\n", chip->reg[START_LINE]);
	seq_printf(m, "seg_reversed: %u\n", chip->reg[SEG_REVERSED]);
	seq_printf(m, "com_reversed: %u\n", chip->reg[COM_REVERSED]);
	seq_printf(m, "inverted: %u\n", chip->reg[INVERSE]);
}
