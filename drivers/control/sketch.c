// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sketch: a program draws on the chip's outputs in place of the test card, in
 * order to find the settings of unknown glass. Closing the file undoes all that it
 * has tried and not kept, so a program that is killed leaves nothing behind.
 */

#include <linux/backlight.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "control.h"

/**
 * struct glcd_undo - what to put back after a sketch
 * @contrast: contrast or brightness
 * @vcom: the trim of the common electrode
 * @card: the test card was showing
 * @priv: a copy of &glcd.priv, for the choices in it
 */
struct glcd_undo {
	struct glcd_contrast contrast;
	struct glcd_vcom vcom;
	bool card;
	u8 priv[] __aligned(sizeof(u64));
};

static void glcd_sketch_note(const struct glcd *glcd, struct glcd_undo *before)
{
	before->contrast = glcd->contrast;
	before->vcom = glcd->vcom;
	memcpy(before->priv, glcd->priv, glcd->chip->priv_size);
}

/* Have the end of the sketch leave contrast, VCOM and the choices as they are now. */
void glcd_sketch_keep(struct glcd_device *gdev)
{
	struct glcd_undo *before = gdev->before_sketch;
	int most = max_t(int, gdev->disp.glcd.contrast.safe, before->contrast.level);

	glcd_sketch_note(&gdev->disp.glcd, before);

	/* A step that was safe with the sketch's bias need not be with the picture's. */
	before->contrast.level = min_t(int, before->contrast.level, most);
}

static int glcd_sketch_open(struct inode *inode, struct file *file)
{
	struct glcd_device *gdev = inode->i_private;
	struct glcd *glcd = &gdev->disp.glcd;
	struct glcd_canvas *card;
	struct glcd_undo *before;

	guard(mutex)(&gdev->disp.lock);
	if (gdev->disp.gone)
		return -ENODEV;
	if (glcd->sketching)
		return -EBUSY;

	before = kmalloc(struct_size(before, priv, glcd->chip->priv_size), GFP_KERNEL);
	card = before ? glcd_card_create(glcd) : NULL;
	if (!card) {
		kfree(before);
		return -ENOMEM;
	}

	before->card = gdev->disp.card;
	glcd_sketch_note(glcd, before);
	gdev->before_sketch = before;
	glcd->sketching = true;
	glcd_state_set_card(&gdev->disp, card);

	/* The file may be closed long after the driver is unbound. */
	drm_dev_get(&gdev->drm);
	file->private_data = gdev;

	return nonseekable_open(inode, file);
}

static ssize_t glcd_sketch_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	struct glcd_device *gdev = file->private_data;
	const struct glcd *glcd = &gdev->disp.glcd;
	struct glcd_source source = { .cpp = sizeof(u32) };
	struct glcd_canvas *card;
	struct glcd_glass glass;
	size_t rows;

	guard(mutex)(&gdev->disp.lock);
	card = gdev->disp.card;

	/* A suspend or an unbind has taken it away. */
	if (!card)
		return -ENODEV;

	glass = card->glass;
	source.pitch = glass.width * source.cpp;
	rows = count / source.pitch - glass.icon_row;
	if (count % source.pitch || !rows || rows < glcd->chip->min_height ||
	    rows > glcd->chip->height || (glcd->low_power.partial && rows < glcd->chip->height))
		return -EINVAL;

	source.pixels = vmemdup_user(buf, count);
	if (IS_ERR(source.pixels))
		return PTR_ERR(source.pixels);

	if (rows != glass.height) {
		glass.height = rows;
		card = glcd_canvas_create(glcd, &glass);
	}
	if (card) {
		glcd_canvas_draw(card, &source, NULL);
		glcd_state_set_card(&gdev->disp, card);
		glcd_state_sync(&gdev->disp);
	}
	kvfree(source.pixels);

	return card ? count : -ENOMEM;
}

/* Returns an OLED's backlight device, with a reference, which is still to be told. */
static struct backlight_device *glcd_sketch_end(struct glcd_device *gdev)
{
	const struct glcd_undo *before = gdev->before_sketch;
	struct glcd *glcd = &gdev->disp.glcd;
	bool changed = glcd->contrast.level != before->contrast.level;

	glcd_choices_restore(glcd, before->priv);
	glcd->contrast = before->contrast;
	glcd->vcom = before->vcom;

	/* After a suspend the picture is back already, but not its drive. */
	if (gdev->disp.card)
		glcd_state_set_card(&gdev->disp, before->card ? glcd_card_create(glcd) : NULL);
	else
		glcd_state_restart(&gdev->disp);

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) || !glcd->chip->emissive || !changed)
		return NULL;

	return backlight_device_get_by_name(dev_name(glcd->dev));
}

static int glcd_sketch_release(struct inode *inode, struct file *file)
{
	struct glcd_device *gdev = file->private_data;
	struct backlight_device *backlight = NULL;
	unsigned int brightness;

	mutex_lock(&gdev->disp.lock);
	gdev->disp.glcd.sketching = false;
	if (!gdev->disp.gone)
		backlight = glcd_sketch_end(gdev);
	brightness = gdev->disp.glcd.contrast.level;
	kfree(gdev->before_sketch);
	mutex_unlock(&gdev->disp.lock);

	if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) && backlight) {
		backlight_device_set_brightness(backlight, brightness);
		put_device(&backlight->dev);
	}

	drm_dev_put(&gdev->drm);

	return 0;
}

const struct file_operations glcd_sketch_fops = {
	.owner = THIS_MODULE,
	.open = glcd_sketch_open,
	.write = glcd_sketch_write,
	.release = glcd_sketch_release,
};
