// SPDX-License-Identifier: GPL-2.0-only
/*
 * UltraChip UC1701 and UC1701x.
 */

#include "st7565-family.h"

#define VENDOR "ultrachip"

static const struct st7565_variant uc1701 = {
	.chip = {
		ST7565_FAMILY(4),
		.name = "uc1701",

		/* The text asks for no more, but the figure lets the chip read its trim first. */
		.reset_wait_us = ST7565_RESET_WAIT_US + 120 * USEC_PER_MSEC,
	},
	.full_uv = UC1701_FULL_UV,
	.max_uv = UC1701_MAX_UV,
	.cold_ppm = UC1701_COLD_PPM,
	.status = ST7565_STATUS_DISPLAY,
};

#define uc1701_chip uc1701.chip

static const struct glcd_panel uc1701_panel = { .chip = &uc1701_chip };

static const struct of_device_id uc1701_of_match[] = {
	{ .compatible = "displayvisions,dogs102",
	  .data = ST7565_PANEL(uc1701, ST7565_DRIVE(65, 9, 7, 9550), 102, 64, 30, .flip_x = true) },
	/* Printers send the greatest volume of step 3. This is as much, and can be raised. */
	{ .compatible = "fysetc,mini12864-v2",
	  .data = ST7565_PANEL(uc1701, ST7565_DRIVE(65, 9, 4, 9490), 128, 64, .flip_y = true) },
	{ .compatible = "makerbase,mks-mini12864",
	  .data = ST7565_PANEL(uc1701, ST7565_DRIVE(65, 9, 3, 8370), 128, 64, .flip_y = true) },
	{ .compatible = "ultrachip,uc1701-glcd", .data = &uc1701_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, uc1701_of_match);

static const struct spi_device_id uc1701_spi_ids[] = {
	{ .name = "dogs102" },
	{ .name = "mini12864-v2" },
	{ .name = "mks-mini12864" },
	{ .name = "uc1701-glcd" },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc1701_spi_ids);

module_glcd_driver(uc1701);

MODULE_DESCRIPTION("DRM driver for the UltraChip UC1701");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
