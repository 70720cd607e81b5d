// SPDX-License-Identifier: GPL-2.0-only
/*
 * Most backlights count the unblanked fbdevs of all displays, and go dark when that
 * count reaches zero. A display's backlight is to follow that display alone.
 */

#include <linux/backlight.h>
#include <linux/device.h>

#include "../power/display.h"
#include "backlight.h"

/*
 * One would not do. Since Linux 6.16, an fbdev that was unblanked before the
 * backlight existed takes away a count that it never gave.
 */
#define GLCD_BACKLIGHT_USES	0x10000

static void glcd_backlight_count(struct backlight_device *backlight, int uses)
{
	guard(mutex)(&backlight->ops_lock);
	backlight->use_count = max(backlight->use_count + uses, 0);
}

static void glcd_backlight_release(void *backlight)
{
	glcd_backlight_count(backlight, -GLCD_BACKLIGHT_USES);
}

int glcd_backlight_hold(struct glcd_display *disp)
{
	if (!disp->backlight)
		return 0;

	glcd_backlight_count(disp->backlight, GLCD_BACKLIGHT_USES);

	return devm_add_action_or_reset(disp->glcd.dev, glcd_backlight_release, disp->backlight);
}
