/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_COMPAT_BACKLIGHT_H
#define GLCD_COMPAT_BACKLIGHT_H

struct glcd_display;

int glcd_backlight_hold(struct glcd_display *disp);

#endif /* GLCD_COMPAT_BACKLIGHT_H */
