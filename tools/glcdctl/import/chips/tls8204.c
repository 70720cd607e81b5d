// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TLS8204's commands.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/tls8204-commands.h"

#define OTP_DATA	0x01
#define OTP_ENTER	0x02
#define OTP_LEAVE	0x03
#define MIRROR_X	BIT(4)
#define MIRROR_Y	BIT(3)
#define RANGE		IN_SET(0, TLS8204_VLCD_RANGE)
#define DISPLAY		IN_SET(0, TLS8204_DISPLAY_NORMAL)
#define START_HIGH	IN_SET(1, TLS8204_START_LINE_HIGH)
#define BIAS		IN_SET(1, TLS8204_BIAS)
#define START_LOW	IN_SET(1, TLS8204_START_LINE_LOW)
#define VOLUME		IN_SET(1, TLS8204_VOLUME)
#define PARTIAL		IN_SET(2, TLS8204_PARTIAL_OFF)
#define FRAME_RATE	IN_SET(3, TLS8204_FRAME_RATE)
#define N_LINE		IN_SET(3, TLS8204_N_LINE)
#define BOOSTER		IN_SET(3, TLS8204_BOOSTER)

/* OTP mode is a bit of the state, and its commands have a set of their own. */
#define OTP		4

static const struct opcode opcodes[] = {
	{ 0x00,			0x00, 0, OWN, "no operation" },
	{ OTP_ENTER,		OTP_ENTER, 0, FUSE, "enter OTP mode" },
	{ OTP_LEAVE,		OTP_LEAVE, 0, OWN, "leave OTP mode" },
	{ TLS8204_FUNCTION_SET, 0x3f, 0, MODE, "function set" },
	{ RANGE,		IN_SET(0, 0x05), 0, STICKY, "voltage range" },
	{ IN_SET(0, 0x06),	IN_SET(0, 0x07), 0, OWN, "read-modify-write" },
	{ IN_SET(0, 0x08),	IN_SET(0, 0x09), 0, OWN, "display blank or all on" },
	{ DISPLAY,		IN_SET(0, 0x0d), 0, STICKY, "display on" },
	{ IN_SET(0, 0x40),	IN_SET(0, 0x4f), 0, OWN, "row address" },
	{ IN_SET(0, 0x80),	IN_SET(0, 0xff), 0, OWN, "column address" },
	{ START_HIGH,		IN_SET(1, 0x05), 0, SETTING, "start line, high bit" },
	{ IN_SET(1, 0x06),	IN_SET(1, 0x07), 0, FOREIGN, "temperature coefficient" },
	{ IN_SET(1, 0x08),	IN_SET(1, 0x0f), 0, OWN, "bit order" },
	{ BIAS,			IN_SET(1, 0x17), 0, STICKY, "bias" },
	{ START_LOW,		IN_SET(1, 0x7f), 0, SETTING, "start line" },
	{ VOLUME,		IN_SET(1, 0xff), 0, STICKY, "voltage" },
	{ PARTIAL,		IN_SET(2, 0x05), 0, STICKY, "partial display" },
	{ IN_SET(2, 0x08),	IN_SET(2, 0x09), 0, ABSENT, "partial size" },
	{ IN_SET(2, 0x0c),	IN_SET(2, 0x0d), 0, FOREIGN, "display on, in vertical addressing" },
	{ IN_SET(2, 0x10),	IN_SET(2, 0x17), 0, ABSENT, "partial area" },
	{ IN_SET(3, 0x03),	IN_SET(3, 0x03), 0, RESET, "software reset" },
	{ FRAME_RATE,		IN_SET(3, 0x0f), 0, STICKY, "frame rate" },
	{ N_LINE,		IN_SET(3, 0x5f), 0, STICKY, "N-line inversion" },
	{ IN_SET(3, 0x88),	IN_SET(3, 0x89), 0, OWN, "read select" },
	{ BOOSTER,		IN_SET(3, 0x9f), 0, STICKY, "booster" },
	{ IN_SET(3, 0xa0),	IN_SET(3, 0xff), 0, FOREIGN, "voltage, in vertical addressing" },
	{ IN_SET(OTP, 0x01),	IN_SET(OTP, 0x01), 1, FUSE, "OTP data" },
	{ IN_SET(OTP, 0xc4),	IN_SET(OTP, 0xcb), 0, FUSE, "OTP programming" },
	{ }
};

static const struct field fields[] = {
	{ "bias-ratio",		BIAS,		      0x07, 11, -1, 4, 11 },
	{ "booster-ratio",	BOOSTER,	      0x03, 2,	1, 2, 5 },
	{ "booster-efficiency", BOOSTER,	      0x0c, 4,	-1, 1, 4 },
	{ "frame-rate-hz",	FRAME_RATE,	      0x07, 0,	1, 0, 7, tls8204_rates },
	{ "flip-horizontal",	TLS8204_FUNCTION_SET, MIRROR_X },
	{ "flip-vertical",	TLS8204_FUNCTION_SET, MIRROR_Y },
	{ "inverted",		DISPLAY,	      0x01 },
	{ }
};

static u16 key(unsigned int *state, u8 opcode)
{
	unsigned int set = *state & 3;

	if (*state & OTP && (opcode == OTP_DATA || (opcode >= 0xc4 && opcode <= 0xcb)))
		return IN_SET(OTP, opcode);

	switch (opcode) {
	case 0x00:
		return opcode;
	case OTP_ENTER:
		*state |= OTP;
		return opcode;
	case OTP_LEAVE:
		*state = set;
		return set == 3 ? IN_SET(set, opcode) : opcode;
	case TLS8204_FUNCTION_SET ... 0x3f:
		*state = (*state & OTP) | (opcode & 3);
		return opcode;
	default:
		return IN_SET(set, opcode);
	}
}

/* With PRS clear the /PRH strap picks the range, and the code does not show which. */
static void set_drive(struct import *import)
{
	int volume = bits(import, VOLUME, 0x7f), bias = 11 - bits(import, BIAS, 0x07);
	int high = TLS8204_HIGH_BASE_UV + volume * TLS8204_STEP_UV;
	int low = TLS8204_LOW_BASE_UV + volume * TLS8204_STEP_UV;
	const unsigned int dropped = LEFT_OUT | WARNING;

	if (!sent(import, VOLUME)) {
		note_no_voltage(import);
	} else if (!sent(import, BIAS)) {
		explain(import, dropped, VOLUME,
			"left out, as the bias that goes with it is left to the BR strap; add 14 after it for 1/7, or 12 for 1/9");
	} else if (bits(import, PARTIAL, 0x01)) {
		explain(import, dropped, VOLUME,
			"left out, as it is for the partial display of line %u",
			sent(import, PARTIAL));
	} else if (bits(import, RANGE, 0x01)) {
		set_voltage(import, VOLUME, high, bias, TLS8204_MAX_UV);
	} else if (!volume) {
		explain(import, dropped, VOLUME,
			"left out, as it stops the booster, which the driver needs");
	} else if (high <= TLS8204_MAX_UV) {
		settings_flag(&import->settings, "strapped-voltage-range", true);
		set_voltage(import, VOLUME, high, bias, TLS8204_MAX_UV);
	} else {
		settings_flag(&import->settings, "low-voltage-range", true);
		set_voltage(import, VOLUME, low, bias, TLS8204_HIGH_BASE_UV);
		explain(import, WARNING, VOLUME,
			"%.2f V only if /PRH is high. If it is low this gives %.2f V, over the limit of %.1f V",
			volts(low), volts(high), volts(TLS8204_MAX_UV));
	}
}

/* The scan wraps, so a start line near the end moves the picture down. */
static void set_rows(struct import *import)
{
	int start = bits(import, START_HIGH, 0x01) << 6 | bits(import, START_LOW, 0x3f);
	int offset = TLS8204_LINES - start;

	if (!sent(import, START_LOW)) {
		leave_out(import, START_HIGH, "no low bits follow it");
	} else if (start >= TLS8204_LINES) {
		explain(import, LEFT_OUT | WARNING, START_LOW, "left out, as there is no line %d",
			start);
	} else if (start > TLS8204_LINES / 2) {
		settings_number(&import->settings, "height", start);
		settings_number(&import->settings, "y-offset",
				bits(import, TLS8204_FUNCTION_SET, MIRROR_Y) ? 0 : offset);
	} else if (start) {
		explain(import, LEFT_OUT, START_LOW,
			"the offset depends on where the program draws");
	}
}

static void finish(struct import *import)
{
	int lines = bits(import, N_LINE, 0x1f);

	set_drive(import);
	set_rows(import);
	if (lines)
		settings_number(&import->settings, "inversion-lines", lines + 2);
	if (bits(import, PARTIAL, 0x01))
		explain(import, LEFT_OUT, PARTIAL, "the driver scans all rows");
	note_no_size(import, "size, often width=84,height=48");
}

DIALECT(tls8204,
	.vendor = "teralane",
	.width = 102,
	.height = 67,
	.buses = ON_SPI | ON_PARALLEL,
	.framing = BYTES,
	.opcodes = opcodes,
	.fields = fields,
	.relatives = "the PCD8544, which \"import pcd8544\" is for",
	.key = key,
	.finish = finish)
