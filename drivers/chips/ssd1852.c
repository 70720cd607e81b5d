// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon SSD1852: 128x128 STN with four greys and an icon row.
 *
 * Never send 0x83 as a command: it burns the contrast offset. DMA mode stays off,
 * since the datasheet does not say which of its two codes enables it.
 */

#include <linux/device.h>

#include "paged.h"
#include "ssd1852-commands.h"

/* On, not resetting, and the maker's code */
#define SSD1852_STATUS_MASK		0x7c
#define SSD1852_STATUS_SHOWING		0x48

#define SSD1852_ICON_PAGE		16
#define SSD1852_GAINS			8
#define SSD1852_CONTRAST_MAX		63
#define SSD1852_MAX_BOOSTER		6

/* With fewer rows even the least voltage is too much for common glass. */
#define SSD1852_MIN_DEFAULT_MULTIPLEX	31U

/* With the 680k resistor of the datasheet's timing table */
#define SSD1852_EXTERNAL_HZ		75

/* The datasheet gives no waits. These are inferred from code for its siblings. */
#define SSD1852_STAIR_MS		50
#define SSD1852_DISCHARGE_MS		100

struct ssd1852 {
	struct glcd_drive drive;	/* of the node's glass */
	struct glcd_drive_limits limits;
	bool fixed_drive, external_vl6, external_resistor;
	int external_vcc_uv, vci_uv, booster, frame_rate, inversion_lines, temperature, com_scan;
	int pwm, frc_frames;
	u8 palette[SSD1852_GREYS * SSD1852_FRAMES];
	u8 gain, last_gain, last_booster;
};

static const int ssd1852_pwm_levels[] = { 9, 12, 15 };

#define AT(field) offsetof(struct ssd1852, field)
static const struct glcd_property ssd1852_properties[] = {
	{ "solomon,vlcd-microvolt",	AT(drive.uv),	     GLCD_RANGE(3381000, 15000000, 0) },
	{ "solomon,bias-ratio",		AT(drive.bias),	     GLCD_RANGE(5, 12, 0),
	  .role = GLCD_ROLE_BIAS },
	{ "solomon,vci-microvolt",	AT(vci_uv),   GLCD_RANGE(1800000, 3300000, 3300000) },
	{ "solomon,booster-ratio" },
	{ "solomon,external-vcc-microvolt", AT(external_vcc_uv), GLCD_RANGE(8600000, 15000000, 0) },
	{ "solomon,external-vl6",	AT(external_vl6),    GLCD_FLAG },
	{ "solomon,temperature-coefficient", AT(temperature), GLCD_CHOICE(ssd1852_slopes, 1250) },
	{ "solomon,external-oscillator-resistor", AT(external_resistor), GLCD_FLAG },
	{ "solomon,frame-rate-hz",	AT(frame_rate),	     GLCD_CHOICE(ssd1852_rates, 90) },
	{ "solomon,inversion-lines",	AT(inversion_lines), GLCD_RANGE_OR_ZERO(3, 33) },
	{ "solomon,com-scan-mode",	AT(com_scan),	     GLCD_RANGE(0, 3, 0) },
	{ "solomon,pwm-levels",		AT(pwm),	     GLCD_CHOICE(ssd1852_pwm_levels, 15) },
	{ "solomon,frc-frames",		AT(frc_frames),	     GLCD_RANGE(3, 4, 4) },
	{ "solomon,palette" },
	{ }
};

/* Pairs of properties that contradict each other */
static const char *const ssd1852_clashes[][2] = {
	{ "solomon,frame-rate-hz",  "solomon,external-oscillator-resistor" },
	{ "solomon,booster-ratio",  "solomon,external-vcc-microvolt" },
	{ "solomon,booster-ratio",  "solomon,external-vl6" },
	{ "solomon,vlcd-microvolt", "solomon,external-vl6" },
};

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

/* The regulator is specified from 8 V, so only a wish for less is rounded to less. */
static int ssd1852_step_for(unsigned int gain, int uv)
{
	int least = uv < SSD1852_MIN_UV ? 0 : ssd1852_contrast_for(gain, SSD1852_MIN_UV - 1) + 1;

	return max(ssd1852_contrast_for(gain, uv), least);
}

static bool ssd1852_has_booster(const struct ssd1852 *ssd)
{
	return !ssd->external_vcc_uv && !ssd->external_vl6;
}

/* One table lets VCC, the booster's output, reach 18 V. Another has 15 V as its maximum. */
static void ssd1852_probe_limits(struct glcd *glcd, struct glcd_props *props)
{
	const int safe = glcd_safe_uv(SSD1852_MAX_UV);
	struct ssd1852 *ssd = glcd->priv;
	int most = min(SSD1852_BOOSTER_MAX_UV / ssd->vci_uv, SSD1852_MAX_BOOSTER);
	int max_uv, safe_uv;

	ssd->booster = glcd_get_range(props, "solomon,booster-ratio", SSD1852_MIN_BOOSTER, most, 0);
	max_uv = ssd->external_vcc_uv ? ssd->external_vcc_uv - SSD1852_BOOSTER_MARGIN_UV :
					ssd1852_boosted_uv(ssd->vci_uv, ssd->booster ?: most);
	max_uv = min(max_uv, SSD1852_MAX_UV);
	safe_uv = min(max_uv, safe);
	if (ssd1852_has_booster(ssd) && !ssd->booster)
		safe_uv = min(safe_uv, ssd1852_boosted_uv(ssd->vci_uv, safe / ssd->vci_uv));

	ssd->limits = (struct glcd_drive_limits){ 5, 12, SSD1852_MIN_UV, safe_uv, max_uv };
}

static unsigned int ssd1852_multiplex(const struct glcd *glcd)
{
	const struct ssd1852 *ssd = glcd->priv;

	/* A sketch finds the voltage for a node to give. */
	return max(glcd->glass->height, ssd->fixed_drive || glcd->sketching ?
		   SSD1852_MIN_MULTIPLEX : SSD1852_MIN_DEFAULT_MULTIPLEX);
}

static unsigned int ssd1852_rows(const struct glcd *glcd)
{
	return ssd1852_multiplex(glcd) + glcd->glass->icon_row;
}

static void ssd1852_probe_drive(struct glcd *glcd, struct glcd_props *props)
{
	struct ssd1852 *ssd = glcd->priv;
	const struct glcd_drive_limits *limits = &ssd->limits;
	struct glcd_drive *drive = &ssd->drive;

	ssd->fixed_drive = drive->uv || ssd->external_vl6;
	if (ssd->fixed_drive)
		*drive = (struct glcd_drive){ ssd1852_rows(glcd), drive->bias ?: 12, drive->uv };
	else
		*drive = glcd_drive_for(GLCD_STN_OFF_UV, ssd1852_rows(glcd), drive->bias, limits);
	glcd->drive = *drive;
	if (ssd->external_vl6)
		return;

	ssd->gain = ssd1852_gain_for(drive->uv);
	glcd->contrast.level = ssd1852_step_for(ssd->gain, drive->uv);
	glcd->contrast.max = ssd1852_contrast_for(ssd->gain, limits->max_uv);
	glcd->contrast.safe = ssd1852_contrast_for(ssd->gain, limits->safe_uv);

	if (max(drive->uv, ssd1852_vlcd_uv(ssd->gain, glcd->contrast.level)) > limits->max_uv)
		glcd_refuse(props, "solomon,vlcd-microvolt is %d, must be at most %d with %s\n",
			    drive->uv, limits->max_uv, ssd->external_vcc_uv ?
			    "this solomon,external-vcc-microvolt" :
			    "this solomon,booster-ratio and solomon,vci-microvolt");
}

static void ssd1852_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct ssd1852 *ssd = glcd->priv;
	int rows = max(glcd->glass->height, SSD1852_MIN_MULTIPLEX) + glcd->glass->icon_row;
	int levels = ssd1852_pwm_levels[ssd->pwm], lines = ssd->inversion_lines, vcc_uv;

	for (unsigned int i = 0; i < ARRAY_SIZE(ssd1852_clashes); i++) {
		const char *const *pair = ssd1852_clashes[i];

		if (glcd_has(props, pair[0]) && glcd_has(props, pair[1]))
			glcd_refuse(props, "%s is not allowed with %s\n", pair[0], pair[1]);
	}

	ssd1852_probe_limits(glcd, props);
	ssd1852_probe_drive(glcd, props);
	glcd->refresh_hz = ssd->external_resistor ? SSD1852_EXTERNAL_HZ :
						    ssd1852_rates[ssd->frame_rate];

	/* The reset palette has only two levels. */
	for (unsigned int i = 0; i < ARRAY_SIZE(ssd->palette); i++)
		ssd->palette[i] = i / SSD1852_FRAMES * levels / (SSD1852_GREYS - 1);
	glcd_get_levels(props, "solomon,palette", ssd->palette, ARRAY_SIZE(ssd->palette), levels);

	/* Otherwise some rows would never change polarity. */
	if (lines && rows % lines == 0)
		glcd_refuse(props, "solomon,inversion-lines is %d, must not divide the %d rows\n",
			    lines, rows);

	vcc_uv = ssd->external_vcc_uv ?: ssd->booster * ssd->vci_uv;
	if (!props->error && vcc_uv > glcd_safe_uv(SSD1852_MAX_UV))
		dev_warn(glcd->dev, "VCC of %d uV is within 5%% of an absolute maximum, or past it\n",
			 vcc_uv);
}

/*
 * There is no no-op, and no byte is a valid second byte of every command. This one
 * is a harmless command, and inferred to be harmless in a register until rewritten.
 */
static void ssd1852_resync(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_COLUMN_HIGH);
}

static void ssd1852_reset(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, SSD1852_POWER, SSD1852_WAKE, SSD1852_SOFT_RESET);
	glcd_wait_ms(glcd, 1);
}

/* Unless the node fixes it, the booster is the lowest that can feed the regulator. */
static void ssd1852_set_voltage(struct glcd *glcd, u8 gain, u8 contrast)
{
	struct ssd1852 *ssd = glcd->priv;
	int booster = ssd->booster ?: SSD1852_MIN_BOOSTER;

	glcd->drive.uv = ssd1852_vlcd_uv(gain, contrast);
	while (ssd1852_has_booster(ssd) &&
	       ssd1852_boosted_uv(ssd->vci_uv, booster) < glcd->drive.uv)
		booster++;

	/* The booster is the first to go up and the last to come down, and the gain the reverse. */
	if (booster > ssd->last_booster)
		glcd_command(glcd, SSD1852_BOOSTER | (booster - SSD1852_MIN_BOOSTER));
	if (gain < ssd->last_gain)
		glcd_command(glcd, SSD1852_GAIN | gain);
	glcd_command(glcd, PAGED_CONTRAST, contrast, SSD1852_GAIN | gain,
		     SSD1852_BOOSTER | (booster - SSD1852_MIN_BOOSTER));
	ssd->last_booster = booster;
	ssd->last_gain = gain;
}

static void ssd1852_set_contrast(struct glcd *glcd)
{
	const struct ssd1852 *ssd = glcd->priv;
	int gain = ssd->gain, contrast = glcd->contrast.level;
	struct glcd_drive picture = ssd->drive;

	if (!ssd->external_vl6) {
		picture.uv = ssd1852_vlcd_uv(gain, contrast);
		if (glcd_set_drive(glcd, picture, ssd->fixed_drive, ssd1852_rows(glcd),
				   &ssd->limits)) {
			gain = ssd1852_gain_for(glcd->drive.uv);
			contrast = ssd1852_step_for(gain, glcd->drive.uv);
		}
		ssd1852_set_voltage(glcd, gain, contrast);
	}
	glcd_command(glcd, SSD1852_BIAS | (glcd->drive.bias - 5));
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

	/* More rows may be driven than probe has checked, and these may divide them. */
	glcd_command(glcd, SSD1852_N_LINE, lines && ssd1852_rows(glcd) % lines ? lines - 2 : 0);
}

/* Each grey has a pulse width for each of four frames. */
static void ssd1852_set_palette(struct glcd *glcd)
{
	const struct ssd1852 *ssd = glcd->priv;

	glcd_command(glcd, SSD1852_GREY_MODE | (ssd->frc_frames == 3 ? SSD1852_GREY_3FRC : 0) |
		     (ssd->pwm + 1));
	for (unsigned int i = 0; i < ARRAY_SIZE(ssd->palette); i += 2)
		glcd_command(glcd, SSD1852_PALETTE + i / 2,
			     ssd->palette[i + 1] << 4 | ssd->palette[i]);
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
		     PAGED_SEGMENTS_NORMAL, PAGED_COMMONS_NORMAL, PAGED_NOT_INVERTED,
		     PAGED_SHOW_RAM);
	ssd1852_set_timing(glcd);
	glcd_command(glcd, SSD1852_START_OSCILLATOR);
	ssd1852_set_contrast(glcd);
	glcd_command(glcd, SSD1852_TEMPERATURE, SSD1852_TEMPERATURE_BASE | ssd->temperature);
	ssd1852_set_palette(glcd);
}

/* Those of booster, regulator and buffer that no external supply replaces */
static u8 ssd1852_circuits(const struct ssd1852 *ssd)
{
	return (ssd1852_has_booster(ssd) ? SSD1852_POWER_BOOSTER : 0) |
	       (ssd->external_vl6 ? 0 : SSD1852_POWER_REGULATOR) | SSD1852_POWER_BUFFER;
}

static void ssd1852_power_up(struct glcd *glcd)
{
	u8 circuits = ssd1852_circuits(glcd->priv);

	ssd1852_configure(glcd);
	for (u8 next = SSD1852_POWER_BOOSTER; next; next >>= 1) {
		if (circuits & next) {
			glcd_command(glcd, SSD1852_POWER | (circuits & ~(next - 1)));
			glcd_wait_ms(glcd, SSD1852_STAIR_MS);
		}
	}
}

static void ssd1852_power_down(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, SSD1852_SLEEP);
	glcd_wait_ms(glcd, SSD1852_DISCHARGE_MS);
}

/* The circuits start at once, as in the datasheet's example; steps would blink. */
static void ssd1852_refresh(struct glcd *glcd)
{
	ssd1852_configure(glcd);
	glcd_command(glcd, SSD1852_POWER | ssd1852_circuits(glcd->priv));
}

static void ssd1852_address(struct glcd *glcd, const struct glcd_address *address)
{
	struct glcd_address rest = *address;

	if (address->first_row == SSD1852_ICON_PAGE && !address->rows_held) {
		glcd_command(glcd, SSD1852_ICON_ON);
		rest.rows_held = true;
	}
	paged_address(glcd, &rest);
}

static struct glcd_id ssd1852_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, SSD1852_STATUS_MASK, SSD1852_STATUS_SHOWING);
}

static const struct glcd_chip_ops ssd1852_ops = {
	.probe = ssd1852_probe,
	.resync = ssd1852_resync,
	.reset = ssd1852_reset,
	.power_up = ssd1852_power_up,
	.display_on = paged_display_on,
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
	.properties = ssd1852_properties,

	.supplies = { "vdd", "vci", "vcc", "vl6" },
	.reset_hold_us = 1000,
	.reset_wait_us = 10 * USEC_PER_MSEC,
	.settle_ms = 3 * SSD1852_STAIR_MS,

	.width = 128,
	.height = 128,
	.icon_page = SSD1852_ICON_PAGE,
	.formats = { GLCD_GREY2_PLANAR },
	.set_bits_are_dark = true,
	.shifts_rows = true,

	PAGED_ADDRESSING,

	/* Data set-up plus hold is a little longer than the clock period in both tables. */
	.spi = {
		.dc_hz = NSEC_PER_SEC / 60,
		.framed_hz = NSEC_PER_SEC / 120,
		.cs_setup_ns = 60,
		.cs_hold_ns = 56,
		.framing = GLCD_FRAMING_LENGTH,
		.framing_byte = SSD1852_DATA_LENGTH,
	},
	.i8080 = { .write = { 100, 50, 50 }, .read = { 350, 250, 100 },
		   .data_setup_ns = 30, .data_hold_ns = 5 },
	.m6800 = { .write = { 200, 100, 100 }, .read = { 700, 500, 200 },
		   .data_setup_ns = 40, .data_hold_ns = 10 },
	.quirks.cs_latches = true,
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
