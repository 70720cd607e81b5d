// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies, and the lines that follow the logic supply.
 *
 * A line that is high would feed a chip without power, and one that is not idle
 * would disturb a chip with power. Other devices may share the supply, so the
 * lines follow its events and not this display's use of it. Those do not come in
 * pairs: a supply that was on already or has no switch of its own sends no ENABLE,
 * PRE_DISABLE can be vetoed, a forced one comes in mid-frame, and the regulator
 * core cuts an unused supply in silence. So a supply that is found on is held, an
 * event only ever sets a state, and power-on asks the regulator itself.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "supplies.h"

static int glcd_supplies_connect(struct glcd_supplies *supplies)
{
	return glcd_bus_connect(supplies->bus) ?: glcd_reset_rest(&supplies->reset);
}

static void glcd_supplies_disconnect(struct glcd_supplies *supplies)
{
	glcd_bus_disconnect(supplies->bus);
	glcd_reset_set_use(&supplies->reset, GLCD_UNUSED);
	glcd_supplies_halt(supplies);
}

static int glcd_supplies_notify(struct notifier_block *block, unsigned long event, void *data)
{
	struct glcd_supplies *supplies = container_of(block, struct glcd_supplies, logic_notifier);

	if (event & REGULATOR_EVENT_PRE_DISABLE)
		glcd_supplies_disconnect(supplies);
	else if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_ABORT_DISABLE))
		glcd_supplies_connect(supplies);

	return NOTIFY_OK;
}

static int glcd_supply_hold(struct glcd_supply *supply)
{
	int ret;

	if (!supply->regulator || supply->held)
		return 0;

	ret = regulator_enable(supply->regulator);
	supply->held = !ret;

	return ret;
}

static void glcd_supplies_drop(struct glcd_supplies *supplies)
{
	for (unsigned int i = GLCD_MAX_SUPPLIES; i--;) {
		struct glcd_supply *supply = &supplies->pins[i];

		if (!supply->held)
			continue;

		/* msleep() counts jiffies, and may end early. */
		if (supplies->off_us)
			usleep_range(supplies->off_us, supplies->off_us + supplies->off_us / 8);
		supply->held = regulator_disable(supply->regulator);
	}
}

static void glcd_supplies_release(void *data)
{
	struct glcd_supplies *supplies = data;
	struct glcd_supply *logic = &supplies->pins[0];
	bool followed = supplies->logic_notifier.notifier_call;
	struct glcd_bus *bus = supplies->bus;
	bool peers = glcd_shared_leave(&bus->wiring);

	/* Make the two enables of a pinned supply one. */
	if (bus->wiring.pinned) {
		if (logic->held)
			regulator_disable(logic->regulator);
		logic->held = !peers;
	}
	if (!supplies->keep)
		glcd_supplies_drop(supplies);
	logic->held |= bus->wiring.pinned && peers;

	/* Nobody follows the supply from here on, and only one that is held stays on. */
	if (followed)
		regulator_unregister_notifier(logic->regulator, &supplies->logic_notifier);
	if (followed && !logic->held)
		glcd_bus_disconnect(bus);
	glcd_reset_leave(&supplies->reset, supplies->keep, followed && !logic->held && !peers);

	for (unsigned int i = 0; i < GLCD_MAX_SUPPLIES; i++)
		glcd_supply_put(&supplies->pins[i]);
}

/* Returns whether the logic supply is on, or an error. */
static int glcd_supplies_follow_logic(struct glcd_supplies *supplies)
{
	struct regulator *logic = supplies->pins[0].regulator;
	int ret, on = logic ? regulator_is_enabled(logic) : 1;

	if (on < 0)
		return on;
	if (!on)
		glcd_supplies_disconnect(supplies);

	/* This may switch supplies on, and no line may follow ours before the others' are. */
	ret = glcd_shared_join(&supplies->bus->wiring, logic);
	if (ret || !logic)
		return ret ?: on;

	supplies->logic_notifier.notifier_call = glcd_supplies_notify;
	ret = regulator_register_notifier(logic, &supplies->logic_notifier);

	/* It may have come on before the notifier was there. */
	return ret ?: on ?: regulator_is_enabled(logic);
}

/* Keep on whatever is on, as after a boot loader's splash, until the chip has been used. */
static int glcd_supplies_inherit(struct glcd_supplies *supplies)
{
	for (unsigned int i = 0; i < GLCD_MAX_SUPPLIES; i++) {
		struct glcd_supply *supply = &supplies->pins[i];
		int ret = i && supply->regulator ? regulator_is_enabled(supply->regulator) : 1;

		if (ret > 0)
			ret = glcd_supply_hold(supply);
		if (ret)
			return ret;
	}

	supplies->inherited = true;
	glcd_reset_inherit(&supplies->reset);

	return glcd_supplies_connect(supplies);
}

/* Call this last in probe: a failure after it would cut the supplies that it has found on. */
int glcd_supplies_init(struct glcd_supplies *supplies, const struct glcd *glcd)
{
	const char *const *names = glcd->chip->supplies;
	struct device *dev = glcd->dev;
	int ret;

	supplies->bus = glcd->bus;
	supplies->off_us = glcd->chip->supply_off_ms * USEC_PER_MSEC;
	ret = glcd_reset_init(&supplies->reset, glcd) ?:
	      devm_add_action_or_reset(dev, glcd_supplies_release, supplies);
	if (ret)
		return ret;

	/* Not device-managed, since they may outlast the binding. */
	for (unsigned int i = 0; i < GLCD_MAX_SUPPLIES && names[i]; i++) {
		ret = glcd_supply_get(&supplies->pins[i], dev, names[i]);
		if (ret)
			return ret;

		/* If probe fails, a supply that was parked is parked again. */
		supplies->keep |= supplies->pins[i].held;
	}

	ret = glcd_supplies_follow_logic(supplies);
	if (ret > 0)
		ret = glcd_supplies_inherit(supplies);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set the bus idle or follow %s-supply\n",
				     names[0]);

	supplies->keep = false;

	return 0;
}

static int glcd_supplies_on(struct glcd_supplies *supplies)
{
	struct regulator *logic = supplies->pins[0].regulator;
	int ret = 0;

	for (unsigned int i = 0; i < GLCD_MAX_SUPPLIES && !ret; i++)
		ret = glcd_supply_hold(&supplies->pins[i]);
	if (ret)
		return ret;

	/* A supply that has been forced off stays off, however many hold it. */
	ret = logic ? regulator_is_enabled(logic) : 1;
	if (ret <= 0)
		return ret ?: -ESHUTDOWN;

	supplies->on = true;

	return glcd_bus_connect(supplies->bus);
}

/**
 * glcd_supplies_reset() - switch the supplies on, restart the bus and pulse the reset line
 * @supplies: supplies
 * @chip: the chip
 *
 * Return: 1, or 0 if the chip still needs its software reset, or a negative error code.
 */
int glcd_supplies_reset(struct glcd_supplies *supplies, const struct glcd_chip *chip)
{
	struct glcd_bus *bus = supplies->bus;
	int ret;

	supplies->inherited = false;
	glcd_reset_set_use(&supplies->reset, GLCD_STARTING);

	ret = glcd_reset_assert(&supplies->reset);
	if (ret >= 0)
		ret = glcd_supplies_on(supplies) ?: glcd_reset_pulse(&supplies->reset);
	if (ret > 0)
		bus->error = 0;
	if (ret >= 0)
		glcd_bus_restart(bus);
	if (ret < 0 || bus->error) {
		glcd_reset_set_use(&supplies->reset, GLCD_UNUSED);
		if (glcd_bus_is_connected(bus))
			glcd_reset_rest(&supplies->reset);
		return ret < 0 ? ret : bus->error;
	}

	/* Without a pulse, this is the wait for the power-on reset or another display's pulse. */
	glcd_bus_wait_us(bus, chip->reset_wait_us + (ret ? 0 : chip->reset_hold_us));

	return ret;
}

/* Stop the chip by its reset line, and return whether that could be done. */
bool glcd_supplies_halt(struct glcd_supplies *supplies)
{
	int ret = glcd_reset_assert(&supplies->reset);

	/* Reset may be all that stops a chip whose bus has failed, so try twice. */
	return (ret < 0 ? glcd_reset_assert(&supplies->reset) : ret) > 0;
}

void glcd_supplies_off(struct glcd_supplies *supplies)
{
	if (glcd_supplies_halt(supplies))
		supplies->bus->error = 0;

	glcd_reset_set_use(&supplies->reset, GLCD_UNUSED);
	supplies->on = false;
	glcd_supplies_drop(supplies);

	/* One that is still held has refused to go off, perhaps after its PRE_DISABLE. */
	if (supplies->pins[0].held || glcd_bus_is_connected(supplies->bus))
		glcd_supplies_connect(supplies);
}
