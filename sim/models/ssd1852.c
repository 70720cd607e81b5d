// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Solomon SSD1852, a 128x128 STN controller with four greys and
 * an icon row, written from its datasheet. The board uses the internal
 * reference and gain resistors, and the chip's OTP offset is blank.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../model.h"

#define COLUMNS		128
#define ROWS		128
#define PLANES		2
#define ICON_PAGE	16

#define BOOSTER		BIT(2)
#define REGULATOR	BIT(1)
#define BUFFER		BIT(0)

/*
 * No byte suits every command that may be waiting for its second. Inferred: this
 * one only spoils the register, which must be set again before the display goes on.
 */
#define FILLER		0x10

#define VL6_MAX_UV	15000000
#define VL6_HEADROOM_UV	500000
#define VCC_MAX_UV	18000000
#define EXTERNAL_MAX_UV	15000000
#define BOOSTER_MIN_PERCENT	95

#define STRAP_COM_SEQUENCE	GENMASK(1, 0)
#define STRAP_VCI_2V7		BIT(2)
#define STRAP_EXTERNAL_VCC	BIT(3)
#define STRAP_EXTERNAL_VL6	BIT(4)
#define STRAP_EXTERNAL		(STRAP_EXTERNAL_VCC | STRAP_EXTERNAL_VL6)

static const char * const straps[] = {
	/* The glass is bonded for this COM scan sequence; both make it 3. */
	"com-sequence-1",
	"com-sequence-2",
	"vci-2v7",	/* in place of 3.3 V */
	"external-vcc",	/* in place of the booster */
	"external-vl6",	/* it feeds VCC too, in place of the booster and the regulator */
	NULL
};

enum {
	GAIN = 1, POWER, START_LINE, OFFSET, MUX, N_LINE, BIAS, BOOST, CONTRAST, RATE_AND_TRIM,
	FRC_AND_PWM, SEG_REMAP, ICON, ALL_ON, INVERSE, ASLEEP, OSCILLATOR, DISPLAY, COM_REVERSE,
	TC, DMA, INTERNAL_RESISTOR, RATE_ENABLED, COM_SEQUENCE, UNLOCKED,
};

/* Opcodes, parameters, register, its bits, reset value, upset bits, fixed bits */
static const struct sim_command ssd1852_commands[] = {
	{ 0x00, 0x17, 0 },			/* column */
	{ 0x20, 0x27, 0, GAIN,			0x07, 0x20 },
	{ 0x28, 0x2f, 0, POWER,			0x07, 0x28 },
	{ 0x40, 0x43, 1, START_LINE,		0x7f, 0x00, 0x15 },
	{ 0x44, 0x47, 1, OFFSET,		0x7f, 0x00, 0x03 },
	{ 0x48, 0x4b, 1, MUX,			0xff, 0x80 },
	{ 0x4c, 0x4f, 1, N_LINE,		0x1f, 0x00 },
	{ 0x50, 0x57, 0, BIAS,			0x07, 0x57 },
	{ 0x64, 0x67, 0, BOOST,			0x03, 0x64 },
	{ 0x81, 0x81, 1, CONTRAST,		0x3f, 0x20 },
	{ 0x82, 0x82, 1, RATE_AND_TRIM,		0x7f, 0x00, 0x00, 0x80 },
	{ 0x83, 0x83, 0 },			/* OTP programming */
	{ 0x84, 0x84, 4, .fixed = 0x80 },	/* DMA window */
	{ 0x88, 0x8f, 1 },			/* palette */
	{ 0x90, 0x97, 0, FRC_AND_PWM,		0x07, 0x90 },
	{ 0xa0, 0xa1, 0, SEG_REMAP,		0x01, 0xa0, 0x01 },
	{ 0xa2, 0xa3, 0, ICON,			0x01, 0xa2 },
	{ 0xa4, 0xa5, 0, ALL_ON,		0x01, 0xa4 },
	{ 0xa6, 0xa7, 0, INVERSE,		0x01, 0xa6, 0x01 },
	{ 0xa8, 0xa9, 0, ASLEEP,		0x01, 0xa8 },
	{ 0xab, 0xab, 0, OSCILLATOR,		0x01, 0x00 },
	{ 0xae, 0xaf, 0, DISPLAY,		0x01, 0xae },
	{ 0xb0, 0xbf, 0 },			/* page */
	{ 0xc0, 0xcf, 0, COM_REVERSE,		0x08, 0xc0, 0x08 },
	{ 0xe0, 0xe0, 0 },			/* modify-read */
	{ 0xe1, 0xe1, 0, ASLEEP },
	{ 0xe2, 0xe2, 0 },			/* software reset */
	{ 0xe4, 0xe4, 0, N_LINE },
	{ 0xe8, 0xe8, 1 },			/* data length */
	{ 0xee, 0xee, 0 },			/* end of modify-read */
	{ 0xf1, 0xf1, 1, TC,			0x07, 0x0a, 0x01, 0xf8 },
	{ 0xf4, 0xf4, 1, DMA,			0x04, 0x02, 0x00, 0xfb },
	{ 0xf8, 0xf8, 1, INTERNAL_RESISTOR,	0x80, 0x70, 0x00, 0x7f },
	{ 0xfb, 0xfb, 1, RATE_ENABLED,		0x08, 0x00, 0x00, 0xf7 },
	{ 0xfc, 0xfc, 1, COM_SEQUENCE,		0xc0, 0x00, 0x40, 0x3f },
	{ 0xfd, 0xfd, 1, UNLOCKED,		0x04, 0x16, 0x00, 0xfb },
};

/* Of length-command SPI */
struct framing {
	unsigned int run;
	bool lost;
	u8 slipped_bits;
	u8 previous;
};

struct pointer {
	u8 page;
	u8 column;
	u8 plane;
	bool page_unknown;
	bool column_unknown;

	bool modify_read;
	u8 saved_column;
	u8 read_plane;
	u8 latch;
	bool latch_unknown;

	/* The DMA window */
	u8 first_column;
	u8 last_column;
	u8 first_page;
	u8 last_page;
};

struct ssd1852 {
	struct framing framing;
	struct pointer ptr;
	u8 palette[4][4];
	u8 ram[ICON_PAGE + 1][COLUMNS][PLANES];
};

static unsigned int external_uv(const struct sim_chip *chip)
{
	return chip->external_uv ?: EXTERNAL_MAX_UV;
}

static unsigned int vl6_uv(const struct sim_chip *chip)
{
	unsigned int gain_percent = 345 + 105 * chip->reg[GAIN];
	int trim = sign_extend32(chip->reg[RATE_AND_TRIM], 3);
	unsigned int alpha = clamp(chip->reg[CONTRAST] + trim, 0, 63);

	if (chip->straps & STRAP_EXTERNAL_VL6)
		return external_uv(chip);

	return gain_percent * 14000 * (210 - 63 + alpha) / 210;
}

static unsigned int boost(const struct sim_chip *chip)
{
	return 3 + chip->reg[BOOST];
}

static unsigned int vcc_uv(const struct sim_chip *chip)
{
	if (chip->straps & STRAP_EXTERNAL)
		return external_uv(chip);
	if (!(chip->reg[POWER] & BOOSTER))
		return 0;

	return boost(chip) * (chip->straps & STRAP_VCI_2V7 ? 2700000 : 3300000);
}

static bool running(const struct sim_chip *chip)
{
	return chip->reg[OSCILLATOR] && !chip->reg[ASLEEP];
}

static bool glass_driven(const struct sim_chip *chip)
{
	return running(chip) && vcc_uv(chip) && (chip->reg[POWER] & BUFFER) &&
	       ((chip->reg[POWER] & REGULATOR) || (chip->straps & STRAP_EXTERNAL_VL6));
}

static unsigned int n_line(const struct sim_chip *chip)
{
	return chip->reg[N_LINE] ? chip->reg[N_LINE] + 2 : 0;
}

static unsigned int frc_frames(const struct sim_chip *chip)
{
	return chip->reg[FRC_AND_PWM] & BIT(2) ? 3 : 4;
}

static u8 pwm_levels(const struct sim_chip *chip)
{
	static const u8 levels[] = { 9, 9, 12, 15 };

	return levels[chip->reg[FRC_AND_PWM] & 3];
}

static bool palette_fits(const struct sim_chip *chip)
{
	const struct ssd1852 *s = chip->state;
	unsigned int grey, frame;

	for (grey = 0; grey < 4; grey++)
		for (frame = 0; frame < frc_frames(chip); frame++)
			if (s->palette[grey][frame] > pwm_levels(chip))
				return false;

	return true;
}

static const char *find_conflict(const struct sim_chip *chip)
{
	const u8 *reg = chip->reg;

	if ((reg[POWER] & BOOSTER) && (chip->straps & STRAP_EXTERNAL))
		return "booster on against an external supply";
	if ((reg[POWER] & REGULATOR) && (chip->straps & STRAP_EXTERNAL_VL6))
		return "regulator on against an external VL6";
	if ((chip->straps & STRAP_EXTERNAL) && external_uv(chip) > EXTERNAL_MAX_UV)
		return "external supply over 15 V";
	if (running(chip) && (reg[POWER] & REGULATOR) && vl6_uv(chip) > VL6_MAX_UV)
		return "VL6 over 15 V";
	/* The DC table's limit; its typical value is over the absolute maximum. */
	if (running(chip) && vcc_uv(chip) > VCC_MAX_UV)
		return "VCC over 18 V";
	if (!reg[DISPLAY] || reg[ASLEEP])
		return NULL;
	if (!glass_driven(chip))
		return "display on without the oscillator or the LCD supply";
	if ((reg[POWER] & REGULATOR) && vl6_uv(chip) + VL6_HEADROOM_UV >
	    vcc_uv(chip) / 100 * (reg[POWER] & BOOSTER ? BOOSTER_MIN_PERCENT : 100))
		return "VL6 less than 0.5 V below VCC";
	if (n_line(chip) && (reg[MUX] + reg[ICON]) % n_line(chip) == 0)
		return "multiplex ratio is a multiple of the N-line inversion";
	if (!palette_fits(chip))
		return "palette entry over the PWM depth";

	return NULL;
}

/* Inferred: a column address starts at its first plane. */
static void set_column(struct pointer *ptr, u8 column)
{
	ptr->column = column;
	ptr->plane = 0;
	ptr->read_plane = 0;
	ptr->column_unknown = false;
	ptr->latch_unknown = false;
}

static void set_page(struct pointer *ptr, u8 page)
{
	ptr->page = page;
	ptr->page_unknown = false;
	ptr->latch_unknown = false;
}

static void set_dma_window(struct sim_chip *chip, struct pointer *ptr, const u8 *p)
{
	if (!chip->reg[DMA]) {
		sim_breach(chip, "DMA window outside DMA mode");
	} else if (p[0] > p[2] || p[2] >= COLUMNS || p[1] > p[3] || p[3] >= ICON_PAGE) {
		sim_breach(chip, "DMA window %4ph out of range", p);
	} else {
		ptr->first_column = p[0];
		ptr->first_page = p[1];
		ptr->last_column = p[2];
		ptr->last_page = p[3];
	}
}

static void soft_reset(struct sim_chip *chip)
{
	struct ssd1852 *s = chip->state;

	set_page(&s->ptr, 0);
	set_column(&s->ptr, 0);
	sim_reset_registers(chip, BIT(GAIN) | BIT(CONTRAST) | BIT(START_LINE) | BIT(FRC_AND_PWM));
	memset(s->palette[0], 0, 4);
	memset(s->palette[1], 0, 4);
	memset(s->palette[2], 9, 4);
	memset(s->palette[3], 9, 4);
}

/* Returns false for an opcode of another kind. */
static bool address_command(struct sim_chip *chip, const struct sim_command *command)
{
	struct ssd1852 *s = chip->state;
	struct pointer *ptr = &s->ptr;
	u8 opcode = chip->opcode;

	switch (opcode) {
	case 0x00 ... 0x0f:
		set_column(ptr, (ptr->column & 0x70) | opcode);
		break;
	case 0x10 ... 0x17:
		set_column(ptr, (ptr->column & 0x0f) | (opcode & 7) << 4);
		break;
	case 0x84:
		set_dma_window(chip, ptr, chip->parameters);
		break;
	case 0xb0 ... 0xbf:
		set_page(ptr, opcode & 0x0f);
		break;
	case 0xe0:
		ptr->modify_read = true;
		ptr->saved_column = ptr->column;
		break;
	case 0xe8:
		/* Inferred from related chips: the count is one less than the run. */
		if (chip->bus == SIM_BUS_SPI8)
			s->framing.run = chip->parameters[0] + 1;
		else
			sim_breach(chip, "data length command on a bus with D/C");
		break;
	case 0xee:
		if (ptr->modify_read)
			set_column(ptr, ptr->saved_column);
		ptr->modify_read = false;
		break;
	case 0xf4:
		/* Inferred: 1 enables, as in the other extended commands. */
		sim_breach(chip, "DMA mode: the value that enables it is unspecified");
		sim_set_register(chip, command);
		break;
	default:
		return false;
	}

	return true;
}

static void setting_command(struct sim_chip *chip, const struct sim_command *command)
{
	u8 opcode = chip->opcode, value = chip->parameters[0];
	struct ssd1852 *s = chip->state;
	const u8 *reg = chip->reg;
	u8 *widths;

	switch (opcode) {
	case 0x28 ... 0x2f:
		/* Code for related chips starts these one by one; the datasheet's does not. */
		if ((opcode & 7 & ~reg[POWER]) && !running(chip))
			sim_breach(chip, "power circuit started without the oscillator");
		break;
	case 0x48 ... 0x4b:
		if (value < 16 || value > ROWS) {
			sim_breach(chip, "multiplex ratio %u out of range", value);
			return;
		}
		break;
	case 0x82:
		if (value & 0x0f)
			sim_breach(chip, "OTP offset staged");
		if (value >> 4 && !(reg[INTERNAL_RESISTOR] && reg[RATE_ENABLED]))
			sim_breach(chip, "frame frequency set before it was enabled");
		break;
	case 0x83:
		sim_programming(chip, opcode);
		break;
	case 0x88 ... 0x8f:
		widths = &s->palette[opcode >> 1 & 3][(opcode & 1) * 2];
		widths[0] = value & 0x0f;
		widths[1] = value >> 4;
		break;
	case 0xa2:
		s->ptr.page_unknown |= s->ptr.page == ICON_PAGE;
		break;
	case 0xa3:
		set_page(&s->ptr, ICON_PAGE);
		break;
	case 0xaf:
		if (chip->spoilt)
			sim_breach(chip, "display on with a filler in %02x",
				   sim_opcode_for(chip, chip->spoilt));
		break;
	case 0xe2:
		soft_reset(chip);
		sim_count_soft_reset(chip);
		break;
	}

	sim_set_register(chip, command);
}

static void write_command(struct sim_chip *chip, u8 byte)
{
	const struct sim_command *command;

	if (!chip->pending && !chip->command[byte]) {
		sim_breach(chip, "unknown opcode %02x", byte);
		return;
	}

	command = sim_decode(chip, byte);
	if (!command)
		return;

	if (!sim_parameters_valid(chip, command)) {
		if (chip->parameters[0] == FILLER)
			chip->spoilt |= BIT_ULL(command->reg);
		else
			sim_breach(chip, "bad parameter %02x of %02x", chip->parameters[0],
				   chip->opcode);
	} else if (!address_command(chip, command)) {
		setting_command(chip, command);
		sim_set_conflict(chip, find_conflict(chip));
		sim_set_display(chip, chip->reg[DISPLAY] && glass_driven(chip));
	}
}

static void advance(const struct sim_chip *chip, struct pointer *ptr)
{
	ptr->plane ^= 1;
	if (ptr->plane)
		return;

	if (chip->reg[DMA] && ptr->column == ptr->last_column) {
		ptr->column = ptr->first_column;
		ptr->page = ptr->page >= ptr->last_page ? ptr->first_page : ptr->page + 1;
	} else if (++ptr->column == COLUMNS) {
		/* The column wraps; nothing is said of the page. */
		ptr->column = 0;
		ptr->page_unknown = true;
	}
}

static void check_no_command_pending(struct sim_chip *chip)
{
	if (chip->pending)
		sim_breach(chip, "parameter of %02x missing", chip->opcode);
}

static void write_data(struct sim_chip *chip, u8 byte)
{
	struct ssd1852 *s = chip->state;
	struct pointer *ptr = &s->ptr;

	check_no_command_pending(chip);
	if (ptr->page_unknown || ptr->column_unknown)
		sim_breach(chip, "write to an unspecified %s",
			   ptr->page_unknown ? "page" : "column");
	ptr->page_unknown = false;
	ptr->column_unknown = false;
	ptr->read_plane = 0;

	sim_store(chip, &s->ram[ptr->page][ptr->column][ptr->plane], byte);
	advance(chip, ptr);
}

/* After stray clocks, each word is the end of one byte and the start of the next. */
static u8 reframe(struct sim_chip *chip, struct framing *framing, u8 byte)
{
	u8 seen = (framing->previous << 8 | byte) >> framing->slipped_bits;

	if (framing->lost)
		sim_breach(chip, "framing lost, and no hardware reset since");
	framing->lost = false;
	framing->previous = byte;

	return seen;
}

static void ssd1852_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct ssd1852 *s = chip->state;
	u8 byte = word;

	if (chip->bus == SIM_BUS_SPI8) {
		byte = reframe(chip, &s->framing, byte);
		dc = s->framing.run;
		if (dc)
			s->framing.run--;
	}

	if (!chip->reg[UNLOCKED] && (dc || (!chip->pending && byte != 0xfd)))
		sim_breach(chip, "%02x ignored: the interface is locked", byte);
	else if (dc)
		write_data(chip, byte);
	else
		write_command(chip, byte);
}

/* The datasheet does not say that CS ends a run, nor that a run survives it. */
static void ssd1852_deselect(struct sim_chip *chip, unsigned int stray_bits)
{
	struct ssd1852 *s = chip->state;

	if (chip->bus != SIM_BUS_SPI8)
		return;

	if (stray_bits || s->framing.run || (chip->pending && chip->opcode == 0xe8))
		s->framing.lost = true;
	s->framing.slipped_bits = (s->framing.slipped_bits + stray_bits) % 8;
}

static u16 ssd1852_read(struct sim_chip *chip, bool dc)
{
	struct ssd1852 *s = chip->state;
	struct pointer *ptr = &s->ptr;
	u8 byte = ptr->latch;

	/* The size code in bits 1 and 0 is not given; 2 is arbitrary. */
	if (!dc)
		return chip->reg[DISPLAY] << 6 | 2 << 2 | 2;

	check_no_command_pending(chip);
	if (ptr->latch_unknown)
		sim_breach(chip, "read from an unspecified page");
	ptr->latch_unknown = ptr->page_unknown;

	/* Each read fetches the next one's byte, so the first is a dummy. */
	ptr->latch = s->ram[ptr->page][ptr->column][ptr->plane ^ ptr->read_plane];
	/* The icon page has D0 only; ones in the rest are arbitrary. */
	if (ptr->page == ICON_PAGE)
		ptr->latch |= 0xfe;

	if (ptr->modify_read) {
		/* Inferred: the planes alternate while the column stays. */
		ptr->read_plane ^= 1;
	} else {
		advance(chip, ptr);
		/* It is not said whether the dummy read counts. */
		ptr->column_unknown = true;
	}

	return byte;
}

static unsigned int com_of_pad(unsigned int sequence, unsigned int pad)
{
	switch (sequence) {
	case 0:
		return pad;
	case 1:
		if (pad < 16 || pad >= 112)
			return 127 - pad;
		return pad < 64 ? 79 - pad : 175 - pad;
	case 2:
		return 127 - pad % 64 * 2 - pad / 64;
	default:
		return 126 - pad % 64 * 2 + pad / 64;
	}
}

/*
 * The scan line that a row of the glass shows. Inferred: the offset wraps, and
 * the reverse scan mirrors all 128 outputs whatever the multiplex ratio.
 */
static unsigned int line_of_row(const struct sim_chip *chip, unsigned int row)
{
	unsigned int bonded = FIELD_GET(STRAP_COM_SEQUENCE, chip->straps);
	unsigned int com = row, pad = 0;

	if (bonded != chip->reg[COM_SEQUENCE]) {
		while (com_of_pad(bonded, pad) != row)
			pad++;
		com = com_of_pad(chip->reg[COM_SEQUENCE], pad);
	}
	if (chip->reg[COM_REVERSE])
		com = ROWS - 1 - com;

	return (com + ROWS - chip->reg[OFFSET]) % ROWS;
}

/* From 0 for black to 255 for white: the share of time that a dot is not driven */
static unsigned int palette_level(const struct sim_chip *chip, unsigned int grey)
{
	const struct ssd1852 *s = chip->state;
	unsigned int frame, width = 0;

	for (frame = 0; frame < frc_frames(chip); frame++)
		width += min(s->palette[grey][frame], pwm_levels(chip));

	return 255 - 255 * width / (pwm_levels(chip) * frc_frames(chip));
}

static u32 ssd1852_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct ssd1852 *s = chip->state;
	const u8 *reg = chip->reg, *planes;
	unsigned int row, grey;

	if (com == SIM_ICON_COM) {
		if (!reg[ICON])
			return SIM_WHITE;
		row = ICON_PAGE * 8;
	} else {
		row = line_of_row(chip, com);
		if (row >= reg[MUX])
			return SIM_WHITE;
		row = (row + reg[START_LINE]) % ROWS;
	}
	if (reg[ALL_ON])
		return SIM_BLACK;

	planes = s->ram[row / 8][reg[SEG_REMAP] ? COLUMNS - 1 - seg : seg];
	grey = (planes[0] >> row % 8 & 1) << 1 | (planes[1] >> row % 8 & 1);
	if (reg[INVERSE] && com != SIM_ICON_COM)
		grey ^= 3;

	return sim_grey(palette_level(chip, grey), 8) |
	       sim_unwritten(chip, &planes[0]) | sim_unwritten(chip, &planes[1]);
}

static unsigned int frame_hz(const struct sim_chip *chip)
{
	static const u8 rates[] = { 90, 95, 100, 106, 76, 80, 83, 87 };

	/* With the 680 kOhm resistor of the AC table */
	if (!chip->reg[INTERNAL_RESISTOR])
		return 75;

	return rates[chip->reg[RATE_ENABLED] ? chip->reg[RATE_AND_TRIM] >> 4 : 0];
}

static struct sim_drive ssd1852_drive(const struct sim_chip *chip)
{
	return (struct sim_drive){
		.uv = vl6_uv(chip),
		.bias = 5 + chip->reg[BIAS],
		.rows = chip->reg[MUX] + chip->reg[ICON],
		.threshold_uv = 1556000,
	};
}

static void ssd1852_show(const struct sim_chip *chip, struct seq_file *m)
{
	static const u16 tc_ppm[] = { 500, 850, 1250, 1600, 1800, 2100, 2300, 2500 };
	const struct ssd1852 *s = chip->state;
	const u8 *reg = chip->reg;
	unsigned int grey;

	seq_printf(m, "asleep: %u\n", reg[ASLEEP]);
	seq_printf(m, "oscillator: %u\n", reg[OSCILLATOR]);
	seq_printf(m, "power_control: %u\n", reg[POWER]);
	seq_printf(m, "booster: %u\n", boost(chip));
	seq_printf(m, "vcc_uv: %u\n", vcc_uv(chip));
	seq_printf(m, "contrast: %u\n", reg[CONTRAST]);
	seq_printf(m, "n_line: %u\n", n_line(chip));
	seq_printf(m, "temperature_ppm: -%u\n", tc_ppm[reg[TC]]);
	seq_printf(m, "frame_mhz: %u\n", frame_hz(chip) * 1000);
	seq_printf(m, "mux: %u\n", reg[MUX]);
	seq_printf(m, "icon: %u\n", reg[ICON]);
	seq_printf(m, "com_offset: %u\n", reg[OFFSET]);
	seq_printf(m, "com_sequence: %u\n", reg[COM_SEQUENCE]);
	seq_printf(m, "pwm_levels: %u\n", pwm_levels(chip));
	seq_printf(m, "frc_frames: %u\n", frc_frames(chip));
	for (grey = 0; grey < 4; grey++)
		seq_printf(m, "palette%u: %u\n", grey, palette_level(chip, grey));
	sim_show_list(m, "palette", (const u8 *)s->palette, sizeof(s->palette));
}

/* Only to values that are legal whatever the order in which they are restored */
static void ssd1852_corrupt_registers(struct sim_chip *chip)
{
	struct ssd1852 *s = chip->state;

	sim_upset_registers(chip);
	s->ptr.column ^= 0x2a;
	chip->reg[CONTRAST] /= 2;
	chip->reg[BIAS] = !chip->reg[BIAS];
	/* A prime, so that no N-line setting divides it */
	chip->reg[MUX] = 37 - chip->reg[ICON];
	memset(s->palette, 1, sizeof(s->palette));
}

static void ssd1852_reset(struct sim_chip *chip)
{
	struct ssd1852 *s = chip->state;

	s->framing = (struct framing){};
	s->ptr = (struct pointer){ .last_column = COLUMNS - 1, .last_page = ICON_PAGE - 1 };
	soft_reset(chip);
}

/* Inferred from related chips: the datasheet gives no order of power-down. */
static void ssd1852_power_off(struct sim_chip *chip)
{
	if (running(chip) && chip->reg[POWER])
		sim_breach(chip, "supply cut while the LCD supply runs");
}

/*
 * The datasheet has one table for each interface: the 8080 and 4-wire ones at
 * 2.7 V, the others at 1.8 V. Fractions of a nanosecond are dropped.
 */
static const struct sim_timing spi4_timing = {
	.write = { .cycle = 58, .active = 29, .idle = 29 },
	.data_setup = 30,
	.data_hold = 30,
	.addr_setup = 10,
	.addr_hold = 5,
	.cs_setup = 30,
	.cs_hold = 29,
};

static const struct sim_timing spi8_timing = {
	.write = { .cycle = 111, .active = 55, .idle = 55 },
	.data_setup = 60,
	.data_hold = 60,
	.cs_setup = 60,
	.cs_hold = 55,
};

static const struct sim_timing i8080_timing = {
	.write = { .cycle = 100, .active = 50, .idle = 50 },
	.read = { .cycle = 350, .active = 250, .idle = 100 },
	.access = 40,	/* inferred from the 6800 table */
	.data_setup = 30,
	.data_hold = 5,
	.cs_idle = 50,
	.cs_latches = true,
};

static const struct sim_timing m6800_timing = {
	.write = { .cycle = 200, .active = 100, .idle = 100 },
	.read = { .cycle = 700, .active = 500, .idle = 200 },
	.access = 40,
	.data_setup = 40,
	.data_hold = 10,
	.cs_idle = 100,
	.cs_latches = true,
};

SIM_MODEL(ssd1852) = {
	.name = "ssd1852",
	.commands = { SIM_TABLE(ssd1852) },
	SIM_STATE(struct ssd1852),
	.segs = COLUMNS,
	.coms = ROWS,
	.has_icon_row = true,
	.timing = {
		[SIM_BUS_SPI4] = &spi4_timing,
		[SIM_BUS_SPI8] = &spi8_timing,
		[SIM_BUS_8080] = &i8080_timing,
		[SIM_BUS_6800] = &m6800_timing,
	},
	.straps = straps,
	.reset_pulse_ns = 10 * NSEC_PER_USEC,
	.power_off = ssd1852_power_off,
	.reset = ssd1852_reset,
	.deselect = ssd1852_deselect,
	.write = ssd1852_write,
	.read = ssd1852_read,
	.pixel = ssd1852_pixel,
	.drive = ssd1852_drive,
	.show = ssd1852_show,
	.corrupt_registers = ssd1852_corrupt_registers,
};
