// SPDX-License-Identifier: GPL-2.0-only
/*
 * Playing commands into a chip's registers, and reading settings out of them.
 */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dialect.h"

#define QUOTED_BYTES	4
#define COMMENT_COLUMN	23

static const char *const reasons[] = {
	[RESET] = "the driver sees to that",
	[OWN] = "the driver sees to that",
	[ABSENT] = "the driver has no setting for it",
	[TRIM] = "the driver has no setting for it, so the voltage may need glcdctl tune",
	[FUSE] = "a FUSE command, which can change the chip for good. Never send it",
};

static bool applies(const struct dialect *dialect, unsigned int only)
{
	return !only || only & dialect->member;
}

const struct opcode *find_opcode(const struct dialect *dialect, u16 key)
{
	const struct opcode *foreign = NULL;

	for (const struct opcode *opcode = dialect->opcodes; opcode->name; opcode++) {
		if (key < opcode->first || key > opcode->last)
			continue;
		if (applies(dialect, opcode->only))
			return opcode;
		foreign = foreign ?: opcode;
	}

	return foreign;
}

static u32 contents(const struct command *command)
{
	u32 word = command->count ? 0 : command->key - command->opcode->first;

	for (unsigned int i = 0; i < command->count && i < sizeof(word); i++)
		word = word << 8 | command->bytes[i];

	return word;
}

unsigned int sent(const struct import *import, u16 key)
{
	return import->registers[key].line;
}

int bits(const struct import *import, u16 key, u32 mask)
{
	u32 word = sent(import, key) ? contents(&import->registers[key]) :
				       find_opcode(import->dialect, key)->reset;

	return (word & mask) >> __builtin_ctz(mask);
}

static void describe(struct import *import, unsigned int kind, const struct command *command,
		     const char *text)
{
	char bytes[32];
	int used;

	if (import->dialect->framing == REGISTERS) {
		sprintf(bytes, "R%02X=%04X", command->key, contents(command));
	} else {
		used = sprintf(bytes, "%02X", command->key & 0xff);
		for (unsigned int i = 0; i < command->count && i < QUOTED_BYTES; i++)
			used += sprintf(bytes + used, " %02X", command->bytes[i]);
		if (command->count > QUOTED_BYTES)
			sprintf(bytes + used, " ...");
	}

	if (command->opcode)
		remark(kind, command->line, "%s (%s): %s", bytes, command->opcode->name, text);
	else
		remark(kind, command->line, "%s: %s", bytes, text);
}

void explain(struct import *import, unsigned int kind, u16 key, const char *format, ...)
{
	va_list arguments;
	char text[240];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	if (sent(import, key))
		describe(import, kind, &import->registers[key], text);
	else
		remark(kind, 0, "%s, as after a reset: %s",
		       find_opcode(import->dialect, key)->name, text);
}

/* Start and end have a byte each, in either order. */
static int window_size(const struct command *command)
{
	return abs(command->bytes[1] - command->bytes[0]);
}

static void set_register(struct import *import, const struct command *command)
{
	const struct opcode *opcode = command->opcode;
	u16 key = opcode->each ? command->key : opcode->first;
	struct command *old = &import->registers[key];

	if (contents(command) & opcode->reserved) {
		describe(import, LEFT_OUT | WARNING, command,
			 "left out, as this chip has no such value. Is the code for another?");
		return;
	}
	if (old->line && opcode->kind == WINDOW && window_size(command) <= window_size(old)) {
		describe(import, LEFT_OUT, command, "the widest window is taken for the glass");
		return;
	}

	if (old->line && opcode->kind != MODE)
		explain(import, LEFT_OUT, key, "set again in line %u", command->line);
	*old = *command;
	old->order = import->commands;
}

static void reset_registers(struct import *import, unsigned int line)
{
	for (u16 key = 0; key < MAX_KEYS; key++) {
		struct command *command = &import->registers[key];

		if (command->line && command->opcode->kind != STICKY &&
		    command->opcode->kind != MODE) {
			explain(import, LEFT_OUT, key, "undone by the reset in line %u", line);
			command->line = 0;
		}
	}
}

void check_stranger(const struct dialect *dialect, unsigned int line, u16 key, size_t count)
{
	for (const struct stranger *row = dialect->strangers; row && row->why; row++)
		if (key == row->opcode && count >= row->least)
			refuse(line, "%s", row->why);
}

void play(struct import *import, const struct command *command)
{
	const struct opcode *opcode = command->opcode;

	check_stranger(import->dialect, command->line, command->key, command->count);

	import->played = grow(import->played, import->commands, sizeof(*command));
	import->played[import->commands++] = *command;
	if (!opcode || opcode->kind == FOREIGN || !applies(import->dialect, opcode->only)) {
		struct command *first = opcode ? &import->first_foreign : &import->first_unknown;

		if (!first->line)
			*first = *command;
		import->unknown += !opcode;
		describe(import, LEFT_OUT, command,
			 opcode ? "another chip's command" : "this chip has no such command");
	} else if (opcode->kind > WINDOW) {
		describe(import, LEFT_OUT | (opcode->kind >= TRIM ? WARNING : 0), command,
			 reasons[opcode->kind]);
		if (opcode->kind == RESET)
			reset_registers(import, command->line);
	} else if (command->count != opcode->count) {
		refuse(command->line, "%02X (%s) takes %u parameter%s on the %s, not %u",
		       command->key & 0xff, opcode->name, opcode->count,
		       opcode->count == 1 ? "" : "s", import->dialect->name, command->count);
	} else {
		set_register(import, command);
	}
}

void forget_commands(struct import *import)
{
	free(import->played);
	memset(import->registers, 0, sizeof(*import) - offsetof(struct import, registers));
}

void set_field(struct import *import, const struct field *field)
{
	int raw = bits(import, field->key, field->mask), number = field->base + raw * field->step;

	if (!sent(import, field->key) && !field->always)
		return;

	if (!field->step)
		settings_flag(&import->settings, field->name, raw);
	else if (number < field->least || number > field->most)
		explain(import, LEFT_OUT | WARNING, field->key,
			"%s is left out, as %d is not within %d to %d", field->name, number,
			field->least, field->most);
	else
		settings_number(&import->settings, field->name,
				field->choices ? field->choices[number] : number);
}

/* A voltage means nothing without its bias. Too little of it does no harm. */
bool set_voltage(struct import *import, u16 key, int uv, int bias, int most)
{
	if (!sent(import, key)) {
		note_no_voltage(import);
	} else if (uv > most) {
		explain(import, LEFT_OUT | WARNING, key,
			"the voltage is left out, as %.2f V is over the limit of %.2f V", volts(uv),
			volts(most));
	} else {
		settings_number(&import->settings, "vlcd-microvolt", uv);
		settings_number(&import->settings, "bias-ratio", bias);
	}

	return sent(import, key) && uv <= most;
}

void leave_out(struct import *import, u16 key, const char *why)
{
	if (sent(import, key))
		describe(import, LEFT_OUT, &import->registers[key], why);
}

void note_no_voltage(struct import *import)
{
	remark(WARNING, 0,
	       "this code sets no voltage; if the program does that later, add those commands");
}

void note_no_size(struct import *import, const char *what)
{
	remark(NOTE, 0,
	       "The code does not give the glass's %s; glcdctl tune finds the edges.", what);
}

void make_settings(struct import *import)
{
	const struct dialect *dialect = import->dialect;
	const char *chip = import->dialect->name;
	const struct command *unknown = &import->first_unknown;
	bool any = false;

	for (u16 key = 0; key < MAX_KEYS; key++)
		any |= sent(import, key) && import->registers[key].opcode->kind != MODE;

	if (import->unknown > 1 && 3 * import->unknown > import->commands)
		refuse(unknown->line,
		       "this code is for another chip: the %s lacks %u of its %u commands, starting with %02X",
		       chip, import->unknown, import->commands, unknown->key & 0xff);
	if (!any && !import->first_foreign.line)
		refuse(0, "none of the %u commands makes a setting of the %s", import->commands,
		       chip);

	if (import->first_foreign.line)
		remark(WARNING, import->first_foreign.line,
		       "this code is for another chip, %s. What the %s lacks is left out",
		       dialect->relatives, chip);
	if (import->unknown)
		remark(WARNING, unknown->line,
		       "the %s has no command %02X, so this code may be for another chip",
		       chip, unknown->key & 0xff);

	dialect->finish(import);
	for (const struct field *field = dialect->fields; field->name; field++)
		if (applies(dialect, field->only))
			set_field(import, field);
}

/* As lines of panel-mipi-dbi, which leave no doubt about what is a command */
void print_commands(const struct import *import)
{
	for (unsigned int i = 0; i < import->commands; i++) {
		const struct command *command = &import->played[i];
		int column = printf("command 0x%02X", command->key & 0xff);

		if (import->dialect->framing == REGISTERS)
			column += printf(" 0x%04X", contents(command));
		else
			for (int at = 0; at < min(command->count, MAX_CELLS); at++)
				column += printf(" 0x%02X", command->bytes[at]);
		printf("%*s # line %u: %s\n", (int)max(COMMENT_COLUMN - column, 0), "",
		       command->line,
		       command->opcode ? command->opcode->name : "no command of this chip");
	}
}
