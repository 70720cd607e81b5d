/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_RESULT_H
#define GLCDCTL_RESULT_H

#include "choices.h"
#include "frame.h"
#include "knob.h"

/**
 * struct result - what tune has found
 * @display: the display
 * @frame: where its glass is
 * @knob: its contrast, brightness or VCOM offset
 * @choices: its bias and wiring
 * @table: debugfs's "settings", from while the rows of @frame were scanned
 */
struct result {
	struct display display;
	struct frame frame;
	struct knob_state knob;
	struct choice choices[MAX_CHOICES + 1];
	char table[TEXT_SIZE];
};

/* Prints the settings that keep it, as far as they differ from the defaults. */
void result_print(const struct result *result);

#endif /* GLCDCTL_RESULT_H */
