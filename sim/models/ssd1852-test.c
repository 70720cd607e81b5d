// SPDX-License-Identifier: GPL-2.0-only

#include "model-test.h"

/* A glass of one column and one page keeps the scripts short. */
#define SMALL(bus, ...) PANEL(ssd1852, bus, .glass.width = 1, .glass.height = 8, __VA_ARGS__)

static const struct sim_config spi = SMALL(SPI4);
static const struct sim_config length = SMALL(SPI8);
static const struct sim_config parallel = SMALL(8080);
static const struct sim_config icon = SMALL(6800, .glass.icon_row = true);
static const struct sim_config sequence2 = SMALL(SPI4, .straps = BIT(1));
static const struct sim_config vci_2v7 = SMALL(SPI4, .straps = BIT(2));
static const struct sim_config external = SMALL(SPI4, .straps = BIT(3));

#define EXTERNAL(bit, uv) SMALL(SPI4, .straps = BIT(bit), .external_uv = uv)

static const struct sim_config vcc_12v = EXTERNAL(3, 12000000);
static const struct sim_config vcc_16v = EXTERNAL(3, 16000000);
static const struct sim_config vl6_13v = EXTERNAL(4, 13000000);

#define POWER	"c: ab 2f "
#define PALETTE	"93 88 00 89 00 8a 55 8b 55 8c aa 8d aa 8e ff 8f ff "
#define DRAW	"c: b0 10 00 d: 0c 0a c: "
#define LIT	POWER PALETTE DRAW "af "
#define PICTURE	"display_on=1 @0,0=ffffff @0,1=aaaaaa @0,2=555555 @0,3=0 @0,7=ffffff "

static const struct model_case cases[] = {
	{ "picture", &spi, LIT PICTURE "ram_bytes=2 ae a9 power-off" },
	{ "length command", &length, POWER PALETTE "e8 01 0c 0a af | " PICTURE },
	{ "longest run", &length, "e8 ff 83*256 81 05 | contrast=5 ram_bytes=256" },
	{ "reset restores framing", &length, "e8 09 00 | reset 81 05 contrast=5" },
	{ "reset palette has two levels", &spi, POWER DRAW "af @0,1=ffffff @0,2=0 @0,3=0" },
	{ "three-frame FRC", &spi, LIT "97 8a 0f 8b f0 8c ff 8d 00 " PICTURE },
	{ "drive settings", &spi,
	  "66 27 81 30 54 4c 05 f1 0d f8 f0 fb 08 82 30 drive_uv=14040000 booster=5 bias=9\n"
	  "n_line=7 temperature_ppm=-2100 frame_mhz=106000 e4 n_line=0" },
	{ "hardware reset", &spi,
	  LIT "66 50 48 20 a3 reset booster=3 bias=12 mux=128 icon=0 oscillator=0 display_on=0" },
	{ "software reset is partial", &spi,
	  LIT "50 81 00 21 e2 drive_uv=4117000 pwm_levels=9 palette1=255 bias=5 display_on=1" },
	{ "sleep keeps everything", &spi, LIT "a9 display_on=0 e1 " PICTURE },
	{ "inverse and all on", &spi, LIT "a7 @0,0=0 @0,1=555555 a5 @0,3=0 a4 a6 " PICTURE },
	{ "segment remap", &spi, LIT "17 0f d: 01 01 c: a1 @0,0=0 @0,3=ffffff" },
	{ "start line", &spi, LIT "40 03 @0,0=0 @0,1=ffffff" },
	{ "offset and multiplex", &spi, LIT "48 10 44 02 @0,1=ffffff @0,3=aaaaaa @0,5=0" },
	{ "COM direction", &spi, LIT "bf 00 d: 80 80 c: c8 @0,0=0 @0,3=ffffff" },
	{ "COM sequence", &spi,
	  LIT "bf 00 d: 20 40 c: fc 40 @0,1=aaaaaa @0,2=555555 fc 80 @0,1=555555\n"
	  "fc c0 @0,0=aaaaaa" },
	{ "glass bonded for a sequence", &sequence2, "fc 80 " LIT PICTURE },
	{ "icon row", &icon,
	  "a3 d: 01 fe " LIT "@0,8=555555 a7 40 01 @0,8=555555 a2 @0,8=ffffff" },
	{ "column wraps to 0", &spi, LIT "17 0f d: 00 00 c: b0 d: 01 01 @0,0=0" },
	{ "6x from 2.7 V", &vci_2v7, "67 27 81 3b " LIT "drive_uv=14832000 vcc_uv=16200000" },
	{ "external VCC", &external, "ab 2a 1ms 2b " DRAW "af display_on=1" },
	{ "external VL6", &vl6_13v, "ab 29 81 00 " DRAW "af display_on=1 drive_uv=13000000" },
	{ "the icon row is scanned too", &icon, "48 40 rows=64 a3 rows=65" },
	{ "brown-out", &parallel,
	  LIT "50 !power-loss !power-return display_on=0 ?0a power_control=0 bias=12" },
	{ "status", &parallel, "?0a " LIT "?4a" },
	{ "RAM read", &parallel, DRAW "00 d: ? ?0c ?0a" },
	{ "modify-read", &parallel, DRAW "00 e0 d: ? ?0c ?0a 01 02 c: ee d: ? ?01 ?02" },
	{ "lock and unlock", &spi, "fd 12 fd 16 81 05 contrast=5" },
	{ "corrupt RAM", &spi, LIT "00 d: ff ff !corrupt-ram @0,0!=0 " DRAW PICTURE },
	{ "corrupt registers", &spi,
	  LIT "!corrupt-registers contrast=16 @0,3!=0\n"
	  "a6 a0 c0 fc 00 40 00 44 00 48 80 " PALETTE PICTURE },

	{ "no NOP", &spi, "e3", "unknown opcode e3" },
	{ "ST7541 mode set", &spi, "38 04", "unknown opcode 38" },
	{ "OTP programming", &spi, "83 programming=1", "83" },
	{ "OTP offset", &spi, "82 03 drive_uv=4186000", "OTP offset" },
	{ "fixed bits", &spi, "f1 02", "bad parameter 02 of f1" },
	{ "filler, mended", &spi, "f1 10 f1 0a " LIT "display_on=1" },
	{ "filler, left", &spi, "f1 10 " LIT, "filler in f1" },
	{ "missing parameter", &spi, "81 d: 00", "parameter of 81 missing" },
	{ "multiplex too low", &spi, "48 0f mux=128", "multiplex ratio 15" },
	{ "multiplex too high", &spi, "48 81", "multiplex ratio 129" },
	{ "frame rate not enabled", &spi, "f8 f0 82 10", "frame frequency" },
	{ "length command with D/C", &spi, "e8 00", "data length" },
	{ "run cut short", &length, "e8 03 00 00 | 81 05 contrast=32", "framing lost" },
	{ "bytes past the run", &length, "e8 00 00 83 programming=1", "83" },
	{ "page after a wrap", &spi, "17 0f d: 00*3", "unspecified page" },
	{ "icon page when disabled", &icon, "a3 a2 d: 00", "unspecified page" },
	{ "read after a wrap", &parallel, "17 0f d: ? ? ? breaches=0 ?", "unspecified page" },
	{ "write after a read", &parallel, "d: ? ? 00", "unspecified column" },
	{ "DMA mode", &parallel,
	  "f4 06 84 00 00 00 01 d: 01 02 03 04 c: b1 00 d: ? ?03", "DMA mode" },
	{ "DMA window", &spi, "84 00 00 7f 0f", "outside DMA mode" },
	{ "DMA window backwards", &spi, "f4 06 !clear 84 01 00 00 00", "01 00 00 00 out of range" },
	{ "locked", &spi, "fd 12 a7", "locked" },
	{ "power without oscillator", &spi, "2c", "without the oscillator" },
	{ "booster on an external VCC", &external, "ab 2c", "booster on against" },
	{ "booster on an external VL6", &vl6_13v, "ab 2d", "booster on against" },
	{ "regulator on an external VL6", &vl6_13v, "ab 2b", "regulator on against" },
	{ "external VCC too low", &vcc_12v, "27 ab 2b " DRAW "af", "0.5 V below VCC" },
	{ "external VCC too high", &vcc_16v, "ab", "external supply over" },
	{ "no external VL6", &spi, "ab 29 " DRAW "af display_on=0", "LCD supply" },
	{ "VL6 limit", &spi, "66 27 81 3d " POWER "breaches=0 81 3e", "VL6 over 15 V" },
	{ "6x from 3.3 V", &spi, "67 ab 2c", "VCC over 18 V" },
	{ "boost too low", &spi, "27 " LIT, "0.5 V below VCC" },
	{ "N-line divides multiplex", &icon, "4c 01 " LIT "breaches=0 a3", "multiple" },
	{ "palette too deep", &spi, LIT "92", "PWM depth" },
	{ "display on unpowered", &spi, DRAW "af display_on=0", "LCD supply" },
	{ "one plane unwritten", &spi, POWER "d: 00 c: af", "unwritten" },
	{ "RAM after a reset", &spi, DRAW "reset " POWER "af", "unwritten" },
	{ "supply cut", &spi, LIT "ae power-off", "supply cut" },
};

MODEL_TEST_SUITE(ssd1852, cases);
