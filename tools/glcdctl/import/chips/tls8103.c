// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TLS8103's commands. Most code that lights one was written for the ST7637.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/tls8103-commands.h"

/* In MADCTR, and in COMSCANDIR, which inverts the mirrors and BGR */
#define MIRROR_Y	BIT(7)
#define MIRROR_X	BIT(6)
#define EXCHANGE	BIT(5)
#define BGR		BIT(3)
#define SCAN_INVERT	BIT(5)
#define RANGES		0xf2

#define SIDE		132
#define MIN_ROWS	5

/* 24 C, as the ranges of the frame rate count */
#define ROOM		(24 + 40)

static const struct opcode opcodes[] = {
	{ 0x00,		      0x00, 0,	 OWN,	  "no operation" },
	{ 0x01,		      0x01, 0,	 RESET,	  "software reset" },
	{ 0x04,		      0x04, 0,	 OWN,	  "read ID" },
	{ 0x09,		      0x0e, 0,	 OWN,	  "read status" },
	{ 0x10,		      0x11, 0,	 OWN,	  "sleep in or out" },
	{ 0x12,		      0x13, 0,	 OWN,	  "partial or normal mode" },
	{ TLS8103_INVOFF,     0x21, 0,	 SETTING, "inversion" },
	{ 0x22,		      0x23, 0,	 OWN,	  "all pixels off or on" },
	{ TLS8103_WRCNTR,     0x25, 1,	 SETTING, "contrast", TLS8103_EV_MIDDLE, 0x80 },
	{ 0x28,		      0x29, 0,	 OWN,	  "display off or on" },
	{ TLS8103_CASET,      0x2a, 2,	 WINDOW,  "column window", SIDE - 1 },
	{ TLS8103_RASET,      0x2b, 2,	 WINDOW,  "row window", SIDE - 1 },
	{ 0x2c,		      0x2c, ANY, OWN,	  "write RAM" },
	{ 0x2d,		      0x2d, 48,	 OWN,	  "colour table" },
	{ 0x2e,		      0x2e, 0,	 OWN,	  "read RAM" },
	{ 0x30,		      0x30, 2,	 OWN,	  "partial area" },
	{ 0x33,		      0x33, 3,	 ABSENT,  "scroll area" },
	{ 0x34,		      0x34, 0,	 OWN,	  "tearing output off" },
	{ 0x35,		      0x35, 1,	 OWN,	  "tearing output on" },
	{ TLS8103_MADCTR,     0x36, 1,	 STICKY,  "memory access control" },
	{ 0x37,		      0x37, 1,	 ABSENT,  "scroll start" },
	{ 0x38,		      0x39, 0,	 OWN,	  "idle mode" },
	{ TLS8103_COLMOD,     0x3a, 1,	 STICKY,  "pixel format", 5 },
	{ TLS8103_DUTYSET,    0xb0, 1,	 SETTING, "duty", SIDE - 1 },
	{ TLS8103_FIRSTCOM,   0xb1, 1,	 SETTING, "first common" },
	{ TLS8103_OSCDIV,     0xb3, 1,	 SETTING, "clock divider" },
	{ 0xb4,		      0xb4, ANY, FOREIGN, "an ST7637 extra" },
	{ TLS8103_NLINVSET,   0xb5, 1,	 SETTING, "N-line inversion" },
	{ TLS8103_COMSCANDIR, 0xb7, 1,	 SETTING, "scan direction" },
	{ 0xb8,		      0xb9, 0,	 OWN,	  "read-modify-write" },
	{ 0xbd,		      0xbd, ANY, FOREIGN, "an ST7637 extra" },
	{ TLS8103_VOPSET,     0xc0, 2,	 SETTING, "Vop", 0xeb00, 0x00fe },
	{ 0xc1,		      0xc2, 0,	 TRIM,	  "Vop offset up or down" },
	{ TLS8103_BIASSEL,    0xc3, 1,	 SETTING, "bias", 6, 0xf8 },
	{ TLS8103_BSTBMPXSEL, 0xc4, 1,	 SETTING, "booster", 6, 0xf8 },
	{ TLS8103_BSTEFFSEL,  0xc5, 1,	 SETTING, "booster efficiency", 1 },
	{ 0xc7,		      0xc7, 1,	 TRIM,	  "Vop offset" },
	{ 0xcb,		      0xce, ANY, FOREIGN, "an ST7637 extra" },
	{ 0xd0,		      0xd0, ANY, FOREIGN, "an ST7637 extra" },
	{ 0xd7,		      0xd7, 1,	 FUSE,	  "MTP erase" },
	{ 0xda,		      0xdc, 0,	 OWN,	  "read ID" },
	{ 0xe0,		      0xe0, 1,	 FUSE,	  "MTP program" },
	{ 0xe1,		      0xe2, 0,	 FUSE,	  "MTP program end or start" },
	{ 0xe3,		      0xe3, 0,	 FOREIGN, "OTP read" },
	{ 0xe4,		      0xe4, ANY, FUSE,	  "MTP address" },
	{ 0xe5,		      0xe5, ANY, FOREIGN, "an ST7637 extra" },
	{ 0xeb,		      0xeb, ANY, FOREIGN, "an ST7637 extra" },
	{ TLS8103_FRMSEL,     0xf0, 4,	 SETTING, "frame rates", 0, 0xf0f0f0f0 },
	{ 0xf1,		      0xf1, ANY, FOREIGN, "an ST7637 extra" },
	{ RANGES,	      0xf2, 3,	 SETTING, "temperature ranges" },
	{ 0xf3,		      0xf3, 1,	 ABSENT,  "temperature hysteresis" },
	{ TLS8103_TEMPSEL,    0xf4, 8,	 SETTING, "temperature slopes" },
	{ 0xf7,		      0xf7, ANY, FOREIGN, "an ST7637 extra" },
	{ 0xf9,		      0xf9, ANY, FOREIGN, "an ST7637 extra" },
	{ TLS8103_CLUTR,      0xfb, 32,	 STICKY,  "red palette" },
	{ 0xfc,		      0xfc, 64,	 STICKY,  "green palette" },
	{ 0xfd,		      0xfd, 32,	 STICKY,  "blue palette" },
	{ }
};

static const int depths[] = { [2] = 8, 12, 12, 16, 16, 16 };

static const struct field fields[] = {
	{ "bias-ratio",		TLS8103_BIASSEL,    0x07, 12, -1, 5, 12 },
	{ "booster-ratio",	TLS8103_BSTBMPXSEL, 0x07, 1,  1, 4, 8, .always = true },
	{ "booster-efficiency", TLS8103_BSTEFFSEL,  0x03, 1,  1, 1, 4 },
	{ "com-scan-mode",	TLS8103_COMSCANDIR, 0x03, 0,  1, 0, 2 },
	{ "bits-per-pixel",	TLS8103_COLMOD,	    0x07, 0,  1, 2, 7, depths },
	{ }
};

#define TFT	"this code is for a TFT's chip, such as the ST7735 or ILI9163. Never send it: " \
		"their gamma commands, E0 and E1, are FUSE commands on the tls8103"

static const struct stranger strangers[] = {
	{ 0xe0,		    14, TFT },
	{ 0xe1,		    14, TFT },
	{ TLS8103_FIRSTCOM, 2,	TFT },
	{ TLS8103_VOPSET,   3,	TFT },
	{ TLS8103_CASET,    4,	TFT },
	{ }
};

/* Returns by how much they raise the voltage in the cold. */
static int set_slopes(struct import *import)
{
	const u8 *pairs = import->registers[TLS8103_TEMPSEL].bytes;
	int slopes[TLS8103_SLOPES], rise = 0;

	if (!sent(import, TLS8103_TEMPSEL))
		return 0;

	for (int i = 0; i < TLS8103_SLOPES; i++) {
		slopes[i] = (pairs[i / 2] >> i % 2 * 4 & 0x0f) * TLS8103_SLOPE_STEP_UV;
		rise += i < TLS8103_SLOPES / 2 ? slopes[i] * TLS8103_SLOPE_KELVIN : 0;
	}
	settings_cells(&import->settings, "temperature-slopes", slopes, TLS8103_SLOPES);

	return rise;
}

static void set_drive(struct import *import)
{
	int vop = bits(import, TLS8103_VOPSET, 0x0001) << 8 | bits(import, TLS8103_VOPSET, 0xff00);
	int uv = TLS8103_BASE_UV + (vop + bits(import, TLS8103_WRCNTR, 0x7f) - TLS8103_EV_MIDDLE) *
		 TLS8103_STEP_UV;
	int rise = set_slopes(import);
	u16 key = sent(import, TLS8103_VOPSET) ? TLS8103_VOPSET : TLS8103_WRCNTR;

	set_voltage(import, key, uv, 12 - bits(import, TLS8103_BIASSEL, 0x07),
		    TLS8103_MAX_UV - rise);
	if (sent(import, key) && uv + rise > SAFE_UV(TLS8103_MAX_UV) && uv + rise <= TLS8103_MAX_UV)
		explain(import, WARNING, key, "%.2f V%s is within 5%% of the absolute maximum",
			volts(uv + rise), rise ? " in the cold" : "");
}

/* Returns false, after a warning, unless the window lies in RAM. */
static bool get_window(struct import *import, u16 key, bool mirrored, int *offset, int *size)
{
	int start = bits(import, key, 0xff00), end = bits(import, key, 0x00ff);

	if (start > end || end >= SIDE) {
		explain(import, LEFT_OUT | WARNING, key, "left out, as it is not within RAM");
		return false;
	}
	*offset = mirrored ? SIDE - 1 - end : start;
	*size = end - start + 1;

	return sent(import, key);
}

/* The driver scans down to the glass's last row, and the voltage is for the rows scanned. */
static void set_rows(struct import *import, u16 window, bool mirrored)
{
	int duty = bits(import, TLS8103_DUTYSET, 0xff) + 1;
	int first = bits(import, TLS8103_FIRSTCOM, 0xff);
	int offset = 0, size;

	if (duty < MIN_ROWS || duty > SIDE) {
		explain(import, LEFT_OUT | WARNING, TLS8103_DUTYSET,
			"left out, as it is not %d to %d rows", MIN_ROWS, SIDE);
		duty = SIDE;
	}

	if (!get_window(import, window, mirrored, &offset, &size)) {
		offset = 0;
	} else if (offset + size > duty || offset + MIN_ROWS > duty) {
		explain(import, LEFT_OUT, window, "it is not within the %d rows that are scanned",
			duty);
		offset = 0;
	} else if (offset + size < duty) {
		explain(import, NOTE, window,
			"%d rows, but the voltage is for a scan of %d. glcdctl tune changes both",
			size, duty);
	}
	settings_number(&import->settings, "height", duty - offset);
	if (offset)
		settings_number(&import->settings, "y-offset", offset);

	if (first + duty > SIDE)
		explain(import, LEFT_OUT | WARNING, TLS8103_FIRSTCOM,
			"left out, as the scan would wrap");
	else if (first)
		settings_number(&import->settings, "first-com", first);
}

static void set_geometry(struct import *import)
{
	struct settings *settings = &import->settings;
	int scan = bits(import, TLS8103_COMSCANDIR, 0xff);
	int access = bits(import, TLS8103_MADCTR, 0xff);
	bool exchanged = access & EXCHANGE, mirror_x = (access ^ scan) & MIRROR_X;
	bool mirror_y = (access ^ scan) & MIRROR_Y;
	int offset, size;

	if (get_window(import, exchanged ? TLS8103_RASET : TLS8103_CASET, mirror_x, &offset,
		       &size)) {
		settings_number(settings, "width", size);
		settings_number(settings, "x-offset", offset);
	} else {
		note_no_size(import, "width");
	}
	set_rows(import, exchanged ? TLS8103_CASET : TLS8103_RASET, mirror_y);

	/* A quarter turn is an exchange, and a mirror of the columns. */
	if (exchanged)
		settings_number(settings, "rotation", 90);
	settings_flag(settings, "flip-horizontal", mirror_x != exchanged);
	settings_flag(settings, "flip-vertical", mirror_y);
	settings_flag(settings, "bgr", (access ^ scan) & BGR);
	settings_flag(settings, "inverted",
		      bits(import, TLS8103_INVOFF, 1) != !!(scan & SCAN_INVERT));
}

static void set_timing(struct import *import)
{
	int lines = bits(import, TLS8103_NLINVSET, 0x7f), range = 0, code;

	while (range < 3 && bits(import, RANGES, 0x7f0000 >> 8 * range) <= ROOM)
		range++;
	code = bits(import, TLS8103_FRMSEL, 0x0f000000 >> 8 * range);

	settings_number(&import->settings, "frame-rate-hz", 50 + 5 * code);
	if (bits(import, TLS8103_FRMSEL, 0x0f0f0f0f) != code * 0x01010101)
		explain(import, LEFT_OUT, TLS8103_FRMSEL, "the driver has only the rate for 24 C");
	if (bits(import, TLS8103_OSCDIV, 0x03))
		explain(import, LEFT_OUT, TLS8103_OSCDIV, "the driver does not divide the clock");
	if (lines)
		settings_number(&import->settings, "inversion-lines", lines + 1);
}

static void set_palette(struct import *import, u16 key, const char *name)
{
	const struct command *command = &import->registers[key];
	int count = command->count, cells[MAX_CELLS];
	u8 levels[MAX_CELLS];

	if (!command->line)
		return;

	for (int i = 0; i < count; i++) {
		levels[i] = command->bytes[i] & TLS8103_PALETTE_MAX;
		cells[i] = levels[i];
	}

	if (tls8103_palette_is_valid(levels, count))
		settings_cells(&import->settings, name, cells, count);
	else
		explain(import, LEFT_OUT | WARNING, key,
			"left out, as it must rise from 0 to %d in steps under %d",
			TLS8103_PALETTE_MAX, tls8103_max_step(count) + 1);
}

static void finish(struct import *import)
{
	set_drive(import);
	set_geometry(import);
	set_timing(import);
	set_palette(import, TLS8103_CLUTR, "palette-red");
	set_palette(import, TLS8103_CLUTR + 1, "palette-green");
	set_palette(import, TLS8103_CLUTR + 2, "palette-blue");
}

DIALECT(tls8103,
	.vendor = "teralane",
	.width = 132,
	.height = 132,
	.buses = ON_SPI | ON_PARALLEL,
	.framing = PARAMETERS,
	.opcodes = opcodes,
	.fields = fields,
	.strangers = strangers,
	.relatives = "Sitronix's ST7637",
	.finish = finish)
