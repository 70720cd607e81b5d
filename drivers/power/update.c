// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving cells between the canvas and the chip's RAM.
 */

#include <linux/seq_file.h>
#include <linux/string.h>

#include "display.h"

/* For after anything but pixels has been sent */
void glcd_forget_address(struct glcd_display *disp)
{
	disp->cursor.columns_held = false;
	disp->cursor.rows_held = false;
}

/* Grow a window until the chip can address it. */
static void glcd_fit_window(const struct glcd_display *disp, struct glcd_window *window)
{
	const struct glcd_layout *layout = &glcd_canvas(disp)->layout;

	if (!disp->glcd.chip->quirks.wide_windows)
		return;

	if (window->x2 - window->x1 == 1) {
		if (window->x1)
			window->x1--;
		else
			window->x2++;
	}
	if (window->y1 == layout->rows - 1)
		window->y1--;
}

static struct glcd_address glcd_window_address(const struct glcd_display *disp,
					       const struct glcd_window *window, unsigned int frame)
{
	const struct glcd_layout *layout = &glcd_canvas(disp)->layout;
	unsigned int x = rounddown(layout->glass.x, layout->cell.width);
	unsigned int y = layout->glass.y / layout->cell.height;

	return (struct glcd_address){
		.first_column = x + window->x1 * layout->cell.width,
		.last_column = x + window->x2 * layout->cell.width - 1,
		.first_row = glcd_layout_is_icon_row(layout, window->y1) ?
			     disp->glcd.chip->icon_page : y + window->y1,
		.last_row = y + layout->rows - 1,
		.frame = frame,
		.any_columns = disp->glcd.chip->quirks.pointed_windows &&
			       window->y2 - window->y1 == 1,
	};
}

static bool glcd_same_columns(const struct glcd_address *a, const struct glcd_address *b,
			      bool pages)
{
	if (a->any_columns || b->any_columns)
		return a->any_columns == b->any_columns;

	return a->first_column == b->first_column && (pages || a->last_column == b->last_column);
}

/* Address a window, leaving out what the chip holds, and note what it will hold after. */
static void glcd_send_address(struct glcd_display *disp, struct glcd_address address)
{
	const struct glcd_chip *chip = disp->glcd.chip;
	struct glcd_address *cursor = &disp->cursor;
	bool pages = chip->addressing == GLCD_PAGES;

	address.columns_held = cursor->columns_held && glcd_same_columns(cursor, &address, pages);
	address.rows_held = cursor->rows_held && cursor->first_row == address.first_row &&
			    cursor->frame == address.frame;
	chip->ops->address(&disp->glcd, &address);

	*cursor = address;
	if (pages)
		cursor->first_column = address.last_column + 1;

	/* No address is promised after the last column, and clones differ in what follows it. */
	cursor->columns_held = cursor->first_column < chip->width;
	cursor->rows_held = cursor->columns_held;
}

/* Send cells to the RAM frame on show, or to the spare one. */
static void glcd_send_window(struct glcd_display *disp, const struct glcd_window *window,
			     bool spare)
{
	struct glcd_canvas *canvas = glcd_canvas(disp);
	const struct glcd_layout *layout = &canvas->layout;
	size_t len = (window->x2 - window->x1) * layout->cell.bytes;
	u8 *copy = spare ? canvas->spare : canvas->shown;

	glcd_send_address(disp, glcd_window_address(disp, window, disp->glcd.shown_frame ^ spare));

	for (unsigned int row = window->y1; row < window->y2; row++) {
		size_t at = glcd_layout_offset(layout, window->x1, row);

		if (spare)
			glcd_spare_wait(disp, row);
		glcd_bus_write_pixels(disp->glcd.bus, canvas->frame + at, len);
		memcpy(copy + at, canvas->frame + at, len);
	}
}

static void glcd_send_changes(struct glcd_display *disp, bool spare)
{
	struct glcd_canvas *canvas = glcd_canvas(disp);
	const struct glcd_chip *chip = disp->glcd.chip;

	glcd_canvas_price(canvas, &disp->glcd);
	while (glcd_plan(&canvas->layout, &canvas->plan, &canvas->changes)) {
		for (unsigned int i = 0; i < canvas->plan.count; i++) {
			struct glcd_window *window = &canvas->plan.windows[i];

			glcd_fit_window(disp, window);
			glcd_send_window(disp, window, spare);
		}
	}

	if (chip->quirks.stores_late) {
		struct glcd_address row = disp->cursor;

		row.columns_held = true;
		row.rows_held = false;
		chip->ops->address(&disp->glcd, &row);
	}
}

static void glcd_update_hash(struct glcd_display *disp)
{
	if (disp->hashing && !glcd_bus_flush(disp->glcd.bus))
		WRITE_ONCE(disp->hash, glcd_canvas_hash(glcd_canvas(disp)));
}

/**
 * glcd_update() - send what has changed
 * @disp: display, locked and on
 *
 * Return: whether the update started on a frame pulse from the panel.
 */
bool glcd_update(struct glcd_display *disp)
{
	struct glcd_canvas *canvas = glcd_canvas(disp);
	bool on_pulse, spare;

	if (glcd_changes_empty(&canvas->changes))
		return false;

	disp->stats.updates++;
	on_pulse = glcd_pulse_wait(&disp->pulse);

	spare = glcd_spare_begin(disp, on_pulse);
	glcd_send_changes(disp, spare);
	if (spare)
		glcd_spare_show(disp);
	glcd_update_hash(disp);

	return on_pulse;
}

/* Send the whole canvas, trusting nothing about RAM. */
void glcd_update_all(struct glcd_display *disp)
{
	struct glcd_canvas *canvas = glcd_canvas(disp);

	glcd_forget_address(disp);
	canvas->spare_known = false;
	glcd_changes_fill(&canvas->layout, &canvas->changes);
	glcd_send_changes(disp, false);
	glcd_update_hash(disp);
}

/* Read a piece of one row back. Returns how many bytes differ, and adds their bits to @bits. */
static unsigned int glcd_verify_run(struct glcd_display *disp, const struct glcd_window *run,
				    u8 *bits)
{
	const struct glcd_canvas *canvas = glcd_canvas(disp);
	const struct glcd_layout *layout = &canvas->layout;
	const u8 *copy = canvas->shown + glcd_layout_offset(layout, run->x1, run->y1);
	const unsigned int cell_bytes = layout->cell.bytes;
	u8 mask = glcd_layout_row_mask(layout, run->y1);
	struct glcd_window window = *run;
	struct glcd_address address;
	unsigned int wrong = 0;
	u8 buf[GLCD_READ_CELLS * 3];
	size_t skip, len;

	/* Growing the window puts at most one row and one cell before the run. */
	glcd_fit_window(disp, &window);
	skip = ((run->y1 - window.y1) * (window.x2 - window.x1) + run->x1 - window.x1) * cell_bytes;
	len = (run->x2 - run->x1) * cell_bytes;

	address = glcd_window_address(disp, &window, disp->glcd.shown_frame);
	disp->glcd.chip->ops->read_ram(&disp->glcd, &address, buf, skip + len);

	for (size_t i = 0; i < len; i++) {
		u8 difference = (buf[skip + i] ^ copy[i]) & mask;

		wrong += !!difference;
		*bits |= difference;
	}

	return wrong;
}

/* Read RAM back and report how it compares with the copy. The bus must be able to read. */
void glcd_verify(struct glcd_display *disp, struct seq_file *report)
{
	const struct glcd_layout *layout = &glcd_canvas(disp)->layout;
	const unsigned int step = GLCD_READ_CELLS / 2;
	struct glcd *glcd = &disp->glcd;
	unsigned int wrong = 0;
	u8 bits = 0;

	for (unsigned int y = 0; y < layout->rows; y++) {
		for (unsigned int x = 0; x < layout->columns; x += step) {
			struct glcd_window run = { x, y, min(x + step, layout->columns), y + 1 };

			wrong += glcd_verify_run(disp, &run, &bits);
		}
	}

	seq_printf(report, "bytes: %u\n", layout->rows * layout->columns * layout->cell.bytes);
	seq_printf(report, "wrong_bytes: %u\n", wrong);
	seq_printf(report, "wrong_bits: 0x%02x\n", bits);

	if (glcd->chip->diagnosis)
		glcd->chip->diagnosis->check_wiring(glcd, report);
	glcd_forget_address(disp);
}
