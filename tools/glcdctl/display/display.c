// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding displays, from sysfs alone.
 */

#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"

#define DEVICE_TREE		"/sys/firmware/devicetree/base"

/* Sixteen lines take three cells or more each, and eight take five at most. */
#define WIDE_BUS_BYTES		(16 * 3 * 4)

#define MIN_COLOUR_DEPTH	8

/* Only for what has not bound. The Makefile takes them from the drivers' sources. */
static const struct {
	const char *compatible, *driver;
} compatibles[] = {
#include "compatibles.h"
};

struct search {
	struct display *displays;
	int count;
};

bool node_is_enabled(const char *node)
{
	char status[16];

	return sysfs_read(text_of("%s/status", node), status, sizeof(status)) <= 0 ||
	       !strncmp(status, "ok", 2);
}

bool display_has(const struct display *display, const char *property)
{
	return sysfs_exists(text_of("%s/%s,%s", display->node, display->vendor, property));
}

int display_number(const struct display *display, const char *property)
{
	u32 cells[2] = { };

	sysfs_read(text_of("%s/%s,%s", display->node, display->vendor, property),
		   (char *)cells, sizeof(cells));

	return be32toh(cells[0]);
}

bool display_in_state(const struct display *display, const char *state)
{
	return strstr(sysfs_text(debugfs_of(display, "stats")), text_of("state: %s\n", state));
}

/* @name is a compatible, with its vendor or without. */
static const char *driver_for(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (!strcasecmp(name, compatibles[i].compatible) ||
		    !strcmp(name, strchr(compatibles[i].compatible, ',') + 1))
			return compatibles[i].driver;

	return NULL;
}

static const char *driver_for_node(const char *node)
{
	char list[256];
	int length = sysfs_read(text_of("%s/compatible", node), list, sizeof(list));

	for (int at = 0; at < length; at += strlen(list + at) + 1)
		if (driver_for(list + at))
			return driver_for(list + at);

	return NULL;
}

/* Without a device tree, the device's ID tells. */
static const char *driver_for_device(const char *device)
{
	const char *colon = strchr(sysfs_line(text_of("%s/modalias", device)), ':');

	return colon ? driver_for(colon + 1) : NULL;
}

static enum bus bus_of(const struct display *display)
{
	char cells[WIDE_BUS_BYTES + 1];
	int bytes = sysfs_read(text_of("%s/data-gpios", display->node), cells, sizeof(cells));
	bool wide = bytes == WIDE_BUS_BYTES;

	if (strstr(display->device, "/i2c/"))
		return BUS_I2C;
	if (sysfs_exists(text_of("%s/e-gpios", display->node)))
		return wide ? BUS_6800X16 : BUS_6800;
	if (bytes > 0 || strstr(display->device, "/platform/"))
		return wide ? BUS_8080X16 : BUS_8080;

	return !*display->device && strstr(display->node, "i2c") ? BUS_I2C : BUS_SPI;
}

static void read_size(struct display *display)
{
	const char *modes = sysfs_text(sysfs_first(file_of(display, "drm/card*/card*/modes")));
	const char *table;
	int columns, rows;
	bool turned;

	/* A connector lists its mode only once a client has asked for it. */
	if (sscanf(modes, "%dx%d", &display->width, &display->height) == 2)
		return;

	table = sysfs_text(debugfs_of(display, "settings"));
	columns = table_number(table, "width");
	rows = table_number(table, "height") + table_number(table, "icon_row");
	turned = table_number(table, "rotation") % 180;
	display->width = turned ? rows : columns;
	display->height = turned ? columns : rows;
}

static void read_glass(struct display *display)
{
	int depth = sysfs_number(file_of(display, "bits_per_pixel"), 0);
	bool colour = depth >= MIN_COLOUR_DEPTH, bgr = display_has(display, "bgr");

	display->depth = depth;
	display->colour = colour;
	display->emissive = sysfs_number(file_of(display, "emissive"), 0);
	display->ground = display->emissive ? BLACK : WHITE;
	display->fbtft = sysfs_exists(text_of("%s/buswidth", display->node)) &&
			 !strcmp(sysfs_text(text_of("%s/compatible", display->node)),
				 text_of("%s," FBTFT_CHIP, display->vendor));

	/* 5-6-5, 4-4-4 or 3-3-2 */
	display->bits[bgr ? 2 : 0] = colour ? (depth + 1) / 3 : depth;
	display->bits[1] = colour ? (depth + 2) / 3 : depth;
	display->bits[bgr ? 0 : 2] = colour ? depth / 3 : depth;
}

/* The number of the device's child in @folder whose name starts with @stem, or -1 */
static int find_child(const struct display *display, const char *folder, const char *stem)
{
	const char *path = sysfs_first(text_of("%s/%s/%s*", display->device, folder, stem));

	return *path ? atoi(basename(path) + strlen(stem)) : -1;
}

/* Adds a device that glcd has bound, and else one that the driver @meant should have. */
static void add(struct search *search, const char *meant, const char *device, const char *node)
{
	struct display display = { .card = -1, .fbdev = -1 };
	bool bound = sysfs_exists(text_of("%s/bits_per_pixel", device)) &&
		     sscanf(sysfs_line(text_of("%s/controller", device)), "%31[^,],%31s",
			    display.vendor, display.chip) == 2;

	if (!bound && !meant)
		return;

	if (!bound)
		snprintf(display.chip, sizeof(display.chip), "%s", meant);
	snprintf(display.device, sizeof(display.device), "%s", device);
	snprintf(display.node, sizeof(display.node), "%s", node);
	snprintf(display.name, sizeof(display.name), "%s", basename(*device ? device : node));
	display.bus = bus_of(&display);

	/* An older driver has no file "controller". */
	if (bound || !strcmp(sysfs_link(file_of(&display, "driver")), meant)) {
		display.card = find_child(&display, "drm", "card");
		display.fbdev = find_child(&display, "graphics", "fb");
		read_glass(&display);
		read_size(&display);
	}

	search->displays = resize(search->displays, search->count + 1, sizeof(display));
	search->displays[search->count++] = display;
}

/* Those whose directory has @inside, which is empty or starts with a slash */
static void find_devices(struct search *search, const char *bus, const char *inside)
{
	glob_t found = sysfs_find(text_of("/sys/bus/%s/devices/*%s", bus, inside));

	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *device = found.gl_pathv[i], *node;

		device[strlen(device) - strlen(inside)] = '\0';
		node = realpath(text_of("%s/of_node", device), NULL);
		add(search, node ? driver_for_node(node) : driver_for_device(device), device,
		    node ?: "");
		free(node);
	}
	globfree(&found);
}

/* Adds the enabled nodes from @node down that have become no device. */
static void find_nodes(struct search *search, const char *node)
{
	const char *driver = driver_for_node(node);

	if (driver) {
		for (int i = 0; i < search->count; i++)
			if (!strcmp(search->displays[i].node, node))
				return;
		if (node_is_enabled(node))
			add(search, driver, "", node);
	} else {
		glob_t found = sysfs_find(text_of("%s/*/", node));

		for (size_t i = 0; i < found.gl_pathc; i++) {
			*strrchr(found.gl_pathv[i], '/') = '\0';
			find_nodes(search, found.gl_pathv[i]);
		}
		globfree(&found);
	}
}

static struct search find_all_devices(const char *inside)
{
	struct search search = { };

	find_devices(&search, "spi", inside);
	find_devices(&search, "i2c", inside);
	find_devices(&search, "platform", inside);

	return search;
}

int displays_find(struct display **displays)
{
	struct search search = find_all_devices("");

	find_nodes(&search, DEVICE_TREE);
	*displays = search.displays;

	return search.count;
}

bool display_matches(const struct display *display, const char *choice)
{
	char path[PATH_MAX];

	if (!choice)
		return true;

	/* Such as udev's links in /dev/glcd */
	if (strchr(choice, '/') && realpath(choice, path))
		choice = basename(path);

	return !strcasecmp(choice, display->chip) || !strcmp(choice, display->name) ||
	       !strcmp(choice, text_of("card%d", display->card)) ||
	       !strcmp(choice, text_of("fb%d", display->fbdev));
}

static int refuse_unbound(const char *choice)
{
	struct display *displays;
	int count = displays_find(&displays), i = 0;

	while (i < count && !display_matches(&displays[i], choice))
		i++;

	if (i < count)
		fail("%s is not bound: %s", displays[i].name, diagnose_unbound(&displays[i]));
	else if (count)
		fail("there is no display \"%s\"; see glcdctl list", choice);
	else
		fail("%s", diagnose_absence());
	free(displays);

	return -1;
}

int display_choose(struct display *display, const char *choice)
{
	struct search search = find_all_devices("/drm");
	char names[256] = "";
	int matches = 0;

	for (int i = 0; i < search.count; i++) {
		if (search.displays[i].card < 0 || !display_matches(&search.displays[i], choice))
			continue;

		*display = search.displays[i];
		append(names, sizeof(names), ", ", display->name);
		matches++;
	}
	free(search.displays);

	if (!matches)
		return refuse_unbound(choice);
	if (matches > 1)
		return fail("there are %d displays; pick one with -d: %s", matches, names);
	if (!*display->vendor)
		return fail("the %s driver is older than glcdctl: upgrade it, and reboot",
			    display->chip);

	return 0;
}
