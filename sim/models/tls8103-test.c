// SPDX-License-Identifier: GPL-2.0-only
/* The TLS8103 model, against sequences worked out from the datasheet */

#include "model-test.h"

static const struct sim_config full = PANEL(tls8103, 8080);
static const struct sim_config corner = PANEL(tls8103, SPI4, .glass = { 2, 2 });
static const struct sim_config external_vdd = PANEL(tls8103, 6800, .straps = BIT(0));

#define ON	"c: 11 5ms 29\n"
#define CLEAR	"c: 2c d: 00*34848\n"
#define WINDOW	"c: 2a d: 00 01 c: 2b d: 00 01\n"
#define CARD	WINDOW "c: 2c d: f8 00 07 e0 00 1f 84 10\n"
#define IS_CARD	"@0,0=ff0000 @1,0=00ff00 @0,1=0000ff @1,1=848284\n"

#define RAMP_5	"00 02 04 06 08 0a 0c 0e 11 13 15 17 19 1b 1d 1f\n"
#define RAMP_6	"00 04 08 0c 11 15 19 1d 22 26 2a 2e 33 37 3b 3f\n"
#define LUT_444	"c: 2d d: " RAMP_5 RAMP_6 RAMP_5
#define LUT_332	"c: 2d d: 00 04 09 0d 12 16 1b 1f 00*8\n" \
		"00 09 12 1b 24 2d 36 3f 00*8 00 0a 15 1f 00*12\n"

static const struct model_case cases[] = {
	{ "reset values", &full,
	  "drive_uv=13000000 contrast=63 bias=6 booster=7 frame_mhz=50000 duty=132\n"
	  "0a d: ? ?08 c: 09 d: ? ?00 ?51 ?00 ?00" },
	{ "IDs", &full, "04 d: ? ?55 ?80 ?00 c: da d: ? ?55 c: db d: ? ?80 c: dc d: ? ?00" },
	{ "status", &full,
	  CLEAR ON "12 39 21 35 d: 01 c: 36 d: 48 c: 0a d: ? ?f4 c: 0b d: ? ?48 c: 0c d: ? ?05\n"
	  "c: 0d d: ? ?20 c: 0e d: ? ?c0 c: 09 d: ? ?a4 ?5e ?26 ?20" },
	{ "16 bits", &corner, CARD ON IS_CARD "ram_bytes=8" },
	{ "12 bits, type A", &corner,
	  LUT_444 WINDOW "c: 3a d: 03 c: 2c d: f0 00 f0 00 f4 8c " ON
	  "@0,0=ff0000 @1,0=00ff00 @0,1=0000ff @1,1=428ace" },
	{ "12 bits, type B", &corner,
	  LUT_444 CARD "c: 3a d: 04 c: 2c d: 04 8c " ON "@0,0=428ace @1,0=00ff00" },
	{ "8 bits", &corner,
	  LUT_332 WINDOW "c: 3a d: 02 c: 2c d: e0 1c 03 51 " ON
	  "@0,0=ff0000 @1,0=00ff00 @0,1=0000ff @1,1=4a9252" },
	{ "24 bits are cut", &corner, CARD "c: 3a d: 07 c: 2c d: 87 83 0f " ON "@0,0=848208" },
	{ "the window wraps", &corner, CARD "ff ff " ON "@0,0=ffffff @1,0=00ff00" },
	{ "a command drops half a pixel", &corner, CARD "ff " ON IS_CARD },
	{ "CS may rise between bytes", &corner, CARD "c: 2c | d: ff | ff " ON "@0,0=ffffff" },
	{ "NOP may end parameters", &full, "2a d: 00 c: 00 28" },
	{ "mirrors", &full,
	  CLEAR "c: 36 d: 40 " CARD "c: b7 d: 80 " CARD ON "@131,0=ff0000 @130,131=00ff00" },
	{ "MV", &corner, "36 d: 20 " CARD ON "@1,0=0000ff @0,1=00ff00" },
	{ "BGR and inversion", &corner,
	  CARD ON "36 d: 08 @0,0=0000ff c: 21 @0,0=ffff00 b7 d: 28 " IS_CARD },
	{ "first COM and duty", &full,
	  CLEAR CARD "c: b0 d: 7f c: b1 d: 02 " ON
	  "@0,1=ffffff @0,2=ff0000 @0,129=000000 @0,130=ffffff" },
	{ "COM order", &full,
	  CLEAR CARD ON "b7 d: 02 @0,65=ff0000 c: b7 d: 01 c: 37 d: 42 @0,131=ff0000" },
	{ "partial mode", &full,
	  CLEAR ON "30 d: 04 80 c: 12 @0,3=ffffff @0,4=000000 @0,128=000000 @0,129=ffffff\n"
	  "13 @0,3=000000" },
	{ "scrolling", &full,
	  CLEAR CARD ON "33 d: 01 81 02 c: 37 d: 02 @0,0=ff0000 @0,129=0000ff c: 13 " IS_CARD },
	{ "idle mode", &corner,
	  CARD "c: 2c d: 83 f0 " ON "f0 d: 0a*4 c: 39 @0,0=ff00ff frame_mhz=50000\n"
	  "38 @0,0=847d84 frame_mhz=100000" },
	{ "gamma palette", &corner,
	  CARD ON "fb d: 00 0f 1e 2d 3c 46*20 50 5a 64 6e 78 7f 7f @1,1=8c8284" },
	{ "TE", &full,
	  "f0 d: 0a*4 c: 35 d: 00 te_period_ns=0 c: 11 120ms te_period_ns=40000000\n"
	  "35 d: 01 te_period_ns=10000000 c: 34 te_period_ns=0 35 d: 01 c: 10 te_period_ns=0" },
	{ "drive settings", &full,
	  "c0 d: d2 00 c: c1 c1 drive_uv=12080000 25 d: 3d drive_uv=12000000\n"
	  "c: c3 d: 03 c: c4 d: 05 c: b5 d: 89 bias=9 booster=6 inversion_lines=10" },
	{ "18 V", &full, "c0 d: 68 01 c: 11 drive_uv=18000000" },
	{ "temperature compensation", &full,
	  "f4 d: 1f 00 00 20 ff*4 cold_drive_uv=13110000 slope7_uv_per_kelvin=-10000\n"
	  "c: f0 d: 01 02 03 04 c: f2 d: 14 32 50 frame_mhz=65000" },
	{ "RAM read", &full, CARD "c: 2e d: ? ?f8 ?00 ?07 ?e0 ?00 ?1f ?84 ?10" },
	{ "sleep keeps RAM and registers", &corner,
	  CARD ON "25 d: 10 c: 115ms 10 display_on=0 120ms 11 contrast=16 " IS_CARD },
	{ "external VDD keeps RAM in reach", &external_vdd,
	  "11 120ms 10 5ms " CARD "ram_bytes=8" },
	{ "soft reset keeps format, order and table", &corner,
	  LUT_444 CARD "c: 3a d: 04 c: 36 d: 08 c: 25 d: 10 c: 01 5ms contrast=63\n"
	  "2c d: 0f 00 " ON "@0,0=0000ff" },
	{ "hard reset keeps RAM", &corner,
	  CARD "c: 3a d: 02 " ON "reset display_on=0 bits_per_pixel=16 " ON IS_CARD },
	{ "brown-out", &full,
	  CLEAR ON "25 d: 10 c: b0 d: 7f c: 0a d: ? ?9c !power-loss !power-return 5ms\n"
	  "display_on=0 contrast=63 rows=132 c: 0a d: ? ?08 c: da d: ? ?55" },
	{ "corruption loses the first COM", &full,
	  "b0 d: 40 c: b1 d: 02 first_com=2 rows=65 !corrupt-registers first_com=0" },
	{ "corruption", &corner,
	  CARD ON "!corrupt-ram @0,0!=ff0000 " CARD IS_CARD
	  "!corrupt-registers display_on=1 contrast!=63 madctr!=0 inverted=1 idle=1" },

	{ "unknown opcode", &full, "d0", "unknown opcode (opcode 0xd0)" },
	{ "MTP opcodes", &full, "d7 d: 20 c: e0 e1 e2 e4 programming=5", "program" },
	{ "test command", &full, "23", "factory tests" },
	{ "short parameters", &full, "2d d: 00*47 c: 29", "too few" },
	{ "16-bit addresses", &full, "2a d: 00 00 00 83", "too many" },
	{ "pixels after NOP", &full, "2c 00 d: 00", "too many" },
	{ "column 132", &full, "2a d: 00 84", "0x84 is out of range" },
	{ "reversed window", &full, "2b d: 02 01", "starts after its end" },
	{ "half a window", &full, "2a d: 00 01 c: 2a d: 02 c: 00 2c", "window starts after" },
	{ "format 1", &full, "3a d: 01", "0x01 is out of range" },
	{ "duty 4", &full, "b0 d: 03", "0x03 is out of range" },
	{ "frame code 15h", &full, "f0 d: 06 0b 0d 15", "0x15 is out of range" },
	{ "Vop 411", &full, "c0 d: 9b 01", "Vop is out of range" },
	{ "COM order 3", &full, "b7 d: 03", "scan direction" },
	{ "steep palette", &full, "fc d: 00 7f*63", "gamma palette" },
	{ "18.04 V by contrast", &full, "c0 d: 68 01 c: 11 5ms 25 d: 40", "V0 is over" },
	{ "18.04 V on waking", &full, "c0 d: 69 01 breaches=0 c: 11", "V0 is over" },
	{ "half a Vop", &full, "c0 d: 04 01 c: 11 5ms c0 d: fb 00", "V0 is over" },
	{ "over 18 V when cold", &full, "c0 d: 68 01 c: f4 d: 10 00*7 c: 11", "when cold" },
	{ "too little voltage is no breach", &corner,
	  "c0 d: 00 00 c: 25 d: 3e " CARD ON "drive_uv=3560000 display_on=1" },
	{ "scroll areas", &corner, CARD ON "33 d: 00 82 00 c: 37 d: 00", "add up to 132" },
	{ "scroll start", &corner, CARD ON "33 d: 02 82 00 c: 37 d: 01", "fixed area" },
	{ "scan wrap", &full, CLEAR ON "b1 d: 01", "wraps past COM131" },
	{ "temperature ranges", &corner, "f3 d: 04 c: f2 d: 14 18 50 " CARD ON, "overlap" },
	{ "no wait after soft reset", &full, "01 4999us 00", "software reset" },
	{ "no wait after sleep out", &full, "11 4999us 00", "sleep out" },
	{ "early sleep in", &full, "11 119ms 10", "sleep in comes 1000000 ns too early" },
	{ "early sleep out", &full, "11 120ms 10 119ms 11", "sleep out comes" },
	{ "early wake after soft reset", &full, "11 5ms 01 119ms 11", "sleep out comes" },
	{ "RAM after sleep in", &full, "11 120ms 10 5ms 2c", "after sleep in" },
	{ "read-modify mode", &full, "b8 2c", "read-modify" },
	{ "MADCTR after hard reset", &full, "36 d: 40 reset c: 2c", "relies on MADCTR" },
	{ "hard reset loses the table", &full,
	  LUT_444 "reset c: 3a d: 03 c: 2c d: 00", "unloaded colour table" },
	{ "unwritten RAM", &corner, WINDOW "c: 2c d: 00*6 " ON, "unwritten" },
	{ "serial read", &corner, "04", "serial bus" },
	{ "read past the reply", &full, "0a d: ? ? ?", "nothing to reply" },
	{ "read with D/C low", &full, "0a ?", "D/C low" },
};

MODEL_TEST_SUITE(tls8103, cases);
