// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: The fbdev
 *
 * DRM's fbdev emulation is made for the console. Programs need more: their drawing has
 * to light the panel, to keep up with it, and to be there after fsync(). So outside the
 * kernel's tree each display has an fbdev of glcd's own. It takes its name, depth and
 * sizes from where the emulation would, and reaches the panel by atomic commits like
 * any other client.
 */

#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "../../kms/device.h"
#include "internal.h"

#define GLCD_CMAP_SIZE	256

static u32 glcd_fbdev_format(struct glcd_device *gdev)
{
	const struct drm_cmdline_mode *video = &gdev->connector.cmdline_mode;
	unsigned int bpp = glcd_is_fbtft(gdev->drm.dev) ? 16 : 32;

	if (video->bpp_specified && (video->bpp == 16 || video->bpp == 32))
		bpp = video->bpp;
	else if (video->bpp_specified)
		drm_warn(&gdev->drm, "video= asks for %d bits a pixel, must be 16 or 32\n",
			 video->bpp);

	return bpp == 16 ? DRM_FORMAT_HOST_RGB565 : DRM_FORMAT_HOST_XRGB8888;
}

/* video= can turn the console. */
static int glcd_fbdev_console_rotation(struct glcd_device *gdev)
{
	struct drm_connector *connector = &gdev->connector;
	struct drm_mode_set set = {
		.crtc = &gdev->crtc,
		.connectors = &connector,
		.num_connectors = 1,
	};
	unsigned int rotation;

	drm_client_rotation(&set, &rotation);
	switch (rotation) {
	case DRM_MODE_ROTATE_90:
		return FB_ROTATE_CCW;
	case DRM_MODE_ROTATE_180:
		return FB_ROTATE_UD;
	case DRM_MODE_ROTATE_270:
		return FB_ROTATE_CW;
	default:
		return FB_ROTATE_UR;
	}
}

static void glcd_fbdev_describe(struct glcd_fbdev *fbdev)
{
	struct glcd_device *gdev = fbdev->gdev;
	struct drm_framebuffer *fb = fbdev->fb;
	bool deep = fb->format->cpp[0] == 4;
	struct fb_info *info = fbdev->info;

	info->var = (struct fb_var_screeninfo){
		.xres = fb->width,
		.yres = fb->height,
		.xres_virtual = fb->width,
		.yres_virtual = fb->height,
		.bits_per_pixel = deep ? 32 : 16,
		.red = { .offset = deep ? 16 : 11, .length = deep ? 8 : 5 },
		.green = { .offset = deep ? 8 : 5, .length = deep ? 8 : 6 },
		.blue = { .length = deep ? 8 : 5 },
		.width = gdev->mode.width_mm,
		.height = gdev->mode.height_mm,
	};
	info->fix = (struct fb_fix_screeninfo){
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.xpanstep = 1,
		.ypanstep = 1,
		.line_length = fb->pitches[0],
	};
	snprintf(info->fix.id, sizeof(info->fix.id), "%sdrmfb", gdev->drm.driver->name);

	info->par = fbdev;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = glcd_buffer_memory(fb);
	info->screen_size = fb->pitches[0] * fb->height;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	info->fbcon_rotate_hint = glcd_fbdev_console_rotation(gdev);
}

static void glcd_fbdev_free(struct drm_device *drm, void *data)
{
	struct glcd_fbdev *fbdev = data;

	WRITE_ONCE(fbdev->paused, true);
	if (fbdev->collect_pages)
		fb_deferred_io_cleanup(fbdev->info);
	if (fbdev->fb)
		drm_framebuffer_put(fbdev->fb);
	if (fbdev->info)
		fb_dealloc_cmap(&fbdev->info->cmap);
	framebuffer_release(fbdev->info);
}

/*
 * Whether drm_kms_helper.fbdev_emulation is set. Only this call tells, and for a helper
 * that is not set up it does nothing else. It once took no second argument.
 */
static bool glcd_fbdev_is_allowed(void)
{
	static struct drm_fb_helper unused = { .deferred_setup = true };
	int (*forced)(struct drm_fb_helper *helper, bool force);
	int (*plain)(struct drm_fb_helper *helper);

	forced = compat_if_type(forced, &drm_fb_helper_restore_fbdev_mode_unlocked, NULL);
	plain = compat_if_type(plain, &drm_fb_helper_restore_fbdev_mode_unlocked, NULL);

	return !(forced ? forced(&unused, false) : plain(&unused));
}

/* Only a master can have the modes probed, and others expect to find them. */
static bool glcd_fbdev_probe_connector(struct glcd_device *gdev)
{
	struct drm_mode_config *config = &gdev->drm.mode_config;
	struct drm_connector *connector = &gdev->connector;

	guard(mutex)(&config->mutex);

	return connector->funcs->fill_modes(connector, config->max_width, config->max_height);
}

/* Returns NULL if the kernel's command line forbids an fbdev, or switches the connector off. */
struct glcd_fbdev *glcd_fbdev_create(struct glcd_device *gdev)
{
	struct drm_device *drm = &gdev->drm;
	struct glcd_fbdev *fbdev;
	struct drm_framebuffer *fb;
	int ret;

	if (!glcd_fbdev_is_allowed() || !glcd_fbdev_probe_connector(gdev))
		return NULL;

	fbdev = drmm_kzalloc(drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev || drmm_add_action(drm, glcd_fbdev_free, fbdev))
		return ERR_PTR(-ENOMEM);

	fbdev->gdev = gdev;
	fbdev->info = framebuffer_alloc(0, drm->dev);
	if (!fbdev->info || fb_alloc_cmap(&fbdev->info->cmap, GLCD_CMAP_SIZE, 0))
		return ERR_PTR(-ENOMEM);

	fb = glcd_buffer_create(gdev, glcd_fbdev_format(gdev));
	if (IS_ERR(fb))
		return ERR_CAST(fb);

	fbdev->fb = fb;
	glcd_fbdev_describe(fbdev);
	ret = glcd_fbdev_init_updates(fbdev);

	return ret ? ERR_PTR(ret) : fbdev;
}

/* The console may draw as it leaves, over a picture that is to be kept. */
static void glcd_fbdev_unregister(void *data)
{
	struct glcd_fbdev *fbdev = data;

	glcd_fbdev_pause(fbdev);
	unregister_framebuffer(fbdev->info);
}

/* Raspberry Pi kernels number DRM's fbdevs by aliases, which dtparam=drm_fb0_vc4 sets. */
static void glcd_fbdev_heed_aliases(struct fb_info *info)
{
#ifdef COMPAT_FB_ALIASES
	static const char *const stems[] = { "drm_fb", "drm-fb" };

	for (size_t i = 0; i < ARRAY_SIZE(stems); i++) {
		int last = of_alias_get_highest_id(stems[i]);
		int own = of_alias_get_id(info->device->of_node, stems[i]);

		if (last >= 0)
			fb_set_lowest_dynamic_fb(last + 1);
		if (own >= 0) {
			info->node = own;
			info->custom_fb_num = true;
		}
	}
#endif
}

int glcd_fbdev_register(struct glcd_fbdev *fbdev)
{
	struct drm_device *drm = &fbdev->gdev->drm;
	struct fb_info *info = fbdev->info;
	u32 fps;
	int ret;

	info->fbops = &glcd_fbdev_ops;

	/* What fbtft's drivers do besides, for a node that was written for one */
	if (glcd_is_fbtft(drm->dev)) {
		if (!device_property_read_u32(drm->dev, "fps", &fps) && fps)
			fbdev->period_us = USEC_PER_SEC / fps;
		info->fbops = &glcd_fbdev_fbtft_ops;
		glcd_fbdev_set_blank(fbdev, false);
		glcd_fbdev_flush(fbdev);
	}

	glcd_fbdev_heed_aliases(info);

	/* The kernel has room for only so many, and the card works without. */
	ret = register_framebuffer(info);
	if (ret) {
		drm_warn(drm, "cannot register an fbdev (%pe)\n", ERR_PTR(ret));
		return 0;
	}

	/* For open files, until glcd_fbdev_destroy() */
	drm_dev_get(drm);
	drm_info(drm, "fb%d: %s frame buffer device\n", info->node, info->fix.id);

	return devm_add_action_or_reset(drm->dev, glcd_fbdev_unregister, fbdev);
}
