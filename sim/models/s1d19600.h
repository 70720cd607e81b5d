/* SPDX-License-Identifier: GPL-2.0-only */
/* The state that the parts of the S1D19600 model share */
#ifndef SIM_S1D19600_H
#define SIM_S1D19600_H

#include <linux/bitmap.h>

#include "../model.h"

#define SOURCES		320
#define GATES		320
#define RAM_PAGES	160
#define RAM_BYTES	(RAM_PAGES * SOURCES)

enum s1d_opcode {
	NOP		= 0x00,
	DISOFF		= 0x11,
	DISON		= 0x12,
	SLPOUT		= 0x13,
	SLPIN		= 0x14,
	DINVOUT		= 0x15,
	DINVIN		= 0x16,
	PTLIN		= 0x19,
	PTLOUT		= 0x1a,
	BLIN		= 0x1b,
	BLOUT		= 0x1c,
	MADCTL		= 0x21,
	PASET		= 0x22,
	CASET		= 0x23,
	STFRAME		= 0x24,
	BPPSEL		= 0x25,
	MDCTL		= 0x26,
	PTLSET1		= 0x29,
	PTLSET2		= 0x2a,
	BLSET		= 0x2b,
	BLKFIL		= 0x31,
	RDRAM		= 0x39,
	WRRAM		= 0x3a,
	MTPERS		= 0x41,
	MTPPRG		= 0x42,
	MTPOP		= 0x43,
	EPRMIN		= 0x45,
	EPRWRSR		= 0x46,
	VCMDAT		= 0x49,
	UIDSET		= 0x4a,
	EPRRDADR	= 0x4b,
	RDERR		= 0x51,
	RDSTAT		= 0x52,
	RDREV		= 0x53,
	RDCRC		= 0x54,
	RDUID		= 0x55,
	RDVCMDAT	= 0x59,
	SWRESET		= 0x5e,
	PWRCTL		= 0x61,
	EVSET1		= 0x71,
	EVSET2		= 0x72,
	GAMSET4P1	= 0x81,
	GAMSET4P2	= 0x82,
	GAMSET4P3	= 0x83,
	GAMSET4P4	= 0x84,
	GAMSET2P	= 0x85,
	GAMSET1		= 0x86,
	GAMSET4N1	= 0x89,
	GAMSET4N2	= 0x8a,
	GAMSET4N3	= 0x8b,
	GAMSET4N4	= 0x8c,
	GAMSET2N	= 0x8d,
	DISAR		= 0x91,
	DISSET1		= 0x92,
	DISSET2		= 0x93,
	ACSET		= 0xa1,
	GATESET		= 0xa2,
	PTLSET3		= 0xab,
	REFCYC		= 0xb1,
	OPCODES
};

#define MADCTL_COLUMN_REVERSE	BIT(0)
#define MADCTL_PAGE_REVERSE	BIT(1)
#define MADCTL_PAGE_FIRST	BIT(2)
#define DISSET1_NORMALLY_BLACK	BIT(7)
#define VCMDAT_SECOND		BIT(0)
#define VCMDAT_EEPROM		BIT(1)
#define VCMDAT_COMMAND		BIT(2)
#define VCMDAT_ENABLE		BIT(3)

/* The causes that RDERR reports */
#define ERROR_RAM	BIT(0)
#define ERROR_TIMING	BIT(1)
#define ERROR_LOGIC	BIT(2)
#define ERROR_POWER	BIT(3)
#define ERROR_ADDRESS	BIT(4)

#define STRAP_GATES_SWAPPED	BIT(0)
#define STRAP_GATES_SPLIT	BIT(1)
#define STRAP_EXTERNAL_VOUT	BIT(2)
#define STRAP_VLDO2_2V5		BIT(3)
#define STRAP_EEPROM		BIT(4)
#define STRAP_SLOW_CLOCK	BIT(5)

/* The settings that change only between frames */
struct s1d_view {
	u8 frame;
	bool inverted;
	bool partial;
	bool blinking;
	struct sim_range area[2];
};

struct s1d19600 {
	/* Outlasts a reset; the rest does not. */
	u8 ram[RAM_BYTES];

	u8 reg[OPCODES][4];

	/* The command in progress */
	u8 opcode;
	u8 parameter[4];
	u8 count;
	bool ignoring;
	bool needs_swreset;
	u16 crc;
	u8 reply[6];
	u8 reply_length;
	u8 reply_sent;

	/* RAM access */
	bool accessing;
	bool cancelled;
	u16 column;
	u16 page;
	u8 latch;
	u8 nops_owed;
	u64 madctl_until;
	u64 bppsel_until;
	u64 fill_until;

	bool awake;
	bool on;
	u64 power_settles;
	u64 frame_origin;
	u32 frame_ns;
	bool slow_clock;
	struct s1d_view shown;
	struct s1d_view next;
	u64 next_due;

	/* Injected errors, and what is left to rewrite before they clear */
	u8 errors;
	DECLARE_BITMAP(upset_registers, OPCODES);
	DECLARE_BITMAP(upset_ram, RAM_BYTES);
	unsigned int upset_bytes;
	u8 upset_frame;
	u64 upset_since;
};

static inline struct sim_range s1d_range(const u8 *p)
{
	return (struct sim_range){ p[0] << 8 | p[1], p[2] << 8 | p[3] };
}

static inline unsigned int s1d_lines(const struct s1d19600 *s)
{
	return s1d_range(s->reg[DISAR]).start + 1;
}

static inline unsigned int s1d_columns(const struct s1d19600 *s)
{
	return s1d_range(s->reg[DISAR]).end + 1;
}

static inline unsigned int s1d_bpp(const struct s1d19600 *s)
{
	return s->reg[BPPSEL][0] & BIT(1) ? 4 : s->reg[BPPSEL][0] + 1;
}

static inline unsigned int s1d_frames(const struct s1d19600 *s)
{
	return s1d_bpp(s) == 4 && s1d_lines(s) <= 160 ? 2 : 4 / s1d_bpp(s);
}

static inline const struct s1d_view *s1d_view(const struct sim_chip *chip)
{
	const struct s1d19600 *s = chip->state;

	return chip->now >= s->next_due ? &s->next : &s->shown;
}

/* s1d19600-ram.c */
bool s1d_window_valid(const struct s1d19600 *s);
bool s1d_frame_written(const struct sim_chip *chip, unsigned int frame);
void s1d_start_access(struct sim_chip *chip);
void s1d_write_ram(struct sim_chip *chip, u8 byte);
u8 s1d_read_ram(struct s1d19600 *s);
void s1d_fill(struct sim_chip *chip);
void s1d_upset_shown_frame(struct sim_chip *chip);
u32 s1d_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com);

/* s1d19600-drive.c */
u32 s1d_line_ns(const struct s1d19600 *s);
u32 s1d_scan_ns(const struct s1d19600 *s, unsigned int lines);
u32 s1d_frame_ns(const struct s1d19600 *s);
const char *s1d_timing_fault(const struct s1d19600 *s);
void s1d_check_gamma(struct sim_chip *chip);
void s1d_check_supplies(struct sim_chip *chip);
void s1d_show_drive(const struct sim_chip *chip, struct seq_file *m);

#endif
