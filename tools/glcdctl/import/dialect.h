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

/* What becomes of a command. Those after WINDOW are left out, from TRIM on with a warning. */
enum opcode_kind {
	SETTING,	/* it sets a register */
	STICKY,		/* it sets one that outlasts a software reset */
	MODE,		/* it sets one, and chooses the instruction set */
	WINDOW,		/* a start and an end; the widest is kept, as others are for drawing */
	RESET,		/* it resets the registers */
	OWN,		/* the driver sees to that */
	ABSENT,		/* the driver has no setting for it */
	TRIM,		/* it moves the drive voltage */
	FUSE,		/* it programs the chip for good */
	FOREIGN,	/* it is a relative's */
};

/*
 * A row of a chip's table of commands. Its register holds the first four parameters, the last
 * of them lowest; or if there are none, how far the key is from the first.
 */
struct opcode {
	u16 first, last;	/* its keys, of which the first also names the register */
	u8 count;		/* of parameters */
	enum opcode_kind kind;
	const char *name;
	u32 reset, reserved;	/* the register after a reset, and bits that must be clear */
	bool each;		/* every key has a register of its own */
	unsigned int only;	/* the members of a family to which it is not FOREIGN; 0 for all */
};

/* Bits of a register that make a setting by themselves */
struct field {
	const char *name;
	u16 key;
	u32 mask;
	int base, step;		/* it is base + bits * step, or with no step a flag */
	int least, most;	/* what the driver takes */
	const int *choices;	/* if not NULL, the number is an index into this */
	bool always;		/* print it unsent too: the driver's default is not the chip's */
	unsigned int only;	/* as in struct opcode */
};

/* A command that shows the code to be of no use for this chip */
struct stranger {
	u8 opcode, least;	/* it has at least so many parameters */
	const char *why;	/* the message */
};

/* How a chip takes its commands */
enum framing {
	BYTES,		/* opcodes and parameters alike are command bytes; data is pixels */
	PARAMETERS,	/* parameters are data */
	REGISTERS,	/* an index is followed by 16-bit words of data */
};

/* A chip's part. Each of its tables ends with an empty row. */
struct dialect {
	const char *name, *vendor;
	const char *overlay;		/* NULL if that has the chip's name */
	int width, height;		/* of the glass, if the node gives none */
	unsigned int buses;		/* a bit for each enum bus that it has */
	unsigned int member;		/* its bit in the tables that it shares with its family */
	enum framing framing;
	const struct opcode *opcodes;	/* its commands, and those of its relatives */
	const struct field *fields;
	const struct stranger *strangers;	/* optional */
	const char *relatives;		/* whose the FOREIGN commands are */

	/* Turns an opcode into a key, and follows the instruction set in @state; optional */
	u16 (*key)(unsigned int *state, u8 opcode);

	/* Makes the settings that take more than a field. */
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

/* A command in the code */
struct command {
	const struct opcode *opcode;	/* its row in the table, or NULL */
	unsigned int line, count;	/* and how many parameters it has */
	u16 key;
	u8 bytes[MAX_CELLS];		/* the first of those */
	unsigned int order;		/* in a register, how many commands had been played */
};

/* The chip, as far as the code has run. forget_commands() clears all from the registers on. */
struct import {
	const struct dialect *dialect;
	struct source *source;
	struct settings settings;
	struct command registers[MAX_KEYS];	/* what last set each, with line 0 if nothing has */
	struct command *played;			/* every command, in order */
	unsigned int commands, unknown;		/* how many in all, and how many in no table */
	unsigned int state;			/* for the dialect's key() */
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
