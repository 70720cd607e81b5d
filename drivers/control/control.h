/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_CONTROL_H
#define GLCD_CONTROL_H

#include "../kms/device.h"

/* backlight.c */
int glcd_backlight_init(struct glcd_display *disp);

/* card.c */
struct glcd_canvas *glcd_card_create(const struct glcd *glcd);

/* choices.c */
extern const struct file_operations glcd_choices_fops;
int glcd_choices_bias(const struct glcd *glcd);
void glcd_choices_restore(struct glcd *glcd, const void *priv);
int glcd_defaults_show(struct seq_file *file, void *unused);

/* debugfs.c */
void glcd_debugfs_init(struct glcd_device *gdev, const struct glcd_props *props);

/* sketch.c */
extern const struct file_operations glcd_sketch_fops;
void glcd_sketch_keep(struct glcd_device *gdev);

/* snapshot.c */
int glcd_snapshot_init(struct glcd_device *gdev);

/* sysfs.c */
extern const struct attribute_group *glcd_groups[];
void glcd_warn_of_contrast(const struct glcd *glcd);

#endif /* GLCD_CONTROL_H */
