// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures from which a wrong offset, mirror, polarity or colour order is plain.
 */

#include <ctype.h>
#include <string.h>

#include "display.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7
#define GLYPH_PITCH	(GLYPH_WIDTH + 1)
#define LINE_PITCH	(GLYPH_HEIGHT + 2)
#define MARGIN		2
#define CORNER		5

/* "RGB", over a ramp of greys */
#define LETTERS_WIDTH	(3 * GLYPH_PITCH - 1)
#define RAMP_STEPS	4
#define RAMP_HEIGHT	3
#define TILE_GAP	3

/* A byte for each row, from the top. X is small, as between a width and a height. */
static const u8 glyphs[][GLYPH_HEIGHT] = {
	['0' - '0'] = { 0x0e, 0x11, 0x13, 0x15, 0x19, 0x11, 0x0e },
	['1' - '0'] = { 0x04, 0x0c, 0x14, 0x04, 0x04, 0x04, 0x1f },
	['2' - '0'] = { 0x0e, 0x11, 0x01, 0x06, 0x08, 0x10, 0x1f },
	['3' - '0'] = { 0x1e, 0x01, 0x01, 0x0e, 0x01, 0x01, 0x1e },
	['4' - '0'] = { 0x12, 0x12, 0x12, 0x1f, 0x02, 0x02, 0x02 },
	['5' - '0'] = { 0x1f, 0x10, 0x10, 0x1e, 0x01, 0x01, 0x1e },
	['6' - '0'] = { 0x0e, 0x10, 0x10, 0x1e, 0x11, 0x11, 0x0e },
	['7' - '0'] = { 0x1f, 0x01, 0x02, 0x02, 0x04, 0x04, 0x04 },
	['8' - '0'] = { 0x0e, 0x11, 0x11, 0x0e, 0x11, 0x11, 0x0e },
	['9' - '0'] = { 0x0e, 0x11, 0x11, 0x0f, 0x01, 0x01, 0x0e },
	['A' - '0'] = { 0x0e, 0x11, 0x11, 0x1f, 0x11, 0x11, 0x11 },
	['B' - '0'] = { 0x1e, 0x11, 0x11, 0x1e, 0x11, 0x11, 0x1e },
	['C' - '0'] = { 0x0f, 0x10, 0x10, 0x10, 0x10, 0x10, 0x0f },
	['D' - '0'] = { 0x1e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1e },
	['E' - '0'] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x1f },
	['F' - '0'] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 },
	['G' - '0'] = { 0x0f, 0x10, 0x10, 0x13, 0x11, 0x11, 0x0e },
	['H' - '0'] = { 0x11, 0x11, 0x11, 0x1f, 0x11, 0x11, 0x11 },
	['I' - '0'] = { 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04, 0x1f },
	['J' - '0'] = { 0x01, 0x01, 0x01, 0x01, 0x01, 0x11, 0x0e },
	['K' - '0'] = { 0x11, 0x12, 0x14, 0x18, 0x14, 0x12, 0x11 },
	['L' - '0'] = { 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f },
	['M' - '0'] = { 0x11, 0x1b, 0x15, 0x11, 0x11, 0x11, 0x11 },
	['N' - '0'] = { 0x11, 0x19, 0x15, 0x13, 0x11, 0x11, 0x11 },
	['O' - '0'] = { 0x0e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e },
	['P' - '0'] = { 0x1e, 0x11, 0x11, 0x1e, 0x10, 0x10, 0x10 },
	['Q' - '0'] = { 0x0e, 0x11, 0x11, 0x11, 0x15, 0x12, 0x0d },
	['R' - '0'] = { 0x1e, 0x11, 0x11, 0x1e, 0x12, 0x11, 0x11 },
	['S' - '0'] = { 0x0f, 0x10, 0x10, 0x0e, 0x01, 0x01, 0x1e },
	['T' - '0'] = { 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04 },
	['U' - '0'] = { 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e },
	['V' - '0'] = { 0x11, 0x11, 0x11, 0x11, 0x0a, 0x0a, 0x04 },
	['W' - '0'] = { 0x11, 0x11, 0x11, 0x11, 0x15, 0x1b, 0x11 },
	['X' - '0'] = { 0x00, 0x00, 0x11, 0x0a, 0x04, 0x0a, 0x11 },
	['Y' - '0'] = { 0x11, 0x11, 0x0a, 0x04, 0x04, 0x04, 0x04 },
	['Z' - '0'] = { 0x1f, 0x01, 0x02, 0x04, 0x08, 0x10, 0x1f },
};

/* Letters are all capitals. Each dot is @scale pixels wide. */
static void draw_text(struct image *image, int x, int y, int scale, const char *text, u32 colour)
{
	for (; *text; text++, x += GLYPH_PITCH * scale) {
		size_t index = toupper((unsigned char)*text) - '0';

		for (int i = 0; index < ARRAY_SIZE(glyphs) && i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
			int column = i % GLYPH_WIDTH, row = i / GLYPH_WIDTH;
			struct rect dot = { x + column * scale, y + row * scale, scale, scale };

			if (glyphs[index][row] & BIT(GLYPH_WIDTH - 1 - column))
				image_fill(image, dot, colour);
		}
	}
}

static void draw_letters(const struct display *display, struct image *image, int x, int y,
			 int scale)
{
	static const char *const letters[] = { "R", "G", "B" };

	for (int i = 0; i < CHANNELS; i++)
		draw_text(image, x + i * GLYPH_PITCH * scale, y, scale, letters[i],
			  display->colour ? 0xff0000U >> 8 * i : display->ground ^ WHITE);
}

static void draw_ramp(struct image *image, struct rect area, int steps)
{
	for (int x = 0; x < area.width; x++)
		image_fill(image, (struct rect){ area.x + x, area.y, 1, area.height },
			   WHITE / UINT8_MAX * (x * steps / area.width * UINT8_MAX / (steps - 1)));
}

struct image sample_tile(const struct display *display)
{
	struct image tile = image_create(LETTERS_WIDTH + TILE_GAP,
					 LINE_PITCH + RAMP_HEIGHT + TILE_GAP, display->ground);

	draw_letters(display, &tile, 0, 0, 1);
	draw_ramp(&tile, (struct rect){ 0, LINE_PITCH, LETTERS_WIDTH, RAMP_HEIGHT }, RAMP_STEPS);

	return tile;
}

static int text_width(const char *text)
{
	return strlen(text) * GLYPH_PITCH - 1;
}

static int centred(int room, int size)
{
	return max((room - size) / 2, MARGIN);
}

void sample_draw(const struct display *display, struct image *image)
{
	const int width = display->width, height = display->height;
	const char *name = display->chip, *size = text_of("%dx%d", width, height);
	const int block = max(text_width(name), text_width(size));
	const int lines_height = 3 * LINE_PITCH + RAMP_HEIGHT;
	int scale = max(min((width - 2 * CORNER) / block, (height - 2 * CORNER) / lines_height), 1);
	int y = centred(height, lines_height * scale);
	u32 ink = display->ground ^ WHITE;

	draw_text(image, centred(width, text_width(name) * scale), y, scale, name, ink);
	y += LINE_PITCH * scale;
	draw_text(image, centred(width, text_width(size) * scale), y, scale, size, ink);
	y += LINE_PITCH * scale;
	draw_letters(display, image, centred(width, LETTERS_WIDTH * scale), y, scale);
	y += LINE_PITCH * scale;
	if (display->depth > 1) {
		struct rect ramp = { centred(width, block * scale), y, block * scale, RAMP_HEIGHT };

		ramp.height *= scale;
		draw_ramp(image, ramp, BIT(min(display->depth, 4)));
	}

	/* On small glass the border wins over the text. A solid corner marks the top left. */
	image_outline(image, (struct rect){ 1, 1, width - 2, height - 2 }, display->ground);
	image_outline(image, (struct rect){ 0, 0, width, height }, ink);
	for (int row = 0; row < CORNER * scale; row++)
		image_fill(image, (struct rect){ 0, row, CORNER * scale - row, 1 }, ink);
}
