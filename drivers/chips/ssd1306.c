// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1306 and SSD1315: 128x64 monochrome OLED with a charge pump.
 *
 * Many a module that is sold as one has an SH1106. That chip lacks some of these opcodes
 * and runs their parameters as commands, so each parameter is also a harmless command.
 */

#include "ssd1306-family.h"

static const int ssd1306_vcomh_steps[] = { 0x00, 0x10, 0x20, 0x30 };
static const int ssd1306_iref_ua[] = { 0, 19, 30 };

static const struct glcd_property ssd1306_properties[] = {
	{ "solomon,custom-glass" },
	SSD1306_BRIGHTNESS(127),
	SSD1306_OSCILLATOR("solomon", 8), SSD1306_DIVIDER("solomon"),
	SSD1306_PRECHARGE("solomon", 2), SSD1306_DISCHARGE("solomon"),
	SSD1306_COM_WIRING("solomon", 4),
	{ "solomon,vcomh-step",	   AT(vcomh),	     GLCD_CHOICE(ssd1306_vcomh_steps, 0x20) },
	{ "solomon,external-vcc",  AT(external_vcc), GLCD_FLAG },
	{ "solomon,iref-microamp", AT(iref),	     GLCD_CHOICE(ssd1306_iref_ua, 0),
	  .role = GLCD_ROLE_IMPLIED },
	{ }
};

static const struct glcd_setting ssd1306_128x64[] = {
	{ "solomon,precharge-clocks", 15 },
	{ "solomon,discharge-clocks", 1 },
	{ "solomon,vcomh-step", 0x30 },
	{ }
};

static const struct glcd_setting ssd1306_128x32[] = {
	{ "solomon,com-wiring", SSD1306_SEQUENTIAL },
	{ "solomon,precharge-clocks", 15 },
	{ "solomon,discharge-clocks", 1 },
	{ "solomon,vcomh-step", 0x30 },
	{ }
};

static const struct glcd_setting ssd1306_96x16[] = {
	{ "solomon,com-wiring", SSD1306_SEQUENTIAL },
	{ "solomon,precharge-clocks", 15 },
	{ "solomon,discharge-clocks", 1 },
	{ }
};

static const struct glcd_preset ssd1306_presets[] = {
	{ 128, 64,  0, 0, 180, .settings = ssd1306_128x64 },
	{ 128, 32,  0, 0, 180, .settings = ssd1306_128x32 },
	{  96, 16, 32, 0, 180, .settings = ssd1306_96x16 },
	{  72, 40, 28, 0, 180, .settings = GLCD_SETTINGS({ "solomon,iref-microamp", 30 }) },
	{  64, 48, 32, 0, 180 },
	{  64, 32, 32, 0, 180 },
	{ }
};

static void ssd1306_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd1306_clock clock = { 370, 8, 50 };
	struct ssd1306 *ssd = glcd->priv;

	/* Easily meant for the pin that boards label VCC, and the panel then stays dark. */
	if (!ssd->external_vcc && glcd_has(props, "vcc-supply")) {
		dev_info(glcd->dev,
			 "vcc-supply feeds the panel, so the pump stays off; a board's VCC pin is vdd-supply\n");
		ssd->external_vcc = true;
	}
	ssd1306_family_probe(glcd, &clock, glcd->glass->height);

	/* 0 is invalid on the SSD1315. */
	glcd->contrast.min = 1;
	glcd->contrast.level = max(ssd->brightness, 1);
}

static void ssd1306_power_up(struct glcd *glcd)
{
	static const u8 irefs[] = { 0, SSD1306_IREF_19_UA, SSD1306_IREF_30_UA };
	const struct ssd1306 *ssd = glcd->priv;

	ssd1306_family_solomon_setup(glcd, ssd1306_vcomh_steps[ssd->vcomh]);
	glcd_command(glcd, SSD1306_FADE, 0, SSD1306_ZOOM, 0);

	/* Only where it is asked for: with any of its parameters, this stops an SH1106's pump. */
	if (ssd->iref)
		glcd_command(glcd, SSD1306_IREF, irefs[ssd->iref]);
}

static void ssd1306_display_on(struct glcd *glcd)
{
	const struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, SSD1306_PUMP, ssd->external_vcc ? SSD1306_PUMP_OFF : SSD1306_PUMP_ON,
		     PAGED_DISPLAY_ON);
}

static void ssd1306_power_down(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, SSD1306_PUMP, SSD1306_PUMP_OFF);
}

static const struct glcd_chip_ops ssd1306_ops = {
	.probe = ssd1306_probe,
	.resync = ssd1306_family_resync,
	.reset = paged_display_off,
	.power_up = ssd1306_power_up,
	.display_on = ssd1306_display_on,
	.power_down = ssd1306_power_down,
	.refresh = ssd1306_power_up,
	.address = paged_address,
	.set_contrast = paged_set_contrast,
	.identify = ssd1306_family_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1306_chip = {
	SSD1306_FAMILY, SSD1306_ROWS,
	.name = "ssd1306",
	.vendor = "solomon",
	.ops = &ssd1306_ops,
	.properties = ssd1306_properties,
	.presets = ssd1306_presets,
	.supplies = { "vdd", "vbat", "vcc" },
	.width = 128,
	.spi = { .dc_hz = 10000000, .cs_setup_ns = 20, .cs_hold_ns = 20, SSD1306_9BIT(10000000) },
};

static const struct glcd_panel ssd1306_panel = { .chip = &ssd1306_chip };

static const struct of_device_id ssd1306_of_match[] = {
	{ .compatible = "solomon,ssd1306-glcd", .data = &ssd1306_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1306_of_match);

static const struct spi_device_id ssd1306_spi_ids[] = { { .name = "ssd1306-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, ssd1306_spi_ids);

static const struct i2c_device_id ssd1306_i2c_ids[] = { { .name = "ssd1306-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, ssd1306_i2c_ids);

module_glcd_driver(ssd1306, .i2c_ids = ssd1306_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1306 and SSD1315");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
