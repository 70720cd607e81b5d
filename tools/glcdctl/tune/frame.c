// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frame that tune lays over the glass.
 */

#include "frame.h"

#define HATCH_PITCH	3

/* The line, and a gap that sets it off from the sample */
#define FRAME_WIDTH	2

void frame_orient(struct frame *frame, int rotation, bool flip_x, bool flip_y)
{
	frame->mirror[X] = (rotation == 90 || rotation == 180) != flip_x;
	frame->mirror[Y] = (rotation == 180 || rotation == 270) != flip_y;
	frame->transpose = rotation % 180;
}

struct frame frame_of_node(const struct display *display, const char *table)
{
	int width = table_number(table, "width"), height = table_number(table, "height");
	struct frame frame = {
		.first = { table_number(table, "x_offset"), table_number(table, "y_offset") },
		.limit = { table_number(table, "max_width"), table_number(table, "max_height") },
		.least = { table_number(table, "min_width"), table_number(table, "min_height") },
		.inverted = table_number(table, "inverted"),
		.bgr = table_number(table, "bgr"),
	};

	frame_orient(&frame, table_number(table, "rotation"),
		     table_number(table, "flip_horizontal"), table_number(table, "flip_vertical"));

	/* The node's rows count from there, and a sketch's from the first output. */
	frame.first[Y] += display_number(display, "first-com");

	if (table_number(table, "centers_glass")) {
		frame.first[X] = (frame.limit[X] - width) / 2;
		if (display_has(display, "gate-from-last") != display_has(display, "gate-reverse"))
			frame.first[Y] = frame.limit[Y] - height;
	}
	frame.last[X] = frame.first[X] + width - 1;
	frame.last[Y] = frame.first[Y] + height - 1;

	return frame;
}

bool frame_move(struct frame *frame, bool far, int axis, int step)
{
	struct frame moved = *frame;
	int *edges;

	axis ^= frame->transpose;
	edges = far != frame->mirror[axis] ? moved.last : moved.first;
	edges[axis] += frame->mirror[axis] ? -step : step;

	if (edges[axis] < 0 || edges[axis] >= frame->limit[axis] ||
	    frame_size(&moved, axis) < frame->least[axis])
		return false;
	*frame = moved;

	return true;
}

void frame_mirror(struct frame *frame)
{
	frame->mirror[frame->transpose ? Y : X] ^= true;
}

/* Clockwise, if the picture is not seen mirrored */
void frame_turn(struct frame *frame)
{
	frame->transpose ^= true;
	frame->mirror[frame->transpose ? X : Y] ^= true;
}

static u32 frame_pixel(const struct frame *frame, const struct image *tile, u32 ground,
		       const int *at)
{
	int depth = INT_MAX, seen[2];

	for (int axis = X; axis <= Y; axis++) {
		depth = min(depth, at[axis] - frame->first[axis]);
		depth = min(depth, frame->last[axis] - at[axis]);

		/* The tiles stay put as the edges move, so that little is sent. */
		seen[axis ^ frame->transpose] = frame->mirror[axis] ?
						frame->limit[axis] - 1 - at[axis] : at[axis];
	}

	if (at[Y] >= frame->limit[Y])
		return ground;	/* the icon row */
	if (depth < 0)
		return (at[X] + at[Y]) % HATCH_PITCH ? ground : ground ^ WHITE;
	if (depth < FRAME_WIDTH)
		return depth ? ground : ground ^ WHITE;

	return image_colour(tile, seen[X] % tile->width, seen[Y] % tile->height);
}

void frame_draw(const struct frame *frame, const struct image *tile, u32 ground,
		struct image *outputs)
{
	for (int y = 0; y < outputs->height; y++) {
		for (int x = 0; x < outputs->width; x++) {
			u32 colour = frame_pixel(frame, tile, ground, (int[]){ x, y });

			if (frame->bgr)
				colour = (colour & 0xff) << 16 | (colour & 0xff00) | colour >> 16;
			image_fill(outputs, (struct rect){ x, y, 1, 1 },
				   frame->inverted ? colour ^ WHITE : colour);
		}
	}
}
