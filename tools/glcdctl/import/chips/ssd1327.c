// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of the SSD1327 and SSD1322. The driver's defaults are those of modules, and
 * not the reset values, so every register makes a setting.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/ssd1327-commands.h"

#define SSD1322		BIT(0)
#define SSD1327		BIT(1)

#define DISPLAY_MODE	0xa4
#define  INVERSE	3
#define REMAP_COMMONS	0x10
#define DUAL_MODE	0x10

static const struct opcode opcodes[] = {
	{ 0x00, 0x00, 0, OWN, "enable the grey table", .only = SSD1322 },
	{ SSD132X_COLUMNS, 0x15, 2, WINDOW, "column window" },
	{ 0x26, 0x27, 7, ABSENT, "scrolling", .only = SSD1327 },
	{ SSD1327_STOP_SCROLL, 0x2f, 0, OWN, "scrolling off or on", .only = SSD1327 },
	{ SSD1322_WRITE_RAM, 0x5d, 0, OWN, "write or read RAM", .only = SSD1322 },
	{ SSD132X_ROWS, 0x75, 2, OWN, "row window" },
	{ SSD1327_CONTRAST, 0x81, 1, SETTING, "contrast", 0x7f, .only = SSD1327 },
	{ 0x84, 0x86, 0, OWN, "no operation", .only = SSD1327 },
	{ SSD132X_REMAP, 0xa0, 2, SETTING, "remap", SSD1322_SINGLE_COM, .only = SSD1322 },
	{ SSD132X_REMAP, 0xa0, 1, SETTING, "remap" },
	{ SSD132X_START_LINE, 0xa1, 1, SETTING, "start line" },
	{ SSD132X_DISPLAY_OFFSET, 0xa2, 1, SETTING, "display offset" },
	{ DISPLAY_MODE, 0xa7, 0, SETTING, "display mode" },
	{ SSD1327_MULTIPLEX, 0xa8, 1, SETTING, "multiplex ratio", 0x7f, .only = SSD1327 },
	{ 0xa8, 0xa8, 2, ABSENT, "partial display" },
	{ SSD1322_PARTIAL_OFF, 0xa9, 0, OWN, "end of partial display", .only = SSD1322 },
	{ SSD132X_REGULATOR, 0xab, 1, SETTING, "core regulator", 1 },
	{ SSD132X_DISPLAY_OFF, 0xaf, 0, OWN, "display off or on" },
	{ SSD132X_PHASES, 0xb1, 1, SETTING, "phases", 0x74 },
	{ 0xb2, 0xb2, 0, OWN, "no operation", .only = SSD1327 },
	{ SSD132X_CLOCK, 0xb3, 1, SETTING, "clock", 0x50, .only = SSD1322 },
	{ SSD132X_CLOCK, 0xb3, 1, SETTING, "clock" },
	{ SSD1322_ENHANCEMENT_A, 0xb4, 2, SETTING, "enhancement A", 0xa2b5, .only = SSD1322 },
	{ SSD132X_GPIO, 0xb5, 1, OWN, "GPIO" },
	{ SSD132X_SECOND_PRECHARGE, 0xb6, 1, SETTING, "second precharge", 8, .only = SSD1322 },
	{ SSD132X_SECOND_PRECHARGE, 0xb6, 1, SETTING, "second precharge", 4 },
	{ 0xb8, 0xb8, SSD132X_MAX_PARAMETERS, ABSENT, "grey table" },
	{ SSD132X_LINEAR_GREYS, 0xb9, 0, OWN, "linear greys" },
	{ SSD1322_PRECHARGE_LEVEL, 0xbb, 1, SETTING, "precharge level", 0x17, .only = SSD1322 },
	{ SSD1327_NOP, 0xbb, 0, OWN, "no operation" },
	{ SSD1327_PRECHARGE_LEVEL, 0xbc, 1, SETTING, "precharge level", 5, .only = SSD1327 },
	{ SSD132X_VCOMH, 0xbe, 1, SETTING, "VCOMH", 4, .only = SSD1322 },
	{ SSD132X_VCOMH, 0xbe, 1, SETTING, "VCOMH", 5 },
	{ SSD1322_CONTRAST, 0xc1, 1, SETTING, "contrast", 0x7f, .only = SSD1322 },
	{ SSD1322_MASTER_CURRENT, 0xc7, 1, SETTING, "master current", 0x0f, .only = SSD1322 },
	{ SSD1322_MULTIPLEX, 0xca, 1, SETTING, "multiplex ratio", 0x7f, .only = SSD1322 },
	{ SSD1322_ENHANCEMENT_B, 0xd1, 2, OWN, "enhancement B", .only = SSD1322 },
	{ SSD1327_FUNCTION_B, 0xd5, 1, OWN, "function B", .only = SSD1327 },
	{ SSD132X_LOCK, 0xfd, 1, OWN, "command lock" },
	{ }
};

static const int dividers[] = { 1, 2, 4, 8, 16 };

#define ALWAYS(members)	.always = true, .only = members

static const struct field fields[] = {
	{ "default-brightness",	 SSD1322_CONTRAST, 0xff, 0, 1, 0, 255, ALWAYS(SSD1322) },
	{ "default-brightness",	 SSD1327_CONTRAST, 0xff, 0, 1, 0, 255, ALWAYS(SSD1327) },
	{ "master-current-step", SSD1322_MASTER_CURRENT, 0x0f, 0, 1, 0, 15, ALWAYS(SSD1322) },
	{ "oscillator-step",	 SSD132X_CLOCK, 0xf0, 0, 1, 0, 15, ALWAYS(0) },
	{ "clock-divider",	 SSD132X_CLOCK, 0x0f, 0, 1, 0, 4, dividers, ALWAYS(SSD1322) },
	{ "clock-divider",	 SSD132X_CLOCK, 0x0f, 1, 1, 1, 16, ALWAYS(SSD1327) },
	{ "discharge-clocks",	 SSD132X_PHASES, 0x0f, 1, 2, 5, 31, ALWAYS(SSD1322) },
	{ "discharge-clocks",	 SSD132X_PHASES, 0x0f, 0, 1, 1, 15, ALWAYS(SSD1327) },
	{ "precharge-clocks",	 SSD132X_PHASES, 0xf0, 0, 1, 3, 15, ALWAYS(SSD1322) },
	{ "precharge-clocks",	 SSD132X_PHASES, 0xf0, 0, 1, 1, 15, ALWAYS(SSD1327) },
	{ "second-precharge-clocks", SSD132X_SECOND_PRECHARGE, 0x0f, 0, 1, 0, 15,
	  ALWAYS(SSD1322) },
	{ "second-precharge-clocks", SSD132X_SECOND_PRECHARGE, 0x0f, 0, 1, 1, 15,
	  ALWAYS(SSD1327) },
	{ "precharge-step", SSD1322_PRECHARGE_LEVEL, 0x1f,   0, 1, 0, 31, ALWAYS(SSD1322) },
	{ "precharge-step", SSD1327_PRECHARGE_LEVEL, 0x0f,   0, 1, 0, 8, ALWAYS(SSD1327) },
	{ "vcomh-step",	    SSD132X_VCOMH,	     0x07,   0, 1, 0, 7, ALWAYS(0) },
	{ "internal-vsl",   SSD1322_ENHANCEMENT_A,   0x0200, ALWAYS(SSD1322) },
	{ }
};

/* Returns the rows of the glass. */
static int set_geometry(struct import *import, u16 multiplex, int remap, u8 mirror, u8 vertical)
{
	const struct scan scan = {
		multiplex, SSD132X_DISPLAY_OFFSET, SSD132X_START_LINE, SSD132X_COMS,
	};

	settings_flag(&import->settings, "custom-glass", true);
	settings_flag(&import->settings, "flip-horizontal", remap & mirror);
	settings_flag(&import->settings, "flip-vertical", remap & REMAP_COMMONS);
	settings_flag(&import->settings, "inverted", bits(import, DISPLAY_MODE, 0x03) == INVERSE);
	settings_flag(&import->settings, "external-vdd", !bits(import, SSD132X_REGULATOR, 0x01));
	if (remap & vertical)
		explain(import, NOTE, SSD132X_REMAP,
			"it fills columns first, so the program may draw turned");

	return set_scan(import, &scan, remap & REMAP_COMMONS, "height", "y-offset");
}

static void finish_ssd1322(struct import *import)
{
	int remap = bits(import, SSD132X_REMAP, 0xff00);
	bool dual = bits(import, SSD132X_REMAP, DUAL_MODE);
	unsigned int rows = set_geometry(import, SSD1322_MULTIPLEX, remap, 0x02, 0x01);

	if (dual && (rows > SSD1322_DUAL_ROWS || bits(import, SSD132X_DISPLAY_OFFSET, 0x7f))) {
		explain(import, WARNING, SSD132X_REMAP,
			"the dual mode has %d rows, so the driver scans just those",
			SSD1322_DUAL_ROWS);
		settings_number(&import->settings, "height", min(rows, SSD1322_DUAL_ROWS));
		settings_flag(&import->settings, "y-offset", false);
	}
	settings_word(&import->settings, "com-wiring",
		      dual ? "dual" : remap & SSD1322_REMAP_SPLIT ? "alternate" : "sequential");

	/* Otherwise a window of 128x64 would make it the module that has two. */
	settings_number(&import->settings, "segments-per-pixel", 1);
	set_columns(import, &(struct columns){ SSD132X_COLUMNS, 4, 480, 256, 112 }, remap & 0x02);
	remark(NOTE, 0,
	       "For Newhaven's 128x64, which has two segments a pixel, give only width=128.");
}

static void finish_ssd1327(struct import *import)
{
	int remap = bits(import, SSD132X_REMAP, 0xff);
	bool is_seeed = set_geometry(import, SSD1327_MULTIPLEX, remap, 0x01, 0x04) == 96;
	const struct columns columns = {
		SSD132X_COLUMNS, 2, 128, is_seeed ? 96 : 128, is_seeed ? 16 : 0,
	};

	settings_word(&import->settings, "com-wiring",
		      remap & SSD1327_REMAP_SPLIT ? "alternate" : "sequential");
	set_columns(import, &columns, remap & 0x01);

	if (bits(import, SSD132X_PHASES, 0xf0) +
	    bits(import, SSD132X_PHASES, 0x0f) >= SSD1327_WHITE_CLOCKS) {
		explain(import, LEFT_OUT | WARNING, SSD132X_PHASES,
			"left out, as they outlast the driver's white");
		import->registers[SSD132X_PHASES].line = 0;
	}
}

#define FAMILY(bit, name, columns, rows)						\
	.vendor = "solomon", .member = bit, .overlay = name, .width = columns,		\
	.height = rows, .opcodes = opcodes, .fields = fields,				\
	.relatives = "one of the SSD1327's family"

DIALECT(ssd1322, FAMILY(SSD1322, "ssd1322-glcd", 256, 64),
	.buses = ON_SPI | ON_PARALLEL, .framing = PARAMETERS, .finish = finish_ssd1322)
DIALECT(ssd1327, FAMILY(SSD1327, "ssd1327-glcd", 128, 128),
	.buses = ON_SPI | ON_I2C | ON_PARALLEL, .framing = BYTES, .finish = finish_ssd1327)
