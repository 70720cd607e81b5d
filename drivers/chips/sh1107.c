// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sino Wealth SH1107: 128x128 monochrome OLED. Unlike its kin it has a COM for each column
 * of RAM and a SEG for each row, so it scans the glass from side to side.
 */

#include "ssd1306-family.h"

#define SH1107_AFTER_ON_MS	100

static const struct glcd_property sh1107_properties[] = {
	{ "sinowealth,custom-glass" },
	SSD1306_BRIGHTNESS(79),
	SSD1306_OSCILLATOR("sinowealth", 5), SSD1306_DIVIDER("sinowealth"),
	SSD1306_PRECHARGE("sinowealth", 2), SSD1306_DISCHARGE("sinowealth"),
	{ "sinowealth,vcomh-step",   AT(vcomh),	       GLCD_RANGE(0, SH1106_MAX_VCOMH, 0x35) },
	{ "sinowealth,external-vcc", AT(external_vcc), GLCD_FLAG },
	{ }
};

/* The last two are one module, upright and on its side. */
static const struct glcd_preset sh1107_presets[] = {
	{ 128, 128 }, { 80, 128, 24, 0 }, { 64, 128, 32, 0 }, { 128, 64, 32, 0, 90 }, { }
};

static void sh1107_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd1306_clock clock = { 720, 5, 50 };
	struct ssd1306 *sh = glcd->priv;

	/* Half as many COMs have the same frame rate at half the clock. */
	if (glcd->glass->width <= 64 && !glcd_has(props, "sinowealth,clock-divider"))
		sh->divider = 2;
	sh->external_vcc |= glcd_has(props, "vpp-supply");
	ssd1306_family_probe(glcd, &clock, glcd->glass->width);
}

static void sh1107_setup(struct glcd *glcd)
{
	unsigned int coms = glcd->chip->width;

	glcd_command(glcd, SH1107_PAGE_MODE, SH1107_START_LINE, 0);
	glcd_command(glcd, PAGED_MULTIPLEX, glcd->glass->width - 1);

	/* Inferred from modules. The datasheet's text has the offset the other way. */
	glcd_command(glcd, PAGED_DISPLAY_OFFSET, (coms - glcd->glass->x) % coms);
	ssd1306_family_sinowealth_setup(glcd);
}

static void sh1107_power_up(struct glcd *glcd)
{
	sh1107_setup(glcd);
	ssd1306_family_set_converter(glcd, SH1107_CONVERTER_OFF);
}

static void sh1107_display_on(struct glcd *glcd)
{
	ssd1306_family_wake(glcd, 0, SH1107_AFTER_ON_MS);
}

/* The display offset has put RAM's first column on the glass's first COM. */
static void sh1107_address(struct glcd *glcd, const struct glcd_address *address)
{
	struct glcd_address in_ram = *address;

	in_ram.first_column -= glcd->glass->x;
	paged_address(glcd, &in_ram);
}

static struct glcd_id sh1107_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, SSD1306_STATUS_OFF | SH1107_ID, SH1107_ID);
}

static const struct glcd_chip_ops sh1107_ops = {
	.probe = sh1107_probe,
	.resync = ssd1306_family_resync,
	.reset = paged_display_off,
	.power_up = sh1107_power_up,
	.display_on = sh1107_display_on,
	.power_down = paged_display_off,
	.refresh = sh1107_setup,
	.address = sh1107_address,
	.set_contrast = paged_set_contrast,
	.identify = sh1107_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip sh1107_chip = {
	SSD1306_FAMILY,
	.name = "sh1107",
	.vendor = "sinowealth",
	.ops = &sh1107_ops,
	.properties = sh1107_properties,
	.presets = sh1107_presets,
	.supplies = { "vdd", "avdd", "vpp" },
	.width = 128,
	.height = 128,
	.min_width = 16,
	.spi = { .dc_hz = 4000000, .cs_setup_ns = 120, .cs_hold_ns = 60, SSD1306_9BIT(4000000) },
};

static const struct glcd_panel sh1107_panel = { .chip = &sh1107_chip };

static const struct of_device_id sh1107_of_match[] = {
	{ .compatible = "sinowealth,sh1107", .data = &sh1107_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, sh1107_of_match);

static const struct spi_device_id sh1107_spi_ids[] = { { .name = "sh1107" }, { } };
MODULE_DEVICE_TABLE(spi, sh1107_spi_ids);

static const struct i2c_device_id sh1107_i2c_ids[] = { { .name = "sh1107" }, { } };
MODULE_DEVICE_TABLE(i2c, sh1107_i2c_ids);

module_glcd_driver(sh1107, .i2c_ids = sh1107_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Sino Wealth SH1107");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
