// SPDX-License-Identifier: GPL-2.0-only
/*
 * Models of the Solomon SSD1305, SSD1306, SSD1309 and SSD1315 and the Sino Wealth
 * SH1106 and SH1107, as tables for mono-oled.c. They follow revisions 1.9, 1.1
 * with its charge pump note, 1.1, 1.1, 2.2 and 2.1 of the datasheets.
 */

#include <linux/kernel.h>

#include "mono-oled.h"

static bool is_mode(const u8 *p)
{
	return (p[0] & 3) != 3;
}

static bool is_16_rows_or_more(const u8 *p)
{
	return p[0] % 64 >= 15;
}

static bool has_high_phase(const u8 *p)
{
	return p[0] >> 4;
}

static bool has_both_phases(const u8 *p)
{
	return has_high_phase(p) && p[0] & OLED_NIBBLE;
}

static bool is_not_zero(const u8 *p)
{
	return p[0];
}

static bool is_in_128_columns(const u8 *p)
{
	return p[0] < 128 && p[1] < 128;
}

static bool is_in_132_columns(const u8 *p)
{
	return p[0] < 132 && p[1] < 132;
}

static bool has_pages_in_order(const u8 *p)
{
	return (p[1] & 7) <= (p[3] & 7);
}

static bool is_fade(const u8 *p)
{
	return (p[0] & 0x30) != 0x10;
}

static bool is_ssd1306_vcomh(const u8 *p)
{
	return p[0] != 0x10;
}

static bool is_ssd1309_vcomh(const u8 *p)
{
	return p[0] == 0x00 || p[0] == 0x34 || p[0] == 0x3c;
}

static bool is_ssd1315_pump(const u8 *p)
{
	return (p[0] & 0x81) != 0x01;
}

static bool is_area_colour_mode(const u8 *p)
{
	return p[0] == 0x00 || p[0] == 0x05 || p[0] == 0x30 || p[0] == 0x35;
}

static bool are_pulse_widths(const u8 *p)
{
	return min(min(p[0] % 64, p[1] % 64), min(p[2] % 64, p[3] % 64)) >= 31;
}

/* Opcodes, parameters, register, its bits, reset value, upset bits, fixed bits, further test */
static const struct sim_command common_commands[] = {
	{ 0x00, 0x0f, 0, OLED_COLUMN_LOW,	0x0f },
	{ 0x10, 0x17, 0, OLED_COLUMN_HIGH,	0x0f },
	{ 0x81, 0x81, 1, OLED_CONTRAST,		0xff, 0x80, 0x55 },
	{ 0xa0, 0xa1, 0, OLED_SEG_REMAP,	0x01, 0xa0, 0x01 },
	{ 0xa4, 0xa5, 0, OLED_ENTIRE_ON,	0x01, 0xa4, 0x01 },
	{ 0xa6, 0xa7, 0, OLED_INVERSE,		0x01, 0xa6, 0x01 },
	{ 0xae, 0xaf, 0, OLED_DISPLAY,		0xff, 0xae },
	{ 0xb0, 0xb7, 0, OLED_PAGE },
	{ 0xd3, 0xd3, 1, OLED_OFFSET,		0xff, 0x00, 0x03 },
	{ 0xd9, 0xd9, 1, OLED_PHASES,		0xff, 0x22, 0x44, 0x00, has_both_phases },
};

static const struct sim_command solomon_commands[] = {
	{ 0x20, 0x20, 1, OLED_MODE,		0xff, 0x02, 0x02, 0x00, is_mode },
	{ 0x21, 0x21, 2, OLED_COLUMNS },
	{ 0x22, 0x22, 2, OLED_PAGES },
	{ 0x2e, 0x2f, 0, OLED_SCROLL,		0x01, 0x2e, 0x01 },
	{ 0x40, 0x7f, 0, OLED_START_LINE,	0xff, 0x40, 0x11 },
	{ 0x81, 0x81, 1, OLED_CONTRAST,		0xff, 0x7f, 0x55 },
	{ 0xa3, 0xa3, 2, OLED_NONE },
	{ 0xa8, 0xa8, 1, OLED_MULTIPLEX,	0xff, 0x3f, 0x08, 0x00, is_16_rows_or_more },
	{ 0xc0, 0xc0, 0, OLED_COM_REVERSED,	0x08, 0xc0, 0x08 },
	{ 0xc8, 0xc8, 0, OLED_COM_REVERSED,	0x08 },
	{ 0xd5, 0xd5, 1, OLED_CLOCK,		0xff, 0x80, 0x21 },
	{ 0xda, 0xda, 1, OLED_COM_PINS,		0xff, 0x12, 0x30, 0xcf },
};

/*
 * Revision 1.1 lacks fade, zoom and the internal reference. Libraries use all
 * three on later dies, and only such a die can do without the resistor.
 */
static const struct sim_command ssd1306_commands[] = {
	{ 0x18, 0x1f, 0, OLED_COLUMN_HIGH,	0x0f },
	{ 0x23, 0x23, 1, OLED_FADE,		0x20, 0x00, 0x00, 0x00, is_fade },
	{ 0x26, 0x27, 6, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0x29, 0x2a, 5, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0x8d, 0x8d, 1, OLED_PUMP,		0xff, 0x10, 0x00, 0x3b },
	{ 0xad, 0xad, 1, OLED_IREF,		0xff, 0x00, 0x10, 0xcf,
	  .strap = OLED_NO_IREF_RESISTOR },
	{ 0xd6, 0xd6, 1, OLED_ZOOM,		0x01 },
	{ 0xdb, 0xdb, 1, OLED_VCOMH,		0xff, 0x20, 0x10, 0xcf, is_ssd1306_vcomh },
};

static const struct sim_command ssd1315_commands[] = {
	{ 0x23, 0x23, 1, OLED_FADE,		0x20, 0x00, 0x20, 0x00, is_fade },
	{ 0x26, 0x27, 6, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0x29, 0x2a, 7, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0xfe, has_pages_in_order },
	{ 0x2c, 0x2d, 6, OLED_SCROLL_STEP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0x81, 0x81, 1, OLED_CONTRAST,		0xff, 0x7f, 0x55, 0x00, is_not_zero },
	{ 0x8d, 0x8d, 1, OLED_PUMP,		0xff, 0x10, 0x00, 0x7a, is_ssd1315_pump },
	{ 0xad, 0xad, 1, OLED_IREF,		0xff, 0x00, 0x10, 0xcf,
	  .strap = OLED_NO_IREF_RESISTOR },
	{ 0xad, 0xad, 1, OLED_IREF,		0xff, 0x00, 0x00, 0xcf },
	{ 0xd6, 0xd6, 1, OLED_ZOOM,		0x01, 0x00, 0x01 },
	{ 0xdb, 0xdb, 1, OLED_VCOMH,		0xff, 0x20, 0x10, 0xcf },
};

static const struct sim_command ssd1309_commands[] = {
	{ 0x18, 0x1f, 0, OLED_COLUMN_HIGH,	0x0f },
	{ 0x21, 0x21, 2, OLED_COLUMNS,		0x00, 0x00, 0x00, 0x00, is_in_128_columns },
	{ 0x26, 0x27, 7, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0x29, 0x2a, 7, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0x00, has_pages_in_order },
	{ 0x2c, 0x2d, 7, OLED_SCROLL_STEP,	0x00, 0x00, 0x00, 0xff, has_pages_in_order },
	{ 0xd5, 0xd5, 1, OLED_CLOCK,		0xff, 0x70, 0x21 },
	{ 0xdb, 0xdb, 1, OLED_VCOMH,		0xff, 0x34, 0x08, 0x00, is_ssd1309_vcomh },
	{ 0xdc, 0xdc, 1, OLED_GPIO,		0xff, 0x02, 0x00, 0xfc },
	{ 0xfd, 0xfd, 1, OLED_LOCK,		0x04, 0x12, 0x04, 0xfb },
};

/* The colour banks and the dim mode's levels are taken, and have no effect. */
static const struct sim_command ssd1305_commands[] = {
	{ 0x18, 0x1f, 0, OLED_COLUMN_HIGH,	0x0f },
	{ 0x21, 0x21, 2, OLED_COLUMNS,		0x00, 0x00, 0x00, 0x00, is_in_132_columns },
	{ 0x26, 0x27, 4, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0x00, has_pages_in_order },
	{ 0x29, 0x2a, 5, OLED_SCROLL_SETUP,	0x00, 0x00, 0x00, 0x00, has_pages_in_order },
	{ 0x81, 0x81, 1, OLED_CONTRAST,		0xff, 0x80, 0x55 },
	{ 0x82, 0x82, 1, OLED_NONE },
	{ 0x91, 0x91, 4, OLED_PULSE_WIDTH,	0xff, 0x31, 0x04, 0x00, are_pulse_widths },
	{ 0x92, 0x93, 4, OLED_NONE },
	{ 0xab, 0xab, 3, OLED_NONE },
	{ 0xac, 0xac, 0, OLED_DISPLAY,		0xff, 0xae },
	{ 0xad, 0xad, 1, OLED_MASTER,		0xff, 0x8e, 0x00, 0xff },
	{ 0xd5, 0xd5, 1, OLED_CLOCK,		0xff, 0x70, 0x21 },
	{ 0xd8, 0xd8, 1, OLED_AREA_COLOUR,	0xff, 0x00, 0x35, 0x00, is_area_colour_mode },
	{ 0xdb, 0xdb, 1, OLED_VCOMH,		0xff, 0x34, 0x08, 0x00, is_ssd1309_vcomh },
	{ 0xe0, 0xe0, 0, OLED_RMW,		0xff },
	{ 0xee, 0xee, 0, OLED_RMW,		0xff },
};

static const struct sim_command sino_wealth_commands[] = {
	{ 0xc0, 0xcf, 0, OLED_COM_REVERSED,	0x08, 0xc0, 0x08 },
	{ 0xd5, 0xd5, 1, OLED_CLOCK,		0xff, 0x50, 0x21 },
	{ 0xdb, 0xdb, 1, OLED_VCOMH,		0xff, 0x35, 0x15 },
	{ 0xe0, 0xe0, 0, OLED_RMW,		0xff },
	{ 0xee, 0xee, 0, OLED_RMW,		0xff },
};

static const struct sim_command sh1106_commands[] = {
	{ 0x18, 0x1f, 0, OLED_COLUMN_HIGH,	0x0f },
	{ 0x30, 0x33, 0, OLED_PUMP_VOLTAGE,	0xff, 0x32, 0x02 },
	{ 0x40, 0x7f, 0, OLED_START_LINE,	0xff, 0x40, 0x11 },
	{ 0xa8, 0xa8, 1, OLED_MULTIPLEX,	0xff, 0x3f, 0x08 },
	{ 0xad, 0xad, 1, OLED_PUMP,		0xff, 0x8b, 0x00, 0xfe },
	{ 0xda, 0xda, 1, OLED_COM_PINS,		0xff, 0x12, 0x10, 0xef },
};

static const struct sim_command sh1107_commands[] = {
	{ 0x20, 0x21, 0, OLED_MODE,		0xff, 0x20, 0x01 },
	{ 0xa8, 0xa8, 1, OLED_MULTIPLEX,	0xff, 0x7f, 0x08 },
	{ 0xad, 0xad, 1, OLED_PUMP,		0xff, 0x81, 0x00, 0xf0 },
	{ 0xb8, 0xbf, 0, OLED_PAGE },
	{ 0xd9, 0xd9, 1, OLED_PHASES,		0xff, 0x22, 0x44, 0x00, has_high_phase },
	{ 0xdc, 0xdc, 1, OLED_START_LINE,	0xff, 0x00, 0x11 },
};

/* Solomon reserves the low bits of the status, so they are not 0 here. */
#define SOLOMON_STATUS	0x03

#define SINO_WEALTH		\
	.sino_wealth = true,	\
	.any_mode = true,	\
	.pump_bit = BIT(0),	\
	.phase_clocks = 1,	\
	.drive_clocks = 50,	\
	.off_ms = 100

/* A typical wait counts as required, unless the datasheet also gives a minimum. */
static const struct oled_type ssd1305_type = {
	.status_id = SOLOMON_STATUS,
	.wraps = true,
	.any_mode = true,
	.oscillator_khz = 360,
	.phase_clocks = 1,
};

static const struct oled_type ssd1306_type = {
	.status_id = SOLOMON_STATUS,
	.wraps = true,
	.pump_bit = BIT(2),
	.oscillator_khz = 370,
	.phase_clocks = 1,
	.drive_clocks = 50,
	.off_ms = 100,
};

static const struct oled_type ssd1309_type = {
	.status_id = SOLOMON_STATUS,
	.wraps = true,
	.oscillator_khz = 450,
	.phase_clocks = 1,
	.drive_clocks = 65,
};

/* Its row is 103 clocks after reset, which the command table splits as 8 and 95. */
static const struct oled_type ssd1315_type = {
	.status_id = SOLOMON_STATUS,
	.pump_bit = BIT(2),
	.oscillator_khz = 688,
	.phase_clocks = 2,
	.drive_clocks = 95,
	.off_ms = 100,
};

static const struct oled_type sh1106_type = {
	SINO_WEALTH,
	.status_id = 0x08,
	.oscillator_khz = 360,
	.before_on_ms = 100,
	.after_on_ms = { 150, 50 },
};

static const struct oled_type sh1107_type = {
	SINO_WEALTH,
	.transposed = true,
	.wraps = true,
	.pump_may_idle = true,
	.status_id = 0x07,
	.oscillator_khz = 720,
	.after_on_ms = { 100, 100 },
};

/* Write and read strobes; access; set-up and hold of data, of D/C and of CS */
#define TIMES(...)	(&(const struct sim_timing) { __VA_ARGS__ })

static const struct sim_timing solomon_i2c = {
	.write = { .cycle = 2500 },
	.data_setup = 100,
};

static const struct sim_timing sino_wealth_i2c = {
	.write = { .cycle = 2500, .active = 600, .idle = 1300 },
	.read = { .cycle = 2500, .active = 600, .idle = 1300 },
	.data_setup = 100,
};

static const char * const straps[] = {
	"external-vcc", "sequential-coms", "swapped-coms", NULL
};

static const char * const ssd1306_straps[] = {
	"external-vcc", "sequential-coms", "swapped-coms", "no-iref-resistor", "page-mode-only",
	NULL
};

static const char * const sh1107_straps[] = { "external-vcc", NULL };

#define OLED(chip, maker, columns, rows, strap_names)	\
	.name = #chip,					\
	.variant = &chip##_type,			\
	.commands[0] = SIM_TABLE(chip),			\
	.commands[1] = SIM_TABLE(maker),		\
	.commands[2] = SIM_TABLE(common),		\
	SIM_STATE(struct oled),				\
	.segs = columns,				\
	.coms = rows,					\
	.emissive = true,				\
	.has_control_bytes = true,			\
	.drains_in_reset = true,			\
	.i2c_addresses = { 0x3c, 0x3d },		\
	.straps = strap_names,				\
	.power_on = oled_power_on,			\
	.power_off = oled_power_off,			\
	.reset = oled_reset,				\
	.write = oled_write,				\
	.read = oled_read,				\
	.pixel = oled_pixel,				\
	.show = oled_show,				\
	.corrupt_registers = oled_corrupt_registers

#define SOLOMON_TIMING					\
	.reset_pulse_ns = 3 * NSEC_PER_USEC,		\
	.timing[SIM_BUS_I2C] = &solomon_i2c

/* With a logic supply of 2.4 V or more; below that, most times double. */
static const struct sim_timing sino_wealth_serial = {
	{ 250, 100, 100 }, {}, 0, 100, 100, 150, 150, 120, 60
};

static const struct sim_timing sino_wealth_parallel = {
	{ 300, 100, 100 }, { 300, 120, 100 }, 140, 40, 15
};

#define SINO_WEALTH_TIMING				\
	.reset_pulse_ns = 10 * NSEC_PER_USEC,		\
	.reset_wait_ns = 2 * NSEC_PER_USEC,		\
	.timing[SIM_BUS_I2C] = &sino_wealth_i2c,	\
	.timing[SIM_BUS_SPI4] = &sino_wealth_serial,	\
	.timing[SIM_BUS_SPI9] = &sino_wealth_serial,	\
	.timing[SIM_BUS_8080] = &sino_wealth_parallel,	\
	.timing[SIM_BUS_6800] = &sino_wealth_parallel

SIM_MODEL(ssd1305) = {
	OLED(ssd1305, solomon, 132, 64, straps),
	SOLOMON_TIMING,
	.timing[SIM_BUS_SPI4] = TIMES({ 250, 100, 100 }, {}, 0, 50, 15, 150, 150, 120, 60),
	.timing[SIM_BUS_8080] = TIMES({ 300, 60, 60 }, { 300, 120, 60 }, 140, 40, 7, 10, 0, 0, 20),
	.timing[SIM_BUS_6800] = TIMES({ 300, 60, 60 }, { 300, 120, 60 }, 140, 40, 7, 0, 0, 0, 0),
};

SIM_MODEL(ssd1306) = {
	OLED(ssd1306, solomon, 128, 64, ssd1306_straps),
	SOLOMON_TIMING,
	.timing[SIM_BUS_SPI4] = TIMES({ 100, 20, 20 }, {}, 0, 15, 15, 15, 15, 20, 10),
	.timing[SIM_BUS_SPI9] = TIMES({ 100, 20, 20 }, {}, 0, 15, 15, 0, 0, 20, 10),
	.timing[SIM_BUS_8080] = TIMES({ 300, 60, 60 }, { 300, 120, 60 }, 140, 40, 7, 10, 0, 0, 20),
	.timing[SIM_BUS_6800] = TIMES({ 300, 60, 60 }, { 300, 120, 60 }, 140, 40, 7, 0, 0, 0, 0),
};

/* Inferred: its "data write time" bounds the write strobe. */
SIM_MODEL(ssd1309) = {
	OLED(ssd1309, solomon, 128, 64, straps),
	SOLOMON_TIMING,
	.timing[SIM_BUS_SPI4] = TIMES({ 100, 50, 50 }, {}, 0, 15, 15, 15, 15, 20, 50),
	.timing[SIM_BUS_SPI9] = TIMES({ 100, 50, 50 }, {}, 0, 15, 15, 0, 0, 20, 50),
	.timing[SIM_BUS_8080] = TIMES({ 300, 70, 60 }, { 300, 120, 60 }, 140, 40, 15, 20, 0, 0, 20),
	.timing[SIM_BUS_6800] = TIMES({ 300, 80, 60 }, { 300, 120, 60 }, 140, 40, 20, 20, 0, 0, 0),
};

SIM_MODEL(ssd1315) = {
	OLED(ssd1315, solomon, 128, 64, ssd1306_straps),
	SOLOMON_TIMING,
	.power_reset_ns = 20 * NSEC_PER_MSEC,
	.power_wait_ns = 20 * NSEC_PER_MSEC,
	.timing[SIM_BUS_SPI4] = TIMES({ 100, 30, 30 }, {}, 0, 15, 25, 15, 15, 20, 20),
	.timing[SIM_BUS_SPI9] = TIMES({ 100, 30, 30 }, {}, 0, 15, 25, 0, 0, 20, 20),
	.timing[SIM_BUS_8080] = TIMES({ 300, 60, 60 }, { 300, 180, 60 }, 180, 40, 20, 10, 0, 0, 20),
	.timing[SIM_BUS_6800] = TIMES({ 300, 60, 60 }, { 300, 180, 60 }, 180, 40, 20, 5, 0, 0, 0),
};

SIM_MODEL(sh1106) = {
	OLED(sh1106, sino_wealth, 132, 64, straps),
	SINO_WEALTH_TIMING,
};

SIM_MODEL(sh1107) = {
	OLED(sh1107, sino_wealth, 128, 128, sh1107_straps),
	SINO_WEALTH_TIMING,
};
