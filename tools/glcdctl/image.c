// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures in memory.
 */

#include <string.h>

#include "image.h"

struct image image_create(int width, int height, u32 colour)
{
	struct image image = { width, height, zalloc(width * height, CHANNELS) };

	image_fill(&image, (struct rect){ 0, 0, width, height }, colour);

	return image;
}

void image_fill(struct image *image, struct rect area, u32 colour)
{
	int right = min(area.x + area.width, image->width);
	int bottom = min(area.y + area.height, image->height);

	for (int y = max(area.y, 0); y < bottom; y++) {
		for (int x = max(area.x, 0); x < right; x++) {
			u8 *rgb = image_at(image, x, y);

			rgb[0] = colour >> 16;
			rgb[1] = colour >> 8;
			rgb[2] = colour;
		}
	}
}

void image_outline(struct image *image, struct rect area, u32 colour)
{
	image_fill(image, (struct rect){ area.x, area.y, area.width, 1 }, colour);
	image_fill(image, (struct rect){ area.x, area.y + area.height - 1, area.width, 1 }, colour);
	image_fill(image, (struct rect){ area.x, area.y, 1, area.height }, colour);
	image_fill(image, (struct rect){ area.x + area.width - 1, area.y, 1, area.height }, colour);
}

void image_negate(struct image *image)
{
	for (u8 *level = image->rgb; level < image_at(image, 0, image->height); level++)
		*level = ~*level;
}

void image_paste(struct image *image, const struct image *part, int x, int y)
{
	for (int row = 0; row < part->height; row++)
		memcpy(image_at(image, x, y + row), image_at(part, 0, row), part->width * CHANNELS);
}

void image_to_xrgb8888(const struct image *image, u8 *pixels, size_t pitch)
{
	for (int y = 0; y < image->height; y++, pixels += pitch)
		for (int i = 0; i < 4 * image->width; i++)
			pixels[i] = image_colour(image, i / 4, y) >> 8 * (i % 4);
}
