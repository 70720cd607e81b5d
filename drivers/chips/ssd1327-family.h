/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1327_FAMILY_H
#define SSD1327_FAMILY_H

#include "../core/driver.h"
#include "ssd1327-commands.h"

/**
 * struct ssd132x_dialect - what the two chips say differently
 * @parameters: how parameters travel
 * @nop: does nothing as a command, and no harm as a parameter
 * @contrast: opcode
 * @multiplex: opcode
 * @precharge_level: opcode
 * @show_ram: opcode
 * @column_pixels: pixels at one column address
 */
struct ssd132x_dialect {
	enum glcd_kind parameters;
	u8 nop, contrast, multiplex, precharge_level, show_ram;
	u8 column_pixels;
};

/**
 * struct ssd132x - the settings of either chip
 * @dialect: its dialect
 * @brightness: first contrast
 * @oscillator: step of the oscillator's frequency
 * @divider: from the oscillator to the clock; on the SSD1322, its index
 * @discharge: clocks of discharge in each row; on the SSD1322, their index
 * @precharge: clocks of the first pre-charge
 * @second_precharge: clocks of the second
 * @precharge_level: step of the pre-charge voltage
 * @vcomh: step of the level of the rows that are not selected
 * @com_wiring: index of the wiring, in the chip's own list
 * @master_current: SSD1322: scales the contrast
 * @segments: SSD1322: SEG outputs for each pixel
 * @external_vdd: the regulator for the core stays off
 * @internal_vsl: SSD1322: the board has no circuit for the segments' low level
 * @dual_glass: SSD1322: the node's glass joins two COM outputs in each row
 */
struct ssd132x {
	struct ssd132x_dialect dialect;
	int brightness, oscillator, divider, discharge, precharge, second_precharge;
	int precharge_level, vcomh, com_wiring, master_current, segments;
	bool external_vdd, internal_vsl, dual_glass;
};

#define AT(field) offsetof(struct ssd132x, field)

#define SSD132X_PARALLEL								\
	{ .write = { 300, 100, 100 }, .read = { 300, 180, 120 }, .setup_ns = 20,	\
	  .data_setup_ns = 40, .data_hold_ns = 20 }

/* What each &struct glcd_chip has. A chip takes no command for 300 ms after power-on. */
#define SSD132X_FAMILY									\
	.vendor = "solomon",								\
	.priv_size = sizeof(struct ssd132x),						\
	.supplies = { "vci", "vcc" },							\
	.reset_hold_us = 2 * USEC_PER_MSEC,						\
	.reset_wait_us = 300 * USEC_PER_MSEC,						\
	.supply_off_ms = 100,								\
	.height = SSD132X_COMS,								\
	.min_height = 16,								\
	.shifts_rows = true,								\
	.emissive = true,								\
	.addressing = GLCD_WINDOWS,							\
	.i8080 = SSD132X_PARALLEL,							\
	.m6800 = SSD132X_PARALLEL

#define SSD132X_SPI(hz, nop)								\
	{ .dc_hz = hz, .framed_hz = 10000000, .cs_setup_ns = 20, .cs_hold_ns = 30,	\
	  .framing = GLCD_FRAMING_9BIT, .framing_byte = nop }

void ssd1327_family_write(struct glcd *glcd, const u8 *bytes, size_t len);

/* Send an opcode and its parameters. */
#define ssd132x_command(glcd, ...)							\
	ssd1327_family_write(glcd, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

void ssd1327_family_probe(struct glcd *glcd, const struct ssd132x_dialect *dialect);
void ssd1327_family_resync(struct glcd *glcd);
void ssd1327_family_setup(struct glcd *glcd, unsigned int rows, u8 divider, u8 discharge);
void ssd1327_family_set_contrast(struct glcd *glcd);
void ssd1327_family_display_on(struct glcd *glcd);
void ssd1327_family_display_off(struct glcd *glcd);
void ssd1327_family_set_window(struct glcd *glcd, const struct glcd_address *address);

#endif /* SSD1327_FAMILY_H */
