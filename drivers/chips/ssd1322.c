// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1322: 480x128 OLED of 16 greys.
 *
 * Most glass joins COM n and COM n + 64 in each row. Outside the dual mode those two
 * outputs would drive each other, while inside it other glass of 64 rows works as well.
 */

#include <linux/math.h>
#include <linux/property.h>

#include "ssd1327-family.h"

#define SSD1322_OSCILLATOR_HZ	1940000
#define SSD1322_DRIVE_CLOCKS	122

/* The code of the first of ssd1322_discharges[] */
#define SSD1322_FIRST_DISCHARGE	2

enum { SSD1322_SEQUENTIAL, SSD1322_ALTERNATE, SSD1322_DUAL };

static const char *const ssd1322_com_wirings[] = { "sequential", "alternate", "dual" };
static const int ssd1322_dividers[] = { 1, 2, 4, 8, 16 };
static const int ssd1322_discharges[] = { 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31 };

static const struct glcd_property ssd1322_properties[] = {
	{ "solomon,custom-glass" },
	{ "default-brightness",		     AT(brightness),	   GLCD_RANGE(0, 255, 127) },
	{ "solomon,external-vdd",	     AT(external_vdd),	   GLCD_FLAG },
	{ "solomon,vcomh-step",		     AT(vcomh),		   GLCD_RANGE(0, 7, 7) },
	{ "solomon,oscillator-step",	     AT(oscillator),	   GLCD_RANGE(0, 15, 9) },
	{ "solomon,clock-divider",	     AT(divider),
	  GLCD_CHOICE(ssd1322_dividers, 2) },
	{ "solomon,discharge-clocks",	     AT(discharge),
	  GLCD_CHOICE(ssd1322_discharges, 5) },
	{ "solomon,precharge-clocks",	     AT(precharge),	   GLCD_RANGE(3, 15, 14) },
	{ "solomon,second-precharge-clocks", AT(second_precharge), GLCD_RANGE(0, 15, 8) },
	{ "solomon,precharge-step",	     AT(precharge_level),  GLCD_RANGE(0, 31, 31) },
	{ "solomon,master-current-step",     AT(master_current),   GLCD_RANGE(0, 15, 15) },
	{ "solomon,internal-vsl",	     AT(internal_vsl),	   GLCD_FLAG },
	{ "solomon,segments-per-pixel", AT(segments), GLCD_RANGE(1, 2, 1),
	  .role = GLCD_ROLE_IMPLIED },
	{ "solomon,com-wiring", AT(com_wiring), GLCD_WORD(ssd1322_com_wirings),
	  .role = GLCD_ROLE_WIRING },
	{ }
};

#define DUAL	{ "solomon,com-wiring", SSD1322_DUAL }

static const struct glcd_preset ssd1322_presets[] = {
	{ 256, 64, 112, 0, .flip_y = true, .settings = GLCD_SETTINGS(DUAL) },
	{ 128, 64, 56, 0, 180, .settings = GLCD_SETTINGS(DUAL, { "solomon,vcomh-step", 4 },
							 { "solomon,segments-per-pixel", 2 }) },
	{ }
};

static void ssd1322_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct ssd132x *ssd = glcd->priv;
	const struct ssd132x_dialect dialect = {
		GLCD_DATA, SSD1322_PARTIAL_OFF, SSD1322_CONTRAST, SSD1322_MULTIPLEX,
		SSD1322_PRECHARGE_LEVEL, SSD1322_SHOW_RAM, .column_pixels = 4 / ssd->segments,
	};
	int row_clocks = ssd1322_discharges[ssd->discharge] + ssd->precharge + SSD1322_DRIVE_CLOCKS;
	bool may_be_dual = glcd->glass->y + glcd->glass->height <= SSD1322_DUAL_ROWS;

	if (may_be_dual && !glcd_has(props, "solomon,com-wiring"))
		ssd->com_wiring = SSD1322_DUAL;
	ssd->dual_glass = ssd->com_wiring == SSD1322_DUAL;
	if (ssd->dual_glass && !may_be_dual)
		glcd_refuse(props, "solomon,com-wiring is dual, so the glass must end by row %u\n",
			    SSD1322_DUAL_ROWS);

	ssd1327_family_probe(glcd, &dialect);
	glcd->refresh_hz = DIV_ROUND_CLOSEST(SSD1322_OSCILLATOR_HZ / ssd1322_dividers[ssd->divider],
					     row_clocks * glcd->glass->height);
}

static bool ssd1322_allows(const struct glcd *glcd, enum glcd_role role, int value)
{
	const struct ssd132x *ssd = glcd->priv;

	return !ssd->dual_glass || value == SSD1322_DUAL;
}

static void ssd1322_power_up(struct glcd *glcd)
{
	const struct ssd132x *ssd = glcd->priv;
	bool dual = ssd->com_wiring == SSD1322_DUAL, split = ssd->com_wiring == SSD1322_ALTERNATE;

	/* The test card has more rows than the dual mode can scan. */
	unsigned int rows = min(glcd->glass->height, dual ? SSD1322_DUAL_ROWS : SSD132X_COMS);

	ssd1327_family_setup(glcd, rows, ssd->divider, SSD1322_FIRST_DISCHARGE + ssd->discharge);
	ssd132x_command(glcd, SSD132X_REMAP,
			SSD1322_REMAP_NIBBLES | (split ? SSD1322_REMAP_SPLIT : 0),
			dual ? SSD1322_DUAL_COM : SSD1322_SINGLE_COM);
	ssd132x_command(glcd, SSD1322_MASTER_CURRENT, ssd->master_current);
	ssd132x_command(glcd, SSD1322_ENHANCEMENT_A,
			ssd->internal_vsl ? SSD1322_INTERNAL_VSL : SSD1322_EXTERNAL_VSL,
			SSD1322_ENHANCED_LOW_GREYS);
	ssd132x_command(glcd, SSD1322_ENHANCEMENT_B, SSD1322_ENHANCEMENT_B_NORMAL,
			SSD1322_ENHANCEMENT_B_END);
	ssd132x_command(glcd, SSD132X_GPIO, SSD1322_GPIOS_FLOAT);
	glcd_command(glcd, SSD1322_PARTIAL_OFF);
}

static void ssd1322_address(struct glcd *glcd, const struct glcd_address *address)
{
	ssd1327_family_set_window(glcd, address);
	glcd_command(glcd, SSD1322_WRITE_RAM);
}

static void ssd1322_read_ram(struct glcd *glcd, const struct glcd_address *address, u8 *buf,
			     size_t len)
{
	ssd1327_family_set_window(glcd, address);
	glcd_command(glcd, SSD1322_READ_RAM);

	/* The first read only fills the chip's pipeline. */
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, 1);
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, len);
}

static const struct glcd_chip_ops ssd1322_ops = {
	.probe = ssd1322_probe,
	.resync = ssd1327_family_resync,
	.reset = ssd1327_family_display_off,
	.power_up = ssd1322_power_up,
	.display_on = ssd1327_family_display_on,
	.power_down = ssd1327_family_display_off,
	.refresh = ssd1322_power_up,
	.address = ssd1322_address,
	.set_contrast = ssd1327_family_set_contrast,
	.allows = ssd1322_allows,
	.read_ram = ssd1322_read_ram,
};

static const struct glcd_chip *ssd1322_variant(struct device *dev);

#define SSD1322_CHIP(columns, format) {						\
	SSD132X_FAMILY,									\
	.name = "ssd1322",								\
	.ops = &ssd1322_ops,								\
	.properties = ssd1322_properties,						\
	.presets = ssd1322_presets,							\
	.width = columns,								\
	.formats = { format },								\
	.address_size = { .bytes = 7, .turns = 3 },					\
	.same_row_size = { .bytes = 7, .turns = 3 },					\
	.spi = SSD132X_SPI(10000000, SSD1322_PARTIAL_OFF),				\
	.quirks.variant = ssd1322_variant,						\
}

static const struct glcd_chip ssd1322_chip = SSD1322_CHIP(480, GLCD_GREY4_QUAD);
static const struct glcd_chip ssd1322_doubled_chip = SSD1322_CHIP(240, GLCD_GREY4_DOUBLED);

/* Glass with two segments for each pixel makes it a chip of half as many columns. */
static const struct glcd_chip *ssd1322_variant(struct device *dev)
{
	struct fwnode_handle *timing = device_get_named_child_node(dev, "panel-timing");
	const struct glcd_preset *module = &ssd1322_presets[1];
	u32 width = 0, height = ssd1322_presets->height, segments;

	fwnode_property_read_u32(timing, "hactive", &width);
	fwnode_property_read_u32(timing, "vactive", &height);
	fwnode_handle_put(timing);

	segments = width == module->width && height == module->height ? 2 : 1;
	device_property_read_u32(dev, "solomon,segments-per-pixel", &segments);

	return segments == 2 ? &ssd1322_doubled_chip : &ssd1322_chip;
}

static const struct glcd_panel ssd1322_panel = { .chip = &ssd1322_chip };

static const struct of_device_id ssd1322_of_match[] = {
	{ .compatible = "solomon,ssd1322-glcd", .data = &ssd1322_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1322_of_match);

static const struct spi_device_id ssd1322_spi_ids[] = { { .name = "ssd1322-glcd" }, { } };
MODULE_DEVICE_TABLE(spi, ssd1322_spi_ids);

module_glcd_driver(ssd1322);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1322");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
