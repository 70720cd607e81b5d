// SPDX-License-Identifier: GPL-2.0-only
/*
 * A list of settings, printed for the Raspberry Pi's config.txt and for a device tree.
 */

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "settings.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LENGTH	98

#define CELLS_PER_LINE		16

const char *const bus_names[BUS_COUNT] = {
	[BUS_SPI] = "spi",
	[BUS_I2C] = "i2c",
	[BUS_8080] = "8080",
	[BUS_6800] = "6800",
	[BUS_8080X16] = "8080x16",
	[BUS_6800X16] = "6800x16",
};

/**
 * struct special - a parameter that is not simply one of the vendor's properties
 * @name: as in &struct setting
 * @timing: what stands for it in panel-timing
 * @generic: its property has no vendor
 * @stem: each of its cells has a parameter, which is this and the cell's index
 */
static const struct special {
	const char *name, *timing;
	bool generic;
	const char *stem;
} specials[] = {
	{ "width", "hactive" },
	{ "height", "vactive" },
	{ "x-offset", "hback-porch" },
	{ "y-offset", "vback-porch" },
	{ "rotation", .generic = true },
	{ "flip-horizontal", .generic = true },
	{ "flip-vertical", .generic = true },
	{ "default-brightness", .generic = true },
	{ "gamma-negative", .stem = "gamma-n" },
	{ "gamma-positive", .stem = "gamma-p" },
	{ "palette", .stem = "palette" },
	{ "palette-blue", .stem = "blue" },
	{ "palette-green", .stem = "green" },
	{ "palette-red", .stem = "red" },
	{ "temperature-slopes", .stem = "slope" },
	{ }
};

/* The schema of panel-timing requires these, and the drivers ignore them. */
static const char *const unused_timings[] = {
	"clock-frequency", "hfront-porch", "hsync-len", "vfront-porch", "vsync-len",
};

/* Any other name gets the empty entry. */
static const struct special *special_of(const char *name)
{
	const struct special *special = specials;

	while (special->name && strcmp(name, special->name))
		special++;

	return special;
}

static unsigned int index_of(const struct settings *settings, const char *name)
{
	unsigned int i = 0;

	while (i < settings->count && strcmp(settings->list[i].name, name))
		i++;

	return i;
}

static struct setting *put(struct settings *settings, struct setting setting)
{
	unsigned int i = index_of(settings, setting.name);

	assert(i < MAX_SETTINGS);
	settings->count += i == settings->count;
	settings->list[i] = setting;

	return &settings->list[i];
}

void settings_flag(struct settings *settings, const char *name, bool on)
{
	struct setting *flag = put(settings, (struct setting){ name });

	if (on)
		return;

	settings->count--;
	memmove(flag, flag + 1, (settings->list + settings->count - flag) * sizeof(*flag));
}

void settings_number(struct settings *settings, const char *name, int number)
{
	put(settings, (struct setting){ name, .count = 1, .cells = { number } });
}

void settings_word(struct settings *settings, const char *name, const char *word)
{
	snprintf(put(settings, (struct setting){ name })->word, MAX_WORD, "%s", word);
}

void settings_cells(struct settings *settings, const char *name, const int *cells, size_t count)
{
	assert(count <= MAX_CELLS);
	if (count == 1 || special_of(name)->stem)
		memcpy(put(settings, (struct setting){ name, .count = count })->cells, cells,
		       count * sizeof(*cells));
}

static const char *parameter_of(const struct setting *setting, unsigned int cell, char *text)
{
	const char *name = setting->name;

	if (setting->count > 1)
		return format_text(text, "%s%u=%d", special_of(name)->stem, cell,
				   setting->cells[cell]);
	if (setting->count)
		return format_text(text, "%s=%d", name, setting->cells[0]);

	return *setting->word ? format_text(text, "%s=%s", name, setting->word) : name;
}

static void print_config(const struct settings *settings)
{
	const char *prefix = settings->prefix ?: "";
	int column = printf("dtoverlay=%s", settings->overlay);

	if (settings->bus != BUS_SPI)
		column += printf("-%s", bus_names[settings->bus]);

	for (unsigned int i = 0; i < settings->count; i++) {
		for (unsigned int cell = 0; cell < (settings->list[i].count ?: 1); cell++) {
			const char *text = parameter_of(&settings->list[i], cell, TEXT_ROOM);

			if (column + 1 + strlen(prefix) + strlen(text) > CONFIG_LINE_LENGTH)
				column = printf("\ndtparam=%s%s", prefix, text) - 1;
			else
				column += printf(",%s%s", prefix, text);
		}
	}
	putchar('\n');
}

static void print_property(const char *vendor, const struct setting *setting)
{
	if (!special_of(setting->name)->generic)
		printf("%s,", vendor);
	fputs(setting->name, stdout);

	if (*setting->word)
		printf(" = \"%s\"", setting->word);
	for (unsigned int i = 0; i < setting->count; i++) {
		fputs(!i ? " = <" : i % CELLS_PER_LINE ? " " : "\n\t", stdout);
		printf(setting->cells[i] < 0 ? "(%d)" : "%d", setting->cells[i]);
	}
	puts(setting->count ? ">;" : ";");
}

static void print_timing(const struct settings *settings)
{
	/* In the order of the first specials */
	const int defaults[] = { settings->width, settings->height, settings->x, settings->y };

	puts("panel-timing {");
	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++) {
		unsigned int at = index_of(settings, specials[i].name);

		printf("\t%s = <%d>;\n", specials[i].timing,
		       at < settings->count ? settings->list[at].cells[0] : defaults[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(unused_timings); i++)
		printf("\t%s = <0>;\n", unused_timings[i]);
	puts("};");
}

void settings_print(const struct settings *settings)
{
	bool timed = false;

	puts("# For a Raspberry Pi's config.txt; keep your parameters for pins, host and speed");
	print_config(settings);

	puts("\n/* For the display's node in a device tree */");
	for (unsigned int i = 0; i < settings->count; i++) {
		if (special_of(settings->list[i].name)->timing)
			timed = true;
		else
			print_property(settings->vendor, &settings->list[i]);
	}
	if (timed)
		print_timing(settings);
}
