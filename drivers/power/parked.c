// SPDX-License-Identifier: GPL-2.0-only
/*
 * Getting and putting a supply that may have to stay on after its display is unbound.
 *
 * The regulator core does not let an enabled handle be put, so such a one is parked. The
 * next device of the same name takes it over. A second handle beside it would have the
 * same name, and putting either would remove the files that the other has in sysfs.
 */

#include <linux/device.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "supplies.h"

struct glcd_parked {
	struct list_head node;
	struct glcd_supply supply;
};

static DEFINE_MUTEX(glcd_parked_lock);
static LIST_HEAD(glcd_parked);

/* Without a device tree, the names of the device and the supply decide the regulator. */
static bool glcd_supply_fits(const struct glcd_supply *parked, const struct glcd_supply *wanted,
			     const struct device *dev)
{
	return !strcmp(dev_name(parked->consumer), dev_name(dev)) &&
	       parked->provider == wanted->provider &&
	       (parked->provider || !strcmp(parked->name, wanted->name));
}

static bool glcd_supply_unpark(struct glcd_supply *supply, const struct device *dev)
{
	struct glcd_parked *parked;

	guard(mutex)(&glcd_parked_lock);
	list_for_each_entry(parked, &glcd_parked, node) {
		if (glcd_supply_fits(&parked->supply, supply, dev)) {
			*supply = parked->supply;
			list_del(&parked->node);
			kfree(parked);
			return true;
		}
	}

	return false;
}

/* One that was parked is held already. If the board has no such supply, there is no regulator. */
int glcd_supply_get(struct glcd_supply *supply, struct device *dev, const char *name)
{
	struct regulator *regulator;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", name);
	strscpy(supply->name, name, sizeof(supply->name));

	/* The node is only compared, and the regulator keeps it. */
	supply->provider = of_parse_phandle(dev->of_node, property, 0);
	of_node_put(supply->provider);
	if (glcd_supply_unpark(supply, dev))
		return 0;

	regulator = regulator_get_optional(dev, name);
	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

	supply->regulator = regulator;
	supply->consumer = get_device(dev);

	return 0;
}

/* One that is held stays on. */
void glcd_supply_put(struct glcd_supply *supply)
{
	struct glcd_parked *parked;

	if (!supply->held) {
		regulator_put(supply->regulator);
		put_device(supply->consumer);
		return;
	}

	/* Without a record the supply stays on all the same, but for good. */
	parked = kmalloc(sizeof(*parked), GFP_KERNEL);
	if (!parked)
		return;

	guard(mutex)(&glcd_parked_lock);
	parked->supply = *supply;
	list_add_tail(&parked->node, &glcd_parked);
}

/*
 * Only the records go, so these supplies stay on until the next boot. If the module is loaded
 * again, it has to get second handles, which may bring a harmless message from debugfs.
 */
static void __exit glcd_parked_exit(void)
{
	struct glcd_parked *parked, *next;

	list_for_each_entry_safe(parked, next, &glcd_parked, node)
		kfree(parked);
}
module_exit(glcd_parked_exit);
