// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding where to start in C, which may be a few pasted lines or a whole program.
 *
 * Statements outside functions are run first. If they send nothing, the init code is looked
 * for by its name. It is run from main() or begin() where there is one, since those may pass
 * it values or change its settings afterwards.
 */

#include "c.h"

#define MAINS		"main setup app_main"
#define PICTURES	"logo bitmap _bmp _image _img _pic font splash _icon _glyph"
#define SHORT_ARRAY	256	/* in tokens */

enum rank { NO_RANK, ANY_ARRAY, ANY_FUNCTION, MAIN, BEGIN, INIT_ARRAY, INIT_FUNCTION };

static enum rank rank(const struct source *source, const struct token *token)
{
	const struct name *name = token->name;

	if (initializer(token) && name->meaning.kind == MEANS_ARRAY)
		return name_says(name->text, PICTURES) ? NO_RANK :
		       name_says(name->text, "init") ? INIT_ARRAY : ANY_ARRAY;
	if (!definition(token) || !name->sends || name->nested || !is_followed(name))
		return NO_RANK;

	if (name_says(name->text, "init"))
		return INIT_FUNCTION;
	if (source->start <= FROM_BEGIN && is_begin(name))
		return BEGIN;

	return source->start == FROM_MAIN && is_any(token, MAINS) ? MAIN : ANY_FUNCTION;
}

static bool has_sent(const struct source *source)
{
	for (size_t i = 0; i < source->count; i++)
		if (source->values[i].role < ROLE_UNKNOWN + !source->values[i].unknown)
			return true;

	return false;
}

static const struct token *find(struct source *source, enum rank wanted)
{
	const struct token *found = NULL;

	for (const struct token *token = source->tokens; token->kind; token++) {
		if (!token->name || rank(source, token) != wanted)
			continue;
		if (found && (token->name != found->name || initializer(token)))
			refuse(found->line,
			       "is %s the init code, or %s in line %u? Pick one with --entry NAME",
			       QUOTE(found), QUOTE(token), token->line);
		found = token;
	}

	return found;
}

static void enter(struct source *source, const struct token *token, struct context context)
{
	source->count = 0;
	token->name->used = true;
	if (token->name->meaning.kind == MEANS_ARRAY) {
		read_array(source, token->name->meaning, ROLE_EITHER, context);
	} else {
		choose_version(source, token, NULL);
		follow(source, token->name, NULL, context);
	}
}

/* Returns main() or begin(), whichever is to be tried, and makes that the start. */
static const struct token *find_outer(struct source *source, enum rank init)
{
	for (; source->start < FROM_INIT && init >= MAIN; source->start++)
		for (const struct token *at = NULL; (at = next_function(source, at));)
			if (source->start == FROM_MAIN ? is_any(at, MAINS) :
			    is_begin(at->name) && at->name->sends && !at->name->nested)
				return at;
	source->start = FROM_INIT;

	return NULL;
}

/* Runs the best candidate, or if that sends nothing the next best. */
static void run_init(struct source *source)
{
	const size_t remarks = count_remarks();

	for (enum rank wanted = INIT_FUNCTION; wanted && !has_sent(source); wanted--) {
		const struct token *init = find(source, wanted), *outer;
		struct context context = { };

		if (!init)
			continue;

		/* The function that has just sent nothing may be the one that walks this array. */
		if (wanted == INIT_ARRAY)
			forget_remarks(remarks);
		source->init = init->name;
		outer = find_outer(source, wanted);
		source->outer = outer ? outer->name : NULL;
		if (outer && source->start == FROM_MAIN) {
			context.part = outer->name;
			source->part = definition(init) && outer->name != init->name ?
				       init->name : NULL;
		}
		enter(source, outer ?: init, context);
		if (outer && (!init->name->used || !has_sent(source)))
			refuse(0, "it is not seen to use %s", QUOTE(init));
		if (!outer && initializer(init) && next_function(source, NULL) && source->count &&
		    source->values->role == ROLE_EITHER)
			remark(WARNING, init->line,
			       "%s[] is read as a list of commands, without the code that sends it; --entry NAME picks a function",
			       QUOTE(init));
		remark(NOTE, (outer ?: init)->line, "the code is read from %s%s.",
		       QUOTE(outer ?: init), definition(outer ?: init) ? "()" : "[]");
	}
}

static void run_entry(struct source *source)
{
	const struct token *token = source->tokens;

	while (token->kind &&
	       !(is(token, source->entry) && (definition(token) || initializer(token))))
		token++;
	source->init = token->name;
	if (!token->name || token->name->meaning.kind < MEANS_FUNCTION)
		refuse(0, "the code has no function or global array \"%s\"", source->entry);

	enter(source, token, (struct context){ });
}

/* What a constructor sets depends on how the object is made. */
static void forget_constructed(struct source *source, const struct token *constructor)
{
	const struct token *body = definition(constructor), *end = skip(body);

	for (const struct token *at = skip(constructor + 1); at < end; at++) {
		if (at->name && at < body && is_any(at + 1, "( {") &&
		    at->name->meaning.kind == MEANS_VALUE)
			at->name->meaning.kind = MEANS_NOTHING;
		else if (at->name)
			assign(source, at, end, (struct context){ .doubt = at->line });
	}
}

static void report_unused(struct source *source, const struct token *function)
{
	const struct token *body = definition(function), *at = body;
	const struct name *name = function->name;

	if (name->used)
		return;

	if (sets_voltage(name))
		remark(LEFT_OUT | WARNING, function->line,
		       "the init code does not call %s(). If the program does, add both calls at the end",
		       QUOTE(function));
	else if (name->sends && is_followed(name))
		remark(LEFT_OUT, function->line,
		       "%s(): the init code does not call it", QUOTE(function));

	for (; is_any(function, MAINS " loop") && at < skip(body); at++)
		if (is_call(at) && name_says(at->name->text, VOLTAGES))
			remark(LEFT_OUT | WARNING, at->line,
			       "this call of %s() is left out, as %s() is not followed", QUOTE(at),
			       QUOTE(function));
}

/* One that is short, no picture and passed on may be sent in a way that is not understood. */
static void report_unused_array(const struct source *source, const struct token *array)
{
	bool suspect = array->name->lent && rank(source, array) &&
		       initializer(array)->span < SHORT_ARRAY;

	remark(suspect ? LEFT_OUT | WARNING : LEFT_OUT, array->line,
	       "%s[]: nothing shows that the init code sends it", QUOTE(array));
}

void read_c(struct source *source)
{
	const struct token *token = source->tokens, *end = token;
	const struct context outside = { };

	while (end->kind)
		end++;

	/* An initializer on its own */
	if (is(token, "{") && skip(token) + is(skip(token), ";") == end &&
	    !is(partner(token) - 1, ";")) {
		read_array(source, array_at(token), ROLE_EITHER, outside);
		return;
	}

	survey(source);
	run(source, token, end, outside);
	for (token = NULL; (token = next_function(source, token));)
		if (token->name->is_class)
			forget_constructed(source, token);
	if (source->entry)
		run_entry(source);
	else
		run_init(source);

	for (token = NULL; (token = next_function(source, token));)
		report_unused(source, token);
	for (token = source->tokens; token->kind; token++)
		if (initializer(token) && !token->name->used)
			report_unused_array(source, token);
}
