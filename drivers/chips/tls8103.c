// SPDX-License-Identifier: GPL-2.0-only
/*
 * Teralane TLS8103: 132x132 colour STN.
 *
 * Its commands look like MIPI DCS, but addresses are one byte, and the opcodes
 * that set gamma on look-alike chips program its trim memory. The order of the
 * colours within a pixel is inferred from its sibling, the ST7637.
 */

#include <linux/property.h>

#include "../core/driver.h"
#include "tls8103-commands.h"

#define TLS8103_ID			0x558000
#define TLS8103_ROWS			132
#define TLS8103_LUT_ENTRIES		16

/* Between reset, sleep in and sleep out, in any order */
#define TLS8103_SLEEP_WAIT_MS		120
#define TLS8103_WAKE_QUIET_MS		5

struct tls8103 {
	struct glcd_drive drive;	/* of the node's glass, with EV in the middle */
	struct glcd_drive_limits limits;
	bool fixed_drive;
	int booster, efficiency, frame_rate, inversion_lines, com_scan, first_com;
	u8 slopes[TLS8103_SLOPES / 2];
	u8 palettes[3][64];
};

static const int tls8103_rates[] = {
	50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110, 115, 120, 125,
};

/* The defaults are inferred from 128x128 glass on the ST7637. */
#define AT(field) offsetof(struct tls8103, field)
static const struct glcd_property tls8103_properties[] = {
	{ "teralane,palette-red",	 AT(palettes[0]),     GLCD_LEVELS(32, 127) },
	{ "teralane,palette-green",	 AT(palettes[1]),     GLCD_LEVELS(64, 127) },
	{ "teralane,palette-blue",	 AT(palettes[2]),     GLCD_LEVELS(32, 127) },
	{ "teralane,vlcd-microvolt",	 AT(drive.uv),	      GLCD_RANGE(3600000, 18000000, 0) },
	{ "teralane,bias-ratio",	 AT(drive.bias),      GLCD_RANGE(5, 12, 0),
	  .role = GLCD_ROLE_BIAS },
	{ "teralane,booster-ratio",	 AT(booster),	      GLCD_RANGE(4, 8, 8) },
	{ "teralane,booster-efficiency", AT(efficiency),      GLCD_RANGE(1, 4, 2) },
	{ "teralane,com-scan-mode",	 AT(com_scan),	      GLCD_RANGE(0, 2, 0) },
	{ "teralane,first-com",		 AT(first_com),	      GLCD_RANGE(0, 131, 0) },
	{ "teralane,frame-rate-hz",	 AT(frame_rate),      GLCD_CHOICE(tls8103_rates, 75) },
	{ "teralane,inversion-lines",	 AT(inversion_lines), GLCD_RANGE_OR_ZERO(2, 128) },
	{ "teralane,temperature-slopes" },
	{ }
};

/* The first rows of that table, in the order of their commands */
#define tls8103_palette_property(color)	(&tls8103_properties[color])

static void tls8103_write_array(struct glcd *glcd, u8 command, const u8 *parameters, size_t count)
{
	glcd_command(glcd, command);
	glcd_bus_write(glcd->bus, GLCD_DATA, parameters, count);
}

#define tls8103_write(glcd, command, ...)					\
	glcd_with_bytes(tls8103_write_array, glcd, command, __VA_ARGS__)

/* Returns by how much V0 rises at -40 C. */
static int tls8103_probe_slopes(struct tls8103 *tls, struct glcd_props *props)
{
	static const char name[] = "teralane,temperature-slopes";
	bool single = device_property_count_u32(props->dev, name) == 1;
	u32 slopes[TLS8103_SLOPES] = { };
	int rise = 0;

	glcd_get_cells(props, name, slopes, single ? 1 : TLS8103_SLOPES);

	for (unsigned int i = 0; i < TLS8103_SLOPES; i++) {
		u32 slope = slopes[single ? 0 : i];

		if (slope > TLS8103_SLOPE_MAX_UV || slope % TLS8103_SLOPE_STEP_UV) {
			glcd_refuse(props, "%s has %u, must be 0 to %d in steps of %d\n", name,
				    slope, TLS8103_SLOPE_MAX_UV, TLS8103_SLOPE_STEP_UV);
			return 0;
		}
		tls->slopes[i / 2] |= slope / TLS8103_SLOPE_STEP_UV << i % 2 * 4;
		if (i < TLS8103_SLOPES / 2)
			rise += slope * TLS8103_SLOPE_KELVIN;
	}

	return rise;
}

static int tls8103_rows(const struct glcd *glcd)
{
	return glcd->glass->y + glcd->glass->height;
}

static int tls8103_vop(int uv)
{
	return (uv - TLS8103_BASE_UV) / TLS8103_STEP_UV;
}

static void tls8103_probe_drive(struct glcd *glcd, struct glcd_props *props)
{
	struct tls8103 *tls = glcd->priv;
	struct glcd_drive *drive = &tls->drive;
	int rise = tls8103_probe_slopes(tls, props), max = TLS8103_MAX_UV - rise;
	int safe = glcd_safe_uv(TLS8103_MAX_UV) - rise, vop;

	if (drive->uv > max)
		glcd_refuse(props, "teralane,vlcd-microvolt is %d, must be at most %d with %s\n",
			    drive->uv, max, "these teralane,temperature-slopes");

	tls->limits = (struct glcd_drive_limits){ 5, 12, TLS8103_BASE_UV, safe, max };
	tls->fixed_drive = drive->uv;
	if (tls->fixed_drive)
		*drive = (struct glcd_drive){ tls8103_rows(glcd), drive->bias ?: 12, drive->uv };
	else
		*drive = glcd_drive_for(GLCD_STN_OFF_UV, tls8103_rows(glcd), drive->bias,
					&tls->limits);

	vop = tls8103_vop(drive->uv);
	drive->uv = TLS8103_BASE_UV + vop * TLS8103_STEP_UV;
	glcd->drive = *drive;
	glcd->contrast.level = TLS8103_EV_MIDDLE;
	glcd->contrast.max = min(TLS8103_EV_MIDDLE + tls8103_vop(max) - vop, TLS8103_EV_MAX);
	glcd->contrast.safe = min(TLS8103_EV_MIDDLE + tls8103_vop(safe) - vop, TLS8103_EV_MAX);
}

static void tls8103_check_palette(struct glcd_props *props, const struct glcd_property *property,
				  const u8 *levels)
{
	if (glcd_has(props, property->name) && !tls8103_palette_is_valid(levels, property->count))
		glcd_refuse(props, "%s must rise from 0 to %d, in steps of at most %d\n",
			    property->name, TLS8103_PALETTE_MAX, tls8103_max_step(property->count));
}

static void tls8103_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct tls8103 *tls = glcd->priv;

	tls8103_probe_drive(glcd, props);
	for (unsigned int i = 0; i < ARRAY_SIZE(tls->palettes); i++)
		tls8103_check_palette(props, tls8103_palette_property(i), tls->palettes[i]);

	if (tls->first_com + tls8103_rows(glcd) > TLS8103_ROWS)
		glcd_refuse(props, "teralane,first-com is %d, must be at most %d with this glass\n",
			    tls->first_com, TLS8103_ROWS - tls8103_rows(glcd));
	glcd->refresh_hz = tls8103_rates[tls->frame_rate];
}

static void tls8103_reset(struct glcd *glcd)
{
	/* The no-op ends a parameter list that an error has cut short. */
	glcd_command(glcd, TLS8103_NOP, TLS8103_SWRESET);
	glcd_wait_ms(glcd, TLS8103_SLEEP_WAIT_MS);
}

static void tls8103_set_contrast(struct glcd *glcd)
{
	const struct tls8103 *tls = glcd->priv;
	struct glcd_drive picture = tls->drive;
	int ev, vop, old_vop = tls8103_vop(glcd->drive.uv);
	bool scaled;

	/* What a sum below zero gives is not specified, so such steps all give the least. */
	ev = max_t(int, glcd->contrast.level, TLS8103_EV_MIDDLE - tls8103_vop(picture.uv));
	picture.uv += (ev - TLS8103_EV_MIDDLE) * TLS8103_STEP_UV;
	scaled = glcd_set_drive(glcd, picture, tls->fixed_drive, tls8103_rows(glcd), &tls->limits);
	if (scaled)
		ev = TLS8103_EV_MIDDLE;
	vop = tls8103_vop(glcd->drive.uv) + TLS8103_EV_MIDDLE - ev;
	glcd->drive.uv = TLS8103_BASE_UV + tls8103_vop(glcd->drive.uv) * TLS8103_STEP_UV;

	/* The low byte comes first, and with the old ninth bit could mean 24 V. */
	if (scaled && old_vop > U8_MAX && vop <= U8_MAX)
		tls8103_write(glcd, TLS8103_VOPSET, 0, 0);
	tls8103_write(glcd, TLS8103_VOPSET, vop & 0xff, vop >> 8);
	tls8103_write(glcd, TLS8103_WRCNTR, ev);
	tls8103_write(glcd, TLS8103_BIASSEL, 12 - glcd->drive.bias);
}

static void tls8103_set_drive(struct glcd *glcd)
{
	const struct tls8103 *tls = glcd->priv;

	tls8103_write_array(glcd, TLS8103_TEMPSEL, tls->slopes, sizeof(tls->slopes));
	tls8103_set_contrast(glcd);
	tls8103_write(glcd, TLS8103_BSTBMPXSEL, tls->booster - 1);
	tls8103_write(glcd, TLS8103_BSTEFFSEL, tls->efficiency - 1);
}

static void tls8103_set_scan(struct glcd *glcd)
{
	const struct tls8103 *tls = glcd->priv;
	u8 rate = tls->frame_rate, lines = tls->inversion_lines;

	/* The test card takes all rows, and so starts at COM0. */
	tls8103_write(glcd, TLS8103_DUTYSET, tls8103_rows(glcd) - 1);
	tls8103_write(glcd, TLS8103_FIRSTCOM,
		      min(tls->first_com, TLS8103_ROWS - tls8103_rows(glcd)));
	tls8103_write(glcd, TLS8103_OSCDIV, 0);
	tls8103_write(glcd, TLS8103_NLINVSET, lines ? lines - 1 : TLS8103_NO_LINE_INVERSION);
	tls8103_write(glcd, TLS8103_COMSCANDIR, tls->com_scan);
	tls8103_write(glcd, TLS8103_FRMSEL, rate, rate, rate, rate);

	if (glcd->te_wired)
		tls8103_write(glcd, TLS8103_TEON, TLS8103_TE_EVERY_FRAME);
	else
		glcd_command(glcd, TLS8103_TEOFF);
}

/* One channel of the table that widens pixels to RGB565. It is random after a reset. */
static void tls8103_write_ramp(struct glcd *glcd, unsigned int from_bits, unsigned int to_bits)
{
	for (unsigned int level = 0; level < TLS8103_LUT_ENTRIES; level++) {
		unsigned int repeated = (level << from_bits | level) << from_bits | level;

		glcd_data(glcd, level < BIT(from_bits) ? repeated >> (3 * from_bits - to_bits) : 0);
	}
}

static void tls8103_set_format(struct glcd *glcd)
{
	static const u8 modes[] = { [GLCD_RGB332] = 2, [GLCD_RGB444] = 3, [GLCD_RGB565] = 5 };
	bool rgb444 = glcd->format == GLCD_RGB444;

	tls8103_write(glcd, TLS8103_MADCTR, 0);
	tls8103_write(glcd, TLS8103_COLMOD, modes[glcd->format]);
	glcd_command(glcd, TLS8103_INVOFF);
	if (glcd->format == GLCD_RGB565)
		return;

	glcd_command(glcd, TLS8103_RGBSET);
	tls8103_write_ramp(glcd, rgb444 ? 4 : 3, 5);
	tls8103_write_ramp(glcd, rgb444 ? 4 : 3, 6);
	tls8103_write_ramp(glcd, rgb444 ? 4 : 2, 5);
}

static void tls8103_set_low_power(struct glcd *glcd)
{
	const struct glcd_low_power *low_power = &glcd->low_power;

	if (low_power->partial)
		tls8103_write(glcd, TLS8103_PTLAR, glcd->glass->y + low_power->first_row,
			      glcd->glass->y + low_power->last_row);
	glcd_command(glcd, low_power->partial ? TLS8103_PTLON : TLS8103_NORON,
		     low_power->idle ? TLS8103_IDMON : TLS8103_IDMOFF);
}

static void tls8103_set_palettes(struct glcd *glcd)
{
	const struct tls8103 *tls = glcd->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(tls->palettes); i++) {
		unsigned int count = tls8103_palette_property(i)->count;

		if (tls->palettes[i][count - 1])
			tls8103_write_array(glcd, TLS8103_CLUTR + i, tls->palettes[i], count);
	}
}

/*
 * One page of the datasheet has Vop reset to over 20 V, so set it before the
 * booster starts. Working code for the ST7637 sets it after, so do that too.
 */
static void tls8103_wake(struct glcd *glcd, unsigned int wait_ms)
{
	glcd_command(glcd, TLS8103_SLPOUT);
	glcd_wait_ms(glcd, wait_ms);
	tls8103_set_drive(glcd);
	tls8103_set_scan(glcd);
	tls8103_set_format(glcd);
	tls8103_set_palettes(glcd);
	tls8103_set_low_power(glcd);
}

static void tls8103_power_up(struct glcd *glcd)
{
	tls8103_set_drive(glcd);
	glcd_command(glcd, TLS8103_DISPOFF);
	tls8103_wake(glcd, TLS8103_SLEEP_WAIT_MS);
}

static void tls8103_display_on(struct glcd *glcd)
{
	glcd_command(glcd, TLS8103_DISPON);
}

static void tls8103_power_down(struct glcd *glcd)
{
	glcd_command(glcd, TLS8103_DISPOFF, TLS8103_SLPIN);
	glcd_wait_ms(glcd, TLS8103_SLEEP_WAIT_MS);
}

/* Sleep out does nothing to a chip that is awake. */
static void tls8103_refresh(struct glcd *glcd)
{
	tls8103_set_drive(glcd);
	tls8103_wake(glcd, TLS8103_WAKE_QUIET_MS);
}

static void tls8103_set_window(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->columns_held)
		tls8103_write(glcd, TLS8103_CASET, address->first_column, address->last_column);
	if (!address->rows_held)
		tls8103_write(glcd, TLS8103_RASET, address->first_row, address->last_row);
}

static void tls8103_address(struct glcd *glcd, const struct glcd_address *address)
{
	tls8103_set_window(glcd, address);
	glcd_command(glcd, TLS8103_RAMWR);
}

static struct glcd_id tls8103_identify(struct glcd *glcd)
{
	u8 reply[4];

	glcd_command(glcd, TLS8103_RDDID);
	glcd_bus_read(glcd->bus, GLCD_DATA, reply, sizeof(reply));

	return (struct glcd_id){ "ID", get_unaligned_be24(&reply[1]), 0xffffff, TLS8103_ID };
}

/* RAM reads as RGB565 in every mode, and the table leaves the top bits as written. */
static u16 tls8103_read_pixel(struct glcd *glcd, unsigned int red, unsigned int green,
			      unsigned int blue)
{
	u8 bytes[2];
	u16 pixel;

	glcd_bus_read(glcd->bus, GLCD_DATA, bytes, sizeof(bytes));
	pixel = get_unaligned_be16(bytes);

	return pixel >> (16 - red) << (green + blue) | (pixel & 0x7e0) >> (11 - green) << blue |
	       (pixel & 0x1f) >> (5 - blue);
}

static void tls8103_read_ram(struct glcd *glcd, const struct glcd_address *address, u8 *buf,
			     size_t len)
{
	tls8103_set_window(glcd, address);
	glcd_command(glcd, TLS8103_RAMRD);
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, 1);

	if (glcd->format == GLCD_RGB565) {
		glcd_bus_read(glcd->bus, GLCD_DATA, buf, len);
	} else if (glcd->format == GLCD_RGB444) {
		for (size_t i = 0; i < len; i += 3) {
			u32 left = tls8103_read_pixel(glcd, 4, 4, 4);

			put_unaligned_be24(left << 12 | tls8103_read_pixel(glcd, 4, 4, 4), &buf[i]);
		}
	} else {
		for (size_t i = 0; i < len; i++)
			buf[i] = tls8103_read_pixel(glcd, 3, 3, 2);
	}
}

static const struct glcd_chip_ops tls8103_ops = {
	.probe = tls8103_probe,
	.reset = tls8103_reset,
	.power_up = tls8103_power_up,
	.display_on = tls8103_display_on,
	.power_down = tls8103_power_down,
	.refresh = tls8103_refresh,
	.address = tls8103_address,
	.set_contrast = tls8103_set_contrast,
	.identify = tls8103_identify,
	.read_ram = tls8103_read_ram,
};

static const struct glcd_low_power_ops tls8103_low_power = {
	.set = tls8103_set_low_power,
	.has_idle_mode = true,
	.min_last_row = 1,
};

static const struct glcd_chip tls8103_chip = {
	.name = "tls8103",
	.vendor = "teralane",
	.ops = &tls8103_ops,
	.priv_size = sizeof(struct tls8103),
	.properties = tls8103_properties,

	.supplies = { "vddio", "vcc", "vdd", "vci" },
	.reset_hold_us = 1000,
	.reset_wait_us = TLS8103_SLEEP_WAIT_MS * USEC_PER_MSEC,
	.settle_ms = TLS8103_SLEEP_WAIT_MS,

	.width = 132,
	.height = TLS8103_ROWS,
	.min_height = 5,
	.formats = { GLCD_RGB565, GLCD_RGB444, GLCD_RGB332 },
	.format_count = 3,
	.has_te = true,

	.addressing = GLCD_WINDOWS,
	.address_size = { .bytes = 7, .turns = 3 },
	.same_row_size = { .bytes = 4, .turns = 2 },

	.spi = {
		.dc_hz = NSEC_PER_SEC / 70,
		.framed_hz = NSEC_PER_SEC / 70,
		.cs_setup_ns = 60,
		.cs_hold_ns = 60,
		.framing = GLCD_FRAMING_9BIT,
		.framing_byte = TLS8103_NOP,
	},
	/* The access time is not given. A read strobe of a whole cycle is a guess. */
	.i8080 = { .write = { 140, 40, 40 }, .read = { 160, 160, 60 }, .setup_ns = 10,
		   .data_setup_ns = 15, .data_hold_ns = 15 },
	.m6800 = { .write = { 140, 40, 40 }, .read = { 160, 160, 60 }, .setup_ns = 10,
		   .data_setup_ns = 15, .data_hold_ns = 15 },

	.low_power = &tls8103_low_power,
};

static const struct glcd_panel tls8103_panel = { .chip = &tls8103_chip };

static const struct of_device_id tls8103_of_match[] = {
	{ .compatible = "teralane,tls8103", .data = &tls8103_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, tls8103_of_match);

static const struct spi_device_id tls8103_spi_ids[] = {
	{ .name = "tls8103" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tls8103_spi_ids);

module_glcd_driver(tls8103);

MODULE_DESCRIPTION("DRM driver for the Teralane TLS8103");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
