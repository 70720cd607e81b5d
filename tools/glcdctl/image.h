/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_IMAGE_H
#define GLCDCTL_IMAGE_H

#include "util.h"

#define CHANNELS	3
#define BLACK		0x000000
#define WHITE		0xffffff

/**
 * struct image - a picture of about a panel's size
 * @width: columns
 * @height: rows
 * @rgb: red, green and blue bytes, to be freed with free()
 */
struct image {
	int width, height;
	u8 *rgb;
};

struct rect {
	int x, y, width, height;
};

static inline u8 *image_at(const struct image *image, int x, int y)
{
	return image->rgb + (y * image->width + x) * CHANNELS;
}

static inline u32 image_colour(const struct image *image, int x, int y)
{
	const u8 *rgb = image_at(image, x, y);

	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

/* Colours are 0xRRGGBB. What falls outside the image is left out. */
struct image image_create(int width, int height, u32 colour);
void image_fill(struct image *image, struct rect area, u32 colour);
void image_outline(struct image *image, struct rect area, u32 colour);
void image_negate(struct image *image);

/* @part must fit. */
void image_paste(struct image *image, const struct image *part, int x, int y);

/* Stores it as DRM's XRGB8888, which is little-endian. */
void image_to_xrgb8888(const struct image *image, u8 *pixels, size_t pitch);

#endif /* GLCDCTL_IMAGE_H */
