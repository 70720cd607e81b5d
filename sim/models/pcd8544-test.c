// SPDX-License-Identifier: GPL-2.0-only
/* The PCD8544 model, against sequences worked out from the datasheet */

#include "model-test.h"

static const struct sim_config full = PANEL(pcd8544, SPI4);
static const struct sim_config wide = PANEL(pcd8544, SPI4, .straps = BIT(0));
static const struct sim_config late = PANEL(pcd8544, SPI4, .straps = BIT(1));

#define CLEAR	"d: 00*504\n"
#define ON	"c: 21 c0 20 0c\n"

static const struct model_case cases[] = {
	{ "reset values", &full,
	  "asleep=1 display_on=0 drive_uv=0 bias=11 temperature_coefficient=0 vertical=0" },
	{ "the datasheet's example", &full,
	  CLEAR "c: 21 90 20 0c d: 1f 05 07 drive_uv=4020000\n"
	  "@0,0=000000 @0,4=000000 @0,5=ffffff @1,1=ffffff @1,2=000000\n"
	  "c: 0d @0,0=ffffff @0,5=000000 80 d: 00 @0,0=000000" },
	{ "all on, and blank", &full, CLEAR ON "09 @83,47=000000 08 display_on=0" },
	{ "horizontal addressing", &full,
	  CLEAR ON "d3 44 d: 01 01 @83,32=000000 @0,40=000000\n"
	  "c: d3 d: 80 02 @83,47=000000 @0,1=000000 ram_bytes=508" },
	{ "vertical addressing", &full,
	  CLEAR ON "22 d2 45 d: 01 01 @82,40=000000 @83,0=000000\n"
	  "c: 45 d: 80 02 @83,47=000000 @0,1=000000" },
	{ "a clone with long rows", &wide,
	  "d: 00*516 " ON "d3 d: 01 02 04 08 @83,0=000000 @0,9=ffffff @0,11=000000" },
	{ "a clone that stores late", &late,
	  CLEAR ON "d: 01 01 | @0,0=000000 @1,0=ffffff c: 00 @1,0=000000" },
	{ "too little voltage is no breach", &full, CLEAR ON "21 81 drive_uv=3120000" },
	{ "data and NOP in both sets", &full, CLEAR ON "00 21 00 d: 01 @0,0=000000" },
	{ "drive settings", &full,
	  "25 17 bias=4 13 bias=8 ff drive_uv=10680000 c0 cold_drive_uv=6952000\n"
	  "05 cold_drive_uv=7368000 06 cold_drive_uv=7784000 07 cold_drive_uv=8148000" },
	{ "VLCD is 6.06 times the unselected voltage", &full,
	  "21 13 b2 drive_uv=6060000 rows=48 off_uv=996095 on_uv=1151923" },
	{ "Vop of 0 stops the generator", &full, CLEAR ON "21 80 booster_on=0 display_on=0" },
	{ "the highest Vop of each coefficient", &full, "21 d9 80 05 d2 80 06 cb 80 07 c5" },
	{ "power-down keeps RAM and takes writes", &full,
	  CLEAR "01 " ON "24 display_on=0 d: 01 c: 20 @0,0=000000 @1,0=000000" },
	{ "reset keeps only RAM", &full,
	  CLEAR "01 " ON "23 07 reset display_on=0 contrast=0 vertical=0\n"
	  "temperature_coefficient=0 " ON "d: 00 02 @0,0=ffffff @1,1=000000" },
	{ "reset 30 ms after power-on", &full, "power-off power-on 30ms reset 20 reset" },
	{ "a brown-out leaves the registers undefined", &full,
	  CLEAR ON "!power-loss !power-return display_on=0 was_reset=0 vertical=1 bias!=11\n"
	  "20 1000ms reset was_reset=1 bias=11" },
	{ "corrupt RAM counts as written", &full, CLEAR "!corrupt-ram " ON "display_on=1" },
	{ "corrupt registers", &full,
	  CLEAR ON "!corrupt-registers display_on=1 contrast!=64 vertical=1 inverted=1" },

	{ "coefficient in the basic set", &full, "04", "reserved opcode 0x04 with H=0" },
	{ "bias in the basic set", &full, "13", "reserved opcode 0x13 with H=0" },
	{ "display control in the extended set", &full, "21 0c", "reserved opcode 0x0c with H=1" },
	{ "the TLS8204's start line", &full, "21 40", "reserved opcode 0x40 with H=1" },
	{ "the TLS8204's mirror bits", &full, "28", "reserved opcode 0x28" },
	{ "bank 6", &full, "46", "bank 6 is out of range" },
	{ "column 84", &full, "d4", "column 84 is out of range" },
	{ "8.51 V when cold", &full, "21 da", "8512000 uV when cold" },
	{ "over the limit by its coefficient", &full, "21 c6 breaches=0 07", "when cold" },
	{ "over the limit on waking", &full, "25 ff breaches=0 20", "when cold" },
	{ "no reset", &full, "power-off power-on 1ms 20", "no reset since power-on" },
	{ "late reset", &full, "power-off power-on 30001us reset", "first reset 30001 us" },
	{ "read", &full, "?", "write-only" },
	{ "unwritten RAM", &full, "d: 00*503 " ON, "unwritten RAM at 83,40" },
};

MODEL_TEST_SUITE(pcd8544, cases);
