// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66766's registers. Their reset values are unknown, so only those sent count.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/hd66766-commands.h"

#define CMS		BIT(9)
#define SGS		BIT(8)
#define DIRECTION	GENMASK(5, 3)
#define RIGHT_AND_DOWN	6

#define END		GENMASK(15, 8)
#define START		GENMASK(7, 0)

#define WIDTH		132
#define HEIGHT		176

#define VC_DEFAULT	5

static const struct opcode opcodes[] = {
	{ 0x00, 0x00, 2, OWN, "start oscillator" },
	{ HD66766_OUTPUT, 0x01, 2, SETTING, "driver output", HEIGHT / HD66766_ROWS_PER_NL - 1,
	  0xfce0 },
	{ HD66766_WAVEFORM, 0x02, 2, SETTING, "waveform", 0, 0xf8c0 },
	{ HD66766_POWER, 0x03, 2, SETTING, "power control 1", HD66766_BT_DOUBLE << 8, 0x0080 },
	{ HD66766_CONTRAST, 0x04, 2, SETTING, "contrast", 0, 0xf880 },
	{ HD66766_ENTRY, 0x05, 2, SETTING, "entry mode", RIGHT_AND_DOWN << 3 },
	{ 0x06, 0x06, 2, OWN, "compare value" },
	{ HD66766_DISPLAY, 0x07, 2, SETTING, "display control", 0, 0xf8f0 },
	{ HD66766_FRAME, 0x0b, 2, SETTING, "frame cycle", 0, 0xfcf0 },
	{ HD66766_BOOSTER_INPUT, 0x0c, 2, SETTING, "power control 2", VC_DEFAULT, 0xfff8 },
	{ 0x0d, 0x0f, 2, FOREIGN, "a TFT's power or gate control" },
	{ 0x11, 0x11, 2, ABSENT, "scroll" },
	{ 0x14, 0x15, 2, OWN, "lines of a screen" },
	{ HD66766_COLUMNS, 0x16, 2, WINDOW, "column window" },
	{ HD66766_ROWS, 0x17, 2, WINDOW, "row window" },
	{ 0x20, 0x20, 2, OWN, "write mask" },
	{ 0x21, 0x21, 2, OWN, "RAM address" },
	{ 0x22, 0x22, ANY, OWN, "write RAM" },
	{ HD66766_PALETTE, 0x3f, 2, SETTING, "palette", 0, 0xc0c0, true },
	{ }
};

/* Inferred: SGS reverses the sub-pixels too. */
static const struct field fields[] = {
	{ "bias-step",		HD66766_POWER,	       GENMASK(15, 12),		 0, 1, 0, 15 },
	{ "booster-step",	HD66766_POWER,	       HD66766_POWER_BT,	 0, 1, 0, 7 },
	{ "booster-clock-step", HD66766_POWER,	       GENMASK(6, 4),		 0, 1, 0, 7 },
	{ "amplifier-step",	HD66766_POWER,	       GENMASK(3, 2),		 0, 1, 1, 3 },
	{ "booster-input-step", HD66766_BOOSTER_INPUT, HD66766_BOOSTER_INPUT_VC, 0, 1, 0, 7 },
	{ "regulator-step",	HD66766_CONTRAST,      HD66766_CONTRAST_VR,	 0, 1, 0, 7 },
	{ "contrast-step",	HD66766_CONTRAST,      HD66766_CONTRAST_CT,	 0, 1, 0, 127 },
	{ "clock-divider-step", HD66766_FRAME,	       GENMASK(9, 8),		 0, 1, 0, 3 },
	{ "retrace-step",	HD66766_FRAME,	       GENMASK(3, 0),		 0, 1, 0, 15 },
	{ "inversion-eor",	HD66766_WAVEFORM,      HD66766_WAVEFORM_EOR },
	{ "flip-horizontal",	HD66766_OUTPUT,	       SGS },
	{ "bgr",		HD66766_OUTPUT,	       SGS },
	{ "flip-vertical",	HD66766_OUTPUT,	       CMS },
	{ "inverted",		HD66766_DISPLAY,       BIT(2) },
	{ }
};

static void check_drive(struct import *import)
{
	int booster = bits(import, HD66766_POWER, HD66766_POWER_BT);
	int input = bits(import, HD66766_BOOSTER_INPUT, HD66766_BOOSTER_INPUT_VC);
	int safe = hd66766_safe_ct(bits(import, HD66766_CONTRAST, HD66766_CONTRAST_VR));

	if (!sent(import, HD66766_POWER) || !sent(import, HD66766_CONTRAST) ||
	    !sent(import, HD66766_BOOSTER_INPUT))
		remark(WARNING, 0,
		       "R03, R04 and R0C make the voltage together, and this code lacks one");
	if (bits(import, HD66766_CONTRAST, HD66766_CONTRAST_CT) > safe)
		explain(import, WARNING, HD66766_CONTRAST,
			"over step %d, the voltage may be near the absolute maximum of 20 V", safe);
	if (hd66766_overboosts(booster, input))
		explain(import, WARNING, sent(import, HD66766_POWER) ?
			HD66766_POWER : HD66766_BOOSTER_INPUT,
			"on a supply of 3.3 V, the first booster passes its limit of 5.75 V");
}

static void set_width(struct import *import)
{
	int start = bits(import, HD66766_COLUMNS, START), end = bits(import, HD66766_COLUMNS, END);

	if (!sent(import, HD66766_COLUMNS)) {
		note_no_size(import, "width");
	} else if (start > end || end >= WIDTH) {
		explain(import, LEFT_OUT | WARNING, HD66766_COLUMNS,
			"left out, as it is not within RAM");
	} else {
		settings_number(&import->settings, "width", end - start + 1);
		settings_number(&import->settings, "x-offset",
				bits(import, HD66766_OUTPUT, SGS) ? WIDTH - 1 - end : start);
	}
}

/* The driver takes the duty from the glass's last row, and the voltage is for that duty. */
static void set_rows(struct import *import)
{
	int duty = (bits(import, HD66766_OUTPUT, HD66766_OUTPUT_NL) + 1) * HD66766_ROWS_PER_NL;
	int start = bits(import, HD66766_ROWS, START), end = bits(import, HD66766_ROWS, END);

	if (duty > HEIGHT || !sent(import, HD66766_OUTPUT)) {
		remark(WARNING, sent(import, HD66766_OUTPUT),
		       "R01 gives no duty that this chip has; add height, as the voltage depends on it");
		return;
	}

	if (!sent(import, HD66766_ROWS) || start > end || end >= duty ||
	    end < duty - HD66766_ROWS_PER_NL) {
		if (sent(import, HD66766_ROWS))
			explain(import, LEFT_OUT, HD66766_ROWS,
				"it does not end with the %d rows that are scanned", duty);
		start = 0;
		end = duty - 1;
	}
	settings_number(&import->settings, "height", end - start + 1);
	settings_number(&import->settings, "y-offset",
			bits(import, HD66766_OUTPUT, CMS) ? HEIGHT - 1 - end : start);

	/* Inferred: CMS mirrors all outputs, whatever the duty. */
	if (bits(import, HD66766_OUTPUT, CMS) && duty < HEIGHT)
		explain(import, WARNING, HD66766_OUTPUT,
			"the driver scans from COM1, and so more rows than this; the contrast will need glcdctl tune");
}

static void set_palette(struct import *import)
{
	int palette[HD66766_PALETTE_SIZE];
	bool valid = true;

	for (int i = 0; i < HD66766_PALETTE_SIZE; i++) {
		palette[i] = bits(import, HD66766_PALETTE + i / 2, i % 2 ? END : START);
		valid &= sent(import, HD66766_PALETTE + i / 2) && palette[i] <= HD66766_PWM_LEVELS;
	}

	if (valid)
		settings_cells(&import->settings, "palette", palette, HD66766_PALETTE_SIZE);
	for (u16 key = HD66766_PALETTE; !valid && key < HD66766_PALETTE + ARRAY_SIZE(palette) / 2;
	     key++)
		leave_out(import, key, "a palette needs all of R30 to R3F, with levels up to 52");
}

static void finish(struct import *import)
{
	int lines = bits(import, HD66766_WAVEFORM, HD66766_WAVEFORM_NW);

	check_drive(import);
	set_width(import);
	set_rows(import);
	set_palette(import);

	if (bits(import, HD66766_WAVEFORM, HD66766_WAVEFORM_BC) && lines)
		settings_number(&import->settings, "inversion-step", lines);
	else if (bits(import, HD66766_WAVEFORM, HD66766_WAVEFORM_BC))
		explain(import, LEFT_OUT, HD66766_WAVEFORM,
			"the driver's C waveform needs an NW of 1 or more");

	if (bits(import, HD66766_ENTRY, DIRECTION) == RIGHT_AND_DOWN)
		leave_out(import, HD66766_ENTRY, "the driver sees to that");
	else
		leave_out(import, HD66766_ENTRY,
			  "the program may draw turned or mirrored; glcdctl tune finds how");
}

DIALECT(hd66766,
	.vendor = "hit",
	.width = 132,
	.height = 176,
	.buses = ON_SPI | ON_PARALLEL | BIT(BUS_8080X16) | BIT(BUS_6800X16),
	.framing = REGISTERS,
	.opcodes = opcodes,
	.fields = fields,
	.relatives = "such as the HD66773",
	.finish = finish)
