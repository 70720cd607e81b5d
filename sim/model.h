/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a model of a display controller supplies, and what it may call.
 *
 * The framework owns the pins: it shifts bits, checks bus and reset timing,
 * switches power, injects faults and cuts the glass out of the chip's outputs.
 * A model sees whole words. Its handlers run under a spinlock, never while the
 * chip is unpowered or held in reset, and must not sleep or allocate.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include <linux/bitops.h>
#include <linux/compiler.h>
#include <linux/kernel.h>
#include <linux/seq_file.h>
#include <linux/time64.h>
#include <linux/types.h>

enum sim_bus {
	SIM_BUS_SPI4,	/* 8-bit words, D/C on a pin */
	SIM_BUS_SPI9,	/* 9-bit words, D/C first */
	SIM_BUS_SPI8,	/* 8-bit words, no D/C: the model finds the framing */
	SIM_BUS_I2C,	/* the bytes after the address, no D/C */
	SIM_BUS_8080,
	SIM_BUS_6800,
	SIM_BUS_COUNT
};

/**
 * struct sim_strobe - limits of one kind of bus cycle, in ns; 0 is no limit
 * @cycle: from the start of one strobe to the start of the next
 * @active: /WR or /RD low, E high, or the serial clock high
 * @idle: the rest of the cycle
 */
struct sim_strobe {
	u32 cycle;
	u32 active;
	u32 idle;
};

/**
 * struct sim_timing - one interface's shortest times, in ns; 0 is no limit
 * @write: a write cycle, or one clock of a serial bus
 * @read: the same for reads. A @read.cycle of 0 means that reads are a breach.
 * @access: from the start of a read strobe until the data is valid
 * @data_setup: data stable before the latching edge
 * @data_hold: data stable after it
 * @addr_setup: D/C and R/W stable before the strobe starts; on a serial bus,
 *	before the edge that samples D/C
 * @addr_hold: D/C and R/W stable after the latching edge
 * @cs_setup: CS low before the latching edge (serial: before the first one)
 * @cs_hold: CS low after the latching edge (serial: after the last one)
 * @cs_idle: CS high between two selections
 * @spi_modes: BIT(n) for each SPI mode n that works; 0 stands for modes 0 and 3
 * @cs_latches: on a parallel bus, each word needs a CS pulse of its own
 *
 * A parallel strobe lasts while CS and /WR (or /RD, or E) are both active, and
 * the word is latched when either ends.
 */
struct sim_timing {
	struct sim_strobe write;
	struct sim_strobe read;
	u32 access;
	u32 data_setup;
	u32 data_hold;
	u32 addr_setup;
	u32 addr_hold;
	u32 cs_setup;
	u32 cs_hold;
	u32 cs_idle;
	u8 spi_modes;
	bool cs_latches;
};

/**
 * struct sim_glass - the glass bonded to a chip
 * @width: SEG outputs in use
 * @height: COM outputs in use, without the icon row
 * @first_seg: the lowest SEG output in use
 * @first_com: the lowest COM output in use
 * @icon_row: the icon common is one more row below the last
 * @mirror_x: the highest SEG is on the left
 * @mirror_y: the highest COM is on top; the icon row stays at the bottom
 * @bgr: red and blue filters are swapped
 * @normally_black: the picture is the negative of normally white glass's
 * @threshold_uv: in place of &sim_drive.threshold_uv, unless 0
 */
struct sim_glass {
	u32 width;
	u32 height;
	u32 first_seg;
	u32 first_com;
	bool icon_row;
	bool mirror_x;
	bool mirror_y;
	bool bgr;
	bool normally_black;
	u32 threshold_uv;
};

/**
 * struct sim_drive - how a chip's registers drive passive glass
 * @uv: the whole drive voltage
 * @bias: the steps into which it is divided
 * @rows: the rows that are scanned, with any icon row
 * @threshold_uv: the RMS voltage that turns the chip's usual glass half dark;
 *	models/threshold-test.c derives it
 */
struct sim_drive {
	u32 uv;
	u32 bias;
	u32 rows;
	u32 threshold_uv;
};

#define SIM_MAX_REGISTERS	64
#define SIM_MAX_PARAMETERS	7

/**
 * struct sim_command - a row of a datasheet's table of 8-bit commands
 * @first: its lowest opcode
 * @last: its highest
 * @parameters: how many bytes follow
 * @reg: what it sets, as an index of the model's own into &sim_chip.reg; 0 for nothing
 * @bits: of the first parameter, or of the opcode if there is none, that @reg takes,
 *	shifted down. With no bits, the command clears @reg.
 * @reset: that byte, as after reset
 * @upset: the bits of it that corruption flips
 * @fixed: the bits of the first parameter that must be as in @reset
 * @valid: optional; any further test of the parameters
 * @strap: the command exists only with this strap, unless 0
 */
struct sim_command {
	u8 first;
	u8 last;
	u8 parameters;
	u8 reg;
	u8 bits;
	u8 reset;
	u8 upset;
	u8 fixed;
	bool (*valid)(const u8 *parameters);
	u32 strap;
};

struct sim_table {
	const struct sim_command *rows;
	size_t count;
};

/* For the array <name>_commands */
#define SIM_TABLE(name)	{ name##_commands, ARRAY_SIZE(name##_commands) }

enum sim_power {
	SIM_POWER_ALWAYS,	/* it came with the board's, before there was a driver */
	SIM_POWER_SWITCHED,	/* the host switched it on */
	SIM_POWER_RETURNED,	/* it came back after a failure, unknown to the host */
};

/**
 * struct sim_chip - one controller, as its model sees it
 * @model: what it is
 * @state: &sim_model.state_size bytes for the model, zeroed at each power-on
 * @ram: the RAM in @state
 * @written: a bit for each byte of @ram, set if the cell that starts there was written
 * @now: the time of the event being handled, in ns
 * @power: how the supply last came on
 * @was_reset: the reset pin has been low since. A board that gives the host no
 *	reset line is taken to make its own pulse at power-on.
 * @bus: the interface that the mode pins select
 * @wide: the parallel bus has 16 data lines
 * @straps: BIT(n) is set if the board has &sim_model.straps[n]
 * @external_uv: of a drive supply that the straps put on the board; 0 if not given
 * @glass: for information; the framework applies it
 * @excused: the model sets it while an injected fault, of which the host cannot
 *	know, spoils what the host sends. Nothing is then a breach. The reset pin
 *	and a change of power end it.
 * @command: the row of &sim_model.commands for each opcode, or NULL
 * @setter: the same for each register
 * @reg: the registers that those commands set, and any others that reset clears
 * @spoilt: BIT_ULL(n) if register n last had an invalid parameter
 * @pending: the command that waits for a parameter, or NULL
 * @opcode: of the latest command
 * @parameters: its parameters
 * @received: how many of those have come
 */
struct sim_chip {
	const struct sim_model *model;
	void *state;
	u8 *ram;
	unsigned long *written;
	u64 now;
	enum sim_power power;
	bool was_reset;
	enum sim_bus bus;
	bool wide;
	u32 straps;
	u32 external_uv;
	struct sim_glass glass;
	bool excused;

	const struct sim_command *command[256];
	const struct sim_command *setter[SIM_MAX_REGISTERS];
	u8 reg[SIM_MAX_REGISTERS];
	u64 spoilt;
	const struct sim_command *pending;
	u8 opcode;
	u8 parameters[SIM_MAX_PARAMETERS];
	u8 received;
};

/* A pixel is 0xRRGGBB, with this flag if it shows RAM that was never written. */
#define SIM_UNWRITTEN	BIT(24)
#define SIM_WHITE	0xffffff
#define SIM_BLACK	0x000000

/* The COM number of the icon row */
#define SIM_ICON_COM	0xffff

/* Widens a level of 1 to 8 bits to 8 bits by repeating it. */
static inline u32 sim_level(u32 level, unsigned int bits)
{
	for (level <<= 8 - bits; bits < 8; bits *= 2)
		level |= level >> bits;

	return level;
}

static inline u32 sim_rgb(u32 red, u32 green, u32 blue)
{
	return red << 16 | green << 8 | blue;
}

static inline u32 sim_grey(u32 level, unsigned int bits)
{
	return sim_level(level, bits) * 0x010101;
}

/**
 * struct sim_model - a display controller, from its datasheet
 * @name: as in the device tree's "model" property
 * @variant: optional; how it differs from the other models that share its handlers
 * @commands: optional; tables for sim_decode(), each given with SIM_TABLE(). The
 *	first row that matches counts, both for an opcode and for a register.
 * @state_size: the size of &sim_chip.state; SIM_STATE() sets this and the next two
 * @ram_offset: where RAM is in it. Power-on and "corrupt-ram" fill RAM with garbage.
 * @ram_size: in bytes
 * @segs: pixel columns that the chip can drive
 * @coms: pixel rows that it can drive, without the icon row
 * @has_icon_row: it has an icon common
 * @has_wide_bus: its parallel buses can have 16 data lines
 * @emissive: it drives an OLED, which is black when off
 * @has_control_bytes: on I2C, a control byte with Co and D/C goes before the words
 * @keeps_ram: RAM is promised to outlast the reset pin, so it still counts as written
 * @drains_in_reset: it takes time to discharge, so @power_off is called in reset too
 * @timing: for each interface; NULL for those that it lacks
 * @i2c_addresses: the addresses that it can be strapped to
 * @straps: NULL-terminated names of board options, or NULL
 * @reset_pulse_ns: the shortest reset pulse
 * @power_reset_ns: how long reset must stay low after power-on, if longer
 * @reset_wait_ns: from the end of reset, or from power-on where reset is not
 *	held, to the first word
 * @power_wait_ns: to the first word from when the host switched the supply on
 * @power_on: optional; the supply came on. @reset follows.
 * @power_off: optional; the host is about to cut the supply, so check the order
 *	of power-down. An injected power loss does not call it.
 * @reset: the reset pin fell, or power came. The framework has already
 *	switched the display and TE off, ended any sim_busy() and reset &sim_chip.reg.
 * @deselect: optional; CS rose, or an I2C stop or repeated start came.
 *	stray_bits of an unfinished serial word were dropped.
 * @write: one word of 8 bits, or of 16 on a wide bus. dc is the level of the
 *	D/C pin or bit; false on SIM_BUS_SPI8, and on I2C without control bytes.
 * @read: optional; one word for a parallel read strobe, or the next 8 bits
 *	after sim_serial_output()
 * @pixel: what normally white glass (or an OLED) shows where outputs seg and
 *	com cross; white is clear or lit. Called only while the display is on.
 * @drive: optional; for passive glass, where the voltage's formula is known. The
 *	levels from @pixel are then the share of time that a pixel is unselected.
 * @show: print "key: value" lines of the chip's settings. The system tests need
 *	"contrast", and compare "frame_mhz", if it is given, with the driver's mode.
 * @corrupt_registers: upset the registers that may be rewritten while awake
 * @slip: optional; lose half a word on a parallel bus of 8 lines
 * @raise_error: optional; latch the causes, a mask as the chip reports them
 */
struct sim_model {
	const char *name;
	const void *variant;
	struct sim_table commands[3];
	size_t state_size;
	size_t ram_offset;
	size_t ram_size;
	u32 segs;
	u32 coms;
	bool has_icon_row;
	bool has_wide_bus;
	bool emissive;
	bool has_control_bytes;
	bool keeps_ram;
	bool drains_in_reset;
	const struct sim_timing *timing[SIM_BUS_COUNT];
	u8 i2c_addresses[4];
	const char * const *straps;
	u32 reset_pulse_ns;
	u32 power_reset_ns;
	u32 reset_wait_ns;
	u32 power_wait_ns;

	void (*power_on)(struct sim_chip *chip);
	void (*power_off)(struct sim_chip *chip);
	void (*reset)(struct sim_chip *chip);
	void (*deselect)(struct sim_chip *chip, unsigned int stray_bits);
	void (*write)(struct sim_chip *chip, bool dc, u16 word);
	u16 (*read)(struct sim_chip *chip, bool dc);
	u32 (*pixel)(const struct sim_chip *chip, unsigned int seg, unsigned int com);
	struct sim_drive (*drive)(const struct sim_chip *chip);
	void (*show)(const struct sim_chip *chip, struct seq_file *m);
	void (*corrupt_registers)(struct sim_chip *chip);
	void (*slip)(struct sim_chip *chip);
	void (*raise_error)(struct sim_chip *chip, u32 causes);
};

#define SIM_STATE(type)				\
	.state_size = sizeof(type),		\
	.ram_offset = offsetof(type, ram),	\
	.ram_size = sizeof_field(type, ram)

/* A line "SIM_MODEL(chip) = {" in models/ defines a model and puts it in the catalogue. */
#define SIM_MODEL(chip) \
	extern const struct sim_model sim_##chip; const struct sim_model sim_##chip

/* Reports a breach of the datasheet, in a few words and with no newline. */
__printf(2, 3) void sim_breach(struct sim_chip *chip, const char *fmt, ...);

/* Says whether @value is below @count, and reports a breach if not. */
static inline bool sim_in_range(struct sim_chip *chip, const char *what, u8 value, u8 count)
{
	if (value >= count)
		sim_breach(chip, "%s %u is out of range", what, value);

	return value < count;
}

/* For a chip that needs a reset pulse, unless its supply came back unknown to the host */
static inline void sim_check_was_reset(struct sim_chip *chip)
{
	if (!chip->was_reset && chip->power != SIM_POWER_RETURNED)
		sim_breach(chip, "access with no reset since power-on");
}

/*
 * Reports settings that are wrong together, once when that arises. @conflict is a
 * literal, or NULL while there is none.
 */
void sim_set_conflict(struct sim_chip *chip, const char *conflict);

/* Reports an OTP, MTP or EEPROM programming opcode: a breach, also counted apart. */
void sim_programming(struct sim_chip *chip, u16 opcode);

/* Takes an opcode or a parameter. Returns the command once it is whole, and else NULL. */
const struct sim_command *sim_decode(struct sim_chip *chip, u8 byte);

/* For a command that sim_decode() has just returned */
bool sim_parameters_valid(const struct sim_chip *chip, const struct sim_command *command);
void sim_report_parameters(struct sim_chip *chip);
void sim_set_register(struct sim_chip *chip, const struct sim_command *command);

/* @registers, like what sim_upset_registers() has changed, has BIT_ULL(n) for register n. */
void sim_reset_registers(struct sim_chip *chip, u64 registers);
u64 sim_upset_registers(struct sim_chip *chip);

/* The opcode that sets the first of @registers */
static inline u8 sim_opcode_for(const struct sim_chip *chip, u64 registers)
{
	return chip->setter[__ffs64(registers)]->first;
}

/* Makes any word in the next @ns a breach. @after is a literal, as "sleep out". */
void sim_busy(struct sim_chip *chip, u64 ns, const char *after);

/*
 * Says whether the chip drives a picture. It may be called with no change.
 * Going on checks the glass for SIM_UNWRITTEN, so update the state first.
 */
void sim_set_display(struct sim_chip *chip, bool on);

/* Counts bytes stored in RAM. @shown is false for a frame that is not on show. */
void sim_ram_written(struct sim_chip *chip, unsigned int bytes, bool shown);

/* Writes a byte of a RAM that has one frame. */
void sim_store(struct sim_chip *chip, u8 *cell, u8 byte);

static inline void sim_mark_written(struct sim_chip *chip, const void *cell)
{
	__set_bit((const u8 *)cell - chip->ram, chip->written);
}

/* The flag for a pixel that shows @cell */
static inline u32 sim_unwritten(const struct sim_chip *chip, const void *cell)
{
	return test_bit((const u8 *)cell - chip->ram, chip->written) ? 0 : SIM_UNWRITTEN;
}

/* Makes all of RAM count as unwritten. */
void sim_distrust_ram(struct sim_chip *chip);

static inline u32 sim_mono(const struct sim_chip *chip, bool driven)
{
	return driven == chip->model->emissive ? SIM_WHITE : SIM_BLACK;
}

/* The pixel on a @line of monochrome RAM. @cell holds 8 lines, with bit 0 on top. */
static inline u32 sim_dot(const struct sim_chip *chip, const u8 *cell, unsigned int line,
			  bool inverse)
{
	return sim_mono(chip, (*cell >> line % 8 & 1) != inverse) | sim_unwritten(chip, cell);
}

/* One side of a window in RAM; @end is a part of it. */
struct sim_range {
	u16 start;
	u16 end;
};

/* Moves an address counter on, and returns whether it wrapped. */
static inline bool sim_step(u16 *address, struct sim_range range)
{
	bool wraps = *address >= range.end;

	*address = wraps ? range.start : *address + 1;

	return wraps;
}

/* Moves through a window by rows, or by columns if @vertical. Returns true at its end. */
static inline bool sim_advance(u16 *column, struct sim_range columns,
			       u16 *row, struct sim_range rows, bool vertical)
{
	if (vertical)
		return sim_step(row, rows) && sim_step(column, columns);

	return sim_step(column, columns) && sim_step(row, rows);
}

void sim_count_soft_reset(struct sim_chip *chip);

/* Whether every transfer fails, so that the host can send no more commands */
bool sim_bus_dead(struct sim_chip *chip);

/* Pulses the TE or VSYNC output high, the first time now; a period of 0 stops it. */
void sim_set_te(struct sim_chip *chip, u32 period_ns, u32 width_ns);

/* Sets the physical level of the ERR output. */
void sim_set_err(struct sim_chip *chip, bool high);

/*
 * Turns the serial data line round until CS rises: after @dummy_bits clocks
 * the chip shifts out what &sim_model.read returns.
 */
void sim_serial_output(struct sim_chip *chip, unsigned int dummy_bits);

/* Prints a line of the state file that has several numbers. */
void sim_show_list(struct seq_file *m, const char *key, const u8 *values, size_t count);

/* Fills a buffer with bytes that are random, yet the same in every run. */
void sim_garbage(struct sim_chip *chip, void *buf, size_t len);

#endif
