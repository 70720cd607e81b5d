/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD66766's commands. User space includes this too. */
#ifndef HD66766_COMMANDS_H
#define HD66766_COMMANDS_H

#define HD66766_OSCILLATOR		0x00
#define  HD66766_OSCILLATOR_START	BIT(0)
#define HD66766_OUTPUT			0x01
#define  HD66766_OUTPUT_NL		GENMASK(4, 0)
#define HD66766_WAVEFORM		0x02
#define  HD66766_WAVEFORM_RST		BIT(10)
#define  HD66766_WAVEFORM_BC		BIT(9)
#define  HD66766_WAVEFORM_EOR		BIT(8)
#define  HD66766_WAVEFORM_NW		GENMASK(5, 0)
#define HD66766_POWER			0x03
#define  HD66766_POWER_BS		GENMASK(15, 12)
#define  HD66766_POWER_INVERTER		BIT(11)
#define  HD66766_POWER_BT		GENMASK(10, 8)
#define  HD66766_POWER_DC		GENMASK(6, 4)
#define  HD66766_POWER_AP		GENMASK(3, 2)
#define  HD66766_POWER_STB		BIT(0)
#define HD66766_CONTRAST		0x04
#define  HD66766_CONTRAST_VR		GENMASK(10, 8)
#define  HD66766_CONTRAST_CT		GENMASK(6, 0)
#define HD66766_ENTRY			0x05
#define  HD66766_ENTRY_COUNT_UP		GENMASK(5, 4)
#define HD66766_COMPARE			0x06
#define HD66766_DISPLAY			0x07
#define  HD66766_DISPLAY_STOPPED	0
#define  HD66766_DISPLAY_BLANK		1
#define  HD66766_DISPLAY_ON		3
#define HD66766_FRAME			0x0b	/* misprinted as 0x08 in Tianma's table */
#define  HD66766_FRAME_DIV		GENMASK(9, 8)
#define  HD66766_FRAME_RTN		GENMASK(3, 0)
#define HD66766_BOOSTER_INPUT		0x0c
#define  HD66766_BOOSTER_INPUT_VC	GENMASK(2, 0)
#define HD66766_SCROLL			0x11
#define HD66766_FIRST_SCREEN		0x14
#define HD66766_SECOND_SCREEN		0x15
#define HD66766_COLUMNS			0x16
#define HD66766_ROWS			0x17
#define HD66766_WRITE_MASK		0x20
#define HD66766_ADDRESS			0x21
#define HD66766_RAM			0x22
#define HD66766_PALETTE			0x30

#define HD66766_ROWS_PER_NL		8
#define HD66766_PALETTE_SIZE		32
#define HD66766_PWM_LEVELS		52

#define HD66766_BT_DOUBLE		4
#define HD66766_BT_TRIPLE		7
#define HD66766_VC_EXTERNAL		7
#define HD66766_VR_TOP			7

/* Inferred: Tianma's glass has 16.8 V at CT 100 and VR 6, and would near 19 V above this. */
static inline int hd66766_safe_ct(int vr)
{
	return vr == HD66766_VR_TOP ? 90 : 110;
}

/* Three times 0.73 of a 3.3 V supply, or twice 0.92, is more than the first booster's 5.75 V. */
static inline bool hd66766_overboosts(int bt, int vc)
{
	return (bt == HD66766_BT_TRIPLE && vc != HD66766_VC_EXTERNAL) ||
	       (bt == HD66766_BT_DOUBLE && !vc);
}

#endif /* HD66766_COMMANDS_H */
