// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblank events: from the panel's frame pulse while that is wired and alive, and
 * from DRM's timer otherwise. DRM works out the timer's count from its timestamps.
 * Pulses need not come at the mode's rate, so they have a counter.
 */

#include <linux/math64.h>

#include <drm/drm_crtc.h>
#include <drm/drm_vblank.h>

#include "device.h"

/* Count a pulse, or else the frames that have passed since the last count. */
static void glcd_vblank_count(struct glcd_device *gdev, bool pulse)
{
	struct glcd_vblank *vblank = &gdev->vblank;
	unsigned long flags;
	ktime_t now;
	u32 frames;

	spin_lock_irqsave(&vblank->lock, flags);
	now = ktime_get();
	frames = pulse ? 1 : DIV_ROUND_CLOSEST_ULL(now - vblank->time, gdev->frame_ns);
	if (frames) {
		vblank->count += frames;
		vblank->time = now;
	}
	spin_unlock_irqrestore(&vblank->lock, flags);
}

void glcd_vblank_pulse(struct drm_device *drm)
{
	struct glcd_device *gdev = to_glcd_device(drm);

	glcd_vblank_count(gdev, true);
	glcd_crc_handle_vblank(gdev);
}

/* The timer runs beside the pulses, to take over when they stop. */
bool glcd_vblank_timeout(struct drm_crtc *crtc)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);

	if (glcd_pulse_is_alive(&gdev->disp.pulse))
		return true;
	if (gdev->disp.glcd.te_wired)
		glcd_vblank_count(gdev, false);

	return glcd_crc_handle_vblank(gdev);
}

int glcd_vblank_enable(struct drm_crtc *crtc)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);

	if (gdev->disp.glcd.te_wired && !glcd_pulse_is_alive(&gdev->disp.pulse))
		glcd_vblank_count(gdev, false);

	return drm_crtc_vblank_start_timer(crtc);
}

u32 glcd_vblank_counter(struct drm_crtc *crtc)
{
	struct glcd_vblank *vblank = &to_glcd_device(crtc->dev)->vblank;
	unsigned long flags;
	u32 count;

	spin_lock_irqsave(&vblank->lock, flags);
	count = vblank->count;
	spin_unlock_irqrestore(&vblank->lock, flags);

	return count;
}

bool glcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);
	unsigned long flags;

	if (gdev->disp.glcd.te_wired) {
		spin_lock_irqsave(&gdev->vblank.lock, flags);
		*time = gdev->vblank.time;
		spin_unlock_irqrestore(&gdev->vblank.lock, flags);
	} else {
		drm_crtc_vblank_get_vblank_timeout(crtc, time);
	}

	return true;
}

void glcd_vblank_on(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);

	/* No frames have passed while the CRTC was off. */
	spin_lock_irq(&gdev->vblank.lock);
	gdev->vblank.time = ktime_get();
	spin_unlock_irq(&gdev->vblank.lock);

	drm_crtc_set_max_vblank_count(crtc, gdev->disp.glcd.te_wired ? U32_MAX : 0);
	drm_crtc_vblank_on(crtc);
}
