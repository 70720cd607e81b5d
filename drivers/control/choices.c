// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choices: those of a chip's properties that have a role in finding unknown glass.
 * A program reads what they are and what they default to, and tries others in a sketch.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "control.h"

/* The first choice from @p on, or NULL */
static const struct glcd_property *glcd_next_choice(const struct glcd_property *p)
{
	while (p->name && !p->role)
		p++;

	return p->name ? p : NULL;
}

#define glcd_for_each_choice(chip)							\
	for (const struct glcd_property *p = glcd_next_choice((chip)->properties); p;	\
	     p = glcd_next_choice(p + 1))

static int glcd_choice_get(const struct glcd_property *p, const void *priv)
{
	const void *field = priv + p->offset;

	return p->type == GLCD_TYPE_FLAG ? *(const bool *)field : *(const int *)field;
}

static void glcd_choice_set(const struct glcd_property *p, void *priv, int value)
{
	if (p->type == GLCD_TYPE_FLAG)
		*(bool *)(priv + p->offset) = value;
	else
		*(int *)(priv + p->offset) = value;
}

/* The field holds a number from &glcd_property.min to this. */
static int glcd_choice_last(const struct glcd_property *p)
{
	return p->type == GLCD_TYPE_FLAG ? 1 : p->list ? p->count - 1 : p->max;
}

static bool glcd_choice_allowed(const struct glcd *glcd, const struct glcd_property *p, int value)
{
	const struct glcd_chip_ops *ops = glcd->chip->ops;

	return p->role != GLCD_ROLE_IMPLIED && (!ops->allows || ops->allows(glcd, p->role, value));
}

static const char *glcd_choice_text(const struct glcd_property *p, int value,
				    struct glcd_name *storage)
{
	if (p->type == GLCD_TYPE_FLAG)
		return value ? "yes" : "no";
	if (p->type == GLCD_TYPE_WORD)
		return ((const char *const *)p->list)[value];

	snprintf(storage->text, sizeof(storage->text), "%d",
		 p->list ? ((const int *)p->list)[value] : value);

	return storage->text;
}

/* The value of the bias choice, or 0 if the chip has none */
int glcd_choices_bias(const struct glcd *glcd)
{
	glcd_for_each_choice(glcd->chip)
		if (p->role == GLCD_ROLE_BIAS)
			return glcd_choice_get(p, glcd->priv);

	return 0;
}

/* Take the choices from @priv, a copy of &glcd.priv. */
void glcd_choices_restore(struct glcd *glcd, const void *priv)
{
	bool changed = false;

	glcd_for_each_choice(glcd->chip) {
		changed |= glcd_choice_get(p, priv) != glcd_choice_get(p, glcd->priv);
		glcd_choice_set(p, glcd->priv, glcd_choice_get(p, priv));
	}
	if (changed && glcd->chip->ops->retune)
		glcd->chip->ops->retune(glcd);
}

static int glcd_choices_show(struct seq_file *file, void *unused)
{
	static const char *const roles[] = {
		[GLCD_ROLE_BIAS] = "bias",
		[GLCD_ROLE_WIRING] = "wiring",
		[GLCD_ROLE_IMPLIED] = "implied",
	};
	struct glcd_device *gdev = file->private;
	struct glcd_display *disp = &gdev->disp;
	struct glcd_name text;

	guard(mutex)(&disp->lock);
	glcd_for_each_choice(disp->glcd.chip) {
		seq_printf(file, "%s: %s %s", glcd_without_vendor(p->name), roles[p->role],
			   glcd_choice_text(p, glcd_choice_get(p, disp->glcd.priv), &text));
		for (int i = p->min; i <= glcd_choice_last(p); i++)
			if (glcd_choice_allowed(&disp->glcd, p, i))
				seq_printf(file, " %s", glcd_choice_text(p, i, &text));
		seq_putc(file, '\n');
	}

	return 0;
}

static int glcd_choices_open(struct inode *inode, struct file *file)
{
	return single_open(file, glcd_choices_show, inode->i_private);
}

static void glcd_choose(struct glcd_display *disp, const struct glcd_property *p, int value)
{
	struct glcd *glcd = &disp->glcd;
	struct glcd_contrast *contrast = &glcd->contrast;

	glcd_choice_set(p, glcd->priv, value);
	if (glcd->chip->ops->retune) {
		glcd->chip->ops->retune(glcd);
		contrast->level = max_t(int, min_t(int, contrast->level, contrast->safe),
					contrast->min);
	}
	glcd_state_restart(disp);
}

static int glcd_choices_obey(struct glcd_device *gdev, char *line)
{
	struct glcd_display *disp = &gdev->disp;
	const char *name = strsep(&line, "=");
	struct glcd_name text;

	if (!disp->glcd.sketching)
		return -EPERM;
	if (!disp->card)
		return -ENODEV;

	if (!line && !strcmp(name, "keep")) {
		glcd_sketch_keep(gdev);
		return 0;
	}

	glcd_for_each_choice(disp->glcd.chip) {
		if (!line || strcmp(name, glcd_without_vendor(p->name)))
			continue;

		for (int value = p->min; value <= glcd_choice_last(p); value++) {
			if (glcd_choice_allowed(&disp->glcd, p, value) &&
			    !strcmp(line, glcd_choice_text(p, value, &text))) {
				glcd_choose(disp, p, value);
				return 0;
			}
		}
	}

	return -EINVAL;
}

static ssize_t glcd_choices_write(struct file *file, const char __user *buf, size_t count,
				  loff_t *pos)
{
	struct glcd_device *gdev = file_inode(file)->i_private;
	char line[2 * sizeof(struct glcd_name)] = "";

	if (count >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;

	guard(mutex)(&gdev->disp.lock);

	return glcd_choices_obey(gdev, strim(line)) ?: count;
}

const struct file_operations glcd_choices_fops = {
	.owner = THIS_MODULE,
	.open = glcd_choices_open,
	.read = seq_read,
	.write = glcd_choices_write,
	.llseek = seq_lseek,
	.release = single_release,
};

/* One line: where @glass is, and the choices that a silent node gets with @preset, if any. */
static void glcd_show_defaults(struct seq_file *file, const struct glcd_preset *glass,
			       const struct glcd_preset *preset)
{
	struct glcd_device *gdev = file->private;
	struct glcd_props props = gdev->defaults;
	struct glcd_name text;

	props.preset = preset;
	seq_printf(file, "%u %u %u %u %u %d %d", glass->width, glass->height, glass->x, glass->y,
		   glass->turn, glass->flip_x, glass->flip_y);

	glcd_for_each_choice(gdev->disp.glcd.chip) {
		struct glcd_property table[2] = { *p };
		int field = 0;

		table->offset = 0;
		glcd_read_settings(&props, table, &field);
		seq_printf(file, " %s=%s", glcd_without_vendor(p->name),
			   glcd_choice_text(p, glcd_choice_get(table, &field), &text));
	}
	seq_putc(file, '\n');
}

int glcd_defaults_show(struct seq_file *file, void *unused)
{
	struct glcd_device *gdev = file->private;
	const struct glcd_chip *chip = gdev->disp.glcd.chip;
	const struct glcd_preset *preset = gdev->defaults.presets ?: chip->presets;
	struct glcd_props props = gdev->defaults;
	struct glcd_glass glass = { };
	struct glcd_preset other;

	if (!preset)
		glcd_read_glass(&props, chip, &glass);
	other = (struct glcd_preset){ glass.width, glass.height, glass.x, glass.y };

	for (; preset && preset->width; preset++)
		glcd_show_defaults(file, preset, preset);
	glcd_show_defaults(file, &other, NULL);

	return 0;
}
