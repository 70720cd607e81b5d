/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_SCALE_H
#define GLCDCTL_SCALE_H

#include "../image.h"

/**
 * struct taps - the stretch of the source that makes one column or row of the result
 * @first: where it starts
 * @count: how long it is
 * @weights: one for each of its pixels; they add up to 1
 */
struct taps {
	int first, count;
	float *weights;
};

/* Where a stretch starts and how long it is, as fractions of the whole */
struct part {
	double start, length;
};

/**
 * struct scaler - resamples a picture as it is read, so that it is never held whole
 * @width: of the result
 * @height: of the result
 * @across: the part of the source that is used
 * @down: likewise
 * @columns: taps of each column
 * @rows: taps of each row
 * @line: the latest row, scaled across
 * @sums: the result so far
 */
struct scaler {
	int width, height;
	struct part across, down;
	struct taps *columns, *rows;
	float *line, *sums;
};

/*
 * Starts a picture, in place of any before. The caller has set the result's size and the
 * parts. The source's size is a fraction where its last pixel lies partly outside the picture.
 */
void scaler_start(struct scaler *scaler, double width, double height);

/* Takes the pixels @first, @first + @step and so on of row @y. Any order will do. */
void scaler_add(struct scaler *scaler, int y, int first, int step, const u8 *rgb);

u8 scaler_result(const struct scaler *scaler, int x, int y, int channel);

void scaler_free(struct scaler *scaler);

#endif /* GLCDCTL_SCALE_H */
