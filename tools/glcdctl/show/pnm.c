// SPDX-License-Identifier: GPL-2.0-only
/*
 * Netpbm's PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6). One may follow
 * another without end, as a film does from ffmpeg.
 */

#include <ctype.h>

#include "reader.h"

/* Far over every limit, and far from overflowing */
#define MAX_NUMBER	100000000

struct pnm {
	struct reader *reader;
	bool plain, bitmap;
	int channels, width, height, maximum;
	int after_number, bits;
};

/* A comment counts as the end of its line. */
static int next_character(FILE *stream)
{
	int character = getc_unlocked(stream);

	if (character == '#')
		while (character != '\n' && character != '\r' && character != EOF)
			character = getc_unlocked(stream);

	return character;
}

static int next_visible(FILE *stream)
{
	int character;

	do
		character = next_character(stream);
	while (isspace(character));

	return character;
}

static __noreturn void unexpected(struct reader *reader, int character, const char *what)
{
	if (character == EOF)
		reader_fail(reader, CUT_SHORT);
	if (isgraph(character))
		reader_fail(reader, "PNM: '%c' does not belong in %s", character, what);
	reader_fail(reader, "PNM: byte 0x%02x does not belong in %s", character, what);
}

/* Reads a decimal number and the one blank after it. */
static int read_number(struct pnm *pnm, const char *what)
{
	struct reader *reader = pnm->reader;
	int character = next_visible(reader->stream), number = 0;

	if (!isdigit(character))
		unexpected(reader, character, what);

	for (; isdigit(character); character = next_character(reader->stream)) {
		number = number * 10 + character - '0';
		if (number > MAX_NUMBER)
			reader_fail(reader, "PNM: %s is over the limit", what);
	}
	if (character != EOF && !isspace(character))
		unexpected(reader, character, what);
	pnm->after_number = character;

	return number;
}

/* @kind is the digit after the P, from 0. */
static void read_header(struct pnm *pnm, int kind)
{
	pnm->plain = kind < 3;
	pnm->bitmap = kind % 3 == 0;
	pnm->channels = kind % 3 == 2 ? CHANNELS : 1;
	pnm->width = read_number(pnm, "the width");
	pnm->height = read_number(pnm, "the height");
	pnm->maximum = pnm->bitmap ? 1 : read_number(pnm, "the maximum value");
	if (!pnm->maximum || pnm->maximum > UINT16_MAX)
		reader_fail(pnm->reader, "PNM: the maximum value is %d, must be 1 to %d",
			    pnm->maximum, UINT16_MAX);
}

/* In a bitmap 1 is black. */
static bool read_bit(struct pnm *pnm, int x)
{
	if (pnm->plain) {
		int digit = next_visible(pnm->reader->stream);

		if (digit != '0' && digit != '1')
			unexpected(pnm->reader, digit, "a pixel");

		return digit == '0';
	}
	if (x % 8 == 0)
		pnm->bits = reader_byte(pnm->reader);

	return !(pnm->bits & 0x80 >> x % 8);
}

static u8 read_level(struct pnm *pnm, int x)
{
	int sample;

	if (pnm->bitmap)
		return read_bit(pnm, x) * UINT8_MAX;

	sample = pnm->plain ? read_number(pnm, "a pixel") : reader_byte(pnm->reader);
	if (!pnm->plain && pnm->maximum > UINT8_MAX)
		sample = sample << 8 | reader_byte(pnm->reader);
	if (sample > pnm->maximum)
		reader_fail(pnm->reader, "PNM: a pixel has %d, over the maximum of %d", sample,
			    pnm->maximum);

	return pnm->maximum == UINT8_MAX ? sample :
	       (sample * UINT8_MAX + pnm->maximum / 2) / pnm->maximum;
}

static void read_row(struct pnm *pnm, u8 *rgb)
{
	for (int x = 0; x < pnm->width; x++, rgb += CHANNELS)
		for (int channel = 0; channel < CHANNELS; channel++)
			rgb[channel] = channel < pnm->channels ? read_level(pnm, x) : rgb[0];
}

static int peek(FILE *stream)
{
	return ungetc(getc_unlocked(stream), stream);
}

static void read_frame(struct reader *reader, int kind)
{
	struct pnm pnm = { reader };
	bool crlf;

	read_header(&pnm, kind);
	reader_start(reader, pnm.width, pnm.height);

	/*
	 * One blank ends the header, but Windows programs write two. If this LF was a
	 * pixel after all, the file turns out to be short.
	 */
	crlf = !pnm.plain && pnm.after_number == '\r' && peek(reader->stream) == '\n';
	if (crlf)
		reader_byte(reader);

	for (int y = 0; y < pnm.height; y++) {
		read_row(&pnm, reader->row);
		scaler_add(&reader->scaler, y, 0, 1, reader->row);
	}

	/* Text mode has put a CR before every pixel that looks like an LF. */
	if (crlf && peek(reader->stream) != EOF && peek(reader->stream) != 'P')
		reader_fail(reader, "PNM: it has Windows line ends and is too long: %s",
			    "write it in binary mode");

	reader_show(reader, 0);
}

void read_pnm(struct reader *reader)
{
	for (unsigned long long frames = 0;; frames++) {
		int first = next_visible(reader->stream);
		int kind = first == 'P' ? getc_unlocked(reader->stream) - '1' : -1;

		/* Some programs pad a single picture. */
		if (!reader->error && (first == EOF || (frames == 1 && first != 'P')))
			return;
		if (kind < 0 || kind > 5)
			reader_fail(reader, "PNM: what follows frame %llu is no frame", frames);
		read_frame(reader, kind);
	}
}
