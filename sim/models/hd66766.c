// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Hitachi HD66766, a 132x176 colour STN controller.
 *
 * The only specification at hand is the register table of a module that uses
 * it, Tianma's TM128160GKFWG. What is marked as inferred comes from working
 * sequences for this chip, or from its siblings.
 */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "../model.h"

#define COLUMNS			132
#define ROWS			176
#define DEVICE_CODE		0x0766
#define INDEX_MASK		GENMASK(6, 0)

/* Windows and screens have their end, and the address its row, in the high byte. */
#define HIGH			GENMASK(15, 8)
#define LOW			GENMASK(7, 0)

#define R_OSCILLATION		0x00
#define   OSC			BIT(0)
#define R_OUTPUT		0x01
#define   CMS			BIT(9)
#define   SGS			BIT(8)
#define   NL			GENMASK(4, 0)
#define R_WAVEFORM		0x02
#define   RST			BIT(10)
#define   BC			BIT(9)
#define   EOR			BIT(8)
#define   NW			GENMASK(5, 0)
#define R_POWER1		0x03
#define   BS			GENMASK(15, 12)
#define   BT3			BIT(11)
#define   BT			GENMASK(10, 8)
#define   DC			GENMASK(6, 4)
#define   AP			GENMASK(3, 2)
#define   SLP			BIT(1)
#define   STB			BIT(0)
#define R_CONTRAST		0x04
#define   VR			GENMASK(10, 8)
#define   CT			GENMASK(6, 0)
#define R_ENTRY			0x05
#define   SPR			BIT(15)
#define   HWM			BIT(9)
#define   ID1			BIT(5)
#define   ID0			BIT(4)
#define   AM			BIT(3)
#define   LG			GENMASK(2, 0)
#define R_COMPARE		0x06
#define R_DISPLAY		0x07
#define   VLE2			BIT(10)
#define   VLE1			BIT(9)
#define   SPT			BIT(8)
#define   BW			BIT(3)
#define   REV			BIT(2)
#define   D1			BIT(1)
#define   D0			BIT(0)
#define R_FRAME			0x0b	/* the table misprints it as R08 */
#define   DIV			GENMASK(9, 8)
#define   RTN			GENMASK(3, 0)
#define R_POWER2		0x0c
#define   VC			GENMASK(2, 0)
#define R_SCROLL		0x11
#define R_SCREEN1		0x14
#define R_SCREEN2		0x15
#define R_COLUMNS		0x16
#define R_ROWS			0x17
#define R_MASK			0x20
#define R_ADDRESS		0x21
#define R_RAM			0x22
#define R_PALETTE		0x30
#define R_PALETTE_END		0x3f
#define REGISTERS		(INDEX_MASK + 1)

#define RED			GENMASK(15, 11)
#define GREEN			GENMASK(10, 5)
#define BLUE			GENMASK(4, 0)
#define PWM_LEVELS		52
#define PALETTE_ENTRIES		32
#define PALETTE_UNKNOWN		255

#define START_CODE_MASK		GENMASK(7, 3)
#define START_CODE		0x70
#define START_ID		BIT(2)
#define START_RS		BIT(1)
#define START_READ		BIT(0)
#define STRAP_ID_HIGH		BIT(0)

#define OSCILLATOR_NS		(10 * NSEC_PER_MSEC)
#define NOMINAL_FRAME_HZ	70
/* Inferred, all of these */
#define RESET_PULSE_NS		(10 * NSEC_PER_MSEC)
#define RESET_WAIT_NS		(50 * NSEC_PER_MSEC)
#define POWER_SETTLE_NS		(100 * NSEC_PER_MSEC)
#define RESYNC_ZEROS		4
#define BURST_WORDS		4
#define PARALLEL_DUMMY_READS	2
#define SERIAL_DUMMY_READS	5

/**
 * struct reg_info - a register
 * @bits: those that may be 1; none if there is no such register
 * @reset: its value after reset (inferred)
 * @upset: the bits that corruption flips
 */
struct reg_info {
	u16 bits;
	u16 reset;
	u16 upset;
};

static const struct reg_info registers[REGISTERS] = {
	[R_OSCILLATION]	= { 0xffff },
	[R_OUTPUT]	= { CMS | SGS | NL, 0x0015, CMS | SGS },
	[R_WAVEFORM]	= { RST | BC | EOR | NW, 0, BC | NW },
	[R_POWER1]	= { BS | BT3 | BT | DC | AP | SLP | STB, 0, BS | DC },
	[R_CONTRAST]	= { VR | CT, 0, VR | CT },
	[R_ENTRY]	= { SPR | HWM | ID1 | ID0 | AM | LG, ID1 | ID0, AM },
	[R_COMPARE]	= { 0xffff, 0, 0x5a5a },
	[R_DISPLAY]	= { VLE2 | VLE1 | SPT | BW | REV | D1 | D0, 0, VLE1 | REV },
	[R_FRAME]	= { DIV | RTN, 0, DIV | RTN },
	[R_POWER2]	= { VC, 0, VC },
	[R_SCROLL]	= { 0xffff, 0, 0x0005 },
	[R_SCREEN1]	= { 0xffff, 0xaf00, 0x0004 },
	[R_SCREEN2]	= { 0xffff, 0xaf00 },
	[R_COLUMNS]	= { 0xffff, 0x8300, 0x0004 },
	[R_ROWS]	= { 0xffff, 0xaf00, 0x0004 },
	[R_MASK]	= { 0xffff, 0, 0x0810 },
	[R_ADDRESS]	= { 0xffff },
	[R_RAM]		= { 0xffff },
	[R_PALETTE ... R_PALETTE_END] = { 0x3f3f },
};

/* What a word is, numbered as by the low bits of a start byte */
enum access {
	WRITE_INDEX = 0,
	READ_STATUS = START_READ,
	WRITE_DATA = START_RS,
	READ_DATA = START_RS | START_READ,
};

/**
 * struct framing - how far the bytes on an 8-bit bus have made a word
 * @access: what the word is
 * @word: the word being read, or the high byte of that being written
 * @half: the high byte has gone and the low one is due
 * @zeros: 00 bytes in a row with RS low
 * @torn: the first of @zeros ended a word of another kind
 * @started: this serial frame has had its start byte
 * @foreign: which was not for this chip
 */
struct framing {
	enum access access;
	u16 word;
	bool half;
	unsigned int zeros;
	bool torn;
	bool started;
	bool foreign;
};

struct hd66766 {
	u16 ram[ROWS][COLUMNS];
	u16 reg[REGISTERS];
	DECLARE_BITMAP(reg_written, REGISTERS);
	struct framing framing;
	u8 index;
	u8 column;
	u8 row;
	/* What has left the address counter in doubt, or NULL */
	const char *address_lost;
	unsigned int burst_words;
	unsigned int dummy_reads;
	bool oscillating;
	bool lit;
	u64 boosters_started;
};

static unsigned int high(u16 word)
{
	return FIELD_GET(HIGH, word);
}

static unsigned int low(u16 word)
{
	return FIELD_GET(LOW, word);
}

static bool covers(u16 range, unsigned int position)
{
	return position >= low(range) && position <= high(range);
}

/* Inferred from 13h being 1/160 duty */
static unsigned int duty_lines(u16 output)
{
	return 8 * (FIELD_GET(NL, output) + 1);
}

static bool drive_is_powered(const struct hd66766 *hd)
{
	u16 power = hd->reg[R_POWER1];

	return hd->oscillating && (power & AP) && (power & BT3) && !(power & (SLP | STB));
}

static void update_display(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;
	bool lit = (hd->reg[R_DISPLAY] & (D1 | D0)) == (D1 | D0) && drive_is_powered(hd);

	if (lit && !hd->lit && chip->now - hd->boosters_started < POWER_SETTLE_NS)
		sim_breach(chip, "display on before the boosters have settled");

	hd->lit = lit;
	sim_set_display(chip, lit);
}

static void reset_registers(struct hd66766 *hd)
{
	unsigned int i;

	for (i = 0; i < REGISTERS; i++)
		hd->reg[i] = registers[i].reset;

	bitmap_zero(hd->reg_written, REGISTERS);
	hd->index = 0;
	hd->column = 0;
	hd->row = 0;
	hd->address_lost = "a reset";
	hd->burst_words = 0;
	hd->lit = false;
}

/* Inferred: SGS reverses the sub-pixels too, on their way into and out of RAM. */
static u16 steer_colours(const struct hd66766 *hd, u16 pixel)
{
	if (!(hd->reg[R_OUTPUT] & SGS))
		return pixel;

	return FIELD_PREP(RED, FIELD_GET(BLUE, pixel)) | (pixel & GREEN) | FIELD_GET(RED, pixel);
}

static unsigned int steer_column(const struct hd66766 *hd)
{
	return hd->reg[R_OUTPUT] & SGS ? COLUMNS - 1 - hd->column : hd->column;
}

static bool may_access_ram(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;

	/* Inferred */
	if (hd->reg[R_POWER1] & (SLP | STB)) {
		sim_breach(chip, "RAM access in sleep or standby");
		return false;
	}

	if (hd->address_lost)
		sim_breach(chip, "RAM access with no address set since %s", hd->address_lost);
	hd->address_lost = NULL;

	return true;
}

/* Moves one place within a range, and returns whether that wrapped round. */
static bool step(u8 *position, u16 range, bool up)
{
	bool wraps = *position == (up ? high(range) : low(range));

	if (wraps)
		*position = up ? low(range) : high(range);
	else
		*position += up ? 1 : -1;

	return wraps;
}

static void advance_address(struct hd66766 *hd)
{
	u16 columns = hd->reg[R_COLUMNS], rows = hd->reg[R_ROWS], entry = hd->reg[R_ENTRY];
	bool right = entry & ID0, down = entry & ID1;
	bool wrapped;

	if (entry & AM)
		wrapped = step(&hd->row, rows, down) && step(&hd->column, columns, right);
	else
		wrapped = step(&hd->column, columns, right) && step(&hd->row, rows, down);

	if (wrapped)
		hd->address_lost = "the end of the window";
}

/* Inferred: high-speed writes go in aligned groups of four words. */
static void count_burst_word(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;
	u16 columns = hd->reg[R_COLUMNS];

	if (!hd->burst_words++ &&
	    (low(columns) % BURST_WORDS || (high(columns) + 1) % BURST_WORDS))
		sim_breach(chip, "high-speed write to the unaligned window %04x", columns);
}

static void write_ram(struct sim_chip *chip, u16 pixel)
{
	struct hd66766 *hd = chip->state;
	u16 keep = steer_colours(hd, hd->reg[R_MASK]);
	u16 *cell = &hd->ram[hd->row][steer_column(hd)];

	if (!may_access_ram(chip))
		return;

	if (!covers(hd->reg[R_COLUMNS], hd->column) || !covers(hd->reg[R_ROWS], hd->row)) {
		sim_breach(chip, "RAM write at %u,%u, outside the window", hd->column, hd->row);
		return;
	}

	if (hd->reg[R_ENTRY] & HWM)
		count_burst_word(chip);

	/* Inferred: a 1 in the mask protects that bit. */
	*cell = (*cell & keep) | (steer_colours(hd, pixel) & ~keep);
	if (!keep)
		sim_mark_written(chip, cell);

	sim_ram_written(chip, sizeof(pixel), true);
	advance_address(hd);
}

/* Nothing says that a read moves the address, so each needs its own. */
static u16 read_ram(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;

	if (!may_access_ram(chip))
		return 0;

	hd->address_lost = "a RAM read";

	return steer_colours(hd, hd->ram[hd->row][steer_column(hd)]);
}

static bool is_valid_range(u16 range, unsigned int size)
{
	return low(range) <= high(range) && high(range) < size;
}

static bool is_valid_value(u8 index, u16 value)
{
	switch (index) {
	case R_OSCILLATION:
		return value & OSC;
	case R_OUTPUT:
		return duty_lines(value) <= ROWS;
	case R_SCROLL:
		return high(value) < ROWS && low(value) < ROWS;
	case R_SCREEN1:
	case R_SCREEN2:
	case R_ROWS:
		return is_valid_range(value, ROWS);
	case R_COLUMNS:
		return is_valid_range(value, COLUMNS);
	case R_ADDRESS:
		return high(value) < ROWS && low(value) < COLUMNS;
	case R_PALETTE ... R_PALETTE_END:
		return high(value) <= PWM_LEVELS && low(value) <= PWM_LEVELS;
	default:
		return true;
	}
}

/*
 * No source gives the packing of 4096 colours, the logic operations, the level
 * that B/W shows or D1-0 = 10, and they disagree on which I/D bit is which.
 */
static bool is_documented_mode(u8 index, u16 value)
{
	switch (index) {
	case R_ENTRY:
		return !(value & (SPR | LG)) && !(value & ID1) == !(value & ID0);
	case R_DISPLAY:
		return !(value & BW) && (value & (D1 | D0)) != D1;
	default:
		return true;
	}
}

static bool may_write_register(struct sim_chip *chip, u8 index, u16 value)
{
	const struct hd66766 *hd = chip->state;

	/* Inferred: with its clock stopped the chip takes only what wakes it. */
	if ((hd->reg[R_POWER1] & STB) && index != R_OSCILLATION && index != R_POWER1)
		sim_breach(chip, "R%02X written in standby", index);
	else if (value & ~registers[index].bits)
		sim_breach(chip, "R%02X = %04x sets reserved bits", index, value);
	else if (!is_valid_value(index, value))
		sim_breach(chip, "R%02X = %04x is out of range", index, value);
	else if (!is_documented_mode(index, value))
		sim_breach(chip, "R%02X = %04x is an undocumented mode", index, value);
	else
		return true;

	return false;
}

/* The order of power-up and power-down is inferred. */
static void change_power(struct sim_chip *chip, u16 old, u16 new)
{
	struct hd66766 *hd = chip->state;

	if ((new & AP) && !hd->oscillating)
		sim_breach(chip, "boosters on before the oscillator");
	if ((new & AP) && (!(old & AP) || (old & (SLP | STB))))
		hd->boosters_started = chip->now;

	if (new & STB) {
		if (hd->lit || (new & AP))
			sim_breach(chip, "standby with the display or the boosters on");
		hd->oscillating = false;
		/* Nothing says that RAM outlasts standby. */
		sim_distrust_ram(chip);
	}
}

/* Inferred: as the reset pin, and as slow, but the oscillator runs on. */
static void software_reset(struct sim_chip *chip)
{
	reset_registers(chip->state);
	sim_distrust_ram(chip);
	sim_count_soft_reset(chip);
	sim_busy(chip, RESET_WAIT_NS, "software reset");
}

static void write_register(struct sim_chip *chip, u8 index, u16 value)
{
	struct hd66766 *hd = chip->state;
	u16 old = hd->reg[index];

	if (!may_write_register(chip, index, value))
		return;

	hd->reg[index] = value;
	__set_bit(index, hd->reg_written);

	switch (index) {
	case R_OSCILLATION:
		hd->oscillating = true;
		sim_busy(chip, OSCILLATOR_NS, "oscillator start");
		break;
	case R_WAVEFORM:
		if (value & RST)
			software_reset(chip);
		break;
	case R_POWER1:
		change_power(chip, old, value);
		break;
	case R_DISPLAY:
		if ((value & D1) && !drive_is_powered(hd))
			sim_breach(chip, "display on with no drive voltage");
		break;
	case R_COLUMNS:
	case R_ROWS:
		if (value != old)
			hd->address_lost = "a change of window";
		break;
	case R_ADDRESS:
		hd->row = high(value);
		hd->column = low(value);
		hd->address_lost = NULL;
		break;
	}

	update_display(chip);
}

static void write_index(struct sim_chip *chip, u16 word)
{
	struct hd66766 *hd = chip->state;

	if (hd->burst_words % BURST_WORDS)
		sim_breach(chip, "high-speed write of %u words", hd->burst_words);
	hd->burst_words = 0;

	hd->index = word & INDEX_MASK;
	if (!registers[hd->index].bits)
		sim_breach(chip, "unknown register R%02X", hd->index);

	hd->dummy_reads = PARALLEL_DUMMY_READS;
}

static void write_word(struct sim_chip *chip, enum access access, u16 word)
{
	struct hd66766 *hd = chip->state;

	if (access == WRITE_INDEX)
		write_index(chip, word);
	else if (hd->index == R_RAM)
		write_ram(chip, word);
	else if (registers[hd->index].bits)
		write_register(chip, hd->index, word);
}

/* The frame rate's formula is unknown, so the raster moves at the nominal rate. */
static u16 read_status(const struct sim_chip *chip)
{
	const struct hd66766 *hd = chip->state;
	u32 frame_ns = NSEC_PER_SEC / NOMINAL_FRAME_HZ;
	u32 phase, line = 0;

	if (hd->oscillating && (hd->reg[R_DISPLAY] & D0)) {
		div_u64_rem(chip->now, frame_ns, &phase);
		line = div_u64((u64)phase * duty_lines(hd->reg[R_OUTPUT]), frame_ns);
	}

	return FIELD_PREP(HIGH, line) | (hd->reg[R_CONTRAST] & CT);
}

static u16 read_word(struct sim_chip *chip, enum access access)
{
	struct hd66766 *hd = chip->state;

	if (access == READ_STATUS)
		return read_status(chip);
	if (hd->index == R_OSCILLATION)
		return DEVICE_CODE;
	if (hd->index == R_RAM)
		return read_ram(chip);

	sim_breach(chip, "R%02X cannot be read", hd->index);

	return 0;
}

static void write_byte(struct sim_chip *chip, enum access access, u8 byte)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;

	f->access = access;
	f->half = !f->half;
	if (f->half)
		f->word = FIELD_PREP(HIGH, byte);
	else
		write_word(chip, access, (f->word & HIGH) | byte);
}

static u8 read_byte(struct sim_chip *chip, enum access access)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;

	f->access = access;
	f->half = !f->half;
	if (!f->half)
		return low(f->word);

	f->word = read_word(chip, access);

	return high(f->word);
}

/*
 * Inferred: on 8 lines bytes pair up whatever RS, R/W and CS do, and four 00
 * bytes with RS low make the next byte a high one.
 */
static void write_parallel_zero(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;

	if (f->half && f->access != WRITE_INDEX)
		f->torn = true;

	write_byte(chip, WRITE_INDEX, 0);

	if (++f->zeros >= RESYNC_ZEROS) {
		f->half = false;
		f->torn = false;
		chip->excused = false;
	}
}

/* Comes before any other byte on 8 lines. */
static void check_pairing(struct sim_chip *chip, enum access access)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;

	/* The last of a longer run of zeros was the high byte of this index. */
	if (f->zeros > RESYNC_ZEROS && access == WRITE_INDEX)
		f->half = true;

	if (f->torn || (f->half && f->access != access))
		sim_breach(chip, "half a word, and no resynchronisation");

	f->zeros = 0;
	f->torn = false;
}

static void write_start_byte(struct sim_chip *chip, u8 byte)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;
	u8 own = START_CODE | (chip->straps & STRAP_ID_HIGH ? START_ID : 0);

	f->started = true;
	f->foreign = (byte & (START_CODE_MASK | START_ID)) != own;
	f->access = byte & (START_RS | START_READ);

	if (f->foreign) {
		sim_breach(chip, "start byte %02x is not for this chip", byte);
	} else if (byte & START_READ) {
		hd->dummy_reads = SERIAL_DUMMY_READS;
		sim_serial_output(chip, 0);
	}
}

static void write_serial(struct sim_chip *chip, u8 byte)
{
	struct hd66766 *hd = chip->state;
	struct framing *f = &hd->framing;

	if (!f->started)
		write_start_byte(chip, byte);
	else if (!f->foreign && !(f->access & START_READ))
		write_byte(chip, f->access, byte);
}

static void hd66766_write(struct sim_chip *chip, bool dc, u16 word)
{
	enum access access = dc ? WRITE_DATA : WRITE_INDEX;

	if (chip->bus == SIM_BUS_SPI8) {
		write_serial(chip, word);
	} else if (chip->wide) {
		write_word(chip, access, word);
	} else if (!dc && !word) {
		write_parallel_zero(chip);
	} else {
		check_pairing(chip, access);
		write_byte(chip, access, word);
	}
}

static u16 hd66766_read(struct sim_chip *chip, bool dc)
{
	struct hd66766 *hd = chip->state;
	enum access access = dc ? READ_DATA : READ_STATUS;
	u16 dummy;

	if (chip->bus == SIM_BUS_SPI8)
		access = hd->framing.access;
	else if (!chip->wide)
		check_pairing(chip, access);

	if (access == READ_DATA && hd->index == R_RAM && hd->dummy_reads) {
		hd->dummy_reads--;
		sim_garbage(chip, &dummy, sizeof(dummy));
		return chip->wide ? dummy : low(dummy);
	}

	return chip->wide ? read_word(chip, access) : read_byte(chip, access);
}

static void hd66766_deselect(struct sim_chip *chip, unsigned int stray_bits)
{
	struct hd66766 *hd = chip->state;

	if (chip->bus != SIM_BUS_SPI8)
		return;

	if (hd->framing.half)
		sim_breach(chip, "serial frame ends within a word");

	hd->framing = (struct framing){};
}

/* The reset values are unknown, so an entry is PALETTE_UNKNOWN until it is written. */
static u8 palette_entry(const struct hd66766 *hd, unsigned int entry)
{
	unsigned int index = R_PALETTE + entry / 2;

	if (!test_bit(index, hd->reg_written))
		return PALETTE_UNKNOWN;

	return entry % 2 ? high(hd->reg[index]) : low(hd->reg[index]);
}

static u32 shade(const struct hd66766 *hd, unsigned int level, unsigned int bits)
{
	u8 width = palette_entry(hd, level >> (bits - 5));

	return width == PALETTE_UNKNOWN ? sim_level(level, bits) : width * U8_MAX / PWM_LEVELS;
}

/* Inferred: a screen's line shows the RAM row of the same number, plus its scroll. */
static int row_on_line(const struct hd66766 *hd, unsigned int line)
{
	u16 display = hd->reg[R_DISPLAY], scroll = hd->reg[R_SCROLL];

	if (line >= duty_lines(hd->reg[R_OUTPUT]))
		return -1;
	if (covers(hd->reg[R_SCREEN1], line))
		return (line + (display & VLE1 ? low(scroll) : 0)) % ROWS;
	if ((display & SPT) && covers(hd->reg[R_SCREEN2], line))
		return (line + (display & VLE2 ? high(scroll) : 0)) % ROWS;

	return -1;
}

static u32 hd66766_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct hd66766 *hd = chip->state;
	int row = row_on_line(hd, hd->reg[R_OUTPUT] & CMS ? ROWS - 1 - com : com);
	u16 pixel;

	if (row < 0)
		return SIM_WHITE;

	pixel = hd->ram[row][seg];
	if (hd->reg[R_DISPLAY] & REV)
		pixel = ~pixel;

	return sim_rgb(shade(hd, FIELD_GET(RED, pixel), 5), shade(hd, FIELD_GET(GREEN, pixel), 6),
		       shade(hd, FIELD_GET(BLUE, pixel), 5)) |
	       sim_unwritten(chip, &hd->ram[row][seg]);
}

/* The formulas for voltage, bias and frame rate are unknown, so these are steps. */
static void hd66766_show(const struct sim_chip *chip, struct seq_file *m)
{
	static const struct {
		const char *key;
		u8 index;
		u16 mask;
	} fields[] = {
		{ "contrast", R_CONTRAST, CT },
		{ "regulator_step", R_CONTRAST, VR },
		{ "bias_step", R_POWER1, BS },
		{ "inverter", R_POWER1, BT3 },
		{ "booster_step", R_POWER1, BT },
		{ "booster_clock_step", R_POWER1, DC },
		{ "amplifier_step", R_POWER1, AP },
		{ "sleep", R_POWER1, SLP },
		{ "standby", R_POWER1, STB },
		{ "vci_step", R_POWER2, VC },
		{ "clock_divider_step", R_FRAME, DIV },
		{ "retrace_step", R_FRAME, RTN },
		{ "c_waveform", R_WAVEFORM, BC },
		{ "waveform_eor", R_WAVEFORM, EOR },
		{ "n_line_step", R_WAVEFORM, NW },
		{ "com_reversed", R_OUTPUT, CMS },
		{ "seg_reversed", R_OUTPUT, SGS },
		{ "inverted", R_DISPLAY, REV },
		{ "first_line", R_SCREEN1, LOW },
		{ "last_line", R_SCREEN1, HIGH },
		{ "entry_mode", R_ENTRY, HIGH | LOW },
		{ "write_mask", R_MASK, HIGH | LOW },
	};
	const struct hd66766 *hd = chip->state;
	u8 palette[PALETTE_ENTRIES];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(fields); i++)
		seq_printf(m, "%s: %u\n", fields[i].key,
			   (hd->reg[fields[i].index] & fields[i].mask) >> __ffs(fields[i].mask));

	seq_printf(m, "duty: %u\n", duty_lines(hd->reg[R_OUTPUT]));
	seq_printf(m, "oscillator: %d\n", hd->oscillating);
	seq_printf(m, "slipped: %d\n", chip->excused);

	for (i = 0; i < PALETTE_ENTRIES; i++)
		palette[i] = palette_entry(hd, i);
	sim_show_list(m, "palette", palette, PALETTE_ENTRIES);
}

static void hd66766_corrupt_registers(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;
	unsigned int i;

	for (i = 0; i < REGISTERS; i++)
		hd->reg[i] ^= registers[i].upset;

	/* A host need not send the palette, so only what it has sent is lost. */
	bitmap_clear(hd->reg_written, R_PALETTE, PALETTE_ENTRIES / 2);
}

/* Until the host resynchronises, each word is the end of one and the start of the next. */
static void hd66766_slip(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;

	hd->framing.half = !hd->framing.half;
	hd->framing.zeros = 0;
	chip->excused = true;
}

static void hd66766_reset(struct sim_chip *chip)
{
	struct hd66766 *hd = chip->state;

	reset_registers(hd);
	hd->framing = (struct framing){};
	hd->oscillating = false;
}

static void hd66766_power_off(struct sim_chip *chip)
{
	const struct hd66766 *hd = chip->state;

	if (hd->reg[R_POWER1] & AP)
		sim_breach(chip, "supply cut with the boosters on");
}

/* No timing is published: these are cautious figures for the family. */
static const struct sim_timing parallel_timing = {
	.write = { .cycle = 600, .active = 150, .idle = 300 },
	.read = { .cycle = 600, .active = 150, .idle = 300 },
	.access = 150,
};

static const struct sim_timing serial_timing = {
	.write = { .cycle = 250 },
	.read = { .cycle = 250 },
};

static const char * const straps[] = { "id-high", NULL };

SIM_MODEL(hd66766) = {
	.name = "hd66766",
	SIM_STATE(struct hd66766),
	.segs = COLUMNS,
	.coms = ROWS,
	.has_wide_bus = true,
	.timing = {
		[SIM_BUS_SPI8] = &serial_timing,
		[SIM_BUS_8080] = &parallel_timing,
		[SIM_BUS_6800] = &parallel_timing,
	},
	.straps = straps,
	.reset_pulse_ns = RESET_PULSE_NS,
	.reset_wait_ns = RESET_WAIT_NS,
	.power_off = hd66766_power_off,
	.reset = hd66766_reset,
	.deselect = hd66766_deselect,
	.write = hd66766_write,
	.read = hd66766_read,
	.pixel = hd66766_pixel,
	.show = hd66766_show,
	.corrupt_registers = hd66766_corrupt_registers,
	.slip = hd66766_slip,
};
