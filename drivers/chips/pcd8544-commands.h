/* SPDX-License-Identifier: GPL-2.0-only */
/* The PCD8544's commands. User space includes this too. */
#ifndef PCD8544_COMMANDS_H
#define PCD8544_COMMANDS_H

#define PCD8544_BASIC			0x20
#define PCD8544_EXTENDED		0x21
#define PCD8544_POWER_DOWN		0x24

/* Basic set */
#define PCD8544_DISPLAY_BLANK		0x08
#define PCD8544_DISPLAY_NORMAL		0x0c
#define PCD8544_SET_Y			0x40
#define PCD8544_SET_X			0x80

/* Extended set */
#define PCD8544_TEMPERATURE		0x04
#define PCD8544_BIAS			0x10
#define PCD8544_VOP			0x80

/* VLCD is a base plus Vop steps at 27 C, and must stay within 8.5 V down to -25 C. */
#define PCD8544_BASE_UV			3060000
#define PCD8544_STEP_UV			60000
#define PCD8544_MIN_UV			6000000
#define PCD8544_MAX_UV			8500000
#define PCD8544_COLD_KELVIN		52

/* Microvolts for each kelvin, by their codes */
static const int pcd8544_slopes[] = { 1000, 9000, 17000, 24000 };

static inline int pcd8544_max_uv(int slope_code)
{
	return PCD8544_MAX_UV - PCD8544_COLD_KELVIN * pcd8544_slopes[slope_code];
}

#endif /* PCD8544_COMMANDS_H */
