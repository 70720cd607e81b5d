/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_TEST_PANEL_H
#define GLCD_TEST_PANEL_H

#include <kunit/test.h>
#include <linux/property.h>

#include "../../sim/standalone.h"
#include "config/chip.h"

#define PANEL_RECORD_SIZE	256

/* A line of the model's state, and what it should say. A NULL key ends a list. */
struct panel_fact {
	const char *key;
	s64 value;
};

/**
 * struct panel_board - a node, the panel behind it, and what the datasheet expects
 * @name: name of the case
 * @chip: name of the driver and of the model
 * @compatible: the node's compatible
 * @properties: its other properties
 * @glass: size, offset and icon row, if not the compatible's
 * @straps: the model's board options
 * @normally_black: the glass is
 * @contrast: the first level, the limits, and the last safe level
 * @least_uv: the voltage that several of the lowest levels give, if any do
 * @power_up: script of the initialisation
 * @facts: the state that it leads to
 * @size: what the node's panel-timing gives, to choose a preset; all 0 if it has none
 * @model: name of the model, if not @chip
 */
struct panel_board {
	const char *name, *chip, *compatible;
	struct property_entry properties[16];
	struct glcd_glass glass;
	u32 straps;
	bool normally_black;
	struct glcd_contrast contrast;
	int least_uv;
	const char *power_up;
	struct panel_fact facts[10];
	u32 size[2];
	const char *model;
};

struct panel_byte {
	u8 value;
	enum glcd_kind kind;
	u64 after_ns;
};

/**
 * struct panel - a chip's driver, wired straight to its model
 * @test: the case
 * @board: what it was built from
 * @model: the model
 * @glcd: what the driver sees
 * @bus: a bus with a D/C line, on which a byte takes no time
 * @glass: the glass
 * @layout: layout of @frame
 * @frame: the picture, as RAM should hold it
 * @clock: when the model's clock last caught up with the kernel's
 * @record: the first bytes since panel_forget(), each with the pause before it
 * @sent: how many there have been
 */
struct panel {
	struct kunit *test;
	const struct panel_board *board;
	struct sim_panel *model;
	struct glcd glcd;
	struct glcd_bus bus;
	struct glcd_glass glass;
	struct glcd_layout layout;
	u8 *frame;
	u64 clock;
	struct panel_byte record[PANEL_RECORD_SIZE];
	unsigned int sent;
};

struct panel *panel_create(struct kunit *test, const struct panel_board *board);
void panel_control(struct panel *panel, const char *command);
void panel_forget(struct panel *panel);
void panel_supply(struct panel *panel, bool on);
void panel_recover(struct panel *panel, void (*sequence)(struct glcd *glcd));
void panel_reset(struct panel *panel, bool by_line);
void panel_draw(struct panel *panel);
void panel_start(struct panel *panel, bool by_line);

void panel_expect_script(struct panel *panel, const char *script);
void panel_expect_fact(struct panel *panel, const char *key, s64 value);
void panel_expect_facts(struct panel *panel, const struct panel_fact *facts);
void panel_expect_no_breach(struct panel *panel);
void panel_expect_showing(struct panel *panel);

#endif /* GLCD_TEST_PANEL_H */
