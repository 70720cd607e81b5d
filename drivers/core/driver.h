/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_DRIVER_H
#define GLCD_DRIVER_H

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../config/chip.h"

/**
 * struct glcd_driver - one chip's driver on each bus that it has
 * @owner: the chip's module
 * @chip: the chip
 * @of_match: its compatibles, each with a &struct glcd_panel as data
 * @spi_ids: the same without their vendors
 * @i2c_ids: likewise, if it has I2C
 * @spi: registered by glcd_spi_register()
 * @i2c: registered by glcd_i2c_register()
 * @parallel: registered by glcd_parallel_register()
 */
struct glcd_driver {
	struct module *owner;
	const struct glcd_chip *chip;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	const struct i2c_device_id *i2c_ids;
	struct spi_driver spi;
	struct i2c_driver i2c;
	struct platform_driver parallel;
};

/* For buses */
void glcd_driver_init(struct device_driver *driver, const struct glcd_driver *glcd_driver);
const struct glcd_chip *glcd_match(struct device *dev, const char *id, struct glcd_props *props);
int glcd_probe(struct glcd_bus *bus, const struct glcd_chip *chip, struct glcd_props *props);
void glcd_shutdown(struct device *dev);

void glcd_report_strays(struct glcd_driver *driver);
int glcd_spi_register(struct glcd_driver *driver);
int glcd_i2c_register(struct glcd_driver *driver);
int glcd_parallel_register(struct glcd_driver *driver);

static __always_inline bool glcd_chip_has_parallel(const struct glcd_chip *chip)
{
	return chip->i8080.write.cycle_ns;
}

/* @chip is a constant, so its module does not come to need a bus that it lacks. */
static __always_inline int glcd_driver_register(struct glcd_driver *driver,
						const struct glcd_chip *chip)
{
	int ret = glcd_chip_has_parallel(chip) ? glcd_parallel_register(driver) : 0;

	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_SPI_MASTER) ? glcd_spi_register(driver) : 0;
	if (ret)
		goto err_parallel;

	ret = IS_ENABLED(CONFIG_I2C) && chip->i2c ? glcd_i2c_register(driver) : 0;
	if (ret)
		goto err_spi;

	glcd_report_strays(driver);

	return 0;

err_spi:
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&driver->spi);
err_parallel:
	if (glcd_chip_has_parallel(chip))
		platform_driver_unregister(&driver->parallel);

	return ret;
}

static __always_inline void glcd_driver_unregister(struct glcd_driver *driver,
						   const struct glcd_chip *chip)
{
	if (IS_ENABLED(CONFIG_I2C) && chip->i2c)
		i2c_del_driver(&driver->i2c);
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&driver->spi);
	if (glcd_chip_has_parallel(chip))
		platform_driver_unregister(&driver->parallel);
}

/*
 * The rest of a module that has defined <name>_chip, <name>_of_match and <name>_spi_ids.
 * Any further arguments are more members of its &struct glcd_driver.
 */
#define module_glcd_driver(name, ...)						\
	static struct glcd_driver name##_driver = {				\
		.owner = THIS_MODULE,						\
		.chip = &name##_chip,						\
		.of_match = name##_of_match,					\
		.spi_ids = name##_spi_ids,					\
		__VA_ARGS__							\
	};									\
	module_driver(name##_driver, glcd_driver_register, glcd_driver_unregister, &name##_chip)

#endif /* GLCD_DRIVER_H */
