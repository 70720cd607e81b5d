/* SPDX-License-Identifier: GPL-2.0-only */
/* The TLS8204's commands. User space includes this too. */
#ifndef TLS8204_COMMANDS_H
#define TLS8204_COMMANDS_H

/* In every group */
#define TLS8204_NOP			0x00
#define TLS8204_FUNCTION_SET		0x20
#define  TLS8204_POWER_DOWN		BIT(2)
#define TLS8204_GROUP_BASIC		(TLS8204_FUNCTION_SET | 0)
#define TLS8204_GROUP_DRIVE		(TLS8204_FUNCTION_SET | 1)
#define TLS8204_GROUP_PARTIAL		(TLS8204_FUNCTION_SET | 2)
#define TLS8204_GROUP_TIMING		(TLS8204_FUNCTION_SET | 3)

/* Basic group */
#define TLS8204_VLCD_RANGE		0x04
#define  TLS8204_RANGE_HIGH		BIT(0)
#define TLS8204_DISPLAY_OFF		0x08
#define TLS8204_DISPLAY_NORMAL		0x0c
#define TLS8204_SET_Y			0x40
#define TLS8204_SET_X			0x80

/* Drive group */
#define TLS8204_START_LINE_HIGH		0x04
#define TLS8204_LSB_ON_TOP		0x08
#define TLS8204_BIAS			0x10
#define TLS8204_START_LINE_LOW		0x40
#define TLS8204_VOLUME			0x80

/* Partial group */
#define TLS8204_PARTIAL_OFF		0x04

/* Timing group */
#define TLS8204_SOFT_RESET		0x03
#define TLS8204_FRAME_RATE		0x08
#define TLS8204_N_LINE			0x40
#define TLS8204_BOOSTER			0x90

/* VLCD is a base plus the volume in steps, and must stay within 4 V to 9.5 V. */
#define TLS8204_LOW_BASE_UV		2940000
#define TLS8204_HIGH_BASE_UV		6750000
#define TLS8204_STEP_UV			30000
#define TLS8204_MIN_UV			4020000
#define TLS8204_MAX_UV			9500000

#define TLS8204_LINES			67

/* Frames a second, by their codes */
static const int tls8204_rates[] = { 55, 65, 68, 70, 73, 76, 80, 137 };

#endif /* TLS8204_COMMANDS_H */
