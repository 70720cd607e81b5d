// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mending a chip that reports errors of its own, on the line in err-gpios.
 */

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include <drm/drm_device.h>
#include <drm/drm_print.h>

#include "display.h"
#include "irq.h"

static bool glcd_error_asserted(struct glcd_display *disp)
{
	return gpiod_get_value_cansleep(disp->error_gpio) > 0;
}

static void glcd_repair(struct glcd_display *disp)
{
	enum glcd_repair repair = GLCD_REPAIR_RESET;
	struct glcd *glcd = &disp->glcd;

	disp->stats.chip_errors++;
	if (__ratelimit(&disp->log_limit))
		drm_warn(disp->drm, "the chip reports an error, repairing\n");

	if (glcd->bus->readable)
		repair = glcd->chip->diagnosis->repair(glcd);

	glcd_forget_address(disp);
	if (repair == GLCD_REPAIR_RAM)
		glcd_update_all(disp);
	if (glcd_state_check(disp))
		return;

	/* A line that stays asserted gives no further edge. The chip may need a scan to drop it. */
	if (repair != GLCD_REPAIR_RESET && glcd_error_asserted(disp))
		glcd_wait_frames(glcd, 2);
	if (repair != GLCD_REPAIR_RESET && !glcd_error_asserted(disp))
		return;

	glcd_state_relapse(disp);
}

static irqreturn_t glcd_error_irq(int irq, void *data)
{
	struct glcd_display *disp = data;

	guard(mutex)(&disp->lock);

	/* The edge may date from before the last reset. */
	if (disp->state == GLCD_ON && glcd_error_asserted(disp))
		glcd_repair(disp);

	return IRQ_HANDLED;
}

int glcd_repair_init(struct glcd_display *disp)
{
	struct device *dev = disp->glcd.dev;
	struct glcd_irq err;
	int ret = glcd_irq_get(&err, dev, "err");

	if (ret)
		return ret;

	disp->error_gpio = err.gpio;
	ret = devm_request_threaded_irq(dev, err.number, NULL, glcd_error_irq,
					err.edge | IRQF_ONESHOT, dev_name(dev), disp);

	return ret ? dev_err_probe(dev, ret, "cannot request the interrupt of err-gpios\n") : 0;
}
