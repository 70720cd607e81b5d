/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_UTIL_H
#define GLCDCTL_UTIL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define __checked(...)		__attribute__((__VA_ARGS__))
#define __noreturn		__checked(noreturn)
#define __printf(string, first)	__checked(format(printf, string, first))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(number)		(1U << (number))

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int64_t s64;

/* Each prints one line on standard error. fail() returns -1, for the caller to pass on. */
__printf(1, 2) int fail(const char *format, ...);
#define warn_user(...)	((void)fail("warning: " __VA_ARGS__))

/* These end the program if memory runs out. zalloc() clears what it returns. */
void *or_exit(void *memory);
void *zalloc(size_t count, size_t size);
void *resize(void *memory, size_t count, size_t size);

/* Room for a path or a file of sysfs, which lasts until the end of the enclosing block */
#define TEXT_SIZE	PATH_MAX
#define TEXT_ROOM	((char[TEXT_SIZE]) { })

/* As sprintf(), into such room, and returns the string */
#define text_of(...)	format_text(TEXT_ROOM, __VA_ARGS__)
__printf(2, 3) const char *format_text(char *room, const char *format, ...);

/* Adds @word to the string in @list, after @separator unless that is empty. Cuts at @size. */
void append(char *list, size_t size, const char *separator, const char *word);

/* Whether all of @text is a decimal number that fits */
bool parse_decimal(const char *text, int *number);

/* The place of @given among @words, which blanks divide; 0 for NULL, or -1 after a message. */
int choose_word(const char *option, const char *given, const char *words);

u64 now_ms(void);

/* Any u32 keeps its value in these, as it would not in the long of a 32-bit machine. */
static inline s64 min(s64 a, s64 b)
{
	return a < b ? a : b;
}

static inline s64 max(s64 a, s64 b)
{
	return a > b ? a : b;
}

static inline s64 clamp(s64 value, s64 least, s64 most)
{
	return min(max(value, least), most);
}

#endif /* GLCDCTL_UTIL_H */
