// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of the ST7565, ST7567 and UC1701. Pins set their duty, so no code shows it.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/st7565-commands.h"

#define ST7565		BIT(0)
#define ST7567		BIT(1)
#define UC1701		BIT(2)

/* The ST7567A's second set of commands */
#define LEAVE_EXTENSION	0xfe
#define ENTER_EXTENSION	0xff

#define SEGS		132
#define USUAL_BIAS	9
#define LOWER_BIAS	7
#define HALF_OF_RAM	32

static const struct opcode opcodes[] = {
	{ PAGED_COLUMN_LOW, 0x1f, 0, OWN, "column address" },
	{ ST7565_REGULATOR, 0x27, 0, SETTING, "regulator ratio", 4 },
	{ ST7565_POWER, 0x2f, 0, STICKY, "power control", ST7565_POWER_ALL },
	{ PAGED_START_LINE, 0x7f, 0, SETTING, "start line" },
	{ PAGED_CONTRAST, 0x81, 1, SETTING, "volume", 0x20 },
	{ 0x84, 0x84, 0, OWN, "end of N-line inversion", .only = ST7567 },
	{ 0x85, 0x85, 1, ABSENT, "N-line inversion", .only = ST7567 },
	{ PAGED_SEGMENTS_NORMAL, 0xa1, 0, STICKY, "segment order" },
	{ ST7565_BIAS_USUAL, 0xa3, 0, STICKY, "bias" },
	{ PAGED_SHOW_RAM, 0xa5, 0, OWN, "all pixels on" },
	{ PAGED_NOT_INVERTED, 0xa7, 0, STICKY, "inverse" },
	{ 0xac, 0xac, 0, OWN, "indicator off" },
	{ 0xad, 0xad, 1, ABSENT, "indicator on" },
	{ PAGED_DISPLAY_OFF, 0xaf, 0, OWN, "display off or on" },
	{ PAGED_PAGE, 0xbf, 0, OWN, "page address" },
	{ PAGED_COMMONS_NORMAL, 0xcf, 0, SETTING, "common order" },
	{ PAGED_MODIFY, 0xe0, 0, OWN, "read-modify-write" },
	{ ST7565_SOFT_RESET, 0xe2, 0, RESET, "software reset" },
	{ PAGED_NOP, 0xe3, 0, OWN, "no operation" },
	{ PAGED_END_MODIFY, 0xee, 0, OWN, "end of read-modify-write" },
	{ ST7565_BOOSTER, 0xf8, 1, STICKY, "booster ratio" },
	{ 0xfa, 0xfa, 1, ABSENT, "temperature coefficient and wrap", .only = UC1701 },
	{ LEAVE_EXTENSION, 0xff, 0, OWN, "leave or enter the extension", .only = ST7567 },
	{ IN_SET(0, 0x00), IN_SET(0, 0xfd), 0, TRIM, "extended command", .only = ST7567 },
	{ }
};

static const struct field fields[] = {
	{ "flip-horizontal", PAGED_SEGMENTS_NORMAL, 0x01 },
	{ "flip-vertical",   PAGED_COMMONS_NORMAL,  0x08 },
	{ "inverted",	     PAGED_NOT_INVERTED,    0x01 },
	{ }
};

static u16 key(unsigned int *extended, u8 opcode)
{
	if (opcode < LEAVE_EXTENSION)
		return *extended ? IN_SET(0, opcode) : opcode;
	*extended = opcode == ENTER_EXTENSION;

	return opcode;
}

/* At 25 C, so that the voltage stays within its limit in the cold */
static int limit_uv(const struct import *import, int bias)
{
	long long uv = is_one_of(import, UC1701) ? UC1701_MAX_UV : ST7565_MAX_UV;
	int ppm = is_one_of(import, UC1701) ? UC1701_COLD_PPM : ST7565_COLD_PPM;

	if (is_one_of(import, ST7567))
		uv = min(ST7567_MAX_UV, ST7567_MAX_LEVEL_UV / 2 * bias);

	return uv * 1000000 / (1000000 + ST7565_COLD_KELVIN * ppm);
}

static void set_drive(struct import *import)
{
	static const int full_uv[][ST7565_MAX_REGULATOR + 1] = { ST7565_FULL_UV, UC1701_FULL_UV };
	int step = bits(import, ST7565_REGULATOR, 0x07);
	int bias = bits(import, ST7565_BIAS_USUAL, 0x01) ? LOWER_BIAS : USUAL_BIAS;
	int uv = st7565_vlcd_uv(full_uv[is_one_of(import, UC1701)][step],
				bits(import, PAGED_CONTRAST, ST7565_MAX_VOLUME));
	u16 cause = sent(import, PAGED_CONTRAST) ? PAGED_CONTRAST : ST7565_REGULATOR;

	if (set_voltage(import, cause, uv, bias, limit_uv(import, bias)))
		settings_number(&import->settings, "regulator-step", step);
	if (sent(import, ST7565_REGULATOR) && !sent(import, PAGED_CONTRAST))
		explain(import, WARNING, ST7565_REGULATOR,
			"no volume goes with it; if the program sets one later, add those commands");

	/* Without the setting, the driver sends the usual bias at any duty. */
	if (bias == USUAL_BIAS) {
		settings_flag(&import->settings, "bias-ratio", false);
	} else {
		settings_number(&import->settings, "bias-ratio", bias);
		explain(import, NOTE, ST7565_BIAS_USUAL,
			"on glass with 32 rows, this is bias-ratio=5");
	}

	if (bits(import, ST7565_POWER, ST7565_POWER_ALL) != ST7565_POWER_ALL)
		explain(import, LEFT_OUT | WARNING, ST7565_POWER,
			"left out: the driver starts booster, regulator and follower");
	if (bits(import, ST7565_BOOSTER, 0x03) && !is_one_of(import, UC1701))
		explain(import, LEFT_OUT | WARNING, ST7565_BOOSTER,
			"left out: the driver uses 4x, as more can pass the absolute maximum");
}

static void finish(struct import *import)
{
	struct settings *settings = &import->settings;
	int start = bits(import, PAGED_START_LINE, 0x3f);

	set_drive(import);

	settings_flag(settings, "custom-glass", true);
	if (bits(import, PAGED_SEGMENTS_NORMAL, 0x01)) {
		settings_number(settings, "x-offset", SEGS - import->dialect->width);
		explain(import, NOTE, PAGED_SEGMENTS_NORMAL,
			"leave x-offset out if the program draws from column 4, or on 132 columns");
	}
	if (start == HALF_OF_RAM)
		settings_number(settings, "start-line", start);
	else if (start)
		explain(import, LEFT_OUT | WARNING, PAGED_START_LINE,
			"left out: the driver starts at line 0 or %d", HALF_OF_RAM);
	note_no_size(import, "size, so it is taken for 128x64");
}

#define FAMILY(prefix, bit, name, more_buses)							\
	.vendor = prefix, .member = bit, .overlay = name, .width = 128, .height = 64,		\
	.buses = ON_SPI | ON_PARALLEL | (more_buses), .framing = BYTES, .opcodes = opcodes,	\
	.fields = fields, .relatives = "one of the ST7565's family", .finish = finish

DIALECT(st7565, FAMILY("sitronix", ST7565, "st7565", 0))
DIALECT(st7567, FAMILY("sitronix", ST7567, "st7567-glcd", ON_I2C), .key = key)
DIALECT(uc1701, FAMILY("ultrachip", UC1701, "uc1701-glcd", 0))
