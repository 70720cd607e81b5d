// SPDX-License-Identifier: GPL-2.0-only
/*
 * The buffers behind an update. All are allocated here, ahead of time.
 */

#include <linux/jhash.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../config/chip.h"
#include "canvas.h"

/* Enough to plan all but the most scattered changes in one go. */
#define GLCD_PLAN_WINDOWS	512U
#define GLCD_CELLS_PER_WINDOW	8

static u32 glcd_address_ns(const struct glcd_bus *bus, const struct glcd_address_size *size)
{
	return size->bytes * bus->byte_ns + size->turns * bus->turn_ns;
}

/*
 * Take the bus's costs, which it may only learn by sending. The cells that the
 * planner can choose to send are the unchanged ones, and those are mostly background.
 */
void glcd_canvas_price(struct glcd_canvas *canvas, const struct glcd *glcd)
{
	struct glcd_cost *cost = &canvas->plan.cost;
	const struct glcd_chip *chip = glcd->chip;
	const struct glcd_address_size tall = { chip->quirks.tall_bytes, chip->quirks.tall_turns };
	const struct glcd_bus *bus = glcd->bus;

	cost->cell_ns = canvas->layout.cell.bytes * (bus->flat_byte_ns ?: bus->byte_ns);
	cost->window_ns = glcd_address_ns(bus, &chip->address_size);
	cost->same_row_ns = glcd_address_ns(bus, &chip->same_row_size);
	cost->tall_ns = glcd_address_ns(bus, &tall);
}

static void glcd_canvas_init_plan(struct glcd_plan *plan, const struct glcd_chip *chip,
				  const struct glcd_layout *layout)
{
	plan->cost.tall = chip->addressing != GLCD_PAGES;

	/* Rows that are planned alone gain nothing from more room. */
	plan->capacity = glcd_plan_row_capacity(layout);
	if (plan->cost.tall)
		plan->capacity += min(layout->rows * layout->columns / GLCD_CELLS_PER_WINDOW,
				      GLCD_PLAN_WINDOWS - plan->capacity);
}

/**
 * glcd_canvas_create() - allocate a black canvas
 * @glcd: display
 * @glass: the glass to cover
 *
 * Return: a canvas to be freed with kvfree(), or NULL.
 */
struct glcd_canvas *glcd_canvas_create(const struct glcd *glcd, const struct glcd_glass *glass)
{
	const struct glcd_chip *chip = glcd->chip;
	struct glcd_glass in_ram = *glass;
	size_t frame_size, frames, size;
	struct glcd_canvas *canvas;
	struct glcd_layout layout;
	struct glcd_plan plan;

	in_ram.inverted ^= chip->set_bits_are_dark;
	if (chip->shifts_rows)
		in_ram.y = 0;
	glcd_layout_init(&layout, glcd->format, &in_ram);
	glcd_canvas_init_plan(&plan, chip, &layout);

	frame_size = glcd_layout_size(&layout);
	frames = chip->spare_frame && chip->spare_frame->fits(&layout) ? 3 : 2;
	size = sizeof(*canvas) + frames * frame_size + glcd_changes_size(&layout) +
	       plan.capacity * sizeof(*plan.windows) + layout.columns * sizeof(*plan.owner);

	/* kmalloc() would round a large canvas up to a power of two. */
	canvas = size > PAGE_SIZE ? vzalloc(size) : kzalloc(size, GFP_KERNEL);
	if (!canvas)
		return NULL;

	canvas->glass = *glass;
	canvas->layout = layout;
	canvas->frame = canvas->memory;
	canvas->shown = canvas->frame + frame_size;
	canvas->spare = frames == 3 ? canvas->shown + frame_size : NULL;
	canvas->changes.bytes = canvas->frame + frames * frame_size;
	canvas->plan.cost.tall = plan.cost.tall;
	canvas->plan.capacity = plan.capacity;
	canvas->plan.windows = (void *)canvas->changes.bytes + glcd_changes_size(&layout);
	canvas->plan.owner = (void *)&canvas->plan.windows[plan.capacity];
	glcd_canvas_price(canvas, glcd);
	glcd_canvas_clear(canvas);

	return canvas;
}

/**
 * glcd_canvas_draw() - convert part of a picture, and note what that changes
 * @canvas: canvas
 * @source: the whole picture
 * @damage: the pixels to look at, or NULL for all
 */
void glcd_canvas_draw(struct glcd_canvas *canvas, const struct glcd_source *source,
		      const struct drm_rect *damage)
{
	const struct glcd_layout *layout = &canvas->layout;
	struct drm_rect cells = { .x2 = layout->columns, .y2 = layout->rows };

	if (damage)
		cells = glcd_layout_cells(layout, damage);

	glcd_convert(layout, canvas->frame, source, &cells);
	glcd_compare(layout, &canvas->changes, canvas->frame, canvas->shown, &cells);
}

void glcd_canvas_clear(struct glcd_canvas *canvas)
{
	static const struct glcd_source black = { .cpp = 4 };

	glcd_canvas_draw(canvas, &black, NULL);
}

/* Of what the chip has been sent */
u32 glcd_canvas_hash(const struct glcd_canvas *canvas)
{
	return jhash(canvas->shown, glcd_layout_size(&canvas->layout), 0);
}
