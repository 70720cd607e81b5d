// SPDX-License-Identifier: GPL-2.0-only

#include "model-test.h"

/* A glass of 2x2 pixels keeps the scripts short. */
#define SMALL(bus, ...) PANEL(hd66766, bus, .glass.width = 2, .glass.height = 2, __VA_ARGS__)

static const struct sim_config wide = SMALL(8080, .wide = true);
static const struct sim_config narrow = SMALL(6800);
static const struct sim_config spi = SMALL(SPI8);
static const struct sim_config spi_id = SMALL(SPI8, .straps = BIT(0));
static const struct sim_config whole = PANEL(hd66766, 8080, .wide = true);

/* On 16 lines */
#define OSC	"c: 00 d: 0001 10ms "
#define POWER	OSC "c: 03 d: 4d78 100ms "
#define WINDOW	"c: 16 d: 0100 c: 17 d: 0100 c: 21 d: 0000 c: 22 d: "
#define DRAW	WINDOW "f800 07e0 001f 8410 "
#define ON	"c: 07 d: 0003 "
#define LIT	POWER DRAW ON " "
#define STANDBY	"c: 07 d: 0000 c: 03 d: 0001 "
#define FILL	POWER "c: 21 d: 0000 c: 22 d: f800 0000*131 001f*132 0000*22968 "
#define PICTURE	"display_on=1 @0,0=ff0000 @1,0=00ff00 @0,1=0000ff @1,1=848284 "

static const struct model_case cases[] = {
	{ "picture on 16 lines", &wide, LIT PICTURE "ram_bytes=8" },
	{ "picture on 8 lines", &narrow,
	  "c: 00 00 d: 00 01 10ms c: 00 | 03 d: 4d | 78 100ms c: 00 16 d: 01 00 c: 00 21 d: 00 00\n"
	  "c: 00 22 d: f8 00 07 e0 00 1f 84 10 c: 00 07 d: 00 03 " PICTURE },
	{ "picture on SPI", &spi,
	  "70 00 00 | 72 00 01 | 10ms 70 00 03 | 72 4d 78 | 100ms 70 00 16 | 72 01 00 |\n"
	  "70 00 21 | 72 00 00 | 70 00 22 | 72 f8 00 07 e0 | 72 00 1f 84 10 |\n"
	  "70 00 07 | 72 00 03 | " PICTURE },
	{ "a module's sequence", &wide,
	  "c: 00 d: 0001 100ms c: 01 d: 0013 c: 02 d: 0000 c: 04 d: 0664 c: 03 d: 6578\n"
	  "c: 0c d: 0005 100ms c: 03 d: 4d78 c: 05 d: 0030 c: 06 d: 0000 c: 07 d: 0001\n"
	  "c: 0b d: 0100 c: 11 d: 0000 c: 14 d: a000 c: 15 d: 0000 c: 20 d: 0000 "
	  DRAW ON PICTURE "duty=160 contrast=100 regulator_step=6 bias_step=4 booster_step=5\n"
	  "booster_clock_step=7 amplifier_step=2 vci_step=5 clock_divider_step=1 "
	  STANDBY "display_on=0 standby=1 oscillator=0 power-off" },
	{ "ID strap", &spi_id, "74 00 04 | 76 00 2c | contrast=44" },
	{ "down the columns", &wide, "c: 05 d: 0038 " LIT "@1,0=0000ff @0,1=00ff00" },
	{ "counting down", &wide,
	  LIT "c: 05 d: 0000 c: 21 d: 0101 c: 22 d: ffff 0000 f800\n"
	  "@1,1=ffffff @0,1=0 @1,0=ff0000" },
	{ "write mask", &wide, LIT "c: 20 d: ffe0 c: 21 d: 0000 c: 22 d: 07ff @0,0=ff00ff" },
	{ "reverse", &wide, LIT "c: 07 d: 0007 @0,0=00ffff" },
	{ "palette", &wide, LIT "c: 3f d: 1a00 @0,0=7f0000" },
	{ "high-speed write", &wide, "c: 05 d: 0230 c: 21 d: 0000 c: 22 d: 0000*8 c: 00" },
	{ "SGS acts on later writes", &whole,
	  FILL ON "c: 01 d: 0115 @0,0=ff0000 c: 21 d: 0000 c: 22 d: f800 @131,0=0000ff" },
	{ "CMS", &whole, FILL ON "c: 01 d: 0215 @0,175=ff0000 @0,0=0" },
	{ "duty", &whole, FILL ON "c: 01 d: 0013 @0,159=0 @0,160=ffffff" },
	{ "screens", &whole,
	  FILL ON "c: 14 d: 0301 c: 15 d: 0908 @0,0=ffffff @0,1=0000ff @0,3=0 @0,4=ffffff\n"
	  "@0,8=ffffff c: 07 d: 0103 @0,8=0 @0,10=ffffff" },
	{ "scroll", &whole, FILL ON "c: 11 d: 0001 @0,0=ff0000 c: 07 d: 0203 @0,175=ff0000" },
	{ "sleep keeps RAM", &wide, LIT "c: 03 d: 4d72 display_on=0 100ms 4d70 c: 07 d: 0000\n"
	  "c: 03 d: 4d78 100ms " ON PICTURE },
	{ "wake from standby", &wide, LIT STANDBY "c: 03 d: 0000 " LIT PICTURE },
	{ "software reset", &wide,
	  LIT "c: 04 d: 0010 c: 02 d: 0400 display_on=0 contrast=0 50ms " LIT PICTURE },
	{ "hardware reset", &narrow,
	  "00 04 d: 00 10 00 reset contrast=0 c: 00 04 d: 00 11 contrast=17" },
	{ "resync in step", &narrow, "00*4 00 04 d: 00 11 contrast=17" },
	{ "resync after half an index", &narrow, "00 00*4 00 04 d: 00 11 contrast=17" },
	{ "resync after half a value", &narrow,
	  "00 04 d: 07 c: 00*4 regulator_step=0 00 04 d: 00 11 contrast=17" },
	{ "resync before R00", &narrow, "00 04 d: 07 c: 00*4 00 00 d: 00 01 oscillator=1" },
	{ "a slip lasts until a resync", &narrow,
	  "!slip 00 04 d: 00 11 contrast=0 slipped=1 10ms\n"
	  "c: 00*4 slipped=0 00 04 d: 00 11 contrast=17" },
	{ "brown-out", &wide,
	  LIT "c: 04 d: 002c !power-loss !power-return 50ms display_on=0 oscillator=0\n"
	  "c: ?0000 00 d: ?0766" },
	{ "corruption loses the palette", &wide,
	  LIT "c: 3f d: 1a00 !corrupt-registers c: 01 d: 0015 c: 14 d: af00 " ON "@0,0=ff0000" },
	{ "device code and status", &narrow, "00 00 d: ?07 ?66 c: 00 04 d: 07 2c c: ?00 ?2c" },
	{ "device code on SPI", &spi, "70 00 00 | 73 ?07 ?66 | 71 ?00 ?00" },
	{ "RAM read on 16 lines", &wide, DRAW "c: 21 d: 0001 c: 22 d: ? ? ?07e0" },
	{ "RAM read on 8 lines", &narrow,
	  "00 21 d: 00 00 c: 00 22 d: 12 34 c: 00 21 d: 00 00 c: 00 22 d: ? ? ?12 ?34" },
	{ "RAM read on SPI", &spi,
	  "70 00 21 | 72 00 00 | 70 00 22 | 72 12 34 | 70 00 21 | 72 00 00 | 70 00 22 |\n"
	  "73 ? ? ? ? ? ?12 ?34" },
	{ "corrupt RAM", &wide, LIT "!corrupt-ram @0,0!=ff0000 " DRAW PICTURE },
	{ "corrupt registers", &wide, LIT "!corrupt-registers contrast!=0 @0,0!=ff0000" },

	{ "R08 is a misprint", &wide, "08", "unknown register R08" },
	{ "reserved bit", &wide, "01 d: 1114", "reserved bits" },
	{ "oscillator stop", &wide, "00 d: 0000", "out of range" },
	{ "duty over 176", &wide, "01 d: 0016", "out of range" },
	{ "scroll past RAM", &wide, "11 d: 00b0", "out of range" },
	{ "screen past RAM", &wide, "14 d: b000", "out of range" },
	{ "window past RAM", &wide, "16 d: 8400", "out of range" },
	{ "window backwards", &wide, "17 d: 0102", "out of range" },
	{ "address past RAM", &wide, "21 d: 0084", "out of range" },
	{ "palette level", &wide, "30 d: 0035", "out of range" },
	{ "4096 colours", &wide, "05 d: 8030", "undocumented" },
	{ "one counter down", &wide, "05 d: 0010", "undocumented" },
	{ "all pixels mode", &wide, "07 d: 0008", "undocumented" },
	{ "unreadable register", &wide, "04 d: ?", "cannot be read" },
	{ "oscillator wait", &wide, "00 d: 0001 9999us c: 01", "oscillator start" },
	{ "software reset wait", &wide, "02 d: 0400 49ms c: 01", "software reset" },
	{ "no oscillator", &wide, "03 d: 4d78", "before the oscillator" },
	{ "booster wait", &wide, OSC "c: 03 d: 4d78 99ms " DRAW ON, "settled" },
	{ "no inverter", &wide, OSC "c: 03 d: 6578 100ms " DRAW ON, "no drive voltage" },
	{ "unwritten RAM", &wide, POWER WINDOW "0000*3 " ON, "unwritten" },
	{ "RAM after standby", &wide, LIT STANDBY POWER ON, "unwritten" },
	{ "RAM after software reset", &wide, LIT "c: 02 d: 0400 50ms " POWER ON, "unwritten" },
	{ "RAM write in sleep", &wide, "03 d: 0002 " DRAW, "in sleep" },
	{ "software reset in standby", &wide, STANDBY "c: 02 d: 0400", "written in standby" },
	{ "standby while lit", &wide, LIT "c: 03 d: 0001", "standby with" },
	{ "supply cut while lit", &wide, LIT "power-off", "supply cut" },
	{ "no address", &wide, "22 d: 0000", "since a reset" },
	{ "address before window", &wide, "21 d: 0000 c: 16 d: 0100 c: 22 d: 0000", "of window" },
	{ "address outside window", &wide, WINDOW "c: 21 d: 0002 c: 22 d: 0000", "outside" },
	{ "window overflow", &wide, DRAW "0000", "end of the window" },
	{ "reads in a row", &wide, WINDOW "? ? ? ?", "since a RAM read" },
	{ "unaligned burst", &wide, "05 d: 0230 " DRAW, "unaligned" },
	{ "short burst", &wide, "05 d: 0230 c: 21 d: 0000 c: 22 d: 0000*3 c: 00", "of 3 words" },
	{ "one-byte index", &narrow, "04 d: 00 11", "half a word" },
	{ "lost half word", &narrow, "00 04 d: 07 c: 00 04", "half a word" },
	{ "three zeros", &narrow, "00 04 d: 07 c: 00*3 04", "half a word" },
	{ "wrong ID", &spi_id, "70 00 04 | 72 00 2c | contrast=0", "start byte 70" },
	{ "no start byte", &spi, "00 04", "start byte 00" },
	{ "odd serial frame", &spi, "70 00 04 | 72 00 |", "within a word" },
};

MODEL_TEST_SUITE(hd66766, cases);
