// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the "control" files, and the faults that they arm. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "board.h"
#include "compat.h"

#define SIM_MAX_ARGS	2

struct sim_control {
	char text[SIM_MAX_COMMAND];
	const char *name;
	unsigned int count;
	u32 args[SIM_MAX_ARGS];
};

static int sim_parse(struct sim_control *command, const char *text)
{
	char *rest, *word;

	if (strscpy(command->text, text, sizeof(command->text)) < 0)
		return -EINVAL;

	rest = strim(command->text);
	command->name = strsep(&rest, " ");
	for (command->count = 0; (word = strsep(&rest, " ")); command->count++)
		if (command->count == SIM_MAX_ARGS ||
		    kstrtou32(word, 0, &command->args[command->count]))
			return -EINVAL;

	return 0;
}

static bool sim_is(const struct sim_control *command, const char *name, unsigned int count)
{
	return !strcmp(command->name, name) && command->count == count;
}

static int sim_arm_fault(struct sim_panel *panel, enum sim_fault_kind kind, u32 nth, u32 bits)
{
	if (!nth)
		return -EINVAL;
	if (!panel->host && !(panel->board && SIM_SET_CAN_FAIL))
		return -EOPNOTSUPP;

	panel->fault = (struct sim_fault){ .kind = kind, .countdown = nth, .bits = bits };

	return 0;
}

/* Counts a transfer of @bits bits. If it is to fail, cuts @bits to those sent. */
bool sim_transfer_fails(struct sim_panel *panel, u32 *bits)
{
	struct sim_fault *fault = &panel->fault;

	sim_count(panel, SIM_TRANSFERS, 1);

	if (likely(fault->kind == SIM_FAULT_NONE))
		return false;

	if (fault->countdown > 1) {
		fault->countdown--;
		return false;
	}

	if (fault->kind == SIM_FAULT_ONCE)
		fault->kind = SIM_FAULT_NONE;

	sim_count(panel, SIM_FAULTS, 1);
	*bits = min(*bits, fault->bits);

	return true;
}

static int sim_upset(struct sim_panel *panel, void (*upset)(struct sim_chip *chip))
{
	if (!sim_running(panel))
		return -ENODEV;

	upset(&panel->chip);

	return 0;
}

static int sim_slip(struct sim_panel *panel)
{
	bool parallel = panel->chip.bus == SIM_BUS_8080 || panel->chip.bus == SIM_BUS_6800;

	if (!panel->chip.model->slip || !parallel || panel->chip.wide)
		return -EOPNOTSUPP;

	return sim_upset(panel, panel->chip.model->slip);
}

static int sim_raise_error(struct sim_panel *panel, u32 causes)
{
	if (!panel->chip.model->raise_error)
		return -EOPNOTSUPP;
	if (!sim_running(panel))
		return -ENODEV;

	panel->chip.model->raise_error(&panel->chip, causes);

	return 0;
}

static void sim_cut_te(struct sim_panel *panel, bool cut)
{
	panel->te.cut = cut;
	if (panel->pins.te)
		sim_irq_kick(panel->board);
}

static int sim_run_panel_command(struct sim_panel *panel, const struct sim_control *command)
{
	const u32 *args = command->args;

	if (sim_is(command, "fail", 1))
		return sim_arm_fault(panel, SIM_FAULT_ONCE, args[0], 0);
	if (sim_is(command, "cut", 2))
		return sim_arm_fault(panel, SIM_FAULT_ONCE, args[0], args[1]);
	if (sim_is(command, "fail-after", 1))
		return sim_arm_fault(panel, SIM_FAULT_ONCE, args[0], U32_MAX);
	if (sim_is(command, "dead", 0))
		return sim_arm_fault(panel, SIM_FAULT_DEAD, 1, 0);
	if (sim_is(command, "dead", 1))
		return sim_arm_fault(panel, SIM_FAULT_DEAD, args[0], 0);
	if (sim_is(command, "corrupt-ram", 0))
		return sim_upset(panel, sim_corrupt_ram);
	if (sim_is(command, "corrupt-registers", 0))
		return sim_upset(panel, panel->chip.model->corrupt_registers);
	if (sim_is(command, "slip", 0))
		return sim_slip(panel);
	if (sim_is(command, "error", 1))
		return sim_raise_error(panel, args[0]);

	if (sim_is(command, "clear", 0)) {
		sim_record_clear(panel);
	} else if (sim_is(command, "revive", 0)) {
		panel->fault.kind = SIM_FAULT_NONE;
	} else if (sim_is(command, "power-loss", 0)) {
		sim_panel_fail_supply(panel, true);
	} else if (sim_is(command, "power-return", 0)) {
		sim_panel_fail_supply(panel, false);
	} else if (sim_is(command, "te-cut", 0)) {
		sim_cut_te(panel, true);
	} else if (sim_is(command, "te-restore", 0)) {
		sim_cut_te(panel, false);
	} else if (sim_is(command, "watch-resched", 0)) {
		panel->record.watch_resched = true;
		panel->parallel.busy_since = 0;
	} else {
		return -EINVAL;
	}

	return 0;
}

int glcd_sim_control(struct sim_panel *panel, const char *text)
{
	struct sim_control command;
	int ret;

	sim_panel_lock(panel);
	ret = sim_parse(&command, text) ?: sim_run_panel_command(panel, &command);
	sim_panel_unlock(panel);

	return ret;
}
EXPORT_SYMBOL_GPL(glcd_sim_control);

static int sim_run_board_command(struct sim_board *board, const struct sim_control *command)
{
	const u32 *args = command->args;
	struct sim_panel *panel;

	if (sim_is(command, "clear", 0)) {
		memset(board->count, 0, sizeof(board->count));
		list_for_each_entry(panel, &board->panels, node)
			sim_record_clear(panel);
	} else if (sim_is(command, "fail-request", 1) && args[0] < SIM_LINES) {
		board->refused_lines |= BIT_ULL(args[0]);
	} else if (sim_is(command, "fail-set", 2) && args[0] < SIM_LINES && args[1]) {
		if (!SIM_SET_CAN_FAIL)
			return -EOPNOTSUPP;
		board->failing_line = BIT_ULL(args[0]);
		board->failing_countdown = args[1];
	} else if (sim_is(command, "fail-supply", 1)) {
		board->supply_countdown = args[0];
	} else if (sim_is(command, "revive", 0)) {
		board->supply_countdown = 0;
		board->refused_lines = 0;
		board->failing_line = 0;
	} else {
		return -EINVAL;
	}

	return 0;
}

int glcd_sim_board_control(struct sim_board *board, const char *text)
{
	struct sim_control command;
	int ret;

	spin_lock_irq(&board->lock);
	ret = sim_parse(&command, text) ?: sim_run_board_command(board, &command);
	spin_unlock_irq(&board->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(glcd_sim_board_control);
