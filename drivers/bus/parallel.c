// SPDX-License-Identifier: GPL-2.0-only
/*
 * 8080 and 6800 buses on GPIOs. They differ only in their lines: an 8080 bus has
 * a strobe for each direction, and a 6800 bus has one strobe and a direction line.
 *
 * A write sets the data lines that change, asserts the strobe, waits, releases it
 * and waits again. So the data is valid across both edges, and the two waits are
 * enough even if GPIO calls take no time.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include <drm/drm_mode.h>

#include "../core/driver.h"

#define GLCD_PARALLEL_MAX_LINES		16
#define GLCD_PARALLEL_MAX_CYCLE_NS	100000

/* In the order in which they go idle: chip select first, so that no strobe counts. */
enum glcd_line {
	GLCD_LINE_CS,
	GLCD_LINE_WR,
	GLCD_LINE_RD,
	GLCD_LINE_E,
	GLCD_LINE_RW,
	GLCD_LINE_DC,
	GLCD_LINES
};

/**
 * struct glcd_cycle - one direction of the bus
 * @strobe: the line to pulse
 * @active_ns: for how long
 * @idle_ns: the wait after that
 */
struct glcd_cycle {
	struct gpio_desc *strobe;
	u32 active_ns, idle_ns;
};

/**
 * struct glcd_parallel - a parallel bus
 * @bus: base
 * @data: data lines, D0 first
 * @lines: control lines; NULL where not wired
 * @latch: chip select, if it is pulsed with the strobe
 * @select: chip select, if it is held
 * @write: write cycle
 * @read: read cycle
 * @setup_ns: wait before the first strobe
 * @word: what the data lines hold
 * @kind: what D/C holds
 * @selected: @select is asserted
 */
struct glcd_parallel {
	struct glcd_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *lines[GLCD_LINES];
	struct gpio_desc *latch, *select;
	struct glcd_cycle write, read;
	u32 setup_ns;

	unsigned long word;
	enum glcd_kind kind;
	bool selected;
};

static struct glcd_parallel *to_glcd_parallel(struct glcd_bus *bus)
{
	return container_of(bus, struct glcd_parallel, bus);
}

static int glcd_parallel_flush(struct glcd_bus *bus)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);

	if (!gp->selected)
		return 0;

	gp->selected = false;

	return gpiod_set_value_cansleep(gp->select, 0);
}

/*
 * Get ready for a strobe. D/C and the data take one call on a GPIO chip that can
 * set several lines, and one per changed line on others.
 */
static int glcd_parallel_put(struct glcd_parallel *gp, enum glcd_kind kind, unsigned long word)
{
	struct gpio_desc *changed[GLCD_PARALLEL_MAX_LINES + 1];
	unsigned long difference = word ^ gp->word, values = 0;
	bool settled = gp->selected && kind == gp->kind;
	unsigned int count = 0, line;
	int ret = 0;

	for_each_set_bit(line, &difference, GLCD_PARALLEL_MAX_LINES) {
		values |= (word >> line & 1) << count;
		changed[count++] = gp->data->desc[line];
	}
	if (kind != gp->kind) {
		__assign_bit(count, &values, kind == GLCD_DATA);
		changed[count++] = gp->lines[GLCD_LINE_DC];
	}

	if (count)
		ret = gpiod_set_array_value_cansleep(count, changed, NULL, &values);
	if (!ret && !gp->selected)
		ret = gpiod_set_value_cansleep(gp->select, 1);
	if (!settled && gp->setup_ns)
		ndelay(gp->setup_ns);

	gp->word = word;
	gp->kind = kind;
	gp->selected = true;

	return ret;
}

static int glcd_parallel_assert(struct glcd_parallel *gp, const struct glcd_cycle *cycle)
{
	int ret = gpiod_set_value_cansleep(cycle->strobe, 1);

	if (!ret && gp->latch)
		ret = gpiod_set_value_cansleep(gp->latch, 1);
	ndelay(cycle->active_ns);

	return ret;
}

static int glcd_parallel_release(struct glcd_parallel *gp, const struct glcd_cycle *cycle)
{
	int ret = gp->latch ? gpiod_set_value_cansleep(gp->latch, 0) : 0;

	if (!ret)
		ret = gpiod_set_value_cansleep(cycle->strobe, 0);
	ndelay(cycle->idle_ns);
	cond_resched();

	return ret;
}

static int glcd_parallel_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);
	int ret = 0;

	for (size_t i = 0; i < len && !ret; i += bus->word_bytes) {
		u16 word = bus->word_bytes == 2 ? get_unaligned_be16(&buf[i]) : buf[i];

		ret = glcd_parallel_put(gp, kind, word) ?:
		      glcd_parallel_assert(gp, &gp->write) ?:
		      glcd_parallel_release(gp, &gp->write);
	}

	return glcd_bus_account(bus, kind, buf, len, ret);
}

static int glcd_parallel_drive_data(struct glcd_parallel *gp)
{
	int ret = 0;

	for (unsigned int i = 0; i < gp->data->ndescs && !ret; i++)
		ret = gpiod_direction_output(gp->data->desc[i], 0);
	gp->word = 0;

	return ret;
}

static int glcd_parallel_turn(struct glcd_parallel *gp, bool reading)
{
	int ret = 0;

	for (unsigned int i = 0; reading && i < gp->data->ndescs && !ret; i++)
		ret = gpiod_direction_input(gp->data->desc[i]);
	if (!ret)
		ret = gpiod_set_value_cansleep(gp->lines[GLCD_LINE_RW], reading);

	/* A read's rest from the strobe before it may be longer than a write's. */
	ndelay(max(gp->setup_ns, gp->read.idle_ns));

	return ret || reading ? ret : glcd_parallel_drive_data(gp);
}

static int glcd_parallel_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);
	int ret = glcd_parallel_put(gp, kind, gp->word) ?: glcd_parallel_turn(gp, true);

	for (size_t i = 0; i < len && !ret; i += bus->word_bytes) {
		unsigned long word = 0;

		ret = glcd_parallel_assert(gp, &gp->read) ?:
		      gpiod_get_array_value_cansleep(gp->data->ndescs, gp->data->desc, NULL,
						     &word) ?:
		      glcd_parallel_release(gp, &gp->read);
		if (bus->word_bytes == 2)
			put_unaligned_be16(word, &buf[i]);
		else
			buf[i] = word;
	}

	return glcd_bus_account(bus, GLCD_READ, buf, len, ret ?: glcd_parallel_turn(gp, false));
}

static int glcd_parallel_connect(struct glcd_bus *bus)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);

	gp->kind = GLCD_COMMAND;
	gp->selected = false;

	for (unsigned int i = 0; i < GLCD_LINES; i++) {
		int ret = gpiod_direction_output(gp->lines[i], 0);

		if (ret)
			return ret;

		/* An error may have left a strobe asserted, which has only now ended. */
		ndelay(gp->read.idle_ns);
	}

	return glcd_parallel_drive_data(gp);
}

/* A line that can only be an output says nothing when asked to be an input. */
static void glcd_parallel_let_go(struct gpio_desc *line)
{
	if (line && (gpiod_direction_input(line) || gpiod_get_direction(line) <= 0))
		gpiod_direction_output_raw(line, 0);
}

/*
 * The chip still has power here. Strobes that go low may start a read, so the data
 * lines are let go first, and chip select last.
 */
static void glcd_parallel_disconnect(struct glcd_bus *bus)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);

	for (unsigned int i = 0; i < gp->data->ndescs; i++)
		glcd_parallel_let_go(gp->data->desc[i]);
	for (unsigned int i = GLCD_LINES; i--;)
		glcd_parallel_let_go(gp->lines[i]);
}

static const struct glcd_bus_ops glcd_parallel_ops = {
	.write = glcd_parallel_write,
	.flush = glcd_parallel_flush,
	.connect = glcd_parallel_connect,
	.disconnect = glcd_parallel_disconnect,
};

static const struct glcd_bus_ops glcd_parallel_readable_ops = {
	.write = glcd_parallel_write,
	.flush = glcd_parallel_flush,
	.read = glcd_parallel_read,
	.connect = glcd_parallel_connect,
	.disconnect = glcd_parallel_disconnect,
};

/*
 * ndelay() counts whole ticks of a timer or a loop, rounding down, and the first
 * tick may be nearly over. A delay loop too slow to be real means a virtual clock.
 */
static u32 glcd_parallel_pad(u32 ns)
{
	u64 ticks_per_second = (u64)loops_per_jiffy * HZ;
	u32 tick_ns;

	if (!ns || ticks_per_second < USEC_PER_SEC)
		return ns;

	tick_ns = DIV64_U64_ROUND_UP(NSEC_PER_SEC, ticks_per_second);

	return ns + 2 * tick_ns;
}

static u32 glcd_parallel_scale(u32 ns, const struct glcd_parallel_spec *spec, u32 cycle_ns)
{
	return glcd_parallel_pad(DIV_ROUND_UP(ns * cycle_ns, spec->write.cycle_ns));
}

static void glcd_parallel_time(struct glcd_cycle *cycle, const struct glcd_strobe *least,
			       const struct glcd_parallel_spec *spec, u32 cycle_ns)
{
	u32 idle_ns = max(least->cycle_ns, least->active_ns + least->idle_ns) - least->active_ns;

	cycle->active_ns = glcd_parallel_scale(least->active_ns, spec, cycle_ns);
	cycle->idle_ns = glcd_parallel_scale(idle_ns, spec, cycle_ns);
}

static int glcd_parallel_get_lines(struct glcd_parallel *gp, const struct glcd_panel *panel,
				   struct glcd_props *props)
{
	static const char *const names[GLCD_LINES] = { "cs", "wr", "rd", "e", "rw", "dc" };
	const char *data = panel->data_gpios ?: "data";
	bool wide = panel->chip->word_bytes == 2;
	struct device *dev = gp->bus.dev;
	int count = max(gpiod_count(dev, data), 0);

	if (count != 8 && !(wide && count == 16))
		return glcd_refuse(props, "%s-gpios has %d lines, must have 8%s\n", data, count,
				   wide ? " or 16" : "");

	/* As they are: whether a line may be driven depends on the chip's supply. */
	gp->data = devm_gpiod_get_array(dev, data, GPIOD_ASIS);
	if (IS_ERR(gp->data))
		return dev_err_probe(dev, PTR_ERR(gp->data), "cannot get %s-gpios\n", data);

	for (unsigned int i = 0; i < GLCD_LINES; i++) {
		gp->lines[i] = devm_gpiod_get_optional(dev, names[i], GPIOD_ASIS);
		if (IS_ERR(gp->lines[i]))
			return dev_err_probe(dev, PTR_ERR(gp->lines[i]), "cannot get %s-gpios\n",
					     names[i]);
	}

	return 0;
}

static int glcd_parallel_check_lines(const struct glcd_parallel *gp, const struct glcd_chip *chip,
				     const struct glcd_parallel_spec *spec,
				     struct glcd_props *props)
{
	struct gpio_desc *const *lines = gp->lines;

	if (!lines[GLCD_LINE_WR] == !lines[GLCD_LINE_E])
		glcd_refuse(props, "needs exactly one of wr-gpios (8080) and e-gpios (6800)\n");
	if (!spec->write.cycle_ns)
		glcd_refuse(props, "e-gpios is not allowed: the %s has only 8080, with wr-gpios\n",
			    chip->name);
	if (lines[GLCD_LINE_E] ? lines[GLCD_LINE_RD] : lines[GLCD_LINE_RW])
		glcd_refuse(props, "rd-gpios goes with wr-gpios, and rw-gpios with e-gpios\n");
	if (!lines[GLCD_LINE_DC])
		glcd_refuse(props, "dc-gpios is required on a parallel bus\n");
	if (spec->cs_latches && !lines[GLCD_LINE_CS])
		glcd_refuse(props, "cs-gpios is required: the %s latches on it\n", chip->name);

	return props->error;
}

static int glcd_parallel_probe(struct platform_device *pdev)
{
	const struct glcd_parallel_spec *spec;
	struct device *dev = &pdev->dev;
	const struct glcd_panel *panel;
	struct glcd_parallel *gp;
	struct glcd_props props;
	struct gpio_desc **lines;
	u32 cycle_ns;
	int ret;

	panel = glcd_match(dev, &props);
	if (!panel)
		return -ENODEV;

	gp = devm_kzalloc(dev, sizeof(*gp), GFP_KERNEL);
	if (!gp)
		return -ENOMEM;

	gp->bus.dev = dev;
	ret = glcd_parallel_get_lines(gp, panel, &props);
	if (ret)
		return ret;

	lines = gp->lines;
	spec = lines[GLCD_LINE_E] ? &panel->chip->m6800 : &panel->chip->i8080;
	ret = glcd_parallel_check_lines(gp, panel->chip, spec, &props);
	if (ret)
		return ret;

	gp->write.strobe = lines[GLCD_LINE_E] ?: lines[GLCD_LINE_WR];
	gp->read.strobe = lines[GLCD_LINE_E] ?: lines[GLCD_LINE_RD];
	if (spec->cs_latches)
		gp->latch = lines[GLCD_LINE_CS];
	else
		gp->select = lines[GLCD_LINE_CS];

	cycle_ns = glcd_get_range(&props, glcd_vendor(&props, "write-cycle-ns"),
				  spec->write.cycle_ns, GLCD_PARALLEL_MAX_CYCLE_NS,
				  spec->write.cycle_ns);
	glcd_parallel_time(&gp->write, &spec->write, spec, cycle_ns);
	glcd_parallel_time(&gp->read, &spec->read, spec, cycle_ns);
	gp->setup_ns = glcd_parallel_scale(spec->setup_ns, spec, cycle_ns);

	gp->bus.ops = lines[GLCD_LINE_RD] || lines[GLCD_LINE_RW] ? &glcd_parallel_readable_ops :
								   &glcd_parallel_ops;
	gp->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;
	gp->bus.word_bytes = gp->data->ndescs / BITS_PER_BYTE;
	gp->bus.byte_ns = (gp->write.active_ns + gp->write.idle_ns) / gp->bus.word_bytes;
	gp->bus.turn_ns = 2 * gp->setup_ns;

	return glcd_probe(&gp->bus, panel, &props);
}

static void glcd_parallel_shutdown(struct platform_device *pdev)
{
	glcd_shutdown(&pdev->dev);
}

/**
 * glcd_parallel_register() - offer a chip's driver on parallel buses
 * @driver: the driver
 *
 * Return: 0 or a negative error code.
 */
int glcd_parallel_register(struct glcd_driver *driver)
{
	glcd_driver_init(&driver->parallel.driver, driver);
	driver->parallel.probe = glcd_parallel_probe;
	driver->parallel.shutdown = glcd_parallel_shutdown;

	return __platform_driver_register(&driver->parallel, driver->owner, driver->chip->name);
}
EXPORT_SYMBOL_NS_GPL(glcd_parallel_register, "GLCD");

MODULE_DESCRIPTION("8080 and 6800 buses on GPIOs for graphic LCD controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
