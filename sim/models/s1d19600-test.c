// SPDX-License-Identifier: GPL-2.0-only

#include "model-test.h"

/* The smallest glass, on the two middle sources; a frame takes 765 us. */
#define SMALL(bus, ...) PANEL(s1d19600, bus, .glass.width = 2, .glass.height = 10, \
			      .glass.first_seg = 159, __VA_ARGS__)

static const struct sim_config spi = SMALL(SPI4);
static const struct sim_config parallel = SMALL(8080);
static const struct sim_config black = SMALL(SPI4, .glass.normally_black = true);
static const struct sim_config inner = SMALL(SPI4, .glass.first_com = 310);
static const struct sim_config split = SMALL(SPI4, .straps = BIT(0) | BIT(1));
static const struct sim_config external = SMALL(SPI4, .straps = BIT(2));
static const struct sim_config eeprom = SMALL(SPI4, .straps = BIT(4));

#define CMD(opcode)		"c: " #opcode " d: a5 "
#define SET(opcode, value)	"c: " #opcode " d: " #value " a5 a5 a5 "

#define RESET		CMD(5e) "1us "
#define AREA		"c: 91 d: 00 09 00 01 "
#define INIT		RESET AREA "c: 61 d: 5f 04 00 00 "
#define SLPOUT		CMD(13)
#define COLUMNS		"c: 23 d: 00 00 00 01 "
#define PAGES(frame)	"c: 22 d: 00 04 " #frame " a5 "
#define DRAW		COLUMNS PAGES(00) CMD(3a) "f0 5a 33*7 c3 "
#define SHOW		SLPOUT DRAW CMD(12) "4ms "
#define LIT		INIT SLPOUT DRAW CMD(12) "4ms "
#define PICTURE		"@0,0=0 @0,1=ffffff @1,0=aaaaaa @1,1=555555 @0,9=333333 @1,9=cccccc "
#define DISCHARGE	CMD(14) "1530us "
#define SECOND_FRAME	PAGES(01) CMD(3a) "77*10 "

static const struct model_case cases[] = {
	{ "picture", &spi, LIT PICTURE CMD(11) "display_on=0 " CMD(14) "2ms power-off" },
	{ "2 bits per pixel", &parallel,
	  INIT SET(25, 01) "1ms " SHOW "@0,1=0 @0,2=ffffff @1,0=aaaaaa @1,3=555555 @0,4=ffffff" },
	{ "1 bit per pixel", &parallel,
	  INIT SET(25, 00) "1ms " SHOW "@0,3=0 @0,4=ffffff @1,0=0 @1,1=ffffff @0,8=ffffff" },
	{ "CS between bytes", &spi, RESET "c: 91 | d: 00 | 13 00 | 05 lines=20 columns=6" },
	{ "reset values", &spi,
	  LIT DISCHARGE RESET "display_on=0 asleep=1 lines=320 frame_mhz=60331 vddhs_uv=5600000\n"
	  "vcomh_uv=4000000 vddrh_uv=5000000 vofreg_uv=4500000 vonreg_uv=2000000" },
	{ "voltages", &spi,
	  INIT "c: 72 d: 15 10 a5 a5 c: 49 d: 0d 00 fb a5 " SLPOUT
	  "vee_uv=-12000000 vddhg_uv=18000000 vcomh_uv=3900000 vcoml_uv=-1100000" },
	{ "stored offsets", &eeprom,
	  INIT "vcom_centre_uv=1500000 c: 49 d: 0a 00 00 a5 vcom_centre_uv=1260000\n"
	  "c: 49 d: 0b 00 00 a5 vcom_offset_uv=140000 c: 49 d: 0c 01 00 a5 vcom_offset_uv=20000" },
	{ "no stored offset", &spi, INIT "c: 49 d: 0a 00 00 a5 vcom_offset_uv=0" },
	{ "a brown-out needs both resets", &parallel,
	  LIT "!power-loss !power-return display_on=0 err=0 te_period_ns=0 " CMD(52) "?21\n"
	  INIT SHOW "display_on=0 reset " LIT PICTURE },
	{ "external VOUT", &external, INIT "c: 61 d: 5e 04 00 00 " SHOW PICTURE },
	{ "early DISON is held", &spi,
	  INIT SLPOUT DRAW CMD(12) "3824us @0,0=ffffff 1us " PICTURE },
	{ "VSYNCO", &spi, INIT "te_period_ns=0 " SLPOUT "te_period_ns=765000" },
	{ "normally black", &black, INIT "c: 92 d: 32 02 80 01 " SHOW PICTURE },
	{ "inversion", &spi, LIT CMD(16) PICTURE "1ms @0,0=ffffff @1,0=555555" },
	{ "narrow area is centred", &spi,
	  INIT "c: 91 d: 00 09 00 02 c: 23 d: 00 00 00 02 " PAGES(00) CMD(3a) "00 11 22 00*12\n"
	  SLPOUT CMD(12) "4ms @0,0=111111 @1,0=222222" },
	{ "columns reversed", &spi, INIT SET(21, 01) "1ms " SHOW "@1,0=0 @0,0=aaaaaa" },
	{ "pages first", &spi, INIT SET(21, 04) "1ms " SHOW "@0,0=0 @0,2=aaaaaa @1,0=333333" },
	{ "window wraps", &spi, LIT CMD(3a) "00*10 11 @0,0=111111 @1,9=0" },
	{ "masks", &spi, LIT "c: 26 d: 01 fc 3f a5 " CMD(3a) "ff*10 @0,0=cccccc @0,9=333333" },
	{ "block fill", &spi, LIT SET(31, 07) "@1,9=777777 60ms c: 00 00 " DRAW PICTURE },
	{ "gates swapped", &spi, INIT SET(a2, 01) SHOW "@0,0=ffffff @0,1=0" },
	{ "gates up and down", &spi, INIT SET(a2, 02) SHOW "@0,0=0 @0,1=333333 @0,2=ffffff" },
	{ "gates reversed", &spi, INIT SET(a2, 10) SHOW "@0,9=0 @1,0=cccccc" },
	{ "inner gates", &inner, INIT SET(a2, 80) SHOW PICTURE },
	{ "glass bonded for a scan", &split, INIT SET(a2, 03) SHOW PICTURE },
	{ "STFRAME waits for the frame", &spi,
	  LIT SECOND_FRAME SET(24, 01) "589us " PICTURE "1us shown_frame=1 @0,0=777777" },
	{ "blinking", &spi,
	  LIT SECOND_FRAME SET(24, 00) CMD(1b) "1ms " PICTURE "23ms @0,0=777777" },
	{ "partial display", &spi,
	  LIT "c: 29 d: 00 01 00 02 c: 2a d: 01 ff 01 ff " CMD(19)
	  "1ms @0,0=ffffff @1,1=555555 @0,2=333333 @0,3=ffffff " CMD(1a) "1ms " PICTURE },
	{ "status", &parallel, RESET CMD(52) "?21 ?00 " LIT SET(21, 01) CMD(52) "?22 ?02" },
	{ "RAM read", &parallel, INIT DRAW CMD(39) "? ?f0 ?5a" },
	{ "serial reads", &spi, INIT DRAW CMD(39) "? ?f0 | " CMD(53) "?01 ?12 ?34 |" },
	{ "CRC", &parallel, INIT CMD(54) "? ? " CMD(54) "?3a ?3b" },
	{ "RAM error", &parallel,
	  LIT "!error,1 err=1 2ms " CMD(51) "?01 ?02 " CMD(3a) "00*9 err=1 00 err=0" },
	{ "timing error", &parallel,
	  LIT "!error,2 " CMD(51) "?02 @0,0!=0 " AREA
	  "c: 92 d: 32 02 00 01 err=1 c: 93 d: 0a 28 0c 26 err=0 " PICTURE },
	{ "logic error", &spi, LIT "!error,4 @0,0!=0 " DISCHARGE "err=1 " LIT "err=0 " PICTURE },
	{ "power error", &spi, LIT "!error,8 error_causes=8 " CMD(14) "err=0" },
	{ "address error", &spi,
	  LIT "!error,16 " CMD(3a) "11 " PICTURE COLUMNS "err=1 " PAGES(00) "err=0" },
	{ "corrupt RAM", &spi, LIT "!corrupt-ram @1,0!=aaaaaa " DRAW PICTURE },
	{ "corrupt registers", &spi,
	  LIT "!corrupt-registers @1,9!=cccccc c: 92 d: 32 02 00 01 c: 26 d: 00 00 00 a5\n"
	  SET(21, 00) SET(24, 00) CMD(15) CMD(1a) "1ms " DRAW PICTURE },
	{ "reset after a cut command", &spi, INIT "c: 23 d: 00 " LIT PICTURE },

	{ "no SWRESET", &spi, CMD(11) CMD(14) "breaches=0 " CMD(15), "DINVOUT before SWRESET" },
	{ "misprinted GATESET", &spi, RESET "c: c3", "unknown opcode c3" },
	{ "programming", &spi, RESET "c: 41 42 43 45 46 programming=5", "41" },
	{ "PROM read", &spi, RESET CMD(55), "RDUID is forbidden" },
	{ "bad dummy", &spi, RESET "c: 3a d: 00", "bad dummy 00" },
	{ "reserved bit", &spi, RESET SET(21, 08), "bad parameter 08" },
	{ "too few parameters", &spi, RESET "c: 21 d: 00 " CMD(11), "MADCTL ended after 1" },
	{ "too many parameters", &spi, RESET CMD(11) "a5", "surplus" },
	{ "too few lines", &spi, RESET "c: 91 d: 00 08 00 01", "DISAR 00 08 00 01" },
	{ "too many columns", &spi, RESET "c: 91 d: 00 09 01 40", "DISAR 00 09 01 40" },
	{ "one column", &spi, RESET "c: 23 d: 00 01 00 01 err=0", "CASET start 1" },
	{ "pages backwards", &spi, RESET "c: 22 d: 02 01 00 a5 err=1", "PASET start 2" },
	{ "window outside the area", &spi, INIT CMD(3a), "outside RAM" },
	{ "no such frame to write", &spi, RESET PAGES(01) CMD(3a), "outside RAM" },
	{ "no such frame to show", &spi, RESET SET(24, 01), "there are 1 frames" },
	{ "unwritten frame", &spi, LIT SET(24, 01), "shows unwritten RAM" },
	{ "unwritten RAM", &spi, INIT SLPOUT CMD(12), "unwritten" },
	{ "RAM of another depth", &spi, INIT DRAW SET(25, 01) SLPOUT CMD(12), "unwritten" },
	{ "MADCTL wait", &spi, INIT SET(21, 00) "999us " DRAW, "1 ms of MADCTL" },
	{ "BPPSEL wait", &spi, INIT SET(25, 00) DRAW, "before BPPSEL" },
	{ "pages reversed", &spi, INIT SET(21, 02) "1ms " DRAW, "pages reversed" },
	{ "BLKFIL wait", &spi, LIT SET(31, 00) "59ms " COLUMNS, "60 ms of BLKFIL" },
	{ "BLKFIL NOPs", &spi, LIT SET(31, 00) "60ms c: 00 " DRAW, "two NOPs" },
	{ "write while blinking", &spi, LIT CMD(1b) "1ms " DRAW, "blinking frame" },
	{ "blinking one frame", &spi, RESET CMD(1b), "BLIN" },
	{ "gamma when awake", &spi, LIT "c: 86", "GAMSET1 after SLPOUT" },
	{ "PWRCTL when awake", &spi, LIT "c: 61", "PWRCTL after SLPOUT" },
	{ "GATESET when awake", &spi, LIT "c: a2", "GATESET after SLPOUT" },
	{ "BPPSEL when on", &spi, LIT SET(25, 02), "display on" },
	{ "DISON when asleep", &spi, INIT DRAW CMD(12) "display_on=0", "before SLPOUT" },
	{ "second area not set", &spi, LIT "c: 29 d: 00 01 00 02 " CMD(19), "partial area 2" },
	{ "area past the end", &spi, LIT "c: 29 d: 00 01 00 0a", "partial area 1" },
	{ "area and interlace", &spi, LIT SET(a1, 03) "c: 29 d: 00 01 00 02", "interlace" },
	{ "long line", &spi, INIT "c: 92 d: 96 02 00 01 " SLPOUT "err=1", "150 clocks" },
	{ "source timing", &spi, LIT "c: 93 d: 20 32 22 26", "source timing" },
	{ "gate timing", &spi, LIT "c: 93 d: 0a 28 0a 26", "gate timing" },
	{ "Hi-Z time", &spi, LIT "c: 93 d: 0a 29 0c 26 err=0 c: 93 d: 0a 2a 0c 26", "Hi-Z" },
	{ "gamma order", &spi, INIT "c: 8a d: 0c 14 18 1c " SLPOUT, "V4 is not below V3" },
	{ "boosters off", &spi, RESET SLPOUT, "needs boosters f" },
	{ "booster on external VOUT", &external, INIT SLPOUT, "needs boosters e" },
	{ "two amplifiers", &spi, RESET "c: 61 d: 5f 03 00 00", "PWRCTL 5f 03" },
	{ "prohibited offset", &eeprom, RESET "c: 49 d: 09 00 00 a5", "VCMDAT 09" },
	{ "offset with no EEPROM", &spi, RESET "c: 49 d: 0a 01 00 a5", "absent EEPROM" },
	{ "VDDRH", &spi, LIT "c: 71 d: 09 4d 14 14", "VDDRH is 5000" },
	{ "VCOMH", &spi, LIT "c: 49 d: 0c 38 00 a5", "VCOMH is 5120" },
	{ "VCOML", &spi, LIT "c: 71 d: 0f 4d 09 14", "VCOML is 100" },
	{ "VONREG", &spi, LIT "c: 72 d: 00 25 a5 a5", "VONREG is 5100" },
	{ "VEE", &spi, INIT "c: 61 d: 9f 04 00 00 " SLPOUT, "VEE is -16500" },
	{ "VDDHG", &spi, LIT "c: 72 d: 0b 24 a5 a5", "VDDHG is 20000" },
	{ "gate swing", &spi, LIT "c: 72 d: 1f 0b a5 a5", "VDDHG - VEE is 33000" },
	{ "read past the reply", &parallel, RESET CMD(51) "? ? breaches=0 ?", "nothing to read" },
	{ "read with A0 low", &parallel, RESET CMD(51) "c: ?", "A0 low" },
	{ "CS ends a serial read", &spi, RESET CMD(51) "| ?", "read" },
	{ "SLPOUT while discharging", &spi, LIT CMD(14) SLPOUT, "discharges" },
	{ "reset while awake", &spi, LIT CMD(11) "reset", "reset before the panel" },
	{ "SWRESET while discharging", &spi, LIT CMD(14) "1529us " RESET, "reset before the" },
	{ "supply cut", &spi, LIT CMD(11) CMD(14) "power-off", "supply cut" },
};

MODEL_TEST_SUITE(s1d19600, cases);
