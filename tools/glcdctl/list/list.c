// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl list: a line for each display, for people or as JSON.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../commands.h"
#include "../display/display.h"

static const char *state_of(const struct display *display)
{
	const char *connector = sysfs_first(file_of(display, "drm/card*/card*"));

	if (display->card < 0)
		return "unbound";
	if (display_in_state(display, "lost"))
		return "lost";
	if (display_in_state(display, "on"))
		return "on";

	/* Without debugfs there is only what clients have asked for. */
	return !strcmp(sysfs_line(text_of("%s/enabled", connector)), "enabled") &&
	       !strcmp(sysfs_line(text_of("%s/dpms", connector)), "On") ? "on" : "off";
}

/* A process can give itself any name. */
static const char *printable(char *room, const char *text)
{
	format_text(room, "%s", text);
	for (char *at = room; *at; at++)
		if (!isprint((unsigned char)*at))
			*at = '?';

	return room;
}

static void print_line(const struct display *display, const char *problem)
{
	printf("%-8s  %-7s  %-10s  %-7s  %-6s  %-6s  %-5s  %s\n", display->chip,
	       bus_names[display->bus], display->name,
	       display->width ? text_of("%dx%d", display->width, display->height) : "-",
	       display->depth ? text_of("%d bpp", display->depth) : "-",
	       display->card >= 0 ? text_of("card%d", display->card) : "-",
	       display->fbdev >= 0 ? text_of("fb%d", display->fbdev) : "-", state_of(display));
	if (*problem)
		printf("  %s\n", problem);
}

static void print_string(const char *key, const char *value)
{
	if (!value) {
		printf(", \"%s\": null", key);
		return;
	}

	printf(", \"%s\": \"", key);
	for (; *value; value++)
		printf(strchr("\"\\", *value) ? "\\%c" : "%c", *value);
	putchar('"');
}

static void print_number(const char *key, int value)
{
	if (value)
		printf(", \"%s\": %d", key, value);
	else
		print_string(key, NULL);
}

static void print_object(const struct display *display, const char *problem)
{
	printf("{\"chip\": \"%s\"", display->chip);
	print_string("bus", bus_names[display->bus]);
	print_string("device", display->name);
	print_number("width", display->width);
	print_number("height", display->height);
	print_number("depth", display->depth);
	print_string("card", display->card >= 0 ? text_of("/dev/dri/card%d", display->card) : NULL);
	print_string("fbdev", display->fbdev >= 0 ? text_of("/dev/fb%d", display->fbdev) : NULL);
	print_string("state", state_of(display));
	print_string("problem", *problem ? problem : NULL);
	putchar('}');
}

int list_command(const struct arguments *arguments)
{
	struct display *displays;
	int count = displays_find(&displays), listed = 0;

	for (int i = 0; i < count; i++) {
		const char *problem;

		if (!display_matches(&displays[i], arguments->display))
			continue;

		problem = printable(TEXT_ROOM, diagnose(&displays[i]) ?: "");
		if (arguments->json) {
			fputs(listed ? ",\n " : "[", stdout);
			print_object(&displays[i], problem);
		} else {
			print_line(&displays[i], problem);
		}
		listed++;
	}
	free(displays);

	if (!listed && arguments->display)
		return fail("there is no display \"%s\"", arguments->display);
	if (!listed && !arguments->json)
		return fail("%s", diagnose_absence());
	if (arguments->json)
		puts(listed ? "]" : "[]");

	return 0;
}
