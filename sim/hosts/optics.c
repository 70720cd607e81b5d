// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass as a picture: exactly, and as it is seen. A passive pixel follows
 * the RMS voltage across it, with a lightness of 1 / (1 + (RMS / threshold)^32).
 *
 * That curve is inferred. It goes from 90% to 10% over 15% of the voltage, which
 * is on the soft side for STN, because working code for one chip differs by about
 * the whole margin between on and off: steeper glass would fail some of it.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "panel.h"

#define ONE	BIT_ULL(20)
#define WHITE	255

/* The colour at a place on the glass, perhaps with SIM_UNWRITTEN */
u32 sim_panel_pixel(struct sim_panel *panel, unsigned int x, unsigned int y)
{
	const struct sim_glass *glass = &panel->chip.glass;
	unsigned int seg, com = SIM_ICON_COM;
	u32 pixel;

	seg = glass->first_seg + (glass->mirror_x ? glass->width - 1 - x : x);
	if (y < glass->height)
		com = glass->first_com + (glass->mirror_y ? glass->height - 1 - y : y);

	if (panel->display_on)
		pixel = panel->chip.model->pixel(&panel->chip, seg, com);
	else
		pixel = panel->chip.model->emissive ? SIM_BLACK : SIM_WHITE;

	if (glass->bgr)
		pixel = (pixel & 0xff00ff00) | sim_rgb(pixel & 0xff, 0, pixel >> 16 & 0xff);

	return glass->normally_black ? pixel ^ SIM_WHITE : pixel;
}

/* A pixel sees @steps of the bias ladder while its row is scanned, and else one. */
static u64 sim_mean_square(const struct sim_drive *drive, u32 steps)
{
	return mul_u64_u32_div((u64)drive->uv * drive->uv, steps * steps + drive->rows - 1,
			       drive->bias * drive->bias * drive->rows);
}

static u64 sim_off_square(const struct sim_drive *drive)
{
	return sim_mean_square(drive, drive->bias - 2);
}

static u64 sim_on_square(const struct sim_drive *drive)
{
	return sim_mean_square(drive, drive->bias);
}

static u8 sim_lightness(u64 square, u32 threshold_uv)
{
	u64 threshold = (u64)threshold_uv * threshold_uv;
	unsigned int exponent;
	u64 power;

	/* Long since black, and the power would overflow */
	if (square / 2 >= threshold)
		return 0;

	power = mul_u64_u64_div_u64(square, ONE, threshold);
	for (exponent = 2; exponent < 32; exponent *= 2)
		power = power * power / ONE;

	return DIV64_U64_ROUND_CLOSEST(WHITE * ONE, ONE + power);
}

static struct sim_drive sim_panel_drive(const struct sim_panel *panel)
{
	struct sim_drive drive = panel->chip.model->drive(&panel->chip);

	drive.threshold_uv = panel->chip.glass.threshold_uv ?: drive.threshold_uv;

	return drive;
}

void sim_show_drive(struct sim_panel *panel, struct seq_file *m)
{
	struct sim_drive drive = sim_panel_drive(panel);

	seq_printf(m, "drive_uv: %u\n", drive.uv);
	seq_printf(m, "bias: %u\n", drive.bias);
	seq_printf(m, "rows: %u\n", drive.rows);
	seq_printf(m, "off_uv: %u\n", int_sqrt64(sim_off_square(&drive)));
	seq_printf(m, "on_uv: %u\n", int_sqrt64(sim_on_square(&drive)));
	seq_printf(m, "threshold_uv: %u\n", drive.threshold_uv);
}

/* Each level goes through @curve, if there is one. */
static void sim_show_ppm(struct sim_panel *panel, struct seq_file *m, const u8 *curve)
{
	unsigned int width = panel->chip.glass.width;
	unsigned int rows = sim_glass_rows(panel);
	unsigned int x, y, size = width * rows * 3;
	char *out;

	seq_printf(m, "P6\n%u %u\n255\n", width, rows);

	/* On overflow, seq_file comes back with a larger buffer. */
	if (seq_get_buf(m, &out) <= size) {
		seq_commit(m, -1);
		return;
	}

	for (y = 0; y < rows; y++) {
		for (x = 0; x < width; x++) {
			u32 pixel = sim_panel_pixel(panel, x, y);
			u8 red = pixel >> 16, green = pixel >> 8, blue = pixel;

			*out++ = curve ? curve[red] : red;
			*out++ = curve ? curve[green] : green;
			*out++ = curve ? curve[blue] : blue;
		}
	}

	seq_commit(m, size);
}

void sim_show_glass(struct sim_panel *panel, struct seq_file *m)
{
	sim_show_ppm(panel, m, NULL);
}

void sim_show_seen(struct sim_panel *panel, struct seq_file *m)
{
	u8 negative = panel->chip.glass.normally_black ? WHITE : 0;
	struct sim_drive drive;
	u8 curve[WHITE + 1];
	unsigned int level;
	u64 on, off;

	if (!panel->display_on || !panel->chip.model->drive) {
		sim_show_glass(panel, m);
		return;
	}

	drive = sim_panel_drive(panel);
	on = sim_on_square(&drive);
	off = sim_off_square(&drive);

	/* A grey is partly on and partly off in time, so the squares mix. */
	for (level = 0; level <= WHITE; level++) {
		u64 square = on - div_u64((on - off) * level, WHITE);

		curve[level ^ negative] = sim_lightness(square, drive.threshold_uv) ^ negative;
	}

	sim_show_ppm(panel, m, curve);
}
