/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between kernels, outside DRM. The sources are written for the newest,
 * and the build includes this before each of them. It also brings in unaligned.h,
 * which has moved.
 *
 * Stable kernels backport interfaces, so nothing here looks at a version number.
 */
#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>

#include "fbtft.h"

/* sparse cannot look for a header. It is told what 6.12 has, where "make lint" runs it. */
#ifdef __CHECKER__
#define compat_has_header(name, in_6_12) (compat_zero(name) + (in_6_12))
#define compat_zero(...) 0
#else
#define compat_has_header(name, ...) __has_include(name)
#endif

#if compat_has_header("linux/unaligned.h", 1)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* Symbol namespaces were once bare words. This form suits both kinds. */
#undef _EXPORT_SYMBOL
#define _EXPORT_SYMBOL(symbol, license) __EXPORT_SYMBOL(symbol, license, "GLCD")
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(symbol, ...) EXPORT_SYMBOL_GPL(symbol)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(namespace) MODULE_INFO(import_ns, namespace)

/* Linux 6.1 got guard() only in a stable release. This is guard(mutex), which is all we use. */
#ifndef guard
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

static inline struct mutex *compat_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void compat_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define guard(...) struct mutex *guarded __attribute__((cleanup(compat_unlock))) = compat_lock
#endif

/* @value if it has the type of @model, else @other */
#define compat_if_type(model, value, other) \
	__builtin_choose_expr(__same_type(model, typeof(value)), value, other)

/* Setting a GPIO once returned nothing. */
static inline int compat_gpiod_set(struct gpio_desc *desc, int value)
{
	return compat_if_type(int, gpiod_set_value_cansleep(desc, value),
			      (gpiod_set_value_cansleep(desc, value), 0));
}

static inline int compat_gpiod_set_raw(struct gpio_desc *desc, int value)
{
	return compat_if_type(int, gpiod_set_raw_value(desc, value),
			      (gpiod_set_raw_value(desc, value), 0));
}

#define gpiod_set_value_cansleep compat_gpiod_set
#define gpiod_set_raw_value compat_gpiod_set_raw

/* Registering once took no module name, which only built-in drivers have a use for. */
static inline int compat_platform_driver_register(struct platform_driver *driver,
						  struct module *owner)
{
	int (*named)(struct platform_driver *driver, struct module *owner, const char *name);
	int (*plain)(struct platform_driver *driver, struct module *owner);

	named = compat_if_type(named, &__platform_driver_register, NULL);
	plain = compat_if_type(plain, &__platform_driver_register, NULL);

	return named ? named(driver, owner, NULL) : plain(driver, owner);
}

#define __platform_driver_register(driver, owner, ...) \
	compat_platform_driver_register(driver, owner)

/* DRM selects I2C. In a kernel where it does not, this is named but never called. */
#if !IS_ENABLED(CONFIG_I2C)
struct i2c_driver;
void i2c_del_driver(struct i2c_driver *driver);
#endif

/* I2C's probe once took an ID as well. This defines that form of @probe, and picks one. */
#define COMPAT_I2C_PROBE(function)								\
static int __maybe_unused function##_with_id(struct i2c_client *client,				\
					     const struct i2c_device_id *id)			\
{												\
	return function(client);								\
}

#define compat_i2c_probe(function) \
	compat_if_type(((struct i2c_driver *)0)->probe, &(function), function##_with_id)

#endif /* GLCD_COMPAT_H */
