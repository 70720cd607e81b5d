// SPDX-License-Identifier: GPL-2.0-only
/* The TLS8204 model, against sequences worked out from the datasheet */

#include "model-test.h"

static const struct sim_config full = PANEL(tls8204, 8080, .glass.icon_row = true);
static const struct sim_config corner = PANEL(tls8204, SPI9, .glass = { 2, 8 });
/* With /PRH low */
static const struct sim_config olimex =
	PANEL(tls8204, SPI4, .straps = BIT(0), .glass = { 84, 48, .first_com = 3 });
/* With TMX, TMY, CP and BR high */
static const struct sim_config strapped = PANEL(tls8204, 6800, .straps = GENMASK(4, 1));

#define ON	"c: 21 c0 20 05 0c\n"
#define CLEAR_0_TO_5 \
	"c: 40 d: 00*102 c: 41 d: 00*102 c: 42 d: 00*102\n" \
	"c: 43 d: 00*102 c: 44 d: 00*102 c: 45 d: 00*102\n"
#define CLEAR	CLEAR_0_TO_5 \
	"c: 46 d: 00*102 c: 47 d: 00*102 c: 48 d: 00*102 c: 49 d: 00*102 c: 40\n"

static const struct model_case cases[] = {
	{ "reset values", &full,
	  "?80 display_on=0 booster_on=0 bias=7 booster=4 booster_efficiency=2 frame_mhz=73000" },
	{ "straps", &strapped, "?86 bias=9 booster=5 20 ?06" },
	{ "bit 0 is on top", &corner,
	  "d: 01 80 " ON "@0,0=000000 @0,7=ffffff @1,0=ffffff @1,7=000000 ram_bytes=2" },
	{ "DO puts bit 7 on top", &corner, "21 0c d: 01 80 " ON "@0,0=ffffff @0,7=000000" },
	{ "last line and icon row", &full,
	  CLEAR "48 e5 d: 04 c: 49 83 d: 01 " ON
	  "@101,66=000000 @101,65=ffffff @3,67=000000 @4,67=ffffff" },
	{ "inverse, all on and off", &corner,
	  "d: 01 00 " ON "0d @0,0=ffffff @1,0=000000 09 @0,0=000000 08 display_on=0" },
	{ "the start line spares the icon row", &full,
	  CLEAR "d: 01 c: 49 80 d: 01 " ON "21 04 42 @0,65=000000 @0,0=ffffff @0,67=000000" },
	{ "84x48 module", &olimex,
	  CLEAR_0_TO_5 "c: 40 d: 01 c: 45 d3 d: 80 c: 21 c8 05 40 12 20 08 0c\n"
	  "@0,0=000000 @0,1=ffffff @83,47=000000 drive_uv=8910000 bias=9 start_line=64" },
	{ "MX acts on writes, MY on the scan", &full,
	  CLEAR "d: 01 " ON "38 @0,66=000000 @0,0=ffffff 80 d: 02 @101,65=000000" },
	{ "partial screen", &full,
	  CLEAR ON "0d 22 09 11 05 duty=33 @0,7=ffffff @0,8=000000 @0,39=000000 @0,40=ffffff\n"
	  "@0,67=000000 08 duty=17 @0,23=000000 @0,24=ffffff 04 @0,24=000000" },
	{ "drive settings", &full,
	  "21 17 a3 drive_uv=3990000 bias=4 20 05 21 db drive_uv=9480000 contrast=91\n"
	  "23 0f 5f 91 frame_mhz=137000 inversion_lines=33 booster=3 booster_efficiency=4" },
	{ "PRS and EV of 0 stop the booster", &olimex, "20 0c booster_on=0 display_on=0" },
	{ "EV may come before PRS", &corner, "d: 00 00 c: 21 90 20 05 0c drive_uv=7230000" },
	{ "any EV is safe in power-down", &olimex, "25 ff booster_on=0" },
	{ "power-down keeps RAM and takes writes", &corner,
	  "d: 01 00 " ON "24 display_on=0 81 d: 01 c: 20 @0,0=000000 @1,0=000000" },
	{ "soft reset keeps the supply", &full,
	  CLEAR ON "21 04 45 28 43 85 2b 03 3us start_line=0 mirror_y=0 drive_uv=8670000\n"
	  "d: 01 @0,0=000000" },
	{ "03 is no reset in other groups", &full, "21 04 45 03 00 start_line=5" },
	{ "hard reset keeps only RAM", &corner,
	  "d: 01 00 " ON "reset display_on=0 contrast=0 high_range=0 " ON "@0,0=000000" },
	{ "brown-out", &full, CLEAR ON "?10 !power-loss !power-return 1ms display_on=0 ?80" },
	{ "status", &full, "39 0c 38 0d ?1f" },
	{ "read after a dummy", &full, "42 85 d: 12 34 c: 85 d: ? ?12 ?34" },
	{ "read a whole page", &full, "e4 d: 12 34 c: 40 e4 d: ? ?12 ?34 c: 41 80 d: ?" },
	{ "read-modify-write", &full,
	  "85 d: 12 34 c: 85 07 d: ? ?12 13 ? ?34 35 c: 06 d: ? ?13 ?35" },
	{ "corrupt RAM counts as written", &corner, "d: 00 00 !corrupt-ram " ON "display_on=1" },
	{ "corrupt registers", &full,
	  CLEAR ON "!corrupt-registers display_on=1 contrast!=64 start_line!=0 inverted=1" },

	{ "reserved opcode", &full, "01", "unknown opcode 0x01" },
	{ "bias in the wrong group", &full, "12", "unknown opcode 0x12 with H=0" },
	{ "display on in group 2", &full, "22 0c", "unknown opcode 0x0c with H=2" },
	{ "OTP mode", &full, "02 programming=1 c4 01 03 programming=4 03 c4 programming=4",
	  "program" },
	{ "page 10", &full, "4a", "page 10 is out of range" },
	{ "column 102", &full, "e6", "column 102 is out of range" },
	{ "start line 67", &full, "21 05 43", "start line 67 is out of range" },
	{ "start line without S6", &full, "21 45", "without S6" },
	{ "partial screen too low", &full, "22 09 15 05", "past COM66" },
	{ "write after a wrap", &full, "d: 00*102 c: 80 d: 00", "write relies on the page" },
	{ "read after a wrap", &full, "e5 d: ? ? ?", "read relies on the page" },
	{ "OTP read", &full, "23 89 ?", "RO=1" },
	{ "9.51 V", &full, "20 05 21 dc", "9510000 uV is over" },
	{ "low-range EV with /PRH low", &olimex, "20 04 21 ff", "10560000 uV is over" },
	{ "too little voltage is no breach", &corner,
	  "d: 00 00 c: 21 a2 20 0c drive_uv=3990000 21 81 drive_uv=3990000 a4 drive_uv=4020000" },
	{ "no wait after soft reset", &full, "23 03 2999ns 20", "software reset" },
	{ "H after soft reset", &full, "23 03 3us 80", "relies on H" },
	{ "unwritten RAM", &corner, "d: 00 " ON, "unwritten" },
	{ "power loss forgets RAM", &corner, "d: 00 00 power-off power-on 1ms " ON, "unwritten" },
};

MODEL_TEST_SUITE(tls8204, cases);
