// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1327, whose parameters are commands, and the SSD1322, whose parameters are data.
 */

#include "sequences.h"

/* Straps of the models */
#define COM_SPLIT	BIT(0)
#define DUAL_COM	BIT(1)

static const struct panel_board boards[] = {
	{
		"ssd1327", "ssd1327", "solomon,ssd1327-glcd",
		.straps = COM_SPLIT,
		.contrast = { 0x7f, 0, 255, 255 },
		.power_up = "2e ab01 ~1 a87f a100 a200 b300 b9 b1f1 b60f bc08 be07 817f a4\n"
			    "a042 d562 b503 ~100",
		.facts = { { "duty", 128 }, { "vcomh", 7 }, { "scrolling", false } },
	}, {
		/* U8g2 sends 51, 01, 01 and 53 as well, and 60 when it turns the picture. */
		"ssd1327_96x96", "ssd1327", "solomon,ssd1327-glcd", .size = { 96, 96 },
		.straps = COM_SPLIT,
		.contrast = { 0x53, 0, 255, 255 },
		.power_up = "2e ab01 a85f a100 a260 b301 b9 b151 b601 bc08 be07 8153 a4\n"
			    "a042 d562 b503",
	}, {
		"ssd1327_every_setting", "ssd1327", "solomon,ssd1327-glcd", {
			PROPERTY_ENTRY_U32("default-brightness", 9),
			PROPERTY_ENTRY_U32("solomon,oscillator-step", 10),
			PROPERTY_ENTRY_U32("solomon,clock-divider", 16),
			PROPERTY_ENTRY_U32("solomon,discharge-clocks", 15),
			PROPERTY_ENTRY_U32("solomon,precharge-clocks", 12),
			PROPERTY_ENTRY_U32("solomon,second-precharge-clocks", 4),
			PROPERTY_ENTRY_U32("solomon,precharge-step", 5),
			PROPERTY_ENTRY_U32("solomon,vcomh-step", 2),
			PROPERTY_ENTRY_STRING("solomon,com-wiring", "sequential"),
		},
		.glass = { 5, 3, 37, 21 },
		.contrast = { 9, 0, 255, 255 },
		.power_up = "2e ab01 a814 a100 a27d b3af b9 b1cf b604 bc05 be02 8109 a4\n"
			    "a002 d562 b503",
	}, {
		"ssd1322", "ssd1322", "solomon,ssd1322-glcd",
		.straps = DUAL_COM,
		.contrast = { 0x7f, 0, 255, 255 },
		.power_up = "ab=01 ~1 ca=3f a1=00 a2=00 b3=91 b9 b1=e2 b6=08 bb=1f be=07 c1=7f a6\n"
			    "a0=0411 c7=0f b4=a0fd d1=a220 b5=00 a9",
		.facts = { { "duty", 64 }, { "master_current", 15 }, { "dual_com", true } },
	}, {
		"ssd1322_too_tall_for_dual", "ssd1322", "solomon,ssd1322-glcd",
		.glass = { 443, 44, 37, 21 },
		.contrast = { 0x7f, 0, 255, 255 },
		.power_up = "ab=01 ca=14 a1=00 a2=54 b3=91 b9 b1=e2 b6=08 bb=1f be=07 c1=7f a6\n"
			    "a0=0401 c7=0f b4=a0fd d1=a220 b5=00 a9",
	}, {
		"ssd1322_every_setting", "ssd1322", "solomon,ssd1322-glcd", {
			PROPERTY_ENTRY_U32("default-brightness", 9),
			PROPERTY_ENTRY_U32("solomon,oscillator-step", 10),
			PROPERTY_ENTRY_U32("solomon,clock-divider", 16),
			PROPERTY_ENTRY_U32("solomon,discharge-clocks", 31),
			PROPERTY_ENTRY_U32("solomon,precharge-clocks", 3),
			PROPERTY_ENTRY_U32("solomon,second-precharge-clocks", 0),
			PROPERTY_ENTRY_U32("solomon,precharge-step", 5),
			PROPERTY_ENTRY_U32("solomon,vcomh-step", 2),
			PROPERTY_ENTRY_U32("solomon,master-current-step", 6),
			PROPERTY_ENTRY_BOOL("solomon,internal-vsl"),
			PROPERTY_ENTRY_STRING("solomon,com-wiring", "alternate"),
		},
		.glass = { 5, 3, 37, 21 },
		.straps = COM_SPLIT,
		.contrast = { 9, 0, 255, 255 },
		.power_up = "ab=01 ca=14 a1=00 a2=7d b3=a4 b9 b1=3f b6=00 bb=05 be=02 c1=09 a6\n"
			    "a0=2401 c7=06 b4=a2fd d1=a220 b5=00 a9",
	},
};

#define SSD1322		(&boards[3])

static const struct step_case steps[] = {
	{ "address", STEP_ADDRESS, "15083f 75057f", { 16, 127, 5, 127 } },
	{ "address_same_columns", STEP_ADDRESS, "75057f",
	  { 16, 127, 5, 127, .columns_held = true } },
	{ "address_same_rows", STEP_ADDRESS, "150001 75057f", { 0, 3, 5, 127, .rows_held = true } },
	{ "contrast", STEP_CONTRAST, "81c8", .number = 200, .facts = { { "contrast", 200 } } },
	{ "display_on", STEP_DISPLAY_ON, "af" },
	{ "power_down", STEP_POWER_DOWN, "ae b502 ab00", .facts = { { "regulator_on", false } } },
	{ "reset", STEP_RESET, "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb fd12 ae",
	  .facts = { { "asleep", true } } },

	{ "ssd1322_address", STEP_ADDRESS, "15=1c5b 75=053f 5c", { 112, 367, 5, 63 },
	  .board = SSD1322 },
	{ "ssd1322_contrast", STEP_CONTRAST, "c1=c8", .number = 200, .board = SSD1322,
	  .facts = { { "contrast", 200 } } },
	{ "ssd1322_power_down", STEP_POWER_DOWN, "ae", .board = SSD1322,
	  .facts = { { "asleep", true } } },
	{ "ssd1322_reset", STEP_RESET, "a9a9a9a9a9a9a9a9a9a9a9a9a9a9a9 fd=12 ae", .board = SSD1322,
	  .facts = { { "asleep", true } } },
};

/* A reboot may come between an opcode and its parameters, or after a lock. */
static void glcd_test_start_within_a_command(struct kunit *test)
{
	static const u8 opcodes[] = { 0x15, 0xa0, 0xab, 0xb8, 0xfd };
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);
	bool as_data = !strcmp(panel->board->chip, "ssd1322");

	for (unsigned int i = 0; i < ARRAY_SIZE(opcodes); i++) {
		glcd_command(&panel->glcd, opcodes[i]);
		glcd_test_start(panel, false);
	}

	glcd_command(&panel->glcd, 0xfd);
	glcd_bus_write(&panel->bus, as_data ? GLCD_DATA : GLCD_COMMAND, "\x16", 1);
	glcd_test_start(panel, false);
}

GLCD_CHIP_SUITE(ssd1327, &boards[0], BOARD_CASE(glcd_test_contrast),
		BOARD_CASE(glcd_test_start_within_a_command));
