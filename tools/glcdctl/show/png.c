// SPDX-License-Identifier: GPL-2.0-only
/*
 * PNG, through libpng, a row at a time even if it is interlaced.
 */

#include <png.h>

#include "reader.h"

struct png {
	png_structp png;
	png_infop info;
};

static void on_error(png_structp png, const char *message)
{
	struct reader *reader = png_get_error_ptr(png);

	if (feof(reader->stream))
		reader_fail(reader, CUT_SHORT);
	reader_fail(reader, "PNG: %s", message);
}

static void on_warning(png_structp png, const char *message)
{
}

/* The pixels of a pass start at @grid's corner, and lie its width and height apart. */
static void read_pass(struct reader *reader, png_structp png, png_infop info, struct rect grid)
{
	int width = png_get_image_width(png, info), height = png_get_image_height(png, info);

	for (int y = grid.y; y < height && grid.x < width; y += grid.height) {
		png_read_row(png, reader->row, NULL);
		if (png_get_channels(png, info) == RGBA)
			reader_blend(reader, (width - grid.x - 1) / grid.width + 1);
		scaler_add(&reader->scaler, y, grid.x, grid.width, reader->row);
	}
}

static void decode(struct reader *reader, png_structp png, png_infop info)
{
	png_uint_32 exif_size;
	png_bytep exif;

	/* The size is checked below. Text and profiles are of no use, and may be bombs. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep)"eXIf", 1);
	png_init_io(png, reader->stream);
	png_read_info(png, info);

	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		reader->orientation = exif_orientation(exif, exif_size);
	reader_start(reader, png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(reader, png, info, (struct rect){ 0, 0, 1, 1 });
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(reader, png, info, (struct rect){
				PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
				PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass),
			});
	png_read_end(png, NULL);
}

static void release(void *decoder)
{
	struct png *state = decoder;

	png_destroy_read_struct(&state->png, &state->info, NULL);
}

void read_png(struct reader *reader)
{
	struct png *state = zalloc(1, sizeof(*state));

	reader->decoder = state;
	reader->release = release;
	state->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
	state->info = png_create_info_struct(state->png);
	if (!state->info)
		reader_fail(reader, "cannot start libpng");

	decode(reader, state->png, state->info);
	reader_show(reader, 0);
}
