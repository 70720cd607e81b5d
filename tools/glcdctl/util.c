// SPDX-License-Identifier: GPL-2.0-only
/*
 * Messages, memory, strings and time.
 */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "util.h"

int fail(const char *format, ...)
{
	va_list arguments;
	char line[1024];

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);

	/* Names and quotations come from outside, and must not reach the terminal as controls. */
	for (char *at = line; *at; at++)
		if (iscntrl((unsigned char)*at))
			*at = '?';

	fflush(stdout);
	fprintf(stderr, "glcdctl: %s\n", line);

	return -1;
}

void *or_exit(void *memory)
{
	if (!memory) {
		fail("out of memory");
		exit(EXIT_FAILURE);
	}

	return memory;
}

void *zalloc(size_t count, size_t size)
{
	return or_exit(calloc(count ?: 1, size));
}

void *resize(void *memory, size_t count, size_t size)
{
	return or_exit(reallocarray(memory, count ?: 1, size));
}

const char *format_text(char *room, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(room, TEXT_SIZE, format, arguments);
	va_end(arguments);

	return room;
}

void append(char *list, size_t size, const char *separator, const char *word)
{
	size_t used = strlen(list);

	snprintf(list + used, size - used, "%s%s", used ? separator : "", word);
}

bool parse_decimal(const char *text, int *number)
{
	char *end;
	long long wide = strtoll(text, &end, 10);

	*number = wide;

	return end != text && !*end && *number == wide;
}

int choose_word(const char *option, const char *given, const char *words)
{
	const char *word = words;

	for (int i = 0; *word; i++) {
		size_t length = strcspn(word, " ");

		if (!given || (strlen(given) == length && !strncmp(given, word, length)))
			return i;
		word += length + !!word[length];
	}

	return fail("%s is \"%s\", must be one of: %s", option, given, words);
}

u64 now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}
