// SPDX-License-Identifier: GPL-2.0-only
/*
 * 8080 and 6800 buses on GPIOs. They differ only in their lines: an 8080 bus has
 * a strobe for each direction, and a 6800 bus has one strobe and a direction line.
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_mode.h>

#include <dt-bindings/gpio/gpio.h>

#include "../core/driver.h"
#include "parallel.h"

#define GLCD_PARALLEL_MAX_CYCLE_NS	100000

static bool glcd_is_behind_pci(struct device_node *node)
{
	for (node = of_node_get(node); node; node = of_get_next_parent(node)) {
		if (of_node_is_type(node, "pci")) {
			of_node_put(node);
			return true;
		}
	}

	return false;
}

/* Find out from the device tree what gpiolib does not tell about a line. */
static void glcd_parallel_survey(struct glcd_parallel *gp, struct gpio_desc *line,
				 const char *name, unsigned int index)
{
	struct of_phandle_args spec;
	char property[16];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (gpiod_cansleep(line) ||
	    of_parse_phandle_with_args_map(gp->bus.dev->of_node, property, "gpio", index, &spec)) {
		gp->direct = false;
		return;
	}

	if (glcd_is_behind_pci(spec.np))
		gp->posted = line;
	if (gp->posted || spec.args_count < 2 || spec.args[spec.args_count - 1] & GPIO_SINGLE_ENDED)
		gp->direct = false;
	of_node_put(spec.np);
}

static struct gpio_desc *glcd_parallel_get_own(struct device *dev, const char *name)
{
	struct gpio_desc *line = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);

	if (IS_ERR(line))
		dev_err_probe(dev, PTR_ERR(line), "cannot get %s-gpios\n", name);

	return line;
}

static int glcd_parallel_get_lines(struct glcd_parallel *gp, const struct glcd_chip *chip,
				   struct glcd_props *props)
{
	static const char *const names[GLCD_LINES] = { "cs", "wr", "rd", "e", "rw", "dc" };
	const char *data = compat_fbtft_data_gpios("data", gp->bus.dev);
	bool wide = chip->quirks.words;
	struct device *dev = gp->bus.dev;
	int count = max(gpiod_count(dev, data), 0);

	if (count != 8 && !(wide && count == 16))
		return glcd_refuse(props, "%s-gpios has %d lines, must have 8%s\n", data, count,
				   wide ? " or 16" : "");

	/* As they are: whether a line may be driven depends on the chip's supply. */
	gp->data = glcd_bus_get_lines(&gp->bus, data, count);
	if (IS_ERR(gp->data))
		return PTR_ERR(gp->data);

	gp->direct = true;
	for (unsigned int i = 0; i < count; i++) {
		glcd_parallel_survey(gp, gp->data->desc[i], data, i);
		gp->direct &= !gpiod_is_active_low(gp->data->desc[i]);
	}

	for (unsigned int i = 0; i < GLCD_LINES; i++) {
		/* Without a chip select, the strobes are all that tells displays apart. */
		if (i == GLCD_LINE_DC || gp->lines[GLCD_LINE_CS])
			gp->lines[i] = glcd_bus_get_line(&gp->bus, names[i]);
		else
			gp->lines[i] = glcd_parallel_get_own(dev, names[i]);
		if (IS_ERR(gp->lines[i]))
			return PTR_ERR(gp->lines[i]);
		if (gp->lines[i])
			glcd_parallel_survey(gp, gp->lines[i], names[i], 0);
	}

	return 0;
}

static int glcd_parallel_check_lines(const struct glcd_parallel *gp, const struct glcd_chip *chip,
				     const struct glcd_parallel_spec *spec,
				     struct glcd_props *props)
{
	struct gpio_desc *const *lines = gp->lines;

	if (!lines[GLCD_LINE_WR] == !lines[GLCD_LINE_E])
		glcd_refuse(props, "needs exactly one of wr-gpios (8080) and e-gpios (6800)\n");
	if (!spec->write.cycle_ns)
		glcd_refuse(props, "e-gpios is not allowed: the %s has only 8080, with wr-gpios\n",
			    chip->name);
	if (lines[GLCD_LINE_E] ? lines[GLCD_LINE_RD] : lines[GLCD_LINE_RW])
		glcd_refuse(props, "rd-gpios goes with wr-gpios, and rw-gpios with e-gpios\n");
	if (!lines[GLCD_LINE_DC])
		glcd_refuse(props, "dc-gpios is required on a parallel bus\n");
	if (chip->quirks.cs_latches && !lines[GLCD_LINE_CS])
		glcd_refuse(props, "cs-gpios is required: the %s latches on it\n", chip->name);

	return props->error;
}

static const char *const glcd_parallel_properties[] = {
	"cs-gpios", "data-gpios", "dc-gpios", "e-gpios", "rd-gpios", "rw-gpios", "wr-gpios",
	",write-cycle-ns", NULL
};

static int glcd_parallel_probe(struct platform_device *pdev)
{
	const struct glcd_parallel_spec *spec;
	struct device *dev = &pdev->dev;
	const struct glcd_chip *chip;
	struct glcd_parallel *gp;
	struct glcd_props props;
	struct gpio_desc **lines;
	u32 cycle_ns;
	int ret;

	chip = glcd_match(dev, NULL, &props);
	if (!chip)
		return -ENODEV;

	gp = devm_kzalloc(dev, sizeof(*gp), GFP_KERNEL);
	if (!gp)
		return -ENOMEM;

	gp->bus.dev = dev;
	gp->bus.properties = glcd_parallel_properties;
	ret = glcd_parallel_get_lines(gp, chip, &props);
	if (ret)
		return ret;

	lines = gp->lines;
	spec = lines[GLCD_LINE_E] ? &chip->m6800 : &chip->i8080;
	ret = glcd_parallel_check_lines(gp, chip, spec, &props);
	if (ret)
		return ret;

	gp->write.strobe = lines[GLCD_LINE_E] ?: lines[GLCD_LINE_WR];
	gp->read.strobe = lines[GLCD_LINE_E] ?: lines[GLCD_LINE_RD];
	if (chip->quirks.cs_latches)
		gp->latch = lines[GLCD_LINE_CS];
	else
		gp->select = lines[GLCD_LINE_CS];
	gp->strobe_idle = gp->direct && gpiod_is_active_low(gp->write.strobe);
	gp->latch_idle = gp->direct && gp->latch && gpiod_is_active_low(gp->latch);

	cycle_ns = glcd_get_range(&props, glcd_vendor(&props, "write-cycle-ns"),
				  spec->write.cycle_ns, GLCD_PARALLEL_MAX_CYCLE_NS,
				  spec->write.cycle_ns);

	gp->bus.ops = &glcd_parallel_ops;
	gp->bus.readable = lines[GLCD_LINE_RD] || lines[GLCD_LINE_RW];
	gp->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;
	gp->bus.word_bytes = gp->data->ndescs / BITS_PER_BYTE;
	glcd_parallel_set_times(gp, spec, cycle_ns);

	return glcd_probe(&gp->bus, chip, &props);
}

static void glcd_parallel_shutdown(struct platform_device *pdev)
{
	glcd_shutdown(&pdev->dev);
}

/**
 * glcd_parallel_register() - offer a chip's driver on parallel buses
 * @driver: the driver
 *
 * Return: 0 or a negative error code.
 */
int glcd_parallel_register(struct glcd_driver *driver)
{
	glcd_driver_init(&driver->parallel.driver, driver);
	driver->parallel.probe = glcd_parallel_probe;
	driver->parallel.shutdown = glcd_parallel_shutdown;

	return __platform_driver_register(&driver->parallel, driver->owner, driver->chip->name);
}
EXPORT_SYMBOL_NS_GPL(glcd_parallel_register, "GLCD");

MODULE_DESCRIPTION("8080 and 6800 buses on GPIOs for graphic LCD controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
