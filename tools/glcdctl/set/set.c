// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl get, set, on and off. The driver judges a value; this only explains.
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../commands.h"
#include "../display/present.h"

/* A control with no @range has limits that are the display's own. */
static const struct control {
	const char *name, *file, *range;
	bool needs_root;
} controls[] = {
	{ "contrast", "contrast" },
	{ "brightness", "light/brightness" },
	{ "dither", "dither", "none or ordered" },
	{ "threshold", "threshold", "1 to 255" },
	{ "refresh", "refresh_interval_ms", "0 to 86400000 ms" },
	{ "partial_rows", "partial_rows" },
	{ "idle_mode", "idle_mode", "0 or 1" },
	{ "keep_picture", "keep_picture", "0 or 1", true },
	{ "vcom", "vcom_offset_microvolt", NULL, true },
	{ }
};

static int limit(const struct display *display, const char *file)
{
	return sysfs_number(file_of(display, file), 0);
}

static const char *range_of(const struct display *display, const struct control *control,
			    char *text)
{
	int safe = limit(display, "safe_contrast"), most = limit(display, "max_contrast");
	const char *table = sysfs_text(debugfs_of(display, "settings"));

	if (control->range)
		return control->range;
	if (!strcmp(control->name, "brightness"))
		return format_text(text, "0 to %d", limit(display, "light/max_brightness"));
	if (!strcmp(control->name, "contrast"))
		return format_text(text, "%d to %d%s", limit(display, "min_contrast"), most,
				   safe < most ? text_of(", and above %d only for root", safe) :
						 "");
	if (!strcmp(control->name, "partial_rows"))
		return "none, or FIRST-LAST for some rows of the glass, counted from 0";
	if (!*table)
		return "stored, or microvolts within the chip's limits";

	return format_text(text, "stored, or %d to %d microvolts in steps of %d",
			   table_number(table, "min_vcom_offset_microvolt"),
			   table_number(table, "max_vcom_offset_microvolt"),
			   table_number(table, "vcom_step_microvolt"));
}

/* By its name or its file's, with - for _ if that is preferred */
static const struct control *find(const struct display *display, const char *given)
{
	char name[MAX_WORD] = "", names[TEXT_SIZE] = "";

	append(name, sizeof(name), "", given);
	for (char *dash; (dash = strchr(name, '-'));)
		*dash = '_';

	for (const struct control *each = controls; each->name; each++) {
		if (!sysfs_exists(file_of(display, each->file)))
			continue;
		if (!strcmp(name, each->name) || !strcmp(name, each->file))
			return each;
		append(names, sizeof(names), ", ", each->name);
	}
	fail("this %s has no setting \"%s\"; it has %s", display->chip, given, names);

	return NULL;
}

int get_command(const struct arguments *arguments)
{
	const struct control *wanted = NULL;
	struct display display;

	if (display_choose(&display, arguments->display))
		return -1;
	if (arguments->operands[0]) {
		wanted = find(&display, arguments->operands[0]);
		if (!wanted)
			return -1;
	}

	for (const struct control *each = controls; each->name; each++) {
		const char *value = sysfs_line(file_of(&display, each->file));

		if (each == wanted)
			puts(value);
		else if (!wanted && *value)
			printf("%-12s  %-8s  (%s)\n", each->name, value,
			       range_of(&display, each, TEXT_ROOM));
	}

	return 0;
}

int set_command(const struct arguments *arguments)
{
	const char *value = arguments->operands[1];
	const struct control *control;
	struct display display;
	int number, error;

	if (display_choose(&display, arguments->display))
		return -1;
	control = find(&display, arguments->operands[0]);
	if (!control)
		return -1;

	/* The backlight class would read 010 as octal. */
	if (!sysfs_write(file_of(&display, control->file),
			 parse_decimal(value, &number) ? text_of("%d", number) : value))
		return 0;

	error = errno;
	if (error == EINVAL || error == ERANGE || error == EPERM)
		return fail("%s cannot be \"%s\": it takes %s", control->name, value,
			    range_of(&display, control, TEXT_ROOM));
	if (error == EACCES && control->needs_root)
		return fail("%s can harm the glass, so it needs root: use sudo", control->name);
	if (error == EACCES)
		return fail("%s needs the group video and glcd's udev rule, or sudo",
			    control->name);

	return fail("cannot set %s: %s", control->name, strerror(error));
}

static int switch_panel(const struct arguments *arguments, bool on)
{
	struct output output;
	int result = output_choose(&output, arguments->display) ?: output_switch(&output, on);

	output_close(&output);

	return result;
}

int on_command(const struct arguments *arguments)
{
	return switch_panel(arguments, true);
}

int off_command(const struct arguments *arguments)
{
	return switch_panel(arguments, false);
}
