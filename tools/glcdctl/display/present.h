/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_PRESENT_H
#define GLCDCTL_PRESENT_H

#include <linux/fb.h>

#include "display.h"

/**
 * struct output - a display to draw on. Nothing is opened until the first picture.
 * @display: the display, with its size
 * @screen: the next picture, which starts blank
 * @fd: its fbdev, or where it has none its card; -1 at first
 * @mode: the fbdev's
 * @framebuffer: the card's
 * @pixels: a frame to write to the fbdev, or the mapping of @framebuffer
 * @pitch: bytes in a row of that
 */
struct output {
	struct display display;
	struct image screen;
	int fd;
	struct fb_var_screeninfo mode;
	u32 framebuffer;
	u8 *pixels;
	size_t pitch;
};

/* As display_choose(). Either way, output_close() may follow. */
int output_choose(struct output *output, const char *choice);

/* Shows @output->screen, and blanks that for the next picture. The first lights the panel. */
int output_draw(struct output *output);

/* In place of drawing: switches the panel on or off, with the picture that it has. */
int output_switch(struct output *output, bool on);

void output_close(struct output *output);

#endif /* GLCDCTL_PRESENT_H */
