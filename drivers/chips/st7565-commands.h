/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ST7565, ST7567 and UC1701 add to paged-commands.h. User space includes this too. */
#ifndef ST7565_COMMANDS_H
#define ST7565_COMMANDS_H

#include "paged-commands.h"

#define ST7565_REGULATOR		0x20
#define ST7565_POWER			0x28
#define ST7565_POWER_BOOSTER		0x04
#define ST7565_POWER_REGULATOR		0x02
#define ST7565_POWER_FOLLOWER		0x01
#define ST7565_POWER_ALL		0x07
#define ST7565_BIAS_USUAL		0xa2
#define ST7565_BIAS_LOWER		0xa3
#define ST7565_SOFT_RESET		0xe2
#define ST7565_BOOSTER			0xf8
#define ST7565_BOOSTER_4X		0x00

#define ST7565_STATUS_BUSY		0x80
#define ST7565_STATUS_DISPLAY		0x20
#define ST7565_STATUS_RESET		0x10

#define ST7565_MAX_VOLUME		63
#define ST7565_MAX_REGULATOR		7

/* VLCD at the greatest volume and 25 C, for each step of the regulator */
#define ST7565_FULL_UV \
	{ 6300000, 7350000, 8400000, 9450000, 10500000, 11550000, 12600000, 13650000 }
#define UC1701_FULL_UV \
	{ 6331920, 7385280, 8433600, 9480240, 10526880, 11576880, 12628560, 13680240 }

/* The operating limits: of VLCD, and with a supply of 3.3 V of the ST7567's 2 * VLCD / bias */
#define ST7565_MAX_UV			12000000
#define ST7567_MAX_UV			13000000
#define UC1701_MAX_UV			11500000
#define ST7567_MAX_LEVEL_UV		3100000

/* VLCD rises by this much for each degree, from 25 C down to -30 C. */
#define ST7565_COLD_PPM			500
#define UC1701_COLD_PPM			1100
#define ST7565_COLD_KELVIN		55

static inline int st7565_vlcd_uv(unsigned int full_uv, unsigned int volume)
{
	return full_uv * (99 + volume) / (99 + ST7565_MAX_VOLUME);
}

#endif /* ST7565_COMMANDS_H */
