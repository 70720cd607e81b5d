// SPDX-License-Identifier: GPL-2.0-only
/* The commands, RAM and power sequence of the SSD1306 and its relatives */

#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "mono-oled.h"

#define CMD_NOP		0xe3
#define CMD_RMW		0xe0
#define CMD_LOCK	0xfd

#define STATUS_OFF	BIT(6)

#define WINDOW		(BIT_ULL(OLED_COLUMNS) | BIT_ULL(OLED_PAGES))
/* What has no bearing on the picture, at least until some later command */
#define LATENT		(WINDOW | BIT_ULL(OLED_MODE) | BIT_ULL(OLED_SCROLL_SETUP) | \
			 BIT_ULL(OLED_SCROLL_STEP) | BIT_ULL(OLED_GPIO))

/* Whether the host can know what the register holds, and so be blamed for it */
static bool is_known(const struct sim_chip *chip, enum oled_register reg)
{
	const struct oled *oled = chip->state;

	return !(oled->upset & BIT_ULL(reg));
}

static u64 after_ms(const struct sim_chip *chip, unsigned int ms)
{
	return chip->now + (u64)ms * NSEC_PER_MSEC;
}

static void check_wait(struct sim_chip *chip, u64 until, const char *what, const char *after)
{
	if (chip->now < until)
		sim_breach(chip, "%s %llu ns too soon after %s", what, until - chip->now, after);
}

static void check_unspoilt(struct sim_chip *chip, u64 registers, const char *what)
{
	u64 spoilt = chip->spoilt & registers;

	if (spoilt)
		sim_breach(chip, "%s with a NOP as the parameter of command %02x", what,
			   sim_opcode_for(chip, spoilt));
}

enum oled_mode oled_mode(const struct sim_chip *chip)
{
	if (oled_type(chip)->sino_wealth)
		return chip->reg[OLED_MODE] & BIT(0) ? OLED_VERTICAL : OLED_PAGED;
	if (chip->straps & OLED_PAGE_MODE_ONLY)
		return OLED_PAGED;

	return min(chip->reg[OLED_MODE] & 3, OLED_PAGED);
}

/* Many modules do obey in the wrong mode, so the command still acts. */
static void check_mode(struct sim_chip *chip, bool paged)
{
	if (!oled_type(chip)->any_mode && is_known(chip, OLED_MODE) &&
	    paged != (oled_mode(chip) == OLED_PAGED))
		sim_breach(chip, "command %02x is %s for page addressing", chip->opcode,
			   paged ? "only" : "not");
}

/* Solomon's nibbles go to a start register, and Sino Wealth's to the counter itself. */
static u8 start_column(const struct sim_chip *chip)
{
	if (oled_type(chip)->sino_wealth)
		return 0;

	return chip->reg[OLED_COLUMN_HIGH] << 4 | chip->reg[OLED_COLUMN_LOW];
}

static void set_column_nibble(struct sim_chip *chip, unsigned int shift)
{
	struct oled *oled = chip->state;
	u8 column = oled_type(chip)->sino_wealth ? oled->column.at : start_column(chip);

	oled->column.at = (column & ~(OLED_NIBBLE << shift)) |
			  (chip->opcode & OLED_NIBBLE) << shift;
}

static void set_window(struct sim_chip *chip, struct oled_counter *counter, unsigned int count)
{
	u8 mask = roundup_pow_of_two(count) - 1;

	/* It is the mode that the host has asked for that counts: it cannot tell a clone. */
	if (chip->parameters[1] != CMD_NOP && (chip->reg[OLED_MODE] & 3) >= OLED_PAGED)
		check_mode(chip, false);
	if (chip->straps & OLED_PAGE_MODE_ONLY)
		return;

	counter->first = chip->parameters[0] & mask;
	counter->last = chip->parameters[1] & mask;
	counter->at = counter->first;
}

/* Returns whether the counter wrapped. */
static bool step(struct oled_counter *counter, unsigned int count)
{
	bool wraps = counter->at == counter->last;

	counter->at = wraps ? counter->first : (counter->at + 1) % count;

	return wraps;
}

static void advance(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	const struct oled_type *type = oled_type(chip);

	switch (oled_mode(chip)) {
	case OLED_HORIZONTAL:
		if (step(&oled->column, oled_columns(chip)))
			step(&oled->page, oled_pages(chip));
		break;
	case OLED_VERTICAL:
		if (step(&oled->page, oled_pages(chip)) && !type->sino_wealth)
			step(&oled->column, oled_columns(chip));
		break;
	case OLED_PAGED:
		if (++oled->column.at == oled_columns(chip) && type->wraps)
			oled->column.at = start_column(chip);
		break;
	}
}

/*
 * The addressed byte, or NULL. The segment remap acts on the way into and out of
 * RAM; for the SH110x that is inferred.
 */
static u8 *addressed_byte(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	const struct oled_type *type = oled_type(chip);
	unsigned int column = oled->column.at, page = oled->page.at;

	if (column >= oled_columns(chip))
		return NULL;
	if (!chip->reg[OLED_SEG_REMAP])
		return &oled->ram[page][column];
	if (type->transposed)
		return &oled->ram[oled_pages(chip) - 1 - page][column];

	return &oled->ram[page][oled_columns(chip) - 1 - column];
}

static u8 remap_bits(const struct sim_chip *chip, u8 byte)
{
	return oled_type(chip)->transposed && chip->reg[OLED_SEG_REMAP] ? bitrev8(byte) : byte;
}

static bool is_locked_out(struct sim_chip *chip, const char *what)
{
	bool locked = chip->reg[OLED_LOCK];

	if (locked && is_known(chip, OLED_LOCK))
		sim_breach(chip, "%s while locked", what);

	return locked;
}

static void check_not_scrolling(struct sim_chip *chip, const char *what)
{
	if (chip->reg[OLED_SCROLL] && is_known(chip, OLED_SCROLL))
		sim_breach(chip, "%s while scrolling", what);
}

static void write_ram(struct sim_chip *chip, u8 value)
{
	struct oled *oled = chip->state;
	u8 *byte = addressed_byte(chip);

	if (is_locked_out(chip, "RAM write"))
		return;

	check_not_scrolling(chip, "RAM write");
	check_unspoilt(chip, BIT_ULL(OLED_MODE) | (oled_mode(chip) == OLED_PAGED ? 0 : WINDOW),
		       "RAM write");
	if (oled->lit)
		check_wait(chip, oled->may_write_at, "RAM write", "display on");

	if (!byte) {
		sim_breach(chip, "RAM write past the last column");
		return;
	}

	sim_store(chip, byte, remap_bits(chip, value));
	advance(chip);
}

/* Each read returns what the one before fetched, so the first is a dummy. */
static u8 read_ram(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	const u8 *byte = addressed_byte(chip);
	u8 value = oled->read_latch;

	if (is_locked_out(chip, "RAM read") || !byte)
		return value;

	check_not_scrolling(chip, "RAM read");
	oled->read_latch = remap_bits(chip, *byte);
	if (chip->reg[OLED_RMW] != CMD_RMW)
		advance(chip);

	return value;
}

/* Rotates the columns from @first to @last of a page by one. */
static void scroll_page(u8 *page, unsigned int first, unsigned int last, bool left)
{
	unsigned int i;

	for (i = first; i < last; i++)
		swap(page[left ? i : first], page[i + 1]);
}

static void scroll_one_step(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	const u8 *p = chip->parameters, *columns = p + chip->received - 2;
	unsigned int page;

	for (page = p[1] & 7; page <= (p[3] & 7); page++)
		scroll_page(oled->ram[page], columns[0] & 0x7f, columns[1] & 0x7f,
			    chip->opcode & BIT(0));
}

/* A running scroll is not animated: all of RAM moves at its start and at its end. */
static void displace_ram(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	unsigned int page;

	for (page = 0; page < oled_pages(chip); page++)
		scroll_page(oled->ram[page], 0, oled_columns(chip) - 1, false);
}

static void switch_scroll(struct sim_chip *chip, bool was_on)
{
	bool on = chip->reg[OLED_SCROLL];

	if (on)
		check_unspoilt(chip, BIT_ULL(OLED_SCROLL_SETUP), "scrolling");
	if (on != was_on)
		displace_ram(chip);
	if (was_on && !on && is_known(chip, OLED_SCROLL))
		sim_distrust_ram(chip);
}

static bool needs_pump(const struct sim_chip *chip)
{
	return oled_type(chip)->pump_bit && !(chip->straps & OLED_EXTERNAL_VCC);
}

static void set_lit(struct sim_chip *chip, bool lit)
{
	struct oled *oled = chip->state;
	const struct oled_type *type = oled_type(chip);
	bool external = chip->straps & OLED_EXTERNAL_VCC;

	if (lit && !oled->lit && is_known(chip, OLED_DISPLAY)) {
		check_wait(chip, oled->may_light_at, "display on", "reset");
		oled->may_write_at = after_ms(chip, type->after_on_ms[external]);
	}

	if (!lit && oled->lit)
		oled->may_cut_at = after_ms(chip, type->off_ms);

	oled->lit = lit;
	sim_set_display(chip, lit);
}

/* The converter starts with this command, and not with the one that enables it. */
static void switch_display(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	bool pump = oled_pump_enabled(chip);

	if (!oled_is_on(chip)) {
		set_lit(chip, false);
		return;
	}

	check_unspoilt(chip, ~LATENT, "display on");
	if (pump != needs_pump(chip) && is_known(chip, OLED_PUMP)) {
		if (!pump)
			sim_breach(chip, "display on without the charge pump");
		else if (!oled_type(chip)->pump_may_idle)
			sim_breach(chip, "charge pump on against an external supply");
	}

	oled->pump_ran |= pump;
	set_lit(chip, pump || !needs_pump(chip));
}

static void switch_pump(struct sim_chip *chip)
{
	struct oled *oled = chip->state;
	bool stops = oled->lit && needs_pump(chip) && !oled_pump_enabled(chip);

	if (oled_is_on(chip) && chip->parameters[0] != CMD_NOP) {
		if (oled_type(chip)->sino_wealth)
			sim_breach(chip, "DC-DC command while the display is on");
		else if (stops)
			sim_breach(chip, "charge pump off while the display is on");
	}

	if (stops)
		set_lit(chip, false);
}

static void switch_rmw(struct sim_chip *chip, bool was_on)
{
	struct oled *oled = chip->state;

	if (chip->opcode == CMD_RMW) {
		oled->rmw_column = oled->column.at;
		oled->rmw_page = oled->page.at;
	} else if (was_on) {
		oled->column.at = oled->rmw_column;
		oled->page.at = oled->rmw_page;
	}
}

static void execute(struct sim_chip *chip, const struct sim_command *cmd)
{
	struct oled *oled = chip->state;
	u8 old = chip->reg[cmd->reg];

	sim_set_register(chip, cmd);

	switch (cmd->reg) {
	case OLED_COLUMN_LOW:
	case OLED_COLUMN_HIGH:
		check_mode(chip, true);
		set_column_nibble(chip, cmd->reg == OLED_COLUMN_HIGH ? 4 : 0);
		break;
	case OLED_PAGE:
		check_mode(chip, true);
		oled->page.at = chip->opcode & OLED_NIBBLE;
		break;
	case OLED_COLUMNS:
		set_window(chip, &oled->column, oled_columns(chip));
		break;
	case OLED_PAGES:
		set_window(chip, &oled->page, oled_pages(chip));
		break;
	case OLED_RMW:
		switch_rmw(chip, old == CMD_RMW);
		break;
	case OLED_DISPLAY:
		switch_display(chip);
		break;
	case OLED_PUMP:
		switch_pump(chip);
		break;
	case OLED_SCROLL:
		switch_scroll(chip, old);
		break;
	case OLED_SCROLL_STEP:
		scroll_one_step(chip);
		break;
	default:
		break;
	}

	oled->upset &= ~BIT_ULL(cmd->reg);
}

/*
 * No byte is a valid parameter of every command, so a host that may have lost
 * one can do no better than NOPs. The chip takes them as it would any value, and
 * the host must set that register again before it matters.
 */
static void write_parameter(struct sim_chip *chip, u8 value)
{
	const struct sim_command *cmd = sim_decode(chip, value);

	if (!cmd)
		return;

	if (value == CMD_NOP || sim_parameters_valid(chip, cmd))
		execute(chip, cmd);
	/* A locked chip may have taken another command's parameter for its opcode. */
	else if (cmd->reg != OLED_LOCK || is_known(chip, OLED_LOCK))
		sim_report_parameters(chip);
}

static void write_opcode(struct sim_chip *chip, u8 opcode)
{
	const struct sim_command *cmd;

	if (opcode == CMD_NOP || (opcode != CMD_LOCK && is_locked_out(chip, "command")))
		return;

	cmd = sim_decode(chip, opcode);
	if (cmd)
		execute(chip, cmd);
	else if (chip->pending && chip->pending->reg == OLED_SCROLL_SETUP)
		check_not_scrolling(chip, "scroll set-up");
}

/* A command waits for its parameters across a stop or a rise of CS. */
void oled_write(struct sim_chip *chip, bool dc, u16 word)
{
	struct oled *oled = chip->state;

	if (!oled->addressed && !chip->was_reset && chip->power != SIM_POWER_RETURNED)
		sim_breach(chip, "no reset since power-on");
	oled->addressed = true;

	if (dc && chip->pending && is_known(chip, OLED_LOCK))
		sim_breach(chip, "command %02x lacks its parameter", chip->opcode);
	else if (dc)
		write_ram(chip, word);
	else if (chip->pending)
		write_parameter(chip, word);
	else
		write_opcode(chip, word);
}

u16 oled_read(struct sim_chip *chip, bool dc)
{
	if (dc)
		return read_ram(chip);

	return (oled_is_on(chip) ? 0 : STATUS_OFF) | oled_type(chip)->status_id;
}

void oled_corrupt_registers(struct sim_chip *chip)
{
	struct oled *oled = chip->state;

	oled->upset |= sim_upset_registers(chip);
	if (chip->reg[OLED_SCROLL])
		displace_ram(chip);
}

void oled_reset(struct sim_chip *chip)
{
	struct oled *oled = chip->state;

	set_lit(chip, false);

	memset_after(oled, 0, ram);
	oled->column.last = oled_columns(chip) - 1;
	oled->page.last = oled_pages(chip) - 1;
	oled->may_light_at = after_ms(chip, oled_type(chip)->before_on_ms);
	sim_garbage(chip, &oled->read_latch, sizeof(oled->read_latch));

	if (oled->brown_out)
		oled->upset = BIT_ULL(OLED_DISPLAY) | BIT_ULL(OLED_PUMP) | BIT_ULL(OLED_MODE);
	oled->brown_out = false;
}

void oled_power_on(struct sim_chip *chip)
{
	struct oled *oled = chip->state;

	oled->brown_out = chip->power == SIM_POWER_RETURNED;
}

void oled_power_off(struct sim_chip *chip)
{
	const struct oled *oled = chip->state;

	if (sim_bus_dead(chip))
		return;

	if (oled->lit)
		sim_breach(chip, "supply cut with the display on");
	else if (oled->pump_ran && oled_pump_enabled(chip) && !oled_type(chip)->sino_wealth)
		sim_breach(chip, "supply cut with the charge pump enabled");
	else
		check_wait(chip, oled->may_cut_at, "supply cut", "display off");
}
