// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix's ST7565 and ST7567, and UltraChip's UC1701: 132x64 monochrome STN with an
 * icon row.
 *
 * Modules change from one of these chips to another and keep their name, so all get only
 * the commands that they share. Never send 0xf9 to 0xff: each is a test command on at
 * least one. Nor any booster ratio but the least: 5x takes an ST7565 past its maximum.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "st7565-family.h"

/* The middle of what working code gives an unselected pixel, from 1.19 V to 1.53 V */
#define ST7565_OFF_UV		1351000

#define ST7565_POWER_STAGE_MS	5

/**
 * struct st7565_scan - what follows from the duty that the chip's pins select
 * @usual_bias: the bias ratio of %ST7565_BIAS_USUAL
 * @lower_bias: that of %ST7565_BIAS_LOWER
 * @frame_hz: frames a second
 */
struct st7565_scan {
	int usual_bias, lower_bias;
	unsigned int frame_hz;
};

static const struct st7565_scan st7565_scans[ARRAY_SIZE(st7565_duties)] = {
	{ 9, 7, 77 }, { 8, 6, 136 }, { 8, 6, 153 }, { 6, 5, 76 }, { 8, 6, 142 },
};

static const struct st7565_variant *st7565_variant(const struct glcd *glcd)
{
	return container_of(glcd->chip, struct st7565_variant, chip);
}

static const struct st7565_scan *st7565_scan(const struct glcd *glcd)
{
	const struct st7565 *st = glcd->priv;

	return &st7565_scans[st->duty];
}

static int st7565_uv(const struct glcd *glcd, int step, int volume)
{
	return st7565_vlcd_uv(st7565_variant(glcd)->full_uv[step], volume);
}

/* The greatest volume that gives no more than @uv, or else 0 */
static int st7565_volume(const struct glcd *glcd, int step, int uv)
{
	int volume = ST7565_MAX_VOLUME;

	while (volume && st7565_uv(glcd, step, volume) > uv)
		volume--;

	return volume;
}

/* The step of the regulator that leaves the most room to either side of @uv */
static int st7565_step_for(const struct glcd *glcd, int uv)
{
	const int middle = ST7565_MAX_VOLUME / 2;
	int step = 0;

	while (step < ST7565_MAX_REGULATOR &&
	       st7565_uv(glcd, step + 1, middle) - uv < uv - st7565_uv(glcd, step, middle))
		step++;

	return step;
}

/* The greatest VLCD at 25 C that stays within the operating limits in the cold */
static int st7565_limit_uv(const struct glcd *glcd)
{
	const struct st7565_variant *variant = st7565_variant(glcd);
	const struct st7565 *st = glcd->priv;
	int uv = min_not_zero(variant->max_uv, variant->max_level_uv / 2 * st->bias);

	return div_u64((u64)uv * 1000000, 1000000 + ST7565_COLD_KELVIN * variant->cold_ppm);
}

static bool st7565_allows(const struct glcd *glcd, enum glcd_role role, int value)
{
	const struct st7565_scan *scan = st7565_scan(glcd);

	return role != GLCD_ROLE_BIAS || value == scan->usual_bias || value == scan->lower_bias;
}

static void st7565_retune(struct glcd *glcd)
{
	int limit = st7565_limit_uv(glcd);
	struct st7565 *st = glcd->priv;

	while (st7565_uv(glcd, st->regulator, 0) > limit)
		st->regulator--;

	/* Each operating limit is more than 5% below the absolute maximum. */
	glcd->contrast.max = st7565_volume(glcd, st->regulator, limit);
	glcd->contrast.safe = glcd->contrast.max;
}

/* A step that the node gives bounds the voltage. One that its panel implies gives way. */
static int st7565_read_voltage(struct glcd *glcd, struct glcd_props *props)
{
	const char *step_name = glcd_vendor(props, "regulator-step");
	const char *name = glcd_vendor(props, "vlcd-microvolt");
	struct st7565 *st = glcd->priv;
	bool bound = st->regulator >= 0 && fwnode_property_present(props->node, step_name);
	int least = st7565_uv(glcd, bound ? st->regulator : 0, 0);
	int most = min(st7565_variant(glcd)->full_uv[bound ? st->regulator : ST7565_MAX_REGULATOR],
		       st7565_limit_uv(glcd));
	const struct glcd_drive_limits limits = { .min_uv = least, most, most };
	struct glcd_drive guess = glcd_drive_for(ST7565_OFF_UV, st7565_duties[st->duty], st->bias,
						 &limits);

	if (least > most)
		glcd_refuse(props, "%s %d gives more than the %d uV that a bias of 1/%d allows\n",
			    step_name, st->regulator, most, st->bias);
	if (!glcd_has(props, name) && !props->error)
		dev_info(glcd->dev, "%s is not given, so the contrast is a guess\n", name);

	return glcd_get_range(props, name, least, most, guess.uv);
}

static void st7565_probe(struct glcd *glcd, struct glcd_props *props)
{
	const struct st7565_scan *scan = st7565_scan(glcd);
	struct st7565 *st = glcd->priv;
	int uv;

	st->bias = st->bias ?: scan->usual_bias;
	if (!st7565_allows(glcd, GLCD_ROLE_BIAS, st->bias))
		glcd_refuse(props, "%s is %d, must be %d or %d with a duty of %d\n",
			    glcd_vendor(props, "bias-ratio"), st->bias, scan->lower_bias,
			    scan->usual_bias, st7565_duties[st->duty]);

	uv = st7565_read_voltage(glcd, props);
	if (st->regulator < 0 || uv < st7565_uv(glcd, st->regulator, 0) ||
	    uv > st7565_uv(glcd, st->regulator, ST7565_MAX_VOLUME))
		st->regulator = st7565_step_for(glcd, uv);

	st7565_retune(glcd);
	glcd->contrast.level = st7565_volume(glcd, st->regulator, uv);
	glcd->refresh_hz = st7565_variant(glcd)->frame_hz ?: scan->frame_hz;
}

/*
 * A command may be waiting for its parameter. The no-op would be a booster ratio of 6x,
 * whereas 0 is harmless as a command, a ratio and a volume.
 */
static void st7565_resync(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_COLUMN_LOW, PAGED_NOP);
}

/*
 * The software reset leaves the supplies on and sets them to 8.5 V, so they stop first.
 * It also drains a UC1701, whose charge would in time harm the glass.
 */
static void st7565_power_down(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_DISPLAY_OFF, PAGED_ALL_ON, ST7565_POWER, ST7565_SOFT_RESET);
	glcd_bus_wait_us(glcd->bus, glcd->chip->reset_wait_us);
}

static void st7565_set_contrast(struct glcd *glcd)
{
	const struct st7565 *st = glcd->priv;

	paged_set_contrast(glcd);
	glcd->drive = (struct glcd_drive){
		st7565_duties[st->duty], st->bias,
		st7565_uv(glcd, st->regulator, glcd->contrast.level),
	};
}

static void st7565_setup(struct glcd *glcd)
{
	const struct st7565 *st = glcd->priv;
	bool usual = st->bias == st7565_scan(glcd)->usual_bias;

	glcd_command(glcd, usual ? ST7565_BIAS_USUAL : ST7565_BIAS_LOWER);
	glcd_command(glcd, PAGED_SEGMENTS_NORMAL, PAGED_COMMONS_NORMAL, PAGED_NOT_INVERTED);
	glcd_command(glcd, PAGED_START_LINE | st7565_start_lines[st->start_line]);
	glcd_command(glcd, ST7565_BOOSTER, ST7565_BOOSTER_4X);
	glcd_command(glcd, ST7565_REGULATOR | st->regulator);
	st7565_set_contrast(glcd);
	glcd_command(glcd, PAGED_SHOW_RAM);
}

static void st7565_power_up(struct glcd *glcd)
{
	static const u8 stages[] = {
		ST7565_POWER_BOOSTER,
		ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR,
		ST7565_POWER_ALL,
	};

	st7565_setup(glcd);
	for (unsigned int i = 0; i < ARRAY_SIZE(stages); i++) {
		glcd_command(glcd, ST7565_POWER | stages[i]);
		glcd_wait_ms(glcd, ST7565_POWER_STAGE_MS);
	}
}

/* The supplies come on in one step, since the stages before it would blank a lit panel. */
static void st7565_refresh(struct glcd *glcd)
{
	glcd_command(glcd, PAGED_END_MODIFY);
	st7565_setup(glcd);
	glcd_command(glcd, ST7565_POWER | ST7565_POWER_ALL);
}

static struct glcd_id st7565_identify(struct glcd *glcd)
{
	const u8 mask = ST7565_STATUS_BUSY | ST7565_STATUS_DISPLAY | ST7565_STATUS_RESET;

	return glcd_read_status(glcd, mask, st7565_variant(glcd)->status);
}

const struct glcd_chip_ops st7565_family_ops = {
	.probe = st7565_probe,
	.resync = st7565_resync,
	.reset = st7565_power_down,
	.power_up = st7565_power_up,
	.display_on = paged_display_on,
	.power_down = st7565_power_down,
	.refresh = st7565_refresh,
	.address = paged_address,
	.set_contrast = st7565_set_contrast,
	.allows = st7565_allows,
	.retune = st7565_retune,
	.identify = st7565_identify,
	.read_ram = glcd_read_page,
};
EXPORT_SYMBOL_NS_GPL(st7565_family_ops, "GLCD");

MODULE_DESCRIPTION("Common code of the ST7565 and related LCD controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
