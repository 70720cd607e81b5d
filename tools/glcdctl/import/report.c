// SPDX-License-Identifier: GPL-2.0-only
/*
 * What import has to say about the code, in the order of its lines.
 */

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

/* Warnings have as many places again. */
#define MAX_LISTED	2000

static struct remark {
	unsigned int kind, line, order;
	char *text;
} *remarks;
static size_t count, unlisted;

static jmp_buf on_refusal;
static char *refusal;

static __printf(3, 0) void compose(char *text, unsigned int line, const char *format,
				   va_list arguments)
{
	int length = line ? sprintf(text, "line %u: ", line) : 0;

	vsnprintf(text + length, MAX_REMARK - length, format, arguments);
}

bool attempt(void (*work)(struct import *import), struct import *import, char reason[MAX_REMARK])
{
	refusal = reason;
	if (setjmp(on_refusal))
		return false;
	work(import);

	return true;
}

void refuse(unsigned int line, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	compose(refusal, line, format, arguments);
	va_end(arguments);

	longjmp(on_refusal, 1);
}

void remark(unsigned int kind, unsigned int line, const char *format, ...)
{
	char text[MAX_REMARK];
	va_list arguments;

	if (count >= (kind & WARNING ? 2 : 1) * MAX_LISTED) {
		unlisted++;
		return;
	}

	va_start(arguments, format);
	compose(text, line, format, arguments);
	va_end(arguments);

	remarks = grow(remarks, count, sizeof(*remarks));
	remarks[count] = (struct remark){ kind, line, count, or_exit(strdup(text)) };
	count++;
}

static int by_line(const void *first, const void *second)
{
	const struct remark *a = first, *b = second;

	return (int)(a->line - b->line) ?: (int)(a->order - b->order);
}

/* A function that is called twice makes its remarks twice. */
static bool is_repeat(const struct remark *remark)
{
	for (const struct remark *at = remark; at > remarks && at[-1].line == remark->line; at--)
		if (!strcmp(at[-1].text, remark->text))
			return true;

	return false;
}

static void print_list(unsigned int kind, const char *heading)
{
	bool any = false;

	for (size_t i = 0; i < count; i++) {
		const struct remark *remark = &remarks[i];

		if (!(remark->kind & kind) || is_repeat(remark))
			continue;
		if (!heading) {
			warn_user("%s", remark->text);
			continue;
		}
		if (!any)
			printf("# %s\n", heading);
		any = true;
		printf("#   %s\n", remark->text);
	}
	if (any)
		putchar('\n');
}

void print_remarks(unsigned int kinds)
{
	if (count)
		qsort(remarks, count, sizeof(*remarks), by_line);

	print_list(kinds & LEFT_OUT, "Left out");
	print_list(kinds & NOTE, "Notes");
	print_list(kinds & WARNING, NULL);
	if (unlisted)
		warn_user("%zu more remarks are not shown; cut the input off after the init code",
			  unlisted);
}

size_t count_remarks(void)
{
	return count;
}

void forget_remarks(size_t kept)
{
	while (count > kept)
		free(remarks[--count].text);
	if (kept < MAX_LISTED)
		unlisted = 0;
}
