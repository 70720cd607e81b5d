// SPDX-License-Identifier: GPL-2.0-only
/* Panels for KUnit. One with no board has one user, so feeding it takes no lock. */

#include <linux/err.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"

#define SIM_TEXT_SIZE	8192

struct sim_panel *glcd_sim_create(const struct sim_config *config)
{
	const struct sim_model *model;
	struct sim_panel *panel;
	const char *why;

	panel = sim_panel_create(config, &why);
	if (IS_ERR(panel))
		return panel;

	model = panel->chip.model;
	glcd_sim_wait(panel, NSEC_PER_SEC);
	sim_panel_supply(panel, true);
	sim_panel_reset(panel, true);
	glcd_sim_wait(panel, max(model->reset_pulse_ns, model->power_reset_ns));
	sim_panel_reset(panel, false);
	glcd_sim_wait(panel, max(model->reset_wait_ns, model->power_wait_ns));
	sim_record_clear(panel);

	return panel;
}
EXPORT_SYMBOL_GPL(glcd_sim_create);

void glcd_sim_destroy(struct sim_panel *panel)
{
	sim_panel_destroy(panel);
}
EXPORT_SYMBOL_GPL(glcd_sim_destroy);

void glcd_sim_wait(struct sim_panel *panel, u64 ns)
{
	panel->chip.now += ns;
}
EXPORT_SYMBOL_GPL(glcd_sim_wait);

void glcd_sim_power(struct sim_panel *panel, bool on)
{
	sim_panel_supply(panel, on);
}
EXPORT_SYMBOL_GPL(glcd_sim_power);

void glcd_sim_reset(struct sim_panel *panel, bool held)
{
	sim_panel_reset(panel, held);
}
EXPORT_SYMBOL_GPL(glcd_sim_reset);

void glcd_sim_select(struct sim_panel *panel, bool selected)
{
	sim_panel_select(panel, selected);
}
EXPORT_SYMBOL_GPL(glcd_sim_select);

void glcd_sim_write(struct sim_panel *panel, bool dc, u16 word)
{
	sim_panel_select(panel, true);
	sim_panel_write(panel, dc, word);
}
EXPORT_SYMBOL_GPL(glcd_sim_write);

u16 glcd_sim_read(struct sim_panel *panel, bool dc)
{
	sim_panel_select(panel, true);

	return sim_panel_read(panel, dc);
}
EXPORT_SYMBOL_GPL(glcd_sim_read);

u32 glcd_sim_pixel(struct sim_panel *panel, unsigned int x, unsigned int y)
{
	u32 pixel;

	if (WARN_ON(x >= panel->chip.glass.width || y >= sim_glass_rows(panel)))
		return U32_MAX;

	sim_panel_lock(panel);
	pixel = sim_panel_pixel(panel, x, y);
	sim_panel_unlock(panel);

	return pixel & ~SIM_UNWRITTEN;
}
EXPORT_SYMBOL_GPL(glcd_sim_pixel);

s64 glcd_sim_value(struct sim_panel *panel, const char *key)
{
	struct seq_file m = { .size = SIM_TEXT_SIZE - 1 };
	s64 value = S64_MIN;
	char *rest, *line;

	m.buf = kzalloc(SIM_TEXT_SIZE, GFP_KERNEL);
	if (!m.buf)
		return value;

	sim_panel_lock(panel);
	sim_show_counters(panel, &m);
	sim_show_state(panel, &m);
	sim_panel_unlock(panel);

	for (rest = m.buf; (line = strsep(&rest, "\n"));)
		if (!strcmp(strsep(&line, ":"), key) && line && !kstrtos64(strim(line), 0, &value))
			break;

	kfree(m.buf);

	return value;
}
EXPORT_SYMBOL_GPL(glcd_sim_value);

const char *glcd_sim_first_breach(struct sim_panel *panel)
{
	return panel->record.breaches[0].text;
}
EXPORT_SYMBOL_GPL(glcd_sim_first_breach);
