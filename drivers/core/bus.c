// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Errors on the bus
 *
 * A byte that is lost can turn the bytes after it into other commands, and on
 * some chips into commands that burn fuses. So the first error sticks: every
 * later write, read and wait does nothing, until the core restarts the bus and
 * resets the chip. A chip's sequences therefore need no error handling.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gfp.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bus.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Room beyond a frame, for the addresses and the framing that go with it. */
#define GLCD_QUEUE_EXTRA	128

static void glcd_bus_free_queue(void *data)
{
	struct glcd_queue *queue = data;

	free_pages_exact(queue->buf, queue->size);
}

/* Allocate a queue for transfers of @frame_size bytes, if the bus allows that many. */
int glcd_bus_alloc_queue(struct glcd_bus *bus, size_t frame_size)
{
	struct glcd_queue *queue = &bus->queue;

	if (!queue->limit)
		return 0;

	queue->size = min(queue->limit, frame_size + GLCD_QUEUE_EXTRA);
	if (queue->size < PAGE_SIZE) {
		queue->buf = devm_kmalloc(bus->dev, queue->size, GFP_KERNEL);
		return queue->buf ? 0 : -ENOMEM;
	}

	/* kmalloc() would round this up to a power of two. */
	queue->buf = alloc_pages_exact(queue->size, GFP_KERNEL);
	if (!queue->buf)
		return -ENOMEM;

	return devm_add_action_or_reset(bus->dev, glcd_bus_free_queue, queue);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_alloc_queue, "GLCD");

/**
 * glcd_bus_queue() - &glcd_bus_ops.write for a bus whose transfers hold one kind of byte
 * @bus: bus
 * @kind: what the bytes are
 * @buf: bytes
 * @len: how many
 *
 * Gathers bytes of one kind, and calls &glcd_bus_ops.flush when the kind changes
 * or the queue is full. A command is not split if it can be kept whole.
 *
 * Return: 0 or a negative error code.
 */
int glcd_bus_queue(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	struct glcd_queue *queue = &bus->queue;
	size_t room = rounddown(queue->size - queue->header, bus->word_bytes);

	while (len) {
		size_t needed = kind == GLCD_COMMAND ? min(len, room) : 1;
		size_t count;

		if (kind != queue->kind || queue->len + needed > room) {
			int ret = bus->ops->flush(bus);

			if (ret)
				return ret;
		}

		count = min(len, room - queue->len);
		memcpy(queue->buf + queue->header + queue->len, buf, count);
		queue->kind = kind;
		queue->len += count;
		buf += count;
		len -= count;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_queue, "GLCD");

/**
 * glcd_bus_account() - count and trace a transfer
 * @bus: bus
 * @kind: what it held
 * @buf: its bytes
 * @len: how many
 * @error: how it ended
 *
 * Return: @error.
 */
int glcd_bus_account(struct glcd_bus *bus, enum glcd_kind kind, const void *buf, size_t len,
		     int error)
{
	trace_glcd_transfer(bus->dev, kind, buf, len, error);

	bus->transfers++;
	if (error)
		bus->errors++;
	else
		bus->bytes += len;

	return error;
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_account, "GLCD");

/* Forget an error and whatever was queued behind it. */
void glcd_bus_restart(struct glcd_bus *bus)
{
	bus->queue.len = 0;
	bus->error = bus->ops->connect ? bus->ops->connect(bus) : 0;
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_restart, "GLCD");

/**
 * glcd_bus_write() - send bytes, by the next flush or wait at the latest
 * @bus: bus
 * @kind: %GLCD_COMMAND or %GLCD_DATA
 * @buf: bytes, in any kind of memory
 * @len: how many
 */
void glcd_bus_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	if (!bus->error && len)
		bus->error = bus->ops->write(bus, kind, buf, len);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_write, "GLCD");

/**
 * glcd_bus_read() - read from the chip, on a bus that has &glcd_bus_ops.read
 * @bus: bus
 * @kind: %GLCD_COMMAND for a status, or %GLCD_DATA
 * @buf: receives the bytes; they mean nothing after an error
 * @len: how many
 */
void glcd_bus_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	memset(buf, 0, len);
	if (!bus->error)
		bus->error = bus->ops->read(bus, kind, buf, len);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_read, "GLCD");

/* Send what is queued, and return the first error since the last restart. */
int glcd_bus_flush(struct glcd_bus *bus)
{
	if (!bus->error)
		bus->error = bus->ops->flush(bus);

	return bus->error;
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_flush, "GLCD");

/**
 * glcd_bus_wait_us() - send what is queued, then leave the chip alone
 * @bus: bus
 * @us: for at least this long
 */
void glcd_bus_wait_us(struct glcd_bus *bus, unsigned long us)
{
	if (!glcd_bus_flush(bus))
		usleep_range(us, us + us / 8);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_wait_us, "GLCD");
