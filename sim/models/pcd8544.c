// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Philips PCD8544, an 84x48 monochrome STN controller, from its
 * datasheet of 1999-04-12. The board uses the internal generator and oscillator.
 */

#include <linux/math64.h>

#include "../model.h"

#define COLUMNS		84
#define ROWS		48
#define BANKS		(ROWS / 8)

/* Espruino's driver met a clone that needs two more bytes in each row. */
#define LONG_COLUMNS	86

#define MAX_VLCD_UV	8500000
/* VLCD is nominal at 27 degrees Celsius, and highest at -25. */
#define COLD_KELVIN	52
/* From the timing table; the text allows 100 ms. */
#define RESET_WITHIN_NS	(30 * NSEC_PER_MSEC)

/* How clones differ. The late store is inferred from Adafruit's closing command. */
enum { LONG_ROWS, LATE_STORE };

static const char * const pcd8544_straps[] = {
	[LONG_ROWS] = "long-rows",
	[LATE_STORE] = "late-store",
	NULL
};

/* Named as in the instruction table */
struct pcd8544_registers {
	bool pd, v, h, d, e;
	u16 x, y;
	u8 tc, bs, vop;
	/* The data byte that waits to be stored */
	bool holding;
	u8 held;
};

struct pcd8544 {
	struct pcd8544_registers reg;
	u64 powered_at;
	bool reset_owed;
	bool vlcd_reported;
	u8 ram[BANKS][LONG_COLUMNS];	/* bit 0 is on top */
};

static struct pcd8544_registers *pcd8544_registers(const struct sim_chip *chip)
{
	return &((struct pcd8544 *)chip->state)->reg;
}

static u32 pcd8544_vlcd_uv(const struct pcd8544_registers *reg)
{
	return reg->vop ? 3060000 + reg->vop * 60000 : 0;
}

static u32 pcd8544_uv_per_kelvin(const struct pcd8544_registers *reg)
{
	static const u8 mv[] = { 1, 9, 17, 24 };

	return mv[reg->tc] * 1000;
}

static u32 pcd8544_cold_vlcd_uv(const struct pcd8544_registers *reg)
{
	return reg->vop ? pcd8544_vlcd_uv(reg) + COLD_KELVIN * pcd8544_uv_per_kelvin(reg) : 0;
}

static bool pcd8544_booster_on(const struct pcd8544_registers *reg)
{
	return !reg->pd && reg->vop;
}

/* VLCD is specified from 6 V, but less is no breach: the datasheet's example sets 4 V. */
static void pcd8544_update_outputs(struct sim_chip *chip)
{
	struct pcd8544 *pcd = chip->state;
	const struct pcd8544_registers *reg = &pcd->reg;
	bool over = pcd8544_booster_on(reg) && pcd8544_cold_vlcd_uv(reg) > MAX_VLCD_UV;

	if (over && !pcd->vlcd_reported)
		sim_breach(chip, "VLCD of %u uV when cold is over the limit",
			   pcd8544_cold_vlcd_uv(reg));
	pcd->vlcd_reported = over;

	sim_set_display(chip, pcd8544_booster_on(reg) && (reg->d || reg->e));
}

/* The instruction sets return false for an opcode that they reserve. */
static bool pcd8544_basic(struct sim_chip *chip, u8 op)
{
	struct pcd8544_registers *reg = pcd8544_registers(chip);

	switch (op) {
	case 0x08 ... 0x09:
	case 0x0c ... 0x0d:
		reg->d = op & 4;
		reg->e = op & 1;
		return true;
	case 0x40 ... 0x47:
		if (sim_in_range(chip, "bank", op & 7, BANKS))
			reg->y = op & 7;
		return true;
	case 0x80 ... 0xff:
		if (sim_in_range(chip, "column", op & 0x7f, COLUMNS))
			reg->x = op & 0x7f;
		return true;
	default:
		return false;
	}
}

static bool pcd8544_extended(struct sim_chip *chip, u8 op)
{
	struct pcd8544_registers *reg = pcd8544_registers(chip);

	switch (op) {
	case 0x04 ... 0x07:
		reg->tc = op & 3;
		return true;
	case 0x10 ... 0x17:
		reg->bs = op & 7;
		return true;
	case 0x80 ... 0xff:
		reg->vop = op & 0x7f;
		return true;
	default:
		return false;
	}
}

static void pcd8544_command(struct sim_chip *chip, u8 op)
{
	struct pcd8544_registers *reg = pcd8544_registers(chip);

	switch (op) {
	case 0x00:
		break;
	case 0x20 ... 0x27:
		reg->pd = op & 4;
		reg->v = op & 2;
		reg->h = op & 1;
		break;
	default:
		if (!(reg->h ? pcd8544_extended(chip, op) : pcd8544_basic(chip, op)))
			sim_breach(chip, "reserved opcode %#04x with H=%u", op, reg->h);
	}

	pcd8544_update_outputs(chip);
}

static void pcd8544_store(struct sim_chip *chip, u8 byte)
{
	struct sim_range columns = { 0, COLUMNS - 1 }, banks = { 0, BANKS - 1 };
	struct pcd8544 *pcd = chip->state;
	struct pcd8544_registers *reg = &pcd->reg;

	if (chip->straps & BIT(LONG_ROWS))
		columns.end = LONG_COLUMNS - 1;

	sim_store(chip, &pcd->ram[reg->y][reg->x], byte);
	sim_advance(&reg->x, columns, &reg->y, banks, reg->v);
}

static void pcd8544_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct pcd8544 *pcd = chip->state;
	struct pcd8544_registers *reg = &pcd->reg;

	if (pcd->reset_owed && !chip->was_reset) {
		sim_breach(chip, "access with no reset since power-on");
		pcd->reset_owed = false;
	}

	if (reg->holding)
		pcd8544_store(chip, reg->held);
	reg->holding = dc && (chip->straps & BIT(LATE_STORE));

	if (!dc)
		pcd8544_command(chip, word);
	else if (reg->holding)
		reg->held = word;
	else
		pcd8544_store(chip, word);
}

static u32 pcd8544_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct pcd8544 *pcd = chip->state;

	return pcd->reg.d ? sim_dot(chip, &pcd->ram[com / 8][seg], com, pcd->reg.e) : SIM_BLACK;
}

static struct sim_drive pcd8544_drive(const struct sim_chip *chip)
{
	const struct pcd8544_registers *reg = pcd8544_registers(chip);

	return (struct sim_drive){
		.uv = pcd8544_vlcd_uv(reg),
		.bias = 11 - reg->bs,
		.rows = ROWS,
		.threshold_uv = 1301000,
	};
}

static void pcd8544_show(const struct sim_chip *chip, struct seq_file *m)
{
	const struct pcd8544_registers *reg = pcd8544_registers(chip);

	seq_printf(m, "was_reset: %d\n", chip->was_reset);
	seq_printf(m, "asleep: %d\n", reg->pd);
	seq_printf(m, "booster_on: %d\n", pcd8544_booster_on(reg));
	seq_printf(m, "contrast: %u\n", reg->vop);
	seq_printf(m, "cold_drive_uv: %u\n", pcd8544_cold_vlcd_uv(reg));
	seq_printf(m, "temperature_coefficient: %u\n", reg->tc);
	seq_printf(m, "slope_uv_per_kelvin: -%u\n", pcd8544_uv_per_kelvin(reg));
	seq_puts(m, "frame_mhz: 67000\n");
	seq_printf(m, "vertical: %d\n", reg->v);
	seq_printf(m, "inverted: %d\n", reg->d && reg->e);
}

/* VLCD is left too low for any coefficient to pass the limit. */
static void pcd8544_corrupt_registers(struct sim_chip *chip)
{
	struct pcd8544_registers *reg = pcd8544_registers(chip);

	reg->vop -= reg->vop / 2;
	reg->tc ^= 1;
	reg->bs ^= 1;
	reg->v = !reg->v;
	reg->h = !reg->h;
	reg->e ^= reg->d;
	reg->x = (reg->x + 5) % COLUMNS;
	reg->y = (reg->y + 1) % BANKS;
}

/* A host cannot know of a supply that came back by itself, so it owes no reset then. */
static void pcd8544_power_on(struct sim_chip *chip)
{
	struct pcd8544 *pcd = chip->state;

	pcd->powered_at = chip->now;
	pcd->reset_owed = chip->power != SIM_POWER_RETURNED;
}

static void pcd8544_reset(struct sim_chip *chip)
{
	struct pcd8544 *pcd = chip->state;
	u64 delay = chip->now - pcd->powered_at;

	pcd->reg = (struct pcd8544_registers){ .pd = true };
	pcd->vlcd_reported = false;

	/* Power alone leaves the registers undefined: here dark, and otherwise wrong. */
	if (!chip->was_reset) {
		pcd->reg.vop = 0x2a;
		pcd8544_corrupt_registers(chip);
		return;
	}

	if (pcd->reset_owed && chip->power == SIM_POWER_SWITCHED && delay > RESET_WITHIN_NS)
		sim_breach(chip, "first reset %llu us after power-on, needs at most %lu",
			   div_u64(delay, NSEC_PER_USEC), RESET_WITHIN_NS / NSEC_PER_USEC);
	pcd->reset_owed = false;
}

static const struct sim_timing pcd8544_serial = {
	.write = { .cycle = 250, .active = 100, .idle = 100 },
	.data_setup = 100,
	.data_hold = 100,
	.addr_setup = 100,
	.addr_hold = 100,
	.cs_setup = 60,
	.cs_hold = 100,
	.cs_idle = 100,
};

SIM_MODEL(pcd8544) = {
	.name = "pcd8544",
	SIM_STATE(struct pcd8544),
	.segs = COLUMNS,
	.coms = ROWS,
	.keeps_ram = true,
	.timing[SIM_BUS_SPI4] = &pcd8544_serial,
	.straps = pcd8544_straps,
	.reset_pulse_ns = 100,
	.power_on = pcd8544_power_on,
	.reset = pcd8544_reset,
	.write = pcd8544_write,
	.pixel = pcd8544_pixel,
	.drive = pcd8544_drive,
	.show = pcd8544_show,
	.corrupt_registers = pcd8544_corrupt_registers,
};
