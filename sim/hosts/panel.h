/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel: a model, its glass, its pins and what has been recorded of them. */
#ifndef SIM_PANEL_H
#define SIM_PANEL_H

#include <linux/math64.h>
#include <linux/spinlock.h>

#include "../standalone.h"

#define SIM_BREACHES_KEPT	16
#define SIM_BREACH_LEN		112
#define SIM_TRACE_RUNS		256
#define SIM_RUN_WORDS		64
#define SIM_MAX_DATA_LINES	16

struct sim_board;

enum sim_counter {
	SIM_BREACHES,
	SIM_PROGRAMMING,
	SIM_WIRE_BITS,
	SIM_WORDS,
	SIM_READS,
	SIM_TRANSFERS,
	SIM_MESSAGES,
	SIM_BUS_NS,
	SIM_FAULTS,
	SIM_POWER_ONS,
	SIM_HARD_RESETS,
	SIM_SOFT_RESETS,
	SIM_DISPLAY_ONS,
	SIM_DISPLAY_OFFS,
	SIM_RAM_BYTES,
	SIM_SHOWN_RAM_BYTES,
	SIM_TE_PULSES,
	SIM_TE_TO_RAM_NS,
	SIM_LONGEST_BUSY_NS,
	SIM_COUNTERS
};

struct sim_run {
	u64 at;
	const char *kind;
	u32 count;
	u16 words[SIM_RUN_WORDS];
};

/* What "clear" empties */
struct sim_record {
	s64 count[SIM_COUNTERS];
	struct {
		u64 at;
		char text[SIM_BREACH_LEN];
	} breaches[SIM_BREACHES_KEPT];
	unsigned long runs;
	struct sim_run *open_run;
	bool watch_resched;
};

enum sim_fault_kind {
	SIM_FAULT_NONE,
	SIM_FAULT_ONCE,
	SIM_FAULT_DEAD,
};

/* @bits of the transfer that is @countdown from now get through. */
struct sim_fault {
	enum sim_fault_kind kind;
	u32 countdown;
	u32 bits;
};

/* Each pin is a mask of the board's lines, and 0 if it is not wired. */
struct sim_pins {
	u64 cs, dc, wr, rd, e, rw, sck, scl, sda, data;
	u64 reset, power, backlight, te, err;
	u8 data_lines[SIM_MAX_DATA_LINES];
	u64 bus;		/* all that carry a bus made of GPIO lines */
	u64 inputs;		/* all that go into the chip */
	u64 watched;		/* all that the panel listens to */
	u64 rest_high;		/* high while nobody drives them */
	u64 active_low;		/* of power and backlight */
};

/* When the pins of a bus made of GPIO lines last moved */
struct sim_edges {
	u64 cs_fell, cs_rose, addr, data;
	u64 start, end;		/* of the last whole strobe or clock pulse */
	u64 latch;		/* of the last word or bit that was written */
	const struct sim_strobe *limits;	/* for that strobe */
	unsigned int since_cs;	/* strobes or clocks in this selection */
};

struct sim_parallel {
	bool active, reading, fetched, contended, confused;
	u64 start;
	u16 word;
	u64 busy_since;
};

struct sim_serial {
	u32 shift;
	unsigned int bits;
	bool output;
	unsigned int dummy_bits;
	bool level;
};

enum sim_i2c_phase {
	SIM_I2C_IDLE,
	SIM_I2C_ADDRESS,
	SIM_I2C_DATA,
};

struct sim_i2c_pins {
	enum sim_i2c_phase phase;
	u8 shift;
	unsigned int bits;
	bool acking;
};

struct sim_te {
	u32 period, width;
	u64 epoch;
	u64 next;		/* the edge that is waited for, or 0 */
	u64 last;		/* the start of the last pulse that interrupted */
	bool cut;
};

struct sim_panel {
	struct sim_chip chip;
	const struct sim_timing *timing;

	spinlock_t *lock;	/* for all of the panel: its board's, or its own */
	spinlock_t own_lock;	/* used where there is no board */
	u32 slack;		/* how far the clock may be out, in ns */

	struct sim_board *board;
	struct list_head node;
	const struct device_node *of_node;
	const struct device_node *host;
	u32 address;		/* chip select or I2C address */
	bool no_ack;
	struct sim_pins pins;
	u64 levels;		/* of the board's lines, as the pins see them */
	u64 driven;		/* the lines that the host drives */
	u64 back_fed;		/* those reported as high with no supply */

	bool supplied, supply_failed, powered, in_reset, selected;
	bool display_on, backlight_on, err;
	bool has_control;	/* @control applies to the next byte on I2C */
	u8 control;
	u64 powered_at, reset_at;
	u64 busy_until;
	const char *busy_after;
	const char *conflict;
	u32 seed;

	struct sim_edges edges;
	struct sim_parallel parallel;
	struct sim_serial serial;
	struct sim_i2c_pins i2c;
	struct sim_te te;
	struct sim_fault fault;
	struct sim_record record;
	struct sim_run trace[SIM_TRACE_RUNS];
};

static inline struct sim_panel *to_panel(struct sim_chip *chip)
{
	return container_of(chip, struct sim_panel, chip);
}

static inline bool sim_running(const struct sim_panel *panel)
{
	return panel->powered && !panel->in_reset;
}

static inline void sim_count(struct sim_panel *panel, enum sim_counter counter, u64 n)
{
	panel->record.count[counter] += n;
}

static inline unsigned int sim_word_bits(const struct sim_panel *panel)
{
	return panel->chip.wide ? 16 : 8;
}

static inline bool sim_has_dc(const struct sim_panel *panel)
{
	return panel->chip.bus != SIM_BUS_SPI8 && panel->chip.bus != SIM_BUS_I2C;
}

static inline unsigned int sim_glass_rows(const struct sim_panel *panel)
{
	return panel->chip.glass.height + panel->chip.glass.icon_row;
}

/* The time since the latest TE pulse began */
static inline u32 sim_te_phase(const struct sim_panel *panel)
{
	u32 phase;

	div_u64_rem(panel->chip.now - panel->te.epoch, panel->te.period, &phase);

	return phase;
}

/* Reports a breach if less than @min ns lie between two times. */
static inline void sim_check_span(struct sim_panel *panel, const char *what,
				  u64 from, u64 to, u32 min)
{
	s64 span = to - from;

	if (unlikely(span + panel->slack < min))
		sim_breach(&panel->chip, "%s of %lld ns, needs %u", what, span, min);
}

static inline void sim_check_since(struct sim_panel *panel, const char *what, u64 from, u32 min)
{
	sim_check_span(panel, what, from, panel->chip.now, min);
}

/* catalog.c */
struct sim_panel *sim_panel_create(const struct sim_config *config, const char **why);
void sim_panel_destroy(struct sim_panel *panel);

/* panel.c. From here on, all need the lock and a fresh chip.now. */
void sim_panel_supply(struct sim_panel *panel, bool on);
void sim_panel_fail_supply(struct sim_panel *panel, bool failed);
void sim_panel_reset(struct sim_panel *panel, bool held);
void sim_panel_backlight(struct sim_panel *panel, bool on);
void sim_panel_select(struct sim_panel *panel, bool selected);
void sim_panel_abort(struct sim_panel *panel);
void sim_panel_write(struct sim_panel *panel, bool dc, u16 word);
u16 sim_panel_read(struct sim_panel *panel, bool dc);
void sim_corrupt_ram(struct sim_chip *chip);

/* commands.c */
void sim_index_commands(struct sim_chip *chip);

/* optics.c */
u32 sim_panel_pixel(struct sim_panel *panel, unsigned int x, unsigned int y);
void sim_show_drive(struct sim_panel *panel, struct seq_file *m);
void sim_show_glass(struct sim_panel *panel, struct seq_file *m);
void sim_show_seen(struct sim_panel *panel, struct seq_file *m);

/* record.c */
void sim_record_clear(struct sim_panel *panel);
void sim_trace_event(struct sim_panel *panel, const char *kind);
void sim_trace_write(struct sim_panel *panel, bool dc, u16 word);
void sim_trace_read(struct sim_panel *panel, u16 word);
void sim_show_state(struct sim_panel *panel, struct seq_file *m);
void sim_show_counters(struct sim_panel *panel, struct seq_file *m);
void sim_show_breaches(struct sim_panel *panel, struct seq_file *m);
void sim_show_trace(struct sim_panel *panel, struct seq_file *m);

/* control.c */
bool sim_transfer_fails(struct sim_panel *panel, u32 *bits);

/* parallel.c */
void sim_parallel_changed(struct sim_panel *panel, u64 changed);
bool sim_parallel_sample(struct sim_panel *panel, unsigned int line);

/* serial.c */
void sim_serial_write(struct sim_panel *panel, u32 value, unsigned int bits);
u32 sim_serial_read(struct sim_panel *panel, unsigned int bits);
void sim_serial_check_clock(struct sim_panel *panel, u32 hz, bool reading);
bool sim_i2c_start(struct sim_panel *panel, u8 address, bool reading);
void sim_spi_pins_changed(struct sim_panel *panel, u64 changed);
void sim_i2c_pins_changed(struct sim_panel *panel, u64 changed);

/* pins.c */
void sim_pins_update(struct sim_panel *panel, u64 levels, u64 driven);
bool sim_pins_sample(struct sim_panel *panel, unsigned int line, bool *level);

/* edges.c */
void sim_pins_cs(struct sim_panel *panel, bool check_hold);
void sim_pins_check_cs(struct sim_panel *panel);
void sim_pins_check_holds(struct sim_panel *panel, bool addr_moved, bool data_moved);

#endif
