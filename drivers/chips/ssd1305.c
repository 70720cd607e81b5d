// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1305: 132x64 monochrome OLED, whose module makes the panel's supply.
 */

#include "ssd1306-family.h"

static const int ssd1305_vcomh_steps[] = { 0x00, 0x34, 0x3c };

static const struct glcd_property ssd1305_properties[] = {
	{ "solomon,custom-glass" },
	SSD1306_BRIGHTNESS(128),
	SSD1306_OSCILLATOR("solomon", 8), SSD1306_DIVIDER("solomon"),
	SSD1306_PRECHARGE("solomon", 13), SSD1306_DISCHARGE("solomon"),
	SSD1306_COM_WIRING("solomon", 4),
	{ "solomon,vcomh-step", AT(vcomh),	GLCD_CHOICE(ssd1305_vcomh_steps, 0x34) },
	{ "solomon,full-power", AT(full_power), GLCD_FLAG },
	{ }
};

static void ssd1305_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd1306_clock clock = { 360, 7, SSD1305_LONGEST_PULSE + 1 };

	ssd1306_family_probe(glcd, &clock, glcd->glass->height);
}

static void ssd1305_power_up(struct glcd *glcd)
{
	const struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, PAGED_END_MODIFY);
	ssd1306_family_solomon_setup(glcd, ssd1305_vcomh_steps[ssd->vcomh]);
	glcd_command(glcd, SSD1305_MASTER, SSD1305_EXTERNAL_VCC);
	glcd_command(glcd, SSD1305_COLOR_AND_POWER, ssd->full_power ? 0 : SSD1305_LOW_POWER);
	glcd_command(glcd, SSD1305_PULSE_WIDTHS, SSD1305_LONGEST_PULSE, SSD1305_LONGEST_PULSE,
		     SSD1305_LONGEST_PULSE, SSD1305_LONGEST_PULSE);
}

static const struct glcd_chip_ops ssd1305_ops = {
	.probe = ssd1305_probe,
	.resync = ssd1306_family_resync,
	.reset = paged_display_off,
	.power_up = ssd1305_power_up,
	.display_on = paged_display_on,
	.power_down = paged_display_off,
	.refresh = ssd1305_power_up,
	.address = paged_address,
	.set_contrast = paged_set_contrast,
	.identify = ssd1306_family_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1305_chip = {
	SSD1306_FAMILY, SSD1306_ROWS,
	.name = "ssd1305",
	.vendor = "solomon",
	.ops = &ssd1305_ops,
	.properties = ssd1305_properties,
	.presets = (const struct glcd_preset[]){ { 128, 32, 0, 0, 180 }, { } },
	.supplies = { "vdd", "vcc" },
	.width = 132,
	.spi = { .dc_hz = 4000000, .cs_setup_ns = 120, .cs_hold_ns = 60 },
};

static const struct glcd_panel ssd1305_panel = { .chip = &ssd1305_chip };

static const struct of_device_id ssd1305_of_match[] = {
	{ .compatible = "solomon,ssd1305-glcd", .data = &ssd1305_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1305_of_match);

static const struct spi_device_id ssd1305_spi_ids[] = { { .name = "ssd1305-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, ssd1305_spi_ids);

static const struct i2c_device_id ssd1305_i2c_ids[] = { { .name = "ssd1305-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, ssd1305_i2c_ids);

module_glcd_driver(ssd1305, .i2c_ids = ssd1305_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1305");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
