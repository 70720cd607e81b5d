// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1306 and its family.
 */

#include "sequences.h"

/* The models' straps */
#define EXTERNAL_VCC	BIT(0)
#define SEQUENTIAL	BIT(1)
#define SWAPPED		BIT(2)
#define NO_IREF		BIT(3)
#define PAGE_MODE_ONLY	BIT(4)

#define SSD1306		"ssd1306", "solomon,ssd1306-glcd", .contrast = { 127, 1, 255, 255 }
#define SH1107		"sh1107", "sinowealth,sh1107", .contrast = { 79, 0, 255, 255 }

#define PAGE_MODE	"2e 2000 21007f 2002 40 "
#define SSD1306_END	" 817f a6 a4 2300 d600"
#define SSD1306_128X64	PAGE_MODE "a83f d300 da12 a0 c0 d580 d9f1 db30" SSD1306_END
#define SSD1305_START	"ee 2e 2000 210083 2002 40 "
#define SSD1305_END	" 913f3f3f3f"
#define SH1107_END	" d922 db35 814f a6 a4 ad81"

static const struct panel_board boards[] = {
	{
		"ssd1306", SSD1306,
		.power_up = SSD1306_128X64,
		.facts = { { "duty", 64 }, { "pump_enabled", true }, { "addressing", 2 },
			   { "precharge_period", 15 }, { "discharge_period", 1 } },
	}, {
		"ssd1315", SSD1306, .model = "ssd1315",
		.power_up = SSD1306_128X64,
		.facts = { { "pump_uv", 7500000 }, { "fading", false }, { "zoomed", false } },
	}, {
		"ssd1306_128x32", SSD1306, .size = { 128, 32 }, .straps = SEQUENTIAL,
		.power_up = PAGE_MODE "a81f d300 da02 a0 c0 d580 d9f1 db30" SSD1306_END,
	}, {
		"ssd1306_96x16", SSD1306, .size = { 96, 16 }, .straps = SEQUENTIAL,
		.power_up = PAGE_MODE "a80f d300 da02 a0 c0 d580 d9f1 db20" SSD1306_END,
	}, {
		"ssd1306_72x40", SSD1306, .size = { 72, 40 }, .straps = NO_IREF,
		.power_up = PAGE_MODE "a827 d300 da12 a0 c0 d580 d922 db20" SSD1306_END " ad30",
		.facts = { { "internal_iref_ua", 30 } },
	}, {
		"ssd1306_64x32_clone", SSD1306, .size = { 64, 32 }, .straps = PAGE_MODE_ONLY,
		.power_up = PAGE_MODE "a81f d300 da12 a0 c0 d580 d922 db20" SSD1306_END,
	}, {
		"ssd1315_every_setting", "ssd1306", "solomon,ssd1306-glcd", {
			PROPERTY_ENTRY_U32("default-brightness", 0),
			PROPERTY_ENTRY_U32("solomon,oscillator-step", 15),
			PROPERTY_ENTRY_U32("solomon,clock-divider", 3),
			PROPERTY_ENTRY_U32("solomon,precharge-clocks", 5),
			PROPERTY_ENTRY_U32("solomon,discharge-clocks", 4),
			PROPERTY_ENTRY_U32("solomon,vcomh-step", 0x10),
			PROPERTY_ENTRY_U32("solomon,iref-microamp", 19),
			PROPERTY_ENTRY_STRING("solomon,com-wiring", "sequential-swapped"),
			PROPERTY_ENTRY_BOOL("solomon,external-vcc"),
		},
		.model = "ssd1315", .glass = { 9, 11, 100, 30 },
		.straps = EXTERNAL_VCC | SEQUENTIAL | SWAPPED | NO_IREF,
		.contrast = { 1, 1, 255, 255 },
		.power_up = PAGE_MODE
			    "a81d d335 da22 a0 c0 d5f2 d954 db10 8101 a6 a4 2300 d600 ad10",
		.facts = { { "pump_enabled", false }, { "clock_divider", 3 },
			   { "internal_iref_ua", 19 } },
	}, {
		"ssd1309", "ssd1309", "solomon,ssd1309-glcd",
		.contrast = { 127, 0, 255, 255 },
		.power_up = PAGE_MODE "a83f d300 da12 a0 c0 d5a0 d922 db34 817f a6 a4",
		.facts = { { "locked", false } },
	}, {
		"ssd1305", "ssd1305", "solomon,ssd1305-glcd",
		.contrast = { 128, 0, 255, 255 },
		.power_up = SSD1305_START
			    "a81f d300 da12 a0 c0 d580 d9d2 db34 8180 a6 a4 ad8e d805" SSD1305_END,
		.facts = { { "low_power", true }, { "area_colour", false } },
	}, {
		"ssd1305_every_setting", "ssd1305", "solomon,ssd1305-glcd", {
			PROPERTY_ENTRY_U32("solomon,vcomh-step", 0x3c),
			PROPERTY_ENTRY_STRING("solomon,com-wiring", "alternate-swapped"),
			PROPERTY_ENTRY_BOOL("solomon,full-power"),
		},
		.size = { 132, 64 }, .straps = SWAPPED,
		.contrast = { 128, 0, 255, 255 },
		.power_up = SSD1305_START
			    "a83f d300 da32 a0 c0 d580 d9d2 db3c 8180 a6 a4 ad8e d800" SSD1305_END,
		.facts = { { "low_power", false } },
	}, {
		"sh1106", "sh1106", "sinowealth,sh1106-glcd",
		.contrast = { 128, 0, 255, 255 },
		.power_up = "40 a83f d300 da12 ee a0 c0 d550 d922 db35 8180 a6 a4 32 ad8b",
		.facts = { { "pump_enabled", true }, { "pump_uv", 8000000 } },
	}, {
		"sh1106_every_setting", "sh1106", "sinowealth,sh1106-glcd", {
			PROPERTY_ENTRY_U32("sinowealth,precharge-clocks", 15),
			PROPERTY_ENTRY_U32("sinowealth,discharge-clocks", 1),
			PROPERTY_ENTRY_U32("sinowealth,vcomh-step", 0x40),
			PROPERTY_ENTRY_U32("sinowealth,pump-microvolt", 9000000),
			PROPERTY_ENTRY_STRING("sinowealth,com-wiring", "sequential"),
			PROPERTY_ENTRY_BOOL("sinowealth,external-vcc"),
		},
		.glass = { 4, 16, 128, 48 }, .straps = EXTERNAL_VCC | SEQUENTIAL,
		.contrast = { 128, 0, 255, 255 },
		.power_up = "40 a82f d330 da02 ee a0 c0 d550 d91f db40 8180 a6 a4 33 ad8a",
		.facts = { { "pump_enabled", false }, { "precharge_period", 15 } },
	}, {
		"sh1107", SH1107,
		.power_up = "20 dc00 a87f d300 ee a0 c0 d550" SH1107_END,
		.facts = { { "duty", 128 } },
	}, {
		/* U8g2 and luma.oled send 4f and 68 as well. */
		"sh1107_80x128", SH1107, .size = { 80, 128 },
		.power_up = "20 dc00 a84f d368 ee a0 c0 d550" SH1107_END,
		.facts = { { "duty", 80 } },
	}, {
		"sh1107_on_its_side", SH1107, .size = { 128, 64 },
		.power_up = "20 dc00 a83f d360 ee a0 c0 d551" SH1107_END,
		.facts = { { "duty", 64 } },
	},
};

static const struct step_case steps[] = {
	{ "address", STEP_ADDRESS, "b7 17 0f", { 127, 127, 7, 7 } },
	{ "contrast", STEP_CONTRAST, "81ff", .number = 255 },
	{ "contrast_none", STEP_CONTRAST, "8101", .number = 0 },
	{ "display_on", STEP_DISPLAY_ON, "8d14 af" },
	{ "power_down", STEP_POWER_DOWN, "ae 8d10", .facts = { { "pump_enabled", false } } },
	{ "reset", STEP_RESET, "e3e3e3e3e3e3e3 ae", .facts = { { "display_on", false } } },
};

/* Whatever byte came last, be it the opcode of the longest command. */
static void glcd_test_start_in_mid_command(struct kunit *test)
{
	static const u8 opcodes[] = {
		0x20, 0x21, 0x26, 0x29, 0x2f, 0x81, 0x8d, 0x91, 0xa8, 0xad, 0xd3, 0xdc, 0xe0, 0xfd,
	};
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);
	struct glcd *glcd = &panel->glcd;

	for (unsigned int i = 0; i < ARRAY_SIZE(opcodes); i++) {
		/* The SSD1306's driver keeps clear of this one, for the sake of an SH1106. */
		if (opcodes[i] == 0xad && !strstr(panel->board->power_up, " ad"))
			continue;

		glcd_command(glcd, opcodes[i]);
		panel_recover(panel, glcd->chip->ops->reset);

		/* A no-op is not a valid parameter of every command. */
		panel_control(panel, "clear");
		glcd->chip->ops->power_up(glcd);
		panel_draw(panel);
		panel_expect_fact(panel, "display_on", false);
		glcd->chip->ops->display_on(glcd);
		panel_expect_showing(panel);
		panel_expect_facts(panel, panel->board->facts);
	}
}

/* The frame rate is within the spread of the oscillator, where the compatible names the chip. */
static void glcd_test_frame_rate(struct kunit *test)
{
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);
	s64 real_mhz = glcd_sim_value(panel->model, "frame_mhz");

	if (!panel->board->model)
		KUNIT_EXPECT_LE(test, abs(real_mhz - panel->glcd.refresh_hz * 1000LL),
				real_mhz / 10);
}

GLCD_CHIP_SUITE(ssd1306, &boards[0], BOARD_CASE(glcd_test_contrast),
		BOARD_CASE(glcd_test_start_in_mid_command), BOARD_CASE(glcd_test_frame_rate));
