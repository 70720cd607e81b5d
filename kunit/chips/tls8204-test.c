// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TLS8204. Function sets 20 to 23 choose the group of the commands after them.
 */

#include "sequences.h"

#define STRAP_PRH_LOW	BIT(0)

static const struct panel_board boards[] = {
	{
		"default", "tls8204", "teralane,tls8204",
		.contrast = { 72, 0, 91, 91 },
		.power_up = "23 0c 40  22 04  21 14 08 04 40  21 c8  20 04",
		.facts = { { "drive_uv", 5100000 }, { "bias", 7 }, { "frame_mhz", 73000 },
			   { "inversion_lines", 0 } },
	}, {
		/* Olimex's own code sends c8 and 05 40 as well. */
		"olimex", "tls8204", "olimex,mod-lcd3310",
		.contrast = { 72, 0, 91, 91 },
		.power_up = "23 0c 40  22 04  21 14 08 05 40  21 c8  20 04",
		.facts = { { "start_line", 64 } },
	}, {
		"olimex_in_the_low_range", "tls8204", "olimex,mod-lcd3310", {
			PROPERTY_ENTRY_BOOL("teralane,low-voltage-range"),
		},
		.contrast = { 102, 0, 127, 127 },
		.power_up = "23 0c 40  22 04  21 12 08 05 40  21 e6  20 04",
		.facts = { { "drive_uv", 6000000 }, { "bias", 9 } },
	}, {
		"only_a_voltage", "tls8204", "teralane,tls8204", {
			PROPERTY_ENTRY_U32("teralane,vlcd-microvolt", 8670000),
		},
		.contrast = { 64, 0, 91, 91 },
		.power_up = "23 0c 9a 40  22 04  21 12 08 04 40  20 05  21 c0  20",
		.facts = { { "drive_uv", 8670000 }, { "bias", 9 }, { "booster", 4 } },
	}, {
		/* As fb_tls8204 sets it */
		"strapped_range", "tls8204", "teralane,tls8204", {
			PROPERTY_ENTRY_BOOL("teralane,strapped-voltage-range"),
			PROPERTY_ENTRY_U32("teralane,vlcd-microvolt", 8670000),
		},
		.contrast = { 64, 0, 91, 91 },
		.power_up = "23 0c 40  22 04  21 14 08 04 40  21 c0  20 04",
		.facts = { { "drive_uv", 4860000 }, { "bias", 7 } },
	}, {
		"least_strapped_voltage", "tls8204", "teralane,tls8204", {
			PROPERTY_ENTRY_BOOL("teralane,strapped-voltage-range"),
			PROPERTY_ENTRY_U32("teralane,vlcd-microvolt", 6750000),
		},
		.straps = STRAP_PRH_LOW,
		.contrast = { 1, 0, 91, 91 },
		.power_up = "23 0c 40  22 04  21 14 08 04 40  21 81  20 04",
		.facts = { { "drive_uv", 6780000 }, { "booster_on", true } },
	}, {
		"low_range", "tls8204", "teralane,tls8204", {
			PROPERTY_ENTRY_BOOL("teralane,low-voltage-range"),
			PROPERTY_ENTRY_U32("teralane,vlcd-microvolt", 4500000),
			PROPERTY_ENTRY_U32("teralane,bias-ratio", 4),
			PROPERTY_ENTRY_U32("teralane,booster-ratio", 3),
			PROPERTY_ENTRY_U32("teralane,booster-efficiency", 1),
			PROPERTY_ENTRY_U32("teralane,frame-rate-hz", 55),
			PROPERTY_ENTRY_U32("teralane,inversion-lines", 3),
		},
		.glass = { 5, 10, 40, 20, .icon_row = true },
		.contrast = { 52, 0, 127, 127 },
		.power_up = "23 08 9d 41  22 04  21 17 08 04 79  21 b4  20 04",
		.facts = { { "drive_uv", 4500000 }, { "bias", 4 }, { "booster", 3 },
			   { "booster_efficiency", 1 }, { "frame_mhz", 55000 },
			   { "inversion_lines", 3 } },
	}, {
		"greatest_settings", "tls8204", "teralane,tls8204", {
			PROPERTY_ENTRY_U32("teralane,vlcd-microvolt", 9500000),
			PROPERTY_ENTRY_U32("teralane,bias-ratio", 11),
			PROPERTY_ENTRY_U32("teralane,booster-ratio", 5),
			PROPERTY_ENTRY_U32("teralane,booster-efficiency", 4),
			PROPERTY_ENTRY_U32("teralane,frame-rate-hz", 137),
			PROPERTY_ENTRY_U32("teralane,inversion-lines", 33),
			PROPERTY_ENTRY_BOOL("teralane,icon-row"),
		},
		.contrast = { 91, 0, 91, 91 },
		.power_up = "23 0f 93 5f  22 04  21 10 08 04 40  20 05  21 db  20",
		.facts = { { "drive_uv", 9480000 }, { "bias", 11 }, { "booster", 5 },
			   { "booster_efficiency", 4 }, { "frame_mhz", 137000 },
			   { "inversion_lines", 33 } },
	},
};

static const struct step_case steps[] = {
	{ "address", STEP_ADDRESS, "48 e5", { 101, 101, 8, 8 } },
	{ "address_icon_row", STEP_ADDRESS, "49 80", { 0, 101, 9, 9 } },
	{ "address_same_page", STEP_ADDRESS, "91", { 17, 20, 8, 8, .rows_held = true } },
	{ "address_same_column", STEP_ADDRESS, "42", { 17, 20, 2, 8, .columns_held = true } },
	{ "contrast", STEP_CONTRAST, "21 a4 20 04", .number = 36,
	  .facts = { { "drive_uv", 4020000 } } },
	{ "contrast_below_the_low_range", STEP_CONTRAST, "21 8a 20 04", .number = 10,
	  .facts = { { "high_range", false } } },
	{ "display_on", STEP_DISPLAY_ON, "0c" },
	{ "power_down", STEP_POWER_DOWN, "24 08",
	  .facts = { { "asleep", true }, { "booster_on", false } } },
	{ "reset", STEP_RESET, "27 03 ~1 24 08", .facts = { { "soft_resets", 1 } } },
};

GLCD_CHIP_SUITE(tls8204, &boards[0], BOARD_CASE(glcd_test_contrast));
