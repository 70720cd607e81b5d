/* SPDX-License-Identifier: GPL-2.0-only */
/* The S1D19600's commands. User space includes this too. */
#ifndef S1D19600_COMMANDS_H
#define S1D19600_COMMANDS_H

#define S1D_NOP				0x00	/* the one command with no parameter */
#define S1D_DISOFF			0x11
#define S1D_DISON			0x12
#define S1D_SLPOUT			0x13
#define S1D_SLPIN			0x14
#define S1D_DINVOUT			0x15
#define S1D_PTLIN			0x19
#define S1D_PTLOUT			0x1a
#define S1D_MADCTL			0x21
#define S1D_PASET			0x22
#define S1D_CASET			0x23
#define S1D_STFRAME			0x24
#define S1D_BPPSEL			0x25
#define S1D_MDCTL			0x26
#define S1D_PTLSET1			0x29
#define S1D_PTLSET2			0x2a
#define  S1D_PARTIAL_UNUSED		511
#define S1D_RDRAM			0x39
#define S1D_WRRAM			0x3a
#define S1D_VCMDAT			0x49
#define  S1D_OFFSET_FROM_EEPROM		0x0a	/* inferred to give none if there is none */
#define  S1D_OFFSET_FROM_COMMAND	0x0c
#define S1D_RDERR			0x51
#define  S1D_ERROR_RAM			BIT(0)
#define  S1D_ERROR_TIMING		BIT(1)
#define  S1D_ERROR_ADDRESS		BIT(4)
#define S1D_RDSTAT			0x52
#define  S1D_STATUS_SIZE		6
#define  S1D_STATUS_AWAKE		BIT(1)
#define  S1D_STATUS_4BPP		BIT(5)
#define  S1D_STATUS_DEPTH		GENMASK(7, 5)
#define S1D_RDCRC			0x54
#define S1D_SWRESET			0x5e
#define S1D_PWRCTL			0x61
#define  S1D_POWER_FIRST_BOOSTER	BIT(0)
#define  S1D_POWER_OTHER_BOOSTERS	GENMASK(3, 1)
#define  S1D_POWER_VCOML		BIT(4)
#define  S1D_POWER_GATE_RATIO_SHIFT	6
#define S1D_EVSET1			0x71
#define S1D_EVSET2			0x72
#define S1D_GAMSET4P1			0x81
#define S1D_GAMSET2P			0x85
#define S1D_GAMSET1			0x86
#define S1D_GAMSET4N1			0x89
#define S1D_GAMSET2N			0x8d
#define S1D_DISAR			0x91
#define S1D_DISSET1			0x92
#define  S1D_NORMALLY_BLACK		BIT(7)
#define S1D_DISSET2			0x93
#define S1D_ACSET			0xa1	/* misprinted as 0xc1 in its heading */
#define  S1D_AC_INTERLACE		3
#define S1D_GATESET			0xa2	/* misprinted as 0xc3 in its heading */
#define  S1D_GATE_REVERSE		BIT(4)
#define  S1D_GATE_FROM_LAST		BIT(7)
#define S1D_PTLSET3			0xab

#define S1D_DUMMY			0xa5

#define S1D_MAX_GREYS			16
#define S1D_VOUT_UV			6100000	/* from the first booster */

#define S1D_CLOCK_HZ			1000000U
#define S1D_BACK_PORCH			3
#define S1D_MIN_FRONT_PORCH		2
#define S1D_MIN_LINE_CLOCKS		43U	/* the sources settle before the gate closes */
#define S1D_MIN_HZ			30
#define S1D_MAX_HZ			120U

/* The names of GATESET's and ACSET's codes */
static const char *const s1d_scans[] = { "interlace-1", "interlace-2", "up-down-1", "up-down-2" };
static const char *const s1d_drives[] = { "line", "two-line", "frame", "interlace" };

static inline unsigned int s1d_least_lines(unsigned int rows)
{
	return S1D_BACK_PORCH + rows + S1D_MIN_FRONT_PORCH;
}

static inline unsigned int s1d_max_hz(unsigned int rows)
{
	return min(S1D_CLOCK_HZ / S1D_MIN_LINE_CLOCKS / s1d_least_lines(rows), S1D_MAX_HZ);
}

#endif /* S1D19600_COMMANDS_H */
