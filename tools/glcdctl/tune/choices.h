/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_CHOICES_H
#define GLCDCTL_CHOICES_H

#include "../display/display.h"

#define MAX_CHOICES	16

/**
 * struct choice - a property that the driver offers, from a line of debugfs's "choices"
 * @name: its name, without the vendor
 * @role: "bias", "wiring", or "implied" for one that cannot be tried
 * @value: the value in effect
 * @options: all values, each after a blank
 */
struct choice {
	char name[MAX_WORD], role[MAX_WORD], value[MAX_WORD], options[256];
};

/* Fills @choices, up to one with no name. */
void choices_read(const struct display *display, struct choice choices[MAX_CHOICES + 1]);

/* The first with that role, or NULL */
struct choice *choice_find(struct choice *choices, const char *role);

/* Tries the next value, or after the last the first. Returns NULL, or why it has not. */
const char *choice_step(const struct display *display, struct choice *choice);

#endif /* GLCDCTL_CHOICES_H */
