// SPDX-License-Identifier: GPL-2.0-only
/*
 * GIF, through giflib, a frame at a time. A frame is drawn over what the one before
 * has left, so that picture is held at its full size.
 */

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "reader.h"

#define MAX_MEGAPIXELS	16

/* Delays are in hundredths of a second. Browsers take the two shortest for a tenth. */
#define TICK_MS		10
#define MIN_TICKS	2
#define USUAL_TICKS	10

struct gif {
	struct reader *reader;
	GifFileType *file;
	GraphicsControlBlock control;
	struct image screen, before;
	GifPixelType line[UINT16_MAX];
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *file, GifByteType *bytes, int count)
{
	return fread(bytes, 1, count, file->UserData);
}

static __noreturn void refuse(const struct gif *gif, int error)
{
	if (feof(gif->reader->stream))
		reader_fail(gif->reader, CUT_SHORT);
	reader_fail(gif->reader, "GIF: %s", GifErrorString(error) ?: "it is damaged");
}

static void check(const struct gif *gif, int result)
{
	if (result != GIF_OK)
		refuse(gif, gif->file->Error);
}

static void read_extension(struct gif *gif)
{
	GifByteType *block;
	int code;

	check(gif, DGifGetExtension(gif->file, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);

	while (block)
		check(gif, DGifGetExtensionNext(gif->file, &block));
}

/* Some programs give the screen no size, or one that their first frame does not fit. */
static void start_frame(struct gif *gif, struct rect area)
{
	int width = gif->screen.width ?: max(gif->file->SWidth, area.x + area.width);
	int height = gif->screen.height ?: max(gif->file->SHeight, area.y + area.height);

	if (!area.width || !area.height || (u64)area.width * area.height > MAX_MEGAPIXELS * 1000000)
		reader_fail(gif->reader, "GIF: a frame of %dx%d is empty or over %d megapixels",
			    area.width, area.height, MAX_MEGAPIXELS);
	if ((u64)width * height > MAX_MEGAPIXELS * 1000000)
		reader_fail(gif->reader, "%dx%d is over a GIF's limit of %d megapixels", width,
			    height, MAX_MEGAPIXELS);

	reader_start(gif->reader, width, height);
	if (!gif->screen.rgb)
		gif->screen = image_create(width, height, gif->reader->player->ground);
}

static void read_line(struct gif *gif, struct rect area, int y)
{
	const ColorMapObject *map = gif->file->Image.ColorMap ?: gif->file->SColorMap;

	if (!map)
		reader_fail(gif->reader, "GIF: it has no colours");
	check(gif, DGifGetLine(gif->file, gif->line, area.width));

	for (int x = 0; y < gif->screen.height && x < min(area.width, gif->screen.width - area.x);
	     x++)
		if (gif->line[x] != gif->control.TransparentColor && gif->line[x] < map->ColorCount)
			memcpy(image_at(&gif->screen, area.x + x, y), &map->Colors[gif->line[x]],
			       CHANNELS);
}

static void read_lines(struct gif *gif, struct rect area)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0, 1 } };
	size_t plain = ARRAY_SIZE(passes) - 1;
	bool interlaced = gif->file->Image.Interlace;

	for (size_t pass = interlaced ? 0 : plain; pass < plain + !interlaced; pass++)
		for (int y = passes[pass].first; y < area.height; y += passes[pass].step)
			read_line(gif, area, area.y + y);
}

static void read_frame(struct gif *gif)
{
	const GifImageDesc *frame = &gif->file->Image;
	int ticks = gif->control.DelayTime, disposal = gif->control.DisposalMode;
	struct image *screen = &gif->screen;
	struct rect area;

	/* DGifGetImageDesc() would keep a record of every frame. */
	check(gif, DGifGetImageHeader(gif->file));
	area = (struct rect){ frame->Left, frame->Top, frame->Width, frame->Height };
	start_frame(gif, area);

	if (disposal == DISPOSE_PREVIOUS) {
		if (!gif->before.rgb)
			gif->before = image_create(screen->width, screen->height, BLACK);
		image_paste(&gif->before, screen, 0, 0);
	}
	read_lines(gif, area);
	for (int y = 0; y < screen->height; y++)
		scaler_add(&gif->reader->scaler, y, 0, 1, image_at(screen, 0, y));

	if (disposal == DISPOSE_PREVIOUS)
		image_paste(screen, &gif->before, 0, 0);
	else if (disposal == DISPOSE_BACKGROUND)
		image_fill(screen, area, gif->reader->player->ground);
	gif->control = no_control;

	reader_show(gif->reader, TICK_MS * (ticks < MIN_TICKS ? USUAL_TICKS : ticks));
}

static GifRecordType next_record(struct gif *gif)
{
	GifRecordType type;

	if (DGifGetRecordType(gif->file, &type))
		return type;

	/* The last byte, which only says that there is no more, is often missing. */
	if (!gif->screen.rgb || !feof(gif->reader->stream))
		refuse(gif, gif->file->Error);

	return TERMINATE_RECORD_TYPE;
}

static void release(void *decoder)
{
	struct gif *gif = decoder;

	DGifCloseFile(gif->file, NULL);
	free(gif->screen.rgb);
	free(gif->before.rgb);
}

void read_gif(struct reader *reader)
{
	struct gif *gif = zalloc(1, sizeof(*gif));
	int error = 0;

	reader->decoder = gif;
	gif->reader = reader;
	gif->control = no_control;
	gif->file = DGifOpen(reader->stream, read_bytes, &error);
	if (!gif->file)
		refuse(gif, error);
	reader->release = release;

	for (GifRecordType type; (type = next_record(gif)) != TERMINATE_RECORD_TYPE;) {
		if (type == IMAGE_DESC_RECORD_TYPE)
			read_frame(gif);
		else
			read_extension(gif);
	}
	if (!gif->screen.rgb)
		reader_fail(reader, "GIF: it has no frame");
}
