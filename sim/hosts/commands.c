// SPDX-License-Identifier: GPL-2.0-only
/* Decodes commands by a model's tables, and keeps the registers that they set. */

#include <linux/kernel.h>

#include "panel.h"

static void sim_index_command(struct sim_chip *chip, const struct sim_command *command)
{
	unsigned int opcode;

	if (command->strap & ~chip->straps)
		return;
	if (WARN_ON(command->reg >= SIM_MAX_REGISTERS || command->parameters > SIM_MAX_PARAMETERS))
		return;

	chip->setter[command->reg] = chip->setter[command->reg] ?: command;
	for (opcode = command->first; opcode <= command->last; opcode++)
		chip->command[opcode] = chip->command[opcode] ?: command;
}

void sim_index_commands(struct sim_chip *chip)
{
	const struct sim_table *tables = chip->model->commands;
	unsigned int table, row;

	for (table = 0; table < ARRAY_SIZE(chip->model->commands); table++)
		for (row = 0; row < tables[table].count; row++)
			sim_index_command(chip, &tables[table].rows[row]);
}

const struct sim_command *sim_decode(struct sim_chip *chip, u8 byte)
{
	const struct sim_command *command = chip->pending ?: chip->command[byte];

	if (!command) {
		sim_breach(chip, "unknown command %02x", byte);
		return NULL;
	}

	if (chip->pending) {
		chip->parameters[chip->received++] = byte;
	} else {
		chip->opcode = byte;
		chip->received = 0;
	}
	chip->pending = chip->received < command->parameters ? command : NULL;

	return chip->pending ? NULL : command;
}

bool sim_parameters_valid(const struct sim_chip *chip, const struct sim_command *command)
{
	return !((chip->parameters[0] ^ command->reset) & command->fixed) &&
	       (!command->valid || command->valid(chip->parameters));
}

void sim_report_parameters(struct sim_chip *chip)
{
	sim_breach(chip, "parameter %*ph of command %02x is out of range", chip->received,
		   chip->parameters, chip->opcode);
}

static u8 sim_field(const struct sim_command *command, u8 byte)
{
	return command->bits ? (byte & command->bits) >> __ffs(command->bits) : 0;
}

void sim_set_register(struct sim_chip *chip, const struct sim_command *command)
{
	u8 byte = command->parameters ? chip->parameters[0] : chip->opcode;

	chip->reg[command->reg] = sim_field(command, byte);
	if (sim_parameters_valid(chip, command))
		chip->spoilt &= ~BIT_ULL(command->reg);
	else
		chip->spoilt |= BIT_ULL(command->reg);
}

void sim_reset_registers(struct sim_chip *chip, u64 registers)
{
	chip->spoilt &= ~registers;

	for (; registers; registers &= registers - 1) {
		const struct sim_command *command = chip->setter[__ffs64(registers)];

		chip->reg[__ffs64(registers)] = command ? sim_field(command, command->reset) : 0;
	}
}

u64 sim_upset_registers(struct sim_chip *chip)
{
	unsigned int reg;
	u64 upset = 0;

	for (reg = 0; reg < SIM_MAX_REGISTERS; reg++) {
		const struct sim_command *command = chip->setter[reg];

		if (command && command->upset) {
			chip->reg[reg] ^= sim_field(command, command->upset);
			upset |= BIT_ULL(reg);
		}
	}

	return upset;
}
