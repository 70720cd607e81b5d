/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_SUPPLIES_H
#define GLCD_SUPPLIES_H

#include <linux/notifier.h>

#include "../config/chip.h"
#include "reset.h"

struct device_node;
struct regulator;

/**
 * struct glcd_supply - one supply pin
 * @regulator: what feeds it; NULL if the board does not say
 * @held: this display has enabled that
 * @consumer: the device that asked for it, which the regulator core still refers to
 * @provider: its node, or NULL
 * @name: what the chip calls it; a copy, as the chip's module may go
 */
struct glcd_supply {
	struct regulator *regulator;
	bool held;
	struct device *consumer;
	struct device_node *provider;
	char name[16];
};

/**
 * struct glcd_supplies - a chip's power and reset lines
 * @bus: the bus that must not feed the chip while it has no power
 * @pins: one for each of &glcd_chip.supplies
 * @logic_notifier: watches the first, which other devices may share
 * @reset: reset line
 * @off_us: from &glcd_chip.supply_off_ms
 * @on: all supplies have been switched on
 * @inherited: the chip had power at probe and has not been reset since, so it may be awake
 * @keep: unbinding is to change nothing
 */
struct glcd_supplies {
	struct glcd_bus *bus;
	struct glcd_supply pins[GLCD_MAX_SUPPLIES];
	struct notifier_block logic_notifier;
	struct glcd_reset reset;
	unsigned int off_us;
	bool on, inherited, keep;
};

/* In place of glcd_supplies_off(): unbinding leaves supplies on, reset released, the bus idle. */
static inline void glcd_supplies_keep(struct glcd_supplies *supplies)
{
	supplies->keep = supplies->on || supplies->inherited;
}

/* parked.c */
int glcd_supply_get(struct glcd_supply *supply, struct device *dev, const char *name);
void glcd_supply_put(struct glcd_supply *supply);

/* supplies.c */
int glcd_supplies_init(struct glcd_supplies *supplies, const struct glcd *glcd);
int glcd_supplies_reset(struct glcd_supplies *supplies, const struct glcd_chip *chip);
bool glcd_supplies_halt(struct glcd_supplies *supplies);
void glcd_supplies_off(struct glcd_supplies *supplies);

#endif /* GLCD_SUPPLIES_H */
