// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Parallel timing
 *
 * A GPIO call may take no time, and may move its pin at any point within its time.
 * So each wait runs from the end of one call to the start of another, and only whole
 * calls between those two count towards it.
 *
 * A write may also be posted, which means that it reaches the pin after the call has
 * returned. If the GPIO controller is behind PCI, as on a Raspberry Pi 5, the driver
 * reads a line back before each wait. Other buses can post writes too. That they delay
 * all writes alike, and so keep the waits, is inferred and has not been measured. On a
 * host where they do not, a longer write cycle in the node gives a margin.
 *
 * Data lines change while the strobe rests. For pixels, if the chip's data set-up
 * time is known, one of the lines changes during the strobe instead, which fills that
 * wait too. Commands never do that, as an error would leave a wrong one to be latched.
 *
 * gpiolib does not tell which of its calls is the fastest, so the first write times
 * each call on words that move no line. Those times also give the planner its costs.
 */

#include <linux/bitops.h>
#include <linux/dev_printk.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "../config/chip.h"
#include "parallel.h"

#define GLCD_PARALLEL_MAX_LINES	16
#define GLCD_EVEN_LINES		0x5555UL
#define GLCD_BURST_NS		200000U
#define GLCD_MAX_WORD_NS	(5 * NSEC_PER_MSEC)
#define GLCD_TRIAL_WORDS	4
#define GLCD_TRIALS		3

/**
 * struct glcd_run - what is the same for each word of a write
 * @strobe: the values that release the strobe and assert it
 * @latch: the same for a chip select that latches
 * @late: data lines of which one may change during the strobe
 * @stir: data lines that are set even if they do not change
 */
struct glcd_run {
	bool strobe[2], latch[2];
	unsigned long late, stir;
};

/* A time by which all that has been set has reached the pins */
static unsigned long glcd_parallel_mark(struct glcd_parallel *gp)
{
	if (gp->posted)
		gpiod_get_raw_value_cansleep(gp->posted);

	return glcd_timer_now(&gp->timer);
}

static void glcd_parallel_pause(struct glcd_parallel *gp, u32 span)
{
	glcd_timer_wait(&gp->timer, glcd_parallel_mark(gp), span);
}

/* How long a strobe must rest, if it has taken @active */
static unsigned long glcd_rest(const struct glcd_cycle *cycle, unsigned long active)
{
	return cycle->period - min(active, cycle->period - cycle->idle);
}

static void glcd_parallel_rest(struct glcd_parallel *gp)
{
	glcd_timer_wait(&gp->timer, gp->released, gp->rest);
}

static int glcd_parallel_select(struct glcd_parallel *gp, enum glcd_kind kind)
{
	int ret = 0;

	if (gp->selected && kind == gp->kind)
		return 0;

	glcd_parallel_rest(gp);
	if (kind != gp->kind)
		ret = gpiod_set_value_cansleep(gp->lines[GLCD_LINE_DC], kind == GLCD_DATA);
	if (!ret && !gp->selected)
		ret = gpiod_set_value_cansleep(gp->select, 1);
	glcd_parallel_pause(gp, gp->setup);

	gp->kind = kind;
	gp->selected = true;

	return ret;
}

static int glcd_parallel_flush(struct glcd_bus *bus)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);
	int ret;

	if (!gp->selected)
		return 0;

	gp->selected = false;
	glcd_parallel_rest(gp);
	ret = gpiod_set_value_cansleep(gp->select, 0);
	glcd_parallel_mark(gp);

	return ret;
}

static __always_inline int glcd_set(struct gpio_desc *line, int value, bool raw)
{
	return raw ? gpiod_set_raw_value(line, value) : gpiod_set_value_cansleep(line, value);
}

static int glcd_set_array(struct glcd_parallel *gp, unsigned long word, unsigned long lines)
{
	struct gpio_desc *changed[GLCD_PARALLEL_MAX_LINES];
	struct gpio_descs *data = gp->data;
	unsigned int count = 0, line;

	if (gp->method == GLCD_BITMAP) {
		gp->values = word;
		return gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info,
						      &gp->values);
	}

	gp->values = 0;
	for_each_set_bit(line, &lines, GLCD_PARALLEL_MAX_LINES) {
		gp->values |= (word >> line & 1) << count;
		changed[count++] = data->desc[line];
	}

	return gpiod_set_array_value_cansleep(count, changed, NULL, &gp->values);
}

static __always_inline int glcd_set_lines(struct gpio_desc **data, unsigned long word,
					  unsigned long lines, bool raw)
{
	int ret;

	do {
		ret = glcd_set(data[__ffs(lines)], word >> __ffs(lines) & 1, raw);
		lines &= lines - 1;
	} while (lines && !ret);

	return ret;
}

/* Every instruction counts here, so the @common case is compiled on its own. */
static __always_inline int glcd_write_words(struct glcd_parallel *gp, const struct glcd_run *run,
					    const u8 *buf, const u8 *end, bool common)
{
	struct gpio_desc **data = gp->data->desc;
	const bool raw = common || gp->direct;
	struct glcd_timer *timer = &gp->timer;
	unsigned long released = gp->released;
	int ret = 0;

	while (buf < end && !ret) {
		unsigned long word = *buf++, lines, late, asserted, active = gp->write.active;

		if (gp->bus.word_bytes == 2)
			word = word << 8 | *buf++;
		lines = (word ^ gp->word) | run->stir;
		late = lines & -lines & run->late;
		gp->word = word;

		if (lines != late) {
			glcd_timer_wait(timer, released, gp->data_hold);
			if (common || gp->method == GLCD_EACH_LINE)
				ret = glcd_set_lines(data, word, lines ^ late, raw);
			else
				ret = glcd_set_array(gp, word, lines);
			if (ret)
				break;
		}
		glcd_timer_wait(timer, released, gp->rest);

		ret = glcd_set(gp->write.strobe, run->strobe[1], raw);
		if (!ret && gp->latch)
			ret = glcd_set(gp->latch, run->latch[1], raw);
		if (ret)
			break;
		asserted = common ? glcd_timer_now(timer) : glcd_parallel_mark(gp);

		if (late) {
			ret = glcd_set(data[__ffs(late)], !!(word & late), raw);
			if (ret)
				break;
			active = max(active, glcd_timer_now(timer) - asserted + gp->data_setup);
		}
		glcd_timer_wait(timer, asserted, active);

		ret = gp->latch ? glcd_set(gp->latch, run->latch[0], raw) : 0;
		if (!ret)
			ret = glcd_set(gp->write.strobe, run->strobe[0], raw);
		released = common ? glcd_timer_now(timer) : glcd_parallel_mark(gp);
		gp->rest = glcd_rest(&gp->write, released - asserted);
	}
	gp->released = released;

	return ret;
}

static int glcd_parallel_run(struct glcd_parallel *gp, const struct glcd_run *run, const u8 *buf,
			     size_t len)
{
	if (gp->direct && gp->method == GLCD_EACH_LINE)
		return glcd_write_words(gp, run, buf, buf + len, true);

	return glcd_write_words(gp, run, buf, buf + len, false);
}

static struct glcd_run glcd_parallel_plan_run(const struct glcd_parallel *gp, bool pixels)
{
	bool overlap = pixels && gp->data_setup && gp->method == GLCD_EACH_LINE && !gp->posted;

	return (struct glcd_run){
		.strobe = { gp->strobe_idle, !gp->strobe_idle },
		.latch = { gp->latch_idle, !gp->latch_idle },
		.late = overlap ? ULONG_MAX : 0,
	};
}

/* gpiolib also hands out its fast path for lines that are out of order, and sets others. */
static bool glcd_in_hardware_order(const struct gpio_descs *data)
{
	for (unsigned int i = 1; i < data->ndescs; i++)
		if (desc_to_gpio(data->desc[i]) != desc_to_gpio(data->desc[0]) + i)
			return false;

	return data->info;
}

/*
 * Time words that set the lines of @stir and the strobes, all to the levels that they
 * have. An interrupt can only add time, so the best trial counts. Negative for an error.
 */
static s64 glcd_parallel_time(struct glcd_parallel *gp, unsigned int words, unsigned long stir)
{
	struct glcd_run run = glcd_parallel_plan_run(gp, true);
	const unsigned int word_bytes = gp->bus.word_bytes;
	u8 buf[2 * GLCD_TRIAL_WORDS];
	s64 best = S64_MAX;

	run.strobe[1] = run.strobe[0];
	run.latch[1] = run.latch[0];
	run.stir = stir;
	for (unsigned int i = 0; i < sizeof(buf); i++)
		buf[i] = word_bytes == 2 && i % 2 == 0 ? gp->word >> 8 : gp->word;

	for (unsigned int trial = 0; trial < GLCD_TRIALS; trial++) {
		ktime_t start = ktime_get();
		int ret = glcd_parallel_run(gp, &run, buf, words * word_bytes);

		if (ret)
			return ret;
		best = min(best, ktime_sub(ktime_get(), start));
	}

	return best;
}

static u32 glcd_word_ns(const struct glcd_parallel *gp, s64 trial_ns)
{
	return clamp_t(s64, div_s64(trial_ns, GLCD_TRIAL_WORDS), gp->cycle_ns, GLCD_MAX_WORD_NS);
}

/* Only speed depends on this. A clock too coarse to tell leaves the datasheet's costs. */
static int glcd_parallel_tune(struct glcd_parallel *gp)
{
	static const char *const names[] = { "each line", "a bitmap", "an array" };
	const unsigned long half = GLCD_EVEN_LINES & (BIT(gp->data->ndescs) - 1);
	s64 clock_ns = glcd_parallel_time(gp, 0, 0), best_ns = S64_MAX, ns;
	enum glcd_method best = GLCD_EACH_LINE;
	struct glcd_bus *bus = &gp->bus;
	u32 word_ns, flat_ns;

	for (gp->method = 0; gp->method < GLCD_METHODS; gp->method++) {
		if (gp->method == GLCD_BITMAP && !glcd_in_hardware_order(gp->data))
			continue;

		ns = glcd_parallel_time(gp, GLCD_TRIAL_WORDS, half);
		if (ns < 0)
			return ns;
		if (ns + clock_ns < best_ns) {
			best_ns = ns;
			best = gp->method;
		}
	}
	gp->method = best;

	ns = glcd_parallel_time(gp, GLCD_TRIAL_WORDS, 0);
	if (ns < 0)
		return ns;

	word_ns = glcd_word_ns(gp, best_ns - clock_ns);
	flat_ns = glcd_word_ns(gp, ns - clock_ns);
	gp->burst = DIV_ROUND_UP(GLCD_BURST_NS, word_ns) * bus->word_bytes;
	bus->byte_ns = word_ns / bus->word_bytes;
	bus->flat_byte_ns = flat_ns / bus->word_bytes;

	/* D/C takes two calls to go and come back, as a strobe does. */
	bus->turn_ns += flat_ns - gp->cycle_ns;
	dev_dbg(bus->dev, "setting %s takes %u ns a byte\n", names[best], bus->byte_ns);

	return 0;
}

static int glcd_parallel_send(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len,
			      bool pixels)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);
	int ret = glcd_bus_claim(bus);
	struct glcd_run run;

	if (!ret && !gp->burst)
		ret = glcd_parallel_tune(gp);
	if (!ret)
		ret = glcd_parallel_select(gp, kind);

	run = glcd_parallel_plan_run(gp, pixels);
	for (size_t done = 0; done < len && !ret; done += gp->burst) {
		ret = glcd_parallel_run(gp, &run, buf + done, min(len - done, gp->burst));
		cond_resched();
	}

	return glcd_bus_account(bus, kind, buf, len, ret);
}

static int glcd_parallel_write(struct glcd_bus *bus, enum glcd_kind kind, const u8 *buf, size_t len)
{
	return glcd_parallel_send(bus, kind, buf, len, false);
}

static int glcd_parallel_write_pixels(struct glcd_bus *bus, const u8 *buf, size_t len)
{
	return glcd_parallel_send(bus, GLCD_DATA, buf, len, true);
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

	glcd_parallel_rest(gp);
	for (unsigned int i = 0; reading && i < gp->data->ndescs && !ret; i++)
		ret = gpiod_direction_input(gp->data->desc[i]);
	if (!ret)
		ret = gpiod_set_value_cansleep(gp->lines[GLCD_LINE_RW], reading);
	glcd_parallel_pause(gp, max(gp->setup, gp->read.idle));

	return ret || reading ? ret : glcd_parallel_drive_data(gp);
}

static int glcd_parallel_read_word(struct glcd_parallel *gp)
{
	int ret;

	glcd_parallel_rest(gp);
	ret = gpiod_set_value_cansleep(gp->read.strobe, 1) ?:
	      gpiod_set_value_cansleep(gp->latch, 1);
	glcd_parallel_pause(gp, gp->read.active);

	gp->values = 0;
	ret = ret ?: gpiod_get_array_value_cansleep(gp->data->ndescs, gp->data->desc, NULL,
						    &gp->values) ?:
	      gpiod_set_value_cansleep(gp->latch, 0) ?:
	      gpiod_set_value_cansleep(gp->read.strobe, 0);
	gp->released = glcd_parallel_mark(gp);
	gp->rest = gp->read.idle;

	return ret;
}

static int glcd_parallel_read(struct glcd_bus *bus, enum glcd_kind kind, u8 *buf, size_t len)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);
	int ret = glcd_bus_claim(bus) ?: glcd_parallel_select(gp, kind) ?:
		  glcd_parallel_turn(gp, true);

	for (size_t i = 0; i < len && !ret; i += bus->word_bytes) {
		ret = glcd_parallel_read_word(gp);
		if (bus->word_bytes == 2)
			put_unaligned_be16(gp->values, &buf[i]);
		else
			buf[i] = gp->values;
		cond_resched();
	}

	return glcd_bus_account(bus, GLCD_READ, buf, len, ret ?: glcd_parallel_turn(gp, false));
}

static int glcd_parallel_connect(struct glcd_bus *bus)
{
	struct glcd_parallel *gp = to_glcd_parallel(bus);

	gp->kind = GLCD_COMMAND;
	gp->selected = false;

	/* An error may have cut a wait short. */
	glcd_parallel_pause(gp, gp->read.idle);

	for (unsigned int i = 0; i < GLCD_LINES; i++) {
		int ret = gpiod_direction_output(gp->lines[i], 0);

		if (ret)
			return ret;

		/* An error may have left a strobe asserted, which has only now ended. */
		glcd_parallel_pause(gp, gp->read.idle);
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

const struct glcd_bus_ops glcd_parallel_ops = {
	.write = glcd_parallel_write,
	.write_pixels = glcd_parallel_write_pixels,
	.flush = glcd_parallel_flush,
	.read = glcd_parallel_read,
	.connect = glcd_parallel_connect,
	.disconnect = glcd_parallel_disconnect,
};

static u32 glcd_scale(u32 ns, const struct glcd_parallel_spec *spec, u32 cycle_ns)
{
	return DIV_ROUND_UP(ns * cycle_ns, spec->write.cycle_ns);
}

static u32 glcd_span(u32 ns, const struct glcd_parallel_spec *spec, u32 cycle_ns)
{
	return glcd_timer_span(glcd_scale(ns, spec, cycle_ns));
}

/* Take the times of @spec, all stretched so that a write takes @cycle_ns. */
void glcd_parallel_set_times(struct glcd_parallel *gp, const struct glcd_parallel_spec *spec,
			     u32 cycle_ns)
{
	const struct glcd_strobe *read = &spec->read;

	glcd_timer_init(&gp->timer);
	gp->write.active = glcd_span(spec->write.active_ns, spec, cycle_ns);
	gp->write.idle = glcd_span(spec->write.idle_ns, spec, cycle_ns);
	gp->write.period = glcd_timer_span(cycle_ns);
	gp->read.active = glcd_span(read->active_ns, spec, cycle_ns);
	gp->read.idle = glcd_span(max(read->cycle_ns - read->active_ns, read->idle_ns), spec,
				  cycle_ns);
	gp->setup = glcd_span(spec->setup_ns, spec, cycle_ns);
	gp->data_setup = glcd_span(spec->data_setup_ns, spec, cycle_ns);
	gp->data_hold = glcd_span(spec->data_hold_ns, spec, cycle_ns) ?: gp->write.idle;

	gp->cycle_ns = cycle_ns;
	gp->bus.byte_ns = cycle_ns / gp->bus.word_bytes;
	gp->bus.turn_ns = 2 * glcd_scale(spec->setup_ns, spec, cycle_ns);
}
