// SPDX-License-Identifier: GPL-2.0-only
/*
 * Resampling with the Catmull-Rom cubic, widened to cover every source pixel. It
 * leaves a picture of the right size exactly as it is.
 */

#include <math.h>
#include <stdlib.h>

#include "scale.h"

#define RADIUS	2

static double cubic(double distance)
{
	double x = fabs(distance);

	if (x < 1)
		return (1.5 * x - 2.5) * x * x + 1;

	return x < RADIUS ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

/* The weights follow the taps, in the same memory. */
static struct taps *make_taps(double source, struct part part, int size)
{
	double ratio = source * part.length / size, spread = fmax(ratio, 1);
	int longest = ceil(2 * RADIUS * spread) + 1;
	struct taps *all = zalloc(size, sizeof(*all) + longest * sizeof(*all->weights));

	for (int i = 0; i < size; i++) {
		double centre = source * part.start + (i + 0.5) * ratio - 0.5, total = 0;
		int last = min(floor(centre + RADIUS * spread), ceil(source) - 1);
		struct taps *taps = &all[i];

		taps->first = max(ceil(centre - RADIUS * spread), 0);
		taps->count = last - taps->first + 1;
		taps->weights = (float *)(all + size) + i * longest;

		for (int tap = 0; tap < taps->count; tap++) {
			taps->weights[tap] = cubic((taps->first + tap - centre) / spread);
			total += taps->weights[tap];
		}
		for (int tap = 0; tap < taps->count; tap++)
			taps->weights[tap] /= total;
	}

	return all;
}

void scaler_start(struct scaler *scaler, double width, double height)
{
	scaler_free(scaler);
	scaler->columns = make_taps(width, scaler->across, scaler->width);
	scaler->rows = make_taps(height, scaler->down, scaler->height);
	scaler->line = zalloc(scaler->width * CHANNELS, sizeof(float));
	scaler->sums = zalloc(scaler->width * scaler->height * CHANNELS, sizeof(float));
}

static void scale_across(const struct taps *taps, int first, int step, const u8 *rgb, float *out)
{
	int skipped = taps->first > first ? (taps->first - first + step - 1) / step : 0;
	float red = 0, green = 0, blue = 0;

	rgb += skipped * CHANNELS;
	for (int tap = first + skipped * step - taps->first; tap < taps->count; tap += step) {
		red += taps->weights[tap] * *rgb++;
		green += taps->weights[tap] * *rgb++;
		blue += taps->weights[tap] * *rgb++;
	}
	out[0] = red;
	out[1] = green;
	out[2] = blue;
}

void scaler_add(struct scaler *scaler, int y, int first, int step, const u8 *rgb)
{
	int length = scaler->width * CHANNELS;

	for (int x = 0; x < scaler->width; x++)
		scale_across(&scaler->columns[x], first, step, rgb, &scaler->line[x * CHANNELS]);

	for (int row = 0; row < scaler->height; row++) {
		const struct taps *taps = &scaler->rows[row];

		if (y < taps->first || y >= taps->first + taps->count)
			continue;
		for (int i = 0; i < length; i++)
			scaler->sums[row * length + i] += taps->weights[y - taps->first] *
							  scaler->line[i];
	}
}

u8 scaler_result(const struct scaler *scaler, int x, int y, int channel)
{
	return clamp(lrintf(scaler->sums[(y * scaler->width + x) * CHANNELS + channel]), 0,
		     UINT8_MAX);
}

void scaler_free(struct scaler *scaler)
{
	free(scaler->columns);
	free(scaler->rows);
	free(scaler->line);
	free(scaler->sums);
}
