// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP, as Windows and OS/2 write it: with a palette, in run lengths or in bit fields.
 */

#include "reader.h"

#define FILE_HEADER	14

/* The sizes of the header that follows */
#define OS2_HEADER	12
#define INFO_HEADER	40
#define ALPHA_HEADER	56
#define MAX_HEADER	124

#define COLOURS		256

enum compression { PLAIN, RUNS_8, RUNS_4, FIELDS, ALPHA_FIELDS = 6 };

/* What follows a run of no length, unless that is a count of pixels given one by one */
enum escape { END_OF_ROW, END_OF_PICTURE, SKIP };

struct bmp {
	struct reader *reader;
	u64 position;
	u32 width, height, bits, compression, colours, masks[RGBA];
	bool top_down;
	u32 palette[COLOURS];
};

/* Little-endian */
static u32 number(struct bmp *bmp, int bytes)
{
	u32 value = 0;

	for (int i = 0; i < bytes; i++)
		value |= (u32)reader_byte(bmp->reader) << 8 * i;
	bmp->position += bytes;

	return value;
}

static void skip_to(struct bmp *bmp, u64 position)
{
	while (bmp->position < position)
		number(bmp, 1);
}

static bool is_known(const struct bmp *bmp)
{
	switch (bmp->compression) {
	case PLAIN:
		return bmp->bits == 24 || (bmp->bits <= 32 && __builtin_popcount(bmp->bits) == 1);
	case RUNS_8:
		return bmp->bits == 8;
	case RUNS_4:
		return bmp->bits == 4;
	case FIELDS:
	case ALPHA_FIELDS:
		return bmp->bits == 16 || bmp->bits == 32;
	}

	return false;
}

static void read_masks(struct bmp *bmp, u32 header)
{
	int bits = bmp->bits == 16 ? 5 : 8;

	for (int channel = 0; channel < CHANNELS; channel++)
		bmp->masks[channel] = bmp->compression < FIELDS ?
				      (BIT(bits) - 1) << bits * (CHANNELS - 1 - channel) :
				      number(bmp, 4);
	if (bmp->compression == ALPHA_FIELDS ||
	    (bmp->compression == FIELDS && header >= ALPHA_HEADER))
		bmp->masks[CHANNELS] = number(bmp, 4);
}

static void read_header(struct bmp *bmp)
{
	u32 pixels, header;
	int entry;

	skip_to(bmp, FILE_HEADER - 4);
	pixels = number(bmp, 4);
	header = number(bmp, 4);
	entry = header == OS2_HEADER ? CHANNELS : RGBA;

	bmp->width = number(bmp, header == OS2_HEADER ? 2 : 4);
	bmp->height = number(bmp, header == OS2_HEADER ? 2 : 4);
	bmp->top_down = bmp->height > INT32_MAX;
	bmp->height = bmp->top_down ? -bmp->height : bmp->height;
	bmp->bits = number(bmp, 4) >> 16;
	if (header >= INFO_HEADER) {
		bmp->compression = number(bmp, 4);
		skip_to(bmp, bmp->position + 3 * 4);	/* the size and the resolutions */
		bmp->colours = number(bmp, 4);
		skip_to(bmp, FILE_HEADER + INFO_HEADER);
	}
	if (header < OS2_HEADER || header > MAX_HEADER || !is_known(bmp))
		reader_fail(bmp->reader,
			    "BMP: %u bits, compression %u and header size %u are unknown",
			    bmp->bits, bmp->compression, header);

	read_masks(bmp, header);
	skip_to(bmp, FILE_HEADER + header);
	if (pixels < bmp->position)
		reader_fail(bmp->reader, "BMP: its pixels start within its header");

	/* The count is often 0, for as many as there is room for. */
	bmp->colours = min(min(bmp->colours, COLOURS) ?: COLOURS, (pixels - bmp->position) / entry);
	for (u32 i = 0; i < bmp->colours; i++)
		bmp->palette[i] = number(bmp, entry);
	skip_to(bmp, pixels);
}

/* Sets a pixel of the row, as RGBA. */
static void put(struct bmp *bmp, u64 x, u32 pixel)
{
	/* Runs may fill a row's padding. */
	if (x >= bmp->width)
		return;

	if (bmp->bits <= 8) {
		if (pixel >= bmp->colours)
			reader_fail(bmp->reader, "BMP: a pixel has colour %u, of only %u", pixel,
				    bmp->colours);
		pixel = bmp->palette[pixel];
	}

	for (int channel = 0; channel < RGBA; channel++) {
		u64 mask = bmp->masks[channel];

		bmp->reader->row[x * RGBA + channel] = mask ?
			((pixel & mask) * UINT8_MAX + mask / 2) / mask :
			channel == CHANNELS ? UINT8_MAX : 0;
	}
}

/* Reads @count pixels, and the padding to a multiple of @unit bytes. */
static void read_pixels(struct bmp *bmp, u64 x, u32 count, int unit)
{
	u64 start = bmp->position;
	u32 word = 0;

	for (u32 i = 0; i < count; i++) {
		int used = i * bmp->bits % 8;

		if (!used)
			word = number(bmp, (bmp->bits + 7) / 8);
		put(bmp, x + i, bmp->bits < 8 ? (word << used & 0xff) >> (8 - bmp->bits) : word);
	}

	/* The last row's may be missing. */
	for (; (bmp->position - start) % unit; bmp->position++)
		getc_unlocked(bmp->reader->stream);
}

/* What has not been set stays transparent. */
static void end_row(struct bmp *bmp, u32 y)
{
	struct reader *reader = bmp->reader;

	reader_blend(reader, bmp->width);
	scaler_add(&reader->scaler, bmp->top_down ? y : bmp->height - 1 - y, 0, 1, reader->row);
	for (u32 x = 0; x < bmp->width; x++)
		reader->row[x * RGBA + CHANNELS] = 0;
}

static void read_runs(struct bmp *bmp)
{
	u64 x = 0;

	for (u32 y = 0; y < bmp->height;) {
		u32 count = number(bmp, 1), value = number(bmp, 1), rows = 0;

		if (count) {
			const u32 halves[] = { value >> 4, value & 0xf };

			for (u32 i = 0; i < count; i++)
				put(bmp, x++, bmp->bits == 8 ? value : halves[i % 2]);
		} else if (value == SKIP) {
			x += number(bmp, 1);
			rows = number(bmp, 1);
		} else if (value > SKIP) {
			read_pixels(bmp, x, value, 2);
			x += value;
		} else {
			x = 0;
			rows = value == END_OF_ROW ? 1 : bmp->height;
		}
		for (; rows && y < bmp->height; rows--)
			end_row(bmp, y++);
	}
}

void read_bmp(struct reader *reader)
{
	struct bmp bmp = { reader };

	read_header(&bmp);
	reader_start(reader, bmp.width, bmp.height);
	if (bmp.compression == RUNS_8 || bmp.compression == RUNS_4) {
		read_runs(&bmp);
	} else {
		for (u32 y = 0; y < bmp.height; y++) {
			read_pixels(&bmp, 0, bmp.width, 4);
			end_row(&bmp, y);
		}
	}
	reader_show(reader, 0);
}
