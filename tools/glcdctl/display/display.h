/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_DISPLAY_H
#define GLCDCTL_DISPLAY_H

#include "../image.h"
#include "../node/settings.h"
#include "sysfs.h"

/**
 * struct display - a node or device for one of the chips, bound or not
 * @chip: the controller, which is also the name of its driver
 * @bus: bus
 * @name: the bus device, or the node if the kernel has made no device of it
 * @device: the device's directory in sysfs, or empty
 * @node: the node's directory in sysfs, or empty
 * @card: number of the DRM card; -1 if it is not bound, when the rest is not set
 * @vendor: the prefix of its properties
 * @fbdev: number of the framebuffer device, or -1
 * @width: of the picture, or 0 if that cannot be told
 * @height: likewise
 * @depth: bits per pixel
 * @colour: the glass has colours
 * @bits: how many of @depth each channel has; all of them, for a grey
 * @emissive: it is an OLED
 * @fbtft: its node was written for fbtft, so the glass shows a negative of what is drawn
 * @ground: the colour of glass with nothing on it
 */
struct display {
	char chip[MAX_WORD], vendor[MAX_WORD];
	enum bus bus;
	char name[NAME_MAX + 1], device[2 * NAME_MAX], node[2 * NAME_MAX];
	int card, fbdev;
	int width, height, depth, bits[CHANNELS];
	bool colour, emissive, fbtft;
	u32 ground;
};

#define file_of(display, file) text_of("%s/%s", (display)->device, file)
#define debugfs_of(display, file) text_of("/sys/kernel/debug/dri/%d/%s", (display)->card, file)

/* Returns how many there are; the caller frees the array. No display is touched. */
int displays_find(struct display **displays);

/* Whether -d @choice means it. No choice means any. */
bool display_matches(const struct display *display, const char *choice);

/* Finds the one bound display that is meant, or returns -1 after a message. */
int display_choose(struct display *display, const char *choice);

/* Whether the node has this property, after the chip's vendor prefix */
bool display_has(const struct display *display, const char *property);

/* The first cell of such a property, or 0 */
int display_number(const struct display *display, const char *property);

bool node_is_enabled(const char *node);

/* As debugfs has it, and false if that is shut */
bool display_in_state(const struct display *display, const char *state);

#define LOST_MESSAGE		"the chip does not respond: dmesg has the error"

/* diagnose.c: each says what is wrong and what to do, in a text that lasts until the next. */
const char *diagnose_absence(void);
const char *diagnose_unbound(const struct display *display);

/* These give NULL if there is nothing of the kind. The last looks for any problem. */
const char *diagnose_holder(const struct display *display);
const char *diagnose_test_card(const struct display *display);
const char *diagnose(const struct display *display);

/* dither.c: leaves only the levels that the glass has. */
void dither(const struct display *display, struct image *image);

/* sample.c: a border, the chip's name, the size and the colours, on a blank @image */
void sample_draw(const struct display *display, struct image *image);

/* The colours alone, to be repeated where it is unknown what part will be seen */
struct image sample_tile(const struct display *display);

#endif /* GLCDCTL_DISPLAY_H */
