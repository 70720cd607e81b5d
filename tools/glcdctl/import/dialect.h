/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From the values that a vendor's code sends to settings.
 *
 * The commands are played into the chip's registers, as a table of its opcodes describes
 * them. A second table and a function then turn the registers into settings.
 */
#ifndef GLCDCTL_IMPORT_DIALECT_H
#define GLCDCTL_IMPORT_DIALECT_H

#include "../node/settings.h"
#include "report.h"

#define GENMASK(high, low)	((2U << (high)) - (1U << (low)))

/* A key is an opcode, with above it the instruction set that it is in, if the chip has several. */
#define IN_SET(set, opcode)	(((set) + 1) << 8 | (opcode))
#define MAX_KEYS		IN_SET(5, 0)

/* For a count of parameters */
#define ANY			0xff

/* As in the drivers, a voltage is clear of an absolute maximum up to here. */
#define SAFE_UV(absolute_uv)	((absolute_uv) / 100 * 95)

/**
 * enum opcode_kind - what becomes of a command
 * @SETTING: it sets a register
 * @STICKY: it sets one that outlasts a software reset
 * @MODE: it sets one, and chooses the instruction set
 * @WINDOW: it sets a start and an end. The widest window is kept, as others are for drawing.
 * @RESET: it resets the registers
 * @OWN: left out, as the driver sees to that
 * @ABSENT: left out, as the driver has no setting for it
 * @TRIM: left out with a warning, as it moves the drive voltage
 * @FUSE: left out with a warning, as it programs the chip for good
 * @FOREIGN: left out with a warning, as it is a relative's
 */
enum opcode_kind { SETTING, STICKY, MODE, WINDOW, RESET, OWN, ABSENT, TRIM, FUSE, FOREIGN };

/**
 * struct opcode - a row of a chip's table of commands
 * @first: first key, which also names the register
 * @last: last key
 * @count: how many parameters it takes
 * @kind: what becomes of it
 * @name: what it is
 * @reset: the register after a reset
 * @reserved: bits of the register that must be clear
 * @each: every key has a register of its own
 * @only: the members of a family that have it, or 0 for all. To the others it is %FOREIGN.
 *
 * A register holds the first four parameters, the last of them lowest; or if there are
 * none, how far the key is from @first.
 */
struct opcode {
	u16 first, last;
	u8 count;
	enum opcode_kind kind;
	const char *name;
	u32 reset, reserved;
	bool each;
	unsigned int only;
};

/**
 * struct field - bits of a register that make a setting by themselves
 * @name: the setting
 * @key: the register
 * @mask: the bits
 * @base: a number is this, plus the bits times @step
 * @step: 0 for a flag, which any of the bits sets
 * @least: least number that the driver takes
 * @most: greatest number
 * @choices: if not NULL, the number is an index into this
 * @always: the driver's default is not the reset value, so print it even if it is not sent
 * @only: as in &struct opcode
 */
struct field {
	const char *name;
	u16 key;
	u32 mask;
	int base, step, least, most;
	const int *choices;
	bool always;
	unsigned int only;
};

/**
 * struct stranger - a command that shows the code to be of no use for this chip
 * @opcode: its opcode
 * @least: it has at least this many parameters
 * @why: the rest of the message
 */
struct stranger {
	u8 opcode, least;
	const char *why;
};

/**
 * enum framing - how a chip takes its commands
 * @BYTES: opcodes and parameters alike are command bytes; data is pixels
 * @PARAMETERS: parameters are data
 * @REGISTERS: an index is followed by 16-bit words of data
 */
enum framing { BYTES, PARAMETERS, REGISTERS };

struct import;

/**
 * struct dialect - a chip's part
 * @name: the chip's name
 * @vendor: the prefix of its properties
 * @overlay: its overlay, or NULL if that has its name
 * @width: the size of the glass if the node gives none
 * @height: likewise
 * @buses: a bit for each &enum bus that it has
 * @member: its bit in the tables that it shares with its family
 * @framing: how it takes its commands
 * @opcodes: its commands, and those of its relatives; up to one with no name
 * @fields: up to one with no name
 * @strangers: up to one with no reason; may be NULL
 * @relatives: whose the %FOREIGN commands are
 * @key: turns an opcode into a key, and follows the instruction set in @state; optional
 * @finish: makes the settings that take more than a field
 */
struct dialect {
	const char *name, *vendor, *overlay;
	int width, height;
	unsigned int buses, member;
	enum framing framing;
	const struct opcode *opcodes;
	const struct field *fields;
	const struct stranger *strangers;
	const char *relatives;
	u16 (*key)(unsigned int *state, u8 opcode);
	void (*finish)(struct import *import);
};

#define ON_SPI		BIT(BUS_SPI)
#define ON_I2C		BIT(BUS_I2C)
#define ON_PARALLEL	(BIT(BUS_8080) | BIT(BUS_6800))

void add_dialect(const struct dialect *dialect);

/* Defines a chip, which import then finds by its name. */
#define DIALECT(chip, ...)								\
	static const struct dialect chip##_dialect = { .name = #chip, __VA_ARGS__ };	\
	static __checked(constructor) void add_##chip(void)				\
	{										\
		add_dialect(&chip##_dialect);						\
	}

/**
 * struct command - a command in the code
 * @opcode: its row in the table, or NULL
 * @line: its line
 * @count: how many parameters it has
 * @key: its key
 * @bytes: the first of its parameters
 * @order: in a register, how many commands had been played
 */
struct command {
	const struct opcode *opcode;
	unsigned int line, count;
	u16 key;
	u8 bytes[MAX_CELLS];
	unsigned int order;
};

/**
 * struct import - the chip, as far as the code has run
 * @dialect: its part
 * @source: the code
 * @settings: the result
 * @registers: the command that last set each; its line is 0 if none has
 * @played: every command, in order
 * @state: for &dialect.key
 * @commands: how many there have been
 * @unknown: how many of them are in no table
 * @first_unknown: the first of those
 * @first_foreign: the first that is a relative's
 */
struct import {
	const struct dialect *dialect;
	struct source *source;
	struct settings settings;
	struct command registers[MAX_KEYS];
	struct command *played;
	unsigned int state, commands, unknown;
	struct command first_unknown, first_foreign;
};

/* frame.c: finds the commands among the values, and plays each. */
void play_values(struct import *import);

/* registers.c */
const struct opcode *find_opcode(const struct dialect *dialect, u16 key);
void check_stranger(const struct dialect *dialect, unsigned int line, u16 key, size_t count);
void play(struct import *import, const struct command *command);
void forget_commands(struct import *import);
void make_settings(struct import *import);
void print_commands(const struct import *import);

/* The line that set a register, or 0 */
unsigned int sent(const struct import *import, u16 key);

/* The bits of a register, moved down */
int bits(const struct import *import, u16 key, u32 mask);

/* Remarks on the command that set a register. See report.h for @kind. */
__printf(4, 5) void explain(struct import *import, unsigned int kind, u16 key,
			    const char *format, ...);

/* Lists that command as left out, if there is one. */
void leave_out(struct import *import, u16 key, const char *why);

/* For the parts that chips share */
void set_field(struct import *import, const struct field *field);
bool set_voltage(struct import *import, u16 key, int uv, int bias, int most);
void note_no_voltage(struct import *import);
void note_no_size(struct import *import, const char *what);

/* glass.c: the registers that say which lines an OLED scans, and how many it has */
struct scan {
	u16 multiplex, offset, start;
	int coms;
};

/* Its window, the pixels at each address and in all, and where the usual glass is */
struct columns {
	u16 window;
	int pixels, segs, width, x;
};

/* Returns how many lines the glass has. */
int set_scan(struct import *import, const struct scan *scan, bool reversed, const char *size_name,
	     const char *offset_name);
void set_columns(struct import *import, const struct columns *columns, bool reversed);

static inline bool is_one_of(const struct import *import, unsigned int members)
{
	return import->dialect->member & members;
}

static inline double volts(int uv)
{
	return uv / 1e6;
}

#endif /* GLCDCTL_IMPORT_DIALECT_H */
