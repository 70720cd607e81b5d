// SPDX-License-Identifier: GPL-2.0-only
/*
 * Floyd-Steinberg error diffusion. It suits a still picture better than the drivers'
 * ordered dither, which is made to keep changes small.
 */

#include <stdlib.h>

#include "display.h"

/* Errors are kept in sixteenths. */
#define ONE	16

static int level_value(int level, int bits)
{
	int top = BIT(bits) - 1;

	return (level * UINT8_MAX + top / 2) / top;
}

/* Programs widen a level by scaling it, by repeating its bits or, for colours, with zeros. */
static bool is_level(u8 value, int bits, bool colour)
{
	int level = value >> (8 - bits);

	return abs(value - level_value(level, bits)) <= 1 ||
	       (colour && value == level << (8 - bits));
}

static void make_grey(struct image *image)
{
	for (u8 *rgb = image->rgb; rgb < image_at(image, 0, image->height); rgb += CHANNELS) {
		u8 grey = (77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2]) / 256;

		for (int channel = 0; channel < CHANNELS; channel++)
			rgb[channel] = grey;
	}
}

static bool has_only_levels(const struct image *image, const int *bits, bool colour)
{
	for (int i = 0; i < image->width * image->height * CHANNELS; i++)
		if (!is_level(image->rgb[i], bits[i % CHANNELS], colour))
			return false;

	return true;
}

static void diffuse(struct image *image, int channel, int bits)
{
	int stride = image->width + 2, top = BIT(bits) - 1;
	int *errors = zalloc(stride * (image->height + 1), sizeof(*errors));

	for (int y = 0; y < image->height; y++) {
		/* Going back and forth keeps the dots from drifting into diagonals. */
		int step = y % 2 ? -1 : 1;

		for (int x = y % 2 ? image->width - 1 : 0; x >= 0 && x < image->width; x += step) {
			int *error = &errors[y * stride + x + 1];
			u8 *value = image_at(image, x, y) + channel;
			int wanted = *value * ONE + *error / ONE, rest;
			int level = (wanted * top + UINT8_MAX * ONE / 2) / (UINT8_MAX * ONE);

			/* Pure black and white stay clean beside greys. */
			if (*value == 0 || *value == UINT8_MAX)
				continue;

			*value = level_value(clamp(level, 0, top), bits);
			rest = wanted - *value * ONE;
			error[step] += 7 * rest;
			error[stride - step] += 3 * rest;
			error[stride] += 5 * rest;
			error[stride + step] += rest;
		}
	}
	free(errors);
}

void dither(const struct display *display, struct image *image)
{
	if (!display->colour)
		make_grey(image);
	if (has_only_levels(image, display->bits, display->colour))
		return;

	for (int channel = 0; channel < CHANNELS; channel++)
		diffuse(image, channel, display->bits[channel]);
}
