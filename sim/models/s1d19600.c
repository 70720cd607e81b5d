// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the Epson S1D19600, a 320x320 TFT driver with 16 greys, written
 * from its technical manual: the commands, the frame clock and the errors.
 * Of an EEPROM, which may hold any setting, only the VCOMH offsets are modelled.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "s1d19600.h"

#define DUMMY		0xa5
#define AREA_UNUSED	511
#define AC_INTERLACE	3

/* Inferred: the time that SLPIN takes to discharge the panel is not given. */
#define DISCHARGE_FRAMES	2

#define ASLEEP_ONLY	BIT(0)
#define NOT_FILLING	BIT(1)
#define PROGRAMS	BIT(2)
#define PROM_ACCESS	BIT(3)
/* Allowed before the first SWRESET. Inferred for those that only stop or ask. */
#define BEFORE_RESET	BIT(4)

static const char * const straps[] = {
	"gates-swapped",	/* the glass is bonded for "drive 2": G2 comes first */
	"gates-split",		/* and for "up and down": one side, then the other */
	"external-vout",	/* CPSET2 high */
	"vldo2-2v5",		/* CPSET1 high */
	"eeprom",		/* NVSEL high */
	"slow-clock",		/* the oscillator is at its limit of 900 kHz */
	NULL
};

/**
 * struct command - a row of the command list
 * @name: NULL for an opcode that is not listed
 * @length: the number of parameters
 * @bits: the bits that each parameter may set; 0 for a dummy
 * @initial: the parameters after reset
 * @flags: when it is forbidden, or allowed
 */
struct command {
	const char *name;
	u8 length;
	u8 bits[4];
	u8 initial[4];
	u8 flags;
};

#define COMMAND(opcode, ...) \
	[opcode] = { #opcode, __VA_ARGS__ }
#define GAMMA(opcode, ...) \
	[opcode] = { #opcode, 4, { 0x3f, 0x3f, 0x3f, 0x3f }, { __VA_ARGS__ }, ASLEEP_ONLY }

static const struct command commands[OPCODES] = {
	COMMAND(NOP, 0),
	COMMAND(SWRESET, 1, .flags = BEFORE_RESET),
	COMMAND(DISAR, 4, { 0x01, 0xff, 0x01, 0xff }, { 0x01, 0x3f, 0x01, 0x3f }, NOT_FILLING),
	COMMAND(DISSET1, 4, { 0xff, 0xff, 0xcf, 0xff }, { 0x32, 0x02, 0x00, 0x01 }),
	COMMAND(DISSET2, 4, { 0xff, 0xff, 0xff, 0xff }, { 0x0a, 0x28, 0x0c, 0x26 }),
	COMMAND(DINVIN, 1),
	COMMAND(DINVOUT, 1),
	COMMAND(MADCTL, 4, { 0x07 }),
	COMMAND(CASET, 4, { 0x01, 0xff, 0x01, 0xff }, { 0x00, 0x00, 0x01, 0x3f }, NOT_FILLING),
	COMMAND(PASET, 4, { 0xff, 0xff, 0x03 }, { 0x00, 0x9f }, NOT_FILLING),
	COMMAND(STFRAME, 4, { 0x03 }),
	COMMAND(BPPSEL, 4, { 0x03 }, { 0x02 }, NOT_FILLING),
	COMMAND(MDCTL, 4, { 0x03, 0xff, 0xff }),
	COMMAND(GATESET, 4, { 0x93 }, .flags = ASLEEP_ONLY),
	COMMAND(ACSET, 4, { 0x33 }),
	GAMMA(GAMSET4P1, 0x00, 0x04, 0x08, 0x0c),
	GAMMA(GAMSET4P2, 0x10, 0x14, 0x18, 0x1c),
	GAMMA(GAMSET4P3, 0x23, 0x27, 0x2b, 0x2f),
	GAMMA(GAMSET4P4, 0x33, 0x37, 0x3b, 0x3f),
	GAMMA(GAMSET4N1, 0x00, 0x04, 0x08, 0x0c),
	GAMMA(GAMSET4N2, 0x10, 0x14, 0x18, 0x1c),
	GAMMA(GAMSET4N3, 0x23, 0x27, 0x2b, 0x2f),
	GAMMA(GAMSET4N4, 0x33, 0x37, 0x3b, 0x3f),
	GAMMA(GAMSET2P, 0x00, 0x15, 0x2a, 0x3f),
	GAMMA(GAMSET2N, 0x00, 0x15, 0x2a, 0x3f),
	GAMMA(GAMSET1, 0x00, 0x3f, 0x00, 0x3f),
	COMMAND(EVSET1, 4, { 0x0f, 0xff, 0x1f, 0x1f }, { 0x0f, 0x4d, 0x14, 0x14 }),
	COMMAND(EVSET2, 4, { 0x1f, 0x3f }, { 0x15, 0x06 }),
	COMMAND(PWRCTL, 4, { 0xdf, 0xff, 0x77, 0x77 }, { 0x40, 0x01 }, ASLEEP_ONLY),
	COMMAND(SLPIN, 1, .flags = BEFORE_RESET),
	COMMAND(SLPOUT, 1),
	COMMAND(DISON, 1),
	COMMAND(DISOFF, 1, .flags = BEFORE_RESET),
	COMMAND(WRRAM, 1, .flags = NOT_FILLING),
	COMMAND(RDRAM, 1, .flags = NOT_FILLING),
	COMMAND(PTLSET1, 4, { 0x01, 0xff, 0x01, 0xff }),
	COMMAND(PTLSET2, 4, { 0x01, 0xff, 0x01, 0xff }),
	COMMAND(PTLSET3, 4, { 0x7f, 0x07, 0x03 }),
	COMMAND(PTLIN, 1),
	COMMAND(PTLOUT, 1),
	COMMAND(BLSET, 4, { 0xff, 0x0f }, { 0x1d, 0x01 }),
	COMMAND(BLIN, 1),
	COMMAND(BLOUT, 1),
	COMMAND(BLKFIL, 4, { 0x0f }),
	COMMAND(VCMDAT, 4, { 0x0f, 0xff, 0xff }),
	COMMAND(UIDSET, .flags = PROM_ACCESS),
	COMMAND(MTPERS, .flags = PROGRAMS),
	COMMAND(MTPPRG, .flags = PROGRAMS),
	COMMAND(MTPOP, .flags = PROGRAMS),
	COMMAND(EPRMIN, .flags = PROGRAMS),
	COMMAND(EPRWRSR, .flags = PROGRAMS),
	COMMAND(RDVCMDAT, .flags = PROM_ACCESS),
	COMMAND(RDUID, .flags = PROM_ACCESS),
	COMMAND(REFCYC, 4, { 0x03 }),
	COMMAND(EPRRDADR, 4, { 0x03 }),
	COMMAND(RDERR, 1),
	COMMAND(RDSTAT, 1, .flags = BEFORE_RESET),
	COMMAND(RDREV, 1),
	COMMAND(RDCRC, 1),
};

static u8 error_causes(const struct s1d19600 *s)
{
	u8 causes = s->errors;

	/* Inferred: RAM is checked as it is scanned, and the timing as it is used. */
	if (s->upset_bytes && s->upset_frame == s->next.frame)
		causes |= ERROR_RAM;
	if (s->awake && s1d_timing_fault(s))
		causes |= ERROR_TIMING;
	if (!s1d_window_valid(s))
		causes |= ERROR_ADDRESS;

	return causes;
}

static void update_err(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;
	const unsigned long *upset = s->upset_registers;

	if (!test_bit(DISAR, upset) && !test_bit(DISSET1, upset) && !test_bit(DISSET2, upset))
		s->errors &= ~ERROR_TIMING;
	if (!test_bit(CASET, upset) && !test_bit(PASET, upset))
		s->errors &= ~ERROR_ADDRESS;
	if (!s->awake)
		s->errors &= ~ERROR_POWER;

	sim_set_err(chip, error_causes(s));
}

/*
 * Inferred: frames are counted in sleep too, but VSYNCO pulses only when the
 * chip is awake, high for one line where one frame gives way to the next.
 */
static void restart_frames(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;

	s->slow_clock = chip->straps & STRAP_SLOW_CLOCK;
	s->frame_origin = chip->now;
	s->frame_ns = s1d_frame_ns(s);
	sim_set_te(chip, s->awake ? s->frame_ns : 0, s1d_line_ns(s));
}

static u64 next_frame(const struct sim_chip *chip)
{
	const struct s1d19600 *s = chip->state;

	return s->frame_origin +
	       (div_u64(chip->now - s->frame_origin, s->frame_ns) + 1) * s->frame_ns;
}

/* The view to change for the next frame. Asleep, nothing is there to wait for. */
static struct s1d_view *next_view(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;

	s->shown = *s1d_view(chip);
	s->next_due = s->awake ? next_frame(chip) : 0;

	return &s->next;
}

static bool charged(const struct sim_chip *chip)
{
	const struct s1d19600 *s = chip->state;

	return s->awake || chip->now < s->power_settles;
}

static void s1d19600_reset(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;
	unsigned int opcode;

	/* The manual's restart (8.3) is the reset that ends its power-off sequence. */
	if (charged(chip) && !sim_bus_dead(chip))
		sim_breach(chip, "reset before the panel was discharged");

	memset_after(s, 0, ram);
	for (opcode = 0; opcode < OPCODES; opcode++)
		memcpy(s->reg[opcode], commands[opcode].initial, sizeof(s->reg[opcode]));
	s->crc = 0xffff;
	s->needs_swreset = true;

	sim_set_display(chip, false);
	restart_frames(chip);
	update_err(chip);
}

/* After a brown-out the chip needs its resets, and the host cannot know that. */
static void s1d19600_power_on(struct sim_chip *chip)
{
	chip->excused = chip->power == SIM_POWER_RETURNED;
}

static void check_timing(struct sim_chip *chip)
{
	const char *fault = s1d_timing_fault(chip->state);

	if (fault)
		sim_breach(chip, "%s", fault);
}

static void sleep_out(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;

	/* Inferred: a chip that has missed its resets does not wake. */
	if (s->awake || chip->excused)
		return;
	if (chip->now < s->power_settles)
		sim_breach(chip, "SLPOUT while the panel discharges");

	check_timing(chip);
	s1d_check_gamma(chip);
	s1d_check_supplies(chip);
	s->awake = true;
	restart_frames(chip);
	s->power_settles = chip->now + (u64)(5 + (s->reg[PWRCTL][1] >> 4)) * s->frame_ns;
}

static void sleep_in(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;

	if (!s->awake)
		return;

	/* Inferred: the picture needs another DISON after a sleep. */
	s->on = false;
	s->awake = false;
	sim_set_display(chip, false);
	restart_frames(chip);
	s->power_settles = chip->now + (u64)DISCHARGE_FRAMES * s->frame_ns;
}

static void set_display(struct sim_chip *chip, bool on)
{
	struct s1d19600 *s = chip->state;

	if (on && !s->awake) {
		sim_breach(chip, "DISON before SLPOUT");
		return;
	}

	/* The first picture has every setting that came before it. */
	if (!s->on)
		s->next_due = 0;
	s->on = on;
	sim_set_display(chip, on);
}

static void show_frame(struct sim_chip *chip, unsigned int frame)
{
	struct s1d19600 *s = chip->state;

	if (frame >= s1d_frames(s))
		sim_breach(chip, "STFRAME %u: there are %u frames", frame, s1d_frames(s));
	else if (s->on && !s1d_frame_written(chip, frame))
		sim_breach(chip, "STFRAME %u shows unwritten RAM", frame);

	next_view(chip)->frame = frame;
}

static void check_area(struct sim_chip *chip, unsigned int n)
{
	const struct s1d19600 *s = chip->state;
	struct sim_range area = s->next.area[n];

	if (n && area.start == AREA_UNUSED && area.end == AREA_UNUSED)
		return;

	if (area.start >= area.end || area.end >= s1d_lines(s))
		sim_breach(chip, "partial area %u is lines %u to %u", n + 1, area.start, area.end);
	else if (area.end < 3 && (s->reg[ACSET][0] & 3) == AC_INTERLACE)
		sim_breach(chip, "partial area %u ends too early for interlace", n + 1);
}

static void view_command(struct sim_chip *chip, u8 opcode)
{
	struct s1d19600 *s = chip->state;
	struct s1d_view *view = next_view(chip);

	switch (opcode) {
	case DINVIN:
	case DINVOUT:
		view->inverted = opcode == DINVIN;
		break;
	case PTLSET1:
	case PTLSET2:
		view->area[opcode - PTLSET1] = s1d_range(s->reg[opcode]);
		check_area(chip, opcode - PTLSET1);
		break;
	case PTLIN:
		check_area(chip, 0);
		check_area(chip, 1);
		view->partial = true;
		break;
	case PTLOUT:
		view->partial = false;
		break;
	case BLIN:
		if (s1d_frames(s) == 1)
			sim_breach(chip, "BLIN with one frame of RAM");
		view->blinking = true;
		break;
	case BLOUT:
		view->blinking = false;
		s->nops_owed = 2;
		break;
	}
}

static void status_reply(const struct sim_chip *chip, u8 *reply)
{
	const struct s1d19600 *s = chip->state;
	const struct s1d_view *view = s1d_view(chip);
	u8 madctl = s->reg[MADCTL][0];

	/* As printed: bit 0 is set when off, and the reverse bits are swapped. */
	reply[0] = (s->on ? 0 : 1) | s->awake << 1 | view->partial << 2 | view->inverted << 3 |
		   0x80 / s1d_bpp(s);
	reply[1] = (madctl & MADCTL_PAGE_REVERSE) >> 1 | (madctl & MADCTL_COLUMN_REVERSE) << 1 |
		   (madctl & MADCTL_PAGE_FIRST) | (chip->now < s->fill_until) << 3 |
		   view->blinking << 4 | s->reg[MDCTL][0] << 5;
	reply[2] = s->reg[MDCTL][1];
	reply[3] = s->reg[MDCTL][2];
}

static void read_command(struct sim_chip *chip, u8 opcode)
{
	/* The manual gives no revision or lot number; these are arbitrary. */
	static const u8 revision[] = { 0x01, 0x12, 0x34 };
	struct s1d19600 *s = chip->state;

	memset(s->reply, 0, sizeof(s->reply));
	s->reply_sent = 0;

	switch (opcode) {
	case RDRAM:
		s1d_start_access(chip);
		sim_garbage(chip, &s->latch, 1);
		break;
	case RDERR:
		s->reply[0] = error_causes(s);
		if (s->reply[0] & ERROR_RAM)
			s->reply[1] = min_t(u64, div_u64(chip->now - s->upset_since, s->frame_ns),
					    U8_MAX);
		s->upset_since = chip->now;
		s->reply_length = 2;
		break;
	case RDSTAT:
		status_reply(chip, s->reply);
		s->reply_length = 6;
		break;
	case RDREV:
		memcpy(s->reply, revision, sizeof(revision));
		s->reply_length = sizeof(revision);
		break;
	case RDCRC:
		s->reply[0] = s->crc >> 8;
		s->reply[1] = s->crc;
		s->crc = 0xffff;
		s->reply_length = 2;
		break;
	}

	if (chip->bus == SIM_BUS_SPI4)
		sim_serial_output(chip, 0);
}

/* Returns false for parameters that the model cannot act on. */
static bool check_parameters(struct sim_chip *chip, u8 opcode, const u8 *p)
{
	struct sim_range range = s1d_range(p);
	bool valid = true;

	switch (opcode) {
	case DISAR:
		valid = range.start >= 9 && range.start < GATES &&
			range.end >= 1 && range.end < SOURCES;
		break;
	case PASET:
		range = (struct sim_range){ p[0], p[1] };
		fallthrough;
	case CASET:
		if (range.start >= range.end)
			sim_breach(chip, "%s start %u is not below end %u",
				   commands[opcode].name, range.start, range.end);
		break;
	case PWRCTL:
		valid = p[0] >> 6 != 3 && hweight8(p[1] & 7) == 1;
		break;
	case VCMDAT:
		/* Two sources of the offset are prohibited. */
		valid = (p[0] & ~VCMDAT_SECOND) != VCMDAT_ENABLE && p[1] != 0x80 && p[2] != 0x80;
		/* With no EEPROM, choosing it may give no offset or the command's. */
		if ((p[0] & ~VCMDAT_SECOND) == (VCMDAT_ENABLE | VCMDAT_EEPROM) &&
		    !(chip->straps & STRAP_EEPROM) && p[1 + (p[0] & VCMDAT_SECOND)])
			sim_breach(chip, "VCMDAT has an offset, and chooses an absent EEPROM's");
		break;
	}

	if (!valid)
		sim_breach(chip, "%s %4ph out of range", commands[opcode].name, p);

	return valid;
}

/* Stores the parameters, and follows a change in how RAM is divided. */
static void set_register(struct sim_chip *chip, u8 opcode)
{
	struct s1d19600 *s = chip->state;
	unsigned int bpp = s1d_bpp(s), frames = s1d_frames(s);

	memcpy(s->reg[opcode], s->parameter, commands[opcode].length);
	__clear_bit(opcode, s->upset_registers);

	if (s1d_bpp(s) != bpp)
		s->bppsel_until = next_frame(chip);
	if (s1d_bpp(s) != bpp || s1d_frames(s) != frames)
		sim_distrust_ram(chip);
}

static void execute(struct sim_chip *chip, u8 opcode)
{
	struct s1d19600 *s = chip->state;

	if (!check_parameters(chip, opcode, s->parameter))
		return;
	set_register(chip, opcode);

	switch (opcode) {
	case SWRESET:
		s1d19600_reset(chip);
		sim_distrust_ram(chip);
		s->needs_swreset = false;
		chip->excused &= !chip->was_reset;
		sim_count_soft_reset(chip);
		sim_busy(chip, NSEC_PER_USEC, "SWRESET");
		break;
	case DISAR:
	case DISSET1:
	case DISSET2:
		if (s->awake)
			check_timing(chip);
		if (s1d_frame_ns(s) != s->frame_ns)
			restart_frames(chip);
		break;
	case EVSET1:
	case EVSET2:
	case VCMDAT:
		if (s->awake)
			s1d_check_supplies(chip);
		break;
	case MADCTL:
		s->madctl_until = chip->now + NSEC_PER_MSEC;
		break;
	case BPPSEL:
		if (s->on)
			sim_breach(chip, "BPPSEL with the display on");
		if (s->awake)
			s1d_check_gamma(chip);
		break;
	case STFRAME:
		show_frame(chip, s->parameter[0]);
		break;
	case SLPOUT:
		sleep_out(chip);
		break;
	case SLPIN:
		sleep_in(chip);
		break;
	case DISON:
	case DISOFF:
		set_display(chip, opcode == DISON);
		break;
	case DINVOUT ... BLOUT:
	case PTLSET1:
	case PTLSET2:
		view_command(chip, opcode);
		break;
	case WRRAM:
		s1d_start_access(chip);
		break;
	case BLKFIL:
		s1d_fill(chip);
		break;
	case RDRAM:
	case RDERR ... RDCRC:
		read_command(chip, opcode);
		break;
	}

	update_err(chip);
}

static void end_read(struct s1d19600 *s)
{
	s->reply_length = 0;
	if (s->opcode == RDRAM)
		s->accessing = false;
}

static void write_opcode(struct sim_chip *chip, u8 opcode)
{
	struct s1d19600 *s = chip->state;
	const struct command *command = &commands[opcode < OPCODES ? opcode : NOP];

	/* A reset may follow a transfer that was cut short. */
	if (s->count < commands[s->opcode].length && opcode != SWRESET && opcode != NOP)
		sim_breach(chip, "%s ended after %u of its parameters",
			   commands[s->opcode].name, s->count);

	end_read(s);
	s->accessing = false;
	s->opcode = NOP;
	s->count = 0;
	s->ignoring = true;

	if (opcode >= OPCODES || !command->name) {
		sim_breach(chip, "unknown opcode %02x", opcode);
	} else if (command->flags & PROGRAMS) {
		sim_programming(chip, opcode);
	} else if (command->flags & PROM_ACCESS) {
		sim_breach(chip, "%s is forbidden outside the factory", command->name);
	} else {
		s->opcode = opcode;
		s->ignoring = false;
	}

	if (s->opcode == NOP) {
		if (s->nops_owed && !s->ignoring)
			s->nops_owed--;
		return;
	}

	if (s->needs_swreset && !(command->flags & BEFORE_RESET))
		sim_breach(chip, "%s before SWRESET", command->name);
	if ((command->flags & ASLEEP_ONLY) && s->awake)
		sim_breach(chip, "%s after SLPOUT", command->name);
	if ((command->flags & NOT_FILLING) && chip->now < s->fill_until)
		sim_breach(chip, "%s within 60 ms of BLKFIL", command->name);
}

static void write_parameter(struct sim_chip *chip, u8 byte)
{
	struct s1d19600 *s = chip->state;
	const struct command *command = &commands[s->opcode];
	u8 bits;

	if (s->count == command->length) {
		if (!s->ignoring)
			sim_breach(chip, "surplus parameter %02x", byte);
		s->ignoring = true;
		return;
	}

	bits = command->bits[s->count];
	if (bits ? byte & ~bits : byte != DUMMY)
		sim_breach(chip, "%s: bad %s %02x", command->name,
			   bits ? "parameter" : "dummy", byte);

	s->parameter[s->count++] = byte & bits;
	if (s->count == command->length)
		execute(chip, s->opcode);
}

/* Inferred: the most significant bit first, and A0 plays no part. */
static u16 crc_byte(u16 crc, u8 byte)
{
	unsigned int bit;

	crc ^= byte << 8;
	for (bit = 0; bit < 8; bit++)
		crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);

	return crc;
}

static void s1d19600_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct s1d19600 *s = chip->state;
	unsigned int upset_bytes = s->upset_bytes;

	s->crc = crc_byte(s->crc, word);

	if (!dc) {
		write_opcode(chip, word);
	} else if (s->accessing && s->opcode == WRRAM) {
		s1d_write_ram(chip, word);
		if (upset_bytes && !s->upset_bytes)
			update_err(chip);
	} else {
		write_parameter(chip, word);
	}
}

static u16 s1d19600_read(struct sim_chip *chip, bool dc)
{
	struct s1d19600 *s = chip->state;

	if (!dc && chip->bus == SIM_BUS_8080) {
		sim_breach(chip, "read with A0 low");
		return 0xff;
	}
	if (s->accessing && s->opcode == RDRAM)
		return s1d_read_ram(s);
	if (s->reply_sent < s->reply_length)
		return s->reply[s->reply_sent++];

	sim_breach(chip, "read with nothing to read");

	return 0xff;
}

/* CS may rise between any two bytes that are written, but ends a serial read. */
static void s1d19600_deselect(struct sim_chip *chip, unsigned int stray_bits)
{
	if (chip->bus == SIM_BUS_SPI4)
		end_read(chip->state);
}

static void s1d19600_power_off(struct sim_chip *chip)
{
	if (charged(chip))
		sim_breach(chip, "supply cut before the panel was discharged");
}

/* Only to values that are legal whatever the order in which they are restored */
static void s1d19600_corrupt_registers(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;

	s->reg[DISSET1][2] ^= DISSET1_NORMALLY_BLACK;
	s->reg[MADCTL][0] ^= MADCTL_COLUMN_REVERSE;
	s->reg[MDCTL][0] = 1;
	s->reg[ACSET][0] ^= 0x11;
	s->reg[EVSET1][3] /= 2;
	s->next.frame = (s->next.frame + 1) % s1d_frames(s);
	s->next.inverted ^= 1;
	s->next.partial ^= 1;
	s->next_due = 0;
}

static void s1d19600_raise_error(struct sim_chip *chip, u32 causes)
{
	struct s1d19600 *s = chip->state;

	if (causes & ERROR_RAM)
		s1d_upset_shown_frame(chip);
	if (causes & ERROR_TIMING) {
		s->reg[DISSET1][2] ^= DISSET1_NORMALLY_BLACK;
		__set_bit(DISAR, s->upset_registers);
		__set_bit(DISSET1, s->upset_registers);
		__set_bit(DISSET2, s->upset_registers);
	}
	if (causes & ERROR_ADDRESS) {
		s->cancelled = true;
		__set_bit(CASET, s->upset_registers);
		__set_bit(PASET, s->upset_registers);
	}

	s->errors |= causes & (ERROR_TIMING | ERROR_LOGIC | ERROR_POWER | ERROR_ADDRESS);
	update_err(chip);
}

static void s1d19600_show(const struct sim_chip *chip, struct seq_file *m)
{
	const struct s1d19600 *s = chip->state;
	const struct s1d_view *view = s1d_view(chip);

	seq_printf(m, "asleep: %d\n", !s->awake);
	seq_printf(m, "error_causes: %u\n", error_causes(s));
	seq_printf(m, "lines: %u\n", s1d_lines(s));
	seq_printf(m, "columns: %u\n", s1d_columns(s));
	seq_printf(m, "bits_per_pixel: %u\n", s1d_bpp(s));
	seq_printf(m, "shown_frame: %u\n", view->frame);
	seq_printf(m, "inverted: %d\n", view->inverted);
	seq_printf(m, "normally_black: %d\n", !!(s->reg[DISSET1][2] & DISSET1_NORMALLY_BLACK));
	seq_printf(m, "partial: %d\n", view->partial);
	seq_printf(m, "partial_start: %u\n", view->area[0].start);
	seq_printf(m, "partial_end: %u\n", view->area[0].end);
	seq_printf(m, "gate_scan: %u\n", s->reg[GATESET][0]);
	seq_printf(m, "ac_drive: %u\n", s->reg[ACSET][0] & 3);
	s1d_show_drive(chip, m);
}

static const struct sim_timing spi4_timing = {
	.write = { .cycle = 300, .active = 100, .idle = 100 },
	.read = { .cycle = 500, .active = 250, .idle = 200 },
	.access = 250,
	.data_setup = 20,
	.data_hold = 20,
	.addr_setup = 10,
	.addr_hold = 10,
	.cs_setup = 10,
	.cs_hold = 10,
	/* SCL is low when CS falls. */
	.spi_modes = BIT(0),
};

static const struct sim_timing i8080_timing = {
	.write = { .cycle = 300, .active = 150, .idle = 100 },
	.read = { .cycle = 500, .active = 200, .idle = 250 },
	.access = 250,
	.data_setup = 20,
	.data_hold = 20,
	.addr_setup = 10,
	.addr_hold = 10,
	/* Inferred: "CS-WR time" is this set-up time. */
	.cs_setup = 30,
};

SIM_MODEL(s1d19600) = {
	.name = "s1d19600",
	SIM_STATE(struct s1d19600),
	.segs = SOURCES,
	.coms = GATES,
	.timing = {
		[SIM_BUS_SPI4] = &spi4_timing,
		[SIM_BUS_8080] = &i8080_timing,
	},
	.straps = straps,
	.reset_pulse_ns = 20 * NSEC_PER_USEC,
	.power_reset_ns = NSEC_PER_MSEC,
	.reset_wait_ns = NSEC_PER_USEC,
	.power_on = s1d19600_power_on,
	.power_off = s1d19600_power_off,
	.reset = s1d19600_reset,
	.deselect = s1d19600_deselect,
	.write = s1d19600_write,
	.read = s1d19600_read,
	.pixel = s1d_pixel,
	.show = s1d19600_show,
	.corrupt_registers = s1d19600_corrupt_registers,
	.raise_error = s1d19600_raise_error,
};
