// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1322 and SSD1327 models, against their datasheets and others' code */

#include "model-test.h"

#define CORNER			.glass = { 4, 1 }
#define SPLIT			.straps = BIT(0)
#define DUAL			.straps = BIT(1)
#define TURNED			.mirror_x = true, .mirror_y = true

static const struct sim_config s22 = PANEL(ssd1322, SPI4, CORNER);
static const struct sim_config s27 = PANEL(ssd1327, SPI4, CORNER);
static const struct sim_config all22 = PANEL(ssd1322, SPI4);
static const struct sim_config all27 = PANEL(ssd1327, SPI4);
static const struct sim_config s22_8080 = PANEL(ssd1322, 8080, CORNER);
static const struct sim_config s27_6800 = PANEL(ssd1327, 6800, CORNER);
static const struct sim_config i2c = PANEL(ssd1327, I2C, CORNER);
static const struct sim_config paired = PANEL(ssd1322, SPI4, .straps = BIT(2), .glass = { 2, 1 });
static const struct sim_config zjy = PANEL(ssd1327, SPI4, .straps = BIT(3), CORNER);

static const struct sim_config newhaven =
	PANEL(ssd1322, SPI4, DUAL, .glass = { 256, 64, .first_seg = 112, .mirror_y = true });
static const struct sim_config waveshare = PANEL(ssd1327, SPI4, SPLIT, .glass = { TURNED });
static const struct sim_config seeed =
	PANEL(ssd1327, SPI4, SPLIT, .glass = { 96, 96, 16, 32, TURNED });

#define CLEAR22	"c: 5c d: 00*30720 c: "
#define CLEAR27	"d: 00*8192 c: "
#define DRAW22	"c: 5c d: 43 21 c: "
#define DRAW27	"d: 21 43 c: "
#define PICTURE	"@0,0=111111 @1,0=222222 @2,0=333333 @3,0=444444 "
#define GREYS	"01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e "

#define U8G2_SSD1322								\
	"fd d: 12 c: ae b3 d: 91 c: ca d: 3f c: a2 d: 00 c: a1 d: 00\n"		\
	"c: a0 d: 06 11 c: ab d: 01 c: b4 d: a0 fd c: c1 d: 9f c: c7 d: 0f\n"	\
	"c: b9 b1 d: e2 c: d1 d: a2 20 c: bb d: 1f c: b6 d: 08 c: be d: 07 c: a6 a9\n"
#define U8G2_SEEED								\
	"fd 12 ae a8 5f a1 00 a2 20 a0 51 ab 01 81 53 b1 51 b3 01 b9 bc 08\n"	\
	"be 07 b6 01 d5 62 a4\n"

static const struct model_case cases[] = {
	{ "u8g2 on Newhaven's 256x64, both ways up", &newhaven,
	  U8G2_SSD1322 CLEAR22 "15 d: 1c 5b c: 75 d: 00 3f c: 5c d: 12 34 c: af\n"
	  "@255,63=111111 @252,63=444444 @255,62=000000 frame_mhz=107491\n"
	  "a0 d: 14 11 c: 15 d: 1c 5b c: 5c d: 12 34 " PICTURE },
	{ "luma's SSD1322, whose phases are invalid", &newhaven,
	  "fd d: 12 c: a4 b3 d: f2 c: ca d: 3f c: a2 d: 00 c: a1 d: 00 c: a0 d: 14 11\n"
	  "c: b5 d: 00 c: ab d: 01 c: b4 d: a0 fd c: c7 d: 0f c: b9 b1 d: f0\n"
	  "c: d1 d: 82 20 c: bb d: 0d c: b6 d: 08 c: be d: 00 c: a6 a9 breaches=1\n"
	  CLEAR22 "15 d: 1c 5b c: 75 d: 00 3f c: 5c d: 12 34 c: af " PICTURE, "f0 of command b1" },
	{ "ssd130x on the 128x128", &waveshare,
	  "81 80 15 00 3f 75 00 7f a0 53 a1 00 a2 00 a4 a8 7f b1 55 b9 b3 01 ab 01\n"
	  "b6 01 bc 08 be 07 d5 62 " CLEAR27 DRAW27 "d: 00*62 05 c: af\n"
	  PICTURE "@0,1=555555 frame_mhz=58105" },
	{ "u8g2 on Seeed's 96x96, both ways up", &seeed,
	  U8G2_SEEED CLEAR27 "15 08 37 d: 12 34 c: af " PICTURE "\n"
	  "a2 60 a0 42 15 08 37 d: 56 @95,95=555555 @94,95=666666" },
	{ "ssd130x cannot drive an SSD1322", &s22, "81", "unknown command 81" },

	{ "reset values", &s22, "contrast=127 master_current=15 duty=128 frame_mhz=109827" },
	{ "the SSD1322's column", &s22, DRAW22 "af " PICTURE "ram_bytes=2" },
	{ "half a column is lost", &s22, "5c d: ff " DRAW22 "af " PICTURE },
	{ "its column remap mirrors whole", &all22,
	  CLEAR22 "a0 d: 02 01 " DRAW22 "af @479,0=111111 @476,0=444444" },
	{ "the SSD1327's moves bytes", &all27,
	  CLEAR27 "a0 01 " DRAW27 "af @126,0=111111 @127,0=222222 @124,0=333333" },
	{ "a window wraps", &all27,
	  CLEAR27 "15 01 02 75 04 05 af d: 01 02 03 04 05\n"
	  "@2,4=555555 @4,4=222222 @2,5=333333 @4,5=444444" },
	{ "vertical addressing", &all22,
	  CLEAR22 "a0 d: 01 01 c: 75 d: 00 01 c: af 5c d: 00 01 00 02 00 03\n"
	  "@0,0=111111 @0,1=222222 @4,0=333333" },
	{ "start line, offset and multiplex", &all27,
	  CLEAR27 DRAW27 "af a1 28 @0,88=111111 a1 00 a2 28 a8 59 @0,88=111111\n"
	  "a5 @0,49=ffffff @0,50=000000 @0,87=000000 @0,127=ffffff" },
	{ "the split on plain glass", &all27, CLEAR27 "a0 40 75 01 01 " DRAW27 "af @0,64=111111" },
	{ "no split on split glass", &waveshare,
	  CLEAR27 "a0 13 d: 00*64 01 c: af @0,1=000000 @0,2=111111" },
	{ "dual COM on plain glass", &all22,
	  CLEAR22 "ca d: 3f c: a0 d: 00 11 " DRAW22 "af @0,0=111111 @0,64=111111" },
	{ "two segments to a pixel", &paired, "5c d: 0f ff c: af @0,0=ffffff @1,0=777777" },
	{ "the SSD1322's modes", &s22, DRAW22 "af a4 @0,0=000000 a7 @0,0=eeeeee a6 " PICTURE },
	{ "the SSD1327's", &s27, DRAW27 "af a6 @0,0=000000 a7 @0,0=eeeeee a4 " PICTURE },
	{ "partial display", &s22, DRAW22 "af a8 d: 01 10 @0,0=000000 c: a9 " PICTURE },
	{ "a supply behind the GPIO pin", &zjy, DRAW27 "af display_on=0 b5 03 " PICTURE },
	{ "the grey table waits for 00", &s22,
	  "b8 d: " GREYS "b4 frame_mhz=109827 c: 00 frame_mhz=73574 b9 frame_mhz=109827" },
	{ "RAM outlasts the regulator", &s27, DRAW27 "af ae ab 00 ab 01 af " PICTURE },
	{ "I2C", &i2c, "80 81 | 00 af | c0 21 40 43 | 00 af | contrast=175 " PICTURE },
	{ "reads", &s27_6800, DRAW27 "?40 15 00 3f d: ? ?21 ?43" },
	{ "the SSD1322's reads", &s22_8080, DRAW22 "15 d: 00 77 c: 5d d: ? ?43 ?21" },
	{ "NOPs get back in step", &s27,
	  DRAW27 "b8 01 bb*15 b9 fd 84*15 locked=1 fd 12 a0 bb*15 a0 00 af " PICTURE },
	{ "an opcode gets back in step", &s22, "a0 d: 06 c: a0 d: 00 01 " DRAW22 "af " PICTURE },
	{ "corrupt registers", &s27, DRAW27 "af !corrupt-registers contrast!=127 com_split=1" },
	{ "power-on and power-off", &s27, "power-off power-on reset " DRAW27 "af ae power-off" },

	{ "parameters as commands", &s22, "15 1c", "unknown command 1c" },
	{ "parameters as data", &s27, "15 d: 00", "in place of a parameter" },
	{ "pixels without 5C", &s22, "15 d: 00 77 00", "without its command" },
	{ "the SSD1306's NOP", &s27, "e3", "unknown command e3" },
	{ "padding", &s22, "00", "none was loaded" },
	{ "column 120", &s22, "15 d: 00 78", "00 78 of command 15" },
	{ "a window backwards", &s27, "75 02 01", "02 01 of command 75" },
	{ "15 rows", &s27, "a8 0e", "0e of command a8" },
	{ "VCOMH of 0F", &s27, "be 0f", "0f of command be" },
	{ "a divider of 2048", &s22, "b3 d: 0b", "0b of command b3" },
	{ "greys that do not rise", &s27, "b8 " GREYS "0e", "of command b8" },
	{ "greys too short", &s27, DRAW27 "b1 f1 b8 " GREYS "10 af", "longest grey" },
	{ "greys not enabled", &s22, DRAW22 "b8 d: " GREYS "b4 c: af", "command b8 unfinished" },
	{ "a NOP left in place", &s27, DRAW27 "be bb breaches=0 af", "command be unfinished" },
	{ "half a window", &s22, "15 d: 00 " DRAW22, "RAM access with command 15" },
	{ "locked", &s22, "fd d: 16 c: af display_on=0", "af ignored" },
	{ "locked RAM", &s27, "fd 16 d: 00", "interface is locked" },
	{ "no core supply", &s27, "ab 00 d: 00", "no core supply" },
	{ "scrolling", &s27, "26 00 00 00 7f 00 3f 00 2f d: 00", "while scrolling" },
	{ "RAM after scrolling", &s27, DRAW27 "2f 2e af", "unwritten" },
	{ "lit with no core supply", &s27, DRAW27 "ab 00 af", "display on with no core supply" },
	{ "dual COM with 128 rows", &s22, DRAW22 "a0 d: 00 11 c: af", "over 64 rows" },
	{ "dual glass in single mode", &newhaven, CLEAR22 "af", "against each other" },
	{ "unwritten RAM", &s27, "d: 00 c: af", "unwritten RAM at 2,0" },
	{ "no reset", &s27, "power-off power-on 300ms ae", "no reset since power-on" },
	{ "too soon", &s27, "power-off power-on 299ms ae", "wait after power-on" },
	{ "cut while lit", &s27, DRAW27 "af power-off", "display on" },
};

MODEL_TEST_SUITE(ssd132x, cases);
