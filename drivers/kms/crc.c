// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CRTC's CRC source. Few wirings can read a chip, so the value is a hash of the
 * copy of its RAM: of what was sent, after gamma, dithering and the cut to its depth.
 */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <drm/drm_debugfs_crc.h>
#include <drm/drm_vblank.h>

#include "device.h"

#define GLCD_CRC_WAKE_MS	100

int glcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count)
{
	*count = 1;

	return source && strcmp(source, "auto") ? -EINVAL : 0;
}

static int glcd_crc_unpin(struct inode *inode, struct file *file)
{
	drm_dev_put(file->private_data);

	return 0;
}

static const struct file_operations glcd_crc_pin_fops = {
	.owner = THIS_MODULE,
	.release = glcd_crc_unpin,
};

/*
 * DRM's data file holds neither the device nor the module, and on closing it still uses
 * both after it has called us. So a file of our own holds them, since fput() releases
 * that only when the close that is under way has ended.
 */
static int glcd_crc_start(struct glcd_device *gdev)
{
	struct glcd_display *disp = &gdev->disp;
	struct file *pin;
	int ret;

	pin = anon_inode_getfile("glcd-crc", &glcd_crc_pin_fops, &gdev->drm, O_RDONLY);
	if (IS_ERR(pin))
		return PTR_ERR(pin);

	drm_dev_get(&gdev->drm);
	disp->hash = glcd_canvas_hash(glcd_canvas(disp));
	glcd_crc_show(gdev);
	ret = drm_crtc_vblank_get(&gdev->crtc);
	if (ret)
		fput(pin);
	else
		gdev->crc_pin = pin;

	return ret;
}

int glcd_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);
	struct glcd_display *disp = &gdev->disp;
	int ret = 0;

	guard(mutex)(&disp->lock);
	if (source && !disp->hashing) {
		ret = glcd_crc_start(gdev);
	} else if (!source && disp->hashing) {
		drm_crtc_vblank_put(crtc);
		fput(gdev->crc_pin);
	}
	WRITE_ONCE(disp->hashing, source && !ret);

	return ret;
}

/* What has been sent belongs to the current frame. */
void glcd_crc_show(struct glcd_device *gdev)
{
	WRITE_ONCE(gdev->crc, READ_ONCE(gdev->disp.hash));
}

/*
 * drm_crtc_handle_vblank(), and the value of the frame that has ended. As in hardware,
 * that comes with this vblank's number.
 */
bool glcd_crc_handle_vblank(struct glcd_device *gdev)
{
	struct drm_crtc *crtc = &gdev->crtc;
	u32 value = READ_ONCE(gdev->crc);

	/* First, since the event lets the client go on to its next picture. */
	glcd_crc_show(gdev);
	if (!drm_crtc_handle_vblank(crtc))
		return false;

	if (READ_ONCE(gdev->disp.hashing))
		drm_crtc_add_crc_entry(crtc, true, drm_crtc_vblank_count(crtc), &value);

	return true;
}

struct glcd_crc_waker {
	struct delayed_work work;
	struct glcd_device *gdev;
};

static void glcd_crc_wake(struct work_struct *work)
{
	struct glcd_crc_waker *waker = container_of(work, struct glcd_crc_waker, work.work);
	struct glcd_device *gdev = waker->gdev;
	u32 value = READ_ONCE(gdev->crc);

	if (READ_ONCE(gdev->disp.hashing) && wq_has_sleeper(&gdev->crtc.crc.wq))
		drm_crtc_add_crc_entry(&gdev->crtc, false, 0, &value);
	schedule_delayed_work(&waker->work, msecs_to_jiffies(GLCD_CRC_WAKE_MS));
}

/*
 * drm_dev_unplug(), which waits for whoever is reading the data file. Only an entry ends
 * a read, and a display that is off gives none, so this adds some with no frame number.
 */
void glcd_crc_unplug(struct glcd_device *gdev)
{
	struct glcd_crc_waker waker = { .gdev = gdev };

	INIT_DELAYED_WORK_ONSTACK(&waker.work, glcd_crc_wake);
	schedule_delayed_work(&waker.work, msecs_to_jiffies(GLCD_CRC_WAKE_MS));
	drm_dev_unplug(&gdev->drm);
	cancel_delayed_work_sync(&waker.work);
	destroy_delayed_work_on_stack(&waker.work);
}
