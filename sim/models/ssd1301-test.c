// SPDX-License-Identifier: GPL-2.0-only

#include "model-test.h"

/* A glass of two columns and one page keeps the scripts short. */
#define SMALL(bus, ...) PANEL(ssd1301, bus, .glass.width = 2, .glass.height = 8, __VA_ARGS__)

static const struct sim_config spi = SMALL(SPI4);
static const struct sim_config i2c = SMALL(I2C);
static const struct sim_config parallel = SMALL(8080);
static const struct sim_config icon = SMALL(6800, .glass.icon_row = true);

#define DRAW	"c: b0 10 00 d: 01 82 c: "
#define LIT	DRAW "af "
#define PICTURE	"display_on=1 @0,0=ffffff @0,1=0 @0,7=0 @1,0=0 @1,1=ffffff @1,7=ffffff "

static const struct model_case cases[] = {
	{ "picture", &spi, LIT PICTURE "ram_bytes=2 ae a5 sleep=1 power-off" },
	{ "I2C streams", &i2c, "00 b0 10 00 | 40 01 82 | 00 af | " PICTURE },
	{ "I2C with Co", &i2c, "80 b0 80 81 80 20 c0 01 40 82 | 80 af | contrast=32 " PICTURE },
	{ "I2C stream has no control bytes", &i2c, "00 81 80 40 41 | start_line=1 ram_bytes=0" },
	{ "reset values", &spi,
	  "81 00 a8 00 a1 a7 d1 reset contrast=128 duty=65 frame_divider=6 precharge_period=8\n"
	  "seg_reversed=0 inverted=0 icon=0 full_current=0 display_on=0" },
	{ "drive settings", &spi,
	  "a8 26 aa 43 ab a1 d8 05 d9 23 da 12 duty=40 frame_divider=8 low_bias_current=1\n"
	  "low_power=1 precharge_period=2 short_precharge=1 full_current=1" },
	{ "inverse", &spi, LIT "a7 @0,0=0 @0,1=ffffff" },
	{ "entire display on", &spi, LIT "a5 @0,1=ffffff a4 " PICTURE },
	{ "sleep keeps RAM", &spi, LIT "ae a5 display_on=0 a4 af " PICTURE },
	{ "segment remap", &spi, LIT "a1 18 02 d: 04 08 @1,2=ffffff @0,3=ffffff @0,0=0" },
	{ "multiplex counts the icon row", &spi, LIT "a8 06 @1,7=0 a8 07 @1,7=ffffff" },
	{ "COM scan follows multiplex", &spi, LIT "a8 03 c8 @0,3=ffffff @1,2=ffffff @0,0=0" },
	{ "start line", &spi, LIT "41 @1,0=ffffff @0,0=0" },
	{ "display offset wraps", &spi, LIT "d3 3f @0,1=ffffff @1,2=ffffff" },
	{ "icon row", &icon, "b8 d: 01 fe " LIT "@0,8=0 d1 @0,8=ffffff @1,8=0 41 @0,8=ffffff" },
	{ "software reset is partial", &spi,
	  "81 10 45 c8 a7 a8 26 e2 3us\n"
	  "contrast=128 start_line=0 com_reversed=0 inverted=1 duty=40" },
	{ "parameter in the next frame", &i2c, "00 81 | 00 af | contrast=175 display_on=0" },
	{ "NOP for a lost parameter", &spi, "da | e3 da 10 " LIT PICTURE },
	{ "status", &parallel, "?60 a1 ?20 e2 ?b0 3us ?20 a0 " LIT "?40" },
	{ "RAM read", &parallel, DRAW "00 d: ? ?01 ?82" },
	{ "last column", &parallel, "18 03 d: 5a c: 18 03 d: ? ?5a" },
	{ "read-modify-write", &parallel, LIT "00 e0 d: ? ?01 03 ? ?82 c: ee d: ? ?03" },
	{ "corrupt RAM", &parallel, LIT "!corrupt-ram 00 d: ? ?!01 ?!82 " DRAW PICTURE },
	{ "corrupt registers", &spi, "!corrupt-registers contrast!=128 duty!=65 inverted=1" },

	{ "SSD1306 charge pump", &spi, "8d 14", "unknown command 8d" },
	{ "SSD1306 addressing mode", &spi, "20 00", "unknown command 20" },
	{ "test mode", &spi, "f0", "forbidden" },
	{ "page 9", &spi, "b9", "page 9" },
	{ "column 144", &spi, "19", "column 9x" },
	{ "frame frequency", &spi, "aa 44", "of command aa" },
	{ "bias current", &spi, "ab 89", "of command ab" },
	{ "low power", &spi, "d8 01", "of command d8" },
	{ "precharge period", &spi, "d9 18", "of command d9" },
	{ "precharge mode", &spi, "d9 22", "of command d9" },
	{ "current mode", &spi, "da 02", "of command da" },
	{ "data for a parameter", &spi, "81 d: 00", "lacks its parameter" },
	{ "NOP left as a parameter", &spi, "da e3 " LIT, "NOP as the parameter" },
	{ "column overflow", &spi, "d: 00*132 breaches=0 00", "write past the last column" },
	{ "read overflow", &parallel, "18 03 d: ? ? breaches=0 ?", "read past the last column" },
	{ "software reset wait", &spi, "e2 2us e3", "during the software reset" },
	{ "control byte", &i2c, "af", "control byte af" },
	{ "unwritten RAM", &spi, "d: 00 c: af", "unwritten" },
	{ "unwritten icon row", &icon, "d1 " LIT, "unwritten" },
	{ "RAM after reset", &spi, LIT "reset af", "unwritten" },
	{ "supply cut while lit", &spi, LIT "power-off", "supply cut" },
};

MODEL_TEST_SUITE(ssd1301, cases);
