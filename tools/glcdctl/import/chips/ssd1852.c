// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1852's commands.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/ssd1852-commands.h"

#define N_LINE_OFF	0xe4

#define ROWS		128

/* What the driver takes VCI to be */
#define VCI_UV		3300000

static const struct opcode opcodes[] = {
	{ 0x00,			     0x17, 0, OWN,     "column address" },
	{ SSD1852_GAIN,		     0x27, 0, SETTING, "regulator gain" },
	{ SSD1852_POWER,	     0x2f, 0, STICKY,  "power control", 0x07 },
	{ 0x38,			     0x38, 1, FOREIGN, "mode set" },
	{ SSD1852_START_LINE,	     0x43, 1, SETTING, "start line" },
	{ SSD1852_DISPLAY_OFFSET,    0x47, 1, STICKY,  "first common" },
	{ SSD1852_MULTIPLEX,	     0x4b, 1, STICKY,  "multiplex ratio", ROWS },
	{ SSD1852_N_LINE,	     0x4f, 1, STICKY,  "N-line inversion" },
	{ SSD1852_BIAS,		     0x57, 0, STICKY,  "bias", 0x07 },
	{ SSD1852_BOOSTER,	     0x67, 0, STICKY,  "booster" },
	{ 0x7b,			     0x7b, 2, FOREIGN, "command set 3" },
	{ PAGED_CONTRAST,	     0x81, 1, SETTING, "contrast", 0x20 },
	{ SSD1852_FRAME_RATE,	     0x82, 1, STICKY,  "frame rate and OTP offset", 0, 0x80 },
	{ 0x83,			     0x83, 0, FUSE,    "OTP programming" },
	{ 0x84,			     0x84, 4, OWN,     "DMA window" },
	{ SSD1852_PALETTE,	     0x8b, 1, SETTING, "palette", 0x00, .each = true },
	{ 0x8c,			     0x8f, 1, SETTING, "palette", 0x99, .each = true },
	{ SSD1852_GREY_MODE,	     0x97, 0, SETTING, "grey mode" },
	{ PAGED_SEGMENTS_NORMAL,     0xa1, 0, STICKY,  "segment order" },
	{ SSD1852_ICON_OFF,	     0xa3, 0, STICKY,  "icon row" },
	{ 0xa4,			     0xa5, 0, OWN,     "all pixels on" },
	{ PAGED_NOT_INVERTED,	     0xa7, 0, STICKY,  "inverse" },
	{ 0xa8,			     0xa9, 0, OWN,     "power save" },
	{ 0xab,			     0xab, 0, OWN,     "start oscillator" },
	{ 0xae,			     0xaf, 0, OWN,     "display off or on" },
	{ 0xb0,			     0xbf, 0, OWN,     "page address" },
	{ PAGED_COMMONS_NORMAL,	     0xcf, 0, STICKY,  "common order" },
	{ 0xe0,			     0xe0, 0, OWN,     "read-modify-write" },
	{ 0xe1,			     0xe1, 0, OWN,     "end of power save" },
	{ 0xe2,			     0xe2, 0, RESET,   "software reset" },
	{ N_LINE_OFF,		     0xe4, 0, STICKY,  "end of N-line inversion" },
	{ 0xe8,			     0xe8, 1, OWN,     "data length" },
	{ 0xee,			     0xee, 0, OWN,     "end of read-modify-write" },
	{ SSD1852_TEMPERATURE,	     0xf1, 1, STICKY,  "temperature coefficient", 0, 0xf0 },
	{ 0xf4,			     0xf4, 1, OWN,     "DMA mode" },
	{ SSD1852_RESISTOR,	     0xf8, 1, STICKY,  "oscillator resistor", 0x70, 0x0f },
	{ SSD1852_FRAME_RATE_ENABLE, 0xfb, 1, STICKY,  "frame rate enable", 0, 0xf7 },
	{ SSD1852_COM_SCAN,	     0xfc, 1, STICKY,  "common sequence", 0, 0x3f },
	{ 0xfd,			     0xfd, 1, ABSENT,  "interface lock" },
	{ }
};

static const int pwm_levels[] = { 9, 9, 12, 15 };

static const struct field fields[] = {
	{ "bias-ratio",		     SSD1852_BIAS,	      0x07, 5, 1, 5, 12 },
	{ "temperature-coefficient", SSD1852_TEMPERATURE,     0x07, 0, 1, 0, 7, ssd1852_slopes },
	{ "com-scan-mode",	     SSD1852_COM_SCAN,	      0xc0, 0, 1, 0, 3 },
	{ "pwm-levels",		     SSD1852_GREY_MODE,	      0x03, 0, 1, 0, 3, pwm_levels },
	{ "frc-frames",		     SSD1852_GREY_MODE,	      SSD1852_GREY_3FRC, 4, -1, 3, 4 },
	{ "icon-row",		     SSD1852_ICON_OFF,	      0x01 },
	{ "flip-horizontal",	     PAGED_SEGMENTS_NORMAL,   0x01 },
	{ "flip-vertical",	     PAGED_COMMONS_NORMAL,    0x08 },
	{ "inverted",		     PAGED_NOT_INVERTED,      0x01 },
	{ }
};

static void set_booster(struct import *import, int uv)
{
	int booster = 3 + bits(import, SSD1852_BOOSTER, 0x03);
	bool enough = ssd1852_boosted_uv(VCI_UV, booster) >= uv;
	bool usable = enough && booster * VCI_UV <= SSD1852_BOOSTER_MAX_UV;

	if (sent(import, SSD1852_BOOSTER) && usable) {
		settings_number(&import->settings, "booster-ratio", booster);
	} else {
		if (sent(import, SSD1852_BOOSTER))
			explain(import, LEFT_OUT, SSD1852_BOOSTER,
				"%d times a VCI of 3.3 V is too %s; the driver picks the ratio",
				booster, enough ? "much" : "little");
		for (booster = 3; ssd1852_boosted_uv(VCI_UV, booster) < uv;)
			booster++;
	}

	if (booster * VCI_UV > SAFE_UV(SSD1852_MAX_UV))
		remark(WARNING, sent(import, usable ? SSD1852_BOOSTER : SSD1852_GAIN),
		       "a %dx booster makes %.1f V of 3.3 V, past the absolute maximum of 15 V; if VCI is less, add vci-microvolt",
		       booster, volts(booster * VCI_UV));
}

static void set_drive(struct import *import)
{
	int gain = bits(import, SSD1852_GAIN, 0x07), power = bits(import, SSD1852_POWER, 0x07);
	int uv = ssd1852_vlcd_uv(gain, bits(import, PAGED_CONTRAST, 0x3f));
	u16 key = sent(import, PAGED_CONTRAST) ? PAGED_CONTRAST : SSD1852_GAIN;
	bool external_vcc = power == (SSD1852_POWER_REGULATOR | SSD1852_POWER_BUFFER);

	if (power == SSD1852_POWER_BUFFER) {
		settings_flag(&import->settings, "external-vl6", true);
		leave_out(import, SSD1852_GAIN, "VL6 comes from outside");
		leave_out(import, PAGED_CONTRAST, "VL6 comes from outside");
		leave_out(import, SSD1852_BOOSTER, "VL6 comes from outside");
		return;
	}

	if (external_vcc)
		explain(import, LEFT_OUT | WARNING, SSD1852_POWER,
			"VCC comes from outside. Add external-vcc-microvolt, or the booster will run against it");
	else if (power != (SSD1852_POWER_BOOSTER | SSD1852_POWER_REGULATOR | SSD1852_POWER_BUFFER))
		explain(import, LEFT_OUT | WARNING, SSD1852_POWER,
			"left out: the driver starts booster, regulator and buffer");

	set_voltage(import, key, uv, 5 + bits(import, SSD1852_BIAS, 0x07), SSD1852_MAX_UV);

	if (uv > SSD1852_MAX_UV || external_vcc)
		leave_out(import, SSD1852_BOOSTER, "the driver picks the ratio");
	else
		set_booster(import, uv);
	if (uv > SAFE_UV(SSD1852_MAX_UV) && uv <= SSD1852_MAX_UV)
		explain(import, WARNING, key, "%.2f V is within 5%% of the absolute maximum",
			volts(uv));
}

/* Returns the rows that are scanned. */
static int set_rows(struct import *import)
{
	unsigned int rows = bits(import, SSD1852_MULTIPLEX, 0xff);
	unsigned int offset = bits(import, SSD1852_DISPLAY_OFFSET, 0x7f);

	if (rows < SSD1852_MIN_MULTIPLEX || rows > ROWS) {
		explain(import, LEFT_OUT | WARNING, SSD1852_MULTIPLEX,
			"left out, as it is not within %d to %d", SSD1852_MIN_MULTIPLEX, ROWS);
		rows = ROWS;
	}
	settings_number(&import->settings, "height", rows);

	/* Inferred: the reverse scan mirrors all outputs, whatever the multiplex ratio. */
	if (offset + rows > ROWS)
		explain(import, LEFT_OUT | WARNING, SSD1852_DISPLAY_OFFSET,
			"left out, as the scan would wrap");
	else if (offset || rows < ROWS)
		settings_number(&import->settings, "y-offset",
				bits(import, PAGED_COMMONS_NORMAL, 0x08) ?
				ROWS - rows - offset : offset);

	if (bits(import, SSD1852_START_LINE, 0x7f))
		explain(import, LEFT_OUT, SSD1852_START_LINE, "the driver starts at line 0");

	return rows + bits(import, SSD1852_ICON_OFF, 0x01);
}

static void set_timing(struct import *import, int rows)
{
	int lines = bits(import, SSD1852_N_LINE, 0x1f);
	bool internal = bits(import, SSD1852_RESISTOR, 0x80);

	if (lines && import->registers[N_LINE_OFF].order > import->registers[SSD1852_N_LINE].order)
		explain(import, LEFT_OUT, SSD1852_N_LINE, "ended in line %u",
			sent(import, N_LINE_OFF));
	else if (lines && rows % (lines + 2) == 0)
		explain(import, LEFT_OUT | WARNING, SSD1852_N_LINE,
			"left out, as %d lines divide the %d rows, which puts DC on the glass",
			lines + 2, rows);
	else if (lines)
		settings_number(&import->settings, "inversion-lines", lines + 2);

	settings_flag(&import->settings, "external-oscillator-resistor", !internal);
	if (!sent(import, SSD1852_RESISTOR))
		remark(NOTE, 0,
		       "The code leaves the oscillator on its external resistor. Drop that setting if the module has none.");

	if (internal && bits(import, SSD1852_FRAME_RATE_ENABLE, 0x08))
		settings_number(&import->settings, "frame-rate-hz",
				ssd1852_rates[bits(import, SSD1852_FRAME_RATE, 0x70)]);
	else if (bits(import, SSD1852_FRAME_RATE, 0x70))
		explain(import, LEFT_OUT, SSD1852_FRAME_RATE, "the rate needs F8 F0 and FB 08");
	if (bits(import, SSD1852_FRAME_RATE, 0x0f))
		explain(import, LEFT_OUT | WARNING, SSD1852_FRAME_RATE,
			"it stages an offset for the FUSE command 83. That is left out, so the voltage may need glcdctl tune");
}

/* The reset palette has only two levels, so without one the driver's is better. */
static void set_palette(struct import *import)
{
	int levels = pwm_levels[bits(import, SSD1852_GREY_MODE, 0x03)];
	int palette[SSD1852_GREYS * SSD1852_FRAMES];
	bool any = false;

	for (int i = 0; i < SSD1852_GREYS * SSD1852_FRAMES; i++) {
		u16 key = SSD1852_PALETTE + i / 2;
		int width = bits(import, key, i % 2 ? 0xf0 : 0x0f);
		bool shown = i % SSD1852_FRAMES < SSD1852_FRAMES -
			     bits(import, SSD1852_GREY_MODE, SSD1852_GREY_3FRC);

		if (width > levels && shown) {
			explain(import, LEFT_OUT | WARNING, key,
				"the palette is left out, as it passes the %d levels of PWM",
				levels);
			return;
		}
		palette[i] = min(width, levels);
		any |= sent(import, key);
	}

	if (any) {
		settings_number(&import->settings, "pwm-levels", levels);
		settings_cells(&import->settings, "palette", palette, ARRAY_SIZE(palette));
	}
}

static void finish(struct import *import)
{
	set_drive(import);
	set_timing(import, set_rows(import));
	set_palette(import);
	note_no_size(import, "width");
}

DIALECT(ssd1852,
	.vendor = "solomon",
	.width = 128,
	.height = 128,
	.buses = ON_SPI | ON_PARALLEL,
	.framing = BYTES,
	.opcodes = opcodes,
	.fields = fields,
	.relatives = "Sitronix's ST7541 or ST7571",
	.finish = finish)
