/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_PACK_H
#define GLCD_PACK_H

#include "layout.h"

/**
 * struct glcd_walk - pixels in memory, seen the way the glass runs
 * @origin: the first pixel
 * @right: bytes to the pixel in the next column; may be negative
 * @down: bytes to the pixel in the next row; may be negative
 */
struct glcd_walk {
	const u8 *origin;
	long right, down;
};

/**
 * struct glcd_packer - turns pixels into one RAM format
 * @pack: write one row of cells, from so many groups of columns, XORed with a mask
 * @group: columns of pixels in a group
 */
struct glcd_packer {
	void (*pack)(u8 *dst, const struct glcd_walk *walk, unsigned int groups, u64 invert);
	unsigned int group;
};

/* For XRGB8888 */
const struct glcd_packer *glcd_packer(const struct glcd_layout *layout);
const struct glcd_packer *glcd_direct_packer(const struct glcd_layout *layout, unsigned int cpp);

/*
 * 77 R + 150 G + 29 B in the upper half of a word, so that the grey level is
 * its top byte. One multiplication weighs both red and blue.
 */
static inline u32 glcd_luma(u32 xrgb)
{
	return (xrgb & 0xff00ff) * (29 << 16 | 77) + (xrgb & 0xff00) * (150 << 8);
}

#endif /* GLCD_PACK_H */
