// SPDX-License-Identifier: GPL-2.0-only
/*
 * Models of three 132x65 monochrome STN controllers that share their commands:
 * the Sitronix ST7565R (datasheet 1.5) and ST7567S (1.4), and the UltraChip
 * UC1701x (1.0). The board runs at 3.3 V and has no drive supply of its own.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "paged.h"

#define CMD_READ_STATUS		0xfc
#define CMD_READ_RAM		0xfd

#define BOOSTER			BIT(2)
#define REGULATOR		BIT(1)
#define ALL_CIRCUITS		GENMASK(2, 0)
#define STEEP_SLOPE		BIT(7)
#define COLUMN_WRAP		BIT(1)
#define PAGE_WRAP		BIT(0)

#define STATUS_SEG_REVERSED	BIT(6)
#define STATUS_DISPLAY		BIT(5)

#define SUPPLY_UV		3300000
/* The voltage is nominal at 25 degrees Celsius, and highest at -30. */
#define COLD_KELVIN		55

enum { DUTY_33, DUTY_49, DUTY_55 };

static const char * const st7565_straps[] = {
	[DUTY_33] = "duty-33",
	[DUTY_49] = "duty-49",
	[DUTY_55] = "duty-55",
	NULL
};

/* @rows counts the icon row. @bias is for A2 and for A3. */
static const struct duty {
	u8 rows;
	u8 bias[2];
} full_duty = { 65, { 9, 7 } }, strapped_duties[] = {
	[DUTY_33] = { 33, { 6, 5 } },
	[DUTY_49] = { 49, { 8, 6 } },
	[DUTY_55] = { 55, { 8, 6 } },
};

enum { BOOST = PAGED_REGISTERS, INDICATOR, ADVANCED, RATIO, POWER, LOW_BIAS, SERIAL_READ };

static bool is_booster_ratio(const u8 *p)
{
	return p[0] != 2;
}

/* Opcodes, parameters, register, its bits, reset value, upset bits, fixed bits, further test */
static const struct sim_command family_commands[] = {
	{ 0x20, 0x27, 0, RATIO,		0x07, 0x24 },
	{ 0x28, 0x2f, 0, POWER,		0x07, 0x28 },
	{ 0x81, 0x81, 1, CONTRAST,	0x3f, 0x20, 0x00, 0xc0 },
	{ 0xa2, 0xa3, 0, LOW_BIAS,	0x01, 0xa2, 0x01 },
};

static const struct sim_command st7565_commands[] = {
	{ 0xad, 0xad, 1, INDICATOR,	0x03, 0x00, 0x00, 0xfc },
	{ 0xac, 0xac, 0, INDICATOR },
	{ 0xf8, 0xf8, 1, BOOST,		0x03, 0x00, 0x00, 0xfc, is_booster_ratio },
};

static const struct sim_command st7567_commands[] = {
	{ 0xf8, 0xf8, 1, BOOST,		0x01, 0x00, 0x00, 0xfe },
	{ CMD_READ_STATUS, CMD_READ_RAM, 0, SERIAL_READ, 0xff },
};

/* It takes the indicator's and the booster's commands, and does nothing. */
static const struct sim_command uc1701_commands[] = {
	{ 0xac, 0xac, 0 },
	{ 0xad, 0xad, 1 },
	{ 0xf8, 0xf8, 1 },
	{ 0xfa, 0xfa, 1, ADVANCED,	0x83, 0x90, 0x00, 0x7c },
};

/**
 * struct variant - how a chip differs
 * @full_mv: the drive voltage at the highest volume, for each ratio
 * @max_uv: its absolute maximum
 * @threshold_uv: as in &struct sim_drive
 * @frame_mhz: typical, at a duty of 1/65
 * @discharge_ms: how long the drive's capacitors take to empty
 * @rated_booster: @max_uv also holds for the booster's output
 * @wraps: column 0 always follows the last
 * @ultrachip: it resets itself at power-on, stops its pump whenever the display
 *	is off, and discharges only in a reset, which also ends the display
 */
struct variant {
	u16 full_mv[8];
	u32 max_uv;
	u32 threshold_uv;
	u32 frame_mhz;
	u32 discharge_ms;
	bool rated_booster;
	bool wraps;
	bool ultrachip;
};

#define SITRONIX_MV	{ 6300, 7350, 8400, 9450, 10500, 11550, 12600, 13650 }

static const struct variant st7565_variant = {
	.full_mv = SITRONIX_MV,
	.max_uv = 13500000,
	.threshold_uv = 1514000,
	.frame_mhz = 77000,
	.discharge_ms = 100,
	.rated_booster = true,
};

static const struct variant st7567_variant = {
	.full_mv = SITRONIX_MV,
	.max_uv = 14000000,
	.threshold_uv = 1460000,
	.frame_mhz = 75000,
	.discharge_ms = 250,
	.wraps = true,
};

static const struct variant uc1701_variant = {
	.full_mv = { 6332, 7385, 8434, 9480, 10527, 11577, 12629, 13680 },
	.max_uv = 13200000,
	.threshold_uv = 1389000,
	.frame_mhz = 77000,
	.discharge_ms = 3,
	.ultrachip = true,
};

struct st7565 {
	u8 ram[PAGES][COLUMNS];
	bool charged;
	u64 discharged_at;
};

static const struct variant *variant(const struct sim_chip *chip)
{
	return chip->model->variant;
}

static const struct duty *duty(const struct sim_chip *chip)
{
	return chip->straps ? &strapped_duties[__ffs(chip->straps)] : &full_duty;
}

static bool asleep(const struct sim_chip *chip)
{
	return !chip->reg[DISPLAY] && (chip->reg[ALL_ON] || variant(chip)->ultrachip);
}

static bool runs(const struct sim_chip *chip, u8 circuits)
{
	return !asleep(chip) && (chip->reg[POWER] & circuits) == circuits;
}

static u32 drive_uv(const struct sim_chip *chip)
{
	return variant(chip)->full_mv[chip->reg[RATIO]] * 1000U * (99 + chip->reg[CONTRAST]) / 162;
}

static u32 cold_drive_uv(const struct sim_chip *chip)
{
	u32 ppm_per_kelvin = chip->reg[ADVANCED] & STEEP_SLOPE ? 1100 : 500;

	return mul_u64_u32_div(drive_uv(chip), 1000000 + COLD_KELVIN * ppm_per_kelvin, 1000000);
}

/* With the capacitors that each ratio needs */
static unsigned int booster_ratio(const struct sim_chip *chip)
{
	return 4 + hweight8(chip->reg[BOOST]);
}

static const char *find_conflict(const struct sim_chip *chip)
{
	if (runs(chip, BOOSTER) && variant(chip)->rated_booster &&
	    booster_ratio(chip) * (chip->external_uv ?: SUPPLY_UV) > variant(chip)->max_uv)
		return "the booster's output is over the limit";
	if (runs(chip, BOOSTER | REGULATOR) && cold_drive_uv(chip) > variant(chip)->max_uv)
		return "the drive voltage is over the limit when cold";

	return NULL;
}

static void discharge(struct sim_chip *chip)
{
	struct st7565 *st = chip->state;

	if (st->charged)
		st->discharged_at = chip->now + variant(chip)->discharge_ms * NSEC_PER_MSEC;
	st->charged = false;
}

/* No chip asks for waits between its three power circuits, but a picture needs them all. */
static void update_outputs(struct sim_chip *chip)
{
	struct st7565 *st = chip->state;

	sim_set_conflict(chip, find_conflict(chip));

	if (runs(chip, BOOSTER))
		st->charged = true;
	else if (asleep(chip) && !variant(chip)->ultrachip)
		discharge(chip);

	sim_set_display(chip, chip->reg[DISPLAY] && runs(chip, ALL_CIRCUITS));
}

static void software_reset(struct sim_chip *chip)
{
	sim_reset_registers(chip, SOFT_RESET_REGISTERS | BIT(RATIO) | BIT(INDICATOR));
	sim_count_soft_reset(chip);

	/* Its table of modes says so, although that of the two resets does not. */
	if (variant(chip)->ultrachip) {
		chip->reg[DISPLAY] = false;
		discharge(chip);
	}
}

/*
 * A host that may have lost a second byte sends a filler that is harmless as a
 * command. The chip keeps some bits of it, so the host must set that register again.
 */
static void execute(struct sim_chip *chip, const struct sim_command *command, u8 last_byte)
{
	if (command->reg == SERIAL_READ) {
		if (chip->bus != SIM_BUS_SPI4 && chip->bus != SIM_BUS_SPI9) {
			sim_breach(chip, "forbidden test command %02x", chip->opcode);
			return;
		}
		sim_serial_output(chip, chip->opcode == CMD_READ_RAM);
	}

	if (!sim_parameters_valid(chip, command) &&
	    last_byte != CMD_NOP && last_byte != CMD_COLUMN_LOW)
		sim_report_parameters(chip);
	if (chip->opcode == CMD_DISPLAY_ON && chip->spoilt)
		sim_breach(chip, "display on with a filler in command %02x",
			   sim_opcode_for(chip, chip->spoilt));

	if (chip->opcode == CMD_RESET)
		software_reset(chip);
	else
		paged_execute(chip, command);
}

static void wrap_column(struct sim_chip *chip)
{
	u8 *reg = chip->reg;
	u8 wrap = reg[RMW] ? 0 : reg[ADVANCED];

	if (reg[COLUMN] < COLUMNS || !(variant(chip)->wraps || (wrap & COLUMN_WRAP)))
		return;

	reg[COLUMN] = 0;
	if (wrap & PAGE_WRAP)
		reg[PAGE] = (reg[PAGE] + 1) % PAGES;
}

/* A command waits for its second byte across a stop or a rise of CS. */
static void st7565_write(struct sim_chip *chip, bool dc, u16 word)
{
	const struct sim_command *command;

	if (!variant(chip)->ultrachip)
		sim_check_was_reset(chip);

	if (!dc) {
		command = sim_decode(chip, word);
		if (command)
			execute(chip, command, word);
		update_outputs(chip);
	} else if (paged_write_ram(chip, word)) {
		wrap_column(chip);
	}
}

static u16 st7565_read(struct sim_chip *chip, bool dc)
{
	const u8 *reg = chip->reg;
	u8 byte = reg[READ_LATCH];

	if (reg[SERIAL_READ] ? reg[SERIAL_READ] == CMD_READ_STATUS : !dc)
		return (reg[SEG_REVERSED] ? STATUS_SEG_REVERSED : 0) |
		       (reg[DISPLAY] == variant(chip)->ultrachip ? STATUS_DISPLAY : 0);

	if (paged_fetch(chip))
		wrap_column(chip);

	/* On SPI, the dummy is one bit, which the framework has clocked. */
	return reg[SERIAL_READ] ? reg[READ_LATCH] : byte;
}

static u32 st7565_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	return paged_pixel(chip, seg, com, duty(chip)->rows - 1, 0);
}

static struct sim_drive st7565_drive(const struct sim_chip *chip)
{
	return (struct sim_drive){
		.uv = drive_uv(chip),
		.bias = duty(chip)->bias[chip->reg[LOW_BIAS]],
		.rows = duty(chip)->rows,
		.threshold_uv = variant(chip)->threshold_uv,
	};
}

static void st7565_show(const struct sim_chip *chip, struct seq_file *m)
{
	paged_show(chip, m);
	seq_printf(m, "asleep: %d\n", asleep(chip));
	seq_printf(m, "booster_on: %d\n", runs(chip, BOOSTER));
	seq_printf(m, "power_control: %u\n", chip->reg[POWER]);
	seq_printf(m, "booster_ratio: %u\n", booster_ratio(chip));
	seq_printf(m, "resistor_ratio: %u\n", chip->reg[RATIO]);
	seq_printf(m, "cold_drive_uv: %u\n", cold_drive_uv(chip));
	seq_printf(m, "duty: %u\n", duty(chip)->rows);
	seq_printf(m, "frame_mhz: %u\n", variant(chip)->frame_mhz);
	seq_printf(m, "all_on: %u\n", chip->reg[ALL_ON]);
	seq_printf(m, "indicator: %u\n", chip->reg[INDICATOR]);
}

/* The voltage only falls, so that it is safe in whatever order it is set again. */
static void st7565_corrupt_registers(struct sim_chip *chip)
{
	chip->reg[CONTRAST] /= 2;
	chip->reg[RATIO] /= 2;
	sim_upset_registers(chip);
}

static void st7565_reset(struct sim_chip *chip)
{
	sim_garbage(chip, &chip->reg[READ_LATCH], 1);
	discharge(chip);

	/* Power alone leaves the registers undefined: here dark, and otherwise wrong. */
	if (!chip->was_reset && !variant(chip)->ultrachip)
		st7565_corrupt_registers(chip);
}

/* Without its logic supply, a chip lets what charge is left polarise the glass. */
static void st7565_power_off(struct sim_chip *chip)
{
	const struct st7565 *st = chip->state;

	if (sim_bus_dead(chip))
		return;

	if (st->charged)
		sim_breach(chip, "supply cut with the drive charged");
	else if (chip->now < st->discharged_at)
		sim_breach(chip, "supply cut %llu us before the drive has discharged",
			   div_u64(st->discharged_at - chip->now, NSEC_PER_USEC));
}

#define SITRONIX_PARALLEL(data_hold_ns, addr_hold_ns) (&(const struct sim_timing){	\
	.write = { .cycle = 240, .active = 80, .idle = 80 },				\
	.read = { .cycle = 240, .active = 140, .idle = 80 },				\
	.access = 70,									\
	.data_setup = 40,								\
	.data_hold = data_hold_ns,							\
	.addr_hold = addr_hold_ns,							\
})

/* No read cycle is published for the ST7567S, so it is taken to be the write cycle. */
#define SITRONIX_SERIAL(read_cycle_ns) (&(const struct sim_timing){			\
	.write = { .cycle = 50, .active = 25, .idle = 25 },				\
	.read = { .cycle = read_cycle_ns },						\
	.data_setup = 20,								\
	.data_hold = 10,								\
	.addr_setup = 20,								\
	.addr_hold = 10,								\
	.cs_setup = 20,									\
	.cs_hold = 40,									\
})

static const struct sim_timing st7567_i2c = {
	.write = { .cycle = 2500 },
};

static const struct sim_timing uc1701_parallel = {
	.write = { .cycle = 80, .active = 40, .idle = 40 },
	.read = { .cycle = 120, .active = 60, .idle = 60 },
	.access = 60,
	.data_setup = 30,
	.cs_setup = 5,
	.cs_hold = 5,
};

static const struct sim_timing uc1701_serial = {
	.write = { .cycle = 30, .active = 15, .idle = 15 },
	.data_setup = 12,
	.cs_setup = 5,
	.cs_hold = 5,
};

#define ST7565_FAMILY					\
	.commands[1] = SIM_TABLE(family),		\
	.commands[2] = SIM_TABLE(paged),		\
	SIM_STATE(struct st7565),			\
	.segs = COLUMNS,				\
	.coms = ROWS,					\
	.has_icon_row = true,				\
	.drains_in_reset = true,			\
	.straps = st7565_straps,			\
	.power_off = st7565_power_off,			\
	.reset = st7565_reset,				\
	.write = st7565_write,				\
	.read = st7565_read,				\
	.pixel = st7565_pixel,				\
	.drive = st7565_drive,				\
	.show = st7565_show,				\
	.corrupt_registers = st7565_corrupt_registers

SIM_MODEL(st7565) = {
	.name = "st7565",
	.variant = &st7565_variant,
	.commands[0] = SIM_TABLE(st7565),
	ST7565_FAMILY,
	.timing = {
		[SIM_BUS_SPI4] = SITRONIX_SERIAL(0),
		[SIM_BUS_8080] = SITRONIX_PARALLEL(0, 0),
		[SIM_BUS_6800] = SITRONIX_PARALLEL(0, 0),
	},
	.reset_pulse_ns = 1000,
	.reset_wait_ns = 1000,
};

SIM_MODEL(st7567) = {
	.name = "st7567",
	.variant = &st7567_variant,
	.commands[0] = SIM_TABLE(st7567),
	ST7565_FAMILY,
	.has_control_bytes = true,
	.timing = {
		[SIM_BUS_SPI4] = SITRONIX_SERIAL(50),
		[SIM_BUS_SPI9] = SITRONIX_SERIAL(50),
		[SIM_BUS_I2C] = &st7567_i2c,
		[SIM_BUS_8080] = SITRONIX_PARALLEL(20, 10),
		[SIM_BUS_6800] = SITRONIX_PARALLEL(10, 10),
	},
	.i2c_addresses = { 0x3c, 0x3d, 0x3e, 0x3f },
	.reset_pulse_ns = 1000,
	.reset_wait_ns = 1000,
};

SIM_MODEL(uc1701) = {
	.name = "uc1701",
	.variant = &uc1701_variant,
	.commands[0] = SIM_TABLE(uc1701),
	ST7565_FAMILY,
	.timing = {
		[SIM_BUS_SPI4] = &uc1701_serial,
		[SIM_BUS_8080] = &uc1701_parallel,
		[SIM_BUS_6800] = &uc1701_parallel,
	},
	.reset_pulse_ns = 3000,
	.power_reset_ns = NSEC_PER_MSEC,
	.reset_wait_ns = 6 * NSEC_PER_MSEC,
};
