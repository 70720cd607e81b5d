/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_PARALLEL_H
#define GLCD_PARALLEL_H

#include <linux/container_of.h>

#include "../wire/bus.h"
#include "parallel-timer.h"

struct glcd_parallel_spec;

/* In the order in which they go idle: chip select first, so that no strobe counts. */
enum glcd_line {
	GLCD_LINE_CS,
	GLCD_LINE_WR,
	GLCD_LINE_RD,
	GLCD_LINE_E,
	GLCD_LINE_RW,
	GLCD_LINE_DC,
	GLCD_LINES
};

/**
 * enum glcd_method - how a word gets onto the data lines
 * @GLCD_EACH_LINE: a call for each line that changes
 * @GLCD_BITMAP: one call for all lines, if they are a GPIO chip's first, in order
 * @GLCD_ARRAY: one call for the lines that change
 * @GLCD_METHODS: how many there are
 */
enum glcd_method {
	GLCD_EACH_LINE,
	GLCD_BITMAP,
	GLCD_ARRAY,
	GLCD_METHODS
};

/**
 * struct glcd_cycle - one direction of the bus, with times from glcd_timer_span()
 * @strobe: the line to pulse
 * @active: for how long
 * @idle: the least rest after that
 * @period: from one write strobe to the next; for reads @idle covers it
 */
struct glcd_cycle {
	struct gpio_desc *strobe;
	unsigned long active, idle, period;
};

/**
 * struct glcd_parallel - a parallel bus, with times from glcd_timer_span()
 * @bus: base
 * @data: data lines, D0 first
 * @lines: control lines; NULL where not wired
 * @latch: chip select, if it is pulsed with the strobe
 * @select: chip select, if it is held
 * @posted: a line to read back, if writes to it are posted
 * @direct: no line sleeps, is posted or is open-drain, so raw calls will do
 * @strobe_idle: the value for such a call, or else for any, that releases the write strobe
 * @latch_idle: the same for @latch
 * @write: write cycle
 * @read: read cycle
 * @setup: from D/C, R/W and chip select to a strobe
 * @data_setup: from data to the end of its strobe; 0 if it must precede the strobe
 * @data_hold: from the end of a strobe to new data
 * @cycle_ns: the least time for a word
 * @method: the fastest on this host
 * @burst: bytes between offers to reschedule; 0 until @method is known
 * @timer: the clock
 * @released: when the last strobe ended
 * @rest: how long after that the next may begin
 * @word: what the data lines hold
 * @values: for gpiolib's array calls; a GPIO chip may look beyond their end
 * @kind: what D/C holds
 * @selected: @select is asserted
 */
struct glcd_parallel {
	struct glcd_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *lines[GLCD_LINES];
	struct gpio_desc *latch, *select, *posted;
	bool direct, strobe_idle, latch_idle;

	struct glcd_cycle write, read;
	u32 setup, data_setup, data_hold, cycle_ns;
	enum glcd_method method;
	size_t burst;

	struct glcd_timer timer;
	unsigned long released, rest, word, values;
	enum glcd_kind kind;
	bool selected;
};

static inline struct glcd_parallel *to_glcd_parallel(struct glcd_bus *bus)
{
	return container_of(bus, struct glcd_parallel, bus);
}

/* parallel-cycle.c */
void glcd_parallel_set_times(struct glcd_parallel *gp, const struct glcd_parallel_spec *spec,
			     u32 cycle_ns);
extern const struct glcd_bus_ops glcd_parallel_ops;

#endif /* GLCD_PARALLEL_H */
