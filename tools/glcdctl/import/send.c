// SPDX-License-Identifier: GPL-2.0-only
/*
 * The values that a call of a writer sends: its arguments, or the elements of an array.
 */

#include <ctype.h>

#include "c.h"

static void check_doubt(struct source *source, const struct token *token, struct context context)
{
	unsigned int doubt = token->doubt ?: context.doubt;

	check_jump(source);
	if (doubt)
		refuse_doubt(token->line, doubt);
}

/* Returns the role that the tokens name, if they are one name such as SEND_CMD. */
static enum role flag_role(struct source *source, const struct token *token,
			   const struct token *end)
{
	long long number;

	if (end != token + 1 || !token->name ||
	    (!evaluate(source, token, end, &number) && number > 1))
		return ROLE_UNKNOWN;

	return role_of_flag(token->name->text);
}

/* A row of two may be a value and such a name. Returns the role, and narrows the row. */
static enum role take_flag(struct source *source, const struct token **token,
			   const struct token **end, enum role role)
{
	const struct token *comma = next_comma(*token, *end);
	enum role before, after;

	if (comma == *end || next_comma(comma + 1, *end) != *end)
		return role;

	before = flag_role(source, *token, comma);
	after = flag_role(source, comma + 1, *end);
	if (min(before, after) == ROLE_UNKNOWN || max(before, after) != ROLE_UNKNOWN)
		return role;

	if (before == ROLE_UNKNOWN)
		*end = comma;
	else
		*token = comma + 1;

	return min(before, after);
}

static const struct token *find_array(const struct token *token, const struct token *end)
{
	for (; token < end; token++)
		if (token->name && token->name->meaning.kind == MEANS_ARRAY)
			return token;

	return NULL;
}

/* Other calls may give the flag as a number. Without names, the first call is for a command. */
static enum role take_call_flag(struct source *source, struct name *writer,
				const struct token **token, const struct token **end)
{
	const struct token *first = *token;
	enum role role = take_flag(source, token, end, writer->role);
	const struct token *flag = *token == first ? *end + 1 : first;
	long long level;

	writer->flagged |= role != writer->role;
	if (role != writer->role && !evaluate(source, flag, flag + 1, &level))
		writer->command_flag = !level == (role == ROLE_DATA);
	else if (!writer->wrote && !evaluate(source, first, next_comma(first, *end), &level))
		writer->command_flag = level == 1 && !find_array(first, *end);

	return role;
}

/*
 * Tables mark their delays and their end with high bytes. Where any byte is a command, and
 * the high ones set the voltage, nothing but the name shows that.
 */
static bool is_mark(const struct source *source, const struct token *token, struct value value,
		    int least, const char *patterns)
{
	bool high = !source->has_parameters && value.number >= least && value.number <= UINT8_MAX;

	return token->name && name_says(token->name->text, patterns) && (value.unknown || high);
}

static void read_elements(struct source *source, const struct token *token, const struct token *end,
			  enum role role, struct context context)
{
	for (const struct token *comma; token < end; token = comma + 1) {
		const struct token *row = token + 1, *row_end = partner(token);
		size_t start = source->count;
		struct value value;

		comma = next_comma(token, end);
		value = value_of(source, token, comma);
		value.role = role;
		value.first = is(token - 1, "{") || token[-1].line < token->line;
		value.decimal = is_decimal_after_hex(token) && comma == token + 1;

		if (source->steps++ >= MAX_STEPS)
			refuse_limit(source, token);
		if (is(token, "{")) {
			value.role = take_flag(source, &row, &row_end, role);
			read_elements(source, row, row_end, value.role, context);
			while (++start < source->count)
				source->values[start].in_row = !source->values[start].function;
		} else if (value.unknown && is_call(token) && skip(token + 1) == comma) {
			call(source, token, context);
		} else if (is_mark(source, token, value, 0xfe, "_end_$")) {
			continue;
		} else if (value.unknown) {
			refuse_unknown(source, value);
		} else if (is_mark(source, token, value, 0x80, "delay _dly")) {
			refuse(token->line,
			       "is %s a mark for a delay? Delete those and their times",
			       QUOTE(token));
		} else {
			check_doubt(source, token, context);
			add_value(source, value);
		}
	}
}

void read_array(struct source *source, struct meaning array, enum role role, struct context context)
{
	size_t start = source->count;

	if (source->depth >= MAX_DEPTH)
		refuse_limit(source, array.body);

	/* The elements are worked out now, but C did that where they stand. */
	for (const struct token *at = array.body; at < array.end; at++)
		if (at->name && at->name->meaning.kind == MEANS_VALUE &&
		    at->name->meaning.since > array.since)
			refuse(at->line,
			       "%s changes before this array is sent; write its value in its place",
			       QUOTE(at));

	context.loop = NULL;
	source->depth++;
	read_elements(source, array.body, array.end, role, context);
	source->depth--;
	decode_fbtft(source, start);
}

/* A string with no escaped bytes is a message or a label. */
static bool has_prose(const struct token *token, const struct token *end)
{
	for (; token < end; token++)
		if (*token->text == '"' && !memmem(token->text, token->length, "\\x", 2))
			return true;

	return false;
}

/* A first argument such as "par", "&hspi1" or "lcd->spi" */
static bool is_handle(struct source *source, const struct token *token, const struct token *end,
		      enum role role)
{
	/* After a buffer comes its length, which may pass for a pixel but for nothing else. */
	if (end[-1].name && end[-1].name->indexed && (role != ROLE_DATA || source->has_parameters))
		return false;

	if (!value_of(source, token, end).unknown || find_array(token, end) ||
	    (is(token, "&") && token[1].name && token[1].name->meaning.kind == MEANS_VALUE))
		return false;

	for (const struct token *at = token; at < end; at++)
		if (!at->name && !is_any(at, "& -> ."))
			return false;

	return is(token, "&") || islower(*token->text);
}

static void leave_loop_out(struct source *source, struct loop *loop, const struct token *token,
			   const struct token *end, enum role role)
{
	for (; role <= ROLE_COMMAND && token < end; token++)
		if (is(token, "[") || (is(token, "*") && is_any(token - 1, "( ,")) ||
		    is(token, "pgm_read_byte"))
			remark(WARNING, loop->token->line,
			       "this loop sends from memory, and is left out; if that holds commands, name the array with --entry");
	if (loop->reported)
		return;

	loop->reported = true;
	remark(LEFT_OUT, loop->token->line, "a loop: it is taken to draw, and is not run");
	add_value(source, (struct value){ .line = loop->token->line, .role = ROLE_NONE });
}

static void send_arguments(struct source *source, const struct token *function,
			   const struct token *token, const struct token *end, enum role role)
{
	bool parameters = source->has_parameters || name_says(function->name->text, "reg_");
	size_t start = source->count;

	for (const struct token *comma; token < end; token = comma + 1) {
		struct value value;

		comma = next_comma(token, end);
		value = value_of(source, token, comma);
		value.function = function;
		value.first = source->count == start;
		value.in_row = !value.first && is_decimal_after_hex(token);
		value.role = role != ROLE_COMMAND || value.first ? role :
			     parameters ? ROLE_PARAMETER : ROLE_EITHER;
		add_value(source, value);
	}
	for (size_t i = start; i < source->count; i++)
		source->values[i].arguments = source->count - start;
}

/* Returns whether the tokens from an array's name on stand for its start. */
static bool is_start(const struct token *array)
{
	if (is(array + 1, "["))
		return is(array - 1, "&") && is(array + 2, "0") && is(array + 3, "]");

	return !is_any(array + 1, "+ -") && !is(array - 1, "*");
}

/* What follows an array may be its length, but also a mode or a timeout. */
static void check_length(struct source *source, const struct token *array,
			 const struct token *end, long long count)
{
	const struct token *next = next_comma(array, end) + 1, *after = next_comma(next, end);
	long long length;

	if (next >= end)
		return;
	if (is(next, "sizeof") && is(after - 2, "-") &&
	    !evaluate(source, after - 1, after, &length))
		length = count - length;
	else if (evaluate(source, next, after, &length))
		length = after == next + 1 && !(next->name && next->name->macro) ? -1 : 0;

	if (length < 0)
		remark(WARNING, array->line,
		       "all %lld values of %s[] are read, though nothing says that %s is as many",
		       count, QUOTE(array), QUOTE(next));
	if (length > 0 && length < count)
		remark(WARNING, array->line,
		       "all %lld values of %s[] are read, but this call may send only %lld", count,
		       QUOTE(array), length);
}

/* Only "for (i = 0; i < length; i++)" around a plain t[i] is known to send all of t. */
static bool sends_all(struct source *source, const struct loop *loop, const struct token *array)
{
	const struct token *at = loop->token + 2, *end = skip(loop->token + 1) - 4;
	const struct meaning *table = &array->name->meaning;
	bool named = false;
	long long length;

	while (at < end && at[1].name)
		at++;
	if (!is(loop->token, "for") || end - at < 7 || !is(at + 2, "0") || !is(at + 3, ";") ||
	    !is_any(at + 5, "< <=") || !(is(end + 1, "++") || is(end + 2, "++")) ||
	    !is_any(array - 1, "( ) , &") || array[1].span != 2 || array[2].name != at->name ||
	    !is_any(array + 4, ") , . ["))
		return false;
	for (const struct token *body = end + 4; body < loop->end; body++)
		if (body->name == at->name && (is(body - 1, "++") || is_any(body + 1, "++ += =")))
			return false;

	if (!evaluate(source, at + 6, end, &length)) {
		length += is(at + 5, "<=");
		for (at = table->body; at < table->end; length--)
			at = next_comma(at, table->end) + 1;
		return !length;
	}

	/* As in sizeof(t) / sizeof(t[0]), perhaps in a macro */
	at += 6;
	if (end == at + 1 && at->name && at->name->meaning.kind == MEANS_MACRO) {
		end = at->name->meaning.end;
		at = at->name->meaning.body;
	}
	for (; at < end && (at->name || is_any(at, "( ) / * [ 0 ]")); at++)
		named |= at->name == array->name;

	return at == end && named;
}

static void send_array(struct source *source, const struct token *array, const struct token *end,
		       enum role role, struct context context)
{
	const struct meaning *meaning = &array->name->meaning;
	size_t start = source->count;

	array->name->used = true;
	if (context.loop) {
		if (context.loop->array == meaning->body)
			return;
		context.loop->array = meaning->body;
	} else if (!is_start(array)) {
		refuse_unknown(source, (struct value){ .unknown = array });
	}

	read_array(source, *meaning, role == ROLE_DATA ? role : ROLE_EITHER, context);
	if (role == ROLE_DATA && !source->has_parameters)
		return;

	if (array->name->lent)
		remark(WARNING, array->name->lent,
		       "%s[] may be changed through a pointer from here, but is read as it starts",
		       QUOTE(array));
	if (is_start(array))
		check_length(source, array, end, source->count - start);
	else if (!sends_all(source, context.loop, array))
		remark(WARNING, context.loop->token->line,
		       "all of %s[] is read as it stands; check that this loop sends just that",
		       QUOTE(array));
}

/* A writer is taken at its name, which is wrong if it adds something to its last parameter. */
static void check_writer(struct source *source, const struct name *writer)
{
	const struct meaning *code = &writer->meaning;
	const struct name *byte = code->parameters ? skip(code->parameters)[-2].name : NULL;

	for (const struct token *at = code->body; byte && at < code->end; at++)
		if (at->name == byte && !name_says(byte->text, "_len size count _n_") &&
		    (is_any(at - 1, "| ^ ~ +") || is_any(at + 1, "| ^ + |= ^= +=")))
			remark(WARNING, at->line,
			       "%.40s() changes %s, which is read as it is passed; check what is sent",
			       writer->text, QUOTE(at));
}

/* main() talks to other chips too, and perhaps through the same function. */
static bool is_for_another(struct source *source, const struct token *function, enum role role,
			   const struct name *part)
{
	if (!part || role == ROLE_COMMAND || role == ROLE_DATA || source->i2c ||
	    function->name->sets_dc)
		return false;
	if (role == ROLE_UNKNOWN && !function->name->wrote)
		return source->part;

	source->part = source->part ?: part;
	if (source->part != part)
		remark(LEFT_OUT | WARNING, function->line,
		       "%s() may write to another chip here, and is left out; \"--entry %s\" reads it",
		       QUOTE(function), source->outer->text);

	return source->part != part;
}

static bool awaits_heading(const struct source *source)
{
	return source->i2c && source->i2c <= I2C_CONTROL;
}

/*
 * Before an array may come an address and a control byte, a command, or a flag. Returns the role
 * that they leave to the array.
 */
static enum role send_heading(struct source *source, const struct token *function,
			      const struct token *token, const struct token *end, enum role role)
{
	const struct token *array = find_array(token, end), *comma = next_comma(token, end);
	const struct value first = value_of(source, token, comma);
	const bool heading = awaits_heading(source);

	while (comma < array && awaits_heading(source)) {
		send_arguments(source, function, token, comma, role);
		token = comma + 1;
		comma = next_comma(token, end);
	}
	if (heading ? source->i2c : comma > array)
		return role;

	if (next_comma(comma + 1, end) < array || role == ROLE_DATA || heading ||
	    (!source->has_parameters && (role != ROLE_EITHER || first.unknown || first.number > 1)))
		refuse(function->line, "cannot tell which arguments of %s() are sent",
		       QUOTE(function));
	if (!source->has_parameters)
		return first.number == function->name->command_flag ? role : ROLE_DATA;
	send_arguments(source, function, token, comma, ROLE_COMMAND);

	return ROLE_DATA;
}

static void send_values(struct source *source, const struct token *function,
			const struct token *token, const struct token *end, enum role role,
			struct context context)
{
	const struct token *array = find_array(token, end), *comma = next_comma(token, end);
	const struct value first = value_of(source, token, comma);
	const bool heading = awaits_heading(source);

	if (source->i2c == I2C_DATA)
		role = ROLE_DATA;

	/* Which pixels are drawn, and whether, does not matter. */
	if (role == ROLE_DATA && !source->has_parameters && !heading &&
	    (function->doubt || context.doubt || (array ? !is_start(array) : !!first.unknown))) {
		if (array)
			array->name->used = true;
		return;
	}
	if (role == ROLE_UNKNOWN && array)
		return;
	if (context.loop && !array && (!heading || first.unknown || comma < end)) {
		leave_loop_out(source, context.loop, token, end, role);
		return;
	}
	if (role != ROLE_UNKNOWN || !first.unknown)
		check_doubt(source, function, context);

	if (array)
		send_array(source, array, end, send_heading(source, function, token, end, role),
			   context);
	else
		send_arguments(source, function, token, end, role);
}

void send(struct source *source, const struct token *function, struct context context)
{
	const struct token *token = function + 2, *end = partner(function + 1);
	const struct token *comma = next_comma(token, end);
	const bool in_message = source->i2c;
	struct name *name = function->name;
	enum role role = name->role;

	/* ST's library switches a peripheral on with SPI_Cmd(SPI1, ENABLE). */
	if (token == end || (is_any(end - 1, "ENABLE DISABLE") && strstr(name->text, "Cmd")))
		return;
	if (is_any(end - 1, "ENABLE DISABLE") || has_prose(token, end) ||
	    (role == ROLE_UNKNOWN && is(comma - 1, "}"))) {
		if ((role == ROLE_COMMAND && source->scope) || is(comma - 1, "}"))
			remark(LEFT_OUT | WARNING, function->line,
			       "%s() is left out for its arguments", QUOTE(function));
		return;
	}

	if (comma < end && is_handle(source, token, comma, role))
		token = comma + 1;
	if (!in_message && source->has_i2c && comma < end && name_says(name->text, I2C_WORDS) &&
	    !name_says(name->text, "cmd command") && !(role == ROLE_DATA && find_array(token, end)))
		source->i2c = I2C_PERHAPS;
	else if (!in_message && (role == ROLE_EITHER || role == ROLE_UNKNOWN))
		role = take_call_flag(source, name, &token, &end);
	if (!source->i2c && !source->has_parameters)
		role = role_by_pins(source, function, role, function->doubt ?: context.doubt);
	if (is_for_another(source, function, role, context.part))
		return;

	if (role <= ROLE_COMMAND && !name->wrote && !is_strangers(source, function))
		check_writer(source, name);
	name->wrote |= role < ROLE_UNKNOWN || !strncasecmp(token->text, "0x", 2);
	source->in_loop = context.loop;
	send_values(source, function, token, end, role, context);
	if (!in_message)
		source->i2c = I2C_IDLE;
}
