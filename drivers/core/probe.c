// SPDX-License-Identifier: GPL-2.0-only
/*
 * The life of a display: probe, suspend, shutdown and removal.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "../control/control.h"
#include "client.h"
#include "driver.h"

/* With three copies of the picture, this keeps a device within four frames and 16 KiB. */
#define GLCD_SHORT_TRANSFER	(3 * SZ_1K)

static void glcd_free_picture(struct drm_device *drm, void *picture)
{
	kvfree(picture);
}

static struct glcd_device *glcd_alloc(struct glcd_bus *bus, const struct glcd_chip *chip)
{
	struct glcd_device *gdev;
	int ret;

	gdev = devm_drm_dev_alloc(bus->dev, &glcd_drm_driver, struct glcd_device, drm);
	if (IS_ERR(gdev))
		return gdev;

	ret = drmm_mutex_init(&gdev->drm, &gdev->disp.lock);
	if (ret)
		return ERR_PTR(ret);

	glcd_state_init(&gdev->disp);
	gdev->disp.drm = &gdev->drm;
	gdev->disp.glcd.dev = bus->dev;
	gdev->disp.glcd.chip = chip;
	gdev->disp.glcd.bus = bus;
	gdev->disp.glcd.priv = devm_kzalloc(bus->dev, chip->priv_size, GFP_KERNEL);

	return gdev->disp.glcd.priv ? gdev : ERR_PTR(-ENOMEM);
}

static bool glcd_has_output(struct glcd_props *props, const struct glcd_chip *chip,
			    const char *name, bool allowed)
{
	if (glcd_has(props, name) && !allowed)
		glcd_refuse(props, "%s is not allowed: the %s has no such output\n", name,
			    chip->name);

	return glcd_has(props, name);
}

/* A whole frame, unless the copy of a spare RAM frame has taken that memory */
static size_t glcd_longest_transfer(const struct glcd_canvas *canvas)
{
	size_t size = glcd_layout_size(&canvas->layout);

	return canvas->spare ? min_t(size_t, size, GLCD_SHORT_TRANSFER) : size;
}

/* Read the node, and build what depends on it alone. */
static int glcd_describe(struct glcd_device *gdev, struct glcd_props *props)
{
	struct glcd *glcd = &gdev->disp.glcd;
	const struct glcd_chip *chip = glcd->chip;
	struct glcd_glass glass;
	int ret;

	glcd->format = glcd_read_format(props, chip);
	glcd_read_glass(props, chip, &glass);
	glcd->te_wired = glcd_has_output(props, chip, "te-gpios", chip->has_te);
	glcd_has_output(props, chip, "err-gpios", chip->diagnosis);
	if (props->error)
		return props->error;

	gdev->disp.picture = glcd_canvas_create(glcd, &glass);
	if (!gdev->disp.picture)
		return -ENOMEM;

	ret = drmm_add_action_or_reset(&gdev->drm, glcd_free_picture, gdev->disp.picture);
	if (ret)
		return ret;

	glcd->glass = &gdev->disp.picture->glass;
	glcd_read_settings(props, chip->properties, glcd->priv);
	chip->ops->probe(glcd, props);
	if (props->error)
		return props->error;

	return glcd_bus_alloc_queue(glcd->bus, glcd_longest_transfer(gdev->disp.picture)) ?:
	       glcd_kms_init(gdev);
}

/* Claim the lines and devices that the node points to. */
static int glcd_claim(struct glcd_device *gdev, struct glcd_props *props)
{
	struct glcd *glcd = &gdev->disp.glcd;
	int ret;

	ret = compat_fbtft_probe(glcd_backlight_init(&gdev->disp), glcd->dev, gdev, props);
	if (!ret && glcd->te_wired)
		ret = glcd_pulse_request(&gdev->disp.pulse, &gdev->drm, glcd_vblank_pulse);
	if (!ret && glcd_has(props, "err-gpios"))
		ret = glcd_repair_init(&gdev->disp);

	return ret ?: glcd_supplies_init(&gdev->disp.supplies, glcd);
}

/* This comes first, since clients that go take their pictures with them. */
static void glcd_keep_picture(struct glcd_device *gdev)
{
	glcd_client_pause(gdev);

	guard(mutex)(&gdev->disp.lock);
	if (gdev->disp.keep_picture)
		glcd_state_abandon(&gdev->disp);
}

/* Power down for good. Clients may go on committing, but no longer reach the bus. */
static void glcd_retire(struct glcd_device *gdev)
{
	mutex_lock(&gdev->disp.lock);
	gdev->disp.gone = true;
	glcd_state_sync(&gdev->disp);
	glcd_state_stop_inherited(&gdev->disp);
	glcd_state_set_card(&gdev->disp, NULL);
	mutex_unlock(&gdev->disp.lock);

	cancel_delayed_work_sync(&gdev->disp.work);
	drm_atomic_helper_shutdown(&gdev->drm);
}

static void glcd_remove(void *data)
{
	struct glcd_device *gdev = data;

	glcd_keep_picture(gdev);
	glcd_crc_unplug(gdev);
	glcd_retire(gdev);
}

/**
 * glcd_probe() - make a DRM device of a chip on a bus
 * @bus: the bus, with no line driven yet
 * @chip: from glcd_match()
 * @props: from glcd_match()
 *
 * The whole node is checked before anything is sent. Removal is device-managed.
 *
 * Return: 0 or a negative error code.
 */
int glcd_probe(struct glcd_bus *bus, const struct glcd_chip *chip, struct glcd_props *props)
{
	struct glcd_device *gdev = glcd_alloc(bus, chip);
	int ret;

	if (IS_ERR(gdev))
		return PTR_ERR(gdev);

	dev_set_drvdata(bus->dev, gdev);
	gdev->threshold = GLCD_DEFAULT_THRESHOLD;
	ret = glcd_describe(gdev, props) ?: glcd_claim(gdev, props) ?: glcd_snapshot_init(gdev) ?:
	      glcd_client_register(gdev);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(bus->dev, glcd_remove, gdev);
	if (ret)
		return ret;

	compat_unless_fbtft(glcd_warn_of_unknown(&gdev->disp.glcd), bus->dev);
	glcd_warn_of_contrast(&gdev->disp.glcd);
	glcd_debugfs_init(gdev, props);

	return glcd_client_start(gdev);
}
EXPORT_SYMBOL_NS_GPL(glcd_probe, "GLCD");

/**
 * glcd_shutdown() - switch the panel off for a reboot or power-off, unless it is kept
 * @dev: a device that glcd_probe() has accepted
 */
void glcd_shutdown(struct device *dev)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);

	glcd_keep_picture(gdev);
	glcd_retire(gdev);
}
EXPORT_SYMBOL_NS_GPL(glcd_shutdown, "GLCD");

static int glcd_suspend(struct device *dev)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);
	int ret;

	glcd_client_pause(gdev);
	ret = drm_mode_config_helper_suspend(&gdev->drm);
	if (ret) {
		glcd_client_resume(gdev);
		return ret;
	}

	guard(mutex)(&gdev->disp.lock);
	glcd_state_set_card(&gdev->disp, NULL);
	glcd_state_stop_inherited(&gdev->disp);

	return 0;
}

static int glcd_resume(struct device *dev)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);
	int ret = drm_mode_config_helper_resume(&gdev->drm);

	glcd_client_resume(gdev);

	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(glcd_pm_ops, glcd_suspend, glcd_resume);

/**
 * glcd_driver_init() - fill in what a chip's drivers have in common on all buses
 * @driver: the driver for one bus
 * @glcd_driver: the chip's driver
 */
void glcd_driver_init(struct device_driver *driver, const struct glcd_driver *glcd_driver)
{
	driver->name = glcd_driver->chip->name;
	driver->of_match_table = glcd_driver->of_match;
	driver->dev_groups = glcd_groups;
	driver->pm = pm_sleep_ptr(&glcd_pm_ops);
}
EXPORT_SYMBOL_NS_GPL(glcd_driver_init, "GLCD");

MODULE_DESCRIPTION("DRM core for graphic LCD controllers with on-chip RAM");
MODULE_LICENSE("GPL");
