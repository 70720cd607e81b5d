// SPDX-License-Identifier: GPL-2.0-only
/*
 * Teralane TLS8204: 102x67 monochrome STN with an icon row.
 *
 * What a command means depends on the group that the last function set chose.
 * Every sequence here ends in the basic group, which addresses need.
 *
 * Never send 0x02: it turns ordinary addresses into commands that burn fuses.
 */

#include "../core/driver.h"
#include "tls8204-commands.h"

/* The other status bits show the mirror straps. */
#define TLS8204_STATUS_MASK		0xf9
#define TLS8204_STATUS_SHOWING		0x10

/* Within what working code gives an unselected pixel, in the high range and in the low */
#define TLS8204_HIGH_OFF_UV		1481000
#define TLS8204_LOW_OFF_UV		871000

struct tls8204 {
	bool low_range, strapped_range;
	int booster;	/* 0 leaves it and the efficiency to the CP strap */
	int bias, efficiency, frame_rate, inversion_lines;
};

#define AT(field) offsetof(struct tls8204, field)
static const struct glcd_property tls8204_properties[] = {
	{ "teralane,low-voltage-range",	     AT(low_range),	  GLCD_FLAG },
	{ "teralane,strapped-voltage-range", AT(strapped_range),  GLCD_FLAG,
	  .role = GLCD_ROLE_IMPLIED },
	{ "teralane,vlcd-microvolt" },
	{ "teralane,bias-ratio",	     AT(bias),		  GLCD_RANGE(4, 11, 0),
	  .role = GLCD_ROLE_BIAS },
	{ "teralane,booster-ratio",	     AT(booster),	  GLCD_RANGE(2, 5, 0) },
	{ "teralane,booster-efficiency",     AT(efficiency),	  GLCD_RANGE(1, 4, 2) },
	{ "teralane,frame-rate-hz",	     AT(frame_rate),	  GLCD_CHOICE(tls8204_rates, 73) },
	{ "teralane,inversion-lines",	     AT(inversion_lines), GLCD_RANGE_OR_ZERO(3, 33) },
	{ }
};

static int tls8204_base_uv(const struct tls8204 *tls)
{
	return tls->low_range ? TLS8204_LOW_BASE_UV : TLS8204_HIGH_BASE_UV;
}

/*
 * A strap can force the high range unseen, so only the high range's limit is safe unless
 * the low one is vouched for. Working code selects no range. Nor does the default, whose
 * bias and volume are as in that code and suit the glass under either strap.
 */
static void tls8204_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct tls8204 *tls = glcd->priv;
	bool low = tls->low_range;
	int base = tls8204_base_uv(tls), min = max(base, TLS8204_MIN_UV);
	int max = low ? TLS8204_HIGH_BASE_UV : TLS8204_MAX_UV;
	const struct glcd_drive_limits limits = { .min_uv = min, .safe_uv = max, .max_uv = max };
	int uv = glcd_get_range(props, "teralane,vlcd-microvolt", base, max, 0);
	bool strapped = tls->strapped_range || (!uv && !low);

	if (low && tls->strapped_range)
		glcd_refuse(props, "teralane,low-voltage-range is not allowed with %s\n",
			    "teralane,strapped-voltage-range");

	if (!tls->booster && ((uv && !strapped) || glcd_has(props, "teralane,booster-efficiency")))
		tls->booster = 4;
	tls->strapped_range = strapped;
	tls->bias = tls->bias ?: strapped ? 7 : 9;
	glcd->drive = glcd_drive_for(low ? TLS8204_LOW_OFF_UV : TLS8204_HIGH_OFF_UV,
				     TLS8204_LINES + 1, tls->bias, &limits);

	/* Unless the high range is selected, volume 0 stops the booster under either strap. */
	glcd->contrast.level = ((uv ?: glcd->drive.uv) - base) / TLS8204_STEP_UV;
	if (strapped && !glcd->contrast.level)
		glcd->contrast.level = 1;
	glcd->contrast.max = (max - base) / TLS8204_STEP_UV;
	glcd->contrast.safe = glcd->contrast.max;
	glcd->refresh_hz = tls8204_rates[tls->frame_rate];
}

static void tls8204_reset(struct glcd *glcd)
{
	glcd_command(glcd, TLS8204_GROUP_TIMING | TLS8204_POWER_DOWN, TLS8204_SOFT_RESET);
	glcd_wait_ms(glcd, 2);
	glcd_command(glcd, TLS8204_GROUP_BASIC | TLS8204_POWER_DOWN, TLS8204_DISPLAY_OFF);
}

static void tls8204_set_contrast(struct glcd *glcd)
{
	const struct tls8204 *tls = glcd->priv;
	unsigned int volume = glcd->contrast.level;
	bool high = !tls->low_range && !tls->strapped_range;

	if (high)
		glcd_command(glcd, TLS8204_GROUP_BASIC, TLS8204_VLCD_RANGE | TLS8204_RANGE_HIGH);
	glcd_command(glcd, TLS8204_GROUP_DRIVE, TLS8204_VOLUME | volume, TLS8204_GROUP_BASIC);
	if (!high)
		glcd_command(glcd, TLS8204_VLCD_RANGE);
	glcd->drive.bias = tls->bias;
	glcd->drive.uv = tls8204_base_uv(tls) + volume * TLS8204_STEP_UV;
}

static void tls8204_power_up(struct glcd *glcd)
{
	const struct tls8204 *tls = glcd->priv;

	/* Inferred from code for 84x48 modules: the scan wraps after the last line. */
	unsigned int start_line = (TLS8204_LINES - glcd->glass->y) % TLS8204_LINES;

	glcd_command(glcd, TLS8204_GROUP_TIMING, TLS8204_FRAME_RATE | tls->frame_rate);
	if (tls->booster)
		glcd_command(glcd,
			     TLS8204_BOOSTER | (4 - tls->efficiency) << 2 | (tls->booster - 2));
	glcd_command(glcd, TLS8204_N_LINE | max(tls->inversion_lines - 2, 0));
	glcd_command(glcd, TLS8204_GROUP_PARTIAL, TLS8204_PARTIAL_OFF);
	glcd_command(glcd, TLS8204_GROUP_DRIVE,
		     TLS8204_BIAS | (11 - tls->bias),
		     TLS8204_LSB_ON_TOP,
		     TLS8204_START_LINE_HIGH | start_line >> 6,
		     TLS8204_START_LINE_LOW | (start_line & 0x3f));
	tls8204_set_contrast(glcd);
}

static void tls8204_display_on(struct glcd *glcd)
{
	glcd_command(glcd, TLS8204_DISPLAY_NORMAL);
}

static void tls8204_power_down(struct glcd *glcd)
{
	glcd_command(glcd, TLS8204_GROUP_BASIC | TLS8204_POWER_DOWN, TLS8204_DISPLAY_OFF);
}

static void tls8204_address(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->rows_held)
		glcd_command(glcd, TLS8204_SET_Y | address->first_row);
	if (!address->columns_held)
		glcd_command(glcd, TLS8204_SET_X | address->first_column);
}

static struct glcd_id tls8204_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, TLS8204_STATUS_MASK, TLS8204_STATUS_SHOWING);
}

static const struct glcd_chip_ops tls8204_ops = {
	.probe = tls8204_probe,
	.reset = tls8204_reset,
	.power_up = tls8204_power_up,
	.display_on = tls8204_display_on,
	.power_down = tls8204_power_down,
	.refresh = tls8204_power_up,
	.address = tls8204_address,
	.set_contrast = tls8204_set_contrast,
	.identify = tls8204_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip tls8204_chip = {
	.name = "tls8204",
	.vendor = "teralane",
	.ops = &tls8204_ops,
	.priv_size = sizeof(struct tls8204),
	.properties = tls8204_properties,

	.supplies = { "vdd", "vdd2" },
	.reset_hold_us = 1000,
	.reset_wait_us = 2000,

	.width = 102,
	.height = TLS8204_LINES,
	.icon_page = 9,
	.formats = { GLCD_MONO },
	.set_bits_are_dark = true,
	.shifts_rows = true,

	.addressing = GLCD_PAGES,
	.address_size = { .bytes = 2, .turns = 1 },
	.same_row_size = { .bytes = 1, .turns = 1 },

	.spi = {
		.dc_hz = NSEC_PER_SEC / 150,
		.framed_hz = NSEC_PER_SEC / 150,
		.cs_setup_ns = 20,
		.cs_hold_ns = 140,
		.framing = GLCD_FRAMING_9BIT,
		.framing_byte = TLS8204_NOP,
	},
	/* The strobes are wider than they need be, so that they scale to lower supplies. */
	.i8080 = { .write = { 400, 147, 120 }, .read = { 400, 200, 80 }, .setup_ns = 100,
		   .data_setup_ns = 80, .data_hold_ns = 12 },
	.m6800 = { .write = { 240, 108, 132 }, .read = { 240, 140, 132 },
		   .data_setup_ns = 80, .data_hold_ns = 12 },
};

static const struct glcd_panel tls8204_panel = { .chip = &tls8204_chip };

/* The first row is where Olimex's example code puts it. */
static const struct glcd_panel mod_lcd3310_panel = {
	.chip = &tls8204_chip,
	.settings = (const struct glcd_setting[]){
		{ "hactive", 84 },
		{ "vactive", 48 },
		{ "vback-porch", 3 },
		{ }
	},
};

static const struct of_device_id tls8204_of_match[] = {
	{ .compatible = "olimex,mod-lcd3310", .data = &mod_lcd3310_panel },
	{ .compatible = "teralane,tls8204", .data = &tls8204_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, tls8204_of_match);

static const struct spi_device_id tls8204_spi_ids[] = {
	{ .name = "mod-lcd3310" },
	{ .name = "tls8204" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tls8204_spi_ids);

module_glcd_driver(tls8204);

MODULE_DESCRIPTION("DRM driver for the Teralane TLS8204");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
