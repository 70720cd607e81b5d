// SPDX-License-Identifier: GPL-2.0-only
/*
 * Aids for bringing up a panel: a test card, a wiring test, the settings and counters.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "control.h"

static int glcd_test_card_get(void *data, u64 *value)
{
	struct glcd_display *disp = data;

	*value = READ_ONCE(disp->card) && !READ_ONCE(disp->glcd.sketching);

	return 0;
}

static int glcd_test_card_set(void *data, u64 value)
{
	struct glcd_display *disp = data;
	struct glcd_canvas *card = NULL;

	if (value > 1)
		return -EINVAL;

	guard(mutex)(&disp->lock);
	if (disp->glcd.sketching)
		return -EBUSY;
	if (value && disp->gone)
		return -ENODEV;

	if (value)
		card = disp->card ?: glcd_card_create(&disp->glcd);
	glcd_state_set_card(disp, card);

	return value && !card ? -ENOMEM : 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(glcd_test_card_fops, glcd_test_card_get, glcd_test_card_set, "%llu\n");

static int glcd_verify_show(struct seq_file *file, void *unused)
{
	struct glcd_display *disp = file->private;

	guard(mutex)(&disp->lock);
	if (disp->state != GLCD_ON) {
		seq_puts(file, "error: the display is not on\n");
	} else if (!disp->glcd.bus->readable) {
		seq_puts(file, "error: this wiring cannot read\n");
	} else {
		glcd_verify(disp, file);
		return glcd_state_check(disp);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glcd_verify);

static int glcd_stats_show(struct seq_file *file, void *unused)
{
	static const char *const states[] = {
		[GLCD_OFF] = "off", [GLCD_ON] = "on", [GLCD_LOST] = "lost",
	};
	struct glcd_display *disp = file->private;
	const struct glcd_stats *stats = &disp->stats;
	const struct glcd_bus *bus = disp->glcd.bus;

	guard(mutex)(&disp->lock);
	seq_printf(file, "state: %s\n", states[disp->state]);
	seq_printf(file, "updates: %llu\n", stats->updates);
	seq_printf(file, "frame_flips: %llu\n", stats->flips);
	seq_printf(file, "refreshes: %llu\n", stats->refreshes);
	seq_printf(file, "transfers: %llu\n", bus->transfers);
	seq_printf(file, "bytes: %llu\n", bus->bytes);
	seq_printf(file, "bus_errors: %llu\n", bus->errors);
	seq_printf(file, "chip_errors: %llu\n", stats->chip_errors);
	seq_printf(file, "faults: %llu\n", stats->faults);
	seq_printf(file, "initializations: %llu\n", stats->starts);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glcd_stats);

static void glcd_show_glass(struct seq_file *file, const struct glcd_glass *glass)
{
	seq_printf(file, "width: %u\n", glass->width);
	seq_printf(file, "height: %u\n", glass->height);
	seq_printf(file, "x_offset: %u\n", glass->x);
	seq_printf(file, "y_offset: %u\n", glass->y);
	seq_printf(file, "icon_row: %d\n", glass->icon_row);
	seq_printf(file, "rotation: %u\n", glass->rotation);
	seq_printf(file, "flip_horizontal: %d\n", glass->flip_x);
	seq_printf(file, "flip_vertical: %d\n", glass->flip_y);
	seq_printf(file, "inverted: %d\n", glass->inverted);
	seq_printf(file, "bgr: %d\n", glass->bgr);
}

static int glcd_settings_show(struct seq_file *file, void *unused)
{
	struct glcd_device *gdev = file->private;
	struct glcd_display *disp = &gdev->disp;
	const struct glcd *glcd = &disp->glcd;

	guard(mutex)(&disp->lock);
	glcd_show_glass(file, &disp->picture->glass);
	seq_printf(file, "min_width: %u\n", glcd->chip->min_width ?: 1);
	seq_printf(file, "min_height: %u\n", glcd->chip->min_height ?: 1);
	seq_printf(file, "max_width: %u\n", glcd->chip->width);
	seq_printf(file, "max_height: %u\n", glcd->chip->height);
	seq_printf(file, "centers_glass: %d\n", glcd->chip->quirks.centers_glass);
	seq_printf(file, "shifts_rows: %d\n", glcd->chip->shifts_rows);

	if (glcd->contrast.max) {
		seq_printf(file, "contrast: %u\n", glcd->contrast.level);
		seq_printf(file, "min_contrast: %u\n", glcd->contrast.min);
		seq_printf(file, "safe_contrast: %d\n", glcd->contrast.safe);
		seq_printf(file, "max_contrast: %u\n", glcd->contrast.max);
		seq_printf(file, "adjusted: %d\n", glcd->contrast.level != gdev->node_contrast ||
			   glcd_choices_bias(glcd) != gdev->node_bias);
	}
	if (glcd->drive.uv && disp->state == GLCD_ON) {
		seq_printf(file, "rows: %d\n", glcd->drive.rows);
		seq_printf(file, "bias_ratio: %d\n", glcd->drive.bias);
		seq_printf(file, "vlcd_microvolt: %d\n", glcd->drive.uv);
		seq_printf(file, "off_microvolt: %d\n", glcd_drive_off_uv(&glcd->drive));
		seq_printf(file, "drive_scales: %d\n", glcd->drive_scales);
	}
	if (glcd->vcom.step_uv) {
		seq_printf(file, "min_vcom_offset_microvolt: %d\n", glcd->vcom.min_uv);
		seq_printf(file, "max_vcom_offset_microvolt: %d\n", glcd->vcom.max_uv);
		seq_printf(file, "vcom_step_microvolt: %d\n", glcd->vcom.step_uv);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glcd_settings);
DEFINE_SHOW_ATTRIBUTE(glcd_defaults);

/* DRM removes these files when the device is unplugged. */
void glcd_debugfs_init(struct glcd_device *gdev, const struct glcd_props *props)
{
	struct dentry *root = gdev->drm.primary->debugfs_root;

	gdev->defaults = *props;
	gdev->defaults.node = NULL;
	gdev->node_contrast = gdev->disp.glcd.contrast.level;
	gdev->node_bias = glcd_choices_bias(&gdev->disp.glcd);

	debugfs_create_file_unsafe("test_card", 0600, root, &gdev->disp, &glcd_test_card_fops);
	debugfs_create_file("sketch", 0200, root, gdev, &glcd_sketch_fops);
	debugfs_create_file("choices", 0644, root, gdev, &glcd_choices_fops);
	debugfs_create_file("defaults", 0444, root, gdev, &glcd_defaults_fops);
	debugfs_create_file("settings", 0444, root, gdev, &glcd_settings_fops);
	debugfs_create_file("verify", 0400, root, &gdev->disp, &glcd_verify_fops);
	debugfs_create_file("stats", 0444, root, &gdev->disp, &glcd_stats_fops);
}
