/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_KNOB_H
#define GLCDCTL_KNOB_H

#include "../display/display.h"

/* What the user calls it, when to stop turning it, and the setting that keeps its value */
struct knob_kind {
	const char *name, *goal, *setting;
};

/* Contrast with no known formula for its voltage, and a TFT's VCOM offset */
extern const struct knob_kind step_knob, vcom_knob;

/**
 * struct knob_state - a display's contrast, brightness or VCOM offset
 * @kind: which of them
 * @path: its file in sysfs
 * @value: its value
 * @least: the least to go down to
 * @most: the greatest to go up to
 * @step: what one key changes
 * @unknown: a VCOM offset that the module stores, and that has not been replaced
 */
struct knob_state {
	const struct knob_kind *kind;
	char path[TEXT_SIZE];
	int value, least, most, step;
	bool unknown;
};

/* @table is debugfs's "settings". */
void knob_init(struct knob_state *knob, const struct display *display, const char *table);

/* Takes one step up or down. Returns NULL, or why it has not. */
const char *knob_step(struct knob_state *knob, int direction);

#endif /* GLCDCTL_KNOB_H */
