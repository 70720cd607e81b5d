// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes that were written for fbtft's fb_tls8204, which has the same compatible.
 * They are known by "buswidth", and get the glass that they had.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../kms/device.h"
#include "fbtft.h"

static int glcd_fbtft_led_update(struct backlight_device *backlight)
{
	return gpiod_set_value_cansleep(bl_get_data(backlight), !backlight_is_blank(backlight));
}

/* In such a node "backlight" is a number, and the light is on "led-gpios". */
static int glcd_fbtft_probe_led(struct glcd_display *disp)
{
	static const struct backlight_ops ops = { .update_status = glcd_fbtft_led_update };
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.power = BACKLIGHT_POWER_OFF,
	};
	const bool switched = IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE);
	struct device *dev = disp->glcd.dev;
	struct gpio_desc *led;

	/* Without the backlight class, nothing would ever switch it on. */
	led = devm_gpiod_get_optional(dev, "led", switched ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(led))
		return dev_err_probe(dev, PTR_ERR(led), "cannot get led-gpios\n");

	if (switched && led)
		disp->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, led, &ops,
								 &props);

	return PTR_ERR_OR_ZERO(disp->backlight);
}

/* On SPI too, fbtft takes a chip select from the node, and leaves it asserted. */
static int glcd_fbtft_probe_cs(struct glcd *glcd)
{
	struct gpio_desc *cs;

	if (dev_is_platform(glcd->dev))
		return 0;

	cs = devm_gpiod_get_optional(glcd->dev, "cs", GPIOD_OUT_HIGH);

	return IS_ERR(cs) ? dev_err_probe(glcd->dev, PTR_ERR(cs), "cannot get cs-gpios\n") : 0;
}

/* fbtft leaves the range to the strap. The limit stays that of the high one. */
static void glcd_fbtft_probe_gamma(struct glcd *glcd, struct glcd_props *props)
{
	struct glcd_contrast *contrast = &glcd->contrast;
	const char *gamma = "40";
	char junk;

	device_property_read_string(glcd->dev, "gamma", &gamma);
	if (sscanf(gamma, "%x %c", &contrast->level, &junk) != 1 ||
	    contrast->level < contrast->min || contrast->level > contrast->max)
		glcd_refuse(props, "gamma is \"%s\", must be %X to %X (up to 7F with %s)\n", gamma,
			    contrast->min, contrast->max, "teralane,low-voltage-range");
}

int glcd_fbtft_probe(struct glcd_device *gdev, struct glcd_props *props)
{
	static const int widths[] = { 8, 9 };
	struct glcd *glcd = &gdev->disp.glcd;

	gdev->threshold = 1;
	if (glcd_get_choice(props, "buswidth", widths, ARRAY_SIZE(widths), 8) == 0 &&
	    gpiod_count(glcd->dev, "dc") <= 0)
		glcd_refuse(props, "dc-gpios is required with buswidth 8\n");

	/* Raw bytes could raise the voltage or burn fuses, and ignoring them changes the glass. */
	if (glcd_has(props, "init"))
		glcd_refuse(props, "init is not allowed: use the teralane,* drive settings\n");

	if (!glcd_has(props, "teralane,vlcd-microvolt"))
		glcd_fbtft_probe_gamma(glcd, props);

	return props->error ?: glcd_fbtft_probe_cs(glcd) ?: glcd_fbtft_probe_led(&gdev->disp);
}

const struct glcd_setting *glcd_fbtft_panel(void)
{
	static const struct glcd_setting settings[] = {
		{ "hactive", 84 },
		{ "vactive", 48 },
		{ "vback-porch", 3 },
		{ "teralane,bias-ratio", 7 },
		{ "teralane,inverted", 1 },
		{ }
	};

	return settings;
}

/* Only while the device is being probed, or is bound */
bool glcd_is_fbtft(struct device *dev)
{
	return !strcmp(dev->driver->name, "tls8204") && device_property_present(dev, "buswidth") &&
	       device_property_match_string(dev, "compatible", "olimex,mod-lcd3310") < 0;
}
EXPORT_SYMBOL_NS_GPL(glcd_is_fbtft, "GLCD");
