// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl screenshot: the driver's copy of the chip's RAM, as a PNG.
 */

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "../commands.h"
#include "../display/display.h"

static int read_glass(const struct display *display, struct image *image)
{
	const char *path = file_of(display, "picture");
	FILE *file = fopen(path, "re");
	int width, height, error;

	if (!file && errno == EACCES)
		return fail("a screenshot needs the group video and glcd's udev rule, or sudo");
	if (!file)
		return fail("%s: %s", path, strerror(errno));

	errno = EIO;	/* for a short read */
	if (fscanf(file, "P6 %4d %4d 255%*c", &width, &height) == 2) {
		*image = image_create(width, height, BLACK);

		/* Reading on to the end lets the driver free its copy. */
		if (fread(image->rgb, CHANNELS * width, height, file) == (size_t)height &&
		    getc(file) == EOF)
			errno = 0;
		if (display->fbtft)
			image_negate(image);
	}
	error = errno;
	fclose(file);

	if (error == ENODATA)
		return fail(display_in_state(display, "lost") ? LOST_MESSAGE :
								"the display is off");

	return error ? fail("%s: %s", path, strerror(error)) : 0;
}

static void on_error(png_structp png, const char *message)
{
	png_longjmp(png, 1);
}

/* Greys have the panel's depth. Colours have a byte each, and a chunk tells what counts of it. */
static int encode(png_structp png, png_infop info, struct image *image,
		  const struct display *display)
{
	png_color_8 significant = { display->bits[0], display->bits[1], display->bits[2] };

	if (setjmp(png_jmpbuf(png)))
		return -1;

	png_set_IHDR(png, info, image->width, image->height, display->colour ? 8 : display->depth,
		     display->colour ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	if (display->colour)
		png_set_sBIT(png, info, &significant);
	png_set_filter(png, 0, PNG_FILTER_NONE);	/* filters gain nothing on so few levels */
	png_write_info(png, info);
	png_set_packing(png);

	for (int y = 0; y < image->height; y++) {
		u8 *row = image_at(image, 0, y);

		for (int x = 0; !display->colour && x < image->width; x++)
			row[x] = row[x * CHANNELS] >> (8 - display->depth);
		png_write_row(png, row);
	}
	png_write_end(png, NULL);

	return 0;
}

static int write_png(const char *path, struct image *image, const struct display *display)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	png_structp png;
	png_infop info;
	int result;

	if (!file)
		return fail("%s: %s", path, strerror(errno));

	png = or_exit(png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL));
	info = or_exit(png_create_info_struct(png));
	png_init_io(png, file);
	result = encode(png, info, image, display);
	png_destroy_write_struct(&png, &info);

	if ((file != stdout && fclose(file)) || result)
		return fail("cannot write %s: %s", path, strerror(errno));

	return 0;
}

int screenshot_command(const struct arguments *arguments)
{
	struct image image = { };
	struct display display;
	int result = display_choose(&display, arguments->display) ?: read_glass(&display, &image) ?:
		     write_png(arguments->operands[0], &image, &display);

	free(image.rgb);

	return result;
}
