// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the models' thresholds come from. Code that lit real glass has put that
 * glass's threshold between its unselected and selected voltages. Each model's
 * threshold is the mean of those midpoints, for the bytes below.
 */

#include <linux/err.h>
#include <linux/kernel.h>

#include "model-test.h"

/* Each distinct setting once, less the commands that this chip lacks or that draw */
static const char * const tls8204_code[] = {
	"21 14 05 40 20 0c 21 c0 20",		/* Linux, fb_tls8204 */
	"21 c8 05 40 12 20 08 0c 21 e0 20",	/* Olimex's examples */
	"21 c8 05 40 12 20 08 0c 21 f0 20",
	"21 c8 05 40 12 20 08 0c 21 ff 20",
	"21 06 05 40 13 c0 20 0c",		/* u8glib */
	"21 c8 06 13 20 0c",			/* N3310Lib */
	NULL
};

static const char * const pcd8544_code[] = {
	"21 04 14 22 0c 23 c0 22",		/* Linux, fb_pcd8544 */
	NULL
};

/* None is known for the chip itself. These are for the ST7637, which it resembles. */
static const char * const tls8103_code[] = {
	/* The STM32 Primer */
	"c0 d: fb 00 c: c3 d: 00 c: c4 d: 05 c: b0 d: 7f",
	/* Code Red's RDB1768 */
	"c0 d: 04 01 c: c3 d: 00 c: c4 d: 07",
	/* The Harmony 650 */
	"c0 d: f3 00 c: 25 d: 48 c: c3 d: 00 c: c4 d: 07 c: b0 d: 7f",
	NULL
};

/* The same holds here: these are for chips with its commands and voltage scale. */
static const char * const ssd1852_code[] = {
	"48 70 ab 66 27 56",			/* Rockbox, for the iAudio remote */
	"48 80 ab 27 81 20 57",			/* LonelyWolf's ST7541 library */
	"ab 25 81 33 54 48 80",			/* u8g2 and Linux, for the ST7571 */
	NULL
};

/* Modules with these three chips differ widely, so one threshold cannot suit them all. */
static const char * const st7565_code[] = {
	"a2 27 81 16",		/* EA, for the DOGM128 */
	"a2 27 81 18",		/* u8g2, for the same */
	"a2 25 81 19",		/* Newhaven, for the C12864LZ */
	"a2 25 81 2a",		/* u8g2, for the C12864WC */
	"a2 27 81 05",		/* u8g2, for the ERC12864 */
	"a2 27 81 13",		/* A library for the GMG12864-06D */
	NULL
};

static const char * const st7567_code[] = {
	"a3 23 81 3a",		/* Pimoroni, for the GFX HAT */
	"a3 22 81 39",		/* luma */
	"a2 24 81 1a",		/* JLX, for the JLX12864G */
	"a2 25 81 20",		/* A library for the I2C module */
	"a3 24 81 20",		/* Linux */
	NULL
};

static const char * const uc1701_code[] = {
	"a2 23 81 27",		/* u8g2, for the Mini 12864 */
	"a2 23 81 2c",		/* luma */
	"a2 23 81 30",		/* Marlin, for MKS's Mini 12864 */
	"a2 23 81 3f",		/* Klipper, for Fysetc's */
	"a2 27 81 10",		/* EA, for the DOGS102 */
	"a2 27 81 09",		/* Linux, fb_uc1701 */
	NULL
};

/* @spread is how far the furthest midpoint lies from the mean, in percent. */
static const struct threshold_case {
	const char *name;
	const char *model;
	u32 straps;
	const char * const *code;
	int spread;
} cases[] = {
	{ "tls8204, /PRH high", "tls8204", 0, tls8204_code, 16 },
	{ "tls8204, /PRH low", "tls8204", BIT(0), tls8204_code, 8 },
	{ "pcd8544", "pcd8544", 0, pcd8544_code, 0 },
	{ "tls8103", "tls8103", 0, tls8103_code, 1 },
	{ "ssd1852", "ssd1852", 0, ssd1852_code, 4 },
	{ "st7565", "st7565", 0, st7565_code, 10 },
	{ "st7567", "st7567", 0, st7567_code, 13 },
	{ "uc1701", "uc1701", 0, uc1701_code, 9 },
};

static void threshold_follows_working_code(struct kunit *test)
{
	const struct threshold_case *c = test->param_value;
	struct sim_config config = { .model = c->model, .bus = SIM_BUS_SPI4, .straps = c->straps };
	int count, midpoint, sum = 0, threshold = 0, furthest = 0;

	for (count = 0; c->code[count]; count++) {
		struct sim_panel *panel = glcd_sim_create(&config);

		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
		/* Breaches are ignored: working code is not always within the limits. */
		model_test_script(test, panel, c->code[count]);
		midpoint = (glcd_sim_value(panel, "off_uv") + glcd_sim_value(panel, "on_uv")) / 2;
		threshold = glcd_sim_value(panel, "threshold_uv");
		glcd_sim_destroy(panel);

		sum += midpoint;
		furthest = max(furthest, abs(midpoint - threshold));
	}

	KUNIT_ASSERT_EQ(test, threshold, DIV_ROUND_CLOSEST(sum, count * 1000) * 1000);
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(100 * furthest, threshold), c->spread);
}

MODEL_SUITE(threshold, threshold_follows_working_code, cases);
