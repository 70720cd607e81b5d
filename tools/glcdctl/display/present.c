// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a picture on the glass for good.
 *
 * When a card's master leaves, the fbdev shows again. So pictures go into the fbdev,
 * and only where there is none into a buffer that is left on show.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "present.h"

/* Since Linux 6.8, and libdrm 2.4.118 */
#ifndef DRM_IOCTL_MODE_CLOSEFB
struct drm_mode_closefb {
	u32 fb_id, pad;
};

#define DRM_IOCTL_MODE_CLOSEFB	DRM_IOWR(0xd0, struct drm_mode_closefb)
#endif

static int open_device(const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		return fail("%s: %s: join the group video, or use sudo", path, strerror(errno));

	return fd < 0 ? fail("%s: %s", path, strerror(errno)) : fd;
}

static u32 place(u8 value, const struct fb_bitfield *field)
{
	return value >> (8 - field->length) << field->offset;
}

/* An fbdev's pixels are in the host's byte order. */
static void encode(const struct image *picture, const struct fb_var_screeninfo *mode, u8 *frame,
		   size_t pitch)
{
	for (int y = 0; y < picture->height; y++, frame += pitch) {
		for (int x = 0; x < picture->width; x++) {
			const u8 *rgb = image_at(picture, x, y);
			u32 pixel = place(rgb[0], &mode->red) | place(rgb[1], &mode->green) |
				    place(rgb[2], &mode->blue);

			if (mode->bits_per_pixel == 16)
				((u16 *)frame)[x] = pixel;
			else
				((u32 *)frame)[x] = pixel;
		}
	}
}

/* The card's one connector, to be freed, and in @crtc its CRTC. NULL after a message. */
static drmModeConnector *get_connector(int card, u32 *crtc)
{
	drmModeRes *resources = drmModeGetResources(card);
	drmModeConnector *connector = NULL;

	if (resources) {
		*crtc = resources->crtcs[0];
		connector = drmModeGetConnector(card, resources->connectors[0]);
	}
	drmModeFreeResources(resources);
	if (connector && connector->count_modes)
		return connector;

	fail("cannot get the card's mode: %s",
	     connector ? "another program holds it" : strerror(errno));
	drmModeFreeConnector(connector);

	return NULL;
}

static int open_card(const struct display *display)
{
	return open_device(text_of("/dev/dri/card%d", display->card));
}

/* Where there is no fbdev, sysfs has no size until a master has asked for it. */
static int find_size(struct display *display)
{
	int card = open_card(display);
	drmModeConnector *connector;
	u32 crtc;

	if (card < 0)
		return -1;

	connector = get_connector(card, &crtc);
	close(card);
	if (!connector)
		return -1;

	display->width = connector->modes->hdisplay;
	display->height = connector->modes->vdisplay;
	drmModeFreeConnector(connector);

	return 0;
}

int output_choose(struct output *output, const char *choice)
{
	struct display *display = &output->display;

	*output = (struct output){ .fd = -1 };
	if (display_choose(display, choice) || (!display->width && find_size(display)))
		return -1;

	output->screen = image_create(display->width, display->height, display->ground);

	return 0;
}

static int output_open(struct output *output)
{
	const struct display *display = &output->display;

	/* Whoever opens a card that has no master becomes it. */
	output->fd = open_card(display);
	if (output->fd < 0)
		return -1;
	if (!drmIsMaster(output->fd))
		return fail("%s", diagnose_holder(display) ?:
			    "another program holds the card: \"sudo glcdctl list\" names it");

	if (display->fbdev >= 0) {
		close(output->fd);
		output->fd = open_device(text_of("/dev/fb%d", display->fbdev));
	}

	return output->fd < 0 ? -1 : 0;
}

static int start_fbdev(struct output *output)
{
	struct fb_var_screeninfo *mode = &output->mode;
	struct fb_fix_screeninfo memory;

	if (ioctl(output->fd, FBIOGET_VSCREENINFO, mode) ||
	    ioctl(output->fd, FBIOGET_FSCREENINFO, &memory))
		return fail("cannot query the fbdev: %s", strerror(errno));
	if (mode->bits_per_pixel != 16 && mode->bits_per_pixel != 32)
		return fail("the fbdev has %u bits a pixel: ask video= for 16 or 32",
			    mode->bits_per_pixel);
	if ((int)mode->xres < output->display.width || (int)mode->yres < output->display.height)
		return fail("the fbdev has only %ux%u pixels: check video=", mode->xres,
			    mode->yres);

	/*
	 * A write alone would leave a blanked panel dark, and any panning in place. This
	 * comes first, since it makes a console redraw.
	 */
	mode->xoffset = 0;
	mode->yoffset = 0;
	mode->activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	if (ioctl(output->fd, FBIOBLANK, FB_BLANK_UNBLANK) ||
	    ioctl(output->fd, FBIOPUT_VSCREENINFO, mode))
		return fail("cannot light the panel: %s", strerror(errno));

	output->pitch = memory.line_length;
	output->pixels = zalloc(output->display.height, output->pitch);

	return 0;
}

static int draw_on_fbdev(struct output *output)
{
	ssize_t size;

	if (!output->pixels && start_fbdev(output))
		return -1;

	size = output->pitch * output->screen.height;
	encode(&output->screen, &output->mode, output->pixels, output->pitch);
	errno = EIO;	/* for a short write */
	if (pwrite(output->fd, output->pixels, size, 0) != size || fsync(output->fd))
		return fail("cannot write to the fbdev: %s", strerror(errno));

	return 0;
}

static int create_framebuffer(struct output *output)
{
	struct drm_mode_create_dumb buffer = { output->display.height, output->display.width, 32 };
	struct drm_mode_map_dumb map = { };
	void *pixels;

	if (drmIoctl(output->fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer))
		return -1;

	map.handle = buffer.handle;
	if (drmIoctl(output->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -1;

	output->pitch = buffer.pitch;
	pixels = mmap(NULL, buffer.pitch * buffer.height, PROT_WRITE, MAP_SHARED, output->fd,
		      map.offset);
	if (pixels == MAP_FAILED)
		return -1;
	output->pixels = pixels;

	return drmModeAddFB(output->fd, buffer.width, buffer.height, 24, 32, buffer.pitch,
			    buffer.handle, &output->framebuffer);
}

static int start_card(struct output *output)
{
	struct drm_mode_closefb closing = { };
	drmModeConnector *connector;
	int result;
	u32 crtc;

	/* A kernel that knows the request finds no framebuffer 0. */
	if (drmIoctl(output->fd, DRM_IOCTL_MODE_CLOSEFB, &closing) && errno != ENOENT)
		return fail("before Linux 6.8 a picture can stay only if there is an fbdev");

	connector = get_connector(output->fd, &crtc);
	if (!connector)
		return -1;

	result = create_framebuffer(output);
	if (!result) {
		image_to_xrgb8888(&output->screen, output->pixels, output->pitch);
		closing.fb_id = output->framebuffer;
		result = drmModeSetCrtc(output->fd, crtc, output->framebuffer, 0, 0,
					&connector->connector_id, 1, connector->modes) ?:
			 drmIoctl(output->fd, DRM_IOCTL_MODE_CLOSEFB, &closing);
	}
	if (result)
		result = fail("cannot light the panel: %s", strerror(errno));
	drmModeFreeConnector(connector);

	return result;
}

static int draw_on_card(struct output *output)
{
	if (!output->pixels)
		return start_card(output);

	image_to_xrgb8888(&output->screen, output->pixels, output->pitch);
	if (drmModeDirtyFB(output->fd, output->framebuffer, NULL, 0))
		return fail("cannot draw on the card: %s", strerror(errno));

	return 0;
}

/* The driver hides faults from its clients, and keeps trying. */
static int check_result(const struct display *display)
{
	const char *warning = diagnose_test_card(display);

	if (display_in_state(display, "lost"))
		return fail(LOST_MESSAGE);
	if (warning)
		warn_user("%s", warning);

	return 0;
}

int output_draw(struct output *output)
{
	const struct display *display = &output->display;
	bool first = output->fd < 0;

	if (first && output_open(output))
		return -1;
	if (display->fbtft)
		image_negate(&output->screen);
	if (display->fbdev >= 0 ? draw_on_fbdev(output) : draw_on_card(output))
		return -1;
	image_fill(&output->screen, (struct rect){ 0, 0, display->width, display->height },
		   display->ground);

	/* A stream outlasts a later fault, from which the driver recovers. */
	return first ? check_result(display) : 0;
}

static int switch_card(int card, bool on)
{
	u32 crtc;
	drmModeConnector *connector = get_connector(card, &crtc);
	int result = connector ? 0 : -1;

	if (connector && on && !connector->encoder_id)
		result = fail("the display has no picture yet: show one, or clear it");

	for (int i = 0; !result && i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card, connector->props[i]);

		if (property && !strcmp(property->name, "DPMS") &&
		    drmModeConnectorSetProperty(card, connector->connector_id, property->prop_id,
						on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF))
			result = fail("cannot switch the panel: %s", strerror(errno));
		drmModeFreeProperty(property);
	}
	drmModeFreeConnector(connector);

	return result;
}

int output_switch(struct output *output, bool on)
{
	if (output_open(output))
		return -1;

	if (output->display.fbdev < 0) {
		if (switch_card(output->fd, on))
			return -1;
	} else if (ioctl(output->fd, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) ||
		   fsync(output->fd)) {
		return fail("cannot switch the panel: %s", strerror(errno));
	}

	return check_result(&output->display);
}

void output_close(struct output *output)
{
	free(output->screen.rgb);
	if (output->display.fbdev >= 0)
		free(output->pixels);
	else if (output->pixels)
		munmap(output->pixels, output->pitch * output->display.height);
	if (output->fd >= 0)
		close(output->fd);
}
