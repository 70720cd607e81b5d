// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where an OLED's glass is on the chip's outputs, as far as its registers show.
 */

#include "dialect.h"

#define MIN_LINES	16

/* A window that is narrower than any glass is for drawing. */
#define MIN_WIDTH	48

int set_scan(struct import *import, const struct scan *scan, bool reversed, const char *size_name,
	     const char *offset_name)
{
	const int coms = scan->coms, offset = bits(import, scan->offset, coms - 1);
	int size = bits(import, scan->multiplex, coms - 1) + 1;
	int first = reversed ? offset : (coms - offset) % coms, before_wrap = size;

	if (first + size > coms)
		before_wrap = reversed ? first + size - coms : coms - first;
	if (before_wrap < MIN_LINES) {
		explain(import, LEFT_OUT | WARNING,
			size < MIN_LINES ? scan->multiplex : scan->offset,
			"left out, as the driver scans at least %d lines in a row", MIN_LINES);
		first = 0;
		size = max(size, MIN_LINES);
	} else if (before_wrap < size) {
		explain(import, WARNING, scan->offset,
			"the scan of %d lines wraps, so the glass is taken to have the first %d, which will be brighter",
			size, before_wrap);
		first = reversed ? 0 : first;
		size = before_wrap;
	}
	if (bits(import, scan->start, coms - 1))
		explain(import, LEFT_OUT | WARNING, scan->start,
			"left out: the driver starts at line 0");

	settings_number(&import->settings, size_name, size);
	if (first)
		settings_number(&import->settings, offset_name, first);

	return size;
}

void set_columns(struct import *import, const struct columns *columns, bool reversed)
{
	int start = columns->pixels * bits(import, columns->window, 0xff00);
	int end = columns->pixels * (bits(import, columns->window, 0x00ff) + 1);
	int width = columns->width, x = columns->x;

	if (end - start >= MIN_WIDTH && end - start < columns->segs && end <= columns->segs) {
		explain(import, NOTE, columns->window, "the widest window is taken for the glass");
		width = end - start;
		x = reversed ? columns->segs - end : start;
	} else {
		leave_out(import, columns->window, "it says nothing of the glass");
		note_no_size(import, "columns, so they are those of the usual module");
	}
	settings_number(&import->settings, "width", width);
	if (x)
		settings_number(&import->settings, "x-offset", x);
}
