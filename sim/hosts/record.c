// SPDX-License-Identifier: GPL-2.0-only
/* What a panel records (breaches, counters, trace) and how it is shown. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "board.h"

static const char * const sim_counter_names[SIM_COUNTERS] = {
	[SIM_BREACHES] = "breaches",
	[SIM_PROGRAMMING] = "programming",
	[SIM_WIRE_BITS] = "wire_bits",
	[SIM_WORDS] = "words",
	[SIM_READS] = "reads",
	[SIM_TRANSFERS] = "transfers",
	[SIM_MESSAGES] = "messages",
	[SIM_BUS_NS] = "bus_ns",
	[SIM_FAULTS] = "faults",
	[SIM_POWER_ONS] = "power_ons",
	[SIM_HARD_RESETS] = "hard_resets",
	[SIM_SOFT_RESETS] = "soft_resets",
	[SIM_DISPLAY_ONS] = "display_ons",
	[SIM_DISPLAY_OFFS] = "display_offs",
	[SIM_RAM_BYTES] = "ram_bytes",
	[SIM_SHOWN_RAM_BYTES] = "shown_ram_bytes",
	[SIM_TE_PULSES] = "te_pulses",
	[SIM_TE_TO_RAM_NS] = "te_to_ram_ns",
	[SIM_LONGEST_BUSY_NS] = "longest_busy_ns",
};

/* The kinds of runs that have words, which are compared by address */
static const char sim_run_cmd[] = "cmd";
static const char sim_run_data[] = "data";
static const char sim_run_bytes[] = "bytes";
static const char sim_run_read[] = "read";

void sim_record_clear(struct sim_panel *panel)
{
	memset(&panel->record, 0, sizeof(panel->record));
	panel->record.count[SIM_TE_TO_RAM_NS] = -1;
}

void sim_breach(struct sim_chip *chip, const char *fmt, ...)
{
	struct sim_record *record = &to_panel(chip)->record;
	va_list args;
	s64 index;

	if (chip->excused)
		return;

	index = record->count[SIM_BREACHES]++;
	if (index >= SIM_BREACHES_KEPT)
		return;

	record->breaches[index].at = chip->now;
	va_start(args, fmt);
	vsnprintf(record->breaches[index].text, SIM_BREACH_LEN, fmt, args);
	va_end(args);
}

void sim_set_conflict(struct sim_chip *chip, const char *conflict)
{
	struct sim_panel *panel = to_panel(chip);

	if (conflict && conflict != panel->conflict)
		sim_breach(chip, "%s", conflict);
	panel->conflict = conflict;
}

void sim_programming(struct sim_chip *chip, u16 opcode)
{
	sim_count(to_panel(chip), SIM_PROGRAMMING, 1);
	sim_breach(chip, "programming opcode %02x", opcode);
}

void sim_ram_written(struct sim_chip *chip, unsigned int bytes, bool shown)
{
	struct sim_panel *panel = to_panel(chip);
	s64 *count = panel->record.count;

	if (!count[SIM_RAM_BYTES] && panel->te.last)
		count[SIM_TE_TO_RAM_NS] = chip->now - panel->te.last;

	count[SIM_RAM_BYTES] += bytes;
	if (shown && panel->display_on)
		count[SIM_SHOWN_RAM_BYTES] += bytes;
}

void sim_store(struct sim_chip *chip, u8 *cell, u8 byte)
{
	*cell = byte;
	sim_mark_written(chip, cell);
	sim_ram_written(chip, 1, true);
}

void sim_count_soft_reset(struct sim_chip *chip)
{
	sim_count(to_panel(chip), SIM_SOFT_RESETS, 1);
}

/* Starts a new run in the trace. */
void sim_trace_event(struct sim_panel *panel, const char *kind)
{
	struct sim_run *run = &panel->trace[panel->record.runs++ % SIM_TRACE_RUNS];

	run->at = panel->chip.now;
	run->kind = kind;
	run->count = 0;
	panel->record.open_run = run;
	sim_board_stir(panel->board);
}

static void sim_trace_word(struct sim_panel *panel, const char *kind, u16 word)
{
	struct sim_run *run = panel->record.open_run;

	/* Only pixels are worth cutting short: a long run of commands is split. */
	if (!run || run->kind != kind ||
	    (kind == sim_run_cmd && run->count == SIM_RUN_WORDS)) {
		sim_trace_event(panel, kind);
		run = panel->record.open_run;
	}

	if (run->count < SIM_RUN_WORDS)
		run->words[run->count] = word;
	run->count++;
	sim_board_stir(panel->board);
}

void sim_trace_write(struct sim_panel *panel, bool dc, u16 word)
{
	if (sim_has_dc(panel))
		sim_trace_word(panel, dc ? sim_run_data : sim_run_cmd, word);
	else
		sim_trace_word(panel, sim_run_bytes, word);
}

void sim_trace_read(struct sim_panel *panel, u16 word)
{
	sim_trace_word(panel, sim_run_read, word);
}

void sim_show_trace(struct sim_panel *panel, struct seq_file *m)
{
	unsigned long runs = panel->record.runs;
	int digits = sim_word_bits(panel) / 4;
	unsigned long i;
	unsigned int j;

	for (i = runs > SIM_TRACE_RUNS ? runs - SIM_TRACE_RUNS : 0; i < runs; i++) {
		const struct sim_run *run = &panel->trace[i % SIM_TRACE_RUNS];

		seq_printf(m, "%llu %s", run->at, run->kind);
		for (j = 0; j < run->count && j < SIM_RUN_WORDS; j++)
			seq_printf(m, " %0*x", digits, run->words[j]);
		if (run->count > SIM_RUN_WORDS)
			seq_printf(m, " +%u", run->count - SIM_RUN_WORDS);
		seq_putc(m, '\n');
	}
}

void sim_show_breaches(struct sim_panel *panel, struct seq_file *m)
{
	const struct sim_record *record = &panel->record;
	unsigned int i;

	for (i = 0; i < record->count[SIM_BREACHES] && i < SIM_BREACHES_KEPT; i++)
		seq_printf(m, "%llu %s\n", record->breaches[i].at, record->breaches[i].text);
}

void sim_show_counters(struct sim_panel *panel, struct seq_file *m)
{
	const s64 *count = panel->record.count;
	unsigned int i;

	for (i = 0; i < SIM_COUNTERS; i++)
		seq_printf(m, "%s: %lld\n", sim_counter_names[i], count[i]);

	seq_printf(m, "bytes: %llu\n",
		   div_u64(count[SIM_WIRE_BITS], panel->chip.bus == SIM_BUS_I2C ? 9 : 8));
}

void sim_show_list(struct seq_file *m, const char *key, const u8 *values, size_t count)
{
	seq_printf(m, "%s:", key);
	while (count--)
		seq_printf(m, " %u", *values++);
	seq_putc(m, '\n');
}

void sim_show_state(struct sim_panel *panel, struct seq_file *m)
{
	const struct sim_model *model = panel->chip.model;
	const char * const *strap;

	seq_printf(m, "model: %s\nstraps:", model->name);
	for (strap = model->straps; strap && *strap; strap++)
		seq_printf(m, " %s", *strap);

	seq_printf(m, "\npowered: %d\n", panel->powered);
	seq_printf(m, "in_reset: %d\n", panel->in_reset);
	seq_printf(m, "display_on: %d\n", panel->display_on);
	seq_printf(m, "backlight: %d\n", panel->backlight_on);
	seq_printf(m, "err: %d\n", panel->err);
	seq_printf(m, "te_period_ns: %u\n", panel->te.period);
	seq_printf(m, "clock_slack_ns: %u\n", panel->slack);
	seq_printf(m, "fault_armed: %d\n", panel->fault.kind != SIM_FAULT_NONE);

	if (!sim_running(panel))
		return;

	if (model->drive)
		sim_show_drive(panel, m);
	model->show(&panel->chip, m);
}
