// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding where each command starts and ends among the values that the code sends.
 */

#include <stdlib.h>

#include "dialect.h"
#include "source.h"

/* So many values in a pattern are no accident. */
#define PATTERN_LENGTH		4

/* The start bytes of the HD66766's serial bus, less its ID bit */
#define START_ID		BIT(2)
#define START_INDEX		0x70
#define START_DATA		0x72

static bool is_data(const struct value *value)
{
	return value->role == ROLE_DATA || value->role == ROLE_PARAMETER;
}

static size_t run_of_data(const struct value *at, const struct value *end)
{
	size_t count = 0;

	while (at + count < end && is_data(&at[count]))
		count++;

	return count;
}

/* How many values follow @at in its line or call, or as its data */
static size_t rest_of_group(const struct value *at, const struct value *end)
{
	size_t count = 0;

	while (at + count + 1 < end && at[count + 1].role == ROLE_EITHER &&
	       (!at[count + 1].first || at->role == ROLE_COMMAND))
		count++;

	return count ?: run_of_data(at + 1, end);
}

static bool has_no_roles(const struct value *at, const struct value *end)
{
	while (at < end && at->role == ROLE_EITHER)
		at++;

	return at == end;
}

static void check_sizes(const struct value *at, const struct value *end, long long most)
{
	for (; at < end; at++)
		if (at->role != ROLE_NONE && (at->number < 0 || at->number > most))
			refuse(at->line, "%s%#llx does not fit in %s", at->number < 0 ? "-" : "",
			       llabs(at->number), most == UINT8_MAX ? "a byte" : "16 bits");
}

/* I2C control bytes and D/C levels would otherwise pass for commands. */
static void check_interleaving(const struct value *start, const struct value *end)
{
	if (end - start < 2 * PATTERN_LENGTH || (end - start) % 2)
		return;

	for (const struct value *first = start; first < start + 2; first++) {
		const struct value *at = first;

		while (at < end && !is_data(at) && (at->number | 1) == (first->number | 1) &&
		       (at->number <= 1 || at->number == first->number))
			at += end - at > 1 ? 2 : 1;
		if (at >= end)
			refuse(first->line,
			       "every other byte is %02llX%s; delete those that are not for the chip",
			       first->number, first->number > 1 ? "" : " or so");
	}
}

/* Where the table's count and the text disagree, all that follows would be out of step. */
static void check_written(const struct value *at, const struct value *parameters, size_t count)
{
	/* A spare 00 does nothing, as a command or not. */
	if (at->written == ROLE_PARAMETER && (at->number || count))
		refuse(at->line, "%02llX is a parameter too many", at->number);
	for (size_t i = 0; i < count; i++)
		if (parameters[i].written == ROLE_COMMAND)
			refuse(at->line, "%02llX has too few parameters", at->number);
}

/* A row of a table is one command. What else it has may be a time, a length or a flag. */
static void check_row(const struct value *at)
{
	if (at->in_row && at->role == ROLE_EITHER)
		refuse(at->line,
		       "is %02llX a delay or a command? Delete it, or write it as a command of its own",
		       at->number);
}

static void play_bytes(struct import *import, u16 key, const struct value *at,
		       const struct value *parameters, size_t count)
{
	struct command command = { find_opcode(import->dialect, key), at->line, count, key };

	check_row(at);
	if (import->dialect->framing != BYTES)
		check_written(at, parameters, count);

	if (at->decimal && at->number > 9)
		remark(WARNING, at->line,
		       "the decimal %lld is read as the command %02llX; delete it if it is a delay",
		       at->number, at->number);

	for (size_t i = 0; i < count && i < MAX_CELLS; i++)
		command.bytes[i] = parameters[i].number;

	play(import, &command);
}

/* Returns how many values it has passed: a gap, or pixels. */
static size_t pass_over(struct import *import, const struct value *at, const struct value *end)
{
	size_t count = run_of_data(at, end);

	if (count)
		remark(LEFT_OUT, at->line, "data for %zu byte%s of RAM", count,
		       count == 1 ? "" : "s");

	return count ?: 1;
}

static void frame_bytes(struct import *import, const struct value *at, const struct value *end)
{
	const struct dialect *dialect = import->dialect;

	while (at < end) {
		const struct opcode *opcode;
		size_t count = 0;
		u16 key;

		if (at->role == ROLE_PARAMETER)
			refuse(at->line,
			       "is %02llX a command? Written like this it is sent as pixels; give it a command of its own",
			       at->number);
		if (at->role == ROLE_DATA || at->role == ROLE_NONE) {
			at += pass_over(import, at, end);
			continue;
		}

		key = dialect->key ? dialect->key(&import->state, at->number) : at->number;
		opcode = find_opcode(dialect, key);
		while (at + count + 1 < end &&
		       (opcode ? count < opcode->count && at[count + 1].role <= ROLE_PARAMETER :
				 at[count + 1].role == ROLE_PARAMETER))
			count++;
		if (opcode && count < opcode->count)
			refuse(at->line, "%02llX (%s) lacks a command byte after it", at->number,
			       opcode->name);

		play_bytes(import, key, at, at + 1, count);
		at += 1 + count;
	}
}

/* The count of parameters in the table, or ANY */
static size_t count_of(const struct import *import, const struct value *at)
{
	const struct opcode *opcode = find_opcode(import->dialect, at->number);

	return opcode ? opcode->count : ANY;
}

/* Whether it reads as opcode, count and parameters, over and over, and perhaps an end mark */
static bool fits_counted(const struct import *import, const struct value *at,
			 const struct value *end)
{
	int agreed = 0;

	for (; end - at >= 2 && at[1].number <= end - at - 2; at += 2 + at[1].number) {
		if (count_of(import, at) == (size_t)at[1].number)
			agreed += !!at[1].number;
		else if (count_of(import, at) != ANY)
			return false;
	}

	return agreed && (at == end || (at + 1 == end && (!at->number || at->number == UINT8_MAX)));
}

static bool fits_uncounted(const struct import *import, const struct value *at,
			   const struct value *end)
{
	while (at < end && count_of(import, at) != ANY && count_of(import, at) < (size_t)(end - at))
		at += 1 + count_of(import, at);

	return at == end;
}

/* Whether lines are commands: most that can be checked have just one, and some a parameter. */
static bool fits_lines(const struct import *import, const struct value *at, const struct value *end)
{
	int balance = 0;
	bool parameters = false;

	for (size_t rest; at < end; at += 1 + rest) {
		rest = rest_of_group(at, end);
		if (count_of(import, at) == ANY)
			continue;
		balance += rest == count_of(import, at) ? 1 : -1;
		parameters |= rest && rest == count_of(import, at);
	}

	return balance > 0 && parameters;
}

static void frame_counted(struct import *import, const struct value *at, const struct value *end)
{
	if (fits_uncounted(import, at, end))
		refuse(at[1].line,
		       "is %02llX a count or a parameter? Write it as \"command 0x.. 0x..\" lines",
		       at[1].number);

	for (; end - at >= 2; at += 2 + at[1].number)
		play_bytes(import, at->number, at, at + 2, at[1].number);
}

static void frame_parameters(struct import *import, const struct value *at, const struct value *end)
{
	bool by_line = fits_lines(import, at, end);

	/* Before all else, as the first mistake in such code may not be the one that tells. */
	for (const struct value *value = at; value < end; value++) {
		bool opcode = value->role == ROLE_COMMAND ||
			      (value->role == ROLE_EITHER && by_line && value->first);

		if (opcode)
			check_stranger(import->dialect, value->line, value->number,
				       rest_of_group(value, end));
	}

	while (at < end) {
		size_t wanted = count_of(import, at), count = run_of_data(at + 1, end);

		if (is_data(at) || at->role == ROLE_NONE) {
			at += pass_over(import, at, end);
			continue;
		}

		if (!count && wanted != ANY) {
			while (count < wanted && at + count + 1 < end &&
			       at[count + 1].role == ROLE_EITHER)
				count++;
		} else if (!count && (at->role == ROLE_COMMAND || (by_line && at->first))) {
			count = rest_of_group(at, end);
		} else if (!count && at + 1 < end && at[1].role == ROLE_EITHER) {
			refuse(at->line,
			       "cannot tell where %02llX ends, or if this is for the %s; give each command a line of its own",
			       at->number, import->dialect->name);
		}

		play_bytes(import, at->number, at, at + 1, count);
		at += 1 + count;
	}
}

static u16 joined(const struct value *bytes)
{
	return bytes[0].number << 8 | bytes[1].number;
}

static void play_word(struct import *import, const struct value *index, const struct value *value,
		      u16 word)
{
	struct command command = { .line = value->line, 2, index->number, { word >> 8, word } };

	if (index->number > UINT8_MAX)
		refuse(index->line, "the %s has no register %llX", import->dialect->name,
		       index->number);
	command.opcode = find_opcode(import->dialect, command.key);

	check_written(index, value, 1);
	play(import, &command);
}

/* The ways to write an index and a word as bytes. The word is in the last two. */
static const struct packing {
	int size, index;	/* how many bytes there are, and where the index is */
} packings[] = { { 3, 0 }, { 4, 1 }, { 6, 2 } };

static bool fits_packing(const struct import *import, const struct packing *packing,
			 const struct value *at, const struct value *end)
{
	for (; end - at >= packing->size; at += packing->size) {
		const struct value *index = at + packing->index;

		if (count_of(import, index) == ANY || (packing->index && index[-1].number))
			return false;
		if (packing->index == 2 && ((at[0].number & ~START_ID) != START_INDEX ||
					    (at[3].number & ~START_ID) != START_DATA))
			return false;
	}

	return at == end;
}

static void frame_packed(struct import *import, const struct value *at, const struct value *end)
{
	const struct packing *packing = NULL;
	int fits = 0;

	for (size_t i = 0; i < ARRAY_SIZE(packings); i++) {
		if (fits_packing(import, &packings[i], at, end)) {
			packing = &packings[i];
			fits++;
		}
	}
	if (fits != 1)
		refuse(at->line, "cannot tell registers from values; write each as R03=6578");

	for (; at < end; at += packing->size) {
		const struct value *high = at + packing->size - 2;

		play_word(import, at + packing->index, high, joined(high));
	}
}

static void frame_registers(struct import *import, const struct value *at, const struct value *end)
{
	bool words = false;

	for (const struct value *value = at; value < end; value++)
		words |= value->role != ROLE_COMMAND && value->role != ROLE_NONE &&
			 (value->wide || value->number > UINT8_MAX);
	if (!words && has_no_roles(at, end)) {
		frame_packed(import, at, end);
		return;
	}

	while (at < end) {
		const struct value *index = at++;
		size_t count = run_of_data(at, end);

		if (is_data(index) || index->role == ROLE_NONE) {
			at += pass_over(import, index, end) - 1;
			continue;
		}

		check_row(index);

		/* An index with no data is the high half of the next, or selects RAM. */
		if (!count && at < end && at->role == ROLE_EITHER)
			count = words || end - at < 2 ? 1 : 2;
		if (!count && index->role == ROLE_EITHER)
			refuse(index->line, "R%02llX has no value", index->number);
		if (!words && count % 2)
			refuse(at->line, "is %02llX a word or half of one? Write words as 0x%04llX",
			       at[count - 1].number, at[count - 1].number);

		for (const struct value *last = at + count; at < last; at += words ? 1 : 2) {
			play_word(import, index, at, words ? at->number : joined(at));
			if (count_of(import, index) == ANY)
				at = last - (words ? 1 : 2);
		}
	}
}

void play_values(struct import *import)
{
	const enum framing framing = import->dialect->framing;
	const struct source *source = import->source;
	const struct value *values = source->values, *end;
	const size_t count = source->count;
	bool doubtful, flat;

	if (!count)
		refuse(0, "found no commands; \"man glcdctl\" has the forms that import reads");
	end = values + count;
	check_sizes(values, end, framing == REGISTERS ? UINT16_MAX : UINT8_MAX);

	/* Such bytes may have counts, a length or control bytes among them. */
	doubtful = framing != REGISTERS && !source->exact && !values->framed;
	flat = doubtful && has_no_roles(values, end);
	if (flat && fits_counted(import, values, end)) {
		frame_counted(import, values, end);
		return;
	}
	if (flat && count >= PATTERN_LENGTH && (size_t)values->number == count - 1)
		refuse(values->line, "is %02llX a length? If so, delete it", values->number);
	if (doubtful)
		check_interleaving(values, end);

	if (framing == BYTES)
		frame_bytes(import, values, end);
	else if (framing == PARAMETERS)
		frame_parameters(import, values, end);
	else
		frame_registers(import, values, end);
}
