// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Power and recovery
 *
 * The chip is on while the CRTC is active or the test card shows. Switching it on
 * always resets it, and lights nothing until the picture is in RAM. A chip that has
 * power at probe may be showing a picture, and is left alone until it is drawn on,
 * blanked, suspended or removed.
 *
 * After any bus error the chip's state counts as lost: it may have missed pixels,
 * or be waiting for the rest of a command. Nothing more is sent until a retry
 * switches it on again from reset. Clients carry on meanwhile, and draw into the
 * canvas, so the retry shows their latest picture.
 *
 * A brown-out gives no error. If the wiring has a line that can reveal one, the
 * periodic refresh checks that line, and after a brown-out also starts from reset.
 * Otherwise the refresh repeats those commands of the power-up that do not make a
 * chip blink while it is showing.
 */

#include <linux/backlight.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_print.h>

#include "display.h"

#define GLCD_RETRY_MIN_MS	20U
#define GLCD_RETRY_MAX_MS	2560U
#define GLCD_STOP_TRIES		3

/* Longer than the quiet that any chip needs after a command */
#define GLCD_QUIET_MS		20

#define GLCD_LOG_INTERVAL	(30 * HZ)
#define GLCD_LOG_BURST		3

static void glcd_queue_work(struct glcd_display *disp, unsigned int ms)
{
	/* One more jiffy, since the current one may be nearly over. */
	mod_delayed_work(system_long_wq, &disp->work, msecs_to_jiffies(ms) + 1);
}

static void glcd_queue_refresh(struct glcd_display *disp, unsigned int passed_ms)
{
	disp->settling = false;
	if (disp->refresh_ms)
		glcd_queue_work(disp, disp->refresh_ms - min(passed_ms, disp->refresh_ms));
	else
		cancel_delayed_work(&disp->work);
}

/* Queue a retry after @delay_ms, and double that for the next time. */
static void glcd_lose(struct glcd_display *disp, unsigned int *delay_ms)
{
	disp->state = GLCD_LOST;
	disp->stats.faults++;
	glcd_queue_work(disp, *delay_ms);
	*delay_ms = min(2 * *delay_ms, GLCD_RETRY_MAX_MS);
}

static void glcd_fail(struct glcd_display *disp, const char *what, int error)
{
	/* The host can never do it, and the bus has said why. */
	if (error == -EOPNOTSUPP) {
		disp->state = GLCD_LOST;
		return;
	}

	if (__ratelimit(&disp->log_limit))
		drm_err(disp->drm, "%s failed (%pe), will reset the chip\n", what, ERR_PTR(error));
	glcd_lose(disp, &disp->retry_ms);
}

/* Reset the chip for a fault of its own, which can come back after every start. */
void glcd_state_relapse(struct glcd_display *disp)
{
	if (ktime_ms_delta(ktime_get(), disp->started_at) > GLCD_RETRY_MAX_MS)
		disp->relapse_ms = GLCD_RETRY_MIN_MS;
	glcd_lose(disp, &disp->relapse_ms);
}

/**
 * glcd_state_check() - finish what has been sent, and start recovery if that failed
 * @disp: display, locked and on
 *
 * Return: 0 or the bus's error.
 */
int glcd_state_check(struct glcd_display *disp)
{
	int ret = glcd_bus_flush(disp->glcd.bus);

	if (ret)
		glcd_fail(disp, "transfer", ret);

	return ret;
}

static void glcd_identify(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;
	struct glcd_id id;

	if (disp->identified || !glcd->chip->ops->identify || !glcd->bus->readable ||
	    glcd_bus_flush(glcd->bus))
		return;

	/* Only once, so that a bus that cannot read after all still gets a picture. */
	disp->identified = true;
	id = glcd->chip->ops->identify(glcd);
	if (glcd_bus_flush(glcd->bus))
		return;

	disp->answers = (id.value & id.mask) == id.expected;
	if (disp->answers)
		drm_info(disp->drm, "%s is %#x\n", id.name, id.value);
	else
		drm_warn(disp->drm, "%s is %#x, expected %#x under mask %#x: check the wiring\n",
			 id.name, id.value, id.expected, id.mask);
}

static void glcd_resync(struct glcd *glcd)
{
	if (glcd->chip->ops->resync)
		glcd->chip->ops->resync(glcd);
}

/* The last command may have arrived only now, when restarting the bus ended its strobe. */
static void glcd_soft_reset(struct glcd *glcd)
{
	glcd_wait_ms(glcd, GLCD_QUIET_MS);
	glcd_resync(glcd);
	glcd->chip->ops->reset(glcd);
}

/* Power down a chip in an unknown state, without its reset line. */
static int glcd_power_down_blindly(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;

	/* Another display is holding the chip in reset, which has stopped it. */
	if (!glcd_reset_keep_released(&disp->supplies.reset)) {
		disp->woken = false;
		return 0;
	}

	glcd_bus_restart(glcd->bus);
	if (glcd->chip->quirks.discharges)
		glcd_wait_ms(glcd, GLCD_QUIET_MS);
	else
		glcd_soft_reset(glcd);
	glcd->chip->ops->power_down(glcd);
	disp->woken = glcd_bus_flush(glcd->bus);

	return glcd->bus->error;
}

static bool glcd_may_be_charged(struct glcd_display *disp)
{
	return disp->glcd.chip->quirks.discharges && glcd_bus_is_connected(disp->glcd.bus) &&
	       (disp->woken || disp->supplies.inherited);
}

static void glcd_start(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;
	const struct glcd_chip_ops *ops = glcd->chip->ops;
	int ret;

	disp->stats.starts++;
	backlight_disable(disp->backlight);
	glcd_pulse_listen(&disp->pulse, false);

	if (glcd_may_be_charged(disp) && glcd_power_down_blindly(disp)) {
		glcd_state_check(disp);
		return;
	}

	ret = glcd_supplies_reset(&disp->supplies, glcd->chip);
	if (ret < 0) {
		glcd_fail(disp, "power-on", ret);
		return;
	}
	if (!ret)
		glcd_soft_reset(glcd);

	disp->woken = true;
	glcd->shown_frame = 0;
	ops->power_up(glcd);
	glcd_update_all(disp);
	ops->display_on(glcd);
	glcd_identify(disp);
	glcd_forget_address(disp);
	if (glcd_state_check(disp))
		return;

	disp->state = GLCD_ON;
	disp->started_at = ktime_get();
	disp->retry_ms = GLCD_RETRY_MIN_MS;
	glcd_queue_refresh(disp, 0);
	glcd_pulse_listen(&disp->pulse, true);
	backlight_enable(disp->backlight);
}

/* The reset line stops most chips. Where it does not, commands must. */
static void glcd_stop_blindly(struct glcd_display *disp)
{
	bool powered = disp->supplies.on || disp->supplies.inherited;
	int ret = -EIO;

	if (!glcd_may_be_charged(disp) && (!powered || glcd_supplies_halt(&disp->supplies)))
		return;

	for (unsigned int try = 0; try < GLCD_STOP_TRIES && ret; try++)
		ret = glcd_power_down_blindly(disp);

	if (ret && __ratelimit(&disp->log_limit))
		drm_err(disp->drm, "power-down failed (%pe)\n", ERR_PTR(ret));
}

static void glcd_stop(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;

	cancel_delayed_work(&disp->work);
	backlight_disable(disp->backlight);
	glcd_pulse_listen(&disp->pulse, false);

	if (disp->state == GLCD_ON) {
		glcd->chip->ops->power_down(glcd);
		disp->woken = glcd_bus_flush(glcd->bus);
	}
	if (disp->state != GLCD_ON || disp->woken)
		glcd_stop_blindly(disp);

	glcd_supplies_off(&disp->supplies);
	disp->supplies.inherited = false;
	disp->state = GLCD_OFF;
	disp->retry_ms = GLCD_RETRY_MIN_MS;
}

/* Switch off what the chip may still show from a boot loader or an earlier binding. */
void glcd_state_stop_inherited(struct glcd_display *disp)
{
	lockdep_assert_held(&disp->lock);

	if (disp->state == GLCD_OFF && disp->supplies.inherited && !disp->supplies.keep)
		glcd_stop(disp);
}

/**
 * glcd_state_sync() - bring the chip in line with what is wanted of it
 * @disp: display, locked
 *
 * Return: whether an update started on a frame pulse from the panel.
 */
bool glcd_state_sync(struct glcd_display *disp)
{
	bool wanted = !disp->gone && (disp->active || disp->card);
	bool on_pulse = false;

	lockdep_assert_held(&disp->lock);

	if (!wanted) {
		if (disp->state != GLCD_OFF)
			glcd_stop(disp);
	} else if (disp->state == GLCD_OFF) {
		glcd_start(disp);
	} else if (disp->state == GLCD_ON) {
		on_pulse = glcd_update(disp);
		glcd_state_check(disp);
	}

	return on_pulse;
}

/* Leave the chip, its supplies and its backlight as they are, for good. */
void glcd_state_abandon(struct glcd_display *disp)
{
	lockdep_assert_held(&disp->lock);

	if (disp->state == GLCD_LOST)
		return;

	glcd_pulse_listen(&disp->pulse, false);
	glcd_supplies_keep(&disp->supplies);
	disp->state = GLCD_OFF;
	disp->gone = true;
}

/**
 * glcd_state_apply() - send a changed setting, if the chip is on
 * @disp: display, locked
 * @op: the sequence that sends it; the chip's power-up must send it too
 */
void glcd_state_apply(struct glcd_display *disp, void (*op)(struct glcd *glcd))
{
	lockdep_assert_held(&disp->lock);

	if (disp->state != GLCD_ON)
		return;

	op(&disp->glcd);
	glcd_forget_address(disp);
	glcd_state_check(disp);
}

void glcd_state_set_refresh(struct glcd_display *disp, unsigned int ms)
{
	lockdep_assert_held(&disp->lock);

	disp->refresh_ms = ms;
	if (disp->state == GLCD_ON)
		glcd_queue_refresh(disp, 0);
}

/* Start the chip again, if it is on, for a setting that only its power-up sends. */
void glcd_state_restart(struct glcd_display *disp)
{
	lockdep_assert_held(&disp->lock);

	if (disp->state != GLCD_OFF)
		glcd_stop(disp);
	glcd_state_sync(disp);
}

/* Show @card, which is taken over, or the picture again if it is NULL. */
void glcd_state_set_card(struct glcd_display *disp, struct glcd_canvas *card)
{
	lockdep_assert_held(&disp->lock);

	if (card == disp->card)
		return;

	/* The rows and columns that a chip drives can only be set at power-up. */
	if (disp->state != GLCD_OFF)
		glcd_stop(disp);

	kvfree(disp->card);
	disp->card = card;
	disp->glcd.glass = &glcd_canvas(disp)->glass;
	glcd_state_sync(disp);
}

static bool glcd_has_lost_state(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;
	struct glcd_id id;

	if (!disp->answers)
		return glcd_pulse_has_stopped(&disp->pulse);

	id = glcd->chip->ops->identify(glcd);

	return !glcd_bus_flush(glcd->bus) && (id.value & id.mask) != id.expected;
}

static void glcd_end_refresh(struct glcd_display *disp)
{
	glcd_state_apply(disp, disp->glcd.chip->ops->display_on);
	if (disp->state == GLCD_ON)
		glcd_queue_refresh(disp, disp->glcd.chip->settle_ms);
}

static void glcd_refresh(struct glcd_display *disp)
{
	struct glcd *glcd = &disp->glcd;

	if (glcd_has_lost_state(disp)) {
		if (__ratelimit(&disp->log_limit))
			drm_warn(disp->drm, "the chip has lost its state, resetting it\n");
		disp->stats.faults++;
		disp->state = GLCD_LOST;
		glcd_start(disp);
		return;
	}

	disp->stats.refreshes++;
	glcd_resync(glcd);
	glcd->chip->ops->refresh(glcd);
	glcd_update_all(disp);
	if (glcd_state_check(disp))
		return;

	/* Clients go on drawing during this wait. */
	disp->settling = glcd->chip->settle_ms;
	if (disp->settling)
		glcd_queue_work(disp, glcd->chip->settle_ms);
	else
		glcd_end_refresh(disp);
}

static void glcd_work(struct work_struct *work)
{
	struct glcd_display *disp = container_of(work, struct glcd_display, work.work);

	guard(mutex)(&disp->lock);

	/* If it was queued again while we waited for the lock, that delay counts. */
	if (delayed_work_pending(&disp->work))
		return;

	if (disp->state == GLCD_LOST)
		glcd_start(disp);
	else if (disp->state == GLCD_ON && disp->settling)
		glcd_end_refresh(disp);
	else if (disp->state == GLCD_ON && disp->refresh_ms)
		glcd_refresh(disp);
}

void glcd_state_init(struct glcd_display *disp)
{
	INIT_DELAYED_WORK(&disp->work, glcd_work);
	disp->retry_ms = GLCD_RETRY_MIN_MS;
	disp->relapse_ms = GLCD_RETRY_MIN_MS;
	ratelimit_state_init(&disp->log_limit, GLCD_LOG_INTERVAL, GLCD_LOG_BURST);
	ratelimit_set_flags(&disp->log_limit, RATELIMIT_MSG_ON_RELEASE);
}
