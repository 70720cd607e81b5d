/* SPDX-License-Identifier: GPL-2.0-only */
/* The operations that need only the commands in paged-commands.h */
#ifndef PAGED_H
#define PAGED_H

#include "../core/driver.h"
#include "paged-commands.h"

/* The members of a &struct glcd_chip that go with paged_address() */
#define PAGED_ADDRESSING				\
	.addressing = GLCD_PAGES,			\
	.address_size = { .bytes = 3, .turns = 1 },	\
	.same_row_size = { .bytes = 2, .turns = 1 }

static inline void paged_address(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->rows_held)
		glcd_command(glcd, PAGED_PAGE | address->first_row);
	if (!address->columns_held)
		glcd_command(glcd, PAGED_COLUMN_HIGH | address->first_column >> 4,
			     PAGED_COLUMN_LOW | (address->first_column & 0xf));
}

/* Brightness stops at the chip's least, although a backlight device goes down to 0. */
static inline void paged_set_contrast(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_CONTRAST, max(glcd->contrast.level, glcd->contrast.min));
}

static inline void paged_display_on(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_ON);
}

static inline void paged_display_off(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF);
}

#endif /* PAGED_H */
