/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_FRAME_H
#define GLCDCTL_FRAME_H

#include "../display/display.h"

enum { X, Y };

/**
 * struct frame - where on a chip's outputs the glass is thought to be, and which way round
 * @first: the first SEG column and COM row
 * @last: the last of each
 * @limit: how many of each the chip has
 * @least: the fewest of each that it drives
 * @mirror: for each, whether it runs against the picture
 * @transpose: the picture's rows are the chip's columns
 * @inverted: the glass shows a negative
 * @bgr: it swaps red and blue
 */
struct frame {
	int first[2], last[2], limit[2], least[2];
	bool mirror[2], transpose;
	bool inverted, bgr;
};

static inline int frame_size(const struct frame *frame, int axis)
{
	return frame->last[axis] - frame->first[axis] + 1;
}

static inline void frame_shift(struct frame *frame, int axis, int step)
{
	frame->first[axis] += step;
	frame->last[axis] += step;
}

/* Sets @mirror and @transpose as a node's properties would. */
void frame_orient(struct frame *frame, int rotation, bool flip_x, bool flip_y);

/* From debugfs's "settings" */
struct frame frame_of_node(const struct display *display, const char *table);

/*
 * These three work as the picture is seen. frame_move() takes the right or bottom edge
 * if @far, else the left or top one, and fails if that can go no further.
 */
bool frame_move(struct frame *frame, bool far, int axis, int step);
void frame_turn(struct frame *frame);
void frame_mirror(struct frame *frame);

/* Fills @outputs, in the chip's own columns and rows: @tile within a line, hatching outside. */
void frame_draw(const struct frame *frame, const struct image *tile, u32 ground,
		struct image *outputs);

#endif /* GLCDCTL_FRAME_H */
