// SPDX-License-Identifier: GPL-2.0-only
/*
 * Trying the values of a property, such as the bias, while a sketch shows.
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "choices.h"

void choices_read(const struct display *display, struct choice choices[MAX_CHOICES + 1])
{
	char *rest = sysfs_text(debugfs_of(display, "choices"));

	memset(choices, 0, (MAX_CHOICES + 1) * sizeof(*choices));
	for (int i = 0; i < MAX_CHOICES && rest; i++)
		if (sscanf(strsep(&rest, "\n"), "%31[^:]: %31s %31s%255[^\n]", choices[i].name,
			   choices[i].role, choices[i].value, choices[i].options) < 3)
			break;
}

struct choice *choice_find(struct choice *choices, const char *role)
{
	for (; *choices->name; choices++)
		if (!strcmp(choices->role, role))
			return choices;

	return NULL;
}

const char *choice_step(const struct display *display, struct choice *choice)
{
	const char *at = strstr(choice->options, text_of(" %s ", choice->value));
	char next[MAX_WORD] = "";

	if (sscanf(at ? strchr(at + 1, ' ') : choice->options, "%31s", next) != 1)
		return "this glass allows no other";
	if (sysfs_write(debugfs_of(display, "choices"), text_of("%s=%s", choice->name, next)))
		return strerror(errno);
	memcpy(choice->value, next, sizeof(next));

	return NULL;
}
