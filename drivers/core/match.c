// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which panel a device is, with a firmware node or without.
 */

#include <linux/acpi.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "driver.h"

/*
 * A bus also matches any vendor's compatible by its ID, but such a node is another
 * driver's, as "philips,pcd8544" is fbtft's.
 */
static const struct glcd_panel *glcd_find_panel(struct device *dev, const char *id)
{
	const struct glcd_panel *panel = device_get_match_data(dev);
	const struct of_device_id *match = dev->driver->of_match_table;

	if (dev_of_node(dev) || is_acpi_device_node(dev_fwnode(dev)))
		return panel;

	for (; !panel && id && match->compatible[0]; match++)
		if (!strcmp(id, match->compatible) ||
		    !strcmp(id, glcd_without_vendor(match->compatible)))
			panel = match->data;

	return panel;
}

/**
 * glcd_match() - find out what a device is
 * @dev: device
 * @id: its name on the bus, which is a compatible with or without the vendor; may be NULL
 * @props: set up to read its properties
 *
 * Return: its chip, or NULL after a message.
 */
const struct glcd_chip *glcd_match(struct device *dev, const char *id, struct glcd_props *props)
{
	const struct glcd_panel *panel = glcd_find_panel(dev, id);
	const struct glcd_chip *chip;

	if (!panel) {
		dev_info(dev, "left alone: its node has none of this driver's compatibles\n");
		return NULL;
	}

	chip = panel->chip;
	*props = (struct glcd_props){
		.dev = dev,
		.node = dev_fwnode(dev),
		.settings = compat_fbtft_settings(panel->settings, dev),
		.presets = panel->presets,
		.vendor = chip->vendor,
	};

	return chip->quirks.variant ? chip->quirks.variant(dev) : chip;
}
EXPORT_SYMBOL_NS_GPL(glcd_match, "GLCD");

static int glcd_report_stray(struct device *dev, void *data)
{
	const struct glcd_driver *driver = data;
	const struct glcd_chip *chip = driver->chip;

	if (of_match_device(driver->of_match, dev))
		dev_err(dev, "compatible: the %s has no %s, only SPI%s\n", chip->name,
			dev_is_platform(dev) ? "parallel bus" : "I2C",
			glcd_chip_has_parallel(chip) ? " and parallel" : "");

	return 0;
}

/* Nothing probes a node on a bus that its chip lacks, but such a node does load the module. */
void glcd_report_strays(struct glcd_driver *driver)
{
	if (IS_ENABLED(CONFIG_I2C) && !driver->chip->i2c)
		i2c_for_each_dev(driver, glcd_report_stray);
	if (!glcd_chip_has_parallel(driver->chip))
		bus_for_each_dev(&platform_bus_type, NULL, driver, glcd_report_stray);
}
EXPORT_SYMBOL_NS_GPL(glcd_report_strays, "GLCD");
