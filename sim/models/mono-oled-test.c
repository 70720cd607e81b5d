// SPDX-License-Identifier: GPL-2.0-only

#include "model-test.h"
#include "mono-oled.h"

#define OLED(chip, ...)		(&(const struct sim_config) { .model = #chip, __VA_ARGS__ })
/* A glass of two columns and one page keeps the scripts short. */
#define SMALL(chip, ...)	OLED(chip, .glass.width = 2, .glass.height = 8, __VA_ARGS__)
#define TALL(chip, ...)		OLED(chip, .glass.width = 1, __VA_ARGS__)
#define I2C			.bus = SIM_BUS_I2C
#define PARALLEL		.bus = SIM_BUS_8080
#define EXTERNAL		.straps = OLED_EXTERNAL_VCC

#define DRAW	"c: b0 10 00 d: 01 82 c: "
#define PUMP	"8d 14 "
#define LIT	DRAW PUMP "af "
#define PICTURE	"display_on=1 @0,0=ffffff @0,1=0 @0,7=0 @1,0=0 @1,1=ffffff @1,7=ffffff "
/* Lights a Solomon chip that has a pump, with only rows 0, 1 and 2 set */
#define STRIPE	"20 01 d: 07 00*7 c: " PUMP "af "
#define RESYNC	"c: e3*7 "

static const struct model_case cases[] = {
	{ "SSD1306", SMALL(ssd1306), LIT PICTURE "pump_uv=7500000 ae 8d 10 100ms power-off" },
	{ "SSD1315", SMALL(ssd1315), DRAW "8d 95 af " PICTURE "pump_uv=9000000" },
	{ "SSD1309", SMALL(ssd1309), DRAW "af " PICTURE "ae power-off" },
	{ "SSD1305", SMALL(ssd1305), DRAW "ad 8e af " PICTURE "ae ac display_on=1" },
	{ "SH1106", SMALL(sh1106), DRAW "33 100ms af " PICTURE "pump_uv=9000000 150ms d: 00" },
	{ "SH1107", SMALL(sh1107), DRAW "af " PICTURE "ae 100ms power-off" },
	{ "I2C streams", SMALL(ssd1306, I2C), "00 b0 10 00 | 40 01 82 | 00 8d 14 af | " PICTURE },
	{ "I2C with Co", SMALL(ssd1309, I2C),
	  "80 81 80 20 c0 01 40 82 | 80 af contrast=32 " PICTURE },
	{ "parameter in the next frame", SMALL(ssd1306, I2C),
	  "00 81 | 00 af | contrast=175 sleep=1" },

	{ "SSD1306 reset", SMALL(ssd1306),
	  "81 00 a7 reset contrast=127 inverted=0 frame_mhz=107060" },
	{ "SSD1315 reset", SMALL(ssd1315), "contrast=127 vcomh=32 frame_mhz=104368" },
	{ "SSD1309 reset", SMALL(ssd1309), "contrast=127 vcomh=52 oscillator=7 frame_mhz=101902" },
	{ "SSD1305 reset", SMALL(ssd1305), "contrast=128 vcomh=52 oscillator=7 frame_mhz=104166" },
	{ "SH1106 reset", SMALL(sh1106), "contrast=128 vcomh=53 pump_uv=8000000 frame_mhz=104166" },
	{ "SH1107 reset", SMALL(sh1107), "duty=128 pump_enabled=1 frame_mhz=104166" },
	{ "Solomon's phases", SMALL(ssd1306), "d9 f1 precharge_period=15 frame_mhz=87594" },
	{ "Sino Wealth's phases", SMALL(sh1106), "d9 f1 precharge_period=1 discharge_period=15" },
	{ "no pre-charge", SMALL(sh1107), "d9 20 frame_mhz=104166 d5 f1 frame_mhz=78125" },

	{ "inverse, entire", SMALL(ssd1306), LIT "a7 @0,0=0 a5 @0,0=ffffff a4 a6 " PICTURE },
	{ "remap acts later", SMALL(ssd1306), LIT "a1 " PICTURE "17 0f d: 04 @0,2=ffffff @0,0=0" },
	{ "remap of 132 columns", SMALL(ssd1305), "a1 18 02 d: 82 01 c: af " PICTURE },
	{ "start line", TALL(ssd1306), STRIPE "42 @0,0=ffffff @0,1=0 @0,62=ffffff" },
	{ "offset", TALL(ssd1306), STRIPE "a8 37 d3 08 @0,56=ffffff @0,55=0 @0,0=0" },
	{ "offset, reversed", TALL(ssd1306), STRIPE "a8 2f d3 08 c8 @0,55=ffffff @0,56=0 @0,52=0" },
	{ "rows beyond the ratio", TALL(ssd1306), STRIPE "a8 1f a5 @0,31=ffffff @0,32=0" },
	{ "interlaced rows", TALL(ssd1306), STRIPE "da 02 @0,1=0 @0,2=ffffff @0,3=0 @0,4=ffffff" },
	{ "swapped sides", TALL(ssd1306), STRIPE "da 32 @0,0=ffffff @0,2=0 @0,3=ffffff" },
	{ "sequential glass", TALL(ssd1306, .straps = OLED_SEQUENTIAL_COMS),
	  STRIPE "@0,2=0 @0,32=ffffff da 02 @0,2=ffffff @0,32=0 da 22 @0,0=0 @0,34=ffffff" },
	{ "swapped glass", TALL(ssd1306, .straps = OLED_SWAPPED_COMS),
	  STRIPE "@0,2=0 da 32 @0,2=ffffff @0,3=0" },
	{ "fade and zoom", TALL(ssd1315), STRIPE "d6 01 @0,5=ffffff @0,6=0 23 20 @0,5=404040" },
	{ "no Iref resistor", SMALL(ssd1306, .straps = OLED_NO_IREF_RESISTOR),
	  LIT "@0,0=101010 ad 30 internal_iref_ua=30 " PICTURE },
	{ "external supply", SMALL(ssd1306, EXTERNAL), DRAW "af booster_on=0 " PICTURE },
	{ "SH1107 converter may idle", SMALL(sh1107, EXTERNAL), DRAW "af " PICTURE },
	{ "SH1107 scans columns", OLED(sh1107, .glass = { 64, 8, 32 }),
	  "a8 3f d3 60 d: 01 02 00*63 c: af @0,0=ffffff @1,1=ffffff dc 01 @0,1=ffffff\n"
	  "dc 00 a8 7f c8 @63,0=ffffff a8 3f c0 a5 a8 00 @0,0=ffffff @1,0=0" },
	{ "SH1107 remaps pages", SMALL(sh1107), "a1 bf d: 80 41 c: af " PICTURE },

	{ "page mode wraps", SMALL(ssd1306), LIT "01 10 d: 00*127 10 @1,4=ffffff @0,0=ffffff" },
	{ "horizontal window", OLED(ssd1306, .glass = { 2, 16 }),
	  "20 00 21 00 01 22 00 01 d: ff 82 00 04 01 c: " PUMP "af @1,10=ffffff " PICTURE },
	{ "vertical window", OLED(ssd1306, .glass = { 2, 16 }),
	  "20 01 21 00 01 22 00 01 d: ff 00 82 04 01 c: " PUMP "af @1,10=ffffff " PICTURE },
	{ "SH1107 vertical mode", SMALL(sh1107), DRAW "21 00 d: ff*16 01 c: af " PICTURE },
	{ "content scroll", SMALL(ssd1315), LIT "2d 00 00 01 00 00 01 @0,1=ffffff @1,0=ffffff" },
	{ "status", SMALL(ssd1306, PARALLEL), "?43 " LIT "?03" },
	{ "RAM read", SMALL(ssd1306, PARALLEL), DRAW "00 d: ? ?01 ?82" },
	{ "I2C reads", SMALL(sh1107, I2C), "40 01 82 | 00 00 | ?47 | 40 | ? ?01 ?82" },
	{ "read-modify-write", SMALL(sh1106, PARALLEL),
	  DRAW "00 e0 d: ? ?01 03 ? ?82 c: ee d: ? ?03" },

	{ "NOP for a lost parameter", SMALL(ssd1306),
	  "da | " RESYNC "com_pins=227 da 12 " LIT PICTURE },
	{ "NOP for the pump", SMALL(ssd1306), LIT "8d " RESYNC "display_on=0 " PUMP "af " PICTURE },
	{ "NOPs in a window", SMALL(ssd1309), "21 " RESYNC DRAW "af " PICTURE },
	{ "NOPs in the longest command", SMALL(ssd1309), "26 " RESYNC DRAW "af " PICTURE },
	{ "unlock", SMALL(ssd1309), "fd 16 locked=1 " RESYNC "fd 12 " DRAW "af " PICTURE },
	{ "stray states", SMALL(ssd1315),
	  LIT "!corrupt-registers scrolling=1 fading=1 zoomed=1 addressing=0 entire_on=1\n"
	  "inverted=1 start_line=17 duty!=64 display_on=1 " DRAW "2e ae af" },
	{ "stray lock", SMALL(ssd1309), "!corrupt-registers locked=1 81 fd " DRAW "ram_bytes=0" },
	{ "a reset ends the pump", SMALL(ssd1306), LIT "reset power-off" },
	{ "brown-out", SMALL(sh1106), "!power-loss !power-return 2us " DRAW "af " DRAW PICTURE },

	/* The bytes of other projects, each for its usual module */
	{ "u8g2's SSD1306", SMALL(ssd1306),
	  "ae d5 80 a8 3f d3 00 40 8d 14 20 00 a1 c8 da 12 81 cf d9 f1 breaches=0 db 40\n"
	  "2e a4 a6 breaches=1 10 00 b0 breaches=4", "parameter 40 of command db" },
	{ "luma's 80x128 SH1107 is centred", OLED(sh1107, .glass = { 80, 8, 24 }),
	  "ae 20 a6 a8 4f a4 d3 68 d5 80 d9 22 da 12 db 35 81 7f 10 00 b0 d: 01 00*78 02 c: af\n"
	  "@0,0=ffffff @79,1=ffffff breaches=1", "unknown command da" },

	{ "SSD1306 has no lock", SMALL(ssd1306), "fd", "unknown command fd" },
	{ "early SSD1306 has no Iref", SMALL(ssd1306), "ad", "unknown command ad" },
	{ "SSD1309 has no pump", SMALL(ssd1309), "8d", "unknown command 8d" },
	{ "SH1106 has no modes", SMALL(sh1106), "20", "unknown command 20" },
	{ "SH1107 has no COM pins", SMALL(sh1107), "da", "unknown command da" },
	{ "SH1107 has no short start line", SMALL(sh1107), "40", "unknown command 40" },
	{ "page 8", SMALL(sh1106), "b8", "unknown command b8" },
	{ "mode 3", SMALL(ssd1306), "20 03", "of command 20" },
	{ "15 rows", SMALL(ssd1306), "a8 0f breaches=0 a8 0e", "of command a8" },
	{ "phase of 0", SMALL(sh1106), "d9 20", "of command d9" },
	{ "SSD1306 VCOMH", SMALL(ssd1306), "db 10", "of command db" },
	{ "SSD1309 VCOMH", SMALL(ssd1309), "db 20", "of command db" },
	{ "SSD1306 pump voltage", SMALL(ssd1306), "8d 95", "of command 8d" },
	{ "SSD1315 contrast 0", SMALL(ssd1315), "81 00", "of command 81" },
	{ "SSD1305 window", SMALL(ssd1305), "21 00 83 breaches=0 21 00 84", "of command 21" },
	{ "SSD1305 area colour", SMALL(ssd1305), "d8 35 breaches=0 d8 1e", "of command d8" },
	{ "SSD1305 master", SMALL(ssd1305), "ad 8f", "of command ad" },
	{ "SSD1305 pulse width", SMALL(ssd1305), "91 3f 3f 3f 1e", "of command 91" },
	{ "SH1106 cannot swap", SMALL(sh1106), "da 32", "of command da" },
	{ "window in page mode", SMALL(ssd1306), "21 00 7f", "not for page" },
	{ "page-only clone", SMALL(ssd1306, .straps = OLED_PAGE_MODE_ONLY),
	  "20 00 addressing=2 22 00 07 breaches=0 20 02 22 00 07", "not for page" },
	{ "data for a parameter", SMALL(ssd1306), "81 d: 00", "lacks its parameter" },
	{ "NOP left as a parameter", SMALL(ssd1306), "db e3 " LIT, "NOP as the parameter" },
	{ "NOP left as the mode", SMALL(ssd1306), "20 e3 d: 00", "NOP as the parameter" },
	{ "SH1106 stops", SMALL(sh1106), "d: 00*132 breaches=0 00", "past the last column" },
	{ "write while scrolling", SMALL(ssd1306), "26 00 00 00 07 00 ff 2f d: 00", "scrolling" },
	{ "RAM after scrolling", SMALL(ssd1306), DRAW "2f 2e " PUMP "af", "unwritten" },
	{ "locked", SMALL(ssd1309), "fd 16 a7 inverted=0", "command while locked" },
	{ "control byte", SMALL(ssd1306, I2C), "af", "control byte af" },
	{ "serial read", SMALL(ssd1306), "?", "write-only" },
	{ "RAM after reset", SMALL(ssd1306), LIT "reset " PUMP "af", "unwritten" },
	{ "no pump", SMALL(ssd1306), DRAW "af " PUMP "display_on=0", "without the charge pump" },
	{ "SH1106 without DC-DC", SMALL(sh1106), "ad 8a af display_on=0", "without the charge" },
	{ "two supplies", SMALL(ssd1306, EXTERNAL), LIT, "against an external" },
	{ "pump off first", SMALL(ssd1306), LIT "8d 10 display_on=0", "pump off while" },
	{ "DC-DC while on", SMALL(sh1107), DRAW "af ad 81", "DC-DC command while" },
	{ "no reset", SMALL(ssd1309), "power-off power-on e3", "no reset since" },
	{ "SSD1315 used too soon", SMALL(ssd1315), "power-off power-on 19ms e3", "wait after" },
	{ "SH1106 on too soon", SMALL(sh1106), DRAW "99ms af", "too soon after reset" },
	{ "data too soon", SMALL(sh1107), DRAW "af 99ms d: 00", "too soon after display on" },
	{ "supply cut while lit", SMALL(ssd1306), LIT "power-off", "with the display on" },
	{ "supply cut with the pump", SMALL(ssd1315), LIT "ae 100ms power-off", "pump enabled" },
	{ "supply cut too soon", SMALL(ssd1306),
	  LIT "ae 8d 10 99ms power-off", "after display off" },
};

MODEL_TEST_SUITE(mono_oled, cases);
