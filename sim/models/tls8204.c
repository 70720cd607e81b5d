// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Teralane TLS8204, a 102x67 monochrome STN controller with an
 * icon row, from its datasheet V1.2.
 */

#include <linux/bitrev.h>
#include <linux/minmax.h>

#include "../model.h"

#define COLUMNS		102
#define LINES		67
#define PAGES		10
#define ICON_PAGE	9

#define MAX_VLCD_UV	9500000
/* In the low range. One sentence has it as 23, but only 23h fits the 220 steps. */
#define MIN_EV		0x23U

enum { PRH_LOW, TMX_HIGH, TMY_HIGH, CP_HIGH, BR_HIGH };

static const char * const tls8204_straps[] = {
	[PRH_LOW] = "prh-low",
	[TMX_HIGH] = "tmx-high",
	[TMY_HIGH] = "tmy-high",
	[CP_HIGH] = "cp-high",
	[BR_HIGH] = "br-high",
	NULL
};

struct tls8204_address {
	u8 x;
	u8 y;
	bool wrapped;	/* X ran off the page, so Y may have moved */
};

/* Named as in the command table. All that /RES clears is here. */
struct tls8204_registers {
	struct tls8204_address at, rmw_start;
	bool rmw, otp_mode, otp_data_next, ro;
	bool mx, my, pd, d, e, msb_on_top, prs, ps, ws;
	u8 h, bs, ev, dp, fr, nl, be, pc;
	u8 start_line, s6;
	bool s6_sent, booster_sent;
	bool h_unknown;
	u8 read_latch;
	bool read_latch_wrapped;
	bool vlcd_reported;
};

struct tls8204 {
	struct tls8204_registers reg;
	u8 ram[PAGES][COLUMNS];		/* bit 0 is on top */
};

static struct tls8204_registers *tls8204_registers(const struct sim_chip *chip)
{
	return &((struct tls8204 *)chip->state)->reg;
}

static bool tls8204_strap(const struct sim_chip *chip, unsigned int strap)
{
	return chip->straps & BIT(strap);
}

static bool tls8204_mx(const struct sim_chip *chip)
{
	return tls8204_registers(chip)->mx || tls8204_strap(chip, TMX_HIGH);
}

static bool tls8204_my(const struct sim_chip *chip)
{
	return tls8204_registers(chip)->my || tls8204_strap(chip, TMY_HIGH);
}

static bool tls8204_high_range(const struct sim_chip *chip)
{
	return tls8204_registers(chip)->prs || tls8204_strap(chip, PRH_LOW);
}

static u32 tls8204_vlcd_uv(const struct sim_chip *chip)
{
	u32 ev = tls8204_registers(chip)->ev;

	if (tls8204_high_range(chip))
		return 6750000 + ev * 30000;

	/* An EV of 0 stops the booster, and any other below MIN_EV acts as that. */
	return 2940000 + (ev ? max(ev, MIN_EV) : 0) * 30000;
}

static bool tls8204_booster_on(const struct tls8204_registers *reg)
{
	return !reg->pd && (reg->prs || reg->ev);
}

static unsigned int tls8204_partial_lines(const struct tls8204_registers *reg)
{
	return reg->ws ? 32 : 16;
}

static void tls8204_update_outputs(struct sim_chip *chip)
{
	struct tls8204_registers *reg = tls8204_registers(chip);
	bool on = tls8204_booster_on(reg) && (reg->d || reg->e);
	bool over = tls8204_booster_on(reg) && tls8204_vlcd_uv(chip) > MAX_VLCD_UV;

	if (over && !reg->vlcd_reported)
		sim_breach(chip, "VLCD of %u uV is over the limit", tls8204_vlcd_uv(chip));
	reg->vlcd_reported = over;

	sim_set_display(chip, on);
}

/* The command groups return false for an opcode that they do not have. */
static bool tls8204_group_0(struct sim_chip *chip, u8 op)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	switch (op) {
	case 0x04 ... 0x05:
		reg->prs = op & 1;
		return true;
	case 0x06:
		if (reg->rmw)
			reg->at = reg->rmw_start;
		reg->rmw = false;
		return true;
	case 0x07:
		reg->rmw = true;
		reg->rmw_start = reg->at;
		return true;
	case 0x08 ... 0x09:
	case 0x0c ... 0x0d:
		reg->d = op & 4;
		reg->e = op & 1;
		return true;
	case 0x40 ... 0x4f:
		if (sim_in_range(chip, "page", op & 0x0f, PAGES)) {
			reg->at.y = op & 0x0f;
			reg->at.wrapped = false;
			reg->read_latch_wrapped = false;
		}
		return true;
	case 0x80 ... 0xff:
		if (sim_in_range(chip, "column", op & 0x7f, COLUMNS))
			reg->at.x = op & 0x7f;
		return true;
	default:
		return false;
	}
}

static bool tls8204_group_1(struct sim_chip *chip, u8 op)
{
	struct tls8204_registers *reg = tls8204_registers(chip);
	u8 line = reg->s6 << 6 | (op & 0x3f);

	switch (op) {
	case 0x04 ... 0x05:
		/* Inferred: S6 takes effect together with the low bits. */
		reg->s6 = op & 1;
		reg->s6_sent = true;
		return true;
	case 0x08 ... 0x0f:
		reg->msb_on_top = op & 4;
		return true;
	case 0x10 ... 0x17:
		reg->bs = op & 7;
		return true;
	case 0x40 ... 0x7f:
		if (!reg->s6_sent)
			sim_breach(chip, "start line without S6 before it");
		if (sim_in_range(chip, "start line", line, LINES))
			reg->start_line = line;
		reg->s6_sent = false;
		return true;
	case 0x80 ... 0xff:
		reg->ev = op & 0x7f;
		return true;
	default:
		return false;
	}
}

static bool tls8204_group_2(struct sim_chip *chip, u8 op)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	switch (op) {
	case 0x04 ... 0x05:
		reg->ps = op & 1;
		break;
	case 0x08 ... 0x09:
		reg->ws = op & 1;
		break;
	case 0x10 ... 0x17:
		reg->dp = op & 7;
		break;
	default:
		return false;
	}

	if (reg->ps && reg->dp * 8 + tls8204_partial_lines(reg) > LINES)
		sim_breach(chip, "partial screen runs past COM66");

	return true;
}

/* Only what the datasheet lists is reset; inferred: the rest is kept. */
static void tls8204_soft_reset(struct sim_chip *chip)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	reg->at = (struct tls8204_address){};
	reg->start_line = 0;
	reg->s6 = 0;
	reg->my = false;
	reg->h_unknown = true;
	sim_count_soft_reset(chip);
	/* Inferred: it takes as long as /RES does. */
	sim_busy(chip, 3 * NSEC_PER_USEC, "software reset");
}

static bool tls8204_group_3(struct sim_chip *chip, u8 op)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	switch (op) {
	case 0x08 ... 0x0f:
		reg->fr = op & 7;
		return true;
	case 0x40 ... 0x5f:
		reg->nl = op & 0x1f;
		return true;
	case 0x88 ... 0x89:
		reg->ro = op & 1;
		return true;
	case 0x90 ... 0x9f:
		reg->be = op >> 2 & 3;
		reg->pc = op & 3;
		reg->booster_sent = true;
		return true;
	default:
		return false;
	}
}

static bool tls8204_is_otp(struct tls8204_registers *reg, u8 op)
{
	if (reg->otp_data_next) {
		reg->otp_data_next = false;
		return true;
	}
	if (op == 0x02) {
		reg->otp_mode = true;
		return true;
	}
	if (!reg->otp_mode)
		return false;

	reg->otp_data_next = op == 0x01;

	return op == 0x01 || (op >= 0xc4 && op <= 0xcb);
}

static void tls8204_command(struct sim_chip *chip, u8 op)
{
	static bool (* const groups[])(struct sim_chip *chip, u8 op) = {
		tls8204_group_0, tls8204_group_1, tls8204_group_2, tls8204_group_3,
	};
	struct tls8204_registers *reg = tls8204_registers(chip);

	if (tls8204_is_otp(reg, op)) {
		sim_programming(chip, op);
		return;
	}

	switch (op) {
	case 0x00:
		break;
	case 0x03:
		/* Inferred: in group 3 the opcode has both of its meanings. */
		reg->otp_mode = false;
		if (reg->h == 3)
			tls8204_soft_reset(chip);
		break;
	case 0x20 ... 0x3f:
		reg->mx = op & 0x10;
		reg->my = op & 0x08;
		reg->pd = op & 0x04;
		reg->h = op & 3;
		reg->h_unknown = false;
		break;
	default:
		if (reg->h_unknown)
			sim_breach(chip, "opcode %#04x relies on H after a software reset", op);
		else if (!groups[reg->h](chip, op))
			sim_breach(chip, "unknown opcode %#04x with H=%u", op, reg->h);
	}

	tls8204_update_outputs(chip);
}

/* RAM must be rewritten after MX changes, so inferred: MX acts on the address. */
static unsigned int tls8204_column(const struct sim_chip *chip)
{
	unsigned int x = tls8204_registers(chip)->at.x;

	return tls8204_mx(chip) ? COLUMNS - 1 - x : x;
}

static u8 tls8204_bit_order(const struct tls8204_registers *reg, u8 byte)
{
	return reg->msb_on_top ? bitrev8(byte) : byte;
}

static void tls8204_advance(struct tls8204_address *at)
{
	at->x = (at->x + 1) % COLUMNS;
	at->wrapped = !at->x;
}

static void tls8204_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct tls8204 *tls = chip->state;
	struct tls8204_registers *reg = &tls->reg;

	if (!dc) {
		tls8204_command(chip, word);
		return;
	}

	if (reg->at.wrapped)
		sim_breach(chip, "write relies on the page after a column wrap");

	sim_store(chip, &tls->ram[reg->at.y][tls8204_column(chip)], tls8204_bit_order(reg, word));
	tls8204_advance(&reg->at);
}

static u8 tls8204_status(struct sim_chip *chip)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	if (reg->ro)
		sim_breach(chip, "status read with RO=1, which is not described");

	return reg->pd << 7 | reg->d << 4 | reg->e << 3 | tls8204_mx(chip) << 2 |
	       tls8204_my(chip) << 1 | reg->msb_on_top;
}

/* A read returns what the one before it fetched, hence the dummy read. */
static u16 tls8204_read(struct sim_chip *chip, bool dc)
{
	/* Inferred: bits that have no RAM cell float high. */
	static const u8 absent[PAGES] = { [8] = 0xf8, [ICON_PAGE] = 0xfe };
	struct tls8204 *tls = chip->state;
	struct tls8204_registers *reg = &tls->reg;
	u8 fetched = reg->read_latch;

	if (!dc)
		return tls8204_status(chip);

	if (reg->read_latch_wrapped)
		sim_breach(chip, "read relies on the page after a column wrap");

	reg->read_latch = tls8204_bit_order(reg, tls->ram[reg->at.y][tls8204_column(chip)] |
						 absent[reg->at.y]);
	reg->read_latch_wrapped = reg->at.wrapped;
	if (!reg->rmw) {
		tls8204_advance(&reg->at);
		reg->at.wrapped |= reg->read_latch_wrapped;
	}

	return fetched;
}

static u32 tls8204_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct tls8204 *tls = chip->state;
	const struct tls8204_registers *reg = &tls->reg;
	unsigned int line = ICON_PAGE * 8;

	if (com != SIM_ICON_COM) {
		if (tls8204_my(chip))
			com = LINES - 1 - com;
		if (reg->ps && com - reg->dp * 8 >= tls8204_partial_lines(reg))
			return SIM_WHITE;
		/* Inferred from modules that use start line 64: the scan wraps at 67. */
		line = (com + reg->start_line) % LINES;
	}

	return reg->d ? sim_dot(chip, &tls->ram[line / 8][seg], line, reg->e) : SIM_BLACK;
}

/* Nobody knows how modules strap /PRH, so each strap has the glass that would suit it. */
static struct sim_drive tls8204_drive(const struct sim_chip *chip)
{
	const struct tls8204_registers *reg = tls8204_registers(chip);

	return (struct sim_drive){
		.uv = tls8204_vlcd_uv(chip),
		.bias = 11 - reg->bs,
		.rows = (reg->ps ? tls8204_partial_lines(reg) : LINES) + 1,
		.threshold_uv = tls8204_strap(chip, PRH_LOW) ? 1515000 : 901000,
	};
}

static void tls8204_show(const struct sim_chip *chip, struct seq_file *m)
{
	static const u8 frame_hz[] = { 55, 65, 68, 70, 73, 76, 80, 137 };
	const struct tls8204_registers *reg = tls8204_registers(chip);

	seq_printf(m, "asleep: %d\n", reg->pd);
	seq_printf(m, "booster_on: %d\n", tls8204_booster_on(reg));
	seq_printf(m, "contrast: %u\n", reg->ev);
	seq_printf(m, "high_range: %d\n", tls8204_high_range(chip));
	seq_printf(m, "booster: %u\n", reg->pc + 2);
	seq_printf(m, "booster_efficiency: %u\n", 4 - reg->be);
	seq_printf(m, "frame_mhz: %u\n", frame_hz[reg->fr] * 1000);
	seq_printf(m, "inversion_lines: %u\n", reg->nl && !reg->ps ? reg->nl + 2 : 0);
	seq_printf(m, "duty: %u\n", tls8204_drive(chip).rows);
	seq_printf(m, "partial: %d\n", reg->ps);
	seq_printf(m, "start_line: %u\n", reg->start_line);
	seq_printf(m, "inverted: %d\n", reg->d && reg->e);
	seq_printf(m, "mirror_x: %d\n", tls8204_mx(chip));
	seq_printf(m, "mirror_y: %d\n", tls8204_my(chip));
	seq_printf(m, "msb_on_top: %d\n", reg->msb_on_top);
}

/* Every new value is legal, so that any breach that follows is the host's. */
static void tls8204_corrupt_registers(struct sim_chip *chip)
{
	struct tls8204_registers *reg = tls8204_registers(chip);

	reg->ev += reg->ev > 0x30 ? -8 : 8;
	reg->start_line = (reg->start_line + 5) % LINES;
	reg->bs ^= 1;
	reg->fr ^= 1;
	reg->nl ^= 1;
	/* A host may leave the booster to its strap, and cannot then restore it. */
	reg->pc ^= reg->booster_sent;
	reg->be ^= reg->booster_sent;
	reg->mx = !reg->mx;
	reg->my = !reg->my;
	reg->msb_on_top = !reg->msb_on_top;
	reg->e ^= reg->d;
	reg->ps = !reg->ps;
	reg->dp = 0;
}

static void tls8204_reset(struct sim_chip *chip)
{
	*tls8204_registers(chip) = (struct tls8204_registers){
		.pd = true,
		.fr = 4,
		.be = 2,
		.bs = tls8204_strap(chip, BR_HIGH) ? 2 : 4,
		.pc = tls8204_strap(chip, CP_HIGH) ? 3 : 2,
	};
}

/* Inferred from the timing figure: without A0, words have 9 bits. */
static const struct sim_timing tls8204_serial = {
	.write = { .cycle = 150, .active = 75, .idle = 75 },
	.data_setup = 20,
	.data_hold = 10,
	.addr_setup = 20,
	.addr_hold = 100,
	.cs_setup = 20,
	.cs_hold = 140,
};

static const struct sim_timing tls8204_8080 = {
	.write = { .cycle = 400, .active = 80, .idle = 80 },
	.read = { .cycle = 400, .active = 140, .idle = 80 },
	.access = 70,
	.data_setup = 80,
	.data_hold = 10,
	.addr_setup = 100,
	.addr_hold = 10,
};

static const struct sim_timing tls8204_6800 = {
	.write = { .cycle = 240, .active = 80, .idle = 80 },
	.read = { .cycle = 240, .active = 140, .idle = 80 },
	.access = 70,
	.data_setup = 80,
	.data_hold = 10,
	.addr_hold = 10,
};

SIM_MODEL(tls8204) = {
	.name = "tls8204",
	SIM_STATE(struct tls8204),
	.segs = COLUMNS,
	.coms = LINES,
	.has_icon_row = true,
	.keeps_ram = true,
	.timing = {
		[SIM_BUS_SPI4] = &tls8204_serial,
		[SIM_BUS_SPI9] = &tls8204_serial,
		[SIM_BUS_8080] = &tls8204_8080,
		[SIM_BUS_6800] = &tls8204_6800,
	},
	.straps = tls8204_straps,
	.reset_pulse_ns = 3 * NSEC_PER_USEC,
	/* The timing table has 3 us, the reference start-up 1 ms. */
	.reset_wait_ns = NSEC_PER_MSEC,
	.reset = tls8204_reset,
	.write = tls8204_write,
	.read = tls8204_read,
	.pixel = tls8204_pixel,
	.drive = tls8204_drive,
	.show = tls8204_show,
	.corrupt_registers = tls8204_corrupt_registers,
};
