// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following C's statements, to see what they send. Calls are followed into the functions
 * that the text defines, down to one whose name says that it writes. Loops are not run.
 */

#include <ctype.h>

#include "c.h"

#define BRANCHES	"if switch for while"
#define KEYWORDS	BRANCHES " else do return"

/* A microcontroller's registers for what it sends */
#define OUTPUTS		"_spdr_ buf_$ _dr_$ _txd _twdr_ _spdat_"
#define PORTS		"_port _lat _p_0_$ _p_1_$ _p_2_$ _p_3_$"

bool is_call(const struct token *token)
{
	return token->name && is(token + 1, "(") && !is_any(token, KEYWORDS);
}

/* Whatever else its name says, such a function sends more than its arguments. */
bool sets_voltage(const struct name *name)
{
	return name->sends && name_says(name->text, VOLTAGES);
}

/* Whether a call is followed into the body, or taken at its name */
bool is_followed(const struct name *name)
{
	const struct token *parameters = name->meaning.parameters;

	if (name->meaning.kind != MEANS_FUNCTION && name->meaning.kind != MEANS_MACRO)
		return false;

	return name->role == ROLE_UNKNOWN || name_says(name->text, "init") || !parameters ||
	       (name->role == ROLE_NONE && name->sends && is_begin(name)) ||
	       parameters->span == 1 || (parameters->span == 2 && is(parameters + 1, "void"));
}

void check_jump(struct source *source)
{
	if (source->jump)
		remark(WARNING, source->jump->line,
		       "this \"%s\" is not followed; delete what it skips for your module",
		       QUOTE(source->jump));
	source->jump = NULL;
}

bool follow(struct source *source, struct name *name, const struct token *arguments,
	    struct context context)
{
	const struct meaning meaning = name->meaning;
	const bool function = meaning.kind == MEANS_FUNCTION;
	struct scope scope = { }, *caller = source->scope;
	const struct token *jump = source->jump;
	bool returned;

	name->used = true;
	if (meaning.parameters)
		make_scope(source, &scope, &meaning, arguments);

	/* A function does not see the variables of its caller. */
	swap_scope(function ? caller : NULL, true);
	swap_scope(&scope, false);
	source->scope = function ? &scope : caller;
	if (context.part && (name == source->part || sets_voltage(name)))
		context.part = NULL;
	else if (context.part && context.part == source->outer && function)
		context.part = name;

	returned = run(source, meaning.body, meaning.end, context);
	swap_scope(&scope, true);
	swap_scope(function ? caller : NULL, false);
	source->scope = caller;
	if (source->jump && function)
		source->jump = jump;

	/* A macro's return is its caller's. */
	return returned && !function;
}

/* What a pointer is taken to may change at any time. Two tokens come before the name @token. */
static void lend(const struct token *token)
{
	const struct token *before = token - 1 - (is(token - 1, "(") && token[-1].span == 2);
	bool address = is(token - 1, "&") &&
		       (is_any(token - 2, "= ( ,") || (is(token - 2, ")") && is(token - 3, "*")));

	if (before->name && name_says(before->name->text, "size _len count"))
		return;
	if (address || (token->name->meaning.kind == MEANS_ARRAY && !is(token + 1, "[")))
		token->name->lent = token->line;
	if (address && token->name->meaning.kind == MEANS_VALUE)
		token->name->meaning.kind = MEANS_NOTHING;
}

static bool enter_call(struct source *source, const struct token *token, struct context context)
{
	struct name *name = token->name;
	const bool own = !is_strangers(source, token);
	const bool known = !value_of(source, token + 2, partner(token + 1)).unknown;
	size_t start = source->count;

	if (name->is_class || watch_i2c(source, token))
		return false;
	if (own)
		choose_version(source, token, token + 1);
	if (context.loop && sets_voltage(name))
		remark(LEFT_OUT | WARNING, token->line,
		       "%s() is in a loop, so what it sets is left out", QUOTE(token));

	/* An object-like macro here is another name for a function. */
	if (own && (is_followed(name) || sets_voltage(name)) && name->meaning.parameters) {
		if (follow(source, name, token + 1, context))
			return true;

		/* One that only works the pins may be what writes, whatever its name. */
		for (size_t i = start; i < source->count; i++)
			if (source->values[i].role != ROLE_UNKNOWN || source->values[i].number > 1)
				return false;
		source->count = start;
	} else if (own && name->role == ROLE_NONE && name->sends &&
		   !name_says(name->text, "clear fill draw _str pixel print")) {
		remark(LEFT_OUT | WARNING, token->line,
		       "%s() is left out for its name, though it writes; rename it if that is to the chip",
		       QUOTE(token));
	} else if (name->role == ROLE_UNKNOWN &&
		   (name_says(name->text, VOLTAGES) ? context.part || !known :
		    known && context.doubt && !name->wrote && token[2].length == 1)) {
		remark(LEFT_OUT | WARNING, token->line,
		       "%s() is left out: nothing here says what it sends", QUOTE(token));
		return false;
	}

	if (name->role != ROLE_NONE)
		send(source, token, context);

	return false;
}

bool call(struct source *source, const struct token *token, struct context context)
{
	const struct token *at, *end = skip(token + 1);
	unsigned int doubt = token->doubt ?: context.doubt;
	size_t start = source->count;

	if (token->name->meaning.kind == MEANS_MACRO && !token->name->meaning.body->kind &&
	    !writes(token->name))
		return false;

	/* As in CHECK(write_command(0x21)) */
	context.doubt = doubt;
	for (at = token + 2; !writes(token->name) && at < end; at++) {
		if (is_any(at, "? && ||"))
			context.doubt = at->line;
		if (!is_call(at) || !(writes(at->name) || at->name->sends))
			continue;
		run(source, at, skip(at + 1), context);
		at = partner(at + 1);
	}

	context.doubt = doubt;
	if (source->count == start && enter_call(source, token, context))
		return true;

	/* The arguments may change variables, and the function what they point to. */
	for (at = token + 2; at < end; at++) {
		if (at->name)
			assign(source, at, end, (struct context){ .doubt = at->line });
		if (at->name && !writes(token->name))
			lend(at);
	}

	return false;
}

/* Returns the token after the statement at @token. */
static const struct token *statement_end(const struct token *token, const struct token *end,
					 unsigned int depth)
{
	while (token < end && depth < MAX_DEPTH && is_any(token, BRANCHES) && is(token + 1, "(")) {
		bool may_have_else = is(token, "if");

		token = statement_end(skip(token + 1), end, depth + 1);
		if (!may_have_else || token == end || !is(token, "else"))
			return token;
		token++;
	}

	if (token < end && is(token, "{"))
		return skip(token);
	token = next_sign(token, end, ";");

	return token < end ? token + 1 : end;
}

static bool run_if(struct source *source, const struct token *token, const struct token *end,
		   struct context context)
{
	const struct token *yes = skip(token + 1), *no = statement_end(yes, end, 0);
	long long holds;

	if (!evaluate(source, token + 1, yes, &holds))
		return holds ? run(source, yes, no, context) : run(source, no, end, context);

	/* "if (write(0x21)) return" sends it either way. */
	if (run(source, token + 1, yes, context))
		return true;
	context.doubt = token->line;

	return run(source, yes, end, context);
}

static bool run_branch(struct source *source, const struct token *token, const struct token *end,
		       struct context context)
{
	const struct token *jump = source->jump;
	struct loop loop = { token, end };
	bool returned;

	if (is(token, "if"))
		return run_if(source, token, end, context);

	if (is(token, "switch"))
		context.doubt = token->line;
	else if (!is(token, "do") || !is(end - 1, ")") || !is(end - 2, "0") || !is(end - 3, "("))
		context.loop = context.loop ?: &loop;

	returned = run(source, token + 1, end, context);
	if (loop.array)
		check_jump(source);
	if (source->jump && is_any(source->jump, is(token, "switch") ? "break" : "break continue"))
		source->jump = jump;

	return returned;
}

/* As in "if (ret) return -EIO": the settings are those of a run in which nothing fails. */
static bool is_failure(const struct token *jump)
{
	return is_any(jump, "goto return") &&
	       (is(jump + 1, "-") ||
		(jump[1].name && name_says(jump[1].name->text, "_err fail _false_ _ret_ _rc_")));
}

static void set_meaning(const struct source *source, struct meaning *old, struct meaning meaning)
{
	const bool differs = old->kind != MEANS_VALUE || old->value != meaning.value;

	if (!differs)
		meaning.since = old->since;
	else if (old->kind || source->scope)
		meaning.since = source->steps;
	*old = meaning;
}

/* Of two constants with one name outside functions, nothing shows which a use of it means. */
static void check_rival(const struct source *source, struct meaning *meaning, struct meaning old)
{
	if (!source->scope && old.kind == MEANS_VALUE)
		meaning->has_rival = old.has_rival || old.value != meaning->value;
}

static void read_enum(struct source *source, const struct token *brace)
{
	const struct token *end = partner(brace), *comma;
	struct meaning meaning = { MEANS_VALUE };

	for (const struct token *token = brace + 1; token < end; token = comma + 1) {
		comma = next_comma(token, end);
		if (is(token + 1, "="))
			meaning.kind = evaluate(source, token + 2, comma, &meaning.value) ?
				       MEANS_NOTHING : MEANS_VALUE;
		if (token->doubt)
			meaning.kind = MEANS_NOTHING;
		if (token->name) {
			const struct meaning old = token->name->meaning;

			token->name->meaning = meaning;
			check_rival(source, &token->name->meaning, old);
		}
		meaning.value++;
	}
}

struct meaning array_at(const struct token *brace)
{
	return (struct meaning){ MEANS_ARRAY, .body = brace + 1, .end = partner(brace) };
}

const struct token *initializer(const struct token *token)
{
	if (!token->name || !is(token + 1, "["))
		return NULL;

	for (token++; is(token, "[");)
		token = skip(token);
	token += !!token->name;		/* PROGMEM */

	return is(token, "=") && is(token + 1, "{") ? token + 1 : NULL;
}

/* Keeps track of what the statement at the name @token does to it. */
void assign(struct source *source, const struct token *token, const struct token *end,
	    struct context context)
{
	const bool is_own = token - source->tokens >= 2 && is(token - 2, "this");
	struct meaning *old = is_own ? member_meaning(source, token->name) : &token->name->meaning;
	const struct token *sign = token + 1, *after = sign + 1;
	struct meaning meaning = { };
	long long number;

	while (is(sign, "["))
		sign = skip(sign);
	if (old->kind == MEANS_MACRO || old->kind == MEANS_FUNCTION)
		return;
	if (!is_any(sign, "= += -= |= &= ^= *= /= %= ++ --") &&
	    !(is_any(sign, "<< >>") && is(sign + 1, "=")) &&
	    !(token > source->tokens && is_any(token - 1, "++ --")))
		return;

	/* What the user gives replaces a variable's first value. */
	if (is_any(token + 1, old->kind == MEANS_VALUE ? "= += -= |= &= ^= *= /= %=" : "=") &&
	    !context.doubt && !context.loop && !token->doubt && !token->name->lent &&
	    old->kind != MEANS_ARRAY && (source->scope || !token->name->given)) {
		after = next_sign(after, end, "; , )");
		source->steps += after - token;
		meaning.value = old->value;
		if (!evaluate(source, token + 2, after, is(sign, "=") ? &meaning.value : &number) &&
		    (is(sign, "=") || apply(sign, &meaning.value, number)) &&
		    !(token->name->narrow && meaning.value & ~UINT8_MAX))
			meaning.kind = MEANS_VALUE;
	}
	if (meaning.kind && old->kind)
		check_jump(source);
	set_meaning(source, old, meaning);
}

/* Whether the name is the first that a statement in a function declares, as p in "u8 *p, v" */
static bool starts_declarators(const struct token *token, bool after_type)
{
	const struct token *type = token - 1;

	if (token[1].name || is(token + 1, "*"))
		return false;
	while (is(type, "*"))
		type--;

	return after_type || (type < token - 1 && type->name && !is_any(type, KEYWORDS) &&
			      (is_any(type - 1, "; { }") ||
			       (type[-1].name && !is_any(type - 1, KEYWORDS))));
}

static void declare(struct source *source, const struct token *token, const struct token *end)
{
	const struct token *start = token;

	do {
		while (is_any(token, ", *"))
			token++;

		/* An array that hides nothing stays, as it may turn out to be the init code. */
		if (token->name && (token->name->meaning.kind || !initializer(token)))
			add_local(source->scope, token->name);
		token = next_sign(token, end, "; , )");
	} while (token < end && is(token, ","));
	source->steps += token - start;
}

/* For *port = 0x21, LCD->CMD = 0x21, SPDR = 0x21 and (*write)(0x21) */
static bool is_indirect(struct source *source, const struct token *token, const struct token *end,
			bool starts)
{
	const struct token *sign;

	if (is(token, "("))
		return is(token + 1, "*") && is(skip(token), "(");
	if (!(starts && (is(token, "*") || (token->name && token->name->role == ROLE_COMMAND &&
					    token->name->macro))) &&
	    !(is(token, "->") && token[1].name && writes(token[1].name)) &&
	    !(isupper(*token->text) && is(token + 1, "=") &&
	      name_says(token->name->text, source->count ? OUTPUTS " " PORTS : OUTPUTS)))
		return false;

	sign = next_sign(token, end, "= ;");
	source->steps += sign - token;

	return is(sign, "=") &&
	       (sign[1].kind == TOKEN_NUMBER || (sign[1].name && sign[1].name->macro));
}

/* Runs what starts at *@at, and moves that on. @previous is NULL at the start of a block. */
static bool step(struct source *source, const struct token **at, const struct token *previous,
		 const struct token *end, struct context context)
{
	const struct token *token = (*at)++, *brace = initializer(token);
	bool starts = !previous || is_any(previous, "; { }");
	bool declared = previous && previous->name && previous->line == token->line &&
			!is_any(previous, KEYWORDS);

	if (token->name && !declared && !source->has_parameters && !definition(token))
		watch_pins(source, token, token->doubt ?: context.doubt);
	if (token->name && declared)
		token->name->lent = 0;
	if (token->name && previous && source->scope && !is_call(token) &&
	    starts_declarators(token, declared))
		declare(source, token, end);
	if (source->scope && is_any(token, "{ }"))
		pass_brace(source->scope, token);
	if (is_indirect(source, token, end, starts))
		remark(LEFT_OUT | WARNING, token->line,
		       "a write through a pointer or a register is left out; make it a call if it is to the chip");

	if (is_any(token, BRANCHES)) {
		if (!is(token + 1, "("))
			refuse(token->line, "this \"%s\" is not C", QUOTE(token));
		*at = statement_end(token, end, 0);
		return run_branch(source, token, *at, context);
	} else if (is(token, "do")) {
		*at = statement_end(token + 1, end, 0);
		if (*at < end && is(*at, "while") && is(*at + 1, "("))
			*at = skip(*at + 1);
		return run_branch(source, token, *at, context);
	} else if (is_any(token, "? && ||")) {
		*at = next_sign(*at, end, "; )");
		context.doubt = token->line;
		return run(source, token + 1, *at, context);
	} else if (is(token, "return") && !context.doubt && !context.loop && !token->doubt) {
		run(source, token + 1, statement_end(token, end, 0), context);
		return true;
	} else if (is_any(token, "goto return break continue")) {
		if ((!context.doubt || !is_failure(token)) &&
		    !(source->jump && is_any(source->jump, "goto return")))
			source->jump = token;
	} else if (is(token, "enum") && is(token + 1 + !!token[1].name, "{")) {
		read_enum(source, token + 1 + !!token[1].name);
		*at = skip(token + 1 + !!token[1].name);
	} else if (brace) {
		token->name->meaning = array_at(brace);
		token->name->meaning.since = source->steps;
		*at = skip(brace);
	} else if (is(token, "=") && is(token + 1, "{")) {
		*at = skip(token + 1);
	} else if (definition(token)) {
		*at = skip(definition(token));
	} else if (is_call(token)) {
		*at = skip(token + 1);

		/* After a type, it is a declaration. */
		if (declared && previous->name->meaning.kind != MEANS_MACRO)
			return false;
		return call(source, token, context);
	} else if (token->name && token->name->meaning.kind == MEANS_MACRO &&
		   (starts || is_any(previous, "else :"))) {
		context.doubt = token->doubt ?: context.doubt;
		if (token->name->meaning.body->name || is(token->name->meaning.body, "{"))
			return follow(source, token->name, NULL, context);
	} else if (token->name && starts && token->name->macro && is_call(token->name->macro + 2) &&
		   token->name->macro[2].name->role <= ROLE_COMMAND) {
		refuse(token->line, "%s has no one definition; keep that for your module",
		       QUOTE(token));
	} else if (token->name) {
		const struct token *object = previous && previous > source->tokens &&
					     is_any(previous, ". ->") ? previous - 1 : NULL;
		const struct meaning old = token->name->meaning;

		/* An object of one of the text's classes may or may not be the display. */
		if (!object || is(object, "this"))
			assign(source, token, end, context);
		else if (object->name && object->name->is_object)
			assign(source, token, end, (struct context){ .doubt = token->line });
		if (declared)
			check_rival(source, &token->name->meaning, old);
		if (previous && previous != source->tokens)
			lend(token);
	} else if (token->kind == TOKEN_NUMBER && (previous ? starts : token == source->tokens)) {
		refuse(token->line, "%s is in no call or array", QUOTE(token));
	}

	return false;
}

bool run(struct source *source, const struct token *token, const struct token *end,
	 struct context context)
{
	const struct token *start = token;
	bool returned = false;

	if (source->depth >= MAX_DEPTH)
		refuse_limit(source, token);

	source->depth++;
	while (!returned && token < end) {
		const struct token *from = token;

		if (source->steps >= MAX_STEPS)
			refuse_limit(source, token);
		returned = step(source, &token, from > start ? from - 1 : NULL, end, context);
		source->steps += token - from;
	}
	source->depth--;

	return returned;
}
