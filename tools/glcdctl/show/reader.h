/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_READER_H
#define GLCDCTL_READER_H

#include <setjmp.h>
#include <stdio.h>

#include "scale.h"

#define RGBA	4

/* All of the picture as large as fits, as much of it as fills the room, or pixel for pixel */
enum fit { FIT_SCALE, FIT_FILL, FIT_NONE };

/**
 * struct player - who is given a file's pictures
 * @width: the room for them
 * @height: likewise
 * @ground: shows through where one is transparent
 * @fit: how they are made to fit
 * @show: takes each, upright, to stand for @ms; returns 0, or -1 after a message
 */
struct player {
	int width, height;
	u32 ground;
	enum fit fit;
	int (*show)(struct player *player, struct image *picture, int ms);
};

/* Reads a file, or "-", a picture at a time. */
int read_pictures(const char *path, struct player *player);

/**
 * struct reader - what the decoders share
 * @name: the file's name, for messages
 * @fd: the file
 * @start: its first bytes, which tell the format, and a NUL
 * @start_size: how many there are
 * @position: how many bytes @stream has given out
 * @frame_start: how many it had at the end of the last picture
 * @error: the errno that has ended it, or 0
 * @stream: all of the file
 * @player: player
 * @orientation: as in EXIF, from 1 to 8
 * @scaler: takes the pixels
 * @row: room for a row of the picture in RGBA
 * @escape: where reader_fail() goes
 * @decoder: the state of a library, from zalloc(), or NULL
 * @release: frees what @decoder holds, however reading ends
 */
struct reader {
	const char *name;
	int fd;
	char start[12 + 1];
	size_t start_size;
	u64 position, frame_start;
	int error;
	FILE *stream;

	struct player *player;
	int orientation;
	struct scaler scaler;
	u8 *row;

	jmp_buf escape;
	void *decoder;
	void (*release)(void *decoder);
};

/*
 * Reports what a decoder has found, unless reading has failed first, and ends the file:
 * read_pictures() returns -1. Any function below that takes a reader may end in this way.
 */
__noreturn __printf(2, 3) void reader_fail(struct reader *reader, const char *format, ...);

#define CUT_SHORT	"the file is cut short"

static inline u8 reader_byte(struct reader *reader)
{
	int byte = getc_unlocked(reader->stream);

	if (byte == EOF)
		reader_fail(reader, CUT_SHORT);

	return byte;
}

/* Checks a picture's size, and starts the scaler for it. Orientation comes first. */
void reader_start(struct reader *reader, unsigned long width, unsigned long height);

/* Turns @count pixels of &reader.row from RGBA to RGB, over the ground. */
void reader_blend(struct reader *reader, u32 count);

/* Hands the scaler's result to the player. */
void reader_show(struct reader *reader, int ms);

void read_bmp(struct reader *reader);
void read_gif(struct reader *reader);
void read_jpeg(struct reader *reader);
void read_png(struct reader *reader);
void read_pnm(struct reader *reader);
void read_xbm(struct reader *reader);

/* From EXIF's TIFF structure. One that is damaged or silent gives 1, which is upright. */
int exif_orientation(const u8 *tiff, size_t size);

#endif /* GLCDCTL_READER_H */
