// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1852: 128x128 STN with four greys and an icon row.
 *
 * Never send 0x83 as a command: it burns the contrast offset. DMA mode stays off,
 * since the datasheet does not say which of its two codes enables it.
 */

#include "../core/driver.h"

#define SSD1852_COLUMN_LOW		0x00
#define SSD1852_COLUMN_HIGH		0x10
#define SSD1852_GAIN			0x20
#define SSD1852_POWER			0x28
#define  SSD1852_POWER_BOOSTER		BIT(2)
#define  SSD1852_POWER_REGULATOR	BIT(1)
#define  SSD1852_POWER_BUFFER		BIT(0)
#define  SSD1852_POWER_ALL		GENMASK(2, 0)
#define SSD1852_START_LINE		0x40
#define SSD1852_DISPLAY_OFFSET		0x44
#define SSD1852_MULTIPLEX		0x48
#define SSD1852_N_LINE			0x4c
#define SSD1852_BIAS			0x50
#define SSD1852_BOOSTER			0x64
#define SSD1852_CONTRAST		0x81
#define SSD1852_FRAME_RATE		0x82	/* its low nibble stages the offset for 0x83 */
#define SSD1852_PALETTE			0x88
#define SSD1852_4FRC_15PWM		0x93
#define SSD1852_SEGMENTS_NORMAL		0xa0
#define SSD1852_ICON_OFF		0xa2
#define SSD1852_ICON_ON			0xa3	/* also the only way to the icon page */
#define SSD1852_SHOW_RAM		0xa4
#define SSD1852_NOT_INVERTED		0xa6
#define SSD1852_SLEEP			0xa9
#define SSD1852_START_OSCILLATOR	0xab
#define SSD1852_DISPLAY_OFF		0xae
#define SSD1852_DISPLAY_ON		0xaf
#define SSD1852_PAGE			0xb0
#define SSD1852_COMMONS_NORMAL		0xc0
#define SSD1852_WAKE			0xe1
#define SSD1852_SOFT_RESET		0xe2
#define SSD1852_DATA_LENGTH		0xe8
#define SSD1852_TEMPERATURE		0xf1
#define  SSD1852_TEMPERATURE_BASE	0x08
#define SSD1852_RESISTOR		0xf8
#define  SSD1852_RESISTOR_EXTERNAL	0x70
#define  SSD1852_RESISTOR_INTERNAL	0xf0
#define SSD1852_FRAME_RATE_ENABLE	0xfb
#define  SSD1852_FRAME_RATE_ENABLED	0x08
#define SSD1852_COM_SCAN		0xfc

/* On, not resetting, and the maker's code */
#define SSD1852_STATUS_MASK		0x7c
#define SSD1852_STATUS_SHOWING		0x48

#define SSD1852_ICON_PAGE		16
#define SSD1852_MIN_MULTIPLEX		16U
#define SSD1852_GREYS			4
#define SSD1852_GAINS			8
#define SSD1852_CONTRAST_MAX		63
#define SSD1852_MIN_BOOSTER		3
#define SSD1852_MAX_BOOSTER		6

#define SSD1852_MIN_UV			8000000
#define SSD1852_MAX_UV			15000000
#define SSD1852_BOOSTER_MAX_UV		18000000
#define SSD1852_BOOSTER_MARGIN_UV	500000
#define SSD1852_BOOSTER_MIN_PERCENT	95

/* With the 680k resistor of the datasheet's timing table */
#define SSD1852_EXTERNAL_HZ		75

/* The datasheet gives no waits. These are inferred from code for its siblings. */
#define SSD1852_STAIR_MS		50
#define SSD1852_DISCHARGE_MS		100

struct ssd1852 {
	int stage_uv;	/* the least that each multiple of the booster gives */
	u8 gain, booster, bias, frame_rate, inversion_lines, temperature, com_scan;
	bool external_resistor;
	u8 last_booster;
};

/* VL6 = gain * 1.4 V * (1 - (63 - contrast) / 210), with gains of 3.45 to 10.8 */
static int ssd1852_vlcd_uv(unsigned int gain, unsigned int contrast)
{
	return (345 + 105 * gain) * 200 * (147 + contrast) / 3;
}

/* The greatest contrast that gives no more than @uv; -1 if there is none. */
static int ssd1852_contrast_for(unsigned int gain, int uv)
{
	int contrast = SSD1852_CONTRAST_MAX;

	while (contrast >= 0 && ssd1852_vlcd_uv(gain, contrast) > uv)
		contrast--;

	return contrast;
}

/* The gain that leaves the most room to adjust contrast either way from @uv */
static unsigned int ssd1852_gain_for(int uv)
{
	const unsigned int middle = SSD1852_CONTRAST_MAX / 2;
	unsigned int best = 0;

	for (unsigned int gain = 1; gain < SSD1852_GAINS; gain++)
		if (abs(ssd1852_vlcd_uv(gain, middle) - uv) <
		    abs(ssd1852_vlcd_uv(best, middle) - uv))
			best = gain;

	return best;
}

static void ssd1852_probe_voltage(struct glcd *glcd, struct glcd_props *props)
{
	struct ssd1852 *ssd = glcd->priv;
	int vci_uv, max_booster, max_uv, uv, least;

	vci_uv = glcd_get_range(props, "solomon,vci-microvolt", 1800000, 3300000, 3300000);
	ssd->stage_uv = vci_uv / 100 * SSD1852_BOOSTER_MIN_PERCENT;
	max_booster = min(SSD1852_BOOSTER_MAX_UV / vci_uv, SSD1852_MAX_BOOSTER);
	ssd->booster = glcd_get_range(props, "solomon,booster-ratio", SSD1852_MIN_BOOSTER,
				      max_booster, 0);
	max_uv = min((ssd->booster ?: max_booster) * ssd->stage_uv - SSD1852_BOOSTER_MARGIN_UV,
		     SSD1852_MAX_UV);

	/* The default keeps even the booster under 15 V, which one table asks. */
	uv = glcd_get_range(props, "solomon,vlcd-microvolt", SSD1852_MIN_UV, SSD1852_MAX_UV,
			    12000000);
	ssd->gain = ssd1852_gain_for(uv);
	least = ssd1852_contrast_for(ssd->gain, SSD1852_MIN_UV - 1) + 1;

	glcd->contrast.min = least;
	glcd->contrast.max = ssd1852_contrast_for(ssd->gain, max_uv);
	glcd->contrast.level = max(ssd1852_contrast_for(ssd->gain, uv), least);

	if (max(uv, ssd1852_vlcd_uv(ssd->gain, least)) > max_uv)
		glcd_refuse(props, "solomon,vlcd-microvolt is %d, must be at most %d with %s\n", uv,
			    max_uv, "this solomon,booster-ratio and solomon,vci-microvolt");
}

static unsigned int ssd1852_multiplex(const struct glcd *glcd)
{
	return max(glcd->glass->height, SSD1852_MIN_MULTIPLEX);
}

static unsigned int ssd1852_rows(const struct glcd *glcd)
{
	return ssd1852_multiplex(glcd) + glcd->glass->icon_row;
}

static void ssd1852_probe(struct glcd *glcd, struct glcd_props *props)
{
	static const int coefficients[] = { 500, 850, 1250, 1600, 1800, 2100, 2300, 2500 };
	static const int rates[] = { 90, 95, 100, 106, 76, 80, 83, 87 };
	unsigned int rows = ssd1852_rows(glcd);
	struct ssd1852 *ssd = glcd->priv;
	int lines;

	ssd1852_probe_voltage(glcd, props);
	ssd->bias = glcd_get_range(props, "solomon,bias-ratio", 5, 12, 12) - 5;
	ssd->com_scan = glcd_get_range(props, "solomon,com-scan-mode", 0, 3, 0);
	ssd->temperature = glcd_get_choice(props, "solomon,temperature-coefficient", coefficients,
					   ARRAY_SIZE(coefficients), 1250);

	ssd->external_resistor = glcd_has(props, "solomon,external-oscillator-resistor");
	if (ssd->external_resistor && glcd_has(props, "solomon,frame-rate-hz"))
		glcd_refuse(props, "solomon,frame-rate-hz is not allowed with %s\n",
			    "solomon,external-oscillator-resistor");
	ssd->frame_rate = glcd_get_choice(props, "solomon,frame-rate-hz", rates,
					  ARRAY_SIZE(rates), 90);
	glcd->refresh_hz = ssd->external_resistor ? SSD1852_EXTERNAL_HZ : rates[ssd->frame_rate];

	/* Otherwise some rows would never change polarity. */
	lines = glcd_get_range_or_zero(props, "solomon,inversion-lines", 3, 33);
	if (lines && rows % lines == 0)
		glcd_refuse(props, "solomon,inversion-lines is %d, must not divide the %u rows\n",
			    lines, rows);
	ssd->inversion_lines = lines;
}

/*
 * There is no no-op, and no byte is a valid second byte of every command. This one
 * is a harmless command, and inferred to be harmless in a register until rewritten.
 */
static void ssd1852_resync(struct glcd *glcd)
{
	glcd_command(glcd, SSD1852_COLUMN_HIGH);
}

static void ssd1852_reset(struct glcd *glcd)
{
	ssd1852_resync(glcd);
	glcd_command(glcd, SSD1852_DISPLAY_OFF, SSD1852_POWER, SSD1852_WAKE, SSD1852_SOFT_RESET);
	glcd_wait_ms(glcd, 1);
}

/* Unless the node fixes it, the booster is the lowest that can feed the regulator. */
static void ssd1852_set_contrast(struct glcd *glcd)
{
	struct ssd1852 *ssd = glcd->priv;
	int needed = ssd1852_vlcd_uv(ssd->gain, glcd->contrast.level) + SSD1852_BOOSTER_MARGIN_UV;
	int booster = ssd->booster ?:
		      max(DIV_ROUND_UP(needed, ssd->stage_uv), SSD1852_MIN_BOOSTER);

	/* The booster is the first to go up and the last to come down. */
	if (booster > ssd->last_booster)
		glcd_command(glcd, SSD1852_BOOSTER | (booster - SSD1852_MIN_BOOSTER));
	glcd_command(glcd, SSD1852_CONTRAST, glcd->contrast.level,
		     SSD1852_BOOSTER | (booster - SSD1852_MIN_BOOSTER));
	ssd->last_booster = booster;
}

static void ssd1852_set_timing(struct glcd *glcd)
{
	const struct ssd1852 *ssd = glcd->priv;
	unsigned int lines = ssd->inversion_lines;

	glcd_command(glcd, SSD1852_RESISTOR, ssd->external_resistor ? SSD1852_RESISTOR_EXTERNAL :
								      SSD1852_RESISTOR_INTERNAL);
	glcd_command(glcd, SSD1852_FRAME_RATE_ENABLE,
		     ssd->frame_rate ? SSD1852_FRAME_RATE_ENABLED : 0);
	if (ssd->frame_rate)
		glcd_command(glcd, SSD1852_FRAME_RATE, ssd->frame_rate << 4);

	/* The test card drives more rows than probe has checked, and these may divide them. */
	glcd_command(glcd, SSD1852_N_LINE, lines && ssd1852_rows(glcd) % lines ? lines - 2 : 0);
}

/* The reset palette has only two levels. Each grey has a pulse width for each of four frames. */
static void ssd1852_set_palette(struct glcd *glcd)
{
	glcd_command(glcd, SSD1852_4FRC_15PWM);
	for (unsigned int i = 0; i < 2 * SSD1852_GREYS; i++)
		glcd_command(glcd, SSD1852_PALETTE + i, i / 2 * 0xff / (SSD1852_GREYS - 1));
}

/* The software reset leaves most registers alone, so all are written. */
static void ssd1852_configure(struct glcd *glcd)
{
	const struct ssd1852 *ssd = glcd->priv;

	glcd_command(glcd, SSD1852_MULTIPLEX, ssd1852_multiplex(glcd));
	glcd_command(glcd, SSD1852_DISPLAY_OFFSET, glcd->glass->y);
	glcd_command(glcd, SSD1852_START_LINE, 0);
	glcd_command(glcd, SSD1852_COM_SCAN, ssd->com_scan << 6);
	glcd_command(glcd, glcd->glass->icon_row ? SSD1852_ICON_ON : SSD1852_ICON_OFF,
		     SSD1852_SEGMENTS_NORMAL, SSD1852_COMMONS_NORMAL, SSD1852_NOT_INVERTED,
		     SSD1852_SHOW_RAM);
	ssd1852_set_timing(glcd);
	glcd_command(glcd, SSD1852_START_OSCILLATOR);
	ssd1852_set_contrast(glcd);
	glcd_command(glcd, SSD1852_GAIN | ssd->gain, SSD1852_BIAS | ssd->bias);
	glcd_command(glcd, SSD1852_TEMPERATURE, SSD1852_TEMPERATURE_BASE | ssd->temperature);
	ssd1852_set_palette(glcd);
}

static void ssd1852_power_up(struct glcd *glcd)
{
	ssd1852_configure(glcd);
	glcd_command(glcd, SSD1852_POWER | SSD1852_POWER_BOOSTER);
	glcd_wait_ms(glcd, SSD1852_STAIR_MS);
	glcd_command(glcd, SSD1852_POWER | SSD1852_POWER_BOOSTER | SSD1852_POWER_REGULATOR);
	glcd_wait_ms(glcd, SSD1852_STAIR_MS);
	glcd_command(glcd, SSD1852_POWER | SSD1852_POWER_ALL);
	glcd_wait_ms(glcd, SSD1852_STAIR_MS);
}

static void ssd1852_display_on(struct glcd *glcd)
{
	glcd_command(glcd, SSD1852_DISPLAY_ON);
}

static void ssd1852_power_down(struct glcd *glcd)
{
	glcd_command(glcd, SSD1852_DISPLAY_OFF, SSD1852_SLEEP);
	glcd_wait_ms(glcd, SSD1852_DISCHARGE_MS);
}

static void ssd1852_refresh(struct glcd *glcd)
{
	ssd1852_resync(glcd);
	ssd1852_configure(glcd);
	glcd_command(glcd, SSD1852_POWER | SSD1852_POWER_ALL);
	ssd1852_display_on(glcd);
}

static void ssd1852_address(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->rows_held)
		glcd_command(glcd, address->first_row == SSD1852_ICON_PAGE ?
				   SSD1852_ICON_ON : SSD1852_PAGE | address->first_row);
	if (!address->columns_held)
		glcd_command(glcd, SSD1852_COLUMN_HIGH | address->first_column >> 4,
			     SSD1852_COLUMN_LOW | (address->first_column & 0xf));
}

static struct glcd_id ssd1852_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, SSD1852_STATUS_MASK, SSD1852_STATUS_SHOWING);
}

static const struct glcd_chip_ops ssd1852_ops = {
	.probe = ssd1852_probe,
	.reset = ssd1852_reset,
	.power_up = ssd1852_power_up,
	.display_on = ssd1852_display_on,
	.power_down = ssd1852_power_down,
	.refresh = ssd1852_refresh,
	.address = ssd1852_address,
	.set_contrast = ssd1852_set_contrast,
	.identify = ssd1852_identify,
	.read_ram = glcd_read_page,
};

static const struct glcd_chip ssd1852_chip = {
	.name = "ssd1852",
	.vendor = "solomon",
	.ops = &ssd1852_ops,
	.priv_size = sizeof(struct ssd1852),

	.supplies = { "vdd", "vci" },
	.reset_hold_us = 1000,
	.reset_wait_us = 10 * USEC_PER_MSEC,

	.width = 128,
	.height = 128,
	.icon_page = SSD1852_ICON_PAGE,
	.formats = { GLCD_GREY2_PLANAR },
	.format_count = 1,
	.set_bits_are_dark = true,
	.shifts_rows = true,

	.addressing = GLCD_PAGES,
	.address_size = { .bytes = 3, .turns = 1 },
	.same_row_size = { .bytes = 2, .turns = 1 },

	/* Data set-up plus hold is a little longer than the clock period in both tables. */
	.spi = {
		.dc_hz = NSEC_PER_SEC / 60,
		.framed_hz = NSEC_PER_SEC / 120,
		.cs_setup_ns = 60,
		.cs_hold_ns = 56,
		.framing = GLCD_FRAMING_LENGTH,
		.framing_byte = SSD1852_DATA_LENGTH,
	},
	.i8080 = { .write = { 100, 50, 50 }, .read = { 350, 250, 100 }, .cs_latches = true },
	.m6800 = { .write = { 200, 100, 100 }, .read = { 700, 500, 200 }, .cs_latches = true },
};

static const struct glcd_panel ssd1852_panel = { .chip = &ssd1852_chip };

static const struct of_device_id ssd1852_of_match[] = {
	{ .compatible = "solomon,ssd1852", .data = &ssd1852_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1852_of_match);

static const struct spi_device_id ssd1852_spi_ids[] = {
	{ .name = "ssd1852" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1852_spi_ids);

module_glcd_driver(ssd1852);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1852");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
