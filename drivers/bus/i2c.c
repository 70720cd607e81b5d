// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C: each message starts with a control byte that says what the rest is.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_mode.h>

#include "../core/driver.h"

#define GLCD_I2C_FIRST_ADDRESS	0x3c
#define GLCD_I2C_CONTROL_DATA	BIT(6)

/* All costs scale with the clock, so any rate will do. */
#define GLCD_I2C_BIT_NS		(NSEC_PER_SEC / I2C_MAX_FAST_MODE_FREQ)
#define GLCD_I2C_BYTE_NS	(9 * GLCD_I2C_BIT_NS)

/* Start, address, control byte and stop */
#define GLCD_I2C_MESSAGE_NS	(2 * GLCD_I2C_BYTE_NS + 2 * GLCD_I2C_BIT_NS)

/* Where the adapter has other devices, a message takes no more than 8 ms. */
#define GLCD_I2C_BURSTS_PER_SEC	125

#define GLCD_I2C_NAK_MESSAGE	"%s: adapter %s cannot ignore a NAK; i2c-gpio can\n"

/**
 * struct glcd_i2c - an I2C bus
 * @bus: base
 * @client: device
 * @flags: for every message
 * @last_address: the highest that the chip can be strapped to
 */
struct glcd_i2c {
	struct glcd_bus bus;
	struct i2c_client *client;
	u16 flags, last_address;
};

static void glcd_i2c_report_silence(const struct glcd_i2c *gi)
{
	unsigned int address = gi->client->addr, shifted = address >> 1;
	char advice[64];

	/* Boards are often marked with the whole first byte, R/W bit and all. */
	if (shifted >= GLCD_I2C_FIRST_ADDRESS && shifted <= gi->last_address)
		snprintf(advice, sizeof(advice), "%#x, which boards mark as %#x", shifted, address);
	else if (gi->last_address > GLCD_I2C_FIRST_ADDRESS + 1)
		snprintf(advice, sizeof(advice), "each of %#x to %#x", GLCD_I2C_FIRST_ADDRESS,
			 gi->last_address);
	else if (address == GLCD_I2C_FIRST_ADDRESS || address == gi->last_address)
		snprintf(advice, sizeof(advice), "%#x", address ^ 1);
	else
		snprintf(advice, sizeof(advice), "%#x or %#x", GLCD_I2C_FIRST_ADDRESS,
			 gi->last_address);

	dev_err(gi->bus.dev, "no answer at address %#x: check the wiring, or try %s\n", address,
		advice);
}

/* A NAK has come before the chip has taken any byte. Returns the error to pass on. */
static int glcd_i2c_explain_nak(const struct glcd_i2c *gi, int error)
{
	if (!(gi->flags & I2C_M_IGNORE_NAK)) {
		if (!gi->bus.errors)
			glcd_i2c_report_silence(gi);
		return error;
	}

	/* Some adapters offer protocol mangling, but not this kind. No retry mends that. */
	if (!gi->bus.errors)
		dev_err(gi->bus.dev, GLCD_I2C_NAK_MESSAGE, "ignore-nak", gi->client->adapter->name);

	return -EOPNOTSUPP;
}

static int glcd_i2c_flush(struct glcd_bus *bus)
{
	struct glcd_i2c *gi = container_of(bus, struct glcd_i2c, bus);
	struct glcd_queue *queue = &bus->queue;
	struct i2c_msg message = {
		.addr = gi->client->addr,
		.flags = gi->flags,
		.len = queue->header + queue->len,
		.buf = queue->buf,
	};
	int ret;

	if (!queue->len)
		return 0;

	queue->buf[0] = queue->kind == GLCD_DATA ? GLCD_I2C_CONTROL_DATA : 0;
	queue->len = 0;

	ret = glcd_bus_claim(bus) ?: i2c_transfer(gi->client->adapter, &message, 1);
	if (ret >= 0)
		ret = ret == 1 ? 0 : -EIO;
	if ((ret == -ENXIO || ret == -EREMOTEIO) && !bus->bytes)
		ret = glcd_i2c_explain_nak(gi, ret);

	return glcd_bus_account(bus, queue->kind, message.buf, message.len, ret);
}

static const struct glcd_bus_ops glcd_i2c_ops = {
	.write = glcd_bus_queue,
	.flush = glcd_i2c_flush,
};

static size_t glcd_i2c_burst(struct i2c_adapter *adapter)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);

	return max(hz / 9 / GLCD_I2C_BURSTS_PER_SEC, 2U);
}

static void glcd_i2c_check_adapter(struct glcd_i2c *gi, struct glcd_props *props)
{
	const char *ignore_nak = glcd_vendor(props, "ignore-nak");
	struct i2c_adapter *adapter = gi->client->adapter;
	struct glcd_queue *queue = &gi->bus.queue;

	if (adapter->quirks && adapter->quirks->max_write_len)
		queue->limit = adapter->quirks->max_write_len;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) || queue->limit <= queue->header)
		glcd_refuse(props, "adapter %s must do plain I2C writes of two bytes or more\n",
			    adapter->name);

	/* The resistance of the glass can keep the chip from pulling SDA low. */
	if (glcd_has(props, ignore_nak)) {
		gi->flags |= I2C_M_IGNORE_NAK;
		if (!i2c_check_functionality(adapter, I2C_FUNC_PROTOCOL_MANGLING))
			glcd_refuse(props, GLCD_I2C_NAK_MESSAGE, ignore_nak, adapter->name);
	}
}

static const char *const glcd_i2c_properties[] = { ",ignore-nak", NULL };

static int glcd_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	const struct glcd_chip *chip;
	struct glcd_props props;
	struct glcd_i2c *gi;

	chip = glcd_match(dev, client->name, &props);
	if (!chip)
		return -ENODEV;

	gi = devm_kzalloc(dev, sizeof(*gi), GFP_KERNEL);
	if (!gi)
		return -ENOMEM;

	gi->client = client;
	gi->flags = I2C_M_DMA_SAFE;
	gi->last_address = GLCD_I2C_FIRST_ADDRESS + (chip->quirks.i2c_addresses ?: 2) - 1;
	gi->bus = (struct glcd_bus){
		.dev = dev,
		.ops = &glcd_i2c_ops,
		.properties = glcd_i2c_properties,
		.connector_type = DRM_MODE_CONNECTOR_Unknown,
		.byte_ns = GLCD_I2C_BYTE_NS,
		.turn_ns = 2 * GLCD_I2C_MESSAGE_NS,
		.word_bytes = 1,
		.queue = { .limit = U16_MAX, .header = 1 },
	};
	gi->bus.queue.burst = glcd_i2c_burst(client->adapter);
	glcd_i2c_check_adapter(gi, &props);

	return glcd_probe(&gi->bus, chip, &props);
}

COMPAT_I2C_PROBE(glcd_i2c_probe)

static void glcd_i2c_shutdown(struct i2c_client *client)
{
	glcd_shutdown(&client->dev);
}

/**
 * glcd_i2c_register() - offer a chip's driver on I2C
 * @driver: the driver
 *
 * Return: 0 or a negative error code.
 */
int glcd_i2c_register(struct glcd_driver *driver)
{
	glcd_driver_init(&driver->i2c.driver, driver);
	driver->i2c.id_table = driver->i2c_ids;
	driver->i2c.probe = compat_i2c_probe(glcd_i2c_probe);
	driver->i2c.shutdown = glcd_i2c_shutdown;

	return i2c_register_driver(driver->owner, &driver->i2c);
}
EXPORT_SYMBOL_NS_GPL(glcd_i2c_register, "GLCD");

MODULE_DESCRIPTION("I2C bus for graphic LCD controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
