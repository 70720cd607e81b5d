/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BUS_H
#define GLCD_BUS_H

#include <linux/compiler.h>
#include <linux/types.h>

#include "shared.h"

/**
 * enum glcd_kind - what bytes on a bus are
 * @GLCD_COMMAND: D/C low: a command, an index or a status
 * @GLCD_DATA: D/C high: pixels, or on some chips a command's parameters
 * @GLCD_FRAMED: both, in the bus's own framing; for tracing only
 * @GLCD_READ: read from the chip; for tracing only
 */
enum glcd_kind {
	GLCD_COMMAND,
	GLCD_DATA,
	GLCD_FRAMED,
	GLCD_READ,
};

/**
 * struct glcd_bus_ops - how bytes reach a chip
 * @write: send bytes or queue them, from any kind of memory
 * @write_pixels: the same for data that may be garbled if there is an error; optional
 * @flush: send what is queued, and deselect the chip
 * @read: send what is queued, then read; only called if &glcd_bus.readable
 * @connect: drive every line to its idle level, whatever came before; optional
 * @disconnect: leave no line driven high, for a chip without power; optional
 *
 * The first four call glcd_bus_claim() before they drive anything. The other two
 * are called with the lines locked.
 */
struct glcd_bus_ops {
	int (*write)(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len);
	int (*write_pixels)(struct glcd_bus *bus, const u8 *buf, size_t len);
	int (*flush)(struct glcd_bus *bus);
	int (*read)(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len);
	int (*connect)(struct glcd_bus *bus);
	void (*disconnect)(struct glcd_bus *bus);
};

/**
 * struct glcd_queue - bytes waiting to go out as one transfer
 * @limit: the largest buffer that the bus can use; 0 if it needs none
 * @burst: the most of it to use while the host has other devices; 0 for all
 * @header: bytes at the start of @buf that the bus fills in when it flushes
 * @buf: DMA-safe buffer, allocated by the core
 * @size: its size, no more than @limit
 * @room: how much of that to use now
 * @len: bytes queued, after the header
 * @kind: what they are
 */
struct glcd_queue {
	size_t limit, burst, header;
	u8 *buf;
	size_t size, room, len;
	enum glcd_kind kind;
};

/**
 * struct glcd_bus - the wires to one chip
 * @dev: the device on the bus
 * @ops: operations
 * @properties: the names that it reads, up to a NULL; "," stands for the vendor prefix
 * @connector_type: DRM_MODE_CONNECTOR_*
 * @byte_ns: time to send a byte
 * @flat_byte_ns: the same for a byte like the one before it, if that is less; else 0
 * @turn_ns: time lost in going from data to a command and back
 * @word_bytes: bytes that one cycle carries
 * @queue: for buses that gather bytes into transfers
 * @readable: the wiring can read
 * @needs_reset_line: after an error nothing may be sent until that has been pulsed
 * @wiring: the lines that other displays may share
 * @claimed: this bus has locked them
 * @disconnected: the chip has no power; changes under that lock
 * @error: the first error since glcd_bus_restart(); nothing is sent after it
 * @transfers: transfers so far
 * @bytes: bytes in them
 * @errors: transfers that failed
 */
struct glcd_bus {
	struct device *dev;
	const struct glcd_bus_ops *ops;
	const char *const *properties;
	int connector_type;
	u32 byte_ns, flat_byte_ns, turn_ns;
	unsigned int word_bytes;
	struct glcd_queue queue;
	bool readable, needs_reset_line;

	struct glcd_wiring wiring;
	bool claimed, disconnected;
	int error;
	u64 transfers, bytes, errors;
};

static inline bool glcd_bus_is_connected(const struct glcd_bus *bus)
{
	return !READ_ONCE(bus->disconnected);
}

/* For buses */
struct gpio_desc *glcd_bus_get_line(struct glcd_bus *bus, const char *name);
struct gpio_descs *glcd_bus_get_lines(struct glcd_bus *bus, const char *name, unsigned int count);
int glcd_bus_claim(struct glcd_bus *bus);
void glcd_bus_release(struct glcd_bus *bus);
int glcd_bus_queue(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len);
int glcd_bus_account(struct glcd_bus *bus, enum glcd_kind kind, const void *buf, size_t len,
		     int error);

/* For the core and the chips */
int glcd_bus_alloc_queue(struct glcd_bus *bus, size_t frame_size);
int glcd_bus_connect(struct glcd_bus *bus);
void glcd_bus_disconnect(struct glcd_bus *bus);
void glcd_bus_restart(struct glcd_bus *bus);
void glcd_bus_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len);
void glcd_bus_write_pixels(struct glcd_bus *bus, const u8 *buf, size_t len);
void glcd_bus_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len);
int glcd_bus_flush(struct glcd_bus *bus);
void glcd_bus_wait_us(struct glcd_bus *bus, unsigned long us);

#endif /* GLCD_BUS_H */
