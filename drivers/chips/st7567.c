// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7567, ST7567A and ST7567S. Only the last two have I2C and 9-bit SPI.
 */

#include "st7565-family.h"

#define VENDOR "sitronix"

static const struct st7565_variant st7567 = {
	.chip = {
		ST7565_FAMILY(4),
		.name = "st7567",
		.reset_wait_us = ST7565_RESET_WAIT_US,
		.spi.framed_hz = 10000000,
		.spi.framing = GLCD_FRAMING_9BIT,
		.spi.framing_byte = PAGED_NOP,
		.i2c = true,
		.quirks.i2c_addresses = 4,
	},
	.full_uv = ST7565_FULL_UV,
	.max_uv = ST7567_MAX_UV,
	.max_level_uv = ST7567_MAX_LEVEL_UV,
	.cold_ppm = ST7565_COLD_PPM,
	.frame_hz = 75,
};

#define st7567_chip st7567.chip

static const struct glcd_panel st7567_panel = { .chip = &st7567_chip };

static const struct of_device_id st7567_of_match[] = {
	{ .compatible = "pimoroni,gfx-hat",
	  .data = ST7565_PANEL(st7567, ST7565_DRIVE(65, 7, 3, 9160), 128, 64, .flip_y = true) },
	{ .compatible = "jlx,jlx12864g",
	  .data = ST7565_PANEL(st7567, ST7565_DRIVE(65, 9, 4, 8110), 128, 64, .flip_y = true) },
	{ .compatible = "sitronix,st7567-glcd", .data = &st7567_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, st7567_of_match);

static const struct spi_device_id st7567_spi_ids[] = {
	{ .name = "gfx-hat" },
	{ .name = "jlx12864g" },
	{ .name = "st7567-glcd" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7567_spi_ids);

static const struct i2c_device_id st7567_i2c_ids[] = { { .name = "st7567-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, st7567_i2c_ids);

module_glcd_driver(st7567, .i2c_ids = st7567_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Sitronix ST7567");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
