/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCDCTL_SYSFS_H
#define GLCDCTL_SYSFS_H

#include <glob.h>

#include "../util.h"

/* These two return -1 and leave errno. What is read gets a NUL after it. */
int sysfs_read(const char *path, char *text, size_t size);
int sysfs_write(const char *path, const char *text);

int sysfs_number(const char *path, int fallback);
bool sysfs_exists(const char *path);

/* The paths that match, which may be none; for globfree() */
glob_t sysfs_find(const char *pattern);

/*
 * A file's text, its first line, the last part of where a link leads, and the first path
 * that matches. Each is empty if there is none, and lasts as long as text_of()'s.
 */
#define sysfs_text(path)	read_until(TEXT_ROOM, path, "")
#define sysfs_line(path)	read_until(TEXT_ROOM, path, "\n")
#define sysfs_link(path)	read_link_name(TEXT_ROOM, path)
#define sysfs_first(pattern)	find_first(TEXT_ROOM, pattern)

char *read_until(char *room, const char *path, const char *ends);
const char *read_link_name(char *room, const char *path);
const char *find_first(char *room, const char *pattern);

/* In lines of "key: value": the number, or 0 if the key is missing. */
int table_number(const char *table, const char *key);

#endif /* GLCDCTL_SYSFS_H */
