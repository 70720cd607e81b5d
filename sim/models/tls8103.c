// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Teralane TLS8103, a 132x132 colour STN controller, from its
 * datasheet V2.3. The chip is at 24 degrees Celsius.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "../model.h"

#define SIDE		132

#define MAX_VOP		410
#define MAX_V0_UV	18000000
#define NO_TRIM		0x7f

#define SETTLE_NS	(5 * NSEC_PER_MSEC)
#define SLEEP_GAP_NS	(120 * NSEC_PER_MSEC)

/* MADCTR; COMSCANDIR inverts MY, MX and BGR with the same bits. */
#define MY		BIT(7)
#define MX		BIT(6)
#define MV		BIT(5)
#define BGR		BIT(3)
/* COMSCANDIR alone */
#define SINV		BIT(5)
#define SML		BIT(4)
#define CSD		GENMASK(1, 0)

enum {
	NOP = 0x00, SWRESET,
	RDDID = 0x04,
	RDDST = 0x09, RDDPM, RDDMADCTR, RDDCOLMOD, RDDIM, RDDSM,
	SLPIN = 0x10, SLPOUT, PTLON, NORON,
	INVOFF = 0x20, INVON, APOFF, APON,
	WRCNTR = 0x25,
	DISPOFF = 0x28, DISPON, CASET, RASET, RAMWR, RGBSET, RAMRD,
	PTLAR = 0x30,
	SCRLAR = 0x33, TEOFF, TEON, MADCTR, VSCSAD, IDMOFF, IDMON, COLMOD,
	DUTYSET = 0xb0, FIRSTCOM,
	OSCDIV = 0xb3,
	NLINVSET = 0xb5,
	COMSCANDIR = 0xb7, RMWIN, RMWOUT,
	VOPSET = 0xc0, VOPOFSETINC, VOPOFSETDEC, BIASSEL, BSTBMPXSEL, BSTEFFSEL,
	VOPOFFSET = 0xc7,
	MTPERS = 0xd7,
	RDID1 = 0xda, RDID2, RDID3,
	MTPPROG = 0xe0, MTPPROGE, MTPPROGS,
	MTPPROGA = 0xe4,
	FRMSEL = 0xf0,
	TMPRNG = 0xf2, TMPHYS, TEMPSEL,
	CLUTR = 0xfb, CLUTG, CLUTB,
};

enum { RGB332 = 2, RGB444_A, RGB444_B, RGB565, RGB666, RGB888 };
enum { RED, GREEN, BLUE };

static const u8 tls8103_channel_bits[] = { 5, 6, 5 };

/* VDD_EN is low: the internal regulator, which sleep stops, is not in use. */
#define EXTERNAL_VDD	BIT(0)
static const char * const tls8103_straps[] = { "external-vdd", NULL };

/* What a software reset sets back. Parameters are kept as they were sent. */
struct tls8103_registers {
	u8 columns[2], rows[2], partial_area[2], scroll_area[3], scroll_start;
	u8 te_mode, duty, first_com, divider, n_line, scan;
	u8 ev, vop[2], trim, bias, booster, efficiency;
	u8 frame[4], ranges[3], hysteresis, slopes[8];
	bool awake, on, partial, scrolling, inverted, all_off, all_on, idle, te, rmw;
	bool regulator_off;
};

struct tls8103 {
	struct tls8103_registers reg;
	u8 madctr, colmod, lut[3][16], palette[3][64];
	bool madctr_unknown, lut_loaded;
	u64 earliest_sleep_in, earliest_sleep_out;

	u8 op;			/* the last command */
	unsigned int count;	/* bytes written or read since */
	bool refused;		/* it was a breach, so its data is not another */
	u16 x, y;
	u32 shift;		/* the bytes of the pixel under way */

	u16 ram[SIDE][SIDE];
};

/* Where a command's parameters go, the bits that count, and their range */
struct tls8103_parameters {
	u16 offset;
	u8 count, mask, min, max;
};

#define PARAMETERS(field, n, bits, low, high) \
	{ offsetof(struct tls8103, field), n, bits, low, high }
#define ANY_VALUE(field, n, bits)	PARAMETERS(field, n, bits, 0, 0xff)

static const struct tls8103_parameters tls8103_parameters[256] = {
	[WRCNTR]	= PARAMETERS(reg.ev, 1, 0xff, 0, 127),
	[CASET]		= PARAMETERS(reg.columns, 2, 0xff, 0, SIDE - 1),
	[RASET]		= PARAMETERS(reg.rows, 2, 0xff, 0, SIDE - 1),
	[RGBSET]	= ANY_VALUE(lut, 48, 0x3f),
	[PTLAR]		= PARAMETERS(reg.partial_area, 2, 0xff, 0, SIDE - 1),
	[SCRLAR]	= PARAMETERS(reg.scroll_area, 3, 0xff, 0, SIDE),
	[TEON]		= ANY_VALUE(reg.te_mode, 1, 0x01),
	[MADCTR]	= ANY_VALUE(madctr, 1, MY | MX | MV | BGR),
	[VSCSAD]	= PARAMETERS(reg.scroll_start, 1, 0xff, 0, SIDE - 1),
	[COLMOD]	= PARAMETERS(colmod, 1, 0x07, RGB332, RGB888),
	[DUTYSET]	= PARAMETERS(reg.duty, 1, 0xff, 4, SIDE - 1),
	[FIRSTCOM]	= PARAMETERS(reg.first_com, 1, 0xff, 0, SIDE - 1),
	[OSCDIV]	= ANY_VALUE(reg.divider, 1, 0x03),
	[NLINVSET]	= ANY_VALUE(reg.n_line, 1, 0xff),
	[COMSCANDIR]	= ANY_VALUE(reg.scan, 1, 0xfb),
	[VOPSET]	= ANY_VALUE(reg.vop, 2, 0xff),
	[BIASSEL]	= ANY_VALUE(reg.bias, 1, 0x07),
	[BSTBMPXSEL]	= ANY_VALUE(reg.booster, 1, 0x07),
	[BSTEFFSEL]	= ANY_VALUE(reg.efficiency, 1, 0x03),
	[VOPOFFSET]	= ANY_VALUE(reg.trim, 1, 0xff),
	/* The table has the code in D4..D1; inferred: the description's D3..D0. */
	[FRMSEL]	= PARAMETERS(reg.frame, 4, 0x1f, 0, 15),
	[TMPRNG]	= ANY_VALUE(reg.ranges, 3, 0x7f),
	/* Given both 3 and 4 bits, so only 3 can be relied on. */
	[TMPHYS]	= PARAMETERS(reg.hysteresis, 1, 0x0f, 0, 7),
	[TEMPSEL]	= ANY_VALUE(reg.slopes, 8, 0xff),
	[CLUTR]		= ANY_VALUE(palette[RED], 32, 0x7f),
	[CLUTG]		= ANY_VALUE(palette[GREEN], 64, 0x7f),
	[CLUTB]		= ANY_VALUE(palette[BLUE], 32, 0x7f),
};

/* Drive voltage, frame rate and outputs */

static unsigned int tls8103_vop(const struct tls8103_registers *reg)
{
	return (reg->vop[1] & 1) << 8 | reg->vop[0];
}

/* Inferred: the offset register counts from its reset value. */
static int tls8103_v0_uv(const struct tls8103_registers *reg)
{
	int vop = min_t(int, tls8103_vop(reg), MAX_VOP);

	return 3600000 + (vop + reg->ev - 0x3f + reg->trim - NO_TRIM) * 40000;
}

/* The fall of V0 per degree, in each band of 8 degrees from -40 up */
static int tls8103_slope_uv(const struct tls8103_registers *reg, unsigned int band)
{
	return (reg->slopes[band / 2] >> band % 2 * 4 & 0x0f) * 5000;
}

/* V0 is highest at -30 degrees, the lowest operating temperature. */
static int tls8103_cold_v0_uv(const struct tls8103_registers *reg)
{
	int uv = tls8103_v0_uv(reg);
	int celsius;

	for (celsius = -30; celsius < 24; celsius++)
		uv += tls8103_slope_uv(reg, (celsius + 40) / 8);

	return uv;
}

static u32 tls8103_frame_mhz(const struct tls8103_registers *reg)
{
	unsigned int range = 0, code;

	while (range < ARRAY_SIZE(reg->ranges) && reg->ranges[range] <= 24 + 40)
		range++;

	/* Idle mode has codes of its own, which reset to 0 and have no command. */
	code = reg->idle ? 0 : reg->frame[range];

	/* Inferred: the clock divider slows the frame in proportion. */
	return (50 + 5 * code) * 1000 >> reg->divider;
}

static bool tls8103_booster_on(const struct tls8103_registers *reg)
{
	return reg->awake && reg->booster;
}

static bool tls8103_displaying(const struct tls8103_registers *reg)
{
	return tls8103_booster_on(reg) && reg->on;
}

/* Settings that span commands are judged only while they are in use. */
static const char *tls8103_conflict(const struct sim_chip *chip)
{
	const struct tls8103 *tls = chip->state;
	const struct tls8103_registers *reg = &tls->reg;
	const u8 *area = reg->scroll_area, *range = reg->ranges;
	int gap = reg->hysteresis + 1;

	if (tls8103_booster_on(reg) && tls8103_v0_uv(reg) > MAX_V0_UV)
		return "V0 is over the limit";
	if (tls8103_booster_on(reg) && tls8103_cold_v0_uv(reg) > MAX_V0_UV)
		return "V0 is over the limit when cold";
	if (!tls8103_displaying(reg))
		return NULL;
	if (reg->scrolling && area[0] + area[1] + area[2] != SIDE)
		return "scroll areas do not add up to 132";
	if (reg->scrolling && (reg->scroll_start < area[0] ||
			       reg->scroll_start >= area[0] + area[1]))
		return "scroll start is in a fixed area";
	if (reg->first_com + reg->duty >= SIDE + chip->glass.first_com)
		return "the glass relies on a scan that wraps past COM131";
	/* The reset values, all 0, would break this rule too. */
	if (memchr_inv(range, 0, sizeof(reg->ranges)) &&
	    (range[0] + gap > range[1] || range[1] + gap > range[2]))
		return "temperature ranges overlap";

	return NULL;
}

static void tls8103_update_outputs(struct sim_chip *chip)
{
	struct tls8103 *tls = chip->state;
	const struct tls8103_registers *reg = &tls->reg;
	u32 frame_ns = div_u64(1000ULL * NSEC_PER_SEC, tls8103_frame_mhz(reg));
	u32 period_ns = 0;

	sim_set_conflict(chip, tls8103_conflict(chip));

	/* High for a quarter of a frame, in every frame or in every fourth. */
	if (reg->awake && reg->te)
		period_ns = reg->te_mode ? frame_ns : 4 * frame_ns;
	sim_set_te(chip, period_ns, frame_ns / 4);

	sim_set_display(chip, tls8103_displaying(reg));
}

/* Resets and sleep */

static int tls8103_default_palette(unsigned int channel, unsigned int level)
{
	unsigned int bits = tls8103_channel_bits[channel];

	if (level == BIT(bits) - 1)
		return 127;

	return level ? (2 * level + 1) << (6 - bits) : 0;
}

static void tls8103_reset_palette(struct tls8103 *tls)
{
	unsigned int channel, level;

	for (channel = RED; channel <= BLUE; channel++)
		for (level = 0; level < BIT(tls8103_channel_bits[channel]); level++)
			tls->palette[channel][level] = tls8103_default_palette(channel, level);
}

static void tls8103_reset_registers(struct tls8103 *tls)
{
	tls->reg = (struct tls8103_registers){
		.columns = { 0, SIDE - 1 },
		.rows = { 0, SIDE - 1 },
		.partial_area = { 0, SIDE - 1 },
		.scroll_area = { 0, SIDE, 0 },
		.duty = SIDE - 1,
		.n_line = 0x80,
		.ev = 0x3f,
		.vop = { 0xeb, 0 },
		.trim = NO_TRIM,
		.bias = 6,
		.booster = 6,
		.efficiency = 1,
	};
}

/* The gaps between sleep commands stand: no reset is said to end them. */
static void tls8103_reset(struct sim_chip *chip)
{
	struct tls8103 *tls = chip->state;

	tls8103_reset_registers(tls);
	/* Cleared by its own description, kept by the table of reset values */
	tls->madctr_unknown |= tls->madctr != 0;
	tls->madctr = 0;
	tls->colmod = RGB565;
	tls->lut_loaded = false;
	sim_garbage(chip, tls->lut, sizeof(tls->lut));
	tls8103_reset_palette(tls);

	tls->op = NOP;
	tls->refused = false;
}

static void tls8103_soft_reset(struct sim_chip *chip)
{
	struct tls8103 *tls = chip->state;

	if (tls->reg.awake)
		tls->earliest_sleep_out = chip->now + SLEEP_GAP_NS;
	tls8103_reset_registers(tls);
	sim_count_soft_reset(chip);
	sim_busy(chip, SETTLE_NS, "software reset");
}

static void tls8103_set_awake(struct sim_chip *chip, bool awake)
{
	struct tls8103 *tls = chip->state;
	const char *name = awake ? "sleep out" : "sleep in";
	u64 earliest = awake ? tls->earliest_sleep_out : tls->earliest_sleep_in;

	sim_busy(chip, SETTLE_NS, name);
	if (awake == tls->reg.awake)
		return;

	if (chip->now < earliest)
		sim_breach(chip, "%s comes %llu ns too early", name, earliest - chip->now);

	if (awake)
		tls->earliest_sleep_in = chip->now + SLEEP_GAP_NS;
	else
		tls->earliest_sleep_out = chip->now + SLEEP_GAP_NS;
	tls->reg.awake = awake;
	tls->reg.regulator_off = !awake && !(chip->straps & EXTERNAL_VDD);
}

/* RAM */

static void tls8103_refuse(struct sim_chip *chip, const char *why)
{
	struct tls8103 *tls = chip->state;

	if (!tls->refused)
		sim_breach(chip, "%s (opcode %#04x)", why, tls->op);
	tls->refused = true;
}

static void tls8103_open_window(struct sim_chip *chip)
{
	struct tls8103 *tls = chip->state;
	const struct tls8103_registers *reg = &tls->reg;

	tls->x = reg->columns[0];
	tls->y = reg->rows[0];

	if (reg->regulator_off)
		tls8103_refuse(chip, "RAM access after sleep in");
	else if (reg->rmw)
		tls8103_refuse(chip, "RAM access in read-modify mode, which is not described");
	else if (tls->madctr_unknown)
		tls8103_refuse(chip, "RAM access relies on MADCTR after a hardware reset");
	else if (tls->x > reg->columns[1] || tls->y > reg->rows[1])
		tls8103_refuse(chip, "window starts after its end");
}

/* Gives the cell that the counters point at, and steps them. */
static u16 *tls8103_next_cell(struct tls8103 *tls)
{
	const struct tls8103_registers *reg = &tls->reg;
	struct sim_range columns = { reg->columns[0], reg->columns[1] };
	struct sim_range rows = { reg->rows[0], reg->rows[1] };
	unsigned int column = tls->x, row = tls->y;
	u8 mirror = tls->madctr ^ reg->scan;

	/* Inferred from the ST7637: MV swaps the counters, then MX and MY apply. */
	if (tls->madctr & MV)
		swap(column, row);
	if (mirror & MX)
		column = SIDE - 1 - column;
	if (mirror & MY)
		row = SIDE - 1 - row;

	sim_advance(&tls->x, columns, &tls->y, rows, false);

	return &tls->ram[row][column];
}

static void tls8103_store(struct sim_chip *chip, u8 red, u8 green, u8 blue)
{
	u16 *cell = tls8103_next_cell(chip->state);

	*cell = (red & 0x1f) << 11 | (green & 0x3f) << 5 | (blue & 0x1f);
	sim_mark_written(chip, cell);
}

/* Inferred from the ST7628: the table applies as RAM is written. */
static void tls8103_store_444(struct sim_chip *chip, u32 rgb)
{
	const struct tls8103 *tls = chip->state;

	tls8103_store(chip, tls->lut[RED][rgb >> 8 & 15], tls->lut[GREEN][rgb >> 4 & 15],
		      tls->lut[BLUE][rgb & 15]);
}

/* The order of the bits in each format is inferred from related chips. */
static void tls8103_write_ram(struct sim_chip *chip, u8 byte)
{
	static const u8 bytes[] = {
		[RGB332] = 1, [RGB444_A] = 3, [RGB444_B] = 2,
		[RGB565] = 2, [RGB666] = 3, [RGB888] = 3,
	};
	struct tls8103 *tls = chip->state;
	u32 v = tls->shift << 8 | byte;

	if (tls->colmod < RGB565 && !tls->lut_loaded) {
		tls8103_refuse(chip, "pixels through an unloaded colour table");
		return;
	}

	tls->shift = v;
	if (++tls->count % bytes[tls->colmod])
		return;

	switch (tls->colmod) {
	case RGB332:
		tls8103_store_444(chip, (v >> 5 & 7) << 8 | (v >> 2 & 7) << 4 | (v & 3));
		break;
	case RGB444_A:
		tls8103_store_444(chip, v >> 12);
		fallthrough;
	case RGB444_B:
		tls8103_store_444(chip, v);
		break;
	case RGB565:
		tls8103_store(chip, v >> 11, v >> 5, v);
		break;
	default:
		tls8103_store(chip, v >> 19, v >> 10, v >> 3);
	}

	sim_ram_written(chip, bytes[tls->colmod], true);
}

/* Reads */

/* Fills @reply, and returns its length: 0 if the last command has none. */
static unsigned int tls8103_reply(const struct tls8103 *tls, u8 reply[4])
{
	static const u8 id[] = { 0x55, 0x80, 0x00 };
	const struct tls8103_registers *reg = &tls->reg;
	u8 image = reg->scrolling << 7 | reg->inverted << 5 | reg->all_on << 4 | reg->all_off << 3;
	u8 booster = tls8103_booster_on(reg) << 7;

	switch (tls->op) {
	case RDDID:
		memcpy(reply, id, sizeof(id));
		return sizeof(id);
	case RDID1 ... RDID3:
		reply[0] = id[tls->op - RDID1];
		return 1;
	case RDDST:
		/* Inferred from the defaults: ST17 and ST16 read as in RDDPM. */
		reply[0] = booster | tls->madctr >> 1;
		reply[1] = tls->colmod << 4 | reg->idle << 3 | reg->partial << 2 |
			   reg->awake << 1 | (reg->partial ? 0 : 1);
		reply[2] = image | reg->on << 2 | reg->te << 1;
		reply[3] = reg->te_mode << 5;
		return 4;
	case RDDPM:
		reply[0] = booster | reg->idle << 6 | (reg->partial ? BIT(5) : BIT(3)) |
			   reg->awake << 4 | reg->on << 2;
		return 1;
	case RDDMADCTR:
		reply[0] = tls->madctr;
		return 1;
	case RDDCOLMOD:
		reply[0] = tls->colmod;
		return 1;
	case RDDIM:
		reply[0] = image;
		return 1;
	case RDDSM:
		reply[0] = reg->te << 7 | reg->te_mode << 6;
		return 1;
	default:
		return 0;
	}
}

static u16 tls8103_read(struct sim_chip *chip, bool dc)
{
	struct tls8103 *tls = chip->state;
	u8 reply[4];
	unsigned int length = tls8103_reply(tls, reply);

	if (!dc)
		tls8103_refuse(chip, "read with D/C low");
	else if (tls->op != RAMRD && (!length || tls->count > length))
		tls8103_refuse(chip, "read with nothing to reply");

	/* The first read is a dummy. */
	if (tls->refused || !tls->count++)
		return 0xff;

	if (tls->op != RAMRD)
		return reply[tls->count - 2];

	/* Inferred: the high byte comes first, as in writing. */
	if (tls->count % 2)
		return tls->shift & 0xff;
	tls->shift = *tls8103_next_cell(tls);

	return tls->shift >> 8;
}

/* Commands */

static bool tls8103_palette_valid(const struct tls8103 *tls, unsigned int channel)
{
	unsigned int i, last = BIT(tls8103_channel_bits[channel]) - 1;
	const u8 *palette = tls->palette[channel];

	for (i = 0; i < last; i++)
		if (palette[i + 1] - palette[i] >= (channel == GREEN ? 8 : 16))
			return false;

	return palette[0] == 0 && palette[last] == 127;
}

/* Acts on a command whose last parameter, @p[count - 1], has come. */
static void tls8103_finish(struct sim_chip *chip, const u8 *p)
{
	struct tls8103 *tls = chip->state;
	struct tls8103_registers *reg = &tls->reg;

	switch (tls->op) {
	case CASET:
	case RASET:
	case PTLAR:
		if (p[0] > p[1])
			tls8103_refuse(chip, "area starts after its end");
		break;
	case RGBSET:
		tls->lut_loaded = true;
		break;
	case TEON:
		reg->te = true;
		break;
	case MADCTR:
		tls->madctr_unknown = false;
		break;
	case VSCSAD:
		reg->scrolling = true;
		break;
	case COMSCANDIR:
		if (reg->scan & SML || (reg->scan & CSD) == CSD)
			tls8103_refuse(chip, "scan direction is not described");
		break;
	case VOPSET:
		if (tls8103_vop(reg) > MAX_VOP)
			tls8103_refuse(chip, "Vop is out of range");
		break;
	case CLUTR ... CLUTB:
		if (!tls8103_palette_valid(tls, tls->op - CLUTR))
			tls8103_refuse(chip, "gamma palette breaks its rules");
		break;
	}
}

/* Nothing says that a byte waits for the rest, so each takes effect at once. */
static void tls8103_parameter(struct sim_chip *chip, u8 byte)
{
	struct tls8103 *tls = chip->state;
	const struct tls8103_parameters *spec = &tls8103_parameters[tls->op];
	u8 *p = (u8 *)tls + spec->offset;

	if (tls->count >= spec->count) {
		tls8103_refuse(chip, "too many parameters");
		return;
	}

	byte &= spec->mask;
	if (byte < spec->min || byte > spec->max) {
		sim_breach(chip, "parameter %#04x is out of range (opcode %#04x)", byte, tls->op);
		tls->refused = true;
		return;
	}

	p[tls->count++] = byte;
	if (tls->count == spec->count)
		tls8103_finish(chip, p);
	/* Half of a new Vop is already a voltage. */
	if (tls->count == spec->count || tls->op == VOPSET)
		tls8103_update_outputs(chip);
}

static void tls8103_command(struct sim_chip *chip, u8 op)
{
	struct tls8103 *tls = chip->state;
	struct tls8103_registers *reg = &tls->reg;

	/* NOP alone may cut a list of parameters short. */
	if (op != NOP && tls->count < tls8103_parameters[tls->op].count)
		tls8103_refuse(chip, "too few parameters");

	tls->op = op;
	tls->count = 0;
	tls->refused = false;

	switch (op) {
	case NOP:
		return;
	case SWRESET:
		tls8103_soft_reset(chip);
		break;
	case SLPIN ... SLPOUT:
		tls8103_set_awake(chip, op == SLPOUT);
		break;
	case PTLON ... NORON:
		reg->partial = op == PTLON;
		reg->scrolling = false;
		/* Inferred: these end the test modes, which have no other way out. */
		reg->all_off = false;
		reg->all_on = false;
		break;
	case INVOFF ... INVON:
		reg->inverted = op == INVON;
		break;
	case APOFF ... APON:
		tls8103_refuse(chip, "command is for factory tests");
		reg->all_off = op == APOFF;
		reg->all_on = op == APON;
		break;
	case DISPOFF ... DISPON:
		reg->on = op == DISPON;
		break;
	case TEOFF:
		reg->te = false;
		break;
	case IDMOFF ... IDMON:
		reg->idle = op == IDMON;
		break;
	case RMWIN ... RMWOUT:
		reg->rmw = op == RMWIN;
		break;
	case VOPOFSETINC ... VOPOFSETDEC:
		reg->trim += op == VOPOFSETINC ? 1 : -1;
		break;
	case RAMWR:
		tls8103_open_window(chip);
		return;
	case RAMRD:
		tls8103_open_window(chip);
		fallthrough;
	case RDDID:
	case RDDST ... RDDSM:
	case RDID1 ... RDID3:
		/* Two figures show serial reads, but the text denies them. */
		if (chip->bus == SIM_BUS_SPI4 || chip->bus == SIM_BUS_SPI9)
			tls8103_refuse(chip, "read command on a serial bus");
		return;
	case MTPERS:
	case MTPPROG ... MTPPROGS:
	case MTPPROGA:
		sim_programming(chip, op);
		tls->refused = true;
		return;
	default:
		if (!tls8103_parameters[op].count)
			tls8103_refuse(chip, "unknown opcode");
		return;
	}

	tls8103_update_outputs(chip);
}

static void tls8103_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct tls8103 *tls = chip->state;

	if (!dc)
		tls8103_command(chip, word);
	else if (!tls->refused && tls->op == RAMWR)
		tls8103_write_ram(chip, word);
	else if (!tls->refused)
		tls8103_parameter(chip, word);
}

/* The glass */

/* The RAM row that a COM output shows, or -1 if the output is not scanned */
static int tls8103_row(const struct tls8103_registers *reg, unsigned int com)
{
	unsigned int top = reg->scroll_area[0], height = reg->scroll_area[1];
	unsigned int csd = FIELD_GET(CSD, reg->scan), line;

	if (csd == 1 && com >= 66)
		com = 131 + 66 - com;
	else if (csd == 2 && com < 66)
		com = 65 - com;

	line = (com + SIDE - reg->first_com) % SIDE;
	if (line > reg->duty)
		return -1;
	if (reg->partial && (line < reg->partial_area[0] || line > reg->partial_area[1]))
		return -1;
	if (reg->scrolling && line >= top && line < top + height && reg->scroll_start >= top)
		return (top + (line - top + reg->scroll_start - top) % height) % SIDE;

	return line;
}

/* Inferred: the default palette gives even steps on the glass. */
static u32 tls8103_shade(const struct tls8103 *tls, unsigned int channel, unsigned int level)
{
	unsigned int bits = tls8103_channel_bits[channel];
	int shade;

	level &= BIT(bits) - 1;
	if (tls->reg.idle)
		return sim_level(level >> (bits - 1), 1);

	shade = sim_level(level, bits);
	shade += 2 * (tls->palette[channel][level] - tls8103_default_palette(channel, level));

	return clamp(shade, 0, 255);
}

static u32 tls8103_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct tls8103 *tls = chip->state;
	const struct tls8103_registers *reg = &tls->reg;
	int row = tls8103_row(reg, com);
	u32 red, green, blue;
	u16 rgb;

	if (row < 0 || reg->all_on)
		return SIM_WHITE;
	if (reg->all_off)
		return SIM_BLACK;

	/* Inferred from the ST7637: all ones is white. */
	rgb = tls->ram[row][seg];
	if (reg->inverted != !!(reg->scan & SINV))
		rgb = ~rgb;

	red = tls8103_shade(tls, RED, rgb >> 11);
	green = tls8103_shade(tls, GREEN, rgb >> 5);
	blue = tls8103_shade(tls, BLUE, rgb);
	/* Inferred: BGR acts between RAM and the outputs. */
	if ((tls->madctr ^ reg->scan) & BGR)
		swap(red, blue);

	return sim_rgb(red, green, blue) | sim_unwritten(chip, &tls->ram[row][seg]);
}

/* Inferred: partial mode blanks rows, and still scans them. */
static struct sim_drive tls8103_drive(const struct sim_chip *chip)
{
	const struct tls8103 *tls = chip->state;

	return (struct sim_drive){
		.uv = max(tls8103_v0_uv(&tls->reg), 0),
		.bias = 12 - tls->reg.bias,
		.rows = tls->reg.duty + 1,
		.threshold_uv = 1595000,
	};
}

static void tls8103_show(const struct sim_chip *chip, struct seq_file *m)
{
	static const u8 depth[] = { [RGB332] = 8, 12, 12, 16, 18, 24 };
	static const char * const palettes[] = { "palette_red", "palette_green", "palette_blue" };
	const struct tls8103 *tls = chip->state;
	const struct tls8103_registers *reg = &tls->reg;
	unsigned int i, n_line = reg->n_line & 0x7f;

	seq_printf(m, "asleep: %d\n", !reg->awake);
	seq_printf(m, "booster_on: %d\n", tls8103_booster_on(reg));
	seq_printf(m, "contrast: %u\n", reg->ev);
	seq_printf(m, "cold_drive_uv: %d\n", tls8103_cold_v0_uv(reg));
	seq_printf(m, "booster: %u\n", reg->booster + 1);
	seq_printf(m, "booster_efficiency: %u\n", reg->efficiency + 1);
	seq_printf(m, "frame_mhz: %u\n", tls8103_frame_mhz(reg));
	seq_printf(m, "inversion_lines: %u\n", n_line ? n_line + 1 : 0);
	seq_printf(m, "duty: %u\n", reg->duty + 1);
	seq_printf(m, "first_com: %u\n", reg->first_com);
	seq_printf(m, "bits_per_pixel: %u\n", depth[tls->colmod]);
	seq_printf(m, "madctr: %u\n", tls->madctr);
	seq_printf(m, "inverted: %d\n", reg->inverted);
	seq_printf(m, "idle: %d\n", reg->idle);
	seq_printf(m, "scrolling: %d\n", reg->scrolling);
	seq_printf(m, "partial: %d\n", reg->partial);
	seq_printf(m, "partial_first: %u\n", reg->partial_area[0]);
	seq_printf(m, "partial_last: %u\n", reg->partial_area[1]);
	seq_printf(m, "hysteresis_celsius: %u\n", reg->hysteresis + 1);
	for (i = 0; i < ARRAY_SIZE(reg->ranges); i++)
		seq_printf(m, "range%u_celsius: %d\n", i, reg->ranges[i] - 40);
	for (i = 0; i < ARRAY_SIZE(reg->frame); i++)
		seq_printf(m, "range%u_hz: %u\n", i, 50 + 5 * reg->frame[i]);
	for (i = 0; i < 2 * ARRAY_SIZE(reg->slopes); i++)
		seq_printf(m, "slope%u_uv_per_kelvin: %d\n", i, -tls8103_slope_uv(reg, i));
	for (i = RED; i <= BLUE; i++)
		sim_show_list(m, palettes[i], tls->palette[i], BIT(tls8103_channel_bits[i]));
}

/* Every new value is legal and V0 only falls, so any later breach is the host's. */
static void tls8103_corrupt_registers(struct sim_chip *chip)
{
	struct tls8103 *tls = chip->state;
	struct tls8103_registers *reg = &tls->reg;
	unsigned int i;

	reg->ev /= 2;
	reg->vop[0] -= reg->vop[0] / 16;
	memset(reg->slopes, 0, sizeof(reg->slopes));
	reg->bias ^= 1;
	reg->booster = reg->booster == 7 ? 6 : 7;
	reg->n_line ^= 1;
	for (i = 0; i < ARRAY_SIZE(reg->frame); i++)
		reg->frame[i] ^= 1;
	reg->inverted = !reg->inverted;
	reg->idle = !reg->idle;
	reg->partial = !reg->partial;
	reg->columns[0] = reg->columns[1];
	reg->rows[0] = reg->rows[1];
	tls->madctr ^= MX | BGR;
	tls->colmod = tls->colmod == RGB565 ? RGB666 : RGB565;
	sim_garbage(chip, tls->lut, sizeof(tls->lut));
	/* A host need not send these, so only what it has sent is lost. */
	reg->first_com = 0;
	tls8103_reset_palette(tls);
	tls8103_update_outputs(chip);
}

static const struct sim_timing tls8103_serial = {
	.write = { .cycle = 70, .active = 30, .idle = 30 },
	.data_setup = 15,
	.data_hold = 15,
	.addr_setup = 10,
	.addr_hold = 10,
	.cs_setup = 60,
	.cs_hold = 60,
};

/* No access time is given; inferred: data is valid by the end of the strobe. */
static const struct sim_timing tls8103_parallel = {
	.write = { .cycle = 140, .active = 40, .idle = 40 },
	.read = { .cycle = 160, .active = 40, .idle = 40 },
	.access = 40,
	.data_setup = 15,
	.data_hold = 15,
	.addr_setup = 10,
	.addr_hold = 10,
};

SIM_MODEL(tls8103) = {
	.name = "tls8103",
	SIM_STATE(struct tls8103),
	.segs = SIDE,
	.coms = SIDE,
	.keeps_ram = true,
	.timing = {
		[SIM_BUS_SPI4] = &tls8103_serial,
		[SIM_BUS_SPI9] = &tls8103_serial,
		[SIM_BUS_8080] = &tls8103_parallel,
		[SIM_BUS_6800] = &tls8103_parallel,
	},
	.straps = tls8103_straps,
	.reset_pulse_ns = 10 * NSEC_PER_USEC,
	.reset_wait_ns = SETTLE_NS,
	.reset = tls8103_reset,
	.write = tls8103_write,
	.read = tls8103_read,
	.pixel = tls8103_pixel,
	.drive = tls8103_drive,
	.show = tls8103_show,
	.corrupt_registers = tls8103_corrupt_registers,
};
