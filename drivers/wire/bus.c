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
	size_t room = rounddown(queue->room - queue->header, bus->word_bytes);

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

/**
 * glcd_bus_get_line() - get a line that other displays may share, and leave it as it is
 * @bus: bus
 * @name: as in "<name>-gpios"
 *
 * Return: the line, NULL if there is none, or an error pointer after a message.
 */
struct gpio_desc *glcd_bus_get_line(struct glcd_bus *bus, const char *name)
{
	return glcd_shared_get(&bus->wiring, bus->dev, GLCD_NET_BUS, name);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_get_line, "GLCD");

/* The same for a property that has @count lines. Never NULL. */
struct gpio_descs *glcd_bus_get_lines(struct glcd_bus *bus, const char *name, unsigned int count)
{
	return glcd_shared_get_array(&bus->wiring, bus->dev, name, count);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_get_lines, "GLCD");

static struct glcd_net *glcd_bus_net(const struct glcd_bus *bus)
{
	return bus->wiring.nets[GLCD_NET_BUS];
}

static void glcd_bus_lock(struct glcd_bus *bus)
{
	if (glcd_bus_net(bus))
		mutex_lock(&glcd_bus_net(bus)->lock);
}

static void glcd_bus_unlock(struct glcd_bus *bus)
{
	if (glcd_bus_net(bus))
		mutex_unlock(&glcd_bus_net(bus)->lock);
}

/* With the lines locked */
static int glcd_bus_idle(struct glcd_bus *bus)
{
	int ret;

	if (!glcd_bus_is_connected(bus))
		return -ESHUTDOWN;

	ret = bus->ops->connect ? bus->ops->connect(bus) : 0;
	if (glcd_bus_net(bus))
		glcd_bus_net(bus)->last = ret ? NULL : bus;

	return ret;
}

/**
 * glcd_bus_claim() - have the lines to oneself, until the next flush or error
 * @bus: bus
 *
 * If another display has had them meanwhile, &glcd_bus_ops.connect runs first.
 *
 * Return: 0, or a negative error code if nothing may be driven.
 */
int glcd_bus_claim(struct glcd_bus *bus)
{
	struct glcd_net *net = glcd_bus_net(bus);

	if (!bus->claimed)
		glcd_bus_lock(bus);
	bus->claimed = true;

	return glcd_bus_is_connected(bus) && (!net || net->last == bus) ? 0 : glcd_bus_idle(bus);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_claim, "GLCD");

/* Give other displays a turn before the next flush. The chip must not be selected. */
void glcd_bus_release(struct glcd_bus *bus)
{
	if (bus->claimed)
		glcd_bus_unlock(bus);
	bus->claimed = false;
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_release, "GLCD");

/* An error may leave the chip selected, where it would hear another display's bytes. */
static void glcd_bus_check(struct glcd_bus *bus, int error)
{
	bus->error = error;
	if (error && bus->claimed) {
		glcd_bus_idle(bus);
		glcd_bus_release(bus);
	}
}

/* The chip has power. This and the next may run beside another task's transfer. */
int glcd_bus_connect(struct glcd_bus *bus)
{
	int ret;

	glcd_bus_lock(bus);
	WRITE_ONCE(bus->disconnected, false);
	ret = glcd_bus_idle(bus);
	glcd_bus_unlock(bus);

	return ret;
}

/* The chip is about to lose power. Transfers fail until it is connected again. */
void glcd_bus_disconnect(struct glcd_bus *bus)
{
	glcd_bus_lock(bus);
	WRITE_ONCE(bus->disconnected, true);
	if (bus->ops->disconnect)
		bus->ops->disconnect(bus);
	if (glcd_bus_net(bus))
		glcd_bus_net(bus)->last = NULL;
	glcd_bus_unlock(bus);
}

/* Forget an error and whatever was queued behind it. */
void glcd_bus_restart(struct glcd_bus *bus)
{
	bus->queue.len = 0;
	if (bus->error && bus->needs_reset_line)
		return;

	if (!bus->claimed)
		glcd_bus_lock(bus);
	bus->error = glcd_bus_idle(bus);
	bus->claimed = false;
	glcd_bus_unlock(bus);
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_restart, "GLCD");

static int glcd_is_other(struct device *dev, void *self)
{
	return dev != self;
}

/* Long transfers are the fastest, but keep the host's other devices waiting. */
static size_t glcd_bus_room(const struct glcd_bus *bus)
{
	const struct glcd_queue *queue = &bus->queue;

	if (queue->burst && queue->burst < queue->size &&
	    device_for_each_child(bus->dev->parent, bus->dev, glcd_is_other))
		return queue->burst;

	return queue->size;
}

/**
 * glcd_bus_write() - send bytes, by the next flush or wait at the latest
 * @bus: bus
 * @kind: %GLCD_COMMAND or %GLCD_DATA
 * @buf: bytes, in any kind of memory
 * @len: how many
 */
void glcd_bus_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	if (!bus->queue.len)
		bus->queue.room = glcd_bus_room(bus);
	if (!bus->error && len)
		glcd_bus_check(bus, bus->ops->write(bus, kind, buf, len));
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_write, "GLCD");

/* The same for data that goes to RAM, all of which is written again after an error. */
void glcd_bus_write_pixels(struct glcd_bus *bus, const u8 *buf, size_t len)
{
	if (!bus->ops->write_pixels)
		glcd_bus_write(bus, GLCD_DATA, buf, len);
	else if (!bus->error && len)
		glcd_bus_check(bus, bus->ops->write_pixels(bus, buf, len));
}

/**
 * glcd_bus_read() - read from the chip, if &glcd_bus.readable
 * @bus: bus
 * @kind: %GLCD_COMMAND for a status, or %GLCD_DATA
 * @buf: receives the bytes; they mean nothing after an error
 * @len: how many
 */
void glcd_bus_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	memset(buf, 0, len);
	if (!bus->error)
		glcd_bus_check(bus, bus->ops->read(bus, kind, buf, len));
}
EXPORT_SYMBOL_NS_GPL(glcd_bus_read, "GLCD");

/* Send what is queued, and return the first error since the last restart. */
int glcd_bus_flush(struct glcd_bus *bus)
{
	if (!bus->error)
		glcd_bus_check(bus, bus->ops->flush(bus));
	glcd_bus_release(bus);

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
