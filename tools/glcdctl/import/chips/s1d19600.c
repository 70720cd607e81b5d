// SPDX-License-Identifier: GPL-2.0-only
/*
 * The S1D19600's commands. Each takes one parameter or four, filled up with A5.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/s1d19600-commands.h"

#define SECOND_OFFSET	0x01
#define ADJUSTED	0x08

/* Bits of the first to the fourth parameter */
#define P1(mask)	((u32)(mask) << 24)
#define P2(mask)	((mask) << 16)
#define P3(mask)	((mask) << 8)
#define P4(mask)	(mask)

#define FIRST_BOOSTER	P1(0x01)
#define OTHER_BOOSTERS	P1(0x0e)
#define HAS_VCOML	P1(0x10)

#define SIDE		320
#define GAMMA_RESERVED	0xc0c0c0c0

/* As the driver has them */
#define VOUT_MV		(S1D_VOUT_UV / 1000)
#define VLDO2_MV	3000

static const struct opcode opcodes[] = {
	{ 0x00,		 0x00, 0,   OWN,     "NOP" },
	{ 0x11,		 0x12, 1,   OWN,     "display off or on" },
	{ 0x13,		 0x14, 1,   OWN,     "sleep out or in" },
	{ S1D_DINVOUT,	 0x16, 1,   SETTING, "inversion" },
	{ 0x19,		 0x1a, 1,   OWN,     "partial display" },
	{ 0x1b,		 0x1c, 1,   ABSENT,  "blinking" },
	{ S1D_MADCTL,	 0x21, 4,   SETTING, "MADCTL", 0, P1(0xf8) },
	{ 0x22,		 0x23, 4,   OWN,     "window" },
	{ 0x24,		 0x24, 4,   OWN,     "STFRAME" },
	{ S1D_BPPSEL,	 0x25, 4,   SETTING, "BPPSEL", P1(0x02), P1(0xfc) },
	{ 0x26,		 0x26, 4,   OWN,     "MDCTL" },
	{ 0x29,		 0x2a, 4,   OWN,     "partial area" },
	{ 0x2b,		 0x2b, 4,   ABSENT,  "BLSET" },
	{ 0x31,		 0x31, 4,   OWN,     "BLKFIL" },
	{ 0x39,		 0x39, 1,   OWN,     "RDRAM" },
	{ 0x3a,		 0x3a, 1,   OWN,     "WRRAM" },
	{ 0x41,		 0x43, ANY, FUSE,    "erase or program the PROM" },
	{ 0x45,		 0x46, ANY, FUSE,    "write the EEPROM" },
	{ S1D_VCMDAT,	 0x49, 4,   SETTING, "VCMDAT", 0, P1(0xf0) },
	{ 0x4a,		 0x4a, ANY, FUSE,    "user ID for the PROM" },
	{ 0x4b,		 0x4b, 4,   ABSENT,  "EPRRDADR" },
	{ 0x51,		 0x55, 1,   OWN,     "read" },
	{ 0x59,		 0x59, 1,   OWN,     "read" },
	{ 0x5e,		 0x5e, 1,   RESET,   "SWRESET" },
	{ S1D_PWRCTL,	 0x61, 4,   SETTING, "PWRCTL", 0x5f040000, 0x20008888 },
	{ S1D_EVSET1,	 0x71, 4,   SETTING, "EVSET1", 0x0f4d1414, 0xf000e0e0 },
	{ S1D_EVSET2,	 0x72, 4,   SETTING, "EVSET2", 0x15060000, 0xe0c00000 },
	{ S1D_GAMSET4P1, 0x81, 4,   SETTING, "gamma", 0x0004080c, GAMMA_RESERVED },
	{ 0x82,		 0x82, 4,   SETTING, "gamma", 0x1014181c, GAMMA_RESERVED },
	{ 0x83,		 0x83, 4,   SETTING, "gamma", 0x23272b2f, GAMMA_RESERVED },
	{ 0x84,		 0x84, 4,   SETTING, "gamma", 0x33373b3f, GAMMA_RESERVED },
	{ S1D_GAMSET2P,	 0x85, 4,   SETTING, "gamma", 0x00152a3f, GAMMA_RESERVED },
	{ S1D_GAMSET1,	 0x86, 4,   SETTING, "gamma", 0x003f003f, GAMMA_RESERVED },
	{ S1D_GAMSET4N1, 0x89, 4,   SETTING, "gamma", 0x0004080c, GAMMA_RESERVED },
	{ 0x8a,		 0x8a, 4,   SETTING, "gamma", 0x1014181c, GAMMA_RESERVED },
	{ 0x8b,		 0x8b, 4,   SETTING, "gamma", 0x23272b2f, GAMMA_RESERVED },
	{ 0x8c,		 0x8c, 4,   SETTING, "gamma", 0x33373b3f, GAMMA_RESERVED },
	{ S1D_GAMSET2N,	 0x8d, 4,   SETTING, "gamma", 0x00152a3f, GAMMA_RESERVED },
	{ S1D_DISAR,	 0x91, 4,   SETTING, "DISAR", 0x013f013f, 0xfe00fe00 },
	{ S1D_DISSET1,	 0x92, 4,   SETTING, "DISSET1", 0x32020001, P3(0x30) },
	{ 0x93,		 0x93, 4,   OWN,     "DISSET2" },
	{ S1D_ACSET,	 0xa1, 4,   SETTING, "ACSET", 0, P1(0xcc) },
	{ S1D_GATESET,	 0xa2, 4,   SETTING, "GATESET", 0, P1(0x6c) },
	{ 0xab,		 0xab, 4,   OWN,     "PTLSET3" },
	{ 0xb1,		 0xb1, 4,   ABSENT,  "REFCYC" },
	{ }
};

static const int depths[] = { 1, 2, 4, 4 };

static const struct field fields[] = {
	{ "width",	     S1D_DISAR,	  0x000001ff, 1, 1, 2, SIDE },
	{ "height",	     S1D_DISAR,	  0x01ff0000, 1, 1, 10, SIDE },
	{ "bits-per-pixel",  S1D_BPPSEL,  P1(0x03),   0, 1, 0, 3, depths },
	{ "normally-black",  S1D_DISSET1, P3(0x80) },
	{ "gate-reverse",    S1D_GATESET, P1(0x10) },
	{ "gate-from-last",  S1D_GATESET, P1(0x80) },
	{ "flip-horizontal", S1D_MADCTL,  P1(0x01) },
	{ "flip-vertical",   S1D_MADCTL,  P1(0x02) },
	{ }
};

#define ST7511	"this code is for the ST7511, whose opcodes and power fields mean other things " \
		"on the s1d19600"

static const struct stranger strangers[] = {
	{ 0xae, 0, ST7511 },
	{ 0x62, 0, ST7511 },
	{ 0x63, 0, ST7511 },
	{ 0x2c, 0, ST7511 },
	{ }
};

/* Unless all is well, warns that a group of voltages is left out. */
static bool check_mv(struct import *import, u16 key, const char *group, const char *what, int mv,
		     int least, int most)
{
	if (mv < least || mv > most)
		explain(import, LEFT_OUT | WARNING, key,
			"the %s voltages are left out, as %s of %.2f V is not within %.2f V to %.2f V",
			group, what, mv / 1e3, least / 1e3, most / 1e3);

	return mv >= least && mv <= most;
}

static void set_mv(struct import *import, const char *name, int mv)
{
	settings_number(&import->settings, name, 1000 * mv);
}

static void set_source_voltages(struct import *import)
{
	int vddhs = 4100 + 100 * bits(import, S1D_EVSET1, P1(0x0f));
	int vddrh = 3000 + 100 * bits(import, S1D_EVSET1, P4(0x1f));

	if (sent(import, S1D_EVSET1) &&
	    check_mv(import, S1D_EVSET1, "source", "VDDRH", vddrh, 3000, vddhs - 100)) {
		set_mv(import, "vddhs-microvolt", vddhs);
		set_mv(import, "vddrh-microvolt", vddrh);
	}
}

/* With no offset given, the driver would use the one that the module stores. */
static void set_vcom(struct import *import, int voutm)
{
	int source = bits(import, S1D_VCMDAT, P1(0x0f));
	int8_t steps = bits(import, S1D_VCMDAT, source & SECOND_OFFSET ? P3(0xff) : P2(0xff));
	int offset = source >= S1D_OFFSET_FROM_COMMAND ? 20 * steps : 0;
	int vcomh = 2460 + 20 * bits(import, S1D_EVSET1, P2(0xff)), high = vcomh + offset;
	int vca = 1500 + 50 * bits(import, S1D_EVSET1, P3(0x1f)), most = min(5500, voutm + 8100);
	bool stored = source >= ADJUSTED && source < S1D_OFFSET_FROM_COMMAND;

	if (stored && source != S1D_OFFSET_FROM_EEPROM)
		explain(import, LEFT_OUT | WARNING, S1D_VCMDAT,
			"left out: the driver uses the first offset that the module stores");

	if (!check_mv(import, S1D_VCMDAT, "VCOM", "the offset", offset, -2540, 2540) ||
	    !check_mv(import, S1D_EVSET1, "VCOM", "VCOMH", vcomh, 2460, 5500) ||
	    !check_mv(import, S1D_EVSET1, "VCOM", "VCA", vca, 1500, 3000) ||
	    !check_mv(import, S1D_EVSET1, "VCOM", "VCOMH with its offset", high, 2460, most))
		return;
	if (voutm &&
	    !check_mv(import, S1D_EVSET1, "VCOM", "VCOML", high - 2 * vca, VOUT_MV - 8100, 0))
		return;

	if (sent(import, S1D_EVSET1) || offset) {
		set_mv(import, "vcomh-microvolt", vcomh);
		set_mv(import, "vca-microvolt", vca);
	}
	if (sent(import, S1D_VCMDAT) && !stored)
		set_mv(import, "vcom-offset-microvolt", offset);
}

static void set_gate_voltages(struct import *import, int voutm)
{
	int vofreg = 2400 + 100 * bits(import, S1D_EVSET2, P1(0x1f));
	int vonreg = 1400 + 100 * bits(import, S1D_EVSET2, P2(0x3f));
	int ratio = 1 + bits(import, S1D_PWRCTL, P1(0xc0)), vee = voutm - ratio * vofreg;
	int most = min(19000, vee + 32000);
	u16 key = sent(import, S1D_EVSET2) ? S1D_EVSET2 : S1D_PWRCTL;

	if (sent(import, key) && check_mv(import, key, "gate", "VONREG", vonreg, 1500, 5000) &&
	    check_mv(import, key, "gate", "VEE", vee, -15000, -5000) &&
	    check_mv(import, key, "gate", "VDDHG", 2 * vonreg - vee, 8000, most)) {
		settings_number(&import->settings, "gate-booster-ratio", ratio);
		set_mv(import, "vofreg-microvolt", vofreg);
		set_mv(import, "vonreg-microvolt", vonreg);
	}
}

static void set_power(struct import *import)
{
	int amplifier = bits(import, S1D_PWRCTL, P2(0x07)), voutm;

	if (bits(import, S1D_PWRCTL, OTHER_BOOSTERS) != 7 ||
	    bits(import, S1D_PWRCTL, P1(0xc0)) == 3 ||
	    __builtin_popcount(amplifier) != 1) {
		explain(import, LEFT_OUT | WARNING, S1D_PWRCTL,
			"left out, as it does not start the supplies. Is the code for another chip?");
		import->registers[S1D_PWRCTL].line = 0;
	}
	if (!bits(import, S1D_PWRCTL, FIRST_BOOSTER))
		explain(import, LEFT_OUT | WARNING, S1D_PWRCTL,
			"VOUT comes from outside. Add external-vout-microvolt with its voltage, or the booster will run against it");
	if (bits(import, S1D_PWRCTL, P2(0xf8) | P3(0xff) | P4(0xff)))
		explain(import, LEFT_OUT, S1D_PWRCTL,
			"the driver has no setting for its waits and clocks");
	if (sent(import, S1D_PWRCTL))
		settings_number(&import->settings, "source-amplifier", __builtin_ffs(amplifier));
	if (!sent(import, S1D_EVSET1) && !sent(import, S1D_EVSET2))
		note_no_voltage(import);

	voutm = bits(import, S1D_PWRCTL, HAS_VCOML) ? -VLDO2_MV : 0;
	settings_flag(&import->settings, "vcoml-grounded", !voutm);
	set_source_voltages(import);
	set_vcom(import, voutm);
	set_gate_voltages(import, voutm);
}

/* The driver works out a line timing of its own. */
static void set_frame_rate(struct import *import)
{
	int lines = bits(import, S1D_DISAR, 0x01ff0000) + 1, most, hz, clocks;

	if (lines < 10 || lines > SIDE)
		lines = SIDE;
	clocks = (bits(import, S1D_DISSET1, P1(0xff)) + 1) *
		 (bits(import, S1D_DISSET1, P2(0xff)) + 1 + lines +
		  bits(import, S1D_DISSET1, 0x0fff) + 1);
	hz = (S1D_CLOCK_HZ + clocks / 2) / clocks;
	most = s1d_max_hz(lines);

	if (hz < S1D_MIN_HZ || hz > most)
		explain(import, LEFT_OUT | WARNING, S1D_DISSET1,
			"the frame rate is left out, as %d Hz is not within %d Hz to %d Hz", hz,
			S1D_MIN_HZ, most);
	else
		settings_number(&import->settings, "frame-rate-hz", hz);
}

static void set_gamma(struct import *import)
{
	static const u8 first_keys[][2] = {
		[1] = { S1D_GAMSET1, S1D_GAMSET1 },
		[2] = { S1D_GAMSET2P, S1D_GAMSET2N },
		[4] = { S1D_GAMSET4P1, S1D_GAMSET4N1 },
	};
	int depth = depths[bits(import, S1D_BPPSEL, P1(0x03))], greys = BIT(depth);
	int gamma[2][S1D_MAX_GREYS];
	u32 used = 0;
	bool rises = true, any = false;

	for (int side = 0; side < 2; side++) {
		for (int i = 0; i < greys; i++) {
			int place = depth == 1 ? 2 * side + i : i % 4;
			u16 key = first_keys[depth][side] + i / 4;

			gamma[side][i] = bits(import, key, P1(0xff) >> 8 * place);
			rises &= !i || gamma[side][i] > gamma[side][i - 1];
			any |= sent(import, key);
			used |= BIT(key - S1D_GAMSET4P1);
		}
	}

	for (u16 key = S1D_GAMSET4P1; key <= S1D_GAMSET2N; key++) {
		if (sent(import, key) && !(used & BIT(key - S1D_GAMSET4P1)))
			explain(import, LEFT_OUT, key, "it is for another depth");
		else if (sent(import, key) && !rises)
			explain(import, LEFT_OUT | WARNING, key, "left out, as a gamma must rise");
	}

	if (any && rises) {
		settings_cells(&import->settings, "gamma-positive", gamma[0], greys);
		settings_cells(&import->settings, "gamma-negative", gamma[1], greys);
	}
}

static void finish(struct import *import)
{
	struct settings *settings = &import->settings;

	set_power(import);
	set_frame_rate(import);
	set_gamma(import);

	if (sent(import, S1D_GATESET))
		settings_word(settings, "gate-scan",
			      s1d_scans[bits(import, S1D_GATESET, P1(0x03))]);
	if (sent(import, S1D_ACSET))
		settings_word(settings, "ac-drive",
			      s1d_drives[bits(import, S1D_ACSET, P1(0x03))]);
	settings_flag(settings, "inverted",
		      sent(import, S1D_DINVOUT) &&
		      import->registers[S1D_DINVOUT].key != S1D_DINVOUT);
	if (bits(import, S1D_MADCTL, P1(0x04)))
		explain(import, NOTE, S1D_MADCTL,
			"it fills columns first, so the program may draw turned");
}

DIALECT(s1d19600,
	.vendor = "epson",
	.width = 320,
	.height = 320,
	.buses = ON_SPI | BIT(BUS_8080),
	.framing = PARAMETERS,
	.opcodes = opcodes,
	.fields = fields,
	.strangers = strangers,
	.finish = finish)
