// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI, with a D/C line or with one of three framings that do without.
 */

#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "../core/driver.h"
#include "spi-9bit.h"

/* What a host typically takes to start a transfer and report its end */
#define GLCD_SPI_TRANSFER_NS	10000

/*
 * How long a message may take where the host has other devices. The host's lock
 * can go back to a display once before it is handed over, so behind two displays
 * a touch controller waits for up to four messages.
 */
#define GLCD_SPI_BURST_US	2000

/* Nine bytes is the least that every framing can work with. */
#define GLCD_SPI_MIN_TRANSFER	GLCD_9BIT_GROUP_BYTES

/* A read cannot be split: the longest is a parameter, a dummy byte and one byte per cell. */
#define GLCD_SPI_MIN_READ	(2 + GLCD_READ_CELLS)

/* Slower clocks would overflow the cost model, and only its ratios matter. */
#define GLCD_SPI_MIN_COST_HZ	1000U

#define GLCD_START_BYTE_ID	BIT(2)
#define GLCD_START_BYTE_DATA	BIT(1)

#define GLCD_LENGTH_HEADER	2
#define GLCD_LENGTH_MAX_RUN	256

/**
 * struct glcd_spi - an SPI bus
 * @bus: base
 * @spi: device
 * @spec: the chip's serial interfaces
 * @read_hz: its fastest clock for reading, or 0
 * @dc: D/C line, or NULL
 * @start_byte: start byte for a command
 * @packed: the host has no 9-bit words
 * @max_words: most 9-bit words in a transfer
 * @tail: how many of those in the queue are its final command
 */
struct glcd_spi {
	struct glcd_bus bus;
	struct spi_device *spi;
	const struct glcd_spi_spec *spec;
	u32 read_hz;
	struct gpio_desc *dc;
	u8 start_byte;
	bool packed;
	size_t max_words, tail;
};

static struct glcd_spi *to_glcd_spi(struct glcd_bus *bus)
{
	return container_of(bus, struct glcd_spi, bus);
}

static int glcd_spi_sync(struct glcd_spi *gs, enum glcd_kind kind, struct spi_transfer *transfers,
			 unsigned int count)
{
	struct spi_message message;
	int ret;

	spi_message_init_with_transfers(&message, transfers, count);
	ret = glcd_bus_claim(&gs->bus) ?: gpiod_set_value_cansleep(gs->dc, kind == GLCD_DATA) ?:
	      spi_sync(gs->spi, &message);
	glcd_bus_release(&gs->bus);
	cond_resched();

	/* Some hosts do not count. */
	if (!ret && message.actual_length && message.actual_length < message.frame_length)
		return -EIO;

	return ret;
}

/* Send the first @len bytes of the queue as one message, and empty it. */
static int glcd_spi_send(struct glcd_spi *gs, enum glcd_kind kind, size_t len, u8 bits_per_word)
{
	struct glcd_queue *queue = &gs->bus.queue;
	struct spi_transfer transfer = {
		.tx_buf = queue->buf,
		.len = len,
		.bits_per_word = bits_per_word,
	};

	queue->len = 0;

	return glcd_bus_account(&gs->bus, kind, queue->buf, len,
				glcd_spi_sync(gs, kind, &transfer, 1));
}

static int glcd_spi_dc_flush(struct glcd_bus *bus)
{
	struct glcd_queue *queue = &bus->queue;

	return queue->len ? glcd_spi_send(to_glcd_spi(bus), queue->kind, queue->len, 8) : 0;
}

/* The chip answers within the chip select of the command's last parameter. */
static int glcd_spi_dc_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	struct glcd_spi *gs = to_glcd_spi(bus);
	struct glcd_queue *queue = &bus->queue;
	size_t sent = queue->len;
	struct spi_transfer transfers[] = {
		{ .tx_buf = queue->buf, .len = sent },
		{
			.rx_buf = queue->buf + sent,
			.len = len,
			.speed_hz = min(gs->spi->max_speed_hz, gs->read_hz),
		},
	};
	int ret;

	if (queue->kind != kind || sent + len > queue->size)
		return -EMSGSIZE;

	queue->len = 0;
	ret = glcd_spi_sync(gs, kind, transfers, ARRAY_SIZE(transfers));
	memcpy(buf, queue->buf + sent, len);

	return glcd_bus_account(bus, GLCD_READ, queue->buf, sent + len, ret);
}

static int glcd_spi_dc_connect(struct glcd_bus *bus)
{
	return gpiod_direction_output(to_glcd_spi(bus)->dc, 0);
}

static void glcd_spi_dc_disconnect(struct glcd_bus *bus)
{
	gpiod_direction_output_raw(to_glcd_spi(bus)->dc, 0);
}

static const struct glcd_bus_ops glcd_spi_dc_ops = {
	.write = glcd_bus_queue,
	.flush = glcd_spi_dc_flush,
	.read = glcd_spi_dc_read,
	.connect = glcd_spi_dc_connect,
	.disconnect = glcd_spi_dc_disconnect,
};

static int glcd_spi_start_byte_flush(struct glcd_bus *bus)
{
	struct glcd_spi *gs = to_glcd_spi(bus);
	struct glcd_queue *queue = &bus->queue;

	if (!queue->len)
		return 0;

	queue->buf[0] = gs->start_byte | (queue->kind == GLCD_DATA ? GLCD_START_BYTE_DATA : 0);

	return glcd_spi_send(gs, queue->kind, queue->header + queue->len, 8);
}

static const struct glcd_bus_ops glcd_spi_start_byte_ops = {
	.write = glcd_bus_queue,
	.flush = glcd_spi_start_byte_flush,
};

static int glcd_spi_9bit_flush(struct glcd_bus *bus)
{
	struct glcd_spi *gs = to_glcd_spi(bus);
	struct glcd_queue *queue = &bus->queue;
	size_t len = queue->len;

	if (!len)
		return 0;

	if (gs->packed)
		len = glcd_9bit_pack((u16 *)queue->buf, len / sizeof(u16), gs->tail,
				     gs->spec->framing_byte);

	return glcd_spi_send(gs, GLCD_FRAMED, len, gs->packed ? 8 : 9);
}

/*
 * A no-op would end a run of pixels, so a full queue is whole groups that need none.
 * It would also be taken for a parameter, so a command is kept in one piece.
 */
static int glcd_spi_9bit_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	struct glcd_spi *gs = to_glcd_spi(bus);
	struct glcd_queue *queue = &bus->queue;
	size_t room = min(gs->max_words, queue->room / sizeof(u16));
	u16 dc = kind == GLCD_DATA ? GLCD_9BIT_DATA : 0;
	bool whole;

	if (gs->packed)
		room = round_down(room, GLCD_9BIT_GROUP_WORDS);
	whole = gs->packed && kind == GLCD_COMMAND && len <= room;

	for (size_t i = 0; i < len; i++) {
		size_t needed = whole && !i ? len : 1;

		if (queue->len / sizeof(u16) + needed > room) {
			int ret = glcd_spi_9bit_flush(bus);

			if (ret)
				return ret;
		}
		*(u16 *)(queue->buf + queue->len) = dc | buf[i];
		queue->len += sizeof(u16);
		gs->tail = whole ? i + 1 : 0;
	}

	return 0;
}

static const struct glcd_bus_ops glcd_spi_9bit_ops = {
	.write = glcd_spi_9bit_write,
	.flush = glcd_spi_9bit_flush,
};

static int glcd_spi_length_flush(struct glcd_bus *bus)
{
	struct glcd_queue *queue = &bus->queue;

	return queue->len ? glcd_spi_send(to_glcd_spi(bus), GLCD_FRAMED, queue->len, 8) : 0;
}

/* Apart from its length command, a run of pixels would be executed as commands. */
static int glcd_spi_length_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf,
				 size_t len)
{
	size_t header = kind == GLCD_DATA ? GLCD_LENGTH_HEADER : 0;
	struct glcd_queue *queue = &bus->queue;

	/* Even, so that no length command comes between the two bytes of a cell */
	size_t max_run = min_t(size_t, round_down(queue->room - header, 2), GLCD_LENGTH_MAX_RUN);

	while (len) {
		size_t run = min(len, max_run);

		if (queue->len + header + run > queue->room) {
			int ret = glcd_spi_length_flush(bus);

			if (ret)
				return ret;
		}
		if (header) {
			queue->buf[queue->len++] = to_glcd_spi(bus)->spec->framing_byte;
			queue->buf[queue->len++] = run - 1;
		}
		memcpy(queue->buf + queue->len, buf, run);
		queue->len += run;
		buf += run;
		len -= run;
	}

	return 0;
}

static const struct glcd_bus_ops glcd_spi_length_ops = {
	.write = glcd_spi_length_write,
	.flush = glcd_spi_length_flush,
};

/* The clock that the node, ACPI or the board info asks for, or 0 */
static u32 glcd_spi_given_hz(struct spi_device *spi)
{
	u32 hz = 0;

	if (!device_property_read_u32(&spi->dev, "spi-max-frequency", &hz) || spi->dev.of_node)
		return hz;

	/* Where none is given, the SPI core has put in the host's own limit. */
	return spi->max_speed_hz == spi->controller->max_speed_hz ? 0 : spi->max_speed_hz;
}

static int glcd_spi_setup(struct glcd_spi *gs, u32 rated_hz)
{
	struct spi_device *spi = gs->spi;

	spi->max_speed_hz = min_not_zero(glcd_spi_given_hz(spi) ?: rated_hz,
					 spi->controller->max_speed_hz);
	if (spi->max_speed_hz > rated_hz)
		dev_warn(&spi->dev, "spi-max-frequency %u is above the chip's %u\n",
			 spi->max_speed_hz, rated_hz);

	/* A host that times chip select itself may refuse delays in nanoseconds. */
	if (spi->controller->set_cs_timing && !spi_get_csgpiod(spi, 0))
		return spi_setup(spi);

	if (!spi->cs_setup.value)
		spi->cs_setup = (struct spi_delay){ gs->spec->cs_setup_ns, SPI_DELAY_UNIT_NSECS };
	if (!spi->cs_hold.value)
		spi->cs_hold = (struct spi_delay){ gs->spec->cs_hold_ns, SPI_DELAY_UNIT_NSECS };

	return spi_setup(spi);
}

static u32 glcd_spi_word_ns(const struct glcd_spi *gs, unsigned int bits)
{
	return div_u64((u64)bits * NSEC_PER_SEC, max(gs->spi->max_speed_hz, GLCD_SPI_MIN_COST_HZ));
}

/* How many words fit in a burst, or @least if that is more */
static size_t glcd_spi_burst(const struct glcd_bus *bus, size_t least)
{
	return max_t(size_t, GLCD_SPI_BURST_US * NSEC_PER_USEC / max(bus->byte_ns, 1U), least);
}

static void glcd_spi_init_9bit(struct glcd_spi *gs)
{
	struct glcd_bus *bus = &gs->bus;
	size_t limit = bus->queue.limit;

	gs->packed = !spi_is_bpw_supported(gs->spi, 9);
	gs->max_words = gs->packed ? limit / GLCD_9BIT_GROUP_BYTES * GLCD_9BIT_GROUP_WORDS :
				     limit / sizeof(u16);
	bus->ops = &glcd_spi_9bit_ops;
	bus->byte_ns = glcd_spi_word_ns(gs, 9);
	bus->queue.limit = gs->max_words * sizeof(u16);
	bus->queue.burst = sizeof(u16) *
			   glcd_spi_burst(bus, gs->packed ? GLCD_9BIT_GROUP_WORDS : 1);
}

/* The host reads all that starts with "spi-". */
#define GLCD_SPI_PROPERTIES	"spi-max-frequency", "spi-", "rx-sample-delay-ns"

static const char *const glcd_spi_properties[] = { GLCD_SPI_PROPERTIES, "dc-gpios", NULL };
static const char *const glcd_start_byte_properties[] = { GLCD_SPI_PROPERTIES, ",spi-id", NULL };

static void glcd_spi_init_framing(struct glcd_spi *gs, struct glcd_props *props)
{
	struct glcd_bus *bus = &gs->bus;

	bus->byte_ns = glcd_spi_word_ns(gs, 8);
	bus->properties = glcd_spi_properties;

	switch (gs->dc ? GLCD_FRAMING_NONE : gs->spec->framing) {
	case GLCD_FRAMING_NONE:
		bus->ops = &glcd_spi_dc_ops;
		bus->readable = gs->read_hz && (gs->spi->mode & SPI_3WIRE) &&
				bus->queue.limit >= GLCD_SPI_MIN_READ;
		bus->turn_ns = 2 * GLCD_SPI_TRANSFER_NS;
		bus->queue.burst = glcd_spi_burst(bus, bus->word_bytes);
		break;
	case GLCD_FRAMING_9BIT:
		glcd_spi_init_9bit(gs);
		break;
	case GLCD_FRAMING_LENGTH:
		bus->ops = &glcd_spi_length_ops;
		bus->turn_ns = GLCD_LENGTH_HEADER * bus->byte_ns;
		bus->queue.burst = glcd_spi_burst(bus, GLCD_LENGTH_HEADER + 2);

		/* Nothing else restores lost framing. */
		bus->needs_reset_line = true;
		if (gpiod_count(bus->dev, "reset") <= 0)
			glcd_refuse(props, "reset-gpios is required without dc-gpios\n");
		break;
	case GLCD_FRAMING_START_BYTE:
		bus->ops = &glcd_spi_start_byte_ops;
		bus->properties = glcd_start_byte_properties;
		bus->turn_ns = 2 * (GLCD_SPI_TRANSFER_NS + bus->byte_ns);
		bus->queue.header = sizeof(gs->start_byte);
		bus->queue.burst = glcd_spi_burst(bus, bus->queue.header + bus->word_bytes);
		gs->start_byte = gs->spec->framing_byte;
		if (glcd_get_range(props, glcd_vendor(props, "spi-id"), 0, 1, 0))
			gs->start_byte |= GLCD_START_BYTE_ID;
		break;
	}
}

static int glcd_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const struct glcd_chip *chip;
	struct glcd_props props;
	struct glcd_spi *gs;
	u32 rated_hz;
	int ret;

	chip = glcd_match(dev, spi->modalias, &props);
	if (!chip)
		return -ENODEV;

	gs = devm_kzalloc(dev, sizeof(*gs), GFP_KERNEL);
	if (!gs)
		return -ENOMEM;

	gs->spi = spi;
	gs->spec = &chip->spi;
	gs->read_hz = chip->quirks.spi_read_hz;
	gs->bus.dev = dev;
	gs->bus.connector_type = DRM_MODE_CONNECTOR_SPI;
	gs->bus.word_bytes = chip->quirks.words ? 2 : 1;
	gs->bus.queue.limit = min_t(size_t, spi_max_transfer_size(spi), INT_MAX);
	if (gs->bus.queue.limit < GLCD_SPI_MIN_TRANSFER)
		return dev_err_probe(dev, -EINVAL, "the host must allow transfers of %d bytes\n",
				     GLCD_SPI_MIN_TRANSFER);

	gs->dc = glcd_bus_get_line(&gs->bus, "dc");
	if (IS_ERR(gs->dc))
		return PTR_ERR(gs->dc);

	rated_hz = gs->dc ? gs->spec->dc_hz : gs->spec->framed_hz;
	if (!rated_hz)
		return glcd_refuse(&props, "dc-gpios is %s for the %s on SPI\n",
				   gs->dc ? "not allowed" : "required", chip->name);

	ret = glcd_spi_setup(gs, rated_hz);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up SPI\n");

	glcd_spi_init_framing(gs, &props);

	return glcd_probe(&gs->bus, chip, &props);
}

static void glcd_spi_shutdown(struct spi_device *spi)
{
	glcd_shutdown(&spi->dev);
}

/**
 * glcd_spi_register() - offer a chip's driver on SPI
 * @driver: the driver
 *
 * Return: 0 or a negative error code.
 */
int glcd_spi_register(struct glcd_driver *driver)
{
	glcd_driver_init(&driver->spi.driver, driver);
	driver->spi.id_table = driver->spi_ids;
	driver->spi.probe = glcd_spi_probe;
	driver->spi.shutdown = glcd_spi_shutdown;

	return __spi_register_driver(driver->owner, &driver->spi);
}
EXPORT_SYMBOL_NS_GPL(glcd_spi_register, "GLCD");

MODULE_DESCRIPTION("SPI buses for graphic LCD controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
