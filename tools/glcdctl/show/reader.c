// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a file to pictures that fit: the format, the limits and the orientation.
 */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "reader.h"

#define MAX_FILE_MIB	1024
#define MAX_FILE_BYTES	((u64)MAX_FILE_MIB << 20)
#define MAX_SIDE	65500
#define MAX_MEGAPIXELS	256

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static const struct format {
	const char *name, *magic;
	size_t offset;
	void (*read)(struct reader *reader);
} formats[] = {
	{ "PNG", "\x89PNG", 0, read_png },
	{ "JPEG", "\xff\xd8\xff", 0, read_jpeg },
	{ "PAM", "P7\n" },
	{ "PNM", "P1", 0, read_pnm },
	{ "PNM", "P2", 0, read_pnm },
	{ "PNM", "P3", 0, read_pnm },
	{ "PNM", "P4", 0, read_pnm },
	{ "PNM", "P5", 0, read_pnm },
	{ "PNM", "P6", 0, read_pnm },
	{ "BMP", "BM", 0, read_bmp },
	{ "GIF", "GIF8", 0, read_gif },
	{ "XPM", "/* XPM" },
	{ "HEIF, AVIF or video", "ftyp", 4 },
	{ "PDF", "%PDF" },
	{ "SVG", "<svg" },
	{ "SVG or other XML", "<?xml" },
	{ "TIFF", "II*" },
	{ "TIFF", "MM" },
	{ "WebP", "WEBP", 8 },
	{ "gzip", "\x1f\x8b" },
	{ "text with a byte-order mark, which PNM forbids", BYTE_ORDER_MARK "P" },
	{ "UTF-16 text, which PNM and XBM forbid", "\xff\xfe" },
	{ "UTF-16 text, which PNM and XBM forbid", "\xfe\xff" },
};

/* It has no magic number, but starts as C does: with a directive or a comment. */
static bool is_xbm(const char *start)
{
	if (!strncmp(start, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		start += strlen(BYTE_ORDER_MARK);
	start += strspn(start, " \t\r\n");

	return *start == '#' || *start == '/';
}

void reader_fail(struct reader *reader, const char *format, ...)
{
	va_list arguments;
	char cause[256];

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);

	if (reader->error == EFBIG)
		fail("%s: the file is over the limit of %d MiB", reader->name, MAX_FILE_MIB);
	else
		fail("%s: %s", reader->name, reader->error ? strerror(reader->error) : cause);
	longjmp(reader->escape, 1);
}

/* The middle @length of @whole; with @aligned, on whole pixels */
static struct part middle(double length, double whole, bool aligned)
{
	double start = (whole - length) / 2;

	return (struct part){ (aligned ? floor(start) : start) / whole, length / whole };
}

void reader_start(struct reader *reader, unsigned long width, unsigned long height)
{
	bool turned = reader->orientation > 4;
	const struct player *player = reader->player;
	u64 across = turned ? player->height : player->width;
	u64 down = turned ? player->width : player->height;
	struct scaler *scaler = &reader->scaler;

	if (!width || !height)
		reader_fail(reader, "a picture of %lux%lu has no pixels", width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || (u64)width * height > MAX_MEGAPIXELS * 1000000)
		reader_fail(reader, "%lux%lu is over the limit of %d megapixels, or %d a side",
			    width, height, MAX_MEGAPIXELS, MAX_SIDE);

	if (player->fit == FIT_SCALE) {
		scaler->width = clamp((width * down + height / 2) / height, 1, across);
		scaler->height = clamp((height * across + width / 2) / width, 1, down);
		scaler->across = (struct part){ 0, 1 };
		scaler->down = scaler->across;
	} else {
		double zoom = player->fit == FIT_NONE ? 1 :
			      fmax((double)across / width, (double)down / height);

		scaler->width = min(lround(width * zoom), across);
		scaler->height = min(lround(height * zoom), down);
		scaler->across = middle(fmin(scaler->width / zoom, width), width, zoom == 1);
		scaler->down = middle(fmin(scaler->height / zoom, height), height, zoom == 1);
	}

	scaler_start(scaler, width, height);
	free(reader->row);
	reader->row = zalloc(width, RGBA);
}

void reader_blend(struct reader *reader, u32 count)
{
	u8 *row = reader->row;

	for (u32 x = 0; x < count; x++) {
		int alpha = row[x * RGBA + CHANNELS];

		for (int channel = 0; channel < CHANNELS; channel++) {
			u8 behind = reader->player->ground >> (16 - 8 * channel);
			int sum = row[x * RGBA + channel] * alpha + behind * (UINT8_MAX - alpha);

			row[x * CHANNELS + channel] = (sum + UINT8_MAX / 2) / UINT8_MAX;
		}
	}
}

/* Gives the first bytes again, since a pipe cannot go back, and ends an endless picture. */
static ssize_t read_stream(void *cookie, char *buffer, size_t size)
{
	struct reader *reader = cookie;
	ssize_t length;

	if (reader->position < reader->start_size) {
		length = min(size, reader->start_size - reader->position);
		memcpy(buffer, reader->start + reader->position, length);
	} else {
		length = read(reader->fd, buffer, size);
	}

	if (length < 0)
		reader->error = errno;
	else if (reader->position - reader->frame_start + length > MAX_FILE_BYTES)
		reader->error = EFBIG;
	else
		reader->position += length;

	return reader->error ? -1 : length;
}

static void read_start(struct reader *reader)
{
	ssize_t length = 1;
	struct stat status;

	if (reader->fd < 0 || fstat(reader->fd, &status))
		reader->error = errno;
	else if (S_ISREG(status.st_mode) && (u64)status.st_size > MAX_FILE_BYTES)
		reader->error = EFBIG;

	while (!reader->error && length && reader->start_size < sizeof(reader->start) - 1) {
		length = read(reader->fd, reader->start + reader->start_size,
			      sizeof(reader->start) - 1 - reader->start_size);
		if (length < 0)
			reader->error = errno;
		else
			reader->start_size += length;
	}
	if (reader->error || !reader->start_size)
		reader_fail(reader, "it is empty");
}

static const struct format *find_format(struct reader *reader)
{
	static const struct format xbm = { .read = read_xbm };

	for (const struct format *each = formats; each < formats + ARRAY_SIZE(formats); each++) {
		if (memcmp(reader->start + each->offset, each->magic, strlen(each->magic)))
			continue;
		if (!each->read)
			reader_fail(reader, "it looks like %s: convert it to PNG", each->name);

		return each;
	}
	if (!is_xbm(reader->start))
		reader_fail(reader, "it is not a PNG, JPEG, GIF, BMP, XBM or PNM picture");

	return &xbm;
}

static int decode(struct reader *reader)
{
	if (setjmp(reader->escape))
		return -1;

	read_start(reader);
	reader->stream = or_exit(fopencookie(reader, "r", (cookie_io_functions_t){ read_stream }));
	find_format(reader)->read(reader);

	return 0;
}

static struct image upright(const struct scaler *scaler, int orientation)
{
	bool turned = orientation > 4;
	bool from_right = BIT(orientation) & (BIT(2) | BIT(3) | BIT(7) | BIT(8));
	bool from_bottom = BIT(orientation) & (BIT(3) | BIT(4) | BIT(6) | BIT(7));
	struct image image = image_create(turned ? scaler->height : scaler->width,
					  turned ? scaler->width : scaler->height, BLACK);

	for (int y = 0; y < scaler->height; y++) {
		for (int x = 0; x < scaler->width; x++) {
			int across = from_right ? scaler->width - 1 - x : x;
			int down = from_bottom ? scaler->height - 1 - y : y;
			u8 *rgb = turned ? image_at(&image, down, across) :
					   image_at(&image, across, down);

			for (int channel = 0; channel < CHANNELS; channel++)
				rgb[channel] = scaler_result(scaler, x, y, channel);
		}
	}

	return image;
}

void reader_show(struct reader *reader, int ms)
{
	struct image picture = upright(&reader->scaler, reader->orientation);
	int result = reader->player->show(reader->player, &picture, ms);

	free(picture.rgb);
	if (result)
		longjmp(reader->escape, 1);
	reader->frame_start = reader->position;
}

int read_pictures(const char *path, struct player *player)
{
	bool piped = !strcmp(path, "-");
	struct reader reader = {
		.name = piped ? "standard input" : path,
		.fd = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC),
		.player = player,
		.orientation = 1,
	};
	int result = decode(&reader);

	if (reader.release)
		reader.release(reader.decoder);
	free(reader.decoder);
	scaler_free(&reader.scaler);
	free(reader.row);
	if (reader.stream)
		fclose(reader.stream);
	if (!piped && reader.fd >= 0)
		close(reader.fd);

	return result;
}
