// SPDX-License-Identifier: GPL-2.0-only
/* The ST7565, ST7567 and UC1701 models, against their datasheets and others' code */

#include "model-test.h"

#define CORNER			.glass = { 2, 8 }

static const struct sim_config st65 = PANEL(st7565, SPI4, CORNER);
static const struct sim_config st67 = PANEL(st7567, SPI4, CORNER);
static const struct sim_config uc = PANEL(uc1701, SPI4, CORNER);
static const struct sim_config i2c = PANEL(st7567, I2C, CORNER);
static const struct sim_config st65_8080 = PANEL(st7565, 8080, CORNER);
static const struct sim_config uc_6800 = PANEL(uc1701, 6800, CORNER);
static const struct sim_config at_2v5 = PANEL(st7565, SPI4, .external_uv = 2500000);
static const struct sim_config duty_33 = PANEL(st7565, SPI4, .straps = BIT(0), .glass = { 2, 40 });
static const struct sim_config icon = PANEL(st7565, SPI4, .glass = { 2, 8, .icon_row = true });

static const struct sim_config dogm128 =
	PANEL(st7565, SPI4, .glass = { 128, 64, .first_seg = 4, .mirror_x = true });
static const struct sim_config dogs102 =
	PANEL(uc1701, SPI4, .glass = { 102, 64, .first_seg = 30, .mirror_x = true });
static const struct sim_config mini12864 =
	PANEL(uc1701, SPI4, .glass = { 128, 64, .mirror_y = true });
static const struct sim_config luma = PANEL(st7567, SPI4, .glass = { 128, 64, .mirror_x = true });

#define PAGE(n)	"c: b" #n " 10 00 d: 00*132 "
#define CLEAR	PAGE(7) PAGE(6) PAGE(5) PAGE(4) PAGE(3) PAGE(2) PAGE(1) PAGE(0) "c: 10 00\n"
#define DRAW	"d: 01 82 c: "
#define LIT	DRAW "2f af "
#define PICTURE	"@0,0=000000 @0,1=ffffff @1,0=ffffff @1,1=000000 @1,7=000000 "

static const struct model_case cases[] = {
	{ "u8g2 on the DOGM128", &dogm128,
	  "e2 ae 40 a1 c0 a6 a2 2f f8 00 27 81 18 ae a5 asleep=1\n"
	  CLEAR DRAW "a4 af " PICTURE "drive_uv=10363888 bias=9 rows=65" },
	{ "u8g2 on the Mini 12864", &mini12864,
	  "e2 ae 40 a0 c8 a6 a2 2f f8 00 23 81 27 ac ae a5\n"
	  CLEAR DRAW "a4 af " PICTURE "drive_uv=8075555" },
	{ "fb_uc1701, which lights the glass before it draws", &dogs102,
	  "e2 10ms 40 a1 c0 a4 a6 a2 2f 27 81 09 e3 fa 90 breaches=0 af breaches=1\n"
	  "b0 00 10 " DRAW PICTURE "drive_uv=9120000", "unwritten RAM" },
	{ "luma's ST7567, which does too", &luma,
	  "a3 a1 c0 a6 40 2f 22 breaches=0 af 81 39 b0 04 10 " DRAW PICTURE
	  "breaches=1 drive_uv=8088888 bias=7", "unwritten RAM" },

	{ "reset values", &st65,
	  "display_on=0 asleep=0 contrast=32 resistor_ratio=4 drive_uv=8490740 bias=9" },
	{ "a picture needs all three circuits", &st67,
	  DRAW "af 2c 2e display_on=0 2f display_on=1 2b display_on=0" },
	{ "inverse and all on", &st65, LIT "a7 @0,0=ffffff @0,1=000000 a5 @0,0=000000" },
	{ "start line and COM direction", &st65, CLEAR LIT "41 @1,0=000000 48 c8 @1,6=000000" },
	{ "the SEG direction acts on writes", &st65,
	  LIT "a1 " PICTURE "18 03 d: 00 @0,0=ffffff" },
	{ "a duty of 1/33", &duty_33,
	  CLEAR LIT "c8 @0,31=000000 rows=33 bias=6 a3 bias=5 a5 @0,32=ffffff" },
	{ "the icon row stays", &icon, CLEAR "b8 " LIT "41 @0,8=000000 @1,8=ffffff" },
	{ "the ST7567 wraps in its page", &st67, "18 03 d: 00 " LIT PICTURE },
	{ "the UC1701 can wrap to the next", &uc, "fa 93 b8 18 03 d: 00 " LIT PICTURE },
	{ "power save keeps everything", &st65,
	  LIT "ae booster_on=1 a5 booster_on=0 a4 af " PICTURE },
	{ "the software reset is partial", &st65,
	  LIT "a3 a7 27 81 00 45 e2 display_on=1 bias=7 inverted=1\n"
	  "contrast=32 resistor_ratio=4 start_line=0" },
	{ "it ends the UC1701's display", &uc, LIT "e2 display_on=0 af " PICTURE },
	{ "I2C", &i2c, "80 b0 c0 01 40 82 | 00 2f af | " PICTURE },
	{ "a parameter in the next frame", &i2c, "00 81 | 00 21 | contrast=33 resistor_ratio=4" },
	{ "status", &st65_8080, "?20 a1 af ?40" },
	{ "the UC1701's status", &uc_6800, "?00 af ?20" },
	{ "read-modify-write", &st65_8080,
	  DRAW "00 d: ? ?01 ?82 c: 00 e0 d: ? ?01 03 ? ?82 c: ee d: ? ?03" },
	{ "reads on SPI", &st67, DRAW "00 fd ?01 ?82 | fc ?20" },
	{ "back in step", &st65, LIT "81 00 e3 81 20 f8 00 e3 af 81 e3 81 20 af" },
	{ "5x from 2.5 V", &at_2v5, "f8 01 2f booster_ratio=5" },
	{ "the ST7567's 5x", &st67, "f8 01 2f booster_ratio=5" },
	{ "the UC1701's idle commands", &uc, "f8 e3 ad 55 ac " LIT "booster_ratio=4" },
	{ "too little voltage is no breach", &st65, "20 81 00 " LIT "drive_uv=3850000" },
	{ "corrupt registers", &st65, LIT "!corrupt-registers contrast=16 inverted=1 bias=7" },
	{ "discharge in power save", &st67, LIT "ae a5 250ms power-off" },
	{ "discharge in reset", &st65, LIT "reset power-off" },
	{ "the UC1701 needs no reset pulse", &uc,
	  "power-off power-on 6ms " LIT "e2 3ms power-off" },

	{ "unknown opcode", &st65, "30", "unknown command 30" },
	{ "the indicator on an ST7567", &st67, "ac", "unknown command ac" },
	{ "FA on an ST7565", &st65, "fa", "test command fa" },
	{ "the maker's own", &uc, "fb", "test command fb" },
	{ "a serial read on I2C", &i2c, "00 fc", "test command fc" },
	{ "volume 64", &st65, "81 40", "parameter 40 of command 81" },
	{ "6x on an ST7567", &st67, "f8 03", "parameter 03 of command f8" },
	{ "page 9", &st65, "b9", "page 9" },
	{ "column 144", &st65, "19", "column 9x" },
	{ "past the end", &st65, "18 03 d: 00 breaches=0 00", "past the last column" },
	{ "data for a parameter", &st65, "81 d: 20", "lacks its parameter" },
	{ "a filler left in place", &st65, "81 e3 breaches=0 af", "filler" },
	{ "a NOP is 6x", &st65, "2f f8 e3", "booster's output" },
	{ "the ST7565's limit", &st65, "2f 27 81 38 breaches=0 81 39", "when cold" },
	{ "the ST7567's limit", &st67, "2f 27 81 3e breaches=0 81 3f", "when cold" },
	{ "the UC1701's, on waking", &uc, DRAW "2f 27 81 31 breaches=0 af", "when cold" },
	{ "no reset", &st67, "power-off power-on 1ms e3", "no reset since power-on" },
	{ "cut while running", &st65, LIT "ae 1000ms power-off", "drive charged" },
	{ "cut early", &st67, LIT "ae a5 249ms power-off", "1000 us before" },
	{ "the UC1701 keeps its charge asleep", &uc, LIT "ae a5 999ms power-off", "drive charged" },
	{ "a read on SPI", &st65, "?", "write-only" },
};

MODEL_TEST_SUITE(st7565, cases);
