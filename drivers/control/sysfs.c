// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings that DRM has no property for. All are kept while the chip is off.
 */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "control.h"

#define GLCD_MAX_REFRESH_MS	(24 * 60 * 60 * MSEC_PER_SEC)

static struct glcd_display *glcd_display_of(struct device *dev)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);

	return &gdev->disp;
}

static int glcd_parse_uint(const char *buf, unsigned int min, unsigned int max, unsigned int *value)
{
	return kstrtouint(buf, 10, value) || *value < min || *value > max ? -EINVAL : 0;
}

void glcd_warn_of_contrast(const struct glcd *glcd)
{
	const struct glcd_contrast *contrast = &glcd->contrast;

	if ((int)contrast->level > contrast->safe && !glcd->sketching)
		dev_warn(glcd->dev, "contrast %u is within 5%% of an absolute maximum, or past it\n",
			 contrast->level);
}

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct glcd_chip *chip = glcd_display_of(dev)->glcd.chip;

	return sysfs_emit(buf, "%s,%s\n", chip->vendor, chip->name);
}
static DEVICE_ATTR_RO(controller);

/* The reader of a file that holds one number from &struct glcd_device */
#define GLCD_SHOW(name, value)									\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	const struct glcd_device *gdev = dev_get_drvdata(dev);					\
												\
	return sysfs_emit(buf, "%d\n", (int)(value));						\
}

GLCD_SHOW(emissive, gdev->disp.glcd.chip->emissive)
GLCD_SHOW(bits_per_pixel, glcd_format_depth(gdev->disp.glcd.format))
GLCD_SHOW(contrast, READ_ONCE(gdev->disp.glcd.contrast.level))
GLCD_SHOW(min_contrast, gdev->disp.glcd.contrast.min)
GLCD_SHOW(safe_contrast, gdev->disp.glcd.contrast.safe)
GLCD_SHOW(max_contrast, gdev->disp.glcd.contrast.max)
GLCD_SHOW(threshold, READ_ONCE(gdev->threshold))
GLCD_SHOW(refresh_interval_ms, READ_ONCE(gdev->disp.refresh_ms))
GLCD_SHOW(idle_mode, READ_ONCE(gdev->disp.glcd.low_power.idle))
GLCD_SHOW(keep_picture, READ_ONCE(gdev->disp.keep_picture))

static DEVICE_ATTR_RO(emissive);
static DEVICE_ATTR_RO(bits_per_pixel);
static DEVICE_ATTR_RO(min_contrast);
static DEVICE_ATTR_RO(safe_contrast);
static DEVICE_ATTR_RO(max_contrast);

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct glcd_display *disp = glcd_display_of(dev);
	struct glcd_contrast *contrast = &disp->glcd.contrast;
	unsigned int level;
	bool was_safe;

	guard(mutex)(&disp->lock);
	if (glcd_parse_uint(buf, contrast->min, contrast->max, &level))
		return -EINVAL;

	/* The file may have been given to a group, which is not to harm the glass. */
	if ((int)level > contrast->safe && !capable(CAP_SYS_ADMIN))
		return -EPERM;

	was_safe = (int)contrast->level <= contrast->safe;
	contrast->level = level;
	if (was_safe)
		glcd_warn_of_contrast(&disp->glcd);
	glcd_state_apply(disp, disp->glcd.chip->ops->set_contrast);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t vcom_offset_microvolt_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	struct glcd_display *disp = glcd_display_of(dev);
	const struct glcd_vcom *vcom = &disp->glcd.vcom;

	guard(mutex)(&disp->lock);
	if (vcom->stored)
		return sysfs_emit(buf, "stored\n");

	return sysfs_emit(buf, "%d\n", vcom->offset_uv);
}

static ssize_t vcom_offset_microvolt_store(struct device *dev, struct device_attribute *attr,
					   const char *buf, size_t count)
{
	struct glcd_display *disp = glcd_display_of(dev);
	struct glcd_vcom *vcom = &disp->glcd.vcom;
	bool stored = sysfs_streq(buf, "stored");
	int uv = 0;

	if (!stored && kstrtoint(buf, 10, &uv))
		return -EINVAL;
	if (uv < vcom->min_uv || uv > vcom->max_uv || uv % vcom->step_uv)
		return -EINVAL;

	guard(mutex)(&disp->lock);
	vcom->stored = stored;
	vcom->offset_uv = uv;
	glcd_state_apply(disp, disp->glcd.chip->vcom->set);

	return count;
}
static DEVICE_ATTR_RW(vcom_offset_microvolt);

static const char *const glcd_dither_names[] = { "none", "ordered" };

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", glcd_dither_names[READ_ONCE(gdev->dither)]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);
	int dither = sysfs_match_string(glcd_dither_names, buf);

	if (dither < 0)
		return dither;

	mutex_lock(&gdev->disp.lock);
	gdev->dither = dither;
	gdev->redraw = true;
	mutex_unlock(&gdev->disp.lock);

	return glcd_plane_redraw(gdev) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);
	unsigned int threshold;

	if (glcd_parse_uint(buf, 1, U8_MAX, &threshold))
		return -EINVAL;

	mutex_lock(&gdev->disp.lock);
	gdev->threshold = threshold;
	gdev->redraw = true;
	mutex_unlock(&gdev->disp.lock);

	return glcd_plane_redraw(gdev) ?: count;
}
static DEVICE_ATTR_RW(threshold);

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct glcd_display *disp = glcd_display_of(dev);
	unsigned int ms;

	if (glcd_parse_uint(buf, 0, GLCD_MAX_REFRESH_MS, &ms))
		return -EINVAL;

	guard(mutex)(&disp->lock);
	glcd_state_set_refresh(disp, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t partial_rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct glcd_display *disp = glcd_display_of(dev);
	const struct glcd_low_power *low_power = &disp->glcd.low_power;

	guard(mutex)(&disp->lock);
	if (!low_power->partial)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%u-%u\n", low_power->first_row, low_power->last_row);
}

static int glcd_parse_rows(const struct glcd_device *gdev, const char *buf, unsigned int *first,
			   unsigned int *last)
{
	unsigned int min_last = gdev->disp.glcd.chip->low_power->min_last_row;
	char text[16], *second = text;

	if (strscpy(text, buf, sizeof(text)) < 0)
		return -EINVAL;

	strsep(&second, "-");
	if (!second)
		return -EINVAL;

	return glcd_parse_uint(second, min_last, gdev->disp.picture->glass.height - 1, last) ?:
	       glcd_parse_uint(text, 0, *last - 1, first);
}

static ssize_t partial_rows_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct glcd_device *gdev = dev_get_drvdata(dev);
	struct glcd_low_power *low_power = &gdev->disp.glcd.low_power;
	const struct glcd_chip *chip = gdev->disp.glcd.chip;
	bool partial = !sysfs_streq(buf, "none");
	unsigned int first = 0, last = 0;

	if (partial && glcd_parse_rows(gdev, buf, &first, &last))
		return -EINVAL;

	guard(mutex)(&gdev->disp.lock);

	/* A shorter sketch may not scan those rows. */
	if (partial && gdev->disp.card && gdev->disp.card->glass.height < chip->height)
		return -EBUSY;

	low_power->partial = partial;
	low_power->first_row = first;
	low_power->last_row = last;
	glcd_state_apply(&gdev->disp, chip->low_power->set);

	return count;
}
static DEVICE_ATTR_RW(partial_rows);

static ssize_t idle_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct glcd_display *disp = glcd_display_of(dev);
	unsigned int idle;

	if (glcd_parse_uint(buf, 0, 1, &idle))
		return -EINVAL;

	guard(mutex)(&disp->lock);
	disp->glcd.low_power.idle = idle;
	glcd_state_apply(disp, disp->glcd.chip->low_power->set);

	return count;
}
static DEVICE_ATTR_RW(idle_mode);

static ssize_t keep_picture_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct glcd_display *disp = glcd_display_of(dev);
	unsigned int keep;

	if (glcd_parse_uint(buf, 0, 1, &keep))
		return -EINVAL;

	guard(mutex)(&disp->lock);
	disp->keep_picture = keep;

	return count;
}
static DEVICE_ATTR_RW(keep_picture);

static struct attribute *glcd_attrs[] = {
	&dev_attr_controller.attr,
	&dev_attr_emissive.attr,
	&dev_attr_contrast.attr,
	&dev_attr_min_contrast.attr,
	&dev_attr_safe_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_vcom_offset_microvolt.attr,
	&dev_attr_bits_per_pixel.attr,
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_partial_rows.attr,
	&dev_attr_idle_mode.attr,
	&dev_attr_keep_picture.attr,
	NULL
};

static umode_t glcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct glcd_display *disp = glcd_display_of(kobj_to_dev(kobj));
	const struct glcd_chip *chip = disp->glcd.chip;
	bool visible = true;

	if (attr == &dev_attr_contrast.attr || attr == &dev_attr_min_contrast.attr ||
	    attr == &dev_attr_safe_contrast.attr || attr == &dev_attr_max_contrast.attr)
		visible = chip->ops->set_contrast && !chip->emissive;
	else if (attr == &dev_attr_vcom_offset_microvolt.attr)
		visible = chip->vcom;
	else if (attr == &dev_attr_threshold.attr)
		visible = disp->glcd.format == GLCD_MONO;
	else if (attr == &dev_attr_partial_rows.attr)
		visible = chip->low_power;
	else if (attr == &dev_attr_idle_mode.attr)
		visible = chip->low_power && chip->low_power->has_idle_mode;

	return visible ? attr->mode : 0;
}

static const struct attribute_group glcd_group = {
	.attrs = glcd_attrs,
	.is_visible = glcd_attr_is_visible,
};

const struct attribute_group *glcd_groups[] = { &glcd_group, NULL };
