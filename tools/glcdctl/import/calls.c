// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the calls of a function show about it, where its name does not.
 */

#include "source.h"

/* An argument that is the same in so many calls is an address or a mode. */
#define MANY_CALLS	4

/* The calls of one function */
struct usage {
	struct value first;
	unsigned int calls, arguments;	/* and how many values each has, or 0 if that varies */
	bool bits[2];			/* the first values, and the others, are all 0 or 1 */
	bool repeats;			/* the first value is always the same */
	bool constant;			/* some call has a value that is known and over 1 */
	enum role role;			/* what it turns out to be, if its name does not say */
	long long command_flags[2];	/* the first and the last value of the first call */
	struct usage *next;
};

/* Returns the first of a list, in the order of the first calls. */
static struct usage *collect(const struct source *source)
{
	struct usage *usages = NULL, **last = &usages;

	for (size_t i = 0; i < source->count; i++) {
		const struct value *value = &source->values[i];
		struct usage *usage;

		if (!value->function)
			continue;

		usage = value->function->name->usage;
		if (!usage) {
			usage = zalloc(1, sizeof(*usage));
			*usage = (struct usage){
				*value, 0, value->arguments, { true, true }, true, false, ROLE_NONE,
			};
			value->function->name->usage = usage;
			*last = usage;
			last = &usage->next;
		}

		/* A flag, a pin or a control byte has settled this one. */
		usage->constant |= !value->unknown && value->number > 1;
		if (value->first && value->role != value->function->name->role) {
			i += value->arguments - 1;
			continue;
		}

		usage->arguments = usage->calls ? usage->arguments : value->arguments;
		usage->calls += value->first;
		if (usage->calls == 1)
			usage->command_flags[!value->first] = value->number;
		if (value->arguments != usage->arguments)
			usage->arguments = 0;
		usage->repeats &= !value->first || value->number == usage->first.number;
		usage->bits[!value->first] &= !value->unknown && !(value->number & ~1);
	}

	return usages;
}

static __noreturn void refuse_rivals(const struct usage *usage, const struct usage *other)
{
	refuse(usage->first.line,
	       "cannot tell what %s() does, beside %s(); put \"command\", \"data\" or \"delay\" in their names",
	       QUOTE(usage->first.function), QUOTE(other->first.function));
}

/* Where any byte is a command, nothing would show that a second writer sends something else. */
static void check_one_writer(const struct usage *usages)
{
	const struct usage *writer = NULL;

	for (const struct usage *usage = usages; usage; usage = usage->next) {
		if (usage->first.role > ROLE_COMMAND || !usage->constant || usage->first.framed)
			continue;
		if (writer && min(writer->first.role, usage->first.role) == ROLE_EITHER)
			refuse_rivals(usage, writer);
		writer = usage;
	}
}

/* If no name says that it writes, one function does, or one each for commands and data. */
static void find_writers(const struct source *source, struct usage *usages)
{
	struct usage *writers[2];
	int count = 0;

	for (size_t i = 0; i < source->count; i++)
		if (source->values[i].role < ROLE_DATA)
			return;

	for (struct usage *usage = usages; usage; usage = usage->next) {
		if (usage->first.role != ROLE_UNKNOWN || !usage->constant)
			continue;
		if (count == 1 + source->has_parameters)
			refuse_rivals(usage, writers[0]);
		writers[count++] = usage;
	}

	if (count)
		writers[0]->role = count == 2 ? ROLE_COMMAND : ROLE_EITHER;
	if (count == 2)
		writers[1]->role = ROLE_DATA;
}

/* Returns which of two arguments is the level of the D/C line, or -1. */
static int flag_argument(const struct usage *usage, const struct value *value)
{
	if (value->role != ROLE_EITHER || usage->arguments != 2 || usage->bits[0] == usage->bits[1])
		return -1;

	return usage->bits[1];
}

/* Rewrites the values of one call in place, and returns how many are left. */
static int resolve(struct source *source, struct value *values)
{
	const struct usage *usage = values->function->name->usage;
	int count = values->arguments, flag;

	if (values->role == ROLE_UNKNOWN) {
		if (usage->role == ROLE_NONE &&
		    (!usage->constant || (values->function->name->count && count > 2)))
			return 0;
		if (usage->role == ROLE_NONE)
			remark(LEFT_OUT | WARNING, values->line,
			       "%s() is left out: nothing here says what it sends, if anything",
			       QUOTE(values->function));
		for (int i = 0; i < count; i++)
			values[i].role = i && usage->role == ROLE_COMMAND ? ROLE_PARAMETER :
									    usage->role;
		if (usage->role == ROLE_NONE)
			return 1;
	}

	for (int i = 0; i < count; i++)
		if (values[i].unknown)
			refuse_unknown(source, values[i]);

	if (values->framed)
		return count;

	/* A pin, such as LCD_WR(0) */
	if (values->role == ROLE_EITHER && usage->bits[0] && usage->bits[1])
		return 0;

	/* What is sent first is a command, so the first call shows which level means that. */
	flag = flag_argument(usage, values);
	if (flag >= 0) {
		const struct name *writer = values->function->name;
		bool command = values[flag].number ==
			       (writer->flagged ?
				writer->command_flag : usage->command_flags[flag]);

		*values = values[!flag];
		values->role = command ? ROLE_COMMAND : ROLE_DATA;
		values->first = true;
		return 1;
	}

	if (usage->repeats && usage->arguments > 1 && usage->calls >= MANY_CALLS &&
	    values->role != ROLE_DATA)
		refuse(values->line,
		       "%s() always starts with %02llX; delete that if it is an address or a mode",
		       QUOTE(values->function), values->number);

	return count;
}

void resolve_calls(struct source *source)
{
	struct usage *usages = collect(source);
	size_t kept = 0;

	find_writers(source, usages);
	if (!source->has_parameters)
		check_one_writer(usages);

	for (size_t i = 0, next; i < source->count; i = next) {
		struct value *values = &source->values[i];
		int left;

		next = i + (values->function ? values->arguments : 1);
		left = values->function ? resolve(source, values) : 1;
		for (int j = 0; j < left; j++)
			source->values[kept++] = values[j];
	}
	source->count = kept;
}
