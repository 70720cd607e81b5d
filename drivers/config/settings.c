// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's table of properties: reading those that are in it, and warning of the rest.
 */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/string.h>

#include "chip.h"

static void glcd_read_setting(struct glcd_props *props, const struct glcd_property *p, void *field)
{
	int *number = field;

	switch (p->type) {
	case GLCD_TYPE_OWN:
		break;
	case GLCD_TYPE_FLAG:
		*(bool *)field = glcd_has(props, p->name);
		break;
	case GLCD_TYPE_RANGE:
		*number = glcd_get_range(props, p->name, p->min, p->max, p->fallback);
		break;
	case GLCD_TYPE_RANGE_OR_ZERO:
		*number = glcd_get_range_or_zero(props, p->name, p->min, p->max);
		break;
	case GLCD_TYPE_CHOICE:
		*number = glcd_get_choice(props, p->name, p->list, p->count, p->fallback);
		break;
	case GLCD_TYPE_WORD:
		*number = glcd_get_word(props, p->name, p->list, p->count);
		break;
	case GLCD_TYPE_LEVELS:
		glcd_get_levels(props, p->name, field, p->count, p->max);
		break;
	}
}

void glcd_read_settings(struct glcd_props *props, const struct glcd_property *table, void *priv)
{
	for (; table->name; table++)
		glcd_read_setting(props, table, priv + table->offset);
}
EXPORT_SYMBOL_NS_GPL(glcd_read_settings, "GLCD");

/* What the core reads on every chip. A comma stands for the chip's vendor prefix. */
static const char *const glcd_common_names[] = {
	"err-gpios", "flip-horizontal", "flip-vertical", "height-mm", "reset-gpios", "rotation",
	"te-gpios", "width-mm", ",bits-per-pixel", ",icon-row", ",inverted",
};

/* What the rest of the kernel reads */
static const char *const glcd_generic_names[] = {
	"#", "assigned-", "bootph-", "compatible", "interrupt-", "interrupts", "interrupts-",
	"label", "linux,", "name", "phandle", "pinctrl-", "power-domain-", "power-domains",
	"reg", "reg-", "status",
};

/* What other drivers of small displays call things */
static const char *const glcd_synonyms[][2] = {
	{ "bpp", "bits-per-pixel" },
	{ "contrast", "vlcd-microvolt" },
	{ "db-gpios", "data-gpios" },
	{ "fps", "frame-rate-hz" },
	{ "gamma", "vlcd-microvolt" },
	{ "led-gpios", "backlight" },
	{ "rotate", "rotation" },
	{ "rs-gpios", "dc-gpios" },
	{ "rst-gpios", "reset-gpios" },
	{ "vop", "vlcd-microvolt" },
};

static const char *const glcd_timing_names[][2] = {
	{ "height", "vactive in panel-timing" },
	{ "width", "hactive in panel-timing" },
};

/* Put the @index'th name that this display takes into @name. Returns false after the last. */
static bool glcd_nth_name(const struct glcd *glcd, unsigned int index, struct glcd_name *name)
{
	const struct glcd_chip *chip = glcd->chip;
	const char *stem = NULL, *suffix = "";

	for (const struct glcd_property *p = chip->properties; p->name && !stem; p++)
		stem = index-- ? NULL : p->name;
	for (unsigned int i = 0; i < ARRAY_SIZE(glcd_common_names) && !stem; i++)
		stem = index-- ? NULL : glcd_common_names[i];
	for (const char *const *p = glcd->bus->properties; *p && !stem; p++)
		stem = index-- ? NULL : *p;
	if (!stem && !chip->emissive)
		stem = index-- ? NULL : "backlight";
	if (!stem && glcd_format_depth(glcd->format) >= BITS_PER_BYTE)
		stem = index-- ? NULL : ",bgr";
	if (!stem && index < GLCD_MAX_SUPPLIES) {
		stem = chip->supplies[index];
		suffix = "-supply";
	}
	if (stem)
		snprintf(name->text, sizeof(name->text), "%s%s%s", *stem == ',' ? chip->vendor : "",
			 stem, suffix);

	return stem;
}

/* An entry that ends in punctuation is a prefix. */
static bool glcd_covers(const char *entry, const char *name)
{
	return ispunct(entry[strlen(entry) - 1]) ? strstarts(name, entry) : !strcmp(name, entry);
}

static bool glcd_is_known(const struct glcd *glcd, const char *name)
{
	struct glcd_name known;

	for (unsigned int i = 0; i < ARRAY_SIZE(glcd_generic_names); i++)
		if (glcd_covers(glcd_generic_names[i], name))
			return true;

	/* gpiolib also takes "-gpio" for "-gpios". */
	for (unsigned int i = 0; glcd_nth_name(glcd, i, &known); i++)
		if (glcd_covers(known.text, name) ||
		    (strstarts(known.text, name) && strstr(name, "-gpio")))
			return true;

	return false;
}

/* The one property that @name plainly stands for, or NULL. It may be kept in @storage. */
static const char *glcd_meant(const struct glcd *glcd, const char *name,
			      struct glcd_name *storage)
{
	unsigned int found = 0;
	struct glcd_name known;

	name = glcd_without_vendor(name);
	for (unsigned int i = 0; i < ARRAY_SIZE(glcd_timing_names); i++)
		if (!strcmp(name, glcd_timing_names[i][0]))
			return glcd_timing_names[i][1];
	for (unsigned int i = 0; i < ARRAY_SIZE(glcd_synonyms); i++)
		if (!strcmp(name, glcd_synonyms[i][0]))
			name = glcd_synonyms[i][1];

	for (unsigned int i = 0; glcd_nth_name(glcd, i, &known); i++) {
		if (strstarts(glcd_without_vendor(known.text), name)) {
			*storage = known;
			found++;
		}
	}

	return found == 1 ? storage->text : NULL;
}

/**
 * glcd_warn_of_unknown() - name the properties that do nothing on this chip and bus
 * @glcd: display; only a device tree node can be listed
 */
void glcd_warn_of_unknown(const struct glcd *glcd)
{
	struct device *dev = glcd->dev;
	struct device_node *node = dev_of_node(dev);

	for (struct property *p = node ? node->properties : NULL; p; p = p->next) {
		const char *name = p->name, *meant;
		struct glcd_name storage;

		if (glcd_is_known(glcd, name))
			continue;

		/* Another vendor's property may be for the SPI host. */
		meant = glcd_meant(glcd, name, &storage);
		if (meant)
			dev_warn(dev, "%s is unknown and ignored: use %s\n", name, meant);
		else if (!strchr(name, ',') || strstarts(name, glcd->chip->vendor))
			dev_warn(dev, "%s is unknown and ignored\n", name);
	}
}
