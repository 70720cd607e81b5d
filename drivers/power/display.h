/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_DISPLAY_H
#define GLCD_DISPLAY_H

#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "../config/chip.h"
#include "canvas.h"
#include "pulse.h"
#include "supplies.h"

struct backlight_device;
struct drm_device;

/**
 * enum glcd_state - what is known of the chip
 * @GLCD_OFF: powered down
 * @GLCD_ON: showing what the canvas says it does
 * @GLCD_LOST: should be on, but could be in any state; a retry is queued
 */
enum glcd_state {
	GLCD_OFF,
	GLCD_ON,
	GLCD_LOST,
};

/**
 * struct glcd_stats - counters for debugfs
 * @updates: updates that sent something
 * @flips: those that were drawn in the spare frame
 * @starts: attempts to initialise the chip
 * @faults: times that its state was lost
 * @refreshes: periodic rewrites
 * @chip_errors: errors that the chip reported
 */
struct glcd_stats {
	u64 updates, flips, starts, faults, refreshes, chip_errors;
};

/**
 * struct glcd_display - a chip with its power, and the picture that it is to show
 * @drm: the device that messages name
 * @lock: protects all that follows, and the bus
 * @glcd: the chip's view
 * @supplies: power and reset
 * @pulse: the panel's frame pulse
 * @error_gpio: the chip's error output, or NULL
 * @backlight: backlight, or NULL
 * @picture: what clients draw
 * @card: the test card or a sketch while it shows, else NULL
 * @active: the CRTC is on
 * @gone: the device is unbound or shut down. The bus, the chip and its module
 *	may be no more, while clients still hold the DRM device.
 * @keep_picture: leave the picture showing when the device goes
 * @state: state of the chip
 * @woken: it has been initialised, at least in part, and not powered down since
 * @identified: the chip's ID has been read
 * @answers: it was right, so a wrong one means that the chip has lost its state
 * @cursor: the address that the chip holds, as far as its "held" flags say
 * @flipped_at: when the chip was last told to show its other frame; 0 once it does
 * @hashing: keep @hash up to date
 * @hash: of the copy of RAM, after the last update that was sent
 * @work: the next retry or refresh
 * @started_at: when the chip last came on
 * @retry_ms: delay before the next retry after a bus error
 * @relapse_ms: the same after an error that the chip reports
 * @refresh_ms: period of the refresh, or 0
 * @settling: a refresh waits for the chip's supplies, and has yet to switch the display on
 * @log_limit: rate limit for faults
 * @stats: counters
 */
struct glcd_display {
	struct drm_device *drm;

	struct mutex lock; /* see above */
	struct glcd glcd;
	struct glcd_supplies supplies;
	struct glcd_pulse pulse;
	struct gpio_desc *error_gpio;
	struct backlight_device *backlight;
	struct glcd_canvas *picture, *card;

	bool active, gone, keep_picture;
	enum glcd_state state;
	bool woken, identified, answers;
	struct glcd_address cursor;
	ktime_t flipped_at;
	bool hashing;
	u32 hash;

	struct delayed_work work;
	ktime_t started_at;
	unsigned int retry_ms, relapse_ms, refresh_ms;
	bool settling;
	struct ratelimit_state log_limit;
	struct glcd_stats stats;
};

/* The canvas that is on the glass */
static inline struct glcd_canvas *glcd_canvas(const struct glcd_display *disp)
{
	return disp->card ?: disp->picture;
}

/* repair.c */
int glcd_repair_init(struct glcd_display *disp);

/* spare.c */
bool glcd_spare_begin(struct glcd_display *disp, bool on_pulse);
void glcd_spare_wait(struct glcd_display *disp, unsigned int row);
void glcd_spare_show(struct glcd_display *disp);

/* state.c */
void glcd_state_init(struct glcd_display *disp);
bool glcd_state_sync(struct glcd_display *disp);
void glcd_state_stop_inherited(struct glcd_display *disp);
void glcd_state_abandon(struct glcd_display *disp);
int glcd_state_check(struct glcd_display *disp);
void glcd_state_relapse(struct glcd_display *disp);
void glcd_state_apply(struct glcd_display *disp, void (*op)(struct glcd *glcd));
void glcd_state_set_refresh(struct glcd_display *disp, unsigned int ms);
void glcd_state_restart(struct glcd_display *disp);
void glcd_state_set_card(struct glcd_display *disp, struct glcd_canvas *card);

/* update.c */
void glcd_forget_address(struct glcd_display *disp);
bool glcd_update(struct glcd_display *disp);
void glcd_update_all(struct glcd_display *disp);
void glcd_verify(struct glcd_display *disp, struct seq_file *report);

#endif /* GLCD_DISPLAY_H */
