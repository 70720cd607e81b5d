// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Shared lines
 *
 * Displays whose device tree nodes name the same GPIO use one descriptor for it,
 * and one lock. Only the first display asks gpiolib for the line, so it stays exclusive
 * as far as any other driver is concerned. A bus holds the lock for one SPI message, or
 * from a parallel write to its flush. A shared reset line is only asserted while no
 * other chip on it is in use.
 *
 * A shared line that is high would feed a chip whose supply is off. So if displays that
 * share a line have different logic supplies, the driver keeps those supplies on, even
 * after a display is unbound. The list of shared lines and the list of such supplies
 * are the only state that devices have in common.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "shared.h"

/**
 * struct glcd_tap - one display's use of one line, which is freed with its last tap
 * @node: in glcd_taps
 * @wiring: the display
 * @kind: which of its nets the line is in
 * @spec: how the device tree names the line; no node if it does not
 * @desc: the line
 */
struct glcd_tap {
	struct list_head node;
	struct glcd_wiring *wiring;
	enum glcd_net_kind kind;
	struct of_phandle_args spec;
	struct gpio_desc *desc;
};

/* Protects the list and every wiring. It is taken outside a regulator's lock. */
static DEFINE_MUTEX(glcd_shared_lock);
static LIST_HEAD(glcd_taps);

static struct glcd_net *glcd_tap_net(const struct glcd_tap *tap)
{
	return tap->wiring->nets[tap->kind];
}

static bool glcd_tap_is_peer(const struct glcd_tap *tap, const struct glcd_wiring *wiring)
{
	return tap->wiring != wiring && glcd_tap_net(tap) == wiring->nets[tap->kind];
}

/* The last of several cells is the flags. */
static bool glcd_same_line(const struct of_phandle_args *a, const struct of_phandle_args *b)
{
	return a->np == b->np && a->args_count &&
	       !memcmp(a->args, b->args, max(a->args_count - 1, 1) * sizeof(*a->args));
}

static void glcd_net_free(struct glcd_net *net)
{
	if (net)
		mutex_destroy(&net->lock);
	kfree(net);
}

static void glcd_tap_release(struct device *dev, void *data)
{
	bool line_used = false, net_used = false;
	struct glcd_tap *tap = data, *other;

	guard(mutex)(&glcd_shared_lock);
	list_del(&tap->node);
	list_for_each_entry(other, &glcd_taps, node) {
		line_used |= other->desc == tap->desc;
		net_used |= glcd_tap_net(other) == glcd_tap_net(tap);
	}
	if (!line_used)
		gpiod_put(tap->desc);
	if (!net_used)
		glcd_net_free(glcd_tap_net(tap));
}

/* Fill in @spec, and find a tap on the same line: that of @wiring if it has one. */
static struct glcd_tap *glcd_tap_find(const struct glcd_wiring *wiring, struct device *dev,
				      const char *name, unsigned int index,
				      struct of_phandle_args *spec)
{
	struct glcd_tap *tap, *found = NULL;
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (of_parse_phandle_with_args_map(dev->of_node, property, "gpio", index, spec)) {
		spec->np = NULL;
		return NULL;
	}

	/* The node is only compared, and the descriptor keeps it. */
	of_node_put(spec->np);
	list_for_each_entry(tap, &glcd_taps, node)
		if (glcd_same_line(&tap->spec, spec) && (!found || tap->wiring == wiring))
			found = tap;

	return found;
}

/* Join the net of @peer with all lines taken so far. Returns why not, or NULL. */
static const char *glcd_tap_share(struct glcd_tap *tap, const struct glcd_tap *peer)
{
	struct glcd_net **net = &tap->wiring->nets[tap->kind];
	unsigned int flags = tap->spec.args_count - 1;
	struct glcd_tap *other;

	if (peer->wiring == tap->wiring || peer->kind != tap->kind)
		return "has another use";
	if (peer->spec.args[flags] != tap->spec.args[flags])
		return "has other flags in another display's node";

	if (*net != glcd_tap_net(peer)) {
		list_for_each_entry(other, &glcd_taps, node)
			if (glcd_tap_is_peer(other, tap->wiring) && other->kind == tap->kind)
				return "would join two shared buses";
		glcd_net_free(*net);
		*net = glcd_tap_net(peer);
	}

	return NULL;
}

/* @desc is the line if the caller has requested it already, and stays the caller's on failure. */
static struct gpio_desc *glcd_tap_add(struct glcd_wiring *wiring, struct device *dev,
				      enum glcd_net_kind kind, const char *name, unsigned int index,
				      struct gpio_desc *desc)
{
	struct glcd_tap *peer, *tap = devres_alloc(glcd_tap_release, sizeof(*tap), GFP_KERNEL);
	struct glcd_net *net = wiring->nets[kind] ?: kzalloc(sizeof(*net), GFP_KERNEL);
	bool first = !wiring->nets[kind];
	const char *why = NULL;

	if (!tap || !net) {
		desc = ERR_PTR(-ENOMEM);
		goto err_free;
	}

	tap->wiring = wiring;
	tap->kind = kind;
	peer = glcd_tap_find(wiring, dev, name, index, &tap->spec);
	if (peer) {
		why = glcd_tap_share(tap, peer);
		desc = why ? ERR_PTR(-EBUSY) : peer->desc;
	} else if (!desc) {
		desc = gpiod_get_index_optional(dev, name, index, GPIOD_ASIS);
	}
	if (IS_ERR_OR_NULL(desc))
		goto err_free;

	if (first && peer) {
		kfree(net);
	} else if (first) {
		mutex_init(&net->lock);
		wiring->nets[kind] = net;
	}
	tap->desc = desc;
	list_add(&tap->node, &glcd_taps);
	devres_add(dev, tap);

	return desc;

err_free:
	if (IS_ERR(desc))
		dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios%s%s\n", name,
			      why ? ": the line " : "", why ?: "");
	if (first)
		kfree(net);
	devres_free(tap);

	return desc;
}

/**
 * glcd_shared_get() - get a line that other displays may have too, and leave it as it is
 * @wiring: the display's wiring, whose net of this kind must not be in use yet
 * @dev: the display; the line is device-managed
 * @kind: what the line is for
 * @name: as in "<name>-gpios"
 *
 * Return: the line, NULL if there is none, or an error pointer after a message.
 */
struct gpio_desc *glcd_shared_get(struct glcd_wiring *wiring, struct device *dev,
				  enum glcd_net_kind kind, const char *name)
{
	guard(mutex)(&glcd_shared_lock);

	return glcd_tap_add(wiring, dev, kind, name, 0, NULL);
}

static void glcd_free_array(void *lines)
{
	kfree(lines);
}

/* The same for @count bus lines. Only the first display on them gets gpiolib's fast path. */
struct gpio_descs *glcd_shared_get_array(struct glcd_wiring *wiring, struct device *dev,
					 const char *name, unsigned int count)
{
	struct of_phandle_args spec;
	struct gpio_descs *lines;
	bool shared = false;
	int ret = 0;

	guard(mutex)(&glcd_shared_lock);
	for (unsigned int i = 0; i < count; i++)
		shared |= !!glcd_tap_find(wiring, dev, name, i, &spec);

	if (shared)
		lines = kzalloc(struct_size(lines, desc, count), GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
	else
		lines = gpiod_get_array(dev, name, GPIOD_ASIS);
	if (IS_ERR(lines)) {
		dev_err_probe(dev, PTR_ERR(lines), "cannot get %s-gpios\n", name);
		return lines;
	}

	/* The taps take over the lines, which leaves only the array's memory to free. */
	lines->ndescs = count;
	for (unsigned int i = 0; i < count; i++) {
		struct gpio_desc *desc = lines->desc[i];

		if (!ret) {
			lines->desc[i] = glcd_tap_add(wiring, dev, GLCD_NET_BUS, name, i, desc);
			ret = lines->desc[i] ? PTR_ERR_OR_ZERO(lines->desc[i]) : -ENOENT;
		}
		if (ret && desc)
			gpiod_put(desc);
	}

	ret = devm_add_action_or_reset(dev, glcd_free_array, lines) ?: ret;

	return ret ? ERR_PTR(ret) : lines;
}

static int glcd_pin(struct glcd_wiring *wiring)
{
	int ret;

	if (!wiring->logic || wiring->pinned)
		return 0;

	ret = regulator_enable(wiring->logic);
	wiring->pinned = !ret;

	return ret;
}

/* Say what feeds the chip, once it has all its lines. The caller owns what is pinned. */
int glcd_shared_join(struct glcd_wiring *wiring, struct regulator *logic)
{
	struct glcd_tap *tap;
	int ret = 0;

	guard(mutex)(&glcd_shared_lock);
	wiring->logic = logic;
	wiring->joined = true;
	list_for_each_entry(tap, &glcd_taps, node) {
		struct glcd_wiring *peer = tap->wiring;

		if (!ret && glcd_tap_is_peer(tap, wiring) && peer->joined &&
		    !(logic && peer->logic && regulator_is_equal(logic, peer->logic)))
			ret = glcd_pin(wiring) ?: glcd_pin(peer);
	}

	return ret;
}

/* Returns whether another display goes on driving any of the lines. */
bool glcd_shared_leave(struct glcd_wiring *wiring)
{
	struct glcd_tap *tap;
	bool peers = false;

	guard(mutex)(&glcd_shared_lock);
	wiring->joined = false;
	list_for_each_entry(tap, &glcd_taps, node)
		peers |= glcd_tap_is_peer(tap, wiring) && tap->wiring->joined;

	return peers;
}
