/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_SHARED_H
#define GLCD_SHARED_H

#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct glcd_bus;
struct gpio_desc;
struct gpio_descs;
struct regulator;

/**
 * enum glcd_use - what a chip needs of its reset line
 * @GLCD_UNUSED: nothing
 * @GLCD_STARTING: that it stays asserted while the supplies come on
 * @GLCD_IN_USE: that it stays released
 * @GLCD_USES: how many of these there are
 */
enum glcd_use {
	GLCD_UNUSED,
	GLCD_STARTING,
	GLCD_IN_USE,
	GLCD_USES
};

/**
 * struct glcd_net - the lines of a bus, or a reset line, and all displays on them
 * @lock: protects the lines and all that follows
 * @last: the bus that drove the lines last, if they are as it left them
 * @uses: how many chips have each use for the reset line
 * @hold_us: the longest pulse that any of them needs
 * @driven: the reset line is an output
 * @asserted: it is asserted
 * @inherited: it has been released since before any display was bound
 * @kept: a display that is no longer bound still shows a picture
 */
struct glcd_net {
	struct mutex lock; /* see above */
	const struct glcd_bus *last;
	int uses[GLCD_USES];
	unsigned int hold_us;
	bool driven, asserted, inherited, kept;
};

enum glcd_net_kind {
	GLCD_NET_BUS,
	GLCD_NET_RESET,
	GLCD_NET_KINDS
};

/**
 * struct glcd_wiring - one display's place on lines that others may share
 * @nets: its nets; NULL where it has no such line
 * @logic: its logic supply, or NULL
 * @joined: @logic is valid
 * @pinned: @logic has been enabled once more, for the sake of another display
 */
struct glcd_wiring {
	struct glcd_net *nets[GLCD_NET_KINDS];
	struct regulator *logic;
	bool joined, pinned;
};

struct gpio_desc *glcd_shared_get(struct glcd_wiring *wiring, struct device *dev,
				  enum glcd_net_kind kind, const char *name);
struct gpio_descs *glcd_shared_get_array(struct glcd_wiring *wiring, struct device *dev,
					 const char *name, unsigned int count);
int glcd_shared_join(struct glcd_wiring *wiring, struct regulator *logic);
bool glcd_shared_leave(struct glcd_wiring *wiring);

#endif /* GLCD_SHARED_H */
