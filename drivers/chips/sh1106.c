// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sino Wealth SH1106: 132x64 monochrome OLED with a charge pump.
 */

#include "ssd1306-family.h"

#define SH1106_BEFORE_ON_MS	100
#define SH1106_AFTER_ON_MS	150

static const int sh1106_pump_uv[] = { 6400000, 7400000, 8000000, 9000000 };

static const struct glcd_property sh1106_properties[] = {
	{ "sinowealth,custom-glass" },
	SSD1306_BRIGHTNESS(128),
	SSD1306_OSCILLATOR("sinowealth", 5), SSD1306_DIVIDER("sinowealth"),
	SSD1306_PRECHARGE("sinowealth", 2), SSD1306_DISCHARGE("sinowealth"),
	SSD1306_COM_WIRING("sinowealth", 2),
	{ "sinowealth,vcomh-step",     AT(vcomh),	 GLCD_RANGE(0, SH1106_MAX_VCOMH, 0x35) },
	{ "sinowealth,external-vcc",   AT(external_vcc), GLCD_FLAG },
	{ "sinowealth,pump-microvolt", AT(pump),	 GLCD_CHOICE(sh1106_pump_uv, 8000000) },
	{ }
};

static void sh1106_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd1306_clock clock = { 360, 5, 50 };
	struct ssd1306 *sh = glcd->priv;

	sh->external_vcc |= glcd_has(props, "vpp-supply");
	ssd1306_family_probe(glcd, &clock, glcd->glass->height);
}

static void sh1106_setup(struct glcd *glcd)
{
	const struct ssd1306 *sh = glcd->priv;

	ssd1306_family_set_rows(glcd);
	ssd1306_family_sinowealth_setup(glcd);
	glcd_command(glcd, SH1106_PUMP_VOLTAGE | sh->pump);
}

static void sh1106_power_up(struct glcd *glcd)
{
	sh1106_setup(glcd);
	ssd1306_family_set_converter(glcd, SH1106_CONVERTER_OFF);
}

static void sh1106_display_on(struct glcd *glcd)
{
	ssd1306_family_wake(glcd, SH1106_BEFORE_ON_MS, SH1106_AFTER_ON_MS);
}

static const struct glcd_chip_ops sh1106_ops = {
	.probe = sh1106_probe,
	.resync = ssd1306_family_resync,
	.reset = paged_display_off,
	.power_up = sh1106_power_up,
	.display_on = sh1106_display_on,
	.power_down = paged_display_off,
	.refresh = sh1106_setup,
	.address = paged_address,
	.set_contrast = paged_set_contrast,
	.identify = ssd1306_family_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip sh1106_chip = {
	SSD1306_FAMILY, SSD1306_ROWS,
	.name = "sh1106",
	.vendor = "sinowealth",
	.ops = &sh1106_ops,
	.properties = sh1106_properties,
	.presets = (const struct glcd_preset[]){ { 128, 64, 2, 0, 180 }, { } },
	.supplies = { "vdd1", "vdd2", "vpp" },
	.settle_ms = SH1106_BEFORE_ON_MS,
	.width = 132,
	.spi = { .dc_hz = 4000000, .cs_setup_ns = 120, .cs_hold_ns = 60, SSD1306_9BIT(4000000) },
};

static const struct glcd_panel sh1106_panel = { .chip = &sh1106_chip };

static const struct of_device_id sh1106_of_match[] = {
	{ .compatible = "sinowealth,sh1106-glcd", .data = &sh1106_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, sh1106_of_match);

static const struct spi_device_id sh1106_spi_ids[] = { { .name = "sh1106-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, sh1106_spi_ids);

static const struct i2c_device_id sh1106_i2c_ids[] = { { .name = "sh1106-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, sh1106_i2c_ids);

module_glcd_driver(sh1106, .i2c_ids = sh1106_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Sino Wealth SH1106");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
