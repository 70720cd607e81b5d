// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stepping contrast, brightness or VCOM, within what the driver says is safe.
 */

#include <errno.h>
#include <string.h>

#include "knob.h"

static const struct knob_kind voltage_knob = {
	"contrast", "the marks are dark and the ground is still clear", "vlcd-microvolt",
};

static const struct knob_kind brightness_knob = {
	"brightness", "it is bright enough", "default-brightness",
};

const struct knob_kind step_knob = {
	"contrast", "the greys are best told apart; check it again last", "contrast-step",
};

const struct knob_kind vcom_knob = { "VCOM", "the greys flicker least", "vcom-offset-microvolt" };

void knob_init(struct knob_state *knob, const struct display *display, const char *table)
{
	*knob = (struct knob_state){
		.kind = table_number(table, "rows") ? &voltage_knob : &step_knob,
		.value = table_number(table, "contrast"),
		.least = table_number(table, "min_contrast"),
		/* Under a sketch these lower the bias ratio rather than pass a safe voltage. */
		.most = table_number(table, table_number(table, "drive_scales") ? "max_contrast" :
									   "safe_contrast"),
		.step = 1,
	};

	if (table_number(table, "vcom_step_microvolt")) {
		knob->kind = &vcom_knob;
		format_text(knob->path, "%s/vcom_offset_microvolt", display->device);
		knob->unknown = sysfs_number(knob->path, INT_MIN) == INT_MIN;
		knob->value = sysfs_number(knob->path, 0);
		knob->least = table_number(table, "min_vcom_offset_microvolt");
		knob->most = table_number(table, "max_vcom_offset_microvolt");
		knob->step = table_number(table, "vcom_step_microvolt");
	} else if (display->emissive) {
		knob->kind = &brightness_knob;
		format_text(knob->path, "%s/light/brightness", display->device);
	} else {
		format_text(knob->path, "%s/contrast", display->device);
	}
}

const char *knob_step(struct knob_state *knob, int direction)
{
	int value = knob->value + direction * knob->step;

	/* A node may start beyond a limit, and can then only go towards it. */
	if (direction > 0 && value > knob->most)
		return "that is the highest safe step";
	if (direction < 0 && value < knob->least)
		return "that is the lowest step";
	if (sysfs_write(knob->path, text_of("%d", value)))
		return errno == ENOENT ? "this display cannot be adjusted" : strerror(errno);

	knob->value = value;
	knob->unknown = false;

	return NULL;
}
