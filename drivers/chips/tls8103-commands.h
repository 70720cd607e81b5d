/* SPDX-License-Identifier: GPL-2.0-only */
/* The TLS8103's commands. User space includes this too. */
#ifndef TLS8103_COMMANDS_H
#define TLS8103_COMMANDS_H

#define TLS8103_NOP			0x00
#define TLS8103_SWRESET			0x01
#define TLS8103_RDDID			0x04
#define TLS8103_SLPIN			0x10
#define TLS8103_SLPOUT			0x11
#define TLS8103_PTLON			0x12
#define TLS8103_NORON			0x13
#define TLS8103_INVOFF			0x20
#define TLS8103_WRCNTR			0x25
#define TLS8103_DISPOFF			0x28
#define TLS8103_DISPON			0x29
#define TLS8103_CASET			0x2a
#define TLS8103_RASET			0x2b
#define TLS8103_RAMWR			0x2c
#define TLS8103_RGBSET			0x2d
#define TLS8103_RAMRD			0x2e
#define TLS8103_PTLAR			0x30
#define TLS8103_TEOFF			0x34
#define TLS8103_TEON			0x35
#define  TLS8103_TE_EVERY_FRAME		1
#define TLS8103_MADCTR			0x36
#define TLS8103_IDMOFF			0x38
#define TLS8103_IDMON			0x39
#define TLS8103_COLMOD			0x3a
#define TLS8103_DUTYSET			0xb0
#define TLS8103_FIRSTCOM		0xb1
#define TLS8103_OSCDIV			0xb3
#define TLS8103_NLINVSET		0xb5
#define  TLS8103_NO_LINE_INVERSION	0x80
#define TLS8103_COMSCANDIR		0xb7
#define TLS8103_VOPSET			0xc0
#define TLS8103_BIASSEL			0xc3
#define TLS8103_BSTBMPXSEL		0xc4
#define TLS8103_BSTEFFSEL		0xc5
#define TLS8103_FRMSEL			0xf0
#define TLS8103_TEMPSEL			0xf4
#define TLS8103_CLUTR			0xfb	/* then CLUTG and CLUTB */

/* V0 is a base plus (Vop + EV - 63) steps. */
#define TLS8103_BASE_UV			3600000
#define TLS8103_STEP_UV			40000
#define TLS8103_MAX_UV			18000000
#define TLS8103_EV_MIDDLE		63
#define TLS8103_EV_MAX			127

/* A slope for each 8 K from -40 C; the first half raise V0 in the cold. */
#define TLS8103_SLOPES			16
#define TLS8103_SLOPE_KELVIN		8
#define TLS8103_SLOPE_STEP_UV		5000
#define TLS8103_SLOPE_MAX_UV		75000

#define TLS8103_PALETTE_MAX		127

/* The most that a palette of @count levels may rise from one to the next */
static inline int tls8103_max_step(int count)
{
	return 512 / count - 1;
}

static inline bool tls8103_palette_is_valid(const u8 *levels, int count)
{
	for (int i = 1; i < count; i++) {
		int step = levels[i] - levels[i - 1];

		if (step < 0 || step > tls8103_max_step(count))
			return false;
	}

	return !levels[0] && levels[count - 1] == TLS8103_PALETTE_MAX;
}

#endif /* TLS8103_COMMANDS_H */
