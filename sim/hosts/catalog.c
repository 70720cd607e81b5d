// SPDX-License-Identifier: GPL-2.0-only
/* Makes a panel of a model by its name. The sink stands in for any other chip. */

#include <linux/bitmap.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "panel.h"

static void sink_ignore(struct sim_chip *chip)
{
}

static void sink_write(struct sim_chip *chip, bool dc, u16 word)
{
}

static u32 sink_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	return SIM_WHITE;
}

static void sink_show(const struct sim_chip *chip, struct seq_file *m)
{
}

static const struct sim_timing sink_timing = {
	.read.cycle = 1,
	.spi_modes = GENMASK(3, 0),
};

static const struct sim_model sim_sink = {
	.name = "sink",
	.segs = 1,
	.coms = 1,
	.has_wide_bus = true,
	.timing = { [0 ... SIM_BUS_COUNT - 1] = &sink_timing },
	.reset = sink_ignore,
	.write = sink_write,
	.pixel = sink_pixel,
	.show = sink_show,
	.corrupt_registers = sink_ignore,
};

/* Kbuild makes both macros from the SIM_MODEL() lines in models/. */
SIM_MODEL_DECLARATIONS

static const struct sim_model * const sim_models[] = { &sim_sink, SIM_MODEL_ADDRESSES };

static const struct sim_model *sim_find_model(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sim_models); i++)
		if (!strcmp(sim_models[i]->name, name))
			return sim_models[i];

	return NULL;
}

static const char *sim_check_config(const struct sim_model *model, const struct sim_config *config)
{
	const struct sim_glass *glass = &config->glass;
	bool parallel = config->bus == SIM_BUS_8080 || config->bus == SIM_BUS_6800;

	if (!model)
		return "no such model";
	if (config->bus >= SIM_BUS_COUNT || !model->timing[config->bus])
		return "the model lacks this bus";
	if (config->wide && !(parallel && model->has_wide_bus))
		return "the model has no 16-line form of this bus";
	if (glass->icon_row && !model->has_icon_row)
		return "the model has no icon row";
	if (glass->first_seg >= model->segs || glass->width > model->segs - glass->first_seg ||
	    glass->first_com >= model->coms || glass->height > model->coms - glass->first_com)
		return "the glass lies outside the chip's outputs";

	return NULL;
}

/* Returns an unpowered panel, or an ERR_PTR() with the reason in @why. */
struct sim_panel *sim_panel_create(const struct sim_config *config, const char **why)
{
	const struct sim_model *model = sim_find_model(config->model);
	struct sim_glass *glass;
	struct sim_panel *panel;

	*why = sim_check_config(model, config);
	if (*why)
		return ERR_PTR(-EINVAL);

	*why = "out of memory";
	panel = kvzalloc(sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	panel->chip.state = kvzalloc(model->state_size, GFP_KERNEL);
	panel->chip.written = bitmap_zalloc(model->ram_size, GFP_KERNEL);
	if (!panel->chip.state || !panel->chip.written) {
		sim_panel_destroy(panel);
		return ERR_PTR(-ENOMEM);
	}

	spin_lock_init(&panel->own_lock);
	panel->lock = &panel->own_lock;
	panel->timing = model->timing[config->bus];
	panel->chip.model = model;
	panel->chip.ram = panel->chip.state + model->ram_offset;
	panel->chip.bus = config->bus;
	panel->chip.wide = config->wide;
	panel->chip.straps = config->straps;
	panel->chip.external_uv = config->external_uv;
	panel->seed = 0x676c6364;

	glass = &panel->chip.glass;
	*glass = config->glass;
	glass->width = glass->width ?: model->segs - glass->first_seg;
	glass->height = glass->height ?: model->coms - glass->first_com;

	sim_record_clear(panel);

	return panel;
}

void sim_panel_destroy(struct sim_panel *panel)
{
	bitmap_free(panel->chip.written);
	kvfree(panel->chip.state);
	kvfree(panel);
}
