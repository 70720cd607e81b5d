/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the SSD1306's family. User space includes this too. */
#ifndef SSD1306_COMMANDS_H
#define SSD1306_COMMANDS_H

#include "paged-commands.h"

/* On every chip, except that the SH1107 has no choice of COM pins */
#define SSD1306_CLOCK			0xd5	/* oscillator step, divider less one */
#define SSD1306_PHASES			0xd9
#define SSD1306_COM_PINS		0xda
#define  SSD1306_COM_SEQUENTIAL		0x02
#define  SSD1306_COM_ALTERNATE		0x12
#define  SSD1306_COM_SWAPPED		0x20	/* Solomon's only */
#define SSD1306_VCOMH			0xdb

#define SSD1306_STATUS_OFF		0x40

/* The most parameters that a command takes, which is a scroll's on the SSD1309 */
#define SSD1306_MAX_PARAMETERS		7

/* On Solomon's chips */
#define SSD1306_ADDRESSING		0x20
#define  SSD1306_HORIZONTAL_MODE	0x00
#define  SSD1306_PAGE_MODE		0x02
#define SSD1306_COLUMNS			0x21
#define SSD1306_PAGES			0x22
#define SSD1306_STOP_SCROLL		0x2e

/* On the SSD1306 and SSD1315; the first dies have only the pump */
#define SSD1306_FADE			0x23
#define SSD1306_PUMP			0x8d
#define  SSD1306_PUMP_OFF		0x10
#define  SSD1306_PUMP_ON		0x14
#define SSD1306_IREF			0xad
#define  SSD1306_IREF_19_UA		0x10
#define  SSD1306_IREF_30_UA		0x30
#define SSD1306_ZOOM			0xd6

#define SSD1305_PULSE_WIDTHS		0x91
#define  SSD1305_LONGEST_PULSE		0x3f	/* 64 clocks */
#define SSD1305_MASTER			0xad
#define  SSD1305_EXTERNAL_VCC		0x8e
#define SSD1305_COLOR_AND_POWER		0xd8
#define  SSD1305_LOW_POWER		0x05

#define SSD1309_LOCK			0xfd
#define  SSD1309_UNLOCKED		0x12

/* On Sino Wealth's chips */
#define SH1106_CONVERTER		0xad	/* only while the display is off */
#define  SH1106_CONVERTER_OFF		0x8a
#define  SH1107_CONVERTER_OFF		0x80
#define  SH1106_CONVERTER_ENABLE	0x01
#define SH1106_MAX_VCOMH		0x40

#define SH1106_PUMP_VOLTAGE		0x30

#define SH1107_PAGE_MODE		0x20
#define SH1107_START_LINE		0xdc
#define SH1107_ID			0x07

#endif /* SSD1306_COMMANDS_H */
