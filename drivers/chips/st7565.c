// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7565P and ST7565R.
 */

#include "st7565-family.h"

#define VENDOR "sitronix"

static const struct st7565_variant st7565 = {
	.chip = {
		ST7565_FAMILY(5),
		.name = "st7565",
		.reset_wait_us = ST7565_RESET_WAIT_US,
	},
	.full_uv = ST7565_FULL_UV,
	.max_uv = ST7565_MAX_UV,
	.cold_ppm = ST7565_COLD_PPM,
};

#define st7565_chip st7565.chip

static const struct glcd_panel st7565_panel = { .chip = &st7565_chip };

static const struct of_device_id st7565_of_match[] = {
	{ .compatible = "displayvisions,dogm128",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 7, 10200), 128, 64, 4, .flip_x = true) },
	{ .compatible = "displayvisions,dogm132",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(33, 6, 3, 7590), 132, 32, .flip_x = true) },
	{ .compatible = "eastrising,erc12864-1",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 5, 8770), 128, 64, .flip_y = true) },
	{ .compatible = "gmg,gmg12864-06d",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 7, 9780), 128, 64, .flip_y = true) },
	{ .compatible = "newhaven,nhd-c12832a1z",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(33, 6, 1, 6310), 128, 32, .flip_x = true) },
	{ .compatible = "newhaven,nhd-c12864a1z",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 5, 8850), 128, 64, .flip_x = true) },
	{ .compatible = "newhaven,nhd-c12864lz",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 5, 8850), 128, 64, .flip_x = true) },
	{ .compatible = "newhaven,nhd-c12864wc",
	  .data = ST7565_PANEL(st7565, ST7565_DRIVE(65, 9, 5, 10060), 128, 64, .flip_x = true) },
	{ .compatible = "sitronix,st7565", .data = &st7565_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);

static const struct spi_device_id st7565_spi_ids[] = {
	{ .name = "dogm128" },
	{ .name = "dogm132" },
	{ .name = "erc12864-1" },
	{ .name = "gmg12864-06d" },
	{ .name = "nhd-c12832a1z" },
	{ .name = "nhd-c12864a1z" },
	{ .name = "nhd-c12864lz" },
	{ .name = "nhd-c12864wc" },
	{ .name = "st7565" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565_spi_ids);

module_glcd_driver(st7565);

MODULE_DESCRIPTION("DRM driver for the Sitronix ST7565");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
