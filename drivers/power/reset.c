// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reset line. It is asserted while the chip has no power, and otherwise only
 * for a pulse, which no other chip on the line may be in use for.
 */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "reset.h"

static void glcd_reset_count(struct glcd_reset *reset, enum glcd_use use)
{
	reset->net->uses[reset->use]--;
	reset->net->uses[use]++;
	reset->use = use;
}

static bool glcd_reset_is_ours(const struct glcd_reset *reset)
{
	return !reset->net->kept && reset->net->uses[GLCD_IN_USE] == (reset->use == GLCD_IN_USE);
}

static int glcd_reset_drive(struct glcd_reset *reset, bool asserted)
{
	struct glcd_net *net = reset->net;
	int ret;

	if (net->asserted && !asserted)
		usleep_range(net->hold_us, net->hold_us + net->hold_us / 8);

	ret = net->driven ? gpiod_set_value_cansleep(reset->line, asserted) :
			    gpiod_direction_output(reset->line, asserted);
	if (ret)
		return ret;

	/* A read flushes a write that is posted, as over PCIe. */
	gpiod_get_value_cansleep(reset->line);

	net->driven = true;
	net->asserted = asserted;
	if (asserted)
		net->inherited = false;

	return 0;
}

/* Get the line, if there is one, and leave it as it is. */
int glcd_reset_init(struct glcd_reset *reset, const struct glcd *glcd)
{
	struct glcd_wiring *wiring = &glcd->bus->wiring;
	struct gpio_desc *line = glcd_shared_get(wiring, glcd->dev, GLCD_NET_RESET, "reset");
	struct glcd_net *net = wiring->nets[GLCD_NET_RESET];

	if (IS_ERR_OR_NULL(line))
		return PTR_ERR_OR_ZERO(line);

	reset->line = line;
	reset->net = net;

	guard(mutex)(&net->lock);
	if (!net->driven) {
		/* Whoever drove the line has also given the pulse that follows power-on. */
		net->asserted = gpiod_get_value_cansleep(line) > 0;
		net->inherited = !net->asserted && !gpiod_get_direction(line);
	}
	net->hold_us = max(net->hold_us, glcd->chip->reset_hold_us);
	net->uses[reset->use]++;

	return 0;
}

/* The chip had power at probe. Unless it has been reset since, it may show a picture. */
void glcd_reset_inherit(struct glcd_reset *reset)
{
	if (!reset->line)
		return;

	guard(mutex)(&reset->net->lock);
	if (reset->net->inherited)
		glcd_reset_count(reset, GLCD_IN_USE);
	reset->net->kept = false;
}

void glcd_reset_set_use(struct glcd_reset *reset, enum glcd_use use)
{
	if (!reset->line)
		return;

	guard(mutex)(&reset->net->lock);
	glcd_reset_count(reset, use);
}

/* Keep other displays from asserting the line. Returns false if it is asserted now. */
bool glcd_reset_keep_released(struct glcd_reset *reset)
{
	if (!reset->line)
		return true;

	guard(mutex)(&reset->net->lock);
	if (!reset->net->asserted)
		glcd_reset_count(reset, GLCD_IN_USE);

	return !reset->net->asserted;
}

/* Returns 1 if that was done, 0 if there is no line or another chip is in use, or an error. */
int glcd_reset_assert(struct glcd_reset *reset)
{
	int ret = 0;

	if (!reset->line)
		return 0;

	guard(mutex)(&reset->net->lock);
	if (glcd_reset_is_ours(reset))
		ret = glcd_reset_drive(reset, true) ?: 1;
	if (ret > 0 && reset->use == GLCD_IN_USE)
		glcd_reset_count(reset, GLCD_UNUSED);

	return ret;
}

/* Returns as glcd_reset_assert(). Pulse or not, the chip is in use from here on. */
int glcd_reset_pulse(struct glcd_reset *reset)
{
	int ret = 0;

	if (!reset->line)
		return 0;

	guard(mutex)(&reset->net->lock);
	if (glcd_reset_is_ours(reset))
		ret = glcd_reset_drive(reset, true) ?: glcd_reset_drive(reset, false) ?: 1;
	if (ret >= 0)
		glcd_reset_count(reset, GLCD_IN_USE);

	return ret;
}

/* Release the line of a chip that has power, unless a pulse is about to. */
int glcd_reset_rest(struct glcd_reset *reset)
{
	struct glcd_net *net = reset->net;

	if (!reset->line)
		return 0;

	guard(mutex)(&net->lock);
	if (!net->uses[GLCD_STARTING] && (net->asserted || !net->driven))
		return glcd_reset_drive(reset, false);

	return 0;
}

/**
 * glcd_reset_leave() - stop using the line
 * @reset: the line
 * @keep: the chip goes on showing its picture
 * @let_go: do not leave the line high, since its chip may lose power unnoticed
 */
void glcd_reset_leave(struct glcd_reset *reset, bool keep, bool let_go)
{
	struct glcd_net *net = reset->net;

	if (!reset->line)
		return;

	guard(mutex)(&net->lock);
	net->uses[reset->use]--;
	net->kept |= keep;
	net->inherited |= keep;
	if (let_go && !net->kept && !net->asserted && !gpiod_direction_input(reset->line))
		net->driven = false;
}
