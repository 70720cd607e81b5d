// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl tune. It draws through debugfs's "sketch", and the driver puts the picture
 * and the contrast back when that file is closed, however this program ends, unless
 * it has been told to keep the contrast.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../commands.h"
#include "result.h"
#include "terminal.h"

/* The HD66766 scans rows in eights, and at least sixteen. */
#define ROW_GROUP	8

struct tuner {
	struct result found;
	struct choice *bias, *wiring;
	int sketch;
	struct image tile;
	bool far_edges, moving;
	const char *remark;
};

static void print_keys(const struct tuner *tuner)
{
	const struct display *display = &tuner->found.display;
	const struct knob_state *knob = &tuner->found.knob;

	fprintf(stderr, "Watch the %s at %s, held as it will be mounted. In this order:\n\n",
		display->chip, display->name);
	fprintf(stderr, "  + -     %s, until %s\n", knob->kind->name, knob->kind->goal);
	if (knob->unknown)
		fputs("          (counted from 0, in place of any offset that the module stores)\n",
		      stderr);
	if (tuner->bias)
		fputs("  b       another bias, if no contrast will do: a lower one is darker\n",
		      stderr);
	if (tuner->wiring)
		fputs("  w       another wiring of rows, until the letters are whole\n", stderr);
	fprintf(stderr, "  i       invert, until the letters are %s\n",
		display->ground ? "dark on a light ground" : "lit on a dark ground");
	fputs("  t m     turn and mirror, until they read RGB\n", stderr);
	if (display->colour)
		fputs("  c       swap colours, until the R is red\n", stderr);
	fputs("  arrows  move two edges in until their lines appear on the rim of the\n"
	      "          glass, or out until no hatching is left beyond them\n"
	      "  Tab     the other two edges\n"
	      "  Enter   print the settings and keep the contrast\n"
	      "  q       or Ctrl-C: leave without\n\n", stderr);
}

static void print_status(const struct tuner *tuner)
{
	const struct frame *frame = &tuner->found.frame;
	const struct knob_state *knob = &tuner->found.knob;
	const char *value = knob->kind == &vcom_knob ? text_of("%+d mV", knob->value / 1000) :
						       text_of("%d", knob->value);
	const char *edges = tuner->far_edges ? "arrows: bottom and right edges" :
					       "arrows: top and left edges";

	terminal_status(text_of("%s %s%s%s | %dx%d at %d,%d | %s", knob->kind->name,
				knob->unknown ? "as stored" : value,
				tuner->bias ? text_of(", bias %s", tuner->bias->value) : "",
				tuner->wiring ? text_of(", %s", tuner->wiring->value) : "",
				frame_size(frame, X), frame_size(frame, Y), frame->first[X],
				frame->first[Y], tuner->remark ?: edges));
}

/*
 * Contrast depends on the rows that are scanned. Where no formula can allow for that
 * afterwards, only those are scanned that the frame needs, and one more group to show
 * the hatching until the contrast is next changed.
 */
static int rows_to_draw(const struct tuner *tuner)
{
	const struct frame *frame = &tuner->found.frame;
	int rows = frame->limit[Y];

	if (tuner->found.knob.kind == &step_knob && sysfs_exists(tuner->found.knob.path))
		rows = clamp((frame->last[Y] / ROW_GROUP + 1 + tuner->moving) * ROW_GROUP,
			     2 * ROW_GROUP, rows);

	return rows;
}

/* Returns 0 or a negative errno. */
static int draw(const struct tuner *tuner, int rows)
{
	const struct result *found = &tuner->found;
	struct image outputs = image_create(found->frame.limit[X],
					    rows + table_number(found->table, "icon_row"), BLACK);
	size_t pitch = outputs.width * sizeof(u32);
	u8 *pixels = zalloc(outputs.height, pitch);
	int error;

	frame_draw(&found->frame, &tuner->tile, found->display.ground, &outputs);
	image_to_xrgb8888(&outputs, pixels, pitch);
	error = write(tuner->sketch, pixels, outputs.height * pitch) < 0 ? -errno : 0;
	free(pixels);
	free(outputs.rgb);

	return error;
}

static int read_table(struct result *found)
{
	return sysfs_read(debugfs_of(&found->display, "settings"), found->table,
			  sizeof(found->table)) < 0 ? -errno : 0;
}

/* The limits of contrast may follow. */
static void choose(struct tuner *tuner, struct choice *choice)
{
	struct result *found = &tuner->found;

	tuner->remark = choice ? choice_step(&found->display, choice) :
				 "this chip has no such choice";
	if (!read_table(found))
		knob_init(&found->knob, &found->display, found->table);
}

static void move(struct tuner *tuner, int axis, int step)
{
	tuner->moving = true;
	if (!frame_move(&tuner->found.frame, tuner->far_edges, axis, step))
		tuner->remark = "that edge can go no further";
}

static void obey(struct tuner *tuner, int key)
{
	tuner->remark = NULL;

	switch (key) {
	case '+':
	case '=':
	case '-':
		tuner->moving = false;
		tuner->remark = knob_step(&tuner->found.knob, key == '-' ? -1 : 1);
		break;
	case 'b':
		choose(tuner, tuner->bias);
		break;
	case 'w':
		choose(tuner, tuner->wiring);
		break;
	case 'i':
		tuner->found.frame.inverted ^= true;
		break;
	case 't':
		frame_turn(&tuner->found.frame);
		break;
	case 'm':
		frame_mirror(&tuner->found.frame);
		break;
	case 'c':
		tuner->found.frame.bgr ^= tuner->found.display.colour;
		break;
	case '\t':
		tuner->far_edges ^= true;
		break;
	case KEY_LEFT:
	case KEY_RIGHT:
		move(tuner, X, key == KEY_LEFT ? -1 : 1);
		break;
	case KEY_UP:
	case KEY_DOWN:
		move(tuner, Y, key == KEY_UP ? -1 : 1);
		break;
	}
}

/* Returns 0 after Enter, -ECANCELED, or why the display cannot be drawn on. */
static int follow_keys(struct tuner *tuner)
{
	for (;;) {
		/* On a slow bus, a key that is held down must not run ahead of the glass. */
		int key = terminal_key(false);

		if (key == KEY_NONE) {
			int error = draw(tuner, rows_to_draw(tuner));

			if (error)
				return error;
			if (display_in_state(&tuner->found.display, "lost"))
				tuner->remark = LOST_MESSAGE;
			print_status(tuner);
			key = terminal_key(true);
		}

		if (key == KEY_QUIT || key == 'q')
			return -ECANCELED;
		if (key == '\n' || key == '\r')
			return draw(tuner, rows_to_draw(tuner));
		obey(tuner, key);
	}
}

static int open_sketch(struct tuner *tuner)
{
	const char *path = debugfs_of(&tuner->found.display, "sketch");

	if (sysfs_number(file_of(&tuner->found.display, "partial_rows"), -1) >= 0)
		return fail("tune needs all rows: first run \"glcdctl set partial_rows none\"");

	tuner->sketch = open(path, O_WRONLY | O_CLOEXEC);
	if (tuner->sketch >= 0)
		return 0;

	if (errno == EACCES)
		return fail("tune needs root: use sudo");
	if (errno == EBUSY)
		return fail("the display is already being tuned");
	if (errno == ENOENT)
		return fail("tune needs debugfs: mount -t debugfs none /sys/kernel/debug");

	return fail("%s: %s", path, strerror(errno));
}

/* Has a chip that fits its drive to the rows do so for those that the node will give. */
static int scan_final_rows(struct tuner *tuner)
{
	struct result *found = &tuner->found;
	const struct frame *frame = &found->frame;
	int first_com = min(display_number(&found->display, "first-com"), frame->first[Y]);
	int unscanned = table_number(found->table, "shifts_rows") ? frame->first[Y] : first_com;
	int off_uv = table_number(found->table, "off_microvolt"), error;

	if (!table_number(found->table, "drive_scales"))
		return 0;

	error = draw(tuner, frame->last[Y] + 1 - unscanned) ?: read_table(found);
	if (table_number(found->table, "off_microvolt") > off_uv + off_uv / 50)
		warn_user("so few rows will be darker than this even at the least voltage: %s",
			  "give a greater height");

	return error;
}

static int tune(struct tuner *tuner)
{
	struct result *found = &tuner->found;
	int error = read_table(found);

	if (error)
		return error;

	found->frame = frame_of_node(&found->display, found->table);
	knob_init(&found->knob, &found->display, found->table);
	choices_read(&found->display, found->choices);
	tuner->bias = choice_find(found->choices, "bias");
	tuner->wiring = choice_find(found->choices, "wiring");
	print_keys(tuner);

	tuner->tile = sample_tile(&found->display);
	error = follow_keys(tuner);
	terminal_status("");
	error = error ?: read_table(found) ?: scan_final_rows(tuner);
	free(tuner->tile.rgb);

	if (!error && sysfs_write(debugfs_of(&found->display, "choices"), "keep"))
		return -errno;
	choices_read(&found->display, found->choices);

	return error;
}

int tune_command(const struct arguments *arguments)
{
	struct tuner tuner = { };
	bool lost;
	int error;

	if (display_choose(&tuner.found.display, arguments->display) || terminal_open())
		return -1;
	if (open_sketch(&tuner)) {
		terminal_close();
		return -1;
	}

	error = tune(&tuner);
	lost = display_in_state(&tuner.found.display, "lost");
	close(tuner.sketch);
	terminal_close();

	if (error == -ECANCELED)
		return fail("stopped; the display is as it was");
	if (error)
		return fail("the display has gone or been suspended: %s", strerror(-error));
	if (lost)
		return fail(LOST_MESSAGE);

	result_print(&tuner.found);

	return 0;
}
