/* SPDX-License-Identifier: GPL-2.0-only */
/* What the SSD1852 adds to paged-commands.h. User space includes this too. */
#ifndef SSD1852_COMMANDS_H
#define SSD1852_COMMANDS_H

#include "paged-commands.h"

#define SSD1852_GAIN			0x20
#define SSD1852_POWER			0x28
#define  SSD1852_POWER_BOOSTER		BIT(2)
#define  SSD1852_POWER_REGULATOR	BIT(1)
#define  SSD1852_POWER_BUFFER		BIT(0)
#define SSD1852_START_LINE		0x40	/* takes a parameter, unlike PAGED_START_LINE */
#define SSD1852_DISPLAY_OFFSET		0x44
#define SSD1852_MULTIPLEX		0x48
#define SSD1852_N_LINE			0x4c
#define SSD1852_BIAS			0x50
#define SSD1852_BOOSTER			0x64
#define SSD1852_FRAME_RATE		0x82	/* its low nibble stages the offset for 0x83 */
#define SSD1852_PALETTE			0x88
#define SSD1852_GREY_MODE		0x90
#define  SSD1852_GREY_3FRC		BIT(2)
#define SSD1852_ICON_OFF		0xa2
#define SSD1852_ICON_ON			0xa3	/* also the only way to the icon page */
#define SSD1852_SLEEP			0xa9
#define SSD1852_START_OSCILLATOR	0xab
#define SSD1852_WAKE			0xe1
#define SSD1852_SOFT_RESET		0xe2
#define SSD1852_DATA_LENGTH		0xe8
#define SSD1852_TEMPERATURE		0xf1
#define  SSD1852_TEMPERATURE_BASE	0x08
#define SSD1852_RESISTOR		0xf8
#define  SSD1852_RESISTOR_EXTERNAL	0x70
#define  SSD1852_RESISTOR_INTERNAL	0xf0
#define SSD1852_FRAME_RATE_ENABLE	0xfb
#define  SSD1852_FRAME_RATE_ENABLED	0x08
#define SSD1852_COM_SCAN		0xfc

#define SSD1852_MIN_MULTIPLEX		16U
#define SSD1852_FRAMES			4
#define SSD1852_GREYS			4
#define SSD1852_MIN_BOOSTER		3

#define SSD1852_MIN_UV			8000000
#define SSD1852_MAX_UV			15000000
#define SSD1852_BOOSTER_MAX_UV		18000000
#define SSD1852_BOOSTER_MARGIN_UV	500000
#define SSD1852_BOOSTER_MIN_PERCENT	95

/* By their codes: parts per million for each kelvin, and frames a second */
static const int ssd1852_slopes[] = { 500, 850, 1250, 1600, 1800, 2100, 2300, 2500 };
static const int ssd1852_rates[] = { 90, 95, 100, 106, 76, 80, 83, 87 };

/* VL6 = gain * 1.4 V * (1 - (63 - contrast) / 210), with gains of 3.45 to 10.8 */
static inline int ssd1852_vlcd_uv(unsigned int gain, unsigned int contrast)
{
	return (345 + 105 * gain) * 200 * (147 + contrast) / 3;
}

/* The most that the regulator can make of @booster times VCI */
static inline int ssd1852_boosted_uv(int vci_uv, int booster)
{
	return booster * (vci_uv / 100 * SSD1852_BOOSTER_MIN_PERCENT) - SSD1852_BOOSTER_MARGIN_UV;
}

#endif /* SSD1852_COMMANDS_H */
