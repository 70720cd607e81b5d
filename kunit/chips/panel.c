// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's sequences, run against its model with no DRM device and no real bus.
 */

#include <kunit/device.h>
#include <linux/ctype.h>
#include <linux/hash.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "panel.h"
#include "pipeline/convert.h"

KUNIT_DEFINE_ACTION_WRAPPER(put_module, module_put, struct module *);
KUNIT_DEFINE_ACTION_WRAPPER(destroy_model, glcd_sim_destroy, struct sim_panel *);

/* Let the model live through the time that the driver has waited, and return it. */
static u64 panel_catch_up(struct panel *panel)
{
	u64 ns = ktime_get_ns() - panel->clock;

	panel->clock += ns;
	glcd_sim_wait(panel->model, ns);

	return ns;
}

static int panel_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	struct panel *panel = container_of(bus, struct panel, bus);
	u64 pause_ns = panel_catch_up(panel);

	for (size_t i = 0; i < len; i++, panel->sent++) {
		if (panel->sent < PANEL_RECORD_SIZE)
			panel->record[panel->sent] = (struct panel_byte){
				buf[i], kind, i ? 0 : pause_ns,
			};
		glcd_sim_write(panel->model, kind == GLCD_DATA, buf[i]);
	}

	return 0;
}

static int panel_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	struct panel *panel = container_of(bus, struct panel, bus);

	panel_catch_up(panel);
	for (size_t i = 0; i < len; i++)
		buf[i] = glcd_sim_read(panel->model, kind == GLCD_DATA);

	return 0;
}

static int panel_flush(struct glcd_bus *bus)
{
	glcd_sim_select(container_of(bus, struct panel, bus)->model, false);

	return 0;
}

static const struct glcd_bus_ops panel_bus_ops = {
	.write = panel_write,
	.read = panel_read,
	.flush = panel_flush,
};

static const struct glcd_panel *find_compatible(struct kunit *test, const struct panel_board *board)
{
	struct device_driver *driver = driver_find(board->chip, &spi_bus_type);
	const struct of_device_id *id;

	KUNIT_ASSERT_NOT_NULL_MSG(test, driver, "load the %s module first", board->chip);
	KUNIT_ASSERT_TRUE(test, try_module_get(driver->owner));
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, put_module, driver->owner), 0);

	for (id = driver->of_match_table; id->data; id++)
		if (!strcmp(id->compatible, board->compatible))
			break;
	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

static void panel_read_glass(struct panel *panel, const struct glcd_chip *chip,
			     struct glcd_props *props)
{
	const u32 *size = panel->board->size;
	const struct property_entry entries[] = {
		PROPERTY_ENTRY_U32("hactive", size[0]), PROPERTY_ENTRY_U32("vactive", size[1]), { }
	};
	const struct software_node timing = {
		"panel-timing", to_software_node(props->node), size[0] ? entries : NULL,
	};

	KUNIT_ASSERT_EQ(panel->test, software_node_register(&timing), 0);
	glcd_read_glass(props, chip, &panel->glass);
	software_node_unregister(&timing);

	/* The way up makes no difference to a chip's sequences. */
	panel->glass.rotation = 0;
	panel->glass.flip_x = false;
	panel->glass.flip_y = false;
}

static void panel_probe(struct panel *panel)
{
	struct kunit *test = panel->test;
	const struct panel_board *board = panel->board;
	const struct glcd_panel *match = find_compatible(test, board);
	const struct glcd_chip *chip = match->chip;
	struct device *dev = kunit_device_register(test, "glcd-test");
	struct glcd_props props = { .dev = dev, .settings = match->settings };

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, board->properties, NULL), 0);
	props.node = dev_fwnode(dev);
	props.presets = match->presets;
	props.vendor = chip->vendor;

	panel->glass = board->glass;
	if (!board->glass.width)
		panel_read_glass(panel, chip, &props);

	panel->bus = (struct glcd_bus){ .dev = dev, .ops = &panel_bus_ops, .word_bytes = 1 };
	panel->glcd = (struct glcd){
		.dev = dev,
		.chip = chip,
		.bus = &panel->bus,
		.priv = kunit_kzalloc(test, chip->priv_size, GFP_KERNEL),
		.format = glcd_read_format(&props, chip),
		.glass = &panel->glass,
		.te_wired = glcd_has(&props, "te-gpios"),
	};
	KUNIT_ASSERT_NOT_NULL(test, panel->glcd.priv);

	glcd_read_settings(&props, chip->properties, panel->glcd.priv);
	chip->ops->probe(&panel->glcd, &props);
	KUNIT_ASSERT_EQ(test, props.error, 0);
	KUNIT_ASSERT_EQ(test, panel->sent, 0);
}

static void panel_create_model(struct panel *panel)
{
	const struct glcd_chip *chip = panel->glcd.chip;
	const struct glcd_glass *glass = &panel->glass;
	struct kunit *test = panel->test;
	const struct sim_config config = {
		.model = panel->board->model ?: panel->board->chip,
		.bus = chip->i8080.write.cycle_ns ? SIM_BUS_8080 : SIM_BUS_SPI4,
		.straps = panel->board->straps,
		.glass = {
			.width = glass->width,
			.height = glass->height,
			.first_seg = chip->quirks.centers_glass ?
				     (chip->width - glass->width) / 2 : glass->x,
			.first_com = glass->y,
			.icon_row = glass->icon_row,
			.normally_black = panel->board->normally_black,
		},
	};

	panel->model = glcd_sim_create(&config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel->model);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_model, panel->model), 0);
	panel->clock = ktime_get_ns();
}

/* The picture is noise: in colour, or in grey for a chip that has none. */
static u32 picture_pixel(const struct panel *panel, unsigned int x, unsigned int y)
{
	u32 noise = hash_32((x + 1) * (y << 10 | x | BIT(20)), 24);

	return panel->layout.cell.grey ? (noise >> 16) * 0x010101 : noise;
}

static void panel_create_frame(struct panel *panel)
{
	const struct glcd_chip *chip = panel->glcd.chip;
	struct glcd_layout *layout = &panel->layout;
	struct glcd_glass in_ram = panel->glass;
	struct glcd_source source = { .pitch = in_ram.width * 4, .cpp = 4 };
	struct drm_rect all = { };
	__le32 *pixels;

	in_ram.inverted = chip->set_bits_are_dark;
	if (chip->shifts_rows)
		in_ram.y = 0;
	glcd_layout_init(layout, panel->glcd.format, &in_ram);

	panel->frame = kunit_kzalloc(panel->test, glcd_layout_size(layout), GFP_KERNEL);
	pixels = kunit_kmalloc_array(panel->test, layout->height, source.pitch, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(panel->test, panel->frame && pixels);

	for (unsigned int y = 0; y < layout->height; y++)
		for (unsigned int x = 0; x < in_ram.width; x++)
			pixels[y * in_ram.width + x] = cpu_to_le32(picture_pixel(panel, x, y));

	source.pixels = pixels;
	drm_rect_init(&all, 0, 0, layout->columns, layout->rows);
	glcd_convert(layout, panel->frame, &source, &all);
}

/* A probed driver, and a model with no power */
struct panel *panel_create(struct kunit *test, const struct panel_board *board)
{
	struct panel *panel = kunit_kzalloc(test, sizeof(*panel), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, panel);
	panel->test = test;
	panel->board = board;

	panel_probe(panel);
	panel_create_model(panel);
	panel_create_frame(panel);
	panel_supply(panel, false);

	return panel;
}

void panel_control(struct panel *panel, const char *command)
{
	KUNIT_ASSERT_EQ(panel->test, glcd_sim_control(panel->model, command), 0);
}

/* Start a new record. */
void panel_forget(struct panel *panel)
{
	panel->sent = 0;
}

void panel_supply(struct panel *panel, bool on)
{
	panel_flush(&panel->bus);
	panel_catch_up(panel);
	if (!on)
		glcd_sim_wait(panel->model, panel->glcd.chip->supply_off_ms * NSEC_PER_MSEC);
	glcd_sim_power(panel->model, on);
}

/* Run the chip's reset or its refresh, as the core does. */
void panel_recover(struct panel *panel, void (*sequence)(struct glcd *glcd))
{
	if (panel->glcd.chip->ops->resync)
		panel->glcd.chip->ops->resync(&panel->glcd);
	sequence(&panel->glcd);
}

/* Switch the supply on and reset the chip, with exactly the waits that its driver asks for. */
void panel_reset(struct panel *panel, bool by_line)
{
	const struct glcd_chip *chip = panel->glcd.chip;

	/* Where there is no line, the board resets a chip that has only now got power. */
	bool powered = glcd_sim_value(panel->model, "powered");

	if (chip->quirks.discharges && powered)
		chip->ops->power_down(&panel->glcd);

	panel_flush(&panel->bus);
	panel_catch_up(panel);
	glcd_sim_reset(panel->model, by_line || !powered);
	glcd_sim_power(panel->model, true);
	glcd_sim_wait(panel->model, chip->reset_hold_us * NSEC_PER_USEC);
	glcd_sim_reset(panel->model, false);
	glcd_sim_wait(panel->model, chip->reset_wait_us * NSEC_PER_USEC);

	if (!by_line)
		panel_recover(panel, chip->ops->reset);
}

/* The whole width of the glass, from one row of cells on */
static struct glcd_address panel_row_address(const struct panel *panel, unsigned int row)
{
	const struct glcd_layout *layout = &panel->layout;
	unsigned int x = rounddown(layout->glass.x, layout->cell.width);
	unsigned int y = layout->glass.y / layout->cell.height;

	return (struct glcd_address){
		.first_column = x,
		.last_column = x + layout->columns * layout->cell.width - 1,
		.first_row = glcd_layout_is_icon_row(layout, row) ? panel->glcd.chip->icon_page :
								    y + row,
		.last_row = y + layout->rows - 1,
		.frame = panel->glcd.shown_frame,
	};
}

void panel_draw(struct panel *panel)
{
	const struct glcd_layout *layout = &panel->layout;
	const struct glcd_chip *chip = panel->glcd.chip;

	for (unsigned int row = 0; row < layout->rows; row++) {
		struct glcd_address address = panel_row_address(panel, row);

		if (!row || chip->addressing == GLCD_PAGES)
			chip->ops->address(&panel->glcd, &address);
		glcd_bus_write(&panel->bus, GLCD_DATA, panel->frame + row * layout->pitch,
			       layout->columns * layout->cell.bytes);
	}
}

/* From any state to showing the picture, which nothing may light before it is in RAM */
void panel_start(struct panel *panel, bool by_line)
{
	panel_reset(panel, by_line);
	panel->glcd.chip->ops->power_up(&panel->glcd);
	panel_draw(panel);
	panel_expect_fact(panel, "display_on", false);
	panel->glcd.chip->ops->display_on(&panel->glcd);
}

/*
 * Compare the record with a script, which is a list of words. A word has command
 * bytes in hex, and perhaps "=" and data bytes. Or it is "~" and the milliseconds
 * that must at least pass there.
 */
void panel_expect_script(struct panel *panel, const char *script)
{
	u64 final_pause_ns = panel_catch_up(panel);
	enum glcd_kind kind = GLCD_COMMAND;
	struct kunit *test = panel->test;
	unsigned int seen = 0, ms;

	KUNIT_ASSERT_LT(test, panel->sent, PANEL_RECORD_SIZE);
	panel->record[panel->sent].after_ns = final_pause_ns;

	while (*script) {
		const struct panel_byte *byte = &panel->record[seen];
		int len = 1;
		u8 value;

		if (isspace(*script) || *script == '=') {
			kind = *script == '=' ? GLCD_DATA : GLCD_COMMAND;
		} else if (sscanf(script, "~%u%n", &ms, &len) == 1) {
			KUNIT_EXPECT_GE_MSG(test, byte->after_ns, ms * NSEC_PER_MSEC, "at %s",
					    script);
		} else {
			KUNIT_ASSERT_EQ_MSG(test, hex2bin(&value, script, 1), 0, "at %s", script);
			KUNIT_ASSERT_LT_MSG(test, seen++, panel->sent, "at %s", script);
			KUNIT_ASSERT_EQ_MSG(test, byte->value, value, "at %s", script);
			KUNIT_ASSERT_EQ_MSG(test, byte->kind, kind, "at %s", script);
			len = 2;
		}
		script += len;
	}
	KUNIT_EXPECT_EQ(test, panel->sent, seen);
}

void panel_expect_fact(struct panel *panel, const char *key, s64 value)
{
	panel_catch_up(panel);
	KUNIT_EXPECT_EQ_MSG(panel->test, glcd_sim_value(panel->model, key), value, "%s", key);
}

void panel_expect_facts(struct panel *panel, const struct panel_fact *facts)
{
	for (; facts->key; facts++)
		panel_expect_fact(panel, facts->key, facts->value);
}

void panel_expect_no_breach(struct panel *panel)
{
	panel_flush(&panel->bus);
	KUNIT_EXPECT_STREQ(panel->test, glcd_sim_first_breach(panel->model), "");
}

static u32 at_depth(u8 value, unsigned int bits)
{
	return sim_level(value >> (BITS_PER_BYTE - bits), bits);
}

/* Every depth of colour ends up in RGB565. */
static u32 expected_pixel(const struct panel *panel, unsigned int x, unsigned int y)
{
	const struct glcd_cell *cell = &panel->layout.cell;
	u32 pixel = picture_pixel(panel, x, y);

	if (cell->grey)
		return at_depth(pixel, cell->grey) * 0x010101;

	return sim_rgb(at_depth(at_depth(pixel >> 16, cell->red), 5),
		       at_depth(at_depth(pixel >> 8, cell->green), 6),
		       at_depth(at_depth(pixel, cell->blue), 5));
}

void panel_expect_showing(struct panel *panel)
{
	panel_expect_no_breach(panel);
	panel_expect_fact(panel, "display_on", true);
	for (unsigned int y = 0; y < panel->layout.height; y++)
		for (unsigned int x = 0; x < panel->glass.width; x++)
			KUNIT_ASSERT_EQ_MSG(panel->test, glcd_sim_pixel(panel->model, x, y),
					    expected_pixel(panel, x, y), "at %u,%u", x, y);
}

MODULE_DESCRIPTION("KUnit tests for the glcd chip drivers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
MODULE_SOFTDEP("pre: " CHIP_MODULES);
