// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1327: 128x128 OLED of 16 greys.
 */

#include <linux/math.h>

#include "ssd1327-family.h"

#define SSD1327_OSCILLATOR_HZ	595000

/* What follows the pulse of the brightest grey */
#define SSD1327_SPARE_CLOCKS	2

/* For a boost converter that the GPIO pin switches; a guess */
#define SSD1327_CONVERTER_MS	100

static const char *const ssd1327_com_wirings[] = { "alternate", "sequential" };

static const struct glcd_property ssd1327_properties[] = {
	{ "solomon,custom-glass" },
	{ "default-brightness",		     AT(brightness),	   GLCD_RANGE(0, 255, 127) },
	{ "solomon,external-vdd",	     AT(external_vdd),	   GLCD_FLAG },
	{ "solomon,vcomh-step",		     AT(vcomh),		   GLCD_RANGE(0, 7, 7) },
	{ "solomon,oscillator-step",	     AT(oscillator),	   GLCD_RANGE(0, 15, 0) },
	{ "solomon,clock-divider",	     AT(divider),	   GLCD_RANGE(1, 16, 1) },
	{ "solomon,discharge-clocks",	     AT(discharge),	   GLCD_RANGE(1, 15, 1) },
	{ "solomon,precharge-clocks",	     AT(precharge),	   GLCD_RANGE(1, 15, 15) },
	{ "solomon,second-precharge-clocks", AT(second_precharge), GLCD_RANGE(1, 15, 15) },
	{ "solomon,precharge-step",	     AT(precharge_level),  GLCD_RANGE(0, 8, 8) },
	{ "solomon,com-wiring", AT(com_wiring), GLCD_WORD(ssd1327_com_wirings),
	  .role = GLCD_ROLE_WIRING },
	{ }
};

static const struct glcd_setting ssd1327_seeed[] = {
	{ "default-brightness", 0x53 },
	{ "solomon,clock-divider", 2 },
	{ "solomon,precharge-clocks", 5 },
	{ "solomon,second-precharge-clocks", 1 },
	{ }
};

static const struct glcd_preset ssd1327_presets[] = {
	{ 128, 128,  0,  0, 180 },
	{  96,  96, 16, 32, 180, .settings = ssd1327_seeed },
	{ }
};

static void ssd1327_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const struct ssd132x_dialect dialect = {
		GLCD_COMMAND, SSD1327_NOP, SSD1327_CONTRAST, SSD1327_MULTIPLEX,
		SSD1327_PRECHARGE_LEVEL, SSD1327_SHOW_RAM, .column_pixels = 2,
	};
	const struct ssd132x *ssd = glcd->priv;
	int phases = ssd->discharge + ssd->precharge;
	int row_clocks = phases + SSD1327_WHITE_CLOCKS + SSD1327_SPARE_CLOCKS;

	if (phases >= SSD1327_WHITE_CLOCKS)
		glcd_refuse(props, "solomon,discharge-clocks plus %s is %d, must be less than %d\n",
			    "solomon,precharge-clocks", phases, SSD1327_WHITE_CLOCKS);

	ssd1327_family_probe(glcd, &dialect);
	glcd->refresh_hz = DIV_ROUND_CLOSEST(SSD1327_OSCILLATOR_HZ,
					     ssd->divider * row_clocks * glcd->glass->height);
}

/* The GPIO pin starts the boost converter of some modules, and is open on the others. */
static void ssd1327_setup(struct glcd *glcd)
{
	const struct ssd132x *ssd = glcd->priv;

	glcd_command(glcd, SSD1327_STOP_SCROLL);
	ssd1327_family_setup(glcd, glcd->glass->height, ssd->divider - 1, ssd->discharge);
	glcd_command(glcd, SSD132X_REMAP,
		     SSD1327_REMAP_NIBBLES | (ssd->com_wiring ? 0 : SSD1327_REMAP_SPLIT));
	glcd_command(glcd, SSD1327_FUNCTION_B, SSD1327_SECOND_PRECHARGE_ON);
	glcd_command(glcd, SSD132X_GPIO, SSD1327_GPIO_HIGH);
}

static void ssd1327_power_up(struct glcd *glcd)
{
	ssd1327_setup(glcd);
	glcd_wait_ms(glcd, SSD1327_CONVERTER_MS);
}

/* Without the core's regulator, the chip sleeps on a sixth of the current. */
static void ssd1327_power_down(struct glcd *glcd)
{
	glcd_command(glcd, SSD132X_DISPLAY_OFF);
	glcd_command(glcd, SSD132X_GPIO, SSD1327_GPIO_LOW);
	glcd_command(glcd, SSD132X_REGULATOR, 0);
}

static const struct glcd_chip_ops ssd1327_ops = {
	.probe = ssd1327_probe,
	.resync = ssd1327_family_resync,
	.reset = ssd1327_family_display_off,
	.power_up = ssd1327_power_up,
	.display_on = ssd1327_family_display_on,
	.power_down = ssd1327_power_down,
	.refresh = ssd1327_setup,
	.address = ssd1327_family_set_window,
	.set_contrast = ssd1327_family_set_contrast,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1327_chip = {
	SSD132X_FAMILY,
	.name = "ssd1327",
	.ops = &ssd1327_ops,
	.properties = ssd1327_properties,
	.presets = ssd1327_presets,
	.width = 128,
	.formats = { GLCD_GREY4_PAIR },
	.address_size = { .bytes = 6, .turns = 1 },
	.same_row_size = { .bytes = 6, .turns = 1 },
	.spi = SSD132X_SPI(6250000, SSD1327_NOP),
	.i2c = true,
};

static const struct glcd_panel ssd1327_panel = { .chip = &ssd1327_chip };

static const struct of_device_id ssd1327_of_match[] = {
	{ .compatible = "solomon,ssd1327-glcd", .data = &ssd1327_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1327_of_match);

static const struct spi_device_id ssd1327_spi_ids[] = { { .name = "ssd1327-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, ssd1327_spi_ids);

static const struct i2c_device_id ssd1327_i2c_ids[] = { { .name = "ssd1327-glcd" }, { } };
MODULE_DEVICE_TABLE(i2c, ssd1327_i2c_ids);

module_glcd_driver(ssd1327, .i2c_ids = ssd1327_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1327");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
