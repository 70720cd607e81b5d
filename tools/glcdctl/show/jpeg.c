// SPDX-License-Identifier: GPL-2.0-only
/*
 * JPEG, through libjpeg, which does most of the shrinking as it decodes.
 */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "reader.h"

#define EXIF_MARKER		(JPEG_APP0 + 1)
#define EXIF_NAME		"Exif\0"
#define CMYK			4

/* A file of several scans is held whole: 50 megapixels take 150 or 300 MB. */
#define MAX_MEMORY_MIB		320
#define MAX_SCANS		100

struct jpeg {
	struct jpeg_decompress_struct state;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct reader *reader;
	bool has_exif;
};

static void on_error(j_common_ptr state)
{
	struct jpeg *jpeg = state->client_data;
	char message[JMSG_LENGTH_MAX];

	if (state->err->msg_code == JWRN_JPEG_EOF)
		reader_fail(jpeg->reader, CUT_SHORT);
	if (state->err->msg_code == JERR_NO_BACKING_STORE)
		reader_fail(jpeg->reader, "a progressive JPEG is over the limit of %d MiB: %s",
			    MAX_MEMORY_MIB, "save it smaller, or as baseline");

	state->err->format_message(state, message);
	reader_fail(jpeg->reader, "JPEG: %s", message);
}

/* libjpeg makes up what is damaged, and only warns. Cameras cause these few, to no harm. */
static void on_message(j_common_ptr state, int level)
{
	int code = state->err->msg_code;

	if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
	    code != JWRN_NOT_SEQUENTIAL && code != JWRN_ADOBE_XFORM)
		on_error(state);
}

static void on_progress(j_common_ptr state)
{
	struct jpeg *jpeg = state->client_data;

	if (jpeg->state.input_scan_number > MAX_SCANS)
		reader_fail(jpeg->reader, "JPEG: it is over the limit of %d scans", MAX_SCANS);
}

static u8 next_byte(j_decompress_ptr state)
{
	if (!state->src->bytes_in_buffer)
		state->src->fill_input_buffer(state);
	state->src->bytes_in_buffer--;

	return *state->src->next_input_byte++;
}

/* jpeg_save_markers() would keep every such segment, however many there are. */
static boolean on_exif_marker(j_decompress_ptr state)
{
	struct jpeg *jpeg = state->client_data;
	long size = next_byte(state) << 8;
	u8 segment[UINT16_MAX];

	size += next_byte(state) - 2;
	for (long i = 0; i < size; i++)
		segment[i] = next_byte(state);

	size -= (long)sizeof(EXIF_NAME);
	if (!jpeg->has_exif && !state->input_scan_number && size > 0 &&
	    !memcmp(segment, EXIF_NAME, sizeof(EXIF_NAME))) {
		jpeg->reader->orientation = exif_orientation(segment + sizeof(EXIF_NAME), size);
		jpeg->has_exif = true;
	}

	return TRUE;
}

/* In place. Adobe's programs, whose marker nearly all such files have, store inks inverted. */
static void cmyk_to_rgb(u8 *row, unsigned int count, bool inverted)
{
	u8 flip = inverted ? 0 : UINT8_MAX;

	for (unsigned int x = 0; x < count; x++) {
		int light = row[x * CMYK + CHANNELS] ^ flip;

		for (int channel = 0; channel < CHANNELS; channel++)
			row[x * CHANNELS + channel] = (row[x * CMYK + channel] ^ flip) * light /
						      UINT8_MAX;
	}
}

static void release(void *decoder)
{
	jpeg_destroy_decompress(&((struct jpeg *)decoder)->state);
}

void read_jpeg(struct reader *reader)
{
	struct jpeg *jpeg = zalloc(1, sizeof(*jpeg));
	struct jpeg_decompress_struct *state = &jpeg->state;
	struct scaler *scaler = &reader->scaler;
	int shrink = DCTSIZE;

	*jpeg = (struct jpeg){ .progress = { on_progress }, .reader = reader };
	reader->decoder = jpeg;
	reader->release = release;
	state->client_data = jpeg;
	state->err = jpeg_std_error(&jpeg->errors);
	state->err->error_exit = on_error;
	state->err->emit_message = on_message;

	jpeg_create_decompress(state);
	state->mem->max_memory_to_use = MAX_MEMORY_MIB << 20;
	state->progress = &jpeg->progress;
	jpeg_stdio_src(state, reader->stream);
	jpeg_set_marker_processor(state, EXIF_MARKER, on_exif_marker);
	jpeg_read_header(state, TRUE);
	reader_start(reader, state->image_width, state->image_height);

	/* Leave the better filter twice the pixels that are wanted. */
	while (shrink > 1 &&
	       (state->image_width * scaler->across.length < 2 * shrink * scaler->width ||
		state->image_height * scaler->down.length < 2 * shrink * scaler->height))
		shrink /= 2;
	state->scale_num = 1;
	state->scale_denom = shrink;
	state->out_color_space = state->num_components == CMYK ? JCS_CMYK : JCS_RGB;
	jpeg_start_decompress(state);

	scaler_start(scaler, (double)state->image_width / shrink,
		     (double)state->image_height / shrink);
	for (unsigned int y = 0; y < state->output_height; y++) {
		jpeg_read_scanlines(state, &reader->row, 1);
		if (state->out_color_space == JCS_CMYK)
			cmyk_to_rgb(reader->row, state->output_width, state->saw_Adobe_marker);
		scaler_add(scaler, y, 0, 1, reader->row);
	}
	reader_show(reader, 0);
}
