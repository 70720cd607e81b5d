/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_IMPORT_REPORT_H
#define GLCDCTL_IMPORT_REPORT_H

#include "../util.h"

/* A remark is listed under one of two headings, and may also be a warning. */
#define LEFT_OUT	BIT(0)
#define NOTE		BIT(1)
#define WARNING		BIT(2)

#define MAX_REMARK	400

#define __noreturn	__checked(noreturn)

struct import;

/*
 * Remarks are held back, so that input which is refused gets one line and no more. Line 0 is
 * the code as a whole.
 */
__printf(3, 4) void remark(unsigned int kind, unsigned int line, const char *format, ...);
void print_remarks(unsigned int kinds);
size_t count_remarks(void);
void forget_remarks(size_t kept);

/*
 * refuse() ends the attempt() that it is in, which then returns false and fills in @reason.
 * So memory that is held across a refusal must belong to the import or to its source.
 */
bool attempt(void (*work)(struct import *import), struct import *import, char reason[MAX_REMARK]);
__noreturn __printf(2, 3) void refuse(unsigned int line, const char *format, ...);

/* Makes room for one more in an array that holds @count. */
static inline void *grow(void *array, size_t count, size_t size)
{
	return count & (count - 1) ? array : resize(array, 2 * count, size);
}

#endif /* GLCDCTL_IMPORT_REPORT_H */
