// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's picture to a chip's RAM format.
 *
 * XRGB8888 is packed straight from the framebuffer, as is RGB565 where RAM has the
 * same. Everything else is first staged as XRGB8888, a few cells at a time: other
 * formats, gamma, dither, and cells that hang over the edge of the glass.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "convert.h"
#include "pack.h"

#define GLCD_STAGE_PIXELS	128
#define GLCD_DITHER_SIDE	8
#define GLCD_DITHER_STEPS	(GLCD_DITHER_SIDE * GLCD_DITHER_SIDE)

struct glcd_converter {
	const struct glcd_layout *layout;
	const struct glcd_source *source;
	const struct glcd_packer *packer;
	struct glcd_walk walk;
	u64 invert;
};

static u32 glcd_rgb(u8 red, u8 green, u8 blue)
{
	return red << 16 | green << 8 | blue;
}

static u32 glcd_expand_rgb565(u16 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 green = (pixel & 0x07e0) << 5;

	/* Each channel's top bits are repeated below it. */
	return ((red_blue | red_blue >> 5) & 0xff00ff) | ((green | green >> 6) & 0x00ff00);
}

static void glcd_fetch(u32 *line, unsigned int count, const u8 *src, long step, unsigned int cpp)
{
	const u32 *end = line + count;

	switch (cpp) {
	case 1:
		for (; line != end; src += step)
			*line++ = glcd_rgb(*src, *src, *src);
		break;
	case 2:
		for (; line != end; src += step)
			*line++ = glcd_expand_rgb565(get_unaligned_le16(src));
		break;
	default:
		for (; line != end; src += step)
			*line++ = get_unaligned_le32(src);
	}
}

static void glcd_apply_gamma(u32 *line, unsigned int count, const struct drm_color_lut *gamma)
{
	for (; count; count--, line++)
		*line = glcd_rgb(gamma[(u8)(*line >> 16)].red >> 8,
				 gamma[(u8)(*line >> 8)].green >> 8, gamma[(u8)*line].blue >> 8);
}

/* Pick one of the two levels around @value, and return it in the top @bits of a byte. */
static u8 glcd_dither_level(u8 value, unsigned int bits, unsigned int threshold)
{
	unsigned int scaled = value * (BIT(bits) - 1) * 2 * GLCD_DITHER_STEPS;
	unsigned int level = (scaled + (2 * threshold + 1) * U8_MAX) /
			     (2 * GLCD_DITHER_STEPS * U8_MAX);

	return level << (BITS_PER_BYTE - bits);
}

/* The pattern is fixed to the glass, so a change stays where it was made. */
static void glcd_dither(u32 *line, unsigned int count, const struct glcd_layout *layout,
			unsigned int x, unsigned int y)
{
	static const u8 bayer[GLCD_DITHER_SIDE][GLCD_DITHER_SIDE] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 },
		{ 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 },
		{ 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 },
		{ 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 },
		{ 63, 31, 55, 23, 61, 29, 53, 21 },
	};
	const struct glcd_cell *cell = &layout->cell;
	unsigned int red = layout->glass.bgr ? cell->blue : cell->red;
	unsigned int blue = layout->glass.bgr ? cell->red : cell->blue;

	for (; count; count--, line++, x++) {
		unsigned int threshold = bayer[y % GLCD_DITHER_SIDE][x % GLCD_DITHER_SIDE];

		if (cell->grey) {
			u8 grey = glcd_dither_level(glcd_luma(*line) >> 24, cell->grey, threshold);

			*line = glcd_rgb(grey, grey, grey);
		} else {
			*line = glcd_rgb(glcd_dither_level(*line >> 16, red, threshold),
					 glcd_dither_level(*line >> 8, cell->green, threshold),
					 glcd_dither_level(*line, blue, threshold));
		}
	}
}

static const u8 *glcd_pixel(const struct glcd_walk *walk, int x, int y)
{
	return walk->origin + x * walk->right + y * walk->down;
}

static void glcd_stage_line(const struct glcd_converter *conv, u32 *line,
			    const struct glcd_span *span, int y)
{
	const struct glcd_source *source = conv->source;
	unsigned int count = span->end - span->begin;

	line += span->begin - span->origin;
	glcd_fetch(line, count, glcd_pixel(&conv->walk, span->begin, y), conv->walk.right,
		   source->cpp);
	if (source->gamma)
		glcd_apply_gamma(line, count, source->gamma);
	if (source->dither)
		glcd_dither(line, count, conv->layout, span->begin, y);
	cpu_to_le32_array(line, count);
}

static void glcd_convert_staged(const struct glcd_converter *conv, u8 *row,
				const struct glcd_span *lines, unsigned int first, unsigned int end)
{
	const struct glcd_cell *cell = &conv->layout->cell;
	const unsigned int width = GLCD_STAGE_PIXELS / cell->height;
	u8 packed[GLCD_STAGE_PIXELS * sizeof(u16)];
	u32 stage[GLCD_STAGE_PIXELS];
	const struct glcd_walk walk = { (u8 *)stage, sizeof(*stage), width * sizeof(*stage) };

	while (first < end) {
		unsigned int count = min(end - first, width / cell->width);
		struct glcd_span span = glcd_layout_columns(conv->layout, first, count);

		/* What lies off the glass becomes zero bits. */
		memset(stage, (u8)conv->invert, sizeof(stage));
		for (int y = lines->begin; y < lines->end; y++)
			glcd_stage_line(conv, &stage[(y - lines->origin) * width], &span, y);

		conv->packer->pack(packed, &walk,
				   DIV_ROUND_UP(count * cell->width, conv->packer->group),
				   conv->invert);
		memcpy(row + first * cell->bytes, packed, count * cell->bytes);
		first += count;
	}
}

static struct glcd_walk glcd_walk_source(const struct glcd_layout *layout,
					 const struct glcd_source *source)
{
	static const u32 black;
	struct glcd_walk walk = { source->pixels, source->cpp, source->pitch };

	if (!source->pixels)
		return (struct glcd_walk){ .origin = (const u8 *)&black };

	if (layout->transpose)
		swap(walk.right, walk.down);
	if (layout->mirror_x) {
		walk.origin = glcd_pixel(&walk, layout->glass.width - 1, 0);
		walk.right = -walk.right;
	}
	if (layout->mirror_y) {
		walk.origin = glcd_pixel(&walk, 0, layout->height - 1);
		walk.down = -walk.down;
	}

	return walk;
}

/**
 * glcd_convert() - render part of a picture in a chip's RAM format
 * @layout: layout of @frame
 * @frame: receives the cells; no others are touched
 * @source: the whole picture
 * @cells: the cells to render
 */
void glcd_convert(const struct glcd_layout *layout, u8 *frame, const struct glcd_source *source,
		  const struct drm_rect *cells)
{
	const struct glcd_converter conv = {
		.layout = layout,
		.source = source,
		.packer = glcd_packer(layout),
		.walk = glcd_walk_source(layout, source),
		.invert = layout->glass.inverted ? U64_MAX : 0,
	};
	const struct glcd_packer *direct = glcd_direct_packer(layout, source->cpp);
	const struct glcd_cell *cell = &layout->cell;
	unsigned int first = cells->x1, groups = 0, end = first;
	struct glcd_span span;

	/* Cells @first to @end are wholly on the glass, and make whole groups. */
	if (first < cells->x2 && glcd_layout_columns(layout, first, 1).origin < 0)
		first++;
	span = glcd_layout_columns(layout, first, cells->x2 - first);
	if (direct && !source->gamma && !source->dither && span.end > span.begin) {
		groups = (span.end - span.begin) / direct->group;
		end = first + groups * direct->group / cell->width;
	}

	for (int y = cells->y1; y < cells->y2; y++) {
		struct glcd_span lines = glcd_layout_lines(layout, y);
		u8 *row = frame + y * layout->pitch;
		struct glcd_walk walk = conv.walk;

		if (!groups || lines.end - lines.begin < cell->height) {
			glcd_convert_staged(&conv, row, &lines, cells->x1, cells->x2);
			continue;
		}

		if (first > cells->x1)
			glcd_convert_staged(&conv, row, &lines, cells->x1, first);
		walk.origin = glcd_pixel(&walk, span.begin, lines.begin);
		direct->pack(row + first * cell->bytes, &walk, groups, conv.invert);
		if (end < cells->x2)
			glcd_convert_staged(&conv, row, &lines, end, cells->x2);
	}
}
EXPORT_SYMBOL_NS_GPL(glcd_convert, "GLCD");
