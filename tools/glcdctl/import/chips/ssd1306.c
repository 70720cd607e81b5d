// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of the SSD1306's family. The driver's defaults are those of modules, and not
 * the reset values, so every register makes a setting.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/ssd1306-commands.h"

#define SSD1305		BIT(0)
#define SSD1306		BIT(1)
#define SSD1309		BIT(2)
#define SH1106		BIT(3)
#define SH1107		BIT(4)
#define SOLOMON		(SSD1305 | SSD1306 | SSD1309)
#define SINO_WEALTH	(SH1106 | SH1107)

#define COMS		64

static const struct opcode opcodes[] = {
	{ PAGED_COLUMN_LOW, 0x1f, 0, OWN, "column address" },
	{ SSD1306_ADDRESSING, 0x20, 1, OWN, "addressing mode", .only = SOLOMON },
	{ SSD1306_COLUMNS, 0x21, 2, WINDOW, "column window", .only = SOLOMON },
	{ SH1107_PAGE_MODE, 0x21, 0, OWN, "addressing mode", .only = SH1107 },
	{ SSD1306_PAGES, 0x22, 2, OWN, "page window", .only = SOLOMON },
	{ SSD1306_FADE, 0x23, 1, ABSENT, "fading", .only = SSD1306 },
	{ 0x26, 0x27, 6, ABSENT, "scrolling", .only = SSD1306 },
	{ 0x26, 0x27, 7, ABSENT, "scrolling", .only = SSD1309 },
	{ 0x26, 0x27, 4, ABSENT, "scrolling", .only = SSD1305 },
	{ SSD1306_STOP_SCROLL, 0x2f, 0, OWN, "scrolling off or on", .only = SOLOMON },
	{ SH1106_PUMP_VOLTAGE, 0x33, 0, SETTING, "pump voltage", 2, .only = SH1106 },
	{ PAGED_START_LINE, 0x7f, 0, SETTING, "start line", .only = ~SH1107 },
	{ PAGED_CONTRAST, 0x81, 1, SETTING, "contrast", 0x7f, .only = SSD1306 | SSD1309 },
	{ PAGED_CONTRAST, 0x81, 1, SETTING, "contrast", 0x80 },
	{ 0x82, 0x82, 1, ABSENT, "area brightness", .only = SSD1305 },
	{ SSD1306_PUMP, 0x8d, 1, SETTING, "charge pump", 0, 0x6a, .only = SSD1306 },
	{ SSD1305_PULSE_WIDTHS, 0x91, 4, OWN, "pulse widths", .only = SSD1305 },
	{ PAGED_SEGMENTS_NORMAL, 0xa1, 0, SETTING, "segment order" },
	{ 0xa3, 0xa3, 2, ABSENT, "scroll area", .only = SOLOMON },
	{ PAGED_SHOW_RAM, 0xa5, 0, OWN, "all pixels on" },
	{ PAGED_NOT_INVERTED, 0xa7, 0, SETTING, "inverse" },
	{ PAGED_MULTIPLEX, 0xa8, 1, SETTING, "multiplex ratio", 0x7f },
	{ SSD1306_IREF, 0xad, 1, SETTING, "reference current", 0, 0xcf, .only = SSD1306 },
	{ SSD1305_MASTER, 0xad, 1, OWN, "master configuration", .only = SSD1305 },
	{ SH1106_CONVERTER, 0xad, 1, SETTING, "converter", 0x81, 0x70, .only = SINO_WEALTH },
	{ PAGED_DISPLAY_OFF, 0xaf, 0, OWN, "display off or on" },
	{ PAGED_PAGE, 0xbf, 0, OWN, "page address" },
	{ PAGED_COMMONS_NORMAL, 0xcf, 0, SETTING, "common order" },
	{ PAGED_DISPLAY_OFFSET, 0xd3, 1, SETTING, "display offset" },
	{ SSD1306_CLOCK, 0xd5, 1, SETTING, "clock", 0x80, .only = SSD1306 },
	{ SSD1306_CLOCK, 0xd5, 1, SETTING, "clock", 0x70, .only = SOLOMON },
	{ SSD1306_CLOCK, 0xd5, 1, SETTING, "clock", 0x50 },
	{ SSD1306_ZOOM, 0xd6, 1, ABSENT, "zoom", .only = SSD1306 },
	{ SSD1305_COLOR_AND_POWER, 0xd8, 1, SETTING, "low power", 0, 0xfa, .only = SSD1305 },
	{ SSD1306_PHASES, 0xd9, 1, SETTING, "precharge and discharge", 0x22 },
	{ SSD1306_COM_PINS, 0xda, 1, SETTING, "COM pins", 0x12, 0xcd, .only = SOLOMON },
	{ SSD1306_COM_PINS, 0xda, 1, SETTING, "COM pins", 0x12, 0xed, .only = SH1106 },
	{ SSD1306_VCOMH, 0xdb, 1, SETTING, "VCOMH", 0x20, .only = SSD1306 },
	{ SSD1306_VCOMH, 0xdb, 1, SETTING, "VCOMH", 0x34, .only = SOLOMON },
	{ SSD1306_VCOMH, 0xdb, 1, SETTING, "VCOMH", 0x35 },
	{ SH1107_START_LINE, 0xdc, 1, SETTING, "start line", .only = SH1107 },
	{ PAGED_MODIFY, 0xe0, 0, OWN, "read-modify-write", .only = SSD1305 | SINO_WEALTH },
	{ PAGED_NOP, 0xe3, 0, OWN, "no operation" },
	{ PAGED_END_MODIFY, 0xee, 0, OWN, "end of read-modify-write" },
	{ SSD1309_LOCK, 0xfd, 1, OWN, "command lock", .only = SSD1309 },
	{ }
};

static const int pump_uv[] = { 6400000, 7400000, 8000000, 9000000 };
static const int iref_ua[] = { 0, 19, 0, 30 };

static const struct field fields[] = {
	{ "default-brightness", PAGED_CONTRAST,	     0xff, 0, 1, 0, 255, NULL, true },
	{ "oscillator-step",	SSD1306_CLOCK,	     0xf0, 0, 1, 0, 15, NULL, true },
	{ "clock-divider",	SSD1306_CLOCK,	     0x0f, 1, 1, 1, 16, NULL, true },
	{ "precharge-clocks",	SSD1306_PHASES,	     0xf0, 0, 1, 1, 15, NULL, true, SOLOMON },
	{ "discharge-clocks",	SSD1306_PHASES,	     0x0f, 0, 1, 1, 15, NULL, true, SOLOMON },
	{ "precharge-clocks",	SSD1306_PHASES,	     0x0f, 0, 1, 1, 15, NULL, true, SINO_WEALTH },
	{ "discharge-clocks",	SSD1306_PHASES,	     0xf0, 0, 1, 1, 15, NULL, true, SINO_WEALTH },
	{ "pump-microvolt",	SH1106_PUMP_VOLTAGE, 0x03, 0, 1, 0, 3, pump_uv, .only = SH1106 },
	{ "iref-microamp",	SSD1306_IREF,	     0x30, 0, 1, 0, 3, iref_ua, .only = SSD1306 },
	{ "inverted",		PAGED_NOT_INVERTED,  0x01 },
	{ }
};

static const char *const wirings[] = {
	"sequential", "alternate", "sequential-swapped", "alternate-swapped",
};

/* Code gives the rows and their wiring, which is enough to tell the columns of sold glass. */
static const struct {
	unsigned int member;
	int height, alternate, width, x;
} modules[] = {
	{ SSD1306, 16, false, 96,  32 },
	{ SSD1306, 32, true,  64,  32 },
	{ SSD1306, 40, true,  72,  28 },
	{ SSD1306, 48, true,  64,  32 },
	{ SH1106,  64, true,  128, 2 },
};

static void set_rows_and_columns(struct import *import, bool segments, bool commons)
{
	const struct scan scan = { PAGED_MULTIPLEX, PAGED_DISPLAY_OFFSET, PAGED_START_LINE, COMS };
	int segs = is_one_of(import, SSD1305 | SH1106) ? 132 : 128;
	int height = set_scan(import, &scan, commons, "height", "y-offset");
	int pins = bits(import, SSD1306_COM_PINS, 0x30);
	struct columns columns = { SSD1306_COLUMNS, 1, segs, import->dialect->width };

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		if (is_one_of(import, modules[i].member) && modules[i].height == height &&
		    modules[i].alternate == (pins & 1)) {
			columns.width = modules[i].width;
			columns.x = modules[i].x;
		}
	}
	set_columns(import, &columns, segments);
	settings_word(&import->settings, "com-wiring", wirings[pins]);
}

static void set_vcomh(struct import *import)
{
	int step = bits(import, SSD1306_VCOMH, 0xff);

	if (is_one_of(import, SINO_WEALTH))
		step = min(step, SH1106_MAX_VCOMH);
	if (is_one_of(import, SINO_WEALTH) ||
	    (is_one_of(import, SSD1306) ? !(step & ~0x30) : !step || step == 0x34 || step == 0x3c))
		settings_number(&import->settings, "vcomh-step", step);
	else
		explain(import, LEFT_OUT, SSD1306_VCOMH,
			"the datasheet has no such level, so the driver picks one");
}

static void set_supply(struct import *import)
{
	struct settings *settings = &import->settings;

	if (is_one_of(import, SSD1305))
		settings_flag(settings, "full-power", !bits(import, SSD1305_COLOR_AND_POWER, 0x05));
	if (is_one_of(import, SINO_WEALTH))
		settings_flag(settings, "external-vcc",
			      !bits(import, SH1106_CONVERTER, SH1106_CONVERTER_ENABLE));
	if (!is_one_of(import, SSD1306))
		return;

	if (!sent(import, SSD1306_PUMP))
		remark(WARNING, 0,
		       "this code does not start the charge pump; add external-vcc if the module makes its own supply");
	else if (!bits(import, SSD1306_PUMP, 0x04))
		settings_flag(settings, "external-vcc", true);
	else if (bits(import, SSD1306_PUMP, 0xff) != SSD1306_PUMP_ON)
		explain(import, LEFT_OUT | WARNING, SSD1306_PUMP,
			"left out: the driver runs the pump at 7.5 V, so the glass will be dimmer");
}

static void finish(struct import *import)
{
	static const struct scan sideways = {
		PAGED_MULTIPLEX, PAGED_DISPLAY_OFFSET, SH1107_START_LINE, 2 * COMS,
	};
	struct settings *settings = &import->settings;
	bool segments = bits(import, PAGED_SEGMENTS_NORMAL, 0x01);
	bool commons = bits(import, PAGED_COMMONS_NORMAL, 0x08);

	/* The SH1107 has its COMs along the columns of RAM. */
	settings_flag(settings, "custom-glass", true);
	if (is_one_of(import, SH1107)) {
		set_scan(import, &sideways, commons, "width", "x-offset");
		note_no_size(import, "height");
	} else {
		set_rows_and_columns(import, segments, commons);
	}
	settings_flag(settings, "flip-horizontal", is_one_of(import, SH1107) ? commons : segments);
	settings_flag(settings, "flip-vertical", is_one_of(import, SH1107) ? segments : commons);

	set_vcomh(import);
	set_supply(import);
}

#define FAMILY(prefix, bit, name, rows)							\
	.vendor = prefix, .member = bit, .overlay = name, .width = 128, .height = rows,	\
	.buses = ON_SPI | ON_I2C | ON_PARALLEL, .framing = BYTES, .opcodes = opcodes,	\
	.fields = fields, .relatives = "one of the SSD1306's family", .finish = finish

DIALECT(sh1106, FAMILY("sinowealth", SH1106, "sh1106-glcd", 64))
DIALECT(sh1107, FAMILY("sinowealth", SH1107, "sh1107", 128))
DIALECT(ssd1305, FAMILY("solomon", SSD1305, "ssd1305-glcd", 32))
DIALECT(ssd1306, FAMILY("solomon", SSD1306, "ssd1306-glcd", 64))
DIALECT(ssd1309, FAMILY("solomon", SSD1309, "ssd1309-glcd", 64))
DIALECT(ssd1315, FAMILY("solomon", SSD1306, "ssd1306-glcd", 64))
