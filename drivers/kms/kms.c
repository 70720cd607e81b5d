// SPDX-License-Identifier: GPL-2.0-only
/*
 * The KMS objects but the plane. The CRTC sends what that has drawn into the canvas.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "device.h"

/* The vblank timer runs at the rate of the mode that is set, so that must be the panel's. */
static enum drm_mode_status glcd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	const struct drm_display_mode *fixed = &to_glcd_device(crtc->dev)->mode;
	s64 clock = (s64)mode->htotal * mode->vtotal * drm_mode_vrefresh(fixed);

	if (mode->htotal > DRM_SHADOW_PLANE_MAX_WIDTH)
		return MODE_BAD_HVALUE;
	if (mode->vtotal > DRM_SHADOW_PLANE_MAX_HEIGHT)
		return MODE_BAD_VVALUE;
	if (mode->vscan > 1 || mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN))
		return MODE_BAD_VSCAN;

	/* Modelines have the clock in tens of kHz, which can be a quarter of the slowest. */
	if (abs(mode->clock * 1000LL - clock) > clock / 4)
		return MODE_CLOCK_RANGE;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, fixed);
}

static int glcd_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	/* A modeset that races with removal would leave the CRTC on for good. */
	if (crtc_state->enable && drm_atomic_crtc_needs_modeset(crtc_state) &&
	    drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;

	if (!crtc_state->color_mgmt_changed)
		return 0;

	if (crtc_state->gamma_lut && drm_color_lut_size(crtc_state->gamma_lut) != GLCD_GAMMA_SIZE) {
		drm_dbg_atomic(crtc->dev, "GAMMA_LUT must have %d entries\n", GLCD_GAMMA_SIZE);
		return -EINVAL;
	}

	/* The table is applied in conversion, so the picture is needed again. */
	return drm_atomic_add_affected_planes(state, crtc);
}

/* Complete a commit, now or at the next vblank. */
static void glcd_crtc_send_event(struct drm_crtc *crtc, struct drm_crtc_state *crtc_state, bool now)
{
	spin_lock_irq(&crtc->dev->event_lock);
	if (crtc_state->event) {
		if (!now && !drm_crtc_vblank_get(crtc))
			drm_crtc_arm_vblank_event(crtc, crtc_state->event);
		else
			drm_crtc_send_vblank_event(crtc, crtc_state->event);
		crtc_state->event = NULL;
	}
	spin_unlock_irq(&crtc->dev->event_lock);
}

/* This also switches the chip on, since only now is there a picture for it. */
static void glcd_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct glcd_device *gdev = to_glcd_device(crtc->dev);
	bool counting = !drm_crtc_vblank_get(crtc);
	u64 first_vblank = drm_crtc_vblank_count(crtc);
	ktime_t frame_end = ktime_get() + gdev->frame_ns;
	bool now;

	/*
	 * An update that waited for a pulse, or took longer than a frame, has had its
	 * vblank. Waiting for another could halve the rate.
	 */
	mutex_lock(&gdev->disp.lock);
	gdev->disp.active = true;
	now = glcd_state_sync(&gdev->disp) ||
	      (ktime_get() > frame_end && drm_crtc_vblank_count(crtc) != first_vblank);
	if (now)
		glcd_crc_show(gdev);
	mutex_unlock(&gdev->disp.lock);

	glcd_crtc_send_event(crtc, drm_atomic_get_new_crtc_state(state, crtc), now);
	if (counting)
		drm_crtc_vblank_put(crtc);
}

static void glcd_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	struct glcd_device *gdev = to_glcd_device(crtc->dev);

	drm_crtc_vblank_off(crtc);

	mutex_lock(&gdev->disp.lock);
	gdev->disp.active = false;
	glcd_state_sync(&gdev->disp);

	/* The plane is not updated while the CRTC is off, and may be gone by then. */
	glcd_canvas_clear(gdev->disp.picture);
	gdev->redraw = true;
	mutex_unlock(&gdev->disp.lock);

	if (!crtc_state->active)
		glcd_crtc_send_event(crtc, crtc_state, true);
}

static const struct drm_crtc_helper_funcs glcd_crtc_helper_funcs = {
	.mode_valid = glcd_crtc_mode_valid,
	.atomic_check = glcd_crtc_atomic_check,
	.atomic_enable = glcd_vblank_on,
	.atomic_flush = glcd_crtc_atomic_flush,
	.atomic_disable = glcd_crtc_atomic_disable,
	.handle_vblank_timeout = compat_vblank_timeout(glcd_vblank_timeout),
};

static const struct drm_crtc_funcs glcd_crtc_funcs = {
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.set_crc_source = glcd_crc_set_source,
	.verify_crc_source = glcd_crc_verify_source,
	.get_vblank_counter = glcd_vblank_counter,
	.enable_vblank = glcd_vblank_enable,
	.disable_vblank = drm_crtc_vblank_cancel_timer,
	.get_vblank_timestamp = glcd_vblank_timestamp,
};

static const struct drm_encoder_funcs glcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int glcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_glcd_device(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs glcd_connector_helper_funcs = {
	.get_modes = glcd_connector_get_modes,
};

static const struct drm_connector_funcs glcd_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_create_state = drm_atomic_helper_connector_create_state,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* As drm_atomic_helper_commit_tail_rpm(), but for the event instead of one more vblank. */
static void glcd_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs glcd_mode_config_helper_funcs = {
	.atomic_commit_tail = glcd_commit_tail,
};

static const struct drm_mode_config_funcs glcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(glcd_fops);

const struct drm_driver glcd_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.name = "glcd",
	.desc = "Graphic LCD controller",
	.major = 1,
	.fops = &glcd_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
};

static void glcd_mode_init(struct glcd_device *gdev)
{
	const struct glcd_layout *layout = &gdev->disp.picture->layout;
	unsigned int width_mm = layout->glass.width_mm, height_mm = layout->glass.height_mm;
	struct drm_rect picture = glcd_layout_picture(layout);
	struct drm_display_mode *mode = &gdev->mode;

	if (layout->transpose)
		swap(width_mm, height_mm);

	*mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(picture.x2, picture.y2, width_mm, height_mm),
	};

	/* The clock is in kHz, so only whole thousands of pixels give the exact rate. */
	mode->htotal = roundup(mode->hdisplay, 40);
	mode->vtotal = roundup(mode->vdisplay, 25);
	mode->clock = mode->htotal * mode->vtotal / 1000 * gdev->disp.glcd.refresh_hz;
	drm_mode_set_name(mode);
	drm_mode_set_crtcinfo(mode, 0);
	gdev->frame_ns = NSEC_PER_SEC / gdev->disp.glcd.refresh_hz;
}

static int glcd_crtc_init(struct glcd_device *gdev)
{
	struct drm_crtc *crtc = &gdev->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(&gdev->drm, crtc, &gdev->plane, NULL, &glcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	spin_lock_init(&gdev->vblank.lock);
	drm_crtc_helper_add(crtc, &glcd_crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(crtc, 0, false, GLCD_GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(crtc, GLCD_GAMMA_SIZE) ?:
	       drm_vblank_init(&gdev->drm, 1);
}

static int glcd_output_init(struct glcd_device *gdev)
{
	int ret;

	ret = drm_encoder_init(&gdev->drm, &gdev->encoder, &glcd_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	gdev->encoder.possible_crtcs = drm_crtc_mask(&gdev->crtc);

	ret = drm_connector_init(&gdev->drm, &gdev->connector, &glcd_connector_funcs,
				 gdev->disp.glcd.bus->connector_type);
	if (ret)
		return ret;

	drm_connector_helper_add(&gdev->connector, &glcd_connector_helper_funcs);

	return drm_connector_attach_encoder(&gdev->connector, &gdev->encoder);
}

int glcd_kms_init(struct glcd_device *gdev)
{
	struct drm_mode_config *config = &gdev->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&gdev->drm);
	if (ret)
		return ret;

	glcd_mode_init(gdev);
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &glcd_mode_config_funcs;
	config->helper_private = &glcd_mode_config_helper_funcs;

	ret = glcd_plane_init(gdev) ?: glcd_crtc_init(gdev) ?: glcd_output_init(gdev);
	if (ret)
		return ret;

	drm_mode_config_reset(&gdev->drm);
	gdev->redraw = true;

	/* Out of memory, a reset leaves no state and says nothing. */
	return gdev->plane.state && gdev->crtc.state && gdev->connector.state ? 0 : -ENOMEM;
}
