// SPDX-License-Identifier: GPL-2.0-only
/*
 * Epson S1D19600: 320x320 TFT with 16 greys.
 *
 * Every command takes one parameter or four, filled up with a dummy byte. That the
 * top row of a byte is in its low bits is inferred from its sibling, the ST7511.
 */

#include <linux/seq_file.h>
#include <linux/string.h>

#include "../core/driver.h"
#include "s1d19600-commands.h"

#define S1D_MAX_GAMMA			63
#define S1D_CRC_POLYNOMIAL		0x1021

/* Line timing, in clocks of 1 us. The margins are those of the reset values. */
#define S1D_MIN_CLOCK_KHZ		900
#define S1D_SOURCE_ON			10
#define S1D_SOURCE_OFF_MARGIN		11
#define S1D_GATE_MARGIN			2
#define S1D_MAX_LINE_CLOCKS		150U

/* PWRCTL is left at its shortest wait, five frames. The others are inferred. */
#define S1D_WAKE_FRAMES			6
#define S1D_RESET_WAIT_MS		5
#define S1D_DISCHARGE_MS		200

enum s1d_regulator { S1D_VDDHS, S1D_VCOMH, S1D_VCA, S1D_VDDRH, S1D_VOFREG, S1D_VONREG, S1D_VOLTS };

struct s1d19600 {
	int uv[S1D_VOLTS], vcom_offset_uv, external_vout_uv, vldo2, gate_ratio;
	int frame_hz, source_amplifier, gate_scan, ac_drive;
	bool vcoml_grounded, normally_black, gate_reverse, gate_from_last;
	u8 volume[S1D_VOLTS], power;
	u8 gamma_positive[S1D_MAX_GREYS], gamma_negative[S1D_MAX_GREYS];
};

static const int s1d_steps_uv[S1D_VOLTS] = { 100000, 20000, 50000, 100000, 100000, 100000 };
static const int s1d_vldo2_uv[] = { 2500000, 3000000 };

/* The regulators come first, in their order. Their defaults are the reset values. */
#define AT(field) offsetof(struct s1d19600, field)
static const struct glcd_property s1d_properties[] = {
	{ "epson,vddhs-microvolt",  AT(uv[S1D_VDDHS]),	GLCD_RANGE(4100000, 5600000, 5600000) },
	{ "epson,vcomh-microvolt",  AT(uv[S1D_VCOMH]),	GLCD_RANGE(2460000, 5500000, 4000000) },
	{ "epson,vca-microvolt",    AT(uv[S1D_VCA]),	GLCD_RANGE(1500000, 3000000, 2500000) },
	{ "epson,vddrh-microvolt",  AT(uv[S1D_VDDRH]),	GLCD_RANGE(3000000, 5500000, 5000000) },
	{ "epson,vofreg-microvolt", AT(uv[S1D_VOFREG]),	GLCD_RANGE(2400000, 5500000, 4500000) },
	{ "epson,vonreg-microvolt", AT(uv[S1D_VONREG]),	GLCD_RANGE(1500000, 5000000, 2000000) },
	{ "epson,vcom-offset-microvolt",   AT(vcom_offset_uv),	 GLCD_RANGE(-2540000, 2540000, 0) },
	{ "epson,external-vout-microvolt", AT(external_vout_uv), GLCD_RANGE(4500000, 6200000, 0) },
	{ "epson,vldo2-microvolt",    AT(vldo2),	    GLCD_CHOICE(s1d_vldo2_uv, 3000000) },
	{ "epson,gate-booster-ratio", AT(gate_ratio),	    GLCD_RANGE(1, 3, 2) },
	{ "epson,vcoml-grounded",     AT(vcoml_grounded),   GLCD_FLAG },
	{ "epson,source-amplifier",   AT(source_amplifier), GLCD_RANGE(1, 3, 3) },
	{ "epson,normally-black",     AT(normally_black),   GLCD_FLAG },
	{ "epson,ac-drive",	      AT(ac_drive),	    GLCD_WORD(s1d_drives) },
	{ "epson,gate-scan",	      AT(gate_scan),	    GLCD_WORD(s1d_scans) },
	{ "epson,gate-reverse",	      AT(gate_reverse),	    GLCD_FLAG },
	{ "epson,gate-from-last",     AT(gate_from_last),   GLCD_FLAG },
	{ "epson,frame-rate-hz" },
	{ "epson,gamma-positive" },
	{ "epson,gamma-negative" },
	{ }
};

static void s1d_check(struct glcd_props *props, const char *what, int uv, int min, int max)
{
	if (uv < min || uv > max)
		glcd_refuse(props, "%s is %d uV, must be %d to %d\n", what, uv, min, max);
}

/* The limits of the DC table, on the voltages without load. */
static void s1d_check_voltages(struct glcd_props *props, const int *uv, int vout, int voutm,
			       int gate_ratio)
{
	int vcoml = voutm ? uv[S1D_VCOMH] - 2 * uv[S1D_VCA] : 0;
	int vee = voutm - gate_ratio * uv[S1D_VOFREG];
	int vddhg = 2 * uv[S1D_VONREG] - vee;

	s1d_check(props, "epson,vcomh-microvolt plus epson,vcom-offset-microvolt", uv[S1D_VCOMH],
		  s1d_properties[S1D_VCOMH].min, s1d_properties[S1D_VCOMH].max);
	for (unsigned int i = 0; i < S1D_VOLTS; i++)
		if (i != S1D_VCA && uv[i] > vout - 300000)
			glcd_refuse(props, "%s is %d, must be 0.3 V below VOUT, at most %d\n",
				    s1d_properties[i].name, uv[i], vout - 300000);

	s1d_check(props, "epson,vddrh-microvolt, which stays below epson,vddhs-microvolt,",
		  uv[S1D_VDDRH], s1d_properties[S1D_VDDRH].min, uv[S1D_VDDHS] - 100000);
	if (voutm) {
		s1d_check(props, "VCOML, from epson,vcomh-microvolt and epson,vca-microvolt,",
			  vcoml, max(voutm + 300000, vout - 8100000), 0);
		s1d_check(props, "epson,vcomh-microvolt plus epson,vldo2-microvolt",
			  uv[S1D_VCOMH] - voutm, 0, 8100000);
	}
	s1d_check(props, "VEE, from epson,vofreg-microvolt and epson,gate-booster-ratio,", vee,
		  -15000000, -5000000);
	s1d_check(props, "VDDHG, from epson,vonreg-microvolt and epson,vofreg-microvolt,", vddhg,
		  8000000, min(19000000, vee + 32000000));
}

/* The same limits, as far as the offset moves VCOMH and VCOML towards them */
static void s1d_probe_vcom(struct glcd_vcom *vcom, const int *uv, int vout, int voutm)
{
	int low = s1d_properties[S1D_VCOMH].min;
	int high = min(s1d_properties[S1D_VCOMH].max, vout - 300000);

	if (voutm) {
		low = max(low, max(voutm + 300000, vout - 8100000) + 2 * uv[S1D_VCA]);
		high = min3(high, 2 * uv[S1D_VCA], voutm + 8100000);
	}
	vcom->step_uv = s1d_steps_uv[S1D_VCOMH];
	vcom->min_uv = max(low - uv[S1D_VCOMH], -S8_MAX * vcom->step_uv);
	vcom->max_uv = min(high - uv[S1D_VCOMH], S8_MAX * vcom->step_uv);
}

static void s1d_probe_voltages(struct glcd *glcd, struct glcd_props *props)
{
	struct s1d19600 *s1d = glcd->priv;
	int vout = s1d->external_vout_uv ?: S1D_VOUT_UV;
	int voutm = s1d->vcoml_grounded ? 0 : -s1d_vldo2_uv[s1d->vldo2];
	struct glcd_vcom *vcom = &glcd->vcom;
	int uv[S1D_VOLTS];

	/* Code 0 gives the least voltage, but for VONREG, where that is code 1. */
	for (unsigned int i = 0; i < S1D_VOLTS; i++) {
		int steps = (s1d->uv[i] - s1d_properties[i].min) / s1d_steps_uv[i];

		s1d->volume[i] = steps + (i == S1D_VONREG);
		uv[i] = s1d_properties[i].min + steps * s1d_steps_uv[i];
	}

	s1d_probe_vcom(vcom, uv, vout, voutm);
	vcom->stored = !glcd_has(props, "epson,vcom-offset-microvolt");
	vcom->offset_uv = rounddown(s1d->vcom_offset_uv, vcom->step_uv);
	uv[S1D_VCOMH] += vcom->offset_uv;
	s1d_check_voltages(props, uv, vout, voutm, s1d->gate_ratio);

	s1d->power = (s1d->gate_ratio - 1) << S1D_POWER_GATE_RATIO_SHIFT |
		     S1D_POWER_OTHER_BOOSTERS | (voutm ? S1D_POWER_VCOML : 0) |
		     (s1d->external_vout_uv ? 0 : S1D_POWER_FIRST_BOOSTER);
}

/* 0 for 1 bit per pixel, 1 for 2 and 2 for 4 */
static unsigned int s1d_depth_code(const struct glcd *glcd)
{
	return glcd->format == GLCD_MONO ? 0 : glcd->format == GLCD_GREY2 ? 1 : 2;
}

static void s1d_read_gamma(struct glcd_props *props, const char *name, u8 *gamma,
			   unsigned int greys)
{
	glcd_get_levels(props, name, gamma, greys, S1D_MAX_GAMMA);
	for (unsigned int i = 1; i < greys; i++)
		if (gamma[i] <= gamma[i - 1])
			glcd_refuse(props, "%s must rise\n", name);
}

static void s1d_probe_gamma(struct glcd *glcd, struct glcd_props *props)
{
	static const u8 reset_values[][S1D_MAX_GREYS] = {
		{ 0, 63 },
		{ 0, 21, 42, 63 },
		{ 0, 4, 8, 12, 16, 20, 24, 28, 35, 39, 43, 47, 51, 55, 59, 63 },
	};
	unsigned int code = s1d_depth_code(glcd), greys = BIT(BIT(code));
	struct s1d19600 *s1d = glcd->priv;

	memcpy(s1d->gamma_positive, reset_values[code], S1D_MAX_GREYS);
	s1d_read_gamma(props, "epson,gamma-positive", s1d->gamma_positive, greys);
	memcpy(s1d->gamma_negative, s1d->gamma_positive, S1D_MAX_GREYS);
	s1d_read_gamma(props, "epson,gamma-negative", s1d->gamma_negative, greys);
}

static void s1d_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct s1d19600 *s1d = glcd->priv;

	s1d_probe_voltages(glcd, props);
	s1d_probe_gamma(glcd, props);
	s1d->frame_hz = glcd_get_range(props, "epson,frame-rate-hz", S1D_MIN_HZ,
				       s1d_max_hz(glcd->glass->height), 60);
	glcd->refresh_hz = s1d->frame_hz;
}

static void s1d_run(struct glcd *glcd, u8 command)
{
	glcd_command(glcd, command);
	glcd_data(glcd, S1D_DUMMY);
}

static void s1d_write_array(struct glcd *glcd, u8 command, const u8 *values, size_t count)
{
	u8 parameters[] = { S1D_DUMMY, S1D_DUMMY, S1D_DUMMY, S1D_DUMMY };

	memcpy(parameters, values, count);
	glcd_command(glcd, command);
	glcd_bus_write(glcd->bus, GLCD_DATA, parameters, sizeof(parameters));
}

#define s1d_write(glcd, command, ...) glcd_with_bytes(s1d_write_array, glcd, command, __VA_ARGS__)

static void s1d_write_range(struct glcd *glcd, u8 command, u16 first, u16 second)
{
	s1d_write(glcd, command, first >> 8, first & 0xff, second >> 8, second & 0xff);
}

static void s1d_read(struct glcd *glcd, u8 command, u8 *buf, size_t len)
{
	s1d_run(glcd, command);
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, len);
}

static bool s1d_fits_twice(enum glcd_format format, unsigned int height)
{
	return format != GLCD_GREY4 || height <= 160;
}

/* The longest line that reaches the frame rate; the front porch takes up the rest. */
static unsigned int s1d_line_clocks(const struct glcd *glcd)
{
	unsigned int frame_clocks = S1D_CLOCK_HZ / glcd->refresh_hz;

	/* To flip blindly at that rate, even the slowest scan must end within a frame. */
	if (!glcd->te_wired && s1d_fits_twice(glcd->format, glcd->glass->height))
		frame_clocks = frame_clocks * 7 / 8;

	return clamp(frame_clocks / s1d_least_lines(glcd->glass->height), S1D_MIN_LINE_CLOCKS,
		     S1D_MAX_LINE_CLOCKS);
}

/* STFRAME acts in the front porch, so at worst the back porch has just begun. */
static unsigned int s1d_scan_us(const struct glcd *glcd, unsigned int rows)
{
	const struct s1d19600 *s1d = glcd->priv;

	if (rows > glcd->glass->height || s1d->ac_drive == S1D_AC_INTERLACE)
		rows = glcd->glass->height;

	return DIV_ROUND_UP((S1D_BACK_PORCH + rows) * s1d_line_clocks(glcd) * 1000,
			    S1D_MIN_CLOCK_KHZ);
}

static void s1d_set_timing(struct glcd *glcd)
{
	const struct s1d19600 *s1d = glcd->priv;
	unsigned int frame_clocks = S1D_CLOCK_HZ / glcd->refresh_hz;
	unsigned int clocks = s1d_line_clocks(glcd);
	unsigned int lines = DIV_ROUND_CLOSEST(frame_clocks, clocks);
	unsigned int front_porch = S1D_MIN_FRONT_PORCH + lines -
				   s1d_least_lines(glcd->glass->height);
	unsigned int source_off = clocks - S1D_SOURCE_OFF_MARGIN;

	s1d_write_range(glcd, S1D_DISAR, glcd->glass->height - 1, glcd->glass->width - 1);
	s1d_write(glcd, S1D_DISSET1, clocks - 1, S1D_BACK_PORCH - 1,
		  (s1d->normally_black ? S1D_NORMALLY_BLACK : 0) | (front_porch - 1) >> 8,
		  (front_porch - 1) & 0xff);
	s1d_write(glcd, S1D_DISSET2, S1D_SOURCE_ON, source_off, S1D_SOURCE_ON + S1D_GATE_MARGIN,
		  source_off - S1D_GATE_MARGIN);
}

static void s1d_set_gamma(struct glcd *glcd)
{
	const struct s1d19600 *s1d = glcd->priv;
	const u8 *positive = s1d->gamma_positive, *negative = s1d->gamma_negative;

	if (glcd->format == GLCD_MONO) {
		s1d_write(glcd, S1D_GAMSET1, positive[0], positive[1], negative[0], negative[1]);
	} else if (glcd->format == GLCD_GREY2) {
		s1d_write_array(glcd, S1D_GAMSET2P, positive, 4);
		s1d_write_array(glcd, S1D_GAMSET2N, negative, 4);
	} else {
		for (unsigned int i = 0; i < S1D_MAX_GREYS / 4; i++) {
			s1d_write_array(glcd, S1D_GAMSET4P1 + i, &positive[4 * i], 4);
			s1d_write_array(glcd, S1D_GAMSET4N1 + i, &negative[4 * i], 4);
		}
	}
}

static void s1d_set_low_power(struct glcd *glcd)
{
	const struct glcd_low_power *low_power = &glcd->low_power;

	if (low_power->partial) {
		s1d_write_range(glcd, S1D_PTLSET1, low_power->first_row, low_power->last_row);
		s1d_write_range(glcd, S1D_PTLSET2, S1D_PARTIAL_UNUSED, S1D_PARTIAL_UNUSED);

		/* Refresh the other rows in one frame of seven, so that they stay blank. */
		s1d_write(glcd, S1D_PTLSET3, 3, 0, 0);
	}
	s1d_run(glcd, low_power->partial ? S1D_PTLIN : S1D_PTLOUT);
}

static void s1d_set_vcom(struct glcd *glcd)
{
	const struct glcd_vcom *vcom = &glcd->vcom;
	u8 source = vcom->offset_uv ? S1D_OFFSET_FROM_COMMAND : 0;

	s1d_write(glcd, S1D_VCMDAT, vcom->stored ? S1D_OFFSET_FROM_EEPROM : source,
		  vcom->offset_uv / vcom->step_uv, 0);
}

static void s1d_show_frame(struct glcd *glcd)
{
	s1d_write(glcd, S1D_STFRAME, glcd->shown_frame);
}

/* All that may be written while awake */
static void s1d_configure(struct glcd *glcd)
{
	const struct s1d19600 *s1d = glcd->priv;

	s1d_set_timing(glcd);
	s1d_write(glcd, S1D_ACSET, s1d->ac_drive << 4 | s1d->ac_drive);
	s1d_write_array(glcd, S1D_EVSET1, &s1d->volume[S1D_VDDHS], 4);
	s1d_write_array(glcd, S1D_EVSET2, &s1d->volume[S1D_VOFREG], 2);
	s1d_set_vcom(glcd);
	s1d_run(glcd, S1D_DINVOUT);
	s1d_set_low_power(glcd);
	s1d_show_frame(glcd);
	s1d_write(glcd, S1D_MDCTL, 0, 0, 0);
	s1d_write(glcd, S1D_MADCTL, 0);
	glcd_wait_ms(glcd, 1);
}

/* Any command may start in the middle of another, so this needs no resynchronising. */
static void s1d_reset(struct glcd *glcd)
{
	s1d_run(glcd, S1D_SWRESET);
	glcd_wait_ms(glcd, S1D_RESET_WAIT_MS);
}

static void s1d_power_up(struct glcd *glcd)
{
	const struct s1d19600 *s1d = glcd->priv;

	/* The test card drives all rows, and may be too tall for the node's rate. */
	glcd->refresh_hz = min_t(unsigned int, s1d->frame_hz, s1d_max_hz(glcd->glass->height));

	/* Needed even after the reset pin */
	s1d_reset(glcd);

	s1d_configure(glcd);
	s1d_write(glcd, S1D_BPPSEL, s1d_depth_code(glcd));
	s1d_write(glcd, S1D_GATESET, s1d->gate_scan | (s1d->gate_reverse ? S1D_GATE_REVERSE : 0) |
		  (s1d->gate_from_last ? S1D_GATE_FROM_LAST : 0));
	s1d_set_gamma(glcd);
	s1d_write(glcd, S1D_PWRCTL, s1d->power, BIT(s1d->source_amplifier - 1), 0, 0);
	s1d_run(glcd, S1D_SLPOUT);
	glcd_wait_frames(glcd, S1D_WAKE_FRAMES);
}

static void s1d_display_on(struct glcd *glcd)
{
	s1d_run(glcd, S1D_DISON);
	glcd_wait_frames(glcd, 1);
}

static void s1d_power_down(struct glcd *glcd)
{
	/* The no-op ends a command that an error has cut short. */
	glcd_command(glcd, S1D_NOP);
	s1d_run(glcd, S1D_DISOFF);
	glcd_wait_frames(glcd, 2);
	s1d_run(glcd, S1D_SLPIN);
	glcd_wait_ms(glcd, S1D_DISCHARGE_MS);
}

static void s1d_set_window(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->columns_held)
		s1d_write_range(glcd, S1D_CASET, address->first_column, address->last_column);
	if (!address->rows_held)
		s1d_write(glcd, S1D_PASET, address->first_row, address->last_row, address->frame);
}

static void s1d_address(struct glcd *glcd, const struct glcd_address *address)
{
	s1d_set_window(glcd, address);
	s1d_run(glcd, S1D_WRRAM);
}

static struct glcd_id s1d_identify(struct glcd *glcd)
{
	u8 status[S1D_STATUS_SIZE];

	s1d_read(glcd, S1D_RDSTAT, status, sizeof(status));

	return (struct glcd_id){
		"status", status[0], S1D_STATUS_DEPTH | S1D_STATUS_AWAKE,
		S1D_STATUS_4BPP << (2 - s1d_depth_code(glcd)) | S1D_STATUS_AWAKE,
	};
}

static void s1d_read_ram(struct glcd *glcd, const struct glcd_address *address, u8 *buf, size_t len)
{
	u8 reply[1 + GLCD_READ_CELLS];

	s1d_set_window(glcd, address);
	s1d_read(glcd, S1D_RDRAM, reply, 1 + len);
	memcpy(buf, &reply[1], len);
}

/* The bit order is inferred, so a mismatch is only reported. */
static void s1d_check_wiring(struct glcd *glcd, struct seq_file *report)
{
	/* With no bit operation the masks do nothing, so they can exercise the lines. */
	static const u8 sent[] = { S1D_MDCTL, 0, 0x5a, 0xc3, S1D_DUMMY, S1D_RDCRC, S1D_DUMMY };
	u16 expected = U16_MAX;
	u8 crc[2];

	for (size_t bit = 0; bit < sizeof(sent) * BITS_PER_BYTE; bit++) {
		u16 input = sent[bit / BITS_PER_BYTE] << (BITS_PER_BYTE + bit % BITS_PER_BYTE);

		expected = expected << 1 ^ ((expected ^ input) & BIT(15) ? S1D_CRC_POLYNOMIAL : 0);
	}

	/* Reading the CRC restarts it. */
	s1d_read(glcd, S1D_RDCRC, crc, sizeof(crc));
	s1d_write_array(glcd, sent[0], &sent[1], 4);
	s1d_read(glcd, S1D_RDCRC, crc, sizeof(crc));
	s1d_write(glcd, S1D_MDCTL, 0, 0, 0);

	seq_printf(report, "crc: 0x%04x\n", get_unaligned_be16(crc));
	seq_printf(report, "crc_expected: 0x%04x\n", expected);
}

static enum glcd_repair s1d_repair(struct glcd *glcd)
{
	const u8 mendable = S1D_ERROR_RAM | S1D_ERROR_TIMING | S1D_ERROR_ADDRESS;
	u8 errors[2];

	/* The other causes are the state machine and the power circuit. */
	s1d_read(glcd, S1D_RDERR, errors, sizeof(errors));
	if (!errors[0] || errors[0] & ~mendable)
		return GLCD_REPAIR_RESET;

	if (errors[0] & S1D_ERROR_TIMING)
		s1d_set_timing(glcd);

	/* Writing RAM sets the window again, and makes up for what a bad one dropped. */
	return errors[0] == S1D_ERROR_TIMING ? GLCD_REPAIR_DONE : GLCD_REPAIR_RAM;
}

static bool s1d_has_spare_frame(const struct glcd_layout *layout)
{
	return s1d_fits_twice(layout->format, layout->height);
}

static const struct glcd_chip_ops s1d19600_ops = {
	.probe = s1d_probe,
	.reset = s1d_reset,
	.power_up = s1d_power_up,
	.display_on = s1d_display_on,
	.power_down = s1d_power_down,
	.refresh = s1d_configure,
	.address = s1d_address,
	.identify = s1d_identify,
	.read_ram = s1d_read_ram,
};

static const struct glcd_low_power_ops s1d19600_low_power = {
	.set = s1d_set_low_power,
	.min_last_row = 3,	/* for interlaced drive */
};

static const struct glcd_spare_frame_ops s1d19600_spare_frame = {
	.fits = s1d_has_spare_frame,
	.show = s1d_show_frame,
	.scan_us = s1d_scan_us,
};

static const struct glcd_vcom_ops s1d19600_vcom = { .set = s1d_set_vcom };

static const struct glcd_diagnosis_ops s1d19600_diagnosis = {
	.check_wiring = s1d_check_wiring,
	.repair = s1d_repair,
};

static const struct glcd_chip s1d19600_chip = {
	.name = "s1d19600",
	.vendor = "epson",
	.ops = &s1d19600_ops,
	.priv_size = sizeof(struct s1d19600),
	.properties = s1d_properties,

	.supplies = { "vddi", "vdd2" },
	.reset_hold_us = 2000,
	.reset_wait_us = 1000,

	.width = 320,
	.height = 320,
	.min_width = 2,
	.min_height = 10,
	.formats = { GLCD_GREY4, GLCD_GREY2, GLCD_MONO },
	.format_count = 3,
	.has_te = true,

	.addressing = GLCD_WINDOWS,
	.address_size = { .bytes = 12, .turns = 3 },
	.same_row_size = { .bytes = 7, .turns = 2 },

	.spi = { .dc_hz = NSEC_PER_SEC / 300, .cs_setup_ns = 10, .cs_hold_ns = 10 },
	.i8080 = { .write = { 300, 150, 100 }, .read = { 500, 250, 250 }, .setup_ns = 30,
		   .data_setup_ns = 20, .data_hold_ns = 20 },

	.low_power = &s1d19600_low_power,
	.spare_frame = &s1d19600_spare_frame,
	.vcom = &s1d19600_vcom,
	.diagnosis = &s1d19600_diagnosis,
	.quirks = {
		.discharges = true,
		.centers_glass = true,
		.wide_windows = true,
		.spi_read_hz = NSEC_PER_SEC / 500,
	},
};

static const struct glcd_panel s1d19600_panel = { .chip = &s1d19600_chip };

static const struct of_device_id s1d19600_of_match[] = {
	{ .compatible = "epson,s1d19600", .data = &s1d19600_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, s1d19600_of_match);

static const struct spi_device_id s1d19600_spi_ids[] = {
	{ .name = "s1d19600" },
	{ }
};
MODULE_DEVICE_TABLE(spi, s1d19600_spi_ids);

module_glcd_driver(s1d19600);

MODULE_DESCRIPTION("DRM driver for the Epson S1D19600");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
