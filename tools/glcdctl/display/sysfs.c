// SPDX-License-Identifier: GPL-2.0-only
/*
 * The small files of sysfs, debugfs and procfs.
 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

int sysfs_read(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), length = -1;

	if (fd >= 0) {
		length = read(fd, text, size - 1);
		close(fd);
	}
	text[max(length, 0)] = '\0';

	return length;
}

int sysfs_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), written = -1;

	if (fd >= 0) {
		written = dprintf(fd, "%s\n", text);
		close(fd);
	}

	return written < 0 ? -1 : 0;
}

int sysfs_number(const char *path, int fallback)
{
	char *text = sysfs_text(path), *end;
	long number = strtol(text, &end, 10);

	return end == text ? fallback : number;
}

bool sysfs_exists(const char *path)
{
	return !access(path, F_OK);
}

glob_t sysfs_find(const char *pattern)
{
	glob_t found = { };

	glob(pattern, 0, NULL, &found);

	return found;
}

char *read_until(char *room, const char *path, const char *ends)
{
	sysfs_read(path, room, TEXT_SIZE);
	room[strcspn(room, ends)] = '\0';

	return room;
}

const char *read_link_name(char *room, const char *path)
{
	room[max(readlink(path, room, TEXT_SIZE - 1), 0)] = '\0';

	return basename(room);
}

const char *find_first(char *room, const char *pattern)
{
	glob_t found = sysfs_find(pattern);

	format_text(room, "%s", found.gl_pathc ? found.gl_pathv[0] : "");
	globfree(&found);

	return room;
}

int table_number(const char *table, const char *key)
{
	size_t length = strlen(key);

	for (const char *at = table; (at = strstr(at, key)); at += length)
		if ((at == table || at[-1] == '\n') && at[length] == ':')
			return atoi(at + length + 1);

	return 0;
}
