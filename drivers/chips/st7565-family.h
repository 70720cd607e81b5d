/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_FAMILY_H
#define ST7565_FAMILY_H

#include "paged.h"
#include "st7565-commands.h"

/**
 * struct st7565_variant - what sets a chip of the family apart
 * @chip: its description
 * @full_uv: VLCD at the greatest volume and 25 C, for each step of the regulator
 * @max_uv: the greatest VLCD in operation
 * @max_level_uv: the greatest of 2 * VLCD / bias, with a supply of 3.3 V; 0 if there is none
 * @cold_ppm: how much VLCD rises for each degree colder
 * @frame_hz: frames a second, unless that depends on the duty
 * @status: what ST7565_STATUS_DISPLAY reads as while the display is on
 */
struct st7565_variant {
	struct glcd_chip chip;
	int full_uv[ST7565_MAX_REGULATOR + 1];
	int max_uv, max_level_uv, cold_ppm;
	unsigned int frame_hz;
	u8 status;
};

/**
 * struct st7565 - the settings of any chip of the family
 * @duty: index of the rows that the chip is strapped to scan
 * @bias: N, for a bias of 1/N
 * @regulator: step of the regulator's resistors
 * @start_line: index of the row of RAM that COM0 shows
 */
struct st7565 {
	int duty, bias, regulator, start_line;
};

/* Only the ST7565 has the last. */
static const int st7565_duties[] __maybe_unused = { 65, 55, 49, 33, 53 };
static const int st7565_start_lines[] __maybe_unused = { 0, 32 };

#define AT(field) offsetof(struct st7565, field)

/* This and the macros below need VENDOR, the prefix of the chip's properties. */
#define ST7565_PROPERTIES(duties) ((const struct glcd_property[]){				\
	{ VENDOR ",custom-glass" },								\
	{ VENDOR ",vlcd-microvolt" },								\
	{ VENDOR ",bias-ratio", AT(bias), GLCD_RANGE(5, 9, 0), .role = GLCD_ROLE_BIAS },	\
	{ VENDOR ",regulator-step", AT(regulator), GLCD_RANGE(0, ST7565_MAX_REGULATOR, -1),	\
	  .role = GLCD_ROLE_IMPLIED },								\
	{ VENDOR ",duty", AT(duty), .type = GLCD_TYPE_CHOICE, .fallback = 65,			\
	  .list = st7565_duties, .count = duties, .role = GLCD_ROLE_IMPLIED },			\
	{ VENDOR ",start-line", AT(start_line), GLCD_CHOICE(st7565_start_lines, 0),		\
	  .role = GLCD_ROLE_WIRING },								\
	{ } })

/* The ways that most glass of these sizes is bonded and strapped */
#define ST7565_PRESETS ((const struct glcd_preset[]){						\
	{ 128, 64, .flip_y = true },								\
	{ 128, 32, .flip_y = true, .settings = GLCD_SETTINGS({ VENDOR ",duty", 33 }) },		\
	{ } })

/*
 * What each chip's &struct glcd_chip has. A module may come with another of them than
 * it is sold with, so all get the slowest one's times. The strobes are wider than they
 * need be, so that they scale to lower supplies.
 */
#define ST7565_FAMILY(duties)									\
	.vendor = VENDOR,									\
	.ops = &st7565_family_ops,								\
	.priv_size = sizeof(struct st7565),							\
	.properties = ST7565_PROPERTIES(duties),						\
	.presets = ST7565_PRESETS,								\
	.supplies = { "vdd", "vdd2" },								\
	.reset_hold_us = 2 * USEC_PER_MSEC,							\
	.supply_off_ms = 250,									\
	.width = 132,										\
	.height = 64,										\
	.icon_page = 8,										\
	.formats = { GLCD_MONO },								\
	.set_bits_are_dark = true,								\
	PAGED_ADDRESSING,									\
	.spi.dc_hz = 10000000,									\
	.spi.cs_setup_ns = 40,									\
	.spi.cs_hold_ns = 100,									\
	.i8080 = { .write = { 240, 132, 108 }, .read = { 240, 140, 108 },			\
		   .data_setup_ns = 40, .data_hold_ns = 20 },					\
	.m6800 = { .write = { 240, 108, 132 }, .read = { 240, 140, 132 },			\
		   .data_setup_ns = 40, .data_hold_ns = 20 }

/* Long enough for any of the chips to take commands after a reset */
#define ST7565_RESET_WAIT_US	(6 * USEC_PER_MSEC)

/* A module with that variant of the chip and that drive. Its glass follows, as in a preset. */
#define ST7565_PANEL(variant, drive, ...) (&(const struct glcd_panel){				\
	.chip = &(variant).chip,								\
	.settings = drive,									\
	.presets = (const struct glcd_preset[]){ { __VA_ARGS__ }, { } } })

#define ST7565_DRIVE(duty, bias, step, millivolts)						\
	GLCD_SETTINGS({ VENDOR ",duty", duty }, { VENDOR ",bias-ratio", bias },			\
		      { VENDOR ",regulator-step", step },					\
		      { VENDOR ",vlcd-microvolt", (millivolts) * 1000 })

extern const struct glcd_chip_ops st7565_family_ops;

#endif /* ST7565_FAMILY_H */
