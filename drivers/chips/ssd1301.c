// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1301: 132x64 monochrome OLED with an icon row.
 *
 * Only its command table could be found, which forbids every other opcode,
 * among them those of the SSD1306. RAM layout and all timing are inferred from
 * its siblings.
 */

#include "paged.h"
#include "ssd1301-commands.h"

#define SSD1301_RESET_WAIT_MS		2

/* The oscillator's frequency is unknown. */
#define SSD1301_NOMINAL_HZ		70

struct ssd1301 {
	int brightness, divider, precharge;
	bool low_bias, low_power, short_precharge, full_current;
};

static const int ssd1301_dividers[] = { 4, 6, 8 };

#define AT(field) offsetof(struct ssd1301, field)
static const struct glcd_property ssd1301_properties[] = {
	{ "default-brightness",	      AT(brightness),	   GLCD_RANGE(0, 255, 128) },
	{ "solomon,frame-divider",    AT(divider),	   GLCD_CHOICE(ssd1301_dividers, 6) },
	{ "solomon,low-bias-current", AT(low_bias),	   GLCD_FLAG },
	{ "solomon,low-power",	      AT(low_power),	   GLCD_FLAG },
	{ "solomon,precharge-step",   AT(precharge),	   GLCD_RANGE(2, 15, 8) },
	{ "solomon,short-precharge",  AT(short_precharge), GLCD_FLAG },
	{ "solomon,full-current",     AT(full_current),	   GLCD_FLAG },
	{ }
};

static void ssd1301_probe(struct glcd *glcd, struct glcd_props *props)
{
	const struct ssd1301 *ssd = glcd->priv;

	glcd->contrast.level = ssd->brightness;
	glcd->contrast.safe = U8_MAX;
	glcd->contrast.max = U8_MAX;
	glcd->refresh_hz = SSD1301_NOMINAL_HZ;
}

/* A two-byte command may still want its second byte. */
static void ssd1301_resync(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_NOP);
}

static void ssd1301_reset(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, SSD1301_SOFT_RESET);
	glcd_wait_ms(glcd, SSD1301_RESET_WAIT_MS);
}

static void ssd1301_power_up(struct glcd *glcd)
{
	const struct glcd_glass *glass = glcd->glass;
	const struct ssd1301 *ssd = glcd->priv;

	/* The ratio is the parameter plus 2, and counts the icon row. */
	glcd_command(glcd, PAGED_MULTIPLEX, glass->y + glass->height - 1);
	glcd_command(glcd, SSD1301_FRAME_FREQUENCY, SSD1301_FRAME_DIVIDE_BY_4 + ssd->divider);
	glcd_command(glcd, PAGED_DISPLAY_OFFSET, 0);
	glcd_command(glcd, PAGED_START_LINE, PAGED_SEGMENTS_NORMAL, PAGED_COMMONS_NORMAL,
		     SSD1301_ICON_MODE | glass->icon_row);
	glcd_command(glcd, SSD1301_BIAS_CURRENT,
		     ssd->low_bias ? SSD1301_BIAS_LOW : SSD1301_BIAS_NORMAL);
	glcd_command(glcd, SSD1301_LOW_POWER, ssd->low_power ? SSD1301_LOW_POWER_ON : 0);
	glcd_command(glcd, SSD1301_PRECHARGE, ssd->precharge << 4 |
		     (ssd->short_precharge ? SSD1301_PRECHARGE_SHORT : SSD1301_PRECHARGE_NORMAL));
	glcd_command(glcd, SSD1301_CURRENT_RANGE,
		     ssd->full_current ? SSD1301_CURRENT_FULL : SSD1301_CURRENT_HALF);
	paged_set_contrast(glcd);
	glcd_command(glcd, PAGED_NOT_INVERTED, PAGED_SHOW_RAM);
}

/* Together these two mean sleep. */
static void ssd1301_power_down(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, PAGED_ALL_ON);
}

static struct glcd_id ssd1301_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, SSD1301_STATUS_NOT_REMAPPED | SSD1301_STATUS_OFF |
				SSD1301_STATUS_RESETTING, SSD1301_STATUS_NOT_REMAPPED);
}

static const struct glcd_chip_ops ssd1301_ops = {
	.probe = ssd1301_probe,
	.resync = ssd1301_resync,
	.reset = ssd1301_reset,
	.power_up = ssd1301_power_up,
	.display_on = paged_display_on,
	.power_down = ssd1301_power_down,
	.refresh = ssd1301_power_up,
	.address = paged_address,
	.set_contrast = paged_set_contrast,
	.identify = ssd1301_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1301_chip = {
	.name = "ssd1301",
	.vendor = "solomon",
	.ops = &ssd1301_ops,
	.priv_size = sizeof(struct ssd1301),
	.properties = ssd1301_properties,

	.supplies = { "vdd", "vee" },
	.reset_hold_us = 1000,
	.reset_wait_us = SSD1301_RESET_WAIT_MS * USEC_PER_MSEC,

	.width = 132,
	.height = 64,
	.icon_page = 8,
	.formats = { GLCD_MONO },
	.emissive = true,

	PAGED_ADDRESSING,

	/* The SSD1306 takes 10 MHz, but this is an older part. */
	.spi = { .dc_hz = 4000000, .cs_setup_ns = 125, .cs_hold_ns = 125 },
	.i2c = true,
	.i8080 = { .write = { 300, 150, 150 }, .read = { 600, 300, 300 }, .setup_ns = 20,
		   .data_setup_ns = 80, .data_hold_ns = 30 },
	.m6800 = { .write = { 300, 150, 150 }, .read = { 600, 300, 300 }, .setup_ns = 20,
		   .data_setup_ns = 80, .data_hold_ns = 30 },
};

static const struct glcd_panel ssd1301_panel = { .chip = &ssd1301_chip };

/* Where this glass starts and which way up it is are unknown. */
static const struct glcd_panel tm128160gkfwg_sub_panel = {
	.chip = &ssd1301_chip,
	.settings = (const struct glcd_setting[]){
		{ "hactive", 96 },
		{ "vactive", 39 },
		{ "width-mm", 19 },
		{ "height-mm", 8 },
		{ "solomon,frame-divider", 8 },
		{ }
	},
};

static const struct of_device_id ssd1301_of_match[] = {
	{ .compatible = "tianma,tm128160gkfwg-sub", .data = &tm128160gkfwg_sub_panel },
	{ .compatible = "solomon,ssd1301", .data = &ssd1301_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1301_of_match);

static const struct spi_device_id ssd1301_spi_ids[] = {
	{ .name = "tm128160gkfwg-sub" },
	{ .name = "ssd1301" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1301_spi_ids);

static const struct i2c_device_id ssd1301_i2c_ids[] = {
	{ .name = "tm128160gkfwg-sub" },
	{ .name = "ssd1301" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ssd1301_i2c_ids);

module_glcd_driver(ssd1301, .i2c_ids = ssd1301_i2c_ids);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1301");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
