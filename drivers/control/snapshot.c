// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file "picture": what the chip has been sent, whoever drew it, as a PPM.
 *
 * sysfs hands out a page at a time. So that the pages are of one picture, a read at the
 * start copies the cells, which are kept until a read at the end.
 */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "control.h"

#define GLCD_PPM_CHANNELS	3

struct glcd_snapshot {
	struct glcd_layout layout;
	u8 cells[];
};

/* The bits of the pixel at a column and row of the glass */
static u32 glcd_snapshot_pixel(const struct glcd_snapshot *shot, unsigned int x, unsigned int y)
{
	const struct glcd_layout *layout = &shot->layout;
	const struct glcd_cell *cell = &layout->cell;
	unsigned int bits = BITS_PER_BYTE / (cell->width * cell->height);
	unsigned int shift;
	const u8 *bytes;
	u32 pixel = 0;

	x += layout->glass.x % cell->width;
	if (y < layout->glass.height)
		y += layout->glass.y % cell->height;
	else
		y = (layout->rows - 1) * cell->height;
	bytes = shot->cells + glcd_layout_offset(layout, x / cell->width, y / cell->height);
	shift = y % cell->height * bits;

	/* Rows start in the low bits of each byte, and columns in the high bits of the cell. */
	for (unsigned int i = 0; i < cell->bytes; i++)
		if (cell->height > 1)
			pixel = pixel << bits | (bytes[i] >> shift & (BIT(bits) - 1));
		else
			pixel = pixel << BITS_PER_BYTE | bytes[i];
	pixel >>= (cell->width - 1 - x % cell->width) * cell->bytes * BITS_PER_BYTE / cell->width;

	return layout->glass.inverted ? ~pixel : pixel;
}

/* One byte of the picture, with its levels spread from 0 to 255 */
static u8 glcd_snapshot_byte(const struct glcd_snapshot *shot, unsigned int width, size_t index)
{
	const struct glcd_layout *layout = &shot->layout;
	const struct glcd_cell *cell = &layout->cell;
	const u8 bits[] = { cell->red, cell->green, cell->blue };
	const u8 shifts[] = { cell->green + cell->blue, cell->blue, 0 };
	unsigned int x = index / GLCD_PPM_CHANNELS % width, y = index / GLCD_PPM_CHANNELS / width;
	unsigned int channel = index % GLCD_PPM_CHANNELS;
	u32 top, pixel;

	if (layout->glass.bgr)
		channel = GLCD_PPM_CHANNELS - 1 - channel;
	if (layout->transpose)
		swap(x, y);

	top = BIT(cell->grey ?: bits[channel]) - 1;
	pixel = glcd_snapshot_pixel(shot, layout->mirror_x ? layout->glass.width - 1 - x : x,
				    layout->mirror_y ? layout->height - 1 - y : y);

	return DIV_ROUND_CLOSEST((pixel >> shifts[channel] & top) * U8_MAX, top);
}

static void glcd_snapshot_drop(struct glcd_device *gdev)
{
	kvfree(gdev->snapshot);
	gdev->snapshot = NULL;
}

static int glcd_snapshot_take(struct glcd_device *gdev)
{
	const struct glcd_canvas *canvas = glcd_canvas(&gdev->disp);
	size_t size = glcd_layout_size(&canvas->layout);

	glcd_snapshot_drop(gdev);
	if (gdev->disp.state != GLCD_ON)
		return -ENODATA;

	gdev->snapshot = kvmalloc(struct_size(gdev->snapshot, cells, size), GFP_KERNEL);
	if (!gdev->snapshot)
		return -ENOMEM;

	gdev->snapshot->layout = canvas->layout;
	memcpy(gdev->snapshot->cells, canvas->shown, size);

	return 0;
}

static size_t glcd_snapshot_read(const struct glcd_snapshot *shot, char *buf, loff_t pos,
				 size_t count)
{
	struct drm_rect size = glcd_layout_picture(&shot->layout);
	char header[24];
	int start = scnprintf(header, sizeof(header), "P6\n%d %d\n255\n", size.x2, size.y2);
	loff_t end = start + size.x2 * size.y2 * GLCD_PPM_CHANNELS;
	size_t done;

	for (done = 0; done < count && pos < end; done++, pos++)
		buf[done] = pos < start ? header[pos] :
					  glcd_snapshot_byte(shot, size.x2, pos - start);

	return done;
}

static ssize_t picture_read(struct file *file, struct kobject *kobj,
			    const struct bin_attribute *attr, char *buf, loff_t pos, size_t count)
{
	struct glcd_device *gdev = dev_get_drvdata(kobj_to_dev(kobj));
	ssize_t ret = 0;

	guard(mutex)(&gdev->disp.lock);
	if (!pos || !gdev->snapshot)
		ret = glcd_snapshot_take(gdev);
	ret = ret ?: glcd_snapshot_read(gdev->snapshot, buf, pos, count);
	if (!ret)
		glcd_snapshot_drop(gdev);

	return ret;
}

static const BIN_ATTR_ADMIN_RO(picture, 0);

static void glcd_snapshot_remove(void *data)
{
	struct glcd_device *gdev = data;

	device_remove_bin_file(gdev->disp.glcd.dev, &bin_attr_picture);
	glcd_snapshot_drop(gdev);
}

int glcd_snapshot_init(struct glcd_device *gdev)
{
	struct device *dev = gdev->disp.glcd.dev;

	return device_create_bin_file(dev, &bin_attr_picture) ?:
	       devm_add_action_or_reset(dev, glcd_snapshot_remove, gdev);
}
