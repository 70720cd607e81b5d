// SPDX-License-Identifier: GPL-2.0-only
/*
 * In place of core/client.c. Each device gets a DRM driver of its own, which bears the
 * chip's name, since cards and fbdevs go by that, and which tells the fbdev when a
 * program lets go of the card.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_managed.h>

#include "../core/client.h"
#include "../kms/device.h"
#include "backlight.h"
#include "fbdev/fbdev.h"

/**
 * struct glcd_own_driver - the DRM driver of one device
 * @driver: a copy of the core's
 * @name: a copy of the chip's, whose module can go while clients remain
 * @fbdev: the fbdev, or NULL. It lasts as long as the DRM device.
 */
struct glcd_own_driver {
	struct drm_driver driver;
	char name[16];
	struct glcd_fbdev *fbdev;
};

static struct glcd_own_driver *to_glcd_own_driver(struct drm_device *drm)
{
	return container_of(drm->driver, struct glcd_own_driver, driver);
}

static struct glcd_fbdev *glcd_fbdev_of(struct drm_device *drm)
{
	/* Pairs with glcd_client_start(), before which the card may be open already. */
	return smp_load_acquire(&to_glcd_own_driver(drm)->fbdev);
}

/* The master is still in place, and its lock is held, so this cannot wait. */
static void glcd_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(drm);

	if (fbdev)
		glcd_fbdev_queue(fbdev);
}

static void glcd_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(drm);

	if (fbdev) {
		glcd_fbdev_queue(fbdev);
		glcd_fbdev_flush(fbdev);
	}
}

/* The rest of the device's release still looks at its driver. */
static void glcd_free_own_driver(struct drm_device *drm, void *own)
{
	drm->driver = &glcd_drm_driver;
	kfree(own);
}

int glcd_client_register(struct glcd_device *gdev)
{
	struct glcd_own_driver *own = kzalloc(sizeof(*own), GFP_KERNEL);
	struct drm_device *drm = &gdev->drm;

	if (!own)
		return -ENOMEM;

	strscpy(own->name, gdev->disp.glcd.chip->name, sizeof(own->name));
	own->driver = glcd_drm_driver;
	own->driver.name = own->name;
	own->driver.master_drop = glcd_master_drop;
	own->driver.postclose = glcd_postclose;
	drm->driver = &own->driver;

	return drmm_add_action_or_reset(drm, glcd_free_own_driver, own) ?:
	       glcd_backlight_hold(&gdev->disp) ?: drm_dev_register(drm, 0);
}

int glcd_client_start(struct glcd_device *gdev)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_create(gdev);

	if (IS_ERR_OR_NULL(fbdev))
		return PTR_ERR_OR_ZERO(fbdev);

	/* Pairs with glcd_fbdev_of(). */
	smp_store_release(&to_glcd_own_driver(&gdev->drm)->fbdev, fbdev);

	return glcd_fbdev_register(fbdev);
}

void glcd_client_pause(struct glcd_device *gdev)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(&gdev->drm);

	if (fbdev)
		glcd_fbdev_pause(fbdev);
}

void glcd_client_resume(struct glcd_device *gdev)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(&gdev->drm);

	if (fbdev)
		glcd_fbdev_resume(fbdev);
}
