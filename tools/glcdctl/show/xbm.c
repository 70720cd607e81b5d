// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, which is C: two #defines and an array. Programs for microcontrollers add
 * comments and words of their own, such as PROGMEM, and those are passed over.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "reader.h"

#define WORD_SIZE	256

static void skip_comment(FILE *stream, bool to_line_end)
{
	int last = 0, character;

	while ((character = getc_unlocked(stream)) != EOF) {
		if (to_line_end ? character == '\n' || character == '\r' :
				  last == '*' && character == '/')
			return;
		last = character;
	}
}

/* Gives a name or a number, or else one sign. It is empty at the end of the file. */
static const char *next_word(FILE *stream, char *word)
{
	int length = 0, character;

	for (;;) {
		character = getc_unlocked(stream);
		if (character == '/') {
			character = getc_unlocked(stream);
			if (character == '/' || character == '*')
				skip_comment(stream, character == '/');
		} else if (!isspace(character) && character != ',') {
			break;
		}
	}

	for (; isalnum(character) || character == '_'; character = getc_unlocked(stream))
		if (length < WORD_SIZE - 1)
			word[length++] = character;

	if (length)
		ungetc(character, stream);
	else if (character != EOF)
		word[length++] = isprint(character) ? character : '?';
	word[length] = '\0';

	return word;
}

/* Returns -1 for what is no number. */
static long number_of(const char *word)
{
	bool binary = !strncasecmp(word, "0b", 2);
	char *end;
	long number = strtol(word + 2 * binary, &end, binary ? 2 : 0);

	return isdigit(*word) && !*end ? number : -1;
}

static bool ends_with(const char *word, const char *end)
{
	return strlen(word) >= strlen(end) && !strcasecmp(word + strlen(word) - strlen(end), end);
}

static void read_rows(struct reader *reader, long width, long height, int bits)
{
	struct image row = { width, 1, reader->row };
	u32 ground = reader->player->ground;
	char word[WORD_SIZE];
	long value = 0;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++, value >>= 1) {
			if (x % bits == 0)
				value = number_of(next_word(reader->stream, word));
			if (!*word || *word == '}')
				reader_fail(reader, "XBM: it is cut short for %ldx%ld", width,
					    height);
			if (value < 0 || value >> bits)
				reader_fail(reader, "XBM: \"%.20s\" is no number of %d bits", word,
					    bits);
			image_fill(&row, (struct rect){ x, 0, 1, 1 },
				   value & 1 ? ground ^ WHITE : ground);
		}
		scaler_add(&reader->scaler, y, 0, 1, row.rgb);
	}

	if (isdigit(*next_word(reader->stream, word)))
		reader_fail(reader, "XBM: the array is too long for %ldx%ld", width, height);
}

void read_xbm(struct reader *reader)
{
	char word[WORD_SIZE], name[WORD_SIZE];
	long width = -1, height = -1;
	int bits = 8;

	while (*next_word(reader->stream, word) && *word != '{') {
		if (!strcmp(word, "short") || !strcmp(word, "uint16_t"))
			bits = 16;
		if (strcmp(word, "define"))
			continue;

		next_word(reader->stream, name);
		if (ends_with(name, "width"))
			width = number_of(next_word(reader->stream, word));
		else if (ends_with(name, "height"))
			height = number_of(next_word(reader->stream, word));
	}
	if (width < 0 || height < 0)
		reader_fail(reader, "it looks like C, but XBM must %s",
			    "#define NAME_width and NAME_height before its array");

	reader_start(reader, width, height);
	read_rows(reader, width, height, bits);
	reader_show(reader, 0);
}
