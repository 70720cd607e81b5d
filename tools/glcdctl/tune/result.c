// SPDX-License-Identifier: GPL-2.0-only
/*
 * From what tune has found to the settings that give the same picture.
 */

#include <ctype.h>
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "result.h"

#define MAX_MODULES	32

/**
 * struct module - what a silent node gets, from a line of debugfs's "defaults"
 * @size: of the picture; 0 on the last line of a chip that knows modules by their size
 * @first: the first SEG column and COM row
 * @turn: the rotation that stands it the right way up
 * @flip: and the mirroring
 * @choices: "name=value" for each, between blanks
 */
struct module {
	int size[2], first[2], turn, flip[2];
	char choices[256];
};

/* Returns the last, which stands for every size that is not listed. */
static struct module *read_modules(const struct display *display, struct module *module)
{
	char text[MAX_MODULES * sizeof(module->choices)], *rest = text;

	/* Such a node has a glass and a voltage by default that no overlay has. */
	if (display->fbtft)
		return module;

	sysfs_read(debugfs_of(display, "defaults"), text, sizeof(text));
	for (int i = 1;; i++, module++) {
		if (sscanf(strsep(&rest, "\n"), "%d %d %d %d %d %d %d%254[^\n]", &module->size[X],
			   &module->size[Y], &module->first[X], &module->first[Y], &module->turn,
			   &module->flip[X], &module->flip[Y], module->choices) > 0)
			strcat(module->choices, " ");
		if (!rest || !*rest || i == MAX_MODULES)
			return module;
	}
}

/* An overlay has the short name of its compatible. A panel's own has the bus built in. */
static void name_overlay(struct settings *settings, const struct display *display, char *name)
{
	char *sub = strstr(name, "-sub");

	settings->overlay = name + strcspn(name, ",:") + !!strpbrk(name, ",:");

	if (!strncmp(settings->overlay, display->chip, strlen(display->chip)))
		settings->bus = display->bus;

	/* The second display of a module with two */
	if (sub) {
		*sub = '\0';
		settings->prefix = "oled-";
	}
}

/* One property of the node */
static void carry_over(struct settings *settings, const char *path)
{
	const char *name = strrchr(path, ',') + 1;
	int cells[MAX_CELLS + 1];
	int bytes = sysfs_read(path, (char *)cells, sizeof(cells));
	int count = bytes / (int)sizeof(*cells);

	/* No number is so large as to start with a letter. */
	if (bytes > 0 && isalpha(*(u8 *)cells)) {
		settings_word(settings, name, (char *)cells);
	} else if (!count) {
		settings_flag(settings, name, true);
	} else {
		for (int i = 0; i < count; i++)
			cells[i] = be32toh(cells[i]);
		settings_cells(settings, name, cells, count);
	}
}

/* The shortest way to say it, starting from @module's way up */
static void add_orientation(struct settings *settings, const struct frame *frame,
			    const struct module *module)
{
	static const struct {
		int rotation;
		bool flip[2];
	} ways[] = {
		{ 0 }, { 90 }, { 180 }, { 270 }, { 0, { true, false } }, { 0, { false, true } },
		{ 90, { true, false } }, { 90, { false, true } },
	};
	bool turned = module->turn % 180;

	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		struct frame way = { };

		frame_orient(&way, (ways[i].rotation + module->turn) % 360,
			     ways[i].flip[X ^ turned] != module->flip[X],
			     ways[i].flip[Y ^ turned] != module->flip[Y]);
		if (way.transpose != frame->transpose || way.mirror[X] != frame->mirror[X] ||
		    way.mirror[Y] != frame->mirror[Y])
			continue;

		if (ways[i].rotation)
			settings_number(settings, "rotation", ways[i].rotation);
		settings_flag(settings, "flip-horizontal", ways[i].flip[X]);
		settings_flag(settings, "flip-vertical", ways[i].flip[Y]);
	}
}

static void add_unless(struct settings *settings, const char *name, int value, int fallback)
{
	if (value != fallback)
		settings_number(settings, name, value);
}

static bool is_module(const struct frame *frame, const struct module *module)
{
	bool turned = module->turn % 180;

	return frame->first[X] == module->first[X] && frame->first[Y] == module->first[Y] &&
	       frame_size(frame, X ^ turned) == module->size[X] &&
	       frame_size(frame, Y ^ turned) == module->size[Y];
}

/* The one whose choices a node of that size gets */
static const struct module *find_size(const struct module *module, const struct module *last,
				      int width, int height)
{
	while (module < last && (module->size[X] != width || module->size[Y] != height))
		module++;

	return module;
}

/* Returns the one of @modules whose choices the node will then get. */
static const struct module *add_geometry(struct settings *settings, const struct frame *frame,
					 const struct module *modules, const struct module *last)
{
	const struct module *module = last;

	/* A module may be listed upright and on its side. Take the one that needs no turn. */
	for (const struct module *each = modules; each < last; each++)
		if (is_module(frame, each) &&
		    (module == last || frame->transpose == !!(each->turn % 180)))
			module = each;
	if (module < last) {
		add_unless(settings, "width", module->size[X], settings->width);
		add_unless(settings, "height", module->size[Y], settings->height);
		add_orientation(settings, frame, module);

		return module;
	}

	add_unless(settings, "width", frame_size(frame, X), settings->width);
	add_unless(settings, "height", frame_size(frame, Y), settings->height);
	add_unless(settings, "x-offset", frame->first[X], settings->x);
	add_unless(settings, "y-offset", frame->first[Y], settings->y);
	add_orientation(settings, frame, last);

	return find_size(modules, last, frame_size(frame, X), frame_size(frame, Y));
}

/* Such a chip is told which end its glass is at, and whether that is dark when undriven. */
static void add_centred(struct settings *settings, const struct display *display,
			const struct frame *frame, const char *table)
{
	int left = frame->first[X], right = frame->limit[X] - 1 - frame->last[X];
	int above = frame->first[Y], below = frame->limit[Y] - 1 - frame->last[Y];
	bool inverted = table_number(table, "inverted");

	if (above || below)
		settings_flag(settings, "gate-from-last",
			      (above > below) != display_has(display, "gate-reverse"));
	settings_flag(settings, "inverted", inverted);
	settings_flag(settings, "normally-black",
		      display_has(display, "normally-black") != (frame->inverted != inverted));

	if (abs(left - right) > 1 || (above && below))
		warn_user("the %s centres its columns and starts at an end row, unlike this frame",
			  display->chip);
}

static void add_choice(struct settings *settings, const char *name, const char *value,
		       const struct module *module)
{
	if (strstr(module->choices, text_of(" %s=%s ", name, value)) || !strcmp(value, "no"))
		settings_flag(settings, name, false);
	else if (!strcmp(value, "yes"))
		settings_flag(settings, name, true);
	else if (isalpha(*value))
		settings_word(settings, name, value);
	else
		settings_number(settings, name, atoi(value));
}

/*
 * The node's size goes from that of @old to that of @module. If the glass is @known to be
 * that module, its own settings suit an OLED better than those that it was tuned with.
 */
static void add_drive(struct settings *settings, const struct result *result,
		      const struct module *old, const struct module *module, bool known)
{
	const struct display *display = &result->display;
	const struct knob_state *knob = &result->knob;
	const char *table = result->table, *setting = knob->kind->setting;
	int uv = table_number(table, "vlcd_microvolt");
	bool given = table_number(table, "adjusted") || display_has(display, setting) ||
		     sysfs_exists(text_of("%s/%s", display->node, setting)) || display->fbtft ||
		     (uv && strcmp(old->choices, module->choices));

	if (knob->kind == &vcom_knob ? !knob->unknown : given)
		settings_number(settings, setting, uv ?: knob->value);

	for (const struct choice *each = result->choices; *each->name; each++) {
		/* A chip may have chosen another bias for the rows that are left. */
		bool scaled = !strcmp(each->role, "bias") && table_number(table, "drive_scales");
		const char *bias = text_of("%d", table_number(table, "bias_ratio"));

		/* What the driver works out by itself would only narrow the next tune's range. */
		if (strstr(module->choices, text_of(" %s=-1 ", each->name)) &&
		    !display_has(display, each->name))
			continue;

		if (!strcmp(each->role, "wiring") || (uv ? given : !known))
			add_choice(settings, each->name, scaled ? bias : each->value, module);
	}
}

void result_print(const struct result *result)
{
	const struct display *display = &result->display;
	int first_com = min(display_number(display, "first-com"), result->frame.first[Y]);
	bool centred = table_number(result->table, "centers_glass");
	struct settings settings = { display->vendor };
	struct module modules[MAX_MODULES] = { };
	const struct module *last = read_modules(display, modules), *module;
	const struct module *old = find_size(modules, last, table_number(result->table, "width"),
					     table_number(result->table, "height"));
	struct frame frame = result->frame;
	glob_t found = { };

	name_overlay(&settings, display,
		     sysfs_line(*display->node ? text_of("%s/compatible", display->node) :
						 file_of(display, "modalias")));
	settings.width = modules->size[X];
	settings.height = modules->size[Y];
	settings.x = last->first[X];
	settings.y = last->first[Y];

	frame_shift(&frame, X, centred ? -frame.first[X] : 0);
	frame_shift(&frame, Y, centred ? -frame.first[Y] : -first_com);
	module = add_geometry(&settings, &frame, modules, last);

	/* What has been seen depends on the node's other settings, so they stay. */
	if (*display->node)
		found = sysfs_find(text_of("%s/%s,*", display->node, display->vendor));
	for (size_t i = 0; i < found.gl_pathc && i < MAX_SETTINGS / 2; i++)
		carry_over(&settings, found.gl_pathv[i]);

	/* With no offset, the size alone would be taken for a sold module's. */
	settings_flag(&settings, "custom-glass", module < last && !is_module(&frame, module) &&
		      !frame.first[X] && !frame.first[Y]);
	if (display_has(display, "first-com"))
		settings_number(&settings, "first-com", first_com);
	settings_flag(&settings, "inverted", frame.inverted);
	settings_flag(&settings, "bgr", frame.bgr);
	if (centred)
		add_centred(&settings, display, &result->frame, result->table);
	add_drive(&settings, result, old, module, module < last && is_module(&frame, module));

	settings_print(&settings);
	globfree(&found);
}
