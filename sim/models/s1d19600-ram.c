// SPDX-License-Identifier: GPL-2.0-only
/* Model of the S1D19600: access to RAM, and how RAM reaches the glass */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "s1d19600.h"

#define MDCTL_AND		1
#define MDCTL_OR		2

#define GATESET_SWAPPED		BIT(0)
#define GATESET_SPLIT		BIT(1)
#define GATESET_REVERSE		BIT(4)
#define GATESET_FROM_LAST	BIT(7)

static unsigned int frame_pages(const struct s1d19600 *s)
{
	return RAM_PAGES / s1d_frames(s);
}

static unsigned int shown_pages(const struct s1d19600 *s)
{
	return DIV_ROUND_UP(s1d_lines(s) * s1d_bpp(s), 8);
}

static unsigned int page_index(const struct s1d19600 *s, unsigned int frame, unsigned int page)
{
	return (frame % s1d_frames(s) * frame_pages(s) + page % frame_pages(s)) * SOURCES;
}

static struct sim_range window_pages(const struct s1d19600 *s)
{
	return (struct sim_range){ s->reg[PASET][0], s->reg[PASET][1] };
}

static unsigned int window_frame(const struct s1d19600 *s)
{
	return s->reg[PASET][2];
}

/* What RDERR looks at. That the frame address counts too is inferred. */
bool s1d_window_valid(const struct s1d19600 *s)
{
	struct sim_range columns = s1d_range(s->reg[CASET]), pages = window_pages(s);

	return columns.start <= columns.end && columns.start < s1d_columns(s) &&
	       pages.start <= pages.end && pages.start < frame_pages(s) &&
	       window_frame(s) < s1d_frames(s);
}

bool s1d_frame_written(const struct sim_chip *chip, unsigned int frame)
{
	const struct s1d19600 *s = chip->state;
	unsigned int page, start, end;

	for (page = 0; page < shown_pages(s); page++) {
		start = page_index(s, frame, page);
		end = start + s1d_columns(s);
		if (find_next_zero_bit(chip->written, end, start) < end)
			return false;
	}

	return true;
}

/* The first or second of the frames that blinking alternates */
static unsigned int blink_frame(const struct s1d19600 *s, bool second)
{
	if (s1d_bpp(s) != 1)
		return second;

	return s->reg[BLSET][1] >> (second ? 0 : 2) & 3;
}

/* Inferred: each frame is shown for the whole period, counted from sleep out. */
static unsigned int frame_on_show(const struct sim_chip *chip)
{
	const struct s1d19600 *s = chip->state;
	const struct s1d_view *view = s1d_view(chip);
	u64 period = (u64)((s->reg[BLSET][0] | 1) + 1) * s->frame_ns;

	if (!view->blinking)
		return view->frame;

	return blink_frame(s, div64_u64(chip->now - s->frame_origin, period) & 1);
}

static const char *access_fault(const struct sim_chip *chip)
{
	const struct s1d19600 *s = chip->state;

	if (!s1d_window_valid(s) || s1d_range(s->reg[CASET]).end >= s1d_columns(s) ||
	    window_pages(s).end >= frame_pages(s))
		return "with the window outside RAM";
	if (chip->now < s->madctl_until)
		return "within 1 ms of MADCTL";
	if (chip->now < s->bppsel_until)
		return "before BPPSEL took effect";
	if (s->nops_owed && s->opcode != BLKFIL)
		return "without two NOPs after BLKFIL or BLOUT";
	if (s->reg[MADCTL][0] & MADCTL_PAGE_REVERSE)
		return "with pages reversed: the order of lines is unspecified";

	return NULL;
}

void s1d_start_access(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;
	const char *fault = access_fault(chip);
	unsigned int frame = window_frame(s);

	if (fault)
		sim_breach(chip, "RAM access %s", fault);

	s->accessing = true;
	s->nops_owed = 0;
	s->column = s1d_range(s->reg[CASET]).start;
	s->page = window_pages(s).start;
	s->cancelled = !s1d_window_valid(s) || (s->errors & ERROR_ADDRESS) ||
		       chip->now < s->fill_until;

	if (s->opcode != RDRAM && s1d_view(chip)->blinking &&
	    (frame == blink_frame(s, false) || frame == blink_frame(s, true))) {
		sim_breach(chip, "RAM write to a blinking frame");
		s->cancelled = true;
	}
}

/* Inferred: reversed addresses count back from the end of the display area. */
static unsigned int cursor_index(const struct s1d19600 *s)
{
	unsigned int column = s->column % s1d_columns(s), page = s->page % frame_pages(s);

	if (s->reg[MADCTL][0] & MADCTL_COLUMN_REVERSE)
		column = s1d_columns(s) - 1 - column;
	if (s->reg[MADCTL][0] & MADCTL_PAGE_REVERSE)
		page = frame_pages(s) + shown_pages(s) - 1 - page;

	return page_index(s, window_frame(s), page) + column;
}

/* Returns true at the end of the window. */
static bool advance(struct s1d19600 *s)
{
	return sim_advance(&s->column, s1d_range(s->reg[CASET]), &s->page, window_pages(s),
			   s->reg[MADCTL][0] & MADCTL_PAGE_FIRST);
}

/*
 * Whether the glass has yet to show this byte's lines from its frame. Inferred: VSYNCO
 * starts the back porch, and only the interlace drive takes the lines out of order.
 */
static bool still_to_be_shown(const struct sim_chip *chip, unsigned int index)
{
	const struct s1d19600 *s = chip->state;
	unsigned int lines = (index / SOURCES % frame_pages(s) + 1) * 8 / s1d_bpp(s);

	if (window_frame(s) != frame_on_show(chip))
		return false;
	if (window_frame(s) == s->next.frame || s1d_view(chip)->blinking)
		return true;

	return chip->now < s->next_due - s->frame_ns + s1d_scan_ns(s, lines);
}

static void store(struct sim_chip *chip, u8 byte)
{
	struct s1d19600 *s = chip->state;
	unsigned int index = cursor_index(s);

	s->ram[index] = byte;
	sim_mark_written(chip, &s->ram[index]);
	if (s->upset_bytes && __test_and_clear_bit(index, s->upset_ram))
		s->upset_bytes--;
	sim_ram_written(chip, 1, still_to_be_shown(chip, index));
}

static u8 apply_mask(u8 operation, u8 byte, u8 mask)
{
	if (operation == MDCTL_AND)
		return byte & mask;

	return operation == MDCTL_OR ? byte | mask : byte;
}

void s1d_write_ram(struct sim_chip *chip, u8 byte)
{
	struct s1d19600 *s = chip->state;
	const u8 *mdctl = s->reg[MDCTL];

	if (s->cancelled)
		return;

	if (s->page == window_pages(s).start)
		byte = apply_mask(mdctl[0], byte, mdctl[1]);
	if (s->page == window_pages(s).end)
		byte = apply_mask(mdctl[0], byte, mdctl[2]);
	store(chip, byte);
	advance(s);
}

/* Each read fetches the next one's byte, so the first is a dummy. */
u8 s1d_read_ram(struct s1d19600 *s)
{
	u8 byte = s->latch;

	if (s->cancelled)
		return 0;

	s->latch = s->ram[cursor_index(s)];
	advance(s);

	return byte;
}

void s1d_fill(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;
	u8 byte = sim_level(s->reg[BLKFIL][0] % BIT(s1d_bpp(s)), s1d_bpp(s));

	s1d_start_access(chip);
	if (!s->cancelled) {
		do {
			store(chip, byte);
		} while (!advance(s));
	}
	s->accessing = false;
	s->fill_until = chip->now + 60 * NSEC_PER_MSEC;
	s->nops_owed = 2;
}

/* RDERR does not say where the error is, so the whole frame needs rewriting. */
void s1d_upset_shown_frame(struct sim_chip *chip)
{
	struct s1d19600 *s = chip->state;
	unsigned int page, start;

	s->upset_frame = s->next.frame;
	s->upset_since = chip->now;
	s->upset_bytes = shown_pages(s) * s1d_columns(s);
	bitmap_zero(s->upset_ram, RAM_BYTES);

	for (page = 0; page < shown_pages(s); page++) {
		start = page_index(s, s->upset_frame, page);
		sim_garbage(chip, &s->ram[start], s1d_columns(s));
		bitmap_set(s->upset_ram, start, s1d_columns(s));
	}
}

/* The gate output, from 0, that a row of the glass is bonded to */
static unsigned int gate_of_row(const struct sim_chip *chip, unsigned int com)
{
	unsigned int row = com - chip->glass.first_com;
	unsigned int half = DIV_ROUND_UP(chip->glass.height, 2);

	if (chip->straps & STRAP_GATES_SPLIT)
		row = row < half ? 2 * row : 2 * (row - half) + 1;

	return (chip->glass.first_com + row) ^ !!(chip->straps & STRAP_GATES_SWAPPED);
}

/* The display line that a gate output scans, or -1; from the tables of section 6.4 */
static int line_of_gate(const struct s1d19600 *s, unsigned int gate)
{
	u8 mode = s->reg[GATESET][0];
	int lines = s1d_lines(s);
	int first = mode & GATESET_FROM_LAST ? GATES - lines : 0;
	int line = (gate ^ (mode & GATESET_SWAPPED) ^ (first & 1)) - first;

	if (line < 0 || line >= lines)
		return -1;
	if (mode & GATESET_SPLIT)
		line = line / 2 + line % 2 * DIV_ROUND_UP(lines, 2);

	return mode & GATESET_REVERSE ? lines - 1 - line : line;
}

static bool in_area(struct sim_range area, unsigned int line)
{
	return line >= area.start && line <= area.end;
}

u32 s1d_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	const struct s1d19600 *s = chip->state;
	const struct s1d_view *view = s1d_view(chip);
	unsigned int column = seg - (SOURCES - s1d_columns(s)) / 2;
	unsigned int bpp = s1d_bpp(s), white = BIT(bpp) - 1, index, level;
	int line = line_of_gate(s, gate_of_row(chip, com));
	u32 flags;

	if (line < 0 || column >= s1d_columns(s))
		return SIM_WHITE;
	if (view->partial && !in_area(view->area[0], line) && !in_area(view->area[1], line))
		return SIM_WHITE;

	index = page_index(s, frame_on_show(chip), line * bpp / 8) + column;
	flags = sim_unwritten(chip, &s->ram[index]);
	/* An early DISON waits for the supplies. */
	if (chip->now < s->power_settles || (s->errors & (ERROR_LOGIC | ERROR_POWER)))
		return SIM_WHITE | flags;

	/* Inferred from related chips: the low bits are the upper line. */
	level = s->ram[index] >> line * bpp % 8 & white;
	if (view->inverted != !!(s->reg[DISSET1][2] & DISSET1_NORMALLY_BLACK))
		level ^= white;

	return sim_grey(level, bpp) | flags;
}
