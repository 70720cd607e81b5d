// SPDX-License-Identifier: GPL-2.0-only
/*
 * Light: the backlight behind an LCD, or the brightness of an OLED.
 */

#include <linux/backlight.h>
#include <linux/lockdep.h>
#include <linux/sysfs.h>

#include "control.h"

static void glcd_unlink_light(void *kobj)
{
	sysfs_remove_link(kobj, "light");
}

/* Programs and udev find either kind of light by one name. */
static int glcd_link_light(struct device *dev, struct backlight_device *light)
{
	if (IS_ERR_OR_NULL(light))
		return PTR_ERR_OR_ZERO(light);

	return sysfs_create_link(&dev->kobj, &light->dev.kobj, "light") ?:
	       devm_add_action_or_reset(dev, glcd_unlink_light, &dev->kobj);
}

static int glcd_brightness_update(struct backlight_device *backlight)
{
	struct glcd_display *disp = bl_get_data(backlight);
	const struct backlight_properties *props = &backlight->props;

	/* Not backlight_get_brightness(), which also follows every other display's blanking. */
	guard(mutex)(&disp->lock);
	if (!disp->gone) {
		disp->glcd.contrast.level = props->power == BACKLIGHT_POWER_ON ?
					    props->brightness : 0;
		glcd_state_apply(disp, disp->glcd.chip->ops->set_contrast);
	}

	return 0;
}

static int glcd_brightness_register(struct glcd_display *disp)
{
	static const struct backlight_ops ops = { .update_status = glcd_brightness_update };
	static struct lock_class_key emissive_key;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = disp->glcd.contrast.level,
		.max_brightness = disp->glcd.contrast.max,
	};
	struct device *dev = disp->glcd.dev;

	/* This lock is taken under a backlight's, where an LCD's is taken around one. */
	lockdep_set_class(&disp->lock, &emissive_key);

	return glcd_link_light(dev, devm_backlight_device_register(dev, dev_name(dev), dev, disp,
								   &ops, &props));
}

/* Without the backlight class, a panel still works at its default brightness. */
int glcd_backlight_init(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;

	if (glcd->chip->emissive)
		return glcd_brightness_register(disp);

	disp->backlight = devm_of_find_backlight(glcd->dev);
	if (IS_ERR(disp->backlight))
		return dev_err_probe(glcd->dev, PTR_ERR(disp->backlight), "cannot get backlight\n");

	return glcd_link_light(glcd->dev, disp->backlight);
}
