// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7565, ST7567 and UC1701. VLCD is 2.1 V * (3 + step / 2) * (99 + volume) / 162, or
 * 0.5% more on the UC1701. At -30 C it must stay within 12 V, 13 V and 11.5 V.
 */

#include "sequences.h"

#define POWER_UP(bias, step, volume) \
	bias " a0 c0 a6 40 f8 00 " step " 81 " volume " a4 2c ~5 2e ~5 2f ~5"

/* Straps of the models */
#define DUTY_33		BIT(0)
#define DUTY_49		BIT(1)

static const struct panel_board boards[] = {
	{
		"st7567", "st7567", "sitronix,st7567-glcd",
		.contrast = { 0x1e, 0, 63, 63 },
		.power_up = POWER_UP("a2", "25", "1e"),
		.facts = { { "bias", 9 }, { "rows", 65 }, { "power_control", 7 } },
	}, {
		"st7567_128x32", "st7567", "sitronix,st7567-glcd", .size = { 128, 32 },
		.straps = DUTY_33,
		.contrast = { 0x1e, 0, 63, 63 },
		.power_up = POWER_UP("a2", "22", "1e"),
		.facts = { { "bias", 6 }, { "rows", 33 } },
	}, {
		"st7567_highest", "st7567", "sitronix,st7567-glcd", {
			PROPERTY_ENTRY_U32("sitronix,vlcd-microvolt", 12652068),
		},
		.contrast = { 51, 0, 51, 51 },
		.power_up = POWER_UP("a2", "27", "33"),
	}, {
		/* Two sixths of VLCD must stay 0.2 V below the supply. */
		"st7567_every_setting", "st7567", "sitronix,st7567-glcd", {
			PROPERTY_ENTRY_U32("sitronix,duty", 49),
			PROPERTY_ENTRY_U32("sitronix,bias-ratio", 6),
			PROPERTY_ENTRY_U32("sitronix,regulator-step", 6),
			PROPERTY_ENTRY_U32("sitronix,vlcd-microvolt", 8000000),
		},
		.glass = { 5, 3, 40, 20, .icon_row = true },
		.straps = DUTY_49,
		.contrast = { 3, 0, 17, 17 },
		.power_up = POWER_UP("a3", "26", "03"),
		.facts = { { "bias", 6 }, { "rows", 49 } },
	}, {
		/* Pimoroni's library sends a3, 23 and 3a as well. */
		"gfx_hat", "st7567", "pimoroni,gfx-hat",
		.contrast = { 0x3a, 0, 63, 63 },
		.power_up = POWER_UP("a3", "23", "3a"),
		.facts = { { "bias", 7 } },
	}, {
		"gfx_hat_beyond_its_step", "st7567", "pimoroni,gfx-hat", {
			PROPERTY_ENTRY_U32("sitronix,vlcd-microvolt", 10000000),
		},
		.contrast = { 29, 0, 36, 36 },
		.power_up = POWER_UP("a3", "26", "1d"),
	}, {
		"st7565", "st7565", "sitronix,st7565",
		.contrast = { 0x1e, 0, 63, 63 },
		.power_up = POWER_UP("a2", "25", "1e"),
		.facts = { { "bias", 9 }, { "power_control", 7 } },
	}, {
		"dogm128", "st7565", "displayvisions,dogm128",
		.contrast = { 0x16, 0, 39, 39 },
		.power_up = POWER_UP("a2", "27", "16"),
	}, {
		"uc1701", "uc1701", "ultrachip,uc1701-glcd",
		.contrast = { 0x1e, 0, 52, 52 },
		.power_up = POWER_UP("a2", "25", "1e"),
		.facts = { { "bias", 9 }, { "power_control", 7 } },
	}, {
		"dogs102", "uc1701", "displayvisions,dogs102",
		.contrast = { 0x0e, 0, 29, 29 },
		.power_up = POWER_UP("a2", "27", "0e"),
	}, {
		/* These two are sold with either chip. */
		"jlx12864g_with_a_uc1701", "st7567", "jlx,jlx12864g", .model = "uc1701",
		.contrast = { 0x1a, 0, 63, 63 },
		.power_up = POWER_UP("a2", "24", "1a"),
	}, {
		"mini12864_with_an_st7567", "uc1701", "fysetc,mini12864-v2", .model = "st7567",
		.contrast = { 0x2f, 0, 63, 63 },
		.power_up = POWER_UP("a2", "24", "2f"),
	},
};

static const struct step_case steps[] = {
	{ "address", STEP_ADDRESS, "b7 18 03", { 131, 131, 7, 7 } },
	{ "address_same_page", STEP_ADDRESS, "11 01", { 17, 20, 5, 7, .rows_held = true } },
	{ "contrast", STEP_CONTRAST, "81 3f", .number = 63, .facts = { { "drive_uv", 11550000 } } },
	{ "display_on", STEP_DISPLAY_ON, "af" },
	{ "power_down", STEP_POWER_DOWN, "ae a5 28 e2 ~6", .facts = { { "asleep", true } } },
	{ "reset", STEP_RESET, "00 e3 ae a5 28 e2 ~6", .facts = { { "asleep", true } } },
};

/* The other modules get the very bytes of the code that has lit them. */
#define SOLD(chip, compatible, step, volume) \
	{ "module", chip, compatible, .power_up = POWER_UP("a2", step, volume) }

static const struct panel_board modules[] = {
	SOLD("st7565", "displayvisions,dogm132", "23", "1f"),
	SOLD("st7565", "eastrising,erc12864-1", "25", "18"),
	SOLD("st7565", "gmg,gmg12864-06d", "27", "11"),
	SOLD("st7565", "newhaven,nhd-c12832a1z", "21", "28"),
	SOLD("st7565", "newhaven,nhd-c12864a1z", "25", "19"),
	SOLD("st7565", "newhaven,nhd-c12864lz", "25", "19"),
	SOLD("st7565", "newhaven,nhd-c12864wc", "25", "2a"),
	SOLD("uc1701", "makerbase,mks-mini12864", "23", "2c"),
	{
		"halves_exchanged", "st7565", "sitronix,st7565", {
			PROPERTY_ENTRY_U32("sitronix,start-line", 32),
		},
		.power_up = "a2 a0 c0 a6 60 f8 00 25 81 1e a4 2c 2e 2f",
	},
};

KUNIT_ARRAY_PARAM_DESC(module, modules, compatible);

static void glcd_test_module(struct kunit *test)
{
	struct panel *panel = panel_create(test, test->param_value);

	panel_reset(panel, true);
	panel->glcd.chip->ops->power_up(&panel->glcd);
	panel_expect_script(panel, panel->board->power_up);
}

/* A reboot may come between an opcode and its parameter, or in read-modify-write mode. */
static void glcd_test_start_within_a_command(struct kunit *test)
{
	static const u8 opcodes[] = { 0x81, 0xf8, 0xe0 };
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);

	for (unsigned int i = 0; i < ARRAY_SIZE(opcodes); i++) {
		glcd_command(&panel->glcd, opcodes[i]);
		glcd_test_start(panel, false);
	}
}

GLCD_CHIP_SUITE(st7565, &boards[0], BOARD_CASE(glcd_test_contrast),
		BOARD_CASE(glcd_test_start_within_a_command),
		KUNIT_CASE_PARAM(glcd_test_module, module_gen_params));
