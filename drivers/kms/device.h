/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_DEVICE_H
#define GLCD_DEVICE_H

#include <linux/spinlock.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../power/display.h"

struct drm_atomic_commit;
struct glcd_snapshot;
struct glcd_undo;

/**
 * struct glcd_vblank - the count of frames, where the panel's pulse is wired
 * @lock: protects the rest
 * @count: the pulses so far, and the frames that have passed without one
 * @time: when the last of those frames began
 */
struct glcd_vblank {
	spinlock_t lock; /* see above */
	u32 count;
	ktime_t time;
};

/**
 * struct glcd_device - one display, as DRM sees it
 * @drm: DRM device
 * @plane: primary plane
 * @crtc: CRTC
 * @encoder: encoder
 * @connector: connector
 * @mode: the only mode
 * @frame_ns: the length of its frames
 * @vblank: the count of those
 * @crc: the checksum of the picture in the current frame
 * @crc_pin: keeps the device and this module while the checksums are being read
 * @defaults: reads what applies where the node is silent
 * @node_contrast: the contrast or brightness that the node comes to
 * @node_bias: the same for the bias, if that is a choice
 * @disp: the chip and its picture. Its lock also protects all that follows.
 * @before_sketch: what to put back, while &glcd.sketching is set
 * @snapshot: the picture that is being read from sysfs, or NULL
 * @dither: dither the picture
 * @redraw: the next update is to convert the whole picture
 * @threshold: the least grey that is white, in mono
 */
struct glcd_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	u32 frame_ns;
	struct glcd_vblank vblank;
	u32 crc;
	struct file *crc_pin;
	struct glcd_props defaults;
	int node_contrast, node_bias;

	struct glcd_display disp;
	struct glcd_undo *before_sketch;
	struct glcd_snapshot *snapshot;
	bool dither, redraw;
	u8 threshold;
};

static inline struct glcd_device *to_glcd_device(struct drm_device *drm)
{
	return container_of(drm, struct glcd_device, drm);
}

/* crc.c */
int glcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count);
int glcd_crc_set_source(struct drm_crtc *crtc, const char *source);
void glcd_crc_show(struct glcd_device *gdev);
bool glcd_crc_handle_vblank(struct glcd_device *gdev);
void glcd_crc_unplug(struct glcd_device *gdev);

/* kms.c */
extern const struct drm_driver glcd_drm_driver;
int glcd_kms_init(struct glcd_device *gdev);

/* plane.c */
int glcd_plane_init(struct glcd_device *gdev);
int glcd_plane_redraw(struct glcd_device *gdev);

/* vblank.c */
void glcd_vblank_pulse(struct drm_device *drm);
void glcd_vblank_on(struct drm_crtc *crtc, struct drm_atomic_commit *state);
int glcd_vblank_enable(struct drm_crtc *crtc);
bool glcd_vblank_timeout(struct drm_crtc *crtc);
u32 glcd_vblank_counter(struct drm_crtc *crtc);
bool glcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#endif /* GLCD_DEVICE_H */
