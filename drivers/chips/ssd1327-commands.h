/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands of the SSD1327 and SSD1322. Many an opcode of one means something else to
 * the other. User space includes this too.
 */
#ifndef SSD1327_COMMANDS_H
#define SSD1327_COMMANDS_H

/* On both */
#define SSD132X_COLUMNS			0x15
#define SSD132X_ROWS			0x75
#define SSD132X_REMAP			0xa0
#define SSD132X_START_LINE		0xa1
#define SSD132X_DISPLAY_OFFSET		0xa2
#define SSD132X_REGULATOR		0xab
#define SSD132X_DISPLAY_OFF		0xae
#define SSD132X_DISPLAY_ON		0xaf
#define SSD132X_PHASES			0xb1
#define SSD132X_CLOCK			0xb3
#define SSD132X_GPIO			0xb5
#define SSD132X_SECOND_PRECHARGE	0xb6
#define SSD132X_LINEAR_GREYS		0xb9
#define SSD132X_VCOMH			0xbe
#define SSD132X_LOCK			0xfd
#define SSD132X_UNLOCKED		0x12

/* Of the grey table, which has the most */
#define SSD132X_MAX_PARAMETERS		15

#define SSD1322_WRITE_RAM		0x5c
#define SSD1322_READ_RAM		0x5d
#define SSD1322_REMAP_NIBBLES		0x04
#define SSD1322_REMAP_SPLIT		0x20
#define SSD1322_SINGLE_COM		0x01
#define SSD1322_DUAL_COM		0x11
#define SSD1322_SHOW_RAM		0xa6
#define SSD1322_PARTIAL_OFF		0xa9
#define SSD1322_ENHANCEMENT_A		0xb4
#define SSD1322_EXTERNAL_VSL		0xa0
#define SSD1322_INTERNAL_VSL		0xa2
#define SSD1322_ENHANCED_LOW_GREYS	0xfd
#define SSD1322_GPIOS_FLOAT		0x00
#define SSD1322_PRECHARGE_LEVEL		0xbb
#define SSD1322_CONTRAST		0xc1
#define SSD1322_MASTER_CURRENT		0xc7
#define SSD1322_MULTIPLEX		0xca
#define SSD1322_ENHANCEMENT_B		0xd1
#define SSD1322_ENHANCEMENT_B_NORMAL	0xa2
#define SSD1322_ENHANCEMENT_B_END	0x20

#define SSD1327_STOP_SCROLL		0x2e
#define SSD1327_CONTRAST		0x81
#define SSD1327_REMAP_NIBBLES		0x02
#define SSD1327_REMAP_SPLIT		0x40
#define SSD1327_SHOW_RAM		0xa4
#define SSD1327_MULTIPLEX		0xa8
#define SSD1327_GPIO_LOW		0x02
#define SSD1327_GPIO_HIGH		0x03
#define SSD1327_NOP			0xbb
#define SSD1327_PRECHARGE_LEVEL		0xbc
#define SSD1327_FUNCTION_B		0xd5
#define SSD1327_SECOND_PRECHARGE_ON	0x62

#define SSD132X_COMS			128
#define SSD1322_DUAL_ROWS		64U

/* The pulse of the brightest grey, which must outlast both phases */
#define SSD1327_WHITE_CLOCKS		28

#endif /* SSD1327_COMMANDS_H */
