/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FAMILY_H
#define SSD1306_FAMILY_H

#include "paged.h"
#include "ssd1306-commands.h"

/* In the order of ssd1306_com_wirings[]. The SH1106 has the first two. */
enum ssd1306_com_wiring {
	SSD1306_ALTERNATE,
	SSD1306_SEQUENTIAL,
	SSD1306_ALTERNATE_SWAPPED,
	SSD1306_SEQUENTIAL_SWAPPED,
};

static const char *const ssd1306_com_wirings[] __maybe_unused = {
	"alternate", "sequential", "alternate-swapped", "sequential-swapped",
};

/**
 * struct ssd1306 - the settings of any chip of the family
 * @brightness: first contrast
 * @oscillator: step of the oscillator's frequency
 * @divider: from the oscillator to the clock
 * @precharge: clocks of pre-charge in each row
 * @discharge: clocks of discharge in each row
 * @vcomh: level of the rows that are not selected, as an index where the chip has a list
 * @com_wiring: an &enum ssd1306_com_wiring
 * @iref: SSD1306: index of the reference current
 * @pump: SH1106: index of the pump's voltage
 * @external_vcc: the chip's own converter stays off
 * @full_power: SSD1305: do without the low-power mode
 * @waking: the display has not been on since the power-up
 */
struct ssd1306 {
	int brightness, oscillator, divider, precharge, discharge, vcomh, com_wiring;
	int iref, pump;
	bool external_vcc, full_power;
	bool waking;
};

/**
 * struct ssd1306_clock - what a chip's frame rate comes from
 * @khz: the oscillator's typical frequency
 * @step: at this step
 * @drive_clocks: clocks of a row, without pre-charge and discharge
 */
struct ssd1306_clock {
	int khz, step, drive_clocks;
};

#define AT(field) offsetof(struct ssd1306, field)

/* Rows for a table of properties, where the argument after the vendor is the default */
#define SSD1306_BRIGHTNESS(level)							\
	{ "default-brightness", AT(brightness), GLCD_RANGE(0, 255, level) }
#define SSD1306_OSCILLATOR(vendor, step)						\
	{ vendor ",oscillator-step", AT(oscillator), GLCD_RANGE(0, 15, step) }
#define SSD1306_DIVIDER(vendor)								\
	{ vendor ",clock-divider", AT(divider), GLCD_RANGE(1, 16, 1) }
#define SSD1306_PRECHARGE(vendor, clocks)						\
	{ vendor ",precharge-clocks", AT(precharge), GLCD_RANGE(1, 15, clocks) }
#define SSD1306_DISCHARGE(vendor)							\
	{ vendor ",discharge-clocks", AT(discharge), GLCD_RANGE(1, 15, 2) }

/* The chip has the first so many of ssd1306_com_wirings[]. */
#define SSD1306_COM_WIRING(vendor, choices)						\
	{ vendor ",com-wiring", AT(com_wiring), .type = GLCD_TYPE_WORD,			\
	  .list = ssd1306_com_wirings, .count = choices, .role = GLCD_ROLE_WIRING }

/* The longest of each time on any of the chips, all of which take 300 ns for a cycle */
#define SSD1306_PARALLEL								\
	{ .write = { 300, 100, 100 }, .read = { 300, 180, 120 }, .setup_ns = 20,	\
	  .data_setup_ns = 80, .data_hold_ns = 30 }

/* What each chip's &struct glcd_chip has. Only the SSD1315 needs so long a reset. */
#define SSD1306_FAMILY									\
	.priv_size = sizeof(struct ssd1306),						\
	.reset_hold_us = 20 * USEC_PER_MSEC,						\
	.reset_wait_us = USEC_PER_MSEC,							\
	.supply_off_ms = 100,								\
	.formats = { GLCD_MONO },							\
	.emissive = true,								\
	PAGED_ADDRESSING,								\
	.i2c = true,									\
	.i8080 = SSD1306_PARALLEL,							\
	.m6800 = SSD1306_PARALLEL

/* And those that scan the rows of their RAM, as all but the SH1107 do */
#define SSD1306_ROWS		.height = 64, .min_height = 16, .shifts_rows = true

/* Members of a &struct glcd_spi_spec */
#define SSD1306_9BIT(hz) .framed_hz = hz, .framing = GLCD_FRAMING_9BIT, .framing_byte = PAGED_NOP

void ssd1306_family_probe(struct glcd *glcd, const struct ssd1306_clock *clock, unsigned int coms);
void ssd1306_family_resync(struct glcd *glcd);
void ssd1306_family_set_rows(struct glcd *glcd);
void ssd1306_family_solomon_setup(struct glcd *glcd, u8 vcomh);
void ssd1306_family_sinowealth_setup(struct glcd *glcd);
void ssd1306_family_set_converter(struct glcd *glcd, u8 off);
void ssd1306_family_wake(struct glcd *glcd, unsigned int before_ms, unsigned int after_ms);
struct glcd_id ssd1306_family_identify(struct glcd *glcd);

#endif /* SSD1306_FAMILY_H */
