// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1309: 128x64 monochrome OLED, whose module makes the panel's supply.
 */

#include "ssd1306-family.h"

static const int ssd1309_vcomh_steps[] = { 0x00, 0x34, 0x3c };

static const struct glcd_property ssd1309_properties[] = {
	{ "solomon,custom-glass" },
	SSD1306_BRIGHTNESS(127),
	SSD1306_OSCILLATOR("solomon", 10), SSD1306_DIVIDER("solomon"),
	SSD1306_PRECHARGE("solomon", 2), SSD1306_DISCHARGE("solomon"),
	SSD1306_COM_WIRING("solomon", 4),
	{ "solomon,vcomh-step", AT(vcomh), GLCD_CHOICE(ssd1309_vcomh_steps, 0x34) },
	{ }
};

static void ssd1309_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd1306_clock clock = { 450, 7, 65 };

	ssd1306_family_probe(glcd, &clock, glcd->glass->height);
}

/* A chip that is locked takes no other command. */
static void ssd1309_resync(struct glcd *glcd)
{
	ssd1306_family_resync(glcd);
	glcd_command(glcd, SSD1309_LOCK, SSD1309_UNLOCKED);
}

static void ssd1309_power_up(struct glcd *glcd)
{
	const struct ssd1306 *ssd = glcd->priv;

	ssd1306_family_solomon_setup(glcd, ssd1309_vcomh_steps[ssd->vcomh]);
}

static const struct glcd_chip_ops ssd1309_ops = {
	.probe = ssd1309_probe,
	.resync = ssd1309_resync,
	.reset = paged_display_off,
	.power_up = ssd1309_power_up,
	.display_on = paged_display_on,
	.power_down = paged_display_off,
	.refresh = ssd1309_power_up,
	.address = paged_address,
	.set_contrast = paged_set_contrast,
	.identify = ssd1306_family_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1309_chip = {
	SSD1306_FAMILY, SSD1306_ROWS,
	.name = "ssd1309",
	.vendor = "solomon",
	.ops = &ssd1309_ops,
	.properties = ssd1309_properties,
	.presets = (const struct glcd_preset[]){ { 128, 64, 0, 0, 180 }, { } },
	.supplies = { "vdd", "vcc" },
	.width = 128,
	.spi = { .dc_hz = 10000000, .cs_setup_ns = 20, .cs_hold_ns = 50, SSD1306_9BIT(10000000) },
};

static const struct glcd_panel ssd1309_panel = { .chip = &ssd1309_chip };

static const struct of_device_id ssd1309_of_match[] = {
	{ .compatible = "solomon,ssd1309-glcd", .data = &ssd1309_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1309_of_match);

static const struct spi_device_id ssd1309_spi_ids[] = { { .name = "ssd1309-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, ssd1309_spi_ids);

static const struct i2c_device_id ssd1309_i2c_ids[] = { { .name = "ssd1309-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, ssd1309_i2c_ids);

module_glcd_driver(ssd1309, .i2c_ids = ssd1309_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1309");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
