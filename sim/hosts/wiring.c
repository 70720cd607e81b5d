// SPDX-License-Identifier: GPL-2.0-only
/* Builds a panel, and wires it to its board, from a device tree node. */

#include <linux/string.h>

#include "board.h"

static const char * const sim_bus_names[SIM_BUS_COUNT] = {
	[SIM_BUS_SPI4] = "spi4",
	[SIM_BUS_SPI9] = "spi9",
	[SIM_BUS_SPI8] = "spi8",
	[SIM_BUS_I2C] = "i2c",
	[SIM_BUS_8080] = "8080",
	[SIM_BUS_6800] = "6800",
};

/* Sets of ways to be attached: each bus on GPIO lines, and each on a host */
#define ON_LINES(bus)	BIT(SIM_BUS_##bus)
#define ON_HOST(bus)	BIT(SIM_BUS_##bus + SIM_BUS_COUNT)
#define SPI_LINES	(ON_LINES(SPI4) | ON_LINES(SPI9) | ON_LINES(SPI8))
#define PARALLEL	(ON_LINES(8080) | ON_LINES(6800))
#define WITH_DC		(PARALLEL | ON_LINES(SPI4) | ON_HOST(SPI4))
#define ANY		U32_MAX

#define SIM_PIN(pin, required, optional) \
	{ #pin "-line", offsetof(struct sim_pins, pin), required, optional }

static const struct sim_pin_rule {
	const char *property;
	size_t offset;
	u32 required;
	u32 optional;
} sim_pin_rules[] = {
	SIM_PIN(cs, 0, PARALLEL | SPI_LINES),
	SIM_PIN(dc, WITH_DC, 0),
	SIM_PIN(wr, ON_LINES(8080), 0),
	SIM_PIN(rd, 0, ON_LINES(8080)),
	SIM_PIN(e, ON_LINES(6800), 0),
	SIM_PIN(rw, 0, ON_LINES(6800)),
	SIM_PIN(sck, SPI_LINES, 0),
	SIM_PIN(scl, ON_LINES(I2C), 0),
	SIM_PIN(sda, SPI_LINES | ON_LINES(I2C), 0),
	SIM_PIN(reset, 0, ANY),
	SIM_PIN(power, 0, ANY),
	SIM_PIN(backlight, 0, ANY),
	SIM_PIN(te, 0, ANY),
	SIM_PIN(err, 0, ANY),
};

static int sim_refuse(struct sim_board *board, struct device_node *np, const char *property,
		      const char *problem)
{
	return dev_err_probe(board->dev, -EINVAL, "%pOFn: %s %s\n", np, property, problem);
}

static int sim_read_straps(struct sim_board *board, struct device_node *np,
			   struct sim_panel *panel)
{
	const char * const *known = panel->chip.model->straps;
	struct property *prop;
	const char *name;

	of_property_for_each_string(np, "straps", prop, name) {
		int index = known ? match_string(known, -1, name) : -EINVAL;

		if (index < 0)
			return sim_refuse(board, np, name, "is not a strap of this model");

		panel->chip.straps |= BIT(index);
	}

	return 0;
}

static int sim_read_config(struct sim_board *board, struct device_node *np,
			   struct sim_config *config)
{
	u32 size[2] = {}, offset[2] = {};
	const char *name = "";
	int bus;

	if (of_property_read_string(np, "model", &config->model))
		return sim_refuse(board, np, "model", "is missing");

	of_property_read_string(np, "bus", &name);
	bus = match_string(sim_bus_names, SIM_BUS_COUNT, name);
	if (bus < 0)
		return sim_refuse(board, np, "bus", "must be spi4, spi9, spi8, i2c, 8080 or 6800");

	if (of_property_read_u32_array(np, "glass-size", size, 2) == -EOVERFLOW ||
	    of_property_read_u32_array(np, "glass-offset", offset, 2) == -EOVERFLOW)
		return sim_refuse(board, np, "glass-size and glass-offset", "need two cells");

	config->bus = bus;
	config->wide = of_property_count_u32_elems(np, "data-lines") == SIM_MAX_DATA_LINES;
	config->glass = (struct sim_glass){
		.width = size[0],
		.height = size[1],
		.first_seg = offset[0],
		.first_com = offset[1],
		.icon_row = of_property_read_bool(np, "icon-row"),
		.mirror_x = of_property_read_bool(np, "mirror-x"),
		.mirror_y = of_property_read_bool(np, "mirror-y"),
		.bgr = of_property_read_bool(np, "bgr"),
		.normally_black = of_property_read_bool(np, "normally-black"),
	};
	of_property_read_u32(np, "threshold-microvolt", &config->glass.threshold_uv);
	of_property_read_u32(np, "external-microvolt", &config->external_uv);

	return 0;
}

struct sim_panel *sim_find_panel(struct sim_board *board, const struct device_node *host,
				 u32 address)
{
	struct sim_panel *panel;

	list_for_each_entry(panel, &board->panels, node)
		if (panel->host == host && panel->address == address)
			return panel;

	return NULL;
}

static int sim_read_host(struct sim_board *board, struct device_node *np, struct sim_panel *panel)
{
	const u8 *allowed = panel->chip.model->i2c_addresses;
	bool i2c = panel->chip.bus == SIM_BUS_I2C;
	struct of_phandle_args args;

	panel->no_ack = of_property_read_bool(np, "no-ack");

	if (!of_parse_phandle_with_fixed_args(np, "host", 1, 0, &args)) {
		bool fits = args.np->parent == np->parent && !(BIT(panel->chip.bus) & PARALLEL) &&
			    of_node_name_prefix(args.np, i2c ? "i2c" : "spi");

		/* It is a sibling, and only ever compared. */
		of_node_put(args.np);
		if (!fits)
			return sim_refuse(board, np, "host", "is not this board's, for this bus");
		if (sim_find_panel(board, args.np, args.args[0]))
			return sim_refuse(board, np, "host", "is taken by another panel");

		panel->host = args.np;
		panel->address = args.args[0];
	} else if (i2c && of_property_read_u32(np, "i2c-address", &panel->address)) {
		return sim_refuse(board, np, "host or i2c-address", "is missing");
	}

	if (i2c && allowed[0] &&
	    !memchr(allowed, panel->address, ARRAY_SIZE(panel->chip.model->i2c_addresses)))
		return sim_refuse(board, np, "the I2C address", "is not one of the model's");

	return 0;
}

static int sim_read_data_lines(struct sim_board *board, struct device_node *np,
			       struct sim_panel *panel)
{
	unsigned int count = sim_word_bits(panel), i;
	struct sim_pins *pins = &panel->pins;
	u32 lines[SIM_MAX_DATA_LINES];

	if (of_property_read_variable_u32_array(np, "data-lines", lines, count, count) < 0)
		return sim_refuse(board, np, "data-lines", "must list 8 or 16 lines");

	for (i = 0; i < count; i++) {
		if (lines[i] >= SIM_LINES || pins->data & BIT_ULL(lines[i]))
			return sim_refuse(board, np, "data-lines", "must differ and be below 64");

		pins->data_lines[i] = lines[i];
		pins->data |= BIT_ULL(lines[i]);
	}

	return 0;
}

static int sim_read_pins(struct sim_board *board, struct device_node *np, struct sim_panel *panel)
{
	u32 way = BIT(panel->chip.bus + (panel->host ? SIM_BUS_COUNT : 0));
	struct sim_pins *pins = &panel->pins;
	const struct sim_pin_rule *rule;
	u64 taken;
	u32 line;

	if (way & PARALLEL && sim_read_data_lines(board, np, panel))
		return -EINVAL;

	taken = pins->data;

	for (rule = sim_pin_rules; rule < sim_pin_rules + ARRAY_SIZE(sim_pin_rules); rule++) {
		if (of_property_read_u32(np, rule->property, &line)) {
			if (way & rule->required)
				return sim_refuse(board, np, rule->property, "is missing");
			continue;
		}

		if (!(way & (rule->required | rule->optional)))
			return sim_refuse(board, np, rule->property, "has no use on this bus");
		if (line >= SIM_LINES || taken & BIT_ULL(line))
			return sim_refuse(board, np, rule->property, "must be free and below 64");

		*(u64 *)((void *)pins + rule->offset) = BIT_ULL(line);
		taken |= BIT_ULL(line);
	}

	if (of_property_read_bool(np, "power-active-low"))
		pins->active_low |= pins->power;
	if (of_property_read_bool(np, "backlight-active-low"))
		pins->active_low |= pins->backlight;

	pins->watched = taken & ~(pins->te | pins->err);
	pins->inputs = pins->watched & ~(pins->power | pins->backlight);
	pins->bus = panel->host ? 0 : pins->inputs & ~pins->reset;
	pins->rest_high = pins->cs | pins->wr | pins->rd | pins->reset | pins->active_low;
	if (pins->scl)
		pins->rest_high |= pins->scl | pins->sda;

	return 0;
}

static void sim_release_panel(void *panel)
{
	sim_panel_destroy(panel);
}

int sim_add_panel(struct sim_board *board, struct device_node *np)
{
	struct sim_config config = {};
	struct sim_panel *panel;
	const char *why;
	int ret;

	ret = sim_read_config(board, np, &config);
	if (ret)
		return ret;

	panel = sim_panel_create(&config, &why);
	if (IS_ERR(panel))
		return dev_err_probe(board->dev, PTR_ERR(panel), "%pOFn: %s\n", np, why);

	ret = devm_add_action_or_reset(board->dev, sim_release_panel, panel) ?:
	      sim_read_straps(board, np, panel) ?:
	      sim_read_host(board, np, panel) ?:
	      sim_read_pins(board, np, panel);
	if (ret)
		return ret;

	panel->board = board;
	panel->of_node = np;
	panel->lock = &board->lock;
	panel->slack = sim_clock_slack();
	panel->levels = panel->pins.rest_high;
	list_add_tail(&panel->node, &board->panels);

	sim_panel_lock(panel);
	sim_pins_update(panel, 0, 0);
	/* A supply with no switch has been on since the board started. */
	panel->powered_at = 0;
	panel->busy_until = 0;
	sim_record_clear(panel);
	sim_panel_unlock(panel);

	return 0;
}
