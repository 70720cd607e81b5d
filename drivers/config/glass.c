// SPDX-License-Identifier: GPL-2.0-only
/*
 * The properties that describe the glass.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "chip.h"

enum glcd_format glcd_read_format(struct glcd_props *props, const struct glcd_chip *chip)
{
	int depths[ARRAY_SIZE(chip->formats)];

	for (unsigned int i = 0; i < ARRAY_SIZE(depths); i++)
		depths[i] = glcd_format_depth(chip->formats[i]);

	return chip->formats[glcd_get_choice(props, glcd_vendor(props, "bits-per-pixel"), depths,
					     chip->format_count ?: 1, depths[0])];
}
EXPORT_SYMBOL_NS_GPL(glcd_read_format, "GLCD");

static void glcd_read_axis(struct glcd_props *timing, const char *size_name,
			   const char *offset_name, unsigned int min, unsigned int max,
			   unsigned int fallback, bool fixed, unsigned int *size,
			   unsigned int *offset)
{
	*size = glcd_get_range(timing, size_name, min ?: 1, max, fallback ?: max);
	*offset = glcd_get_range(timing, offset_name, 0, fixed ? 0 : max - 1, 0);

	if (*offset + *size > max)
		glcd_refuse(timing, "%s %u plus %s %u must be at most %u\n", offset_name, *offset,
			    size_name, *size, max);
}

static const struct glcd_preset *glcd_find_preset(const struct glcd_preset *preset,
						  const struct glcd_glass *glass)
{
	for (; preset && preset->width; preset++)
		if (preset->width == glass->width && preset->height == glass->height)
			return preset;

	return NULL;
}

/* Go from the module, the right way up, to the chip's columns and rows. */
static void glcd_place_glass(struct glcd_glass *glass, const struct glcd_preset *preset)
{
	if (preset->turn % 180) {
		swap(glass->width, glass->height);
		swap(glass->width_mm, glass->height_mm);
		swap(glass->flip_x, glass->flip_y);
	}

	glass->x = preset->x;
	glass->y = preset->y;
	glass->rotation = (glass->rotation + preset->turn) % 360;
	glass->flip_x ^= preset->flip_x;
	glass->flip_y ^= preset->flip_y;
}

void glcd_read_glass(struct glcd_props *props, const struct glcd_chip *chip,
		     struct glcd_glass *glass)
{
	static const int rotations[] = { 0, 90, 180, 270 };
	struct fwnode_handle *node = fwnode_get_named_child_node(props->node, "panel-timing");
	const struct glcd_preset *presets = props->presets ?: chip->presets;
	const char *icon_row = glcd_vendor(props, "icon-row");
	bool fixed = chip->quirks.centers_glass;
	struct glcd_props timing = *props;

	timing.node = node;
	glcd_read_axis(&timing, "hactive", "hback-porch", chip->min_width, chip->width,
		       presets ? presets->width : 0, fixed, &glass->width, &glass->x);
	glcd_read_axis(&timing, "vactive", "vback-porch", chip->min_height, chip->height,
		       presets ? presets->height : 0, fixed, &glass->height, &glass->y);
	props->error = timing.error;
	fwnode_handle_put(node);

	props->preset = glcd_find_preset(presets, glass);
	glass->width_mm = glcd_get_range(props, "width-mm", 0, U16_MAX, 0);
	glass->height_mm = glcd_get_range(props, "height-mm", 0, U16_MAX, 0);

	glass->icon_row = glcd_has(props, icon_row);
	if (glass->icon_row && !chip->icon_page)
		glcd_refuse(props, "%s is not allowed: the %s has no icon row\n", icon_row,
			    chip->name);

	glass->rotation = rotations[glcd_get_choice(props, "rotation", rotations,
						    ARRAY_SIZE(rotations), 0)];
	glass->flip_x = glcd_has(props, "flip-horizontal");
	glass->flip_y = glcd_has(props, "flip-vertical");
	glass->inverted = glcd_has(props, glcd_vendor(props, "inverted"));
	glass->bgr = glcd_has(props, glcd_vendor(props, "bgr"));

	/* The schema requires the porches, so a node without offsets has zeros there. */
	if (props->preset && !glass->x && !glass->y &&
	    !glcd_has(props, glcd_vendor(props, "custom-glass")))
		glcd_place_glass(glass, props->preset);
}
EXPORT_SYMBOL_NS_GPL(glcd_read_glass, "GLCD");
